"""A project as users meet it: named cases, the sets of inputs that they share, and a title block."""

from collections.abc import Iterator, Mapping, MutableMapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...core.cases.calculation import Calculation
from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError
from ...core.values.language import check_language, speaking
from ..documents import files, reports
from ..documents.dossier import Change, Revision
from ..schedule import write
from ..schedule.read import Source
from ..schedule.table import require_calculation
from . import adding, choosing, revisions
from .cases import Cases
from .entries import Entries
from .file import File, Toml
from .output import document, results, workbook
from .types import add_types

if TYPE_CHECKING:
    import pandas as pd


class Project(MutableMapping[str, Sheet]):
    """Opens a project file, or starts a new one. It maps names to sheets, and nothing is written until `save`."""

    def __init__(self, path: files.PathLike | File) -> None:
        # A pickled project holds just these two, so the parts that do the work are made from them on demand.
        self.file = path if isinstance(path, File) else File(path)
        self._sheets: dict[str, Sheet] = {}

    @property
    def entries(self) -> Entries:
        """For the form and the command: the cases and sets as they were typed."""
        return Entries(self.file)

    @property
    def cases(self) -> Cases:
        """For the form and the command: the cases as they come out, the bad ones too."""
        return Cases(self.entries, self._sheets)

    @property
    def path(self) -> Path:
        return self.file.path

    @property
    def lang(self) -> str:
        return self.file.lang

    @lang.setter
    def lang(self, lang: str) -> None:
        check_language(lang)
        self.file.document["lang"] = lang

    @property
    def title(self) -> MutableMapping[str, Toml]:
        """The title block of its reports. A logo's path starts from the project's folder."""
        return self.file.table("title", make=True)

    @property
    def sets(self) -> MutableMapping[str, Toml]:
        """Named sets of inputs, as typed: project.sets["Mortar"] = {"f_ck": "45 MPa"}."""
        return self.file.table("sets", make=True)

    def __iter__(self) -> Iterator[str]:
        return iter(self.entries)

    def __len__(self) -> int:
        return len(self.entries)

    def __contains__(self, name: object) -> bool:
        return name in self.entries

    def __repr__(self) -> str:
        return f"<project {self.path.name}: {', '.join(self) or 'no cases'}>"

    def __getitem__(self, name: str) -> Sheet:
        return self.cases.sheet(name)

    def __setitem__(self, name: str, sheet: Sheet) -> None:
        """A case that exists keeps its sets, and the spelling and comments of the values that stay."""
        if not isinstance(sheet, Sheet):
            raise InputError({str(name): "expected a sheet, such as a calculation's .example()."})
        self.cases.store(name, sheet)

    def __delitem__(self, name: str) -> None:
        self.entries.delete(name)

    def rename(self, old: str, new: str) -> None:
        """Give a case another name. It keeps its place, its table's row and its history.

        Where a revised table has renamed a joint, so that the project has both, this makes them one again.

        >>> project.rename("W01", "Gable")
        >>> list(project)
        ['Gable']
        """
        if choosing.is_renamed_in_table(self.cases, old, new):
            choosing.take_over(self.cases, old, new)
        else:
            self.entries.rename(old, new)

    def duplicate(self, old: str, new: str) -> None:
        """The copy shares the same sets."""
        self.entries.duplicate(old, new)

    def use(self, name: str, *sets: str) -> None:
        """Let a case take its inputs from these sets. It keeps the values of a set that it leaves."""
        self.entries.use(name, sets)

    def add(
        self,
        calculation: Calculation,
        table: "files.PathLike | pd.DataFrame",
        /,
        *,
        replace: bool = False,
        use: Sequence[str] = (),
        worksheet: str | None = None,
        columns: Mapping[str, str | None] | None = None,
        title: bool = False,
        **common: Any,
    ) -> list[str]:
        """Add every row of a schedule, or none. Returns the account of how the table was read.

        New cases take from the sets in `use` what their rows lack. One that exists keeps what has no column.
        """
        sets = [use] if isinstance(use, str) else list(use)
        order = _order(calculation, table, common, worksheet, columns)._replace(use=sets)
        return self._take(order._replace(mode="replace" if replace else "add"), title)

    def add_types(
        self,
        calculation: Calculation,
        table: "files.PathLike | pd.DataFrame",
        /,
        *,
        replace: bool = False,
        worksheet: str | None = None,
        columns: Mapping[str, str | None] | None = None,
        **common: Any,
    ) -> list[str]:
        """Make a shared set of each row of a table, and return the account."""
        order = _order(calculation, table, common, worksheet, columns)
        _, account = add_types(self.cases, order._replace(mode="replace" if replace else "add"))
        return account

    def revise(
        self,
        calculation: Calculation,
        table: "files.PathLike | pd.DataFrame",
        /,
        *,
        use: Sequence[str] = (),
        worksheet: str | None = None,
        columns: Mapping[str, str | None] | None = None,
        **common: Any,
    ) -> list[str]:
        """Take what a revised table has changed, keep the engineer's own changes, and return the account."""
        sets = [use] if isinstance(use, str) else list(use)
        order = _order(calculation, table, common, worksheet, columns)
        return self._take(order._replace(use=sets, mode="revise"), title=False)

    def choose(self, name: str, side: str) -> None:
        """Settle a joint in which both the table and the engineer have changed a value."""
        choosing.choose(self.cases, name, side)

    def confirm(self, name: str) -> None:
        """Say that the values which a case has from an example are meant."""
        self.entries.require(name)
        self.cases.confirm(name, self.cases.unconfirmed(name))

    def issue(
        self, revision: str | None = None, description: str = "", *, author: str | None = None, date: object = None
    ) -> Revision:
        """Record what is handed in."""
        letter = revisions.next_letter(self.file) if revision is None else str(revision).strip()
        author = str(self.file.table("title").get("prepared_by", "")) if author is None else author
        return revisions.issue(self.cases, letter, str(description), str(author), date)

    @property
    def revisions(self) -> tuple[Revision, ...]:
        """The issued revisions, oldest first. Each has `letter`, `date`, `author`, `description` and `version`."""
        return tuple(one.revision for one in revisions.issued(self.file))

    def changes(self, *, lang: str = "en") -> "pd.DataFrame":
        """What has changed since the last issued revision."""
        import pandas as pd

        check_language(lang)
        return pd.DataFrame(revisions.changes(self.cases, lang), columns=list(Change._fields))

    def _take(self, order: adding.Order, title: bool) -> list[str]:
        prepared = adding.Import(self.cases, order)
        if unmet := prepared.table.unmet(order.columns):
            raise InputError(unmet)
        return prepared.apply(title=title)

    def save(self) -> Path:
        """It is saved whole or not at all. If someone else has changed the file, this version is saved beside it."""
        with speaking(self.lang):
            return self.file.save()

    def table(self, output: files.PathLike | None = None, *, lang: str | None = None) -> "pd.DataFrame":
        """A row for each case. `output` saves it as .csv or .xlsx."""
        lang = lang or self.lang
        table = results(self.cases, lang)
        if output:
            path = files.target(output, write.ENDINGS)
            files.write(path, workbook(self.cases, path.suffix, lang))
        return table

    def report(self, path: files.PathLike, *, lang: str | None = None, **options: Any) -> Path:
        """One document with every case. The options are those of wirecalc.report, and come before the title block."""
        lang = lang or self.lang
        with speaking(lang):
            path = files.target(path, tuple(reports.FORMATS))
            return files.write(path, document(self.cases, path.suffix, lang=lang, **options))


def _order(
    calculation: Calculation,
    table: "files.PathLike | pd.DataFrame",
    common: Mapping[str, Any],
    worksheet: str | None,
    columns: Mapping[str, str | None] | None,
) -> adding.Order:
    require_calculation(calculation)
    return adding.Order(calculation, Source(table), common, worksheet, columns or {})
