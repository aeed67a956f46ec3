"""The boundary where quantities and text become bare numbers, and back."""

import math
import re
from collections.abc import Callable
from decimal import Decimal
from functools import cache, lru_cache
from numbers import Real
from typing import Annotated, Any

import numpy as np
import pint

from .bare import Numbers, Value
from .errors import FormulaError, quoted, reason
from .kinds import ANGLE, BY_DIMENSION, BY_UNIT, COUNT, PLAIN, RATIO, Kind
from .language import Message, joined, say
from .numerals import read_number, with_unit
from .registry import Quantity, registry

# pint knows hundreds of abbreviations, and would take a slip of the finger for one of them.
_SPELLINGS = {unit.lower(): unit for unit in "mm cm dm m km N kN MN Pa kPa MPa GPa kg ft lbf kip psi ksi".split()}  # noqa: SIM905
_SPELLINGS |= {"nm": "N*m", "knm": "kN*m", "mnm": "MN*m", "nmm": "N*mm", "knmm": "kN*mm", "in": "inch", "inch": "inch"}
_SPELLINGS |= dict.fromkeys(["°", "º", "deg", "grader"], "degree") | {"rad": "radian", "%": "percent", "‰": "permille"}
_SPELLINGS |= dict.fromkeys(["stk", "stk.", "styk", "pcs", "pcs."], "dimensionless")
_SPELLINGS |= {"pct": "percent", "pct.": "percent", "procent": "percent", "promille": "permille"}
_SPELLINGS |= {
    prefix + unit + plural: prefix + unit
    for prefix in ("", "milli", "centi", "kilo", "mega")
    for unit in ("meter", "metre", "newton", "pascal")
    for plural in ("", "s")
}
_SPELLINGS |= {"degree": "degree", "degrees": "degree", "radian": "radian", "percent": "percent"}
_ANOTHER_UNIT = {"Mm", "mN", "mPa", "nm", "mNm"}  # These are real units, and a million times off.
# pint writes a product with a middle dot or with a dot operator, depending on its version.
_FACTOR = re.compile(r"([*·⋅/]?) ?([A-Za-z°º%‰]+\.?)(?: ?(?:\^|\*\*) ?(-?[1-4])|([2-4²³⁴]))? ?")


def magnitude(value: Any, kind: Kind, decimal: str = "") -> Value:
    """A quantity from any registry, a text or a plain number, as a float or an array in the kind's unit.

    Raises ValueError with a sentence for the user.
    """
    if isinstance(value, str):
        return _from_text(value, kind, decimal)
    if type(value).__module__.startswith("forallpeople"):
        powers = zip(("kg", "m", "s", "A", "cd", "K", "mol"), value.dimensions, strict=True)
        value = registry.Quantity(value.value, "*".join(f"{unit}**{power}" for unit, power in powers if power))
    if isinstance(value, pint.Quantity):
        scale = _scale_of(type(value).from_tuple, tuple(value.unit_items()), kind)
        if scale is None:
            raise _is_not(value, kind)
        return _floats(value.magnitude, kind) * scale
    _refuse_other_library(value)
    if isinstance(value, list | tuple) or getattr(getattr(value, "dtype", None), "kind", "") in ("O", "U"):
        return np.array([magnitude(item, kind, decimal) for item in value], dtype=float)
    number = _floats(value, kind)
    if kind.unit:
        shown = f"{number:g}" if np.ndim(number) == 0 else say("the list")
        raise ValueError(say("{value} has no unit; expected {kind}.", value=shown, kind=_expected(kind)))
    return number


def bare(value: Any, kind: Kind) -> float:
    """One value from a method's own code, such as "4.5 kN", in N and mm."""
    return kind.bare(magnitude(value, kind, "."))


def quantity(value: Numbers, kind: Kind) -> Quantity:
    """A bare value in N and mm as a pint quantity in the kind's unit, or a plain number if it has none."""
    if np.ndim(value) == 0:
        value = round(float(value)) if kind is COUNT else float(value)
        if kind.factor < 1:  # Otherwise 0.4 kN/m² would come back as 0.3999999999999999.
            return registry.Quantity(float(f"{value / kind.factor:.15g}"), _unit(kind))
    return registry.Quantity(value / kind.factor, _unit(kind)) if kind.unit else value


@lru_cache
def _unit(kind: Kind) -> Quantity:
    return registry.Unit(kind.unit if kind.unit in ("kNm", "kNm/m") else kind.pint_unit)


def _expected(kind: Kind) -> Message:
    unit = say("degrees") if kind is ANGLE else kind.unit
    return say("{kind}, for example in {unit}", kind=kind.name, unit=unit) if unit else joined([kind.name])


def _is_not(value: object, kind: Kind) -> ValueError:
    return ValueError(say("{value} is not {kind}.", value=quoted(value), kind=_expected(kind)))


def _refuse_other_library(value: object) -> None:
    """As a number or an array it would lose its unit, and 145 % would be 145."""
    library = type(value).__module__.partition(".")[0]
    marks = ("unit", "units", "_unit", "dim", "dimensions", "dimensionality", "si_value")
    if library not in ("builtins", "numpy", "pandas") and any(hasattr(value, mark) for mark in marks):
        raise ValueError(
            say(
                "{value} is a quantity of {library}. Give a text with its unit, or one of pint or forallpeople.",
                value=quoted(value),
                library=library,
            )
        )


def _floats(value: Any, kind: Kind) -> Value:
    if getattr(value, "dtype", None) in (np.float16, np.float32):
        value = np.asarray(value).astype(str).astype(float)  # By its digits, 0.006 stays 0.006.
    if isinstance(value, Real | Decimal) and not isinstance(value, bool):
        try:
            return float(value)
        except OverflowError:
            return math.inf
    array = np.asarray(value)
    if array.dtype.kind not in "iuf":
        raise _is_not(value, kind)
    return array.astype(float, copy=False)[()]


def _scale(one: Quantity, kind: Kind) -> float | None:
    """How many of the kind's unit make `one`, or None if it measures something else."""
    try:
        # To pint an angle is a plain number: 85 would pass for an angle, and 85° for a partial factor.
        if dict(one.to_root_units().unit_items()).get("radian", 0) != (kind is ANGLE):
            return None
        return float(one.to(kind.pint_unit).magnitude)
    except pint.PintError:
        return None


@lru_cache(maxsize=256)  # pint takes longer over one conversion than we take over a sheet.
def _scale_of(make: Callable[..., Quantity], units: tuple[tuple[str, float], ...], kind: Kind) -> float | None:
    return _scale(make((1, units)), kind)


@lru_cache(maxsize=1024)
def _from_text(text: str, kind: Kind, decimal: str) -> float:
    if not text.strip():
        raise ValueError(say("type a value: {kind}.", kind=_expected(kind)))
    try:
        number, unit = read_number(text, ".," if kind is RATIO else decimal)
        if kind.unit and not unit:
            raise ValueError(
                say(
                    "has no unit; expected {kind}, such as {example}",
                    kind=kind.name,
                    example=with_unit(text.strip(), kind.unit),
                )
            )
        return number * unit_scale(unit, kind)
    except ValueError as error:
        raise ValueError(say("{value} {cause}.", value=quoted(text), cause=reason(error))) from None


@lru_cache(maxsize=256)
def unit_scale(unit: str, kind: Kind) -> float:
    """How many of the kind's unit make one `unit`."""
    try:
        scale = _scale(_one(unit), kind)
    except ValueError as error:
        raise ValueError(say("{cause}; expected {kind}", cause=reason(error), kind=_expected(kind))) from None
    if scale is None:
        raise ValueError(say("is not {kind}", kind=_expected(kind)))
    return scale


@lru_cache(maxsize=4096)
def measured_by(unit: str) -> Kind | None:
    """What a unit measures, or None if the text is no unit of ours."""
    try:
        one = _one(unit)
    except ValueError:
        return None
    return next((kind for kind in (*BY_DIMENSION.values(), ANGLE) if unit and _scale(one, kind)), None)


def measured_in(unit: str) -> Any:
    """Make a kind of quantity that is printed in a unit of your choice. It is used as `Length` and `Force` are.

    Args:
        unit: A product of units of force, length and mass, such as "m", "N/mm2" or "kN*m^2".

    Returns:
        The kind, for an `Input` or for the annotations of a formula. A value may still be given in any unit.

    Examples:
        >>> Metres = measured_in("m")
        >>> span = Input("L", Metres, "Span", usual=(1, 30))
        >>> span.write(span.read("4500 mm"))
        '4.5 m'
    """
    try:
        return Annotated[float, _kind_in(_tidy(unit))]
    except ValueError as error:
        raise FormulaError(f"measured_in: {quoted(unit)} {reason(error)}") from None


def _tidy(unit: str) -> str:
    raised = re.sub(r"(?:\^|\*\*)?([234])", lambda power: "²³⁴"[int(power[1]) - 2], str(unit).strip())
    return re.sub(r" ?[*·⋅] ?| (?=\w)", "·", re.sub(" ?/ ?", "/", raised))


def _for_pint(unit: str) -> str:
    factors = (_FACTOR.fullmatch(factor) for factor in re.split("(?=[·/])", unit))
    spelt = ""
    for operator, name, _, raised in (factor.groups() for factor in factors if factor):
        plain = _SPELLINGS[name.lower()]
        plain = f"({plain})" if "*" in plain and (raised or operator == "/") else plain
        spelt += operator.replace("·", "*") + plain + (f"**{'²³⁴'.index(raised) + 2}" if raised else "")
    return spelt


@cache  # Kinds are told apart by identity, so a unit must always give the same one.
def _kind_in(unit: str) -> Kind:
    if unit in BY_UNIT:
        return BY_UNIT[unit]
    one = _one(unit)
    powers = one.dimensionality
    force = -powers["[time]"] / 2
    dimension = (force, powers["[length]"] - force, powers["[mass]"] - force)
    if dimension == PLAIN or not re.fullmatch(r"[A-Za-z·/²³⁴]+", unit):
        raise ValueError(
            "is not made of forces, lengths and masses. Use Ratio for a plain number, and Angle for an angle"
        )
    factor = one.to(registry.N**force * registry.mm ** dimension[1] * registry.kg ** dimension[2]).magnitude
    name = BY_DIMENSION[dimension].name if dimension in BY_DIMENSION else "a quantity"
    return Kind(name, unit, _for_pint(unit), float(f"{factor:.12g}"), dimension)


def _one(unit: str) -> Quantity:
    """One of this unit. The text is matched piece by piece, and never evaluated."""
    one = registry.Quantity(1.0)
    position = 0
    divided = False
    while position < len(unit):
        factor = _FACTOR.match(unit, position)
        # "N/mm mm" can be read two ways, and "/mm" is half a unit.
        if not factor or len(unit) > 60 or (divided and factor[1] != "/") or (factor[1] and not position):
            raise ValueError(say("has a unit that cannot be read, {unit}", unit=quoted(unit)))
        operator, name, power, raised = factor.groups()
        spelt = _SPELLINGS.get(name.lower())
        if spelt is None or name in _ANOTHER_UNIT:
            raise ValueError(say("has the unknown unit {unit}", unit=quoted(name)))
        exponent = int(power or (raised or "1").replace("²", "2").replace("³", "3").replace("⁴", "4"))
        divided = operator == "/"
        position = factor.end()
        one = registry.Quantity(1.0, one.units * registry.Unit(spelt) ** (-exponent if divided else exponent))
    return one
