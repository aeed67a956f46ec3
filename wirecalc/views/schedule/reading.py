"""What the cells of a row mean, once the header is found."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from ...core.values.bare import Value, Values
from ...core.values.errors import reason
from ...core.values.language import say
from . import columns, layout, naming
from .cells import Cells, Row, at, is_blank
from .headings import Headings, clean

_DITTO = re.compile(r"""(?i)do\.?|ditto|dito|[-– ]*["”″〃][-–" ]*""")  # It says that the name is the one above.
_ONLY_IN_RESULTS = {"utilisation", "verdict", "errors"}

Types = Mapping[str, Values]


class Entry(NamedTuple):
    """What a row has in the columns of inputs, by each column's index."""

    values: dict[int, Value]
    problems: dict[int, str]


class Reading:
    """Raises ValueError with a sentence about the table. `types` is None in a table of types."""

    def __init__(self, cells: Cells, headings: Headings, common: Values, types: Types | None) -> None:
        self.calculation = headings.calculation
        self.headings = headings
        self.common = common
        self.types = types or {}
        self.layout = layout.find(cells, headings)
        self._refuse_results()
        self.columns = columns.find(self.layout, headings, common.keys())
        self.by_index = {column.index: column for column in self.columns}
        self.loads = {column.index for column in self.columns if columns.is_load(column.definition, self.calculation)}
        self.naming = naming.find(self.layout, headings, self.by_index, self.loads, types)

    def name(self, row: Row) -> str:
        """What stands in the columns that name the joints."""
        _, cells = row
        marks = (clean(at(cells, index)) for index in self.naming.marks)
        return " ".join(mark for mark in marks if mark and not _DITTO.fullmatch(mark))

    def text(self, row: Row, index: int | None) -> str:
        _, cells = row
        return "" if index is None or is_blank(cell := at(cells, index)) else clean(cell)

    def entry(self, row: Row) -> Entry:
        _, cells = row
        entry = Entry({}, {})
        for index, column in self.by_index.items():
            cell = at(cells, index)
            if not is_blank(cell):
                value = column.read(cell)
                if isinstance(value, ValueError):
                    entry.problems[index] = reason(value)
                else:
                    entry.values[index] = value
        return entry

    def _refuse_results(self) -> None:
        if _ONLY_IN_RESULTS <= set(map(clean, self.layout.header)):
            raise ValueError(
                say("is a table of results, and an old result could be taken for an input. Use the input table.")
            )
