"""The row of one input: its HTML, which is made once, and what it shows, which comes with each answer."""

import math
import re
from collections.abc import Mapping
from typing import TypedDict

from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError
from ...core.values.inputs import Choice, Input, Series
from ...core.values.kinds import COUNT
from ...core.values.language import local, plainly, say, tr
from ...core.values.numerals import split_number, write_number
from ..page import html
from ..page.blocks import Text
from ..page.voice import in_form
from .combinations import typed_loads
from .desk import Desk
from .spelling import shown
from .tags import menu, tag


class Span(TypedDict):
    """A slider's attributes, in its input's unit."""

    min: float
    max: float
    step: float
    value: float


class RowState(TypedDict):
    text: str
    placeholder: str  # An empty field shows the value that is used in its place.
    marks: str  # These are classes of form.css.
    note: str
    slider: Span | None


def row(definition: Input, key: str, lang: str, value: str | None = None) -> str:
    """The label holds its field, so a click on it lands there. A row that comes with its `value` has no slider."""
    name = definition.name
    symbol = "" if isinstance(definition, Choice) else html.inline(Text(f"`{name}`"))
    whole = tr(definition.meaning, lang)
    brief, *_ = re.split("[,;] ", whole)  # The whole of it stands under the inputs while the field has the focus.
    parts = [
        tag("span", symbol, class_="symbol"),
        tag("span", html.inline(Text(brief)), class_="meaning"),
        tag("template", html.inline(Text(whole))),
        _control(definition, key, lang, value),
    ]
    content = tag("label", "".join(parts), title=f"{name}: {plainly(definition.meaning, lang)}")
    if is_one_number(definition) and value is None:
        content += tag("input", type="range", tabindex=-1, aria_hidden="true")
    return tag("div", content, class_="row", data_name=name)


def states(desk: Desk) -> dict[str, RowState]:
    """What each row shows for the case on show."""
    typed = desk.typed()
    if typed is None:
        return {}
    lang = desk.lang
    case = desk.case
    sheet = case if isinstance(case, Sheet) else None
    values = typed.values()
    followed = typed.followed()
    unconfirmed = desk.project.cases.unconfirmed(desk.name)
    notes = _notes(case)
    combined = typed_loads(typed)
    found = {}
    for name, definition in typed.calculation.inputs.items():
        text = shown(definition, values.get(name), lang)
        used = sheet.values[name] if sheet and sheet.usable(name) else None
        marks = {
            "bad": sheet is None and name in notes,
            "warned": sheet is not None and name in notes,
            "shared": bool(followed.get(name)),
            "unconfirmed": name in unconfirmed,
            "load": definition.role == "load" and bool(text) and name not in combined,
            "combined": name in combined,
            "own-unit": _has_unit(text),
        }
        # While the input is bad, a slider whose field is filled in stays as it was.
        moves_slider = is_one_number(definition) and (sheet is not None or not text)
        found[name] = RowState(
            text=text,
            placeholder=_placeholder(definition, used, lang),
            marks=" ".join(mark for mark, applies in marks.items() if applies),
            note=in_form(notes.get(name) or _origin(followed.get(name)), lang).replace("`", ""),
            slider=span(definition, used) if moves_slider else None,
        )
    return found


def is_one_number(definition: Input) -> bool:
    """Whether it is neither a choice nor a series."""
    return type(definition) is Input


def span(definition: Input, value: float | None) -> Span:
    """A slider's ends and step. They follow the present value, and no further than the usual range."""
    _, high = _usual(definition)
    size = _size(definition, value)
    if definition.kind is COUNT:
        most = min(max(2 * size, 4), high, definition.at_most)
        step = 1
    else:
        most = min(2 * size, high, definition.at_most)
        step = 10 ** math.floor(math.log10(most / 40))
    if definition.at_least is None:
        least = size / 2
    elif definition.at_least < 0:
        least = -most
    else:
        least = definition.at_least
    first_step = round(math.ceil(least / step) * step, 9)
    return Span(min=first_step, max=most, step=step, value=(value or 0) / definition.kind.factor)


def _usual(definition: Input) -> tuple[float, float]:
    return definition.usual or (0, math.inf)


def _size(definition: Input, value: float | None) -> float:
    """The number above zero that a slider is laid out round."""
    low, high = _usual(definition)
    if value is None and high < math.inf:
        return math.sqrt(max(low, high / 100) * high)
    number = abs((value or 0) / definition.kind.factor)
    if size := min(max(number, low), high):
        return size
    return high / 10 if high < math.inf else 1


def _control(definition: Input, key: str, lang: str, value: str | None) -> str:
    if isinstance(definition, Choice):
        options = {"": ""} | {option: tr(label, lang) for option, label in definition.options.items()}
        return menu(options, value or "", data_key=key)
    width = "long" if isinstance(definition, Series) else ""
    field = tag("input", data_key=key, value=value, autocomplete="off", spellcheck="false", class_=width)
    return field + tag("span", definition.kind.unit, class_="unit")


def _notes(case: Sheet | InputError) -> Mapping[str, str]:
    """For each input, what is wrong with it, or else the first warning about it."""
    if isinstance(case, InputError):
        return case.problems
    notes: dict[str, str] = {}
    for warning in case.warnings:
        notes.setdefault(warning.about, warning)
    return notes


def _origin(set_name: str | None) -> str:
    return say("From the shared type {name}", name=set_name) if set_name else ""


def _placeholder(definition: Input, used: object, lang: str) -> str:
    if not isinstance(used, float):
        return ""
    return local(write_number(used / definition.kind.factor), lang)


def _has_unit(text: str) -> bool:
    """In a series, the unit follows the last number."""
    last = text.rpartition(";")[2]
    *_, unit = split_number(last)
    return bool(unit)
