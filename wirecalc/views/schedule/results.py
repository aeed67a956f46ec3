"""What came of each case, as columns that follow the user's own."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...core.cases.sheet import Sheet
from ...core.cases.status import Status
from ...core.values.errors import InputError
from ...core.values.kinds import COUNT
from ...core.values.language import plainly, tr
from ...core.values.numerals import write_number
from ..studies.sweeps import heading
from .cells import Cell
from .headings import clean, parse

MOST_ADVISED = 200  # Remedies are sought for this many rows, because the search takes ten times as long as a row.

KeyResults = dict[str, float | str | None]  # Each stands under the title of its column.


class Findings(NamedTuple):
    """The columns that every calculation has, by their titles. Users' own sheets rely on the order."""

    utilisation: float | None = None
    verdict: str = ""
    mode: str = ""
    failures: str = ""
    warnings: str = ""
    errors: str = ""
    status: str = ""
    unchecked: str = ""
    specification: str = ""
    remedies: str = ""


class _Row(NamedTuple):
    status: Status
    results: KeyResults
    findings: Findings
    load_utilisation: float | None
    governing: str


class Results:
    def __init__(self, lang: str) -> None:
        self.lang = lang
        self._rows: dict[int, _Row] = {}
        self._latest: tuple[Sheet | InputError, _Row] | None = None  # A joint's rows share its results.
        self._advised = 0
        self._last: set[str] = set()  # These columns go last, so that the others keep the places that users rely on.
        self._texts: dict[str, str] = {}  # Most rows repeat their sentences, so each is translated only once.

    @property
    def statuses(self) -> list[Status]:
        return [row.status for row in self._in_order()]

    def add(self, case: Sheet | InputError, place: int, combination: str = "") -> None:
        """A row has its joint's results, but the load utilisation of its own combination. `place` orders the rows."""
        if not self._latest or self._latest[0] is not case:
            self._latest = (case, self._row(case))
        _, row = self._latest
        if combination and isinstance(case, Sheet):
            own = (one for one in case.combinations if f"{one.name}, ".startswith(f"{combination}, "))
            used = [one.utilisation for one in own if one.utilisation is not None]
            row = row._replace(load_utilisation=_rounded(max(used, default=None)))
        self._rows[place] = row

    def _row(self, case: Sheet | InputError) -> _Row:
        if isinstance(case, InputError):
            word = Status.ERROR.in_table(self.lang)
            cause = " ".join(str(case.translated(self.lang)).splitlines())
            return _Row(Status.ERROR, {}, Findings(verdict=word, errors=cause, status=word), None, "")
        governing = "; ".join(dict.fromkeys(case.governing.values()))
        findings = self._findings(case, case.verdict)
        return _Row(case.verdict, self._key_results(case), findings, _rounded(case.load_utilisation), governing)

    def _in_order(self) -> list[_Row]:
        return [self._rows[place] for place in sorted(self._rows)]

    def tally(self) -> str:
        return ", ".join(f"{status.in_table(self.lang)}: {count}" for status, count in Counter(self.statuses).items())

    def beside(self, header: Sequence[Cell], rows: Iterable[Sequence[Cell]]) -> Iterator[list[Cell]]:
        """The header and the rows, with these results behind them."""
        own_rows = self._in_order()
        titles = dict.fromkeys(title for row in own_rows for title in row.results)
        first = [title for title in titles if title not in self._last]
        last = [title for title in titles if title in self._last]
        taken = {_name(clean(title)) for title in header}
        newest = ["load_utilisation", "governing"] if any(row.governing for row in own_rows) else ["load_utilisation"]
        ours = (*first, *Findings._fields, *last, *newest)
        added = [f"result {title}" if _name(title) in taken else title for title in ours]
        yield [*header, *added]
        for own, row in zip(rows, own_rows, strict=True):
            loads = [row.load_utilisation, row.governing][: len(newest)]
            yield [*own, *map(row.results.get, first), *row.findings, *map(row.results.get, last), *loads]

    def _key_results(self, sheet: Sheet) -> KeyResults:
        results: KeyResults = {}
        for name in sheet.plan.key_results:
            variable = sheet.plan.variables[name]
            title = heading(name, variable.kind)
            value = float(variable.number(sheet.values[name], 6)) if sheet.usable(name) else None
            results[title] = round(value) if value and variable.kind is COUNT else value
            if name in sheet.plan.last_columns:
                self._last.add(title)
            if variable.kind is COUNT and name in sheet.calculation.inputs:
                results[f"{name} was"] = tr("checked" if name in sheet.given else "designed", self.lang)
                self._last.add(f"{name} was")
        return results

    def _findings(self, sheet: Sheet, status: Status) -> Findings:
        word = status.in_table(self.lang)
        return Findings(
            utilisation=_rounded(sheet.utilisation),
            verdict="OK" if status.ok else word,
            mode=tr(sheet.mode, self.lang),
            failures=self._text([check.message for check in sheet.failures]),
            warnings=self._text(sheet.warnings),
            status=word,
            unchecked=self._text(sheet.unchecked),
            specification=self._text(sheet.specification),
            remedies="" if status.acceptable else self._advice(sheet),
        )

    def _advice(self, sheet: Sheet) -> str:
        self._advised += 1
        if self._advised > MOST_ADVISED:
            text = tr("Remedies are sought for the first {} such rows. Run this one alone.", self.lang)
            return text.format(MOST_ADVISED)
        return self._text(sheet.advice)

    def _text(self, lines: Sequence[str]) -> str:
        english = " ".join(lines)
        if english not in self._texts:
            if self.lang == "en":
                self._texts[english] = english
            else:
                self._texts[english] = " ".join(plainly(line, self.lang) for line in lines)
        return self._texts[english]


def _rounded(utilisation: float | None) -> float | None:
    return None if utilisation is None else float(write_number(utilisation, 4, "up"))


def _name(title: str) -> str:
    """Two titles clash if they differ only in their units or letter case."""
    name, _ = parse(title)
    return name.lower()
