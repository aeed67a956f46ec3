"""Tells the rows that are cases from the headings, totals and remarks among them. No row is known by its name."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from .cells import Row, is_empty, is_number
from .figures import as_number, is_date, is_ordinal
from .headings import clean
from .reading import Entry, Reading

_SAMPLE = 200  # This many rows show how the cases are named.
_HEADING = re.compile(r"(?:[^\s:]+ ){0,2}\S*[^\s.]")  # A group's heading is short, and is no sentence.


class Line(NamedTuple):
    """A row that is calculated."""

    row: Row
    entry: Entry
    name: str
    group: str  # This is the heading that it stands under.


class Total(NamedTuple):
    row: Row
    of: Sequence[Line]


class Sorted:
    def __init__(self, table: Reading) -> None:
        self.lines: list[Line] = []
        self.totals: list[Total] = []
        self.remarks: list[Row] = []  # The headings of groups are among them.
        self._table = table
        self._starts = [0]  # A total may sum the lines from one of these places on.
        body = table.layout.body
        entries = [table.entry(row) for row in body]
        with_values = [row for row, entry in zip(body, entries, strict=True) if entry.values]
        self._shapes = {_shape(table.name(row)) for row in with_values[:_SAMPLE]}
        self._last_with_values = with_values[-1][0] if with_values else math.inf
        self._block = _block_below(body, self._last_with_values)
        group = ""
        for row, entry in zip(body, entries, strict=True):
            line = Line(row, entry, table.name(row), group)
            if not entry.values and not self._lacks_its_numbers(line):
                self.remarks.append(row)
                texts = {clean(cell) for cell in row[1] if not is_empty(cell)}
                if len(texts) == 1 and _HEADING.fullmatch(text := texts.pop()):
                    group = text.removesuffix(":")
                self._starts = [0, len(self.lines)]
            elif summed := self._summed_by(line):
                self.totals.append(Total(row, summed))
                self._starts = [0, len(self.lines)]
            else:
                self.lines.append(line)

    def _lacks_its_numbers(self, line: Line) -> bool:
        """Whether a row in which no input can be read is a case all the same, and so an error."""
        number, cells = line.row
        unread = [cells[index] for index in line.entry.problems]
        if line.name and _shape(line.name) in self._shapes and number not in self._block:
            return bool(unread) or any(map(str.isdigit, line.name)) or self._common_will_do()
        if any(is_number(cell) and not is_date(cell) and not is_ordinal(cell) for cell in unread):
            return True
        if number in self._block or len([cell for cell in cells if not is_empty(cell)]) == 1 and unread:
            return False
        if len(unread) > 1 or (unread and " " not in clean(unread[0])):
            return True
        if self._table.text(line.row, self._table.naming.combination) and not line.name:
            return True
        is_one_word = bool(re.fullmatch(r"\S*[^\s:]", line.name))
        return is_one_word and not is_ordinal(line.name) and self._common_will_do()

    def _common_will_do(self) -> bool:
        """Whether the common values alone make a whole case."""
        problems: dict[str, str] = {}
        plan = self._table.calculation.plan(self._table.common, problems)
        return plan is not None and not problems

    def _summed_by(self, line: Line) -> Sequence[Line]:
        """The lines above that this one is a total of, if it is one."""
        if len(self.lines) < 2 or line.entry.problems:
            return []
        is_like_the_others = _shape(line.name) in self._shapes and any(map(str.isdigit, line.name))
        if is_like_the_others or not any(self._shapes) or not all(type(v) is float for v in line.entry.values.values()):
            return []
        for start in reversed(self._starts):
            above = self.lines[start:] if self._could_sum(line, start) else []
            if len(above) > 1 and self._is_total(line, above):
                return above
        return []

    def _could_sum(self, line: Line, start: int) -> bool:
        """A quick look at the last lines, which spares a long table from being summed at every row."""
        last = self.lines[max(start, len(self.lines) - 3) :]
        own = line.entry.values
        geometry = own.keys() - self._table.loads
        if geometry and geometry != own.keys():
            return all(own[index] > one.entry.values.get(index, 0) for one in last for index in geometry)
        is_combination = self._table.text(line.row, self._table.naming.combination) and not line.name
        return not is_combination or len(self.lines) - start < _SAMPLE

    def _is_total(self, line: Line, above: Sequence[Line]) -> bool:
        table = self._table
        own = line.entry.values
        columns = {index: [one.entry.values[index] for one in above if index in one.entry.values] for index in own}
        if not all(values and all(type(value) is float for value in values) for values in columns.values()):
            return False
        is_sum = all(len(values) > 1 and math.isclose(own[index], sum(values)) for index, values in columns.items())
        has_load = not table.loads.isdisjoint(own)
        if has_load and own.keys() - table.loads:
            return is_sum  # Otherwise its geometry is a joint's own.
        if table.naming.combination is not None and has_load and not line.name:
            # It may be one more combination of the joint above, unless it sums several joints.
            return is_sum and len({one.name for one in above} - {""}) > 1
        if own.keys() >= above[-1].entry.values.keys():
            # It has all that a case has, so only a sum under a name unlike the others' shows it for a total.
            return is_sum and all("0" in _shape(one.name) for one in above if one.name)
        return all(_is_statistic(own[index], values, line.row, index) for index, values in columns.items())


def _is_statistic(value: float, values: Sequence[float], row: Row, index: int) -> bool:
    """Whether it is their sum, mean, count or one of their extremes."""
    largest = max(map(abs, values))
    statistics = (sum(values), max(values), min(values), largest, sum(values) / len(values))
    return any(math.isclose(value, one) for one in statistics) or as_number(row[1][index]) == len(values)


def _block_below(body: Sequence[Row], last: float) -> set[int]:
    """The rows under the table's last number, if they hold a date, as a block of revisions does."""
    below = [row for row in body if row[0] > last]
    dated = [number for number, cells in below if any(map(is_date, cells))]
    if not dated:
        return set()
    heading = max((number for number, _ in below if number < dated[0]), default=dated[0])
    return {number for number, _ in below if number >= heading}


def _shape(name: str) -> str:
    """W1 and W12 have the same shape."""
    return re.sub(r"\d+", "0", name)
