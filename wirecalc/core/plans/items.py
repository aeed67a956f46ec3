"""The entries of a plan. They hold no numbers of a particular case."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from ..formulas.expression import Expression
from ..formulas.formula import Formula, Lookup, Rounding
from ..formulas.notation import ROUND_OFF
from ..values.kinds import Kind
from ..values.language import Number
from ..values.numerals import with_unit, write_number
from .drawing import Panel


@dataclass(frozen=True)
class Variable:
    name: str
    kind: Kind
    meaning: str
    symbol: str  # written like a name, but may hold . and ': "b_0.5", "sigma'_sd"
    rounding: Rounding = "nearest"

    def number(self, value: float, digits: int = 4) -> str:
        return write_number(value / self.kind.factor, digits, self.rounding)

    def text(self, value: float, digits: int = 4) -> Number:
        return Number(with_unit(self.number(value, digits), self.kind.unit))


@dataclass(eq=False, kw_only=True)
class Item:
    when: Expression | None = None  # the item applies only where this holds


@dataclass(eq=False)
class Heading(Item):
    text: str


@dataclass(eq=False)
class Note(Item):
    text: str
    condition: Expression | None = None  # printed with its numbers


@dataclass(eq=False)
class Figure(Item):
    name: str
    panels: Callable[[Mapping[str, Any]], list[Panel]]


@dataclass(eq=False)
class Assumption(Item):
    text: str


@dataclass(eq=False)
class Unchecked(Item):
    text: str
    about: str  # the input that would make the check


@dataclass(eq=False)
class Specification(Item):
    text: str


@dataclass(eq=False)
class Step(Item):
    variable: Variable
    reference: str
    names: frozenset[str]
    on_floats: Callable[[Mapping[str, Any]], Any]
    on_arrays: Callable[[Mapping[str, Any]], Any]
    definition: Lookup | None = None
    expression: Expression | None = None  # None for a lookup, a constant and a given value
    given: bool = False
    may_lack: bool = False  # having no value is an answer, not a failure

    @cached_property
    def needs(self) -> frozenset[str]:
        """Without any of these the step is left out."""
        return self.expression.needs if self.expression else self.names

    @property
    def modes(self) -> tuple[str, ...]:
        """The names of the candidates of its minimum or maximum, if its formula gives them."""
        return self.definition.modes if isinstance(self.definition, Formula) else ()


@dataclass(eq=False)
class Criterion(Item):
    title: str
    condition: Expression
    reference: str
    failure: str | tuple[str, ...]  # why it fails; of several, the first that has all its values
    rated: bool  # has a utilisation: left side over right side
    voids: frozenset[str]
    mode: str
    load: bool = False  # checks a load, and not the design against itself
    routine: bool = False  # says little while it holds, and is then left out of the summary
    rests_on: tuple["Criterion", ...] = ()  # the earlier ones that can void what it compares


@dataclass(eq=False)
class Caution(Item):
    """A warning. A doubt also keeps the sheet from holding."""

    text: str
    about: str
    untested: bool
    doubt: bool

    def raised(self, values: Mapping[str, Any]) -> Any:
        """Where the item applies. This serves floats and arrays alike."""
        return True


@dataclass(eq=False)
class Range(Caution):
    """A doubt about a value beyond these ends. An end is a number in N and mm, or the name of a step."""

    low: float | str
    high: float | str
    basis: Literal["tests", "usual", "source"]

    def ends(self, values: Mapping[str, Any]) -> tuple[Any, Any]:
        low, high = self.low, self.high
        return values[low] if isinstance(low, str) else low, values[high] if isinstance(high, str) else high

    def excludes(self, value: Any, values: Mapping[str, Any]) -> Any:
        if isinstance(value, tuple):
            return any(self.excludes(item, values) for item in value)
        (low, high), size = self.ends(values), abs(value) if self.basis == "usual" else value
        beyond = (size < low - ROUND_OFF * abs(low)) | (size > high + ROUND_OFF * abs(high))
        return beyond & (value != 0) if self.basis == "usual" else beyond

    def raised(self, values: Mapping[str, Any]) -> Any:
        try:
            value = values[self.about]
            if type(value) is type(self.low) is type(self.high) is float and self.low <= value <= self.high:
                return False  # the usual case, and worth the haste in a long schedule
            return self.excludes(value, values)
        except KeyError:  # this case has no such value
            return False


@dataclass(eq=False)
class Refusal:
    about: str
    condition: Expression
    text: str


@dataclass(frozen=True)
class Change:
    """What a designer may change. Each option gives inputs their values, or with `relative` what is added to them."""

    options: tuple[Mapping[str, Any], ...]
    label: str = ""
    relative: bool = False
