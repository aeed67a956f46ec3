"""Blocks as HTML. Styles are inline, because Jupyter strips the rest from a saved notebook."""

import re
from base64 import b64encode
from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache
from html import escape
from importlib.resources import files

from .blocks import Banner, Bar, Block, Bullets, Cell, Equations, Heading, Link, Picture, Table, Text
from .palette import COLOURS
from .svg import svg

Mathematics = Callable[[str], str]
_RULE = "1px solid rgba(128,128,128,0.35)"
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_PLACE = "987654321"  # This stands for each number in the shape of an equation.
_TAGS = {"": "{}", "italic": "<i>{}</i>", "subscript": "<sub>{}</sub>"}


def mathjax(latex: str) -> str:
    """Jupyter typesets this, also in a notebook that is not yet trusted. Between blank lines, so does Markdown."""
    return "\n\n$\\displaystyle " + latex.replace("<", r"\lt").replace(">", r"\gt") + "$\n\n"


def by_shape(convert: Mathematics) -> Mathematics:
    """Converts once for each shape of equation, and then only puts the numbers in."""

    @lru_cache(maxsize=4096)
    def between_numbers(shape: str) -> list[str]:
        return convert(shape).split(_PLACE)

    def filled(latex: str) -> str:
        pieces = between_numbers(_NUMBER.sub(_PLACE, latex))
        numbers = [*_NUMBER.findall(latex), ""]
        return "".join(piece + number for piece, number in zip(pieces, numbers, strict=True))

    return filled


def plain_mathml(latex: str) -> str:
    from latex2mathml.converter import convert

    return convert(latex).replace('display="inline"', 'displaystyle="true"')


# A widget or a file uses MathML, which the browser sets itself, ten times faster than MathJax does.
mathml = by_shape(plain_mathml)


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
    html = "".join(_TAGS[style].format(escape(piece)) for piece, style in text.styled())
    if text.verbatim:  # The classes keep Jupyter from reading $...$ as mathematics.
        html = f'<span class="mathjax_ignore tex2jax_ignore" style="white-space:pre-wrap">{html}</span>'
    if text.bold:
        html = f"<b>{html}</b>"
    if text.tone:
        html = f'<span style="color:{COLOURS[text.tone]}">{html}</span>'
    return html


def _block(block: Block, mathematics: Mathematics) -> str:
    match block:
        case Heading(text, level, anchor):
            name = "" if anchor is None else f' id="at-{anchor}"'
            return f'<h{level + 2}{name} style="margin:1em 0 0.4em;font-weight:bold">{inline(text)}</h{level + 2}>'
        case Banner(headline, lines):
            style = f"border-left:5px solid {COLOURS[headline.tone]};background-color:rgba(128,128,128,0.1)"
            body = "<br>".join(inline(line) for line in (headline, *lines))
            return f'<div class="verdict" style="{style};padding:0.5em 0.8em;margin:0.5em 0">{body}</div>'
        case Bullets(items):
            body = "".join(f"<li>{inline(item)}</li>" for item in items)
            return f'<ul style="margin:0.3em 0">{body}</ul>'
        case Table():
            return _table(block)
        case Equations():
            return _equations(block, mathematics)
        case Picture():
            return f'<div style="text-align:center;margin:0.5em 0">{svg(block)}</div>'
    return f'<p style="margin:0.4em 0">{_cell(block)}</p>'


def _equations(block: Equations, mathematics: Mathematics) -> str:
    aside = inline(Text(block.reference, "muted"))
    if block.remark:
        aside = f"{inline(block.remark)} &nbsp; {aside}"
    lines = []
    for row in block.rows:
        for i, line in enumerate(row):
            indent = 1.5 if i == 0 else 3.5
            lines.append(f'<div style="padding:0.25em 0 0.25em {indent}em">{mathematics(line)}</div>')
    return (
        f'<div style="border-top:{_RULE};padding:0.3em 0;break-inside:avoid">'
        f'<span style="float:right;padding-left:1em">{aside}</span>{inline(block.description)}'
        f'<div style="clear:both;overflow-x:auto;overflow-y:hidden">{"".join(lines)}</div></div>'
    )


def _table(table: Table) -> str:
    border = "border" if table.boxed else "border-bottom"
    style = f"text-align:left;padding:0.15em 0.5em;{border}:{_RULE}"
    rows = "".join(_row(row, table.widths, style) for row in table.rows)
    if table.header:  # In print, this stands again at the top of each page.
        rows = f"<thead>{_row(table.header, table.widths, style)}</thead>{rows}"
    return f'<table style="width:100%;border-collapse:collapse;margin:0.6em 0;font-size:1em">{rows}</table>'


def _row(row: Sequence[Cell], widths: Sequence[float], style: str) -> str:
    cells = "".join(
        f'<td style="{style};width:{width:.0%}">{_cell(cell)}</td>' for cell, width in zip(row, widths, strict=True)
    )
    return f'<tr style="background-color:transparent">{cells}</tr>'


def _cell(cell: Cell) -> str:
    if isinstance(cell, Link):
        label = inline(cell.text) if cell.text.text else "→"
        return f'<a href="#at-{cell.anchor}">{label}</a>'
    if isinstance(cell, Bar):
        return _bar(cell)
    return inline(cell)


def _bar(bar: Bar) -> str:
    fraction = min(max(bar.fraction, 0), 1)
    filled = f"height:0.7em;width:{fraction:.0%};background-color:{COLOURS[bar.label.tone]}"
    track = "display:inline-block;width:45%;background-color:rgba(128,128,128,0.25)"
    label = inline(bar.label).replace(" %", "&nbsp;%")
    return f'<div style="{track}"><div style="{filled}"></div></div> {label}'
