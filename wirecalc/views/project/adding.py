"""A schedule's rows as cases of a project."""

from collections.abc import Container, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

from ...core.cases.calculation import Calculation
from ...core.cases.definition import Typed
from ...core.cases.sheet import Sheet
from ...core.values.bare import Values
from ...core.values.errors import InputError
from ...core.values.language import joined, say
from ..documents import files
from ..schedule.account import some
from ..schedule.cells import Row
from ..schedule.table import Table
from .cases import Cases
from .entries import Entries, placed_in

if TYPE_CHECKING:
    import pandas as pd


def add(
    cases: Cases,
    calculation: Calculation,
    source: "files.PathLike | pd.DataFrame",
    common: Typed,
    *,
    replace: bool,
    use: Sequence[str],
    worksheet: str | None,
    columns: Mapping[str, str | None] | None,
) -> list[str]:
    """Add every row or none, and return the account. `common` are the values that the user gave for all rows."""
    entries = cases.entries
    read = partial(Table, calculation, source, _with_sets(entries, calculation, common, use), worksheet, columns)
    try:
        table = read()
    except InputError:
        if not replace:
            raise
        table = read(partial=True)  # A table of revised loads need not repeat the rest, if it names no new case.
        if any(table.name(row) not in entries for row in table.rows):
            raise
    sheets, account = _calculate(cases, table, common, replace=replace)
    for name, sheet in sheets.items():
        if use and name not in entries:
            entries.start(name, calculation)
            entries.use(name, use)
        cases.store(name, sheet)
        cases.confirm(name, calculation.inputs)
    return account


def _with_sets(entries: Entries, calculation: Calculation, common: Typed, use: Sequence[str]) -> Typed:
    """The common values, and what the sets give beyond them."""
    if not use:
        return common
    named, _ = calculation.named(common)
    from_sets = {key: shared.value for key, shared in entries.shared(calculation, use).items() if key not in named}
    return {**common, **from_sets}


def _calculate(cases: Cases, table: Table, common: Typed, *, replace: bool) -> tuple[dict[str, Sheet], list[str]]:
    """Every row's sheet by its name, and the account. Raises one InputError for all rows that cannot be added."""
    sheets: dict[str, Sheet] = {}
    problems: dict[str, str] = {}
    renamed = []
    replaced = []
    for row in table.rows:
        wanted = _name_of(table, row)
        name = _numbered_if_taken(wanted, sheets)
        if name != wanted:
            renamed.append(name)
        case = table.calculate(row, _kept(cases, name, table, common))
        if isinstance(case, InputError):
            problems |= case.problems
        elif doubts := table.doubts(row):  # A project holds inputs only, so it would forget them.
            problems[say("table")] = joined(doubts)
        elif not _has_other_inputs(cases, name, case):
            sheets[name] = case
        elif replace:
            sheets[name] = case
            replaced.append(name)
        else:
            problems[name] = say("is in the project already, with other inputs. Rename it, or ask to replace it.")
    if problems:
        raise InputError(problems)
    return sheets, _account(table, renamed, replaced)


def _name_of(table: Table, row: Row) -> str:
    """A row without a name is called by its place in the table."""
    number, _ = row
    return table.name(row) or str(table.layout.place(number)).capitalize()


def _numbered_if_taken(wanted: str, taken: Container[str]) -> str:
    name = wanted
    number = 1
    while name in taken:
        number += 1
        name = f"{wanted} ({number})"
    return name


def _kept(cases: Cases, name: str, table: Table, common: Typed) -> Values | None:
    """What a case that exists has where its row says nothing. An example's values are not the user's, so they go."""
    calculation = table.calculation
    typed = cases.entries.typed_for(name, calculation)
    if typed is None:
        return None
    gone = {*cases.unconfirmed(name), *(column.definition.name for column in table.columns)}
    own = {key: value for key, value in typed.own.items() if key not in gone}
    named, _ = calculation.named(common)
    values, problems = calculation.read(typed.inherited() | own | named)
    if problems:
        raise InputError(placed_in(name, problems))
    return values


def _has_other_inputs(cases: Cases, name: str, sheet: Sheet) -> bool:
    """Whether the project has a case of this name that the sheet would change."""
    if name not in cases.entries:
        return False
    present = cases.sheet_or_error(name)
    return isinstance(present, InputError) or present.given != sheet.given


def _account(table: Table, renamed: Sequence[str], replaced: Sequence[str]) -> list[str]:
    account: list[str] = list(table.account)
    if renamed:
        account.append(say("A name stands twice, and became {names}.", names=some(renamed)))
    if replaced:
        account.append(say("Changed: {names}. Inputs that have no column stay as they were.", names=some(replaced)))
    return account
