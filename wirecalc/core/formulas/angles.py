"""An angle has no dimension, so the check of units lets 45 + phi pass. This finds the bare numbers beside angles."""

import ast
import math
import warnings
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..values.errors import FormulaError
from ..values.kinds import ANGLE, RATIO, Kind
from ..values.language import Message, say
from .expression import Expression
from .grammar import Kinds, calls
from .notation import GIVING_ANGLES, OF_ANGLES

IN_RADIANS = (
    "{number} stands beside an angle, so both are taken as radians. For degrees, write {number} * deg, or divide the "
    "angle by deg."
)
AS_NUMBER = "{term} takes its angle in radians. For degrees, divide the angle by deg."
NO_ANGLE = "{term} is a plain number above 2π, and is taken as radians. If it is in degrees, make it an Angle."


class Remark(NamedTuple):
    """What a sheet must say about an angle that may be misread."""

    text: Message
    doubt: bool = False
    condition: str = ""


def remarks_on_angles(expression: Expression, result: Kind | None = None) -> list[Remark]:
    """Refuses what must be a mistake, and returns what may be one. `result` is the kind of a formula's value."""
    kinds = expression.kinds
    names = {getattr(node, "id", "") for node in ast.walk(expression.tree)}
    if ANGLE not in (result, *kinds.values()) and names.isdisjoint(("deg", *OF_ANGLES, *GIVING_ANGLES)):
        return []
    groups = list(_alike(expression.tree, kinds))
    if result is ANGLE:
        groups.append(_terms(expression.tree))
    _refuse_second_conversion(expression, groups)
    remarks = []
    for group in groups:
        small = [term for term in group if _is_small_number(term, expression)]
        remarks += [Remark(say(IN_RADIANS, number=ast.unparse(term))) for term in small]
        remarks += [
            Remark(say(AS_NUMBER, term=ast.unparse(term)), doubt=True)
            for term in group
            if small and _is_share(term, kinds)
        ]
    if result is RATIO:
        angles = (term for term in _terms(expression.tree) if _power(term, kinds) == 1)
        remarks += [Remark(say(AS_NUMBER, term=ast.unparse(term)), _is_share(term, kinds)) for term in angles]
    remarks = list(dict.fromkeys(remarks))
    for remark in remarks:
        warnings.warn(f"In {expression}, {remark.text}", stacklevel=2)
    for (argument,) in (call.args for call in calls(expression.tree, *OF_ANGLES) if not expression.sums):
        if isinstance(argument, ast.Name) and argument.id in kinds and kinds[argument.id] is not ANGLE:
            remarks.append(Remark(say(NO_ANGLE, term=argument.id), True, f"abs({argument.id}) > 2 * pi"))
    return remarks


def _is_small_number(term: ast.expr, expression: Expression) -> bool:
    """One above a full turn must be meant as degrees, and is refused."""
    size = abs(_bare(term))
    if size > 2 * math.pi:
        written = ast.unparse(term)
        right = f"({written}) * deg" if isinstance(term, ast.BinOp) else f"{written} * deg"
        raise FormulaError(f"{written} in {expression} would be taken as radians. For degrees, write {right}")
    return bool(size)


def _is_share(term: ast.expr, kinds: Kinds) -> bool:
    """Whether an angle is divided by what looks like a number of degrees, as in alpha / 30."""
    divisors = (_bare(factor) for factor, sign in _factors(term, 1) if sign < 0)
    return _power(term, kinds) == 1 and any(divisor > 2 * math.pi for divisor in divisors)


def _refuse_second_conversion(expression: Expression, groups: Sequence[Sequence[ast.expr]]) -> None:
    """A spreadsheet needs alpha * pi / 180. Here an Angle knows its unit, and would become 57 times too small."""
    kinds = expression.kinds
    products: list[ast.expr] = [node for node in ast.walk(expression.tree) if isinstance(node, ast.BinOp)]
    suspects = [node for node in products if _angles_in(node, kinds) == 1 and _is_near(_scale(node), math.pi / 180)]
    for term in (term for group in groups for term in group):
        if _angles_in(term, kinds) == 1 and _is_near(_scale(term), 180 / math.pi):
            suspects.append(term)
    suspects += [term for group in groups for term in group if _power(term, kinds) == 2]
    if suspects:
        raise FormulaError(
            f"{ast.unparse(suspects[0])} in {expression} converts an angle that needs no converting. An Angle knows "
            "its own unit, so write it as it is, as in sin(alpha)"
        )


def _angles_in(product: ast.expr, kinds: Kinds) -> float:
    """The power of the angles among its factors, without any deg."""
    factors = [pair for pair in _factors(product, 1) if getattr(pair[0], "id", "") != "deg" or "deg" in kinds]
    return sum(sign * _power(factor, kinds) for factor, sign in factors)


def _scale(product: ast.expr) -> float:
    """Its factors that are numbers, pi or deg, multiplied together."""
    named = {"pi": math.pi, "deg": math.pi / 180}
    factors = _factors(product, 1)
    return math.prod((named.get(getattr(factor, "id", "")) or _bare(factor) or 1) ** sign for factor, sign in factors)


def _is_near(value: float, other: float) -> bool:
    return math.isclose(value, other, rel_tol=0.005)


def _alike(tree: ast.expr, kinds: Kinds) -> Iterator[Sequence[ast.expr]]:
    """Each group of terms that must all be angles."""
    for node in ast.walk(tree):
        match node:
            case ast.Call(ast.Name(name), [argument]) if name in OF_ANGLES:
                yield _terms(argument)
            case ast.Compare(left, _, rest):
                terms = [term for side in (left, *rest) for term in _terms(side)]
                yield terms if any(_power(term, kinds) == 1 for term in terms) else []
            case ast.BinOp() | ast.Call() if len(terms := _terms(node)) > 1:
                yield terms if any(_power(term, kinds) == 1 for term in terms) else []


def _terms(node: ast.expr) -> list[ast.expr]:
    """What is added, or chosen between."""
    match node:
        case ast.BinOp(left, ast.Add() | ast.Sub(), right):
            parts = [left, right]
        case ast.UnaryOp(_, operand) | ast.Call(ast.Name("abs"), [operand]):
            parts = [operand]
        case ast.Call(ast.Name("minimum" | "maximum"), parts) | ast.Call(ast.Name("where"), [_, *parts]):
            pass
        case _:
            return [node]
    return [term for part in parts for term in _terms(part)]


def _power(node: ast.expr, kinds: Kinds) -> float:
    """The power of the angle in it: 1 for an angle, and 0 for a plain number such as alpha / deg."""
    match node:
        case ast.Name(name):
            return kinds[name] is ANGLE if name in kinds else name == "deg"
        case ast.Call(ast.Name(name)) if name in GIVING_ANGLES:
            return 1
        case ast.Call(ast.Name("sum" | "ceil" | "floor"), [operand]):
            return _power(operand, kinds)
        case ast.BinOp(op=ast.Mult() | ast.Div()):
            factors = list(_factors(node, 1))
            power = sum(sign * _power(factor, kinds) for factor, sign in factors)
            # To multiply by 180 / pi, or to divide by a part of pi, makes a plain number of an angle.
            over_pi = any(getattr(factor, "id", "") == "pi" and sign < 0 for factor, sign in factors)
            return power - 1 if power and (over_pi or _is_near(_scale(node), 180 / math.pi)) else power
        case ast.BinOp(base, ast.Pow(), exponent):
            return _power(base, kinds) * _bare(exponent)
    terms = _terms(node)
    return max(_power(term, kinds) for term in terms) if terms != [node] else 0


def _factors(node: ast.expr, sign: int) -> Iterator[tuple[ast.expr, int]]:
    """Each factor of a product, with -1 if it divides."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div):
        yield from _factors(node.left, sign)
        yield from _factors(node.right, -sign if isinstance(node.op, ast.Div) else sign)
    else:
        yield node, sign


def _bare(node: ast.expr) -> float:
    """The value of a term that has only numbers in it, and otherwise 0. With pi or deg it is not bare."""
    if any(isinstance(part, ast.Name) for part in ast.walk(node)):
        return 0
    try:
        return Expression(node, {}).on_floats({})
    except (ArithmeticError, ValueError):
        return 0
