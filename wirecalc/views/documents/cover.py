"""What a checker of many sheets reads first."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ...core.cases.case import status_of
from ...core.cases.sheet import Sheet
from ...core.plans.remarks import placeholders
from ...core.values.errors import InputError
from ...core.values.kinds import COUNT
from ...core.values.language import Message, tr
from ...core.values.numerals import percent
from ..page import findings
from ..page.blocks import Block, Bullets, Cell, Heading, Link, Table, Text

Cases = Sequence[tuple[str, Sheet | InputError]]  # Each has its name, and how it came out.
MOST_RESULTS = 3  # A row of the overview has room for this many key results.


@dataclass
class _JointType:
    """Joints with one specification, but for the lines that follow from their loads and counts."""

    common: list[Message] = field(default_factory=list)
    joints: list[tuple[str, str]] = field(default_factory=list)  # Each has its name, and its own lines as one text.


def overview(cases: Cases, lang: str, linked: bool = True) -> list[Block]:
    """How the cases came out, worst first. With `linked`, each has the number of its first page."""
    # A case's place among `cases` is the anchor of its first page.
    anchors = sorted(range(len(cases)), key=lambda anchor: status_of(cases[anchor][1]))
    worst_first = [cases[anchor] for anchor in anchors]
    return [
        *_tally(worst_first, lang),
        *_troubles(worst_first, lang),
        findings.heading("Overview", lang),
        _table(worst_first, anchors, lang, linked=linked),
        *_unchecked(cases, lang),
    ]


def specifications(cases: Cases, lang: str) -> list[Block]:
    """The specification of each type of joint, leaving out the cases that fail."""
    types = _types(cases, lang)
    if not types:
        return []
    blocks: list[Block] = [findings.heading("Specification", lang)]
    for number, joint_type in enumerate(types, 1):
        blocks += _specification(joint_type, number, lang)
    return blocks


def _tally(cases: Cases, lang: str) -> list[Block]:
    counts = Counter(status_of(case) for _, case in cases)
    tally = ", ".join(f"{tr(status.word, lang)}: {count}" for status, count in counts.items())
    return [findings.heading("Verdict", lang), Text(tally, bold=True)]


def _troubles(cases: Cases, lang: str) -> list[Block]:
    rows = []
    for name, case in cases:
        if why := _trouble(case, lang):
            rows.append([_name(name), findings.status(status_of(case), lang), why])
    if not rows:
        return []
    return [findings.heading("Needs attention", lang), Table([], rows, (0.15, 0.12, 0.73))]


def _trouble(case: Sheet | InputError, lang: str) -> Text | None:
    if isinstance(case, InputError):
        return Text(" ".join(str(case.translated(lang)).splitlines()), verbatim=True)
    lines = [*(check.message for check in case.failures), *case.doubts, *case.advice[:1]]
    return Text(" ".join(line.text(lang) for line in lines)) if lines else None


def _table(cases: Cases, anchors: Sequence[int], lang: str, *, linked: bool) -> Table:
    header = findings.header(lang, "Part", "Verdict", "Utilisation", "Result", "Page")
    widths = (0.15, 0.12, 0.17, 0.48, 0.08)
    rows = [_row(name, case, anchor, lang) for (name, case), anchor in zip(cases, anchors, strict=True)]
    if linked:
        return Table(header, rows, widths)
    return Table(header[:-1], [row[:-1] for row in rows], widths[:-1])


def _row(name: str, case: Sheet | InputError, anchor: int, lang: str) -> list[Cell]:
    status = findings.status(status_of(case), lang)
    if isinstance(case, InputError):
        return [_name(name), status, Text(""), Text(""), Text("")]
    used = "" if case.utilisation is None else percent(case.utilisation)
    return [_name(name), status, Text(used), _results(case, lang), Link(Text(""), anchor)]


def _results(sheet: Sheet, lang: str) -> Text:
    shown = [name for name in sheet.plan.key_results if name in sheet.values][:MOST_RESULTS]
    parts = [f"`{sheet.plan.variables[name].symbol}`: {findings.result(sheet, name, lang).text}" for name in shown]
    if len(sheet.warnings) > len(sheet.doubts):
        parts.append(tr("see the warnings", lang))
    return Text("; ".join(parts))


def _unchecked(cases: Cases, lang: str) -> list[Block]:
    """Each check that was not made, with the cases that lack it."""
    sheets = [(name, case) for name, case in cases if isinstance(case, Sheet)]
    unchecked = _names_by_line((name, line.text(lang)) for name, sheet in sheets for line in sheet.unchecked)
    if not unchecked:
        return []
    rows = []
    for line, names in unchecked.items():
        concerns_all = len(sheets) > 1 and len(names) == len(sheets)
        rows.append([Text(line), Text(tr("All", lang)) if concerns_all else _name(", ".join(names))])
    return [findings.heading("Not checked", lang), Table([], rows, (0.6, 0.4))]


def _types(cases: Cases, lang: str) -> list[_JointType]:
    types: dict[tuple[str, ...], _JointType] = {}
    for name, sheet in cases:
        if isinstance(sheet, InputError) or not sheet.ok:
            continue
        lines = sheet.specification
        if not lines:
            continue
        varying = _varying_within_a_type(sheet)
        own = [line for line in lines if not varying.isdisjoint(placeholders(line.template))]
        # A joint's own line counts without its numbers, and any other line with them.
        key = (sheet.calculation.name, *(line.template if line in own else line for line in lines))
        joint_type = types.setdefault(key, _JointType())
        joint_type.common = [line for line in lines if line not in own]
        joint_type.joints.append((name, " ".join(line.text(lang) for line in own)))
    return list(types.values())


def _varying_within_a_type(sheet: Sheet) -> set[str]:
    """The names of the loads, of the key results that are counts, and of all that follows from them."""
    plan = sheet.plan
    varying = {*plan.loads, *(name for name in plan.key_results if plan.variables[name].kind is COUNT)}
    for name, step in plan.steps.items():
        if step.names & varying:
            varying.add(name)
    return varying


def _specification(joint_type: _JointType, number: int, lang: str) -> list[Block]:
    every_name = ", ".join(name for name, _ in joint_type.joints)
    blocks: list[Block] = [
        Heading(Text(f"{tr('Type', lang)} {number}: {every_name}", verbatim=True), 3),
        Bullets([Text(line.text(lang)) for line in joint_type.common]),
    ]
    rows = [[_name(", ".join(names)), Text(line)] for line, names in _names_by_line(joint_type.joints).items() if line]
    if rows:
        blocks.append(Table([], rows, (0.2, 0.8)))
    return blocks


def _names_by_line(pairs: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    names: dict[str, list[str]] = {}
    for name, line in pairs:
        names.setdefault(line, []).append(name)
    return names


def _name(name: str) -> Text:
    return Text(name, verbatim=True)
