"""Equations for Typst, Word and plain text. latex2mathml reads the LaTeX, of which we need few elements."""

import json
import re
from html import escape
from typing import Any
from xml.etree import ElementTree

from ..page.html import by_shape, plain_mathml

_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math" w:cs="Cambria Math"/></w:rPr>'
_SCRIPTS = {"msub": ["sub"], "msup": ["sup"], "msubsup": ["sub", "sup"]}


def _read(node: Any) -> tuple[str, Any]:
    """As (kind, content). A row is a list of these, and a fence a row between its two signs."""
    tag, text = node.tag.rpartition("}")[2], node.text or ""
    parts = [_read(child) for child in node]
    if tag in ("math", "mrow", "mstyle", "msqrt"):
        if len(node) and node[0].get("form") == "prefix":
            return "fence", (node[0].text, ("row", parts[1:-1]), node[-1].text)
        if len(node) > 1 and all(child.get("mathvariant") == "normal" for child in node):
            return "text", "".join(child.text for child in node)
        return ("root", ("row", parts)) if tag == "msqrt" else ("row", parts)
    if tag == "mfrac" or tag in _SCRIPTS:
        return tag, parts
    if tag == "mspace":
        return "space", "\u2003" if node.get("width") == "1em" else "\u2009"
    if tag in ("mi", "mo") and len(text) > 1:
        return "function", text
    if tag == "mtext" or node.get("mathvariant") == "normal":
        return "text", text
    if tag not in ("mi", "mn", "mo"):
        raise TypeError(f"an equation holds <{tag}>, which has no form in Typst or Word")
    return ("symbol" if text.isalpha() else "sign" if tag != "mn" else "number"), text


def _typst(node: tuple[str, Any]) -> str:
    match node:
        case "row", parts:
            pieces = [_typst(part) for part in parts]
            # A space in the source would widen the gap beside a text, so there is one only where it parts two names.
            return (
                "".join(
                    " " * (i > 0 and pieces[i - 1][-1:].isalnum() and piece[:1].isalnum()) + piece
                    for i, piece in enumerate(pieces)
                )
                or '""'
            )
        case "fence", (opening, inside, closing):
            return f"lr(\\{opening} {_typst(inside)} \\{closing})"
        case "root", inside:
            return f"sqrt({_typst(inside)})"
        case "mfrac", (top, bottom):
            return f"frac({_typst(top)}, {_typst(bottom)})"
        case kind, (base, *scripts) if kind in _SCRIPTS:
            places = (
                f"{'b' if place == 'sub' else 't'}: {_typst(script)}"
                for place, script in zip(_SCRIPTS[kind], scripts, strict=True)
            )
            return f"attach({_typst(base)}, {', '.join(places)})"
        case "space", space:
            return "#h(1em);" if space == "\u2003" else "#h(0.17em);"
        case "function", name:
            return f'op("{name}")'
        case "text", text:
            return json.dumps(text, ensure_ascii=False)
        case "sign", sign:
            return {"·": "⋅"}.get(sign, f"\\{sign}" if sign.isascii() else sign)
    return node[1]


def _omml(node: tuple[str, Any]) -> str:
    def within(tag: str, *contents: str) -> str:
        return f"<m:{tag}>{''.join(contents)}</m:{tag}>"

    match node:
        case "row", parts:
            return "".join(map(_omml, parts))
        case "fence", (opening, inside, closing):
            return within(
                "d",
                within("dPr", f'<m:begChr m:val="{opening}"/><m:endChr m:val="{closing}"/>'),
                within("e", _omml(inside)),
            )
        case "root", inside:
            return within("rad", within("radPr", '<m:degHide m:val="on"/>'), "<m:deg/>", within("e", _omml(inside)))
        case "mfrac", (top, bottom):
            return within("f", within("num", _omml(top)), within("den", _omml(bottom)))
        case kind, (base, *scripts) if kind in _SCRIPTS:
            places = (within(place, _omml(script)) for place, script in zip(_SCRIPTS[kind], scripts, strict=True))
            return within("s" + "".join(map(str.title, _SCRIPTS[kind])), within("e", _omml(base)), *places)
    kind, text = node
    # Word sets plain text in the paragraph's font unless the run names another.
    is_plain = kind in ("text", "space", "function") or text in ("∘", "′")
    style = "<m:rPr><m:nor/></m:rPr>" if is_plain else ""
    return within("r", style, _FONT, f'<m:t xml:space="preserve">{escape(text.replace("·", "⋅"))}</m:t>')


def _plain(node: tuple[str, Any]) -> str:
    def whole(part: tuple[str, Any]) -> str:
        text = _plain(part)
        return text if re.fullmatch(r"[\w.,]+", text) else f"({text})"

    match node:
        case "row", parts:
            return "".join(map(_plain, parts))
        case "fence", (opening, inside, closing):
            return opening + _plain(inside) + closing
        case "root", inside:
            return f"√({_plain(inside)})"
        case "mfrac", (top, bottom):
            return f"({whole(top)}/{whole(bottom)})"
        case kind, (base, *scripts) if kind in _SCRIPTS:
            marked = zip(_SCRIPTS[kind], scripts, strict=True)
            text = _plain(base) + "".join(("_" if at == "sub" else "^") + whole(script) for at, script in marked)
            return text.replace("^(∘)", "°")
        case "space", _:
            return " "
        case "sign", sign if sign in "=+−·<>≤≥":
            return f" {sign} "
    return node[1]


def _tree(latex: str) -> tuple[str, Any]:
    return _read(ElementTree.fromstring(plain_mathml(latex)))


plain = by_shape(lambda latex: _plain(_tree(latex)).strip())
typst = by_shape(lambda latex: _typst(_tree(latex)))
# LibreOffice shows an error for an equation that starts with = or ·, so each gets a blank to start with.
omml = by_shape(lambda latex: _omml(("row", [("text", " "), _tree(latex)])))
