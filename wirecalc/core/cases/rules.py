"""The rules of a verdict, stated once for one case and for arrays of cases."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import reduce
from operator import or_
from typing import Any, ClassVar

from ..formulas.expression import Expression
from ..plans.items import Caution, Criterion, Item, Step
from ..plans.plan import Plan

STATUSES = ("fails", "doubtful", "unloaded", "holds")  # the first that applies is the sheet's


class Cases(ABC):
    """Answers with a float or a truth value, or with an array of them. `^ True` is "not" for both."""

    plan: Plan
    nowhere: ClassVar[Any]

    # What floats and arrays find each in their own way

    @abstractmethod
    def value(self, expression: Expression) -> Any:
        """NaN means no value."""

    @abstractmethod
    def holds(self, condition: Expression) -> Any:
        """False where one of its names has no value."""

    @abstractmethod
    def stuck(self) -> Iterable[tuple[Step, Any]]:
        """Steps that must have a value, each with where it has all that it needs and yet no finite one."""

    @abstractmethod
    def raised(self) -> Iterable[tuple[Caution, Any]]:
        """Cautions, each with where it is raised."""

    @abstractmethod
    def utilisation(self, criterion: Criterion) -> Any: ...

    @abstractmethod
    def where(self, condition: Any, then: Any, otherwise: Any) -> Any: ...

    # The rules

    def applies(self, item: Item) -> Any:
        return item.when is None or self.holds(item.when)

    def fails(self, criterion: Criterion) -> Any:
        return self.applies(criterion) & (self.holds(criterion.condition) ^ True)

    def unfounded(self, criterion: Criterion) -> Any:
        """Where an earlier check has made void what this one compares."""
        return self.any_of(map(self.voids, criterion.rests_on))

    def voids(self, criterion: Criterion) -> Any:
        """Where the results in its `voids` must not be used."""
        return self.fails(criterion) | (self.applies(criterion) & self.unfounded(criterion))

    def ok(self) -> Any:
        return self.any_of([*map(self.fails, self.plan.criteria), *(where for _, where in self.stuck())]) ^ True

    def tested(self) -> Any:
        return self.any_of(where for caution, where in self.raised() if caution.untested) ^ True

    def loaded(self) -> Any:
        return self.any_of(self.applies(criterion) for criterion in self.plan.criteria if criterion.load)

    def status(self) -> Any:
        """An index into STATUSES."""
        doubted = self.any_of(where for caution, where in self.raised() if caution.doubt)
        return self.ok() * (1 + (doubted ^ True) * (1 + self.loaded()))

    def mode(self) -> tuple[Any, list[str]]:
        """What governs, as an index into the labels.

        That is the first failure that voids a result; otherwise the winning candidate of the plan's governing step;
        otherwise the check with the highest utilisation.
        """
        plan, labels, index = self.plan, [""], 0
        step = plan.steps.get(plan.governing)
        if step and step.expression:
            labels += getattr(step.definition, "modes", ())
            result = self.where(self.applies(step), self.value(step.expression), math.nan)
            for i, candidate in reversed(list(enumerate(step.expression.parts, 1))):
                index = self.where(self.value(candidate) == result, i, index)
        else:
            highest = -math.inf
            for criterion in (c for c in plan.criteria if c.rated):
                utilisation = self.utilisation(criterion)
                higher = self.applies(criterion) & (utilisation > highest)
                labels.append(criterion.mode)
                index, highest = self.where(higher, len(labels) - 1, index), self.where(higher, utilisation, highest)
        for criterion in (c for c in reversed(plan.criteria) if c.voids):
            labels.append(criterion.mode)
            index = self.where(self.fails(criterion), len(labels) - 1, index)
        return index, labels

    def any_of(self, flags: Iterable[Any]) -> Any:
        return reduce(or_, flags, self.nowhere)
