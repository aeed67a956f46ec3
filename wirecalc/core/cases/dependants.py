"""A declared value is true only of the case that it was obtained for. These say where other cases outdate it."""

from ..plans.items import Dependence
from ..values.bare import Truths, Value, Values
from .arrays import Batch
from .case import Case

_TOLERANCE = 1e-9  # A step that is calculated on arrays may differ from the same on floats in its last digits.


def declared(case: Case) -> list[Dependence]:
    return [item for item in case.outcome.items if type(item) is Dependence]


def outdated(case: Case, batch: Batch) -> dict[str, Truths]:
    """For each declared value, where the batch keeps it although something that it depends on has changed."""
    found = {}
    for dependence in declared(case):
        changed = [_differs(case.values, batch, name) for name in dependence.on]
        changed += [_is_less(case.values, batch, name) for name in dependence.safe_above]
        found[dependence.name] = batch.any_of(changed) & _is_kept(case, batch, dependence.name)
    return found


def overstated(case: Case, batch: Batch) -> Truths:
    """Where a declared value that is kept is known to be too good, because an input that it grows with is less."""
    return batch.any_of(
        _is_less(case.values, batch, name) & _is_kept(case, batch, dependence.name)
        for dependence in declared(case)
        for name in dependence.safe_above
        if name in case.given
    )


def _is_kept(case: Case, batch: Batch, name: str) -> Truths:
    return name in batch.plan.given and batch[name] == case.values[name]


def _differs(old: Values, batch: Batch, name: str) -> Truths:
    if name not in old:
        return False
    new: Value = batch[name]
    if isinstance(old[name], str):
        return new != old[name]
    return abs(new - old[name]) > _TOLERANCE * abs(old[name])


def _is_less(old: Values, batch: Batch, name: str) -> Truths:
    return name in old and batch[name] < old[name] - _TOLERANCE * abs(old[name])
