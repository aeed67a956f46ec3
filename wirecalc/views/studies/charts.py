"""Line charts and maps of a sweep. No meaning rests on colour alone, so they also work in grey print."""

import re
from collections.abc import Callable, Sequence
from io import BytesIO
from itertools import cycle
from typing import Any, NamedTuple, TypedDict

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

from ...core.cases.definition import Typed
from ...core.cases.sheet import Sheet
from ...core.cases.status import Status
from ...core.values.bare import Array, Indices, Mask, Value
from ...core.values.errors import InputError
from ...core.values.inputs import Choice
from ...core.values.kinds import COUNT
from ...core.values.language import local, plainly, tr
from ...core.values.numerals import with_unit, write_number
from ..page.blocks import Text
from ..page.palette import COLOURS
from ..page.png import small
from ..page.symbols import as_text
from .grid import Column, Grid
from .sweeps import heading


class _Shading(TypedDict):
    facecolor: str
    edgecolor: str
    hatch: str
    linewidth: float


LINES = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#000000", "#e69f00")  # These are Okabe and Ito's colours.
AREAS = ("#dcecf7", "#f3c678", "#74b9a0", "#c98fb0", "#8f8f8f")  # Each is darker than the last.
MARKERS = "os^Dv<>"
# The last two of a colour's eight digits are its opacity.
UNTESTED = _Shading(facecolor="#00000014", edgecolor="#00000040", hatch="..", linewidth=0)
FAILING = _Shading(facecolor=COLOURS["fail"] + "14", edgecolor=COLOURS["fail"] + "70", hatch="xx", linewidth=0)
INVALID = _Shading(facecolor="#ffffff", edgecolor="#b0552c", hatch="///", linewidth=0)

ASKED = ("usable", "status", "ok", "mode")  # Every chart needs these beside its result.
OUR_STYLE = style.context("default")  # The colours are chosen for white paper, whatever the user's style is.


class Chart(Figure):
    """A matplotlib figure that a notebook shows without pyplot."""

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


class _Points(NamedTuple):
    """How the case comes out at each point of a chart."""

    values: Array
    usable: Mask
    ok: Mask
    undoubted: Mask
    mode: Indices  # These index the grid's `modes`.

    @property
    def passing(self) -> Mask:
        """Where there is a result and no check fails."""
        return self.usable & self.ok


class _Region(NamedTuple):
    """A part of a chart that is shaded."""

    where: Mask
    shading: _Shading
    label: str


class _LineEnd(NamedTuple):
    x: float
    y: float
    name: str
    colour: str


@OUR_STYLE
def chart(sheet: Sheet, result: str, /, *, lang: str = "en", **inputs: Any) -> Chart:
    """A result against the first input, with a line for each value of a second. What is void is not drawn."""
    grid = _grid(sheet, result, inputs, counts=(1, 2))
    figure, axes = _start(grid, lang)
    x_name, *others = grid.axes
    x = grid.axes[x_name]
    points = _points(grid, result, lambda values: values.reshape(len(x), -1))  # Each line has a column.
    points = points._replace(values=np.where(points.usable, points.values, np.nan))
    is_count = grid.variables[result].kind is COUNT
    markers = _markers(grid, points)
    for line in range(points.values.shape[1]):
        _draw_line(axes, x, points, line, markers, stepped=is_count)
    handles = [_marker_handle(marker, tr(grid.modes[code], lang)) for code, marker in markers.items()]
    handles += _shade_bands(axes, x, _regions_of_every_line(grid, points, lang))
    if others and (points.usable & ~(points.undoubted & points.ok)).any():
        handles.append(Line2D([], [], color="0.2", linestyle=":", label=tr("Doubtful, or a check fails", lang)))
    if points.usable.any() and np.nanmin(points.values) >= 0:
        axes.set_ylim(0, 1.1 * np.nanmax(points.values) or 1)
    if sheet.usable(result) and x_name in sheet.values:
        handles += _mark_this_case(axes, sheet, grid, x_name, result, lang)
    _name_lines(axes, _line_ends(sheet, grid, points, lang) if others else [])
    axes.set_ylabel(_title(grid, result, lang), wrap=True)
    if is_count:
        axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    return _finish(figure, handles, right=0.8 if others else 0.97)


@OUR_STYLE
def design_map(sheet: Sheet, result: str, /, *, lang: str = "en", **inputs: Any) -> Chart:
    """Contours of a result over two inputs, on areas that show what governs."""
    grid = _grid(sheet, result, inputs, counts=(2,))
    figure, axes = _start(grid, lang)
    (x_name, x), (y_name, y) = grid.axes.items()
    if y.dtype != float or min(len(x), len(y)) < 2:
        raise InputError({y_name: "a map needs two numeric inputs with at least two values each."})
    points = _points(grid, result, np.transpose)  # Matplotlib wants a row for each y.
    handles = _colour_modes(axes, x, y, grid, points, lang)
    handles += _shade_areas(axes, x, y, _regions(grid, points.usable, points.ok, points.undoubted, points.mode, lang))
    if points.usable.any() and np.ptp(points.values[points.usable]) > 0:
        contours = axes.contour(x, y, np.ma.masked_where(~points.usable, points.values), colors="0.1", linewidths=0.8)
        axes.clabel(contours, fmt=lambda level: local(write_number(level), lang), fontsize=9)
    if x_name in sheet.values and y_name in sheet.values:
        handles += _mark_this_case(axes, sheet, grid, x_name, y_name, lang)
    axes.set(ylabel=_title(grid, y_name, lang), ylim=(y.min(), y.max()))
    axes.set_title(_title(grid, result, lang), fontsize=10)
    axes.grid(visible=False)
    return _finish(figure, handles, right=0.97)


def symbol(name: str) -> str:
    """A name as a symbol, in the mathematics of matplotlib."""
    letter, subscript = as_text(name)
    return rf"${letter}_\mathrm{{{subscript}}}$" if subscript else f"${letter}$"


# What both kinds of chart need. A handle is an entry in the legend.


def _grid(sheet: Sheet, result: str, inputs: Typed, counts: tuple[int, ...]) -> Grid:
    """`counts` says how many inputs may be varied."""
    if len(inputs) not in counts:
        raise InputError({"inputs": f"name {' or '.join(map(str, counts))} inputs to vary, each with its values."})
    if not isinstance(result, str) or result in ASKED:
        raise InputError({"result": "name one numeric result."})
    grid = Grid(sheet, [result, *ASKED], inputs)
    name, x = next(iter(grid.axes.items()))
    if x.dtype != float or not np.isfinite(x).all():
        raise InputError({name: "the first input must be finite numbers. To set choices side by side, use compare."})
    return grid


def _points(grid: Grid, result: str, arrange: Callable[[Column], Column]) -> _Points:
    found = {name: arrange(values) for name, values in grid.results.items()}
    return _Points(found[result], found["usable"], found["ok"], found["status"] != Status.DOUBTFUL, found["mode"])


def _start(grid: Grid, lang: str) -> tuple[Chart, Axes]:
    """An empty chart with the first input along its foot."""
    name, x = next(iter(grid.axes.items()))
    figure = Chart()
    if grid.held_fixed:
        figure.text(0.115, 0.995, plainly(grid.held_fixed, lang), va="top", fontsize=8, color=COLOURS["warn"])
    axes = figure.add_subplot()
    axes.set_xlabel(_title(grid, name, lang))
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


def _mark_this_case(axes: Axes, sheet: Sheet, grid: Grid, x_name: str, y_name: str, lang: str) -> list[Line2D]:
    x, y = (sheet.values[name] / grid.variables[name].kind.factor for name in (x_name, y_name))
    return axes.plot(x, y, "*", color="black", markersize=13, zorder=5, label=tr("This case", lang))


def _regions(grid: Grid, usable: Mask, ok: Mask, undoubted: Mask, mode: Indices, lang: str) -> list[_Region]:
    """The regions to shade, without those that are empty."""
    regions = [
        _Region(usable & ok & ~undoubted, UNTESTED, tr("Doubtful, as outside the tests", lang)),
        _Region(usable & ~ok, FAILING, tr("A check fails", lang)),
        _Region(~usable, INVALID, _why_unusable(grid, mode[~usable], lang)),
    ]
    return [region for region in regions if region.where.any()]


def _why_unusable(grid: Grid, codes: Indices, lang: str) -> str:
    """The label names the cause if these points all have the same, and its check has a name for that failure."""
    criteria = [criterion for plan in grid.plans for criterion in plan.criteria]
    named = {criterion.mode for criterion in criteria if criterion.voids and criterion.mode != criterion.title}
    causes = {grid.modes[code] for code in np.unique(codes)}
    label = tr("No usable result", lang)
    if len(causes) == 1 and causes <= named:
        return f"{label}: {tr(causes.pop(), lang)}"
    return label


def _title(grid: Grid, name: str, lang: str) -> str:
    """The symbol and unit of a quantity, after its meaning if there is room for that."""
    variable = grid.variables[name]
    runs = Text(tr(variable.meaning, lang)).runs()
    meaning = "".join(symbol(piece) if is_symbol else piece for piece, is_symbol in runs)
    label = heading(symbol(variable.symbol), variable.kind)
    return f"{meaning}, {label}" if len(meaning) < 42 else label


# What a line chart needs.


def _markers(grid: Grid, points: _Points) -> dict[int, str]:
    """A marker for the code of each mode that governs somewhere and has a name."""
    codes = [code for code in np.unique(points.mode[points.passing]) if grid.modes[code]]
    return dict(zip(codes, cycle(MARKERS)))


def _marker_handle(marker: str, label: str) -> Artist:
    return Line2D([], [], marker=marker, color="0.2", markerfacecolor="white", linestyle="", label=label)


def _line_colour(line: int) -> str:
    return LINES[line % len(LINES)]


def _draw_line(axes: Axes, x: Array, points: _Points, line: int, markers: dict[int, str], *, stepped: bool) -> None:
    """The whole line is dotted, and a solid one covers it where the case is acceptable."""
    y = points.values[:, line]
    colour = _line_colour(line)
    drawstyle = "steps-mid" if stepped else "default"
    acceptable = points.undoubted[:, line] & points.ok[:, line]
    axes.plot(x, y, color=colour, linestyle=":", drawstyle=drawstyle, linewidth=1.8)
    axes.plot(x, np.where(acceptable, y, np.nan), color=colour, drawstyle=drawstyle, linewidth=1.8)
    passing = points.passing[:, line]
    spacing = max(1, len(x) // 12)  # This leaves about a dozen markers on a line.
    for code, marker in markers.items():
        at = np.flatnonzero(passing & (points.mode[:, line] == code))[::spacing]
        axes.plot(x[at], y[at], marker, color=colour, markerfacecolor="white", markersize=5)


def _regions_of_every_line(grid: Grid, points: _Points, lang: str) -> list[_Region]:
    """A band lies behind all the lines, so it shows how the best of them comes out."""
    usable = np.any(points.usable, axis=1)
    ok = np.any(points.passing, axis=1)
    undoubted = np.any(points.passing & points.undoubted, axis=1)
    return _regions(grid, usable, ok, undoubted, points.mode, lang)


def _shade_bands(axes: Axes, x: Array, regions: Sequence[_Region]) -> list[Artist]:
    edges = np.concatenate([x[:1], (x[1:] + x[:-1]) / 2, x[-1:]])  # A band ends midway between two points.
    handles: list[Artist] = []
    for where, shading, label in regions:
        changes = np.flatnonzero(np.diff(where, prepend=False, append=False))
        for start, stop in changes.reshape(-1, 2):
            axes.axvspan(edges[start], edges[stop], zorder=0, **shading)
        handles.append(Patch(label=label, **shading))
    return handles


def _line_name(sheet: Sheet, name: str, value: Value, lang: str) -> str:
    definition = sheet.calculation.inputs[name]
    if isinstance(definition, Choice):
        return tr(definition.options[value], lang)
    return f"{symbol(name)} = {local(with_unit(write_number(value), definition.kind.unit), lang)}"


def _line_ends(sheet: Sheet, grid: Grid, points: _Points, lang: str) -> list[_LineEnd]:
    """The last point of each line that is drawn, in a chart of two inputs."""
    (_, x), (varied, values) = grid.axes.items()
    ends = []
    for line, value in enumerate(values):
        drawn = np.flatnonzero(points.usable[:, line])
        if drawn.size:
            last = drawn[-1]
            name = _line_name(sheet, varied, value, lang)
            ends.append(_LineEnd(x[last], points.values[last, line], name, _line_colour(line)))
    return ends


def _name_lines(axes: Axes, ends: Sequence[_LineEnd]) -> None:
    """The names stand at the right margin, level with each line's end unless two would then overlap."""
    low, high = axes.get_ylim()
    level = -1.0  # This is a share of the height.
    for x, y, name, colour in sorted(ends, key=lambda end: end.y):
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


def _colour_modes(axes: Axes, x: Array, y: Array, grid: Grid, points: _Points, lang: str) -> list[Artist]:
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


def _shade_areas(axes: Axes, x: Array, y: Array, regions: Sequence[_Region]) -> list[Artist]:
    handles: list[Artist] = []
    for where, shading, label in regions:
        area = axes.contourf(x, y, where, levels=[0.5, 1.5], colors=[shading["facecolor"]], hatches=[shading["hatch"]])
        area.set(edgecolor=shading["edgecolor"], linewidth=0)
        handles.append(Patch(label=label, **shading))
    return handles
