"""A line chart as a picture, quick enough to follow a slider. Matplotlib takes twenty times as long."""

import math
from collections.abc import Sequence

import numpy as np

from ...core.plans.drawing import Point
from ...core.values.bare import Array, Mask
from ...core.values.language import local, tr
from ...core.values.numerals import write_number
from ..page.blocks import Label, Path, Picture, Text
from ..page.drawings import INK, half_width
from .curves import Curves, Line
from .regions import runs

# These place the axes on the picture, in mm. The legend lies below them.
LEFT = 17
WIDTH = 122
HEIGHT = 58
ROW = 4.6
GRID = "#c9ccd1"


def quick_chart(curves: Curves, lang: str, at_least: float = 0) -> Picture:
    """The axis reaches `at_least` this high, so that a slider moves the curves and not the scale."""
    axes = _Axes(curves, lang, at_least)
    axes.shade()
    axes.draw_ticks()
    for line in curves.lines:
        axes.draw_line(line)
    axes.draw_marks()
    axes.write_titles()
    return axes.picture()


class _Axes:
    """It gathers the paths and labels of one chart. The foot of the axes is at the level 0."""

    def __init__(self, curves: Curves, lang: str, at_least: float) -> None:
        self.curves = curves
        self.lang = lang
        self.left = float(curves.x.min())
        self.right = float(curves.x.max()) if np.ptp(curves.x) else self.left + 1
        self.low, high = curves.extent()
        self.high = max(1.05 * high, at_least) or 1
        self.paths: list[Path] = []
        self.labels: list[Label] = []
        self._legend: Point = (LEFT, -13)  # The next entry of the legend starts here.

    def shade(self) -> None:
        for region in self.curves.regions:
            colour = region.shading.plain
            for start, end in self.curves.bands(region):
                corners = ((start, self.low), (end, self.low), (end, self.high), (start, self.high))
                self.paths.append(Path([self._place(x, y) for x, y in corners], colour, colour, 0))
            x, y = self._entry(region.label)
            self.paths.append(Path([(x, y - 1.4), (x + 5, y - 1.4), (x + 5, y + 1.4), (x, y + 1.4)], colour, GRID, 0.2))

    def draw_ticks(self) -> None:
        for tick in _ticks(self.left, self.right):
            self.paths.append(Path([self._place(tick, self.low), self._place(tick, self.high)], "", GRID, 0.13))
            self.labels.append(Label(self._place(tick, 0)[0], -3, self._number(tick)))
        for tick in _ticks(self.low, self.high, whole=self.curves.stepped):
            self.paths.append(Path([self._place(self.left, tick), self._place(self.right, tick)], "", GRID, 0.13))
            self.labels.append(Label(LEFT - 5.5, self._place(0, tick)[1], self._number(tick)))

    def draw_line(self, line: Line) -> None:
        """It is solid where the case is acceptable, and dashed elsewhere."""
        drawn = ~np.isnan(line.y)
        if line.is_partly_unacceptable:
            self.paths += [Path(points, "", line.colour, 0.4, dashed=True) for points in self._stretches(line.y, drawn)]
        self.paths += [Path(points, "", line.colour, 0.6) for points in self._stretches(line.y, line.acceptable)]
        if line.name:
            x, y = self._entry(line.name)
            self.paths.append(Path([(x, y), (x + 5, y)], "", line.colour, 0.6))

    def draw_marks(self) -> None:
        inside = [self._place(x, y) for x, y in self.curves.marks if self.left <= x <= self.right and y <= self.high]
        if inside:
            x, y = self._entry(tr("This case", self.lang))
            self.paths += [_diamond(point) for point in (*inside, (x + 2.5, y))]

    def write_titles(self) -> None:
        curves = self.curves
        self.labels.append(Label(LEFT + WIDTH / 2, -7.5, Text(curves.x_title)))
        title = Text(curves.y_title)
        self.labels.append(Label(LEFT - 9 + half_width(title, upright=False), HEIGHT + 4.5, title))
        if any(line.is_partly_unacceptable for line in curves.lines):
            x, y = self._entry(tr("Doubtful, or a check fails", self.lang))
            self.paths.append(Path([(x, y), (x + 5, y)], "", INK, 0.4, dashed=True))
        if curves.note:
            self._entry(curves.note)

    def picture(self) -> Picture:
        rise = 3 - min(self._legend[1], -13 - ROW)  # A legend that grows to two rows does not move the page.
        paths = [path._replace(points=[(x, y + rise) for x, y in path.points]) for path in self.paths]
        labels = [label._replace(y=label.y + rise) for label in self.labels]
        return Picture(LEFT + WIDTH + 5, rise + HEIGHT + 8, paths, labels)

    def _entry(self, words: str) -> Point:
        """Add words to the legend. Returns where their sample starts."""
        half = half_width(Text(words), upright=False)
        x, y = self._legend
        if x > LEFT and x + 7 + 2 * half > LEFT + WIDTH:
            x, y = LEFT, y - ROW
        self.labels.append(Label(x + 6.5 + half, y, Text(words)))
        self._legend = (x + 11 + 2 * half, y)
        return x, y

    def _stretches(self, y: Array, flags: Mask) -> list[Sequence[Point]]:
        points = [self._place(*point) for point in zip(self.curves.x.tolist(), y.tolist(), strict=True)]
        return [points[start:stop] for start, stop in runs(flags)]

    def _place(self, x: float, y: float) -> Point:
        across = LEFT + WIDTH * (x - self.left) / (self.right - self.left)
        return across, HEIGHT * (y - self.low) / (self.high - self.low)

    def _number(self, tick: float) -> Text:
        return Text(local(write_number(tick), self.lang))


def _diamond(centre: Point) -> Path:
    x, y = centre
    return Path([(x - 1.3, y), (x, y - 1.3), (x + 1.3, y), (x, y + 1.3)], INK, INK, 0.1)


def _ticks(low: float, high: float, *, whole: bool = False) -> list[float]:
    """Round numbers that part the range in at most eight."""
    unit = 10.0 ** math.floor(math.log10((high - low) / 4))
    step = next(size * unit for size in (1, 2, 5, 10) if (high - low) / (size * unit) <= 8)
    step = max(step, 1) if whole else step
    return [step * i for i in range(math.ceil(low / step), math.floor(high / step) + 1)]
