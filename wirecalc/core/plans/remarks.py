"""The sentences of a sheet, with its numbers in them."""

import math
from functools import cache, lru_cache
from itertools import combinations
from string import Formatter

from ..values.bare import Values
from ..values.kinds import RATIO
from ..values.language import Message, Number, as_python
from ..values.numerals import with_unit, write_number
from .items import Caution, Clamp, Range, Variable
from .written import WrittenPlan

UNTESTED = "`{name}` = {value} is outside the tested range, {range} ({source})."
UNUSUAL = "`{name}` = {value} is outside our usual range, {usual}."
SLIP = "`{name}` = {value}: did you mean {meant}? Our usual range is {usual}."
UNSAFE = "`{name}` = {value} is on the unsafe side of the source's {limit}."
CLAMPED = "`{name}` = {value} is beyond what its formula takes, so `{step}` is set to its limit, {limit}."
LIMITED = "`{name}` is beyond what the formula for `{step}` takes, so a limit is used in its place."
OUTSIDE_TABLE = "`{name}` is outside the table, which goes from {low} to {high}. Nothing is extrapolated."
DEPARTS = "`{name}` = {value} departs from the source's {limit}."

# These are the units that each is mistaken for, with their size in it.
_MISTAKEN = {
    "mm": {"m": 1e3, "cm": 10},
    "m": {"mm": 1e-3, "cm": 1e-2},
    "kN/m²": {"N/m²": 1e-3, "MPa": 1e3},
    "mm²": {"m²": 1e6, "cm²": 100},
    "kN": {"N": 1e-3, "MN": 1e3},
    "kN/m": {"N/m": 1e-3, "MN/m": 1e3},
    "kNm": {"Nm": 1e-3, "MNm": 1e3, "Nmm": 1e-6},
    "MPa": {"GPa": 1e3, "kPa": 1e-3, "Pa": 1e-6},
    "°": {"rad": 180 / math.pi},
}


def message(template: str, plan: WrittenPlan, values: Values, about: str = "") -> Message:
    if isinstance(template, Message):
        return template
    names = [as_python(name) for name in placeholders(template)]
    if not names:
        return _filled(template, plan, about)
    digits = _digits_that_differ(names, plan, values) if len(names) > 1 else 4
    return _filled(template, plan, about, *[(values.get(name), digits) for name in names])


def for_drawing(template: str, plan: WrittenPlan, values: Values) -> Message:
    """With inputs as they were given, and results as the summary prints them."""
    return _for_drawing(template, plan, *map(values.__getitem__, _needed(template, plan)))


@lru_cache(maxsize=1024)
def _needed(template: str, plan: WrittenPlan) -> tuple[str, ...]:
    """What a line quotes, and the inputs that may call for more digits in it."""
    names = quoted_in(template)
    return (*names, *(rival for name in names for rival in plan.rivals.get(name, ())))


@lru_cache(maxsize=1024)  # Most lines are the same from row to row of a schedule.
def _for_drawing(template: str, plan: WrittenPlan, *numbers: float) -> Message:
    values = dict(zip(_needed(template, plan), numbers, strict=True))
    fields = {}
    for written in placeholders(template):
        name = as_python(written)
        fields[written] = plan.variables[name].text(
            values[name], 6 if name in plan.given else brief(name, plan, values)
        )
    return Message(template, fields)


def brief(name: str, plan: WrittenPlan, values: Values) -> int:
    """Three digits, or as many as keep a rounded limit from passing a given value that meets it."""
    value = values[name]
    digits = 3
    for rival in plan.rivals.get(name, ()):
        if abs(values[rival] - value) < 0.01 * abs(value):
            variable = plan.variables[name]
            while (
                digits < 8
                and (variable.kind.bare(float(variable.number(value, digits))) - values[rival])
                * (value - values[rival])
                < 0
            ):
                digits += 1
    return digits


def _digits_that_differ(names: list[str], plan: WrittenPlan, values: Values) -> int:
    """A sentence must not say that 53.23 exceeds 53.23, nor print two values in the wrong order."""
    numbers = [(values[name], plan.variables[name]) for name in names if type(values.get(name)) is float]
    close = [
        sorted(pair, key=lambda one: one[0])
        for pair in combinations(numbers, 2)
        if pair[0][1].kind is pair[1][1].kind and 1e-9 < abs(pair[0][0] - pair[1][0]) / (abs(pair[0][0]) or 1) < 0.002
    ]
    for digits in range(4, 12):
        if all(float(low.number(a, digits)) < float(high.number(b, digits)) for (a, low), (b, high) in close):
            return digits
    return 12


@lru_cache(maxsize=1024)  # Most sentences are the same from row to row of a schedule.
def _filled(template: str, plan: WrittenPlan, about: str, *numbers: tuple[float | None, int]) -> Message:
    pairs = zip(placeholders(template), numbers, strict=True)
    fields = {
        name: "?" if value is None else plan.variables[as_python(name)].text(value, digits)
        for name, (value, digits) in pairs
    }
    return Message(template, fields, about)


@cache
def placeholders(template: str) -> tuple[str, ...]:
    return tuple(name for _, name, _, _ in Formatter().parse(template) if name)


@cache
def quoted_in(template: str) -> dict[str, None]:
    """The names of the quantities in a text, as a set that keeps their order."""
    return dict.fromkeys(map(as_python, placeholders(template)))


def range_text(limits: Range, plan: WrittenPlan) -> Number:
    kind = plan.variables[limits.about].kind
    ends = dict.fromkeys(write_number(end / kind.factor, 6) for end in limits.ends({}))
    return Number(with_unit("–".join(ends), kind.unit))


def warning(caution: Caution, plan: WrittenPlan, values: Values) -> Message:
    if isinstance(caution, Clamp):
        return _clamped(caution, plan, values)
    if not isinstance(caution, Range):
        return message(caution.text, plan, values, caution.about)
    variable = plan.variables[caution.about]
    value = values[caution.about]
    if isinstance(value, tuple):
        value = next(item for item in value if caution.excludes(item, values))
    digits = _digits_that_show(caution, variable, value, values)
    fields: dict[str, str] = {"name": variable.symbol, "value": variable.text(value, digits)}
    if caution.basis == "tests":
        template = UNTESTED
        fields |= {"range": range_text(caution, plan), "source": caution.text}
    elif caution.basis == "usual":
        slip = _slip(caution, variable, value)
        template = SLIP if slip else UNUSUAL
        fields |= slip | {"usual": range_text(caution, plan)}
    else:
        low, high = caution.ends(values)
        template = DEPARTS if low == high else UNSAFE
        fields["limit"] = variable.text(low if value < low else high, digits)
    return Message(template, fields, caution.about)


def _clamped(clamp: Clamp, plan: WrittenPlan, values: Values) -> Message:
    given = plan.variables[clamp.about]
    step = plan.variables[clamp.text]
    fields = {"name": given.symbol, "value": given.text(values[given.name], 6)}
    return Message(CLAMPED, fields | {"step": step.symbol, "limit": step.text(values[step.name])}, clamp.about)


def _digits_that_show(limits: Range, variable: Variable, value: float, values: Values) -> int:
    """80.001 mm must not be reported as "80 mm is outside 35–80 mm"."""
    for digits in range(4, 13):
        if limits.excludes(variable.kind.bare(float(variable.number(value, digits))), values):
            return digits
    return 13


def _slip(usual: Range, variable: Variable, value: float) -> dict[str, Number]:
    """What was probably written, and what was meant, if another unit would make the value usual."""
    unit = variable.kind.unit
    number = value / variable.kind.factor

    def is_usual_times(factor: float) -> bool:
        return not usual.excludes(value * factor, {})

    def text(numeral: float, unit: str) -> Number:
        return Number(with_unit(write_number(numeral, 6), unit))

    if is_usual_times(2) or is_usual_times(0.5):  # It is near enough to be meant.
        return {}
    if variable.kind is RATIO:  # It may be in per cent, or lack its decimal mark.
        meant = [size * number for size in (0.01, 0.1) if is_usual_times(size)]
        return {"meant": Number(write_number(meant[0]))} if meant else {}
    for other, size in _MISTAKEN.get(unit, {}).items():
        # The other unit may have been written for ours, or ours for the other.
        for written, intended, numeral, factor in ((other, unit, number / size, 1 / size), (unit, other, number, size)):
            if is_usual_times(factor) and 0.1 <= abs(numeral) < 10_000:
                return {"value": text(numeral, written), "meant": text(numeral, intended)}
    return {}
