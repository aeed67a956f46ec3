"""A report as one HTML file that needs nothing else."""

from base64 import b64encode
from html import escape

from ...core.values.language import tr
from ..page.blocks import Chapter, Report, printable
from ..page.html import fragment, mathml, maths_font
from ..page.palette import COLOURS
from .front import Metrics

METRICS = Metrics(page=252, letter=0.155, line=0.425, row=0.04, block=0.25)  # These hold in print.
_STYLE = (
    "body{font:14px system-ui,sans-serif;max-width:58em;margin:2em auto;padding:0 1em;color:#1d2025}"
    "h3,h4{break-after:avoid}section+section{break-before:page;margin-top:2.5em}"
    f"footer{{margin-top:2em;color:{COLOURS['muted']}}}"
    "@media print{body{font:9pt Calibri,Carlito,'Times New Roman',serif;margin:0;padding:0;max-width:none}"
    "section{font-size:var(--front,9pt)}.wirecalc{max-width:none!important;line-height:1.2!important}"
    "ul{padding-left:1.5em}td{padding:0 .4em!important}h4{margin:.5em 0 .2em!important}sub{line-height:0}"
    "footer{display:none}}"
)


def document(report: Report) -> bytes:
    chapters = report.all_chapters()
    sections = "".join(
        _sections(chapter, number, logo=report.logo if number == 0 else b"") for number, chapter in enumerate(chapters)
    )
    headers = "".join(_page_header(chapter, number) for number, chapter in enumerate(chapters))
    style = maths_font() + _STYLE + _page_footer(report) + headers
    head = f'<meta charset="utf-8"><title>{escape(report.title.text)}</title><style>{style}</style>'
    body = f"{sections}<footer>{report.footer}</footer>"
    page = f'<!DOCTYPE html>\n<html lang="{report.lang}"><head>{head}</head><body>{body}</body></html>\n'
    return page.encode(errors="replace")


def _sections(chapter: Chapter, number: int, logo: bytes) -> str:
    """The chapter's first page and its rest. In print, both use the kind of page that has the chapter's header."""
    front = fragment([chapter.title, *chapter.front], mathml)
    if logo:
        source = f"data:image/png;base64,{b64encode(logo).decode()}"
        front = f'<img alt="" style="float:right;height:9mm" src="{source}">{front}'
    sections = f'<section style="page:p{number};--front:{chapter.size}pt">{front}</section>'
    if chapter.rest:
        sections += f'<section style="page:p{number}">{fragment(chapter.rest, mathml)}</section>'
    return sections


def _page_header(chapter: Chapter, number: int) -> str:
    # The header is a user's text. With all but letters and digits escaped, it cannot end the string or the style.
    escaped = "".join(
        character if character.isalnum() else f"\\{ord(character):06x}" for character in printable(chapter.header.text)
    )
    return f'@page p{number}{{@top-left{{content:"{escaped}";font:8pt sans-serif}}}}'


def _page_footer(report: Report) -> str:
    numbers = f'"{tr("page", report.lang)} " counter(page) " {tr("of", report.lang)} " counter(pages)'
    return (
        f'@page{{size:A4;margin:18mm;@bottom-left{{content:"{report.footer}";font:8pt sans-serif}}'
        f"@bottom-right{{content:{numbers};font:8pt sans-serif}}}}"
    )
