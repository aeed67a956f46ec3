"""Tries many neighbours of a case at once."""

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from ..values.bare import Value
from ..values.inputs import Input
from ..values.kinds import COUNT
from .arrays import Batch
from .status import ACCEPTABLE

if TYPE_CHECKING:
    from .calculation import Calculation


class Trial:
    """The case `given`, with an array of values for some of its numbers. Use it inside np.errstate."""

    def __init__(self, calculation: "Calculation", given: Mapping[str, Value], arrays: Mapping[str, Any]) -> None:
        self.problems: dict[str, str] = {}
        self.size = max(map(len, arrays.values()), default=1)
        if (plan := calculation.plan({**given, **arrays}, self.problems)) and not self.problems:
            self.batch = Batch(plan, plan.complete({**given, **arrays}))
            self.possible = self.batch.possible()
            for name, values in arrays.items():
                definition = calculation.inputs[name]
                self.possible = self.possible & definition.possible(values / definition.kind.factor)

    def each(self, values: Any) -> Any:
        return np.broadcast_to(values, self.size)

    def mended(self) -> Any:
        return self.each(False if self.problems else self.possible & np.isin(self.batch.status(), ACCEPTABLE))

    def ok(self) -> Any:
        return self.each(False if self.problems else self.possible & self.batch.ok())


def lattice(definition: Input, value: float) -> Any:
    """Every number of three figures, or whole number, from just below the usual range to just above. In N and mm."""
    size = abs(value) / definition.kind.factor or 1
    low, high = definition.usual or (size / 1000, size * 1000)
    low = low or high / 1000
    powers = range(math.floor(math.log10(low)) - 3, math.floor(math.log10(high)) - 1)
    figures = np.arange(100, 1000)
    numbers = np.concatenate([figures * 10.0**power if power >= 0 else figures / 10.0**-power for power in powers])
    if definition.kind is COUNT:
        numbers = np.union1d(numbers[numbers % 1 == 0], [math.ceil(high) + 1])
    numbers = numbers[max(np.searchsorted(numbers, low) - 1, 0) : np.searchsorted(numbers, high, "right") + 1]
    negative: Any = -numbers[::-1] if not definition.signed and (definition.at_least or 0) < 0 else []
    return np.concatenate([negative, [0], numbers]) * definition.kind.factor
