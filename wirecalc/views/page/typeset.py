"""Arithmetic as LaTeX, by handcalcs.

Given a whole formula, handcalcs can drop brackets and print false mathematics. So it gets one level of the syntax
tree at a time, with a placeholder for everything below, and the levels are put together here.
"""

import ast
import re
import sys
from collections.abc import Callable
from functools import cache, lru_cache

from ...core.formulas.expression import Expression
from ...core.formulas.notation import OF_PLAIN_NUMBERS, UNITS
from ...core.values.language import local

BREAK = "\x02"  # where a long line may be split
_SLOT = re.compile("\x00([-^ ])([^\x01]*)\x01")  # how tightly it stands, and a name or "number unit"

# Private, so that the options a user sets for their own %%render cells neither reach us nor are changed.
_CONFIG = {
    "decimal_separator": ".",
    "latex_block_start": "",
    "latex_block_end": "",
    "math_environment_start": "aligned",
    "math_environment_end": "aligned",
    "line_break": r"\\",
    "use_scientific_notation": False,
    "display_precision": 3,
    "underscore_subscripts": True,
    "greek_exclusions": [],
    "param_columns": 3,
    "preferred_string_formatter": "L",
    "custom_symbols": {},
    "custom_brackets": {},
}

# What handcalcs has no sign for.
_FUNCTIONS = {
    "abs": (r"\left| ", r" \right|"),
    "ceil": (r"\left\lceil ", r" \right\rceil"),
    "floor": (r"\left\lfloor ", r" \right\rfloor"),
}
_FUNCTIONS |= {
    name: (rf"\{'ln' if name == 'log' else re.sub('^a', 'arc', name)} \left( ", r" \right)")
    for name in OF_PLAIN_NUMBERS
}


def typeset(expression: Expression, term: Callable[[str], str], lang: str) -> str:
    """The expression with `term(name)` for each of its quantities."""

    def fill(slot: re.Match[str]) -> str:
        place, key = slot.groups()
        text = term(key) if key in expression.names else number(*key.split(" "), lang=lang)
        signed = text.startswith("-") and place != " "
        compound = place == "^" and any(part in text for part in (r"\,", "^", "'"))
        return _bracket(text) if signed or compound else text

    return _SLOT.sub(fill, _template(expression))


def number(digits: str, unit: str = "", *, lang: str) -> str:
    mantissa, _, exponent = digits.partition("e")
    sign, mantissa = ("-", mantissa[1:]) if mantissa.startswith("-") else ("", mantissa)
    text = sign + (rf"\text{{{local(mantissa, lang)}}}" if lang == "da" and "." in mantissa else mantissa)
    if exponent:
        text += rf" \cdot 10^{{{int(exponent)}}}"
    if unit in ("", "°"):
        return text + ("{}^{\\circ}" if exponent else "^{\\circ}") * len(unit)
    power = {"²": "^{2}", "³": "^{3}", "⁴": "^{4}"}.get(unit[-1], "")
    return (text + r"\," if text else "") + rf"\text{{{unit.rstrip('²³⁴')}}}{power}"


@lru_cache(maxsize=4096)
def _template(expression: Expression) -> str:
    return _Levels(expression.names).latex(expression.tree, top=True)


@cache
def _handcalcs(source: str) -> str:
    from handcalcs.handcalcs import latex

    limit = sys.getrecursionlimit()
    try:
        printed = latex(f"# symbolic\ny = {source}", {"y": 0}, "symbolic", dict(_CONFIG))
    finally:
        sys.setrecursionlimit(limit)  # handcalcs sets its own
    return printed.partition("&=")[2].rpartition(r"\;")[0].strip()


def _level(shape: str, *contents: str) -> str:
    """Typeset a shape such as "{} / {}", and put the contents in its places."""
    names = [f"Z{chr(97 + i // 26)}{chr(97 + i % 26)}" for i in range(len(contents))]
    filling = dict(zip(names, contents, strict=True))
    return re.sub(r"\\mathrm\{(Z[a-z]{2})\}", lambda name: filling[name[1]], _handcalcs(shape.format(*names)))


def _bracket(text: str) -> str:
    return rf"\left( {text} \right)"


class _Levels:
    def __init__(self, names: frozenset[str]) -> None:
        self.names = names

    def latex(self, node: ast.expr, top: bool = False) -> str:
        if atom := self.atom(node, " "):
            return atom
        match node:
            case ast.BinOp(op=ast.Add() | ast.Sub() | ast.Mult()):
                shape, factors = self.flatten(node, first=True)
                level = _level(shape, *["{}"] * len(factors))
                level = re.sub(r" (?=[-+] |\\cdot )", BREAK + " ", level) if top else level
                return level.format(*factors)
            case ast.BinOp(left, ast.Div(), right):
                return _level("{} / {}", self.latex(left), self.latex(right))
            case ast.BinOp(base, ast.Pow(), exponent):
                atom = self.atom(base, "^")
                power = _level("{} ** {}", atom or self.latex(base), self.exponent(exponent))
                return power.replace(_bracket(atom), atom, 1) if atom else power
            case ast.UnaryOp(_, operand):
                return "-" + self.operand(operand)
            case ast.Call(ast.Name("sqrt"), [operand]):
                return _level("sqrt({})", self.latex(operand))
            case ast.Call(ast.Name(name), [operand]):
                return self.latex(operand).join(_FUNCTIONS[name])
        raise TypeError(f"{ast.unparse(node)} is not arithmetic")

    def atom(self, node: ast.expr, place: str) -> str:
        match node:
            case ast.Name(name) if name in self.names:
                key = name
            case ast.Name("pi"):
                return r"\pi"
            case ast.Name(unit):
                key = f"{'1' if unit == 'deg' else ''} {UNITS[unit][2]}"
            case ast.Constant(value):
                key = f"{value!r} "
            case ast.BinOp(ast.Constant(value), ast.Mult(), ast.Name(unit)) if unit in UNITS.keys() - self.names:
                key = f"{value!r} {UNITS[unit][2]}"
            case _:
                return ""
        return f"\x00{place}{key}\x01"

    def flatten(self, node: ast.expr, first: bool) -> tuple[str, list[str]]:
        """A sum of products as a shape and its factors. Only the left operand of a sum may be a sum unbracketed."""
        if isinstance(node, ast.BinOp) and not self.atom(node, "-"):
            sign = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*"}.get(type(node.op))
            if sign == "*" or (sign and first):
                left, right = self.flatten(node.left, sign != "*"), self.flatten(node.right, False)
                return f"{left[0]} {sign} {right[0]}", left[1] + right[1]
        return "{}", [self.operand(node)]

    def operand(self, node: ast.expr) -> str:
        loose = isinstance(node, ast.UnaryOp) or isinstance(getattr(node, "op", None), ast.Add | ast.Sub)
        return self.atom(node, "-") or (_bracket(self.latex(node)) if loose else self.latex(node))

    def exponent(self, node: ast.expr) -> str:
        match node:
            case ast.BinOp(ast.Constant(int(top)), ast.Div(), ast.Constant(int(bottom))):
                return f"{top}/{bottom}"  # a stacked fraction is too small to read up there
        return self.latex(node)
