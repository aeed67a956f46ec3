"""Writes a table so that no text in it can become a formula."""

import math
import re
from collections.abc import Iterable, Sequence
from copy import copy
from datetime import date, time
from functools import cache, lru_cache
from io import BytesIO, TextIOWrapper
from itertools import chain, islice, repeat
from typing import TYPE_CHECKING, TextIO

from ...core.cases.status import Status
from ...core.values.language import tr
from ...core.values.numerals import write_number
from ..documents import joint_schedule
from ..page.blocks import printable
from ..page.palette import LOOKS
from .cells import Cell

if TYPE_CHECKING:
    from openpyxl.cell import Cell as XlsxCell
    from openpyxl.styles.cell_style import StyleArray
    from openpyxl.worksheet._write_only import WriteOnlyWorksheet

ENDINGS = (".csv", ".xlsx")
_NUMBER = re.compile(r"-|[-+]?[\d.,]+(?:[eE][-+]?\d+)?")
_FORMULA_STARTS = ("=", "+", "-", "@")
_SAMPLE = 500  # This many rows decide each column's width and decimals.

Rows = Iterable[Sequence[Cell]]


def dialect(lang: str) -> tuple[str, str]:
    """The separator and decimal mark of a CSV file."""
    return (";", ",") if lang == "da" else (",", ".")


def content(
    rows: Rows,
    ending: str,
    marks: tuple[str, str],
    statuses: Sequence[Status] = (),
    account: Sequence[str] = (),
    lang: str = "en",
    joints: Sequence[joint_schedule.Row] = (),
) -> bytes:
    """The file with that ending. `marks` are a CSV file's dialect; only a workbook has the rest."""
    if ending.lower() == ".xlsx":
        return _workbook(rows, statuses, account, lang, joints)
    file = TextIOWrapper(BytesIO(), "utf-8-sig", newline="")  # Without the mark, Excel garbles æ, ø and å.
    as_csv(rows, file, *marks)
    return file.detach().getvalue()


def as_csv(rows: Rows, file: TextIO, delimiter: str, decimal: str, end: str = "\r\n") -> None:
    # The csv module goes through a text letter by letter, and most rows repeat the same long sentences.
    @lru_cache(maxsize=256)
    def quoted(text: str) -> str:
        needs_quotes = any(mark in text for mark in (delimiter, '"', "\n", "\r"))
        return '"' + text.replace('"', '""') + '"' if needs_quotes else text

    def written(cell: Cell) -> str:
        if isinstance(cell, float):
            number = _csv_number(cell, decimal)
            return quoted(number) if decimal == delimiter else number
        if cell is None or cell == "":
            return ""
        return quoted(_csv_text(cell, end) if isinstance(cell, str) else str(cell))

    file.writelines(delimiter.join(map(written, row)) + end for row in rows)


def _csv_number(number: float, decimal: str) -> str:
    text = f"{number:.15g}"  # This is quicker than write_number, which is needed only where an exponent appears.
    if "e" in text:
        text = write_number(number, 15)
    return text.replace(".", decimal)


def _csv_text(text: str, end: str) -> str:
    if "\r" not in end and "\r" in text:
        text = re.sub("\r\n?", "\n", text)
    if text.lstrip().startswith(_FORMULA_STARTS) and not _NUMBER.fullmatch(text.strip()):
        return "'" + text
    return text


def _workbook(
    rows: Rows, statuses: Sequence[Status], account: Sequence[str], lang: str, joints: Sequence[joint_schedule.Row]
) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font, PatternFill

    book = Workbook(write_only=True)
    sheet = book.create_sheet("wirecalc")

    # To style a cell is slow, so each style is made once and then copied.
    @cache
    def style(status: Status | None, number_format: str, *, is_header: bool) -> "StyleArray":
        cell = WriteOnlyCell(sheet)
        cell.number_format = number_format
        if is_header:
            cell.font = Font("Calibri", 11, bold=True)
            cell.alignment = Alignment(vertical="top")
        elif status is not None:
            cell.fill = PatternFill("solid", fgColor=LOOKS[status].row.removeprefix("#").upper())
        return cell._style

    def written(
        value: Cell, status: Status | None = None, number_format: str = "General", *, is_header: bool = False
    ) -> "XlsxCell":
        if isinstance(value, int | float | date | time | None):
            cell = WriteOnlyCell(sheet, value)
        else:
            cell = WriteOnlyCell(sheet, printable(str(value)) or None)
            if cell.value:
                cell.data_type = "s"  # Otherwise a text that starts with = becomes a formula.
        if isinstance(value, date | time):
            number_format = cell.number_format
        cell._style = copy(style(status, number_format, is_header=is_header))
        return cell

    def fill(sheet: "WriteOnlyWorksheet", rows: Rows, statuses: Sequence[Status]) -> None:
        rows = iter(rows)
        header = next(rows)
        sample = list(islice(rows, _SAMPLE))
        formats = _lay_out(sheet, header, sample, max(len(statuses), len(sample)))
        sheet.append([written(title, is_header=True) for title in header])
        for row, status in zip(chain(sample, rows), chain(statuses, repeat(None)), strict=False):
            sheet.append([written(value, status, shown) for value, shown in zip(row, formats, strict=True)])

    fill(sheet, rows, statuses)
    if account:
        notes = book.create_sheet(tr("How it was read", lang))
        notes.column_dimensions["A"].width = 150
        for line in account:
            cell = written(line)
            cell.alignment = Alignment(wrap_text=True)
            notes.append([cell])
    if joints:
        cells = joint_schedule.as_cells(joints, lang)
        fill(book.create_sheet(tr("Joint schedule", lang)), cells, [joint.status for joint in joints])
    file = BytesIO()
    book.save(file)
    return file.getvalue()


def _lay_out(
    sheet: "WriteOnlyWorksheet", header: Sequence[Cell], sample: Sequence[Sequence[Cell]], row_count: int
) -> list[str]:
    """Set the widths, the frozen panes and the filter, and return each column's number format."""
    from openpyxl.utils import get_column_letter

    formats = []
    for index, title in enumerate(map(str, header)):
        cells = [row[index] for row in sample if row[index] is not None]
        formats.append(_number_format(title, cells))
        sheet.column_dimensions[get_column_letter(index + 1)].width = _width(title, cells)
    sheet.freeze_panes = "B2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(header))}{row_count + 1}"
    return formats


def _width(title: str, cells: Sequence[Cell]) -> int:
    """The width in characters. The title needs room for the filter's button."""
    widest = max((len(cell) if isinstance(cell, str) else 8 for cell in cells), default=0)
    return min(max(len(title) + 4, widest + 1), 50)


def _number_format(title: str, cells: Sequence[Cell]) -> str:
    """A column has the same decimals all the way down, and no more than it takes to show every number exactly.

    At most, they show four figures of its largest number or two of its smallest, whichever takes more.
    """
    if title.endswith(("utilisation", "udnyttelse")):
        return "0.0%"
    sizes = [abs(cell) for cell in cells if isinstance(cell, float) and math.isfinite(cell) and cell != 0]
    if not sizes:
        return "General"
    for_largest = 3 - math.floor(math.log10(max(sizes)))
    for_smallest = 1 - math.floor(math.log10(min(sizes)))
    most = max(for_largest, for_smallest)
    decimals = 0
    while decimals < most and any(round(size, decimals) != size for size in sizes):
        decimals += 1
    return "0." + "0" * decimals if decimals else "0"
