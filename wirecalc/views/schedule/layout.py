"""Finds the header of a table, however many rows it takes and whichever way the cases run."""

from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from ...core.values.errors import quoted
from ...core.values.language import Message, say
from ...core.values.units import measured_by
from . import cells as limits
from .cells import Cells, Row, at, filled, is_blank, is_empty, is_number, scores
from .headings import NO_UNIT, Headings, clean, parse


@dataclass
class Layout:
    cells: Cells
    header: list[Any]  # with what stood in the rows next to it
    above: list[Row]
    body: list[Row]
    turned: bool  # the cases stand in columns

    def place(self, number: int) -> Message:
        """Of a case."""
        return say("column {name}", name=_letters(number)) if self.turned else say("row {number}", number=number)

    def title(self, index: int) -> Message:
        """Of an input."""
        name = quoted(clean(at(self.header, index)) or f"#{index + 1}")
        return say("row {number}", number=name) if self.turned else say("column {name}", name=name)


def find(cells: Cells, headings: Headings) -> Layout:
    """Raises ValueError with a sentence about the table."""
    if not cells.rows:
        raise ValueError(say("is empty."))
    across, down = scores(cells.rows, headings.score)
    if not across and not down:
        raise ValueError(say("has no header row that names an input, such as f_ck [MPa]. --template writes one."))
    turned = down > across
    rows = _turn(cells, headings) if turned else cells.rows
    ranks = [(headings.score(row), not any(map(is_number, row))) for _, row in rows[: limits.HEADER_WITHIN]]
    start = end = ranks.index(max(ranks))
    number, header = rows[start][0], list(rows[start][1])
    while end + 1 < len(rows) and _join(header, rows[end + 1][1], headings, below=True):
        end += 1
    while start and _join(header, rows[start - 1][1], headings, below=False):
        start -= 1
    if len(rows) - end - 1 > limits.MOST_ROWS:
        raise limits.too_long()
    band, body = [_trimmed(row) for _, row in rows[start : end + 1]], []
    for index, (other, row) in enumerate(rows):
        textual = not any(map(is_number, row))
        if textual and _trimmed(row) in band:
            continue  # the header, or a copy of it for printing
        if textual and headings.score(row) >= max(2, max(ranks)[0] / 2):
            raise ValueError(
                say(
                    "has different headers in rows {one} and {other}. Keep one table to a file.",
                    one=number,
                    other=other,
                )
            )
        if index > end:
            body.append((other, row))
    return Layout(cells, header, rows[:start], body, turned)


def _turn(cells: Cells, headings: Headings) -> list[Row]:
    widths = {len(row) for _, row in cells.rows if len(row) > 1}
    if cells.delimiter == "," and len(widths) > 1:
        raise ValueError(say("has rows of different lengths. Is a decimal comma or a text not in quotes?"))
    places = {number: i for i, (number, _) in enumerate(cells.rows)}
    hidden = {places[number] for number in cells.hidden_rows if number in places}
    cells.hidden_rows, cells.hidden_columns = {column + 1 for column in cells.hidden_columns}, hidden
    return list(filled(enumerate(map(list, zip_longest(*(row for _, row in cells.rows))), 1)))


def _join(header: list[Any], row: list[Any], headings: Headings, below: bool) -> bool:
    """Take the units and symbols of a row next to the header into it. False if the row is no part of the header."""
    if any(is_number(cell) and clean(cell) != "1" for cell in row):
        return False
    joined, gives = list(header) + [None] * (len(row) - len(header)), False
    for i, cell in enumerate(row):
        if is_blank(cell) or clean(cell).strip("[]()") in NO_UNIT:
            continue
        own, other, unit = headings(joined[i]), headings(cell), _unit(cell)
        if unit and not is_empty(joined[i]):
            if own.unit and own.unit != unit and own.inputs:
                raise ValueError(
                    say("gives {name} two units, {one} and {other}.", name=own.name, one=own.unit, other=unit)
                )
            joined[i], gives = joined[i] if own.unit else f"{clean(joined[i])} [{unit}]", True
        elif other.inputs and other.inputs == own.inputs:
            if own.unit and other.unit and own.unit != other.unit:
                return False
            joined[i], gives = joined[i] if own.unit or not other.unit else f"{own.name} [{other.unit}]", True
        elif other.inputs and not own.inputs and (is_empty(joined[i]) or not below):
            if not other.loose:  # a title may mention a symbol
                joined[i], gives = cell if other.unit or not own.unit else f"{clean(cell)} [{own.unit}]", True
        elif other.inputs or (below and own.inputs):
            return False
        elif is_empty(joined[i]) and i:
            joined[i] = cell
    if gives:
        header[:] = joined
    return gives


def _unit(cell: Any) -> str:
    text = clean(cell)
    name, unit = parse(text)
    return unit if not name else text if measured_by(text) else ""


def _trimmed(cells: list[Any]) -> list[tuple[int, str]]:
    return [(index, clean(cell)) for index, cell in enumerate(cells) if not is_empty(cell)]


def _letters(number: int) -> str:
    return (_letters((number - 1) // 26) + chr(65 + (number - 1) % 26)) if number else ""
