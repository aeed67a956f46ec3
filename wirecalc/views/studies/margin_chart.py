"""Margins as a picture, with a bar for each input."""

import math
from collections.abc import Sequence
from typing import NamedTuple, Protocol

from matplotlib.axes import Axes

from ...core.values.language import local, tr
from ...core.values.numerals import with_unit, write_number
from .charts import LINES, OUR_STYLE, Chart, symbol


class Row(Protocol):
    """A row of the table of margins, as pandas gives it. `Index` is the input's name."""

    Index: str
    value: float
    lowest: float
    highest: float
    unit: str
    below: str
    above: str


class _Side(NamedTuple):
    """How one end of a bar is marked and labelled."""

    arrow: str
    alignment: str
    offset: int  # The label stands this many points to the right of the end.


_LOW = _Side("<", "right", -8)
_HIGH = _Side(">", "left", 8)


@OUR_STYLE
def margin_chart(rows: Sequence[Row], lang: str) -> Chart:
    height = 0.9 + 0.36 * len(rows)
    figure = Chart(9, height)
    axes = figure.add_axes((0.16, 0.7 / height, 0.82, 1 - 0.8 / height))
    for level, row in enumerate(rows):
        if math.isnan(row.lowest):
            axes.text(1.03, level, tr("No value of this alone makes it hold", lang), va="center", size=8, color="0.4")
        else:
            _draw_bar(axes, level, row, lang)
    axes.plot([1] * len(rows), range(len(rows)), "o", color="black", markerfacecolor="white", markersize=5)
    axes.set_xscale("log")
    axes.set_xticks([0.5, 1, 2], ["× ½", tr("This case", lang), "× 2"])
    axes.set_yticks(range(len(rows)), [f"{symbol(row.Index)} = {_number(row.value, row.unit, lang)}" for row in rows])
    axes.set(xlim=(0.1, 8), ylim=(len(rows) - 0.4, -0.6))
    axes.set_xlabel(tr("One input at a time, and only for what was checked", lang), size=9)
    axes.minorticks_off()
    axes.spines[["top", "right"]].set_visible(False)
    return figure


def _draw_bar(axes: Axes, level: int, row: Row, lang: str) -> None:
    """The present value stands at 1. A value of zero has no multiples, so there the range itself sets the scale."""
    size = abs(row.value) or max(abs(row.lowest), abs(row.highest)) or 1
    low = 1 + (row.lowest - row.value) / size
    high = 1 + (row.highest - row.value) / size
    axes.plot([_shown(low), _shown(high)], [level, level], color=LINES[0], linewidth=7, solid_capstyle="butt")
    _mark_end(axes, level, low, _LOW, _end_label(row.lowest, row.below, lang))
    _mark_end(axes, level, high, _HIGH, _end_label(row.highest, row.above, lang))


def _mark_end(axes: Axes, level: int, end: float, side: _Side, label: str) -> None:
    at = _shown(end)
    axes.plot(at, level, "|" if at == end else side.arrow, color=LINES[0], markersize=10)
    axes.annotate(
        label, (at, level), (side.offset, 0), textcoords="offset points", size=7.5, ha=side.alignment, va="center"
    )


def _shown(end: float) -> float:
    """A bar is cut off at half and at twice the value."""
    return min(max(end, 0.5), 2)


def _end_label(value: float, why: str, lang: str) -> str:
    if len(why) > 45:
        why = why[:44] + "…"
    return f"{_number(value, '', lang)}\n{why}"


def _number(value: float, unit: str, lang: str) -> str:
    return local(with_unit(write_number(value, 6), unit), lang)
