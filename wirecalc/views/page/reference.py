"""What a calculation takes and gives, read from its definition."""

from collections.abc import Iterator, Sequence

from ...core.cases.calculation import Calculation
from ...core.plans.items import Range
from ...core.plans.remarks import range_text
from ...core.plans.written import WrittenPlan
from ...core.values.bare import Value
from ...core.values.inputs import Choice, Input
from ...core.values.numerals import with_unit, write_number
from .blocks import Block, Heading, Table, Text
from .text import plain


def plans(calculation: Calculation, briefly: bool = False) -> Iterator[WrittenPlan]:
    """The plans that the examples lead to, also with other choices and with optional inputs added or taken away.

    With `briefly`, each example is only tried as it is and with every optional input.
    """
    optional = [
        name
        for name, definition in calculation.inputs.items()
        if not definition.required and not isinstance(definition, Choice)
    ]
    for example in calculation.examples.values():
        given, _ = calculation.read(example)
        # A plan depends on which numbers are given, and not on their values, so 1.0 does for any.
        with_all = dict.fromkeys(optional, 1.0) | given
        cases = [given, with_all]
        if not briefly:
            cases.append({name: value for name, value in given.items() if name not in optional})
            cases += _with_each_option(calculation, cases)
            cases += _with_one_changed(given, optional)
        for case in cases:
            if plan := calculation.plan(case, {}):
                yield plan


def _with_each_option(calculation: Calculation, cases: Sequence[dict[str, Value]]) -> list[dict[str, Value]]:
    choices = [definition for definition in calculation.inputs.values() if isinstance(definition, Choice)]
    return [case | {choice.name: option} for case in cases for choice in choices for option in choice.options]


def _with_one_changed(given: dict[str, Value], optional: Sequence[str]) -> list[dict[str, Value]]:
    """The case with one optional input added, with one taken away, and with one in place of either of its first two."""
    absent = [name for name in optional if name not in given]
    present = [name for name in optional if name in given]
    added = [{name: 1.0} | given for name in absent]
    removed = [{name: value for name, value in given.items() if name != away} for away in present]
    exchanged = [{name: 1.0} | case for case in removed[:2] for name in absent]
    return added + removed + exchanged


def describe(calculation: Calculation) -> list[Block]:
    every = list(dict.fromkeys(plans(calculation)))
    inputs = [_input_row(definition, every) for definition in calculation.inputs.values()]
    results = {name: plan.variables[name] for plan in reversed(every) for name in plan.key_results}
    rows = [(name, variable.kind.unit, variable.meaning, _tested(name, every)) for name, variable in results.items()]
    return [
        Heading(Text(f"{calculation.name}: {calculation.title}"), 1),
        table(("Input", "Unit", "Default", "Meaning", "Takes", "Tested", "Usual (ours)"), inputs),
        table(("Result", "Unit", "Meaning", "Tested"), rows),
        Text(f"Examples: {', '.join(calculation.examples)}"),
    ]


def table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> Table:
    """A table of plain texts, without the columns that are empty."""
    kept = [i for i in range(len(header)) if any(row[i] for row in rows)]
    titles, *cells = [[Text(plain(Text(row[i]))) for i in kept] for row in (header, *rows)]
    return Table(titles, cells, [1 / len(kept)] * len(kept))


def _input_row(definition: Input, every: list[WrittenPlan]) -> tuple[str, ...]:
    return (
        definition.name,
        definition.kind.unit,
        _need(definition, every),
        definition.meaning,
        definition.expected,
        _tested(definition.name, every),
        _usual(definition),
    )


def _need(definition: Input, every: list[WrittenPlan]) -> str:
    """The input's defaults, or else whether it must be given."""
    if definition.required:
        return "required"
    name = definition.name
    defaults = [definition.write(plan.defaults[name]) for plan in every if name in plan.defaults]
    defaults += [plan.same_as[name] for plan in every if name in plan.same_as]
    if listed := " or ".join(dict.fromkeys(defaults)):
        return listed
    return "where needed" if any(name in plan.missing for plan in every) else "optional"


def _tested(name: str, every: list[WrittenPlan]) -> str:
    """The ranges that the quantity was tested in. If they differ, each says when it applies."""
    ranges = [
        (item, plan)
        for plan in every
        for item in plan.cautions
        if item.untested and isinstance(item, Range) and item.about == name
    ]
    several = len({(item.low, item.high) for item, _ in ranges}) > 1
    texts = []
    for item, plan in ranges:
        text: str = range_text(item, plan)
        if several and item.when:
            text += f" if {item.when}".replace("==", "=").replace(" * ", " ")
        texts.append(text)
    return "; ".join(dict.fromkeys(texts))


def _usual(definition: Input) -> str:
    if not definition.usual:
        return ""
    return with_unit("–".join(map(write_number, definition.usual)), definition.kind.unit)
