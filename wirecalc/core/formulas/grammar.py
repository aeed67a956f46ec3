"""Refuses, when a formula is defined, what could not be printed truly or does not add up in units."""

import ast
from collections.abc import Iterable, Mapping

from ..values.errors import FormulaError
from ..values.hints import suggestion
from ..values.kinds import PLAIN, Dimension, Kind
from .notation import OF_PLAIN_NUMBERS, UNITS

Kinds = Mapping[str, Kind]
CHOICES = ("where", "minimum", "maximum")
RELATIONS = (ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.Eq, ast.NotEq)
ALLOWED = (
    f"A formula may use numbers, its arguments, + - * / **, pi, the units {', '.join(UNITS)}, and "
    f"{', '.join(['sqrt', 'abs', 'sum', 'ceil', 'floor', *OF_PLAIN_NUMBERS, *CHOICES])}, all from wirecalc.define"
)


def dimension(node: ast.expr, kinds: Kinds) -> Dimension:
    match node:
        case ast.Constant(value) if type(value) in (int, float):
            return PLAIN
        case ast.Name(name) if name in kinds:
            return kinds[name].dimension
        case ast.Name(name) if name in UNITS or name == "pi":
            return UNITS[name][1] if name in UNITS else PLAIN
        case ast.Name(name):
            hint = suggestion(name, kinds) or f" {ALLOWED}"
            raise FormulaError(f"{name} is not an argument, an earlier step or a unit.{hint}")
        case ast.UnaryOp(ast.USub(), operand) | ast.Call(ast.Name("abs"), [operand], []):
            return dimension(operand, kinds)
        case ast.BinOp(left, ast.Add() | ast.Sub(), right):
            return shared(node, (left, right), kinds)
        case ast.BinOp(left, ast.Mult() | ast.Div() as operator, right):
            return _product(dimension(left, kinds), dimension(right, kinds), -1 if type(operator) is ast.Div else 1)
        case ast.BinOp(base, ast.Pow(), exponent):
            _plain(exponent, exponent, kinds)
            of_base = dimension(base, kinds)
            return PLAIN if of_base == PLAIN else _product(PLAIN, of_base, _number(exponent))
        case ast.BinOp(op=ast.BitXor()):
            raise FormulaError(f"{ast.unparse(node)}: a power is written with **, as in a**2")
        case ast.Call(ast.Name("sqrt"), [operand], []):
            return _product(PLAIN, dimension(operand, kinds), 0.5)
        case ast.Call(ast.Name(name), [operand], []) if name in ("ceil", "floor", *OF_PLAIN_NUMBERS):
            return _plain(node, operand, kinds)
        case ast.Call(ast.Name("sum"), [term], []):
            if calls(term, "sum", "where"):
                raise FormulaError(f"{ast.unparse(node)}: neither sum nor where may stand inside a sum")
            return dimension(term, kinds)
        case ast.Call(ast.Name("where"), [ast.Compare() as condition, then, otherwise], []):
            check_condition(condition, kinds)
            return shared(node, (then, otherwise), kinds)
        case ast.Call(ast.Name("minimum" | "maximum"), [_, _, *_] as candidates, []):
            return shared(node, candidates, kinds)
        case ast.Call(ast.Name(name)) if name in CHOICES:
            needs = "one comparison and two values" if name == "where" else "two or more values"
            raise FormulaError(f"{ast.unparse(node)}: {name} takes {needs}")
    raise FormulaError(f"{ast.unparse(node)} cannot be printed as a hand calculation. {ALLOWED}")


def check_condition(node: ast.expr, kinds: Kinds) -> None:
    match node:
        case ast.BoolOp(values=parts):
            for part in parts:
                check_condition(part, kinds)
        case ast.Compare(left, relations, rest) if all(isinstance(r, RELATIONS) for r in relations):
            shared(node, (left, *rest), kinds)
        case _:
            raise FormulaError(f"{ast.unparse(node)} is not a comparison, such as a <= b")


def shared(node: ast.expr, parts: Iterable[ast.expr], kinds: Kinds) -> Dimension:
    """The dimension that all these parts of a node must have. Zero is the same in every unit, and so needs none."""
    first, *others = {dimension(part, kinds) for part in parts if not is_zero(part)} or {PLAIN}
    if others:
        raise FormulaError(f"the units in {ast.unparse(node)} do not agree")
    return first


def is_zero(node: ast.expr) -> bool:
    return isinstance(node, ast.Constant) and type(node.value) in (int, float) and node.value == 0


def calls(node: ast.expr, *functions: str) -> list[ast.Call]:
    """The calls of these functions anywhere in the node."""
    return [one for one in ast.walk(node) if isinstance(one, ast.Call) and getattr(one.func, "id", "") in functions]


def _plain(node: ast.expr, part: ast.expr, kinds: Kinds) -> Dimension:
    if dimension(part, kinds) != PLAIN:
        raise FormulaError(f"the units in {ast.unparse(node)} do not agree: {ast.unparse(part)} must have no unit")
    return PLAIN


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
