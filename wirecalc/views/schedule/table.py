"""A user's table as cases of one calculation, with an account of how it was read."""

import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from ...core.cases.calculation import Calculation
from ...core.cases.definition import MISSING
from ...core.cases.sheet import Sheet
from ...core.values.bare import Value
from ...core.values.errors import InputError, quoted, reason
from ...core.values.language import Message, Number, joined, say
from . import columns, layout, unused
from .cells import Row, at, is_blank, is_empty, is_number
from .headings import Headings, clean
from .read import read

_TOTAL = re.compile(r"(?i)(?:(?:sub|grand )?totalt?|sum|i ?alt)\b.*|.*\b(?:i alt|total|sum)\W*|samlet\W*")
_STATISTIC = re.compile(r"(?i)(?:ma(?:x|ks)|min|gennemsnit|middel|average|mean|antal|count)\w*\W*")
_STOREY = re.compile(
    r"(?i).*(?:\bsal\b|etage|stue|kælder|floor|storey|level|basement|blok|block|bygning|building|:$).*"
)


class Table:
    """`rows` are the cases, and `account` says how the table was read."""

    def __init__(
        self,
        calculation: Calculation,
        source: Any,
        common: Mapping[str, Any],
        worksheet: str | None = None,
        settled: Mapping[str, str | None] | None = None,
        partial: bool = False,
    ) -> None:
        """A `partial` table need not have all that a case needs."""
        if not isinstance(calculation, Calculation):
            raise InputError({"calculation": say("expected a calculation, such as bulletin.wall without brackets.")})
        self.calculation, (self.common, problems) = calculation, calculation.read(common)
        if problems:
            raise InputError(problems)
        self.path = None if hasattr(source, "iloc") else Path(source)
        self._headings = headings = Headings(calculation, settled or {})
        try:
            self.layout = layout.find(read(self.path or source, headings.score, worksheet), headings)
            if {"utilisation", "verdict", "errors"} <= set(map(clean, self.layout.header)):
                raise ValueError(
                    say("is a table of results, and an old result could be taken for an input. Use the input table.")
                )
            self.columns = columns.find(self.layout, headings, self.common, partial)
            self._inputs = {column.index for column in self.columns}
            self._name_at = next(
                (i for i, t in enumerate(self.layout.header) if i not in self._inputs and not is_empty(t)), None
            )
            if self._name_at is None and 0 not in self._inputs:
                self._name_at = 0
            self.rows, skipped = self._sort_rows()
            if not self.rows:
                raise ValueError(say("has a header, but no rows under it."))
        except InputError:
            raise
        except ValueError as error:
            raise InputError({str(self.path or "table"): reason(error)}) from None
        self._known = {*self.common, *(column.definition.name for column in self.columns)}
        self._doubts: list[tuple[Callable[[Row], bool], Message]] = []  # with the rows that each concerns
        self.account = [*self._about_columns(), *self._about_rows(skipped)]
        headings.check_all_were_met(self.layout.header)
        self.account += [doubt for _, doubt in self._doubts]

    def name(self, row: Row) -> str:
        return "" if self._name_at is None else clean(at(row[1], self._name_at))

    def given(self, row: Row, common: Mapping[str, Value] | None = None) -> tuple[dict[str, Value], dict[str, str]]:
        given, problems = dict(self.common if common is None else common), {}
        for column in self.columns:
            if not is_blank(cell := at(row[1], column.index)):
                if isinstance(value := column.read(cell), ValueError):
                    problems[column.definition.name] = reason(value)
                else:
                    given[column.definition.name] = value
        return given, problems

    def doubts(self, row: Row) -> list[Message]:
        return [doubt for concerns, doubt in self._doubts if concerns(row)]

    def calculate(self, row: Row, common: Mapping[str, Value] | None = None) -> Sheet | InputError:
        """`common` stands in place of the table's own common values."""
        (number, cells), width, delimiter = row, len(self.layout.header), self.layout.cells.delimiter
        # In a comma-separated file even an empty extra cell may be the tail of a split decimal.
        if delimiter and len(cells) > width and (delimiter == "," or any(cells[width:])):
            text = "has {count} cells under a header of {width}. Is a decimal comma or a text not in quotes?"
            return InputError({self.layout.place(number): say(text, count=len(cells), width=width)})
        try:
            return self.calculation.sheet(*self.given(row, common), self.doubts(row))
        except InputError as error:
            place, titles = (
                self.layout.place(number),
                {c.definition.name: self.layout.title(c.index) for c in self.columns},
            )
            missing = [name for name, text in error.problems.items() if getattr(text, "template", "") == MISSING]
            missing = missing if len(missing) > 1 else []
            problems: dict[str, str] = {
                joined([place, titles.get(name, name)], ", "): text
                for name, text in error.problems.items()
                if name not in missing
            }
            return InputError(problems | ({place: say("has no {names}.", names=", ".join(missing))} if missing else {}))

    def _sort_rows(self) -> tuple[list[Row], list[Row]]:
        """The cases, and the headings, totals and remarks."""
        cases: list[Row] = []
        skipped: list[Row] = []
        shapes = {_shape(self.name(row)) for row in self.layout.body[:200] if self._has_values(row)}
        for row in self.layout.body:
            name = self.name(row)
            label = name or clean(next(cell for cell in row[1] if not is_empty(cell)))
            if _TOTAL.fullmatch(label) or (not name and shapes != {""} and self._is_sum(row, cases)):
                is_case = False
            elif self._has_values(row):
                is_case = not (_STATISTIC.fullmatch(label) and any(is_blank(at(row[1], c.index)) for c in self.columns))
            else:  # a joint whose numbers were forgotten has a name like the others'
                is_case = (
                    bool(name)
                    and not _STOREY.fullmatch(name)
                    and (_shape(name) in shapes or (" " not in name and self._common_will_do()))
                )
            (cases if is_case else skipped).append(row)
        return cases, skipped

    def _has_values(self, row: Row) -> bool:
        entries = [(c, cell) for c in self.columns if not is_blank(cell := at(row[1], c.index))]
        if len(entries) != 1 or not isinstance(entries[0][0].read(entries[0][1]), ValueError):
            return bool(entries)
        text, alone = clean(entries[0][1]), sum(not is_empty(cell) for cell in row[1]) == 1
        return not (alone and _STOREY.fullmatch(text)) and (is_number(text) or not (alone or " " in text))

    def _is_sum(self, row: Row, above: Sequence[Row]) -> bool:
        if len(above) < 2 or not self.name(above[-1]):
            return False
        own, others = self.given(row)[0], [self.given(case)[0] for case in above]
        names = [c.definition.name for c in self.columns if not is_blank(at(row[1], c.index))]
        if not names or not all(isinstance(case.get(n, 0.0), float) for n in names for case in (own, *others)):
            return False
        return all(math.isclose(own.get(n, -1), sum(case.get(n, 0) for case in others)) for n in names)

    def _common_will_do(self) -> bool:
        problems: dict[str, str] = {}
        return self.calculation.plan(self.common, problems) is not None and not problems

    def _about_columns(self) -> Iterator[Message]:
        header, hidden, read = self.layout.header, self.layout.cells.hidden_columns, list[str]()
        for column in self.columns:
            name, title = column.definition.name, clean(header[column.index])
            meant = f"{name} [{column.unit}]" if column.unit else name
            read.append(meant if title == meant else say("{title} as {name}", title=quoted(title), name=meant))
        yield say("Read: {columns}.", columns=joined(read, ", "))
        if self.layout.turned:
            yield say("Each column is a case.")
        if self.common:
            texts = {name: self.calculation.inputs[name].write(value) for name, value in self.common.items()}
            shared = (joined([n, t if isinstance(self.common[n], str) else Number(t)], " = ") for n, t in texts.items())
            yield say("Common values, which fill only where a row has none: {values}.", values=joined(shared, ", "))
        if used := sorted(hidden & self._inputs):
            yield say("Hidden, and used: {places}.", places=some([self.layout.title(i) for i in used]))
        left = []
        for index in sorted(set(range(max(len(cells) for _, cells in self.rows))) - self._inputs):
            cells = [cell for _, row in self.rows if not is_blank(cell := at(row, index))]
            title, is_first = at(header, index), index < min(self._inputs) and index <= (self._name_at or 0)
            if index != self._name_at and any(map(unused.holds_number, cells)):
                left.append(quoted(clean(title) or f"#{index + 1}"))
            if not cells or self._headings(title, index).settled:
                continue
            place, heading = self.layout.title(index), clean(title) or f"#{index + 1}"
            if why := unused.about_column(title, cells, self._headings, is_first, self._known):
                self._doubt(index, place, why, heading)
            elif index != self._name_at and (remarks := unused.remarks_with_inputs(cells, self._headings)):
                self._doubt(index, place, say("A remark in it looks like a load or an input."), heading, remarks)
        if left:
            yield say("Has numbers, and is not used: {columns}.", columns=", ".join(left))

    def _about_rows(self, skipped: list[Row]) -> Iterator[Message]:
        places: list[str] = []
        for number, cells in (*self.layout.above, *skipped):
            text = clean(next(cell for cell in cells if not is_empty(cell)))
            places.append(say("{place} ({text})", place=self.layout.place(number), text=quoted(text)))
            why = "" if _TOTAL.fullmatch(text) else unused.about_remark(cells, self._headings, self._known)
            if not self._headings(text).settled and why:
                self._doubt(None, places[-1], why, text)
        if places:
            yield say("Skipped: {places}.", places=some(places))
        if hidden := [self.layout.place(number) for number, _ in self.rows if number in self.layout.cells.hidden_rows]:
            yield say("Hidden, and used: {places}.", places=some(hidden))
        if self.layout.cells.manual:
            stale = "The workbook is set to calculate manually, so its values may be old. Set it to automatic."
            self._doubts.append((lambda _: True, say(stale)))

    def _doubt(self, index: int | None, place: str, why: str, heading: str, only: Collection[str] = ()) -> None:
        """Of the rows that have something in that column, or `only` one of these texts; or else of all."""

        def concerns(row: Row) -> bool:
            return index is None or (clean(at(row[1], index)) in only if only else not is_blank(at(row[1], index)))

        names = why.fields.get("names", "") if isinstance(why, Message) else ""
        is_free = names in self.calculation.inputs and names not in {c.definition.name for c in self.columns}
        cure = (
            say('If it is, give --column "{heading}={name}".', heading=heading, name=names)
            if is_free and index is not None
            else ""
        )
        other = say('To leave it out, give --column "{heading}=-".', heading=heading)
        self._doubts.append(
            (concerns, joined([say("The table's {place} is not used.", place=place), why, cure, other]))
        )


def _shape(name: str) -> str:
    return re.sub(r"\d+", "0", name)


def some(places: Sequence[str]) -> Message:
    more = [say("and {count} more", count=len(places) - 8)] * (len(places) > 8)
    return joined([*places[:8], *more], ", ")
