"""Margins as a table, with a picture."""

from typing import Any

import pandas as pd

from ...core.cases.sheet import Sheet
from ...core.values.language import check_language, local, plainly, tr
from ...core.values.numerals import with_unit, write_number
from .margins import ranges
from .sweeps import require_sheet


def margins(sheet: Sheet, *, lang: str = "en") -> "Margins":
    """For each numeric input, the range in which the case holds while the others stay, and what ends it.

    The ends have three figures and are rounded inwards. If the case does not hold, it is the nearest range that would.
    """
    require_sheet(sheet)
    check_language(lang)
    rows = {}
    for name, margin in ranges(sheet).items():
        kind = sheet.plan.variables[name].kind
        numbers = (float(f"{number / kind.factor:.12g}") for number in margin[:3])
        rows[name] = [*numbers, kind.unit, plainly(margin.below, lang), plainly(margin.above, lang)]
    table = Margins(list(rows.values()), list(rows), ["value", "lowest", "highest", "unit", "below", "above"])
    table.attrs["lang"] = lang
    return table


class Margins(pd.DataFrame):
    """A notebook shows it as its picture."""

    def chart(self) -> Any:
        """A bar for each input, from half its value to twice its value. An arrow means that the range goes on."""
        from .charts import OUR_STYLE

        return OUR_STYLE(self._chart)()

    def _chart(self) -> Any:
        from .charts import LINES, Chart, symbol

        lang, rows = self.attrs.get("lang", "en"), list(self.itertuples())
        figure = Chart(9, 0.9 + 0.36 * len(rows))
        axes: Any = figure.add_axes((0.16, 0.7 / figure.get_figheight(), 0.82, 1 - 0.8 / figure.get_figheight()))

        def number(value: float, unit: str = "") -> str:
            return local(with_unit(write_number(value, 6), unit), lang)

        for level, row in enumerate(rows):
            if pd.isna(row.lowest):
                axes.text(
                    1.03, level, tr("No value of this alone makes it hold", lang), va="center", size=8, color="0.4"
                )
                continue
            size = abs(row.value) or max(abs(row.lowest), abs(row.highest)) or 1
            ends = [1 + (end - row.value) / size for end in (row.lowest, row.highest)]
            shown = [min(max(end, 0.5), 2) for end in ends]
            axes.plot(shown, [level] * 2, color=LINES[0], linewidth=7, solid_capstyle="butt")
            for side, end, at, value, why in zip("<>", ends, shown, row[2:4], row[5:7], strict=True):
                axes.plot(at, level, side if end != at else "|", color=LINES[0], markersize=10)
                why = why if len(why) < 46 else why[:44] + "…"
                text, look = f"{number(value)}\n{why}", {"ha": "right" if side == "<" else "left", "va": "center"}
                axes.annotate(
                    text, (at, level), (-8 if side == "<" else 8, 0), textcoords="offset points", size=7.5, **look
                )
        axes.plot([1] * len(rows), range(len(rows)), "o", color="black", markerfacecolor="white", markersize=5)
        axes.set_xscale("log")
        axes.set_xticks([0.5, 1, 2], ["× ½", tr("This case", lang), "× 2"])
        axes.set_yticks(range(len(rows)), [f"{symbol(row.Index)} = {number(row.value, row.unit)}" for row in rows])
        axes.set(xlim=(0.1, 8), ylim=(len(rows) - 0.4, -0.6))
        axes.set_xlabel(tr("One input at a time, and only for what was checked", lang), size=9)
        axes.minorticks_off()
        axes.spines[["top", "right"]].set_visible(False)
        return figure

    def _repr_html_(self) -> None:
        return None

    def _repr_png_(self) -> bytes:
        return self.chart()._repr_png_()
