"""Our pint registry. Its quantities survive pickling, and print tidily in a handcalcs cell."""

import copyreg
from typing import Any, TypeAlias

import pint

from .bare import Value
from .kinds import BY_DIMENSION

Quantity: TypeAlias = Any  # This is a pint quantity or unit, or a plain number where there is no unit.

registry: Any = pint.UnitRegistry()  # pint makes its units and classes at run time.
registry.define("kNm = kilonewton * meter")  # pint would read it as a yarn count.
registry.formatter.default_format = "~P"


def _restored(units: dict[str, float], *magnitude: Value) -> Quantity:
    """Finds a pickled quantity or unit again. Stored pickles call this function by its name."""
    unit = registry.Unit(registry.UnitsContainer(units))
    return registry.Quantity(*magnitude, unit) if magnitude else unit


# pint would unpickle into its application registry, where kNm is not a moment.
copyreg.pickle(registry.Quantity, lambda value: (_restored, (dict(value.unit_items()), value.magnitude)))
copyreg.pickle(registry.Unit, lambda unit: (_restored, (dict((1 * unit).unit_items()),)))


def _format(value: Quantity, spec: str) -> str:
    """handcalcs asks for LaTeX with three decimals, which would print 0.0001 kN/(mm² MPa) as 0.000."""
    units = dict(value.unit_items())
    if spec.endswith("L") and "degree" not in units and "radian" not in units:
        spec = spec if "~" in spec else f"{spec[:-1]}~L"
        if len(units) > 1 and not units.keys() <= {"kilonewton", "kilogram", "meter"}:
            kind = next((kind for kind in BY_DIMENSION.values() if value.is_compatible_with(kind.pint_unit)), None)
            value = value.to(kind.pint_unit) if kind else value
    return pint.Quantity.__format__(value, spec)


registry.Quantity.__format__ = _format
