"""The combinations of a user's own options that hold."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise, product
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ...core.cases.search import Trial
from ...core.cases.sheet import Sheet
from ...core.cases.status import ACCEPTABLE, Status
from ...core.values.bare import Value
from ...core.values.errors import InputError
from ...core.values.hints import suggestion
from ...core.values.inputs import Choice
from ...core.values.kinds import COUNT
from ..page import html
from ..page.blocks import Text
from .sweeps import CHUNK, Grid, check_size, heading, read_axes, require_sheet, whole


class _Part(NamedTuple):
    """Options of one axis that make the same choices and give the same inputs, and so share a plan."""

    places: Any
    fixed: Mapping[str, Value]  # None takes an input away
    arrays: Mapping[str, Any]


def design(sheet: Sheet, best: str, /, **options: Any) -> "Designs":
    """Every combination of the options that holds, with the least `best` first, or the most for "-v_Rd".

    An option is a list of values for an input, or a dict of named sets of inputs that go together.
    """
    require_sheet(sheet)
    check_size(options)
    name, sign = str(best).removeprefix("-"), -1 if str(best).startswith("-") else 1
    labels, parts = _axes(sheet, options)
    found, used_inputs, kind = list[pd.DataFrame](), set[str](), None
    nearest: tuple[float, dict[str, Value]] = (math.inf, {})
    with np.errstate(all="ignore"):
        for places, given, arrays in _chunks(sheet, parts):
            trial = Trial(sheet.calculation, given, arrays)
            if trial.problems:
                raise InputError(trial.problems)
            batch, holds = trial.batch, trial.mended()
            if name in batch.plan.steps or (
                name in batch.plan.used and name in batch and not isinstance(batch[name], str | tuple)
            ):
                kind = batch.plan.variables[name].kind
            used_inputs |= batch.plan.used
            index, modes = batch.mode()
            columns = dict(enumerate(places)) | {
                "best": trial.each(batch[name] if kind else np.nan),
                "utilisation": trial.each(batch.highest_utilisation()[0]),
                "mode": np.array(modes, object)[trial.each(index)],
                "status": np.array([status.word for status in Status], object)[trial.each(batch.status())],
            }
            found.append(pd.DataFrame({key: column[holds] for key, column in columns.items()}))
            if not holds.any() and (gap := _shortfall(trial)).min() < nearest[0]:
                nearest = (gap.min(), {**given, **{n: float(values[gap.argmin()]) for n, values in arrays.items()}})
    if kind is None:
        raise InputError({str(best): f"is not a result here.{suggestion(name, sheet.plan.variables)}"})
    varied = [name for axis in parts for part in axis for name in (*part.fixed, *part.arrays)]
    if idle := [n for axis in parts for part in axis for n in part.arrays if n not in used_inputs]:
        raise InputError(dict.fromkeys(idle, "this case does not use it, so varying it changes nothing."))
    rows = pd.concat(found)
    rows = rows.iloc[
        np.lexsort([*(rows[i] for i in reversed(range(len(parts)))), rows.utilisation.round(12), sign * rows.best])
    ]
    table = {title: values[rows[i].to_numpy()] for i, (title, values) in enumerate(labels.items())}
    table[heading(name, kind)] = whole(rows.best.to_numpy() / kind.factor, kind)
    designs = Designs(table | {title: rows[title].to_numpy() for title in ("utilisation", "mode", "status")})
    designs.nearest = Sheet.of(sheet.calculation, nearest[1]) if designs.empty and nearest[1] else None
    designs.varied = varied
    return designs


class Designs(pd.DataFrame):
    """If it is empty, `nearest` is the sheet that comes nearest to holding, and is shown in its place."""

    _metadata = ["nearest", "varied"]
    nearest: Sheet | None = None
    varied: Sequence[str] = ()

    def _why_none(self) -> str:
        if self.nearest is None:
            return "No combination is possible."
        inputs, given = self.nearest.calculation.inputs, self.nearest.given
        values = ", ".join(f"{name} = {inputs[name].write(given[name])}" for name in given if name in self.varied)
        reasons = " ".join([*(check.message for check in self.nearest.failures), *self.nearest.doubts])
        return f"No combination holds. The nearest has {values}. {reasons}"

    def __repr__(self) -> str:
        return self._why_none() if self.empty else super().__repr__()

    def _repr_html_(self) -> str:
        return html.fragment([Text(self._why_none(), "fail", verbatim=True)]) if self.empty else super()._repr_html_()


def design_table(sheet: Sheet, results: Sequence[str], /, **inputs: Any) -> pd.DataFrame:
    """Results with one input down and another across, rounded as on a sheet, and blank where the case does not hold."""
    names = [results] if isinstance(results, str) else list(results)
    grid = Grid(sheet, [*names, "status"], inputs)
    if len(grid.axes) != 2 or not set(names) <= grid.variables.keys():
        raise InputError({"inputs": "name numeric results, and two inputs to vary: one down and one across."})
    holds = np.isin(grid.results["status"], ACCEPTABLE)
    (down, rows), (across, values) = ((heading(n, grid.variables[n].kind), axis) for n, axis in grid.axes.items())
    columns = {}
    for (j, value), name in product(enumerate(values.tolist()), names):
        variable, cells = grid.variables[name], np.where(holds[:, j], grid.results[name][:, j], np.nan)
        rounded = [None if np.isnan(c) else float(variable.number(c * variable.kind.factor, 3)) for c in cells]
        columns[value, heading(name, variable.kind)] = pd.array(rounded).astype(
            "Int64" if variable.kind is COUNT else float
        )
    return pd.DataFrame(columns, pd.Index(rows, name=down)).rename_axis(columns=[across, None])


def _axes(sheet: Sheet, options: Mapping[str, Any]) -> tuple[dict[str, Any], list[list[_Part]]]:
    """For each option its column's title and values, and its parts."""
    labels, parts, calculation = {}, [], sheet.calculation
    for title, option in options.items():
        if isinstance(option, Mapping):
            if not option or not all(isinstance(inputs, Mapping) for inputs in option.values()):
                raise InputError({title: 'expected named sets of inputs, as in {"single": {"n_wire": 1}}.'})
            sets = []
            for label, inputs in option.items():
                values, problems = calculation.read(inputs)
                if problems:
                    raise InputError({f"{title}, {label}, {name}": text for name, text in problems.items()})
                sets.append(dict.fromkeys(calculation.named(inputs)[0]) | values)
            labels[title] = np.array(list(option), object)
        else:
            ((name, axis),) = read_axes(calculation, {title: option}).items()
            definition = calculation.inputs[name]
            labels[heading(name, definition.kind)] = whole(axis, definition.kind)
            if not isinstance(definition, Choice):
                parts.append([_Part(np.arange(len(axis)), {}, {name: axis * definition.kind.factor})])
                continue
            sets = [{name: value} for value in axis.tolist()]
        groups: dict[frozenset[tuple[str, Value]], list[int]] = {}
        for place, inputs in enumerate(sets):
            groups.setdefault(frozenset((n, 1.0 if type(v) is float else v) for n, v in inputs.items()), []).append(
                place
            )
        parts.append(
            [
                _Part(
                    np.array(places),
                    {n: v for n, v in shape if type(v) is not float},
                    {n: np.array([sets[place][n] for place in places]) for n, v in shape if type(v) is float},
                )
                for shape, places in groups.items()
            ]
        )
    names = [name for axis in parts for name in {n for part in axis for n in (*part.fixed, *part.arrays)}]
    if twice := {name for name in names if names.count(name) > 1}:
        raise InputError(dict.fromkeys(sorted(twice), "is varied by two of the options."))
    return labels, parts


def _chunks(
    sheet: Sheet, axes: Sequence[Sequence[_Part]]
) -> Iterator[tuple[list[Any], dict[str, Value], dict[str, Any]]]:
    """Combinations that share a plan: their places on each axis, the inputs that they share, and those that vary."""
    for parts in product(*axes):
        given = dict(sheet.given) | {name: value for part in parts for name, value in part.fixed.items()}
        shape = [len(part.places) for part in parts]
        for start in range(0, math.prod(shape), CHUNK):
            picks = np.unravel_index(np.arange(start, min(start + CHUNK, math.prod(shape))), shape)
            pairs = list(zip(parts, picks, strict=True))
            arrays = {name: values[pick] for part, pick in pairs for name, values in part.arrays.items()}
            yield [part.places[pick] for part, pick in pairs], {n: v for n, v in given.items() if v is not None}, arrays


def _shortfall(trial: Trial) -> Any:
    """How far each combination is from holding: the share by which its checks miss, and a little for a doubt."""
    batch, total = trial.batch, np.full(trial.size, 0.01)
    for criterion in batch.plan.criteria:
        sides = [batch.value(side) for side in criterion.condition.parts]
        gaps = [np.nan_to_num(np.abs(a - b) / np.maximum(np.abs(a), np.abs(b)), nan=1) for a, b in pairwise(sides)]
        total = total + np.where(
            batch.fails(criterion), (2 if criterion.routine else 0.1) + np.minimum.reduce(np.broadcast_arrays(*gaps)), 0
        )
    return trial.each(np.where(trial.possible, total, np.inf))
