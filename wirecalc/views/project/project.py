"""A project as users meet it: named cases, the sets of inputs that they share, and a title block."""

import warnings
from collections.abc import Hashable, Iterator, Mapping, MutableMapping, Sequence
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
from .parsing import parse
from .types import add_types, revise_types

if TYPE_CHECKING:
    import pandas as pd


class Project(MutableMapping[str, Sheet]):
    """A building's joints, kept in one file with their shared types, the title block and the issued revisions.

    It works as a dict of sheets by name: `project["W01"]` gives a joint, assigning a sheet stores one, and `del`
    removes one. Nothing is written until you call `save`.

    Args:
        path: The project's TOML file. It is opened if it exists, and otherwise the project starts empty.

    Examples:
        >>> from wirecalc import Project, bulletin
        >>> project = Project("house.toml")
        >>> project["W01"] = bulletin.wall.example()
        >>> {name: joint.status for name, joint in project.items()}
        {'W01': 'holds'}
    """

    def __init__(self, path: files.PathLike | File) -> None:
        # A pickled project holds just these two, so the parts that do the work are made from them on demand.
        self.file = path if isinstance(path, File) else File(path)
        self._sheets: dict[Hashable, Sheet] = {}
        if notice := self.file.notice:
            warnings.warn(notice, stacklevel=2)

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
        """The path of the project's file.

        Examples:
            >>> from wirecalc import Project
            >>> Project("house.toml").path.name
            'house.toml'
        """
        return self.file.path

    @property
    def lang(self) -> str:
        """The language of its form and its documents, "en" or "da". You can set it.

        Examples:
            >>> from wirecalc import Project
            >>> project = Project("house.toml")
            >>> project.lang = "da"
        """
        return self.file.lang

    @lang.setter
    def lang(self, lang: str) -> None:
        check_language(lang)
        self.file.document["lang"] = lang

    @property
    def title(self) -> MutableMapping[str, Toml]:
        """The title block of its reports, as a dict that you can change.

        It takes the fields of `wirecalc.report`. A logo's path starts from the project's folder.

        Examples:
            >>> from wirecalc import Project
            >>> project = Project("house.toml")
            >>> project.title.update(project="Havnehuset", prepared_by="AB")
        """
        return self.file.table("title", make=True)

    @property
    def sets(self) -> MutableMapping[str, Toml]:
        """The named sets of inputs that joints can share, such as types of box, as a dict that you can change.

        Examples:
            >>> from wirecalc import Project
            >>> project = Project("house.toml")
            >>> project.sets["Mortar"] = {"f_ck": "45 MPa", "d_max": "2 mm"}
        """
        return self.file.table("sets", make=True)

    def __iter__(self) -> Iterator[str]:
        return iter(self.entries)

    def __len__(self) -> int:
        return len(self.entries)

    def __contains__(self, name: object) -> bool:
        return name in self.entries

    def __repr__(self) -> str:
        return f"<project {self.path.name}: {', '.join(self) or 'no cases'}>"

    def _ipython_key_completions_(self) -> list[str]:
        return list(self)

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
        """Give a joint another name. It keeps its place, its table's row and its history.

        Where a revised table has renamed a joint, so that the project has both, this makes them one again.

        Args:
            old: The name that it has.
            new: The name that it gets.

        Examples:
            >>> from wirecalc import Project, bulletin
            >>> project = Project("house.toml")
            >>> project["W01"] = bulletin.wall.example()
            >>> project.rename("W01", "Gable")
            >>> list(project)
            ['Gable']
        """
        if choosing.is_renamed_in_table(self.cases, old, new):
            choosing.take_over(self.cases, old, new)
        else:
            self.entries.rename(old, new)

    def duplicate(self, old: str, new: str) -> None:
        """Copy a joint. The copy shares the same sets.

        Args:
            old: The name of the joint to copy.
            new: The name of the copy.

        Examples:
            >>> from wirecalc import Project, bulletin
            >>> project = Project("house.toml")
            >>> project["W01"] = bulletin.wall.example()
            >>> project.duplicate("W01", "W02")
            >>> list(project)
            ['W01', 'W02']
        """
        self.entries.duplicate(old, new)

    def use(self, name: str, *sets: str) -> None:
        """Let a joint take its inputs from shared sets. It keeps the values of a set that it leaves.

        Args:
            name: The name of the joint.
            *sets: The names of all the sets that it is to use, from `sets`.

        Examples:
            >>> from wirecalc import Project, bulletin
            >>> project = Project("house.toml")
            >>> project["W01"] = bulletin.wall.example()
            >>> project.sets["Mortar"] = {"f_ck": "50 MPa"}
            >>> project.use("W01", "Mortar")
            >>> print(project["W01"]["f_ck"])
            50.0 MPa
        """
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
        """Add the joints of a table. Either all of them are added, or none.

        Args:
            calculation: What each row is calculated with, such as `bulletin.wall`.
            table: The path of a CSV, xlsx, xls or ods file, or a DataFrame.
            replace: Whether the table may overwrite joints that exist. They keep the inputs that have no column.
            use: The names of sets from which new joints take what their rows lack.
            worksheet: The name of the worksheet to read, if the workbook has several that could be meant.
            columns: What a heading means, where it does not settle itself: an input with or without its unit, such as
                "v_Ed [kN/m]", or "name", "place", "combination" or "type". None leaves the column out.
            title: Whether the rows above the table fill the empty fields of the title block.
            **common: Inputs that the rows share. Each fills only where a row has no value.

        Returns:
            The account of how the table was read, as a list of sentences.

        Examples:
            >>> from wirecalc import Project, bulletin
            >>> project = Project("house.toml")
            >>> account = project.add_types(bulletin.wall, "fugeskema_a.xlsx")
            >>> account = project.add(bulletin.wall, "fugeskema_a.xlsx", f_yLk="550 MPa")
            >>> print(account[2])
            30 rows make 12 joints.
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
        """Make a shared set of each row of a table, so that a column of types can link joints to them.

        Args:
            calculation: The calculation whose inputs the types give, such as `bulletin.wall`.
            table: The path of a CSV, xlsx, xls or ods file, or a DataFrame.
            replace: Whether the table may overwrite types that exist.
            worksheet: The name of the worksheet to read, if the workbook has several that could be meant.
            columns: What a heading means, where it does not settle itself: an input with or without its unit, such as
                "v_Ed [kN/m]", or "name", "place", "combination" or "type". None leaves the column out.
            **common: Inputs that the rows share. Each fills only where a row has no value.

        Returns:
            The account of how the table was read, as a list of sentences.

        Examples:
            >>> from wirecalc import Project, bulletin
            >>> project = Project("house.toml")
            >>> account = project.add_types(bulletin.wall, "fugeskema_a.xlsx")
            >>> list(project.sets)
            ['Boks E80', 'Boks D80']
        """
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
        """Take what a revised table has changed, and keep your own changes.

        The answers and common values from the last reading are remembered. Where both you and the table have changed a
        value, the table's is taken, and the joint is doubtful until you call `choose` or type a value.
        If the project's types came from a workbook, they are revised from this one in the same way.

        Args:
            calculation: What each row is calculated with, such as `bulletin.wall`.
            table: The path of a CSV, xlsx, xls or ods file, or a DataFrame.
            use: The names of sets from which new joints take what their rows lack.
            worksheet: The name of the worksheet to read, if the workbook has several that could be meant.
            columns: What a heading means, where it does not settle itself: an input with or without its unit, such as
                "v_Ed [kN/m]", or "name", "place", "combination" or "type". None leaves the column out.
            **common: Inputs that the rows share. Each fills only where a row has no value.

        Returns:
            The account of what was read and what has changed, as a list of sentences.

        Examples:
            >>> from wirecalc import Project, bulletin
            >>> project = Project("house.toml")
            >>> account = project.add_types(bulletin.wall, "fugeskema_a.xlsx")
            >>> account = project.add(bulletin.wall, "fugeskema_a.xlsx", f_yLk="550 MPa")
            >>> print(project.revise(bulletin.wall, "fugeskema_b.xlsx")[-1])
            F2.2 may have been renamed to F2.2a.
        """
        sets = [use] if isinstance(use, str) else list(use)
        order = _order(calculation, table, common, worksheet, columns)
        order = order._replace(use=sets, mode="revise")
        before = self.file.text
        try:
            return revise_types(self.cases, order) + self._take(order, title=False)
        except InputError:  # The types must not be revised without the joints.
            self.file.document = parse(before)
            raise

    def choose(self, name: str, side: str) -> None:
        """Settle a joint in which both you and a revised table have changed a value.

        Args:
            name: The name of the joint.
            side: "table" keeps the table's values, and "own" brings yours back.

        Examples:
            >>> from wirecalc import Project, bulletin
            >>> project = Project("house.toml")
            >>> account = project.add_types(bulletin.wall, "fugeskema_a.xlsx")
            >>> account = project.add(bulletin.wall, "fugeskema_a.xlsx", f_yLk="550 MPa")
            >>> project["F0.2"] = project["F0.2"].replace(V_Ed="100 kN")
            >>> account = project.revise(bulletin.wall, "fugeskema_b.xlsx")
            >>> project.choose("F0.2", "own")
            >>> print(project["F0.2"]["V_Ed"])
            100.0 kN
        """
        choosing.choose(self.cases, name, side)

    def confirm(self, name: str) -> None:
        """Say that the values which a joint has from an example are meant, so that the project can be issued.

        A joint has such values if it was started from an example, and you have not changed them since.

        Args:
            name: The name of the joint.

        Examples:
            >>> from wirecalc import Project, bulletin
            >>> project = Project("house.toml")
            >>> project["W01"] = bulletin.wall.example()
            >>> project.confirm("W01")
        """
        self.entries.require(name)
        self.cases.confirm(name, self.cases.unconfirmed(name))

    def issue(
        self, revision: str | None = None, description: str = "", *, author: str | None = None, date: object = None
    ) -> Revision:
        """Record what is handed in: a revision, with each joint's inputs and verdict. `save` writes it to the file.

        A letter can be issued only once. A project with bad input or unconfirmed values cannot be issued.

        Args:
            revision: The revision's letter. Without one, it is the next.
            description: What the revision is for, as the document's list of revisions prints it.
            author: Who issues it. Without one, it is the title block's `prepared_by`.
            date: The date, which is printed as it is given. Without one, it is today.

        Returns:
            The revision, with its `letter`, `date`, `author`, `description` and wirecalc's `version`.

        Examples:
            >>> from wirecalc import Project, bulletin
            >>> project = Project("house.toml")
            >>> project["W01"] = bulletin.wall.example()
            >>> project.confirm("W01")
            >>> project.issue(description="For approval", author="AB").letter
            'A'
        """
        letter = revisions.next_letter(self.file) if revision is None else str(revision).strip()
        author = str(self.file.table("title").get("prepared_by", "")) if author is None else author
        return revisions.issue(self.cases, letter, str(description), str(author), date)

    @property
    def revisions(self) -> tuple[Revision, ...]:
        """The issued revisions, oldest first. Each has `letter`, `date`, `author`, `description` and `version`.

        Examples:
            >>> from wirecalc import Project, bulletin
            >>> project = Project("house.toml")
            >>> project["W01"] = bulletin.wall.example()
            >>> project.confirm("W01")
            >>> revision = project.issue("A", "For approval")
            >>> project.revisions[-1].description
            'For approval'
        """
        return tuple(one.revision for one in revisions.issued(self.file))

    def changes(self, *, lang: str = "en") -> "pd.DataFrame":
        """List what has changed since the last issued revision.

        Args:
            lang: "en" or "da".

        Returns:
            A DataFrame with a row for each change, and the columns `joint`, `what`, `old` and `new`.

        Examples:
            >>> from wirecalc import Project, bulletin
            >>> project = Project("house.toml")
            >>> project["W01"] = bulletin.wall.example()
            >>> project.confirm("W01")
            >>> revision = project.issue("A")
            >>> project["W01"] = project["W01"].replace(v_Ed="48 kN/m")
            >>> project.changes()
              joint   what      old      new
            0   W01   v_Ed  50 kN/m  48 kN/m
            1   W01  n_box       11       10
        """
        import pandas as pd

        check_language(lang)
        return pd.DataFrame(revisions.changes(self.cases, lang), columns=list(Change._fields))

    def _take(self, order: adding.Order, title: bool) -> list[str]:
        prepared = adding.Import(self.cases, order)
        if unmet := prepared.table.unmet(order.columns):
            raise InputError(unmet)
        return prepared.apply(title=title)

    def save(self) -> Path:
        """Write the project to its file, whole or not at all.

        If someone else has changed other joints in the file, both changes are kept. If they have changed the same
        joint, this version is saved beside the file, and an `InputError` says so.

        Returns:
            The path of the file.

        Examples:
            >>> from wirecalc import Project, bulletin
            >>> project = Project("house.toml")
            >>> project["W01"] = bulletin.wall.example()
            >>> list(Project(project.save()))
            ['W01']
        """
        with speaking(self.lang):
            return self.file.save()

    def table(self, output: files.PathLike | None = None, *, lang: str | None = None) -> "pd.DataFrame":
        """Give the results of all the joints as one table.

        Args:
            output: A .csv or .xlsx file to save the table in as well.
            lang: "en" or "da". Without one, it is the project's.

        Returns:
            A DataFrame with a row for each joint, which has its key results and its `status`.

        Examples:
            >>> from wirecalc import Project, bulletin
            >>> project = Project("house.toml")
            >>> project["W01"] = bulletin.wall.example()
            >>> list(project.table("results.csv")["status"])
            ['holds']
        """
        lang = lang or self.lang
        table = results(self.cases, lang)
        if output:
            path = files.target(output, write.ENDINGS)
            files.write(path, workbook(self.cases, path.suffix, lang))
        return table

    def report(self, path: files.PathLike, *, lang: str | None = None, **options: Any) -> Path:
        """Write one document with every joint. It says "Draft" if it differs from the last issued revision.

        Args:
            path: The file to write. Its ending chooses the format: .pdf, .docx, .html or .tex.
            lang: "en" or "da". Without one, it is the project's.
            **options: Those of `wirecalc.report`. They take precedence over the project's `title`.

        Returns:
            The path of the file.

        Examples:
            >>> from wirecalc import Project, bulletin
            >>> project = Project("house.toml")
            >>> project["W01"] = bulletin.wall.example()
            >>> project.report("house.html", lang="da", checked_by="CD").name
            'house.html'
        """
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
