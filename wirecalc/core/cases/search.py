"""Tries many neighbours of a case at once."""

import math
from collections.abc import Mapping

import numpy as np

from ..values.bare import Array, Mask, Value, Values
from ..values.inputs import Input
from ..values.kinds import COUNT
from .arrays import Batch
from .definition import Definition
from .status import ACCEPTABLE


class Trial:
    """The case `given`, with an array of values for some of its numbers. Use it inside np.errstate.

    If inputs are missing, `problems` says which, and there is no `batch`.
    """

    def __init__(self, calculation: Definition, given: Values, arrays: Mapping[str, Array]) -> None:
        self.problems: dict[str, str] = {}
        self.size = max(map(len, arrays.values()), default=1)
        inputs = {**given, **arrays}
        plan = calculation.plan(inputs, self.problems)
        if plan and not self.problems:
            self.batch = Batch(plan, plan.complete(inputs))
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

    def ok(self) -> Mask:
        if self.problems:
            return self.each(False)
        return self.each(self.possible & self.batch.ok())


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
