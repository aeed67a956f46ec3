"""A table on its way into a project: the file, which is taken once, the user's choices, and what they would give."""

from dataclasses import dataclass, field

from ... import catalogue
from ...core.cases.calculation import Calculation
from ...core.values.errors import InputError
from ...core.values.numerals import supply_unit
from ..project import Project
from ..project.adding import Import, Order
from ..project.cases import Cases
from ..project.file import File
from ..project.parsing import parse
from ..project.types import add_types
from ..schedule.headings import Headings
from ..schedule.read import Source
from ..schedule.table import Table, worksheets


@dataclass
class Preview:
    types: Table | None = None
    joints: Import | None = None
    error: InputError | None = None  # This stands in the way of adding the table.


@dataclass
class Importing:
    source: Source
    calculation: Calculation
    worksheet: str = ""
    types_worksheet: str = ""
    answers: dict[str, str | None] = field(default_factory=dict)
    types_answers: dict[str, str | None] = field(default_factory=dict)
    common: dict[str, str] = field(default_factory=dict)  # Each input that has been missing keeps its field.
    use: list[str] = field(default_factory=list)
    replace: bool = False
    take_title: bool = True
    _with_types: tuple[object, Cases, Table] | None = None

    @classmethod
    def of(cls, source: Source, calculation: Calculation | None) -> "Importing":
        importing = cls(source, calculation or catalogue.find("bulletin.wall"))
        importing.choose_worksheets()
        return importing

    def choose_worksheets(self) -> None:
        """The first of joints and the first of types. The user sees both, and may choose others."""
        if workbook := self.source.workbook:
            with self.source.naming_it():
                found = worksheets(self.source, Headings(self.calculation, {}))
            self.worksheet = next((name for name, has_types in found.items() if not has_types), workbook.names[0])
            self.types_worksheet = next((name for name in found if found[name] and name != self.worksheet), "")

    def preview(self, project: Project) -> Preview:
        """The project stays as it is."""
        preview = Preview()
        try:
            cases, preview.types = self._project_with_types(project)
            preview.joints = Import(cases, self._order())
            self.common |= {name: "" for name in preview.joints.lacks() if name not in self.common}
            preview.joints.check()
        except InputError as error:
            preview.error = error
        return preview

    def apply(self, project: Project) -> list[str]:
        """Returns what the user should be told, beyond what the preview has shown."""
        if self.types_worksheet:
            add_types(project.cases, self._order_of_types(), shares_answers=True)
        prepared = Import(project.cases, self._order())
        prepared.apply(title=self.take_title)
        return list(prepared.notes)

    def _order(self) -> Order:
        inputs = self.calculation.inputs
        common = {name: supply_unit(text, inputs[name].kind.unit) for name, text in self.common.items() if text}
        order = Order(self.calculation, self.source, common, self.worksheet, self.answers, self.use)
        return order._replace(mode="replace" if self.replace else "revise")

    def _order_of_types(self) -> Order:
        order = Order(self.calculation, self.source, {}, self.types_worksheet, self.types_answers)
        return order._replace(mode="replace" if self.replace else "revise")

    def _project_with_types(self, project: Project) -> tuple[Cases, Table | None]:
        """A copy of the project that has the workbook's types. To copy a long one is slow, so the copy is kept."""
        if not self.types_worksheet:
            return project.cases, None
        key = (project.file.text, self.calculation, self.types_worksheet, dict(self.types_answers), self.replace)
        if self._with_types is None or self._with_types[0] != key:
            copy = Project(File(project.path, scratch=True))
            copy.file.document = parse(project.file.text)
            table, _ = add_types(copy.cases, self._order_of_types(), shares_answers=True)
            self._with_types = (key, copy.cases, table)
        return self._with_types[1:]
