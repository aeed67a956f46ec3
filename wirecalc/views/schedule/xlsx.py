"""Reads xlsx files, with the cells that only look empty or plain: uncalculated formulas, and units in formats."""

import re
from collections.abc import Iterator
from functools import partial
from io import BytesIO
from typing import TYPE_CHECKING

from . import xlsx_parts
from .cells import Cell, Row, Unsaved
from .worksheets import MOST_COLUMNS, Found, Span, Worksheets, as_shown

if TYPE_CHECKING:
    from openpyxl import Workbook
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.worksheet._read_only import ReadOnlyWorksheet


def worksheets(content: bytes, settings: bytes) -> Worksheets:
    """`settings` is the file's workbook.xml, which says when its formulas are calculated."""
    content = xlsx_parts.prepared(content)
    book = _open(content, values=True)
    return {sheet.title: partial(_rows, content, sheet, settings) for sheet in book.worksheets}


def _open(content: bytes, *, values: bool) -> "Workbook":
    """openpyxl gives either the formulas or their saved values, never both."""
    import openpyxl

    book = openpyxl.load_workbook(BytesIO(content), read_only=True, data_only=values)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # Some programs save a size that leaves rows out.
    return book


def _rows(content: bytes, sheet: "ReadOnlyWorksheet", settings: bytes, found: Found) -> Iterator[Row]:
    # A worksheet that is opened read-only does not say what is merged or hidden, so its XML is searched.
    with sheet._get_source() as source:
        xml = source.read()
    found.merged = _merged(xml)
    _note_hidden(xml, found)
    _note_comments(content, sheet, found)
    has_struck_cells = any(font.strike for font in sheet.parent._fonts)
    has_formulas = bool(re.search(rb"<(?:\w+:)?f[ >/]", xml))
    found.manual = has_formulas and b'calcMode="manual"' in settings

    # XlsxWriter stores 0 for every formula, and leaves it to Excel to calculate on opening.
    uncalculated = (None, 0) if re.search(rb'fullCalcOnLoad="(?:1|true)"', settings) else (None,)
    formulas = _open(content, values=False)[sheet.title].iter_rows() if has_formulas else None
    for number, row in enumerate(sheet.iter_rows(), 1):
        cells = [_value(cell) for cell in row]
        for column, cell in enumerate(cells):
            if type(cell) is str and xlsx_parts.END in cell:
                cells[column] = found.joined(number, column, xlsx_parts.runs(cell))
            elif has_struck_cells and cell is not None and row[column].font.strike:
                found.note(number, column, struck=str(cell))
        if formulas is not None:
            for column, (written, saved) in enumerate(zip(next(formulas), row, strict=False)):
                if written.data_type == "f" and saved.data_type == "n" and saved.value in uncalculated:
                    # An array formula is an object that holds its text.
                    cells[column] = Unsaved(getattr(written.value, "text", written.value))
        yield number, cells


def _value(cell: "ReadOnlyCell") -> Cell:
    value = cell.value
    return as_shown(value, cell.number_format) if type(value) in (int, float) else value


def _note_comments(content: bytes, sheet: "ReadOnlyWorksheet", found: Found) -> None:
    from openpyxl.utils import range_boundaries

    for address, text in xlsx_parts.comments(content, sheet._worksheet_path):
        column, number, *_ = range_boundaries(address)
        found.note(number, column - 1, comment=text)


def _merged(xml: bytes) -> list[Span]:
    from openpyxl.utils import range_boundaries

    references = re.findall(rb'mergeCell ref="([A-Z0-9:]+)"', xml)
    return [Span(*range_boundaries(reference.decode())) for reference in references]


def _note_hidden(xml: bytes, found: Found) -> None:
    for tag, attributes in re.findall(rb'<(?:\w+:)?(row|col)( [^>]*hidden="(?:1|true)"[^>]*)', xml):
        place = {name: int(number) for name, number in re.findall(rb' (r|min|max)="(\d+)"', attributes)}
        if tag == b"row":
            found.hidden_rows.add(place.get(b"r", 0))
        else:
            found.hidden_columns.update(range(place[b"min"] - 1, min(place[b"max"], MOST_COLUMNS)))
