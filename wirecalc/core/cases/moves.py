"""The changes of a case that its plan allows, each with how large it is."""

import math
from collections.abc import Iterator
from itertools import combinations, product
from typing import NamedTuple

from ..plans.items import Change
from ..plans.remarks import SLIP
from ..values.bare import Value, Values
from ..values.errors import quoted
from ..values.inputs import Choice, Input
from ..values.kinds import COUNT
from ..values.language import say
from .case import Case
from .dependants import declared

_SWAP = 0.15  # Another kind of thing counts as much as a change by this share.

# Moves that make the same choices and add the same inputs share a plan. An added number stands here as 1.
Shape = frozenset[tuple[str, str | float]]


class Move(NamedTuple):
    cost: float
    labels: tuple[str, ...]
    values: dict[str, Value]
    shape: Shape
    of_type: frozenset[str] = frozenset()  # These of its values come with another type, whose name says them all.


def singles(case: Case) -> list[list[Move]]:
    """For each thing that may change, the moves that change it."""
    groups = [*([move] for move in _slips(case)), *(list(_moves(case, change)) for change in case.plan.changes)]
    # A declared value may move along with what it depends on, but it is never retyped.
    fixed = {dependence.name for dependence in declared(case)}
    return [[move for move in group if not move.values.keys() <= fixed] for group in groups]


def to_types(case: Case) -> list[Move]:
    """The moves to the project's other types."""
    moves = []
    for name, values in case.types.items():
        changed = {key: value for key, value in values.items() if case.given.get(key) != value}
        if changed:
            move = _move(case, _SWAP, changed, say("The type {name}", name=quoted(name)))
            moves.append(move._replace(of_type=frozenset(changed)))
    return moves


def within_type(case: Case, groups: list[list[Move]]) -> list[list[Move]]:
    """The moves that leave what the types give alone. All but a count come after another type."""
    typed = {name for values in case.types.values() for name in values}

    def after_types(move: Move) -> Move:
        is_count = all(case.calculation.inputs[name].kind is COUNT for name in move.values)
        return move if is_count else move._replace(cost=move.cost + _SWAP)

    return [[after_types(move) for move in group if typed.isdisjoint(move.values)] for group in groups]


def pairs(groups: list[list[Move]]) -> Iterator[Move]:
    for ones, others in combinations(groups, 2):
        for one, other in product(ones, others):
            if one.values.keys().isdisjoint(other.values):
                values = one.values | other.values
                yield Move(
                    one.cost + other.cost,
                    one.labels + other.labels,
                    values,
                    one.shape | other.shape,
                    one.of_type | other.of_type,
                )


def _slips(case: Case) -> Iterator[Move]:
    """A length in the wrong unit is mended by the length that was meant, and that costs nothing."""
    for doubt in case.doubts:
        definition = case.calculation.inputs.get(doubt.about)
        if doubt.template == SLIP and type(definition) is Input and definition.kind.unit == "mm":
            meant = definition.read(doubt.fields["meant"], ".")
            yield _move(case, 0, {doubt.about: meant}, say("The likely slip"))


def _moves(case: Case, change: Change) -> Iterator[Move]:
    for rank, option in enumerate(change.options):
        first = next(iter(option))
        if change.label and not change.relative:
            move = _to_set(case, option, rank, change.label)
        elif isinstance(case.calculation.inputs[first], Choice):
            move = _to_choice(case, first, option[first], rank)
        else:
            move = _to_numbers(case, option, rank, change)
        if move:
            yield move


def _to_set(case: Case, option: Values, rank: int, label: str) -> Move | None:
    first = next(iter(option))
    if case.values.get(first) == option[first]:
        return None
    values = {name: value for name, value in option.items() if case.values.get(name) != value}
    return _move(case, _SWAP * (1 + rank / 10), values, label)


def _to_choice(case: Case, name: str, chosen: str, rank: int) -> Move | None:
    if name not in case.plan.used or case.plan.choices[name] == chosen:
        return None
    return _move(case, _SWAP * (2 + rank / 10), {name: chosen})


def _to_numbers(case: Case, option: Values, rank: int, change: Change) -> Move | None:
    first = next(iter(option))
    if first not in case.given or first not in case.plan.used:
        return None
    values = {name: value for name, value in option.items() if name in case.given}
    if change.relative:
        values = {name: case.values[name] + value for name, value in values.items()}
    old = case.values[first]
    new = values[first]
    if new == old:
        return None
    ratio = new / old if old and new else 2 + rank  # A change to or from zero has no ratio of its own.
    return _move(case, abs(math.log(ratio)), values, change.label)


def _move(case: Case, cost: float, values: dict[str, Value], *labels: str) -> Move:
    shape: set[tuple[str, str | float]] = set()
    for name, value in values.items():
        if isinstance(value, str):
            shape.add((name, value))
        elif name not in case.given:
            shape.add((name, 1.0))
    return Move(cost, labels, values, frozenset(shape))
