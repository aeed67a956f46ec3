"""Workbooks, with the cells that only look empty or plain: merged ones, uncalculated formulas, units in formats."""

import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache, partial
from io import BytesIO, StringIO
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

from ...core.values.errors import quoted
from ...core.values.language import Message, say
from ...core.values.numerals import split_number
from . import cells as limits
from .cells import Cells, Formatted, Row, Score, Unsaved, is_number, scores, too_long, within_limit

ZIP, XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
MOST_UNPACKED = 300_000_000


@dataclass
class _Found(Cells):
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)  # left, top, right, bottom, counted from 1


Worksheets = Mapping[str, Callable[[_Found], Iterator[Row]]]  # each gives its rows, and notes what else it finds


def read(content: bytes, score: Score, name: str | None) -> Cells:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
            sheets = _xls(content) if content.startswith(XLS) else _zipped(content)
            if name is not None and name not in sheets:
                raise ValueError(
                    say("has no worksheet {name}; it has {names}.", name=quoted(name), names=", ".join(sheets))
                )
            tables = [name] if name else [*sheets]
            if len(tables) > 1:
                tables = [n for n in sheets if max(scores(sheets[n](_Found([])), score))] or tables[:1]
            if len(tables) > 1:
                names = ", ".join(tables)
                raise ValueError(
                    say("has several worksheets with inputs: {names}. Name one with --worksheet.", names=names)
                )
            found = _Found([])
            found.rows = within_limit(sheets[tables[0]](found))
            _spread(found)
            return found
    except Exception as error:  # three readers, each with its own ways to fail
        if isinstance(error, MemoryError | ImportError) or (error.args and isinstance(error.args[0], Message)):
            raise
        raise ValueError(say("is damaged, has a password, or is not a workbook. Save it as .xlsx or CSV.")) from None


def _spread(found: _Found) -> None:
    """A merged cell's value goes to all its rows. A number spreads sideways too; a title or a heading does not."""
    rows = dict(found.rows) if found.merged else {}
    for left, top, right, bottom in found.merged:
        value = limits.at(rows.get(top, []), left - 1)
        for cells in filter(None, map(rows.get, range(top, min(bottom, found.rows[-1][0]) + 1))):
            end = right if is_number(value) else left
            cells += [None] * (end - len(cells))
            cells[left - 1 : end] = [value] * (end - left + 1)


@lru_cache(maxsize=256)
def _shown(layout: str) -> tuple[float, str]:
    """What a number format multiplies by, and the text that it puts behind the number."""
    layout = re.sub(r"\[[^\]]*\]|[_*].", "", re.split(r';(?=(?:[^"]*"[^"]*")*[^"]*$)', layout)[0])
    codes = re.sub(r'"[^"]*"|\\.', lambda literal: " " * len(literal[0]), layout)  # a quoted % is only a label
    if "%" in codes:
        return 100, "%"
    number = re.search(r"(?i)general|[0#?][0#?.,]*(?:e[-+]0+)?", codes)
    suffix = re.sub(r'["\\]', "", layout[number.end() :]).strip(" ()[]") if number else ""
    thousands = len(number[0]) - len(number[0].rstrip(",")) if number else 0
    return 0.001**thousands, suffix


def _as_shown(value: Any, layout: str) -> Any:
    scale, suffix = _shown(layout) if type(value) in (int, float) else (1, "")
    return Formatted(value * scale, suffix) if suffix else value


def _zipped(content: bytes) -> Worksheets:
    with ZipFile(BytesIO(content)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED:
            raise ValueError(say("unpacks to more than the limit of {most} MB. Split it.", most=MOST_UNPACKED // 10**6))
        for entry in (entry for entry in archive.infolist() if entry.file_size > 2 * 10**6):
            xml, ends = archive.read(entry), (b"</v></c></row>", b"</is></c></row>", b"</table:table-row>")
            if sum(map(xml.count, ends)) > limits.MOST_ROWS + limits.HEADER_WITHIN:
                raise too_long()
        if "content.xml" in archive.namelist():
            return _ods(archive.read("content.xml"))
        settings = b"".join(archive.read(name) for name in archive.namelist() if name.endswith("/workbook.xml"))
    return {sheet.title: partial(_xlsx, content, sheet, settings) for sheet in _open(content, values=True).worksheets}


def _open(content: bytes, values: bool) -> Any:
    import openpyxl

    book = openpyxl.load_workbook(BytesIO(content), read_only=True, data_only=values)
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs save a size that leaves rows out
    return book


def _xlsx(content: bytes, sheet: Any, settings: bytes, found: _Found) -> Iterator[Row]:
    from openpyxl.utils import range_boundaries

    with sheet._get_source() as source:
        xml = source.read()
    found.merged = [range_boundaries(span.decode()) for span in re.findall(rb'mergeCell ref="([A-Z0-9:]+)"', xml)]
    for tag, attributes in re.findall(rb'<(?:\w+:)?(row|col)( [^>]*hidden="(?:1|true)"[^>]*)', xml):
        place = {name: int(number) for name, number in re.findall(rb' (r|min|max)="(\d+)"', attributes)}
        if tag == b"row":
            found.hidden_rows.add(place.get(b"r", 0))
        else:
            found.hidden_columns.update(range(place[b"min"] - 1, min(place[b"max"], 16_384)))
    has_formulas = bool(re.search(rb"<(?:\w+:)?f[ >/]", xml))
    found.manual = has_formulas and b'calcMode="manual"' in settings
    # XlsxWriter stores 0 for every formula, and leaves it to Excel to calculate on opening.
    uncalculated = (None, 0) if re.search(rb'fullCalcOnLoad="(?:1|true)"', settings) else (None,)
    formulas = _open(content, values=False)[sheet.title].iter_rows() if has_formulas else None
    for number, row in enumerate(sheet.iter_rows(), 1):
        cells = [_as_shown(c.value, c.number_format) if type(c.value) in (int, float) else c.value for c in row]
        for column, (written, saved) in enumerate(zip(next(formulas), row, strict=False) if formulas else ()):
            if written.data_type == "f" and saved.data_type == "n" and saved.value in uncalculated:
                cells[column] = Unsaved(getattr(written.value, "text", written.value))
        yield number, cells


def _xls(content: bytes) -> Worksheets:
    import xlrd

    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=StringIO())

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            number = int(cell.value) if cell.value.is_integer() else cell.value
            return _as_shown(number, book.format_map[book.xf_list[cell.xf_index].format_key].format_str)
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_TEXT:  # an uncalculated formula is stored as an empty text
            return cell.value or Unsaved("=")
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else None

    def rows(sheet: Any, found: _Found) -> Iterator[Row]:
        found.merged = [(left + 1, top + 1, right, bottom) for top, bottom, left, right in sheet.merged_cells]
        found.hidden_rows = {row + 1 for row, info in sheet.rowinfo_map.items() if info.hidden}
        found.hidden_columns = {column for column, info in sheet.colinfo_map.items() if info.hidden}
        return enumerate(([value(cell) for cell in row] for row in sheet.get_rows()), 1)

    return {sheet.name: partial(rows, sheet) for sheet in book.sheets()}


_TABLE, _OFFICE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text")
)


def _ods(xml: bytes) -> Worksheets:
    """Read here, because python-calamine gives neither a cell's format, nor an error, nor a missing value."""
    tables = ElementTree.fromstring(xml).iter(f"{_TABLE}table")
    return {table.attrib[f"{_TABLE}name"]: partial(_ods_rows, table) for table in tables}


def _repeated(elements: Iterable[Any], way: str) -> Iterator[tuple[Any, range]]:
    """Each with the places that it fills, counted from 0."""
    start = 0
    for element in elements:
        yield element, range(start, start := start + int(element.get(f"{_TABLE}number-{way}-repeated", 1)))


def _ods_rows(table: Any, found: _Found) -> Iterator[Row]:
    for column, places in _repeated(table.iter(f"{_TABLE}table-column"), "columns"):
        if column.get(f"{_TABLE}visibility", "visible") != "visible":
            found.hidden_columns.update(places[:16_384])
    for row, numbers in _repeated(table.iter(f"{_TABLE}table-row"), "rows"):
        cells: list[Any] = []
        for cell, places in _repeated(row, "columns"):
            if (value := _ods_value(cell)) is not None and places.start < 16_384:
                cells += [None] * (places.start - len(cells)) + [value] * len(places[:16_384])
                wide, high = (int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) for way in ("columns", "rows"))
                if wide * high > 1:
                    found.merged.append(
                        (places.start + 1, numbers.start + 1, places.start + wide, numbers.start + high)
                    )
        for number in numbers if cells else ():
            if row.get(f"{_TABLE}visibility", "visible") != "visible":
                found.hidden_rows.add(number + 1)
            yield number + 1, list(cells)


def _ods_value(cell: Any) -> Any:
    kind, paragraphs = cell.get(f"{_OFFICE}value-type"), cell.findall(f"{_TEXT}p")
    for space in (space for paragraph in paragraphs for space in paragraph.iter(f"{_TEXT}s")):
        space.text = " "
    text = "\n".join("".join(paragraph.itertext()) for paragraph in paragraphs)
    if kind in ("float", "percentage", "currency"):
        number, suffix = float(cell.get(f"{_OFFICE}value")), split_number(text)[3]
        number = 100 * number if kind == "percentage" else int(number) if number.is_integer() else number
        shown = "%" if kind == "percentage" else suffix if is_number(text) else ""
        return Formatted(number, shown) if shown else number
    if kind in ("date", "time"):
        return cell.get(f"{_OFFICE}{kind}-value")  # not as it is shown: 3.6 may have become the 3rd of June
    if not paragraphs and not kind and cell.get(f"{_TABLE}formula"):
        return Unsaved(cell.get(f"{_TABLE}formula"))
    return text or None
