"""The HTML that each answer puts into the empty parts of the frame."""

from collections.abc import Sequence
from html import escape

from ...core.cases.case import status_of
from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError
from ...core.values.language import plainly, tr
from ...core.values.numerals import percent
from ..page import findings, html
from ..page.blocks import Banner, Block, Bullets, Text
from ..page.drawings import picture
from .desk import Desk
from .tags import button, tag

MOST_LINES_OF_COMPLAINT = 20


def verdict(case: Sheet | InputError, lang: str) -> str:
    if isinstance(case, InputError):
        return complaint(case, lang)
    return html.fragment([findings.verdict(case, lang, advised=False)])


def aside(case: Sheet | InputError, lang: str) -> str:
    """What stands under the verdict."""
    if isinstance(case, InputError):
        return ""
    advice = _advice(case, lang)
    blocks: list[Block] = []
    if drawing := picture(case, lang, 32):
        blocks.append(drawing)
    blocks += findings.unchecked(case, lang)
    blocks += findings.warnings(case, lang)
    return advice + html.fragment(blocks)


def told(lines: Sequence[str], lang: str) -> str:
    """What an action has to tell the user."""
    if not lines:
        return ""
    return html.fragment([Bullets([Text(plainly(line, lang), verbatim=True) for line in lines])])


def complaint(error: Exception, lang: str) -> str:
    if isinstance(error, InputError):
        headline = tr("Bad input", lang)
        lines = str(error.translated(lang)).splitlines()
    else:
        headline = tr("wirecalc failed", lang)
        lines = [f"{type(error).__name__}: {error}"]
    texts = [Text(line, verbatim=True) for line in lines[:MOST_LINES_OF_COMPLAINT]]
    return html.fragment([Banner(Text(headline, "fail", bold=True), texts)])


def joints(desk: Desk) -> str:
    """A button for each of the project's cases, with its status and utilisation."""
    if not desk.is_project:
        return ""
    buttons = []
    for name, case in desk.project.cases.by_name():
        status = html.inline(findings.status(status_of(case), desk.lang))
        text = f"{tag('span', escape(name))} {status} {_utilisation(case)}"
        buttons.append(button(text, "select", name, aria_current="true" if name == desk.name else None))
    return "".join(buttons)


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


def _utilisation(case: Sheet | InputError) -> str:
    utilisation = case.utilisation if isinstance(case, Sheet) else None
    return "" if utilisation is None else percent(utilisation)
