"""Which columns are inputs, and what their cells mean."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from ...core.cases.calculation import Calculation
from ...core.values.bare import Value, Values
from ...core.values.errors import InputError, quoted, reason
from ...core.values.hints import either
from ...core.values.inputs import Choice, Input
from ...core.values.language import joined, say
from ...core.values.numerals import decimal_mark, supply_unit, write_exactly
from ...core.values.units import measured_by, unit_scale
from .cells import Cell, Formatted, Unsaved, at, is_empty, is_quantity
from .headings import Heading, Headings, clean
from .layout import Layout
from .unused import resembles

_UNLIKELY_MARK = {";": ".", ",": ","}  # A spreadsheet does not write this decimal mark beside that delimiter.


@dataclass
class Column:
    index: int
    definition: Input
    unit: str
    decimal: str = ""
    _seen: dict[tuple[type, str | float], Value | ValueError] = field(default_factory=dict)

    def read(self, cell: Cell) -> Value | ValueError:
        """The cell's value, or what is wrong with it. Most cells of a column repeat, so each is read only once."""
        key = (type(cell), cell if isinstance(cell, str | int | float) else repr(cell))
        if key not in self._seen:
            try:
                self._seen[key] = self.definition.read(self._entry(cell), self.decimal)
            except (ValueError, OverflowError) as error:
                self._seen[key] = ValueError(reason(error))
        return self._seen[key]

    def _entry(self, cell: Cell) -> Cell:
        """The cell as a user would have typed the input, with the heading's unit unless it has its own."""
        if isinstance(cell, Unsaved):
            raise ValueError(say("the formula has no saved value. Open the workbook, recalculate it and save it."))
        if isinstance(cell, Formatted) and not self.definition.kind.unit and not measured_by(cell.suffix):
            cell = cell.number  # The suffix is only a label, as in "5 boxes".
        if isinstance(self.definition, Choice) or is_quantity(cell):
            return cell
        if type(cell) in (int, float):
            return f"{write_exactly(cell)} {self.unit}".strip()
        if not isinstance(cell, str):
            raise ValueError(
                say("{value} is not a number. Has the spreadsheet turned it into a date?", value=quoted(cell))
            )
        return supply_unit(cell.strip().removeprefix("'"), self.unit)


def find(layout: Layout, headings: Headings, common: Values, *, partial: bool) -> list[Column]:
    """The columns that are inputs. Unless the table is `partial`, they and `common` must have all that a case needs."""
    columns, problems = _match(layout, headings, common)
    if not partial:
        missing = _missing(headings.calculation, columns.keys() | common.keys(), common)
        for name in missing:
            hint = _hint(name, layout, headings, columns, missing)
            problems[name] = say("has no column and no common value.{hint}", hint=hint)
    if problems:
        raise InputError(problems)
    found = list(columns.values())
    _settle_decimal_marks(found, layout)
    return found


def _match(layout: Layout, headings: Headings, common: Values) -> tuple[dict[str, Column], dict[str, str]]:
    """The column of each input that has one, and what is wrong with the headings."""
    header = [headings(cell, index) for index, cell in enumerate(layout.header)]
    columns: dict[str, Column] = {}
    problems: dict[str, str] = {}
    for index, names in enumerate(_claims(header, common)):
        if not names:
            continue
        name = names[0]
        title = layout.title(index)
        if len(names) > 1:
            problems[title] = say("can mean {names}. Write the one you mean.", names=either(names))
        elif name in columns:
            first = quoted(clean(layout.header[columns[name].index]))
            text = '{name} already has the column {first}. Leave one out, as in --column "#{place}=-".'
            problems[title] = say(text, name=name, first=first, place=index + 1)
        else:
            columns[name] = Column(index, headings.calculation.inputs[name], header[index].unit)
            if problem := _wrong_unit(columns[name]):
                problems[title] = problem
    return columns, problems


def _claims(header: list[Heading], common: Values) -> list[list[str]]:
    """For each heading, the inputs that it may be once it has yielded to the stronger ones.

    Any heading yields to one that the user has settled. A symbol among other words also yields to a plain heading,
    and to a common value.
    """
    settled = {name for heading in header if heading.settled for name in heading.inputs}
    plain = {name for heading in header if not heading.loose for name in heading.inputs} | common.keys()
    claims = []
    for heading in header:
        if heading.settled:
            taken = set()
        elif heading.loose:
            taken = settled | plain
        else:
            taken = settled
        claims.append([name for name in heading.inputs if name not in taken])
    return claims


def _wrong_unit(column: Column) -> str:
    """Why the heading's unit does not suit the input, or ""."""
    if column.unit and not isinstance(column.definition, Choice):
        try:
            unit_scale(column.unit, column.definition.kind)
        except ValueError as error:
            return joined([reason(error), "."], "")
    return ""


def _missing(calculation: Calculation, present: Collection[str], common: Values) -> list[str]:
    """What every row would lack, whichever of the optional columns it fills."""
    required = [name for name, definition in calculation.inputs.items() if definition.required]
    left_to_the_rows = {*present, *required} - common.keys()
    if any(isinstance(calculation.inputs[name], Choice) for name in left_to_the_rows):
        # What else a row needs depends on what it chooses.
        return [name for name in required if name not in present]
    with_fewest = _lacking(calculation, set(required) & set(present), common)
    with_all = _lacking(calculation, set(present), common)
    return [name for name in with_all if name in with_fewest]


def _lacking(calculation: Calculation, names: set[str], common: Values) -> list[str]:
    """What a row lacks that fills these columns. The size of its numbers makes no difference."""
    problems: dict[str, str] = {}
    calculation.plan(dict.fromkeys(names, 1.0) | dict(common), problems)
    return list(problems)


def _hint(name: str, layout: Layout, headings: Headings, columns: Mapping[str, Column], missing: list[str]) -> str:
    """What a missing input means, and which column may have been meant for it."""
    inputs = headings.calculation.inputs
    meaning = inputs[name].meaning
    other = name.swapcase()
    if len(name) == 1 and other in columns:
        text = " {other} is another input: {other_meaning}. {name} is: {meaning}."
        return say(text, name=name, meaning=meaning, other=other, other_meaning=inputs[other].meaning)
    taken = {column.index for column in columns.values()}
    for index, title in enumerate(layout.header):
        if index in taken or is_empty(title):
            continue
        candidates = [near for near in resembles(headings(title), inputs) if near in missing]
        if candidates == [name]:  # A guess between several could swap two columns.
            text = ' Is it {title}? Then give --column "{heading}={name}".'
            question = say(text, title=quoted(clean(title)), heading=clean(title), name=name)
            return joined([" (", meaning, ")", question], "")
    return joined([" (", meaning, ")"], "")


def _settle_decimal_marks(columns: list[Column], layout: Layout) -> None:
    """The numbers that have only one reading settle the mark, if they agree.

    Where the delimiter speaks against that mark, it holds only for the columns that show it themselves.
    """
    shown = {column.index: _marks_shown(column, layout) for column in columns}
    marks = {mark for own in shown.values() for mark in own}
    if len(marks) != 1:
        return
    (mark,) = marks
    is_likely = mark != _UNLIKELY_MARK.get(layout.cells.delimiter)
    for column in columns:
        if is_likely or shown[column.index]:
            column.decimal = mark


def _marks_shown(column: Column, layout: Layout) -> set[str]:
    if isinstance(column.definition, Choice):
        return set()
    cells = (at(row, column.index) for _, row in layout.body)
    texts = {cell for cell in cells if type(cell) is str}  # A `Formatted` number was written by us, not by the user.
    return {decimal_mark(part) for text in texts for part in text.split(";")} - {""}
