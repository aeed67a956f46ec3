"""Calculates a case at every combination of some inputs' values, as arrays."""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...core.cases.arrays import Batch
from ...core.cases.definition import Definition, Typed
from ...core.cases.dependants import outdated
from ...core.cases.sheet import Sheet
from ...core.cases.variants import batch_of
from ...core.plans.items import Variable
from ...core.plans.written import WrittenPlan
from ...core.values.bare import Truths, Value, Values
from ...core.values.errors import InputError
from ...core.values.hints import suggestion
from ...core.values.inputs import Choice, Input, Series
from ...core.values.kinds import RATIO
from ...core.values.language import say, symbols
from ...core.values.units import magnitude

MOST_POINTS = 20_000_000
CHUNK = 16_384  # This is small enough for every intermediate array to stay in the processor's cache.
UTILISATION = Variable("load_utilisation", RATIO, "Load utilisation", "load_utilisation", "up")
FLAGS = ("ok", "tested", "usable")
LABELS = ("mode", "status")

Column: TypeAlias = NDArray[Any]  # It holds numbers, truths, codes or the options of a choice, as its name decides.
Box: TypeAlias = tuple[slice, ...]  # This is a part of a grid, with a span for each axis.


class _Region(NamedTuple):
    """The part of a grid that has one combination of choices, and so one plan."""

    box: Box
    given: Values
    plan: WrittenPlan


class Grid:
    """`axes` and `results` are arrays in each quantity's own unit.

    The result "mode" indexes `modes`, and "status" holds the numbers of a Status. `error` indexes `errors`, and is 0
    at a point whose inputs are possible.
    """

    def __init__(self, sheet: Sheet, results: str | Sequence[str], inputs: Typed) -> None:
        require_sheet(sheet)
        check_size(inputs)
        self._sheet = sheet
        self._inputs = sheet.calculation.inputs
        self.axes = read_axes(sheet.calculation, inputs)
        self.shape = tuple(len(values) for values in self.axes.values())
        regions = list(self._regions())
        self.plans = [region.plan for region in regions]
        self.variables = self._variables()
        names = listed(results)
        self._check(names)
        self._outdated: set[str] = set()
        self.modes = [""]
        self.errors = [""]
        self.error = np.zeros(self.shape, np.int8)
        types = dict.fromkeys(FLAGS, bool) | dict.fromkeys(LABELS, np.int8)
        self.results: dict[str, Column] = {name: np.empty(self.shape, types.get(name, float)) for name in names}
        with np.errstate(all="ignore"):
            for region in regions:
                for box in _chunks(region.box):
                    self._evaluate(region, box)

    @property
    def held_fixed(self) -> str:
        """A sentence on the declared values that are kept where something that they depend on varies, if any are."""
        if not self._outdated:
            return ""
        return say("{names} is held fixed, and must be obtained anew.", names=symbols(sorted(self._outdated)))

    def sheet(self, point: tuple[int, ...]) -> Sheet:
        """The whole sheet for one point, which is given by its place on each axis."""
        given = dict(self._sheet.given)
        for (name, values), i in zip(self.axes.items(), point, strict=True):
            value = values[i].item()
            given[name] = value if isinstance(value, str) else value * self._inputs[name].kind.factor
        return self._sheet.neighbour(given)

    def _regions(self) -> Iterator[_Region]:
        for box in product(*map(self._spans, self.axes)):
            # A plan does not depend on the values of numbers, so the first point stands for the region.
            given = dict(self._sheet.given)
            for (name, values), span in zip(self.axes.items(), box, strict=True):
                given[name] = values[span.start].item()
            problems: dict[str, str] = {}
            plan = self._sheet.calculation.plan(given, problems)
            if problems or not plan:
                raise InputError(problems)
            yield _Region(box, given, plan)

    def _spans(self, name: str) -> list[slice]:
        """An axis of numbers stays whole, and that of a choice is cut into its options."""
        size = len(self.axes[name])
        if isinstance(self._inputs[name], Choice):
            return [slice(i, i + 1) for i in range(size)]
        return [slice(0, size)]

    def _variables(self) -> dict[str, Variable]:
        """Where the plans differ about a name, the first plan that calculates it decides."""
        calculated: dict[str, Variable] = {}
        for plan in reversed(self.plans):
            for name, variable in plan.variables.items():
                if name not in self._inputs or name in plan.steps:
                    calculated[name] = variable
        return {UTILISATION.name: UTILISATION} | self.plans[0].variables | calculated

    def _check(self, names: list[str]) -> None:
        quantities = {name for plan in self.plans for name in (*plan.steps, *plan.lacking, *plan.used)}
        numbers = {name for name in quantities if not isinstance(self._inputs.get(name), Choice | Series)}
        known = numbers | {*FLAGS, *LABELS, UTILISATION.name}
        problems = {}
        for name in names:
            if name not in known:
                problems[str(name)] = f"is not a result here.{suggestion(str(name), known)}"
        for name in self.axes:
            if all(name in plan.unused for plan in self.plans):
                problems[name] = "this case does not use it, so varying it changes nothing."
        if problems:
            raise InputError(problems)
        if not names:
            raise InputError({"results": "name at least one result."})

    def _evaluate(self, region: _Region, box: Box) -> None:
        given = dict(region.given)
        faults: list[tuple[Value, str]] = []  # Each has where the inputs are impossible, and why.
        for i, (name, values) in enumerate(self.axes.items()):
            definition = self._inputs[name]
            if not isinstance(definition, Choice):
                part = along(values[box[i]], axis=i, dimensions=len(box))
                given[name] = part * definition.kind.factor if definition.kind.factor != 1 else part
                faults.append((~definition.possible(part), f"{name} is impossible; expected {definition.expected}."))
        batch = batch_of(region.plan, given, self._sheet.inherited)
        self._outdated.update(name for name, where in outdated(self._sheet, batch).items() if np.any(where))
        for refusal in region.plan.refusals:
            faults.append((batch.holds(refusal.condition), f"{refusal.about} is impossible with the other inputs."))
        for name, column in self.results.items():
            column[box] = self._result(batch, name)
        for where, text in reversed(faults):  # A point with several faults is left with the first.
            if where.any():
                self._refuse(box, where, text)

    def _refuse(self, box: Box, where: Truths, text: str) -> None:
        """Give these points an error in place of their results."""
        np.copyto(self.error[box], _code(self.errors, text), where=where)
        for column in self.results.values():
            # Zero is False for a flag, Status.ERROR for the status, and the empty mode.
            blank = np.nan if column.dtype == float else column.dtype.type(0)
            np.copyto(column[box], blank, where=where)

    def _result(self, batch: Batch, name: str) -> Value:
        match name:
            case "mode":
                index, labels = batch.mode()
                return np.array([_code(self.modes, label) for label in labels])[index]
            case "status":
                return batch.status()
            case "ok":
                return batch.ok()
            case "tested":
                return batch.tested()
            case "usable":
                return self._usable(batch)
            case UTILISATION.name:
                return batch.load_utilisation()
        values = batch[name] / self.variables[name].kind.factor
        infinite = np.isinf(values)
        return np.where(infinite, np.nan, values) if infinite.any() else values

    def _usable(self, batch: Batch) -> Truths:
        """Where every number that was asked for may be used."""
        usable: Truths = np.True_
        for name in self.results.keys() - {*FLAGS, *LABELS, UTILISATION.name}:
            usable = usable & batch.usable(name)
        return usable


def listed(names: str | Sequence[str]) -> list[str]:
    """One name may be given without a list around it."""
    return [names] if isinstance(names, str) else list(names)


def along(values: Column, *, axis: int, dimensions: int) -> Column:
    """The values laid along one axis of a grid, so that they broadcast over the others."""
    shape = [1] * dimensions
    shape[axis] = -1
    return values.reshape(shape)


def require_sheet(sheet: object) -> None:
    if not isinstance(sheet, Sheet):
        raise InputError({"sheet": "expected a sheet, such as a calculation's .example()."})


def check_size(inputs: Typed) -> None:
    if not inputs:
        raise InputError({"inputs": "name at least one input to vary, with a list of its values."})
    points = math.prod(_length(values) for values in inputs.values())
    if points > MOST_POINTS:
        raise InputError({", ".join(inputs): f"the grid has {points:,} points; the limit is {MOST_POINTS:,}."})


def read_axes(calculation: Definition, inputs: Typed) -> dict[str, Column]:
    """The values of each input under its own name. Raises one InputError for all that cannot be read."""
    named, problems = calculation.named(inputs)
    axes = {}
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


def _axis(definition: Input, values: object) -> Column:
    if isinstance(definition, Series):
        raise ValueError("is itself a list, and cannot be varied.")
    if isinstance(definition, Choice):
        axis = np.array([definition.read(value) for value in np.atleast_1d(np.asarray(values, dtype=object))])
    else:
        if isinstance(values, list | tuple):
            values = [definition.spelt_out(value) if isinstance(value, str) else value for value in values]
        axis = np.atleast_1d(magnitude(values, definition.kind))
    if axis.ndim != 1 or not axis.size:
        raise ValueError("expected a list of one or more values.")
    return axis


def _chunks(box: Box) -> Iterator[Box]:
    """Boxes of at most CHUNK points. Within one, what depends on few of the inputs is computed at few points."""
    sizes = [span.stop - span.start for span in box]
    while math.prod(sizes) > CHUNK:
        longest = sizes.index(max(sizes))
        sizes[longest] = (sizes[longest] + 1) // 2
    cuts = (
        [slice(start, min(start + size, span.stop)) for start in range(span.start, span.stop, size)]
        for span, size in zip(box, sizes, strict=True)
    )
    return product(*cuts)


def _code(labels: list[str], label: str) -> int:
    """The label's place in the list. A new one is added."""
    if label not in labels:
        labels.append(label)
    return labels.index(label)
