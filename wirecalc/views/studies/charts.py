"""Line charts and maps of a sweep. No meaning rests on colour alone, so they also work in grey print."""

import re
from collections.abc import Sequence
from io import BytesIO
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib import style
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, MaxNLocator
from PIL import Image

from ...core.cases.sheet import Sheet
from ...core.values.bare import Array
from ...core.values.errors import InputError
from ...core.values.language import local, tr
from ...core.values.numerals import write_number
from ..page.blocks import Block, Text
from ..page.palette import COLOURS
from ..page.png import small
from ..page.recipe import Recipe
from ..page.symbols import as_text
from .curves import LINES, Curves, Line, curves_of, this_case
from .grid import Grid
from .quick_chart import quick_chart
from .regions import Points, Region, Shading, grid_of, points_of, regions_of, title_of

__all__ = ["LINES", "OUR_STYLE", "Chart", "chart", "design_map", "symbol"]

AREAS = ("#dcecf7", "#f3c678", "#74b9a0", "#c98fb0", "#8f8f8f")  # Each is darker than the last.
MARKERS = "os^Dv<>"
OUR_STYLE = style.context("default")  # The colours are chosen for white paper, whatever the user's style is.


class Chart(Figure):
    """A matplotlib figure that a notebook shows without pyplot."""

    recipe: Recipe | None = None

    def __init__(self, width: float = 7.6, height: float = 4.4) -> None:
        super().__init__(figsize=(width, height), facecolor="white")

    def __repr__(self) -> str:
        titles = []
        for axes in self.axes:
            names = [axes.get_title() or axes.get_ylabel(), axes.get_xlabel()]
            titles.append(" against ".join(name for name in names if name))
        return "Chart: " + re.sub(r"[${}]|\\mathrm", "", "; ".join(titles))

    @OUR_STYLE
    def draw(self, renderer: RendererBase) -> None:
        super().draw(renderer)

    @OUR_STYLE
    def savefig(self, *file: Any, **options: Any) -> None:
        super().savefig(*file, **options)

    def _repr_png_(self) -> bytes:
        file = BytesIO()
        self.savefig(file, format="png", dpi=100, pil_kwargs={"compress_level": 1})
        return small(Image.open(file))


@OUR_STYLE
def chart(sheet: Sheet, result: str | Sequence[str], /, *, lang: str = "en", **inputs: Any) -> Chart:
    """Draw how results follow an input.

    A line is dotted where the case is doubtful or fails, and has a gap where its result must not be used.

    Args:
        sheet: The case to start from. It is marked with a star.
        result: The name of a result, or a list of names with the same unit, so that their crossing can be seen.
        lang: "en" or "da".
        **inputs: The input along the foot, with its values. A second input gets a line for each of its values.

    Returns:
        A matplotlib figure, which a notebook shows, `savefig` saves and `live` can put sliders on.

    Examples:
        >>> from wirecalc import bulletin, chart
        >>> from wirecalc.units import MPa
        >>> figure = chart(bulletin.joint.example(), ["P_u0", "P_u1"], f_ck=[25, 35, 45, 55] * MPa)
    """
    curves = curves_of(sheet, result, inputs, lang)
    figure, axes = _start(curves.x, curves.x_title, curves.note, lang)
    markers = dict(zip(dict.fromkeys(mode for line in curves.lines for mode in line.governed), cycle(MARKERS)))
    for line in curves.lines:
        _draw_line(axes, curves, line, markers)
    handles = [_marker_handle(marker, mode) for mode, marker in markers.items()]
    handles += _shade_bands(axes, curves)
    is_named = any(line.name for line in curves.lines)
    if is_named and any(line.is_partly_unacceptable for line in curves.lines):
        handles.append(Line2D([], [], color="0.2", linestyle=":", label=tr("Doubtful, or a check fails", lang)))
    low, high = curves.extent()
    if low == 0:
        axes.set_ylim(0, 1.1 * high or 1)
    handles += _mark(axes, curves.marks, lang)
    _name_lines(axes, curves)
    axes.set_ylabel(_typeset(curves.y_title), wrap=True)
    if curves.stepped:
        axes.yaxis.set_major_locator(MaxNLocator(integer=True))

    def again(other: Sheet) -> list[Block]:
        return [quick_chart(curves_of(other, result, inputs, lang), lang, at_least=1.25 * high)]

    figure.recipe = Recipe(sheet, lang, again)
    return _finish(figure, handles, right=0.8 if is_named else 0.97)


@OUR_STYLE
def design_map(sheet: Sheet, result: str, /, *, lang: str = "en", **inputs: Any) -> Chart:
    """Draw the contours of a result over two inputs, on areas that show what governs.

    Args:
        sheet: The case to start from. It is marked with a star.
        result: The name of a result.
        lang: "en" or "da".
        **inputs: Two numeric inputs, each with its values. The first runs along the foot.

    Returns:
        A matplotlib figure, which a notebook shows, `savefig` saves and `live` can put sliders on.

    Examples:
        >>> from wirecalc import bulletin, design_map
        >>> from wirecalc.units import MPa, mm
        >>> figure = design_map(bulletin.joint.example(), "P_Rd", f_ck=[25, 40, 55] * MPa, phi_L=[8, 12, 16] * mm)
    """
    grid = grid_of(sheet, result, inputs, counts=(2,))
    (x_name, x), (y_name, y) = grid.axes.items()
    if y.dtype != float or min(len(x), len(y)) < 2:
        raise InputError({y_name: "a map needs two numeric inputs with at least two values each."})
    figure, axes = _start(x, title_of(grid, x_name, lang), tr(grid.held_fixed, lang), lang)
    points = points_of(grid, result, np.transpose)  # Matplotlib wants a row for each y.
    handles = _colour_modes(axes, x, y, grid, points, lang)
    handles += _shade_areas(axes, x, y, regions_of(grid, points, lang))
    if points.usable.any() and np.ptp(points.values[points.usable]) > 0:
        contours = axes.contour(x, y, np.ma.masked_where(~points.usable, points.values), colors="0.1", linewidths=0.8)
        axes.clabel(contours, fmt=lambda level: local(write_number(level), lang), fontsize=9)
    handles += _mark(axes, this_case(sheet, grid, x_name, y_name), lang)
    axes.set(ylabel=_typeset(title_of(grid, y_name, lang)), ylim=(y.min(), y.max()))
    axes.set_title(_typeset(title_of(grid, result, lang)), fontsize=10)
    axes.grid(visible=False)

    def again(other: Sheet) -> bytes:
        return design_map(other, result, lang=lang, **inputs)._repr_png_()

    figure.recipe = Recipe(sheet, lang, again)
    return _finish(figure, handles, right=0.97)


def symbol(name: str) -> str:
    """A name as a symbol, in the mathematics of matplotlib."""
    letter, subscript = as_text(name)
    return rf"${letter}_\mathrm{{{subscript}}}$" if subscript else f"${letter}$"


# What both kinds of chart need. A handle is an entry in the legend.


def _typeset(text: str) -> str:
    return "".join(symbol(piece) if is_symbol else piece for piece, is_symbol in Text(text).runs())


def _start(x: Array, title: str, note: str, lang: str) -> tuple[Chart, Axes]:
    """An empty chart with these values along its foot."""
    figure = Chart()
    if note:
        figure.text(0.115, 0.995, note.replace("`", ""), va="top", fontsize=8, color=COLOURS["warn"])
    axes = figure.add_subplot()
    axes.set_xlabel(_typeset(title))
    if np.ptp(x):
        axes.set_xlim(x.min(), x.max())
    axes.grid(color="0.88", linewidth=0.6)
    axes.spines[["top", "right"]].set_visible(False)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(FuncFormatter(lambda value, _: local(write_number(round(value, 10), 6), lang)))
    return figure, axes


def _finish(figure: Chart, handles: Sequence[Artist], right: float) -> Chart:
    # The margins are fixed, because an automatic layout would draw the figure twice.
    legend_rows = (len(handles) + 1) // 2
    figure.subplots_adjust(left=0.115, right=right, top=0.93, bottom=0.14 + 0.05 * legend_rows)
    if handles:
        figure.legend(handles=handles, loc="lower center", ncols=2, frameon=False, fontsize=9)
    return figure


def _mark(axes: Axes, points: Sequence[tuple[float, float]], lang: str) -> list[Line2D]:
    if not points:
        return []
    x, y = zip(*points, strict=True)
    return axes.plot(x, y, "*", color="black", markersize=13, zorder=5, label=tr("This case", lang))


def _hatched(shading: Shading) -> dict[str, Any]:
    return {"facecolor": shading.face, "edgecolor": shading.edge, "hatch": shading.hatch, "linewidth": 0}


# What a line chart needs.


def _marker_handle(marker: str, label: str) -> Artist:
    return Line2D([], [], marker=marker, color="0.2", markerfacecolor="white", linestyle="", label=label)


def _draw_line(axes: Axes, curves: Curves, line: Line, markers: dict[str, str]) -> None:
    """The whole line is dotted, and a solid one covers it where the case is acceptable."""
    x = curves.x
    drawstyle = "steps-mid" if curves.stepped else "default"
    axes.plot(x, line.y, color=line.colour, linestyle=":", drawstyle=drawstyle, linewidth=1.8)
    axes.plot(x, np.where(line.acceptable, line.y, np.nan), color=line.colour, drawstyle=drawstyle, linewidth=1.8)
    spacing = max(1, len(x) // 12)  # This leaves about a dozen markers on a line.
    for mode, governs in line.governed.items():
        at = np.flatnonzero(governs)[::spacing]
        axes.plot(x[at], line.y[at], markers[mode], color=line.colour, markerfacecolor="white", markersize=5)


def _shade_bands(axes: Axes, curves: Curves) -> list[Artist]:
    handles: list[Artist] = []
    for region in curves.regions:
        for start, end in curves.bands(region):
            axes.axvspan(start, end, zorder=0, **_hatched(region.shading))
        handles.append(Patch(label=region.label, **_hatched(region.shading)))
    return handles


def _name_lines(axes: Axes, curves: Curves) -> None:
    """The names stand at the right margin, level with each line's end unless two would then overlap."""
    ends = []
    for line in curves.lines:
        drawn = np.flatnonzero(~np.isnan(line.y))
        if line.name and drawn.size:
            ends.append((line.y[drawn[-1]], curves.x[drawn[-1]], _typeset(line.name), line.colour))
    low, high = axes.get_ylim()
    level = -1.0  # This is a share of the height.
    for y, x, name, colour in sorted(ends):
        level = max((y - low) / (high - low), level + 0.065)
        tie = {"arrowstyle": "-", "color": colour, "linewidth": 0.5, "alpha": 0.5, "relpos": (0, 0.5)}
        axes.annotate(
            name,
            (x, y),
            (1.02, level),
            textcoords="axes fraction",
            color=colour,
            va="center",
            fontsize=9,
            arrowprops=tie,
        )


# What a map needs.


def _colour_modes(axes: Axes, x: Array, y: Array, grid: Grid, points: Points, lang: str) -> list[Artist]:
    codes = np.unique(points.mode[points.passing])
    if not codes.size:
        return []
    colours = [AREAS[i % len(AREAS)] for i in range(len(codes))]
    index = np.ma.masked_where(~points.passing, np.searchsorted(codes, points.mode))
    axes.pcolormesh(x, y, index, cmap=ListedColormap(colours), vmin=-0.5, vmax=len(codes) - 0.5)
    handles: list[Artist] = []
    for code, colour in zip(codes, colours, strict=True):
        if name := tr(grid.modes[code], lang):
            handles.append(Patch(facecolor=colour, edgecolor="0.4", label=name))
    return handles


def _shade_areas(axes: Axes, x: Array, y: Array, regions: Sequence[Region]) -> list[Artist]:
    handles: list[Artist] = []
    for where, shading, label in regions:
        area = axes.contourf(x, y, where, levels=[0.5, 1.5], colors=[shading.face], hatches=[shading.hatch])
        area.set(edgecolor=shading.edge, linewidth=0)
        handles.append(Patch(label=label, **_hatched(shading)))
    return handles
