"""Which parts of a plan follow from the loads that act together."""

from collections.abc import Container, Iterator
from functools import lru_cache
from typing import NamedTuple

from ..values.kinds import COUNT
from .items import Caution, Criterion, Item, Range, Specification, Step, Unchecked
from .written import WrittenPlan


class LimitState(NamedTuple):
    loads: tuple[str, ...]
    following: frozenset[str]  # These change with the loads, where each combination gets a design of its own.
    checked: frozenset[str]  # These still change where the design is fixed.
    demands: tuple[str, ...]  # These steps say what must be built, so the governing combination has the most of them.
    criteria: tuple[Criterion, ...]
    doubts: tuple[Caution, ...]
    unchecked: tuple[Unchecked, ...]


@lru_cache(maxsize=512)
def limit_states(plan: WrittenPlan) -> list[LimitState]:
    together = tuple(name for name in plan.combinable if name not in plan.separate)
    separate = tuple(name for name in plan.combinable if name in plan.separate)
    pairs = ((together, separate), (separate, together))
    return [_limit_state(plan, loads, others) for loads, others in pairs if loads]


def _limit_state(plan: WrittenPlan, loads: tuple[str, ...], others: tuple[str, ...]) -> LimitState:
    following = _following(plan, loads, fixed=())
    design = [name for name, step in plan.steps.items() if name in following and _is_designed(plan, step)]
    checked = _following(plan, loads, fixed=design)
    elsewhere = _following(plan, others, fixed=design)
    items = [item for item in plan.items if not checked.isdisjoint(_names(item))]
    specified = {name for item in plan.items if isinstance(item, Specification) for name in item.names}
    return LimitState(
        loads,
        following,
        checked,
        demands=tuple(
            name for name in plan.steps if name in design or (name in checked & specified and not _is_load(plan, name))
        ),
        criteria=tuple(item for item in items if isinstance(item, Criterion)),
        # A doubt that compares two limit states concerns only their governing combinations.
        doubts=tuple(i for i in items if isinstance(i, Caution) and i.doubt and elsewhere.isdisjoint(_names(i))),
        unchecked=tuple(item for item in items if isinstance(item, Unchecked)),
    )


def _is_load(plan: WrittenPlan, name: str) -> bool:
    return name in plan.combinable or (name in plan.inputs and plan.inputs[name].role == "load")


def _is_designed(plan: WrittenPlan, step: Step) -> bool:
    """Whether it is a count, or something else that the user could have given and has left to the loads."""
    name = step.variable.name
    return not step.given and not _is_load(plan, name) and (step.variable.kind is COUNT or name in plan.inputs)


def _following(plan: WrittenPlan, loads: tuple[str, ...], fixed: Container[str]) -> frozenset[str]:
    found = {*loads, *(name for name, source in plan.same_as.items() if source in loads and name not in plan.given)}
    for name, step in plan.steps.items():
        if name not in fixed and not step.given and not found.isdisjoint(_names(step)):
            found.add(name)
    return frozenset(found)


def _names(item: Item) -> Iterator[str]:
    if item.when:
        yield from item.when.names
    if isinstance(item, Step):
        yield from item.names
    elif isinstance(item, Criterion):
        yield from item.condition.names
    elif isinstance(item, Range):
        yield from (name for name in (item.about, item.low, item.high) if isinstance(name, str))
