"""How wide an equation prints, and a way to write one that is too wide so that it can go over several lines.

A stacked fraction, a root and a bracket that grows cannot be split. So what is too wide is written on the line, with a
slash, a power and plain brackets. The parts that fit keep their usual form.
"""

import ast
import re
from collections.abc import Callable
from functools import lru_cache

from ...core.formulas.expression import Expression
from .typeset import BREAK, command, typeset

LINE = 76  # This many characters fit an A4 page, and a notebook on a laptop.
ROOM = 60  # A piece of this width leaves room for the signs and brackets round it.
_ZEROS = str.maketrans("123456789", "0" * 9)
_SIGNS: dict[type[ast.operator], str] = {ast.Add: "+", ast.Sub: "-", ast.Mult: r"\cdot", ast.Div: "/"}
_FENCES = {
    "sqrt": ("(", r")^{1/2}"),
    "abs": ("|", "|"),
    "ceil": (r"\lceil", r"\rceil"),
    "floor": (r"\lfloor", r"\rfloor"),
}


def width(latex: str) -> float:
    """Roughly how many characters wide it prints."""
    return _width(latex.translate(_ZEROS))  # With all digits alike, the cache serves any numbers.


@lru_cache(maxsize=8192)
def _width(latex: str) -> float:
    # Markup takes no room, an operator takes two characters, and any other command takes one.
    text = re.sub(r"\\(?:left|right|text|mathrm)\b|\s|\{\}", "", latex.replace("dfrac", "frac"))
    text = re.sub(r"\\(?:cdot|leq|geq|neq|quad|sqrt|leftarrow)|[-+=<>]", "xx", text)
    text = re.sub(r"\\(?!frac)[a-zA-Z]+", "x", text).replace(r"\,", "")
    # Braces go from the inside out. A fraction is as wide as its longer half, and an index has smaller letters.
    while "{" in text:
        text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", lambda halves: max(halves.groups(), key=len) + "x", text)
        text = re.sub(r"[_^]\{([^{}]*)\}", lambda index: "x" * round(0.75 * len(index[1])), text)
        text = re.sub(r"(?<![_^}])(?<!\\frac)\{([^{}]*)\}", r"\1", text)
    return len(text)


def fitted(expression: Expression, term: Callable[[str], str], lang: str) -> str:
    """As `typeset`, but no piece between two breaks is wider than a line."""
    usual = typeset(expression, term, lang)
    if all(width(piece) <= LINE - 4 for piece in usual.split(BREAK)):
        return usual

    def whole(node: ast.expr) -> str:
        return typeset(Expression(node, expression.kinds), term, lang).replace(BREAK, "")

    return _on_the_line(expression.tree, whole)


def _on_the_line(node: ast.expr, whole: Callable[[ast.expr], str]) -> str:
    def part(one: ast.expr, bracketed: bool = False) -> str:
        text = _on_the_line(one, whole)
        return f"( {text} )" if bracketed or text.startswith("-") else text

    if width(usual := whole(node)) <= ROOM:
        return usual
    match node:
        case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
            second = part(right, _is_sum(right) and isinstance(sign, ast.Sub))
            return f"{_on_the_line(left, whole)}{BREAK} {_SIGNS[type(sign)]} {second}"
        case ast.BinOp(left, ast.Mult(), right):
            return f"{part(left, _is_sum(left))}{BREAK} {_SIGNS[ast.Mult]} {part(right, _is_sum(right))}"
        case ast.BinOp(top, ast.Div(), bottom):  # The outer brackets show where the fraction ends.
            return f"[ {part(top, True)}{BREAK} / {part(bottom, True)} ]"
        case ast.BinOp(base, ast.Pow(), exponent) if width(power := whole(exponent)) <= ROOM / 4:
            return f"{part(base, True)}^{{{power}}}"
        case ast.BinOp(base, ast.Pow(), exponent):
            return rf"\text{{pow}} ( {part(base)};{BREAK} {part(exponent)} )"
        case ast.UnaryOp(_, operand):
            return f"- {part(operand, True)}"
        case ast.Call(ast.Name(name), operands):
            opening, closing = _FENCES.get(name) or (f"{command(name)} (", ")")
            return f"{opening} " + f";{BREAK} ".join(_on_the_line(one, whole) for one in operands) + f" {closing}"
    return usual


def _is_sum(node: ast.expr) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)
