"""All the words that a method has for describing its calculation. It does so without seeing a number.

It may branch on choices and on which inputs are given. All else is decided when the plan is run, so a sheet and a
sweep cannot take different paths.
"""

import os
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path
from typing import Any

from ..formulas.formula import Lookup
from ..formulas.grammar import FormulaError
from ..formulas.notation import as_formula
from ..values.inputs import Choice
from ..values.kinds import kind_of
from ..values.language import as_python, say
from ..values.symbols import indexed
from .draft import Draft
from .drawing import Drawing
from .including import Part, include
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
    Tabulated,
    Unchecked,
    Variable,
)
from .options import Option
from .pictures import illustration
from .remarks import OUTSIDE_TABLE
from .texts import fields_of


class Plan:
    """What the function under `@calculation` is given, and writes its steps, checks and specification on.

    You never make one yourself. The examples of its words are for a plate of the side `a` on a pier of the side `b`,
    with the inputs `f_ck`, `gamma_c`, `F_Ed`, `F_Ek` and `shape`, and the step `F_Rd`.

    Args:
        draft: The bookkeeping behind it, which wirecalc makes.

    Examples:
        >>> @calculation("tie", "A tie", source=Source("Ours."), inputs=[Input("F_Ed", Force, "Design load")])
        ... def tie(plan):
        ...     plan.check("Tension", "F_Ed <= 50 * kN", "Catalogue", "The tie is too weak.")
        >>> tie(F_Ed="30 kN").utilisation
        0.6
    """

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._plan = draft.plan

    # What the case is

    def given(self, name: str) -> bool:
        """Ask whether the user gave an input, so that the plan can branch on it.

        Args:
            name: The input.

        Returns:
            True or False.

        Examples:
            >>> plan.given("gamma_c")
            False
        """
        name = self._draft.input(name).name
        return name in self._plan.given or name in self._draft.supplied

    def choice(self, name: str) -> str:
        """Ask which option of a choice the user took, so that the plan can branch on it.

        Args:
            name: The choice.

        Returns:
            The option, or "" for an optional choice that is left out.

        Examples:
            >>> plan.choice("shape")
            'square'
        """
        definition = self._draft.input(name)
        self._plan.used.add(definition.name)
        return Option(self._plan.choices.get(definition.name, ""), getattr(definition, "options", ()))

    @property
    def variables(self) -> Mapping[str, Variable]:
        """The inputs, and the steps that are written so far, by name.

        Examples:
            >>> "f_ck" in plan.variables
            True
        """
        return self._plan.variables

    @property
    def steps(self) -> Mapping[str, Step]:
        """The steps that are written so far, by name.

        Examples:
            >>> list(plan.steps)
            ['F_Rd']
        """
        return self._plan.steps

    def default(self, name: str, value: Any) -> None:
        """Give an input a default that depends on a choice.

        Args:
            name: The input.
            value: A number, a text with its unit, or the name of another input.

        Examples:
            >>> plan.default("gamma_c", 1.45 if plan.choice("shape") == "square" else 1.6)
        """
        if value in self._plan.inputs:
            self._plan.same_as[name] = value
        else:
            self._plan.defaults[name] = self._draft.input(name).read(value)

    def source_value(self, name: str, value: Any) -> None:
        """Say what an input with an `unsafe` side is compared with, where that is not its default.

        Args:
            name: The input.
            value: The source's value.

        Examples:
            >>> plan.source_value("gamma_c", 1.45)
        """
        self._draft.source_values[name] = self._draft.input(name).read(value)

    def ignore(self, *names: str, why: str = "") -> None:
        """Let inputs go unused in this case, or be clamped by a formula. Any other such input is a doubt.

        Args:
            *names: The inputs.
            why: Why that is harmless. It is listed among the assumptions where it happens.

        Examples:
            >>> plan.ignore("b", why="A round plate has only one size.")
        """
        self._plan.ignored |= dict.fromkeys(map(as_python, names), why)

    def depends(self, name: str, *, on: Sequence[str] = (), safe_above: Sequence[str] = ()) -> None:
        """Say what a declared value was obtained for, so that no remedy outdates it in silence or retypes it.

        Args:
            name: The input that is declared.
            on: The inputs or steps for which it was found.
            safe_above: Those that may grow, and leave it on the safe side.

        Examples:
            >>> plan.depends("F_Ed", on=["a"], safe_above=["b"])
        """
        if self._draft.input(name).name in self._plan.given:
            self._draft.add(Dependence(as_python(name), tuple(on), tuple(safe_above)))

    def refuse(self, about: str, condition: str, text: str) -> None:
        """Raise an InputError where inputs that are possible one by one cannot hold together.

        Args:
            about: The input that the error names.
            condition: When to refuse. It can look only at inputs.
            text: What is wrong. `{b}` in it stands for the value of b.

        Examples:
            >>> plan.refuse("a", "a > b", "the plate is wider than the pier, {b}.")
        """
        expression = self._draft.condition(condition)
        if not expression.names.isdisjoint(self._draft.supplied):  # A load that is calculated cannot be refused.
            with self.when(condition):
                self.fail("The load is possible", "", text)
        elif not expression.names.isdisjoint(self._plan.steps.keys() - self._plan.given):
            raise FormulaError(f"{condition}: a refusal can only look at inputs")
        else:
            self._plan.refusals.append(Refusal(about, expression, text))

    def instead(self, name: str, other: str) -> None:
        """Say that one input stands in place of another, so that giving both is refused.

        Args:
            name: The input that stands in.
            other: The input that it replaces.

        Examples:
            >>> plan.instead("F_Ek", "F_Ed")
        """
        if self.given(name) and self.given(other):
            self.refuse(name, "0 < 1", say("stands in place of {other}. Give only one of them.", other=other))

    def separately(self, *loads: str) -> None:
        """Say that loads belong to a limit state of their own, with its own governing combination.

        All other loads act together, and stay together by the names of their combinations.

        Args:
            *loads: The inputs, such as the service loads.

        Examples:
            >>> plan.separately("F_Ek")
        """
        self._plan.separate.update(self._draft.input(name).name for name in loads)

    # The hand calculation

    @property
    def subtitle(self) -> str:
        """What follows the calculation's title in brackets, such as the edition of a code.

        Examples:
            >>> plan.subtitle = "2004 edition"
        """
        return self._plan.subtitle

    @subtitle.setter
    def subtitle(self, text: str) -> None:
        self._plan.subtitle = text

    def heading(self, text: str) -> None:
        """Start a part of the hand calculation. A heading is left out if nothing under it applies.

        Args:
            text: The heading.

        Examples:
            >>> plan.heading("Capacity")
        """
        self._draft.add(Heading(text))

    def note(self, text: str) -> None:
        """Put a sentence between the steps.

        Args:
            text: The sentence. `{a}` in it stands for the value of a, and a name in backticks for its symbol.

        Examples:
            >>> plan.note("The plate is {a} wide.")
        """
        self._draft.add(Note(text))

    def draw(self, name: str, panels: Drawing) -> None:
        """Put a figure that is drawn from the case's values between the steps. For a file, use `picture`.

        Args:
            name: What `sheet.draw(figure=...)` calls it.
            panels: A function from the values to the views. The figure is left out if a value must not be used.

        Examples:
            >>> plan.draw("plate", plate)
        """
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
        """Apply a formula, and print it. Its arguments are the quantities of the same names.

        If the user gave an input of the step's name, that stands in its place. If the input has an `unsafe` side, it is
        held against the formula wherever that can be calculated.

        Args:
            definition: A function with `@formula` above it.
            name: The result's name, if it is not the formula's.
            meaning: What the result is, if not what the formula says.
            reference: The equation's number, if not the formula's.
            symbol: How it is printed, if not as its name, such as "N_pl,Rd" or "bar(lambda)".
            none: What it means if the step has no value. Without this, that is a failure.
            **on: For an argument, the name of another quantity to use.

        Examples:
            >>> plan.step(F_Rd, "F_wide", symbol="F_Rd,max", a="b")
        """
        if not isinstance(definition, Lookup):
            raise FormulaError(f"step takes a function with @formula above it, and not {definition!r}")
        name = as_python(name or definition.name)
        if name in self._draft.supplied:
            return
        meaning = meaning or definition.description
        variable = self._draft.new_variable(name, definition.kind, meaning, symbol, definition.rounding)
        if name in self._plan.given:
            if self._plan.inputs[name].unsafe and self._draft.can_calculate(definition, on):
                compared = {"meaning": "The source's value, for comparison", "symbol": indexed(variable.symbol, "ref")}
                self.step(definition, f"{name}_ref", reference=reference, **compared, **on)
                self._draft.source_values[name] = f"{name}_ref"
            self._draft.add_given(variable)
            return
        step = self._draft.add_formula(variable, definition, reference or definition.reference, on)
        if none:
            step.may_lack = True
            self._plan.lacking[name] = none

    def constant(self, name: str, annotation: Any, value: Any, reference: str, meaning: str, symbol: str = "") -> None:
        """Print a number that the source fixes for this case, and give it a name.

        Args:
            name: What formulas call it.
            annotation: What it measures, such as `Ratio`.
            value: A number such as 1.2, or a text such as "4.5 kN".
            reference: Where the source gives it.
            meaning: What it is.
            symbol: How it is printed, if not as its name.

        Examples:
            >>> plan.constant("k", Ratio, 0.85, "Table 3", "Factor for long-term load")
        """
        name = as_python(name)
        variable = self._draft.new_variable(name, kind_of(annotation), meaning, symbol)
        number = self._draft.bare(value, variable)
        if name in self._plan.given:
            self._draft.source_values[name] = number
            self._draft.add_given(variable)
        else:
            self._draft.add_constant(variable, number, reference)

    def interpolate(
        self,
        name: str,
        annotation: Any,
        along: str,
        rows: Mapping[Any, Any],
        reference: str,
        meaning: str,
        symbol: str = "",
    ) -> None:
        """Read a value from a table, along a straight line between its rows. The table is printed.

        A case outside the table fails, and the calculation ends there. Nothing is extrapolated.

        Args:
            name: What formulas call the value.
            annotation: What it measures, such as `Ratio`.
            along: The input or step that the table is entered with.
            rows: Each value of that, in rising order, with the value that belongs to it.
            reference: The table's number in the source.
            meaning: What the value is.
            symbol: How it is printed, if not as its name.

        Examples:
            >>> plan.interpolate("k", Ratio, "f_ck", {"20 MPa": 1, "50 MPa": 0.8}, "Table 4", "Reduction")
        """
        variable = self._draft.new_variable(as_python(name), kind_of(annotation), meaning, symbol)
        by = self._draft.variable(along)
        x = tuple(self._draft.bare(key, by) for key in rows)
        if len(x) < 2 or any(left >= right for left, right in pairwise(x)):
            raise FormulaError(f"{name}: a table needs two rows or more, in rising order of {along}")
        if variable.name in self._plan.given:
            self._draft.add_given(variable)
            return
        low, high = (as_formula(end, by.kind) for end in (x[0], x[-1]))
        outside = say(OUTSIDE_TABLE, name=by.symbol, low=by.text(x[0], 6), high=by.text(x[-1], 6))
        self.require("The table covers the case", f"{low} <= {along} <= {high}", reference, outside, stop=True)
        y = tuple(self._draft.bare(value, variable) for value in rows.values())
        self._draft.add_table(variable, Tabulated(variable.name, by.name, x, y), reference)

    def picture(self, path: str | os.PathLike[str], caption: str = "", *, width: float = 90) -> None:
        """Put a picture from a file between the steps. It comes into PDF, Word and HTML, but not into LaTeX.

        Args:
            path: A PNG or JPEG file. It is looked for beside your Python file, and then in the working folder.
            caption: A line under it.
            width: Its width on the paper, in mm.

        Examples:
            >>> plan.picture(sketch, "The plate on its pier", width=60)
        """
        author = Path(sys._getframe(1).f_code.co_filename)
        beside = author.parent / path
        self._draft.add(illustration(beside if beside.is_file() else Path(path), caption, width))

    def include(self, calculation: Part) -> None:
        """Make another calculation a part of this one, with its steps, checks, doubts, unchecked list and
        specification.

        Its inputs become yours, and your later formulas can use its results. Each name can mean only one thing in the
        whole. A step of yours that comes before it, and has the name of one of its loads, stands in for that load.

        Args:
            calculation: A calculation, such as `bulletin.wall`.

        Examples:
            >>> from wirecalc import bulletin
            >>> @calculation("gable", "A joint in a gable", source=Source("Ours."), inputs=[])
            ... def gable(plan):
            ...     plan.include(bulletin.wall)
            >>> gable(**bulletin.wall.examples["appendix-b-single"]).replace(f_ck="70 MPa").status
            'fails'
        """
        include(self._draft, calculation, self)

    @contextmanager
    def when(self, condition: str, text: str = "") -> Iterator[None]:
        """Let what is written inside a `with` block apply only where a condition holds.

        Args:
            condition: A comparison, or several joined by `and` and `or`.
            text: If this is given, it is printed with the condition and its numbers.

        Returns:
            The context for `with`.

        Examples:
            >>> with plan.when("a < 80 * mm", "The plate is small"):
            ...     plan.note("It needs a wider washer.")
        """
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
        """Check that a demand does not exceed a capacity, and give the utilisation.

        Args:
            title: The check's name.
            condition: Written as demand <= capacity. A lower limit may stand in front, as in `1 < a <= 3`.
            reference: The clause.
            failure: What to say if it fails. Of several texts, the first that has all its values is used.
            voids: Results that must not be used if it fails. All that follows from them is void too.
            mode: What the failure is called, if not by the title.
            load: False if the demand comes from no load, so that this check alone cannot make a sheet hold.

        Examples:
            >>> plan.check("Bearing", "F_Ed <= F_Rd", "(1)", "The load exceeds {F_Rd}.")
        """
        expression = self._draft.comparison(condition)
        if len(expression.relations) == 2 and set(expression.relations) <= {"Lt", "LtE"}:
            low, value, high = expression.parts
            below, above = ("<" if relation == "Lt" else "<=" for relation in expression.relations)
            lower = self._draft.comparison(f"{low} {below} {value}")
            self._draft.add(Criterion(title, lower, reference, failure, frozenset(voids), mode or title, routine=True))
            expression = self._draft.comparison(f"{value} {above} {high}")
        if expression.relations not in (["Lt"], ["LtE"]):
            raise FormulaError(f"{condition}: write a check as demand <= capacity, or use require")
        self._draft.add(
            Criterion(title, expression, reference, failure, frozenset(voids), mode or title, rated=True, load=load)
        )

    def require(
        self, title: str, condition: str, reference: str, failure: str, *, voids: Sequence[str] = (), stop: bool = False
    ) -> None:
        """Check a condition that has no utilisation.

        Args:
            title: The check's name.
            condition: Any comparison.
            reference: The clause.
            failure: What to say if it fails.
            voids: Results that must not be used if it fails.
            stop: Whether a failure ends the calculation, or the `when` that it stands in.

        Examples:
            >>> plan.require("Size of the plate", "a >= 50 * mm", "9.2", "The plate is smaller than 50 mm.")
        """
        expression = self._draft.comparison(condition)
        self._draft.add(Criterion(title, expression, reference, failure, frozenset(voids), title, routine=stop))
        if stop:
            self._draft.narrow([*self._draft.conditions, condition])

    def fits(self, condition: str, failure: str) -> None:
        """Demand that the parts fit. The case fails unless the condition holds, and nothing is said while it does.

        Args:
            condition: A comparison.
            failure: What to say if it fails.

        Examples:
            >>> plan.fits("a + 20 * mm <= b", "The plate needs 10 mm of concrete on each side.")
        """
        expression = self._draft.comparison(condition)
        title = "The parts fit"
        self._draft.add(Criterion(title, expression, "Geometry", failure, frozenset(), title, quiet=True))

    def fail(self, title: str, reference: str, failure: str, *, voids: Sequence[str] = ()) -> None:
        """Fail this case whatever its numbers are, as for an option that the method does not allow.

        Args:
            title: The check's name.
            reference: The clause.
            failure: What to say.
            voids: Results that must not be used.

        Examples:
            >>> if plan.choice("shape") == "round":
            ...     plan.fail("Shape", "(1)", "The method is for square plates.")
        """
        self.require(title, "1 < 0", reference, failure, voids=voids)

    def warn(self, condition: str, text: str, *, about: str = "", untested: bool = False) -> None:
        """Give a warning. It leaves the verdict as it is, unless the case is `untested`.

        Args:
            condition: When to warn, or "" for always.
            text: The warning.
            about: The input that the form shows it beside.
            untested: Whether the case lies outside the source's tests, which makes it doubtful.

        Examples:
            >>> plan.warn("f_ck > 50 * MPa", "Such a concrete is brittle.", about="f_ck")
        """
        self._draft.add(Caution(text, about, untested=untested, doubt=untested), condition)

    def doubt(self, condition: str, text: str, *, about: str = "") -> None:
        """Give a warning that the engineer must justify. The sheet is then doubtful, and does not hold.

        Args:
            condition: When to doubt.
            text: The reason.
            about: The input that the form shows it beside.

        Examples:
            >>> plan.doubt("b > 10 * a", "The load cannot spread to {b}.", about="b")
        """
        self._draft.add(Caution(text, about, untested=False, doubt=True), condition)

    def tested(self, name: str, low: Any, high: Any, source: str) -> None:
        """Make the sheet doubtful outside the range that the source tested.

        Args:
            name: The input or step. Nothing is said of an optional input that has no value.
            low: The lowest tested value, with its unit.
            high: The highest.
            source: Where the tests are described.

        Examples:
            >>> plan.tested("f_ck", "20 MPa", "50 MPa", "Appendix A")
        """
        name = as_python(name)
        if name not in self._plan.inputs:
            self._draft.mentioned[name] = f"the tested range of {name}"
        if self._plan.has_value(name):
            self._plan.used.add(name)
            low, high = (self._draft.bare(end, self._plan.variables[name]) for end in (low, high))
            self._draft.add(Range(source, name, untested=True, doubt=True, low=low, high=high, basis="tests"))

    def not_checked(self, about: str, text: str, *, by: str = "The designer") -> None:
        """List a check that the source demands and that is not made.

        Args:
            about: The input that would make the check, or "". Nothing is listed if it is given.
            text: The check. A last sentence that starts with "Give" is for the user, and a document leaves it out.
            by: Who must make the check instead.

        Examples:
            >>> plan.not_checked("F_Ek", "The service load. Give `F_Ek`.")
        """
        if not about or not self.given(about):
            self._draft.add(Unchecked(text, about, by))

    def specify(self, text: str, *also: str, **limits: tuple[Any, Any]) -> None:
        """Add a line for the drawing. Whatever is built within the lines must hold.

        A line is left out if one of its values is missing or must not be used. Inputs that no line states are listed
        with their values in a last line.

        Args:
            text: The line. It states the inputs whose values it quotes, as in `{a}`.
            *also: Inputs that it states in words.
            **limits: The ends of an input that may vary. Each is a name, a value with its unit, or None for open.

        Examples:
            >>> plan.specify("Concrete of at least {f_ck}.", f_ck=("f_ck", None))
        """
        names = frozenset(map(as_python, (*fields_of(text), *also, *limits)))
        end = self._draft.end
        ends = {name: (end(name, low), end(name, high)) for name, (low, high) in limits.items()}
        self._draft.add(Specification(text, names, ends))

    def assume(self, text: str) -> None:
        """State an assumption, which is listed after the hand calculation.

        Args:
            text: The assumption.

        Examples:
            >>> plan.assume("The plate is rigid.")
        """
        self._draft.add(Assumption(text))

    # What a remedy may do

    def may_change(self, name: str, values: Iterable[Any]) -> None:
        """Let a remedy try other values of an input.

        Args:
            name: The input.
            values: Those that can be ordered: numbers in the input's unit, or options of a choice.

        Examples:
            >>> plan.may_change("a", range(100, 400, 25))
        """
        definition = self._draft.input(name)
        read = definition.read if isinstance(definition, Choice) else definition.kind.bare
        self._plan.changes.append(Change(tuple({definition.name: read(value)} for value in values)))

    def may_grow(self, names: Sequence[str], by: Iterable[float], label: str = "") -> None:
        """Let a remedy make several inputs grow together.

        Args:
            names: The inputs.
            by: The amounts to try, in the inputs' unit.
            label: Words that introduce such a remedy.

        Examples:
            >>> plan.may_grow(["a", "b"], by=[50, 100], label="A larger support")
        """
        options = tuple({name: self._draft.input(name).kind.bare(amount) for name in names} for amount in by)
        self._plan.changes.append(Change(options, label, relative=True))

    def may_choose(self, label: str, *options: Mapping[str, Any]) -> None:
        """Let a remedy try sets of inputs that go together, such as products from a catalogue.

        Args:
            label: Words that introduce such a remedy.
            *options: The sets, the plainest first. A set is not tried if the case has its first value already.

        Examples:
            >>> plan.may_choose("A stock plate", {"a": "150 mm", "b": "300 mm"}, {"a": "200 mm", "b": "400 mm"})
        """
        read = tuple(
            {name: self._draft.input(name).read(value) for name, value in option.items()} for option in options
        )
        self._plan.changes.append(Change(read, label))

    # The summary

    def results(self, *names: str, added: bool = False) -> None:
        """Name the key results, which fill the summary and a schedule's columns.

        Args:
            *names: The results, in the order to show them.
            added: True for those that are new since a release, which go last in a schedule.

        Examples:
            >>> plan.results("F_Rd")
        """
        for name in map(as_python, names):
            if name not in self._plan.key_results:
                self._plan.key_results.append(name)
            if added:
                self._plan.last_columns.add(name)

    def in_schedule(self, **titles: str) -> None:
        """Choose this calculation's columns in a document's schedule of joints. They default to the key results.

        Args:
            **titles: Each quantity, with the title of its column.

        Examples:
            >>> plan.in_schedule(a="Plate", b="Pier")
        """
        self._plan.scheduled |= titles

    def typed_by(self, *names: str) -> None:
        """Say which inputs make joints one type in a document, unless the user has named their types.

        Args:
            *names: The inputs.

        Examples:
            >>> plan.typed_by("a", "f_ck")
        """
        self._plan.typed_by += map(as_python, names)

    def set_out(self, panels: Drawing) -> None:
        """Give a small drawing for the factory, which a document shows once for all the joints that it is true of.

        Args:
            panels: A function from the values to the views, as for `draw`.

        Examples:
            >>> plan.set_out(plate)
        """
        self._plan.setting_out = panels

    def lacks(self, name: str, annotation: Any, meaning: str, why: str) -> None:
        """Say why a result has no value: it has no step, or its step stands in a `when` that may not hold.

        Args:
            name: The result.
            annotation: What it would measure.
            meaning: What it would be.
            why: Why this case has none.

        Examples:
            >>> plan.lacks("F_sls", Force, "Capacity in service", "The source gives none.")
        """
        self._plan.variables.setdefault(name, Variable(name, kind_of(annotation), meaning, name))
        self._plan.lacking[name] = why

    def governed_by(self, name: str) -> None:
        """Name the step whose winning candidate is the sheet's governing mode.

        Args:
            name: A step whose formula names its candidates in `modes`.

        Examples:
            >>> plan.governed_by("F_Rd")
        """
        name = as_python(name)
        if self._draft.variable(name).name not in self._plan.steps or not self._plan.steps[name].modes:
            raise FormulaError(f"{name} has no modes")
        self._plan.governing = name
