"""PDF by Typst. The report goes to report.typ as data, so no text of a user's is ever read as markup.

Typst holds a whole document in memory, so a long report is set in parts and then joined.
"""

import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from importlib import import_module
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING, cast

from ...core.values.errors import InputError
from ...core.values.language import say
from ..page.blocks import Chapter, Heading, Link, Report, Table
from ..page.png import font_folder
from .front import Metrics
from .pdf_data import as_json
from .progress import with_progress

if TYPE_CHECKING:
    from pypdf import PageObject, PdfReader, PdfWriter
    from pypdf.generic import ContentStream, Destination, IndirectObject, PdfObject

METRICS = Metrics(page=258, letter=0.152, line=0.41, row=0.045, block=0.2)
PART = 900  # A part ends after this many blocks, which is about 80 pages.
FRONT = 12  # A sheet's first page counts as this many blocks.
# In a process of its own, Typst gives its memory back, and Ctrl+C stops it at once.
_TYPST = """import sys, typst
inputs = {"data": sys.stdin.buffer.read().decode()}
pdf = typst.compile(sys.argv[1], sys_inputs=inputs, font_paths=sys.argv[3:], pdf_tags=sys.argv[2] == "whole")
sys.stdout.buffer.write(pdf)"""


def document(report: Report) -> bytes:
    import_module("typst")  # A missing package is found here, and not by the other process.
    parts = list(_parts(report.chapters))
    if len(parts) > 1:
        return _joined(report, parts)
    return _compile(report, report.cover, report.chapters, pages={}, first=None)


def _parts(chapters: Sequence[Chapter]) -> Iterator[list[Chapter]]:
    part: list[Chapter] = []
    for chapter in chapters:
        if sum(map(_weight, part)) > PART:
            yield part
            part = []
        part.append(chapter)
    yield part


def _weight(chapter: Chapter) -> float:
    """A table counts as one block for each 25 cells."""
    front = () if chapter.one_page else chapter.front
    cells = (len(block.rows) * len(block.widths) / 25 for block in front if isinstance(block, Table))
    return FRONT + len(front) + sum(cells) + len(chapter.rest)


def _joined(report: Report, parts: Sequence[Sequence[Chapter]]) -> bytes:
    """The cover is set last, when the pages that it points to are known."""
    from pypdf import PdfWriter

    # The cover's length does not depend on the page numbers in it, so any numbers do for finding it.
    cover_length = len(_cover(report, dict.fromkeys(_cover_links(report), 1)).pages)
    book = PdfWriter()
    pages: dict[int, int] = {}
    for chapters in with_progress(parts, say("Setting pages"), report.lang):
        first = cover_length + len(book.pages) + 1
        part = _opened(_compile(report, cover=None, chapters=chapters, pages=pages, first=first))
        for anchor, page in zip(_anchors(chapters), _bookmarked_pages(part), strict=True):
            pages[anchor] = first + page
        book.append(part)
    book.merge(0, _cover(report, pages), import_outline=False)
    # With neither cover nor chapters, the template sets one page that holds only the number `first`.
    total = _opened(_compile(report, cover=None, chapters=[], pages={}, first=len(book.pages)))
    _stamp(book, total.pages[0])
    book.add_metadata({"/Title": report.title.text})
    file = BytesIO()
    book.write(file)
    return file.getvalue()


def _cover(report: Report, pages: Mapping[int, int]) -> "PdfReader":
    return _opened(_compile(report, report.cover, chapters=[], pages=pages, first=1))


def _opened(pdf: bytes) -> "PdfReader":
    from pypdf import PdfReader

    return PdfReader(BytesIO(pdf))


def _cover_links(report: Report) -> list[int]:
    """The anchors that the cover points to."""
    if report.cover is None:
        return []
    tables = [block for block in report.cover.front if isinstance(block, Table)]
    return [cell.anchor for table in tables for row in table.rows for cell in row if isinstance(cell, Link)]


def _anchors(chapters: Sequence[Chapter]) -> Iterator[int]:
    """The anchors of the headings, in order. Each of those headings gets a bookmark."""
    for chapter in chapters:
        for block in (chapter.title, *chapter.rest):
            if isinstance(block, Heading) and block.anchor is not None:
                yield block.anchor


def _bookmarked_pages(part: "PdfReader") -> Iterator[int]:
    """The page of each bookmark, counted from 0. A chapter's bookmark is followed by a list of those within it."""
    for item in part.outline:
        marks = item if isinstance(item, list) else [item]
        for mark in marks:
            yield cast(int, part.get_destination_page_number(cast("Destination", mark)))


def _stamp(book: "PdfWriter", stamp: "PageObject") -> None:
    """Put the same page, which holds only the number of pages, over every page of the book."""
    from pypdf.generic import ArrayObject, DictionaryObject, NameObject

    form = _add_stream(
        book,
        cast("ContentStream", stamp.get_contents()).get_data(),
        Resources=stamp["/Resources"].clone(book),
        Type=NameObject("/XObject"),
        Subtype=NameObject("/Form"),
        BBox=stamp.mediabox,
    )
    # The operators q and Q save and restore the graphics state, so that a page's content cannot move the stamp.
    before = _add_stream(book, b"q\n")
    after = _add_stream(book, b"\nQ /Total Do\n")
    for page in book.pages:
        resources = cast(DictionaryObject, page["/Resources"])
        resources.setdefault(NameObject("/XObject"), DictionaryObject())
        forms = cast(DictionaryObject, resources["/XObject"])
        forms[NameObject("/Total")] = form
        page[NameObject("/Contents")] = ArrayObject([before, page.raw_get("/Contents"), after])


def _add_stream(book: "PdfWriter", content: bytes, **entries: "PdfObject") -> "IndirectObject":
    from pypdf.generic import DecodedStreamObject, NameObject

    stream = DecodedStreamObject()
    stream.set_data(content)
    stream.update({NameObject(f"/{key}"): value for key, value in entries.items()})
    return book._add_object(stream)


def _compile(
    report: Report, cover: Chapter | None, chapters: Sequence[Chapter], pages: Mapping[int, int], first: int | None
) -> bytes:
    """`first` is the number of a part's first page, and None for a whole report."""
    # With -P, a typst.py in the working folder is not imported in the place of the library.
    template = Path(__file__).with_name("report.typ")
    command = [sys.executable, "-P", "-c", _TYPST, str(template), "part" if first else "whole", str(font_folder())]
    data = as_json(report, cover, chapters, pages, first)
    done = subprocess.run(command, input=data, capture_output=True, check=False)
    if done.returncode:
        lines = done.stderr.decode(errors="replace").strip().splitlines()
        cause = lines[-1] if lines else str(done.returncode)
        raise InputError({".pdf": say("Typst stopped, perhaps for want of memory: {cause}", cause=cause)})
    return done.stdout
