"""Runs a plan on all the combinations of a case at once, and finds the one that governs."""

from collections.abc import Iterable, Iterator

import numpy as np

from ..formulas.expression import Expression
from ..formulas.notation import ROUND_OFF
from ..plans.items import Caution, Criterion, Step
from ..plans.written import WrittenPlan
from ..values.bare import Array, Indices, Numbers, Truths, Value, Values
from ..values.combinations import Combinations
from .arrays import Batch
from .loading import Loading, at_places, is_combined, loadings


class Variants(Batch):
    """Every combination of one limit state, along a first axis. Only what is `moving` is calculated again."""

    def __init__(self, base: Batch, loading: Loading, loads: Values, moving: frozenset[str]) -> None:
        plan = base.plan
        values = {name: abs(load) if name in plan.signed else load for name, load in loads.items()}
        copies = {name: values[source] for name, source in plan.same_as.items() if name in moving and source in values}
        super().__init__(plan, copies | values, base.inherited)
        self.state = loading.state
        self.loads = loads
        self._base = base
        self._moving = moving

    def __missing__(self, name: str) -> Numbers:
        if name in self._moving and name in self.plan.steps and not self.plan.steps[name].given:
            return super().__missing__(name)
        value = self[name] = self._base[name]
        if name in self._base._gaps:
            self._gaps.add(name)
        return value

    def holds(self, condition: Expression) -> Truths:
        if self._moving.isdisjoint(condition.names):
            return self._base.holds(condition)
        return super().holds(condition)

    def each(self, values: Value) -> Value:
        """An array with the combinations along its first axis, also where all have the same."""
        return np.broadcast_arrays(values, next(iter(self.loads.values())))[0]

    def stuck(self) -> Iterator[tuple[Step, Truths]]:
        return self._stuck_among(name for name in self.plan.steps if name in self._moving)

    def raised(self) -> Iterator[tuple[Caution, Truths]]:
        return self._raised_among(self.state.doubts)

    def failed(self) -> Truths:
        """Where a check on these loads fails."""
        return self.any_of(map(self.fails, self.state.criteria)) | self.any_of(where for _, where in self.stuck())

    def demands(self) -> Iterator[tuple[str, Numbers]]:
        """What each combination asks for, such that more is harder."""
        for name in self.state.demands:
            sign = -1 if self.plan.variables[name].rounding == "down" else 1
            yield name, np.fmax(sign * self[name], -np.inf)

    def governing(self) -> Indices:
        """The place of the one that asks for most. Among equals it is one that fails, and then the most used."""
        candidates = np.ones(next(iter(self.loads.values())).shape, bool)
        for key in self._keys():
            key = np.where(candidates, key, -np.inf)
            candidates = candidates & (key >= key.max(axis=0))
            if candidates.sum() * len(candidates) == candidates.size:  # Every case has only one left.
                break
        return candidates.argmax(axis=0)

    def _keys(self) -> Iterator[Value]:
        yield from (demand for _, demand in self.demands())
        yield self.failed()
        # A failure can void a capacity, and the combinations must be told apart all the same.
        used = (
            np.where(self.applies(criterion), self.quotient(*map(self.value, criterion.condition.parts)), np.nan)
            for criterion in self.state.criteria
            if criterion.load
        )
        yield highest(used, -np.inf)
        yield from map(abs, self.loads.values())


def designed_each(base: Batch, loading: Loading, loads: Values) -> Variants:
    return Variants(base, loading, loads, loading.state.following)


def with_one_design(base: Batch, loading: Loading, loads: Values) -> Variants:
    return Variants(base, loading, loads, loading.state.checked)


def unmet(base: Batch, variants: Variants) -> Iterator[tuple[str, Truths]]:
    """Each demand, with where a combination that is `designed_each` asks for more of it than the governing one."""
    for name, demand in variants.demands():
        sign = -1 if base.plan.variables[name].rounding == "down" else 1
        met = sign * base[name]
        yield name, (demand > met + ROUND_OFF * abs(met)) | (np.isnan(met) & np.isfinite(demand))


class Combined(Batch):
    """Arrays of cases with combinations. Its values are the governing ones', and its verdict is that of them all."""

    def __init__(self, plan: WrittenPlan, given: Values, inherited: frozenset[str]) -> None:
        found = loadings(plan, given)
        dimensions = max(map(_dimensions, given.values()))
        stacks = [loading.stacked(dimensions) for loading in found]
        first = Batch(plan, plan.complete(at_places(given, found, [one.likeliest() for one in found])), inherited)
        governing = dict(given)
        for loading, loads in zip(found, stacks, strict=True):
            places = designed_each(first, loading, loads).governing()
            governing |= {name: _picked(load, places) for name, load in loads.items()}
        super().__init__(plan, plan.complete(governing), inherited)
        self._apart = [designed_each(self, *pair) for pair in zip(found, stacks, strict=True)]
        self._variants = [with_one_design(self, *pair) for pair in zip(found, stacks, strict=True)]

    def failed(self) -> Truths:
        return super().failed() | self._in_any((variants, variants.failed()) for variants in self._variants)

    def doubted(self) -> Truths:
        raised = ((variants, where) for variants in self._variants for _, where in variants.raised())
        short = ((variants, where) for variants in self._apart for _, where in unmet(self, variants))
        return super().doubted() | self._in_any(raised) | self._in_any(short)

    def tested(self) -> Truths:
        raised = ((one, where) for one in self._variants for caution, where in one.raised() if caution.untested)
        return super().tested() & ~self._in_any(raised)

    def possible(self) -> Truths:
        return super().possible() & ~self._in_any(
            (variants, self.not_(variants.possible())) for variants in self._variants
        )

    def utilisation(self, criterion: Criterion) -> Numbers:
        concerned = (variants for variants in self._variants if criterion in variants.state.criteria)
        each = (variants.each(variants.utilisation(criterion)) for variants in concerned)
        return highest((np.fmax.reduce(used, axis=0) for used in each), super().utilisation(criterion))

    def _in_any(self, pairs: Iterable[tuple[Variants, Truths]]) -> Value:
        return self.any_of(variants.each(where).any(axis=0) for variants, where in pairs)


def batch_of(plan: WrittenPlan, given: Values, inherited: frozenset[str]) -> Batch:
    """Use it inside np.errstate."""
    if is_combined(given):
        return Combined(plan, given, inherited)
    return Batch(plan, plan.complete(given), inherited)


def highest(numbers: Iterable[Numbers], start: Numbers) -> Numbers:
    """Point by point, passing over NaN."""
    for one in numbers:
        start = np.fmax(start, one)
    return start


def _dimensions(value: Value) -> int:
    if isinstance(value, Combinations):
        return max(map(_dimensions, value.values()))
    return value.ndim if isinstance(value, np.ndarray) else 0


def _picked(stack: Array, places: Indices) -> Numbers:
    return np.take_along_axis(stack, np.asarray(places)[np.newaxis], axis=0)[0]
