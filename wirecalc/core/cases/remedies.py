"""The smallest changes that mend a case, found by trying all that its plan allows."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, compress

import numpy as np

from ..plans.items import Criterion
from ..values.bare import Mask, Value
from ..values.errors import InputError
from ..values.inputs import Choice
from ..values.language import Message, joined, say
from ..values.numerals import percent
from .case import Case
from .dependants import declared
from .moves import Move, Shape, pairs, singles, to_types, within_type
from .search import Trial, lattice, to_obtain_anew

MOST = 3

Accepts = Callable[[Trial], Mask]


@dataclass(frozen=True)
class Remedy:
    """`sheet.replace(**remedy.inputs)` is the mended sheet."""

    inputs: Mapping[str, str]
    message: Message

    def __str__(self) -> str:
        return str(self.message)

    def __repr__(self) -> str:
        return f"<remedy: {self}>"


def remedies(case: Case) -> list[Remedy]:
    """The least of each change that mends it, best first. Pairs are tried only if no single change does."""
    if not _needs_mending(case):
        return []
    groups = singles(case)
    # A joint that has a type keeps to the project's types, unless nothing else mends it.
    tries = [[to_types(case), *within_type(case, groups)], groups] if case.types else [groups]
    for moves in tries:
        if found := _best(case, chain.from_iterable(moves), Trial.sound) or _best(case, pairs(moves), Trial.sound):
            return found
    return []


def advice(case: Case, found: Sequence[Remedy]) -> list[Message]:
    """What stands under the verdict of a case that has these remedies."""
    if not _needs_mending(case):
        return []
    lines = [say("Would mend it: {remedy}", remedy=remedy.message) for remedy in found]
    if not found:
        lines.append(_conditional(case) or say("No one or two changes that can be ordered mend it."))
    if not case.ok:
        for name, load in largest_loads(case).items():
            text = case.plan.variables[name].text(load)
            lines.append(say("As it is, it carries at most `{name}` = {load}.", name=name, load=text))
    return lines


def largest_loads(case: Case) -> dict[str, float]:
    """For each load that is too large, the most at which no check fails, with the other loads away."""
    inputs = case.calculation.inputs
    away = {name: 0.0 for name in case.plan.loads if inputs[name].possible(0.0)}
    found = {}
    for name in case.plan.loads:
        load = case.values[name]
        numbers = lattice(inputs[name], load)
        numbers = np.append(numbers[(numbers > 0) & (numbers < load)], load)
        with np.errstate(all="ignore"):
            ok = Trial(case, {**case.given, **away}, {name: numbers}).ok()
        if ok.any() and not ok[-1]:
            found[name] = float(numbers[ok][-1])
    return found


def _needs_mending(case: Case) -> bool:
    if case.verdict.acceptable:
        return False
    # No change of an input mends a doubt about the table that the case came from, and `replace` leaves those out.
    return not case.ok or not case.replace().verdict.acceptable


def _conditional(case: Case) -> Message | None:
    """The best change that would mend it if a declared value were to stay as it is. It is said, and not offered."""
    if not declared(case):
        return None
    found = _best(case, chain.from_iterable(singles(case)), Trial.hopeful)
    if not found:
        return None
    names = to_obtain_anew(case, case.replace(**found[0].inputs))
    text = "{names} must be obtained anew for this, which mends it only if that comes out no worse: {remedy}"
    return say(text, names=names, remedy=found[0].message)


def _best(case: Case, moves: Iterable[Move], accepts: Accepts) -> list[Remedy]:
    found: dict[frozenset[str], Remedy] = {}
    for move in sorted(_mending(case, moves, accepts), key=lambda move: move.cost):
        changed = frozenset([*move.values, *move.labels] if move.of_type else move.values)
        if changed not in found and (remedy := _run(case, move)):
            found[changed] = remedy
        if len(found) == MOST:
            break
    return list(found.values())


def _mending(case: Case, moves: Iterable[Move], accepts: Accepts) -> Iterator[Move]:
    """Moves of one shape share a plan, and are tried together."""
    groups: dict[Shape, list[Move]] = {}
    for move in moves:
        groups.setdefault(move.shape, []).append(move)
    for shape, group in groups.items():
        given = dict(case.given) | dict(shape)
        changed = {name for move in group for name in move.values}
        numbers = (name for name in changed if not isinstance(given[name], str))
        arrays = {name: np.array([move.values.get(name, given[name]) for move in group]) for name in numbers}
        with np.errstate(all="ignore"):
            mended = accepts(Trial(case, given, arrays))
        yield from compress(group, np.broadcast_to(mended, len(group)).tolist())


def _run(case: Case, move: Move) -> Remedy | None:
    """The move as a remedy, if it also mends the case when it is typed in."""
    inputs = {name: case.calculation.inputs[name].write(value) for name, value in move.values.items()}
    try:
        mended = case.replace(**inputs)
    except InputError:
        return None
    if not mended.verdict.acceptable or _evades(case, mended):
        return None
    return Remedy(inputs, _described(case, move, mended))


def _evades(case: Case, mended: Case) -> bool:
    """To stop using the input that failed a check does not mend it."""
    failed = (item for item, check in case.outcome.checks.items() if isinstance(item, Criterion) and not check.ok)
    return any(item.condition.names.intersection(mended.plan.unused) for item in failed)


def _described(case: Case, move: Move, mended: Case) -> Message:
    own = (_change(case, name, value) for name, value in move.values.items() if name not in move.of_type)
    changes = joined([*move.labels, *own], ", ")
    outcome: list[str] = []
    for name in mended.plan.key_results[:1]:
        if mended.usable(name) and name not in mended.given:
            outcome.append(_stated(mended, name, mended.values[name], 3))
    if mended.load_utilisation is not None:
        outcome.append(say("load utilisation {used}", used=percent(mended.load_utilisation)))
    if not outcome:
        return joined([changes, "."], "")
    return say("{changes}. Then {outcome}.", changes=changes, outcome=joined(outcome, ", "))


def _change(case: Case, name: str, value: Value) -> Message:
    definition = case.calculation.inputs[name]
    if isinstance(definition, Choice):
        return say("{meaning}: {option}", meaning=definition.meaning, option=definition.options[value])
    new = _stated(case, name, value, 6)
    if name not in case.given:
        return new
    return say("{new} in place of {old}", new=new, old=case.plan.variables[name].text(case.values[name], 6))


def _stated(case: Case, name: str, value: float, digits: int) -> Message:
    variable = case.plan.variables[name]
    return say("`{name}` = {value}", name=variable.symbol, value=variable.text(value, digits))
