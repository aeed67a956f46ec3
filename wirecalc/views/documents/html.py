"""A report as one HTML file that needs nothing else."""

from base64 import b64encode
from html import escape

from ...core.values.language import tr
from ..page.blocks import Report, printable
from ..page.html import fragment, mathml, maths_font
from ..page.palette import COLOURS
from .front import Metrics

METRICS = Metrics(page=252, letter=0.155, line=0.425, row=0.04, block=0.25)  # in print


def document(report: Report) -> bytes:
    body, pages, lang = [], [], report.lang
    logo = f'<img alt="" style="float:right;height:9mm" src="data:image/png;base64,{b64encode(report.logo).decode()}">'
    for i, chapter in enumerate(filter(None, [report.cover, *report.chapters])):
        front, own = fragment([chapter.title, *chapter.front]), f"page:p{i}"
        body.append(
            f'<section style="{own};--front:{chapter.size}pt">{logo * bool(report.logo and not i)}{front}</section>'
        )
        body.append(f'<section style="{own}">{fragment(chapter.rest, mathml)}</section>' if chapter.rest else "")
        header = "".join(c if c.isalnum() else f"\\{ord(c):06x}" for c in printable(chapter.header.text))
        pages.append(f'@page p{i}{{@top-left{{content:"{header}";font:8pt sans-serif}}}}')
    style = (
        "body{font:14px system-ui,sans-serif;max-width:58em;margin:2em auto;padding:0 1em;color:#1d2025}"
        "h3,h4{break-after:avoid}section+section{break-before:page;margin-top:2.5em}"
        f"footer{{margin-top:2em;color:{COLOURS['muted']}}}"
        "@media print{body{font:9pt Calibri,Carlito,'Times New Roman',serif;margin:0;padding:0;max-width:none}"
        "section{font-size:var(--front,9pt)}.wirecalc{max-width:none!important;line-height:1.2!important}"
        "ul{padding-left:1.5em}td{padding:0 .4em!important}h4{margin:.5em 0 .2em!important}sub{line-height:0}"
        "footer{display:none}}"
        f'@page{{size:A4;margin:18mm;@bottom-left{{content:"{report.footer}";font:8pt sans-serif}}'
        f'@bottom-right{{content:"{tr("page", lang)} " counter(page) " {tr("of", lang)} " counter(pages);'
        f"font:8pt sans-serif}}}}{''.join(pages)}"
    )
    head = f'<meta charset="utf-8"><title>{escape(report.title.text)}</title><style>{maths_font()}{style}</style>'
    page = f"{''.join(body)}<footer>{report.footer}</footer>"
    return f'<!DOCTYPE html>\n<html lang="{report.lang}"><head>{head}</head><body>{page}</body></html>\n'.encode(
        errors="replace"
    )
