"""Opens a workbook of any kind, and fills in the merged cells."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from zipfile import ZipFile

from ...core.values.errors import quoted
from ...core.values.language import Message, say
from . import ods, xls, xlsx
from .cells import (
    HEADER_WITHIN,
    MOST_CELLS,
    MOST_ROWS,
    Cells,
    Row,
    at,
    first_rows,
    is_number,
    too_long,
    too_many_cells,
    within_limit,
)
from .worksheets import Found, Worksheets

# A file's first bytes tell its kind, whatever its name ends in.
ZIP = b"PK\x03\x04"
XLS = b"\xd0\xcf\x11\xe0"

MOST_UNPACKED = 300_000_000
_LARGE_PART = 2_000_000  # A part of fewer bytes cannot hold too many rows.
_CELL_ENDS = (b"</v>", b"</is>", b"</table:table-cell>")
_ROW_ENDS = (b"</v></c></row>", b"</is></c></row>", b"</table:table-row>")


class Workbook:
    """Raises ValueError with a sentence about the file, and so do its methods."""

    def __init__(self, content: bytes) -> None:
        with _reading():
            self._sheets = xls.worksheets(content) if content.startswith(XLS) else _zipped(content)
        self.names = list(self._sheets)

    def top(self, name: str) -> list[Row]:
        """The rows that a worksheet's header is among."""
        with _reading():
            return first_rows(self._sheets[name](Found([])))

    def cells(self, name: str) -> Cells:
        if name not in self._sheets:
            raise ValueError(
                say("has no worksheet {name}; it has {names}.", name=quoted(name), names=", ".join(self.names))
            )
        with _reading():
            found = Found([], worksheet=name)
            found.rows = within_limit(self._sheets[name](found))
            _spread(found)
            return found


@contextmanager
def _reading() -> Iterator[None]:
    try:
        with warnings.catch_warnings(
            action="ignore"
        ):  # They are about styles and extensions, which do not matter here.
            yield
    except Exception as error:  # Each of the three readers has its own ways to fail.
        is_ours = bool(error.args) and isinstance(error.args[0], Message)
        if is_ours or isinstance(error, MemoryError | ImportError):
            raise
        raise ValueError(say("is damaged, has a password, or is not a workbook. Save it as .xlsx or CSV.")) from None


def _zipped(content: bytes) -> Worksheets:
    with ZipFile(BytesIO(content)) as archive:
        _check_size(archive)
        if "content.xml" in archive.namelist():
            styles = archive.read("styles.xml") if "styles.xml" in archive.namelist() else b""
            return ods.worksheets(archive.read("content.xml"), styles)
        settings = b"".join(archive.read(name) for name in archive.namelist() if name.endswith("/workbook.xml"))
    return xlsx.worksheets(content, settings)


def _check_size(archive: ZipFile) -> None:
    """Counting the rows in the raw XML is much quicker than parsing it."""
    if sum(entry.file_size for entry in archive.infolist()) > MOST_UNPACKED:
        raise ValueError(say("unpacks to more than the limit of {most} MB. Split it.", most=MOST_UNPACKED // 10**6))
    for entry in archive.infolist():
        if entry.file_size > _LARGE_PART:
            xml = archive.read(entry)
            if sum(xml.count(end) for end in _ROW_ENDS) > MOST_ROWS + HEADER_WITHIN:
                raise too_long()
            if sum(xml.count(end) for end in _CELL_ENDS) > MOST_CELLS:
                raise too_many_cells()


def _spread(found: Found) -> None:
    """A merged cell's value goes to all its rows. A number spreads sideways too; a title or a heading does not."""
    if not found.merged or not found.rows:
        return
    rows = dict(found.rows)
    last_row, _ = found.rows[-1]
    spans = ((span.right - span.left + 1, min(span.bottom, last_row) - span.top + 1) for span in found.merged)
    if sum(width * max(height, 0) for width, height in spans) > MOST_CELLS:
        raise too_many_cells()
    for left, top, right, bottom in found.merged:
        value = at(rows.get(top, []), left - 1)
        end = right if is_number(value) else left
        for number in range(top, min(bottom, last_row) + 1):
            if cells := rows.get(number):
                cells += [None] * (end - len(cells))
                cells[left - 1 : end] = [value] * (end - left + 1)
