"""The pages of the tabs that hold controls: the report, the shared types and the files. They need no valid case."""

from collections.abc import Iterable, Mapping
from html import escape

from ...core.cases.sheet import Sheet
from ...core.values.inputs import not_given
from ...core.values.language import tr
from ..documents.title_block import TITLE_BLOCK
from ..page import html
from ..page.blocks import Text
from ..project.entries import TypedCase
from .desk import Desk
from .form import calculations
from .request import Fields
from .rows import row, shown
from .tags import button, menu, tag

_FORMATS = {".pdf": "PDF", ".docx": "Word", ".html": "HTML", ".tex": "LaTeX"}


def report(desk: Desk, chosen: Fields) -> str:
    lang = desk.lang
    tools = [
        menu(_FORMATS, str(chosen.get("format", "")), name="format", aria_label="Format"),
        _tick(tr("First page only", lang), "first_page_only", chosen),
        button(tr("Download this case", lang), "download", "sheet", disabled=not isinstance(desk.case, Sheet)),
    ]
    if desk.is_project:
        tools += [
            _tick(tr("Repeat identical parts", lang), "full", chosen),
            button(tr("Download the whole report", lang), "download", "report"),
            button(tr("Download the results", lang), "download", "results"),
        ]
    return _title_block(desk) + tag("div", "".join(tools), data_group=True, class_="tools")


def sets(desk: Desk) -> str:
    """The sets that suit the calculation on show, and the making of a new one."""
    typed = desk.typed()
    if typed is None:
        return ""
    lang = desk.lang
    groups = []
    for name, entry in desk.project.file.table("sets").items():
        if isinstance(entry, dict):
            values, unknown = typed.calculation.named(entry)
            if not unknown:
                groups.append(_set(typed, name, values, lang))
    groups.append(_new_set(typed, lang))
    advice = tr(
        "A change here changes every joint that uses the type. A change in the form above is for one joint.", lang
    )
    return tag("p", advice) + tag("div", "".join(groups), class_="sets")


def files(desk: Desk, chosen: Fields) -> str:
    lang = desk.lang
    project_tools = [
        button(tr("Download the project file", lang), "download", "project"),
        _file_picker(tr("Open another in its place", lang), "open_project", ".toml"),
    ]
    parts = [
        _group(tr("Add a schedule", lang), _schedule_tools(desk, chosen)),
        _group(escape(desk.project.path.name), project_tools),
        tag("p", tr("On Binder, files vanish when you leave. Download the project file first.", lang)),
    ]
    return "".join(parts)


def _title_block(desk: Desk) -> str:
    title = desk.project.file.table("title")
    labels = []
    for name, label in TITLE_BLOCK.items():
        value = str(title.get(name, ""))
        key = f"title:{name}"
        if name == "notes":
            field = tag("textarea", escape(value), data_key=key)
        else:
            field = tag("input", data_key=key, value=value)
        labels.append(tag("label", tag("span", tr(label, desk.lang)) + field))
    return tag("div", "".join(labels), class_="title")


def _set(typed: TypedCase, name: str, values: Mapping[str, object], lang: str) -> str:
    controls = [
        tag("input", type="checkbox", data_do="use", aria_label=name, data_argument=name, checked=name in typed.sets()),
        tag("input", name="set", value=name, data_do="rename_set", data_argument=name, aria_label=tr("Name", lang)),
        button(tr("Delete", lang), "delete_set", name),
    ]
    parts = [tag("legend", "".join(controls), data_group=True)]
    for key, value in values.items():
        definition = typed.calculation.inputs[key]
        parts.append(row(definition, f"set:{key}:{name}", lang, shown(definition, value, lang)))
    overridden = [key for key, shared in typed.shared.items() if shared.set_name == name and key in typed.own]
    if overridden:
        note = tr("This joint has its own {}.", lang).format(", ".join(f"`{key}`" for key in overridden))
        parts.append(html.inline(Text(note, "warn", bold=True)))
    return tag("fieldset", "".join(parts))


def _new_set(typed: TypedCase, lang: str) -> str:
    values = typed.values()
    given = [key for key in typed.calculation.inputs if not not_given(values.get(key))]
    tools = [_tick(html.inline(Text(f"`{key}`")), f"take:{key}", chosen={}) for key in given]
    tools.append(tag("input", name="name", placeholder=tr("Name", lang), aria_label=tr("Name", lang)))
    tools.append(button(tr("Share", lang), "share"))
    return _group(tr("A new type from this joint", lang), tools)


def _schedule_tools(desk: Desk, chosen: Fields) -> list[str]:
    lang = desk.lang
    tools = [
        calculations(desk),
        _text_field(f"{tr('Columns', lang)} (--column)", "columns", chosen, example="Antal bokse=n_box; Kote=-"),
        _text_field(tr("Worksheet", lang), "worksheet", chosen),
        _tick(tr("Replace joints of the same name", lang), "replace", chosen),
    ]
    ticks = [_tick(escape(name), f"use:{name}", chosen) for name in desk.project.file.table("sets")]
    if ticks:
        tools.append(tag("div", tr("New joints use:", lang) + "".join(ticks), class_="tools"))
    tools.append(_file_picker(tr("Table", lang), "add_schedule", ".csv,.xlsx,.xls,.ods"))
    return tools


def _group(title: str, tools: Iterable[str]) -> str:
    """A request from one of these controls carries the values of them all."""
    return tag("fieldset", tag("legend", title) + tag("div", "".join(tools), class_="tools"), data_group=True)


def _tick(text: str, name: str, chosen: Fields) -> str:
    return tag("label", tag("input", type="checkbox", name=name, checked=bool(chosen.get(name))) + text)


def _text_field(title: str, name: str, chosen: Fields, example: str = "") -> str:
    field = tag("input", name=name, value=chosen.get(name), placeholder=example, size=28)
    return tag("label", f"{title} {field}")


def _file_picker(title: str, action: str, endings: str) -> str:
    field = tag("input", type="file", data_do=action, accept=endings)
    return tag("label", f"{title} {field}")
