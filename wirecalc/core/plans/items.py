"""The entries of a plan. They hold no numbers of a particular case."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from ..formulas.expression import Evaluator, Expression
from ..formulas.formula import Formula, Lookup, Rounding
from ..formulas.notation import ROUND_OFF
from ..values.bare import Truths, Value, Values
from ..values.kinds import Kind
from ..values.language import Number
from ..values.numerals import with_unit, write_number
from .drawing import Drawing

End = float | str | None  # A limit is a number in N and mm, the name of a quantity, or absent.


@dataclass(frozen=True)
class Variable:
    name: str
    kind: Kind
    meaning: str
    symbol: str  # It is written like a name, but may hold . and ', as in "b_0.5" and "sigma'_sd".
    rounding: Rounding = "nearest"

    def number(self, value: float, digits: int = 4) -> str:
        return write_number(value / self.kind.factor, digits, self.rounding)

    def text(self, value: float | tuple[float, ...], digits: int = 4) -> Number:
        numbers = (self.number(one, digits) for one in (value if isinstance(value, tuple) else [value]))
        return Number(with_unit("; ".join(numbers), self.kind.unit))


@dataclass(eq=False, kw_only=True)
class Item:
    when: Expression | None = None  # The item applies only where this holds.


@dataclass(eq=False)
class Heading(Item):
    text: str


@dataclass(eq=False)
class Note(Item):
    text: str
    condition: Expression | None = None  # It is printed with its numbers.


@dataclass(eq=False)
class Figure(Item):
    name: str
    panels: Drawing


@dataclass(eq=False)
class Illustration(Item):
    """A picture from the author's file."""

    png: bytes
    width: float  # Both are in mm on the paper.
    height: float
    caption: str


@dataclass(eq=False)
class Tabulated(Item):
    """A table that the step `name` is read from. Its columns are bare, and `x` rises."""

    name: str
    along: str
    x: tuple[float, ...]
    y: tuple[float, ...]


@dataclass(eq=False)
class Assumption(Item):
    text: str


@dataclass(eq=False)
class Unchecked(Item):
    text: str
    about: str  # This input would make the check.
    by: str  # This is who must make it, if it is left as it is.


@dataclass(eq=False)
class Specification(Item):
    text: str
    names: frozenset[str]  # It states these inputs.
    limits: Mapping[str, tuple[End, End]]  # These may lie anywhere between their ends, and the others are as given.


@dataclass(eq=False)
class Dependence(Item):
    """A given value, and what it was obtained for. It stays on the safe side while those in `safe_above` grow."""

    name: str
    on: tuple[str, ...]
    safe_above: tuple[str, ...]


@dataclass(eq=False)
class Step(Item):
    variable: Variable
    reference: str
    names: frozenset[str]
    on_floats: Evaluator
    on_arrays: Evaluator
    definition: Lookup | None = None
    expression: Expression | None = None  # A lookup, a constant and a given value have none.
    given: bool = False
    may_lack: bool = False  # Having no value is an answer, and not a failure.
    table: Tabulated | None = None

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
    failure: str | tuple[str, ...]  # This says why it fails. Of several, the first that has all its values is used.
    voids: frozenset[str]
    mode: str
    rated: bool = False  # It has a utilisation, which is its left side over its right side.
    load: bool = False  # It checks a load, and not the design against itself.
    routine: bool = False  # It says little while it holds, and is then left out of the summary.
    quiet: bool = False  # It is not even a line of the hand calculation while it holds.
    rests_on: tuple["Criterion", ...] = ()  # These earlier checks can void what it compares.


@dataclass(eq=False)
class Caution(Item):
    """A warning. A doubt also keeps the sheet from holding."""

    text: str
    about: str
    untested: bool
    doubt: bool

    def raised(self, values: Values) -> Truths:
        """Where the item applies. This serves floats and arrays alike."""
        return True


@dataclass(eq=False)
class Clamp(Caution):
    """A doubt where a step puts its own limit in the place of the input that it is `about`. `text` names the step."""


@dataclass(eq=False)
class Range(Caution):
    """A doubt about a value beyond these ends. An end is a number in N and mm, or the name of a step."""

    low: float | str
    high: float | str
    basis: Literal["tests", "usual", "source"]

    def ends(self, values: Values) -> tuple[Value, Value]:
        low, high = (values[end] if isinstance(end, str) else end for end in (self.low, self.high))
        return low, high

    def excludes(self, value: Value, values: Values) -> Truths:
        if isinstance(value, tuple):
            return any(self.excludes(item, values) for item in value)
        low, high = self.ends(values)
        if self.basis == "usual":  # Neither the sign nor a zero is unusual.
            return _beyond(abs(value), low, high) & (value != 0)
        return _beyond(value, low, high)

    def raised(self, values: Values) -> Truths:
        try:
            value = values[self.about]
            if type(value) is type(self.low) is type(self.high) is float and self.low <= value <= self.high:
                return False  # This is the usual case, and is worth the haste in a long schedule.
            return self.excludes(value, values)
        except KeyError:  # This case has no such value.
            return False


def _beyond(value: Value, low: Value, high: Value) -> Truths:
    return (value < low - ROUND_OFF * abs(low)) | (value > high + ROUND_OFF * abs(high))


@dataclass(eq=False)
class Refusal:
    about: str
    condition: Expression
    text: str


@dataclass(frozen=True)
class Change:
    """What a designer may change. Each option gives inputs their values, or with `relative` what is added to them."""

    options: tuple[Values, ...]
    label: str = ""
    relative: bool = False
