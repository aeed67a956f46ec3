"""What a checker of many joints reads first: the verdict, the schedule, what needs attention and what has changed."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import TypeVar

from ...core.cases.case import status_of
from ...core.cases.sheet import Sheet
from ...core.cases.status import Status
from ...core.values.errors import InputError
from ...core.values.language import Verbatim, tr
from ..page import findings
from ..page.blocks import Banner, Block, Heading, Table, Text
from ..page.palette import LOOKS
from ..page.voice import Voice, error_lines, to_reader
from . import joint_schedule, joint_types
from .dossier import Cases, Change, Dossier
from .joint_types import JointType

HEADLINES = {
    Status.ERROR: "Not OK: some joints have bad input, and are not calculated.",
    Status.FAILS: "Not OK: not every joint holds.",
    Status.DOUBTFUL: "Doubtful: no joint fails, but the engineer must justify what follows.",
    Status.UNLOADED: "No joint fails, but not every joint is checked for a load.",
    Status.HOLDS: "Every joint is OK for what was checked.",
}
Line = TypeVar("Line")
MOST_NAMED = 12
MOST_ADVISED = 200  # The search for remedies takes ten times as long as a joint does.


def first_pages(dossier: Dossier, types: Sequence[JointType], lang: str, *, linked: bool) -> list[Block]:
    return [
        verdict(dossier.cases, lang, [*_about_unchecked(dossier, lang), *_about_draft(dossier, lang)]),
        *_schedule(dossier, types, lang, linked=linked),
        *remarks(dossier.cases, lang, to_reader, advised=dossier.is_draft),
        *history(dossier, lang),
    ]


def overview(dossier: Dossier, lang: str) -> list[Block]:
    """The same for the program's user, with remedies and with what would make each check."""
    types = joint_types.sort(dossier)
    lines = by_line((name, line.text(lang)) for one in types for name, sheet in one.joints for line in sheet.unchecked)
    rows = [[Text(line), _names(joint_types.names_of(names, types, tr("All", lang)))] for line, names in lines.items()]
    blocks = [verdict(dossier.cases, lang), *_schedule(dossier, types, lang, linked=False)]
    blocks += remarks(dossier.cases, lang, tr, advised=True)
    return [*blocks, findings.heading("Not checked", lang), Table([], rows, (0.6, 0.4))] if rows else blocks


def verdict(cases: Cases, lang: str, more: Sequence[Text] = ()) -> Banner:
    """The worst status, how many joints have each, and the names of those that do not hold."""
    counts = Counter(sorted(status_of(case) for _, case in cases))
    worst = Status.worst(counts)
    parts = []
    for status, count in counts.items():
        names = [name for name, case in cases if status_of(case) is status]
        listed = f" ({', '.join(names)})" if not status.acceptable and count <= MOST_NAMED else ""
        parts.append(f"{tr(status.word, lang)}: {count}{listed}")
    return Banner(Text(tr(HEADLINES[worst], lang), LOOKS[worst].tone, bold=True), [_names(", ".join(parts)), *more])


def remarks(cases: Cases, lang: str, voice: Voice, *, advised: bool) -> list[Block]:
    """Why each joint does not hold, worst first, and then the warnings. Joints with the same words share a row."""
    troubles: dict[tuple[Status, Text], list[str]] = {}
    for place, (name, case) in enumerate(sorted(cases, key=lambda named: status_of(named[1]))):
        if not status_of(case).acceptable:
            why = _trouble(case, lang, voice, advised=advised and place < MOST_ADVISED)
            troubles.setdefault((status_of(case), why), []).append(name)
    sheets = ((name, case) for name, case in cases if isinstance(case, Sheet))
    warnings = by_line(
        (name, voice(line, lang)) for name, sheet in sheets for line in sheet.warnings if line not in sheet.doubts
    )
    blocks: list[Block] = []
    if troubles:
        rows = [
            [_names(", ".join(names)), findings.status(status, lang), why] for (status, why), names in troubles.items()
        ]
        blocks += [findings.heading("Needs attention", lang), Table([], rows, (0.15, 0.12, 0.73))]
    if warnings:
        rows = [[_names(", ".join(names)), Text(line)] for line, names in warnings.items()]
        blocks += [findings.heading("Warnings", lang), Table([], rows, (0.27, 0.73))]
    return blocks


def table_of_changes(changes: Sequence[Change], lang: str) -> Table:
    rows = [[_names(one.joint), _what(one.what), _names(one.old), _names(one.new)] for one in changes]
    return Table(findings.header(lang, "Joint", "What", "Before", "Now"), rows, (0.16, 0.36, 0.24, 0.24))


def by_line(pairs: Iterable[tuple[str, Line]]) -> dict[Line, list[str]]:
    """For each text, the joints that have it."""
    names: dict[Line, list[str]] = {}
    for name, line in pairs:
        names.setdefault(line, []).append(name)
    return names


def _about_unchecked(dossier: Dossier, lang: str) -> list[Text]:
    if not any(isinstance(case, Sheet) and case.unchecked for _, case in dossier.cases):
        return []
    return [Text(tr("Some checks are not made here. The basis lists them, and says who must make them.", lang))]


def _about_draft(dossier: Dossier, lang: str) -> list[Text]:
    lines = []
    if dossier.is_draft and dossier.changes:
        lines.append(tr("Draft: this differs from the issued revision {}.", lang).format(dossier.changed_since))
    if dossier.unconfirmed:
        text = tr("Draft: these joints still have an example's values: {}.", lang)
        lines.append(text.format(", ".join(dossier.unconfirmed)))
    return [Text(line, "fail", bold=True, verbatim=True) for line in lines]


def _schedule(dossier: Dossier, types: Sequence[JointType], lang: str, *, linked: bool) -> list[Block]:
    type_names = {name: one.name for one in types for name, _ in one.joints}
    rows = [joint_schedule.row(name, case, type_names.get(name, "")) for name, case in dossier.cases]
    changed = {change.joint for change in dossier.changes}
    blocks: list[Block] = [findings.heading("Joint schedule", lang)]
    blocks += joint_schedule.tables(rows, lang, changed, linked=linked)
    blocks.append(
        Text(tr("Resistances and upper limits are rounded down, and utilisations and needs up.", lang), "muted")
    )
    if any(one.name in changed for one in rows):
        blocks.append(
            Text("* " + tr("Changed since revision {}.", lang).format(dossier.changed_since), "muted", verbatim=True)
        )
    return blocks


def history(dossier: Dossier, lang: str) -> list[Block]:
    blocks: list[Block] = []
    if dossier.revisions:
        header = findings.header(lang, "Revision", "Date", "Prepared by", "Description", "wirecalc")
        rows = [list(map(_names, revision)) for revision in dossier.revisions]
        blocks += [findings.heading("Revisions", lang), Table(header, rows, (0.1, 0.14, 0.16, 0.5, 0.1))]
    if dossier.changed_since:
        title = tr("Changes since revision {}", lang).format(dossier.changed_since)
        blocks.append(Heading(Text(title, verbatim=True), 2))
        blocks.append(
            table_of_changes(dossier.changes, lang) if dossier.changes else Text(tr("Nothing has changed.", lang))
        )
    return blocks


def _trouble(case: Sheet | InputError, lang: str, voice: Voice, *, advised: bool) -> Text:
    if isinstance(case, InputError):
        return Text(" ".join(error_lines(case, lang, voice)), verbatim=True)
    lines = [*(check.message for check in case.failures), *case.doubts, *(case.advice[:1] if advised else [])]
    return Text(" ".join(voice(line, lang) for line in lines))


def _what(what: str) -> Text:
    """A change of an input starts with its symbol."""
    symbol = re.match(r"(?:[A-Za-z]+_\w+|[A-Za-z])(?=$|, | \()", what)
    return Text(f"`{symbol[0]}`{Verbatim(what[symbol.end() :])}") if symbol else _names(what)


def _names(text: str) -> Text:
    return Text(text, verbatim=True)
