"""Runs a plan on arrays that broadcast against each other, computing only what is asked for. NaN means no value."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from ..formulas.expression import Expression
from ..plans.items import Caution, Criterion, Step
from ..plans.plan import Plan
from ..values.inputs import Value
from .rules import Cases


class Batch(dict[str, Any], Cases):
    """The quantities of a plan by name. Use it inside np.errstate: a branch not taken may divide by zero."""

    nowhere = np.False_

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
            value = np.where(self.applies(step) & known, value, np.nan)[()]
        self[name] = value
        return value

    def holds(self, condition: Expression) -> Any:
        return condition.on_arrays(self) & self._known(condition.names)

    def stuck(self) -> Iterator[tuple[Step, Any]]:
        for name, step in self.plan.steps.items():
            if not step.may_lack and not (finite := np.isfinite(self[name])).all():
                yield step, ~finite & self.applies(step) & self._known(step.needs)

    def raised(self) -> Iterator[tuple[Caution, Any]]:
        for caution in self.plan.cautions:
            if caution.doubt and np.any(raised := caution.raised(self)):  # no rule asks for a mere warning
                yield caution, raised & self.applies(caution)

    def usable(self, name: str) -> Any:
        return np.isfinite(self[name]) & ~self.any_of(self.voids(c) for c in self.plan.criteria if name in c.voids)

    def possible(self) -> Any:
        """Where no refusal applies."""
        return ~self.any_of(self.holds(refusal.condition) for refusal in self.plan.refusals)

    def value(self, expression: Expression) -> Any:
        return expression.on_arrays(self)

    def utilisation(self, criterion: Criterion) -> Any:
        return np.divide(*map(self.value, criterion.condition.parts))

    def where(self, condition: Any, then: Any, otherwise: Any) -> Any:
        return np.where(condition, then, otherwise)[()]

    def _known(self, names: Iterable[str]) -> Any:
        known = np.True_
        for name in names:
            value = self[name]
            if name in self._gaps:
                known = known & ~np.isnan(value)
        return known
