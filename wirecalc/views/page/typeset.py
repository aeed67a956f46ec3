"""Arithmetic as LaTeX, by handcalcs.

Given a whole formula, handcalcs can drop brackets and print false mathematics. So it gets one level of the syntax
tree at a time, with a placeholder for everything below, and the levels are put together here.
"""

import ast
import re
import sys
from collections.abc import Callable
from functools import cache, lru_cache
from string import ascii_lowercase

from ...core.formulas.expression import Expression
from ...core.formulas.notation import UNITS
from ...core.values.language import local

BREAK = "\x02"  # This marks where a long line may be split.

# A template has a slot for each name or number. A slot holds its place, and then a name or "number unit".
# The place says whether the term needs brackets there.
_SLOT = re.compile("\x00([-^ ])([^\x01]*)\x01")
_ALONE = " "  # Nothing needs brackets here.
_OPERAND = "-"  # A negative number needs them.
_BASE = "^"  # So does a term with a unit, a power or a prime.

# These are our own, so that the options a user sets for their %%render cells neither reach us nor are changed.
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

# Handcalcs has no sign for these functions, so here is what stands before and after the argument of each.
_FUNCTIONS = {
    "abs": (r"\left| ", r" \right|"),
    "ceil": (r"\left\lceil ", r" \right\rceil"),
    "floor": (r"\left\lfloor ", r" \right\rfloor"),
}
_OPERATORS: dict[type[ast.operator], str] = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*"}
_IN_UNITS = {"²": "^{2}", "³": "^{3}", "⁴": "^{4}", "·": r"\,", "/": "/"}
_COMMANDS = {"log": "ln", "log10": "lg", "minimum": "min", "maximum": "max"}


def typeset(expression: Expression, term: Callable[[str], str], lang: str) -> str:
    """The expression with `term(name)` for each of its quantities."""

    def fill(slot: re.Match[str]) -> str:
        place, key = slot.groups()
        text = term(key) if key in expression.names else number(*key.split(" "), lang=lang)
        signed = text.startswith("-") and place != _ALONE
        compound = place == _BASE and any(part in text for part in (r"\,", "^", "'"))
        return _bracket(text) if signed or compound else text

    return _SLOT.sub(fill, _template(expression))


def number(digits: str, unit: str = "", *, lang: str) -> str:
    """A number that is already rounded, with its unit. Without digits it is the unit alone."""
    mantissa, _, exponent = digits.partition("e")
    sign = "-" if mantissa.startswith("-") else ""
    mantissa = mantissa.removeprefix("-")
    if lang == "da" and "." in mantissa:
        mantissa = rf"\text{{{local(mantissa, lang)}}}"  # As text, the decimal comma leaves no gap.
    text = sign + mantissa
    if exponent:
        text += rf" \cdot 10^{{{int(exponent)}}}"
    if not unit:
        return text
    if unit == "°":
        return text + (r"{}^{\circ}" if exponent else r"^{\circ}")  # LaTeX refuses two superscripts in a row.
    if text:
        text += r"\,"
    return text + _unit(unit)


@cache
def _unit(unit: str) -> str:
    """Where there is a power, each factor stands by itself, so that the power belongs to that factor alone."""
    pieces = re.split("([²³⁴·/])", unit) if re.search("[²³⁴·]", unit) else [unit]
    return "".join(_IN_UNITS.get(piece) or rf"\text{{{piece}}}" for piece in pieces if piece)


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
        sys.setrecursionlimit(limit)  # Handcalcs has set a limit of its own.
    return printed.partition("&=")[2].rpartition(r"\;")[0].strip()


def _level(shape: str, *contents: str) -> str:
    """Typeset a shape such as "{} / {}", and put the contents in its places."""
    names = [f"Z{ascii_lowercase[i // 26]}{ascii_lowercase[i % 26]}" for i in range(len(contents))]
    filling = dict(zip(names, contents, strict=True))
    return re.sub(r"\\mathrm\{(Z[a-z]{2})\}", lambda name: filling[name[1]], _handcalcs(shape.format(*names)))


def _bracket(text: str) -> str:
    return rf"\left( {text} \right)"


def command(function: str) -> str:
    """What LaTeX calls a function."""
    return "\\" + (_COMMANDS.get(function) or re.sub("^a", "arc", function))


def _function(name: str, argument: str) -> str:
    if name not in _FUNCTIONS:
        return f"{command(name)} {_bracket(argument)}"
    opening, closing = _FUNCTIONS[name]
    return opening + argument + closing


class _Levels:
    """Writes the template of a syntax tree in which `names` are the quantities."""

    def __init__(self, names: frozenset[str]) -> None:
        self.names = names

    def latex(self, node: ast.expr, top: bool = False) -> str:
        """Only the `top` level may be split between lines."""
        if atom := self.atom(node, _ALONE):
            return atom
        match node:
            case ast.BinOp(op=ast.Add() | ast.Sub() | ast.Mult()):
                shape, factors = self.flatten(node, first=True)
                level = _level(shape, *["{}"] * len(factors))
                if top:
                    level = re.sub(r" (?=[-+] |\\cdot )", BREAK + " ", level)
                return level.format(*factors)
            case ast.BinOp(left, ast.Div(), right):
                return _level("{} / {}", self.latex(left), self.latex(right))
            case ast.BinOp(base, ast.Pow(), exponent):
                return self.power(base, exponent)
            case ast.UnaryOp(_, operand):
                return "-" + self.operand(operand)
            case ast.Call(ast.Name("sqrt"), [operand]):
                return _level("sqrt({})", self.latex(operand))
            case ast.Call(ast.Name(name), operands) if name != "where":
                return _function(name, r";\ ".join(map(self.latex, operands)))
        raise TypeError(f"{ast.unparse(node)} is not arithmetic")

    def atom(self, node: ast.expr, place: str) -> str:
        """The slot for a name or a number. It is empty for a node that has parts."""
        match node:
            case ast.Name(name) if name in self.names:
                key = name
            case ast.Name("pi"):
                return r"\pi"
            case ast.Name(unit):
                digits = "1" if unit == "deg" else ""  # A degree sign cannot stand alone.
                key = f"{digits} {UNITS[unit][2]}"
            case ast.Constant(value):
                key = f"{value!r} "
            case ast.BinOp(ast.Constant(value), ast.Mult(), ast.Name(unit)) if unit in UNITS.keys() - self.names:
                key = f"{value!r} {UNITS[unit][2]}"
            case _:
                return ""
        return f"\x00{place}{key}\x01"

    def flatten(self, node: ast.expr, first: bool) -> tuple[str, list[str]]:
        """A sum of products as a shape and its factors. Only the left operand of a sum may be a sum unbracketed."""
        if isinstance(node, ast.BinOp) and not self.atom(node, _OPERAND):
            sign = _OPERATORS.get(type(node.op))
            if sign == "*" or (sign and first):
                left_shape, left_factors = self.flatten(node.left, first=sign != "*")
                right_shape, right_factors = self.flatten(node.right, first=False)
                return f"{left_shape} {sign} {right_shape}", left_factors + right_factors
        return "{}", [self.operand(node)]

    def operand(self, node: ast.expr) -> str:
        if atom := self.atom(node, _OPERAND):
            return atom
        is_sum = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)
        if is_sum or isinstance(node, ast.UnaryOp):
            return _bracket(self.latex(node))
        return self.latex(node)

    def power(self, base: ast.expr, exponent: ast.expr) -> str:
        atom = self.atom(base, _BASE)
        power = _level("{} ** {}", atom or self.latex(base), self.exponent(exponent))
        # Handcalcs puts the base in brackets. A slot gets its own when it is filled, if it needs them.
        return power.replace(_bracket(atom), atom, 1) if atom else power

    def exponent(self, node: ast.expr) -> str:
        match node:
            case ast.BinOp(ast.Constant(int(top)), ast.Div(), ast.Constant(int(bottom))):
                return f"{top}/{bottom}"  # A stacked fraction is too small to read up there.
        return self.latex(node)
