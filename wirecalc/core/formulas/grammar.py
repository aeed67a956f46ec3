"""Refuses, when a formula is defined, what could not be printed truly or does not add up in units.

value      = where(comparison, value, value) | minimum(value, ...) | maximum(value, ...) | arithmetic
arithmetic = numbers, names, units and pi, with + - * / ** and the functions in ALLOWED
"""

import ast
from collections.abc import Iterable, Mapping

from ..values.kinds import PLAIN, Dimension, Kind
from .notation import OF_PLAIN_NUMBERS, UNITS

Kinds = Mapping[str, Kind]
CHOICES = ("where", "minimum", "maximum")
RELATIONS = (ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.Eq, ast.NotEq)
ALLOWED = (
    f"A formula may use numbers, its arguments, + - * / **, pi, the units {', '.join(UNITS)}, and "
    f"{', '.join(['sqrt', 'abs', 'ceil', 'floor', *OF_PLAIN_NUMBERS, *CHOICES])}, all from wirecalc.define"
)


class FormulaError(TypeError):
    """A mistake in the definition of a formula or a calculation."""


def dimension(node: ast.expr, kinds: Kinds) -> Dimension:
    match node:
        case ast.Call(ast.Name("where"), [ast.Compare(ops=[_]) as condition, then, otherwise], []):
            check_condition(condition, kinds)
            return _same(node, (dimension(branch, kinds) for branch in (then, otherwise)))
        case ast.Call(ast.Name("minimum" | "maximum"), [_, _, *_] as candidates, []):
            return _same(node, (dimension(candidate, kinds) for candidate in candidates))
    return _arithmetic(node, kinds)


def check_condition(node: ast.expr, kinds: Kinds) -> None:
    match node:
        case ast.BoolOp(values=parts):
            for part in parts:
                check_condition(part, kinds)
        case ast.Compare(left, relations, rest) if all(isinstance(r, RELATIONS) for r in relations):
            _same(node, (_arithmetic(side, kinds) for side in (left, *rest)))
        case _:
            raise FormulaError(f"{ast.unparse(node)} is not a comparison, such as a <= b")


def _arithmetic(node: ast.expr, kinds: Kinds) -> Dimension:
    match node:
        case ast.Constant(value) if type(value) in (int, float):
            return PLAIN
        case ast.Name(name) if name in kinds:
            return kinds[name].dimension
        case ast.Name(name) if name in UNITS or name == "pi":
            return UNITS[name][1] if name in UNITS else PLAIN
        case ast.Name(name):
            raise FormulaError(f"{name} is not an argument, an earlier step or a unit. {ALLOWED}")
        case ast.UnaryOp(ast.USub(), operand) | ast.Call(ast.Name("abs"), [operand], []):
            return _arithmetic(operand, kinds)
        case ast.BinOp(left, ast.Add() | ast.Sub(), right):
            return _same(node, (_arithmetic(left, kinds), _arithmetic(right, kinds)))
        case ast.BinOp(left, ast.Mult() | ast.Div() as operator, right):
            return _product(_arithmetic(left, kinds), _arithmetic(right, kinds), -1 if type(operator) is ast.Div else 1)
        case ast.BinOp(base, ast.Pow(), exponent):
            _same(exponent, (_arithmetic(exponent, kinds), PLAIN))
            of_base = _arithmetic(base, kinds)
            return PLAIN if of_base == PLAIN else _product(PLAIN, of_base, _number(exponent))
        case ast.Call(ast.Name("sqrt"), [operand], []):
            return _product(PLAIN, _arithmetic(operand, kinds), 0.5)
        case ast.Call(ast.Name(name), [operand], []) if name in ("ceil", "floor", *OF_PLAIN_NUMBERS):
            return _same(node, (_arithmetic(operand, kinds), PLAIN))
        case ast.Call(ast.Name(name)) if name in CHOICES:
            raise FormulaError(
                f"{ast.unparse(node)}: where takes one comparison and two values, minimum and maximum two or more "
                "values, and none may stand inside arithmetic. Give it a formula of its own"
            )
    raise FormulaError(f"{ast.unparse(node)} cannot be printed as a hand calculation. {ALLOWED}")


def _number(node: ast.expr) -> float:
    match node:
        case ast.Constant(int() | float() as value):
            return value
        case ast.UnaryOp(ast.USub(), operand):
            return -_number(operand)
        case ast.BinOp(left, ast.Div(), right):
            return _number(left) / _number(right)
    raise FormulaError(f"a quantity with a unit needs a fixed exponent, not {ast.unparse(node)}")


def _product(a: Dimension, b: Dimension, power: float) -> Dimension:
    force, length, mass = (x + power * y for x, y in zip(a, b, strict=True))
    # Thirds must add up to whole powers again.
    return round(force * 720) / 720, round(length * 720) / 720, round(mass * 720) / 720


def _same(node: ast.expr, dimensions: Iterable[Dimension]) -> Dimension:
    first, *others = set(dimensions)
    if others:
        raise FormulaError(f"the units in {ast.unparse(node)} do not agree")
    return first
