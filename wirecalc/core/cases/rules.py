"""The rules of a verdict, stated once for one case and for arrays of cases."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import reduce
from operator import or_
from typing import ClassVar

from ..formulas.expression import Expression
from ..plans.items import Caution, Criterion, Item, Step
from ..plans.written import WrittenPlan
from ..values.bare import Numbers, Truths, Value
from .status import Status


class Cases(ABC):
    """Each rule answers with a number or a truth value for one case, and with an array of them for many."""

    plan: WrittenPlan
    inherited: frozenset[str]  # These inputs come from a set that other cases share.
    nowhere: ClassVar[Truths]

    # What floats and arrays find each in their own way

    @abstractmethod
    def value(self, expression: Expression) -> Numbers:
        """NaN means no value."""

    @abstractmethod
    def holds(self, condition: Expression) -> Truths:
        """False where one of its names has no value."""

    @abstractmethod
    def stuck(self) -> Iterable[tuple[Step, Truths]]:
        """The steps that must have a value, each with where it has all that it needs and yet no finite value."""

    @abstractmethod
    def raised(self) -> Iterable[tuple[Caution, Truths]]:
        """The cautions, each with where it is raised."""

    @abstractmethod
    def quotient(self, demand: Numbers, capacity: Numbers) -> Numbers:
        """Infinite where there is a demand and no capacity."""

    @abstractmethod
    def where(self, condition: Truths, then: Value, otherwise: Value) -> Value: ...

    @abstractmethod
    def not_(self, truths: Truths) -> Truths: ...

    def any_of(self, truths: Iterable[Truths]) -> Truths:
        return reduce(or_, truths, self.nowhere)

    # One check

    def applies(self, item: Item) -> Truths:
        return item.when is None or self.holds(item.when)

    def fails(self, criterion: Criterion) -> Truths:
        return self.applies(criterion) & self.not_(self.holds(criterion.condition))

    def unfounded(self, criterion: Criterion) -> Truths:
        """Where an earlier check has made void what this one compares."""
        return self.any_of(map(self.voids, criterion.rests_on))

    def voids(self, criterion: Criterion) -> Truths:
        """Where the results in its `voids` must not be used."""
        return self.fails(criterion) | (self.applies(criterion) & self.unfounded(criterion))

    def utilisation(self, criterion: Criterion) -> Numbers:
        """Demand over capacity. It is NaN where the check does not apply or is void, or the capacity is negative."""
        demand, capacity = map(self.value, criterion.condition.parts)
        counts = self.applies(criterion) & (capacity >= 0) & self.not_(self.unfounded(criterion))
        return self.where(counts, self.quotient(demand, capacity), math.nan)

    # The whole case

    def failed(self) -> Truths:
        failing = self.any_of(map(self.fails, self.plan.criteria))
        return failing | self.any_of(where for _, where in self.stuck())

    def ok(self) -> Truths:
        return self.not_(self.failed())

    def overlooked(self) -> list[str]:
        """The given inputs that count for nothing. A shared set may hold more than one case needs, but not a load."""
        inputs = self.plan.inputs
        return [name for name in self.plan.idle if name not in self.inherited or inputs[name].role == "load"]

    def doubted(self) -> Truths:
        return self.any_of(where for caution, where in self.raised() if caution.doubt) | bool(self.overlooked())

    def tested(self) -> Truths:
        return self.not_(self.any_of(where for caution, where in self.raised() if caution.untested))

    def loaded(self) -> Truths:
        return self.any_of(self.applies(criterion) for criterion in self.plan.criteria if criterion.load)

    def status(self) -> Value:
        """A Status, or an array of their numbers. Each line overrules the one above it."""
        status = self.where(self.loaded(), Status.HOLDS, Status.UNLOADED)
        status = self.where(self.doubted(), Status.DOUBTFUL, status)
        return self.where(self.failed(), Status.FAILS, status)

    def highest_utilisation(self) -> tuple[Numbers, Value]:
        """The highest, and the place of its check in `plan.rated`. Where no check has one, they are NaN and -1."""
        highest: Numbers = -math.inf
        place = -1
        for i, criterion in enumerate(self.plan.rated):
            utilisation = self.utilisation(criterion)
            higher = utilisation > highest
            highest = self.where(higher, utilisation, highest)
            place = self.where(higher, i, place)
        return self.where(place >= 0, highest, math.nan), place

    def mode(self) -> tuple[Value, list[str]]:
        """What governs, as an index into the labels. The first label is empty, for a case where nothing does.

        A failure that voids a result comes first. Otherwise it is the winning candidate of the plan's governing step,
        or in a plan without one the check with the highest utilisation.
        """
        step = self.plan.steps.get(self.plan.governing)
        if step and step.expression:
            labels = ["", *step.modes]
            index = self._winner(step, step.expression)
        else:
            labels = ["", *(criterion.mode for criterion in self.plan.rated)]
            index = self.highest_utilisation()[1] + 1
        for criterion in reversed(self.plan.criteria):
            if criterion.voids:
                index = self.where(self.fails(criterion), len(labels), index)
                labels.append(criterion.mode)
        return index, labels

    def _winner(self, step: Step, expression: Expression) -> Value:
        """The number, from 1, of the first candidate that gives the result. It is 0 where there is no result."""
        result = self.where(self.applies(step), self.value(expression), math.nan)
        number = 0
        for i, candidate in reversed(list(enumerate(expression.parts, 1))):
            number = self.where(self.value(candidate) == result, i, number)
        return number
