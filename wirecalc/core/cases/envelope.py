"""One case with several combinations: the governing one as a hand calculation, and the verdict of them all."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..plans.items import Criterion, Item
from ..plans.remarks import warning
from ..plans.written import WrittenPlan
from ..values.bare import Truths, Values
from ..values.errors import quoted
from ..values.language import Message, Verbatim, say
from .arrays import Batch
from .loading import Loading, at_places, loadings
from .outcome import Outcome
from .variants import Variants, designed_each, highest, unmet, with_one_design


@dataclass(frozen=True)
class Combination:
    """How the joint's one design carries one combination."""

    name: str
    utilisation: float | None  # This is the highest of its load checks.
    ok: bool  # No check on its loads fails.


class Envelope(Outcome):
    """Each of its `checks` is that of the combination that governs the check."""

    def __init__(self, plan: WrittenPlan, given: Values, doubts: Sequence[Message], inherited: frozenset[str]) -> None:
        self._given = given
        self._loadings = loadings(plan, given)
        self._variants: list[Variants] = []
        self._others: dict[tuple[Loading, int], Outcome] = {}
        self._sources: dict[Item, Outcome] = {}  # These checks are governed by another combination.
        self._fails_elsewhere = False
        self._places = [loading.likeliest() for loading in self._loadings]
        super().__init__(plan, plan.complete(at_places(given, self._loadings, self._places)), doubts, inherited)
        with np.errstate(all="ignore"):
            apart = self._designed_each()
            places = [int(variants.governing()) for variants in apart]
            if places != self._places:
                self._places = places
                super().__init__(plan, plan.complete(at_places(given, self._loadings, places)), doubts, inherited)
                apart = self._designed_each()
            self.checks = dict(self.printed)
            for loading, place, variants in zip(self._loadings, places, apart, strict=True):
                self._take_in(loading, place, variants)
        self.checks = {item: self.checks[item] for item in plan.items if item in self.checks}
        self.governing = {
            load: loading.names[place]
            for loading, place in zip(self._loadings, places, strict=True)
            for load in loading.loads
        }

    def failed(self) -> bool:
        return bool(super().failed()) or self._fails_elsewhere

    def doubted(self) -> bool:
        return bool(self.doubts or super().doubted())

    def combinations(self) -> list[Combination]:
        found: dict[str, Combination] = {}
        with np.errstate(all="ignore"):
            for loading, variants in zip(self._loadings, self._variants, strict=True):
                void = [item for item, check in self.checks.items() if check.void]
                rated = (variants.utilisation(one) for one in variants.state.criteria if one.load and one not in void)
                used = variants.each(highest(rated, np.nan)).tolist()
                failed = variants.each(variants.failed()).tolist()
                for name, utilisation, fails in zip(loading.names, used, failed, strict=True):
                    before = found.get(name, Combination(name, None, ok=True))
                    known = [one for one in (utilisation, before.utilisation) if one is not None and math.isfinite(one)]
                    found[name] = Combination(name, max(known, default=None), before.ok and not fails)
        return list(found.values())

    def _source_of(self, criterion: Criterion) -> Outcome:
        return self._sources.get(criterion, self)

    def _designed_each(self) -> list[Variants]:
        self._base = Batch(self.plan, self.values, self.inherited)
        self._base._held.update({condition: np.bool_(held) for condition, held in self._held.items()})
        return [designed_each(self._base, loading, loading.stacked(0)) for loading in self._loadings]

    def _take_in(self, loading: Loading, place: int, apart: Variants) -> None:
        """Add what the other combinations of one limit state find."""
        state = loading.state
        variants = apart if state.checked == state.following else with_one_design(self._base, loading, apart.loads)
        self._variants.append(variants)
        for criterion in state.criteria:
            self._take_worst(criterion, loading, place, variants)
        for step, where in variants.stuck():
            if step not in self.checks and (other := _first(variants, where)) is not None:
                self._take_check(step, loading, other)
        for caution, where in variants.raised():
            if caution not in self._raised and (other := _first(variants, where)) is not None:
                text = warning(caution, self.plan, self._other(loading, other).values)
                self._doubt(_within(loading.names[other], text))
        for name, where in unmet(self._base, apart):
            if (other := _first(apart, where)) is not None:
                split = "No one combination governs the whole design: {combination} asks for another `{name}`."
                self._doubt(say(split, combination=quoted(loading.names[other]), name=name))
        self.items += [item for item in state.unchecked if item not in self.items and np.any(variants.applies(item))]

    def _take_worst(self, criterion: Criterion, loading: Loading, place: int, variants: Variants) -> None:
        """A failure is worse than any utilisation. Among equals, the governing combination is named."""
        fails = variants.fails(criterion)
        used = np.fmax(variants.utilisation(criterion), -1) if criterion.rated else -1.0
        severity = variants.each(np.where(fails, used, -np.inf) if np.any(fails) else used)
        worst = int(severity.argmax())
        if severity[worst] > severity[place]:
            self._take_check(criterion, loading, worst)
        elif criterion in self.checks:
            self.checks[criterion] = replace(self.checks[criterion], combination=loading.names[place])

    def _take_check(self, item: Item, loading: Loading, place: int) -> None:
        other = self._other(loading, place)
        name = loading.names[place]
        check = other.checks[item]
        why = check.message if check.ok else _within(name, check.message)
        self.checks[item] = replace(check, message=why, combination=name)
        self._sources[item] = other
        self._fails_elsewhere |= not check.ok
        if isinstance(item, Criterion) and item.rated:
            self._utilisations[item] = other.utilisation(item)

    def _other(self, loading: Loading, place: int) -> Outcome:
        """Another combination, with the governing one's design."""
        if (loading, place) not in self._others:
            given = at_places(self._given, self._loadings, self._places) | loading.at(place)
            design = loading.state.following - loading.state.checked
            fixed = {name: self.values[name] for name in design if name in self.values}
            self._others[loading, place] = Outcome(self.plan, self.plan.complete(given), (), self.inherited, fixed)
        return self._others[loading, place]

    def _doubt(self, text: Message) -> None:
        self.doubts.append(text)
        self.warnings.append(text)


def _first(variants: Variants, where: Truths) -> int | None:
    return int(variants.each(where).argmax()) if np.any(where) else None


def _within(combination: str, text: Message) -> Message:
    return Message("{combination}: {text}", {"combination": Verbatim(combination), "text": text}, text.about)
