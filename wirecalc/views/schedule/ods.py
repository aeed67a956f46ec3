"""Reads LibreOffice's ods files.

They are read here because python-calamine gives neither a cell's format, nor an error, nor a missing value.
"""

from collections.abc import Iterable, Iterator
from functools import partial
from xml.etree.ElementTree import Element, fromstring

from ...core.values.numerals import split_number
from .cells import Cell, Formatted, Row, Unsaved, is_number
from .worksheets import MOST_COLUMNS, Found, Span, Worksheets

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"


def worksheets(xml: bytes) -> Worksheets:
    tables = fromstring(xml).iter(f"{_TABLE}table")
    return {table.attrib[f"{_TABLE}name"]: partial(_rows, table) for table in tables}


def _rows(table: Element, found: Found) -> Iterator[Row]:
    for column, places in _repeated(table.iter(f"{_TABLE}table-column"), "columns"):
        if _is_hidden(column):
            found.hidden_columns.update(places[:MOST_COLUMNS])
    for row, places in _repeated(table.iter(f"{_TABLE}table-row"), "rows"):
        cells = _cells(row, places.start + 1, found)
        if not cells:
            continue  # An empty row may be repeated a million times.
        for place in places:
            if _is_hidden(row):
                found.hidden_rows.add(place + 1)
            yield place + 1, list(cells)


def _cells(row: Element, number: int, found: Found) -> list[Cell]:
    """The values in the row that has this number. Its merged cells are noted in `found`."""
    cells: list[Cell] = []
    for cell, places in _repeated(row, "columns"):
        value = _value(cell)
        if value is None or places.start >= MOST_COLUMNS:
            continue
        cells += [None] * (places.start - len(cells))
        cells += [value] * len(places[:MOST_COLUMNS])
        width = int(cell.get(f"{_TABLE}number-columns-spanned", 1))
        height = int(cell.get(f"{_TABLE}number-rows-spanned", 1))
        if width * height > 1:
            found.merged.append(Span(places.start + 1, number, places.start + width, number + height - 1))
    return cells


def _repeated(elements: Iterable[Element], way: str) -> Iterator[tuple[Element, range]]:
    """Equal neighbours are stored once. Each element comes with the places that it fills, counted from 0."""
    start = 0
    for element in elements:
        end = start + int(element.get(f"{_TABLE}number-{way}-repeated", 1))
        yield element, range(start, end)
        start = end


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _value(cell: Element) -> Cell:
    kind = cell.get(f"{_OFFICE}value-type")
    paragraphs = cell.findall(f"{_TEXT}p")
    text = "\n".join(map(_text, paragraphs))
    if kind == "percentage":
        return Formatted(100 * float(cell.attrib[f"{_OFFICE}value"]), "%")
    if kind in ("float", "currency"):
        return _as_shown(float(cell.attrib[f"{_OFFICE}value"]), text)
    if kind in ("date", "time"):
        # It is not taken as it is shown, because 3.6 may have become the 3rd of June.
        return cell.get(f"{_OFFICE}{kind}-value")
    formula = cell.get(f"{_TABLE}formula")
    if formula and not paragraphs and not kind:
        return Unsaved(formula)
    return text or None


def _text(paragraph: Element) -> str:
    for space in paragraph.iter(f"{_TEXT}s"):  # A run of spaces is stored as an element without text.
        space.text = " "
    return "".join(paragraph.itertext())


def _as_shown(value: float, text: str) -> Cell:
    """The number, with whatever the cell's text shows behind it."""
    number = int(value) if value.is_integer() else value
    *_, suffix = split_number(text)
    return Formatted(number, suffix) if suffix and is_number(text) else number
