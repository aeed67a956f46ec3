"""The bookkeeping while a plan is written: what is known so far, what is used, and where an item applies."""

import ast
import math
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from ..formulas import grammar
from ..formulas.angles import Remark, remarks_on_angles
from ..formulas.expression import Expression
from ..formulas.formula import Formula, Lookup, Rounding
from ..formulas.grammar import FormulaError
from ..values.bare import Numbers, Values
from ..values.hints import suggestion
from ..values.inputs import Input, Series
from ..values.kinds import Kind
from ..values.language import as_python, say, symbols
from ..values.symbols import check_symbol
from ..values.units import bare
from .clamps import clamps, inner_clamps
from .items import Assumption, Caution, Clamp, Criterion, Dependence, End, Item, Range, Step, Tabulated, Variable
from .remarks import LIMITED
from .written import WrittenPlan


class Draft:
    def __init__(
        self, inputs: Mapping[str, Input], choices: Mapping[str, str], given: frozenset[str], title: str = ""
    ) -> None:
        variables = {name: Variable(name, i.kind, i.meaning, i.symbol or name) for name, i in inputs.items()}
        defaults = {name: i.read(i.default) for name, i in inputs.items() if i.default is not None}
        self.plan = WrittenPlan(inputs, choices, given, variables, defaults)
        self.source_values: dict[str, float | str] = {}  # Each is a number, or the name of the step that gives it.
        self.conditions: list[str] = []  # What is added next applies only where all of these hold.
        self.title = title
        self.included: dict[str, Any] = {}  # These calculations are parts of this one.
        self.calculated: set[str] = set()  # These inputs of the parts cannot be given, because steps stand in.
        self.wanted: Sequence[Input] = ()  # A part could not be included without these.
        self.supplied: dict[str, Input] = {}  # Steps stand in for these loads of the part that is being written.
        self.reserved: dict[str, str] = {}  # Each of these names is taken by the part that is named beside it.
        self.mentioned: dict[str, str] = {}  # Each of these names must be a quantity, in this case or in another.
        self._when: Expression | None = None
        self._on_angles: dict[Remark, None] = {}

    def input(self, name: str) -> Input:
        name = as_python(name)
        if definition := self.supplied.get(name) or self.plan.inputs.get(name):
            return definition
        raise FormulaError(f"there is no input called {name}.{suggestion(name, self.plan.inputs)}")

    def variable(self, name: str) -> Variable:
        name = as_python(name)
        if name not in self.plan.variables:
            raise FormulaError(f"{name} is not an input or an earlier step.{suggestion(name, self.plan.variables)}")
        return self.plan.variables[name]

    def new_variable(
        self, name: str, kind: Kind, meaning: str, symbol: str, rounding: Rounding = "nearest"
    ) -> Variable:
        if name in self.reserved:
            raise FormulaError(f"{name} is taken, by {self.reserved[name]} or before it. Give the step another name")
        if symbol:
            check_symbol(symbol)
        if not symbol and name in self.plan.inputs:
            symbol = self.plan.inputs[name].symbol
        return Variable(name, kind, meaning, symbol or name, rounding)

    # Conditions

    def condition(self, text: str) -> Expression:
        """The text as a checked expression. The inputs in it count as used."""
        variables = self.plan.variables
        names = (name for name in re.findall(r"[^\W\d]\w*", as_python(text)) if name in variables)
        try:
            expression, remarks = _parsed(text, tuple((name, variables[name].kind) for name in names))
        except SyntaxError:
            raise FormulaError(f"{text} cannot be read. Write a condition such as a <= 45 * deg") from None
        except FormulaError:
            # Only here are all the names known that a misspelt one could be meant for.
            grammar.check_condition(ast.parse(text, mode="eval").body, {n: v.kind for n, v in variables.items()})
            raise
        self._on_angles |= dict.fromkeys(remarks)
        self._check_lists(text, expression)
        self.plan.used |= expression.names & self.plan.inputs.keys()
        return expression

    def comparison(self, text: str) -> Expression:
        expression = self.condition(text)
        if expression.form != "comparison":
            raise FormulaError(f"{text}: a printed condition is one comparison, such as 0.8 <= H / D <= 1.2")
        return expression

    def _check_lists(self, what: str, expression: Expression) -> None:
        lists = {name for name in expression.names if isinstance(self.plan.inputs.get(name), Series)}
        if loose := lists and lists & expression.outside_sums:
            raise FormulaError(f"{what}: {min(loose)} is a list, and can stand only inside sum(...)")
        for term in expression.sums:
            if not lists & term.names:
                raise FormulaError(f"{what}: sum({term}) has no list in it. Make one of its inputs a Series")
            self.plan.same_length.append(sorted(lists & term.names))

    def narrow(self, conditions: list[str]) -> None:
        self.conditions = conditions
        self._when = self._all_of(conditions)

    def _all_of(self, conditions: list[str]) -> Expression | None:
        return self.condition(" and ".join(f"({text})" for text in conditions)) if conditions else None

    # Items

    def add(self, item: Item, also: str = "") -> None:
        """The item applies under the present conditions, and where `also` holds."""
        item.when = self._all_of([*self.conditions, also]) if also else self._when
        self.plan.items.append(item)

    def add_formula(self, variable: Variable, definition: Lookup, reference: str, on: Mapping[str, str]) -> Step:
        """`on` names the quantities that stand for arguments of other names."""
        sources = self._sources(variable.name, definition, on)

        def look_up(values: Values) -> Numbers:
            return definition.function(*[values[source] for source in sources.values()])

        step = Step(variable, reference, frozenset(sources.values()), look_up, look_up, definition)
        if isinstance(definition, Formula):
            step.expression = _renamed(definition.expression, tuple(sources.items()))
            step.on_floats = step.expression.on_floats
            step.on_arrays = step.expression.on_arrays
            self._on_angles |= dict.fromkeys(_remarks(step.expression, definition.kind))
            self._check_lists(variable.name, step.expression)
        self._add_step(step)
        return step

    def can_calculate(self, definition: Lookup, on: Mapping[str, str]) -> bool:
        return all(self.plan.has_value(as_python(on.get(argument, argument))) for argument in definition.arguments)

    def end(self, name: str, end: object) -> End:
        """A limit on this input, from the name of a quantity or a value with its unit."""
        if end is None or (isinstance(end, str) and end in self.plan.variables):
            return end
        return self.bare(end, self.variable(name))

    def bare(self, value: object, variable: Variable) -> float:
        try:
            return bare(value, variable.kind)
        except ValueError as error:
            raise FormulaError(f"{variable.name}: {error}") from None

    def add_constant(self, variable: Variable, number: float, reference: str) -> None:
        self._add_step(Step(variable, reference, frozenset(), lambda _: number, lambda _: number))

    def add_table(self, variable: Variable, table: Tabulated, reference: str) -> None:
        def read(values: Values) -> Numbers:
            # Round-off may put the case just outside, where the check of the table's range still lets it pass.
            return np.interp(values[table.along], table.x, table.y)

        self.add(table)
        self._add_step(Step(variable, reference, frozenset([table.along]), read, read, table=table))

    def add_given(self, variable: Variable) -> None:
        """The user has given the value of what would otherwise be a step."""
        name = variable.name
        self.plan.used.add(name)
        variable = Variable(name, variable.kind, self.plan.inputs[name].meaning, variable.symbol)
        self._add_step(Step(variable, "", frozenset(), lambda v: v[name], lambda v: v[name], given=True))

    def _sources(self, name: str, definition: Lookup, on: Mapping[str, str]) -> dict[str, str]:
        if unknown := on.keys() - definition.arguments.keys():
            raise FormulaError(f"{definition.name} has no argument {', '.join(unknown)}")
        sources = {argument: as_python(on.get(argument, argument)) for argument in definition.arguments}
        for argument, source in sources.items():
            if source not in self.plan.variables or source == name:
                hint = suggestion(source, self.plan.variables.keys() - {name})
                raise FormulaError(f"{name} needs {source}, which is not an input or an earlier step.{hint}")
            if self.plan.variables[source].kind.dimension != definition.arguments[argument].dimension:
                raise FormulaError(f"{name}: {source} is not {definition.arguments[argument].name}")
        return sources

    def _add_step(self, step: Step) -> None:
        plan = self.plan
        name = step.variable.name
        if name in plan.steps or name in plan.used - plan.given:
            part = f". {', '.join(self.included)} may have a step of that name" if self.included else ""
            raise FormulaError(f"{name} is defined twice, or after its first use{part}")
        plan.used |= step.names & plan.inputs.keys()
        plan.variables[name] = step.variable
        plan.steps[name] = step
        self.add(step)

    # The end

    def finish(self) -> WrittenPlan:
        plan = self.plan
        self._judge_clamps()
        for text, doubt, condition in list(self._on_angles):
            self.add(Caution(text, "", untested=False, doubt=doubt), condition)
        self._settle_used()
        self._explain_unused()
        plan.items[:0] = [limits for name in plan.inputs if name in plan.given for limits in self._ranges(name)]
        for place, criterion in enumerate(plan.criteria):
            earlier = plan.criteria[:place]
            criterion.rests_on = tuple(other for other in earlier if other.voids & criterion.condition.names)
            criterion.voids = self._all_voided(criterion)
        named = {*plan.key_results, *(name for criterion in plan.criteria for name in criterion.voids)}
        for item in plan.items:
            if isinstance(item, Dependence):
                named.update(item.on, item.safe_above)
        if unknown := named - plan.variables.keys():
            hint = suggestion(min(unknown), plan.variables)
            raise FormulaError(f"no step is called {', '.join(sorted(unknown))}.{hint}")
        return plan

    def _judge_clamps(self) -> None:
        """A clamped input is a doubt, unless the plan says why that is harmless."""
        self.narrow([])
        for name, step, condition in clamps(self.plan):
            if name not in self.plan.ignored:
                self.add(Clamp(step.variable.name, name, untested=False, doubt=True), condition)
            elif why := self.plan.ignored[name]:
                self.add(Assumption(why), condition)
        for name, step, condition in inner_clamps(self.plan):
            if name not in self.plan.ignored:
                text = say(LIMITED, name=self.plan.variables[name].symbol, step=step.variable.symbol)
                self.add(Caution(text, name, untested=False, doubt=True), condition)
            elif why := self.plan.ignored[name]:
                self.add(Assumption(why), condition)

    def _explain_unused(self) -> None:
        by_reason: dict[str, list[str]] = {}
        for name in self.plan.unused:
            if why := self.plan.ignored.get(name):
                by_reason.setdefault(why, []).append(name)
        for why, names in by_reason.items():
            self.add(Assumption(say("Not used: {names}. {why}", names=symbols(names), why=why)))

    def _settle_used(self) -> None:
        plan = self.plan
        left_out = plan.used - plan.given
        used = plan.used | {source for name, source in plan.same_as.items() if name in left_out}
        calculated = plan.steps.keys() - plan.given
        plan.used = {name for name in (*used, *plan.key_results) if name in plan.inputs and name not in calculated}

    def _ranges(self, name: str) -> Iterator[Range]:
        """The doubts that an input's own definition asks for."""
        definition = self.plan.inputs[name]
        if definition.usual:
            low, high = (float(end * definition.kind.factor) for end in definition.usual)
            yield Range("", name, untested=False, doubt=True, low=low, high=high, basis="usual")
        value = self.source_values.get(name, self.plan.defaults.get(name))
        if definition.unsafe and name in self.plan.used and value is not None:
            least = -math.inf if definition.unsafe == "above" else value
            most = math.inf if definition.unsafe == "below" else value
            yield Range("", name, untested=False, doubt=True, low=least, high=most, basis="source")

    def _all_voided(self, criterion: Criterion) -> frozenset[str]:
        """Its own `voids` and every step that follows from them, except what the check itself compares."""
        voids = set(criterion.voids)
        for name, step in self.plan.steps.items():
            if step.names & voids and name not in criterion.condition.names:
                voids.add(name)
        return frozenset(voids)


# The plans of one calculation share most of their steps and conditions, and with them the compiled and typeset forms.


@lru_cache(maxsize=4096)
def _renamed(expression: Expression, names: tuple[tuple[str, str], ...]) -> Expression:
    return expression.renamed(dict(names))


@lru_cache(maxsize=4096)
def _remarks(expression: Expression, result: Kind) -> list[Remark]:
    with warnings.catch_warnings(action="ignore"):  # They were given when the formula was defined.
        return remarks_on_angles(expression, result)


@lru_cache(maxsize=4096)
def _parsed(condition: str, kinds: tuple[tuple[str, Kind], ...]) -> tuple[Expression, list[Remark]]:
    tree = ast.parse(condition, mode="eval").body
    grammar.check_condition(tree, dict(kinds))
    expression = Expression(tree, dict(kinds))
    return expression, remarks_on_angles(expression)
