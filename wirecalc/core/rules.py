"""The rules of a verdict, stated once for one case and for arrays of cases."""

import math
from typing import Any, Protocol

from .expression import Expression
from .items import Criterion, Item
from .plan import Plan

STATUSES = ("fails", "doubtful", "unloaded", "holds")  # the first that applies is the sheet's


class Cases(Protocol):
    """Answers with a float or a truth value, or with an array of them. NaN means no value."""

    def value(self, expression: Expression) -> Any: ...

    def applies(self, item: Item) -> Any: ...

    def fails(self, criterion: Criterion) -> Any: ...

    def utilisation(self, criterion: Criterion) -> Any: ...

    def where(self, condition: Any, then: Any, otherwise: Any) -> Any: ...


def status(ok: Any, doubted: Any, loaded: Any) -> Any:
    """An index into STATUSES."""
    return ok * (1 + (doubted ^ True) * (1 + loaded))


def mode(plan: Plan, cases: Cases) -> tuple[Any, list[str]]:
    """What governs, as an index into the labels.

    That is the first failure that voids a result; otherwise the winning candidate of the plan's governing step;
    otherwise the check with the highest utilisation.
    """
    labels, index = [""], 0
    step = plan.steps.get(plan.governing)
    if step and step.expression:
        labels += getattr(step.definition, "modes", ())
        result = cases.where(cases.applies(step), cases.value(step.expression), math.nan)
        for i, candidate in reversed(list(enumerate(step.expression.parts, 1))):
            index = cases.where(cases.value(candidate) == result, i, index)
    else:
        highest = -math.inf
        for criterion in (c for c in plan.criteria if c.rated):
            utilisation = cases.utilisation(criterion)
            higher = cases.applies(criterion) & (utilisation > highest)
            labels.append(criterion.mode)
            index, highest = cases.where(higher, len(labels) - 1, index), cases.where(higher, utilisation, highest)
    for criterion in (c for c in reversed(plan.criteria) if c.voids):
        labels.append(criterion.mode)
        index = cases.where(cases.fails(criterion), len(labels) - 1, index)
    return index, labels
