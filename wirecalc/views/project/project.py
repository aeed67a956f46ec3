"""A project as users meet it: named cases, the sets of inputs that they share, and a title block."""

from collections.abc import Iterator, Mapping, MutableMapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...core.cases.calculation import Calculation
from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError
from ...core.values.language import check_language, speaking
from ..documents import files, reports
from ..schedule import write
from . import adding
from .cases import Cases
from .entries import Entries
from .file import File, Toml
from .output import document, results, workbook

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
        **common: Any,
    ) -> list[str]:
        """Add every row of a schedule, or none. Returns the account of how the table was read.

        New cases take from the sets in `use` what their rows lack. One that exists keeps what has no column.
        """
        sets = [use] if isinstance(use, str) else list(use)
        return adding.add(
            self.cases, calculation, table, common, replace=replace, use=sets, worksheet=worksheet, columns=columns
        )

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
