"""The form's frame as HTML, for each of its views. Each answer fills its empty parts."""

from collections.abc import Mapping
from html import escape

from ...core.cases.calculation import Calculation
from ...core.cases.status import Status
from ...core.values.language import plainly, tr
from .desk import Desk
from .rows import row
from .tags import button, calculations, file_picker, menu, tag

TABLES = ".csv,.xlsx,.xls,.ods"


def frame(desk: Desk, tabs: Mapping[str, str]) -> str:
    """All that stays the same from one answer to the next, as long as the view and the calculation do."""
    lang = desk.lang
    late = tr(
        "No answer from Python, so there is no result for these values. If the kernel has stopped, run the cell again.",
        lang,
    )
    top = [tag("div", late, class_="late", role="alert")]
    if desk.is_project:
        top.append(tag("div", _part("project") + tag("div", _general_tools(lang), class_="tools"), class_="top"))
    told = tag("div", data_part="told", role="status")
    page = tag("div", data_part="page", role="tabpanel")
    if desk.view == "import":
        return "".join([*top, told, page])
    if not desk.name:
        return "".join([*top, told, _ways_in(desk)])
    tab_buttons = "".join(button(tr(title, lang), "tab", name, role="tab") for name, title in tabs.items())
    below = [tag("div", tab_buttons, role="tablist"), page]
    if desk.view == "table":
        return "".join([*top, _table_tools(desk), told, _part("gone"), _part("grid"), _part("handing"), *below])
    calculation = desk.calculation
    rows = _part("combinations") + _inputs(calculation, lang) if calculation else ""
    inputs = tag("div", rows + tag("div", class_="hint"), class_="inputs")
    outcome = tag("div", _part("verdict") + _part("aside"), class_="outcome")
    return "".join([*top, _joint_tools(desk), told, tag("div", inputs + outcome, class_="beside"), *below])


def _part(name: str) -> str:
    return tag("div", data_part=name)


def _general_tools(lang: str) -> str:
    language = menu({"en": "English", "da": "Dansk"}, lang, data_do="language", aria_label=tr("Language", lang))
    saved = tag("span", data_part="saved")
    return button(tr("Undo", lang), "undo") + button(tr("Redo", lang), "redo") + language + saved


def _calculation_menu(desk: Desk) -> str:
    chosen = desk.calculation or desk.first_calculation
    name = chosen.name if chosen else "bulletin.wall"
    return menu(calculations(desk.lang), name, name="calculation", aria_label=tr("Calculation", desk.lang))


def _ways_in(desk: Desk) -> str:
    lang = desk.lang
    ways = [
        file_picker(tr("Read a workbook", lang), "import", TABLES),
        button(tr("Type a new joint", lang), "add"),
        button(tr("Start from the example", lang), "add", "example"),
    ]
    more = _calculation_menu(desk) + file_picker(tr("Open a project file", lang), "open_project", ".toml")
    return tag("div", tag("div", "".join(ways), class_="ways") + tag("div", more, class_="tools"), data_group=True)


def _table_tools(desk: Desk) -> str:
    lang = desk.lang
    statuses = {"": tr("All", lang)} | {status.word: tr(status.word, lang) for status in Status}
    inputs = desk.calculation.inputs.items() if desk.calculation else ()
    columns = {"": "+ " + tr("Column", lang)} | {name: f"{name}: {plainly(i.meaning, lang)}" for name, i in inputs}
    tools = [
        file_picker(tr("Read a workbook", lang), "import", TABLES),
        tag("span", button(tr("New joint", lang), "add") + _calculation_menu(desk), data_group=True),
        tag("input", type="search", data_grid="search", placeholder=tr("Search", lang), aria_label=tr("Search", lang)),
        menu(statuses, data_grid="status", aria_label=tr("Status", lang)),
        menu(columns, data_do="column", aria_label=tr("Column", lang)),
    ]
    return tag("div", "".join(tools), class_="tools")


def _joint_tools(desk: Desk) -> str:
    lang = desk.lang
    calculation = desk.calculation
    tools = []
    if desk.is_project:
        tools.append(button("← " + tr("All joints", lang), "table"))
        tools.append(tag("input", data_do="rename", aria_label=tr("Name", lang), size=14))
        tools.append(button(tr("Duplicate", lang), "duplicate"))
        tools.append(button(tr("Delete", lang), "delete"))
    elif calculation:
        tools.append(tag("b", escape(tr(calculation.title, lang))))
    if calculation and calculation.examples:
        options = {"": tr("Example", lang) + "…"} | {name: name for name in calculation.examples}
        tools.append(menu(options, data_do="example", aria_label=tr("Example", lang)))
    if not desk.is_project:
        tools.append(_general_tools(lang))
    return tag("div", "".join(tools), class_="tools")


def _inputs(calculation: Calculation, lang: str) -> str:
    """In view are the inputs that are required, that an example gives, or that a schedule of joints has."""
    in_view = {name for example in calculation.examples.values() for name in example}
    if calculation.examples:
        in_view |= calculation.example().plan.scheduled.keys()
    parts = []
    folded: dict[str, list[str]] = {}
    for name, definition in calculation.inputs.items():
        line = row(definition, f"input:{name}", lang)
        if definition.required or name in in_view:
            parts.append(line)
        else:
            folded.setdefault(definition.group or "Inputs", []).append(line)
    parts.append(button(tr("Confirm the example's values", lang), "confirm", class_="confirm"))
    for title, lines in folded.items():
        summary = tag("summary", f"{tr('Optional', lang)}: {escape(tr(title, lang))}")
        parts.append(tag("details", summary + "".join(lines)))
    return "".join(parts)
