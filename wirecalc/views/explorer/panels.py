"""The pages with controls: the report, the changes, the types and the files. They need no valid case."""

from collections.abc import Iterable, Mapping
from html import escape

from ...core.cases.sheet import Sheet
from ...core.values.inputs import not_given
from ...core.values.language import tr
from ..documents import cover
from ..documents.dossier import Dossier
from ..documents.title_block import TITLE_BLOCK
from ..page import html
from ..page.blocks import Text
from ..project import revisions
from ..project.entries import TypedCase
from .desk import Desk
from .request import Fields
from .rows import row
from .spelling import shown
from .tags import button, file_picker, menu, tag

MOST_CHANGES = 300
_FORMATS = {".pdf": "PDF", ".docx": "Word", ".html": "HTML", ".tex": "LaTeX"}


def report(desk: Desk, chosen: Fields) -> str:
    """The report of the joint on show, or in the table of joints the title block and the document's options."""
    lang = desk.lang
    tools = [_formats(chosen), _tick(tr("First page only", lang), "first_page_only", chosen)]
    if desk.view == "joint":
        tools.append(
            button(tr("Download this case", lang), "download", "sheet", disabled=not isinstance(desk.case, Sheet))
        )
    else:
        tools.append(_tick(tr("Every joint's own calculation", lang), "full", chosen))
        tools.append(button(tr("Download the document", lang), "download", "report"))
        tools.append(button(tr("Download the results", lang), "download", "results"))
    return _title_block(desk) + tag("div", "".join(tools), data_group=True, class_="tools")


def handing_in(desk: Desk) -> str:
    """To issue a revision and to download the document are one click each."""
    lang = desk.lang
    letter = revisions.next_letter(desk.project.file)
    description = tr("Description", lang)
    issuing = [
        tag("input", type="hidden", name="letter", value=letter),
        tag("input", name="description", placeholder=description, aria_label=description, size=30),
        button(escape(tr("Issue revision {}", lang).format(letter)), "issue"),
    ]
    download = tag("input", type="hidden", name="format", value=".pdf") + button(
        tr("Download the PDF", lang), "download", "report", class_="main"
    )
    return tag(
        "div", tag("span", "".join(issuing), data_group=True) + tag("span", download, data_group=True), class_="tools"
    )


def changes(desk: Desk) -> str:
    """The issued revisions, and what has changed since the last."""
    lang = desk.lang
    issued = desk.project.revisions
    if not issued:
        return tag("p", tr("No revision is issued yet.", lang))
    found = revisions.changes(desk.project.cases, lang)
    blocks = cover.history(
        Dossier([], revisions=issued, changes=found[:MOST_CHANGES], changed_since=issued[-1].letter), lang
    )
    return html.fragment([*blocks[2:], *blocks[:2]])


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
                groups.append(_set(typed, name, values, lang, for_joint=desk.view == "joint"))
    if desk.view == "joint":
        groups.append(_new_set(typed, lang))
    advice = tr(
        "A change here changes every joint that uses the type. A change in a joint's own form is for that joint.", lang
    )
    return tag("p", advice) + tag("div", "".join(groups), class_="sets")


def files(desk: Desk) -> str:
    lang = desk.lang
    tools = [
        button(tr("Download the project file", lang), "download", "project"),
        file_picker(tr("Open another in its place", lang), "open_project", ".toml"),
    ]
    binder = tag("p", tr("On Binder, files vanish when you leave. Download the project file first.", lang))
    return _group(escape(desk.project.path.name), tools) + binder


def _formats(chosen: Fields) -> str:
    return menu(_FORMATS, str(chosen.get("format", "")), name="format", aria_label="Format")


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


def _set(typed: TypedCase, name: str, values: Mapping[str, object], lang: str, *, for_joint: bool) -> str:
    controls = [
        tag("input", type="checkbox", data_do="use", aria_label=name, data_argument=name, checked=name in typed.sets()),
        tag("input", name="set", value=name, data_do="rename_set", data_argument=name, aria_label=tr("Name", lang)),
        button(tr("Delete", lang), "delete_set", name),
    ]
    parts = [tag("legend", "".join(controls if for_joint else controls[1:]), data_group=True)]
    for key, value in values.items():
        definition = typed.calculation.inputs[key]
        parts.append(row(definition, f"set:{key}:{name}", lang, shown(definition, value, lang)))
    overridden = [key for key, shared in typed.shared.items() if shared.set_name == name and key in typed.own]
    if overridden and for_joint:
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


def _group(title: str, tools: Iterable[str]) -> str:
    """A request from one of these controls carries the values of them all."""
    return tag("fieldset", tag("legend", title) + tag("div", "".join(tools), class_="tools"), data_group=True)


def _tick(text: str, name: str, chosen: Fields) -> str:
    return tag("label", tag("input", type="checkbox", name=name, checked=bool(chosen.get(name))) + text)
