"""A schedule's rows as cases of a project."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from ...core.cases.sheet import Sheet
from ...core.values.bare import Value
from ...core.values.errors import InputError
from ...core.values.language import joined, say
from ..schedule.table import Table, some

if TYPE_CHECKING:
    from .project import Project


def cases(
    project: "Project", read: Callable[..., Table], common: Mapping[str, Any], replace: bool
) -> tuple[dict[str, Sheet], list[str]]:
    """Every row by its name, and the account. `common` are the values that the user gave for all rows."""
    try:
        table = read()
    except InputError:
        if not replace:
            raise
        table = read(partial=True)  # revised loads need not repeat the rest
        if any(table.name(row) not in project for row in table.rows):
            raise
    sheets, problems, replaced, renamed = dict[str, Sheet](), dict[str, str](), list[str](), list[str]()
    for row in table.rows:
        first = table.name(row) or str(table.layout.place(row[0])).capitalize()
        name = next(n for n in (first, *(f"{first} ({i})" for i in range(2, len(sheets) + 2))) if n not in sheets)
        renamed += [name] * (name != first)
        if isinstance(sheet := table.calculate(row, _kept(project, name, table, common)), InputError):
            problems |= sheet.problems
        elif doubts := table.doubts(row):  # a project would forget them
            problems[say("table")] = joined(doubts)
        elif (changed := name in project and getattr(project.case(name), "given", None) != sheet.given) and not replace:
            problems[name] = say("is in the project already, with other inputs. Rename it, or ask to replace it.")
        else:
            sheets[name] = sheet
            replaced += [name] * changed
    if problems:
        raise InputError(problems)
    account: list[str] = list(table.account)
    if renamed:
        account.append(say("A name stands twice, and became {names}.", names=some(renamed)))
    if replaced:
        account.append(say("Changed: {names}. Inputs that have no column stay as they were.", names=some(replaced)))
    return sheets, account


def _kept(project: "Project", name: str, table: Table, common: Mapping[str, Any]) -> dict[str, Value] | None:
    """What a case that exists has where its row says nothing. An example's values are not the user's, and go."""
    calculation = table.calculation
    if (found := project.typed_for(name, calculation)) is None:
        return None
    own, shared = found
    gone = {*project.unconfirmed(name), *(column.definition.name for column in table.columns)}
    typed = {key: value for key, (value, _) in shared.items()} | {k: v for k, v in own.items() if k not in gone}
    values, problems = calculation.read(typed | calculation.named(common)[0])
    if problems:
        raise InputError({joined([name, key], ", "): text for key, text in problems.items()})
    return values
