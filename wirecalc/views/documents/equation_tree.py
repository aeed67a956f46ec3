"""An equation as a small tree. latex2mathml reads the LaTeX, and we need few of the elements that it can give."""

from dataclasses import dataclass
from typing import Literal, TypeAlias
from xml.etree import ElementTree

from ..page.html import plain_mathml

WIDE_SPACE = "\u2003"
THIN_SPACE = "\u2009"
_SCRIPTS = {"msub": ["sub"], "msup": ["sup"], "msubsup": ["sub", "sup"]}


@dataclass
class Token:
    kind: Literal["symbol", "number", "sign", "text", "function", "space"]
    text: str


@dataclass
class Row:
    parts: list["Node"]


@dataclass
class Fence:
    """A row between two signs that grow with it, such as brackets."""

    opening: str
    inside: Row
    closing: str


@dataclass
class Root:
    inside: Row


@dataclass
class Barred:
    inside: "Node"


@dataclass
class Fraction:
    top: "Node"
    bottom: "Node"


@dataclass
class Scripted:
    base: "Node"
    scripts: dict[str, "Node"]  # It has "sub", "sup" or both, in that order.


Node: TypeAlias = Token | Row | Fence | Root | Barred | Fraction | Scripted


def tree(latex: str) -> Node:
    return _node(ElementTree.fromstring(plain_mathml(latex)))


def _node(element: ElementTree.Element) -> Node:
    tag = element.tag.rpartition("}")[2]  # The namespace stands before it, in braces.
    parts = [_node(child) for child in element]
    if tag in ("math", "mrow", "mstyle", "msqrt"):
        return _group(element, tag, parts)
    if tag == "mover":
        return Barred(parts[0])
    if tag == "mfrac":
        return Fraction(*parts)
    if tag in _SCRIPTS:
        base, *scripts = parts
        return Scripted(base, dict(zip(_SCRIPTS[tag], scripts, strict=True)))
    return _token(element, tag)


def _group(element: ElementTree.Element, tag: str, parts: list[Node]) -> Node:
    if parts and element[0].get("form") == "prefix":
        return Fence(element[0].text or "", Row(parts[1:-1]), element[-1].text or "")
    if len(parts) > 1 and all(child.get("mathvariant") == "normal" for child in element):
        return Token("text", "".join(child.text or "" for child in element))  # An upright word comes letter by letter.
    return Root(Row(parts)) if tag == "msqrt" else Row(parts)


def _token(element: ElementTree.Element, tag: str) -> Token:
    text = element.text or ""
    if tag == "mspace":
        return Token("space", WIDE_SPACE if element.get("width") == "1em" else THIN_SPACE)
    if tag in ("mi", "mo") and len(text) > 1:
        return Token("function", text)
    if tag == "mtext" or element.get("mathvariant") == "normal":
        return Token("text", text)
    if tag not in ("mi", "mn", "mo"):
        raise TypeError(f"an equation holds <{tag}>, which has no form in Typst or Word")
    if text.isalpha():
        return Token("symbol", text)
    return Token("number" if tag == "mn" else "sign", text)
