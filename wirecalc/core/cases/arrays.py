"""Runs a plan on arrays that broadcast against each other, computing only what is asked for. NaN means no value."""

from collections.abc import Iterable, Iterator

import numpy as np

from ..formulas.expression import Expression
from ..plans.items import Caution, Step
from ..plans.written import WrittenPlan
from ..values.bare import Numbers, Truths, Value, Values
from .rules import Cases


class Batch(dict[str, Value], Cases):
    """The quantities of a plan by name. Use it inside np.errstate: a branch not taken may divide by zero."""

    nowhere = np.False_

    def __init__(self, plan: WrittenPlan, inputs: Values, inherited: frozenset[str]) -> None:
        super().__init__({name: np.float64(value) if type(value) is float else value for name, value in inputs.items()})
        self.plan = plan
        self.inherited = inherited
        self._gaps: set[str] = set()  # These names may lack a value at some points.
        self._held: dict[Expression, Truths] = {}

    def __missing__(self, name: str) -> Numbers:
        step = self.plan.steps.get(name)
        if step is None:
            self._gaps.add(name)
            return np.float64(np.nan)
        value = np.asarray(step.on_arrays(self), dtype=float)[()]
        known = self._known(step.needs)  # This comes first, as it finds the gaps in a branch that was not computed.
        if step.when or step.may_lack or step.names & self._gaps:
            self._gaps.add(name)
            value = self.where(self.applies(step) & known, value, np.nan)
        self[name] = value
        return value

    def value(self, expression: Expression) -> Numbers:
        return expression.on_arrays(self)

    def holds(self, condition: Expression) -> Truths:
        if condition not in self._held:
            self._held[condition] = condition.on_arrays(self) & self._known(condition.names)
        return self._held[condition]

    def stuck(self) -> Iterator[tuple[Step, Truths]]:
        return self._stuck_among(self.plan.steps)

    def raised(self) -> Iterator[tuple[Caution, Truths]]:
        return self._raised_among(self.plan.cautions)

    def _stuck_among(self, names: Iterable[str]) -> Iterator[tuple[Step, Truths]]:
        for name in names:
            step = self.plan.steps[name]
            if not step.may_lack and not (finite := np.isfinite(self[name])).all():
                yield step, ~finite & self.applies(step) & self._known(step.needs)

    def _raised_among(self, cautions: Iterable[Caution]) -> Iterator[tuple[Caution, Truths]]:
        for caution in cautions:
            # No rule asks for a mere warning, so only the doubts are looked at.
            if caution.doubt and np.any(raised := caution.raised(self)):
                yield caution, raised & self.applies(caution)

    def quotient(self, demand: Numbers, capacity: Numbers) -> Numbers:
        return np.divide(demand, capacity)

    def where(self, condition: Truths, then: Value, otherwise: Value) -> Value:
        return np.asarray(np.where(condition, then, otherwise))[()]  # [()] makes a lone value a number again.

    def not_(self, truths: Truths) -> Truths:
        return np.logical_not(truths)

    def usable(self, name: str) -> Truths:
        """Where this result has a value that no failed check has made void."""
        void = self.any_of(self.voids(criterion) for criterion in self.plan.criteria if name in criterion.voids)
        return np.isfinite(self[name]) & self.not_(void)

    def load_utilisation(self) -> Numbers:
        """The highest of the checks on loads. It is NaN where one of them fails without a utilisation."""
        highest: Numbers = np.float64(np.nan)
        unknown: Truths = self.nowhere
        for criterion in self.plan.criteria:
            if criterion.load:
                utilisation = self.utilisation(criterion)
                highest = np.fmax(highest, utilisation)
                voiding = (other for other in self.plan.criteria if other.voids & criterion.condition.names)
                withdrawn = self.any_of(map(self.voids, voiding)) & (utilisation <= 1)
                unknown = unknown | (self.applies(criterion) & (withdrawn | ~np.isfinite(utilisation)))
        return self.where(unknown, np.nan, highest)

    def possible(self) -> Truths:
        """Where no refusal applies."""
        return self.not_(self.any_of(self.holds(refusal.condition) for refusal in self.plan.refusals))

    def _known(self, names: Iterable[str]) -> Truths:
        known: Truths = np.True_
        for name in names:
            value = self[name]
            if name in self._gaps:
                known = known & ~np.isnan(value)
        return known
