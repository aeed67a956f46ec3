"""A calculation: its inputs, the plan that a method writes for them, and its worked examples."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from .drawing import Panel
from .errors import InputError, quoted, suggestion
from .inputs import Choice, Input, Value
from .items import Range, Refusal
from .outcome import holds
from .plan import Plan
from .remarks import message, warning
from .sheet import Sheet


@dataclass(frozen=True)
class Source:
    citation: str
    not_covered: Sequence[str] = ()


class Calculation:
    """Call it with keywords to get a Sheet."""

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
        self._plan = lru_cache(maxsize=256)(self._write_plan)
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
            raise InputError({"example": f"{quoted(name)} is not one of {', '.join(self.examples)}."})
        return self(**self.examples[name])

    def read(self, inputs: Mapping[str, Any]) -> tuple[dict[str, Value], dict[str, str]]:
        """The values that can be read, and what is wrong with the others. None means not given."""
        values, problems = {}, {}
        for name, value in inputs.items():
            if name not in self.inputs:
                problems[name] = f"{self.name} has no such input.{suggestion(name, self.inputs)}"
            elif value is not None:
                try:
                    values[name] = self.inputs[name].read(value)
                except ValueError as error:
                    problems[name] = str(error)
        return values, problems

    def sheet(self, given: Mapping[str, Value], problems: Mapping[str, str] | None = None) -> Sheet:
        """From values that are already read. Raises one InputError for `problems` and any further ones."""
        problems = dict(problems or {})
        plan = self.plan(given, problems)
        if plan:
            values = plan.complete(given) if not problems else plan.defaults | dict(given)
            for refusal in plan.refusals:
                if refusal.condition.names.isdisjoint(problems) and holds(refusal.condition, values):
                    problems.setdefault(refusal.about, _refused(refusal, plan, values))
        if problems or not plan:
            raise InputError(problems)
        return Sheet(self, plan, given, values)

    def plan(self, given: Mapping[str, Value], problems: dict[str, str]) -> Plan | None:
        """The plan for these inputs, or None if a choice is bad. Adds the missing inputs to `problems`."""
        plan, missing = None, [name for name in self._required if name not in given]
        if not any(i.name in problems or i.name in missing for i in self._choices):
            choices = tuple((i.name, given.get(i.name, i.default or "")) for i in self._choices)
            plan = self._plan(choices, frozenset(given).union(problems.keys() & self.inputs.keys(), missing))
            missing += plan.missing
        for name in missing:
            meaning = self.inputs[name].meaning.replace("`", "")
            problems.setdefault(name, f"missing. {meaning}: {self.inputs[name].expected}.")
        return plan

    def _write_plan(self, choices: tuple[tuple[str, str], ...], given: frozenset[str]) -> Plan:
        plan = Plan(self.inputs, dict(choices), given)
        self._procedure(plan)
        plan.finish()
        return plan


def _refused(refusal: Refusal, plan: Plan, values: Mapping[str, Value]) -> str:
    """With any slip of the hand that may be behind it."""
    ranges = (c for c in plan.cautions if isinstance(c, Range) and c.basis == "usual")
    slips = [warning(r, plan, values) for r in ranges if r.about in refusal.condition.names and r.raised(values)]
    return " ".join([message(refusal.text, plan, values), *slips])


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
