"""A table as it comes out of a file: rows of cells, before any has a meaning."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from ...core.values.inputs import not_given
from ...core.values.language import say
from ...core.values.numerals import split_number, write_exactly

MOST_ROWS = 200_000
HEADER_WITHIN = 50  # rows that are not empty

Row = tuple[int, list[Any]]  # its number as a spreadsheet shows it, and its cells
Score = Callable[[Sequence[Any]], int]  # how many of these cells name an input


class Unsaved(str):
    """A formula that the workbook holds no calculated value for."""


class Formatted(str):
    """A number with what its cell's format shows behind it, such as 1.2 % or 0.15 MN/m."""

    number: float
    suffix: str

    def __new__(cls, number: float, suffix: str) -> "Formatted":
        cell = super().__new__(cls, f"{write_exactly(number)} {suffix}")
        cell.number, cell.suffix = number, suffix
        return cell

    def __getnewargs__(self) -> tuple[Any, ...]:
        return self.number, self.suffix


@dataclass
class Cells:
    rows: list[Row]  # those that are not empty
    delimiter: str = ""  # none in a workbook
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)  # counted from 0
    manual: bool = False  # has formulas, and is set not to recalculate them


def is_empty(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def is_blank(cell: Any) -> bool:
    """Empty, or a dash."""
    return is_empty(cell) or not_given(cell)


def is_number(cell: Any) -> bool:
    if isinstance(cell, str):
        return isinstance(cell, Unsaved) or bool(split_number(cell)[1])
    return (isinstance(cell, int | float) and not isinstance(cell, bool)) or hasattr(cell, "magnitude")


def at(cells: Sequence[Any], index: int) -> Any:
    return cells[index] if index < len(cells) else None


def filled(rows: Iterable[Row]) -> Iterator[Row]:
    return (row for row in rows if not all(map(is_empty, row[1])))


def within_limit(rows: Iterable[Row]) -> list[Row]:
    found = list(islice(filled(rows), MOST_ROWS + HEADER_WITHIN + 1))
    if len(found) > MOST_ROWS + HEADER_WITHIN:
        raise too_long()
    return found


def scores(rows: Iterable[Row], score: Score) -> tuple[int, int]:
    """Of the best header among the first rows, and of the best among the first columns."""
    first = [cells for _, cells in islice(filled(rows), HEADER_WITHIN)]
    return max(map(score, first), default=0), max(score([at(cells, i) for cells in first]) for i in range(5))


def too_long() -> ValueError:
    return ValueError(say("has more than the limit of {most} rows. Split it.", most=f"{MOST_ROWS:_}".replace("_", " ")))
