"""What a calculation asks for, and the reading of what it gets."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from numbers import Real
from typing import Any, Literal

import numpy as np

from .bare import Truths, Value
from .combinations import Combinations, as_pairs
from .errors import FormulaError, quoted, reason
from .hints import suggestion
from .kinds import COUNT, RATIO, Kind, kind_of
from .language import Message, Number, as_python, joined, say, tr
from .numerals import split_number, with_unit, write_exactly
from .symbols import check_symbol
from .units import magnitude

Role = Literal["", "load", "basis"]

_DIAMETER = re.compile(r"([ØøΦφϕ⌀∅YyKk]) ?(\d+(?:[.,]\d\d?)?)(?: ?mm)?")
_CLASS = re.compile(r"[Cc] ?([1-9]\d{0,2})(?: ?/ ?(\d{1,3}))?")
_LOAD_DIMENSIONS = ((1, 0, 0), (1, -1, 0), (1, 1, 0), (1, -2, 0))
NO_LOAD = "is no load, so it takes one value. Only a load may have combinations."
_NOTHING = {"-", "--", "–", "—", "−", "nan", "<na>"}


def not_given(value: Any) -> bool:
    """Whether it is None, NaN or a dash."""
    if isinstance(value, str):
        return value.strip().lower() in _NOTHING
    number = getattr(value, "magnitude", value)
    return value is None or type(value).__name__ == "NAType" or (isinstance(number, Real) and number != number)


@dataclass(frozen=True, eq=False)
class Input:
    """A number that a calculation asks for. Its limits are plain numbers in its kind's unit.

    Args:
        name: What it is called in formulas, such as "f_ck".
        annotation: What it measures: `Length`, `Stress` or another kind.
        meaning: A few words that the form and the report show.
        default: The value that is used if none is given, such as 1.5 or "300 mm".
        optional: Whether it may be left out. `plan.given` tells if it was.
        at_least: The least possible value. Without this, it must be above zero.
        at_most: The greatest possible value.
        group: The heading that it stands under in the form.
        usual: The range of ordinary sizes. A value outside it makes the sheet doubtful, though zero never does.
        unsafe: "below", "above" or "either". A value on that side of the source's makes the sheet doubtful. The
            source's value is the default, or the step or constant that the input stands in for.
        signed: Whether it is a shear whose direction makes no difference, so that its size is used.
        role: "load", which may be given as several combinations, or "basis" for a factor, a code or test data.
            Without a role it is something that is built, and the specification states it.
        symbol: How it is printed, if not as its name. It is written as for `plan.step`.

    Examples:
        >>> depth = Input("d", Length, "Effective depth", usual=(50, 2000))
        >>> factor = Input("gamma_c", Ratio, "Partial factor", default=1.45, at_least=1, unsafe="below")
    """

    name: str
    annotation: object  # This is Length, Stress or another of the kinds.
    meaning: str
    default: Any = None
    optional: bool = False
    at_least: float | None = None
    at_most: float = math.inf
    group: str = ""
    usual: tuple[float, float] | None = None
    unsafe: Literal["", "below", "above", "either"] = ""
    signed: bool = False
    role: Role = ""
    symbol: str = ""
    kind: Kind = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "name", as_python(self.name))
        object.__setattr__(self, "kind", kind_of(self.annotation))
        if self.symbol:
            check_symbol(self.symbol)

    @property
    def required(self) -> bool:
        return self.default is None and not self.optional

    @property
    def expected(self) -> Message:
        """What it takes, in a few words."""
        least, most = (Number(with_unit(f"{end or 0:g}", self.kind.unit)) for end in (self.at_least, self.at_most))
        parts = [self.kind.name]
        if not self.signed and self.at_least is None:
            parts.append(say("above {least}", least=least))
        elif not self.signed and self.at_least != -math.inf:
            parts.append(say("at least {least}", least=least))
        if self.at_most < math.inf:
            parts.append(say("at most {most}", most=most))
        return joined(parts, ", ")

    def possible(self, number: Value) -> Truths:
        """Whether a float, or each of an array, is within the limits. It is in the kind's unit."""
        number = abs(number) if self.signed else number
        above = number > 0 if self.at_least is None else number >= self.at_least
        within = above & (number <= self.at_most) & (abs(number) < math.inf)
        return within & (number % 1 == 0) if self.kind is COUNT else within

    @property
    def may_be_load(self) -> bool:
        """Where no role is stated, only the plan can tell a load from a capacity or a strength."""
        return type(self) is Input and (
            self.role == "load" or (not self.role and self.kind.dimension in _LOAD_DIMENSIONS)
        )

    def read(self, value: Any, decimal: str = "") -> Value:
        """Raises ValueError with a sentence for the user."""
        pairs = as_pairs(value)
        if pairs is None:
            return self._read_one(value, decimal)
        if not self.may_be_load:
            raise ValueError(say(NO_LOAD))
        combinations = Combinations()
        for name, one in pairs:
            try:
                combinations[name] = None if not_given(one) else self._read_one(one, decimal)
            except ValueError as error:
                raise ValueError(say("in {name}, {cause}", name=quoted(name), cause=reason(error))) from None
        if all(one is None for one in combinations.values()):
            raise ValueError(say("none of its combinations has a value."))
        return combinations

    def _read_one(self, value: Any, decimal: str) -> float:
        return (_read_text if type(value) is str else Input._read_anew)(self, value, decimal)

    def _read_anew(self, value: Any, decimal: str) -> float:
        number = magnitude(self.spelt_out(value) if isinstance(value, str) else value, self.kind, decimal)
        if not isinstance(number, float):
            raise ValueError(say("expected one value, not several. To try several, use sweep."))
        return self._accept(number, value)

    def write(self, value: Value) -> str:
        """The text that reads as this value."""
        if isinstance(value, Combinations):
            return "; ".join(f"{name}: {'-' if one is None else self.write(one)}" for name, one in value.items())
        return with_unit(write_exactly(value / self.kind.factor), self.kind.unit)

    def typed(self, value: Value) -> str | dict[str, str]:
        """The same, but with combinations as a dict, in which their names may hold any character."""
        if isinstance(value, Combinations):
            return {name: "-" if one is None else self.write(one) for name, one in value.items()}
        return self.write(value)

    def spelt_out(self, text: str) -> str:
        """Writes out Ø12, Y12 and K12 for a bar, whose symbol is phi, and C35 and C35/45 for an f_ck."""
        if self.kind.unit == "mm" and (size := _DIAMETER.fullmatch(text.strip())):
            is_bar = self.name.startswith("phi")
            if is_bar or (size[1] not in "YyKk" and "diameter" in self.meaning.lower()):
                return f"{size[2]} mm"
        elif self.name.startswith("f_ck") and (grade := _CLASS.fullmatch(text.strip())):
            cylinder, cube = grade.groups()
            if not cube or 1 < int(cube) / int(cylinder) < 1.4:
                return f"{cylinder} MPa"
        return text

    def _accept(self, number: float, given: Any) -> float:
        number = float(f"{number:.12g}") + 0.0  # 0.018 m must be exactly 18 mm, and -0 must be 0.
        if not self.possible(number) or abs(number * self.kind.factor) == math.inf:
            raise ValueError(say("{value} is impossible; expected {kind}.", value=quoted(given), kind=self.expected))
        return number * self.kind.factor


_read_text = lru_cache(maxsize=4096)(Input._read_anew)  # Joints have most of their values in common.


class Series(Input):
    """An input that is a list of numbers of one kind. A formula adds over it with `sum`, as in `sum(b * h)`.

    It takes the same arguments as `Input`. It is given as a list of quantities, or as text such as "6,46; 5,87 kN".

    Args:
        name: What it is called in formulas.
        annotation: What each of its numbers measures.
        meaning: A few words that the form and the report show.
        default: As for `Input`.
        optional: As for `Input`.
        at_least: The least possible value of each number.
        at_most: The greatest possible value of each number.
        group: As for `Input`.
        usual: The range of ordinary sizes of each number.
        unsafe: It has no effect on a list.
        signed: Leave this out for a list.
        role: As for `Input`, but a list cannot have combinations.
        symbol: As for `Input`.

    Examples:
        >>> Series("b", Length, "Widths of the parts").read("200; 10; 150 mm")
        (200.0, 10.0, 150.0)
    """

    @property
    def expected(self) -> Message:
        return say("one or more values with ; between them, each {kind}", kind=super().expected)

    def read(self, value: Any, decimal: str = "") -> Value:
        if isinstance(value, str):
            items = [item.strip() for item in re.split(r"[;\n]|, ", value) if item.strip()]
            # "147 162" and "147,162,140" could be one number or several, and "6, 46; 5, 87" two or four.
            if re.search(r"\d[ \t]+\d|\d,\d+,\d", value) or (";" in value and re.search(r"\d, ", value)):
                raise ValueError(say("{value} needs ; between its values, and nothing else.", value=quoted(value)))
            units = [split_number(item)[3] for item in items]
            shared = units[-1] if units and not any(units[:-1]) else ""
            value = [item if unit else f"{item} {shared}".strip() for item, unit in zip(items, units, strict=True)]
        numbers = np.atleast_1d(magnitude(value, self.kind, decimal))
        if numbers.ndim != 1 or not numbers.size:
            raise ValueError(say("expected {kind}.", kind=self.expected))
        return tuple(self._accept(number, with_unit(f"{number:g}", self.kind.unit)) for number in numbers.tolist())

    def write(self, value: Value) -> str:
        return with_unit("; ".join(write_exactly(item / self.kind.factor) for item in value), self.kind.unit)


@dataclass(frozen=True, eq=False, init=False)
class Choice(Input):
    """An input that is one of a few named options. A plan asks for it with `plan.choice`.

    Args:
        name: What it is called.
        options: A dict with each option as it is typed, and its label as it is printed.
        meaning: A few words that the form and the report show.
        default: The option that is used if none is given.
        optional: Whether it may be left out.
        group: The heading that it stands under in the form.
        role: "basis" if it chooses a code or a method, and not something that is built.

    Examples:
        >>> ends = Choice("ends", {"pinned": "Both ends pinned", "free": "One end free"}, "Supports", default="pinned")
    """

    options: Mapping[str, str] = field(default_factory=dict)

    def __init__(
        self,
        name: str,
        options: Mapping[str, str],
        meaning: str,
        default: str | None = None,
        optional: bool = False,
        group: str = "",
        role: Role = "",
    ) -> None:
        _check_options(name, options, meaning, default)
        super().__init__(name, RATIO, meaning, default, optional, group=group, role=role)
        object.__setattr__(self, "options", options)

    @property
    def expected(self) -> Message:
        return say("one of {options}", options=", ".join(self.options))

    def read(self, value: Any, decimal: str = "") -> Value:
        text = str(value).strip().removesuffix(".0")  # A spreadsheet stores the edition 2004 as a number.
        for option, label in self.options.items():
            if text.lower() in (option.lower(), label.lower()):
                return option
        for option, label in self.options.items():
            if text.lower() == tr(label, "da").lower():
                return option
        wrong = say("{value} is not {kind}.", value=quoted(value), kind=self.expected)
        raise ValueError(joined([wrong, suggestion(text, self.options)], ""))

    def write(self, value: Value) -> str:
        return str(value)


def _check_options(name: object, options: object, meaning: object, default: str | None) -> None:
    pairs = options.items() if isinstance(options, Mapping) else ()
    if not pairs or not all(isinstance(text, str) for text in (name, meaning, *(t for pair in pairs for t in pair))):
        example = 'Choice("ends", {"pinned": "Both ends pinned", "free": "One end free"}, "Supports")'
        raise FormulaError(f"Choice {name}: give its name, a dict of texts and its meaning, in that order: {example}")
    known = [option for option, _ in pairs]
    if default is not None and str(default).lower() not in [text.lower() for pair in pairs for text in pair]:
        hint = suggestion(str(default), known)
        raise FormulaError(f"Choice {name}: the default {default} is not one of {', '.join(known)}.{hint}")


def group(title: str, *inputs: Input, role: Role = "") -> list[Input]:
    """Inputs that stand together in a form. Those without a role of their own get this one."""
    return [
        Choice(i.name, i.options, i.meaning, i.default, i.optional, title, i.role or role)
        if isinstance(i, Choice)
        else replace(i, group=title, role=i.role or role)
        for i in inputs
    ]
