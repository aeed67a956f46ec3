"""Gets the cells out of a file, however it was saved, or out of a DataFrame."""

import csv
from collections.abc import Iterator
from contextlib import contextmanager
from io import StringIO
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ...core.values.errors import InputError, reason
from ...core.values.inputs import not_given
from ...core.values.language import say
from ..documents import files
from . import workbooks
from .cells import Cell, Cells, Row, Score, scores, within_limit

if TYPE_CHECKING:
    import pandas as pd

_DELIMITERS = ";\t,|"  # Of two that read a file equally well, the first is taken.
_SAMPLE = 200_000  # Each delimiter is tried on this many characters.
_END = "end of the file"  # This is added as a last line, so that a quotation mark that swallows it is found out.


class Upload(NamedTuple):
    """A file that has no path."""

    name: str
    content: bytes


class Source:
    """A user's file or DataFrame. It is opened once, however many of its worksheets are read."""

    def __init__(self, table: "files.PathLike | Upload | pd.DataFrame") -> None:
        self._frame: Any = table if hasattr(table, "iloc") else None  # To ask pandas would mean importing it.
        self.path: Path | None = None
        self.label = "table"  # A message calls it this.
        self.file_name = ""
        self.workbook: workbooks.Workbook | None = None
        if self._frame is not None:
            return
        if isinstance(table, Upload):
            self.label = self.file_name = table.name
        else:
            self.path = Path(table)
            self.label = str(self.path)
            self.file_name = self.path.name
        with self.naming_it():
            self._content = table.content if isinstance(table, Upload) else files.read(Path(table))
            files.check_length(len(self._content))
            if self._content.startswith((workbooks.ZIP, workbooks.XLS)):
                self.workbook = workbooks.Workbook(self._content)

    @contextmanager
    def naming_it(self) -> Iterator[None]:
        """A ValueError with a sentence about the table becomes an InputError that names the table."""
        try:
            yield
        except InputError:
            raise
        except ValueError as error:
            raise InputError({self.label: reason(error)}) from None

    def cells(self, score: Score, worksheet: str) -> Cells:
        if self._frame is not None:
            return Cells(within_limit(_frame_rows(self._frame)))
        return self.workbook.cells(worksheet) if self.workbook else _csv(self._content, score)


def _frame_rows(frame: "pd.DataFrame") -> Iterator[Row]:
    """The headings have the number 0, so that the first row of values is row 1."""
    index_names_the_cases = any(frame.index.names) or frame.index.dtype.kind not in "iu"
    if index_names_the_cases:
        frame = frame.reset_index(allow_duplicates=True)
    for level in range(frame.columns.nlevels):
        titles = frame.columns.get_level_values(level)
        yield 0, [None if str(title).startswith("Unnamed: ") else str(title) for title in titles]
    columns = [frame.iloc[:, index].array for index in range(frame.shape[1])]
    for number, row in enumerate(zip(*columns, strict=True), 1):
        yield number, [_without_numpy(cell) for cell in row]


def _without_numpy(cell: Cell) -> Cell:
    if isinstance(cell, np.floating):
        cell = float(str(cell))  # A float32 is the number that it prints as.
    if not_given(cell):
        return None
    if isinstance(cell, np.integer | np.bool_):
        return cell.item()
    return cell


def _csv(content: bytes, score: Score) -> Cells:
    """The delimiter is the one that gives the best header."""
    text = files.decode(content).removesuffix("\x1a")  # Old programs end a file with Ctrl+Z.
    delimiter = max(_DELIMITERS, key=lambda candidate: max(scores(_sample_rows(text, candidate), score)))
    guess = files.GUESSED.get(files.encoding(content), "")
    return Cells(within_limit(_checked_rows(text, delimiter)), delimiter, guessed_encoding=guess)


def _split(text: str, delimiter: str) -> Iterator[Row]:
    return enumerate(csv.reader(StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True), 1)


def _sample_rows(text: str, delimiter: str) -> Iterator[Row]:
    """The first rows, as far as they can be read with a delimiter that may be the wrong one."""
    try:
        yield from _split(text[:_SAMPLE], delimiter)
    except csv.Error:
        return


def _checked_rows(text: str, delimiter: str) -> Iterator[Row]:
    number = 0
    try:
        for number, cells in _split(f"{text}\n{_END}", delimiter):
            if any(_holds_rows(cell, delimiter, len(cells)) for cell in cells):
                raise csv.Error(say("a quotation mark is never closed"))
            if cells != [_END]:
                yield number, cells
    except csv.Error as error:
        raise ValueError(say("cannot be read near row {row}: {cause}.", row=number, cause=reason(error))) from None


def _holds_rows(cell: str, delimiter: str, width: int) -> bool:
    """A stray quotation mark swallows what follows, up to the next one, without a word."""
    if "\n" not in cell and "\r" not in cell:
        return False
    if cell.endswith(_END):
        return True
    return cell.count(delimiter) >= max(2, width - 1) and any(map(str.isdigit, cell))
