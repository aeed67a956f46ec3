"""What the cells of a row mean, once the header is found."""

from typing import TYPE_CHECKING

from ...core.values.bare import Value, Values
from ...core.values.errors import reason
from ...core.values.language import say
from . import columns, layout
from .cells import Cells, Row, at, is_blank, is_empty
from .headings import Headings, clean

if TYPE_CHECKING:
    pass


_ONLY_IN_RESULTS = {"utilisation", "verdict", "errors"}


class Reading:
    """Raises ValueError with a sentence about the table. A `partial` table need not have all that a case needs."""

    def __init__(self, cells: Cells, headings: Headings, common: Values, *, partial: bool) -> None:
        self.calculation = headings.calculation
        self.common = common
        self.layout = layout.find(cells, headings)
        self._refuse_results()
        self.columns = columns.find(self.layout, headings, common, partial=partial)
        self.input_indices = {column.index for column in self.columns}
        self.name_index = self._find_names()

    def name(self, row: Row) -> str:
        _, cells = row
        return "" if self.name_index is None else clean(at(cells, self.name_index))

    def given(self, row: Row, common: Values | None = None) -> tuple[dict[str, Value], dict[str, str]]:
        """The row's values over the common ones, and what is wrong with the cells that cannot be read."""
        _, cells = row
        given = dict(self.common if common is None else common)
        problems = {}
        for column in self.columns:
            cell = at(cells, column.index)
            if is_blank(cell):
                continue
            value = column.read(cell)
            if isinstance(value, ValueError):
                problems[column.definition.name] = reason(value)
            else:
                given[column.definition.name] = value
        return given, problems

    def _refuse_results(self) -> None:
        if _ONLY_IN_RESULTS <= set(map(clean, self.layout.header)):
            raise ValueError(
                say("is a table of results, and an old result could be taken for an input. Use the input table.")
            )

    def _find_names(self) -> int | None:
        """The first column with a heading that is no input names the cases, or else a first column without one."""
        for index, title in enumerate(self.layout.header):
            if index not in self.input_indices and not is_empty(title):
                return index
        return None if 0 in self.input_indices else 0
