"""A report as the JSON that report.typ lays out."""

import json
from base64 import b64encode
from collections.abc import Mapping, Sequence
from dataclasses import fields, is_dataclass

from ...core.cases.record import Json
from ...core.values.language import tr
from ..page.blocks import Chapter, Equations, Link, Picture, Report, Text
from ..page.breaking import width
from ..page.palette import COLOURS
from ..page.svg import svg
from . import equations

SHORT = 50  # Equations of at most this many characters stand beside their description.
REMARK = 8  # A remark takes this many characters from them.


def as_json(
    report: Report, cover: Chapter | None, chapters: Sequence[Chapter], pages: Mapping[int, int], first: int | None
) -> bytes:
    """`pages` has the page of each anchor in another part. `first` is a part's first page, or None for a whole."""
    content = {
        "title": report.title,
        "lang": report.lang,
        "footer": report.footer,
        "cover": cover,
        "chapters": chapters,
        "first": first,
        "colours": COLOURS,
        "logo": _as_svg(report.logo) if report.logo else "",
        "page": tr("page", report.lang),
        "of": tr("of", report.lang),
    }
    return json.dumps(content, default=lambda item: _entry(item, pages)).encode()


def _entry(item: object, pages: Mapping[int, int]) -> Json:
    """A chapter, block or cell, with its class under "is". The encoder asks again for those within it."""
    if isinstance(item, Text):
        return {"is": "Text", "pieces": item.styled(), "tone": item.tone, "bold": item.bold}
    if isinstance(item, Picture):
        return {"is": "Picture", "svg": svg(item), "width": item.width}
    if not is_dataclass(item):
        raise TypeError(item)
    entry: Json = {"is": type(item).__name__} | {field.name: getattr(item, field.name) for field in fields(item)}
    if isinstance(item, Equations):
        room = SHORT - REMARK if item.remark else SHORT
        entry["rows"] = [[equations.typst(line) for line in row] for row in item.rows]
        entry["short"] = all(width(line) <= room for row in item.rows for line in row)
    if isinstance(item, Link):
        entry["page"] = pages.get(item.anchor)
    return entry


def _as_svg(png: bytes) -> str:
    """SVG is text, and so can go through JSON. A PNG file has its size at a fixed place in its header."""
    size = f'width="{int.from_bytes(png[16:20])}" height="{int.from_bytes(png[20:24])}"'
    image = f'<image {size} href="data:image/png;base64,{b64encode(png).decode()}"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{image}</svg>'
