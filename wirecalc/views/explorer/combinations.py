"""A joint's combinations as a small table in its form, and the actions that change them."""

from ...core.cases.sheet import Sheet
from ...core.values.combinations import as_pairs
from ...core.values.errors import InputError, quoted
from ...core.values.inputs import not_given
from ...core.values.language import say, tr
from ...core.values.numerals import percent, supply_unit
from ..page import html
from ..page.blocks import Text
from ..project.entries import NOT_GIVEN, TypedCase
from ..schedule.columns import is_load
from .desk import Desk
from .request import Request
from .spelling import shown
from .tags import button, tag

Loads = dict[str, dict[str, object]]  # Each load has its combinations, as they were typed.


def typed_loads(typed: TypedCase) -> Loads:
    loads = {}
    for name, value in typed.values().items():
        try:
            pairs = as_pairs(value)
        except ValueError:  # Its own field then shows the text, and the verdict says what is wrong.
            continue
        if pairs:
            loads[name] = dict(pairs)
    return loads


def table(desk: Desk) -> str:
    typed = desk.typed()
    if typed is None or not _given_loads(typed):
        return ""
    lang = desk.lang
    add = button("+ " + tr("Combination", lang), "add_combination")
    loads = typed_loads(typed)
    if not loads:
        return add
    inputs = typed.calculation.inputs
    sheet = desk.case if isinstance(desk.case, Sheet) else None
    outcomes = {one.name: one for one in sheet.combinations} if sheet else {}
    titles = (html.inline(Text(f"`{name}` [{inputs[name].kind.unit or '-'}]")) for name in loads)
    rows = [[tr("Combination", lang), *titles, "", add]]
    for place, name in enumerate(_names(loads)):
        cells = [
            tag("input", value=name, data_do="rename_combination", data_argument=place, aria_label=tr("Name", lang))
        ]
        for load, values in loads.items():
            text = shown(inputs[load], values.get(name), lang)
            cells.append(
                tag("input", value=text, data_key=f"load:{load}:{place}", aria_label=f"{load}, {name}", size=6)
            )
        outcome = outcomes.get(name)
        used = percent(outcome.utilisation) if outcome and outcome.utilisation is not None else ""
        governs = bool(sheet and name in sheet.governing.values())
        share = Text(used, "fail" if outcome and not outcome.ok else "", bold=governs)
        cells.append(tag("span", html.inline(share), class_="used"))
        rows.append([*cells, button("×", "remove_combination", place, aria_label=f"{tr('Delete', lang)} {name}")])
    return tag("table", "".join(tag("tr", "".join(tag("td", cell) for cell in cells)) for cells in rows))


def edit(desk: Desk, load: str, place: int, text: str) -> None:
    loads = typed_loads(desk.project.entries.typed(desk.name))
    enter(desk, desk.name, load, _name_at(loads, place), text)


def enter(desk: Desk, joint: str, load: str, combination: str, text: str) -> None:
    typed = desk.project.entries.typed(joint)
    value = supply_unit(text.strip(), typed.calculation.inputs[load].kind.unit) or NOT_GIVEN
    _store(desk, joint, {load: typed_loads(typed).get(load, {}) | {combination: value}})


def add(desk: Desk, request: Request) -> None:
    """The loads that have one value become the first combination."""
    typed = desk.project.entries.typed(desk.name)
    loads = typed_loads(typed) or {name: {"1": typed.values()[name]} for name in _given_loads(typed)}
    names = _names(loads)
    new = next(str(number) for number in range(len(names) + 1, 2 * len(names) + 2) if str(number) not in names)
    _store(desk, desk.name, {load: values | {new: NOT_GIVEN} for load, values in loads.items()})


def rename(desk: Desk, request: Request) -> None:
    loads = typed_loads(desk.project.entries.typed(desk.name))
    old = _name_at(loads, int(request.argument))
    new = str(request.value).strip()
    if not new or (new != old and new in _names(loads)):
        raise InputError({quoted(new): say("every combination needs a name.")})
    renamed = {
        load: {new if name == old else name: one for name, one in values.items()} for load, values in loads.items()
    }
    _store(desk, desk.name, renamed)


def remove(desk: Desk, request: Request) -> None:
    loads = typed_loads(desk.project.entries.typed(desk.name))
    gone = _name_at(loads, int(request.argument))
    _store(
        desk,
        desk.name,
        {load: {name: one for name, one in values.items() if name != gone} for load, values in loads.items()},
    )


def _store(desk: Desk, joint: str, loads: Loads) -> None:
    desk.project.cases.confirm(joint, loads)
    for load, values in loads.items():
        desk.project.entries.enter(joint, load, values or None)


def _given_loads(typed: TypedCase) -> list[str]:
    inputs = typed.calculation.inputs
    given = (name for name, value in typed.values().items() if not not_given(value))
    return [name for name in given if is_load(inputs[name], typed.calculation)]


def _names(loads: Loads) -> list[str]:
    return list(dict.fromkeys(name for values in loads.values() for name in values))


def _name_at(loads: Loads, place: int) -> str:
    names = _names(loads)
    if place >= len(names):  # It was typed before the fields of the previous joint had gone.
        raise InputError({say("Combination"): say("is no longer there.")})
    return names[place]
