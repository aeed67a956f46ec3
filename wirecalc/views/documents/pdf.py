"""PDF by Typst. The report goes to report.typ as data, so no text of a user's is ever read as markup.

Typst holds a whole document in memory, so a long report is set in parts and then joined.
"""

import json
import subprocess
import sys
from base64 import b64encode
from collections.abc import Iterator, Sequence
from dataclasses import fields, is_dataclass
from importlib import import_module
from io import BytesIO
from pathlib import Path
from typing import Any

from ...core.values.errors import InputError
from ...core.values.language import say, tr
from ..page.blocks import Chapter, Equations, Heading, Link, Picture, Report, Table, Text
from ..page.equations import width
from ..page.palette import COLOURS
from ..page.png import font_folder
from ..page.svg import svg
from . import equations
from .front import Metrics
from .progress import with_progress

METRICS = Metrics(page=258, letter=0.152, line=0.41, row=0.045, block=0.2)
SHORT = 50  # characters; equations no longer than this stand beside their description
PART = 900  # blocks; about 80 pages
# In a process of its own, Typst gives its memory back, and Ctrl+C stops it at once.
_TYPST = """import sys, typst
inputs = {"data": sys.stdin.buffer.read().decode()}
pdf = typst.compile(sys.argv[1], sys_inputs=inputs, font_paths=sys.argv[3:], pdf_tags=sys.argv[2] == "whole")
sys.stdout.buffer.write(pdf)"""


def document(report: Report) -> bytes:
    import_module("typst")  # a missing package is found here, and not by the other process
    parts = list(_parts(report.chapters))
    if len(parts) <= 1:
        return _compile(report, report.cover, report.chapters, {}, None)
    from pypdf import PdfReader, PdfWriter

    def read(chapters: Sequence[Chapter], first: int, pages: dict[int, int]) -> Any:
        return PdfReader(BytesIO(_compile(report, None if chapters else report.cover, chapters, pages, first)))

    # The cover's length does not depend on the page numbers in it.
    start = len(read([], 1, dict.fromkeys(_links(report), 1)).pages)
    book, pages = PdfWriter(), dict[int, int]()
    for chapters in with_progress(parts, say("Setting pages"), report.lang):
        part = read(chapters, first := start + len(book.pages) + 1, pages)
        marks = (mark for item in part.outline for mark in (item if isinstance(item, list) else [item]))
        anchors = (
            b.anchor for c in chapters for b in (c.title, *c.rest) if isinstance(b, Heading) and b.anchor is not None
        )
        pages |= {
            anchor: first + part.get_destination_page_number(mark) for anchor, mark in zip(anchors, marks, strict=True)
        }
        book.append(part)
    book.merge(0, read([], 1, pages), import_outline=False)
    _stamp(book, PdfReader(BytesIO(_compile(report, None, [], {}, len(book.pages)))).pages[0])
    book.add_metadata({"/Title": report.title.text})
    book.write(file := BytesIO())
    return file.getvalue()


def _parts(chapters: Sequence[Chapter]) -> Iterator[list[Chapter]]:
    part: list[Chapter] = []
    for chapter in chapters:
        if sum(12 + len(other.rest) for other in part) > PART:
            yield part
            part = []
        part.append(chapter)
    yield part


def _links(report: Report) -> Iterator[int]:
    tables = (block for block in (report.cover.front if report.cover else ()) if isinstance(block, Table))
    return (cell.anchor for table in tables for row in table.rows for cell in row if isinstance(cell, Link))


def _stamp(book: Any, page: Any) -> None:
    """Put the same page, which holds only the number of pages, over every page of the book."""
    from pypdf.generic import ArrayObject, DecodedStreamObject, DictionaryObject, NameObject

    def stream(content: bytes, **entries: Any) -> Any:
        made = DecodedStreamObject()
        made.set_data(content)
        made.update({NameObject(f"/{key}"): value for key, value in entries.items()})
        return book._add_object(made)

    kind = {"Type": NameObject("/XObject"), "Subtype": NameObject("/Form"), "BBox": page.mediabox}
    form = stream(page.get_contents().get_data(), Resources=page["/Resources"].clone(book), **kind)
    before, after = stream(b"q\n"), stream(b"\nQ /Total Do\n")
    for own in book.pages:
        own["/Resources"].setdefault(NameObject("/XObject"), DictionaryObject())
        own["/Resources"]["/XObject"][NameObject("/Total")] = form
        own[NameObject("/Contents")] = ArrayObject([before, own.raw_get("/Contents"), after])


def _compile(
    report: Report, cover: Chapter | None, chapters: Sequence[Chapter], pages: dict[int, int], first: int | None
) -> bytes:
    """`first` is the number of a part's first page, and None for a whole report. With no content, it is the stamp."""

    def data(item: Any) -> Any:
        if isinstance(item, Text):
            return {"is": "Text", "pieces": item.styled(), "tone": item.tone, "bold": item.bold}
        if isinstance(item, Picture):
            return {"is": "Picture", "svg": svg(item), "width": item.width}
        if not is_dataclass(item):
            raise TypeError(item)
        entry = {"is": type(item).__name__} | {field.name: getattr(item, field.name) for field in fields(item)}
        if isinstance(item, Equations):
            entry["rows"] = [[equations.typst(line) for line in row] for row in item.rows]
            entry["short"] = all(width(line) <= SHORT - 8 * bool(item.remark) for row in item.rows for line in row)
        return entry | {"page": pages.get(item.anchor)} if isinstance(item, Link) else entry

    content = {name: getattr(report, name) for name in ("title", "lang", "footer")}
    content |= {"cover": cover, "chapters": chapters, "first": first, "colours": COLOURS, "logo": _wrapped(report.logo)}
    content |= {"page": tr("page", report.lang), "of": tr("of", report.lang)}
    template = Path(__file__).with_name("report.typ")
    command = [sys.executable, "-c", _TYPST, str(template), "part" if first else "whole", str(font_folder())]
    done = subprocess.run(command, input=json.dumps(content, default=data).encode(), capture_output=True, check=False)
    if done.returncode:
        cause = done.stderr.decode(errors="replace").strip().splitlines()[-1:] or [str(done.returncode)]
        raise InputError({".pdf": say("Typst stopped, perhaps for want of memory: {cause}", cause=cause[0])})
    return done.stdout


def _wrapped(png: bytes) -> str:
    """As SVG, which is text and so can go through JSON."""
    size = f'width="{int.from_bytes(png[16:20])}" height="{int.from_bytes(png[20:24])}"'
    image = f'<image {size} href="data:image/png;base64,{b64encode(png).decode()}"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{image}</svg>' if png else ""
