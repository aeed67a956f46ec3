"""Writes a table so that no text in it can become a formula."""

import csv
import re
from collections.abc import Iterable, Sequence
from io import BytesIO, StringIO
from typing import Any

from ...core.numerals import write_number
from ..page.blocks import printable

ENDINGS = (".csv", ".xlsx")
_NUMBER = re.compile(r"[-+]?[\d.,]+(?:[eE][-+]?\d+)?")

Rows = Iterable[Sequence[Any]]


def content(rows: Rows, ending: str, delimiter: str, decimal: str) -> bytes:
    if ending.lower() == ".xlsx":
        return _workbook(rows)
    return text(rows, delimiter, decimal).encode("utf-8-sig")  # without the mark, Excel garbles æ, ø and å


def text(rows: Rows, delimiter: str, decimal: str) -> str:
    def written(cell: Any) -> Any:
        if isinstance(cell, float):
            return write_number(cell, 15).replace(".", decimal)
        if isinstance(cell, str) and cell.lstrip()[:1] in ("=", "+", "-", "@") and not _NUMBER.fullmatch(cell.strip()):
            return "'" + cell
        return cell

    file = StringIO(newline="")
    csv.writer(file, delimiter=delimiter).writerows([written(cell) for cell in row] for row in rows)
    return file.getvalue()


def _workbook(rows: Rows) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("wirecalc")
    sheet.freeze_panes = "A2"

    def written(value: Any, bold: bool) -> Any:
        if not isinstance(value, str):
            return value
        if not value:
            return None
        cell = WriteOnlyCell(sheet, printable(value))
        cell.data_type = "s"
        if bold:
            cell.font = Font(bold=True)
        return cell

    for number, row in enumerate(rows):
        for column, title in enumerate(row if number == 0 else (), 1):
            sheet.column_dimensions[get_column_letter(column)].width = min(max(len(str(title)) + 3, 10), 40)
        sheet.append([written(value, bold=number == 0) for value in row])
    file = BytesIO()
    book.save(file)
    return file.getvalue()
