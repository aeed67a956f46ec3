"""Margins as a table, with a picture."""

from typing import TYPE_CHECKING

import pandas as pd

from ...core.cases.sheet import Sheet
from ...core.values.language import check_language, plainly
from .grid import require_sheet
from .margins import ranges

if TYPE_CHECKING:
    from .charts import Chart


def margins(sheet: Sheet, *, lang: str = "en") -> "Margins":
    """For each numeric input, the range in which the case holds while the others stay, and what ends it.

    The ends have three figures and are rounded inwards. If the case does not hold, it is the nearest range that would.
    """
    require_sheet(sheet)
    check_language(lang)
    rows = {}
    for name, margin in ranges(sheet).items():
        kind = sheet.plan.variables[name].kind
        # Twelve digits leave out the round-off from the change of unit.
        numbers = (float(f"{number / kind.factor:.12g}") for number in (margin.value, margin.lowest, margin.highest))
        rows[name] = [*numbers, kind.unit, plainly(margin.below, lang), plainly(margin.above, lang)]
    columns = ["value", "lowest", "highest", "unit", "below", "above"]
    table = Margins(list(rows.values()), index=list(rows), columns=columns)
    table.attrs["lang"] = lang
    return table


class Margins(pd.DataFrame):
    """A notebook shows it as its picture."""

    def chart(self) -> "Chart":
        """A bar for each input, from half its value to twice its value. An arrow means that the range goes on."""
        from .margin_chart import margin_chart

        return margin_chart(list(self.itertuples()), self.attrs.get("lang", "en"))

    def _repr_html_(self) -> None:
        """Without this, a notebook would prefer the table to the picture."""
        return None

    def _repr_png_(self) -> bytes:
        return self.chart()._repr_png_()
