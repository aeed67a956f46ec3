"""Reads the options of a design, and combines them in chunks that can be calculated as arrays."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from ...core.cases.definition import Definition, Typed
from ...core.cases.loading import is_combined
from ...core.values.bare import Array, Indices, Value, Values
from ...core.values.errors import InputError
from ...core.values.inputs import Choice
from .grid import CHUNK, Column, read_axes
from .sweeps import heading, whole


class Group(NamedTuple):
    """The alternatives of one option that make the same choices and give the same inputs, and so share a plan."""

    places: Indices  # This says which of the option's alternatives they are.
    fixed: Values  # They have these in common. None takes an input away.
    arrays: Mapping[str, Array]  # These have a number for each of them.


class Option(NamedTuple):
    """One argument of `design`, which becomes one column of its table."""

    title: str
    labels: Column  # This is what the column shows for each alternative.
    groups: list[Group]

    def inputs(self) -> list[str]:
        """The names of the inputs that it varies, once for each group."""
        return [name for group in self.groups for name in (*group.fixed, *group.arrays)]


class Chunk(NamedTuple):
    """Combinations that share a plan."""

    places: list[Indices]  # For each option, this has the alternative that each combination takes.
    given: Values
    arrays: Mapping[str, Array]

    def inputs(self, i: int) -> Values:
        """All the inputs of one combination."""
        return {**self.given, **{name: float(values[i]) for name, values in self.arrays.items()}}


def read_options(calculation: Definition, typed: Typed) -> list[Option]:
    options = [
        _named_sets(calculation, title, option)
        if isinstance(option, Mapping)
        else _one_input(calculation, title, option)
        for title, option in typed.items()
    ]
    counts = Counter(name for option in options for name in set(option.inputs()))
    if twice := [name for name, count in counts.items() if count > 1]:
        raise InputError(dict.fromkeys(sorted(twice), "is varied by two of the options."))
    return options


def chunks(given: Values, options: Sequence[Option]) -> Iterator[Chunk]:
    """Every combination of the options, each laid over the inputs that are `given`."""
    for groups in product(*(option.groups for option in options)):
        merged = dict(given)
        for group in groups:
            merged.update(group.fixed)
        shared = {name: value for name, value in merged.items() if value is not None}
        shape = [len(group.places) for group in groups]
        size = math.prod(shape)
        for start in range(0, size, CHUNK):
            picks = np.unravel_index(np.arange(start, min(start + CHUNK, size)), shape)
            places = []
            arrays = {}
            for group, pick in zip(groups, picks, strict=True):
                places.append(group.places[pick])
                arrays.update({name: values[pick] for name, values in group.arrays.items()})
            yield Chunk(places, shared, arrays)


def _one_input(calculation: Definition, written: str, values: object) -> Option:
    [(name, axis)] = read_axes(calculation, {written: values}).items()
    definition = calculation.inputs[name]
    if isinstance(definition, Choice):
        groups = _grouped([{name: value} for value in axis.tolist()])
    else:
        groups = [Group(np.arange(len(axis)), fixed={}, arrays={name: axis * definition.kind.factor})]
    return Option(heading(name, definition.kind), whole(axis, definition.kind), groups)


def _named_sets(calculation: Definition, title: str, sets: Mapping[str, Typed]) -> Option:
    if not sets or not all(isinstance(inputs, Mapping) for inputs in sets.values()):
        raise InputError({title: 'expected named sets of inputs, as in {"single": {"n_wire": 1}}.'})
    alternatives = []
    for label, inputs in sets.items():
        values, problems = calculation.read(inputs)
        if problems:
            raise InputError({f"{title}, {label}, {name}": text for name, text in problems.items()})
        if is_combined(values):
            raise InputError({f"{title}, {label}": "an option takes one value of a load, and no combinations."})
        named, _ = calculation.named(inputs)
        alternatives.append({name: values.get(name) for name in named})  # A name without a value is taken away.
    return Option(title, np.array(list(sets), object), _grouped(alternatives))


def _grouped(alternatives: Sequence[Values]) -> list[Group]:
    """Alternatives go together if they differ only in the values of their numbers."""
    places_by_shape: dict[frozenset[tuple[str, Value]], list[int]] = {}
    for place, inputs in enumerate(alternatives):
        shape = frozenset((name, 1.0 if type(value) is float else value) for name, value in inputs.items())
        places_by_shape.setdefault(shape, []).append(place)
    groups = []
    for shape, places in places_by_shape.items():
        fixed = {name: value for name, value in shape if type(value) is not float}
        numbers = [name for name, _ in shape if name not in fixed]
        arrays = {name: np.array([alternatives[place][name] for place in places]) for name in numbers}
        groups.append(Group(np.array(places), fixed, arrays))
    return groups
