"""Runs a plan on the numbers of one case."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from ..formulas.expression import Expression
from ..plans.items import Caution, Criterion, Item, Range, Step
from ..plans.plan import Plan
from ..plans.remarks import message, placeholders, warning
from ..values.inputs import Value
from ..values.language import Message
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
    message: Message  # why it fails; empty when it holds
    void: bool = False  # rests on a result that another failure has made unusable


_NOTHING, _NOT_VERIFIED = Message(""), Message(NOT_VERIFIED)
_JUDGED = {Criterion, Caution, Range}


class Outcome(Cases):
    """The values, and the verdict in words. `doubts` are those of the warnings that must be justified."""

    nowhere = False

    def __init__(self, plan: Plan, inputs: Mapping[str, Value], doubts: Iterable[Message] = ()) -> None:
        self.plan, self.values = plan, dict(inputs)
        self.items: list[Item] = []  # those that apply
        self.checks: dict[Item, Check] = {}
        self.void: set[str] = set()
        self.warnings, self.doubts = list(doubts), list(doubts)
        self._raised = [(Caution(doubt, "", False, True), True) for doubt in self.doubts]
        self._stuck: list[tuple[Step, bool]] = []
        self._held: dict[Expression, bool] = {}
        self._judge(self._calculate())
        self.warnings += [Message(UNUSED, {"name": name}, name) for name in plan.unused if name not in plan.ignored]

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
        return self._stuck

    def raised(self) -> list[tuple[Caution, bool]]:
        return self._raised

    def utilisation(self, criterion: Criterion) -> float:
        demand, capacity = map(self.value, criterion.condition.parts)
        return demand / capacity if capacity else demand * math.inf

    def where(self, condition: bool, then: Value, otherwise: Value) -> Value:
        return then if condition else otherwise

    def _calculate(self) -> list[Item]:
        """Returns the checks and cautions that apply. They wait, because a message may quote a later step."""
        values, when, applies, later = self.values, None, True, list[Item]()
        for item in self.plan.items:
            if item.when is not when:
                when, applies = item.when, self.applies(item)
            if not applies:
                continue
            if type(item) is Step:
                try:
                    value = item.on_floats(values)
                except (ArithmeticError, ValueError, KeyError):
                    value = math.nan
                if math.isfinite(value):
                    values[item.variable.name] = float(value)
                elif not item.needs <= values.keys():
                    continue
                elif not item.may_lack:
                    self._stuck.append((item, True))
                    text = Message(NO_VALUE, {"name": item.variable.symbol})
                    self.checks[item] = Check(COMPUTABLE, False, None, item.reference, text)
                    continue
            elif type(item) in _JUDGED:
                later.append(item)
            self.items.append(item)
        return later

    def _judge(self, items: list[Item]) -> None:
        for item in items:
            if isinstance(item, Criterion):
                self.checks[item] = check = self._check(item)
                if not check.ok and self.voids(item):
                    self.void |= item.voids
            elif isinstance(item, Caution) and item.raised(self.values):
                self._raised.append((item, True))
                if item.about not in self.void or type(item) is Caution:
                    self.warnings.append(text := warning(item, self.plan, self.values))
                    self.doubts += [text] * item.doubt
        for item, check in self.checks.items() if self.void else ():
            if check.ok and isinstance(item, Criterion) and item.condition.names & self.void:  # by a later check
                self.checks[item] = _unverified(item)

    def _check(self, criterion: Criterion) -> Check:
        condition, values, utilisation = criterion.condition, self.values, None
        if not values.keys() >= condition.names or (self.void and self.unfounded(criterion)):
            return _unverified(criterion)
        if criterion.rated and self.value(condition.parts[1]) > 0:
            utilisation = used if math.isfinite(used := self.utilisation(criterion)) else None
        if self.holds(condition):
            return _passed(criterion.title, utilisation, criterion.reference)
        texts = (criterion.failure,) if isinstance(criterion.failure, str) else criterion.failure
        whole = next((text for text in texts if values.keys() >= set(placeholders(text))), texts[-1])
        return Check(criterion.title, False, utilisation, criterion.reference, message(whole, self.plan, values))


def holds(condition: Expression, values: Mapping[str, Value]) -> bool:
    try:
        return bool(condition.on_floats(values))
    except (KeyError, ArithmeticError, ValueError):
        return False


@lru_cache(maxsize=256)  # most are the same from row to row of a schedule
def _passed(title: str, utilisation: float | None, reference: str) -> Check:
    return Check(title, True, utilisation, reference, _NOTHING)


def _unverified(criterion: Criterion) -> Check:
    return Check(criterion.title, False, None, criterion.reference, _NOT_VERIFIED, void=True)
