"""A result against an input, quick enough to follow typing. Matplotlib takes ten times as long."""

import math

import numpy as np

from ...core.cases.sheet import Sheet
from ...core.plans.items import Variable
from ...core.values.bare import Array, Indices, Mask
from ...core.values.inputs import Input
from ...core.values.kinds import COUNT
from ...core.values.language import local, tr
from ...core.values.numerals import write_number
from ...core.values.units import quantity
from ..page.blocks import Label, Path, Picture, Text
from ..page.drawings import INK, STROKES
from ..page.palette import LOOKS
from ..studies.grid import Grid
from ..studies.sweeps import heading
from .rows import span

# These place the axes on the picture, in mm.
LEFT = 20
BOTTOM = 14
WIDTH = 155
HEIGHT = 58

POINTS = 201


def plot(sheet: Sheet, result: str, against: str, *, lang: str) -> Picture:
    """The curve runs over the span of the input's slider, and has gaps where the result must not be used."""
    definition = sheet.calculation.inputs[against]
    x = _values_along(definition, sheet.values[against])
    grid = Grid(sheet, [result, "usable", "status"], {against: quantity(x * definition.kind.factor, definition.kind)})
    y = np.where(grid.results["usable"], grid.results[result], np.nan)
    along = grid.variables[against]
    up = grid.variables[result]

    axes = _Axes(x, y, lang)
    axes.shade(grid.results["status"])
    axes.draw_ticks()
    axes.draw_curve()
    if sheet.usable(result):
        axes.mark(sheet.values[against] / along.kind.factor, sheet.values[result] / up.kind.factor)
    axes.write_titles(along, up)
    if grid.held_fixed:
        axes.labels.append(Label(LEFT + WIDTH / 2, BOTTOM + 3, Text(tr(grid.held_fixed, lang))))
    return Picture(LEFT + WIDTH + 6, BOTTOM + HEIGHT + 7, axes.paths, axes.labels)


class _Axes:
    """It gathers the paths and labels of one curve. `x` and `y` are in the units that are shown."""

    def __init__(self, x: Array, y: Array, lang: str) -> None:
        self.x = x
        self.y = y
        self.lang = lang
        self.left = x[0]
        self.right = x[-1]
        self.low = np.nanmin([0, *y])
        self.high = 1.05 * np.nanmax([0, *y]) or 1
        self.paths: list[Path] = []
        self.labels: list[Label] = []

    def shade(self, statuses: Indices) -> None:
        """Colour each stretch by its status. The colour changes halfway between two points."""
        edges = np.concatenate([[self.left], (self.x[1:] + self.x[:-1]) / 2, [self.right]])
        for status, look in LOOKS.items():
            if look.area:
                for start, stop in _runs(statuses == status):
                    self._shade_stretch(edges[start], edges[stop], look.area, tr(status.word, self.lang))

    def draw_ticks(self) -> None:
        for tick in _ticks(self.left, self.right):
            line = [self._place(tick, self.low), self._place(tick, self.high)]
            self.paths.append(Path(line, "", *STROKES["thin"]))
            self.labels.append(Label(self._across(tick), BOTTOM - 3, self._number(tick)))
        for tick in _ticks(self.low, self.high):
            line = [self._place(self.left, tick), self._place(self.right, tick)]
            self.paths.append(Path(line, "", *STROKES["thin"]))
            self.labels.append(Label(LEFT - 6, self._up(tick), self._number(tick)))

    def draw_curve(self) -> None:
        for start, stop in _runs(~np.isnan(self.y)):
            points = [self._place(self.x[i], self.y[i]) for i in range(start, stop)]
            self.paths.append(Path(points, "", *STROKES["wire"]))

    def mark(self, x: float, y: float) -> None:
        """Draw a diamond at the present case."""
        across, up = self._place(x, y)
        radius = 1.3
        corners = [(across - radius, up), (across, up - radius), (across + radius, up), (across, up + radius)]
        self.paths.append(Path(corners, INK, INK, 0.1))

    def write_titles(self, along: Variable, up: Variable) -> None:
        self.labels.append(Label(LEFT + WIDTH / 2, 4, _title(along)))
        self.labels.append(Label(4, BOTTOM + HEIGHT / 2, _title(up), upright=True))

    def _shade_stretch(self, left: float, right: float, colour: str, word: str) -> None:
        corners = ((left, self.low), (right, self.low), (right, self.high), (left, self.high))
        self.paths.append(Path([self._place(x, y) for x, y in corners], colour, colour, 0))
        has_room_for_word = right - left > (self.right - self.left) / 12
        if has_room_for_word:
            self.labels.append(Label(self._across((left + right) / 2), BOTTOM + HEIGHT + 3, Text(word)))

    def _place(self, x: float, y: float) -> tuple[float, float]:
        return self._across(x), self._up(y)

    def _across(self, x: float) -> float:
        return LEFT + WIDTH * (x - self.left) / (self.right - self.left)

    def _up(self, y: float) -> float:
        return BOTTOM + HEIGHT * (y - self.low) / (self.high - self.low)

    def _number(self, tick: float) -> Text:
        return Text(local(write_number(tick), self.lang))


def _values_along(definition: Input, value: float) -> Array:
    ends = span(definition, value)
    last = max(ends["max"], ends["min"] + ends["step"])
    x = np.linspace(ends["min"], last, POINTS)
    return np.unique(x.round()) if definition.kind is COUNT else x


def _title(variable: Variable) -> Text:
    return Text(heading(f"`{variable.symbol}`", variable.kind))


def _runs(flags: Mask) -> Indices:
    """The start and the stop of each stretch in which the flags are true."""
    return np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)


def _ticks(low: float, high: float) -> list[float]:
    """Round numbers that part the range in at most eight."""
    unit = 10.0 ** math.floor(math.log10((high - low) / 4))
    step = next(size * unit for size in (1, 2, 5, 10) if (high - low) / (size * unit) <= 8)
    return [step * i for i in range(math.ceil(low / step), math.floor(high / step) + 1)]
