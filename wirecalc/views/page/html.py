"""Blocks as HTML. Styles are inline, because Jupyter strips the rest from a saved notebook."""

import re
from base64 import b64encode
from collections.abc import Callable, Iterable
from functools import cache, lru_cache
from html import escape
from importlib.resources import files

from .blocks import Banner, Block, Bullets, Cell, Equations, Heading, Link, Picture, Table, Text
from .palette import COLOURS
from .svg import svg

Mathematics = Callable[[str], str]
_RULE = "1px solid rgba(128,128,128,0.35)"
_NUMBER, _PLACE = re.compile(r"\d+(?:[.,]\d+)?"), "987654321"


def mathjax(latex: str) -> str:
    """Jupyter typesets this, also in a notebook that is not yet trusted. Between blank lines, so does Markdown."""
    return "\n\n$\\displaystyle " + latex.replace("<", r"\lt").replace(">", r"\gt") + "$\n\n"


def by_shape(convert: Mathematics) -> Mathematics:
    """Converts once for each shape of equation, and then only puts the numbers in."""
    shape = lru_cache(maxsize=4096)(lambda latex: convert(latex).split(_PLACE))

    def filled(latex: str) -> str:
        pieces = zip(shape(_NUMBER.sub(_PLACE, latex)), [*_NUMBER.findall(latex), ""], strict=True)
        return "".join(piece + number for piece, number in pieces)

    return filled


def plain_mathml(latex: str) -> str:
    from latex2mathml.converter import convert

    return convert(latex).replace('display="inline"', 'displaystyle="true"')


mathml = by_shape(plain_mathml)  # for a widget or a file: the browser sets this itself, ten times faster


@cache
def maths_font() -> str:
    """A style that carries a maths font; without one, browsers do not stretch roots and brackets."""
    font = b64encode((files(__package__) / "fonts" / "maths.woff2").read_bytes()).decode()
    return (
        f"@font-face{{font-family:wirecalc-maths;src:url(data:font/woff2;base64,{font})}}"
        ".wirecalc math,.wirecalc mtext{font-family:wirecalc-maths,math}.wirecalc math{font-size:1.1em}"
    )


def fragment(blocks: Iterable[Block], mathematics: Mathematics = mathjax) -> str:
    body = "\n".join(_block(block, mathematics) for block in blocks)
    return f'<div class="wirecalc" style="max-width:58em;line-height:1.4">\n{body}\n</div>'


def inline(text: Text) -> str:
    tags = {"": "{}", "italic": "<i>{}</i>", "subscript": "<sub>{}</sub>"}
    html = "".join(tags[style].format(escape(piece)) for piece, style in text.styled())
    if text.verbatim:  # the class keeps Jupyter from reading $...$ as mathematics
        html = f'<span class="mathjax_ignore tex2jax_ignore" style="white-space:pre-wrap">{html}</span>'
    html = f"<b>{html}</b>" if text.bold else html
    return f'<span style="color:{COLOURS[text.tone]}">{html}</span>' if text.tone else html


def _block(block: Block, mathematics: Mathematics) -> str:
    match block:
        case Link():
            return f'<p style="margin:0.4em 0">{_cell(block)}</p>'
        case Heading(text, level, anchor):
            name = "" if anchor is None else f' id="at-{anchor}"'
            return f'<h{level + 2}{name} style="margin:1em 0 0.4em;font-weight:bold">{inline(text)}</h{level + 2}>'
        case Banner(headline, lines):
            style = f"border-left:5px solid {COLOURS[headline.tone]};background-color:rgba(128,128,128,0.1)"
            body = "<br>".join(inline(line) for line in (headline, *lines))
            return f'<div class="verdict" style="{style};padding:0.5em 0.8em;margin:0.5em 0">{body}</div>'
        case Bullets(items):
            return f'<ul style="margin:0.3em 0">{"".join(f"<li>{inline(item)}</li>" for item in items)}</ul>'
        case Table():
            return _table(block)
        case Equations(description, reference, rows, remark):
            aside = " &nbsp; ".join(inline(text) for text in (remark, Text(reference, "muted")) if text)
            body = "".join(
                f'<div style="padding:0.25em 0 0.25em {3.5 if i else 1.5}em">{mathematics(line)}</div>'
                for row in rows
                for i, line in enumerate(row)
            )
            return (
                f'<div style="border-top:{_RULE};padding:0.3em 0;break-inside:avoid">'
                f'<span style="float:right;padding-left:1em">{aside}</span>{inline(description)}'
                f'<div style="clear:both;overflow-x:auto;overflow-y:hidden">{body}</div></div>'
            )
        case Picture():
            return f'<div style="text-align:center;margin:0.5em 0">{svg(block)}</div>'
    return f'<p style="margin:0.4em 0">{inline(block)}</p>'


def _table(table: Table) -> str:
    style = f"text-align:left;padding:0.15em 0.5em;{'border' if table.boxed else 'border-bottom'}:{_RULE}"
    rows = (
        '<tr style="background-color:transparent">'
        + "".join(
            f'<td style="{style};width:{width:.0%}">{_cell(cell)}</td>'
            for cell, width in zip(row, table.widths, strict=True)
        )
        + "</tr>"
        for row in (table.header, *table.rows)
        if row
    )
    return f'<table style="width:100%;border-collapse:collapse;margin:0.6em 0;font-size:1em">{"".join(rows)}</table>'


def _cell(cell: Cell) -> str:
    if isinstance(cell, Link):
        return f'<a href="#at-{cell.anchor}">{inline(cell.text) if cell.text.text else "→"}</a>'
    if isinstance(cell, Text):
        return inline(cell)
    filled = f"height:0.7em;width:{min(max(cell.fraction, 0), 1):.0%};background-color:{COLOURS[cell.label.tone]}"
    track = "display:inline-block;width:45%;background-color:rgba(128,128,128,0.25)"
    return f'<div style="{track}"><div style="{filled}"></div></div> {inline(cell.label).replace(" %", "&nbsp;%")}'
