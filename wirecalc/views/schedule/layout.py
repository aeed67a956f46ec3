"""Finds the header of a table, however many rows it takes and whichever way the cases run."""

from dataclasses import dataclass
from itertools import zip_longest

from ...core.values.errors import quoted
from ...core.values.language import Message, say
from ...core.values.units import measured_by
from .cells import (
    HEADER_WITHIN,
    MOST_ROWS,
    Cell,
    Cells,
    Row,
    at,
    filled,
    is_blank,
    is_empty,
    is_number,
    letters,
    scores,
    too_long,
)
from .headings import NO_UNIT, Headings, clean, parse


@dataclass
class Layout:
    cells: Cells
    header: list[Cell]  # It includes the units and symbols that stood in the rows next to it.
    above: list[Row]
    body: list[Row]
    turned: bool  # The cases stood in columns, and have been turned into rows.

    def place(self, number: int) -> Message:
        """Where a case stands in the user's table."""
        if self.turned:
            return say("column {name}", name=letters(number))
        return say("row {number}", number=number)

    def label(self, index: int) -> str:
        """What --column calls a column: its heading, or else its place, as "#6"."""
        return clean(at(self.header, index)) or f"#{index + 1}"

    def title(self, index: int) -> Message:
        """Where an input stands in the user's table."""
        name = quoted(self.label(index))
        if self.turned:
            return say("row {number}", number=name)
        return say("column {name}", name=name)


def find(cells: Cells, headings: Headings) -> Layout:
    """Raises ValueError with a sentence about the table."""
    if not cells.rows:
        raise ValueError(say("is empty."))
    across, down = scores(cells.rows, headings.score)
    if not across and not down:
        raise ValueError(say("has no header row that names an input, such as f_ck [MPa]. --template writes one."))
    turned = down > across
    rows = _turn(cells) if turned else cells.rows
    best = _best_header(rows, headings)
    header, start, end = _whole_header(rows, best, headings)
    if len(rows) - end > MOST_ROWS:
        raise too_long()

    header_rows = [_trimmed(row) for _, row in rows[start:end]]
    header_number, best_row = rows[best]
    enough_for_a_header = max(2, headings.score(best_row) / 2)
    body = []
    for index, (number, row) in enumerate(rows):
        if _is_textual(row):
            if _trimmed(row) in header_rows:
                continue  # This is the header, or a copy of it for printing.
            if headings.score(row) >= enough_for_a_header:
                text = "has different headers in rows {one} and {other}. Keep one table to a worksheet or file."
                raise ValueError(say(text, one=header_number, other=number))
        if index >= end:
            body.append((number, row))
    if not cells.delimiter:  # A column may have no heading. In a CSV file, a row that is too wide is an error.
        header += [None] * (max((len(row) for _, row in body), default=0) - len(header))
    return Layout(cells, header, rows[:start], body, turned)


def _turn(cells: Cells) -> list[Row]:
    """The columns as rows. What `cells` notes as hidden is turned with them."""
    widths = {len(row) for _, row in cells.rows if len(row) > 1}
    if cells.delimiter == "," and len(widths) > 1:
        raise ValueError(say("has rows of different lengths. Is a decimal comma or a text not in quotes?"))
    places = {number: index for index, (number, _) in enumerate(cells.rows)}
    hidden_columns = {places[number] for number in cells.hidden_rows if number in places}
    cells.hidden_rows = {column + 1 for column in cells.hidden_columns}
    cells.hidden_columns = hidden_columns
    cells.notes = {(column + 1, places.get(number, -1)): note for (number, column), note in cells.notes.items()}
    columns = zip_longest(*(row for _, row in cells.rows))
    return list(filled((number, list(column)) for number, column in enumerate(columns, 1)))


def _best_header(rows: list[Row], headings: Headings) -> int:
    """The index of the row that names the most inputs. Among equals, it is the first without numbers."""
    ranks = [(headings.score(row), _is_textual(row)) for _, row in rows[:HEADER_WITHIN]]
    return ranks.index(max(ranks))


def _whole_header(rows: list[Row], best: int, headings: Headings) -> tuple[list[Cell], int, int]:
    """The best row joined with its neighbours, and the start and end of the slice of rows that they take."""
    header = list(rows[best][1])
    start, end = best, best + 1
    while end < len(rows) and _join(header, rows[end][1], headings, below=True):
        end += 1
    while start > 0 and _join(header, rows[start - 1][1], headings, below=False):
        start -= 1
    return header, start, end


def _join(header: list[Cell], row: list[Cell], headings: Headings, *, below: bool) -> bool:
    """Take the units and symbols of a row next to the header into it. Returns False if the row is no part of it."""
    if any(is_number(cell) and clean(cell) != "1" for cell in row):  # A 1 may be the unit of a ratio.
        return False
    titles = header + [None] * (len(row) - len(header))
    spanned = _under_a_load(titles, row, headings) if below else {}
    belongs = bool(spanned)
    for index, cell in enumerate(row):
        if index in spanned:
            titles[index] = spanned[index]
            continue
        if is_blank(cell) or clean(cell).strip("[]()") in NO_UNIT:
            continue
        title = titles[index]
        own = headings(title)
        other = headings(cell)
        unit = _unit_alone(cell)
        if unit and not is_empty(title):
            # The cell is the heading's unit.
            if not own.unit:
                titles[index] = f"{clean(title)} [{unit}]"
            elif own.unit != unit and own.inputs:
                text = "gives {name} two units, {one} and {other}."
                raise ValueError(say(text, name=own.name, one=own.unit, other=unit))
            belongs = True
        elif other.inputs and other.inputs == own.inputs:
            # The cell names the same input again, perhaps with its unit.
            if own.unit and other.unit and own.unit != other.unit:
                return False
            if other.unit and not own.unit:
                titles[index] = f"{own.name} [{other.unit}]"
            belongs = True
        elif other.inputs and not own.inputs and (is_empty(title) or not below):
            # The cell names an input where the heading does not. A title may merely mention a symbol, and a lone
            # letter may be that of a revision.
            is_bare_letter = len(other.name) == 1 and not (own.unit or other.unit or is_empty(title))
            if other.by not in ("loose symbol", "other case") and not is_bare_letter and not own.role:
                titles[index] = f"{clean(cell)} [{own.unit}]" if own.unit and not other.unit else cell
                belongs = True
        elif other.inputs or (below and own.inputs):
            # The cell names another input, or is the value of a case.
            return False
        elif is_empty(title) and index > 0:
            titles[index] = cell
    if belongs:
        header[:] = titles
    return belongs


def _under_a_load(titles: list[Cell], row: list[Cell], headings: Headings) -> dict[int, str]:
    """New headings for the columns where one load's heading stands over the names of several combinations."""
    found: dict[int, str] = {}
    for index, title in enumerate(titles):
        own = headings(title)
        if len(own.inputs) == 1 and headings.calculation.inputs[own.inputs[0]].role == "load":
            end = index + 1
            while end < len(row) and is_empty(titles[end]) and not is_blank(row[end]):
                end += 1
            if end > index + 1 and not is_blank(row[index]) and not any(map(_unit_alone, row[index:end])):
                unit = f" [{own.unit}]" if own.unit else ""
                found |= {place: f"{own.inputs[0]} ({clean(row[place])}){unit}" for place in range(index, end)}
    return found


def _unit_alone(cell: Cell) -> str:
    """The unit in a cell that holds nothing else, such as "[m]" or "m", or else ""."""
    text = clean(cell)
    name, unit = parse(text)
    if not name:
        return unit
    return text if measured_by(text) else ""


def _is_textual(cells: list[Cell]) -> bool:
    return not any(map(is_number, cells))


def _trimmed(cells: list[Cell]) -> list[tuple[int, str]]:
    """The texts with their places, so that rows can be compared whatever their spaces and empty cells."""
    return [(index, clean(cell)) for index, cell in enumerate(cells) if not is_empty(cell)]
