"""The publications at a glance, for the notebooks."""

from html import escape

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from ..core.values.registry import registry
from ..methods import bih
from ..methods.eurocode import bond
from ..views.documents.shown import Shown
from ..views.page.blocks import Block, Bullets, Text
from ..views.studies.charts import LINES, OUR_STYLE, Chart
from ..views.studies.sweeps import sweep
from . import thesis

_MARKS = {"agrees": "o", "rounding": "s", "differs": "^"}
# Each direction of load has a colour, a marker for its tests, and a dash for its declaration.
_DIRECTIONS = {"Q_x": (LINES[0], "o", "-"), "Q_y": (LINES[1], "s", "--"), "T_z": (LINES[2], "^", ":")}


class Audit(Shown):
    """How well the printed numbers in `rows` agree with ours, for a notebook to display."""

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
        blocks: list[Block] = [Text(sentence)]
        if causes:
            blocks.append(Bullets(causes))
        super().__init__(blocks)
        self.rows = rows

    @OUR_STYLE
    def plot(self) -> Chart:
        figure = Chart(7.6, 2.9)
        axes = figure.add_subplot(xlabel="The printed numbers, in order", ylabel="Computed over printed [%]")
        printed = self.rows.printed.astype(float)
        excess = 100 * (self.rows.computed / printed.where(printed != 0) - 1)
        place = np.arange(len(printed)) + 1
        for (status, marker), colour in zip(_MARKS.items(), LINES[::2], strict=True):
            own = self.rows.status == status
            if own.any():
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
        forms = {"text/html": self._repr_html_(), "text/latex": self._repr_latex_(), "text/plain": repr(self)}
        display(forms, raw=True)


def bih_declarations() -> pd.DataFrame:
    """Each declaration at 20 MPa, as printed and as the note's rule derives it from the tests."""
    rows = {}
    for name, direction in bih.tests().groupby(["connector", "direction"]).groups:
        sheets = [bih.connector(connector=name, f_ck="20 MPa", basis=basis) for basis in ("printed", "tests")]
        rows[name, direction] = [sheet[direction].m for sheet in sheets]
    table = pd.DataFrame(list(rows.values()), index=pd.MultiIndex.from_tuples(rows), columns=["printed", "derived"])
    # Each connector gets one row, and each direction a pair of columns.
    by_direction = table.unstack().swaplevel(axis=1).sort_index(axis=1, level=0, sort_remaining=False)
    return by_direction.round(2).astype(object).fillna("")


@OUR_STYLE
def bih_tests() -> Chart:
    """The tests as markers, and the printed declarations as lines."""
    figure = Chart(9, 7)
    figure.set_layout_engine("constrained")
    figure.subplots(3, 3, sharex=True)
    for axes, (name, tests) in zip(figure.axes, bih.tests().groupby("connector"), strict=True):
        _draw_connector(axes, name, tests)
    figure.supxlabel("Compressive strength [MPa]")
    return figure


def _draw_connector(axes: Axes, name: str, tests: pd.DataFrame) -> None:
    printed = bih.connector(connector=name, f_ck="15 MPa", basis="printed")
    per_metre = name == "smooth_joint"
    length = 2.2 if per_metre else 1  # A test of the smooth joint had 2.2 m of it.
    for direction, series in tests.groupby("direction"):
        colour, marker, dash = _DIRECTIONS[direction]
        curve = sweep(printed, [direction, "ok"], f_ck=np.linspace(8, 20, 25) * registry.MPa).query("ok")
        axes.plot(curve.iloc[:, 0], curve.iloc[:, 1], dash, color=colour)
        strengths = series.f_c_MPa.fillna(30)  # This is the note's estimate, where no strength was measured.
        axes.plot(strengths, series.load_kN / length, marker, color=colour, mfc="none", label=direction)
    axes.set(title=name, ylim=0, ylabel="kN/m" if per_metre else "kN")
    axes.legend(fontsize=8)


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


def thesis_bond(rows: pd.DataFrame) -> pd.DataFrame:
    """Tables 2.5 and 2.6. They scale a length that the cover has already shortened, so (1.10) stands beside them."""
    drafts = [thesis.bar(name, "draft").values for name in thesis.TOP]
    direct = [bond.l_b_rqd.compute(phi=bar["phi"], sigma_sd=bar["sigma_sd"], f_bd=bar["f_bd"]) for bar in drafts]
    columns = {
        **_side_by_side(rows, "l_bd", "2004 length [mm]", 0),
        **_side_by_side(rows, "eta_3", "η₃", 3),
        **_side_by_side(rows, "l_bd,new", "Scaled [mm]", 0),
        **_side_by_side(rows, "l_bd,new with its floor", "With its floor [mm]", 0),
        ("Cover counted once [mm]", "computed"): pd.Series(direct, thesis.TOP).round().astype(int),
    }
    return pd.DataFrame(columns)


def thesis_confinement(rows: pd.DataFrame) -> pd.DataFrame:
    """Tables 2.11 and 2.12, beside the lengths without confinement. The links are counted as the thesis counts them."""
    plain, confined = (_of_the_strips(rows, quantity).computed for quantity in ("l_bd by (2.9)", "l_bd confined"))
    columns = {
        **_side_by_side(rows, "l_bd by (2.9)", "Plain length [mm]", 0),
        **_side_by_side(rows, "c_d,conf", "Cover that counts [mm]", 1),
        **_side_by_side(rows, "l_bd confined", "Confined length [mm]", 0),
        ("Saved [%]", "computed"): (100 * (1 - confined / plain)).round().astype(int),
    }
    # The outer strips have no links, so the tables print their plain cover, which the audit has no row for.
    return pd.DataFrame(columns).fillna(thesis.bar("x1", "draft").values["c_d"])


def _of_the_strips(rows: pd.DataFrame, quantity: str) -> pd.DataFrame:
    own = rows[rows.quantity == quantity].drop_duplicates("case").set_index("case")
    return own.reindex([f"bar {name}" for name in thesis.TOP]).set_axis(thesis.TOP)


def _side_by_side(rows: pd.DataFrame, quantity: str, title: str, digits: int) -> dict[tuple[str, str], pd.Series]:
    """Both are rounded to the nearest digit, as the thesis rounds."""
    own = _of_the_strips(rows, quantity)
    kind = float if digits else int
    return {(title, side): own[side].astype(float).round(digits).astype(kind) for side in ("printed", "computed")}
