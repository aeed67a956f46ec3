"""What a line chart says. charts.py draws it with matplotlib, and quick_chart.py fast enough to follow a slider."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...core.cases.definition import Typed
from ...core.cases.sheet import Sheet
from ...core.values.bare import Array, Mask, Value
from ...core.values.errors import InputError
from ...core.values.inputs import Choice
from ...core.values.kinds import COUNT
from ...core.values.language import local, tr
from ...core.values.numerals import with_unit, write_number
from .grid import Grid, listed
from .regions import Points, Region, grid_of, points_of, regions_of, runs, title_of
from .sweeps import heading

LINES = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#000000", "#e69f00")  # These are Okabe and Ito's colours.


class Line(NamedTuple):
    y: Array  # It is NaN where the result must not be used.
    acceptable: Mask
    governed: dict[str, Mask]  # This is where each mode governs.
    name: str
    colour: str

    @property
    def is_partly_unacceptable(self) -> bool:
        """Whether some of what is drawn is doubtful or fails."""
        return bool((~np.isnan(self.y) & ~self.acceptable).any())


class Curves(NamedTuple):
    """Its numbers are in the units that are shown, and its texts have their symbols in backticks."""

    x: Array
    lines: Sequence[Line]
    regions: Sequence[Region]
    marks: Sequence[tuple[float, float]]  # The sheet's own case lies here.
    x_title: str
    y_title: str
    note: str
    stepped: bool

    def bands(self, region: Region) -> list[tuple[float, float]]:
        """Where each stretch of the region starts and ends, which is midway between two points."""
        edges = np.concatenate([self.x[:1], (self.x[1:] + self.x[:-1]) / 2, self.x[-1:]])
        return [(edges[start], edges[stop]) for start, stop in runs(region.where)]

    def extent(self) -> tuple[float, float]:
        """The lowest and the highest value, with zero between them."""
        values = np.concatenate([[0], *(line.y for line in self.lines)])
        return float(np.nanmin(values)), float(np.nanmax(values))


def curves_of(sheet: Sheet, results: str | Sequence[str], inputs: Typed, lang: str) -> Curves:
    """Each result against the first input, with a line for each value of a second."""
    if not isinstance(results, str | list | tuple) or not results:
        raise InputError({"result": "name a numeric result, or give a list of them."})
    # A result that must not be used leaves a gap in its own line alone, so each has a grid of its own.
    grids = {result: grid_of(sheet, result, inputs, counts=(1, 2)) for result in listed(results)}
    first, grid = next(iter(grids.items()))
    kind = grid.variables[first].kind
    if odd := [result for result, own in grids.items() if own.variables[result].kind.unit != kind.unit]:
        raise InputError({odd[0]: f"has another unit than {first}, so it needs a chart of its own."})
    x_name, x = next(iter(grid.axes.items()))
    lines: list[Line] = []
    points = []
    for result, own in grids.items():
        points.append(points_of(own, result, lambda values: values.reshape(len(x), -1)))
        names = _names(sheet, own, result if len(grids) > 1 else "", lang)
        lines += [_line(own, points[-1], i, name, len(lines) + i, lang) for i, name in enumerate(names)]
    symbols = ", ".join(f"`{own.variables[result].symbol}`" for result, own in grids.items())
    return Curves(
        x=x,
        lines=lines,
        regions=regions_of(grid, _best(points), lang),
        marks=[mark for result, own in grids.items() for mark in this_case(sheet, own, x_name, result)],
        x_title=title_of(grid, x_name, lang),
        y_title=title_of(grid, first, lang) if len(grids) == 1 else heading(symbols, kind),
        note=tr(grid.held_fixed, lang),
        stepped=kind is COUNT,
    )


def this_case(sheet: Sheet, grid: Grid, x_name: str, y_name: str) -> list[tuple[float, float]]:
    """The point of the sheet itself, if it has one."""
    if not (sheet.usable(x_name) and sheet.usable(y_name)):
        return []
    x, y = (sheet.values[name] / grid.variables[name].kind.factor for name in (x_name, y_name))
    return [(x, y)]


def _line(grid: Grid, points: Points, column: int, name: str, place: int, lang: str) -> Line:
    own = Points._make(array[:, column] for array in points)
    codes = [code for code in np.unique(own.mode[own.passing]) if grid.modes[code]]
    governed = {tr(grid.modes[code], lang): own.passing & (own.mode == code) for code in codes}
    y = np.where(own.usable, own.values, np.nan)
    return Line(y, own.undoubted & own.passing, governed, name, LINES[place % len(LINES)])


def _names(sheet: Sheet, grid: Grid, result: str, lang: str) -> list[str]:
    """The name of each line, from its result if that is given, and from its value of the second input."""
    symbol = f"`{grid.variables[result].symbol}`" if result else ""
    if len(grid.axes) == 1:
        return [symbol]
    varied, values = list(grid.axes.items())[1]
    return [f"{symbol} {_value(sheet, varied, value, lang)}".strip() for value in values]


def _value(sheet: Sheet, name: str, value: Value, lang: str) -> str:
    definition = sheet.calculation.inputs[name]
    if isinstance(definition, Choice):
        return tr(definition.options[value], lang)
    return f"`{name}` = {local(with_unit(write_number(value), definition.kind.unit), lang)}"


def _best(of_results: Sequence[Points]) -> Points:
    """A band lies behind all the lines, so it shows how the best of them comes out."""
    every = Points(*map(np.hstack, zip(*of_results, strict=True)))
    passing = every.passing
    masks = (every.usable, passing, passing & every.tested, passing & every.undoubted)
    usable, ok, tested, undoubted = (np.any(mask, axis=1) for mask in masks)
    return Points(every.values, usable, ok, tested, undoubted, of_results[0].mode)
