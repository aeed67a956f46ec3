"""The combinations of a case, sorted by limit state. Loads stay together by their combinations' names."""

from collections.abc import Sequence

import numpy as np

from ..plans.limit_states import LimitState, limit_states
from ..plans.written import WrittenPlan
from ..values.bare import Array, Value, Values
from ..values.combinations import Combinations
from ..values.errors import quoted
from ..values.inputs import NO_LOAD
from ..values.language import say


class Loading:
    """The combinations of one limit state. A load with one value has it in all of them."""

    def __init__(self, plan: WrittenPlan, state: LimitState, given: Values) -> None:
        self.plan = plan
        self.state = state
        self.loads: dict[str, Combinations] = {
            name: given[name] for name in state.loads if isinstance(given[name], Combinations)
        }
        always_acts = len(self.loads) < len(state.loads)
        acting = (name for load in self.loads.values() for name, one in load.items() if always_acts or one is not None)
        self.names = list(dict.fromkeys(acting))
        self.values: dict[str, list[Value]] = {
            name: [0.0 if (value := load.get(combination)) is None else value for combination in self.names]
            for name, load in self.loads.items()
        }

    def at(self, place: int) -> dict[str, Value]:
        """The loads of one combination. One that does not act in it is zero."""
        return {name: values[place] for name, values in self.values.items()}

    def stacked(self, dimensions: int) -> dict[str, Array]:
        """Each load as an array with the combinations along a first axis, in front of that many others."""
        stacks = {}
        for name, values in self.values.items():
            if any(map(np.ndim, values)):
                values = list(np.broadcast_arrays(*values))
            stack = np.array(values)
            padding = (1,) * (dimensions + 1 - stack.ndim)
            stacks[name] = stack.reshape(len(values), *padding, *stack.shape[1:])
        return stacks

    def likeliest(self) -> int:
        """The combination in which the first load is largest. It mostly governs, which saves a second run."""
        sizes = [abs(value) if type(value) is float else 0 for value in next(iter(self.values.values()))]
        return sizes.index(max(sizes))

    def problems(self) -> dict[str, str]:
        """A load that lacks a combination may have its name misspelt, and would then act apart from the others."""
        if len(self.state.loads) == 1:
            return {}
        one_has_all = any(load.keys() >= set(self.names) for load in self.loads.values())
        problems: dict[str, str] = {}
        for name, load in self.loads.items():
            definition = self.plan.inputs[name]
            is_needed = definition.required or not definition.possible(0.0)
            for combination in self.names:
                if (is_needed and load.get(combination) is None) or (not one_has_all and combination not in load):
                    text = "has no value in the combination {name}. Loads that act together need the same names."
                    problems.setdefault(name, say(text, name=quoted(combination)))
        return problems


def is_combined(given: Values) -> bool:
    return Combinations in map(type, given.values())


def loadings(plan: WrittenPlan, given: Values) -> list[Loading]:
    found = (Loading(plan, state, given) for state in limit_states(plan))
    return [loading for loading in found if loading.loads]


def at_places(given: Values, found: Sequence[Loading], places: Sequence[int]) -> dict[str, Value]:
    """The given inputs, with the loads of one combination from each limit state."""
    values = dict(given)
    for loading, place in zip(found, places, strict=True):
        values |= loading.at(place)
    return values


def combination_problems(plan: WrittenPlan, given: Values, found: Sequence[Loading]) -> dict[str, str]:
    combined = (name for name, value in given.items() if isinstance(value, Combinations))
    problems: dict[str, str] = {name: say(NO_LOAD) for name in combined if name not in plan.combinable}
    for loading in found:
        problems |= loading.problems()
    return problems
