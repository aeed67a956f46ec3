"""The verdict of a sheet, and the tables that stand with it."""

from collections.abc import Container

from ...core.cases.envelope import Combination
from ...core.cases.outcome import Check
from ...core.cases.sheet import Sheet
from ...core.cases.status import Status
from ...core.plans.items import Criterion, Unchecked
from ...core.plans.remarks import brief
from ...core.values.bare import Value
from ...core.values.inputs import Choice, Input
from ...core.values.language import Message, Verbatim, local, tr
from ...core.values.numerals import percent, with_unit, write_number
from .blocks import Banner, Bar, Block, Bullets, Cell, Heading, Table, Text
from .palette import LOOKS, Tone
from .voice import Voice, to_reader

HEADLINES = {
    Status.FAILS: "Not OK: a check fails.",
    Status.DOUBTFUL: "Doubtful: no check fails, but the engineer must justify what follows.",
    Status.UNLOADED: "Capacities only: no load is checked.",
    Status.HOLDS: "OK for what was checked.",
}


def summary(sheet: Sheet, lang: str) -> list[Block]:
    return [
        verdict(sheet, lang),
        *unchecked(sheet, lang),
        *warnings(sheet, lang),
        *specification(sheet, lang),
        *results(sheet, lang),
        *checks(sheet, lang),
        *combinations(sheet, lang),
    ]


def verdict(sheet: Sheet, lang: str, advised: bool = True, voice: Voice = tr) -> Banner:
    """The headline and the reasons for it. Advice takes a search, so the form leaves it out while the user types."""
    lines = [Text(voice(check.message, lang)) for check in sheet.failures]
    lines += [Text(voice(doubt, lang)) for doubt in sheet.doubts]
    if advised:
        lines += [Text(line.text(lang)) for line in sheet.advice]
    if facts := _facts(sheet, lang):
        lines.append(Text(" ".join(facts)))
    return Banner(_headline(sheet, lang), lines)


def beside_a_part(sheet: Sheet, lang: str) -> Banner:
    """The verdict where only a figure or a few steps are shown, so that it has to say all by itself."""
    lines = [Text(check.message.text(lang)) for check in sheet.failures]
    lines += [Text(doubt.text(lang)) for doubt in sheet.doubts]
    if facts := _facts(sheet, lang):
        lines.append(Text(" ".join(facts)))
    lines += [Text(warning.text(lang)) for warning in sheet.warnings if warning not in sheet.doubts]
    if sheet.ok and sheet.unchecked:
        left = tr("Checks not made: {}. The sheet's summary lists them.", lang)
        lines.append(Text(left.format(len(sheet.unchecked)), "muted"))
    return Banner(Text(tr(HEADLINES[sheet.verdict], lang), LOOKS[sheet.verdict].tone, bold=True), lines)


def _headline(sheet: Sheet, lang: str) -> Text:
    sentences = [tr(HEADLINES[sheet.verdict], lang)]
    if sheet.verdict is Status.HOLDS and sheet.unchecked:
        sentences.append(tr("What is not checked stands below.", lang))
    if sheet.ok and len(sheet.warnings) > len(sheet.doubts):
        sentences.append(tr("Read the warnings.", lang))
    return Text(" ".join(sentences), LOOKS[sheet.verdict].tone, bold=True)


def _facts(sheet: Sheet, lang: str) -> list[str]:
    """Sentences on how much of the capacity is used, and on what governs."""
    facts = []
    if sheet.ok and not sheet.outcome.loaded():
        if sheet.doubts:  # Without a doubt, the headline says this.
            facts.append(tr("No load is checked.", lang))
    elif (highest := sheet.outcome.most_loaded()) and highest.utilisation is not None:
        used = percent(highest.utilisation)
        facts.append(tr("Load utilisation: {} ({}).", lang).format(used, _title(highest, lang)))
    mode = sheet.mode
    if mode and mode not in [check.title for check in sheet.checks]:
        facts.append(tr("Governing mode: {}.", lang).format(tr(mode, lang)))
    return facts


def status(verdict: Status, lang: str) -> Text:
    return Text(tr(verdict.word, lang), LOOKS[verdict].tone, bold=True)


def unchecked(sheet: Sheet, lang: str) -> list[Block]:
    return _listed(heading("Not checked", lang), sheet.unchecked, lang)


def left_to_check(sheet: Sheet, lang: str) -> list[tuple[str, str]]:
    """For a document: each check that was not made, and who must make it."""
    items = (item for item in sheet.outcome.items if type(item) is Unchecked)
    return [(to_reader(line, lang), tr(item.by, lang)) for line, item in zip(sheet.unchecked, items, strict=True)]


def warnings(sheet: Sheet, lang: str, voice: Voice = tr) -> list[Block]:
    """The warnings that are not doubts. The doubts stand in the verdict."""
    others = [warning for warning in sheet.warnings if warning not in sheet.doubts]
    return [heading("Warnings", lang), Bullets([Text(voice(one, lang), "warn") for one in others])] if others else []


def specification(sheet: Sheet, lang: str) -> list[Block]:
    return _listed(heading("Specification", lang), sheet.specification, lang)


def results(sheet: Sheet, lang: str) -> list[Block]:
    rows = [
        (_symbol(sheet, name), result(sheet, name, lang), Text(tr(sheet.plan.variables[name].meaning, lang)))
        for name in sheet.plan.key_results
        if name in sheet.values or name in sheet.plan.lacking or name in sheet.outcome.void
    ]
    return [Table(header(lang, "Result", "Value", "Meaning"), rows, (0.13, 0.24, 0.63))] if rows else []


def checks(sheet: Sheet, lang: str) -> list[Block]:
    rows = []
    for item, check in sheet.outcome.checks.items():
        if check.ok and isinstance(item, Criterion) and item.routine:
            continue
        word = outcome(sheet, check, lang)
        used = check.utilisation
        bar = Text("") if used is None else Bar(used, Text(percent(used), word.tone))
        rows.append((Text(_title(check, lang)), Text(tr(check.reference, lang), "muted"), bar, word))
    titles = header(lang, "Check", "Source", "Utilisation", "Verdict")
    return [Table(titles, rows, (0.48, 0.17, 0.2, 0.15))] if rows else []


def _title(check: Check, lang: str) -> str:
    title = tr(check.title, lang)
    return f"{title}; {Verbatim(check.combination)}" if check.combination else title


def combinations(sheet: Sheet, lang: str, most: int | None = None) -> list[Block]:
    """A table of the combinations, all checked with the one design. With `most`, only that many of the worst."""
    loads = list(sheet.governing)
    if not loads:
        return []
    shown = sheet.combinations
    if most is not None and len(shown) > most:
        worst = sorted(shown, key=lambda one: (one.ok, -(one.utilisation or 0)))[:most]
        shown = [one for one in shown if one in worst or one.name in sheet.governing.values()]
    rows = [_combination(sheet, one, lang) for one in shown]
    symbols = [Text(f"`{sheet.plan.variables[name].symbol}`", bold=True) for name in loads]
    titles = [*header(lang, "Combination"), *symbols, *header(lang, "Load utilisation"), Text("")]
    share = min(0.15, 0.45 / len(loads))
    blocks: list[Block] = [Table(titles, rows, (0.61 - share * len(loads), *[share] * len(loads), 0.2, 0.19))]
    if len(shown) < len(sheet.combinations):
        text = tr("These are the worst {} of {} combinations.", lang)
        blocks.append(Text(text.format(len(shown), len(sheet.combinations)), "muted"))
    return blocks


def _combination(sheet: Sheet, combination: Combination, lang: str) -> list[Cell]:
    name = combination.name
    loads = []
    for load in sheet.governing:
        value = sheet.given[load].get(name)
        loads.append(Text("–" if value is None else local(sheet.plan.variables[load].text(value, 6), lang)))
    tone: Tone = "ok" if sheet.verdict is Status.HOLDS else "muted"
    used = combination.utilisation
    bar = Text("") if used is None else Bar(used, Text(percent(used), tone if combination.ok else "fail"))
    remark = Text("") if combination.ok else status(Status.FAILS, lang)
    if name in sheet.governing.values():
        remark = Text(tr("governs", lang), remark.tone, bold=True)
    return [Text(name, verbatim=True), *loads, bar, remark]


def outcome(sheet: Sheet, check: Check, lang: str) -> Text:
    """The word for how a check came out. Nothing is green on a sheet that does not hold."""
    if check.void:
        return Text(tr("not verified", lang), "muted")
    if not check.ok:
        return status(Status.FAILS, lang)
    return Text(tr("OK", lang), "ok" if sheet.verdict is Status.HOLDS else "muted", bold=True)


def result(sheet: Sheet, name: str, lang: str) -> Text:
    if name in sheet.outcome.void:
        return Text(tr("not usable", lang), "fail")
    if name not in sheet.values:
        return Text(tr(sheet.plan.lacking.get(name, ""), lang), "muted")
    return Text(local(sheet.plan.variables[name].text(sheet.values[name], _digits(sheet, name)), lang), bold=True)


def _digits(sheet: Sheet, name: str) -> int:
    return 6 if name in sheet.given else brief(name, sheet.plan, sheet.values)


def inputs(sheet: Sheet, lang: str) -> list[Block]:
    table = Table(header(lang, "Input", "Value", "Meaning", "Origin"), input_rows(sheet, lang), (0.13, 0.17, 0.5, 0.2))
    return [heading("Inputs", lang), table]


def input_rows(sheet: Sheet, lang: str, only: Container[str] | None = None) -> list[tuple[Text, Text, Text, Text]]:
    """The symbol, value, meaning and origin of each input that was given or took a default."""
    first_warnings = {warning.about: warning for warning in reversed(sheet.warnings)}
    rows = []
    for name, definition in sheet.calculation.inputs.items():
        is_used_as_input = name in sheet.plan.used and name in sheet.values and name not in sheet.plan.steps
        if (name in sheet.given or is_used_as_input) and (only is None or name in only):
            symbol = Text(name) if isinstance(definition, Choice) else _symbol(sheet, name)
            value = Text(_input_value(definition, sheet.values[name], lang))
            origin = _origin(sheet, name, first_warnings.get(name), lang)
            rows.append((symbol, value, Text(tr(definition.meaning, lang)), origin))
    return rows


def _input_value(definition: Input, value: Value, lang: str) -> str:
    if isinstance(definition, Choice):
        return tr(definition.options[value], lang)
    numbers = value if isinstance(value, tuple) else (value,)
    listed = "; ".join(write_number(number / definition.kind.factor, 6) for number in numbers)
    return local(with_unit(listed, definition.kind.unit), lang)


def _origin(sheet: Sheet, name: str, warning: Message | None, lang: str) -> Text:
    if name in sheet.plan.unused:
        origin = tr("not used", lang)
    elif name in sheet.given:
        origin = tr("given", lang)
    else:
        origin = tr("default", lang)
    if name in sheet.governing:
        origin = Verbatim(sheet.governing[name])
    if warning is None:
        return Text(origin, "muted")
    if "range" in warning.fields:
        origin += "; " + tr("tested for {}", lang).format(local(warning.fields["range"], lang))
    return Text(origin, "warn")


def heading(text: str, lang: str) -> Heading:
    return Heading(Text(tr(text, lang)), 2)


def header(lang: str, *titles: str) -> list[Text]:
    return [Text(tr(text, lang), bold=True) for text in titles]


def _listed(title: Heading, lines: list[Message], lang: str) -> list[Block]:
    return [title, Bullets([Text(line.text(lang)) for line in lines])] if lines else []


def _symbol(sheet: Sheet, name: str) -> Text:
    return Text(f"`{sheet.plan.variables[name].symbol}`")
