"""A user's table as cases of one calculation, with an account of how it was read."""

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from ...core.cases.calculation import Calculation
from ...core.cases.definition import MISSING, Typed
from ...core.cases.sheet import Sheet
from ...core.values.bare import Values
from ...core.values.errors import InputError, reason
from ...core.values.language import Message, joined, say
from ..documents.files import PathLike
from .account import Account
from .cells import Row
from .headings import Headings
from .read import read
from .reading import Reading
from .rows import sort_rows

if TYPE_CHECKING:
    import pandas as pd


class Table(Reading):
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
        values, problems = calculation.read(common)
        if problems:
            raise InputError(problems)
        is_dataframe = hasattr(source, "iloc")  # To ask pandas would mean importing it, which is slow.
        self.path = None if is_dataframe else Path(source)
        headings = Headings(calculation, settled or {})
        try:
            super().__init__(read(self.path or source, headings.score, worksheet), headings, values, partial=partial)
            self.rows, skipped = sort_rows(self)
            if not self.rows:
                raise ValueError(say("has a header, but no rows under it."))
        except InputError:
            raise
        except ValueError as error:
            raise InputError({str(self.path or "table"): reason(error)}) from None
        account = Account(self, headings, self.rows, skipped)
        headings.check_all_were_met(self.layout.header)  # This comes last, because the account meets settled remarks.
        self.account = account.lines
        self._doubts = account.doubts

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
            sheet = Sheet.of(self.calculation, given, problems, self.doubts(row))
            if shared := [name for name in sheet.plan.idle if name in self._common_in(row) and name in self._used]:
                return Sheet.of(self.calculation, given, problems, self.doubts(row), shared)
            return sheet
        except InputError as error:
            return self._located(error, number)

    def _common_in(self, row: Row) -> set[str]:
        """The common values that this row takes."""
        own, _ = self.given(row, {})
        return self.common.keys() - own.keys()

    @cached_property
    def _used(self) -> set[str]:
        """The inputs that some row uses. A common value among them is harmless in a row that has no use for it."""
        plans = {self.calculation.plan(*self.given(row)) for row in self.rows}
        return {name for plan in plans if plan for name in plan.used}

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
