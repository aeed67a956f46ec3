"""Calculates each row, and keeps going past the bad ones."""

import sys
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from ...core.cases.calculation import Calculation
from ...core.values.errors import InputError
from ...core.values.inputs import Choice, Series
from ...core.values.language import plainly, say, speaking
from ...core.values.numerals import read_number
from ..documents import files, reports
from ..documents.progress import with_progress
from ..studies.sweeps import heading
from . import write
from .cells import at, is_blank, is_empty
from .columns import Column
from .results import Results
from .table import Table

if TYPE_CHECKING:
    import pandas as pd


def schedule(
    calculation: Calculation,
    table: "files.PathLike | pd.DataFrame",
    /,
    *,
    output: files.PathLike | None = None,
    report: files.PathLike | None = None,
    lang: str = "en",
    worksheet: str | None = None,
    columns: Mapping[str, str | None] | None = None,
    report_options: Mapping[str, Any] | None = None,
    **common: Any,
) -> "pd.DataFrame":
    """Calculate every row of a CSV file, a workbook or a DataFrame, and return the table with the results added.

    `output` saves that table as .csv or .xlsx, and `report` one document with every case. `columns` says which input
    a heading is, or None if it is none. Other keywords are inputs that all rows share.
    """
    with speaking(lang):
        run = Run(Table(calculation, table, common, worksheet, columns), output, report, lang, report_options)
        if "ipykernel" not in sys.modules:  # a notebook shows it with the results
            print(*run.account, sep="\n", file=sys.stderr)
    results = run.frame()
    try:
        run.write_report()
    except InputError as error:
        (failed := error.translated(lang)).results = results  # type: ignore[attr-defined]
        raise failed from None
    return results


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
    """Calculates a table, and writes its results. The report comes afterwards, so that its failure loses nothing."""

    def __init__(
        self,
        table: Table,
        output: files.PathLike | None,
        report: files.PathLike | None,
        lang: str,
        report_options: Mapping[str, Any] | None,
    ) -> None:
        self.table, self.lang, self.results = table, lang, Results(lang)
        self.account = [plainly(line, lang) for line in table.account]
        output = None if output is None else files.target(output, write.ENDINGS, table.path)
        self._report = None if report is None else files.target(report, tuple(reports.FORMATS), table.path)
        if self._report:
            reports.check_size(self._report, len(table.rows))
            self._document = reports.Document(self._report.suffix, lang=lang, **report_options or {})
        rows = (table.layout.header, *(cells for _, cells in table.rows))
        self._kept = sorted({i for cells in rows for i, cell in enumerate(cells) if not is_empty(cell)})
        self._cases = []
        for row in with_progress(table.rows, say("Calculating"), lang):
            self.results.add(case := table.calculate(row))
            if report:
                self._cases.append((table.name(row) or plainly(table.layout.place(row[0]), lang).capitalize(), case))
        if output:
            files.write(
                output,
                write.content(self.rows(), output.suffix, self._dialect(), self.results.statuses, self.account, lang),
            )

    def write_report(self) -> None:
        if self._report:
            files.write(self._report, self._document.content(self._cases, self.account))

    def rows(self) -> Iterator[list[Any]]:
        """The header and the rows. An input that was typed as text becomes a number."""
        numeric = {c.index: c for c in self.table.columns if not isinstance(c.definition, Choice | Series)}
        own = (
            [_number(at(cells, i), numeric[i]) if i in numeric else at(cells, i) for i in self._kept]
            for _, cells in self.table.rows
        )
        return self.results.beside([at(self.table.layout.header, i) or "" for i in self._kept], own)

    def frame(self) -> "pd.DataFrame":
        from .frame import frame

        inputs = {column.index for column in self.table.columns}
        names = [place for place, index in enumerate(self._kept) if index not in inputs][:2]
        return frame(self.rows(), names, len(self._kept), self.account, self.lang)

    def _dialect(self) -> tuple[str, str]:
        """The table's separator, with the decimal mark that a spreadsheet expects beside it."""
        delimiter = self.table.layout.cells.delimiter or write.dialect(self.lang)[0]
        shown = next((column.decimal for column in self.table.columns if column.decimal), write.dialect(self.lang)[1])
        return delimiter, {";": ",", ",": "."}.get(delimiter, shown)


def _number(cell: Any, column: Column) -> Any:
    if type(cell) is str and cell.isascii() and cell.isdigit():
        return float(cell)
    if not isinstance(cell, str) or is_blank(cell) or isinstance(column.read(cell), ValueError):
        return None if is_empty(cell) else str(cell) if hasattr(cell, "magnitude") else cell
    try:
        number, unit = read_number(
            cell.strip().removeprefix("'"), column.decimal if column.definition.kind.unit else ".,"
        )
    except ValueError:  # Y12
        return cell
    return cell if unit else number
