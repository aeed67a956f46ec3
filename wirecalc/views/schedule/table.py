"""A user's table as joints of one calculation, with an account of how it was read."""

from collections.abc import Collection, Mapping
from functools import cached_property
from typing import TYPE_CHECKING

from ...core.cases.calculation import Calculation
from ...core.cases.definition import MISSING, Typed
from ...core.cases.sheet import Sheet
from ...core.values.bare import Value, Values
from ...core.values.errors import InputError, quoted
from ...core.values.hints import suggestion
from ...core.values.language import Message, joined, say
from ..documents.files import PathLike
from ..documents.progress import in_bulk
from . import columns, joints, questions
from .account import account
from .cells import Row, scores
from .headings import Headings, clean
from .joints import Joint
from .questions import Question
from .read import Source, Upload
from .reading import Reading, Types
from .rows import Sorted

if TYPE_CHECKING:
    import pandas as pd

Answers = Mapping[str, str | None]  # Each heading has what a person has settled it as.


class Table(Reading):
    """`types` are what a type column can name. They are None if this is itself a table of types."""

    @in_bulk()
    def __init__(
        self,
        calculation: Calculation,
        source: "Source | Upload | PathLike | pd.DataFrame",
        common: Typed,
        worksheet: str | None,
        answers: Answers,
        types: Types | None,
    ) -> None:
        require_calculation(calculation)
        values, problems = calculation.read(common)
        if problems:
            raise InputError(problems)
        self.source = source if isinstance(source, Source) else Source(source)
        headings = Headings(calculation, answers)
        with self.source.naming_it():
            worksheet = worksheet or only_worksheet(self.source, headings, of_types=types is None)
            super().__init__(self.source.cells(headings.score, worksheet), headings, values, types)
            rows = Sorted(self)
            if not rows.lines:
                raise ValueError(say("has a header, but no rows under it."))
        self.rows = [line.row for line in rows.lines]
        self.joints = joints.gather(self, rows.lines)
        self.questions = questions.ask(self, rows, self.joints)
        self.facts = account(self, rows, self.joints)
        if types is not None:
            self._look_at_other_worksheets()
        self.account = [*self.facts, *(question.message for question in self.questions)]
        self._asked_of_all = [question for question in self.questions if question.rows is None]
        self._asked_of: dict[int, list[Question]] = {}
        for question in self.questions:
            for number in question.rows or ():
                self._asked_of.setdefault(number, []).append(question)

    @property
    def title(self) -> dict[str, str]:
        """The fields of a title block that the rows above the table give. Its date is not the calculation's."""
        rows = (questions.title_fields(cells)[0] for _, cells in self.layout.above)
        return {field: text for fields in rows for field, text in fields.items() if field != "date"}

    def missing(self, known: Collection[str] = ()) -> list[str]:
        """The inputs that no joint could have. The `known` ones come from elsewhere."""
        typed = (name for joint in self.joints for name in self.types.get(joint.type, ()))
        present = {*known, *typed, *self.common, *(column.definition.name for column in self.columns)}
        return columns.missing(self.calculation, present, self.common)

    def require_inputs(self) -> None:
        """Raises one InputError with every missing input and every open question, so that one answer will do."""
        problems: dict[str, str] = {}
        for name in self.missing():
            problems[name] = say("has no column and no common value.{hint}", hint=self._hint(name))
        if problems:
            raise InputError(problems | {quoted(question.about): question.message for question in self.questions})

    def unmet(self, answers: Answers) -> dict[str, str]:
        """A heading that the user settled, and that the table does not have, is probably misspelt."""
        known = [clean(title) for title in self.layout.header]
        unmet = (title for title in map(clean, answers) if title not in self.headings.met)
        return {quoted(t): say("the table has no such heading.{hint}", hint=suggestion(t, known)) for t in unmet}

    def asked(self, joint: Joint) -> list[Question]:
        own = {id(question): question for number, _ in joint.rows for question in self._asked_of.get(number, ())}
        return [*self._asked_of_all, *own.values()]

    def values(self, joint: Joint) -> dict[str, Value]:
        """What the joint's own cells give."""
        return joints.values(self, joint)

    def calculate(self, joint: Joint, given: Values | None = None) -> Sheet | InputError:
        """Unless all its values are `given`, its cells come first, then its type, and last the common values."""
        if problems := self._bad_rows(joint):
            return InputError(problems)
        of_type = self.types.get(joint.type, {})
        own = self.values(joint)
        if given is None:
            given = {**self.common, **of_type, **own}
        unread = {
            self.by_index[i].definition.name: text for line in joint.lines for i, text in line.entry.problems.items()
        }
        doubts = [question.message for question in self.asked(joint)]
        others = {name: values for name, values in self.types.items() if of_type and values.keys() >= of_type.keys()}
        others.pop(joint.type, None)
        try:
            sheet = Sheet.of(self.calculation, given, unread, doubts, types=others)
            shared = [name for name in sheet.plan.idle if name not in own and (name in of_type or name in self._used)]
            return Sheet.of(self.calculation, given, unread, doubts, shared, others) if shared else sheet
        except InputError as error:
            return self._located(error, joint)

    def _look_at_other_worksheets(self) -> None:
        """One with headings of inputs is a table in its own right. Any other is asked about if it names our joints."""
        workbook = self.source.workbook
        others = [name for name in workbook.names if name != self.layout.cells.worksheet] if workbook else []
        with self.source.naming_it():
            tops = {name: top for name in others if workbook and (top := workbook.top(name))}
        if tops:
            self.facts.append(say("The workbook also has {names}.", names=", ".join(map(quoted, tops))))
        for name, top in tops.items():
            question = (
                None
                if max(scores(top, self.headings.score))
                else questions.about_worksheet(self, name, top, self.joints)
            )
            if question:
                self.questions.append(question)

    @cached_property
    def _used(self) -> set[str]:
        """The inputs that some joint uses. A common value among them is harmless in one that has no use for it."""
        given = ({**self.common, **self.types.get(joint.type, {}), **self.values(joint)} for joint in self.joints)
        plans = {self.calculation.plan(values, {}) for values in given}
        return {name for plan in plans if plan for name in plan.used}

    def _hint(self, name: str) -> Message:
        """What a missing input means, and which column may have been meant for it."""
        inputs = self.calculation.inputs
        meaning = inputs[name].meaning
        other = name.swapcase()
        if len(name) == 1 and any(column.definition.name == other for column in self.columns):
            text = " {other} is another input: {other_meaning}. {name} is: {meaning}."
            return say(text, name=name, meaning=meaning, other=other, other_meaning=inputs[other].meaning)
        return joined([" (", meaning, ")"], "")

    def _bad_rows(self, joint: Joint) -> dict[str, str]:
        problems: dict[str, str] = {}
        for line in joint.lines:
            number, cells = line.row
            has_load = not self.loads.isdisjoint([*line.entry.values, *line.entry.problems])
            if self._is_too_wide(line.row):
                text = "has {count} cells under a header of {width}. Is a decimal comma or a text not in quotes?"
                problems[self.layout.place(number)] = say(text, count=len(cells), width=len(self.layout.header))
            elif len(joint.lines) > 1 and self.loads and not has_load and not self._has_common_load():
                problems[self.layout.place(number)] = say("is a combination without a load.")
        return problems

    def _has_common_load(self) -> bool:
        return any(self.by_index[index].definition.name in self.common for index in self.loads)

    def _is_too_wide(self, row: Row) -> bool:
        """In a comma-separated file even an empty extra cell may be the tail of a split decimal."""
        _, cells = row
        delimiter = self.layout.cells.delimiter
        extra = cells[len(self.layout.header) :]
        if not delimiter or not extra:
            return False
        return delimiter == "," or any(extra)

    def _located(self, error: InputError, joint: Joint) -> InputError:
        """The error with the row and column of each problem. Several missing inputs share one sentence."""
        layout = self.layout
        first = layout.place(joint.lines[0].row[0])
        problems: dict[str, str] = {}
        unread = set()
        for line in joint.lines:
            for index, text in line.entry.problems.items():
                problems[joined([layout.place(line.row[0]), layout.title(index)], ", ")] = text
                unread.add(self.by_index[index].definition.name)
        others = {name: text for name, text in error.problems.items() if name not in unread}
        titles = {column.definition.name: layout.title(column.index) for column in self.columns}
        missing = [name for name, text in others.items() if isinstance(text, Message) and text.template == MISSING]
        together = [name for name in self.calculation.inputs if name in missing] if len(missing) > 1 else []
        for name, text in others.items():
            if name not in together:
                problems[joined([first, titles.get(name, name)], ", ")] = text
        if together:
            problems[first] = say("has no {names}.", names=", ".join(together))
        if missing and joint.type and joint.type not in self.types:
            hint = suggestion(joint.type, self.types)
            problems[quoted(joint.type)] = say("there is no such type.{hint}", hint=hint)
        return InputError(problems)


def require_calculation(calculation: object) -> None:
    if not isinstance(calculation, Calculation):
        raise InputError({"calculation": say("expected a calculation, such as bulletin.wall without brackets.")})


def worksheets(source: Source, headings: Headings) -> dict[str, bool]:
    """The worksheets that have inputs, each with whether it is one of types: it names those, and has no load."""
    found = {}
    for name in source.workbook.names if source.workbook else []:
        top = source.workbook.top(name) if source.workbook else []
        if max(scores(top, headings.score)):
            header = [headings(cell) for cell in max((cells for _, cells in top), key=headings.score)]
            roles = {heading.role for heading in header}
            has_load = any(headings.calculation.inputs[i].role == "load" for heading in header for i in heading.inputs)
            found[name] = not has_load and not roles.isdisjoint(["type", "maybe_type"]) and "combination" not in roles
    return found


def only_worksheet(source: Source, headings: Headings, *, of_types: bool) -> str:
    """The one worksheet of joints, or of types. Raises ValueError if there are several."""
    if not source.workbook or len(source.workbook.names) == 1:
        return source.workbook.names[0] if source.workbook else ""
    found = worksheets(source, headings)
    suited = [name for name, has_types in found.items() if has_types == of_types] or list(found)
    if len(suited) > 1:
        text = "has several worksheets with inputs: {names}. Give one with --worksheet."
        raise ValueError(say(text, names=", ".join(suited)))
    return next(iter(suited), source.workbook.names[0])


def read_types(table: Table) -> dict[str, dict[str, Value]]:
    """Each row of a table of types, by its name. A type has no verdict to make doubtful, so a question is refused."""
    problems: dict[str, str] = {quoted(question.about): question.message for question in table.questions}
    types = {}
    for joint in table.joints:
        line = joint.lines[0]
        place = table.layout.place(line.row[0])
        problems |= table._bad_rows(joint) | table._located(InputError({}), joint).problems
        if joint.name != line.name:
            problems[place] = say("a type needs a name of its own.")
        types[joint.name] = {**table.common, **table.values(joint)}
    if problems:
        raise InputError(problems)
    return types


def with_its_own_types(
    calculation: Calculation, table: "PathLike | pd.DataFrame", common: Typed, worksheet: str | None, answers: Answers
) -> Table:
    """A table for a schedule, which has no project. Its types are those on the workbook's other worksheets."""
    require_calculation(calculation)
    source = Source(table)
    read = Table(calculation, source, common, worksheet, answers, {})
    unmet = read.unmet(answers)
    if any(read.headings(title).role == "maybe_type" for title in read.layout.header) or read.naming.type is not None:
        with source.naming_it():
            names = [name for name, has_types in worksheets(source, read.headings).items() if has_types]
        types: dict[str, Values] = {}
        told = []
        for name in names:
            if name != read.layout.cells.worksheet:
                other = Table(calculation, source, {}, name, answers, None)
                types |= read_types(other)
                unmet = {title: text for title, text in unmet.items() if title in other.unmet(answers)}
                told.append(
                    say("The types are those of the worksheet {name}. {read}", name=quoted(name), read=other.facts[0])
                )
        if types:
            read = Table(calculation, source, common, worksheet, answers, types)
            read.account[1:1] = told
    if unmet:
        raise InputError(unmet)
    read.require_inputs()
    return read
