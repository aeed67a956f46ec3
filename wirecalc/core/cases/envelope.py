"""One case with several combinations: the governing one as a hand calculation, and the verdict of them all."""

import math
from collections.abc import Container, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..plans.items import Criterion, Item
from ..plans.remarks import warning
from ..plans.written import WrittenPlan
from ..values.bare import Values
from ..values.errors import quoted
from ..values.language import Message, Verbatim, say
from .loading import Loading, at_places, loadings
from .outcome import Outcome
from .survey import Findings, SideBySide, Survey


@dataclass(frozen=True)
class Combination:
    """How the joint's one design carries one combination."""

    name: str
    utilisation: float | None  # This is the highest of its load checks.
    ok: bool  # No check on its loads fails.


class Start(NamedTuple):
    """What a case with combinations is calculated from."""

    plan: WrittenPlan
    given: Values
    doubts: Sequence[Message]
    inherited: frozenset[str]


class Envelope(Outcome):
    """Each of its `checks` is that of the combination that governs the check. Only `of_each` makes a whole one."""

    def __init__(self, start: Start, places: list[int] | None = None) -> None:
        """The hand calculation for the combinations at these places, or else for the likeliest to govern."""
        plan, given, doubts, inherited = self._start = start
        self._loadings = loadings(plan, given)
        self._places = places or [loading.likeliest() for loading in self._loadings]
        self._others: dict[tuple[Loading, int], Outcome] = {}
        self._sources: dict[Item, Outcome] = {}  # These checks are governed by another combination.
        self._fails_elsewhere = False
        super().__init__(plan, plan.complete(at_places(given, self._loadings, self._places)), doubts, inherited)

    @classmethod
    def of_each(cls, starts: Sequence[Start]) -> list["Envelope"]:
        """An array costs nearly the same whatever its size, so the combinations of like cases are run together."""
        envelopes = [cls(start) for start in starts]
        with np.errstate(all="ignore"):
            again = {}  # These take the place of those for which another combination turns out to govern.
            for alike, surveys in _surveyed(envelopes):
                governing = zip(*(survey.governing() for survey in surveys), strict=True)
                for envelope, places in zip(alike, map(list, governing), strict=True):
                    if places != envelope._places:
                        again[envelope] = cls(envelope._start, places)
                _finish(alike, surveys, but=again)
            for alike, surveys in _surveyed(again.values()):
                _finish(alike, surveys)
        return [again.get(envelope, envelope) for envelope in envelopes]

    def failed(self) -> bool:
        return bool(super().failed()) or self._fails_elsewhere

    def doubted(self) -> bool:
        return bool(self.doubts or super().doubted())

    def combinations(self) -> list[Combination]:
        found: dict[str, Combination] = {}
        void = [item for item, check in self.checks.items() if check.void]
        with np.errstate(all="ignore"):
            for loading, survey in zip(self._loadings, _surveys([self]), strict=True):
                for name, (utilisation, fails) in zip(loading.names, survey.ratings(void), strict=True):
                    before = found.get(name, Combination(name, None, ok=True))
                    known = [one for one in (utilisation, before.utilisation) if one is not None and math.isfinite(one)]
                    found[name] = Combination(name, max(known, default=None), before.ok and not fails)
        return list(found.values())

    def _source_of(self, criterion: Criterion) -> Outcome:
        return self._sources.get(criterion, self)

    def _shape(self) -> Hashable:
        """Cases that have this in common fit into one array."""
        loads = tuple((*loading.loads, len(loading.names)) for loading in self._loadings)
        lists = tuple(value for value in self._start.given.values() if type(value) is tuple)
        return self.plan, loads, lists, tuple(self.values)

    def _take_in(self, each: Sequence[Findings]) -> None:
        """Add what the other combinations of each limit state find."""
        self.checks = dict(self.printed)
        for loading, place, found in zip(self._loadings, self._places, each, strict=True):
            self.governing |= dict.fromkeys(loading.loads, loading.names[place])
            self._take_checks(loading, place, found)
            self._take_doubts(loading, found)
            self.items += [item for item in found.unchecked if item not in self.items]
        if self._stuck or len(self.checks) > len(self.printed):  # The others are in the plan's order already.
            self.checks = {item: self.checks[item] for item in self.plan.items if item in self.checks}

    def _take_checks(self, loading: Loading, place: int, found: Findings) -> None:
        for criterion, worst in found.worst.items():
            if worst != place:
                self._take_check(criterion, loading, worst)
            elif criterion in self.checks:
                self.checks[criterion] = replace(self.checks[criterion], combination=loading.names[place])
        for step, other in found.stuck.items():
            if step not in self.checks:
                self._take_check(step, loading, other)

    def _take_doubts(self, loading: Loading, found: Findings) -> None:
        for caution, other in found.raised.items():
            if caution not in self._raised:
                text = warning(caution, self.plan, self._other(loading, other).values)
                self._doubt(_within(loading.names[other], text))
        for name, other in found.unmet.items():
            split = "No one combination governs the whole design: {combination} asks for another `{name}`."
            self._doubt(say(split, combination=quoted(loading.names[other]), name=name))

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
            given = at_places(self._start.given, self._loadings, self._places) | loading.at(place)
            design = loading.state.following - loading.state.checked
            fixed = {name: self.values[name] for name in design if name in self.values}
            self._others[loading, place] = Outcome(self.plan, self.plan.complete(given), (), self.inherited, fixed)
        return self._others[loading, place]

    def _doubt(self, text: Message) -> None:
        self.doubts.append(text)
        self.warnings.append(text)


def _surveyed(envelopes: Iterable[Envelope]) -> Iterator[tuple[list[Envelope], list[Survey]]]:
    """Each group that fits into one array, with its surveys."""
    groups: dict[Hashable, list[Envelope]] = {}
    for envelope in envelopes:
        groups.setdefault(envelope._shape(), []).append(envelope)
    return ((alike, _surveys(alike)) for alike in groups.values())


def _surveys(alike: Sequence[Envelope]) -> list[Survey]:
    """There is one for each limit state."""
    base = SideBySide(alike)
    return [Survey(base, found) for found in zip(*(envelope._loadings for envelope in alike), strict=True)]


def _finish(alike: Sequence[Envelope], surveys: Sequence[Survey], but: Container[Envelope] = ()) -> None:
    printed = zip(*(envelope._places for envelope in alike), strict=True)
    found = [survey.findings(list(places)) for survey, places in zip(surveys, printed, strict=True)]
    for envelope, *each in zip(alike, *found, strict=True):
        if envelope not in but:
            envelope._take_in(each)


def _within(combination: str, text: Message) -> Message:
    return Message("{combination}: {text}", {"combination": Verbatim(combination), "text": text}, text.about)
