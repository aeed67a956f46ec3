"""The form as HTML, from the calculation's definition. form.js finds its parts by their data attributes."""

import math
from html import escape
from typing import Any

from ... import catalogue
from ...core.cases.calculation import Calculation
from ...core.cases.case import status_of
from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError
from ...core.values.inputs import Choice, Input, Series, not_given
from ...core.values.kinds import COUNT
from ...core.values.language import local, plainly, say, tr
from ...core.values.numerals import percent, split_number, write_number
from ..page import findings, html
from ..page.blocks import Banner, Text
from ..page.drawings import picture
from .desk import Desk


def tag(name: str, content: str = "", /, **attributes: Any) -> str:
    """`content` is HTML. An attribute that is False or None is left out."""
    pairs = ((key.rstrip("_").replace("_", "-"), value) for key, value in attributes.items())
    written = "".join(
        f' {key}="{escape(str(value))}"' for key, value in pairs if value is not None and value is not False
    )
    return f"<{name}{written}>" + ("" if name == "input" else f"{content}</{name}>")


def button(text: str, action: str, argument: Any = "", **attributes: Any) -> str:
    return tag("button", text, type="button", data_do=action, data_argument=argument, **attributes)


def menu(options: dict[str, str], chosen: str = "", **attributes: Any) -> str:
    listed = (tag("option", escape(text), value=value, selected=value == chosen) for value, text in options.items())
    return tag("select", "".join(listed), **attributes)


def calculations(desk: Desk) -> str:
    own = desk.typed()[0] or desk.calculation
    options = {
        name: f"{name}: {tr(calculation.title, desk.lang)}" for name, calculation in sorted(catalogue.known().items())
    }
    return menu(options, own.name if own else "", name="calculation", aria_label=tr("Calculation", desk.lang))


def frame(desk: Desk, tabs: dict[str, str]) -> str:
    """All that stays the same from one case of a calculation to the next."""
    lang, calculation = desk.lang, desk.typed()[0]
    tools = [tag("b", escape(tr(calculation.title, lang)))] if calculation and not desk.is_project else []
    if desk.is_project and desk.name:
        tools.append(tag("input", data_do="rename", aria_label=tr("Name", lang), size=10))
        tools += [button(tr("Duplicate", lang), "duplicate"), button(tr("Delete", lang), "delete")]
    if desk.is_project:
        tools.append(tag("span", button(tr("Add", lang), "add") + calculations(desk), data_group=True))
    if calculation and calculation.examples:
        options = {"": tr("Example", lang) + "…"} | {name: name for name in calculation.examples}
        tools.append(menu(options, data_do="example", aria_label=tr("Example", lang)))
    tools.append(button(tr("Undo", lang), "undo"))
    tools.append(menu({"en": "English", "da": "Dansk"}, lang, data_do="language", aria_label=tr("Language", lang)))
    late = tr(
        "No answer from Python, so there is no result for these values. If the kernel has stopped, run the cell again.",
        lang,
    )
    parts = [
        tag("div", data_part="joints"),
        tag("div", "".join(tools) + tag("span", data_part="saved"), class_="tools"),
        tag("div", late, class_="late", role="alert") + tag("div", data_part="told", role="status"),
        tag(
            "div",
            tag("div", (_inputs(calculation, lang) if calculation else "") + tag("div", class_="hint"), class_="inputs")
            + tag("div", tag("div", data_part="verdict") + tag("div", data_part="aside"), class_="outcome"),
            class_="beside",
        ),
        tag(
            "div",
            "".join(button(tr(title, lang), "tab", name, role="tab") for name, title in tabs.items()),
            role="tablist",
        ),
        tag("div", data_part="page", role="tabpanel"),
    ]
    return "".join(parts)


def _inputs(calculation: Calculation, lang: str) -> str:
    needed = {name for example in calculation.examples.values() for name in example}
    rows: dict[str, list[str]] = {"": []}
    for name, definition in calculation.inputs.items():
        folded = "" if definition.required or name in needed else definition.group or "Inputs"
        rows.setdefault(folded, []).append(row(definition, f"input:{name}", lang))
    first = "".join(rows.pop("")) + button(tr("Confirm the example's values", lang), "confirm", class_="confirm")
    more = (
        tag("details", tag("summary", f"{tr('Optional', lang)}: {escape(tr(title, lang))}") + "".join(own))
        for title, own in rows.items()
    )
    return first + "".join(more)


def row(definition: Input, key: str, lang: str, value: str | None = None) -> str:
    """One line for an input. The label holds its field, so a click on it lands there."""
    name, meaning = definition.name, Text(tr(definition.meaning, lang))
    if isinstance(definition, Choice):
        options = {"": ""} | {option: tr(label, lang) for option, label in definition.options.items()}
        symbol, control = "", menu(options, value or "", data_key=key)
    else:
        symbol = html.inline(Text(f"`{name}`"))
        control = tag(
            "input",
            data_key=key,
            value=value,
            autocomplete="off",
            spellcheck="false",
            class_="long" * isinstance(definition, Series),
        )
        control += tag("span", definition.kind.unit, class_="unit")
    label = tag(
        "label",
        tag("span", symbol, class_="symbol") + tag("span", html.inline(meaning), class_="meaning") + control,
        title=f"{name}: {plainly(definition.meaning, lang)}",
    )
    slider = tag("input", type="range", tabindex=-1, aria_hidden="true") * (type(definition) is Input and value is None)
    return tag("div", label + slider, class_="row", data_name=name)


def fields(desk: Desk) -> dict[str, Any]:
    """What each line shows."""
    (calculation, own, shared), case, lang, unconfirmed = (
        desk.typed(),
        desk.case,
        desk.lang,
        desk.project.unconfirmed(desk.name),
    )
    sheet, states = case if isinstance(case, Sheet) else None, {}
    notes = {w.about: w for w in reversed(sheet.warnings)} if sheet else getattr(case, "problems", {})
    for name, definition in calculation.inputs.items() if calculation else ():
        typed, source = (own[name], "") if name in own else shared.get(name, (None, ""))
        value = sheet.values[name] if sheet and sheet.usable(name) else None
        text, number = shown(definition, typed, lang), isinstance(value, float)
        marks = {"bad": not sheet and name in notes, "warned": sheet and name in notes, "shared": source}
        marks |= {"unconfirmed": name in unconfirmed, "own-unit": split_number(text.rpartition(";")[2])[3]}
        states[name] = {
            "text": text,
            "placeholder": local(write_number(value / definition.kind.factor), lang)
            if value is not None and number
            else "",
            "marks": " ".join(mark for mark, on in marks.items() if on),
            "note": plainly(
                notes.get(name) or (say("From the shared type {name}", name=source) if source else ""), lang
            ),
            "slider": span(definition, value) if type(definition) is Input and (sheet or not text) else None,
        }
    return states


def shown(definition: Input, typed: Any, lang: str) -> str:
    """As it was typed, without the unit that stands beside the field."""
    if isinstance(definition, Choice):
        try:
            return definition.read(typed)
        except ValueError:
            return ""
    text = "" if not_given(typed) else "; ".join(map(str, typed)) if isinstance(typed, list) else str(typed)
    text = text if isinstance(typed, str) else local(text, lang)
    return (
        text.removesuffix(f" {definition.kind.unit}") if definition.kind.unit != "°" else text.removesuffix("°").strip()
    )


def span(definition: Input, value: float | None) -> dict[str, float]:
    """A slider's ends and step. They follow the present value, and no further than the usual range."""
    low, high = definition.usual or (0, math.inf)
    number = (value or 0) / definition.kind.factor
    size = min(max(abs(number), low), high) or (high / 10 if high < math.inf else 1)
    size = size if value is not None or high == math.inf else math.sqrt(max(low, high / 100) * high)
    most = min(max(2 * size, 4 * (definition.kind is COUNT)), high, definition.at_most)
    step = 1 if definition.kind is COUNT else 10 ** math.floor(math.log10(most / 40))
    least = (
        -most
        if (definition.at_least or 0) < 0
        else max(definition.at_least or 0, size / 2 if definition.at_least is None else 0)
    )
    return {"min": round(math.ceil(least / step) * step, 9), "max": most, "step": step, "value": number}


def verdict(case: Sheet | InputError, lang: str) -> str:
    return (
        html.fragment([findings.verdict(case, lang, advised=False)])
        if isinstance(case, Sheet)
        else complaint(case, lang)
    )


def aside(case: Sheet | InputError, lang: str) -> str:
    """What stands under the verdict."""
    if isinstance(case, InputError):
        return ""
    advice = [html.inline(Text(line.text(lang))) for line in case.advice]
    remedies = [
        button(line, "remedy", i, class_="remedy") if i < len(case.remedies) else tag("p", line)
        for i, line in enumerate(advice)
    ]
    rest = [*filter(None, [picture(case, lang, 32)]), *findings.unchecked(case, lang), *findings.warnings(case, lang)]
    return "".join(remedies) + html.fragment(rest)


def complaint(error: Exception, lang: str) -> str:
    known = isinstance(error, InputError)
    lines = (
        str(error.translated(lang)).splitlines()
        if isinstance(error, InputError)
        else [f"{type(error).__name__}: {error}"]
    )
    headline = Text(tr("Bad input" if known else "wirecalc failed", lang), "fail", bold=True)
    return html.fragment([Banner(headline, [Text(line, verbatim=True) for line in lines[:20]])])


def joints(desk: Desk) -> str:
    """The project's cases, each with its status and utilisation."""
    chips = []
    for name in desk.project if desk.is_project else ():
        case = desk.project.case(name)
        used = percent(case.utilisation) if isinstance(case, Sheet) and case.utilisation is not None else ""
        text = f"{tag('span', escape(name))} {html.inline(findings.status(status_of(case), desk.lang))} {used}"
        chips.append(button(text, "select", name, aria_current=name == desk.name and "true"))
    return "".join(chips)
