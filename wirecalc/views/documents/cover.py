"""What a checker of many sheets reads first."""

from collections import Counter
from collections.abc import Iterable, Sequence

from ...core.cases.case import status_of
from ...core.cases.sheet import Sheet
from ...core.plans.remarks import placeholders
from ...core.values.errors import InputError
from ...core.values.kinds import COUNT
from ...core.values.language import Message, tr
from ...core.values.numerals import percent
from ..page import findings
from ..page.blocks import Block, Bullets, Cell, Heading, Link, Table, Text

Cases = Sequence[tuple[str, Sheet | InputError]]  # a name, and how the case came out


def overview(cases: Cases, lang: str, linked: bool = True) -> list[Block]:
    """Worst first. A case's place among `cases` is the anchor of its first page."""
    ordered = sorted(enumerate(cases), key=lambda entry: status_of(entry[1][1]))
    counts = Counter(status_of(case) for _, (_, case) in ordered)
    tally = ", ".join(f"{tr(status.word, lang)}: {count}" for status, count in counts.items())
    blocks: list[Block] = [findings.heading("Verdict", lang), Text(tally, bold=True)]
    troubles = [
        [_name(name), findings.status(status_of(case), lang), why]
        for _, (name, case) in ordered
        if (why := _trouble(case, lang))
    ]
    if troubles:
        blocks += [findings.heading("Needs attention", lang), Table([], troubles, (0.15, 0.12, 0.73))]
    rows = []
    for anchor, (name, case) in ordered:
        cells: list[Cell] = [_name(name), findings.status(status_of(case), lang), *[Text("")] * (2 + linked)]
        if isinstance(case, Sheet):
            shown = [n for n in case.plan.key_results if n in case.values][:3]
            results = (f"`{case.plan.variables[n].symbol}`: {findings.result(case, n, lang).text}" for n in shown)
            used = "" if case.utilisation is None else percent(case.utilisation)
            warned = [tr("see the warnings", lang)] * (len(case.warnings) > len(case.doubts))
            cells[2:] = [Text(used), Text("; ".join([*results, *warned])), *[Link(Text(""), anchor)] * linked]
        rows.append(cells)
    header = findings.header(lang, "Part", "Verdict", "Utilisation", "Result", "Page")[: 4 + linked]
    blocks += [findings.heading("Overview", lang), Table(header, rows, (0.15, 0.12, 0.17, 0.48, 0.08)[: 4 + linked])]
    sheets = [(name, case) for name, case in cases if isinstance(case, Sheet)]
    unchecked = _by_line((name, line.text(lang)) for name, sheet in sheets for line in sheet.unchecked)
    rows = [[Text(line), _names(names, len(sheets), lang)] for line, names in unchecked.items()]
    return [*blocks, findings.heading("Not checked", lang), Table([], rows, (0.6, 0.4))] if rows else blocks


def specifications(cases: Cases, lang: str) -> list[Block]:
    """Joints are of one type if only the lines that follow from their loads and counts differ."""
    types: dict[tuple[str, ...], list[tuple[str, str]]] = {}
    common: dict[tuple[str, ...], list[Message]] = {}
    for name, sheet in cases:
        if isinstance(sheet, Sheet) and sheet.ok and (lines := sheet.specification):
            own = [line for line in lines if not _own(sheet).isdisjoint(placeholders(line.template))]
            key = (sheet.calculation.name, *(line.template if line in own else line for line in lines))
            types.setdefault(key, []).append((name, " ".join(line.text(lang) for line in own)))
            common[key] = [line for line in lines if line not in own]
    blocks: list[Block] = [findings.heading("Specification", lang)] * bool(types)
    for number, (key, joints) in enumerate(types.items(), 1):
        names = ", ".join(name for name, _ in joints)
        blocks.append(Heading(Text(f"{tr('Type', lang)} {number}: {names}", verbatim=True), 3))
        blocks.append(Bullets([Text(line.text(lang)) for line in common[key]]))
        if rows := [[_name(", ".join(names)), Text(line)] for line, names in _by_line(joints).items() if line]:
            blocks.append(Table([], rows, (0.2, 0.8)))
    return blocks


def _own(sheet: Sheet) -> set[str]:
    plan = sheet.plan
    own = {*plan.loads, *(name for name in plan.key_results if plan.variables[name].kind is COUNT)}
    for name, step in plan.steps.items():
        own |= {name} if step.names & own else set()
    return own


def _trouble(case: Sheet | InputError, lang: str) -> Text | None:
    if isinstance(case, InputError):
        return Text(" ".join(str(case.translated(lang)).splitlines()), verbatim=True)
    lines = [*(check.message for check in case.failures), *case.doubts, *case.advice[:1]]
    return Text(" ".join(line.text(lang) for line in lines)) if lines else None


def _by_line(pairs: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    names: dict[str, list[str]] = {}
    for name, line in pairs:
        names.setdefault(line, []).append(name)
    return names


def _names(names: Sequence[str], of: int, lang: str) -> Text:
    return Text(tr("All", lang)) if len(names) == of > 1 else _name(", ".join(names))


def _name(name: str) -> Text:
    return Text(name, verbatim=True)
