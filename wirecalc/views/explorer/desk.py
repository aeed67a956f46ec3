"""What is on show: a project, one of its cases and a language. A lone sheet is a project that is not saved."""

from typing import Literal

from ...core.cases.calculation import Calculation
from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError
from ..project import Project
from ..project.entries import TypedCase
from ..project.file import File
from .importing import Importing


class Desk:
    """`name` is that of the case that is open, or was last. It is empty while the project has no case."""

    def __init__(self, start: Sheet | Project, lang: str | None) -> None:
        self.is_project = isinstance(start, Project)
        self.project = start if isinstance(start, Project) else Project(File("sheet.toml", scratch=True))
        self.lang = lang or self.project.lang
        if isinstance(start, Sheet):
            self.project.lang = self.lang
            self.project[start.calculation.name] = start
        names = list(self.project)
        self.name = names[-1] if names else ""
        self.view: Literal["table", "joint", "import"] = "table" if self.is_project else "joint"
        self.importing: Importing | None = None
        self.more_columns: list[str] = []  # The user has added these inputs to the table of joints.
        self.landings = 0  # Each time that this grows, the table puts its worst joints first.
        self.first_calculation = self.calculation  # The form offers to add this when the last case has been deleted.

    def keep_in_step(self) -> None:
        """The joint that was open may be gone, after an undo or because the file has changed."""
        if self.name not in self.project:
            self.name = next(iter(self.project), "")
            self.view = "table" if self.view == "joint" else self.view

    @property
    def case(self) -> Sheet | InputError:
        if not self.name:
            return InputError({})
        return self.project.cases.sheet_or_error(self.name)

    @property
    def calculation(self) -> Calculation | None:
        typed = self.typed()
        return typed.calculation if typed else None

    def typed(self) -> TypedCase | None:
        """The case on show as it was typed, or None if there is none that can be read."""
        try:
            return self.project.entries.typed(self.name)
        except InputError:
            return None
