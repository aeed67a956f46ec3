"""What a sheet says, in the order that it says it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...core.cases.sheet import Sheet
from ...core.plans.items import Assumption, Criterion, Figure, Illustration, Item, Note, Step, Tabulated
from ...core.plans.items import Heading as HeadingItem
from ...core.plans.remarks import message
from ...core.values.errors import InputError
from ...core.values.hints import suggestion
from ...core.values.language import Message, local, tr
from ...core.values.numerals import write_number
from .blocks import CAPTION, Block, Bullets, Equations, Heading, Label, Picture, Table, Text
from .drawings import half_width, picture
from .findings import heading, inputs, outcome, result, summary
from .voice import Voice

if TYPE_CHECKING:
    from .equations import Writer

FIGURE_HEIGHT = 26  # A figure within the hand calculation is this many mm high.
MOST_ACROSS = 11


def whole(sheet: Sheet, lang: str) -> list[Block]:
    return [
        Heading(Text(title(sheet, lang)), 1),
        *summary(sheet, lang),
        *inputs(sheet, lang),
        *calculation(sheet, lang),
        *basis(sheet, lang),
    ]


def title(sheet: Sheet, lang: str) -> str:
    subtitle = f" ({tr(sheet.plan.subtitle, lang)})" if sheet.plan.subtitle else ""
    return tr(sheet.calculation.title, lang) + subtitle


def calculation(sheet: Sheet, lang: str, names: Sequence[str] = (), figures: bool = False) -> list[Block]:
    """The hand calculation, or only the steps that are named."""
    items = [item for item in sheet.outcome.items if figures or not isinstance(item, Figure)]
    return part(sheet, _named_steps(items, names) if names else items, lang)


def part(sheet: Sheet, items: Sequence[Item], lang: str) -> list[Block]:
    """These items of the hand calculation."""
    from .equations import Writer

    writer = Writer(sheet.plan.variables, sheet.values, set(sheet.given), lang)
    blocks = [_block(sheet, item, writer, lang) for item in items]
    return _without_empty_headings([block for block in blocks if block is not None])


def assumptions(sheet: Sheet) -> list[Message]:
    items = (item for item in sheet.outcome.items if isinstance(item, Assumption))
    return list(dict.fromkeys(message(item.text, sheet.plan, sheet.values) for item in items))


def basis(sheet: Sheet, lang: str, voice: Voice = tr) -> list[Block]:
    """The assumptions, what the method does not cover, and its source."""
    source = sheet.calculation.source
    blocks: list[Block] = []
    if assumed := assumptions(sheet):
        blocks += [heading("Assumptions", lang), Bullets([Text(voice(line, lang)) for line in assumed])]
    if source.not_covered:
        blocks += [heading("Not covered", lang), Bullets([Text(tr(text, lang)) for text in source.not_covered])]
    return [*blocks, heading("Source", lang), Text(tr(source.citation, lang))]


def _named_steps(items: Sequence[Item], names: Sequence[str]) -> list[Item]:
    steps = {item.variable.name: item for item in items if isinstance(item, Step)}
    if unknown := [name for name in names if name not in steps]:
        raise InputError({name: f"this sheet has no such step.{suggestion(name, steps)}" for name in unknown})
    return [steps[name] for name in names]


def _without_empty_headings(blocks: Sequence[Block]) -> list[Block]:
    """A heading has nothing under it when none of its items applies to the case."""
    kept: list[Block] = []
    for block in blocks:
        if kept and isinstance(block, Heading) and isinstance(kept[-1], Heading):
            kept.pop()
        kept.append(block)
    if kept and isinstance(kept[-1], Heading):
        kept.pop()
    return kept


def _block(sheet: Sheet, item: Item, writer: "Writer", lang: str) -> Block | None:
    """The item as it stands in the hand calculation. Other items, such as cautions, are shown elsewhere."""
    if isinstance(item, HeadingItem):
        return heading(item.text, lang)
    if isinstance(item, Figure):
        return picture(sheet, lang, FIGURE_HEIGHT, item)
    if isinstance(item, Illustration):
        caption = Text(tr(item.caption, lang))
        width = max(item.width, 2 * half_width(caption, upright=False))
        return Picture(width, item.height + CAPTION, [], [Label(width / 2, CAPTION / 2, caption)], item.png)
    if isinstance(item, Tabulated):
        return _table(sheet, item, lang)
    if isinstance(item, Note):
        return _note(sheet, item, writer, lang)
    if isinstance(item, Step):
        return _step(sheet, item, writer, lang)
    if isinstance(item, Criterion):
        return _criterion(sheet, item, writer, lang)
    return None


def _table(sheet: Sheet, table: Tabulated, lang: str) -> Table:
    """It lies across the page, as in a code, unless it is too long for that."""
    lines = []
    for name, column in ((table.along, table.x), (table.name, table.y)):
        variable = sheet.plan.variables[name]
        unit = f" [{variable.kind.unit}]" if variable.kind.unit else ""
        numbers = (local(write_number(value / variable.kind.factor, 6), lang) for value in column)
        lines.append([Text(f"`{variable.symbol}`{unit}", bold=True), *map(Text, numbers)])
    if len(table.x) > MOST_ACROSS:
        header, *rows = zip(*lines, strict=True)
        return Table(header, rows, [0.5, 0.5])
    return Table([], lines, [0.16] + [0.84 / len(table.x)] * len(table.x), boxed=True)


def _note(sheet: Sheet, note: Note, writer: "Writer", lang: str) -> Block:
    text = _filled(sheet, note.text, lang)
    if not note.condition:
        return text
    return Equations(text, "", [writer.comparison(note.condition).lines()])


def _step(sheet: Sheet, step: Step, writer: "Writer", lang: str) -> Equations:
    name = step.variable.name
    description = Text(tr(step.variable.meaning, lang))
    reference = tr("given" if step.given else step.reference, lang)
    if name not in sheet.values:
        return Equations(description, reference, [], result(sheet, name, lang))
    remark = result(sheet, name, lang) if name in sheet.outcome.void else None
    return Equations(description, reference, [row.lines() for row in writer.step(step)], remark)


def _criterion(sheet: Sheet, criterion: Criterion, writer: "Writer", lang: str) -> Equations:
    check = sheet.outcome.printed[criterion]
    rows = []
    if criterion.condition.names and not check.void:
        rows.append(writer.comparison(criterion.condition).lines())
    description = Text(tr(criterion.title, lang), bold=True)
    return Equations(description, tr(criterion.reference, lang), rows, outcome(sheet, check, lang))


def _filled(sheet: Sheet, template: str, lang: str) -> Text:
    return Text(message(template, sheet.plan, sheet.values).text(lang))
