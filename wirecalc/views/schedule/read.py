"""Gets the cells out of a file, however it was saved, or out of a DataFrame."""

import codecs
import csv
from collections.abc import Iterator
from io import StringIO
from pathlib import Path
from typing import Any

import numpy as np

from ...core.errors import reason
from ...core.inputs import not_given
from ...core.language import say
from . import workbooks
from .cells import Cells, Row, Score, scores, within_limit

MOST_BYTES = 50_000_000
_MARKS = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF8: "utf-8-sig", b"\xff\xfe": "utf-16", b"\xfe\xff": "utf-16"}
_END = "end of the file"


def read(table: Any, score: Score, worksheet: str | None) -> Cells:
    """Raises ValueError with a sentence about the table."""
    if not isinstance(table, Path):
        return Cells(within_limit(_frame(table)))
    try:
        if table.stat().st_size > MOST_BYTES:
            raise ValueError(say("is larger than the limit of {most} MB. Split it.", most=MOST_BYTES // 10**6))
        content = table.read_bytes()
    except OSError as error:
        raise ValueError(say("cannot be read: {cause}.", cause=error.strerror)) from None
    if content.startswith((workbooks.ZIP, workbooks.XLS)):
        return workbooks.read(content, score, worksheet)
    return _text(content, score)


def _frame(frame: Any) -> Iterator[Row]:
    """Its first row is number 1."""

    def plain(cell: Any) -> Any:
        if isinstance(cell, np.floating):
            cell = float(str(cell))  # a float32 is the number that it prints as
        return None if not_given(cell) else cell.item() if isinstance(cell, np.integer | np.bool_) else cell

    if any(frame.index.names) or frame.index.dtype.kind not in "iu":
        frame = frame.reset_index(allow_duplicates=True)
    for level in range(frame.columns.nlevels):
        titles = frame.columns.get_level_values(level)
        yield 0, [None if str(title).startswith("Unnamed: ") else str(title) for title in titles]
    columns = (frame.iloc[:, i].array for i in range(frame.shape[1]))
    yield from enumerate(([plain(cell) for cell in row] for row in zip(*columns, strict=True)), 1)


def _decode(content: bytes) -> str:
    encodings = [name for mark, name in _MARKS.items() if content.startswith(mark)][:1]
    if not encodings and 4 * content[:200].count(0) > len(content[:200]):
        encodings = ["utf-16-be" if content[:200:2].count(0) > content[1:200:2].count(0) else "utf-16-le"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            return content.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise ValueError(say("is not text in UTF-8, UTF-16 or Windows-1252, nor a workbook."))


def _text(content: bytes, score: Score) -> Cells:
    text = _decode(content).removesuffix("\x1a")

    def rows(delimiter: str, strict: bool) -> Iterator[Row]:
        number, source = 0, StringIO(f"{text}\n{_END}" if strict else text[:200_000], newline="")
        try:
            for number, cells in enumerate(csv.reader(source, delimiter=delimiter, skipinitialspace=True), 1):
                if strict and any(_holds_rows(cell, delimiter, len(cells)) for cell in cells):
                    raise csv.Error(say("a quotation mark is never closed"))
                if cells != [_END]:
                    yield number, cells
        except csv.Error as error:
            if strict:
                raise ValueError(
                    say("cannot be read near row {row}: {cause}.", row=number, cause=reason(error))
                ) from None

    delimiter = max(";\t,|", key=lambda candidate: max(scores(rows(candidate, False), score)))
    return Cells(within_limit(rows(delimiter, True)), delimiter)


def _holds_rows(cell: str, delimiter: str, width: int) -> bool:
    """A stray quotation mark swallows what follows, up to the next one, without a word."""
    if "\n" not in cell and "\r" not in cell:
        return False
    return cell.endswith(_END) or (cell.count(delimiter) >= max(2, width - 1) and any(map(str.isdigit, cell)))
