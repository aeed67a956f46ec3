"""The HTML that each answer puts into the empty parts of the frame."""

import json
from collections import Counter
from collections.abc import Sequence
from html import escape

from ...core.cases.case import status_of
from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError
from ...core.values.language import tr
from ..documents import cover
from ..documents.dossier import Cases
from ..page import findings, html
from ..page.blocks import Banner, Block, Bullets, Text
from ..page.drawings import picture
from ..page.palette import LOOKS
from ..page.voice import error_lines, in_form
from ..project import records
from ..project.entries import TO_CHOOSE
from .desk import Desk
from .tags import button, tag

MOST_LINES = 20
MOST_NAMED = 8


def verdict(case: Sheet | InputError, lang: str) -> str:
    if isinstance(case, InputError):
        return complaint(case, lang)
    return html.fragment([findings.verdict(case, lang, advised=False, voice=in_form)])


def aside(desk: Desk, case: Sheet | InputError) -> str:
    """What stands under the verdict."""
    lang = desk.lang
    if isinstance(case, InputError):
        return ""
    advice = _choices(desk) + _advice(case, lang)
    blocks: list[Block] = []
    if drawing := picture(case, lang, 32):
        blocks.append(drawing)
    blocks += findings.unchecked(case, lang)
    blocks += findings.warnings(case, lang, in_form)
    return advice + html.fragment(blocks)


def told(lines: Sequence[str], lang: str) -> str:
    """What an action has to tell the user."""
    if not lines:
        return ""
    return html.fragment(
        [Bullets([Text(in_form(line, lang).replace("`", ""), verbatim=True) for line in lines[:MOST_LINES]])]
    )


def complaint(error: Exception, lang: str) -> str:
    if isinstance(error, InputError):
        headline = tr("Bad input", lang)
        lines = error_lines(error, lang, in_form)
    else:
        headline = tr("wirecalc failed", lang)
        lines = [f"{type(error).__name__}: {error}"]
    texts = [Text(line, verbatim=True) for line in lines[:MOST_LINES]]
    return html.fragment([Banner(Text(headline, "fail", bold=True), texts)])


def project(desk: Desk, cases: Cases) -> str:
    """The project's verdict, with a count of each status and a button for each joint that does not hold."""
    lang = desk.lang
    if not cases:
        return tag(
            "div", tag("b", escape(tr("The project {} has no joints yet.", lang).format(desk.project.path.name)))
        )
    statuses = sorted((status_of(case), place, name) for place, (name, case) in enumerate(cases))
    worst = statuses[0][0]
    counts = []
    for status, count in Counter(status for status, _, _ in statuses).items():
        counts.append(html.inline(Text(f"{tr(status.word, lang)}: {count}", LOOKS[status].tone, bold=True)))
        names = [name for other, _, name in statuses if other is status and not status.acceptable]
        counts += [button(escape(name), "select", name) for name in names[:MOST_NAMED]]
        counts += ["…"] if len(names) > MOST_NAMED else []
    headline = html.inline(Text(tr(cover.HEADLINES[worst], lang), LOOKS[worst].tone, bold=True))
    content = tag("div", headline, class_="headline") + tag("div", " ".join(counts), class_="counts")
    return tag("div", content, class_=f"overall {LOOKS[worst].tone}")


def gone(desk: Desk) -> str:
    """The joints that their table no longer has, each with what can be done about it."""
    lang = desk.lang
    entries = desk.project.entries
    tables = records.read_all(entries.file)
    if not any(joint.get("gone") for table in tables.values() for joint in table.joints.values()):
        return ""
    lines = []
    for name, entry in entries.file.table("cases").items():
        table, *key = (records.link(entry) if isinstance(entry, dict) else []) or [""]
        stored = tables[table].joints.get(tuple(key), {}) if table in tables else {}
        if stored.get("gone"):
            line = escape(tr("{} is no longer in the table.", lang).format(name)) + " "
            if (new := stored.get("may be")) in entries:
                line += button(escape(tr("It is now {}", lang).format(new)), "gone", json.dumps([name, new]))
            lines.append(tag("span", line + button(tr("Delete", lang), "gone", json.dumps([name, ""]))))
    return tag("div", "".join(lines[:MOST_NAMED]), class_="tools") if lines else ""


def _choices(desk: Desk) -> str:
    typed = desk.typed()
    if typed is None or TO_CHOOSE not in typed.entry:
        return ""
    sides = {"table": tr("Keep the table's value", desk.lang), "own": tr("Go back to my own", desk.lang)}
    return "".join(button(text, "choose", side, class_="remedy") for side, text in sides.items())


def _advice(sheet: Sheet, lang: str) -> str:
    """The advice starts with a line for each remedy, and those lines are buttons."""
    lines = []
    for index, sentence in enumerate(sheet.advice):
        line = html.inline(Text(sentence.text(lang)))
        if index < len(sheet.remedies):
            lines.append(button(line, "remedy", index, class_="remedy"))
        else:
            lines.append(tag("p", line))
    return "".join(lines)
