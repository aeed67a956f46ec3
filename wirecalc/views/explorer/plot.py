"""A result against an input, quick enough to follow typing. Matplotlib takes ten times as long."""

import math
from typing import Any

import numpy as np

from ...core.cases.sheet import Sheet
from ...core.values.inputs import Input
from ...core.values.kinds import COUNT
from ...core.values.language import local, tr
from ...core.values.numerals import write_number
from ...core.values.units import quantity
from ..page.blocks import Label, Path, Picture, Text
from ..page.drawings import INK, STROKES
from ..page.palette import LOOKS
from ..studies.sweeps import Grid, heading
from .form import span

LEFT, BOTTOM, WIDTH, HEIGHT = 20, 14, 155, 58  # mm


def plot(sheet: Sheet, result: str, against: str, *, lang: str) -> Picture:
    definition: Input = sheet.calculation.inputs[against]
    ends = span(definition, sheet.values[against])
    x = np.linspace(ends["min"], max(ends["max"], ends["min"] + ends["step"]), 201)
    x = np.unique(x.round()) if definition.kind is COUNT else x
    grid = Grid(sheet, [result, "usable", "status"], {against: quantity(x * definition.kind.factor, definition.kind)})
    y = np.where(grid.results["usable"], grid.results[result], np.nan)
    low, high = np.nanmin([0, *y]), 1.05 * np.nanmax([0, *y]) or 1

    def place(along: Any, up: Any) -> tuple[float, float]:
        return LEFT + WIDTH * (along - x[0]) / np.ptp(x), BOTTOM + HEIGHT * (up - low) / (high - low)

    paths, labels, edges = list[Path](), list[Label](), np.concatenate([x[:1], (x[1:] + x[:-1]) / 2, x[-1:]])
    areas = {status: look.area for status, look in LOOKS.items() if look.area}
    for status, colour in areas.items():
        for start, stop in _runs(grid.results["status"] == status):
            corners = ((edges[start], low), (edges[stop], low), (edges[stop], high), (edges[start], high))
            paths.append(Path([place(*corner) for corner in corners], colour, colour, 0))
            if edges[stop] - edges[start] > np.ptp(x) / 12:
                labels.append(
                    Label(
                        place((edges[start] + edges[stop]) / 2, 0)[0], BOTTOM + HEIGHT + 3, Text(tr(status.word, lang))
                    )
                )
    for tick in _ticks(x[0], x[-1]):
        paths.append(Path([place(tick, low), place(tick, high)], "", *STROKES["thin"]))
        labels.append(Label(place(tick, 0)[0], BOTTOM - 3, Text(local(write_number(tick), lang))))
    for tick in _ticks(low, high):
        paths.append(Path([place(x[0], tick), place(x[-1], tick)], "", *STROKES["thin"]))
        labels.append(Label(LEFT - 6, place(0, tick)[1], Text(local(write_number(tick), lang))))
    paths += [Path(list(map(place, x[a:b], y[a:b])), "", *STROKES["wire"]) for a, b in _runs(~np.isnan(y))]
    if sheet.usable(result):
        u, v = place(*(sheet.values[name] / grid.variables[name].kind.factor for name in (against, result)))
        paths.append(Path([(u - 1.3, v), (u, v - 1.3), (u + 1.3, v), (u, v + 1.3)], INK, INK, 0.1))
    along, up = (Text(heading(f"`{grid.variables[n].symbol}`", grid.variables[n].kind)) for n in (against, result))
    labels += [Label(LEFT + WIDTH / 2, 4, along), Label(4, BOTTOM + HEIGHT / 2, up, True)]
    return Picture(LEFT + WIDTH + 6, BOTTOM + HEIGHT + 7, paths, labels)


def _runs(flags: Any) -> Any:
    return np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)


def _ticks(low: float, high: float) -> list[float]:
    unit = 10.0 ** math.floor(math.log10((high - low) / 4))
    step = next(size * unit for size in (1, 2, 5, 10) if (high - low) / (size * unit) <= 8)
    return [step * i for i in range(math.ceil(low / step), math.floor(high / step) + 1)]
