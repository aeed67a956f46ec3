"""Finds which combination does what, for many cases in one array. `envelope.py` puts what is found into words."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..formulas.expression import Expression
from ..plans.items import Caution, Criterion, Step, Unchecked
from ..values.bare import Numbers, Truths, Value
from .arrays import Batch
from .loading import Loading
from .outcome import Outcome
from .variants import designed_each, highest, unmet, with_one_design


class Findings(NamedTuple):
    """What one case's combinations find in one limit state. Each number is the place of a combination."""

    worst: dict[Criterion, int]
    stuck: dict[Step, int]
    raised: dict[Caution, int]
    unmet: dict[str, int]  # That combination asks for more of this result than the governing one.
    unchecked: list[Unchecked]


class SideBySide(Batch):
    """Hand calculations as arrays. They share a plan and their lists, and have values for the same names."""

    def __init__(self, outcomes: Sequence[Outcome]) -> None:
        super().__init__(outcomes[0].plan, {}, outcomes[0].inherited)
        self._outcomes = outcomes

    def __missing__(self, name: str) -> Numbers:
        if name not in self._outcomes[0].values:
            return super().__missing__(name)
        value = self[name] = _gathered([outcome.values[name] for outcome in self._outcomes])
        return value

    def holds(self, condition: Expression) -> Truths:
        if condition not in self._held:
            self._held[condition] = _gathered([outcome.holds(condition) for outcome in self._outcomes])
        return self._held[condition]


class Survey:
    """One limit state, with the combinations along the first axis and the cases along the second.

    `loadings` has one for each case of `base`, and they are equally long. Use it inside np.errstate.
    """

    def __init__(self, base: SideBySide, loadings: Sequence[Loading]) -> None:
        first = loadings[0]
        loads = {name: np.array([loading.values[name] for loading in loadings]).T for name in first.loads}
        self._base = base
        self._state = first.state
        self._apart = designed_each(base, first, loads)
        has_design = self._state.checked != self._state.following
        self._variants = with_one_design(base, first, loads) if has_design else self._apart

    def governing(self) -> list[int]:
        return self._apart.governing().tolist()

    def findings(self, printed: Sequence[int]) -> list[Findings]:
        """For each case, whose hand calculation is for the combination at its place in `printed`."""
        variants = self._variants
        found = [Findings({}, {}, {}, {}, []) for _ in printed]
        for criterion in self._state.criteria:
            for case, place in enumerate(self._worst(criterion, printed)):
                found[case].worst[criterion] = place
        for step, where in variants.stuck():
            for case, place in self._first(where):
                found[case].stuck[step] = place
        for caution, where in variants.raised():
            for case, place in self._first(where):
                found[case].raised[caution] = place
        for name, where in unmet(self._base, self._apart):
            for case, place in self._first(where):
                found[case].unmet[name] = place
        for item in self._state.unchecked:
            for case, _ in self._first(variants.applies(item)):
                found[case].unchecked.append(item)
        return found

    def ratings(self, left_out: Sequence[object]) -> Iterator[tuple[float, bool]]:
        """For each combination of the first case, its loads' highest utilisation and whether any check fails."""
        variants = self._variants
        rated = (variants.utilisation(one) for one in self._state.criteria if one.load and one not in left_out)
        used = variants.each(highest(rated, math.nan))[:, 0]
        failed = variants.each(variants.failed())[:, 0]
        return zip(used.tolist(), failed.tolist(), strict=True)

    def _worst(self, criterion: Criterion, printed: Sequence[int]) -> list[int]:
        """A failure is worse than any utilisation. Among equals, the printed combination is named."""
        variants = self._variants
        fails = variants.each(variants.fails(criterion))
        used = np.fmax(variants.utilisation(criterion), -1) if criterion.rated else -1.0
        severity = np.where(fails | ~fails.any(axis=0), used, -np.inf)
        is_worse = severity.max(axis=0) > severity[printed, np.arange(len(printed))]
        return np.where(is_worse, severity.argmax(axis=0), printed).tolist()

    def _first(self, where: Truths) -> Iterator[tuple[int, int]]:
        """Each case in which this is so for any combination, with the place of the first."""
        if np.any(where):
            each = self._variants.each(where)
            (cases,) = each.any(axis=0).nonzero()
            yield from zip(cases.tolist(), each.argmax(axis=0)[cases].tolist(), strict=True)


def _gathered(values: list[Value]) -> Value:
    """What all the cases share stays one value, so that what follows from it is calculated once."""
    first = values[0]
    if values.count(first) < len(values):
        return np.array(values)
    return np.asarray(first)[()] if isinstance(first, float | bool) else first
