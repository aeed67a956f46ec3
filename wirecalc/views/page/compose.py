"""What a sheet says, in the order that it says it."""

from collections.abc import Sequence

from ...core.cases.sheet import Sheet
from ...core.plans.items import Assumption, Criterion, Figure, Item, Note, Step
from ...core.plans.items import Heading as HeadingItem
from ...core.plans.remarks import message
from ...core.values.errors import InputError
from ...core.values.hints import suggestion
from ...core.values.language import tr
from .blocks import Block, Bullets, Equations, Heading, Text
from .drawings import picture
from .findings import heading, inputs, outcome, result, summary


def whole(sheet: Sheet, lang: str) -> list[Block]:
    parts = (summary(sheet, lang), inputs(sheet, lang), calculation(sheet, lang), basis(sheet, lang))
    return [Heading(Text(title(sheet, lang)), 1), *(block for part in parts for block in part)]


def title(sheet: Sheet, lang: str) -> str:
    subtitle = f" ({tr(sheet.plan.subtitle, lang)})" if sheet.plan.subtitle else ""
    return tr(sheet.calculation.title, lang) + subtitle


def calculation(sheet: Sheet, lang: str, names: Sequence[str] = (), figures: bool = False) -> list[Block]:
    """The hand calculation, or only the steps that are named."""
    items = [item for item in sheet.outcome.items if figures or not isinstance(item, Figure)]
    if names:
        steps = {item.variable.name: item for item in items if isinstance(item, Step)}
        if unknown := [name for name in names if name not in steps]:
            raise InputError({name: f"this sheet has no such step.{suggestion(name, steps)}" for name in unknown})
        items = [steps[name] for name in names]
    blocks: list[Block] = []
    for block in filter(None, (_entry(sheet, item, lang) for item in items)):
        if blocks and isinstance(block, Heading) and isinstance(blocks[-1], Heading):
            blocks.pop()
        blocks.append(block)
    return blocks[:-1] if blocks and isinstance(blocks[-1], Heading) else blocks


def sections(sheet: Sheet, lang: str) -> list[list[Block]]:
    """The hand calculation and its basis, cut before each heading."""
    parts: list[list[Block]] = []
    for block in (*calculation(sheet, lang, figures=True), *basis(sheet, lang)):
        if isinstance(block, Heading) or not parts:
            parts.append([])
        parts[-1].append(block)
    return parts


def basis(sheet: Sheet, lang: str) -> list[Block]:
    source = sheet.calculation.source
    assumed = [_filled(sheet, item.text, lang) for item in sheet.outcome.items if isinstance(item, Assumption)]
    blocks: list[Block] = [heading("Assumptions", lang), Bullets(assumed)] if assumed else []
    if source.not_covered:
        blocks += [heading("Not covered", lang), Bullets([Text(tr(text, lang)) for text in source.not_covered])]
    return [*blocks, heading("Source", lang), Text(tr(source.citation, lang))]


def _entry(sheet: Sheet, item: Item, lang: str) -> Block | None:
    from .equations import Writer

    writer = Writer(sheet.plan.variables, sheet.values, set(sheet.given), lang)
    if isinstance(item, HeadingItem):
        return heading(item.text, lang)
    if isinstance(item, Figure):
        return picture(sheet, lang, 26, item)
    if isinstance(item, Note):
        text = _filled(sheet, item.text, lang)
        return Equations(text, "", [writer.comparison(item.condition).lines()]) if item.condition else text
    if isinstance(item, Step):
        name, description = item.variable.name, Text(tr(item.variable.meaning, lang))
        reference = tr("given" if item.given else item.reference, lang)
        if name not in sheet.values:
            return Equations(description, reference, [], result(sheet, name, lang))
        remark = result(sheet, name, lang) if name in sheet.outcome.void else None
        return Equations(description, reference, [row.lines() for row in writer.step(item)], remark)
    if isinstance(item, Criterion):
        check = sheet.outcome.checks[item]
        rows = [] if check.void or not item.condition.names else [writer.comparison(item.condition).lines()]
        return Equations(
            Text(tr(item.title, lang), bold=True), tr(item.reference, lang), rows, outcome(sheet, check, lang)
        )
    return None


def _filled(sheet: Sheet, template: str, lang: str) -> Text:
    return Text(message(template, sheet.plan, sheet.values).text(lang))
