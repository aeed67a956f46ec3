"""The smallest changes that mend a case, found by trying all that its plan allows."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations, compress, product
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..plans.items import Change, Criterion
from ..plans.remarks import SLIP
from ..values.bare import Value
from ..values.errors import InputError
from ..values.inputs import Choice, Input
from ..values.language import Message, joined, say
from ..values.numerals import percent
from .search import Trial, lattice

if TYPE_CHECKING:
    from .sheet import Sheet

MOST = 3
_SWAP = 0.15  # another kind of thing counts as much as a change of this share
_Shape = frozenset[tuple[str, Value]]  # the choices that a move makes, and the inputs that it adds


@dataclass(frozen=True)
class Remedy:
    """`sheet.replace(**remedy.inputs)` is the mended sheet."""

    inputs: Mapping[str, str]
    message: Message

    def __str__(self) -> str:
        return str(self.message)

    def __repr__(self) -> str:
        return f"<remedy: {self}>"


class _Move(NamedTuple):
    cost: float
    labels: tuple[str, ...]
    values: dict[str, Value]
    shape: _Shape


def needs_mending(sheet: "Sheet") -> bool:
    """No change of an input mends a doubt about the table that the case came from."""
    return not sheet.verdict.acceptable and (not sheet.ok or not sheet.replace().verdict.acceptable)


def remedies(sheet: "Sheet") -> list[Remedy]:
    """The least of each change that mends it, best first. Pairs are tried only if no single change does."""
    moves = [list(_moves(sheet, change)) for change in (*_slips(sheet), *sheet.plan.changes)]
    pairs = (
        _Move(one.cost + other.cost, one.labels + other.labels, one.values | other.values, one.shape | other.shape)
        for ones, others in combinations(moves, 2)
        for one, other in product(ones, others)
        if one.values.keys().isdisjoint(other.values)
    )
    found: dict[frozenset[str], Remedy] = {}
    for candidates in ((move for own in moves for move in own), pairs):
        for move in sorted(_mending(sheet, candidates), key=lambda move: move.cost):
            key = frozenset(move.values)
            if len(found) < MOST and key not in found and (remedy := _run(sheet, move)):
                found[key] = remedy
        if found:
            break
    return list(found.values())


def largest_loads(sheet: "Sheet") -> dict[str, float]:
    """For each load that is too large, the most at which no check fails, with the other loads away."""
    inputs, found = sheet.calculation.inputs, {}
    away = {name: 0.0 for name in sheet.plan.loads if inputs[name].possible(0.0)}
    for name in sheet.plan.loads:
        numbers, load = lattice(inputs[name], sheet.values[name]), sheet.values[name]
        numbers = np.append(numbers[(numbers > 0) & (numbers < load)], load)
        with np.errstate(all="ignore"):
            ok = Trial(sheet.calculation, {**sheet.given, **away}, {name: numbers}).ok()
        if ok.any() and not ok[-1]:
            found[name] = float(numbers[ok][-1])
    return found


def advice(sheet: "Sheet") -> list[Message]:
    """What stands under the verdict."""
    if not needs_mending(sheet):
        return []
    lines = [say("Would mend it: {remedy}", remedy=remedy.message) for remedy in sheet.remedies]
    if not lines:
        lines = [say("No one or two changes that can be ordered mend it.")]
    for name, load in {} if sheet.ok else largest_loads(sheet).items():
        variable = sheet.plan.variables[name]
        lines.append(say("As it is, it carries at most `{name}` = {load}.", name=name, load=variable.text(load)))
    return lines


def _slips(sheet: "Sheet") -> Iterator[Change]:
    """A length in the wrong unit is mended by the length that was meant."""
    for doubt in sheet.doubts:
        definition = sheet.calculation.inputs.get(doubt.about)
        if doubt.template == SLIP and type(definition) is Input and definition.kind.unit == "mm":
            yield Change(({doubt.about: definition.read(doubt.fields["meant"], ".")},), say("The likely slip"))


def _moves(sheet: "Sheet", change: Change) -> Iterator[_Move]:
    now, inputs = sheet.values, sheet.calculation.inputs

    def move(cost: float, labels: tuple[str, ...], values: dict[str, Value]) -> _Move:
        shape = (
            (n, v if isinstance(v, str) else 1.0)
            for n, v in values.items()
            if isinstance(v, str) or n not in sheet.given
        )
        return _Move(cost, labels, values, frozenset(shape))

    for rank, option in enumerate(change.options):
        first = next(iter(option))
        if change.label:
            if now.get(first) != option[first]:
                values = {name: value for name, value in option.items() if now.get(name) != value}
                cost = 0 if isinstance(change.label, Message) else _SWAP * (1 + rank / 10)
                yield move(cost, (change.label,), values)
        elif isinstance(inputs[first], Choice):
            if first in sheet.plan.used and sheet.plan.choice(first) != option[first]:
                yield move(_SWAP * (2 + rank / 10), (), dict(option))
        elif first in sheet.given and first in sheet.plan.used:
            values = {n: now[n] * change.relative + value for n, value in option.items() if n in sheet.given}
            if values[first] != now[first]:
                ratio = values[first] / now[first] if now[first] and values[first] else 2 + rank
                yield move(abs(math.log(ratio)), (), values)


def _mending(sheet: "Sheet", moves: Iterable[_Move]) -> Iterator[_Move]:
    """Moves of one shape share a plan, and are tried together."""
    groups: dict[_Shape, list[_Move]] = {}
    for move in moves:
        groups.setdefault(move.shape, []).append(move)
    for shape, group in groups.items():
        given = dict(sheet.given) | dict(shape)
        names = [
            name for name in set[str]().union(*(move.values for move in group)) if not isinstance(given[name], str)
        ]
        arrays = {name: np.array([move.values.get(name, given[name]) for move in group]) for name in names}
        with np.errstate(all="ignore"):
            mended = Trial(sheet.calculation, given, arrays).mended()
        yield from compress(group, np.broadcast_to(mended, len(group)).tolist())


def _run(sheet: "Sheet", move: _Move) -> Remedy | None:
    definitions = sheet.calculation.inputs
    inputs = {name: definitions[name].write(value) for name, value in move.values.items()}
    try:
        mended = sheet.replace(**inputs)
    except InputError:
        return None
    failed = (item for item, check in sheet.outcome.checks.items() if isinstance(item, Criterion) and not check.ok)
    evaded = any(item.condition.names.intersection(mended.plan.unused) for item in failed)
    if not mended.verdict.acceptable or evaded:  # to stop using an input does not mend it
        return None
    changes = joined([*move.labels, *(_told(sheet, name, value) for name, value in move.values.items())], ", ")
    first = [name for name in mended.plan.key_results[:1] if mended.usable(name) and name not in mended.given]
    outcome: list[str] = [_stated(mended, name, mended.values[name], 3) for name in first]
    if mended.utilisation is not None:
        outcome.append(say("utilisation {used}", used=percent(mended.utilisation)))
    text = say("{changes}. Then {outcome}.", changes=changes, outcome=joined(outcome, ", "))
    return Remedy(inputs, text if outcome else joined([changes, "."], ""))


def _told(sheet: "Sheet", name: str, value: Value) -> str:
    definition = sheet.calculation.inputs[name]
    if isinstance(definition, Choice):
        return say("{meaning}: {option}", meaning=definition.meaning, option=definition.options[value])
    if name not in sheet.given:
        return _stated(sheet, name, value, 6)
    old = sheet.plan.variables[name].text(sheet.values[name], 6)
    return say("{new} in place of {old}", new=_stated(sheet, name, value, 6), old=old)


def _stated(sheet: "Sheet", name: str, value: float, digits: int) -> Message:
    variable = sheet.plan.variables[name]
    return say("`{name}` = {value}", name=variable.symbol, value=variable.text(value, digits))
