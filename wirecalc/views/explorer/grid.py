"""The table of joints as data for grid.js, and what typing or pasting in it does."""

import csv
import json
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from io import StringIO
from typing import NamedTuple

from ...core.cases.record import Json
from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError, quoted
from ...core.values.hints import suggestion
from ...core.values.inputs import Input
from ...core.values.language import Verbatim, joined, local, say, tr
from ...core.values.numerals import percent, write_exactly
from ..documents import joint_schedule
from ..page import html
from ..page.blocks import Text
from ..page.palette import LOOKS
from ..page.voice import error_lines, in_form
from ..project import spelling
from ..project.cases import Case, Cases
from ..project.entries import TypedCase, sets_used
from ..schedule.columns import is_load
from . import combinations, editing
from .desk import Desk
from .request import Request
from .spelling import shown

INPUT = "input:"  # A column's key starts with this if it is a quantity, which can be typed over if it is an input.


class Cell(NamedTuple):
    text: str
    order: float | str | None = None  # The column is sorted by this.
    marks: str = ""  # These are classes of form.css.
    note: str = ""


def data(desk: Desk, cases: Sequence[Case]) -> Json:
    lang = desk.lang
    entries = desk.project.entries
    quantities = _quantities(desk, [case.typed for case in cases if case.typed])
    columns = [("name", escape(tr("Joint", lang)), True), ("status", tr("Status", lang), False)]
    columns += [("used", tr("Load util.", lang), False)]
    columns += [(INPUT + name, title, is_input) for name, (title, is_input) in quantities.items()]
    columns += [("type", tr("Type", lang), True), ("combination", tr("Combination", lang), False)]
    scheduled = [joint_schedule.row(case.name, case.sheet, case.type_name()) for case in cases]
    units = {row.unit for row in scheduled} - {""}
    unit = f" [{min(units)}]" if len(units) == 1 else ""
    columns += [("load", tr("Load", lang) + unit, False), ("resistance", tr("Resistance", lang) + unit, False)]
    calculated = desk.project.cases
    rows = [
        _row(row._replace(unit="") if unit else row, case, calculated, quantities, lang)
        for row, case in zip(scheduled, cases, strict=True)
    ]
    kept = [
        column
        for column in columns
        if column[0] not in ("type", "combination") or any(row[column[0]][0] for row in rows)
    ]
    return {
        "columns": [{"key": key, "title": title, "editable": editable} for key, title, editable in kept],
        "rows": rows,
        "types": list(entries.file.table("sets")),
        "open": tr("Open", lang),
        "landings": desk.landings,
    }


def take_cells(desk: Desk, request: Request) -> list[str]:
    """A block goes in from the first of the joints and columns that are named. One value fills all that is selected."""
    asked = json.loads(request.argument)
    names, keys, text = asked["names"], asked["columns"], asked["text"]
    block = (
        [row or [""] for row in csv.reader(StringIO(text, newline=""), delimiter="\t")] if asked["pasted"] else [[text]]
    )
    if len(block) <= 1 and max(map(len, block), default=1) == 1:
        block = [(block or [[""]])[0] * asked["width"]] * asked["height"]
    if len(block) > len(names) or max(map(len, block)) > len(keys):
        raise InputError({say("Paste"): say("the block reaches past the table. New joints come in with a workbook.")})
    skipped = 0
    entered = []
    for name, cells in zip(names, block, strict=False):
        # The name goes in last, because the other cells are for the joint that had it.
        for key, cell in sorted(zip(keys, cells, strict=False), key=lambda pair: pair[0] == "name"):
            skipped += not _enter(desk, name, key, cell.strip())
            entered.append(cell.strip() if key == "name" else name)
    desk.keep_in_step()
    told: list[str] = list(_bad_cells(desk, list(dict.fromkeys(entered))))
    if skipped:
        told.append(say("Cells that are calculated, and were left as they are: {count}.", count=skipped))
    return told


def add_column(desk: Desk, request: Request) -> None:
    if request.argument:
        desk.more_columns.append(request.argument)


def _quantities(desk: Desk, typed: Sequence[TypedCase]) -> dict[str, tuple[str, bool]]:
    """Each quantity's title as HTML, and whether it is an input: those of the schedule, the loads and the user's."""
    lang = desk.lang
    found: dict[str, tuple[str, bool]] = {}
    for calculation in dict.fromkeys(one.calculation for one in typed):
        inputs = calculation.inputs
        given = {name for one in typed if one.calculation is calculation for name in (*one.own, *one.shared)}
        listed = joint_schedule.row("", calculation.example(), "").values if calculation.examples else {}
        titles = {column.name: column.heading(lang) for column in listed}
        loads = [name for name, definition in inputs.items() if name in given and is_load(definition, calculation)]
        for name in (*loads, *(name for name in desk.more_columns if name in inputs)):
            titles.setdefault(name, f"`{name}` [{inputs[name].kind.unit}]".removesuffix(" []"))
        for name, title in titles.items():
            found.setdefault(name, (html.inline(Text(title)), name in inputs))
    return found


def _row(row: joint_schedule.Row, joint: Case, cases: Cases, quantities: Mapping[str, object], lang: str) -> Json:
    name, typed, case = joint
    word = tr(row.status.word, lang) + (f" ({tr('Example', lang).lower()})" if cases.unconfirmed(name, joint) else "")
    if isinstance(case, InputError):
        why = error_lines(case, lang, in_form)
    else:
        why = [
            in_form(line, lang).replace("`", "") for line in (*(check.message for check in case.failures), *case.doubts)
        ]
    used = row.utilisation
    cells = {
        "name": Cell(name, name),
        "status": Cell(word, row.status - (used or 0) / 1000, f"status {LOOKS[row.status].tone}", "\n".join(why)),
        "used": Cell("" if used is None else percent(used), used),
        "type": Cell(row.type, row.type),
        "combination": Cell(row.combination, row.combination),
        "load": _side(row.load, row.unit, lang),
        "resistance": _side(row.resistance, row.unit, lang),
    }
    cells |= {INPUT + key: _quantity(key, case, typed, lang) for key in quantities}
    return {"id": name, "word": row.status.word} | {key: list(cell) for key, cell in cells.items()}


def _side(number: str, unit: str, lang: str) -> Cell:
    return Cell(local(f"{number} {unit}".strip(), lang), float(number)) if number else Cell("")


def _quantity(name: str, case: Sheet | InputError, typed: TypedCase | None, lang: str) -> Cell:
    """A given value is shown in its column's unit. One that is calculated is grey, and a bad one is as it was typed."""
    definition = typed.calculation.inputs.get(name) if typed else None
    if isinstance(case, InputError):
        value = typed.values().get(name) if typed else None
        text = shown(definition, value, lang) if definition else ""
        problem = case.problems.get(name)
        return Cell(text, None, "bad", in_form(problem, lang).replace("`", "")) if problem else Cell(text)
    if name in case.given and definition and type(definition) is not Input:
        return Cell(text := local(definition.write(case.given[name]), lang), text)
    if name in case.given:
        number = case.acting(name) / case.plan.variables[name].kind.factor
        return Cell(local(write_exactly(number), lang), number, "shared" if name in case.inherited else "")
    if case.usable(name) and isinstance(case.values[name], float):
        text = case.plan.variables[name].number(case.values[name], 3)
        return Cell(local(text, lang), float(text), "calculated")
    return Cell("")


def _enter(desk: Desk, joint: str, key: str, text: str) -> bool:
    """Says whether the cell is one that can be typed in."""
    project = desk.project
    if key == "name":
        project.rename(joint, text)
        return True
    typed = project.entries.typed(joint)
    name = key.removeprefix(INPUT)
    if key == "type":
        _set_type(desk, joint, typed, text)
    elif not key.startswith(INPUT) or name not in typed.calculation.inputs:
        return False
    elif text == _quantity(name, project.cases.sheet_or_error(joint), typed, desk.lang).text:
        pass  # To paste a copy back changes nothing, so a designed count stays designed.
    elif name in combinations.typed_loads(typed):
        combinations.enter(desk, joint, name, _shown_combination(desk, joint, typed, name), text)
    else:
        editing.enter(desk, joint, name, text)
    return True


def _shown_combination(desk: Desk, joint: str, typed: TypedCase, load: str) -> str:
    """The governing one, or in a joint that has bad input the first that is bad."""
    case = desk.project.cases.sheet_or_error(joint)
    if isinstance(case, Sheet):
        return case.governing[load]
    values = combinations.typed_loads(typed)[load]
    for name, value in values.items():
        if spelling.read(typed.calculation.inputs[load], value) is spelling.UNREADABLE:
            return name
    raise InputError({joint: say("has bad input, so open it to change one of its combinations.")})


def _set_type(desk: Desk, joint: str, typed: TypedCase, name: str) -> None:
    entries = desk.project.entries
    types = entries.types(typed.calculation)
    if name == typed.type_name():
        return
    if name not in types:
        raise InputError(
            {f"{joint}, {quoted(name)}": say("there is no such type.{hint}", hint=suggestion(name, types))}
        )
    others = [used for used in sets_used(typed.entry) if types.get(used, {}).keys().isdisjoint(types[name])]
    desk.project.cases.confirm(joint, types[name])
    entries.use(joint, [name, *others])


def _bad_cells(desk: Desk, joints: Sequence[str]) -> Iterator[str]:
    cases = desk.project.cases
    found = (cases.sheet_or_error(name) if name in desk.project else None for name in joints)
    for name, case in zip(joints, found, strict=True):
        if isinstance(case, InputError):
            for key, why in list(case.problems.items())[:3]:
                yield joined([joined([Verbatim(name), key], ", "), why], ": ")
