"""Tries many neighbours of a case at once."""

import math
from collections.abc import Mapping

import numpy as np

from ..values.bare import Array, Mask, Value, Values
from ..values.inputs import Input
from ..values.kinds import COUNT
from ..values.language import Message, symbols
from .case import Case
from .dependants import outdated, overstated
from .status import ACCEPTABLE
from .variants import batch_of


class Trial:
    """Neighbours of a case: the inputs `given`, with an array of values for some of the numbers.

    Use it inside np.errstate. If inputs are missing, `problems` says which, and there is no `batch`.
    """

    def __init__(self, case: Case, given: Values, arrays: Mapping[str, Array], *, in_governing: bool = False) -> None:
        """An array takes the place of all a load's combinations, or `in_governing` of only the governing one."""
        calculation = case.calculation
        self._case = case
        self.problems: dict[str, str] = {}
        self.size = max(map(len, arrays.values()), default=1)
        inputs = {**given, **arrays}
        if in_governing:
            inputs |= {name: case.with_governing(name, inputs[name]) for name in case.governing}
        plan = calculation.plan(inputs, self.problems)
        if plan and not self.problems:
            self.batch = batch_of(plan, inputs, case.inherited)
            self.possible = self.batch.possible()
            for name, values in arrays.items():
                definition = calculation.inputs[name]
                self.possible = self.possible & definition.possible(values / definition.kind.factor)

    def each(self, values: Value) -> Value:
        """An array with a value for each case, also where all have the same."""
        return np.broadcast_to(values, self.size)

    def mended(self) -> Mask:
        """Where nothing fails and nothing is doubtful."""
        if self.problems:
            return self.each(False)
        return self.each(self.possible & np.isin(self.batch.status(), ACCEPTABLE))

    def outdated(self) -> dict[str, Mask]:
        """For each of the case's declared values, where it must be obtained anew."""
        if self.problems:
            return {}
        return {name: self.each(where) for name, where in outdated(self._case, self.batch).items()}

    def sound(self) -> Mask:
        """Where it is mended, and no declared value is outdated."""
        return self.mended() & ~np.any([self.each(False), *self.outdated().values()], axis=0)

    def hopeful(self) -> Mask:
        """Where it is mended if the declared values turn out the same, and they are not known to be too good."""
        if self.problems:
            return self.each(False)
        return self.mended() & ~self.each(overstated(self._case, self.batch))

    def ok(self) -> Mask:
        if self.problems:
            return self.each(False)
        return self.each(self.possible & self.batch.ok())


def to_obtain_anew(case: Case, other: Case) -> Message:
    """The declared values of a case that its neighbour keeps and outdates, as a list of symbols."""
    with np.errstate(all="ignore"):
        found = Trial(case, other.given, {}).outdated()
    return symbols(name for name, where in found.items() if where.any())


def lattice(definition: Input, value: float) -> Array:
    """Every number of three figures, or whole number, from just below the usual range to just above, in N and mm."""
    size = abs(value) / definition.kind.factor or 1
    low, high = definition.usual or (size / 1000, size * 1000)
    low = low or high / 1000
    numbers = _three_figures(low, high)
    if definition.kind is COUNT:
        numbers = np.union1d(numbers[numbers % 1 == 0], [math.ceil(high) + 1])
    first = max(int(np.searchsorted(numbers, low)) - 1, 0)
    last = np.searchsorted(numbers, high, "right")
    numbers = np.append(0, numbers[first : last + 1])
    if not definition.signed and (definition.at_least or 0) < 0:
        numbers = np.append(-numbers[:0:-1], numbers)
    return numbers * definition.kind.factor


def _three_figures(low: float, high: float) -> Array:
    """Whole decades that enclose the two ends."""
    figures = np.arange(100, 1000)
    powers = range(math.floor(math.log10(low)) - 3, math.floor(math.log10(high)) - 1)
    # Dividing gives the float nearest to 0.123, and multiplying by 0.001 may not.
    return np.concatenate([figures * 10.0**power if power >= 0 else figures / 10.0**-power for power in powers])
