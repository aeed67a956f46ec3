"""The rows of a table as a project's shared sets."""

from collections.abc import Iterator

from ...core.cases.calculation import Calculation
from ...core.values.bare import Value, Values
from ...core.values.errors import InputError
from ...core.values.language import Message, Verbatim, joined, say
from ..schedule.headings import Headings
from ..schedule.table import Table, read_types, worksheets
from . import records, spelling
from .adding import KEEPS, TAKES, Order
from .cases import Cases
from .changes import input_changes
from .entries import TO_CHOOSE
from .merging import merge
from .records import Record, described, free_name, remembered


def add_types(cases: Cases, order: Order, *, shares_answers: bool = False) -> tuple[Table, list[str]]:
    """Make a set of each row, or of none. Returns the table and the account.

    With `shares_answers`, a settled heading that this table lacks may be another table's.
    """
    file = cases.entries.file
    calculation = order.calculation
    known = records.read_all(file)
    own = [record for record in known.values() if record.calculation == calculation.name]
    table = Table(calculation, order.source, order.common, order.worksheet, remembered(own, order.columns), None)
    if not shares_answers and (unmet := table.unmet(order.columns)):
        raise InputError(unmet)
    in_table = read_types(table)
    present = cases.entries.types(calculation)
    notes: list[Message] = []
    types = dict(in_table)
    if order.mode == "revise":
        earlier = {name: inputs for record in own for name, inputs in record.types.items()}
        for name in (name for name in in_table if name in present):
            was, _ = calculation.read(earlier.get(name, {}))
            types[name] = _revised(cases, calculation, name, (was, in_table[name], present[name]), notes)
    changed = [name for name, values in types.items() if name in file.table("sets") and present.get(name) != values]
    if changed and order.mode == "add":
        text = "is in the project already, with other inputs. Rename it, or ask to replace it."
        raise InputError({name: say(text) for name in changed})
    account: list[str] = [*table.account, say("Types: {names}.", names=joined(map(Verbatim, types), ", "))]
    for name in changed:
        found = input_changes(calculation, present.get(name, {}), types[name], file.lang)
        account.append(
            joined([Verbatim(name), Verbatim("; ".join(f"{what} {old} → {new}" for what, old, new in found))], ": ")
        )
    for name, values in types.items():
        if present.get(name) != values:
            file.table("sets", make=True)[name] = spelling.all_written(calculation, values, file.lang)
    same = _record_of(own, table.layout.cells.worksheet, in_table)
    record = described(same.name if same else free_name(known, table), table, same.columns if same else {})
    record.types = {name: spelling.all_written(calculation, values) for name, values in in_table.items()}
    records.write(file, record)
    return table, [*account, *notes]


def revise_types(cases: Cases, order: Order) -> list[str]:
    """Where the project's types came from a workbook, a revised one may have changed them as well as its joints."""
    own = [one for one in records.read_all(cases.entries.file).values() if one.calculation == order.calculation.name]
    before = {record.worksheet for record in own if record.types}
    if not before or not order.source.workbook:
        return []
    with order.source.naming_it():
        found = worksheets(order.source, Headings(order.calculation, remembered(own, order.columns)))
    names = [name for name, has_types in found.items() if (has_types or name in before) and name != order.worksheet]
    account: list[str] = []
    for name in [name for name in names if name in before] or names if len(order.source.workbook.names) > 1 else ():
        account += add_types(cases, order._replace(common={}, worksheet=name), shares_answers=True)[1]
    return account


def _record_of(own: list[Record], worksheet: str, types: dict[str, dict[str, Value]]) -> Record | None:
    """The earlier reading of this table of types, whatever its worksheet was called then."""
    of_types = [record for record in own if not record.joints]
    alike = (one for one in of_types if one.worksheet == worksheet or one.types.keys() & types.keys())
    return next(alike, None)


def _revised(
    cases: Cases, calculation: Calculation, name: str, three: tuple[Values, Values, Values], notes: list[Message]
) -> dict[str, Value]:
    """The type as its table had it, as the table has it and as the engineer has it, merged as a joint is."""
    _, now, mine = three
    lang = cases.entries.file.lang
    merged = merge([key for key in calculation.inputs if key in now], *three)

    def told(text: str, key: str) -> Message:
        shown = spelling.shown(calculation.inputs[key], mine.get(key), lang)
        return say(text, joint=Verbatim(name), name=key, value=Verbatim(shown))

    notes += [told(KEEPS, key) for key in merged.kept]
    for key, value in merged.overruled.items():
        notes.append(told(TAKES, key))
        for joint, open_choices in _following(cases, calculation, name, key):
            cases.entries.note(
                joint, TO_CHOOSE, open_choices | {key: spelling.written(calculation.inputs[key], value, lang)}
            )
    return {key: value for key, value in {**mine, **merged.values}.items() if value is not None}


def _following(cases: Cases, calculation: Calculation, name: str, key: str) -> Iterator[tuple[str, dict[str, object]]]:
    """The joints that take this input from this set, each with what it has yet to choose."""
    for joint in cases.entries:
        typed = cases.entries.typed_for(joint, calculation)
        if typed and typed.followed().get(key) == name:
            yield joint, dict(typed.entry.get(TO_CHOOSE, {}))
