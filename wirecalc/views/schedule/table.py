"""A user's table as cases of one calculation, with an account of how it was read."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from ...core.cases.calculation import Calculation
from ...core.cases.definition import MISSING, Typed
from ...core.cases.sheet import Sheet
from ...core.values.bare import Value, Values
from ...core.values.errors import InputError, reason
from ...core.values.language import Message, joined, say
from ..documents.files import PathLike
from . import columns, layout
from .account import Account, some
from .cells import Row, at, is_blank, is_empty
from .headings import Headings, clean
from .read import read
from .rows import sort_rows

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["Table", "some"]

_ONLY_IN_RESULTS = {"utilisation", "verdict", "errors"}


class Table:
    """`rows` are the cases, and `account` says how the table was read."""

    def __init__(
        self,
        calculation: Calculation,
        source: "PathLike | pd.DataFrame",
        common: Typed,
        worksheet: str | None = None,
        settled: Mapping[str, str | None] | None = None,
        partial: bool = False,
    ) -> None:
        """A `partial` table need not have all that a case needs."""
        if not isinstance(calculation, Calculation):
            raise InputError({"calculation": say("expected a calculation, such as bulletin.wall without brackets.")})
        self.calculation = calculation
        self.common, problems = calculation.read(common)
        if problems:
            raise InputError(problems)
        is_dataframe = hasattr(source, "iloc")  # To ask pandas would mean importing it, which is slow.
        self.path = None if is_dataframe else Path(source)
        headings = Headings(calculation, settled or {})
        try:
            self.layout = layout.find(read(self.path or source, headings.score, worksheet), headings)
            self._refuse_results()
            self.columns = columns.find(self.layout, headings, self.common, partial=partial)
            self.input_indices = {column.index for column in self.columns}
            self.name_index = self._find_names()
            self.rows, skipped = sort_rows(self)
            if not self.rows:
                raise ValueError(say("has a header, but no rows under it."))
        except InputError:
            raise
        except ValueError as error:
            raise InputError({str(self.path or "table"): reason(error)}) from None
        account = Account(self, headings, skipped)
        headings.check_all_were_met(self.layout.header)  # This comes last, because the account meets settled remarks.
        self.account = account.lines
        self._doubts = account.doubts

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

    def doubts(self, row: Row) -> list[Message]:
        return [doubt.message for doubt in self._doubts if doubt.concerns(row)]

    def calculate(self, row: Row, common: Values | None = None) -> Sheet | InputError:
        """`common` stands in place of the table's own common values."""
        number, cells = row
        if self._is_too_wide(row):
            text = "has {count} cells under a header of {width}. Is a decimal comma or a text not in quotes?"
            return InputError({self.layout.place(number): say(text, count=len(cells), width=len(self.layout.header))})
        try:
            given, problems = self.given(row, common)
            return self.calculation.sheet(given, problems, self.doubts(row))
        except InputError as error:
            return self._located(error, number)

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

    def _is_too_wide(self, row: Row) -> bool:
        """In a comma-separated file even an empty extra cell may be the tail of a split decimal."""
        _, cells = row
        delimiter = self.layout.cells.delimiter
        extra = cells[len(self.layout.header) :]
        if not delimiter or not extra:
            return False
        return delimiter == "," or any(extra)

    def _located(self, error: InputError, number: int) -> InputError:
        """The error with the row and column of each problem. Several missing inputs share one sentence."""
        place = self.layout.place(number)
        titles = {column.definition.name: self.layout.title(column.index) for column in self.columns}
        missing = [
            name for name, text in error.problems.items() if isinstance(text, Message) and text.template == MISSING
        ]
        together = missing if len(missing) > 1 else []
        problems: dict[str, str] = {}
        for name, text in error.problems.items():
            if name not in together:
                problems[joined([place, titles.get(name, name)], ", ")] = text
        if together:
            problems[place] = say("has no {names}.", names=", ".join(together))
        return InputError(problems)
