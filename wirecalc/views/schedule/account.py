"""Says how a table was read, and what in it was not used though it looks as if it should have been."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from ...core.values.errors import quoted
from ...core.values.language import Message, Number, joined, say
from . import unused
from .cells import Cell, Row, at, first_filled, is_blank
from .headings import Headings, clean
from .reading import Reading
from .rows import TOTAL

_MOST_NAMED = 8


class Doubt(NamedTuple):
    """It concerns the rows that have something in that `column`, or `only` those with one of these texts.

    Without a column it concerns every row.
    """

    message: Message
    column: int | None = None
    only: Collection[str] = ()

    def concerns(self, row: Row) -> bool:
        if self.column is None:
            return True
        _, cells = row
        cell = at(cells, self.column)
        if self.only:
            return clean(cell) in self.only
        return not is_blank(cell)


class Account:
    """`lines` are the whole account. It ends with the `doubts`, which also go to the rows that they concern."""

    def __init__(self, table: Reading, headings: Headings, rows: Sequence[Row], skipped: Sequence[Row]) -> None:
        self._table = table
        self._rows = rows
        self._layout = table.layout
        self._headings = headings
        self._with_column = {column.definition.name for column in table.columns}
        self._known = self._with_column | table.common.keys()
        self.lines: list[Message] = []
        self.doubts: list[Doubt] = []

        self._tell_inputs()
        self._tell_common_values()
        hidden_columns = sorted(self._layout.cells.hidden_columns & table.input_indices)
        self._tell_hidden([self._layout.title(index) for index in hidden_columns])
        self._tell_unused_columns()
        self._tell_skipped([*self._layout.above, *skipped])
        hidden_rows = [number for number, _ in self._rows if number in self._layout.cells.hidden_rows]
        self._tell_hidden([self._layout.place(number) for number in hidden_rows])
        if self._layout.cells.manual:
            stale = "The workbook is set to calculate manually, so its values may be old. Set it to automatic."
            self.doubts.append(Doubt(say(stale)))
        self.lines += [doubt.message for doubt in self.doubts]

    def _tell_inputs(self) -> None:
        read: list[str] = []
        for column in self._table.columns:
            name = column.definition.name
            meant = f"{name} [{column.unit}]" if column.unit else name
            title = clean(self._layout.header[column.index])
            read.append(meant if title == meant else say("{title} as {name}", title=quoted(title), name=meant))
        self.lines.append(say("Read: {columns}.", columns=joined(read, ", ")))
        if self._layout.turned:
            self.lines.append(say("Each column is a case."))

    def _tell_common_values(self) -> None:
        shared = []
        for name, value in self._table.common.items():
            written = self._table.calculation.inputs[name].write(value)
            shared.append(joined([name, written if isinstance(value, str) else Number(written)], " = "))
        if shared:
            values = joined(shared, ", ")
            self.lines.append(say("Common values, which fill only where a row has none: {values}.", values=values))

    def _tell_hidden(self, places: Sequence[str]) -> None:
        if places:
            self.lines.append(say("Hidden, and used: {places}.", places=some(places)))

    def _tell_unused_columns(self) -> None:
        table = self._table
        with_numbers = []
        for index in range(max(len(row) for _, row in self._rows)):
            if index in table.input_indices:
                continue
            column = (at(row, index) for _, row in self._rows)
            cells = [cell for cell in column if not is_blank(cell)]
            if index != table.name_index and any(map(unused.holds_number, cells)):
                with_numbers.append(quoted(self._layout.label(index)))
            self._doubt_column(index, cells)
        if with_numbers:
            self.lines.append(say("Has numbers, and is not used: {columns}.", columns=", ".join(with_numbers)))

    def _doubt_column(self, index: int, cells: Sequence[Cell]) -> None:
        table = self._table
        title = at(self._layout.header, index)
        is_first = index < min(table.input_indices) and index <= (table.name_index or 0)
        if not cells or self._headings(title, index).settled:
            return
        place = self._layout.title(index)
        label = self._layout.label(index)
        if why := unused.about_column(title, cells, self._headings, self._known, is_first=is_first):
            self.doubts.append(Doubt(_not_used(place, why, label, self._cure(why, label)), index))
        elif index != table.name_index:
            remarks = unused.remarks_with_inputs(cells, self._headings)
            if remarks:
                why = say("A remark in it looks like a load or an input.")
                self.doubts.append(Doubt(_not_used(place, why, label), index, remarks))

    def _cure(self, why: str, label: str) -> str:
        """How to have a column read, if it looks like one input and that input has no column yet."""
        name = why.fields.get("names", "") if isinstance(why, Message) else ""
        if name in self._table.calculation.inputs and name not in self._with_column:
            return say('If it is, give --column "{heading}={name}".', heading=label, name=name)
        return ""

    def _tell_skipped(self, rows: Sequence[Row]) -> None:
        places = []
        for number, cells in rows:
            text = clean(first_filled(cells))
            place = say("{place} ({text})", place=self._layout.place(number), text=quoted(text))
            places.append(place)
            is_settled = self._headings(text).settled
            if is_settled or TOTAL.fullmatch(text):
                continue
            if why := unused.about_remark(cells, self._headings, self._known):
                self.doubts.append(Doubt(_not_used(place, why, text)))
        if places:
            self.lines.append(say("Skipped: {places}.", places=some(places)))


def _not_used(place: str, why: str, label: str, cure: str = "") -> Message:
    what = say("The table's {place} is not used.", place=place)
    leave_out = say('To leave it out, give --column "{heading}=-".', heading=label)
    return joined([what, why, cure, leave_out])


def some(places: Sequence[str]) -> Message:
    """The first few, and how many more there are."""
    named = list(places[:_MOST_NAMED])
    if len(places) > _MOST_NAMED:
        named.append(say("and {count} more", count=len(places) - _MOST_NAMED))
    return joined(named, ", ")
