"""The tabs under the form, and the pages of those that show the case. Only the open one is made."""

import json
from collections.abc import Iterable, Sequence
from html import escape

from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError
from ...core.values.language import plainly, tr
from ..page import compose, findings, html
from ..page.blocks import Block
from . import import_page, panels
from .desk import Desk
from .plot import plot
from .request import Fields
from .rows import is_one_number
from .tags import menu, tag

OF_A_SHEET = {
    "results": "Results",
    "sweep": "Sweep",
    "calculation": "Calculation",
    "python": "Python",
    "report": "Report",
}
OF_A_JOINT = OF_A_SHEET | {"sets": "Shared types"}
OF_A_PROJECT = {"changes": "Changes", "sets": "Shared types", "report": "Report", "files": "Files"}


def on_offer(desk: Desk) -> dict[str, str]:
    if desk.view == "table":
        return OF_A_PROJECT
    return OF_A_JOINT if desk.is_project else OF_A_SHEET


def page(desk: Desk, tab: str, chosen: Fields) -> list[str]:
    """It comes in pieces, so that the browser can pass over those that stay. `chosen` is how its controls are set."""
    if desk.view == "import" and desk.importing:
        return import_page.page(desk, desk.importing)
    if not desk.name:
        return []
    if tab == "changes":
        return [panels.changes(desk)]
    if tab == "report":
        return [panels.report(desk, chosen)]
    if tab == "sets":
        return [panels.sets(desk)]
    if tab == "files":
        return [panels.files(desk)]
    case = desk.case
    if isinstance(case, InputError):
        return []
    return _page_of_sheet(case, tab, chosen, desk.lang)


def call(sheet: Sheet) -> str:
    """The code that makes this sheet."""
    calculation = sheet.calculation
    lines = []
    if "." in calculation.name:
        method, _, _ = calculation.name.partition(".")
        lines += [f"from wirecalc import {method}", ""]
    lines.append(f"sheet = {calculation.name}(")
    for name, value in sheet.given.items():
        lines.append(f"    {name}={json.dumps(calculation.inputs[name].typed(value), ensure_ascii=False)},")
    lines.append(")")
    return "\n".join(lines)


def _page_of_sheet(sheet: Sheet, tab: str, chosen: Fields, lang: str) -> list[str]:
    if tab == "sweep":
        return [_sweep(sheet, chosen, lang)]
    if tab == "python":
        return [tag("pre", escape(call(sheet)))]
    if tab == "calculation":
        return _pieces([*compose.calculation(sheet, lang, figures=True), *compose.basis(sheet, lang)])
    parts = (findings.results, findings.checks, findings.combinations, findings.specification)
    return _pieces(block for part in parts for block in part(sheet, lang))


def _pieces(blocks: Iterable[Block]) -> list[str]:
    return [html.fragment([block], html.mathml) for block in blocks]


def _sweep(sheet: Sheet, chosen: Fields, lang: str) -> str:
    results = _results_to_plot(sheet)
    inputs = _inputs_to_vary(sheet)
    if not results or not inputs:
        return ""
    result = _chosen_or_first(chosen, "result", results)
    against = _chosen_or_first(chosen, "against", inputs)
    result_menu = menu(_meanings(sheet, results, lang), result, name="result", data_do="tab")
    against_menu = menu(_meanings(sheet, inputs, lang), against, name="against", data_do="tab")
    labels = [
        tag("label", f"{tr('Result', lang)} {result_menu}"),
        tag("label", f"{tr('Against', lang)} {against_menu}"),
    ]
    tools = tag("div", "".join(labels), data_group=True, class_="tools")
    return tools + html.fragment([plot(sheet, result, against, lang=lang)])


def _results_to_plot(sheet: Sheet) -> list[str]:
    """The key results come first."""
    plan = sheet.plan
    names = dict.fromkeys([*plan.key_results, *plan.steps])
    return [name for name in names if name in plan.steps and name not in sheet.given]


def _inputs_to_vary(sheet: Sheet) -> list[str]:
    """The strengths come first, because one of them makes the best first chart."""
    inputs = sheet.calculation.inputs
    names = [name for name in sheet.given if name in sheet.plan.used and is_one_number(inputs[name])]
    strengths = [name for name in names if inputs[name].kind.unit == "MPa"]
    return strengths + [name for name in names if name not in strengths]


def _chosen_or_first(chosen: Fields, control: str, names: Sequence[str]) -> str:
    """What was chosen for another case may not be on offer for this one."""
    name = str(chosen.get(control, ""))
    return name if name in names else names[0]


def _meanings(sheet: Sheet, names: Sequence[str], lang: str) -> dict[str, str]:
    return {name: f"{plainly(sheet.plan.variables[name].meaning, lang)} ({name})" for name in names}
