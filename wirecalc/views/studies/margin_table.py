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
    """Find how far each numeric input can move, while the others stay, before the case no longer holds.

    The ends have three figures and are rounded inwards. If the case does not hold, it is the nearest range that would.

    Args:
        sheet: The case to examine.
        lang: "en" or "da".

    Returns:
        A DataFrame with a row for each input: its `value`, the `lowest` and the `highest`, their `unit`, and what ends
        the range `below` and `above`. A notebook shows it as its `chart()`.

    Examples:
        >>> from wirecalc import bulletin, margins
        >>> mortar = margins(bulletin.wall.example()).loc["f_ck"]
        >>> print(mortar.lowest, mortar.highest, mortar.unit)
        40.0 56.8 MPa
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
    """The range of each input, as `margins` returns it. It is a DataFrame that a notebook shows as its picture.

    Examples:
        >>> from wirecalc import bulletin, margins
        >>> print(margins(bulletin.joint.example()).above["f_ck"])
        Prerequisite 2: the mortar fails before the wire
    """

    def chart(self) -> "Chart":
        """Draw a bar for each input, from half its value to twice its value. An arrow means that the range goes on.

        Returns:
            A matplotlib figure, which a notebook shows and `savefig` saves.

        Examples:
            >>> from wirecalc import bulletin, margins
            >>> figure = margins(bulletin.joint.example()).chart()
        """
        from .margin_chart import margin_chart

        return margin_chart(list(self.itertuples()), self.attrs.get("lang", "en"))

    def _repr_html_(self) -> None:
        """Without this, a notebook would prefer the table to the picture."""
        return None

    def _repr_png_(self) -> bytes:
        return self.chart()._repr_png_()
