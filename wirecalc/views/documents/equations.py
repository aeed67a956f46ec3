"""Equations for Typst, for Word and as plain text. `typst`, `omml` and `plain` each take a line of LaTeX."""

import json
import re
from html import escape

from ...core.values.symbols import MACRON
from ..page.html import by_shape
from .equation_tree import WIDE_SPACE, Barred, Fence, Fraction, Node, Root, Row, Scripted, Token, tree

_TYPST_SCRIPTS = {"sub": "b", "sup": "t"}
_PLAIN_SCRIPTS = {"sub": "_", "sup": "^"}
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math" w:cs="Cambria Math"/></w:rPr>'


@by_shape
def typst(latex: str) -> str:
    return _typst(tree(latex))


@by_shape
def omml(latex: str) -> str:
    # LibreOffice shows an error for an equation that starts with = or ·, so each gets a blank to start with.
    return _omml(Row([Token("text", " "), tree(latex)]))


@by_shape
def plain(latex: str) -> str:
    return _plain(tree(latex)).strip()


def _typst(node: Node) -> str:
    match node:
        case Row(parts):
            return _typst_row(parts)
        case Fence(opening, inside, closing):
            return f"lr(\\{opening} {_typst(inside)} \\{closing})"
        case Root(inside):
            return f"sqrt({_typst(inside)})"
        case Barred(inside):
            return f"overline({_typst(inside)})"
        case Fraction(top, bottom):
            return f"frac({_typst(top)}, {_typst(bottom)})"
        case Scripted(base, scripts):
            places = (f"{_TYPST_SCRIPTS[place]}: {_typst(script)}" for place, script in scripts.items())
            return f"attach({_typst(base)}, {', '.join(places)})"
    return _typst_token(node)


def _typst_row(parts: list[Node]) -> str:
    pieces = []
    previous = ""
    for piece in map(_typst, parts):
        # A space in the source would widen the gap beside a text, so there is one only where it parts two names.
        if previous[-1:].isalnum() and piece[:1].isalnum():
            pieces.append(" ")
        pieces.append(piece)
        previous = piece
    return "".join(pieces) or '""'


def _typst_token(token: Token) -> str:
    match token:
        case Token("space", space):
            return "#h(1em);" if space == WIDE_SPACE else "#h(0.17em);"
        case Token("function", name):
            return f'op("{name}")'
        case Token("text", text):
            return json.dumps(text, ensure_ascii=False)
        case Token("sign", "·"):
            return "⋅"  # This is the dot operator, and the other is the middle dot of running text.
        case Token("sign", sign) if sign.isascii():
            return f"\\{sign}"
    return token.text


def _omml(node: Node) -> str:
    match node:
        case Row(parts):
            return "".join(map(_omml, parts))
        case Fence(opening, inside, closing):
            signs = f'<m:begChr m:val="{opening}"/><m:endChr m:val="{closing}"/>'
            return _within("d", _within("dPr", signs), _within("e", _omml(inside)))
        case Root(inside):
            no_degree = _within("radPr", '<m:degHide m:val="on"/>') + "<m:deg/>"
            return _within("rad", no_degree, _within("e", _omml(inside)))
        case Barred(inside):
            return _within("bar", _within("barPr", '<m:pos m:val="top"/>'), _within("e", _omml(inside)))
        case Fraction(top, bottom):
            return _within("f", _within("num", _omml(top)), _within("den", _omml(bottom)))
        case Scripted(base, scripts):
            tag = "s" + "".join(place.title() for place in scripts)  # This gives sSub, sSup or sSubSup.
            places = (_within(place, _omml(script)) for place, script in scripts.items())
            return _within(tag, _within("e", _omml(base)), *places)
    return _omml_token(node)


def _omml_token(token: Token) -> str:
    # LibreOffice drops a whole line for a bracket that is closed on another, unless that bracket is plain text.
    is_plain = token.kind in ("text", "space", "function") or token.text in set("∘′()[]|∣⌈⌉⌊⌋")
    style = "<m:rPr><m:nor/></m:rPr>" if is_plain else ""
    text = escape(token.text.replace("·", "⋅"))
    # Word sets plain text in the paragraph's font unless the run names another.
    return _within("r", style, _FONT, f'<m:t xml:space="preserve">{text}</m:t>')


def _within(tag: str, *contents: str) -> str:
    return f"<m:{tag}>{''.join(contents)}</m:{tag}>"


def _plain(node: Node) -> str:
    match node:
        case Row(parts):
            return "".join(map(_plain, parts))
        case Fence(opening, inside, closing):
            return opening + _plain(inside) + closing
        case Root(inside):
            return f"√({_plain(inside)})"
        case Barred(inside):
            return _plain(inside) + MACRON
        case Fraction(top, bottom):
            return f"({_plain_operand(top)}/{_plain_operand(bottom)})"
        case Scripted(base, scripts):
            marked = "".join(_PLAIN_SCRIPTS[place] + _plain_operand(script) for place, script in scripts.items())
            return (_plain(base) + marked).replace("^(∘)", "°")
        case Token("space"):
            return " "
        case Token("sign", sign) if sign in "=+−·<>≤≥":
            return f" {sign} "
    return node.text


def _plain_operand(node: Node) -> str:
    """It gets brackets unless it is one name or number."""
    text = _plain(node)
    return text if re.fullmatch(r"[\w.,]+", text) else f"({text})"
