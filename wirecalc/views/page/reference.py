"""What a calculation takes and gives, read from its definition."""

from collections.abc import Iterator

from ...core.cases.calculation import Calculation
from ...core.plans.items import Range
from ...core.plans.remarks import range_text
from ...core.plans.written import WrittenPlan
from ...core.values.inputs import Choice, Input
from ...core.values.numerals import with_unit, write_number
from .blocks import Block, Heading, Table, Text
from .text import plain


def plans(calculation: Calculation, briefly: bool = False) -> Iterator[WrittenPlan]:
    """Of each example: as it is, with each other option of a choice, and with optional inputs added or taken away."""
    optional = [name for name, i in calculation.inputs.items() if not i.required and not isinstance(i, Choice)]
    for example in calculation.examples.values():
        given = calculation.read(example)[0]
        cases = [given, dict.fromkeys(optional, 1.0) | given, {n: v for n, v in given.items() if n not in optional}]
        if briefly:
            yield from filter(None, (calculation.plan(case, {}) for case in cases[:2]))
            continue
        choices = [i for i in calculation.inputs.values() if isinstance(i, Choice)]
        cases += [case | {i.name: option} for case in cases for i in choices for option in i.options]
        cases += [{name: 1.0} | given for name in optional if name not in given]
        without = [{n: v for n, v in given.items() if n != name} for name in optional if name in given]
        cases += without + [{name: 1.0} | case for case in without[:2] for name in optional if name not in given]
        yield from filter(None, (calculation.plan(case, {}) for case in cases))


def describe(calculation: Calculation) -> list[Block]:
    every = list(dict.fromkeys(plans(calculation)))
    inputs = [
        (name, i.kind.unit, _need(i, every), i.meaning, i.expected, _tested(name, every), _usual(i))
        for name, i in calculation.inputs.items()
    ]
    results = {name: plan.variables[name] for plan in reversed(every) for name in plan.key_results}
    rows = [(name, variable.kind.unit, variable.meaning, _tested(name, every)) for name, variable in results.items()]
    return [
        Heading(Text(f"{calculation.name}: {calculation.title}"), 1),
        table(("Input", "Unit", "Default", "Meaning", "Takes", "Tested", "Usual (ours)"), inputs),
        table(("Result", "Unit", "Meaning", "Tested"), rows),
        Text(f"Examples: {', '.join(calculation.examples)}"),
    ]


def table(header: tuple[str, ...], rows: list) -> Table:
    """Without the columns that are empty."""
    kept = [i for i in range(len(header)) if any(row[i] for row in rows)]
    cells = [[Text(plain(Text(row[i]))) for i in kept] for row in (header, *rows)]
    return Table(cells[0], cells[1:], [1 / len(kept)] * len(kept))


def _need(definition: Input, every: list[WrittenPlan]) -> str:
    if definition.required:
        return "required"
    name = definition.name
    defaults = [definition.write(plan.defaults[name]) for plan in every if name in plan.defaults]
    defaults += [plan.same_as[name] for plan in every if name in plan.same_as]
    return " or ".join(dict.fromkeys(defaults)) or (
        "where needed" if any(name in p.missing for p in every) else "optional"
    )


def _tested(name: str, every: list[WrittenPlan]) -> str:
    ranges = [
        (item, plan)
        for plan in every
        for item in plan.cautions
        if item.untested and isinstance(item, Range) and item.about == name
    ]
    several = len({(item.low, item.high) for item, _ in ranges}) > 1
    texts = (
        range_text(item, plan)
        + (f" if {item.when}".replace("==", "=").replace(" * ", " ") if several and item.when else "")
        for item, plan in ranges
    )
    return "; ".join(dict.fromkeys(texts))


def _usual(definition: Input) -> str:
    return with_unit("–".join(map(write_number, definition.usual)), definition.kind.unit) if definition.usual else ""
