"""What a calculation asks for, and the reading of what it gets."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np

from .errors import quoted, suggestion
from .kinds import COUNT, RATIO, Kind, kind_of
from .numerals import split_number, with_unit, write_exactly
from .units import magnitude

Value = Any  # a float in N and mm, a tuple of them for a series, or the text of a choice


@dataclass(frozen=True, eq=False)
class Input:
    """A number. It must be above zero unless `at_least` says otherwise; limits are in the kind's unit.

    A size outside `usual` makes the sheet doubtful, though zero never does. So does a value on the `unsafe` side of
    the source's, which is the default, or the step or constant that the input stands in for.
    """

    name: str
    annotation: Any  # Length, Stress, ...
    meaning: str
    default: Any = None
    optional: bool = False
    at_least: float | None = None
    at_most: float = math.inf
    group: str = ""
    usual: tuple[float, float] | None = None
    unsafe: Literal["", "below", "above", "either"] = ""
    kind: Kind = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "kind", kind_of(self.annotation))

    @property
    def required(self) -> bool:
        return self.default is None and not self.optional

    @property
    def expected(self) -> str:
        """What it takes, in a few words."""
        least = "above 0" if self.at_least is None else f"at least {self.at_least:g}"
        limits = [] if self.at_least == -math.inf else [with_unit(least, self.kind.unit)]
        if self.at_most < math.inf:
            limits.append(with_unit(f"at most {self.at_most:g}", self.kind.unit))
        return ", ".join([self.kind.name, *limits])

    def possible(self, number: Any) -> Any:
        """For a float or an array in the kind's unit."""
        above = number > 0 if self.at_least is None else number >= self.at_least
        within = above & (number <= self.at_most) & (abs(number) < math.inf)
        return within & (number % 1 == 0) if self.kind is COUNT else within

    def read(self, value: Any, decimal: str = "") -> Value:
        """Raises ValueError with a sentence for the user."""
        number = magnitude(value, self.kind, decimal)
        if not isinstance(number, float):
            raise ValueError("expected one value, not several. To try several, use sweep.")
        return self._accept(number, value)

    def write(self, value: Value) -> str:
        """The text that reads as this value."""
        return with_unit(write_exactly(value / self.kind.factor), self.kind.unit)

    def _accept(self, number: float, given: Any) -> float:
        number = float(f"{number:.12g}") + 0.0  # 0.018 m must be 18 mm exactly
        if not self.possible(number) or abs(number * self.kind.factor) == math.inf:
            raise ValueError(f"{quoted(given)} is impossible; expected {self.expected}.")
        return number * self.kind.factor


class Series(Input):
    """Several numbers of one kind: a list of quantities, or text such as "6,46; 5,87; 6,22 kN"."""

    @property
    def expected(self) -> str:
        return f"one or more values with ; between them, each {super().expected}"

    def read(self, value: Any, decimal: str = "") -> Value:
        if isinstance(value, str):
            items = [item.strip() for item in re.split(r"[;\n]|, ", value) if item.strip()]
            # "147 162" and "147,162,140" could be one number or several, and "6, 46; 5, 87" two or four.
            if re.search(r"\d[ \t]+\d|\d,\d+,\d", value) or (";" in value and re.search(r"\d, ", value)):
                raise ValueError(f"{quoted(value)} needs ; between its values, and nothing else.")
            units = [split_number(item)[3] for item in items]
            shared = units[-1] if units and not any(units[:-1]) else ""
            value = [item if unit else f"{item} {shared}".strip() for item, unit in zip(items, units, strict=True)]
        numbers = np.atleast_1d(magnitude(value, self.kind, decimal))
        if numbers.ndim != 1 or not numbers.size:
            raise ValueError(f"expected {self.expected}.")
        return tuple(self._accept(number, with_unit(f"{number:g}", self.kind.unit)) for number in numbers.tolist())

    def write(self, value: Value) -> str:
        return with_unit("; ".join(write_exactly(item / self.kind.factor) for item in value), self.kind.unit)


@dataclass(frozen=True, eq=False, init=False)
class Choice(Input):
    """One of a few named options. `options` maps each to its label."""

    options: Mapping[str, str] = field(default_factory=dict)

    def __init__(
        self,
        name: str,
        options: Mapping[str, str],
        meaning: str,
        default: str | None = None,
        optional: bool = False,
        group: str = "",
    ) -> None:
        super().__init__(name, RATIO, meaning, default, optional, group=group)
        object.__setattr__(self, "options", options)

    @property
    def expected(self) -> str:
        return f"one of {', '.join(self.options)}"

    def read(self, value: Any, decimal: str = "") -> Value:
        text = str(value).strip().removesuffix(".0")  # a spreadsheet stores the edition 2004 as a number
        for option in self.options:
            if option.lower() == text.lower():
                return option
        raise ValueError(f"{quoted(value)} is not {self.expected}.{suggestion(text, self.options)}")

    def write(self, value: Value) -> str:
        return str(value)


def group(title: str, *inputs: Input) -> list[Input]:
    """Inputs that stand together in a form."""
    return [
        Choice(i.name, i.options, i.meaning, i.default, i.optional, title)
        if isinstance(i, Choice)
        else replace(i, group=title)
        for i in inputs
    ]
