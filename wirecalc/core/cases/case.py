"""One case with its verdict. `Sheet` adds the advice and the ways to show it."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from types import MappingProxyType
from typing import Any, Self

from ..plans.items import Unchecked
from ..plans.remarks import message
from ..plans.written import WrittenPlan
from ..values.bare import Value, Values
from ..values.combinations import Combinations
from ..values.errors import InputError
from ..values.language import Message
from .definition import Definition
from .envelope import Combination, Envelope
from .loading import is_combined
from .outcome import Check, Outcome
from .specification import specification
from .status import Status

SIZE_IS_USED = "`{name}` is given as {value}. The direction makes no difference, so its size is used."


class Case:
    """`given` is what the user gave, and `values` has every input and result. Both are bare, in N and mm."""

    def __init__(
        self,
        calculation: Definition,
        plan: WrittenPlan,
        given: Values,
        inputs: Values,
        doubts: Sequence[Message] = (),
        inherited: Iterable[str] = (),
        types: Mapping[str, Values] | None = None,
    ) -> None:
        self.calculation = calculation
        self.plan = plan
        self.given: Values = MappingProxyType({name: given[name] for name in calculation.inputs if name in given})
        self.inherited = frozenset(inherited)
        if is_combined(given):
            self.outcome: Outcome = Envelope(plan, self.given, doubts, self.inherited)
        else:
            self.outcome = Outcome(plan, inputs, doubts, self.inherited)
        self.types = types or {}
        self.values: Values = MappingProxyType(self.outcome.values)
        self.verdict: Status = self.outcome.status()
        self._given_doubts = tuple(doubts)
        for name in plan.signed:
            if (value := self.acting(name)) < 0:
                fields = {"name": name, "value": plan.variables[name].text(value, 6)}
                self.outcome.warnings.append(Message(SIZE_IS_USED, fields, name))

    @classmethod
    def of(
        cls,
        calculation: Definition,
        given: Values,
        problems: Mapping[str, str] | None = None,
        doubts: Sequence[Message] = (),
        inherited: Iterable[str] = (),
        types: Mapping[str, Values] | None = None,
    ) -> Self:
        """Calculate values that are already read. Raises one InputError for `problems` and any further ones.

        `doubts` are about where the values came from, and `inherited` names those that come from a shared set.
        `types` are the other sets that could stand in the place of one of those, for a remedy to try.
        """
        plan, inputs = calculation.accept(given, problems or {})
        return cls(calculation, plan, given, inputs, doubts, inherited, types)

    def neighbour(self, given: Values) -> Self:
        """The same calculation with other values that are already read."""
        return self.of(self.calculation, given, inherited=self.inherited)

    def replace(self, /, **inputs: Any) -> Self:
        """A new sheet with these inputs changed. None takes an optional input away."""
        values, problems = self.calculation.read(inputs)
        changed, _ = self.calculation.named(inputs)
        kept = {name: value for name, value in self.given.items() if name not in changed}
        return self.of(self.calculation, kept | values, problems, inherited=self.inherited - changed.keys())

    @property
    def ok(self) -> bool:
        """Whether no check fails. `status` says whether that is enough."""
        return self.verdict.ok

    @property
    def status(self) -> str:
        """The first that applies of "fails", "doubtful", "unloaded" and "holds"."""
        return self.verdict.word

    @property
    def checks(self) -> list[Check]:
        return list(self.outcome.checks.values())

    @property
    def failures(self) -> list[Check]:
        """The failed checks, without those that only follow from another."""
        failed = [check for check in self.checks if not check.ok]
        return [check for check in failed if not check.void] or failed

    @property
    def warnings(self) -> list[Message]:
        return list(dict.fromkeys(self.outcome.warnings))

    @property
    def doubts(self) -> list[Message]:
        """The warnings that the engineer must justify."""
        return list(dict.fromkeys(self.outcome.doubts))

    @property
    def unchecked(self) -> list[Message]:
        """Checks that the source demands and that were not made. `about` is the input that would make each."""
        items = (item for item in self.outcome.items if type(item) is Unchecked)
        return [message(item.text, self.plan, self.values, item.about) for item in items]

    @property
    def specification(self) -> list[Message]:
        """What the factory and the site must keep to, as lines for a drawing."""
        return specification(self.outcome, self.ok)

    @property
    def utilisation(self) -> float | None:
        """The highest of the checks'. None if one fails without a utilisation, so that no failure looks low."""
        if not self.ok and any(check.utilisation is None for check in self.failures):
            return None
        check = self.outcome.most_used()
        return check.utilisation if check else None

    @property
    def load_utilisation(self) -> float | None:
        """The highest utilisation of the checks on loads. None if there is none, or a failure has made one void."""
        check = self.outcome.most_loaded()
        return check.utilisation if check else None

    @property
    def governing(self) -> dict[str, str]:
        """For each load that was given as combinations, the name of the one that the hand calculation is for."""
        return dict(self.outcome.governing)

    @cached_property
    def combinations(self) -> list[Combination]:
        """Each combination with its `name`, its `utilisation` and whether it is `ok`, all for the one design."""
        return self.outcome.combinations() if isinstance(self.outcome, Envelope) else []

    def acting(self, name: str) -> Value:
        """A given input's bare value with its sign. For a load with combinations, it is the governing one's."""
        value = self.given[name]
        return value.get(self.outcome.governing[name]) or 0.0 if isinstance(value, Combinations) else value

    def with_governing(self, name: str, value: Value) -> Value:
        """What to give for this input so that its value changes, and that of every other combination stays."""
        given = self.given.get(name)
        return Combinations(given | {self.outcome.governing[name]: value}) if isinstance(given, Combinations) else value

    @property
    def mode(self) -> str:
        """What governs, in a few words."""
        index, labels = self.outcome.mode()
        return labels[index]

    def usable(self, name: str) -> bool:
        """Whether this result has a value that no failed check has made void."""
        return self.outcome.usable(name)


def status_of(case: Case | InputError) -> Status:
    """A table or a project keeps the error in place of a case whose input is bad."""
    return Status.ERROR if isinstance(case, InputError) else case.verdict
