"""Runs a plan on the numbers of one case."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from ..formulas.expression import Expression
from ..plans.items import Caution, Clamp, Criterion, Item, Range, Step
from ..plans.remarks import message, placeholders, warning
from ..plans.written import WrittenPlan
from ..values.bare import Numbers, Truths, Value, Values
from ..values.kinds import Kind
from ..values.language import Message, as_python
from .rules import Cases

NO_VALUE = "The method gives no finite value of `{name}` for these inputs. Check them and their units."
NOT_VERIFIED = "Cannot be verified, because the method does not apply."
UNUSED = "`{name}` is given, but this case does not use it."
COMPUTABLE = "The formulas have a value"


@dataclass(frozen=True)
class Check:
    title: str
    ok: bool
    utilisation: float | None
    reference: str
    message: Message  # This says why it fails, and is empty when it holds.
    void: bool = False  # It rests on a result that another failure has made unusable.
    combination: str = ""  # This is the one that governs the check, if its loads have combinations.


_NOTHING = Message("")
_NOT_VERIFIED = Message(NOT_VERIFIED)
_JUDGED = {Criterion, Caution, Clamp, Range}


class Outcome(Cases):
    """The values, and the verdict in words. `doubts` are those of the warnings that must be justified."""

    nowhere = False

    def __init__(
        self,
        plan: WrittenPlan,
        inputs: Values,
        doubts: Iterable[Message],
        inherited: frozenset[str],
        fixed: Values | None = None,
    ) -> None:
        """The steps in `fixed` are not calculated, but take those values."""
        self.plan = plan
        self.inherited = inherited
        self.values = dict(inputs)
        self.items: list[Item] = []  # Only those that apply to this case are kept.
        self.checks: dict[Item, Check] = {}
        self.printed = self.checks  # These belong to the hand calculation, where another combination's do not.
        self.governing: dict[str, str] = {}
        self.void: set[str] = set()
        self._fixed = fixed or {}
        self.doubts = list(doubts)
        self.warnings = list(self.doubts)
        self._raised = [Caution(doubt, about="", untested=False, doubt=True) for doubt in self.doubts]
        self._stuck: list[Step] = []
        self._held: dict[Expression, bool] = {}
        self._utilisations: dict[Criterion, float] = {}
        self._judge(self._calculate())
        for name in plan.idle:
            self.warnings.append(Message(UNUSED, {"name": name}, name))
            if name in self.overlooked():
                self.doubts.append(self.warnings[-1])

    def value(self, expression: Expression) -> float:
        try:
            return expression.on_floats(self.values)
        except (KeyError, ArithmeticError, ValueError):
            return math.nan

    def holds(self, condition: Expression) -> bool:
        if condition not in self._held:
            self._held[condition] = holds(condition, self.values)
        return self._held[condition]

    def stuck(self) -> list[tuple[Step, bool]]:
        return [(step, True) for step in self._stuck]

    def raised(self) -> list[tuple[Caution, bool]]:
        return [(caution, True) for caution in self._raised]

    def quotient(self, demand: Numbers, capacity: Numbers) -> Numbers:
        return demand / capacity if capacity else demand * math.inf

    def where(self, condition: Truths, then: Value, otherwise: Value) -> Value:
        return then if condition else otherwise

    def not_(self, truths: Truths) -> bool:
        return not truths

    def utilisation(self, criterion: Criterion) -> float:
        if criterion not in self._utilisations:
            self._utilisations[criterion] = float(super().utilisation(criterion))
        return self._utilisations[criterion]

    def usable(self, name: str) -> bool:
        name = as_python(name)
        return name in self.values and name not in self.void

    def most_used(self) -> Check | None:
        """The check with the highest utilisation."""
        place = self.highest_utilisation()[1]
        return self.checks[self.plan.rated[place]] if place >= 0 else None

    def sides(self, check: Check) -> tuple[float, float, Kind]:
        """The demand and the capacity that a check with a utilisation has compared."""
        criterion = next(item for item in self.plan.rated if self.checks.get(item) is check)
        demand, capacity = map(self._source_of(criterion).value, criterion.condition.parts)
        return demand, capacity, criterion.condition.compared

    def _source_of(self, criterion: Criterion) -> "Outcome":
        return self

    def most_loaded(self) -> Check | None:
        """The check of a load with the highest utilisation. There is none if one of them fails without any."""
        checks = [check for item, check in self.checks.items() if isinstance(item, Criterion) and item.load]
        if any(not check.ok and check.utilisation is None for check in checks):
            return None
        return max(checks, key=lambda check: check.utilisation or 0, default=None)

    def _calculate(self) -> list[Item]:
        """Returns the checks and cautions that apply. They wait, because a message may quote a later step."""
        waiting: list[Item] = []
        values = self.values
        when = None
        applies: Truths = True
        for item in self.plan.items:
            if item.when is not when:  # Neighbours mostly share their condition, so it is asked once.
                when = item.when
                applies = when is None or self.holds(when)
            if not applies:
                continue
            if type(item) is Step:
                try:
                    value = item.on_floats(values)
                except (ArithmeticError, ValueError, KeyError):
                    value = math.nan
                if self._fixed:
                    value = self._fixed.get(item.variable.name, value)
                if math.isfinite(value):
                    values[item.variable.name] = float(value)
                elif not self._is_shown_without_value(item):
                    continue
            elif type(item) in _JUDGED:
                if type(item) is Criterion and item.quiet and self.holds(item.condition):
                    continue
                waiting.append(item)
            self.items.append(item)
        return waiting

    def _is_shown_without_value(self, step: Step) -> bool:
        """A step that should have had a value becomes a failure instead."""
        if not step.needs <= self.values.keys():
            return False
        if step.may_lack:
            return True
        self._stuck.append(step)
        why = Message(NO_VALUE, {"name": step.variable.symbol})
        self.checks[step] = Check(COMPUTABLE, False, None, step.reference, why)
        return False

    def _judge(self, items: list[Item]) -> None:
        for item in items:
            if isinstance(item, Criterion):
                self.checks[item] = self._check(item)
                if not self.checks[item].ok and self.voids(item):
                    self.void |= item.voids
            elif isinstance(item, Caution) and item.raised(self.values):
                self._warn(item)
        if self.void:
            self._withdraw_passes()

    def _warn(self, caution: Caution) -> None:
        self._raised.append(caution)
        if isinstance(caution, Range) and caution.about in self.void:
            return  # Its message would quote a number that must not be used.
        text = warning(caution, self.plan, self.values)
        self.warnings.append(text)
        if caution.doubt:
            self.doubts.append(text)

    def _withdraw_passes(self) -> None:
        """A later failure can void what an earlier check has compared."""
        for item, check in self.checks.items():
            if check.ok and isinstance(item, Criterion) and item.condition.names & self.void:
                self.checks[item] = _unverified(item)

    def _check(self, criterion: Criterion) -> Check:
        if not self.values.keys() >= criterion.condition.names or (self.void and self.unfounded(criterion)):
            return _unverified(criterion)
        utilisation = None
        if criterion.rated and math.isfinite(self.utilisation(criterion)):
            utilisation = self.utilisation(criterion)
        if self.holds(criterion.condition):
            return _passed(criterion.title, utilisation, criterion.reference)
        return Check(criterion.title, False, utilisation, criterion.reference, self._why(criterion))

    def _why(self, criterion: Criterion) -> Message:
        texts = (criterion.failure,) if isinstance(criterion.failure, str) else criterion.failure
        whole = (text for text in texts if self.values.keys() >= set(placeholders(text)))
        return message(next(whole, texts[-1]), self.plan, self.values)


def holds(condition: Expression, values: Values) -> bool:
    try:
        return bool(condition.on_floats(values))
    except (KeyError, ArithmeticError, ValueError):
        return False


@lru_cache(maxsize=256)  # Most are the same from row to row of a schedule.
def _passed(title: str, utilisation: float | None, reference: str) -> Check:
    return Check(title, True, utilisation, reference, _NOTHING)


def _unverified(criterion: Criterion) -> Check:
    return Check(criterion.title, False, None, criterion.reference, _NOT_VERIFIED, void=True)
