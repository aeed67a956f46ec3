"""Units to multiply with: `180 * mm`, `50 * kN / m`. Quantities from any other pint registry work as inputs too."""

from .core.values.registry import registry

__all__ = ["GPa", "MN", "MPa", "N", "cm", "deg", "kN", "kNm", "kPa", "kg", "m", "mm", "registry"]

mm, cm, m = registry.mm, registry.cm, registry.m
N, kN, MN, kNm = registry.N, registry.kN, registry.MN, registry.kNm
kPa, MPa, GPa = registry.kPa, registry.MPa, registry.GPa
kg, deg = registry.kg, registry.deg
