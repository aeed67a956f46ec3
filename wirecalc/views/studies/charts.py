"""Line charts and maps of a sweep. No meaning rests on colour alone, so they also work in grey print."""

import re
from io import BytesIO
from typing import Any

import numpy as np
from matplotlib import style
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, MaxNLocator
from PIL import Image

from ...core.cases.sheet import Sheet
from ...core.cases.status import Status
from ...core.values.errors import InputError
from ...core.values.inputs import Choice
from ...core.values.kinds import COUNT
from ...core.values.language import local, tr
from ...core.values.numerals import with_unit, write_number
from ..page.blocks import Text
from ..page.palette import COLOURS
from ..page.png import small
from ..page.symbols import as_text
from .sweeps import Grid

LINES = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#000000", "#e69f00")  # Okabe and Ito's
AREAS = ("#dcecf7", "#f3c678", "#74b9a0", "#c98fb0", "#8f8f8f")  # each darker than the last
MARKERS = "os^Dv<>"
UNTESTED: dict[str, Any] = {"facecolor": "#00000014", "edgecolor": "#00000040", "hatch": "..", "linewidth": 0}
FAILING: dict[str, Any] = {
    "facecolor": COLOURS["fail"] + "14",
    "edgecolor": COLOURS["fail"] + "70",
    "hatch": "xx",
    "linewidth": 0,
}
INVALID: dict[str, Any] = {"facecolor": "#ffffff", "edgecolor": "#b0552c", "hatch": "///", "linewidth": 0}


ASKED = ("usable", "status", "ok", "mode")
OUR_STYLE = style.context("default")  # the colours are chosen for white paper, whatever the user's style


class Chart(Figure):
    """A matplotlib figure that a notebook shows without pyplot."""

    def __init__(self, width: float = 7.6, height: float = 4.4) -> None:
        super().__init__(figsize=(width, height), facecolor="white")

    def __repr__(self) -> str:
        titles = (" against ".join(filter(None, [a.get_title() or a.get_ylabel(), a.get_xlabel()])) for a in self.axes)
        return "Chart: " + re.sub(r"[${}]|\\mathrm", "", "; ".join(titles))

    @OUR_STYLE
    def draw(self, renderer: Any) -> None:
        super().draw(renderer)

    @OUR_STYLE
    def savefig(self, *file: Any, **options: Any) -> None:
        super().savefig(*file, **options)

    def _repr_png_(self) -> bytes:
        file = BytesIO()
        self.savefig(file, format="png", dpi=100, pil_kwargs={"compress_level": 1})
        return small(Image.open(file))


@OUR_STYLE
def chart(sheet: Sheet, result: str, /, *, lang: str = "en", **inputs: Any) -> Chart:
    """A result against the first input, with a line for each value of a second. What is void is not drawn."""
    grid, figure, axes = _start(sheet, result, inputs, lang, (1, 2))
    (x_name, x), *others = grid.axes.items()
    y, usable, status, ok, mode = (grid.results[name].reshape(len(x), -1) for name in (result, *ASKED))
    y, tested = np.where(usable, y, np.nan), status != Status.DOUBTFUL
    modes = [code for code in np.unique(mode[usable & ok]) if grid.modes[code]]
    stroke = {"drawstyle": "steps-mid" if grid.variables[result].kind is COUNT else "default", "linewidth": 1.8}
    ends = []
    for i in range(y.shape[1]):
        colour = LINES[i % len(LINES)]
        axes.plot(x, y[:, i], color=colour, linestyle=":", **stroke)
        axes.plot(x, np.where(tested[:, i] & ok[:, i], y[:, i], np.nan), color=colour, **stroke)
        for code, marker in zip(modes, MARKERS * 3, strict=False):
            at = np.flatnonzero(usable[:, i] & ok[:, i] & (mode[:, i] == code))[:: max(1, len(x) // 12)]
            axes.plot(x[at], y[at, i], marker, color=colour, markerfacecolor="white", markersize=5)
        if others and usable[:, i].any():
            last = np.flatnonzero(usable[:, i])[-1]
            ends.append((x[last], y[last, i], _value(sheet, others[0][0], others[0][1][i], lang), colour))
    handles: list[Any] = [
        Line2D(
            [], [], marker=marker, color="0.2", markerfacecolor="white", linestyle="", label=tr(grid.modes[code], lang)
        )
        for code, marker in zip(modes, MARKERS * 3, strict=False)
    ]
    edges = np.concatenate([x[:1], (x[1:] + x[:-1]) / 2, x[-1:]])
    best = ((usable & level).any(axis=1) for level in (usable, ok, ok & tested))  # shade what holds for every line
    for where, look, label in _regions(grid, *best, mode=mode, lang=lang):
        for start, stop in np.flatnonzero(np.diff(where, prepend=False, append=False)).reshape(-1, 2):
            axes.axvspan(edges[start], edges[stop], zorder=0, **look)
        handles.append(Patch(label=label, **look))
    if others and (usable & ~(tested & ok)).any():
        handles.append(Line2D([], [], color="0.2", linestyle=":", label=tr("Doubtful, or a check fails", lang)))
    if usable.any() and np.nanmin(y) >= 0:
        axes.set_ylim(0, 1.1 * np.nanmax(y) or 1)
    if sheet.usable(result) and x_name in sheet.values:
        handles += _present(axes, sheet, grid, x_name, result, lang)
    _name_lines(axes, ends)
    axes.set_ylabel(_title(grid, result, lang), wrap=True)
    if grid.variables[result].kind is COUNT:
        axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    return _finish(figure, handles, right=0.8 if others else 0.97)


@OUR_STYLE
def design_map(sheet: Sheet, result: str, /, *, lang: str = "en", **inputs: Any) -> Chart:
    """Contours of a result over two inputs, on areas that show what governs."""
    grid, figure, axes = _start(sheet, result, inputs, lang, (2,))
    (x_name, x), (y_name, y) = grid.axes.items()
    if y.dtype != float or min(len(x), len(y)) < 2:
        raise InputError({y_name: "a map needs two numeric inputs with at least two values each."})
    z, usable, status, ok, mode = (grid.results[name].T for name in (result, *ASKED))
    modes = np.unique(mode[usable & ok])
    colours = [AREAS[i % len(AREAS)] for i in range(len(modes))]
    if colours:
        index = np.ma.masked_where(~(usable & ok), np.searchsorted(modes, mode))
        axes.pcolormesh(x, y, index, cmap=ListedColormap(colours), vmin=-0.5, vmax=len(modes) - 0.5)
    named = zip(colours, (tr(grid.modes[code], lang) for code in modes), strict=True)
    handles: list[Any] = [Patch(facecolor=colour, edgecolor="0.4", label=name) for colour, name in named if name]
    for where, look, label in _regions(grid, usable, ok, status != Status.DOUBTFUL, mode=mode, lang=lang):
        area = axes.contourf(x, y, where, levels=[0.5, 1.5], colors=[look["facecolor"]], hatches=[look["hatch"]])
        area.set(edgecolor=look["edgecolor"], linewidth=0)
        handles.append(Patch(label=label, **look))
    if usable.any() and np.ptp(z[usable]) > 0:
        contours = axes.contour(x, y, np.ma.masked_where(~usable, z), colors="0.1", linewidths=0.8)
        axes.clabel(contours, fmt=lambda level: local(write_number(level), lang), fontsize=9)
    if x_name in sheet.values and y_name in sheet.values:
        handles += _present(axes, sheet, grid, x_name, y_name, lang)
    axes.set(ylabel=_title(grid, y_name, lang), ylim=(y.min(), y.max()))
    axes.set_title(_title(grid, result, lang), fontsize=10)
    axes.grid(False)
    return _finish(figure, handles, right=0.97)


def _start(
    sheet: Sheet, result: str, inputs: dict[str, Any], lang: str, counts: tuple[int, ...]
) -> tuple[Grid, Chart, Any]:
    if len(inputs) not in counts:
        raise InputError({"inputs": f"name {' or '.join(map(str, counts))} inputs to vary, each with its values."})
    if not isinstance(result, str) or result in ASKED:
        raise InputError({"result": "name one numeric result."})
    grid = Grid(sheet, [result, *ASKED], inputs)
    name, x = next(iter(grid.axes.items()))
    if x.dtype != float or not np.isfinite(x).all():
        raise InputError({name: "the first input must be finite numbers. To set choices side by side, use compare."})
    figure = Chart()
    axes = figure.add_subplot()
    axes.set_xlabel(_title(grid, name, lang))
    if np.ptp(x):
        axes.set_xlim(x.min(), x.max())
    axes.grid(color="0.88", linewidth=0.6)
    axes.spines[["top", "right"]].set_visible(False)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(FuncFormatter(lambda value, _: local(write_number(round(value, 10), 6), lang)))
    return grid, figure, axes


def _finish(figure: Chart, handles: list[Any], right: float) -> Chart:
    # Fixed margins: an automatic layout would draw the figure twice.
    figure.subplots_adjust(left=0.115, right=right, top=0.93, bottom=0.14 + 0.05 * ((len(handles) + 1) // 2))
    if handles:
        figure.legend(handles=handles, loc="lower center", ncols=2, frameon=False, fontsize=9)
    return figure


def _present(axes: Any, sheet: Sheet, grid: Grid, x: str, y: str, lang: str) -> list[Line2D]:
    point = [sheet.values[name] / grid.variables[name].kind.factor for name in (x, y)]
    return axes.plot(*point, "*", color="black", markersize=13, zorder=5, label=tr("This case", lang))


def _name_lines(axes: Any, ends: list[tuple[float, float, str, str]]) -> None:
    """At the right margin, level with each line's end unless that would put two names on top of each other."""
    low, high = axes.get_ylim()
    level = -1.0
    for x, y, name, colour in sorted(ends, key=lambda end: end[1]):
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


def _regions(
    grid: Grid, usable: Any, ok: Any, tested: Any, *, mode: Any, lang: str
) -> list[tuple[Any, dict[str, Any], str]]:
    """The regions to shade that are not empty, each with its look and its name."""
    named = {c.mode for plan in grid.plans for c in plan.criteria if c.voids and c.mode != c.title}
    reasons = {grid.modes[code] for code in np.unique(mode[~usable])}
    reason = f": {tr(reasons.pop(), lang)}" if len(reasons) == 1 and reasons <= named else ""
    regions = [
        (usable & ok & ~tested, UNTESTED, tr("Doubtful, as outside the tests", lang)),
        (usable & ~ok, FAILING, tr("A check fails", lang)),
        (~usable, INVALID, tr("No usable result", lang) + reason),
    ]
    return [region for region in regions if region[0].any()]


def symbol(name: str) -> str:
    """For matplotlib."""
    letter, subscript = as_text(name)
    return rf"${letter}_\mathrm{{{subscript}}}$" if subscript else f"${letter}$"


def _title(grid: Grid, name: str, lang: str) -> str:
    variable = grid.variables[name]
    meaning = "".join(
        symbol(piece) if is_symbol else piece for piece, is_symbol in Text(tr(variable.meaning, lang)).runs()
    )
    label = symbol(variable.symbol) + (f" [{variable.kind.unit}]" if variable.kind.unit else "")
    return f"{meaning}, {label}" if len(meaning) < 42 else label


def _value(sheet: Sheet, name: str, value: Any, lang: str) -> str:
    definition = sheet.calculation.inputs[name]
    if isinstance(definition, Choice):
        return tr(definition.options[value], lang)
    return f"{symbol(name)} = {local(with_unit(write_number(value), definition.kind.unit), lang)}"
