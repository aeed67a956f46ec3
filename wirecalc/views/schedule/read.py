"""Gets the cells out of a file, however it was saved, or out of a DataFrame."""

import csv
from collections.abc import Iterator
from io import StringIO
from pathlib import Path
from typing import Any

import numpy as np

from ...core.values.errors import reason
from ...core.values.inputs import not_given
from ...core.values.language import say
from ..documents import files
from . import workbooks
from .cells import Cells, Row, Score, scores, within_limit

_END = "end of the file"


def read(table: Any, score: Score, worksheet: str | None) -> Cells:
    """Raises ValueError with a sentence about the table."""
    if not isinstance(table, Path):
        return Cells(within_limit(_frame(table)))
    content = files.read(table)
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


def _text(content: bytes, score: Score) -> Cells:
    text = files.decode(content).removesuffix("\x1a")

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
