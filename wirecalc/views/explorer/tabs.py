"""The tabs under the form. Only the open one is made."""

from collections.abc import Mapping
from html import escape
from typing import Any

from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError
from ...core.values.inputs import Input, not_given
from ...core.values.language import plainly, tr
from ..documents import reports
from ..page import compose, findings, html
from ..page.blocks import Text
from . import form
from .desk import Desk
from .form import button, menu, tag
from .plot import plot

OF_A_SHEET = {
    "results": "Results",
    "sweep": "Sweep",
    "calculation": "Calculation",
    "python": "Python",
    "report": "Report",
}
OF_A_PROJECT = OF_A_SHEET | {"sets": "Shared types", "files": "Files"}


def page(desk: Desk, tab: str, chosen: Mapping[str, Any]) -> list[str]:
    """In pieces, so that the browser can pass over those that stay. `chosen` is what its controls are set to."""
    if tab in ("report", "sets", "files"):
        return [{"report": _report, "sets": _sets, "files": _files}[tab](desk, chosen)]
    sheet, lang = desk.case, desk.lang
    if isinstance(sheet, InputError):
        return []
    if tab == "sweep":
        return [_sweep(sheet, lang, chosen)]
    if tab == "python":
        return [tag("pre", escape(call(sheet)))]
    if tab == "calculation":
        blocks = compose.calculation(sheet, lang, figures=True) + compose.basis(sheet, lang)
    else:
        blocks = [*findings.results(sheet, lang), *findings.checks(sheet, lang), *findings.specification(sheet, lang)]
    return [html.fragment([block], html.mathml) for block in blocks]


def call(sheet: Sheet) -> str:
    """The code that makes this sheet."""
    calculation = sheet.calculation
    method, dot, _ = calculation.name.partition(".")
    lines = [f'    {name}="{calculation.inputs[name].write(value)}",' for name, value in sheet.given.items()]
    return "\n".join([*[f"from wirecalc import {method}\n"] * bool(dot), f"sheet = {calculation.name}(", *lines, ")"])


def _sweep(sheet: Sheet, lang: str, chosen: Mapping[str, Any]) -> str:
    plan, inputs = sheet.plan, sheet.calculation.inputs
    results = [
        name
        for name in dict.fromkeys([*plan.key_results, *plan.steps])
        if name in plan.steps and name not in sheet.given
    ]
    numbers = [name for name, i in inputs.items() if type(i) is Input and name in plan.used and name in sheet.given]
    numbers.sort(key=lambda name: inputs[name].kind.unit != "MPa")  # a strength makes the best first chart
    if not results or not numbers:
        return ""
    menus, picked = [], []
    for key, title, names in (("result", tr("Result", lang), results), ("against", tr("Against", lang), numbers)):
        picked.append(chosen[key] if chosen.get(key) in names else names[0])
        options = {name: f"{plainly(plan.variables[name].meaning, lang)} ({name})" for name in names}
        menus.append(tag("label", f"{title} {menu(options, picked[-1], name=key, data_do='tab')}"))
    return tag("div", "".join(menus), data_group=True, class_="tools") + html.fragment(
        [plot(sheet, *picked, lang=lang)]
    )


def _tick(text: str, name: str, chosen: Mapping[str, Any]) -> str:
    return tag("label", tag("input", type="checkbox", name=name, checked=bool(chosen.get(name))) + text)


def _report(desk: Desk, chosen: Mapping[str, Any]) -> str:
    lang, title = desk.lang, desk.project.file.table("title")
    block = []
    for name, label in reports.TITLE_BLOCK.items():
        value, key = str(title.get(name, "")), f"title:{name}"
        field = (
            tag("textarea", escape(value), data_key=key) if name == "notes" else tag("input", data_key=key, value=value)
        )
        block.append(tag("label", tag("span", tr(label, lang)) + field))
    formats = {".pdf": "PDF", ".docx": "Word", ".html": "HTML", ".tex": "LaTeX"}
    tools = [
        menu(formats, chosen.get("format", ""), name="format", aria_label="Format"),
        _tick(tr("First page only", lang), "first_page_only", chosen),
    ]
    tools.append(button(tr("Download this case", lang), "download", "sheet", disabled=not isinstance(desk.case, Sheet)))
    if desk.is_project:
        tools += [
            _tick(tr("Repeat identical parts", lang), "full", chosen),
            button(tr("Download the whole report", lang), "download", "report"),
        ]
        tools.append(button(tr("Download the results", lang), "download", "results"))
    return tag("div", "".join(block), class_="title") + tag("div", "".join(tools), data_group=True, class_="tools")


def _sets(desk: Desk, _: Mapping[str, Any]) -> str:
    (calculation, own, shared), lang, parts = desk.typed(), desk.lang, []
    if calculation is None:
        return ""
    advice = tr(
        "A change here changes every joint that uses the type. A change in the form above is for one joint.", lang
    )
    for name, values in desk.project.file.table("sets").items():
        named, unknown = calculation.named(values) if isinstance(values, dict) else ({}, {name: ""})
        if not unknown:
            box = tag(
                "input",
                type="checkbox",
                data_do="use",
                aria_label=name,
                data_argument=name,
                checked=name in {s for _, s in shared.values()},
            )
            inputs = ((calculation.inputs[key], f"set:{key}:{name}", value) for key, value in named.items())
            rows = (form.row(i, key, lang, form.shown(i, value, lang)) for i, key, value in inputs)
            title = tag(
                "input", name="set", value=name, data_do="rename_set", data_argument=name, aria_label=tr("Name", lang)
            )
            legend = tag("legend", box + title + button(tr("Delete", lang), "delete_set", name), data_group=True)
            keys = ", ".join(f"`{key}`" for key in named if key in own and shared.get(key, (None, ""))[1] == name)
            note = html.inline(Text(tr("This joint has its own {}.", lang).format(keys), "warn", bold=True))
            parts.append(tag("fieldset", legend + "".join(rows) + note * bool(keys)))
    given = [key for key in calculation.inputs if not not_given(own.get(key, shared.get(key, [None])[0]))]
    new = "".join(_tick(html.inline(Text(f"`{key}`")), f"take:{key}", {}) for key in given)
    new += tag("input", name="name", placeholder=tr("Name", lang), aria_label=tr("Name", lang)) + button(
        tr("Share", lang), "share"
    )
    parts.append(
        tag(
            "fieldset",
            tag("legend", tr("A new type from this joint", lang)) + tag("div", new, class_="tools"),
            data_group=True,
        )
    )
    return tag("p", advice) + tag("div", "".join(parts), class_="sets")


def _files(desk: Desk, chosen: Mapping[str, Any]) -> str:
    lang = desk.lang

    def text(title: str, name: str, example: str = "") -> str:
        return tag("label", f"{title} {tag('input', name=name, value=chosen.get(name), placeholder=example, size=28)}")

    def picker(title: str, action: str, endings: str) -> str:
        return tag("label", f"{title} {tag('input', type='file', data_do=action, accept=endings)}")

    schedule = [
        form.calculations(desk),
        text(f"{tr('Columns', lang)} (--column)", "columns", "Antal bokse=n_box; Kote=-"),
        text(tr("Worksheet", lang), "worksheet"),
    ]
    schedule += [_tick(tr("Replace joints of the same name", lang), "replace", chosen)]
    if sets := [_tick(escape(name), f"use:{name}", chosen) for name in desk.project.file.table("sets")]:
        schedule += [tag("div", tr("New joints use:", lang) + "".join(sets), class_="tools")]
    schedule += [picker(tr("Table", lang), "add_schedule", ".csv,.xlsx,.xls,.ods")]
    own = button(tr("Download the project file", lang), "download", "project") + picker(
        tr("Open another in its place", lang), "open_project", ".toml"
    )
    groups = {tr("Add a schedule", lang): "".join(schedule), escape(desk.project.path.name): own}
    parts = (
        tag("fieldset", tag("legend", title) + tag("div", tools, class_="tools"), data_group=True)
        for title, tools in groups.items()
    )
    return "".join(parts) + tag(
        "p", tr("On Binder, files vanish when you leave. Download the project file first.", lang)
    )
