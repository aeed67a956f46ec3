"""What a sheet says, in the order that it says it."""

from collections.abc import Sequence

from ...core.errors import InputError, suggestion
from ...core.inputs import Choice
from ...core.items import Assumption, Criterion, Item, Note, Step
from ...core.items import Heading as HeadingItem
from ...core.language import Message, local, tr
from ...core.numerals import with_unit, write_number
from ...core.outcome import Check, message
from ...core.sheet import Sheet
from .blocks import Banner, Bar, Block, Bullets, Equations, Heading, Table, Text


def whole(sheet: Sheet, lang: str) -> list[Block]:
    parts = (summary(sheet, lang), inputs(sheet, lang), calculation(sheet, lang), basis(sheet, lang))
    return [Heading(Text(title(sheet, lang)), 1), *(block for part in parts for block in part)]


def title(sheet: Sheet, lang: str) -> str:
    subtitle = f" ({tr(sheet.plan.subtitle, lang)})" if sheet.plan.subtitle else ""
    return tr(sheet.calculation.title, lang) + subtitle


def summary(sheet: Sheet, lang: str) -> list[Block]:
    blocks: list[Block] = [verdict(sheet, lang)]
    rows = [
        (_symbol(sheet, name), result(sheet, name, lang), Text(tr(sheet.plan.variables[name].meaning, lang)))
        for name in sheet.plan.key_results
        if name in sheet.values or name in sheet.plan.lacking or name in sheet.outcome.void
    ]
    if rows:
        blocks.append(Table(_header(lang, "Result", "Value", "Meaning"), rows, (0.13, 0.24, 0.63)))
    if sheet.checks:
        header = _header(lang, "Check", "Source", "Utilisation", "Verdict")
        blocks.append(Table(header, [_check_row(check, lang) for check in sheet.checks], (0.48, 0.17, 0.2, 0.15)))
    if sheet.warnings:
        blocks += [_heading("Warnings", lang), Bullets([Text(w.text(lang), "warn") for w in sheet.warnings])]
    return blocks


def verdict(sheet: Sheet, lang: str) -> Banner:
    lines = [Text(check.message.text(lang)) for check in sheet.failures]
    rated = [check for check in sheet.checks if check.utilisation is not None]
    highest = max(rated, key=lambda check: check.utilisation or 0, default=None)
    if sheet.ok and highest:
        used = percent(highest.utilisation or 0)
        lines.append(Text(tr("Highest utilisation: {} ({}).", lang).format(used, tr(highest.title, lang))))
    if (mode := sheet.mode) and mode not in [check.title for check in sheet.checks]:
        lines.append(Text(tr("Governing mode: {}.", lang).format(tr(mode, lang))))
    if not sheet.ok:
        return Banner(Text(tr("Not OK: a check fails.", lang), "fail", bold=True), lines)
    headline = tr("OK: every check holds." if rated else "Calculated. No load is checked.", lang)
    if sheet.warnings:
        headline += " " + tr("Read the warnings.", lang)
    return Banner(Text(headline, "warn" if sheet.warnings else "ok" if rated else "muted", bold=True), lines)


def result(sheet: Sheet, name: str, lang: str) -> Text:
    if name in sheet.outcome.void:
        return Text(tr("not usable", lang), "fail")
    if name not in sheet.values:
        return Text(tr(sheet.plan.lacking.get(name, ""), lang), "muted")
    return Text(local(sheet.plan.variables[name].text(sheet.values[name], 3), lang), bold=True)


def percent(utilisation: float) -> str:
    """Rounded up, so that an overload never reads as 100 %."""
    return write_number(max(100 * utilisation, 1) if utilisation > 0 else 0, 1, "up") + " %"


def inputs(sheet: Sheet, lang: str) -> list[Block]:
    warned = {warning.about: warning for warning in reversed(sheet.warnings)}
    rows = []
    for name, definition in sheet.calculation.inputs.items():
        if name in sheet.given or (name in sheet.plan.used and name in sheet.values and name not in sheet.plan.steps):
            value = sheet.values[name]
            origin = tr(
                "not used" if name in sheet.plan.unused else "given" if name in sheet.given else "default", lang
            )
            if isinstance(definition, Choice):
                symbol, shown = Text(name), tr(definition.options[value], lang)
            else:
                numbers = value if isinstance(value, tuple) else (value,)
                listed = "; ".join(write_number(number / definition.kind.factor, 6) for number in numbers)
                symbol, shown = _symbol(sheet, name), local(with_unit(listed, definition.kind.unit), lang)
            note = Text(f"{origin}; {flag(warned[name], lang)}", "warn") if name in warned else Text(origin, "muted")
            rows.append((symbol, Text(shown), Text(tr(definition.meaning, lang)), note))
    table = Table(_header(lang, "Input", "Value", "Meaning", "Origin"), rows, (0.13, 0.17, 0.5, 0.2))
    return [_heading("Inputs", lang), table]


def flag(warning: Message, lang: str) -> str:
    """A warning in few enough words to stand beside its input."""
    if "range" in warning.fields:
        return tr("tested for {}", lang).format(local(warning.fields["range"], lang))
    return tr("see the warnings", lang)


def calculation(sheet: Sheet, lang: str, names: Sequence[str] = ()) -> list[Block]:
    """The hand calculation, or only the steps that are named."""
    items = sheet.outcome.items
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


def basis(sheet: Sheet, lang: str) -> list[Block]:
    source = sheet.calculation.source
    assumed = [_filled(sheet, item.text, lang) for item in sheet.outcome.items if isinstance(item, Assumption)]
    blocks: list[Block] = [_heading("Assumptions", lang), Bullets(assumed)] if assumed else []
    if source.not_covered:
        blocks += [_heading("Not covered", lang), Bullets([Text(tr(text, lang)) for text in source.not_covered])]
    return [*blocks, _heading("Source", lang), Text(tr(source.citation, lang))]


def _entry(sheet: Sheet, item: Item, lang: str) -> Block | None:
    from .equations import Writer

    writer = Writer(sheet.plan.variables, sheet.values, set(sheet.given), lang)
    if isinstance(item, HeadingItem):
        return _heading(item.text, lang)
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
        return Equations(Text(tr(item.title, lang), bold=True), tr(item.reference, lang), rows, _status(check, lang))
    return None


def _check_row(check: Check, lang: str) -> tuple[Text | Bar, ...]:
    outcome, used = _status(check, lang), check.utilisation
    bar = Text("") if used is None else Bar(used, Text(percent(used), outcome.tone))
    return Text(tr(check.title, lang)), Text(tr(check.reference, lang), "muted"), bar, outcome


def _status(check: Check, lang: str) -> Text:
    if check.void:
        return Text(tr("not verified", lang), "muted")
    return status(check.ok, lang)


def status(ok: bool, lang: str) -> Text:
    return Text("OK", "ok", bold=True) if ok else Text(tr("fails", lang), "fail", bold=True)


def _filled(sheet: Sheet, template: str, lang: str) -> Text:
    return Text(message(template, sheet.plan, sheet.values).text(lang))


def _symbol(sheet: Sheet, name: str) -> Text:
    return Text(f"`{sheet.plan.variables[name].symbol}`")


def _heading(text: str, lang: str) -> Heading:
    return Heading(Text(tr(text, lang)), 2)


def _header(lang: str, *titles: str) -> list[Text]:
    return [Text(tr(text, lang), bold=True) for text in titles]
