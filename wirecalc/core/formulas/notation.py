"""All that a formula may use beside numbers, its own arguments and + - * / **."""

import math
import re
from collections.abc import Callable
from functools import reduce

import numpy as np

from ..values.bare import Truths, Value, Values
from ..values.kinds import PLAIN, Dimension, Kind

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

OF_ANGLES = ("sin", "cos", "tan", "cot")
GIVING_ANGLES = ("asin", "acos", "atan")
OF_PLAIN_NUMBERS = (*OF_ANGLES, *GIVING_ANGLES, "exp", "log", "log10")


# A formula is written for floats, and runs on arrays too.


def sqrt(x: float) -> float:
    """The square root, in a formula.

    Args:
        x: Any quantity. In an empirical formula, divide by its unit first, as in `sqrt(f_ck / MPa)`.

    Returns:
        Its root, with the root of its unit.

    Examples:
        >>> round(float(sqrt(36 * MPa / MPa)), 3)
        6.0
    """
    return np.sqrt(x)


def sin(x: float) -> float:
    """The sine, in a formula.

    Args:
        x: An angle. Write a number of degrees as `45 * deg`.

    Returns:
        A number without a unit.

    Examples:
        >>> round(float(sin(30 * deg)), 3)
        0.5
    """
    return np.sin(x)


def cos(x: float) -> float:
    """The cosine, in a formula.

    Args:
        x: An angle. Write a number of degrees as `45 * deg`.

    Returns:
        A number without a unit.

    Examples:
        >>> round(float(cos(30 * deg)), 3)
        0.866
    """
    return np.cos(x)


def tan(x: float) -> float:
    """The tangent, in a formula.

    Args:
        x: An angle. Write a number of degrees as `45 * deg`.

    Returns:
        A number without a unit.

    Examples:
        >>> round(float(tan(30 * deg)), 3)
        0.577
    """
    return np.tan(x)


def cot(x: float) -> float:
    """The cotangent, in a formula.

    Args:
        x: An angle. Write a number of degrees as `45 * deg`.

    Returns:
        A number without a unit.

    Examples:
        >>> round(float(cot(30 * deg)), 3)
        1.732
    """
    return 1 / np.tan(x)


def asin(x: float) -> float:
    """The angle that has this sine, in a formula.

    Args:
        x: A number without a unit.

    Returns:
        An angle.

    Examples:
        >>> round(float(asin(0.5) / deg), 3)
        30.0
    """
    return np.arcsin(x)


def acos(x: float) -> float:
    """The angle that has this cosine, in a formula.

    Args:
        x: A number without a unit.

    Returns:
        An angle.

    Examples:
        >>> round(float(acos(0.5) / deg), 3)
        60.0
    """
    return np.arccos(x)


def atan(x: float) -> float:
    """The angle that has this tangent, in a formula.

    Args:
        x: A number without a unit.

    Returns:
        An angle.

    Examples:
        >>> round(float(atan(0.5) / deg), 3)
        26.565
    """
    return np.arctan(x)


def exp(x: float) -> float:
    """The number e to this power, in a formula.

    Args:
        x: A number without a unit.

    Returns:
        A number without a unit.

    Examples:
        >>> round(float(exp(1)), 3)
        2.718
    """
    return np.exp(x)


def log(x: float) -> float:
    """The natural logarithm, in a formula. It is printed as ln.

    Args:
        x: A number without a unit.

    Returns:
        A number without a unit.

    Examples:
        >>> round(float(log(10)), 3)
        2.303
    """
    return np.log(x)


def log10(x: float) -> float:
    """The logarithm to the base 10, in a formula. It is printed as lg.

    Args:
        x: A number without a unit.

    Returns:
        A number without a unit.

    Examples:
        >>> round(float(log10(1000)), 3)
        3.0
    """
    return np.log10(x)


def ceil(x: float) -> float:
    """Round up, in a formula.

    Args:
        x: A number without a unit.

    Returns:
        The least whole number that is not below it.

    Examples:
        >>> round(float(ceil(10.3)), 3)
        11.0
    """
    return np.ceil(x - ROUND_OFF * abs(x))


def floor(x: float) -> float:
    """Round down, in a formula.

    Args:
        x: A number without a unit.

    Returns:
        The greatest whole number that is not above it.

    Examples:
        >>> round(float(floor(10.8)), 3)
        10.0
    """
    return np.floor(x + ROUND_OFF * abs(x))


def minimum(*candidates: float) -> float:
    """The least of some values. If it is the whole formula, each gets a line, and the one that governs is marked.

    Args:
        *candidates: Two or more values with the same unit.

    Returns:
        The least of them.

    Examples:
        >>> round(float(minimum(150 * mm, 0.2 * m)), 3)
        150.0
    """
    return reduce(np.minimum, candidates)


def maximum(*candidates: float) -> float:
    """The greatest of some values. If it is the whole formula, each gets a line, and the one that governs is marked.

    Args:
        *candidates: Two or more values with the same unit.

    Returns:
        The greatest of them.

    Examples:
        >>> round(float(maximum(150 * mm, 0.2 * m)), 3)
        200.0
    """
    return reduce(np.maximum, candidates)


def where(condition: Truths, then: Value, otherwise: Value) -> Value:
    """Choose between two values, in a formula. The condition is printed, and then the value that applies.

    Args:
        condition: A comparison, such as `a <= b` or `1 < a < 3`.
        then: The value where it holds.
        otherwise: The value where it does not.

    Returns:
        One of the two values.

    Examples:
        >>> round(float(where(20 * deg <= 30 * deg, 0.8, 0)), 3)
        0.8
    """
    return np.where(condition, then, otherwise)


def _sum(term: Callable[[Values], Value], values: Values, names: tuple[str, ...]) -> Value:
    """The term for each place in the lists among these quantities, added up."""
    known = {name: values[name] for name in names}
    lists = {name: value for name, value in known.items() if isinstance(value, tuple)}
    rows = zip(*lists.values(), strict=True)
    return sum(term(known | dict(zip(lists, row, strict=True))) for row in rows)


def as_formula(value: float, kind: Kind) -> str:
    """A bare value as a formula would write it, in the kind's own unit where a formula knows that."""
    unit = kind.pint_unit.replace("degree", "deg").replace("dimensionless", "")
    if set(re.findall("[A-Za-z]+", unit)) <= UNITS.keys():
        return f"{value / kind.factor:.12g} * {unit}".removesuffix(" * ")
    force, length, _ = kind.dimension
    powers = [(name, power) for name, power in (("N", force), ("mm", length)) if power]
    return f"{value:.12g}" + "".join(f" * {name}" if power == 1 else f" * {name}**{power:g}" for name, power in powers)


def _where_needed(condition: Truths, then: Callable[[], Value], otherwise: Callable[[], Value]) -> Value:
    """Neighbouring points mostly take the same branch, and then the other is not computed."""
    if np.all(condition):
        return then()
    return where(condition, then(), otherwise()) if np.any(condition) else otherwise()


Functions = dict[str, Callable[..., Value]]
ON_ARRAYS: Functions = {f.__name__: f for f in (ceil, floor, minimum, maximum, abs)}
ON_ARRAYS |= {"where": _where_needed, "sum": _sum}
ON_ARRAYS |= {name: globals()[name] for name in ("sqrt", *OF_PLAIN_NUMBERS)}

# These are the same for single floats, where NumPy is ten times slower than Python.
ON_FLOATS: Functions = {name: getattr(math, name) for name in ("sqrt", "pow", *OF_PLAIN_NUMBERS) if name != "cot"}
ON_FLOATS |= {
    "ceil": lambda x: float(math.ceil(x - ROUND_OFF * abs(x))),
    "floor": lambda x: float(math.floor(x + ROUND_OFF * abs(x))),
    "cot": lambda x: 1 / math.tan(x),
    "sum": _sum,
    "abs": abs,
    "minimum": min,
    "maximum": max,
}
