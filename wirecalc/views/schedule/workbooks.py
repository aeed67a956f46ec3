"""Opens a workbook of any kind, chooses its worksheet, and fills in the merged cells."""

import warnings
from io import BytesIO
from zipfile import ZipFile

from ...core.values.errors import quoted
from ...core.values.language import Message, say
from . import ods, xls, xlsx
from .cells import HEADER_WITHIN, MOST_ROWS, Cells, Score, at, is_number, scores, too_long, within_limit
from .worksheets import Found, Worksheets

# A file's first bytes tell its kind, whatever its name ends in.
ZIP = b"PK\x03\x04"
XLS = b"\xd0\xcf\x11\xe0"

MOST_UNPACKED = 300_000_000
_LARGE_PART = 2_000_000  # A part of fewer bytes cannot hold too many rows.
_ROW_ENDS = (b"</v></c></row>", b"</is></c></row>", b"</table:table-row>")


def read(content: bytes, score: Score, name: str | None) -> Cells:
    """The worksheet of that name, or else the one that has inputs."""
    try:
        # The warnings are about styles and extensions, which do not matter here.
        with warnings.catch_warnings(action="ignore"):
            sheets = xls.worksheets(content) if content.startswith(XLS) else _zipped(content)
            rows_of = sheets[_choose(sheets, score, name)]
            found = Found([])
            found.rows = within_limit(rows_of(found))
            _spread(found)
            return found
    except Exception as error:  # Each of the three readers has its own ways to fail.
        is_ours = bool(error.args) and isinstance(error.args[0], Message)
        if is_ours or isinstance(error, MemoryError | ImportError):
            raise
        raise ValueError(say("is damaged, has a password, or is not a workbook. Save it as .xlsx or CSV.")) from None


def _zipped(content: bytes) -> Worksheets:
    with ZipFile(BytesIO(content)) as archive:
        _check_size(archive)
        if "content.xml" in archive.namelist():
            return ods.worksheets(archive.read("content.xml"))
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


def _choose(sheets: Worksheets, score: Score, name: str | None) -> str:
    if name is not None and name not in sheets:
        raise ValueError(say("has no worksheet {name}; it has {names}.", name=quoted(name), names=", ".join(sheets)))
    if name:
        return name
    titles = list(sheets)
    if len(titles) == 1:
        return titles[0]
    with_inputs = [title for title, rows_of in sheets.items() if max(scores(rows_of(Found([])), score))]
    if len(with_inputs) > 1:
        names = ", ".join(with_inputs)
        raise ValueError(say("has several worksheets with inputs: {names}. Name one with --worksheet.", names=names))
    return with_inputs[0] if with_inputs else titles[0]


def _spread(found: Found) -> None:
    """A merged cell's value goes to all its rows. A number spreads sideways too; a title or a heading does not."""
    if not found.merged:
        return
    rows = dict(found.rows)
    last_row, _ = found.rows[-1]
    for left, top, right, bottom in found.merged:
        value = at(rows.get(top, []), left - 1)
        end = right if is_number(value) else left
        for number in range(top, min(bottom, last_row) + 1):
            if cells := rows.get(number):
                cells += [None] * (end - len(cells))
                cells[left - 1 : end] = [value] * (end - left + 1)
