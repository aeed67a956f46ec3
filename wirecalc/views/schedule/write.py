"""Writes a table so that no text in it can become a formula."""

import csv
import math
import re
from collections.abc import Iterable, Sequence
from copy import copy
from datetime import date, time
from functools import cache
from io import BytesIO, TextIOWrapper
from itertools import chain, islice, repeat
from typing import Any, TextIO

from ...core.cases.status import Status
from ...core.values.language import tr
from ...core.values.numerals import write_number
from ..page.blocks import printable
from ..page.palette import LOOKS

ENDINGS = (".csv", ".xlsx")
_NUMBER = re.compile(r"-|[-+]?[\d.,]+(?:[eE][-+]?\d+)?")

Rows = Iterable[Sequence[Any]]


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
) -> bytes:
    if ending.lower() == ".xlsx":
        return _workbook(rows, statuses, account, lang)
    file = TextIOWrapper(BytesIO(), "utf-8-sig", newline="")  # without the mark, Excel garbles æ, ø and å
    as_csv(rows, file, *marks)
    return file.detach().getvalue()


def as_csv(rows: Rows, file: TextIO, delimiter: str, decimal: str, end: str = "\r\n") -> None:
    def written(cell: Any) -> Any:
        if isinstance(cell, float):
            return (write_number(cell, 15) if "e" in (plain := f"{cell:.15g}") else plain).replace(".", decimal)
        if isinstance(cell, str) and "\r" in cell and "\r" not in end:  # csv would leave it unquoted
            cell = re.sub("\r\n?", "\n", cell)
        if isinstance(cell, str) and cell.lstrip()[:1] in ("=", "+", "-", "@") and not _NUMBER.fullmatch(cell.strip()):
            return "'" + cell
        return cell

    csv.writer(file, delimiter=delimiter, lineterminator=end).writerows(map(written, row) for row in rows)


def _workbook(rows: Rows, statuses: Sequence[Status], account: Sequence[str], lang: str) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("wirecalc")

    @cache
    def style(status: Status | None, layout: str, is_header: bool) -> Any:
        cell = WriteOnlyCell(sheet)
        cell.number_format = layout
        if is_header:
            cell.font, cell.alignment = Font("Calibri", 11, bold=True), Alignment(vertical="top")
        elif status is not None:
            cell.fill = PatternFill("solid", fgColor=LOOKS[status].row.removeprefix("#").upper())
        return cell._style

    def written(value: Any, status: Status | None = None, layout: str = "General", is_header: bool = False) -> Any:
        is_text = not isinstance(value, int | float | date | time | None)
        cell = WriteOnlyCell(sheet, (printable(str(value)) or None) if is_text else value)
        if is_text and cell.value:
            cell.data_type = "s"
        cell._style = copy(style(status, cell.number_format if isinstance(value, date | time) else layout, is_header))
        return cell

    rows = iter(rows)
    header, sample = next(rows), list(islice(rows, 500))
    layouts = []
    for index, title in enumerate(header):
        cells = [row[index] for row in sample if row[index] is not None]
        layouts.append(_layout(str(title), cells))
        widest = max((len(cell) if isinstance(cell, str) else 8 for cell in cells), default=0)
        sheet.column_dimensions[get_column_letter(index + 1)].width = min(max(len(str(title)) + 4, widest + 1), 50)
    sheet.freeze_panes = "B2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(header))}{max(len(statuses), len(sample)) + 1}"
    sheet.append([written(title, is_header=True) for title in header])
    for row, status in zip(chain(sample, rows), chain(statuses, repeat(None)), strict=False):
        sheet.append([written(value, status, layout) for value, layout in zip(row, layouts, strict=True)])
    if account:
        notes = book.create_sheet(tr("How it was read", lang))
        notes.column_dimensions["A"].width = 150
        for line in account:
            (cell := written(line)).alignment = Alignment(wrap_text=True)
            notes.append([cell])
    file = BytesIO()
    book.save(file)
    return file.getvalue()


def _layout(title: str, cells: Sequence[Any]) -> str:
    """The same decimals down a column: four figures of its largest number, or as few as show every number."""
    numbers = [abs(cell) for cell in cells if isinstance(cell, float) and math.isfinite(cell)]
    if title.endswith("utilisation"):
        return "0.0%"
    if not numbers or not max(numbers):
        return "General"
    least = min(filter(None, numbers))
    most = max(0, 3 - math.floor(math.log10(max(numbers))), 1 - math.floor(math.log10(least)))
    decimals = next((d for d in range(most) if all(round(number, d) == number for number in numbers)), most)
    return "0." + "0" * decimals if decimals else "0"
