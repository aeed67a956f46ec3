"""Reads LibreOffice's ods files.

They are read here because python-calamine gives neither a cell's format, nor an error, nor a missing value.
"""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from xml.etree.ElementTree import Element, fromstring

from ...core.values.numerals import split_number
from .cells import Cell, Formatted, Row, Unsaved, at, is_number
from .worksheets import MOST_COLUMNS, Found, Run, Span, Worksheets, padded

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_NUMBER = "{urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0}"
_ERROR = re.compile(r"#[^\W\d]|[^\W\d]{3,6}:5\d\d")
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"


class _Styles:
    """The names of the styles that strike or raise a text, and what each cell style divides its number by."""

    def __init__(self, documents: Iterable[Element]) -> None:
        self.struck: set[str] = set()
        self.raised: set[str] = set()
        groups = (group for document in documents for group in document if group.tag.endswith("styles"))
        named = {style.get(f"{_STYLE}name", ""): style for group in groups for style in group}
        factors = {}
        for name, style in named.items():
            for part in style:
                if part.get(f"{_STYLE}text-line-through-style", "none") != "none":
                    self.struck.add(name)
                if re.match(r"super|[1-9]", part.get(f"{_STYLE}text-position", "")):
                    self.raised.add(name)
                if factor := part.get(f"{_NUMBER}display-factor"):
                    factors[name] = float(factor)
        self.divisors = {
            name: factors.get(style.get(f"{_STYLE}data-style-name", ""), 1) for name, style in named.items()
        }


def worksheets(content: bytes, styles: bytes) -> Worksheets:
    document = fromstring(content)
    known = _Styles([fromstring(styles), document] if styles else [document])
    return {table.attrib[f"{_TABLE}name"]: partial(_rows, table, known) for table in document.iter(f"{_TABLE}table")}


def _rows(table: Element, styles: _Styles, found: Found) -> Iterator[Row]:
    column_styles: list[str] = []
    for column, places in _repeated(table.iter(f"{_TABLE}table-column"), "columns"):
        if places.start < MOST_COLUMNS:
            column_styles += [column.get(f"{_TABLE}default-cell-style-name", "")] * len(places[:MOST_COLUMNS])
        if _is_hidden(column):
            found.hidden_columns.update(places[:MOST_COLUMNS])
    for row, places in _repeated(table.iter(f"{_TABLE}table-row"), "rows"):
        cells = _cells(row, places.start + 1, styles, column_styles, found)
        if not cells:
            continue  # An empty row may be repeated a million times.
        for place in places:
            if _is_hidden(row):
                found.hidden_rows.add(place + 1)
            yield place + 1, list(cells)


def _cells(row: Element, number: int, styles: _Styles, column_styles: list[str], found: Found) -> list[Cell]:
    """The values in the row that has this number. Its merged cells are noted in `found`."""
    cells: list[Cell] = []
    for cell, places in _repeated(row, "columns"):
        if places.start >= MOST_COLUMNS:
            break
        for comment in cell.findall(f"{_OFFICE}annotation"):
            found.note(number, places.start, comment=" ".join(map(_text, comment.iter(f"{_TEXT}p"))))
        style = cell.get(f"{_TABLE}style-name") or at(column_styles, places.start)
        value = _value(cell, styles.divisors.get(style, 1))
        if value is None:
            continue
        if type(value) is str and cell.find(f"{_TEXT}p/{_TEXT}span") is not None:
            value = found.joined(number, places.start, list(_runs(cell, styles)))
        if style in styles.struck:
            for place in places[:MOST_COLUMNS]:
                found.note(number, place, struck=str(value))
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


def _runs(cell: Element, styles: _Styles) -> Iterator[Run]:
    for index, paragraph in enumerate(cell.findall(f"{_TEXT}p")):
        yield Run(("\n" if index else "") + (paragraph.text or ""), struck=False, raised=False)
        for part in paragraph:
            style = part.get(f"{_TEXT}style-name")
            yield Run("".join(part.itertext()), style in styles.struck, style in styles.raised)
            yield Run(part.tail or "", struck=False, raised=False)


def _value(cell: Element, divisor: float) -> Cell:
    kind = cell.get(f"{_OFFICE}value-type")
    paragraphs = cell.findall(f"{_TEXT}p")
    text = "\n".join(map(_text, paragraphs))
    if _ERROR.match(text):  # Excel saves an error as the number 0, with the error as its text.
        return text
    if kind == "percentage":
        return Formatted(100 * float(cell.attrib[f"{_OFFICE}value"]), "%")
    if kind in ("float", "currency"):
        return _as_shown(float(cell.attrib[f"{_OFFICE}value"]) / divisor, text)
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
    return Formatted(number, suffix) if suffix and is_number(text) else padded(number, text)
