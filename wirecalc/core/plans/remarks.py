"""The sentences of a sheet, with its numbers in them."""

import math
from collections.abc import Container, Mapping
from functools import cache, lru_cache
from string import Formatter
from typing import TYPE_CHECKING

from ..values.bare import Value
from ..values.kinds import RATIO
from ..values.language import Message, Number, as_python
from ..values.numerals import with_unit, write_number
from .items import Caution, Range, Variable

if TYPE_CHECKING:
    from .plan import Plan

UNTESTED = "`{name}` = {value} is outside the tested range, {range} ({source})."
UNUSUAL = "`{name}` = {value} is outside our usual range, {usual}."
SLIP = "`{name}` = {value}: did you mean {meant}? Our usual range is {usual}."
UNSAFE = "`{name}` = {value} is on the unsafe side of the source's {limit}."
DEPARTS = "`{name}` = {value} departs from the source's {limit}."

# The units that each is mistaken for, and their size in it.
_MISTAKEN = {
    "mm": {"m": 1e3, "cm": 10},
    "mm²": {"m²": 1e6, "cm²": 100},
    "kN": {"N": 1e-3, "MN": 1e3},
    "kN/m": {"N/m": 1e-3, "MN/m": 1e3},
    "kNm": {"Nm": 1e-3, "MNm": 1e3, "Nmm": 1e-6},
    "MPa": {"GPa": 1e3, "kPa": 1e-3, "Pa": 1e-6},
    "°": {"rad": 180 / math.pi},
}


def message(template: str, plan: "Plan", values: Mapping[str, Value], about: str = "") -> Message:
    if isinstance(template, Message):
        return template
    return _filled(template, plan, about, *[(values.get(as_python(name)), 4) for name in placeholders(template)])


def for_drawing(template: str, plan: "Plan", values: Mapping[str, Value], given: Container[str]) -> Message:
    """With inputs as they were given, and results as the summary prints them."""
    return _filled(
        template, plan, "", *[(values[n], 6 if n in given else 3) for n in map(as_python, placeholders(template))]
    )


@lru_cache(maxsize=1024)  # most sentences are the same from row to row of a schedule
def _filled(template: str, plan: "Plan", about: str, *numbers: tuple[float | None, int]) -> Message:
    pairs = zip(placeholders(template), numbers, strict=True)
    fields = {
        name: "?" if value is None else plan.variables[as_python(name)].text(value, digits)
        for name, (value, digits) in pairs
    }
    return Message(template, fields, about)


@cache
def placeholders(template: str) -> tuple[str, ...]:
    return tuple(name for _, name, _, _ in Formatter().parse(template) if name)


def range_text(limits: Range, plan: "Plan") -> Number:
    kind = plan.variables[limits.about].kind
    ends = dict.fromkeys(write_number(end / kind.factor, 6) for end in limits.ends({}))
    return Number(with_unit("–".join(ends), kind.unit))


def warning(caution: Caution, plan: "Plan", values: Mapping[str, Value]) -> Message:
    if not isinstance(caution, Range):
        return message(caution.text, plan, values, caution.about)
    variable, value = plan.variables[caution.about], values[caution.about]
    if isinstance(value, tuple):
        value = next(item for item in value if caution.excludes(item, values))
    # 80.001 mm must not be reported as "80 mm is outside 35–80 mm".
    shown = ((d, float(variable.number(value, d)) * variable.kind.factor) for d in range(4, 13))
    digits = next((d for d, rounded in shown if caution.excludes(rounded, values)), 13)
    fields: dict[str, str] = {"name": variable.symbol, "value": variable.text(value, digits)}
    if caution.basis == "tests":
        template, fields = UNTESTED, fields | {"range": range_text(caution, plan), "source": caution.text}
    elif caution.basis == "usual":
        slip = _slip(caution, variable, value)
        template, fields = SLIP if slip else UNUSUAL, fields | slip | {"usual": range_text(caution, plan)}
    else:
        low, high = caution.ends(values)
        template = DEPARTS if low == high else UNSAFE
        fields["limit"] = variable.text(low if value < low else high, digits)
    return Message(template, fields, caution.about)


def _slip(usual: Range, variable: Variable, value: float) -> dict[str, Number]:
    """What was probably written, and what was meant, if another unit would make the value usual."""
    unit, number = variable.kind.unit, value / variable.kind.factor
    if not (usual.excludes(2 * value, {}) and usual.excludes(value / 2, {})):  # near enough to be meant
        return {}
    if variable.kind is RATIO:  # per cent for a ratio, or a forgotten decimal mark
        meant = [size * number for size in (0.01, 0.1) if not usual.excludes(size * value, {})]
        return {"meant": Number(write_number(meant[0]))} if meant else {}
    for other, size in _MISTAKEN.get(unit, {}).items():
        for written, intended, numeral, right in ((other, unit, number / size, 1 / size), (unit, other, number, size)):
            if not usual.excludes(value * right, {}) and 0.1 <= abs(numeral) < 10_000:
                texts = (Number(with_unit(write_number(numeral, 6), name)) for name in (written, intended))
                return dict(zip(("value", "meant"), texts, strict=True))
    return {}
