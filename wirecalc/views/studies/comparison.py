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


def compare(sheet: Sheet, by: str, *, lang: str = "en") -> "Comparison":
    """The same inputs under every option of the choice `by`. A notebook shows a table and a plot."""
    choices = {name: i for name, i in sheet.calculation.inputs.items() if isinstance(i, Choice)}
    if by not in choices:
        raise InputError(
            {"by": f"{quoted(by)} is not among this calculation's choices: {', '.join(choices) or 'none'}."}
        )
    return Comparison({option: sheet.replace(**{by: option}) for option in choices[by].options}, choices[by], lang)


class Comparison:
    """`sheets` has a sheet for each option, `table` their key results, and `plot` the first of those as bars."""

    def __init__(self, sheets: dict[str, Sheet], choice: Choice, lang: str) -> None:
        self.sheets, self._lang = sheets, lang
        self._labels = [tr(label, lang) for label in choice.options.values()]
        self._results = {n: s.plan.variables[n] for s in sheets.values() for n in s.plan.key_results if n in s.values}

    @property
    def table(self) -> "pd.DataFrame":
        import pandas as pd

        def column(sheet: Sheet) -> dict[str, object]:
            variables = [sheet.plan.variables[name] for name in self._results if sheet.usable(name)]
            results = {heading(v.name, v.kind): sheet.values[v.name] / v.kind.factor for v in variables}
            return results | {"utilisation": sheet.utilisation, "ok": sheet.ok, "status": sheet.status}

        return pd.DataFrame([column(sheet) for sheet in self.sheets.values()], index=list(self.sheets))

    @property
    @OUR_STYLE
    def plot(self) -> Chart:
        figure = Chart(7.6, 0.9 + 0.45 * len(self.sheets))
        figure.set_layout_engine("constrained")
        axes, sheets = figure.add_subplot(), list(self.sheets.values())
        for name, variable in list(self._results.items())[:1]:
            lengths = [sheet.values[name] / variable.kind.factor if sheet.usable(name) else 0 for sheet in sheets]
            bars = axes.barh(self._labels, lengths, color=LINES[0], height=0.6)
            axes.bar_label(bars, [findings.result(sheet, name, self._lang).text for sheet in sheets], padding=4)
            axes.set_xlabel(heading(symbol(variable.symbol), variable.kind))
        axes.xaxis.set_major_formatter(lambda value, _: local(f"{value:g}", self._lang))
        axes.margins(x=0.15)
        axes.invert_yaxis()
        axes.spines[["top", "right"]].set_visible(False)
        return figure

    def _blocks(self) -> list[Block]:
        lang, sheets = self._lang, list(self.sheets.values())
        # One name can mean different things under different options, and then each meaning gets its own row.
        meanings = [{(n, s.plan.variables[n].meaning) for n in s.plan.key_results} for s in sheets]
        rows = [
            [
                Text(tr(meaning, lang)),
                *(
                    findings.result(sheet, name, lang) if (name, meaning) in own else Text("")
                    for sheet, own in zip(sheets, meanings, strict=True)
                ),
            ]
            for name in self._results
            for meaning in dict.fromkeys(m for own in meanings for n, m in own if n == name)
        ]
        if any(sheet.utilisation is not None or not sheet.ok for sheet in sheets):
            used = ("" if s.utilisation is None else percent(s.utilisation) for s in sheets)
            rows.append([Text(tr("Utilisation", lang)), *map(Text, used)])
        rows.append([Text(tr("Verdict", lang)), *(findings.status(sheet.verdict, lang) for sheet in sheets)])
        header = [Text(""), *(Text(label, bold=True) for label in self._labels)]
        notes = [
            Text(f"{label}: {note.text(lang)}", "warn")
            for label, sheet in zip(self._labels, sheets, strict=True)
            for note in (*(check.message for check in sheet.failures), *sheet.warnings)
        ]
        open_points: dict[str, list[str]] = {}
        for label, sheet in zip(self._labels, sheets, strict=True):
            for line in sheet.unchecked:
                open_points.setdefault(line.text(lang), []).append(label)
        for line_text, labels in open_points.items():
            where = f" ({', '.join(labels)})" if len(labels) < len(sheets) else ""
            notes.append(Text(f"{tr('Not checked', lang)}{where}: {line_text}"))
        return [Table(header, rows, [0.4, *[0.6 / len(sheets)] * len(sheets)]), *([Bullets(notes)] if notes else [])]

    def __repr__(self) -> str:
        return text.text(self._blocks())

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display(Shown(self._blocks()))
        display(self.plot)
