"""Runs a plan on arrays that broadcast against each other, computing only what is asked for. NaN means no value."""

from collections.abc import Iterable, Mapping
from functools import reduce
from typing import Any

import numpy as np

from .expression import Expression
from .inputs import Value
from .items import Caution, Criterion, Item
from .outcome import status
from .plan import Plan


class Batch(dict[str, Any]):
    """The quantities of a plan by name. Use it inside np.errstate: a branch not taken may divide by zero."""

    def __init__(self, plan: Plan, inputs: Mapping[str, Value]) -> None:
        super().__init__({name: np.float64(v) if type(v) is float else v for name, v in inputs.items()})
        self.plan = plan
        self._gaps: set[str] = set()  # names that may lack a value at some points

    def __missing__(self, name: str) -> Any:
        step = self.plan.steps.get(name)
        if step is None:
            self._gaps.add(name)
            return np.float64(np.nan)
        value = np.asarray(step.on_arrays(self), dtype=float)[()]
        known = self._known(step.needs)  # first: it finds the gaps in a branch that was not computed
        if step.when or step.may_lack or step.names & self._gaps:
            self._gaps.add(name)
            value = np.where(self._applies(step) & known, value, np.nan)[()]
        self[name] = value
        return value

    def holds(self, condition: Expression) -> Any:
        return condition.on_arrays(self) & self._known(condition.names)

    def ok(self) -> Any:
        ok = np.True_
        for name, step in self.plan.steps.items():
            if not step.may_lack:
                ok = ok & (np.isfinite(self[name]) | ~(self._applies(step) & self._known(step.needs)))
        for criterion in self.plan.criteria:
            ok = ok & ~self._fails(criterion)
        return ok

    def usable(self, name: str) -> Any:
        usable = np.isfinite(self[name])
        for criterion in self.plan.criteria:
            if name in criterion.voids:
                usable = usable & ~self._fails(criterion)
        return usable

    def raised(self, caution: Caution) -> Any:
        raised = caution.raised(self)
        return raised & self._applies(caution) if np.any(raised) else np.False_

    def tested(self) -> Any:
        return ~_any(self.raised(caution) for caution in self.plan.cautions if caution.untested)

    def status(self) -> Any:
        doubted = _any(self.raised(caution) for caution in self.plan.cautions if caution.doubt)
        return status(self.ok(), doubted, _any(self._applies(c) for c in self.plan.criteria if c.load))

    def mode(self) -> tuple[Any, list[str]]:
        """At each point an index into the labels.

        The first failure that voids a result governs; otherwise the winning candidate of the plan's governing
        step; otherwise the check with the highest utilisation.
        """
        labels = [""]
        index: Any = 0
        step = self.plan.steps.get(self.plan.governing)
        if step and step.expression:
            labels += getattr(step.definition, "modes", ())
            for i, candidate in reversed(list(enumerate(step.expression.parts, 1))):
                index = np.where(candidate.on_arrays(self) == self[self.plan.governing], i, index)[()]
        else:
            highest: Any = -np.inf
            for criterion in (c for c in self.plan.criteria if c.rated):
                demand, capacity = (side.on_arrays(self) for side in criterion.condition.parts)
                utilisation = np.divide(demand, capacity)
                higher = self._applies(criterion) & (utilisation > highest)
                labels.append(criterion.mode)
                index, highest = (
                    np.where(higher, len(labels) - 1, index)[()],
                    np.where(higher, utilisation, highest)[()],
                )
        for criterion in reversed(self.plan.criteria):
            if criterion.voids:
                labels.append(criterion.mode)
                index = np.where(self._fails(criterion), len(labels) - 1, index)[()]
        return index, labels

    def _fails(self, criterion: Criterion) -> Any:
        return self._applies(criterion) & ~self.holds(criterion.condition)

    def _applies(self, item: Item) -> Any:
        return np.True_ if item.when is None else self.holds(item.when)

    def _known(self, names: Iterable[str]) -> Any:
        known = np.True_
        for name in names:
            value = self[name]
            if name in self._gaps:
                known = known & ~np.isnan(value)
        return known


def _any(flags: Iterable[Any]) -> Any:
    return reduce(np.logical_or, flags, np.False_)
