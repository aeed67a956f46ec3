"""A project: named cases, the sets of inputs that they share, and a title block."""

from collections.abc import Collection, Iterator, Mapping, MutableMapping, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ... import catalogue
from ...core.cases.calculation import Calculation
from ...core.cases.definition import Definition
from ...core.cases.sheet import Sheet, UnknownName
from ...core.values.bare import Value
from ...core.values.errors import InputError, quoted
from ...core.values.hints import suggestion
from ...core.values.inputs import Choice, Input, Series, not_given
from ...core.values.language import check_language, joined, local, say, speaking
from ...core.values.names import meant
from ..documents import files, reports
from ..schedule import write
from ..schedule.results import Results
from ..schedule.table import Table
from . import adding
from .cases import Cases
from .entries import Entries
from .file import File, put

if TYPE_CHECKING:
    import pandas as pd

_OWN_KEYS = ("calculation", "use", "unconfirmed")
NOT_GIVEN = "-"  # takes away an input that a set would give


class Project(MutableMapping[str, Sheet]):
    """Opens a project file, or starts a new one. It maps names to sheets, and nothing is written until `save`."""

    def __init__(self, path: files.PathLike | File) -> None:
        self.file = path if isinstance(path, File) else File(path)
        self._sheets: dict[str, Sheet] = {}  # by what they were calculated from

    @property
    def path(self) -> Path:
        return self.file.path

    @property
    def lang(self) -> str:
        return str(self.file.document.get("lang", "en"))

    @lang.setter
    def lang(self, lang: str) -> None:
        check_language(lang)
        self.file.document["lang"] = lang

    @property
    def title(self) -> MutableMapping[str, Any]:
        """The title block of its reports. A logo's path starts from the project's folder."""
        return self.file.table("title", make=True)

    @property
    def sets(self) -> MutableMapping[str, Any]:
        """Named sets of inputs, as typed: project.sets["Mortar"] = {"f_ck": "45 MPa"}."""
        return self.file.table("sets", make=True)

    def __iter__(self) -> Iterator[str]:
        return iter(list(self.file.table("cases")))

    def __len__(self) -> int:
        return len(self.file.table("cases"))

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and name in self.file.table("cases")

    def __repr__(self) -> str:
        return f"<project {self.path.name}: {', '.join(self) or 'no cases'}>"

    def __getitem__(self, name: str) -> Sheet:
        self._entry(name)
        try:
            return self._sheet(name)
        except InputError as error:
            raise InputError({joined([name, key], ", "): text for key, text in error.problems.items()}) from None

    def __setitem__(self, name: str, sheet: Sheet) -> None:
        """A case that exists keeps its sets, and the spelling and comments of the values that stay."""
        if not isinstance(sheet, Sheet):
            raise InputError({str(name): "expected a sheet, such as a calculation's .example()."})
        calculation = sheet.calculation
        if (found := self.typed_for(name, calculation)) is None:
            self.start(name, calculation)
        own, shared = found or ({}, {})
        for key, definition in calculation.inputs.items():
            value, inherited = sheet.given.get(key), shared.get(key, (None, ""))[0]
            if value != _value(definition, own.get(key, inherited)):
                needless = value == _value(definition, inherited)
                self.enter(
                    name, key, None if needless else NOT_GIVEN if value is None else self._spell(definition, value)
                )

    def __delitem__(self, name: str) -> None:
        self._entry(name)
        self.file.delete("cases", name)

    def rename(self, old: str, new: str) -> None:
        self._entry(old)
        if new != old:
            self.file.rename("cases", old, self._free(new))

    def duplicate(self, old: str, new: str) -> None:
        """The copy shares the same sets."""
        self.file.table("cases")[self._free(new)] = self._entry(old).unwrap()

    def use(self, name: str, *sets: str) -> None:
        """Let a case take its inputs from these sets. It keeps the values of a set that it leaves."""
        calculation, own, before = self.typed(name)
        after = self._shared(calculation, list(sets))
        put(self._entry(name), "use", list(sets))
        for key in calculation.inputs:
            if key in after and after[key] != before.get(key):
                self.enter(name, key, None)
            elif key in before and key not in after and key not in own:
                self.enter(name, key, before[key][0])
        if not sets:
            del self._entry(name)["use"]

    def add(
        self,
        calculation: Calculation,
        table: Any,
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
        use, given = [use] if isinstance(use, str) else list(use), dict(common)
        if use:
            named = calculation.named(common)[0]
            given |= {key: value for key, (value, _) in self._shared(calculation, use).items() if key not in named}
        sheets, account = adding.cases(
            self, partial(Table, calculation, table, given, worksheet, columns), common, replace
        )
        for name, sheet in sheets.items():
            if use and name not in self:
                self.start(name, calculation)
                self.use(name, *use)
            self[name] = sheet
            self.confirm(name, calculation.inputs)
        return account

    def save(self) -> Path:
        """Whole or not at all. If someone else has changed the file, this version is saved beside it."""
        with speaking(self.lang):
            return self.file.save()

    def case(self, name: str) -> Sheet | InputError:
        try:
            return self._sheet(name)
        except InputError as error:
            return error

    def table(self, output: files.PathLike | None = None, *, lang: str | None = None) -> "pd.DataFrame":
        """A row for each case. `output` saves it as .csv or .xlsx."""
        from ..schedule.frame import frame

        lang = lang or self.lang
        rows = self.results(lang)[1]
        if output:
            files.write(files.target(output, write.ENDINGS), self.workbook(Path(output).suffix, lang))
        return frame(rows, [0], 2, [], lang)

    def report(self, path: files.PathLike, *, lang: str | None = None, **options: Any) -> Path:
        """One document with every case. The options are those of wirecalc.report, and come before the title block."""
        with speaking(lang or self.lang):
            path = files.target(path, tuple(reports.FORMATS))
            return files.write(path, self.document(path.suffix, lang=lang or self.lang, **options))

    # What the form and the command line build on

    @property
    def entries(self) -> Entries:
        return Entries(self.file)

    @property
    def cases(self) -> Cases:
        return Cases(self.entries, self._sheets)

    def results(self, lang: str) -> tuple[Results, list[list[Any]]]:
        results = Results(lang)
        for name in self:
            results.add(self.case(name))
        entries = self.file.table("cases")
        own = (
            [name, str(entries[name].get("calculation", "")) if isinstance(entries[name], dict) else ""]
            for name in self
        )
        return results, list(results.beside(["name", "calculation"], own))

    def workbook(self, ending: str, lang: str) -> bytes:
        results, rows = self.results(lang)
        return write.content(rows, ending, write.dialect(lang), results.statuses, lang=lang)

    def document(self, ending: str, only: str | None = None, **options: Any) -> bytes:
        reports.check_size(self.path, 1 if only else len(self))
        title = dict(self.file.document.unwrap().get("title", {}))
        if title.get("logo"):
            title["logo"] = self.path.parent / str(title["logo"])
        document = reports.Document(
            ending, **title | {name: value for name, value in options.items() if value is not None}
        )
        return document.content(
            [(only, self[only])] if only else [(name, self.case(name)) for name in self], covered=not only
        )

    def start(self, name: str, calculation: Definition) -> None:
        """An empty case, in the place of any of that name."""
        self.file.table("cases", make=True)[name if name in self else self._free(name)] = {
            "calculation": calculation.name
        }

    def typed(self, name: str) -> tuple[Calculation, dict[str, Any], dict[str, tuple[Any, str]]]:
        """A case's calculation, its own values as they were typed, and those of its sets, each with the set's name."""
        entry = self._entry(name)
        entry = entry.unwrap() if hasattr(entry, "unwrap") else entry
        if not isinstance(entry, dict) or not isinstance(entry.get("calculation"), str):
            raise InputError({"calculation": say('is missing. Write it as calculation = "bulletin.wall".')})
        calculation, use = catalogue.find(entry["calculation"]), entry.get("use", [])
        own, problems = calculation.named({key: value for key, value in entry.items() if key not in _OWN_KEYS})
        if problems:
            raise InputError(problems)
        return calculation, own, self._shared(calculation, use if isinstance(use, list) else [use])

    def typed_for(self, name: str, calculation: Definition) -> tuple[dict[str, Any], dict[str, tuple[Any, str]]] | None:
        """The same values, or None unless it is a readable case of this calculation."""
        if name not in self:  # `typed` would search every name for a hint
            return None
        try:
            was, own, shared = self.typed(name)
        except InputError:
            return None
        return (own, shared) if was.name == calculation.name else None

    def unconfirmed(self, name: str) -> list[str]:
        """The inputs that came from an example, and that the user has neither changed nor confirmed."""
        entry = self.file.table("cases").get(name)
        if isinstance(entry, dict) and isinstance(listed := entry.get("unconfirmed"), list):
            return list(map(str, listed))
        if not isinstance(case := self.case(name), Sheet):
            return []
        return next(
            (list(e) for e in case.calculation.examples.values() if case.calculation.read(e)[0] == case.given), []
        )

    def confirm(self, name: str, keys: Collection[str]) -> None:
        if left := self.unconfirmed(name):
            put(self._entry(name), "unconfirmed", [key for key in left if key not in keys])

    def set_called(self, name: str) -> Any:
        if not isinstance((sets := self.file.table("sets")).get(name), dict):
            hint = suggestion(name, sets)
            raise InputError({"use": say("there is no set called {name}.{hint}", name=quoted(name), hint=hint)})
        return sets[name]

    def enter(self, name: str, key: str, text: Any, in_set: str = "") -> None:
        """Set one input of a case, or of one of its sets, under the key that it has there. None removes it."""
        inputs = catalogue.find(str(self._entry(name)["calculation"])).inputs
        entry = self.set_called(in_set) if in_set else self._entry(name)
        written = next((k for k in entry if k not in _OWN_KEYS and meant(k, inputs) == [key]), key)
        if text is None:
            entry.pop(written, None)
        else:
            put(entry, written, text)

    def _sheet(self, name: str) -> Sheet:
        calculation, own, shared = self.typed(name)
        inputs = {key: value for key, (value, _) in shared.items()} | own
        key = repr([id(calculation), inputs])
        if key not in self._sheets:
            self._sheets = {} if len(self._sheets) > 2 * len(self) + 100 else self._sheets
            self._sheets[key] = calculation(**inputs)
        return self._sheets[key]

    def _shared(self, calculation: Calculation, names: Sequence[Any]) -> dict[str, tuple[Any, str]]:
        shared, problems = dict[str, tuple[Any, str]](), dict[str, str]()
        for name in dict.fromkeys(map(str, names)):
            values, unknown = calculation.named(self.set_called(name).unwrap())
            problems |= {joined([name, key], ", "): text for key, text in unknown.items()}
            for key in values.keys() & shared.keys():
                problems[key] = say(
                    "is given by both {one} and {other}.", one=quoted(shared[key][1]), other=quoted(name)
                )
            shared |= {key: (value, name) for key, value in values.items()}
        if problems:
            raise InputError(problems)
        return shared

    def _entry(self, name: str) -> Any:
        if name not in self:
            hint = suggestion(str(name), self)
            raise UnknownName({str(name): say("the project has no such case.{hint}", hint=hint)})
        return self.file.table("cases")[name]

    def _free(self, name: str) -> str:
        if not isinstance(name, str) or not name.strip() or any(0xD800 <= ord(letter) < 0xE000 for letter in name):
            raise InputError({quoted(ascii(name)): say("a case needs a name.")})
        if name in self:
            raise InputError({name: say("is in the project already.")})
        return name

    def _spell(self, definition: Input, value: Value) -> Any:
        text = definition.write(value)
        if isinstance(definition, Choice):
            return text
        if definition.kind.unit or isinstance(definition, Series):
            return local(text, self.lang)
        return int(value) if value % 1 == 0 and abs(value) < 2**53 else value


def _value(definition: Input, typed: Any) -> Value:
    """None if it is not given, and something that equals no value if it cannot be read."""
    with suppress(ValueError):
        return None if not_given(typed) else definition.read(typed)
    return object()
