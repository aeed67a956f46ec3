"""What a number measures. Inside the package every number is a bare float in N, mm, MPa and radians."""

import math
from dataclasses import dataclass
from typing import Annotated

Dimension = tuple[float, float, float]  # These are the powers of force, length and mass.
PLAIN: Dimension = (0, 0, 0)
_FORCES = ((1, 0, 0), (1, -1, 0), (1, -2, 0))


@dataclass(frozen=True, eq=False)
class Kind:
    name: str
    unit: str  # This is how an engineer reads it.
    pint_unit: str  # This is the same unit, spelt so that any pint registry knows it.
    factor: float  # This is one `unit` in N and mm.
    dimension: Dimension

    def bare(self, number: float) -> float:
        """A number in the kind's unit, in N and mm."""
        return float(number * self.factor)

    @property
    def is_force(self) -> bool:
        """Whether it is a force, alone or spread over a length or an area. A stress in MPa is not."""
        return self.unit.startswith(("N", "kN", "MN", "kPa")) and self.unit != "N/mm²" and self.dimension in _FORCES


Length = Annotated[float, Kind("a length", "mm", "mm", 1, (0, 1, 0))]
Area = Annotated[float, Kind("an area", "mm²", "mm**2", 1, (0, 2, 0))]
SectionModulus = Annotated[float, Kind("a section modulus", "mm³", "mm**3", 1, (0, 3, 0))]
SecondMoment = Annotated[float, Kind("a second moment of area", "mm⁴", "mm**4", 1, (0, 4, 0))]
Force = Annotated[float, Kind("a force", "kN", "kN", 1e3, (1, 0, 0))]
LineLoad = Annotated[float, Kind("a force per length", "kN/m", "kN/m", 1, (1, -1, 0))]
Moment = Annotated[float, Kind("a moment", "kNm", "kN*m", 1e6, (1, 1, 0))]
Stress = Annotated[float, Kind("a stress", "MPa", "MPa", 1, (1, -2, 0))]
AreaLoad = Annotated[float, Kind("a force per area", "kN/m²", "kN/m**2", 1e-3, (1, -2, 0))]
UnitWeight = Annotated[float, Kind("a force per volume", "kN/m³", "kN/m**3", 1e-6, (1, -3, 0))]
AreaPerLength = Annotated[float, Kind("an area per length", "mm²/m", "mm**2/m", 1e-3, (0, 1, 0))]
MomentPerLength = Annotated[float, Kind("a moment per length", "kNm/m", "kN*m/m", 1e3, (1, 0, 0))]
Density = Annotated[float, Kind("a density", "kg/m³", "kg/m**3", 1e-9, (0, -3, 1))]
Ratio = Annotated[float, Kind("a number without a unit", "", "dimensionless", 1, PLAIN)]
Count = Annotated[float, Kind("a whole number", "", "dimensionless", 1, PLAIN)]
Angle = Annotated[float, Kind("an angle", "°", "degree", math.pi / 180, PLAIN)]


def kind_of(annotation: object) -> Kind:
    """The Kind inside Length, Force and the others."""
    kind = getattr(annotation, "__metadata__", [annotation])[0]
    if not isinstance(kind, Kind):
        allowed = ", ".join(name for name, value in globals().items() if hasattr(value, "__metadata__"))
        raise TypeError(f"{annotation!r} is not a kind of quantity. The kinds are {allowed}")
    return kind


RATIO = kind_of(Ratio)
COUNT = kind_of(Count)
ANGLE = kind_of(Angle)
_USUAL = (Length, Area, SectionModulus, SecondMoment, Force, LineLoad, Moment, Stress, UnitWeight, Density, Ratio)
BY_DIMENSION = {kind.dimension: kind for kind in map(kind_of, _USUAL)}
BY_UNIT = {kind.unit: kind for kind in map(kind_of, (*_USUAL, AreaLoad, AreaPerLength, MomentPerLength, Angle))}
