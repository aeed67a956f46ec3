"""Calculates each row, and keeps going past the bad ones."""

import sys
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from ...core.cases.calculation import Calculation
from ...core.cases.sheet import Sheet
from ...core.values.bare import Value
from ...core.values.errors import InputError
from ...core.values.inputs import Choice, Input, Series
from ...core.values.language import plainly, say, speaking, tr
from ...core.values.numerals import read_number
from ..documents import files, joint_schedule, reports
from ..documents.dossier import Dossier
from ..documents.progress import in_bulk, with_progress
from ..studies.sweeps import heading
from . import write
from .cells import Cell, Padded, at, is_blank, is_empty, is_quantity
from .columns import Column
from .joints import Joint
from .results import Results
from .table import Table, with_its_own_types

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
    """Calculate every joint of a table, and give the table back with the results added.

    A bad row gets its message, and the other joints are still calculated. To keep the joints, use a `Project`.

    Args:
        calculation: What each row is calculated with, such as `bulletin.wall`.
        table: The path of a CSV, xlsx, xls or ods file, or a DataFrame.
        output: A .csv or .xlsx file to save the results in.
        report: A .pdf, .docx, .html or .tex file to write one document with every joint in.
        lang: "en" or "da".
        worksheet: The name of the worksheet to read, if the workbook has several that could be meant.
        columns: What a heading means, where it does not settle itself: an input with or without its unit, such as
            "v_Ed [kN/m]", or "name", "place", "combination" or "type". None leaves the column out.
        report_options: A dict of the options of `wirecalc.report`, such as the fields of the title block.
        **common: Inputs that the rows share. Each fills only where a row has no value.

    Returns:
        A DataFrame with a row for each row of the table. Its `attrs["account"]` says how the table was read.

    Examples:
        >>> from wirecalc import bulletin, schedule
        >>> results = schedule(bulletin.wall, "fugeskema_a.xlsx", f_yLk="550 MPa")
        >>> sorted(set(results[results["status"] == "fails"]["Fuge nr."].dropna()))
        ['F0.1', 'F0.4']
    """
    with speaking(lang):
        read = with_its_own_types(calculation, table, common, worksheet, columns or {})
        run = Run(read, output, report, lang, report_options)
        if "ipykernel" not in sys.modules:  # A notebook shows the account with the results.
            print(*run.account, sep="\n", file=sys.stderr)
    results = run.frame()
    try:
        run.write_report()
    except InputError as error:
        failed = error.translated(lang)
        failed.results = results  # type: ignore[attr-defined]
        raise failed from None
    return results


def template(calculation: Calculation) -> list[list[Cell]]:
    """A header with every input, and a row for each example."""
    inputs = calculation.inputs
    rows: list[list[Cell]] = [["name", *(heading(name, definition.kind) for name, definition in inputs.items())]]
    for example in calculation.examples:
        given = calculation.example(example).given
        cells = [_as_cell(given[name], definition) if name in given else None for name, definition in inputs.items()]
        rows.append([example, *cells])
    return rows


def _as_cell(value: Value, definition: Input) -> str | float:
    if isinstance(definition, Choice | Series):
        return definition.write(value)
    return value / definition.kind.factor


class Run:
    """Calculates a table, and writes its results. The report comes afterwards, so that its failure loses nothing."""

    @in_bulk()
    def __init__(
        self,
        table: Table,
        output: files.PathLike | None,
        report: files.PathLike | None,
        lang: str,
        report_options: Mapping[str, Any] | None,
    ) -> None:
        self.table = table
        self.lang = lang
        self.results = Results(lang)
        self.account = [plainly(line, lang) for line in table.account]
        self._kept = _filled_columns(table)
        self._cases: list[tuple[str, Sheet | InputError]] = []  # They take much memory, so only a report keeps them.
        self._types: dict[str, str] = {}

        # A bad file name or option is refused before the rows take their time.
        output = None if output is None else files.target(output, write.ENDINGS, table.source.path)
        self._report = None if report is None else files.target(report, tuple(reports.FORMATS), table.source.path)
        if self._report:
            reports.check_size(self._report, len(table.joints))
            self._document = reports.Document(self._report.suffix, lang=lang, **(report_options or {}))

        joints = []
        for joint in with_progress(table.joints, say("Calculating"), lang):
            case = table.calculate(joint)
            for (number, _), combination in zip(joint.rows, joint.combinations, strict=True):
                self.results.add(case, number, combination)
            name = self._name(joint)
            if self._report:
                self._cases.append((name, case))
                self._types[name] = joint.type
            if output and output.suffix.lower() == ".xlsx":
                joints.append(joint_schedule.row(name, case, joint.type))
        if output:
            statuses = self.results.statuses
            files.write(
                output, write.content(self.rows(), output.suffix, self._dialect(), statuses, self.account, lang, joints)
            )

    def write_report(self) -> None:
        if self._report:
            table = self.table
            source = ", ".join(filter(None, (table.source.file_name, table.layout.cells.worksheet)))
            dossier = Dossier(self._cases, self._types, {source or tr("Table", self.lang): table.account})
            files.write(self._report, self._document.of_many(dossier))

    def rows(self) -> Iterator[list[Cell]]:
        """The header and the rows. An input that was typed as text becomes a number."""
        numeric = {
            column.index: column for column in self.table.columns if not isinstance(column.definition, Choice | Series)
        }

        def own(cells: list[Cell]) -> list[Cell]:
            return [_number(at(cells, i), numeric[i]) if i in numeric else _as_shown(at(cells, i)) for i in self._kept]

        header = [at(self.table.layout.header, index) or "" for index in self._kept]
        return self.results.beside(header, (own(cells) for _, cells in self.table.rows))

    def frame(self) -> "pd.DataFrame":
        from .frame import frame

        not_inputs = [place for place, index in enumerate(self._kept) if index not in self.table.by_index]
        return frame(self.rows(), not_inputs[:2], len(self._kept), self.account, self.lang)

    def _name(self, joint: Joint) -> str:
        """A joint without a name is called by its place, as "Row 4"."""
        first = joint.lines[0]
        return joint.name if first.name else plainly(self.table.layout.place(first.row[0]), self.lang).capitalize()

    def _dialect(self) -> tuple[str, str]:
        """The table's separator, with the decimal mark that a spreadsheet expects beside it."""
        usual_delimiter, usual_mark = write.dialect(self.lang)
        delimiter = self.table.layout.cells.delimiter or usual_delimiter
        if delimiter == ";":
            return delimiter, ","
        if delimiter == ",":
            return delimiter, "."
        for column in self.table.columns:
            if column.decimal:
                return delimiter, column.decimal
        return delimiter, usual_mark


def _filled_columns(table: Table) -> list[int]:
    """The indices of the columns that have a heading or a value. The others are left out of the results."""
    rows = [table.layout.header, *(cells for _, cells in table.rows)]
    return sorted({index for cells in rows for index, cell in enumerate(cells) if not is_empty(cell)})


def _as_shown(cell: Cell) -> Cell:
    return str(cell) if isinstance(cell, Padded) else cell


def _number(cell: Cell, column: Column) -> Cell:
    """The number that a text holds. A cell that has its own unit, or cannot be read, stays as it was written."""
    if type(cell) is str and cell.isascii() and cell.isdigit():
        return float(cell)
    if is_empty(cell):
        return None
    if not isinstance(cell, str):
        if isinstance(cell, Padded):
            return float(cell)
        return str(cell) if is_quantity(cell) else cell
    if is_blank(cell) or isinstance(column.read(cell), ValueError):
        return cell
    decimal = column.decimal if column.definition.kind.unit else ".,"  # A pure number is never in the thousands.
    try:
        number, unit = read_number(cell.strip().removeprefix("'"), decimal)
    except ValueError:  # A bar such as Y12 is a good input, but no number.
        return cell
    return cell if unit else number
