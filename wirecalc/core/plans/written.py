"""A plan once its method has written it. Sheets and sweeps run this, and the views read it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from ..values.bare import Value, Values
from ..values.inputs import Choice, Input
from ..values.kinds import RATIO, Moment, kind_of
from .drawing import Drawing
from .items import Caution, Change, Criterion, Item, Refusal, Step, Variable


@dataclass(eq=False)
class WrittenPlan:
    """One is shared by all the cases that make the same choices and give the same inputs."""

    inputs: Mapping[str, Input]
    choices: Mapping[str, str]
    given: frozenset[str]
    variables: dict[str, Variable]
    defaults: dict[str, Value]
    same_as: dict[str, str] = field(default_factory=dict)  # Each of these inputs defaults to another.
    used: set[str] = field(default_factory=set)  # These are the inputs that something in the plan reads.
    ignored: dict[str, str] = field(default_factory=dict)  # This says why each may go unused or be clamped.
    items: list[Item] = field(default_factory=list)
    steps: dict[str, Step] = field(default_factory=dict)
    refusals: list[Refusal] = field(default_factory=list)
    changes: list[Change] = field(default_factory=list)
    key_results: list[str] = field(default_factory=list)
    last_columns: set[str] = field(default_factory=set)
    lacking: dict[str, str] = field(default_factory=dict)  # This says why each of these results may have no value.
    separate: set[str] = field(default_factory=set)  # These loads have a limit state of their own.
    scheduled: dict[str, str] = field(default_factory=dict)  # These stand in a schedule of joints, under these titles.
    same_length: list[list[str]] = field(default_factory=list)  # Each group of lists is gone through together.
    typed_by: list[str] = field(default_factory=list)
    setting_out: Drawing | None = None
    governing: str = ""
    subtitle: str = ""

    @cached_property
    def criteria(self) -> list[Criterion]:
        return [item for item in self.items if isinstance(item, Criterion)]

    @cached_property
    def rated(self) -> list[Criterion]:
        """The checks that have a utilisation."""
        return [criterion for criterion in self.criteria if criterion.rated]

    @cached_property
    def cautions(self) -> list[Caution]:
        return [item for item in self.items if isinstance(item, Caution)]

    @cached_property
    def missing(self) -> list[str]:
        """The optional inputs that this plan needs after all."""
        numbers = (name for name, i in self.inputs.items() if name in self.used and not isinstance(i, Choice))
        return [name for name in numbers if not self.has_value(name) and name not in self.lacking]

    @cached_property
    def unused(self) -> list[str]:
        return [name for name in self.inputs if name in self.given and name not in self.used]

    @cached_property
    def idle(self) -> list[str]:
        """The unused inputs for which the plan gives no reason."""
        return [name for name in self.unused if name not in self.ignored]

    @cached_property
    def built(self) -> list[str]:
        """The given inputs that describe what is built. A role that is not stated is inferred."""
        found = []
        for name, i in self.inputs.items():
            is_load = name in self._behind_loads and (i.kind.is_force or i.kind.dimension == kind_of(Moment).dimension)
            is_factor = i.kind is RATIO and not isinstance(i, Choice) and (i.default is not None or i.unsafe)
            if name in self.given and name in self.used and not (i.role or is_load or is_factor):
                found.append(name)
        return found

    @cached_property
    def rivals(self) -> dict[str, list[str]]:
        """For each result that is rounded up or down, the given inputs that could be compared with it."""
        directed = (step.variable for step in self.steps.values() if step.variable.rounding != "nearest")
        given = [name for name in self.given if type(self.inputs[name]) is Input]

        def are_rivals(result: Variable, name: str) -> bool:
            """A limit starts with the letter of what it limits, or stands in a check with it."""
            is_checked = any({result.name, name} <= criterion.condition.names for criterion in self.criteria)
            return self.inputs[name].kind is result.kind and (name[0] == result.name[0] or is_checked)

        found = {result.name: [name for name in given if are_rivals(result, name)] for result in directed}
        return {result: names for result, names in found.items() if names}

    @cached_property
    def signed(self) -> list[str]:
        """The given inputs of which only the size is used."""
        return [name for name, i in self.inputs.items() if i.signed and name in self.given]

    @cached_property
    def loads(self) -> list[str]:
        """The given forces and line loads that the demand of a check follows from."""
        given = (name for name in self.inputs if name in self.given and name in self._behind_loads)
        return [name for name in given if self.variables[name].kind.is_force]

    @cached_property
    def combinable(self) -> list[str]:
        """The given inputs that may have a value for each of several combinations."""
        inputs = (i for name, i in self.inputs.items() if name in self.given and i.may_be_load)
        return [i.name for i in inputs if i.role == "load" or i.name in self._behind_loads]

    @cached_property
    def _behind_loads(self) -> set[str]:
        behind = {name for check in self.criteria if check.load for name in check.condition.parts[0].names}
        for name, step in reversed(self.steps.items()):
            if name in behind:
                behind |= step.names
        return behind

    def has_value(self, name: str) -> bool:
        return name in self.given or name in self.defaults or name in self.same_as or name in self.steps

    def complete(self, given: Values) -> dict[str, Value]:
        """The given inputs with the defaults that this plan uses."""
        values = {name: value for name, value in self.defaults.items() if name in self.used} | dict(given)
        for name, source in self.same_as.items():
            if name in self.used and name not in given:
                values[name] = values[source]
        for name in self.signed:
            values[name] = abs(values[name])
        return values
