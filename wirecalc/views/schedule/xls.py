"""Reads Excel's old xls files."""

from collections.abc import Iterator
from functools import partial
from io import StringIO
from typing import TYPE_CHECKING

from .cells import Cell, Row, Unsaved
from .worksheets import Found, Run, Span, Worksheets, as_shown

if TYPE_CHECKING:
    from xlrd.sheet import Cell as XlsCell
    from xlrd.sheet import Sheet as XlsSheet


def worksheets(content: bytes) -> Worksheets:
    import xlrd

    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=StringIO())

    def value(cell: "XlsCell") -> Cell:
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            number = int(cell.value) if cell.value.is_integer() else cell.value
            format_key = book.xf_list[cell.xf_index].format_key
            return as_shown(number, book.format_map[format_key].format_str)
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_TEXT:
            return cell.value or Unsaved("=")  # An uncalculated formula is stored as an empty text.
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        return None

    def rows(sheet: "XlsSheet", found: Found) -> Iterator[Row]:
        # xlrd counts from 0, and its ranges stop before their ends.
        found.merged = [Span(left + 1, top + 1, right, bottom) for top, bottom, left, right in sheet.merged_cells]
        found.hidden_rows = {row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden}
        found.hidden_columns = {column for column, info in sheet.colinfo_map.items() if info.hidden}
        for (place, column), note in sheet.cell_note_map.items():
            found.note(place + 1, column, comment=note.text)
        for number, row in enumerate(sheet.get_rows(), 1):
            cells = [value(cell) for cell in row]
            for column, cell in enumerate(row):
                font = book.xf_list[cell.xf_index].font_index
                if styles := sheet.rich_text_runlist_map.get((number - 1, column)):
                    cells[column] = found.joined(number, column, runs(cell.value, [(0, font), *styles]))
                elif cells[column] is not None and book.font_list[font].struck_out:
                    found.note(number, column, struck=str(cells[column]))
            yield number, cells

    def runs(text: str, styles: list[tuple[int, int]]) -> list[Run]:
        """Each style is where it starts, and its font."""
        ends = [start for start, _ in styles[1:]] + [len(text)]
        fonts = [book.font_list[font] for _, font in styles]
        parts = (text[start:end] for (start, _), end in zip(styles, ends, strict=True))
        return [Run(part, bool(f.struck_out), f.escapement == 1) for part, f in zip(parts, fonts, strict=True)]

    return {sheet.name: partial(rows, sheet) for sheet in book.sheets()}
