"""One case under each option of a choice, such as each edition of a code."""

from typing import TYPE_CHECKING

from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError, quoted
from ...core.values.inputs import Choice
from ...core.values.language import local, tr
from ...core.values.numerals import percent
from ..documents.shown import Shown
from ..page import findings, text
from ..page.blocks import Block, Bullets, Table, Text
from .charts import LINES, OUR_STYLE, Chart, symbol
from .sweeps import heading

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


def compare(sheet: Sheet, by: str, *, lang: str = "en") -> "Comparison":
    """Calculate the same inputs under every option of a choice, such as each edition of a code.

    Args:
        sheet: The case to compare.
        by: The name of an input that is a choice, such as "edition".
        lang: "en" or "da".

    Returns:
        A comparison with `sheets`, `table` and `plot`. A notebook shows it as a table and a plot.

    Examples:
        >>> from wirecalc import compare, eurocode
        >>> editions = compare(eurocode.shear.example(), "edition")
        >>> list(editions.sheets)
        ['2004', 'draft', '2023']
    """
    inputs = sheet.calculation.inputs
    choices = {name: definition for name, definition in inputs.items() if isinstance(definition, Choice)}
    if by not in choices:
        known = ", ".join(choices) or "none"
        raise InputError({"by": f"{quoted(by)} is not among this calculation's choices: {known}."})
    sheets = {option: sheet.replace(**{by: option}) for option in choices[by].options}
    return Comparison(sheets, choices[by], lang)


class Comparison:
    """One case under each option of a choice, as `compare` returns it.

    Attributes:
        sheets: A dict with the sheet of each option.

    Examples:
        >>> from wirecalc import compare, eurocode
        >>> editions = compare(eurocode.shear.example(), "edition")
        >>> editions.sheets["2023"].status
        'holds'
    """

    def __init__(self, sheets: dict[str, Sheet], choice: Choice, lang: str) -> None:
        self.sheets = sheets
        self._lang = lang
        self._labels = [tr(label, lang) for label in choice.options.values()]
        self._results = {
            name: sheet.plan.variables[name]
            for sheet in sheets.values()
            for name in sheet.plan.key_results
            if name in sheet.values
        }

    @property
    def table(self) -> "pd.DataFrame":
        """A DataFrame with a row for each option, which has its key results, its utilisation and its status.

        Examples:
            >>> from wirecalc import compare, eurocode
            >>> editions = compare(eurocode.shear.example(), "edition")
            >>> round(editions.table.loc["2004", "V_Rd_c [kN]"])
            520
        """
        import pandas as pd

        return pd.DataFrame([self._record(sheet) for sheet in self.sheets.values()], index=list(self.sheets))

    @property
    @OUR_STYLE
    def plot(self) -> Chart:
        """A matplotlib figure of the first key result, with a bar for each option.

        Examples:
            >>> from wirecalc import compare, eurocode
            >>> editions = compare(eurocode.shear.example(), "edition")
            >>> figure = editions.plot
        """
        figure = Chart(7.6, 0.9 + 0.45 * len(self.sheets))
        figure.set_layout_engine("constrained")
        axes = figure.add_subplot()
        if self._results:
            self._draw_bars(axes, next(iter(self._results)))
        axes.xaxis.set_major_formatter(lambda value, _: local(f"{value:g}", self._lang))
        axes.margins(x=0.15)
        axes.invert_yaxis()
        axes.spines[["top", "right"]].set_visible(False)
        return figure

    def _record(self, sheet: Sheet) -> dict[str, object]:
        record: dict[str, object] = {}
        for name in self._results:
            if sheet.usable(name):
                kind = sheet.plan.variables[name].kind
                record[heading(name, kind)] = sheet.values[name] / kind.factor
        return record | {"utilisation": sheet.utilisation, "ok": sheet.ok, "status": sheet.status}

    def _draw_bars(self, axes: "Axes", name: str) -> None:
        variable = self._results[name]
        sheets = self.sheets.values()
        lengths = [sheet.values[name] / variable.kind.factor if sheet.usable(name) else 0 for sheet in sheets]
        bars = axes.barh(self._labels, lengths, color=LINES[0], height=0.6)
        axes.bar_label(bars, [findings.result(sheet, name, self._lang).text for sheet in sheets], padding=4)
        axes.set_xlabel(heading(symbol(variable.symbol), variable.kind))

    def _blocks(self) -> list[Block]:
        """A table with a column for each option, and below it what fails, warns or is not checked."""
        header = [Text(""), *(Text(label, bold=True) for label in self._labels)]
        widths = [0.4] + [0.6 / len(self.sheets)] * len(self.sheets)
        blocks: list[Block] = [Table(header, self._result_rows() + self._verdict_rows(), widths)]
        if notes := self._troubles() + self._unchecked():
            blocks.append(Bullets(notes))
        return blocks

    def _result_rows(self) -> list[list[Text]]:
        rows = []
        for name in self._results:
            # One name can mean different things under different options, and then each meaning gets its own row.
            cells_by_meaning: dict[str, list[Text]] = {}
            for column, sheet in enumerate(self.sheets.values()):
                if name in sheet.plan.key_results:
                    meaning = sheet.plan.variables[name].meaning
                    cells = cells_by_meaning.setdefault(meaning, [Text("")] * len(self.sheets))
                    cells[column] = findings.result(sheet, name, self._lang)
            rows += [[Text(tr(meaning, self._lang)), *cells] for meaning, cells in cells_by_meaning.items()]
        return rows

    def _verdict_rows(self) -> list[list[Text]]:
        lang = self._lang
        sheets = self.sheets.values()
        rows = []
        if any(sheet.utilisation is not None or not sheet.ok for sheet in sheets):
            used = ["" if sheet.utilisation is None else percent(sheet.utilisation) for sheet in sheets]
            rows.append([Text(tr("Utilisation", lang)), *map(Text, used)])
        rows.append([Text(tr("Verdict", lang)), *(findings.status(sheet.verdict, lang) for sheet in sheets)])
        return rows

    def _troubles(self) -> list[Text]:
        notes = []
        for label, sheet in zip(self._labels, self.sheets.values(), strict=True):
            messages = [check.message for check in sheet.failures] + sheet.warnings
            notes += [Text(f"{label}: {message.text(self._lang)}", "warn") for message in messages]
        return notes

    def _unchecked(self) -> list[Text]:
        """Each check that was not made. It names its options, unless it concerns them all."""
        labels_by_line: dict[str, list[str]] = {}
        for label, sheet in zip(self._labels, self.sheets.values(), strict=True):
            for message in sheet.unchecked:
                labels_by_line.setdefault(message.text(self._lang), []).append(label)
        notes = []
        for line, labels in labels_by_line.items():
            where = f" ({', '.join(labels)})" if len(labels) < len(self.sheets) else ""
            notes.append(Text(f"{tr('Not checked', self._lang)}{where}: {line}"))
        return notes

    def __repr__(self) -> str:
        return text.text(self._blocks())

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display(Shown(self._blocks()))
        display(self.plot)
