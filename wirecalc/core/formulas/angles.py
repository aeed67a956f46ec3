"""An angle has no dimension, so the check of units lets 45 + phi pass. This finds the bare numbers beside angles."""

import ast
import math
import warnings
from collections.abc import Iterator, Sequence

from ..values.errors import FormulaError
from ..values.kinds import ANGLE
from .expression import Expression
from .grammar import Kinds
from .notation import GIVING_ANGLES, OF_ANGLES

IN_RADIANS = "{number} stands beside an angle, and is taken as radians. For degrees, write {number} * deg."


def numbers_as_radians(expression: Expression, *, is_angle: bool = False) -> list[str]:
    """The small bare numbers that are taken as radians. One above a full turn must be degrees, and is refused."""
    groups = list(_alike(expression.tree, expression.kinds))
    if is_angle:
        groups.append(_terms(expression.tree))
    small = []
    for term in (term for group in groups for term in group):
        size = abs(_bare(term))
        written = ast.unparse(term)
        if size > 2 * math.pi:
            right = f"({written}) * deg" if isinstance(term, ast.BinOp) else f"{written} * deg"
            raise FormulaError(f"{written} in {expression} would be taken as radians. For degrees, write {right}")
        if size:
            small.append(written)
    small = list(dict.fromkeys(small))
    for written in small:
        warnings.warn(f"In {expression}, {IN_RADIANS.format(number=written)}", stacklevel=2)
    return small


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
            scale = math.prod((_bare(factor) or 1) ** sign for factor, sign in factors)
            over_pi = any(getattr(factor, "id", "") == "pi" and sign < 0 for factor, sign in factors)
            return power - 1 if power and (over_pi or math.isclose(scale, 180 / math.pi, rel_tol=0.01)) else power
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
