"""What is being worked on, and each thing that the form can do to it. A lone sheet is a project that is not saved."""

import datetime
import re
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Any

from ... import catalogue
from ...core.cases.calculation import Calculation
from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError, reason
from ...core.values.language import say
from ...core.values.numerals import supply_unit
from ..documents import files, reports
from ..project.file import File, parse
from ..project.project import NOT_GIVEN, Project
from ..schedule.headings import settled_by
from . import sets

ACTIONS = ("confirm", "remedy", "example", "language", "select", "add", "duplicate", "rename", "delete")
ACTIONS_WITH_FILES = ("add_schedule", "open_project")


class Desk:
    def __init__(self, start: Sheet | Project, lang: str | None) -> None:
        self.is_project = isinstance(start, Project)
        self.project = start if isinstance(start, Project) else Project(File("sheet.toml", scratch=True))
        self.lang = lang or self.project.lang
        if isinstance(start, Sheet):
            self.project.lang = self.lang
            self.project[start.calculation.name] = start
        self.name = next(reversed(list(self.project)), "")
        self.calculation = self.typed()[0]  # to add again, when the last case has been deleted
        self._history: list[tuple[str, str]] = []
        self._editing: object = None  # keystrokes in one field are undone together
        self._left: str | None = None  # the project as this form last saved it

    @property
    def case(self) -> Sheet | InputError:
        return self.project.case(self.name) if self.name else InputError({})

    def typed(self) -> tuple[Calculation | None, dict[str, Any], dict[str, tuple[Any, str]]]:
        with suppress(InputError):
            return self.project.typed(self.name)
        return None, {}, {}

    def from_examples(self, download: str) -> list[str]:
        """A reminder with what is handed in."""
        names = {"sheet": [self.name], "project": []}.get(download, self.project)
        left = ", ".join(filter(self.project.unconfirmed, names))
        return [say("Some values are still an example's, and not confirmed: {names}.", names=left)] * bool(left)

    def act(self, action: str, argument: Any, fields: Mapping[str, Any], content: bytes) -> list[str]:
        """Done whole or not at all. Returns anything that the user should be told."""
        editing = set(fields) if action == "edit" else None
        if editing and editing == self._editing:  # the first keystroke kept the copy, which is slow in a long project
            self._edit(fields)
            return []
        before, told = (self.project.file.document.as_string(), self.name), None
        if self._left not in (None, before[0]):  # a cell or another form has been at work, and undo would lose that
            self._history = []
        if action == "undo":
            self._editing = None
            return self._restore(*self._history.pop()) if self._history else []
        followed = sets.followed(self.project, self.name) if action in ("remedy", *sets.ACTIONS) else {}
        try:
            if action == "edit":
                self._edit(fields)
            elif action in ACTIONS_WITH_FILES:
                told = getattr(self, f"_{action}")(str(argument), fields, content)
            elif action in sets.ACTIONS:
                sets.ACTIONS[action](self.project, self.name, argument, fields)
            else:
                getattr(self, f"_{ACTIONS[ACTIONS.index(action)]}")(argument, fields)
        except BaseException:
            self._restore(*before)
            raise
        if action not in ("select", "language", "confirm"):
            self._history = [*self._history[-200:], before]
        self._editing = editing
        return told or (sets.detached(self.project, self.name, followed) if followed else [])

    @property
    def can_undo(self) -> bool:
        return bool(self._history)

    def save(self) -> Path:
        self._left = self.project.file.document.as_string()
        return self.project.save()

    def interrupt(self) -> None:
        """The next keystroke starts a step of its own."""
        self._editing = None

    def download(self, what: str, fields: Mapping[str, Any]) -> tuple[str, bytes]:
        project, stem = self.project, self.project.path.stem
        if what == "project":
            return project.path.name, project.file.document.as_string().encode()
        if what == "results":
            return f"{stem}.xlsx", project.workbook(".xlsx", self.lang)
        ending, sheet = str(fields["format"]), self.case
        options: dict[str, Any] = {
            "lang": self.lang,
            "first_page_only": bool(fields["first_page_only"]),
            "full": bool(fields.get("full")),
        }
        if what == "sheet":
            if isinstance(sheet, InputError):
                raise sheet
            stem = self.name if self.is_project else str(project.title.get("part") or self.name)
        if self.is_project:
            content = project.document(ending, self.name if what == "sheet" else None, **options)
        else:
            content = reports.Document(ending, **options, **project.title).content([("", sheet)])
        return re.sub(r"[^\w.-]", "_", stem)[:80] + ending, content

    def _restore(self, text: str, name: str) -> list[str]:
        self.project.file.document, self.name = parse(text), name
        if self.project.lang != self.lang:
            self.project.lang = self.lang
        return []

    def _edit(self, fields: Mapping[str, str]) -> None:
        """A key is "input:f_ck", "title:project" or "set:f_ck:Mortar"."""
        for key, text in fields.items():
            place, name, *shared = key.split(":", 2)
            if place == "title":
                self.project.title[name] = text
                if not text:
                    del self.project.title[name]
                continue
            calculation, _, inherited = self.project.typed(self.name)
            if name not in calculation.inputs:  # typed before the last joint's fields had gone
                cause = say("{calculation} has no such input.{hint}", calculation=calculation.name, hint="")
                raise InputError({name: cause})
            text = supply_unit(text.strip(), calculation.inputs[name].kind.unit)
            if place == "set":
                self.project.enter(self.name, name, text or NOT_GIVEN, in_set=shared[0])
            else:
                self.project.confirm(self.name, [name])
                is_inherited = name in inherited and str(inherited[name][0]) == text
                self.project.enter(
                    self.name, name, None if is_inherited else text or (NOT_GIVEN if name in inherited else None)
                )

    def _confirm(self, name: str, _: Any) -> None:
        self.project.confirm(self.name, [name] if name else self.project.unconfirmed(self.name))

    def _remedy(self, index: int, _: Any) -> None:
        if isinstance(sheet := self.case, Sheet):
            inputs = sheet.remedies[int(index)].inputs
            self.project.confirm(self.name, inputs)
            self.project[self.name] = sheet.replace(**inputs)

    def _example(self, which: str, _: Any) -> None:
        sheet = self.project.typed(self.name)[0].example(which)
        self.project.start(self.name, sheet.calculation)
        self.project[self.name] = sheet

    def _language(self, lang: str, _: Any) -> None:
        self.project.lang = self.lang = lang

    def _select(self, name: str, _: Any) -> None:
        self.name = name if name in self.project else self.name

    def _add(self, _: Any, fields: Mapping[str, str]) -> None:
        calculation, self.name = catalogue.find(fields["calculation"]), self._next_name()
        self.project.start(self.name, calculation)
        if calculation.examples:
            self.project[self.name] = calculation.example()

    def _duplicate(self, *_: Any) -> None:
        self.project.duplicate(self.name, name := self._next_name())
        self.name = name

    def _rename(self, name: str, _: Any) -> None:
        self.project.rename(self.name, name.strip())
        self.name = name.strip()

    def _delete(self, *_: Any) -> None:
        names = list(self.project)
        del self.project[self.name]
        self.name = (names[: names.index(self.name)] or names[1:2] or [""])[-1]

    def _add_schedule(self, name: str, fields: Mapping[str, Any], content: bytes) -> list[str]:
        columns = re.split('[;"]|--column', str(fields["columns"]))  # also as a message words it for the command line
        how: dict[str, Any] = {
            "columns": settled_by(list(filter(str.strip, columns))),
            "replace": fields["replace"],
            "worksheet": fields["worksheet"] or None,
            "use": [own for own in self.project.file.table("sets") if fields.get(f"use:{own}")],
        }
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder) / "table").write_bytes(content)
            try:
                account = self.project.add(catalogue.find(fields["calculation"]), path, **how)
            except InputError as error:
                raise InputError(
                    {name if key == str(path) else key: text for key, text in error.problems.items()}
                ) from None
        self.name = list(self.project)[-1]
        return account

    def _open_project(self, name: str, _: Any, content: bytes) -> list[str]:
        file, told = self.project.file, list[str]()
        try:
            document = parse(files.decode(content).replace("\r\n", "\n"))
        except ValueError as error:
            raise InputError({name: reason(error)}) from None
        if file.path.exists():
            copy = file.path.with_name(f"{file.path.stem}.before-{datetime.datetime.now():%Y%m%d-%H%M%S}.toml")
            files.write(copy, file.document.as_string().encode())
            told.append(say("What the project held before is kept as {copy}.", copy=copy.name))
        file.document = document
        self.name, self.lang = next(iter(self.project), ""), self.project.lang
        return told

    def _next_name(self) -> str:
        stem, digits = re.fullmatch(r"(?s)(.*?)(\d{0,9})", self.name or "W00").groups()  # type: ignore[union-attr]
        names = (
            f"{stem}{number:0{len(digits)}}" if digits else f"{stem} {number}" for number in count(int(digits or 1) + 1)
        )
        return next(name for name in names if name not in self.project)
