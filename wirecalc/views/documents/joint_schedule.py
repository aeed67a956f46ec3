"""The schedule of joints: one row for each, as the document, the workbook, the terminal and the form all have it."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from ...core.cases.case import status_of
from ...core.cases.sheet import Sheet
from ...core.cases.status import Status
from ...core.plans.items import Variable
from ...core.plans.remarks import brief
from ...core.values.errors import InputError
from ...core.values.kinds import Kind
from ...core.values.language import local, tr
from ...core.values.numerals import percent, with_unit, write_number
from ..page import findings
from ..page.blocks import Cell, Link, Table, Text

MOST_RESULTS = 3  # A calculation that names no columns gets this many of its key results.


class Listed(NamedTuple):
    """One of a calculation's own columns."""

    name: str
    title: str  # This is in English, and may be a symbol in backticks.
    unit: str

    def heading(self, lang: str) -> str:
        return f"{tr(self.title, lang)} [{self.unit}]" if self.unit else tr(self.title, lang)


class Row(NamedTuple):
    """Its numbers are texts with a decimal point, rounded as they are to be shown."""

    name: str
    calculation: str
    type: str
    values: dict[Listed, str]
    combination: str
    load: str
    resistance: str
    unit: str
    utilisation: float | None
    status: Status


def row(name: str, case: Sheet | InputError, type_name: str) -> Row:
    if isinstance(case, InputError):
        return Row(name, "", type_name, {}, "", "", "", "", None, Status.ERROR)
    check = case.outcome.most_loaded()
    load = resistance = unit = ""
    if check and check.utilisation is not None:
        load, resistance, unit = _sides(*case.outcome.sides(check))
    combination = check.combination if check else next(iter(case.governing.values()), "")
    own = _own_values(case)
    return Row(
        name,
        case.calculation.name,
        type_name,
        own,
        combination,
        load,
        resistance,
        unit,
        case.load_utilisation,
        status_of(case),
    )


def columns(rows: Iterable[Row]) -> list[Listed]:
    return list(dict.fromkeys(column for one in rows for column in one.values))


def tables(rows: Sequence[Row], lang: str, changed: Collection[str] = (), *, linked: bool = False) -> list[Table]:
    """A table for each calculation. With `linked`, each row has the page whose anchor is its place."""
    places: dict[str, list[int]] = {}
    first = next((one.calculation for one in rows if one.calculation), "")
    for place, one in enumerate(rows):
        places.setdefault(one.calculation or first, []).append(place)
    return [_table([(place, rows[place]) for place in own], lang, changed, linked) for own in places.values()]


def as_cells(rows: Sequence[Row], lang: str) -> list[list[object]]:
    """The header and the rows for a worksheet, with numbers as numbers."""
    own = columns(rows)
    loads = ["Combination", "Load", "Resistance", "Unit", "Load utilisation", "Status"]
    header = [tr("Joint", lang), tr("Type", lang), *(one.heading(lang).replace("`", "") for one in own)]
    cells: list[list[object]] = [[*header, *(tr(title, lang) for title in loads)]]
    for one in rows:
        numbers = [_number(one.values.get(column, "")) for column in own]
        sides = [_number(one.load), _number(one.resistance), one.unit]
        used = None if one.utilisation is None else float(write_number(one.utilisation, 3, "up"))
        cells.append([one.name, one.type, *numbers, one.combination, *sides, used, tr(one.status.word, lang)])
    return cells


def _table(rows: Sequence[tuple[int, Row]], lang: str, changed: Collection[str], linked: bool) -> Table:
    own = columns(one for _, one in rows)
    units = {one.unit for _, one in rows} - {""}
    shared_unit = f" [{min(units)}]" if len(units) == 1 else ""
    header = [tr("Joint", lang), *(one.heading(lang) for one in own), tr("Type", lang), tr("Combination", lang)]
    header += [
        tr("Load", lang) + shared_unit,
        tr("Resistance", lang) + shared_unit,
        tr("Load util.", lang),
        tr("Status", lang),
    ]
    body: list[list[Cell]] = []
    for place, one in rows:
        sides = (
            with_unit(side, "" if shared_unit else one.unit) if side else "" for side in (one.load, one.resistance)
        )
        status = findings.status(one.status, lang)
        used = "" if one.utilisation is None else percent(one.utilisation)
        cells: list[Cell] = [
            Text(one.name + (" *" if one.name in changed else ""), bold=one.name in changed, verbatim=True)
        ]
        cells += [Text(local(one.values.get(column, ""), lang)) for column in own]
        cells += [Text(one.type, verbatim=True), Text(one.combination, verbatim=True)]
        cells += [*(Text(local(side, lang)) for side in sides), Text(used, "" if one.status.ok else "fail"), status]
        if linked:
            cells.append(Link(Text(""), place) if one.status is not Status.ERROR else Text(""))
        body.append(cells)
    header += [tr("Page", lang)] if linked else []
    return fitted([Text(title, bold=True) for title in header], body)


def fitted(header: Sequence[Text], rows: Sequence[Sequence[Cell]]) -> Table:
    """A table without its empty columns, in which each has a share of the width that suits its texts."""
    sizes = {}
    for index, title in enumerate(header):
        cells = [row[index] for row in rows]
        longest = max((len(cell.text) if isinstance(cell, Text) else 4 for cell in cells), default=0)
        if longest:  # A title may break between its words.
            sizes[index] = max(min(longest, 20), *map(len, title.text.replace("`", "").split() or [""])) + 2.5
    total = sum(sizes.values())
    return Table(
        [header[i] for i in sizes], [[row[i] for i in sizes] for row in rows], [size / total for size in sizes.values()]
    )


def _own_values(sheet: Sheet) -> dict[Listed, str]:
    plan = sheet.plan
    results = [name for name in plan.key_results if name in sheet.values][:MOST_RESULTS]
    titles = plan.scheduled or {name: f"`{plan.variables[name].symbol}`" for name in results}
    values = {}
    for name, title in titles.items():
        if variable := plan.variables.get(name):
            digits = 6 if name in sheet.given else brief(name, plan, sheet.values) if sheet.usable(name) else 0
            number = variable.number(sheet.values[name], digits) if digits else ""
            values[Listed(name, title, variable.kind.unit)] = number
    return values


def _sides(demand: float, capacity: float, kind: Kind) -> tuple[str, str, str]:
    """With as many digits as it takes to compare them rightly. The capacity is rounded down, as on its sheet."""
    load = Variable("", kind, "", "")
    resistance = Variable("", kind, "", "", "down")
    for digits in range(3, 12):
        if (float(load.number(demand, digits)) <= float(resistance.number(capacity, digits))) == (demand <= capacity):
            break
    return load.number(demand, digits), resistance.number(capacity, digits), kind.unit


def _number(text: str) -> float | None:
    return float(text) if text else None
