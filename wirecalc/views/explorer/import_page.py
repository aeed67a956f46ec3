"""The page that shows a table before it is added: its columns with their roles, what is missing, and the outcome."""

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from html import escape

from ...core.cases.case import status_of
from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError
from ...core.values.inputs import Choice
from ...core.values.language import local, plainly, tr
from ..documents import cover, joint_schedule
from ..documents.dossier import Change
from ..documents.title_block import TITLE_BLOCK
from ..page import html
from ..page.blocks import Block, Bullets, Text
from ..page.voice import error_lines, in_form
from ..project import records
from ..project.adding import Import
from ..project.changes import input_changes
from ..schedule import layout
from ..schedule.cells import Cell, Row, at, first_rows, is_blank, is_number
from ..schedule.figures import as_number
from ..schedule.headings import DISMISSED, Headings, clean, parse, suits
from ..schedule.table import Table
from .desk import Desk
from .importing import Importing, Preview
from .rows import row
from .tags import Explained, button, calculations, menu, tag

MOST_COLUMNS = 60
MOST_JOINTS = 200
SAMPLES = 3
ROLES = {"name": "Name", "place": "Place", "combination": "Combination", "type": "Type", DISMISSED: "Leave out"}


def page(desk: Desk, importing: Importing) -> list[str]:
    """It comes in pieces that keep their places, so that a field keeps the focus while the rest changes."""
    lang = desk.lang
    preview = importing.preview(desk.project)
    joints = preview.joints
    types = ""
    if importing.types_worksheet:
        columns = _columns(desk, importing, "types", preview.types or _table_of_types(desk, importing))
        summary = tag("summary", escape(tr("The columns of the types", lang)))
        types = tag("details", summary + columns, open=preview.types is None)
    return [
        _choices(importing, preview, lang),
        _state(importing, preview, lang),
        _missing(desk, importing),
        html.fragment(_changes(desk, joints, lang)) if joints and not joints.lacks() else "",
        _columns(desk, importing, "joints", joints.table if joints else None),
        types,
        _questions(importing, joints.table, lang) if joints else "",
        html.fragment(_outcome(joints, lang)) if joints and not joints.lacks() else "",
    ]


def _choices(importing: Importing, preview: Preview, lang: str) -> str:
    tools = [tag("b", escape(importing.source.label))]
    workbook = importing.source.workbook
    if workbook and len(workbook.names) > 1:
        names = {name: name for name in workbook.names}
        tools.append(_labelled(tr("Joints", lang), _setting(names, importing.worksheet, "worksheet")))
        types = _setting({"": "–"} | names, importing.types_worksheet, "types_worksheet")
        tools.append(_labelled(tr("Types", lang), types))
    chosen = importing.calculation.name
    tools.append(_labelled(tr("Calculation", lang), _setting(calculations(lang), chosen, "calculation")))
    if importing.replace or (preview.joints and any(one.before for one in preview.joints.planned)):
        ways = {"": tr("Keep my own changes", lang), "yes": tr("Overwrite my own changes", lang)}
        tools.append(_setting(ways, "yes" if importing.replace else "", "replace"))
    return tag("div", "".join(tools), class_="tools")


def _state(importing: Importing, preview: Preview, lang: str) -> str:
    """The button that adds the table, beside how it would come out or what stands in the way."""
    joints = preview.joints
    is_revision = bool(joints and any(one.before for one in joints.planned))
    title = tr("Take the changes", lang) if is_revision else tr("Add the joints", lang)
    buttons = button(title, "import_apply", class_="main", disabled=bool(preview.error))
    buttons += button(tr("Cancel", lang), "import_cancel")
    blocks: list[Block] = []
    if joints and joints.lacks():
        blocks.append(
            Text(
                tr("The table lacks the inputs below. Type them, or say which columns have them.", lang),
                "warn",
                bold=True,
            )
        )
    elif preview.error:
        questions = {question.message for question in joints.table.questions} if joints else set()
        problems = InputError({key: why for key, why in preview.error.problems.items() if why not in questions})
        blocks.append(Bullets([Text(line, "fail", verbatim=True) for line in error_lines(problems, lang, in_form)[:8]]))
    elif joints:
        banner = cover.verdict([(one.name, one.case) for one in joints.planned], lang)
        blocks.append(Text(f"{tr('It would give', lang)}: {banner.lines[0].text}", banner.headline.tone, True, True))
    return tag("div", buttons + html.fragment(blocks), class_="tools state")


def _missing(desk: Desk, importing: Importing) -> str:
    lang = desk.lang
    inputs = importing.calculation.inputs
    fields = "".join(row(inputs[name], f"import:{name}", lang, text) for name, text in importing.common.items())
    sets = desk.project.entries.types(importing.calculation)
    useful = [name for name, values in sets.items() if name in importing.use or values.keys() & importing.common.keys()]
    ticks = (_tick(name, name in importing.use, "use", name) for name in useful)
    from_sets = tag("div", tr("New joints use:", lang) + "".join(ticks), class_="tools") if useful else ""
    return tag("div", fields, class_="sets") + from_sets


def _columns(desk: Desk, importing: Importing, which: str, table: Table | None) -> str:
    """The table's first rows, with a menu over each column. It is there also while the table cannot be read."""
    lang = desk.lang
    answers = importing.answers if which == "joints" else importing.types_answers
    header, body = (table.layout.header, table.rows) if table else _unread(importing, which, answers)
    asked = {question.column for question in table.questions} if table else set()
    titles = list(map(clean, header))
    width = max([len(header), *(len(cells) for _, cells in body[:MOST_JOINTS])])
    cards = []
    for index in range(min(width, MOST_COLUMNS)):
        cells = [cell for _, own in body[:MOST_JOINTS] if not is_blank(cell := at(own, index))]
        title = clean(at(header, index))
        if not title and not cells:
            continue
        label = title if title and titles.count(title) == 1 else f"#{index + 1}"
        options = _options(importing, title, cells, lang)
        chosen = answers[label] or DISMISSED if label in answers else _role(table, index)
        chosen = "" if index in asked and label not in answers else chosen
        options = (
            {"": "?" if index in asked else "–"}
            | options
            | ({} if chosen in options or not chosen else {chosen: chosen})
        )
        control = _setting(options, chosen, which, label, aria_label=label)
        samples = (tag("div", escape(_shown(cell, lang))) for cell in list(dict.fromkeys(cells))[:SAMPLES])
        cards.append(
            tag("div", tag("b", escape(label)) + control + "".join(samples), class_="asked" if index in asked else None)
        )
    return tag("div", "".join(cards), class_="columns")


def _role(table: Table | None, index: int) -> str:
    """What a column has settled itself as, in the words of its menu."""
    if table is None:
        return ""
    heading = table.headings(at(table.layout.header, index), index)
    if column := table.by_index.get(index):
        has_own_unit = parse(clean(at(table.layout.header, index)))[1] or not column.unit
        return column.definition.name if has_own_unit else f"{column.definition.name} [{column.unit}]"
    role = table.naming.role(index)
    return role or (DISMISSED if heading.role == DISMISSED else "")


def _options(importing: Importing, title: str, cells: Sequence[Cell], lang: str) -> dict[str, str]:
    """The roles, and the inputs that the column's unit allows. Bare numbers get their unit from the menu."""
    options = {role: tr(word, lang) for role, word in ROLES.items()}
    _, unit = parse(title)
    is_bare = not unit and any(as_number(cell) is not None and not str(cell)[-1].isalpha() for cell in cells)
    for name, definition in importing.calculation.inputs.items():
        if unit and not suits(unit, definition):
            continue
        own = definition.kind.unit
        units = [own, "m"] if own == "mm" else [own]
        meaning = plainly(definition.meaning, lang).partition(",")[0]
        for one in units if is_bare and own and not isinstance(definition, Choice) else [""]:
            answer = f"{name} [{one}]" if one else name
            options[answer] = Explained(answer, meaning)
    return options


def _table_of_types(desk: Desk, importing: Importing) -> Table | None:
    """With its questions, where those keep the types from being added."""
    with suppress(InputError):
        answers = records.remembered(list(records.read_all(desk.project.file).values()), importing.types_answers)
        return Table(importing.calculation, importing.source, {}, importing.types_worksheet, answers, None)
    return None


def _unread(importing: Importing, which: str, answers: Mapping[str, str | None]) -> tuple[list[Cell], list[Row]]:
    """The header and rows of a table that cannot be read. With no known heading, the row of most words is it."""
    worksheet = importing.worksheet if which == "joints" else importing.types_worksheet
    try:
        headings = Headings(importing.calculation, answers)
        cells = importing.source.cells(headings.score, worksheet)
    except ValueError:
        return [], []
    top = first_rows(cells.rows)
    with suppress(ValueError):
        found = layout.find(cells, headings)
        return found.header, found.body
    number, header = max(
        top, key=lambda one: sum(not is_blank(c) and not is_number(c) for c in one[1]), default=(0, [])
    )
    return header, [one for one in top if one[0] > number]


def _questions(importing: Importing, table: Table, lang: str) -> str:
    """The open questions, with a tick to answer those that have no menu, and what the title rows offer."""
    lines = []
    for question in table.questions[:MOST_COLUMNS]:
        text = html.inline(Text(in_form(question.message, lang).replace("`", ""), "warn", verbatim=True))
        if question.column is None and '=-"' in question.message:
            text += " " + _tick(tr("It makes no difference", lang), False, "dismiss", question.about)
        lines.append(tag("p", text))
    if table.title:
        fields = ", ".join(f"{tr(TITLE_BLOCK[field], lang)} {text}" for field, text in table.title.items())
        lines.append(
            _tick(
                tr("Fill the empty fields of the title block: {}", lang).format(fields), importing.take_title, "title"
            )
        )
    return "".join(lines)


def _changes(desk: Desk, joints: Import, lang: str) -> list[Block]:
    """What would change, old beside new, and what the merge has to say."""
    changes = []
    for one in joints.planned:
        before = desk.project.cases.sheet_or_error(one.name) if one.before else None
        if isinstance(before, Sheet) and isinstance(one.case, Sheet):
            was = desk.project.entries.typed(one.name).type_name()
            if one.joint.type in one.sets and was != one.joint.type:
                changes.append(Change(one.name, tr("type", lang), was, one.joint.type))
            changes += [
                Change(one.name, *found)
                for found in input_changes(before.calculation, before.given, one.case.given, lang)
            ]
            if before.status != one.case.status:
                changes.append(Change(one.name, tr("status", lang), tr(before.status, lang), tr(one.case.status, lang)))
        elif before is None and len(desk.project):
            changes.append(Change(one.name, tr("added", lang), "", tr(status_of(one.case).word, lang)))
    blocks: list[Block] = [cover.table_of_changes(changes[:MOST_JOINTS], lang)] if changes else []
    notes = [Text(plainly(line, lang), verbatim=True) for line in joints.notes[:MOST_JOINTS]]
    return [*blocks, Bullets(notes)] if notes else blocks


def _outcome(joints: Import, lang: str) -> list[Block]:
    """The joints as they would be, worst first, and the account."""
    worst_first = sorted(joints.planned, key=lambda one: status_of(one.case))[:MOST_JOINTS]
    rows = [joint_schedule.row(one.name, one.case, one.sets[0] if one.sets else "") for one in worst_first]
    facts = [Text(plainly(line, lang), "muted", verbatim=True) for line in joints.table.facts]
    return [*joint_schedule.tables(rows, lang), Bullets(facts)]


def _shown(cell: Cell, lang: str) -> str:
    return local(f"{cell:g}", lang) if type(cell) is float else clean(cell)[:30]


def _setting(options: Mapping[str, str], chosen: str, what: str, about: str = "", **attributes: object) -> str:
    return menu(options, chosen, data_do="import_set", data_argument=json.dumps([what, about]), **attributes)


def _tick(text: str, is_ticked: bool, what: str, about: str = "") -> str:
    box = tag(
        "input", type="checkbox", data_do="import_set", data_argument=json.dumps([what, about]), checked=is_ticked
    )
    return tag("label", box + escape(text))


def _labelled(title: str, control: str) -> str:
    return tag("label", f"{escape(title)} {control}")
