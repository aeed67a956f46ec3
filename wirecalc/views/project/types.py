"""The rows of a table as a project's shared sets."""

from ...core.values.errors import InputError
from ...core.values.language import Verbatim, joined, say
from ..schedule.table import Table, read_types
from . import records, spelling
from .adding import Order
from .cases import Cases
from .changes import input_changes
from .records import described, free_name, remembered


def add_types(cases: Cases, order: Order, *, shares_answers: bool = False) -> tuple[Table, list[str]]:
    """Make a set of each row, or of none. Returns the table and the account.

    With `shares_answers`, a settled heading that this table lacks may be another table's.
    """
    file = cases.entries.file
    known = records.read_all(file)
    own = [record for record in known.values() if record.calculation == order.calculation.name]
    table = Table(order.calculation, order.source, order.common, order.worksheet, remembered(own, order.columns), None)
    if not shares_answers and (unmet := table.unmet(order.columns)):
        raise InputError(unmet)
    types = read_types(table)
    present = cases.entries.types(order.calculation)
    changed = [name for name, values in types.items() if name in file.table("sets") and present.get(name) != values]
    if changed and order.mode == "add":
        text = "is in the project already, with other inputs. Rename it, or ask to replace it."
        raise InputError({name: say(text) for name in changed})
    account: list[str] = [*table.account, say("Types: {names}.", names=joined(map(Verbatim, types), ", "))]
    for name in changed:
        found = input_changes(order.calculation, present.get(name, {}), types[name], file.lang)
        account.append(
            joined([Verbatim(name), Verbatim("; ".join(f"{what} {old} → {new}" for what, old, new in found))], ": ")
        )
    for name, values in types.items():
        if present.get(name) != values:
            file.table("sets", make=True)[name] = spelling.all_written(order.calculation, values, file.lang)
    worksheet = table.layout.cells.worksheet
    same = next((record for record in own if not record.joints and record.worksheet == worksheet), None)
    records.write(file, described(same.name if same else free_name(known, table), table, same.columns if same else {}))
    return table, account
