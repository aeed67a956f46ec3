"""A report as one HTML file that needs nothing else."""

from html import escape

from ...core.language import tr
from ..page.blocks import COLOURS, Heading, Report, Text
from ..page.html import fragment, inline, mathml, maths_font
from .front import Metrics

METRICS = Metrics(page=252, letter=0.155, line=0.425, row=0.04, block=0.25)  # in print


def document(report: Report) -> bytes:
    body = []
    if report.opening:
        links = (f'<li><a href="#sheet-{i}">{inline(c.title)}</a></li>' for i, c in enumerate(report.chapters))
        contents = fragment([Heading(Text(tr("Contents", report.lang)), 2)])
        body.append(f"<nav>{fragment(report.opening)}{contents}<ol>{''.join(links)}</ol></nav>")
    for i, chapter in enumerate(report.chapters):
        front = fragment([Heading(chapter.title, 1), *chapter.front])
        body.append(f'<section id="sheet-{i}" style="--front:{chapter.size}pt">{front}</section>')
        body.append(f"<section>{fragment(chapter.rest, mathml)}</section>" if chapter.rest else "")
    style = (
        "body{font:14px system-ui,sans-serif;max-width:58em;margin:2em auto;padding:0 1em;color:#1d2025}"
        "h3,h4{break-after:avoid}section+section,nav+section{break-before:page;margin-top:2.5em}"
        f"footer{{margin-top:2em;color:{COLOURS['muted']}}}"
        "@media print{body{font:9pt Calibri,Carlito,'Times New Roman',serif;margin:0;padding:0;max-width:none}"
        "section{font-size:var(--front,9pt)}.wirecalc{max-width:none!important;line-height:1.2!important}"
        "ul{padding-left:1.5em}td{padding:0 .4em!important}h4{margin:.5em 0 .2em!important}sub{line-height:0}"
        "footer{display:none}}"
        f'@page{{size:A4;margin:18mm;@bottom-left{{content:"{report.footer}";font:8pt sans-serif}}'
        '@bottom-right{content:counter(page) " / " counter(pages);font:8pt sans-serif}}'
    )
    head = f'<meta charset="utf-8"><title>{escape(report.title.text)}</title><style>{maths_font()}{style}</style>'
    page = f"{''.join(body)}<footer>{report.footer}</footer>"
    return f'<!DOCTYPE html>\n<html lang="{report.lang}"><head>{head}</head><body>{page}</body></html>\n'.encode(
        errors="replace"
    )
