"""Results over a grid of inputs."""

import math
import warnings
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np

from ...core.cases.arrays import Batch
from ...core.cases.definition import Definition
from ...core.cases.sheet import Sheet
from ...core.cases.status import Status
from ...core.plans.items import Variable
from ...core.plans.written import WrittenPlan
from ...core.values.bare import Truths
from ...core.values.errors import InputError
from ...core.values.hints import suggestion
from ...core.values.inputs import Choice, Input, Series
from ...core.values.kinds import COUNT, Kind
from ...core.values.units import magnitude, quantity

if TYPE_CHECKING:
    import pandas as pd

MOST_POINTS = 20_000_000
CHUNK = 16_384  # small enough for every intermediate array to stay in the processor's cache
MOST_LISTED = 100_000  # the lists take a sheet for each point
FLAGS = ("ok", "tested", "usable")
LABELS = ("mode", "status")
LISTS = ("unchecked", "specification")


def sweep(sheet: Sheet, results: str | Sequence[str], /, **inputs: Any) -> "pd.DataFrame":
    """A table with a row for every combination of the inputs' values; the last input varies fastest.

    Beside results you can ask for "status", "ok", "mode" (what governs), "tested" (inside the tested range), "usable"
    (no failed check makes the results asked for void), "unchecked" and "specification". An impossible point has no
    results, and adds an "error" column.
    """
    import pandas as pd

    names = [results] if isinstance(results, str) else list(results)
    grid = Grid(sheet, [name for name in names if name not in LISTS] or ["status"] * bool(names), inputs)
    if not {"ok", "usable", "status"} & grid.results.keys():
        _warn_of_void(sheet, grid)
    columns: dict[str, Any] = {}
    for i, (name, values) in enumerate(grid.axes.items()):
        along = values.reshape([-1 if j == i else 1 for j in range(len(grid.shape))])
        kind = sheet.calculation.inputs[name].kind
        columns[heading(name, kind)] = whole(np.broadcast_to(along, grid.shape).flatten(), kind)
    for name, values in grid.results.items():
        if name == "mode":
            columns[name] = pd.Categorical.from_codes(values.ravel(), grid.modes).remove_unused_categories()
        elif name == "status":
            words = [status.word for status in Status]
            columns[name] = pd.Categorical.from_codes(values.ravel(), words).remove_unused_categories()
        elif name in FLAGS:
            columns[name] = values.ravel()
        else:
            kind = grid.variables[name].kind
            columns[heading(name, kind)] = whole(values.ravel(), kind)
    if lists := [name for name in names if name in LISTS]:
        columns |= _lists(grid, lists)
    if len(grid.errors) > 1:
        columns["error"] = pd.Categorical.from_codes(grid.error.ravel(), grid.errors)
    return pd.DataFrame(columns, copy=False)


def _lists(grid: "Grid", names: list[str]) -> dict[str, list[str]]:
    if grid.error.size > MOST_LISTED:
        raise InputError({", ".join(names): f"the grid has {grid.error.size:,} points; the limit is {MOST_LISTED:,}."})
    columns: dict[str, list[str]] = {name: [] for name in names}
    for point in np.ndindex(grid.shape):
        sheet = None if grid.error[point] else grid.sheet(point)
        for name, column in columns.items():
            column.append(" ".join(getattr(sheet, name, ())))
    return columns


def _warn_of_void(sheet: Sheet, grid: "Grid") -> None:
    """Looks at the ends of each input and a sample between, so that a large sweep stays as quick as its formulas."""
    count = max(2, round(1000 ** (1 / len(grid.axes))))
    sample = {}
    for name, values in grid.axes.items():
        picked = values[np.unique(np.linspace(0, len(values) - 1, count).round().astype(int))]
        kind = sheet.calculation.inputs[name].kind
        sample[name] = quantity(picked * kind.factor, kind) if picked.dtype == float else picked
    results = [name for name in grid.results if any(name in c.voids for plan in grid.plans for c in plan.criteria)]
    if results:
        found = Grid(sheet, [*results, "usable"], sample).results
        if (~found["usable"] & np.all([np.isfinite(found[name]) for name in results], axis=0)).any():
            text = f'{", ".join(results)} must not be used in some rows, where a check fails. Ask for "usable" too.'
            warnings.warn(text, stacklevel=3)


def heading(name: str, kind: Kind) -> str:
    return f"{name} [{kind.unit}]" if kind.unit else name


class Grid:
    """`axes` and `results` are arrays in each quantity's own unit. "mode" indexes `modes`, "status" holds the
    numbers of a Status, and `error` indexes `errors`.
    """

    def __init__(self, sheet: Sheet, results: str | Sequence[str], inputs: Mapping[str, Any]) -> None:
        require_sheet(sheet)
        check_size(inputs)
        self._sheet, self._inputs = sheet, sheet.calculation.inputs
        self.axes = read_axes(sheet.calculation, inputs)
        self.shape = tuple(len(values) for values in self.axes.values())
        plans = list(self._plans())
        self.variables: dict[str, Variable] = {}
        for _, _, plan in reversed(plans):
            self.variables |= {n: v for n, v in plan.variables.items() if n not in self._inputs or n in plan.steps}
        self.variables = plans[0][2].variables | self.variables
        names = [results] if isinstance(results, str) else list(results)
        self.plans = [plan for _, _, plan in plans]
        self._check(names)
        self.modes, self.errors = [""], [""]
        self.error = np.zeros(self.shape, np.int8)
        kinds = dict.fromkeys(FLAGS, bool) | dict.fromkeys(LABELS, np.int8)
        self.results = {name: np.empty(self.shape, kinds.get(name, float)) for name in names}
        with np.errstate(all="ignore"):
            for where, given, plan in plans:
                for block in _blocks(where):
                    self._evaluate(plan, given, block)

    def sheet(self, point: tuple[int, ...]) -> Sheet:
        given = dict(self._sheet.given)
        for (name, values), i in zip(self.axes.items(), point, strict=True):
            value = values[i].item()
            given[name] = value if isinstance(value, str) else value * self._inputs[name].kind.factor
        return Sheet.of(self._sheet.calculation, given)

    def _plans(self) -> Iterator[tuple[list[slice], dict[str, Any], WrittenPlan]]:
        """Each combination of choices has its own plan, and its own part of the grid."""
        chosen = {name: isinstance(self._inputs[name], Choice) for name in self.axes}
        spans = (
            [slice(i, i + 1) for i in range(size)] if chosen[name] else [slice(0, size)]
            for name, size in zip(self.axes, self.shape, strict=True)
        )
        for where in product(*spans):
            firsts = {
                name: values[span.start].item() for (name, values), span in zip(self.axes.items(), where, strict=True)
            }
            given, problems = {**self._sheet.given, **firsts}, {}  # type: ignore[var-annotated]
            plan = self._sheet.calculation.plan(given, problems)
            if problems or not plan:
                raise InputError(problems)
            yield list(where), given, plan

    def _check(self, names: list[str]) -> None:
        known = {name for plan in self.plans for name in (*plan.steps, *plan.lacking, *plan.used)}
        known = {n for n in known if not isinstance(self._inputs.get(n), Choice | Series)} | {*FLAGS, *LABELS}
        problems = {str(n): f"is not a result here.{suggestion(str(n), known)}" for n in names if n not in known}
        for name in self.axes:
            if all(name in plan.unused for plan in self.plans):
                problems[name] = "this case does not use it, so varying it changes nothing."
        if problems or not names:
            raise InputError(problems or {"results": "name at least one result."})

    def _evaluate(self, plan: WrittenPlan, given: dict[str, Any], block: tuple[slice, ...]) -> None:
        given, faults = dict(given), []
        for i, (name, values) in enumerate(self.axes.items()):
            definition = self._inputs[name]
            if not isinstance(definition, Choice):
                part = values[block[i]].reshape([-1 if j == i else 1 for j in range(len(block))])
                given[name] = part * definition.kind.factor if definition.kind.factor != 1 else part
                faults.append((~definition.possible(part), f"{name} is impossible; expected {definition.expected}."))
        batch = Batch(plan, plan.complete(given))
        for refusal in plan.refusals:
            faults.append((batch.holds(refusal.condition), f"{refusal.about} is impossible with the other inputs."))
        for name, column in self.results.items():
            column[block] = self._result(batch, name)
        for bad, text in reversed(faults):
            if bad.any():
                np.copyto(self.error[block], _code(self.errors, text), where=bad)
                for column in self.results.values():
                    np.copyto(column[block], np.nan if column.dtype == float else column.dtype.type(0), where=bad)

    def _result(self, batch: Batch, name: str) -> Any:
        if name == "mode":
            index, labels = batch.mode()
            return np.array([_code(self.modes, label) for label in labels])[index]
        if name == "status":
            return batch.status()
        if name == "usable":
            usable: Truths = np.True_
            for other in self.results.keys() - {*FLAGS, *LABELS}:
                usable = usable & batch.usable(other)
            return usable
        if name in FLAGS:
            return batch.ok() if name == "ok" else batch.tested()
        values = batch[name] / self.variables[name].kind.factor
        return np.where(np.isinf(values), np.nan, values) if np.isinf(values).any() else values


def require_sheet(sheet: Any) -> None:
    if not isinstance(sheet, Sheet):
        raise InputError({"sheet": "expected a sheet, such as a calculation's .example()."})


def check_size(inputs: Mapping[str, Any]) -> None:
    if not inputs:
        raise InputError({"inputs": "name at least one input to vary, with a list of its values."})
    points = math.prod(_length(values) for values in inputs.values())
    if points > MOST_POINTS:
        raise InputError({", ".join(inputs): f"the grid has {points:,} points; the limit is {MOST_POINTS:,}."})


def read_axes(calculation: Definition, inputs: Mapping[str, Any]) -> dict[str, Any]:
    axes, (named, problems) = {}, calculation.named(inputs)
    for name, values in named.items():
        try:
            axes[name] = _axis(calculation.inputs[name], values)
        except ValueError as error:
            problems[name] = str(error)
    if problems:
        raise InputError(problems)
    return axes


def _length(values: Any) -> int:
    try:
        return 1 if isinstance(values, str) else len(values)
    except TypeError:
        return 1


def _axis(definition: Input, values: Any) -> Any:
    if isinstance(definition, Series):
        raise ValueError("is itself a list, and cannot be varied.")
    if isinstance(definition, Choice):
        axis = np.array([definition.read(value) for value in np.atleast_1d(np.asarray(values, dtype=object))])
    else:
        texts = isinstance(values, list | tuple)
        values = [definition.spelt_out(v) if isinstance(v, str) else v for v in values] if texts else values
        axis = np.atleast_1d(magnitude(values, definition.kind))
    if axis.ndim != 1 or not axis.size:
        raise ValueError("expected a list of one or more values.")
    return axis


def _blocks(where: list[slice]) -> Iterator[tuple[slice, ...]]:
    """Boxes of about CHUNK points. Within one, what depends on few of the inputs is computed at few points."""
    sizes = [span.stop - span.start for span in where]
    while math.prod(sizes) > CHUNK:
        longest = sizes.index(max(sizes))
        sizes[longest] = (sizes[longest] + 1) // 2
    cuts = (
        [slice(start, min(start + size, span.stop)) for start in range(span.start, span.stop, size)]
        for span, size in zip(where, sizes, strict=True)
    )
    return product(*cuts)


def _code(labels: list[str], label: str) -> int:
    if label not in labels:
        labels.append(label)
    return labels.index(label)


def whole(values: Any, kind: Kind) -> Any:
    whole = kind is COUNT and np.all(np.abs(values) < 2**53) and np.all(values % 1 == 0)
    return values.astype(np.int64) if whole else values
