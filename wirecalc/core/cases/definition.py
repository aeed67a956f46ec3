"""What a calculation is before it is run: its inputs, how they are read, and the plan for each set of them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from ..formulas.redefining import forget_plans
from ..plans.draft import Draft
from ..plans.drawing import Drawing
from ..plans.including import MoreInputs
from ..plans.items import Range, Refusal
from ..plans.plan import Plan
from ..plans.remarks import message, warning
from ..plans.texts import named_in
from ..plans.written import WrittenPlan
from ..values.bare import Value, Values
from ..values.combinations import as_pairs
from ..values.errors import FormulaError, InputError, quoted, reason
from ..values.hints import either, suggestion
from ..values.inputs import Choice, Input, not_given
from ..values.language import joined, say
from ..values.names import meant, twins
from ..values.units import magnitude
from .loading import Loading, at_places, combination_problems, is_combined, loadings
from .outcome import holds

MISSING = "missing. {meaning}: {kind}."

Typed = Mapping[str, Any]  # These are inputs as a user wrote them, under any spelling and of any type.


@dataclass(frozen=True)
class Source:
    """Where a calculation comes from. Every report names it.

    Args:
        citation: The publication, by author and title.
        not_covered: Sentences on what the method does not cover at all.
        standards: Sentences on which standards the method works within.

    Examples:
        >>> code = Source("EN 1993-1-1:2005, 6.3.1.", not_covered=["Torsional buckling."])
    """

    citation: str
    not_covered: Sequence[str] = ()
    standards: Sequence[str] = ()


class Definition:
    def __init__(
        self,
        procedure: Callable[[Plan], None],
        name: str,
        title: str,
        source: Source,
        inputs: Sequence[Input],
        examples: Mapping[str, Typed],
        drawing: Drawing | None,
    ) -> None:
        self.name = name
        self.title = title
        self.source = source
        self.inputs = {i.name: i for i in inputs}
        self.examples = examples
        self.drawing = drawing
        self._procedure = procedure
        self._calculated: set[str] = set()
        if not str(procedure.__module__).startswith("wirecalc."):  # Ours include nothing, and must start quickly.
            self._take_on_parts()
        self._twins = twins(self.inputs)
        self._choices = [i for i in self.inputs.values() if isinstance(i, Choice)]
        self._required = [i.name for i in self.inputs.values() if i.required]
        self._plan = lru_cache(maxsize=512)(self._write_plan)
        forget_plans.append(self._plan.cache_clear)

    def __repr__(self) -> str:
        return f"<{self.name}: {self.title}>"

    def named(self, inputs: Typed) -> tuple[dict[str, Any], dict[str, str]]:
        """The values under their inputs' own names, and what is wrong with the other names."""
        named: dict[str, Any] = {}
        problems: dict[str, str] = {}
        for written, value in inputs.items():
            names = self.meant(str(written), value)
            if written in self._calculated:
                problems[written] = say("is calculated by one of this calculation's steps, so it cannot be given.")
            elif not names:
                hint = suggestion(str(written), self.inputs)
                problems[written] = say("{calculation} has no such input.{hint}", calculation=self.name, hint=hint)
            elif len(names) > 1:
                problems[written] = say("can mean {names}. Write the one you mean.", names=either(names))
            elif names[0] in named:
                problems[names[0]] = say("is given twice.")
            else:
                named[names[0]] = value
        return named, problems

    def meant(self, written: str, value: Any) -> list[str]:
        """The inputs that a name can mean. Between two that differ only in letter case, the value's unit decides."""
        names = meant(written, self.inputs)
        twins = self._twins.get(names[0], []) if names else []
        # A line load under V_Ed has always been read as v_Ed. A force under v_Ed is a slip, and is not read as V_Ed.
        if not twins or names == twins[:1]:
            return names
        return [name for name in twins if _suits(value, self.inputs[name])] or (names if len(names) == 1 else twins[:1])

    def read(self, inputs: Typed) -> tuple[dict[str, Value], dict[str, str]]:
        """The values that can be read, and what is wrong with the others. None, NaN and a dash mean not given."""
        named, problems = self.named(inputs)
        values = {}
        for name, value in named.items():
            try:
                if not not_given(value):
                    values[name] = self.inputs[name].read(value)
            except ValueError as error:
                problems[name] = reason(error)
        return values, problems

    def plan(self, given: Values, problems: dict[str, str]) -> WrittenPlan | None:
        """The plan for these inputs, or None if a choice is bad. The missing inputs are added to `problems`."""
        plan = None
        missing = [name for name in self._required if name not in given]
        if not any(i.name in problems or i.name in missing for i in self._choices):
            choices = tuple((i.name, given.get(i.name, i.default or "")) for i in self._choices)
            # A bad or missing input counts as given, so that it does not call for others in its place.
            plan = self._plan(choices, frozenset(given).union(problems.keys() & self.inputs.keys(), missing))
            missing += plan.missing
        for name in missing:
            definition = self.inputs[name]
            problems.setdefault(name, say(MISSING, meaning=definition.meaning, kind=definition.expected))
        return plan

    def accept(self, given: Values, problems: Mapping[str, str]) -> tuple[WrittenPlan, dict[str, Value]]:
        """The plan, and the inputs with their defaults. Raises one InputError for `problems` and any further ones."""
        problems = dict(problems)
        plan = self.plan(given, problems)
        if plan is None:
            raise InputError(problems)
        for names in plan.same_length:
            if len({len(given[name]) for name in names if name in given}) > 1:
                problems.setdefault(names[0], say("must have as many values as {names}.", names=", ".join(names[1:])))
        cases = [given]
        if is_combined(given):
            if problems:
                raise InputError(problems)
            found = loadings(plan, given)
            if problems := combination_problems(plan, given, found):
                raise InputError(problems)
            cases = _to_refuse(plan, given, found)
        for case in cases:
            values = plan.defaults | dict(case) if problems else plan.complete(case)
            for refusal in plan.refusals:
                if refusal.condition.names.isdisjoint(problems) and holds(refusal.condition, values):
                    problems.setdefault(refusal.about, _refused(refusal, plan, values))
        if problems:
            raise InputError(problems)
        return plan, values

    def _write_plan(self, choices: tuple[tuple[str, str], ...], given: frozenset[str]) -> WrittenPlan:
        draft = Draft(self.inputs, dict(choices), given, self.title)
        self._procedure(Plan(draft))
        plan = draft.finish()
        named = named_in(plan) | draft.mentioned
        if unknown := named.keys() - plan.variables.keys():
            # A text may name a step that only other cases come to.
            known = {*plan.variables, *(name for other in self._trials() for name in other.plan.variables)}
            for name in sorted(unknown - known):
                raise FormulaError(f"{quoted(named[name])}: nothing is called {name}.{suggestion(name, known)}")
        return plan

    def _trials(self) -> list[Draft]:
        """Drafts for each option and each optional input. One that cannot be finished is kept as far as it came."""
        choices = [i for i in self.inputs.values() if isinstance(i, Choice)]
        required = frozenset(name for name, i in self.inputs.items() if i.required)
        first = {i.name: str(i.default or next(iter(i.options))) for i in choices}
        options = [first, *(first | {i.name: option} for i in choices for option in i.options)]
        cases = [(chosen, given) for chosen in options for given in (required, frozenset(self.inputs))]
        cases += [(first, required | {name}) for name in self.inputs if name not in required]
        return [self._trial(chosen, given) for chosen, given in cases]

    def _trial(self, choices: Mapping[str, str], given: frozenset[str]) -> Draft:
        draft = Draft(self.inputs, choices, given, self.title)
        try:
            self._procedure(Plan(draft))
        except MoreInputs as more:
            draft.wanted = more.inputs
        except Exception:  # The author meets it in the first real case that comes to it.
            pass
        return draft

    def _take_on_parts(self) -> None:
        """The inputs of what it includes become its own, and so do the limits of their sources."""
        trials = self._trials()
        while wanted := {i.name: i for draft in trials for i in draft.wanted}:
            self.inputs |= wanted
            trials = self._trials()
        self._calculated = {name for draft in trials for name in draft.calculated} - self.inputs.keys()
        for part in {name: part for draft in trials for name, part in draft.included.items()}.values():
            included = say("It includes {title}, from: {source}", title=part.title, source=part.source.citation)
            self.source = Source(
                joined([self.source.citation, included]),
                (*self.source.not_covered, *part.source.not_covered),
                (*self.source.standards, *part.source.standards),
            )


def _suits(value: Any, definition: Input) -> bool:
    try:
        for _, one in as_pairs(value) or [("", value)]:
            if not not_given(one):
                magnitude(one, definition.kind)
                return True
    except ValueError:
        pass
    return False


def _to_refuse(plan: WrittenPlan, given: Values, found: Sequence[Loading]) -> list[Values]:
    """The cases that the refusals must look at: one, and each combination whose loads a refusal names."""
    first = at_places(given, found, [0] * len(found))
    named = {name for refusal in plan.refusals for name in refusal.condition.names}
    concerned = (loading for loading in found if not named.isdisjoint(loading.loads))
    return [first, *(first | loading.at(place) for loading in concerned for place in range(len(loading.names)))]


def _refused(refusal: Refusal, plan: WrittenPlan, values: Values) -> str:
    """The refusal's own text, and any slip of the hand that may be behind it."""
    usual = (caution for caution in plan.cautions if isinstance(caution, Range) and caution.basis == "usual")
    slips = (limits for limits in usual if limits.about in refusal.condition.names and limits.raised(values))
    return joined([message(refusal.text, plan, values), *(warning(limits, plan, values) for limits in slips)])
