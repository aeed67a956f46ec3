"""How a case comes out at each point of a chart or a map, and the regions that are shaded for it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...core.cases.definition import Typed
from ...core.cases.sheet import Sheet
from ...core.cases.status import Status
from ...core.values.bare import Array, Indices, Mask
from ...core.values.errors import InputError
from ...core.values.language import tr
from ..page.palette import COLOURS, LOOKS
from .grid import Column, Grid
from .sweeps import heading

ASKED = ("usable", "status", "ok", "tested", "mode")  # Every chart needs these beside its result.


class Shading(NamedTuple):
    face: str  # The last two of a colour's eight digits are its opacity.
    edge: str
    hatch: str
    plain: str  # This fills the region where there is no hatching.


UNTESTED = Shading("#00000014", "#00000040", "..", LOOKS[Status.DOUBTFUL].area)
DOUBTED = Shading(COLOURS["warn"] + "14", COLOURS["warn"] + "60", "||", "#fff8e3")
FAILING = Shading(COLOURS["fail"] + "14", COLOURS["fail"] + "70", "xx", LOOKS[Status.FAILS].area)
INVALID = Shading("#ffffff", "#b0552c", "///", LOOKS[Status.ERROR].area)


class Points(NamedTuple):
    values: Array
    usable: Mask
    ok: Mask
    tested: Mask
    undoubted: Mask
    mode: Indices  # These index the grid's `modes`.

    @property
    def passing(self) -> Mask:
        """Where there is a result and no check fails."""
        return self.usable & self.ok


class Region(NamedTuple):
    where: Mask
    shading: Shading
    label: str


def grid_of(sheet: Sheet, result: str, inputs: Typed, counts: tuple[int, ...]) -> Grid:
    """`counts` says how many inputs may be varied."""
    if len(inputs) not in counts:
        raise InputError({"inputs": f"name {' or '.join(map(str, counts))} inputs to vary, each with its values."})
    if not isinstance(result, str) or result in ASKED:
        raise InputError({"result": "name a numeric result."})
    grid = Grid(sheet, [result, *ASKED], inputs)
    name, x = next(iter(grid.axes.items()))
    if x.dtype != float or not np.isfinite(x).all():
        raise InputError({name: "the first input must be finite numbers. To set choices side by side, use compare."})
    return grid


def points_of(grid: Grid, result: str, arrange: Callable[[Column], Column]) -> Points:
    found = {name: arrange(values) for name, values in grid.results.items()}
    undoubted = found["status"] != Status.DOUBTFUL
    return Points(found[result], found["usable"], found["ok"], found["tested"], undoubted, found["mode"])


def regions_of(grid: Grid, points: Points, lang: str) -> list[Region]:
    """The regions to shade, without those that are empty."""
    doubtful = points.passing & ~points.undoubted
    regions = [
        Region(doubtful & ~points.tested, UNTESTED, tr("Doubtful, as outside the tests", lang)),
        Region(doubtful & points.tested, DOUBTED, tr("Doubtful, as unusual or for another reason", lang)),
        Region(points.usable & ~points.ok, FAILING, tr("A check fails", lang)),
        Region(~points.usable, INVALID, _why_unusable(grid, points.mode[~points.usable], lang)),
    ]
    return [region for region in regions if region.where.any()]


def title_of(grid: Grid, name: str, lang: str) -> str:
    """The symbol and unit of a quantity, after its meaning if there is room for that. Symbols are in backticks."""
    variable = grid.variables[name]
    meaning = tr(variable.meaning, lang)
    label = heading(f"`{variable.symbol}`", variable.kind)
    return f"{meaning}, {label}" if len(meaning) < 42 else label


def runs(flags: Mask) -> Indices:
    """The start and the stop of each stretch in which the flags are true."""
    return np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)


def _why_unusable(grid: Grid, codes: Indices, lang: str) -> str:
    """The label names the cause if these points all have the same, and its check has a name for that failure."""
    criteria = [criterion for plan in grid.plans for criterion in plan.criteria]
    named = {criterion.mode for criterion in criteria if criterion.voids and criterion.mode != criterion.title}
    causes = {grid.modes[code] for code in np.unique(codes)}
    label = tr("No usable result", lang)
    if len(causes) == 1 and causes <= named:
        return f"{label}: {tr(causes.pop(), lang)}"
    return label
