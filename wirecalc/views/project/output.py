"""What a project hands in: its table of results, and its documents."""

import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from ... import catalogue
from ...core.cases.definition import Definition
from ...core.cases.record import Json
from ...core.cases.sheet import Sheet
from ...core.cases.status import Status
from ...core.values.bare import Values
from ...core.values.errors import InputError
from ...core.values.language import Message, Verbatim, say, tr
from ..documents import joint_schedule, reports
from ..documents.dossier import Dossier
from ..schedule import write
from ..schedule.results import Results
from . import records, revisions
from .cases import Cases
from .changes import between, input_changes
from .file import Toml

if TYPE_CHECKING:
    import pandas as pd

_OWN_COLUMNS = ("name", "calculation")


class _Overview(NamedTuple):
    """`rows` are a header and a row for each case."""

    rows: write.Rows
    statuses: list[Status]


def results(cases: Cases, lang: str) -> "pd.DataFrame":
    """The table of results. pandas is slow to import, and only this needs it."""
    from ..schedule.frame import frame

    name_columns = [_OWN_COLUMNS.index("name")]
    return frame(_overview(cases, lang).rows, name_columns, len(_OWN_COLUMNS), [], lang)


def workbook(cases: Cases, ending: str, lang: str) -> bytes:
    """The table of results as the content of a .csv or .xlsx file."""
    rows, statuses = _overview(cases, lang)
    joints = [joint_schedule.row(case.name, case.sheet, case.type_name()) for case in cases.each()]
    return write.content(rows, ending, write.dialect(lang), statuses, lang=lang, joints=joints)


def document(cases: Cases, /, ending: str, only: str | None = None, **options: Any) -> bytes:
    """A report of every case, or `only` of the one of that name. The options come before the file's title block."""
    file = cases.entries.file
    reports.check_size(file.path, 1 if only else len(cases.entries))
    title = dict(file.table("title").unwrap()) if file.table("title") else {}
    if title.get("logo"):
        title["logo"] = file.path.parent / str(title["logo"])
    given = {name: value for name, value in options.items() if value is not None}
    lang = given.get("lang", "en")
    whole = dossier(cases, lang)
    if whole.revisions and whole.is_draft:
        title["revision"] = tr("Draft after {}", lang).format(whole.revisions[-1].letter)
    elif whole.revisions:
        title |= {"revision": whole.revisions[-1].letter, "date": whole.revisions[-1].date}
    report = reports.Document(ending, **(title | given))
    if only:
        is_draft = only in whole.unconfirmed or (whole.is_draft and any(one.joint == only for one in whole.changes))
        return report.of_one(only, cases.sheet(only), is_draft=is_draft)
    return report.of_many(whole)


def dossier(cases: Cases, lang: str) -> Dossier:
    """The changes are those since the last issued revision, or if there are none, those that it brought."""
    file = cases.entries.file
    issued = revisions.issued(file)
    changes = revisions.changes(cases, lang) if issued else []
    since = issued[-1].revision.letter if changes else ""
    each = cases.each()
    named = [(case.name, case.sheet) for case in each]
    types = {case.name: case.type_name() for case in each if case.typed}
    unconfirmed = [case.name for case in each if cases.unconfirmed(case.name, case)]
    is_draft = bool(changes or unconfirmed)
    if not changes and len(issued) > 1:
        changes = between(issued[-2].state, issued[-1].state, lang)
        since = issued[-2].revision.letter
    tables = records.read_all(file).values()
    accounts = {
        ", ".join(filter(None, (one.file, one.worksheet))) or one.name: [
            *one.account,
            *_departures(cases, named, one, lang),
        ]
        for one in tables
    }
    dated = [one.revision._replace(date=_local_date(one.revision.date, lang)) for one in issued]
    return Dossier(named, types, accounts, dated, changes, since, is_draft, unconfirmed)


def _departures(
    cases: Cases, named: Sequence[tuple[str, Sheet | InputError]], record: records.Record, lang: str
) -> Iterator[Message]:
    """A checker holds the document against the table, and must be told where the engineer has left that."""
    entries = cases.entries
    pairs: list[tuple[str, Definition, Json, Values]] = []
    for name, case in named:
        link = records.link(entries.case_called(name)) if isinstance(case, Sheet) else []
        if isinstance(case, Sheet) and link[:1] == [record.name] and (row := record.joints.get(tuple(link[1:]))):
            pairs.append((name, case.calculation, row["inputs"], case.given))
    if record.types and record.calculation in catalogue.known():
        typed = catalogue.find(record.calculation)
        present = entries.types(typed)
        pairs += [(name, typed, inputs, present[name]) for name, inputs in record.types.items() if name in present]
    for name, calculation, inputs, given in pairs:
        was, _ = calculation.read(inputs)
        found = input_changes(calculation, was, {key: given.get(key) for key in was}, lang)
        if listed := "; ".join(f"{what} {old} → {new}" for what, old, new in found):
            yield say("{name} departs from the table: {changes}.", name=Verbatim(name), changes=Verbatim(listed))


def _local_date(date: str, lang: str) -> str:
    is_iso = re.fullmatch(r"\d{4}-\d\d-\d\d", date)
    return ".".join(reversed(date.split("-"))) if is_iso and lang == "da" else date


def _overview(cases: Cases, lang: str) -> _Overview:
    results = Results(lang)
    entries = cases.entries.file.table("cases")
    own_cells = []
    for place, (name, case) in enumerate(cases.by_name()):
        results.add(case, place)
        own_cells.append([name, _calculation_named_in(entries[name])])
    return _Overview(list(results.beside(_OWN_COLUMNS, own_cells)), results.statuses)


def _calculation_named_in(entry: Toml) -> str:
    """It is taken from the entry, because a bad case has no sheet."""
    return str(entry.get("calculation", "")) if isinstance(entry, dict) else ""
