"""All the words that a method has for describing its calculation. It does so without seeing a number.

It may branch on choices and on which inputs are given. All else is decided when the plan is run, so a sheet and a
sweep cannot take different paths.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from ..formulas.formula import Lookup
from ..formulas.grammar import FormulaError
from ..values.inputs import Choice
from ..values.kinds import kind_of
from ..values.language import as_python, say
from ..values.units import bare
from .draft import Draft
from .drawing import Drawing
from .items import (
    Assumption,
    Caution,
    Change,
    Criterion,
    Dependence,
    Figure,
    Heading,
    Note,
    Range,
    Refusal,
    Specification,
    Step,
    Unchecked,
    Variable,
)
from .remarks import placeholders


class Plan:
    """What the function under `@calculation` is given, and writes its steps, checks and specification on."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._plan = draft.plan

    # What the case is

    def given(self, name: str) -> bool:
        """Whether the user gave this input."""
        return self._plan.inputs[as_python(name)].name in self._plan.given

    def choice(self, name: str) -> str:
        """The option chosen, or "" for an optional choice that is left out."""
        self._plan.used.add(name)
        return self._plan.choices.get(name, "")

    @property
    def variables(self) -> Mapping[str, Variable]:
        """The inputs, and the steps that are written so far, by name."""
        return self._plan.variables

    @property
    def steps(self) -> Mapping[str, Step]:
        """The steps that are written so far, by name."""
        return self._plan.steps

    def default(self, name: str, value: Any) -> None:
        """A default that depends on a choice: a number, a text with its unit, or the name of another input."""
        if value in self._plan.inputs:
            self._plan.same_as[name] = value
        else:
            self._plan.defaults[name] = self._plan.inputs[name].read(value)

    def source_value(self, name: str, value: Any) -> None:
        """What an input with an `unsafe` side is compared with, where that is not its default."""
        self._draft.source_values[name] = self._plan.inputs[name].read(value)

    def ignore(self, *names: str, why: str = "") -> None:
        """Inputs that may go unused in this case, or be clamped by a formula. Any other such input is a doubt.

        `why` says why that is harmless, and is listed among the assumptions where it happens.
        """
        self._plan.ignored |= dict.fromkeys(map(as_python, names), why)

    def depends(self, name: str, *, on: Sequence[str] = (), safe_above: Sequence[str] = ()) -> None:
        """If this input is given, it was declared or found for these inputs or steps, and may not hold for others.

        It stays on the safe side while those in `safe_above` grow. No remedy changes the value itself.
        """
        if self.given(name):
            self._draft.add(Dependence(as_python(name), tuple(on), tuple(safe_above)))

    def refuse(self, about: str, condition: str, text: str) -> None:
        """An InputError where inputs that are possible one by one cannot hold together."""
        expression = self._draft.condition(condition)
        if not expression.names.isdisjoint(self._plan.steps.keys() - self._plan.given):
            raise FormulaError(f"{condition}: a refusal can only look at inputs")
        self._plan.refusals.append(Refusal(about, expression, text))

    def instead(self, name: str, other: str) -> None:
        """`name` stands in place of `other`, and giving both is refused."""
        if self.given(name) and self.given(other):
            self.refuse(name, "0 < 1", say("stands in place of {other}. Give only one of them.", other=other))

    def separately(self, *loads: str) -> None:
        """These loads belong to a limit state of their own, and have their own governing combination.

        All other loads act together, and stay together by the names of their combinations.
        """
        self._plan.separate.update(self._plan.inputs[as_python(name)].name for name in loads)

    # The hand calculation

    @property
    def subtitle(self) -> str:
        """What follows the calculation's title in brackets, such as the edition of a code."""
        return self._plan.subtitle

    @subtitle.setter
    def subtitle(self, text: str) -> None:
        self._plan.subtitle = text

    def heading(self, text: str) -> None:
        """A heading. It is left out if nothing under it applies."""
        self._draft.add(Heading(text))

    def note(self, text: str) -> None:
        """A sentence between the steps."""
        self._draft.add(Note(text))

    def draw(self, name: str, panels: Drawing) -> None:
        """A figure, made from the case's values. It is left out if one that it needs must not be used."""
        self._draft.add(Figure(name, panels))

    def step(
        self,
        definition: Lookup,
        name: str = "",
        /,
        *,
        meaning: str = "",
        reference: str = "",
        symbol: str = "",
        none: str = "",
        **on: str,
    ) -> None:
        """Apply a formula or a lookup. Its arguments are the quantities of the same names, unless `on` names others.

        If the user gave an input of the step's name, that stands in its place. If the input has an `unsafe` side, it is
        held against the formula wherever that can be calculated. `none` says what it means when a lookup has no value.
        """
        name = as_python(name or definition.name)
        meaning = meaning or definition.description
        variable = Variable(name, definition.kind, meaning, symbol or name, definition.rounding)
        if name in self._plan.given:
            if self._plan.inputs[name].unsafe and self._draft.can_calculate(definition, on):
                compared = {"meaning": "The source's value, for comparison", "symbol": f"{variable.symbol}_ref"}
                self.step(definition, f"{name}_ref", reference=reference, **compared, **on)
                self._draft.source_values[name] = f"{name}_ref"
            self._draft.add_given(variable)
            return
        step = self._draft.add_formula(variable, definition, reference or definition.reference, on)
        if none:
            step.may_lack = True
            self._plan.lacking[name] = none

    def constant(self, name: str, annotation: Any, value: Any, reference: str, meaning: str, symbol: str = "") -> None:
        """A number that the source fixes for this case, such as 1.2 or "4.5 kN"."""
        name = as_python(name)
        variable = Variable(name, kind_of(annotation), meaning, symbol or name)
        number = bare(value, variable.kind)
        if name in self._plan.given:
            self._draft.source_values[name] = number
            self._draft.add_given(variable)
        else:
            self._draft.add_constant(variable, number, reference)

    @contextmanager
    def when(self, condition: str, text: str = "") -> Iterator[None]:
        """What is added inside applies only where the condition holds. With a text, the condition is printed."""
        outside = self._draft.conditions
        self._draft.narrow([*outside, condition])
        if text:
            self._draft.add(Note(text, self._draft.comparison(condition)))
        yield
        self._draft.narrow(outside)

    # The verdict

    def check(
        self,
        title: str,
        condition: str,
        reference: str,
        failure: str | tuple[str, ...],
        *,
        voids: Sequence[str] = (),
        mode: str = "",
        load: bool = True,
    ) -> None:
        """Demand <= capacity, with its utilisation. If it fails, `voids` and what follows from them are unusable.

        Say `load=False` if the demand does not come from a load, so that this check alone cannot make a sheet hold.
        """
        expression = self._draft.comparison(condition)
        if expression.relations not in (["Lt"], ["LtE"]):
            raise FormulaError(f"{condition}: write a check as demand <= capacity, or use require")
        self._draft.add(
            Criterion(title, expression, reference, failure, frozenset(voids), mode or title, rated=True, load=load)
        )

    def require(
        self, title: str, condition: str, reference: str, failure: str, *, voids: Sequence[str] = (), stop: bool = False
    ) -> None:
        """A check without a utilisation. With `stop`, a failure ends the calculation, or the `when` it stands in."""
        expression = self._draft.comparison(condition)
        self._draft.add(Criterion(title, expression, reference, failure, frozenset(voids), title, routine=stop))
        if stop:
            self._draft.narrow([*self._draft.conditions, condition])

    def fits(self, condition: str, failure: str) -> None:
        """The parts must fit. The case fails unless the condition holds, and nothing is said while it does."""
        expression = self._draft.comparison(condition)
        title = "The parts fit"
        self._draft.add(Criterion(title, expression, "Geometry", failure, frozenset(), title, quiet=True))

    def fail(self, title: str, reference: str, failure: str, *, voids: Sequence[str] = ()) -> None:
        """A check that this case fails whatever its numbers."""
        self.require(title, "1 < 0", reference, failure, voids=voids)

    def warn(self, condition: str, text: str, *, about: str = "", untested: bool = False) -> None:
        """A warning where the condition holds, or always if it is "". `about` is the input to show it beside.

        A case that is `untested` is also doubtful.
        """
        self._draft.add(Caution(text, about, untested=untested, doubt=untested), condition)

    def doubt(self, condition: str, text: str, *, about: str = "") -> None:
        """A warning that the engineer must justify."""
        self._draft.add(Caution(text, about, untested=False, doubt=True), condition)

    def tested(self, name: str, low: Any, high: Any, source: str) -> None:
        """A doubt outside this range. Nothing is said of an optional input that has no value."""
        name = as_python(name)
        if self._plan.has_value(name):
            self._plan.used.add(name)
            low, high = (bare(end, self._plan.variables[name].kind) for end in (low, high))
            self._draft.add(Range(source, name, untested=True, doubt=True, low=low, high=high, basis="tests"))

    def not_checked(self, about: str, text: str, *, by: str = "The designer") -> None:
        """A check that the source demands, unless the input `about` is given. `by` says who must then make it.

        A last sentence that starts with "Give" says what would make the check. A document leaves that out.
        """
        if not about or not self.given(about):
            self._draft.add(Unchecked(text, about, by))

    def specify(self, text: str, *also: str, **limits: tuple[Any, Any]) -> None:
        """A line for the drawing. It is left out if one of its values is missing or must not be used.

        Whatever is built within the lines must hold. A line states the inputs that it quotes, and `also` those that
        its words give. `limits` has the ends of an input that may vary, as in f_ck=("f_ck", "60 MPa"), with None for
        an open end. Inputs that no line states are listed with their values in a last line.
        """
        names = frozenset(map(as_python, (*placeholders(text), *also, *limits)))
        end = self._draft.end
        ends = {name: (end(name, low), end(name, high)) for name, (low, high) in limits.items()}
        self._draft.add(Specification(text, names, ends))

    def assume(self, text: str) -> None:
        """An assumption, which is listed after the hand calculation."""
        self._draft.add(Assumption(text))

    # What a remedy may do

    def may_change(self, name: str, values: Iterable[Any]) -> None:
        """The values that can be ordered: numbers in the input's unit, or options of a choice."""
        definition = self._plan.inputs[as_python(name)]
        read = definition.read if isinstance(definition, Choice) else definition.kind.bare
        self._plan.changes.append(Change(tuple({definition.name: read(value)} for value in values)))

    def may_grow(self, names: Sequence[str], by: Iterable[float], label: str = "") -> None:
        """Inputs that grow together, by one of these amounts in their unit. `label` introduces such a remedy."""
        options = tuple({name: self._plan.inputs[name].kind.bare(amount) for name in names} for amount in by)
        self._plan.changes.append(Change(options, label, relative=True))

    def may_choose(self, label: str, *options: Mapping[str, Any]) -> None:
        """Sets of inputs that go together, the plainest first.

        The first input of a set says what it is. A set is not tried if the case has that value already.
        """
        inputs = self._plan.inputs
        read = tuple({name: inputs[name].read(value) for name, value in option.items()} for option in options)
        self._plan.changes.append(Change(read, label))

    # The summary

    def results(self, *names: str, added: bool = False) -> None:
        """The key results, in the order to show them. Those `added` since a release go last in a schedule."""
        for name in map(as_python, names):
            if name not in self._plan.key_results:
                self._plan.key_results.append(name)
            if added:
                self._plan.last_columns.add(name)

    def in_schedule(self, **titles: str) -> None:
        """The columns of this calculation in a schedule of joints, as in h="Height". They default to key results."""
        self._plan.scheduled |= titles

    def typed_by(self, *names: str) -> None:
        """Joints that agree in these inputs are one type in a document, unless the user has named their types."""
        self._plan.typed_by += map(as_python, names)

    def set_out(self, panels: Drawing) -> None:
        """A small drawing for the factory, which a document shows once for all the joints that it is true of."""
        self._plan.setting_out = panels

    def lacks(self, name: str, annotation: Any, meaning: str, why: str) -> None:
        """Say why a result has no value: it has no step, or its step stands in a `when` that may not hold."""
        self._plan.variables.setdefault(name, Variable(name, kind_of(annotation), meaning, name))
        self._plan.lacking[name] = why

    def governed_by(self, name: str) -> None:
        """The step whose winning candidate is the governing mode. Its formula names the candidates in `modes`."""
        name = as_python(name)
        if not self._plan.steps[name].modes:
            raise FormulaError(f"{name} has no modes")
        self._plan.governing = name
