"""A method describes its calculation on a Plan, without seeing a number.

It may branch on choices and on which inputs are given. All else is decided when the plan is run, so a sheet and a
sweep cannot take different paths.
"""

import ast
import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property, lru_cache
from typing import Any

from ..formulas import grammar
from ..formulas.expression import Expression
from ..formulas.formula import Formula, Lookup
from ..formulas.grammar import FormulaError
from ..values.bare import Value
from ..values.inputs import Choice, Input
from ..values.kinds import Kind, kind_of
from ..values.language import as_python, say
from ..values.units import magnitude
from .drawing import Panel
from .items import (
    Assumption,
    Caution,
    Change,
    Criterion,
    Figure,
    Heading,
    Item,
    Note,
    Range,
    Refusal,
    Specification,
    Step,
    Unchecked,
    Variable,
)

# Plans of one calculation share most steps, and with them the compiled and typeset forms.
_renamed = lru_cache(maxsize=4096)(lambda expression, names: expression.renamed(dict(names)))


@lru_cache(maxsize=4096)
def _parsed(condition: str, kinds: tuple[tuple[str, Kind], ...]) -> Expression:
    tree = ast.parse(condition, mode="eval").body
    grammar.check_condition(tree, dict(kinds))
    return Expression(tree, dict(kinds))


class Plan:
    def __init__(self, inputs: Mapping[str, Input], choices: Mapping[str, str], given: frozenset[str]) -> None:
        self._inputs, self._choices, self._given = inputs, choices, given
        self._conditions: list[str] = []
        self._when: Expression | None = None
        self._source_values: dict[str, float | str] = {}
        self.variables = {name: Variable(name, i.kind, i.meaning, name) for name, i in inputs.items()}
        self.defaults: dict[str, Value] = {n: i.read(i.default) for n, i in inputs.items() if i.default is not None}
        self.same_as: dict[str, str] = {}
        self.used: set[str] = set()
        self.ignored: set[str] = set()
        self.items: list[Item] = []
        self.steps: dict[str, Step] = {}
        self.refusals: list[Refusal] = []
        self.changes: list[Change] = []
        self.key_results: list[str] = []
        self.last_columns: set[str] = set()
        self.lacking: dict[str, str] = {}
        self.governing = ""
        self.subtitle = ""

    # What the case is

    def given(self, name: str) -> bool:
        """Whether the user gave this input."""
        return self._inputs[as_python(name)].name in self._given

    def choice(self, name: str) -> str:
        """The option chosen, or "" for an optional choice that is left out."""
        self.used.add(name)
        return self._choices.get(name, "")

    def default(self, name: str, value: Any) -> None:
        """A default that depends on a choice: a number, a text with its unit, or the name of another input."""
        if value in self._inputs:
            self.same_as[name] = value
        else:
            self.defaults[name] = self._inputs[name].read(value)

    def source_value(self, name: str, value: Any) -> None:
        """What an input with an `unsafe` side is compared with, where that is not its default."""
        self._source_values[name] = self._inputs[name].read(value)

    def ignore(self, *names: str) -> None:
        """Inputs that this case has no use for, and that need no warning for it."""
        self.ignored.update(names)

    def refuse(self, about: str, condition: str, text: str) -> None:
        """An InputError where inputs that are possible one by one cannot hold together."""
        expression = self._condition(condition)
        if not expression.names.isdisjoint(self.steps.keys() - self._given):
            raise FormulaError(f"{condition}: a refusal can only look at inputs")
        self.refusals.append(Refusal(about, expression, text))

    def instead(self, name: str, other: str) -> None:
        """`name` stands in place of `other`, and giving both is refused."""
        if self.given(name) and self.given(other):
            text = say("stands in place of {other}. Give only one of them.", other=other)
            self.refuse(name, "0 < 1", text)

    # The hand calculation

    def heading(self, text: str) -> None:
        self._add(Heading(text))

    def note(self, text: str) -> None:
        self._add(Note(text))

    def draw(self, name: str, panels: Callable[[Mapping[str, Value]], list[Panel]]) -> None:
        """A figure, made from the case's values. It is left out if one that it needs must not be used."""
        self._add(Figure(name, panels))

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

        If the user gave an input of the step's name, that stands in its place. `none` says what it means when a
        lookup has no value.
        """
        name = as_python(name or definition.name)
        variable = Variable(
            name, definition.kind, meaning or definition.description, symbol or name, definition.rounding
        )
        if name in self._given:
            if self._inputs[name].unsafe:
                self._source_values[name] = own = f"{name}_ref"
                compared = {"meaning": "The source's value, for comparison", "symbol": f"{variable.symbol}_ref"}
                self.step(definition, own, reference=reference, **compared, **on)
            return self._keep_given(variable)
        if unknown := on.keys() - definition.arguments.keys():
            raise FormulaError(f"{definition.name} has no argument {', '.join(unknown)}")
        sources = {argument: as_python(on.get(argument, argument)) for argument in definition.arguments}
        for argument, source in sources.items():
            if source not in self.variables or source == name:
                raise FormulaError(f"{name} needs {source}, which is not an input or an earlier step")
            if self.variables[source].kind.dimension != definition.arguments[argument].dimension:
                raise FormulaError(f"{name}: {source} is not {definition.arguments[argument].name}")

        def look_up(values: Mapping[str, Any]) -> Any:
            return definition.function(*[values[source] for source in sources.values()])

        step = Step(
            variable, reference or definition.reference, frozenset(sources.values()), look_up, look_up, definition
        )
        if isinstance(definition, Formula):
            step.expression = expression = _renamed(definition.expression, tuple(sources.items()))
            step.on_floats, step.on_arrays = expression.on_floats, expression.on_arrays
        if none:
            step.may_lack, self.lacking[name] = True, none
        self._add_step(step)

    def constant(self, name: str, annotation: Any, value: Any, reference: str, meaning: str, symbol: str = "") -> None:
        """A number that the source fixes for this case, such as 1.2 or "4.5 kN"."""
        variable = Variable(name := as_python(name), kind_of(annotation), meaning, symbol or name)
        number = magnitude(value, variable.kind, ".") * variable.kind.factor
        if name in self._given:
            self._source_values[name] = number
            return self._keep_given(variable)
        self._add_step(Step(variable, reference, frozenset(), lambda _: number, lambda _: number))

    @contextmanager
    def when(self, condition: str, text: str = "") -> Iterator[None]:
        """What is added inside applies only where the condition holds. With a text, the condition is printed."""
        outside = list(self._conditions)
        self._narrow([*outside, condition])
        if text:
            self._add(Note(text, self._comparison(condition)))
        yield
        self._narrow(outside)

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
        expression = self._comparison(condition)
        if expression.relations not in (["Lt"], ["LtE"]):
            raise FormulaError(f"{condition}: write a check as demand <= capacity, or use require")
        self._add(Criterion(title, expression, reference, failure, True, frozenset(voids), mode or title, load))

    def require(
        self, title: str, condition: str, reference: str, failure: str, *, voids: Sequence[str] = (), stop: bool = False
    ) -> None:
        """A check without a utilisation. With `stop`, a failure ends the calculation, or the `when` it stands in."""
        expression = self._comparison(condition)
        self._add(Criterion(title, expression, reference, failure, False, frozenset(voids), title, routine=stop))
        if stop:
            self._narrow([*self._conditions, condition])

    def fail(self, title: str, reference: str, failure: str, *, voids: Sequence[str] = ()) -> None:
        """A check that this case fails whatever its numbers."""
        self.require(title, "1 < 0", reference, failure, voids=voids)

    def warn(self, condition: str, text: str, *, about: str = "", untested: bool = False) -> None:
        """A warning where the condition holds, or always if it is "". `about` is the input to show it beside.

        A case that is `untested` is also doubtful.
        """
        self.items.append(Caution(text, about, untested, untested, when=self._also(condition)))

    def doubt(self, condition: str, text: str, *, about: str = "") -> None:
        """A warning that the engineer must justify."""
        self.items.append(Caution(text, about, False, True, when=self._also(condition)))

    def tested(self, name: str, low: Any, high: Any, source: str) -> None:
        """A doubt outside this range. Nothing is said of an optional input that has no value."""
        if self._has_value(name := as_python(name)):
            kind = self.variables[name].kind
            self.used.add(name)
            low, high = (magnitude(end, kind, ".") * kind.factor for end in (low, high))
            self._add(Range(source, name, True, True, low, high, "tests"))

    def not_checked(self, about: str, text: str) -> None:
        """A check that the source demands, unless the input `about` is given. The text names what would make it."""
        if not about or not self.given(about):
            self._add(Unchecked(text, about))

    def specify(self, text: str) -> None:
        """A line for the drawing. It is left out if one of its values is missing or must not be used."""
        self._add(Specification(text))

    def assume(self, text: str) -> None:
        self._add(Assumption(text))

    # What a remedy may do

    def may_change(self, name: str, values: Iterable[Any]) -> None:
        """The values that can be ordered: numbers in the input's unit, or options of a choice."""
        definition = self._inputs[name := as_python(name)]
        read = (
            definition.read if isinstance(definition, Choice) else lambda value: value * float(definition.kind.factor)
        )
        self.changes.append(Change(tuple({name: read(value)} for value in values)))

    def may_grow(self, names: Sequence[str], by: Iterable[float]) -> None:
        """Inputs that grow together, by one of these amounts in their unit."""
        options = tuple({name: amount * float(self._inputs[name].kind.factor) for name in names} for amount in by)
        self.changes.append(Change(options, relative=True))

    def may_choose(self, label: str, *options: Mapping[str, Any]) -> None:
        """Inputs that go together, the plainest option first. One whose first value the case has already is passed."""
        read = tuple({name: self._inputs[name].read(value) for name, value in option.items()} for option in options)
        self.changes.append(Change(read, label))

    # The summary

    def results(self, *names: str, added: bool = False) -> None:
        """The key results, in the order to show them. Those `added` since a release go last in a schedule."""
        names = tuple(map(as_python, names))
        self.last_columns.update(names if added else ())
        self.key_results += [name for name in names if name not in self.key_results]

    def lacks(self, name: str, annotation: Any, meaning: str, why: str) -> None:
        """Say why a result has no value: it has no step, or its step stands in a `when` that may not hold."""
        self.variables.setdefault(name, Variable(name, kind_of(annotation), meaning, name))
        self.lacking[name] = why

    def governed_by(self, name: str) -> None:
        """The step whose winning candidate is the governing mode. Its formula names the candidates in `modes`."""
        if not getattr(self.steps[name := as_python(name)].definition, "modes", ()):
            raise FormulaError(f"{name} has no modes")
        self.governing = name

    def finish(self) -> None:
        self.used |= {source for name, source in self.same_as.items() if name in self.used - self._given}
        self.used = (self.used | set(self.key_results)) & self._inputs.keys() - (self.steps.keys() - self._given)
        numbers = [name for name, i in self._inputs.items() if name in self.used and not isinstance(i, Choice)]
        self.missing = [name for name in numbers if not self._has_value(name) and name not in self.lacking]
        self.unused = [name for name in self._inputs if name in self._given and name not in self.used]
        self.signed = [name for name, i in self._inputs.items() if i.signed and name in self._given]
        self.criteria = [item for item in self.items if isinstance(item, Criterion)]
        self.rated = [criterion for criterion in self.criteria if criterion.rated]
        self.items[:0] = [limits for name in self._inputs if name in self._given for limits in self._ranges(name)]
        self.cautions = [item for item in self.items if isinstance(item, Caution)]
        for place, criterion in enumerate(self.criteria):
            criterion.rests_on = tuple(c for c in self.criteria[:place] if c.voids & criterion.condition.names)
            voids = set(criterion.voids)
            for name, step in self.steps.items():
                if step.names & voids and name not in criterion.condition.names:
                    voids.add(name)
            criterion.voids = frozenset(voids)
        if unknown := set(self.key_results).union(*(c.voids for c in self.criteria)) - self.variables.keys():
            raise FormulaError(f"no step is called {', '.join(sorted(unknown))}")

    @cached_property
    def loads(self) -> list[str]:
        """The given forces and line loads that the demand of a check follows from."""
        behind = set[str]().union(*(c.condition.parts[0].names for c in self.criteria if c.load))
        for name, step in reversed(self.steps.items()):
            behind |= step.names if name in behind else set()
        given = (name for name in self._inputs if name in self._given and name in behind)
        return [name for name in given if self.variables[name].kind.unit in ("kN", "kN/m")]

    def complete(self, given: Mapping[str, Value]) -> dict[str, Value]:
        """The given inputs with the defaults that this plan uses."""
        values = {name: value for name, value in self.defaults.items() if name in self.used} | dict(given)
        for name, source in self.same_as.items():
            if name in self.used and name not in given:
                values[name] = values[source]
        for name in self.signed:
            values[name] = abs(values[name])
        return values

    def _ranges(self, name: str) -> Iterator[Range]:
        definition = self._inputs[name]
        if definition.usual:
            low, high = (float(end * definition.kind.factor) for end in definition.usual)
            yield Range("", name, False, True, low, high, "usual")
        value = self._source_values.get(name, self.defaults.get(name))
        if definition.unsafe and name in self.used and value is not None:
            ends = {"below": (value, math.inf), "above": (-math.inf, value), "either": (value, value)}
            yield Range("", name, False, True, *ends[definition.unsafe], "source")

    def _has_value(self, name: str) -> bool:
        return name in self._given or name in self.defaults or name in self.same_as or name in self.steps

    def _add(self, item: Item) -> None:
        item.when = self._when
        self.items.append(item)

    def _add_step(self, step: Step) -> None:
        name = step.variable.name
        if name in self.steps or name in self.used - self._given:
            raise FormulaError(f"{name} is defined twice, or after its first use")
        self.used |= step.names & self._inputs.keys()
        self.variables[name], self.steps[name] = step.variable, step
        self._add(step)

    def _keep_given(self, variable: Variable) -> None:
        name = variable.name
        self.used.add(name)
        variable = Variable(name, variable.kind, self._inputs[name].meaning, variable.symbol)
        self._add_step(Step(variable, "", frozenset(), lambda v: v[name], lambda v: v[name], given=True))

    def _narrow(self, conditions: list[str]) -> None:
        self._conditions, self._when = conditions, self._all_of(conditions)

    def _also(self, condition: str) -> Expression | None:
        return self._all_of([*self._conditions, condition]) if condition else self._when

    def _all_of(self, conditions: list[str]) -> Expression | None:
        return self._condition(" and ".join(f"({c})" for c in conditions)) if conditions else None

    def _condition(self, text: str) -> Expression:
        names = filter(self.variables.__contains__, re.findall(r"[^\W\d]\w*", as_python(text)))
        expression = _parsed(text, tuple((name, self.variables[name].kind) for name in names))
        self.used |= expression.names & self._inputs.keys()
        return expression

    def _comparison(self, text: str) -> Expression:
        expression = self._condition(text)
        if expression.form != "comparison":
            raise FormulaError(f"{text}: a printed condition is one comparison, such as 0.8 <= H / D <= 1.2")
        return expression
