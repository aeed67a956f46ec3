"""The publications at a glance, for the notebooks."""

from html import escape
from typing import Any

import numpy as np
import pandas as pd

from ..core.values.registry import registry
from ..methods import bih
from ..views.documents.shown import Shown
from ..views.page.blocks import Block, Bullets, Text
from ..views.studies.charts import LINES, OUR_STYLE, Chart
from ..views.studies.sweeps import sweep
from . import thesis

_MARKS = {"agrees": "o", "rounding": "s", "differs": "^"}


class Audit(Shown):
    def __init__(self, rows: pd.DataFrame) -> None:
        count = rows.status.value_counts().reindex(list(_MARKS), fill_value=0)
        sentence = (
            f"Of {len(rows)} printed numbers, {count.agrees} agree to the last digit, {count.rounding} differ because "
            f"the source rounds on the way, and {count.differs} differ for another reason."
        )
        causes = [
            Text(f"{why} ({len(own)} in {', '.join(dict.fromkeys(own['where']))})", verbatim=True)
            for why, own in rows[rows.status == "differs"].groupby("explanation", sort=False)
        ]
        blocks: list[Block] = [Text(sentence), Bullets(causes)]
        super().__init__(blocks[: 1 + bool(causes)])
        self.rows = rows

    @OUR_STYLE
    def plot(self) -> Chart:
        figure, printed = Chart(7.6, 2.9), self.rows.printed.astype(float)
        axes = figure.add_subplot(xlabel="The printed numbers, in order", ylabel="Computed over printed [%]")
        excess, place = 100 * (self.rows.computed / printed.where(printed != 0) - 1), np.arange(len(printed)) + 1
        for (status, marker), colour in zip(_MARKS.items(), LINES[::2], strict=True):
            if (own := self.rows.status == status).any():
                axes.plot(place[own], excess[own], marker, color=colour, markerfacecolor="none", label=status)
        axes.axhline(0, color="0.6", linewidth=0.6, zorder=0)
        figure.legend(loc="outside right upper", frameon=False)
        figure.set_layout_engine("constrained")
        return figure

    def _repr_html_(self) -> str:
        table = self.rows.drop(columns="explanation")
        lines = [table.columns, *table.itertuples(index=False)]
        body = "".join("<tr>" + "".join(f"<td>{escape(str(cell))}" for cell in line) for line in lines)
        return f"{super()._repr_html_()}<details><summary>Every number</summary><table>{body}</table></details>"

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display(self.plot())
        display(
            {"text/html": self._repr_html_(), "text/latex": self._repr_latex_(), "text/plain": repr(self)}, raw=True
        )


def bih_declarations() -> pd.DataFrame:
    """Each declaration at 20 MPa, as printed and as the note's rule derives it from the tests."""
    rows = {
        (name, direction): [
            bih.connector(connector=name, f_ck="20 MPa", basis=basis)[direction].m for basis in ("printed", "tests")
        ]
        for name, direction in bih.tests().groupby(["connector", "direction"]).groups
    }
    table = pd.DataFrame(list(rows.values()), pd.MultiIndex.from_tuples(rows), ["printed", "derived"])
    return table.unstack().swaplevel(axis=1).sort_index(axis=1, level=0, sort_remaining=False).round(2).fillna("")


@OUR_STYLE
def bih_tests() -> Chart:
    """The tests as markers, and the printed declarations as lines."""
    figure = Chart(9, 7)
    figure.set_layout_engine("constrained")
    grid: Any = figure.subplots(3, 3, sharex=True)
    looks = dict(zip(("Q_x", "Q_y", "T_z"), zip(LINES, "os^", ("-", "--", ":"), strict=False), strict=True))
    for axes, (name, of_kind) in zip(grid.flat, bih.tests().groupby("connector"), strict=True):
        printed = bih.connector(connector=name, f_ck="15 MPa", basis="printed")
        length = 2.2 if name == "smooth_joint" else 1  # m of joint in a test
        for direction, series in of_kind.groupby("direction"):
            colour, marker, dash = looks[direction]
            curve = sweep(printed, [direction, "ok"], f_ck=np.linspace(8, 20, 25) * registry.MPa).query("ok")
            axes.plot(curve.iloc[:, 0], curve.iloc[:, 1], dash, color=colour)
            strengths = series.f_c_MPa.fillna(30)  # the note's estimate where none was measured
            axes.plot(strengths, series.load_kN / length, marker, color=colour, mfc="none", label=direction)
        axes.set(title=name, ylim=0, ylabel="kN/m" if length > 1 else "kN")
        axes.legend(fontsize=8)
    figure.supxlabel("Compressive strength [MPa]")
    return figure


def thesis_strips() -> pd.DataFrame:
    """The anchorage lengths of the thesis's six top strips in mm, rounded up."""
    lengths = {
        name: {
            "2004, thesis": thesis.bar(name, "2004", p=thesis.concrete_stress(name) * registry.MPa)["l_bd"].m,
            "2004, code": thesis.bar(name, "2004")["l_bd"].m,
            "draft, table": thesis.bar(name, "draft")["l_bd_table"].m,
            "draft, formula": thesis.bar(name, "draft")["l_bd"].m,
            "2023": thesis.bar(name, "2023")["l_bd"].m,
        }
        for name in thesis.TOP
    }
    return np.ceil(pd.DataFrame(lengths).T).astype(int)
