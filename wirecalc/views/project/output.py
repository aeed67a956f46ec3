"""What a project hands in: its table of results, and its documents."""

from typing import TYPE_CHECKING, Any, NamedTuple

from ...core.cases.status import Status
from ..documents import reports
from ..schedule import write
from ..schedule.results import Results
from .cases import Cases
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
    return write.content(rows, ending, write.dialect(lang), statuses, lang=lang)


def document(cases: Cases, /, ending: str, only: str | None = None, **options: Any) -> bytes:
    """A report of every case, or `only` of the one of that name. The options come before the file's title block."""
    file = cases.entries.file
    reports.check_size(file.path, 1 if only else len(cases.entries))
    title = dict(file.document.unwrap().get("title", {}))
    if title.get("logo"):
        title["logo"] = file.path.parent / str(title["logo"])
    given = {name: value for name, value in options.items() if value is not None}
    report = reports.Document(ending, **(title | given))
    if only:
        return report.content([(only, cases.sheet(only))])
    return report.content(cases.by_name(), covered=True)


def _overview(cases: Cases, lang: str) -> _Overview:
    results = Results(lang)
    entries = cases.entries.file.table("cases")
    own_cells = []
    for name, case in cases.by_name():
        results.add(case)
        own_cells.append([name, _calculation_named_in(entries[name])])
    return _Overview(list(results.beside(_OWN_COLUMNS, own_cells)), results.statuses)


def _calculation_named_in(entry: Toml) -> str:
    """It is taken from the entry, because a bad case has no sheet."""
    return str(entry.get("calculation", "")) if isinstance(entry, dict) else ""
