"""All that a formula may use beside numbers, its own arguments and + - * / **."""

import math
from collections.abc import Callable
from functools import reduce

import numpy as np

from ..values.bare import Truths, Value
from ..values.kinds import PLAIN, Dimension

mm = 1.0
m = 1e3
N = 1.0
kN = 1e3
MPa = 1.0
deg = math.pi / 180
pi = math.pi

# Each unit has its value, its dimension and its printed form.
UNITS: dict[str, tuple[float, Dimension, str]] = {
    "mm": (mm, (0, 1, 0), "mm"),
    "m": (m, (0, 1, 0), "m"),
    "N": (N, (1, 0, 0), "N"),
    "kN": (kN, (1, 0, 0), "kN"),
    "MPa": (MPa, (1, -2, 0), "MPa"),
    "deg": (deg, PLAIN, "°"),
}

# 45.6 / 38 is 1.2000000000000002 to a computer. Neither a limit nor a count may turn on that.
ROUND_OFF = 1e-12

# A formula is written for floats, and runs on arrays too.
Function = Callable[[float], float]
sqrt: Function = np.sqrt
sin: Function = np.sin
cos: Function = np.cos
tan: Function = np.tan
asin: Function = np.arcsin
acos: Function = np.arccos
atan: Function = np.arctan
exp: Function = np.exp
log: Function = np.log
OF_PLAIN_NUMBERS = ("sin", "cos", "tan", "asin", "acos", "atan", "exp", "log")


def ceil(x: float) -> float:
    return np.ceil(x - ROUND_OFF * abs(x))


def floor(x: float) -> float:
    return np.floor(x + ROUND_OFF * abs(x))


def minimum(*candidates: float) -> float:
    return reduce(np.minimum, candidates)


def maximum(*candidates: float) -> float:
    return reduce(np.maximum, candidates)


def where(condition: Truths, then: Value, otherwise: Value) -> Value:
    return np.where(condition, then, otherwise)


def _where_needed(condition: Truths, then: Callable[[], Value], otherwise: Callable[[], Value]) -> Value:
    """Neighbouring points mostly take the same branch, and then the other is not computed."""
    if np.all(condition):
        return then()
    return where(condition, then(), otherwise()) if np.any(condition) else otherwise()


Functions = dict[str, Callable[..., Value]]
ON_ARRAYS: Functions = {f.__name__: f for f in (ceil, floor, minimum, maximum, abs)}
ON_ARRAYS |= {"where": _where_needed} | {name: globals()[name] for name in ("sqrt", *OF_PLAIN_NUMBERS)}

# These are the same for single floats, where NumPy is ten times slower than Python.
ON_FLOATS: Functions = {name: getattr(math, name) for name in ("sqrt", "pow", *OF_PLAIN_NUMBERS)}
ON_FLOATS |= {
    "ceil": lambda x: float(math.ceil(x - ROUND_OFF * abs(x))),
    "floor": lambda x: float(math.floor(x + ROUND_OFF * abs(x))),
    "abs": abs,
    "minimum": min,
    "maximum": max,
}
