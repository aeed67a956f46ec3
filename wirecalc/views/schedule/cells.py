"""A table as it comes out of a file: rows of cells, before any has a meaning."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple, TypeAlias

from ...core.values.inputs import not_given
from ...core.values.language import say
from ...core.values.numerals import split_number, write_exactly

MOST_ROWS = 200_000
MOST_CELLS = 5_000_000  # Empty cells count, up to the last filled one in each row.
HEADER_WITHIN = 50  # The header is sought among this many rows, not counting empty ones.
_HEADER_WITHIN_COLUMNS = 5  # Where the cases stand in columns, it is sought among this many of those.

Cell: TypeAlias = Any  # A file gives texts, numbers and dates, but a DataFrame may hold anything.
Row = tuple[int, list[Cell]]  # A row is its number, as a spreadsheet shows it, and its cells.
Score = Callable[[Sequence[Cell]], int]  # A score says how many of these cells name an input.


class Unsaved(str):
    """A formula that the workbook holds no calculated value for."""


class Formatted(str):
    """A number with what its cell's format shows behind it, such as 1.2 % or 0.15 MN/m."""

    number: float
    suffix: str

    def __new__(cls, number: float, suffix: str) -> "Formatted":
        cell = super().__new__(cls, f"{write_exactly(number)} {suffix}")
        cell.number = number
        cell.suffix = suffix
        return cell

    def __getnewargs__(self) -> tuple[float, str]:  # type: ignore[override]
        return self.number, self.suffix


class Padded(float):
    """A number whose format shows zeros that it would otherwise lose, as in the names 1.10 and 007."""

    shown: str

    def __new__(cls, number: float, shown: str = "") -> "Padded":
        cell = super().__new__(cls, number)
        cell.shown = shown
        return cell

    def __str__(self) -> str:
        return self.shown


class PartlyStruck(str):
    """What is left of a text when its struck parts are taken away."""


class Note(NamedTuple):
    """What a cell has beside its value."""

    address: str  # This is its name in the spreadsheet, such as D2.
    comment: str = ""
    struck: str = ""  # This much of it is struck out.


@dataclass
class Cells:
    rows: list[Row]  # Empty rows are left out.
    delimiter: str = ""  # A workbook has none.
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)  # These are counted from 0.
    manual: bool = False  # The workbook has formulas, and is set not to recalculate them.
    notes: dict[tuple[int, int], Note] = field(default_factory=dict)  # Each is under its row's number and its column.
    worksheet: str = ""
    guessed_encoding: str = ""


def is_empty(cell: Cell) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def is_blank(cell: Cell) -> bool:
    """Whether the cell is empty, or says that it has no value, as a dash does."""
    return is_empty(cell) or not_given(cell)


def is_quantity(cell: Cell) -> bool:
    return hasattr(cell, "magnitude")


def is_number(cell: Cell) -> bool:
    """A text that starts with a number counts as one, and so does a formula without a value."""
    if isinstance(cell, str):
        return isinstance(cell, Unsaved) or bool(split_number(cell)[1])
    return (isinstance(cell, int | float) and not isinstance(cell, bool)) or is_quantity(cell)


def at(cells: Sequence[Cell], index: int) -> Cell:
    """A row may stop short of the table's last column."""
    return cells[index] if index < len(cells) else None


def first_filled(cells: Sequence[Cell]) -> Cell:
    return next(cell for cell in cells if not is_empty(cell))


def filled(rows: Iterable[Row]) -> Iterator[Row]:
    return ((number, cells) for number, cells in rows if not all(map(is_empty, cells)))


def within_limit(rows: Iterable[Row]) -> list[Row]:
    """The rows that are not empty. A table that is too long is refused before all of it has been read."""
    found = []
    kept = 0
    seen = 0
    for number, cells in rows:
        seen += len(cells)
        last = len(cells)
        while last and is_empty(cells[last - 1]):
            last -= 1
        if last:
            kept += last
            found.append((number, cells))
        if len(found) > MOST_ROWS + HEADER_WITHIN:
            raise too_long()
        if kept > MOST_CELLS or seen > 4 * MOST_CELLS:  # Empty cells that are only formatted take time too.
            raise too_many_cells()
    return found


def letters(number: int) -> str:
    """A spreadsheet's name for a column: A for 1, and AA for 27."""
    name = ""
    while number:
        number, place = divmod(number - 1, 26)
        name = chr(ord("A") + place) + name
    return name


def first_rows(rows: Iterable[Row]) -> list[Row]:
    return list(islice(filled(islice(rows, 20 * HEADER_WITHIN)), HEADER_WITHIN))


def scores(rows: Iterable[Row], score: Score) -> tuple[int, int]:
    """The score of the best header among the first rows, and that of the best among the first columns."""
    top = [cells for _, cells in first_rows(rows)]
    first_columns = [[at(cells, index) for cells in top] for index in range(_HEADER_WITHIN_COLUMNS)]
    return max(map(score, top), default=0), max(map(score, first_columns))


def too_long() -> ValueError:
    most = f"{MOST_ROWS:_}".replace("_", " ")
    return ValueError(say("has more than the limit of {most} rows. Split it.", most=most))


def too_many_cells() -> ValueError:
    most = f"{MOST_CELLS:_}".replace("_", " ")
    return ValueError(say("has more than the limit of {most} cells. Split it.", most=most))
