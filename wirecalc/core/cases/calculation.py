"""A calculation: its inputs, the plan that a method writes for them, and its worked examples."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from importlib import import_module
from typing import Any, ClassVar

from ..formulas.redefining import forget_plans, succeed
from ..plans.drawing import Panel
from ..plans.items import Range, Refusal
from ..plans.plan import Plan
from ..plans.remarks import message, warning
from ..values.bare import Value
from ..values.errors import InputError, quoted, reason
from ..values.hints import either, suggestion
from ..values.inputs import Choice, Input, not_given
from ..values.language import Message, joined, say
from ..values.names import meant
from .outcome import holds
from .sheet import Sheet

MISSING = "missing. {meaning}: {kind}."
DEFINED: dict[str, "Calculation"] = {}  # the latest of each name


@dataclass(frozen=True)
class Source:
    citation: str
    not_covered: Sequence[str] = ()


class Calculation:
    """Call it with keywords to get a Sheet."""

    # The package plugs these in, so that no view imports a method.
    find: ClassVar[Callable[[str], "Calculation"]]
    shipped: ClassVar[Callable[[], Mapping[str, "Calculation"]]]

    def __init__(
        self,
        procedure: Callable[[Plan], None],
        name: str,
        title: str,
        source: Source,
        inputs: Sequence[Input],
        examples: Mapping[str, Mapping[str, Any]],
        drawing: Callable[[Mapping[str, Value]], list[Panel]] | None,
    ) -> None:
        self.name, self.title, self.source, self.examples, self.drawing = name, title, source, examples, drawing
        self.inputs = {i.name: i for i in inputs}
        self._procedure = procedure
        self._choices = [i for i in inputs if isinstance(i, Choice)]
        self._required = [i.name for i in inputs if i.required]
        self._plan = lru_cache(maxsize=512)(self._write_plan)
        DEFINED[name] = self
        forget_plans.append(self._plan.cache_clear)
        # For help() and Shift+Tab.
        self.__doc__ = "\n".join([title, "", *(f"{i.name}: {i.meaning} ({i.expected})" for i in inputs)])
        self.__signature__ = inspect.Signature(
            [
                inspect.Parameter(
                    i.name, inspect.Parameter.KEYWORD_ONLY, default=inspect.Parameter.empty if i.required else i.default
                )
                for i in inputs
            ]
        )
        succeed(self, procedure, name, object())

    def __reduce__(self) -> tuple[Any, ...]:
        return _defined, (self._procedure.__module__, self.name)

    def __call__(self, /, *unnamed: Any, **inputs: Any) -> Sheet:
        if unnamed:
            raise InputError({self.name: f"give every input by name, as in {next(iter(self.inputs))}=..."})
        return self.sheet(*self.read(inputs))

    def __repr__(self) -> str:
        return f"<{self.name}: {self.title}>"

    def example(self, name: str = "") -> Sheet:
        """A worked example; the first if none is named."""
        name = name or next(iter(self.examples), "")
        if name not in self.examples:
            raise InputError(
                {
                    "example": say(
                        "{value} is not one of {options}.", value=quoted(name), options=", ".join(self.examples)
                    )
                }
            )
        return self(**self.examples[name])

    def named(self, inputs: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, str]]:
        """The values under their inputs' own names, and what is wrong with the other names."""
        named, problems = {}, dict[str, str]()
        for written, value in inputs.items():
            names = meant(str(written), self.inputs)
            if not names:
                hint = suggestion(str(written), self.inputs)
                problems[written] = say("{calculation} has no such input.{hint}", calculation=self.name, hint=hint)
            elif len(names) > 1:
                problems[written] = say("can mean {names}. Write the one you mean.", names=either(names))
            elif names[0] in named:
                problems[names[0]] = say("is given twice.")
            else:
                named[names[0]] = value
        return named, problems

    def read(self, inputs: Mapping[str, Any]) -> tuple[dict[str, Value], dict[str, str]]:
        """The values that can be read, and what is wrong with the others. None, NaN and a dash mean not given."""
        values, (named, problems) = {}, self.named(inputs)
        for name, value in named.items():
            try:
                if not not_given(value):
                    values[name] = self.inputs[name].read(value)
            except ValueError as error:
                problems[name] = reason(error)
        return values, problems

    def relatives(self) -> list["Calculation"]:
        """The other calculations of its method."""
        method, dot, _ = self.name.partition(".")
        return [other for name, other in DEFINED.items() if dot and name.startswith(method + dot) and other is not self]

    def sheet(
        self, given: Mapping[str, Value], problems: Mapping[str, str] | None = None, doubts: Sequence[Message] = ()
    ) -> Sheet:
        """From values that are already read. Raises one InputError for `problems` and any further ones.

        `doubts` are about where the values came from.
        """
        problems = dict(problems or {})
        plan = self.plan(given, problems)
        if plan:
            values = plan.complete(given) if not problems else plan.defaults | dict(given)
            for refusal in plan.refusals:
                if refusal.condition.names.isdisjoint(problems) and holds(refusal.condition, values):
                    problems.setdefault(refusal.about, _refused(refusal, plan, values))
        if problems or not plan:
            raise InputError(problems)
        return Sheet(self, plan, given, values, doubts)

    def plan(self, given: Mapping[str, Value], problems: dict[str, str]) -> Plan | None:
        """The plan for these inputs, or None if a choice is bad. Adds the missing inputs to `problems`."""
        plan, missing = None, [name for name in self._required if name not in given]
        if not any(i.name in problems or i.name in missing for i in self._choices):
            choices = tuple((i.name, given.get(i.name, i.default or "")) for i in self._choices)
            plan = self._plan(choices, frozenset(given).union(problems.keys() & self.inputs.keys(), missing))
            missing += plan.missing
        for name in missing:
            definition = self.inputs[name]
            problems.setdefault(name, say(MISSING, meaning=definition.meaning, kind=definition.expected))
        return plan

    def _write_plan(self, choices: tuple[tuple[str, str], ...], given: frozenset[str]) -> Plan:
        plan = Plan(self.inputs, dict(choices), given)
        self._procedure(plan)
        plan.finish()
        return plan


def _defined(module: str, name: str) -> Calculation:
    import_module(module)
    return Calculation.find(name)


def _refused(refusal: Refusal, plan: Plan, values: Mapping[str, Value]) -> str:
    """With any slip of the hand that may be behind it."""
    ranges = (c for c in plan.cautions if isinstance(c, Range) and c.basis == "usual")
    slips = [warning(r, plan, values) for r in ranges if r.about in refusal.condition.names and r.raised(values)]
    return joined([message(refusal.text, plan, values), *slips])


def calculation(
    name: str,
    title: str,
    *,
    source: Source,
    inputs: Sequence[Input],
    examples: Mapping[str, Mapping[str, Any]] | None = None,
    drawing: Callable[[Mapping[str, Value]], list[Panel]] | None = None,
) -> Callable[[Callable[[Plan], None]], Calculation]:
    """Define a calculation by a function that writes its plan."""
    return lambda procedure: Calculation(procedure, name, title, source, inputs, examples or {}, drawing)
