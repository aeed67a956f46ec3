"""Runs a plan on the numbers of one case."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from .expression import Expression
from .inputs import Value
from .items import Caution, Criterion, Item, Range, Step
from .language import Message
from .plan import Plan
from .remarks import message, placeholders, warning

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


@dataclass
class Outcome:
    values: dict[str, Value]
    items: list[Item] = field(default_factory=list)  # those that apply
    checks: dict[Item, Check] = field(default_factory=dict)
    warnings: list[Message] = field(default_factory=list)
    doubts: list[Message] = field(default_factory=list)  # those of the warnings that must be justified
    void: set[str] = field(default_factory=set)
    tested: bool = True
    loaded: bool = False

    def value(self, expression: Expression) -> float:
        try:
            return expression.on_floats(self.values)
        except (KeyError, ArithmeticError, ValueError):
            return math.nan

    def applies(self, item: Item) -> bool:
        return item.when is None or holds(item.when, self.values)

    def fails(self, criterion: Criterion) -> bool:
        return criterion in self.checks and not holds(criterion.condition, self.values)

    def utilisation(self, criterion: Criterion) -> float:
        demand, capacity = map(self.value, criterion.condition.parts)
        return demand / capacity if capacity else demand * math.inf

    def where(self, condition: bool, then: Value, otherwise: Value) -> Value:
        return then if condition else otherwise


_NOTHING, _NOT_VERIFIED = Message(""), Message(NOT_VERIFIED)


def run(plan: Plan, inputs: Mapping[str, Value]) -> Outcome:
    outcome = Outcome(dict(inputs))
    values, when, applies, later = outcome.values, None, True, list[Item]()
    for item in plan.items:
        if item.when is not when:
            when = item.when
            applies = when is None or holds(when, values)
        if not applies:
            continue
        if type(item) is Step:
            try:
                value = item.on_floats(values)
            except (ArithmeticError, ValueError, KeyError):
                value = math.nan
            if math.isfinite(value):
                values[item.variable.name] = float(value)
            elif not _may_lack(item, outcome):
                continue
        elif type(item) in (Criterion, Caution, Range):
            later.append(item)
        outcome.items.append(item)
    for item in later:  # afterwards, because a message may quote a later step
        if isinstance(item, Criterion):
            outcome.checks[item] = _judge(item, plan, outcome)
            outcome.loaded |= item.load
        elif isinstance(item, Caution) and item.raised(values):
            outcome.tested &= not item.untested
            if item.about not in outcome.void or type(item) is Caution:
                outcome.warnings.append(text := warning(item, plan, values))
                outcome.doubts += [text] * item.doubt
    for item, check in outcome.checks.items() if outcome.void else ():
        if check.ok and isinstance(item, Criterion) and item.condition.names & outcome.void:
            outcome.checks[item] = replace(check, ok=False, utilisation=None, message=_NOT_VERIFIED, void=True)
    outcome.warnings += [Message(UNUSED, {"name": name}, name) for name in plan.unused if name not in plan.ignored]
    return outcome


def holds(condition: Expression, values: Mapping[str, Value]) -> bool:
    try:
        return bool(condition.on_floats(values))
    except (KeyError, ArithmeticError, ValueError):
        return False


def _may_lack(step: Step, outcome: Outcome) -> bool:
    """Whether having no value is this step's answer. If not, and it had all that it needs, that is a failure."""
    if not step.needs <= outcome.values.keys():
        return False
    if not step.may_lack:
        text = Message(NO_VALUE, {"name": step.variable.symbol})
        outcome.checks[step] = Check(COMPUTABLE, False, None, step.reference, text)
    return step.may_lack


def _judge(criterion: Criterion, plan: Plan, outcome: Outcome) -> Check:
    condition, values, utilisation = criterion.condition, outcome.values, None
    if not values.keys() >= condition.names or not outcome.void.isdisjoint(condition.names):
        outcome.void |= criterion.voids
        return Check(criterion.title, False, None, criterion.reference, _NOT_VERIFIED, void=True)
    ok = holds(condition, values)
    if criterion.rated and outcome.value(condition.parts[1]) > 0:
        utilisation = used if math.isfinite(used := outcome.utilisation(criterion)) else None
    if not ok:
        outcome.void |= criterion.voids
    texts = () if ok else (criterion.failure,) if isinstance(criterion.failure, str) else criterion.failure
    whole = next((text for text in texts if values.keys() >= set(placeholders(text))), texts and texts[-1])
    text = message(whole, plan, values) if whole else _NOTHING
    return Check(criterion.title, ok, utilisation, criterion.reference, text)
