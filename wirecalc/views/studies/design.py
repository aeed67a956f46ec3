"""The combinations of a user's own options that hold."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from ...core.cases.arrays import Batch
from ...core.cases.search import Trial
from ...core.cases.sheet import Sheet
from ...core.cases.status import ACCEPTABLE, Status
from ...core.plans.items import Criterion, Variable
from ...core.values.bare import Array, Mask, Numbers, Values
from ...core.values.errors import InputError
from ...core.values.hints import suggestion
from ...core.values.kinds import COUNT, Kind
from ..page import html
from ..page.blocks import Text
from .grid import Column, Grid, check_size, listed, require_sheet
from .options import Chunk, Option, chunks, read_options
from .sweeps import heading, whole

ANEW = "obtain anew"


def design(sheet: Sheet, best: str, /, **options: Any) -> "Designs":
    """Try every combination of some options, and list those that hold, best first.

    Args:
        sheet: The case to start from.
        best: The name of the result that is to be least. With a minus in front, as in "-v_Rd", it is to be most.
        **options: Each is an input with a list of its values, or any name with a dict of named sets of inputs that go
            together, such as the boxes of a catalogue.

    Returns:
        A DataFrame with a row for each combination that holds. If none does, it is empty and has a `nearest` sheet.

    Examples:
        >>> from wirecalc import bulletin, design
        >>> boxes = {"single": {"n_wire": 1, "L_box": "160 mm"}, "double": {"n_wire": 2, "L_box": "180 mm"}}
        >>> designs = design(bulletin.wall.example(), "n_box", f_ck=["C35", "C45"], box=boxes)
        >>> designs["box"][0]
        'double'
    """
    require_sheet(sheet)
    check_size(options)
    name = str(best).removeprefix("-")
    read = read_options(sheet.calculation, options)
    search = _Search(sheet, name)
    with np.errstate(all="ignore"):
        for chunk in chunks(sheet.given, read):
            search.add(chunk)
    if search.kind is None:
        raise InputError({str(best): f"is not a result here.{suggestion(name, sheet.plan.variables)}"})
    _refuse_idle(read, search.used_inputs)
    rows = _best_first(pd.concat(search.found), len(read), most=str(best).startswith("-"))
    designs = _table(rows, read, name, search.kind)
    designs.nearest = sheet.neighbour(search.nearest) if designs.empty and search.nearest else None
    designs.varied = [varied for option in read for varied in option.inputs()]
    return designs


class Designs(pd.DataFrame):
    """The combinations that hold, as `design` returns them. It is a DataFrame.

    Attributes:
        nearest: If the table is empty, the sheet that comes nearest to holding, which is shown in its place.

    Examples:
        >>> from wirecalc import bulletin, design
        >>> designs = design(bulletin.wall.example().replace(v_Ed="500 kN/m"), "n_box", f_ck=["C35", "C45"])
        >>> designs.empty, designs.nearest.status
        (True, 'fails')
    """

    _metadata = ["nearest", "varied"]
    nearest: Sheet | None = None
    varied: Sequence[str] = ()

    def _why_none(self) -> str:
        if self.nearest is None:
            return "No combination is possible."
        inputs = self.nearest.calculation.inputs
        given = self.nearest.given
        values = ", ".join(f"{name} = {inputs[name].write(given[name])}" for name in given if name in self.varied)
        reasons = " ".join([*(check.message for check in self.nearest.failures), *self.nearest.doubts])
        return f"No combination holds. The nearest has {values}. {reasons}"

    def __repr__(self) -> str:
        return self._why_none() if self.empty else super().__repr__()

    def _repr_html_(self) -> str:
        return html.fragment([Text(self._why_none(), "fail", verbatim=True)]) if self.empty else super()._repr_html_()


class _Search:
    """What has been found in the combinations that are tried so far. Use it inside np.errstate."""

    def __init__(self, sheet: Sheet, best: str) -> None:
        self._sheet = sheet
        self._best = best
        self._least_shortfall = math.inf
        self.found: list[pd.DataFrame] = []  # These hold. Column 0 has their places in the first option, and so on.
        self.nearest: Values = {}  # These are the inputs of the combination that comes nearest to holding.
        self.used_inputs: set[str] = set()
        self.kind: Kind | None = None  # This is the kind of `best`, once a plan has had it.

    def add(self, chunk: Chunk) -> None:
        trial = Trial(self._sheet, chunk.given, chunk.arrays)
        if trial.problems:
            raise InputError(trial.problems)
        holds = trial.mended()
        plan = trial.batch.plan
        if _has_number(trial.batch, self._best):
            self.kind = plan.variables[self._best].kind
        self.used_inputs |= plan.used
        self.found.append(self._rows(chunk, trial, holds))
        if not holds.any():
            self._keep_nearest(chunk, _shortfall(trial))

    def _rows(self, chunk: Chunk, trial: Trial, holds: Mask) -> pd.DataFrame:
        batch = trial.batch
        index, modes = batch.mode()
        utilisation, _ = batch.highest_utilisation()
        columns = dict(enumerate(chunk.places)) | {
            "best": trial.each(batch[self._best] if self.kind else np.nan),
            "utilisation": trial.each(utilisation),
            "mode": np.array(modes, object)[trial.each(index)],
            "status": np.array([status.word for status in Status], object)[trial.each(batch.status())],
            ANEW: _to_obtain_anew(trial),
        }
        return pd.DataFrame({key: column[holds] for key, column in columns.items()})

    def _keep_nearest(self, chunk: Chunk, shortfall: Array) -> None:
        if shortfall.min() < self._least_shortfall:
            self._least_shortfall = shortfall.min()
            self.nearest = chunk.inputs(int(shortfall.argmin()))


def _to_obtain_anew(trial: Trial) -> Column:
    """For each combination, the declared values that it keeps although something that they depend on has changed."""
    names = np.full(trial.size, "", object)
    for name, where in trial.outdated().items():
        names[where] = [f"{others}, {name}" if others else name for others in names[where]]
    return names


def _has_number(batch: Batch, name: str) -> bool:
    """Whether the name is a result, or an input that is used and is neither a choice nor a series."""
    if name in batch.plan.steps:
        return True
    return name in batch.plan.used and name in batch and not isinstance(batch[name], str | tuple)


def _shortfall(trial: Trial) -> Array:
    """How far each combination is from holding: the share by which its checks miss, and a little for a doubt."""
    batch = trial.batch
    total = np.full(trial.size, 0.01)
    for criterion in batch.plan.criteria:
        # To fail at all costs something, and a routine check costs more than a narrow miss of any other.
        penalty = 2 if criterion.routine else 0.1
        total = total + np.where(batch.fails(criterion), penalty + _miss(batch, criterion), 0)
    return trial.each(np.where(trial.possible, total, np.inf))


def _miss(batch: Batch, criterion: Criterion) -> Numbers:
    """The least gap between neighbouring sides of the check, as a share of the larger. Without a value it is 1."""
    sides = [batch.value(side) for side in criterion.condition.parts]
    gaps = [
        np.nan_to_num(np.abs(left - right) / np.maximum(np.abs(left), np.abs(right)), nan=1)
        for left, right in pairwise(sides)
    ]
    return np.minimum.reduce(np.broadcast_arrays(*gaps))


def _refuse_idle(options: Sequence[Option], used_inputs: set[str]) -> None:
    numbers = [name for option in options for group in option.groups for name in group.arrays]
    choices = [name for option in options for group in option.groups for name, value in group.fixed.items() if value]
    if idle := [name for name in (*numbers, *choices) if name not in used_inputs]:
        raise InputError(dict.fromkeys(idle, "this case does not use it, so varying it changes nothing."))


def _best_first(rows: pd.DataFrame, option_count: int, *, most: bool) -> pd.DataFrame:
    """Among equals the lowest utilisation comes first, and after that the user's own order decides."""
    best = -rows.best if most else rows.best
    keys = [best, rows.utilisation.round(12), *(rows[i] for i in range(option_count))]
    return rows.iloc[np.lexsort(keys[::-1])]  # NumPy sorts by the last key first.


def _table(rows: pd.DataFrame, options: Sequence[Option], best: str, kind: Kind) -> Designs:
    columns = {option.title: option.labels[rows[i].to_numpy()] for i, option in enumerate(options)}
    columns[heading(best, kind)] = whole(rows.best.to_numpy() / kind.factor, kind)
    for title in ("utilisation", "mode", "status"):
        columns[title] = rows[title].to_numpy()
    if (rows[ANEW] != "").any():
        columns[ANEW] = rows[ANEW].to_numpy()
    return Designs(columns)


def design_table(sheet: Sheet, results: Sequence[str], /, **inputs: Any) -> pd.DataFrame:
    """Make a table to design by, with one input down and another across.

    Args:
        sheet: The case to start from.
        results: A list of the names of numeric results.
        **inputs: Two inputs, each with its values. The first runs down, and the second across.

    Returns:
        A DataFrame whose numbers are rounded as on a sheet. It is blank where the case does not hold.

    Examples:
        >>> from wirecalc import bulletin, design_table
        >>> from wirecalc.units import MPa, m
        >>> wall = bulletin.wall.example().replace(v_Ed="0 kN/m")
        >>> table = design_table(wall, ["n_max"], h=[2.8, 3.2] * m, f_ck=[35, 45] * MPa)
        >>> int(table.loc[3200, (45, "n_max")])
        9
    """
    names = listed(results)
    grid = Grid(sheet, [*names, "status"], inputs)
    if len(grid.axes) != 2 or not set(names) <= grid.variables.keys():
        raise InputError({"inputs": "name numeric results, and two inputs to vary: one down and one across."})
    holds = np.isin(grid.results["status"], ACCEPTABLE)
    down, across = grid.axes
    columns = {}
    for j, value in enumerate(grid.axes[across].tolist()):
        for name in names:
            variable = grid.variables[name]
            cells = np.where(holds[:, j], grid.results[name][:, j], np.nan)
            columns[value, heading(name, variable.kind)] = _rounded(cells, variable)
    index = pd.Index(grid.axes[down], name=heading(down, grid.variables[down].kind))
    titles = [heading(across, grid.variables[across].kind), str(grid.held_fixed) or None]
    return pd.DataFrame(columns, index).rename_axis(columns=titles)


def _rounded(cells: Array, variable: Variable) -> pd.api.extensions.ExtensionArray | Array:
    """A count gets the integer type of pandas, which can have blanks."""
    rounded = [None if np.isnan(cell) else float(variable.number(cell * variable.kind.factor, 3)) for cell in cells]
    return pd.array(rounded).astype("Int64" if variable.kind is COUNT else float)
