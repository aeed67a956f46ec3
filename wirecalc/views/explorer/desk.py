"""What is on show: a project, one of its cases and a language. A lone sheet is a project that is not saved."""

from ...core.cases.calculation import Calculation
from ...core.cases.sheet import Sheet
from ...core.values.errors import InputError
from ..project import Project
from ..project.entries import TypedCase
from ..project.file import File


class Desk:
    """`name` is that of the case on show. It is empty while the project has no case."""

    def __init__(self, start: Sheet | Project, lang: str | None) -> None:
        self.is_project = isinstance(start, Project)
        self.project = start if isinstance(start, Project) else Project(File("sheet.toml", scratch=True))
        self.lang = lang or self.project.lang
        if isinstance(start, Sheet):
            self.project.lang = self.lang
            self.project[start.calculation.name] = start
        names = list(self.project)
        self.name = names[-1] if names else ""
        self.first_calculation = self.calculation  # The form offers to add this when the last case has been deleted.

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
