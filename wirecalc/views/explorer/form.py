"""The form's frame as HTML, from the calculation's definition. Each answer fills its empty parts."""

from collections.abc import Mapping
from html import escape

from ... import catalogue
from ...core.cases.calculation import Calculation
from ...core.values.language import tr
from .desk import Desk
from .rows import row
from .tags import button, menu, tag


def frame(desk: Desk, tabs: Mapping[str, str]) -> str:
    """All that stays the same from one case of a calculation to the next."""
    lang = desk.lang
    calculation = desk.calculation
    late = tr(
        "No answer from Python, so there is no result for these values. If the kernel has stopped, run the cell again.",
        lang,
    )
    rows = _inputs(calculation, lang) if calculation else ""
    inputs = tag("div", rows + tag("div", class_="hint"), class_="inputs")
    outcome = tag("div", tag("div", data_part="verdict") + tag("div", data_part="aside"), class_="outcome")
    tab_buttons = [button(tr(title, lang), "tab", name, role="tab") for name, title in tabs.items()]
    parts = [
        tag("div", data_part="joints"),
        tag("div", _tools(desk, calculation) + tag("span", data_part="saved"), class_="tools"),
        tag("div", late, class_="late", role="alert"),
        tag("div", data_part="told", role="status"),
        tag("div", inputs + outcome, class_="beside"),
        tag("div", "".join(tab_buttons), role="tablist"),
        tag("div", data_part="page", role="tabpanel"),
    ]
    return "".join(parts)


def calculations(desk: Desk) -> str:
    """A menu of every calculation, set to the one on show."""
    lang = desk.lang
    chosen = desk.calculation or desk.first_calculation
    known = sorted(catalogue.known().items())
    options = {name: f"{name}: {tr(calculation.title, lang)}" for name, calculation in known}
    return menu(options, chosen.name if chosen else "", name="calculation", aria_label=tr("Calculation", lang))


def _tools(desk: Desk, calculation: Calculation | None) -> str:
    lang = desk.lang
    tools = []
    if desk.is_project:
        if desk.name:
            tools.append(tag("input", data_do="rename", aria_label=tr("Name", lang), size=10))
            tools.append(button(tr("Duplicate", lang), "duplicate"))
            tools.append(button(tr("Delete", lang), "delete"))
        tools.append(tag("span", button(tr("Add", lang), "add") + calculations(desk), data_group=True))
    elif calculation:
        tools.append(tag("b", escape(tr(calculation.title, lang))))
    if calculation and calculation.examples:
        options = {"": tr("Example", lang) + "…"} | {name: name for name in calculation.examples}
        tools.append(menu(options, data_do="example", aria_label=tr("Example", lang)))
    tools.append(button(tr("Undo", lang), "undo"))
    tools.append(menu({"en": "English", "da": "Dansk"}, lang, data_do="language", aria_label=tr("Language", lang)))
    return "".join(tools)


def _inputs(calculation: Calculation, lang: str) -> str:
    """The inputs that are required, or that an example gives, are in view. The rest are folded away in groups."""
    in_examples = {name for example in calculation.examples.values() for name in example}
    parts = []
    folded: dict[str, list[str]] = {}
    for name, definition in calculation.inputs.items():
        line = row(definition, f"input:{name}", lang)
        if definition.required or name in in_examples:
            parts.append(line)
        else:
            folded.setdefault(definition.group or "Inputs", []).append(line)
    parts.append(button(tr("Confirm the example's values", lang), "confirm", class_="confirm"))
    for title, lines in folded.items():
        summary = tag("summary", f"{tr('Optional', lang)}: {escape(tr(title, lang))}")
        parts.append(tag("details", summary + "".join(lines)))
    return "".join(parts)
