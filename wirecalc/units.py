"""Units to multiply with: `180 * mm`, `50 * kN / m`. Quantities from any other pint registry work as inputs too."""

from .core.values.registry import registry

__all__ = ["GPa", "MN", "MPa", "N", "cm", "deg", "kN", "kNm", "kPa", "kg", "m", "mm", "registry"]

mm = registry.mm
cm = registry.cm
m = registry.m
N = registry.N
kN = registry.kN
MN = registry.MN
kNm = registry.kNm
kPa = registry.kPa
MPa = registry.MPa
GPa = registry.GPa
kg = registry.kg
deg = registry.deg
