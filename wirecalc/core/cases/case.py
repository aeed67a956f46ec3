"""One case with its verdict. `Sheet` adds the advice and the ways to show it."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from types import MappingProxyType
from typing import Any, NamedTuple, Self

from ..plans.items import Unchecked
from ..plans.remarks import message
from ..plans.written import WrittenPlan
from ..values.bare import Value, Values
from ..values.combinations import Combinations
from ..values.errors import InputError
from ..values.language import Message
from .definition import Definition
from .envelope import Combination, Envelope, Start
from .loading import is_combined
from .outcome import Check, Outcome
from .specification import specification
from .status import Status

SIZE_IS_USED = "`{name}` is given as {value}. The direction makes no difference, so its size is used."


class Order(NamedTuple):
    """The arguments of `Case.of`, for one of many cases."""

    calculation: Definition
    given: Values
    problems: Mapping[str, str]
    doubts: Sequence[Message]
    inherited: frozenset[str]
    types: Mapping[str, Values]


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
        _envelope: Envelope | None = None,
    ) -> None:
        self.calculation = calculation
        self.plan = plan
        self.given: Values = MappingProxyType(_in_order(calculation, given))
        self.inherited = frozenset(inherited)
        if is_combined(given):
            self.outcome: Outcome = _envelope or Envelope.of_each([Start(plan, self.given, doubts, self.inherited)])[0]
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

    @classmethod
    def of_each(cls, orders: Sequence[Order]) -> list[Self | InputError]:
        """The same for many cases, and quicker where they have combinations. An error stands in its case's place."""
        cases: dict[int, Self | InputError] = {}
        starts = {}
        for place, order in enumerate(orders):
            try:
                if is_combined(order.given):
                    plan, _ = order.calculation.accept(order.given, order.problems)
                    given = _in_order(order.calculation, order.given)
                    starts[place] = Start(plan, given, order.doubts, order.inherited)
                else:
                    cases[place] = cls.of(*order)
            except InputError as error:
                cases[place] = error
        for place, envelope in zip(starts, Envelope.of_each(list(starts.values())), strict=True):
            calculation, given, _, doubts, inherited, types = orders[place]
            cases[place] = cls(calculation, envelope.plan, given, {}, doubts, inherited, types, envelope)
        return [cases[place] for place in range(len(orders))]

    def neighbour(self, given: Values) -> Self:
        """The same calculation with other values that are already read."""
        return self.of(self.calculation, given, inherited=self.inherited)

    def replace(self, /, **inputs: Any) -> Self:
        """Calculate the case again with some inputs changed. This sheet stays as it is.

        Args:
            **inputs: The inputs to change, by name and with their units. None takes an optional input away.

        Returns:
            A new sheet.

        Examples:
            >>> from wirecalc import bulletin
            >>> wall = bulletin.wall.example()
            >>> wall["n_box"], wall.replace(v_Ed="30 kN/m")["n_box"]
            (11, 7)
        """
        values, problems = self.calculation.read(inputs)
        changed, _ = self.calculation.named(inputs)
        kept = {name: value for name, value in self.given.items() if name not in changed}
        return self.of(self.calculation, kept | values, problems, inherited=self.inherited - changed.keys())

    @property
    def ok(self) -> bool:
        """Whether no check fails. `status` says whether that is enough.

        Examples:
            >>> from wirecalc import bulletin
            >>> bulletin.wall.example().replace(n_box=5).ok
            False
        """
        return self.verdict.ok

    @property
    def status(self) -> str:
        """The verdict, which is the first that applies of "fails", "doubtful", "unloaded" and "holds".

        A doubtful case has `doubts` that the engineer must justify. In an unloaded one, no load was checked.

        Examples:
            >>> from wirecalc import bulletin
            >>> bulletin.wall.example().status
            'holds'
        """
        return self.verdict.word

    @property
    def checks(self) -> list[Check]:
        """Every check that was made, each with its `title`, `ok`, `utilisation`, `reference` and `message`.

        Examples:
            >>> from wirecalc import bulletin
            >>> check = bulletin.wall.example().checks[0]
            >>> check.title, check.ok
            ('Prerequisite 2: the mortar fails before the wire', True)
        """
        return list(self.outcome.checks.values())

    @property
    def failures(self) -> list[Check]:
        """The failed checks, without those that only follow from another.

        Examples:
            >>> from wirecalc import bulletin
            >>> [check.title for check in bulletin.wall.example().replace(n_box=5).failures]
            ['Shear, ultimate limit state']
        """
        failed = [check for check in self.checks if not check.ok]
        return [check for check in failed if not check.void] or failed

    @property
    def warnings(self) -> list[Message]:
        """Every warning as a sentence, both the `doubts` and those that leave the status as it is.

        Examples:
            >>> from wirecalc import bulletin
            >>> print(bulletin.wall.example().replace(b_box="90 mm").warnings[0])
            b_box = 90 mm is outside the tested range, 35–80 mm (Appendix A).
        """
        return list(dict.fromkeys(self.outcome.warnings))

    @property
    def doubts(self) -> list[Message]:
        """The warnings that make the case doubtful, and that the engineer must justify.

        Examples:
            >>> from wirecalc import bulletin
            >>> print(bulletin.wall.example().replace(b_box="90 mm").doubts[0])
            b_box = 90 mm is outside the tested range, 35–80 mm (Appendix A).
        """
        return list(dict.fromkeys(self.outcome.doubts))

    @property
    def unchecked(self) -> list[Message]:
        """The checks that the source demands and that were not made. `about` is the input that would make each.

        Examples:
            >>> from wirecalc import bulletin
            >>> print(bulletin.wall.example().unchecked[0])
            Prerequisite 1: the mortar's aggregate. Give d_max.
        """
        items = (item for item in self.outcome.items if type(item) is Unchecked)
        return [message(item.text, self.plan, self.values, item.about) for item in items]

    @property
    def specification(self) -> list[Message]:
        """What the factory and the site must keep to, as lines for a drawing.

        Examples:
            >>> from wirecalc import bulletin
            >>> print(bulletin.wall.example().specification[0])
            11 single boxes in each element, in a joint 3600 mm high.
        """
        return specification(self.outcome, self.ok)

    @property
    def utilisation(self) -> float | None:
        """The highest utilisation of all the checks, where 1 is the limit.

        It is None if a check fails without a utilisation, so that no failure looks low.

        Examples:
            >>> from wirecalc import bulletin
            >>> round(bulletin.wall.example().utilisation, 2)
            0.94
        """
        if not self.ok and any(check.utilisation is None for check in self.failures):
            return None
        check = self.outcome.most_used()
        return check.utilisation if check else None

    @property
    def load_utilisation(self) -> float | None:
        """The highest utilisation of the checks on loads. It is None if there is none, or a failure made one void.

        Examples:
            >>> from wirecalc import bulletin
            >>> round(bulletin.wall.example().replace(n_box=11, v_Ed="25 kN/m").load_utilisation, 2)
            0.47
        """
        check = self.outcome.most_loaded()
        return check.utilisation if check else None

    @property
    def governing(self) -> dict[str, str]:
        """For each load that was given as combinations, the name of the one that the hand calculation is for.

        Examples:
            >>> from wirecalc import bulletin
            >>> wall = bulletin.wall.example().replace(v_Ed={"Wind": "48 kN/m", "Accident": "-53 kN/m"})
            >>> wall.governing
            {'v_Ed': 'Accident'}
        """
        return dict(self.outcome.governing)

    @cached_property
    def combinations(self) -> list[Combination]:
        """Each combination with its `name`, its `utilisation` and whether it is `ok`, all for the one design.

        Examples:
            >>> from wirecalc import bulletin
            >>> wall = bulletin.wall.example().replace(v_Ed={"Wind": "48 kN/m", "Accident": "-53 kN/m"})
            >>> [(one.name, round(one.utilisation, 3)) for one in wall.combinations]
            [('Wind', 0.902), ('Accident', 0.996)]
        """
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
        """What governs the capacity, in a few words.

        Examples:
            >>> from wirecalc import bulletin
            >>> bulletin.wall.example().mode
            'Mechanism without a diagonal yield line'
        """
        index, labels = self.outcome.mode()
        return labels[index]

    def usable(self, name: str) -> bool:
        """Say whether a result may be used for design.

        Args:
            name: The name of a result.

        Returns:
            True if it has a value that no failed check has made void.

        Examples:
            >>> from wirecalc import bulletin
            >>> wall = bulletin.wall.example()
            >>> wall.usable("P_Rd"), wall.replace(f_ck="60 MPa").usable("P_Rd")
            (True, False)
        """
        return self.outcome.usable(name)


def _in_order(calculation: Definition, given: Values) -> Values:
    return {name: given[name] for name in calculation.inputs if name in given}


def status_of(case: Case | InputError) -> Status:
    """A table or a project keeps the error in place of a case whose input is bad."""
    return Status.ERROR if isinstance(case, InputError) else case.verdict
