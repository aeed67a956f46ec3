"""Calculates each row, and keeps going past the bad ones."""

import sys
import time
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...core.calculation import Calculation
from ...core.errors import InputError, quoted
from ...core.inputs import Choice, Series, Value
from ...core.kinds import COUNT
from ...core.language import catalogue, tr
from ...core.numerals import read_number, write_number
from ...core.sheet import Sheet
from ..documents import files, reports
from ..studies.sweeps import heading
from . import columns, write
from .read import is_empty, read

if TYPE_CHECKING:
    import pandas as pd

MOST_REPORTED = 1000
FINDINGS = ("utilisation", "verdict", "mode", "failures", "warnings", "errors")
LATER = ("status", "unchecked", "specification")  # behind the first release's columns, as are results added since


def schedule(
    calculation: Calculation,
    table: files.PathLike,
    /,
    *,
    output: files.PathLike | None = None,
    report: files.PathLike | None = None,
    lang: str = "en",
    worksheet: str | None = None,
    report_options: Mapping[str, Any] | None = None,
    **common: Any,
) -> "pd.DataFrame":
    """Calculate every row of a CSV or xlsx file, and return the table with the results added.

    `output` saves that table as .csv or .xlsx, and `report` one document with every case. Other keywords are inputs
    that all rows share.
    """
    import pandas as pd

    header, *rows = Run(calculation, table, common, output, report, lang, worksheet, report_options).rows(numbers=True)
    return pd.DataFrame(rows, columns=header)


def template(calculation: Calculation) -> list[list[Any]]:
    """A header with every input, and a row for each example."""
    rows: list[list[Any]] = [["name", *(heading(name, i.kind) for name, i in calculation.inputs.items())]]
    for example in calculation.examples:
        given = calculation.example(example).given
        row: list[Any] = [example]
        for name, i in calculation.inputs.items():
            listed = isinstance(i, Choice | Series)
            row.append(None if name not in given else i.write(given[name]) if listed else given[name] / i.kind.factor)
        rows.append(row)
    return rows


class Run:
    """Reads, calculates and writes. `status` is the command's exit status."""

    def __init__(
        self,
        calculation: Calculation,
        table: files.PathLike,
        common: Mapping[str, Any],
        output: files.PathLike | None,
        report: files.PathLike | None,
        lang: str,
        worksheet: str | None,
        report_options: Mapping[str, Any] | None,
    ) -> None:
        if not isinstance(calculation, Calculation):
            raise InputError({"calculation": "expected a calculation, such as bulletin.wall without brackets."})
        catalogue(lang)
        self.calculation, self.lang, self.status, table = calculation, lang, 0, Path(table)
        self.common, problems = calculation.read(common)
        if problems:
            raise InputError(problems)
        self.cells = read(table, lambda row: sum(bool(columns.named(c, calculation)) for c in row), worksheet)
        if {"utilisation", "verdict", "errors"} <= {str(title).strip() for title in self.cells.header}:
            cause = "is a table of results, and an old result could be taken for an input. Use the input table."
            raise InputError({str(table): cause})
        output, report = _target(output, write.ENDINGS, table), _target(report, tuple(reports.FORMATS), table)
        if report and len(self.cells.rows) > MOST_REPORTED:
            raise InputError({str(report): f"a report takes at most {MOST_REPORTED} rows. Split the table."})
        self.columns, self.notices = columns.find(self.cells, calculation, self.common)
        for notice in self.notices:
            print(notice, file=sys.stderr)

        self.results: list[tuple[dict[str, Any], list[Any]]] = []
        self.last_columns: set[str] = set()
        cases = []
        for number, cells in _with_progress(self.cells.rows):
            case = self._calculate(number, cells)
            self.results.append(self._findings(case))
            self.status = max(self.status, 2 if isinstance(case, InputError) else 0 if case.ok else 1)
            if report:
                cases.append((self._name(number, cells), case))

        # Both are made before either is written.
        contents = {}
        if output:
            workbook = output.suffix.lower() == ".xlsx"
            contents[output] = write.content(self.rows(numbers=workbook), output.suffix, *self._dialect())
        if report:
            options = dict(report_options or {})
            options["notes"] = "\n".join(filter(None, [options.get("notes"), *self.notices]))
            contents[report] = reports.content(cases, report.suffix, lang=lang, **options)
        for path, content in contents.items():
            files.write(path, content)

    def rows(self, numbers: bool) -> Iterator[list[Any]]:
        """The header and the rows. With `numbers`, an input that was typed as text becomes a number."""
        table = [self.cells.header, *(cells for _, cells in self.cells.rows)]
        used = {i for cells in table for i, cell in enumerate(cells) if not is_empty(cell)}
        kept, titles = sorted(used), list(dict.fromkeys(title for results, _ in self.results for title in results))
        own = [_cell(self.cells.header, i) or "" for i in kept]
        taken = {columns.parse(title)[0].lower() for title in own}
        last = [title for title in titles if title in self.last_columns]
        titles = [title for title in titles if title not in last]
        added = (*titles, *FINDINGS, *LATER, *last)
        yield [*own, *(f"result {t}" if columns.parse(t)[0].lower() in taken else t for t in added)]
        numeric = {c.index: c for c in self.columns if numbers and not isinstance(c.definition, Choice | Series)}
        for cells, (results, findings) in zip(table[1:], self.results, strict=True):
            own = [_number(_cell(cells, i), numeric[i]) if i in numeric else _cell(cells, i) for i in kept]
            yield [*own, *map(results.get, titles), *findings, *map(results.get, last)]

    def tally(self) -> str:
        counts = Counter(findings[len(FINDINGS)] for _, findings in self.results)
        return ", ".join(f"{verdict}: {count}" for verdict, count in counts.items())

    def _dialect(self) -> tuple[str, str]:
        """That of the table, so that the program that saved it reads the results rightly."""
        delimiter = self.cells.delimiter or (";" if self.lang == "da" else ",")
        return delimiter, self.columns[0].decimal or ("," if delimiter == ";" else ".")

    def _calculate(self, number: int, cells: list[Any]) -> Sheet | InputError:
        width = len(self.cells.header)
        # In a comma-separated file even an empty extra cell may be the tail of a split decimal.
        if self.cells.delimiter and len(cells) > width and (self.cells.delimiter == "," or any(cells[width:])):
            cause = f"has {len(cells)} cells under a header of {width}. Is a decimal comma or a text not in quotes?"
            return InputError({f"row {number}": cause})
        given: dict[str, Value] = dict(self.common)
        problems = {}
        for column in self.columns:
            if not is_empty(cell := _cell(cells, column.index)):
                value = column.read(cell)
                if isinstance(value, ValueError):
                    problems[column.definition.name] = str(value)
                else:
                    given[column.definition.name] = value
        try:
            return self.calculation.sheet(given, problems)
        except InputError as error:
            places = {column.definition.name: f"column {quoted(column.title)}" for column in self.columns}
            return InputError({f"row {number}, {places.get(n, n)}": text for n, text in error.problems.items()})

    def _findings(self, case: Sheet | InputError) -> tuple[dict[str, Any], list[Any]]:
        lang = self.lang
        if isinstance(case, InputError):
            return {}, [
                None,
                tr("error", lang),
                "",
                "",
                " ".join(self.notices),
                " ".join(str(case).splitlines()),
                tr("error", lang),
                "",
                "",
            ]
        results = {}
        for name in case.plan.key_results:
            variable = case.plan.variables[name]
            value = float(variable.number(case.values[name], 6)) if case.usable(name) else None
            results[heading(name, variable.kind)] = round(value) if value and variable.kind is COUNT else value
            if name in case.plan.last_columns:
                self.last_columns.add(heading(name, variable.kind))
        used = case.utilisation
        failures = " ".join(check.message.text(lang) for check in case.failures)
        warnings = " ".join([*self.notices, *(warning.text(lang) for warning in case.warnings)])
        return results, [
            None if used is None else float(write_number(used, 4, "up")),
            "OK" if case.ok else tr("fails", lang),
            tr(case.mode, lang),
            failures.replace("`", ""),
            warnings.replace("`", ""),
            "",
            tr(case.status, lang),
            *(
                " ".join(line.text(lang) for line in lines).replace("`", "")
                for lines in (case.unchecked, case.specification)
            ),
        ]

    def _name(self, number: int, cells: list[Any]) -> str:
        inputs = {column.index for column in self.columns}
        first = next((i for i, title in enumerate(self.cells.header) if i not in inputs and not is_empty(title)), None)
        name = None if first is None else _cell(cells, first)
        return f"{tr('Row', self.lang)} {number}" if is_empty(name) else str(name).strip()


def _cell(cells: list[Any], index: int) -> Any:
    return cells[index] if index < len(cells) else None


def _number(cell: Any, column: columns.Column) -> Any:
    if not isinstance(cell, str) or isinstance(column.read(cell), ValueError):
        return None if is_empty(cell) else cell
    number, unit = read_number(cell.strip().removeprefix("'"), column.decimal if column.definition.kind.unit else ".,")
    return cell if unit else number


def _target(path: files.PathLike | None, endings: tuple[str, ...], table: Path) -> Path | None:
    if path is None:
        return None
    path = files.target(path, endings)
    if path.exists() and path.samefile(table):
        raise InputError({str(path): "is the input table, which is never overwritten. Choose another name."})
    return path


def _with_progress(rows: list[Any]) -> Iterator[Any]:
    due, shown = time.monotonic() + 1.5, False
    for done, row in enumerate(rows):
        if time.monotonic() > due:
            print(f"\r{done} of {len(rows)} rows", end="", file=sys.stderr, flush=True)
            due, shown = time.monotonic() + 1, True
        yield row
    if shown:
        print(f"\r{len(rows)} of {len(rows)} rows", file=sys.stderr)
