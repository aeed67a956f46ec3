"""What came of each case, as columns that follow the user's own."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ...core.cases.sheet import Sheet
from ...core.cases.status import Status
from ...core.values.errors import InputError
from ...core.values.kinds import COUNT
from ...core.values.language import plainly, tr
from ...core.values.numerals import write_number
from ..studies.sweeps import heading
from .headings import clean, parse

FINDINGS = ("utilisation", "verdict", "mode", "failures", "warnings", "errors")  # as in the first release
LATER = ("status", "unchecked", "specification", "remedies")
MOST_ADVISED = 200  # rows; the search takes ten times as long as a row


class Results:
    def __init__(self, lang: str) -> None:
        self.lang, self.statuses = lang, list[Status]()
        self._rows: list[tuple[dict[str, Any], tuple[Any, ...]]] = []
        self._advised = 0
        self._last: set[str] = set()  # columns added since the first release, which go last
        self._texts: dict[str, str] = {}  # most rows repeat their sentences

    def add(self, case: Sheet | InputError) -> None:
        lang = self.lang
        if isinstance(case, InputError):
            error, cause = tr(Status.ERROR.word, lang), " ".join(str(case.translated(lang)).splitlines())
            self.statuses.append(Status.ERROR)
            return self._rows.append(({}, (None, error, "", "", "", cause, error, "", "", "")))
        results: dict[str, Any] = {}
        for name in case.plan.key_results:
            variable = case.plan.variables[name]
            title, value = (
                heading(name, variable.kind),
                float(variable.number(case.values[name], 6)) if case.usable(name) else None,
            )
            results[title] = round(value) if value and variable.kind is COUNT else value
            if name in case.plan.last_columns:
                self._last.add(title)
            if variable.kind is COUNT and name in case.calculation.inputs:
                results[f"{name} was"] = tr("checked" if name in case.given else "designed", lang)
                self._last.add(f"{name} was")
        self.statuses.append(status := case.verdict)
        used = None if (utilisation := case.utilisation) is None else float(write_number(utilisation, 4, "up"))
        lists = ([check.message for check in case.failures], case.warnings, case.unchecked, case.specification)
        failures, warnings, unchecked, specification = map(self._text, lists)
        verdict = "OK" if status.ok else tr(status.word, lang)
        findings = (
            used,
            verdict,
            tr(case.mode, lang),
            failures,
            warnings,
            "",
            tr(status.word, lang),
            unchecked,
            specification,
            self._advice(case),
        )
        self._rows.append((results, findings))

    def tally(self) -> str:
        return ", ".join(f"{tr(status.word, self.lang)}: {count}" for status, count in Counter(self.statuses).items())

    def beside(self, header: Sequence[Any], rows: Iterable[Sequence[Any]]) -> Iterator[list[Any]]:
        """The header and the rows, with these results behind them."""
        titles = list(dict.fromkeys(title for results, _ in self._rows for title in results))
        first, last = ([title for title in titles if (title in self._last) == late] for late in (False, True))
        taken = {parse(clean(title))[0].lower() for title in header}
        added = (*first, *FINDINGS, *LATER, *last)
        yield [*header, *(f"result {title}" if parse(title)[0].lower() in taken else title for title in added)]
        for own, (results, findings) in zip(rows, self._rows, strict=True):
            yield [*own, *map(results.get, first), *findings, *map(results.get, last)]

    def _advice(self, sheet: Sheet) -> str:
        if sheet.verdict.acceptable:
            return ""
        self._advised += 1
        if self._advised > MOST_ADVISED:
            return tr("Remedies are sought for the first {} such rows. Run this one alone.", self.lang).format(
                MOST_ADVISED
            )
        return self._text(sheet.advice)

    def _text(self, lines: Sequence[str]) -> str:
        english = " ".join(lines)
        if english not in self._texts:
            self._texts[english] = (
                english if self.lang == "en" else " ".join(plainly(line, self.lang) for line in lines)
            )
        return self._texts[english]
