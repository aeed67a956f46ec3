"""Which columns are inputs, and what their cells mean."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from ...core.values.bare import Value
from ...core.values.errors import InputError, quoted, reason
from ...core.values.hints import either
from ...core.values.inputs import Choice, Input
from ...core.values.language import joined, say
from ...core.values.numerals import decimal_mark, supply_unit, write_exactly
from ...core.values.units import measured_by, unit_scale
from .cells import Formatted, Unsaved, at, is_empty
from .headings import Headings, clean
from .layout import Layout
from .unused import resembles


@dataclass
class Column:
    index: int
    definition: Input
    unit: str
    decimal: str = ""
    _seen: dict[tuple[type, Any], Value | ValueError] = field(default_factory=dict)

    def read(self, cell: Any) -> Value | ValueError:
        key = (type(cell), cell if isinstance(cell, str | int | float) else repr(cell))
        if key not in self._seen:
            try:
                self._seen[key] = self.definition.read(self._entry(cell), self.decimal)
            except (ValueError, OverflowError) as error:
                self._seen[key] = ValueError(reason(error))
        return self._seen[key]

    def _entry(self, cell: Any) -> Any:
        if isinstance(cell, Unsaved):
            raise ValueError(say("the formula has no saved value. Open the workbook, recalculate it and save it."))
        if isinstance(cell, Formatted) and not self.definition.kind.unit and not measured_by(cell.suffix):
            cell = cell.number  # a label, as in 5 boxes
        if isinstance(self.definition, Choice) or hasattr(cell, "magnitude"):
            return cell
        if type(cell) in (int, float):
            return f"{write_exactly(cell)} {self.unit}".strip()
        if not isinstance(cell, str):
            raise ValueError(
                say("{value} is not a number. Has the spreadsheet turned it into a date?", value=quoted(cell))
            )
        return supply_unit(cell.strip().removeprefix("'"), self.unit)


def find(layout: Layout, headings: Headings, common: Mapping[str, Value], partial: bool) -> list[Column]:
    inputs, problems = headings.calculation.inputs, dict[str, str]()
    read = [headings(cell, index) for index, cell in enumerate(layout.header)]
    # A symbol among other words yields to a plain one, and to a common value.
    plain = {name for heading in read if not heading.loose for name in heading.inputs} | common.keys()
    chosen = {name for heading in read if heading.settled for name in heading.inputs}
    columns: dict[str, Column] = {}
    for index, heading in enumerate(read):
        names = [n for n in heading.inputs if heading.settled or not (n in chosen or (heading.loose and n in plain))]
        if len(names) > 1:
            problems[layout.title(index)] = say("can mean {names}. Write the one you mean.", names=either(names))
        elif names and names[0] in columns:
            first = quoted(clean(layout.header[columns[names[0]].index]))
            text = '{name} already has the column {first}. Leave one out, as in --column "#{place}=-".'
            problems[layout.title(index)] = say(text, name=names[0], first=first, place=index + 1)
        elif names:
            columns[names[0]] = Column(index, inputs[names[0]], heading.unit)
            try:
                if heading.unit and not isinstance(inputs[names[0]], Choice):
                    unit_scale(heading.unit, inputs[names[0]].kind)
            except ValueError as error:
                problems[layout.title(index)] = joined([reason(error), "."], "")
    for name in (missing := [] if partial else _missing(headings, columns.keys() | common.keys(), common)):
        hint = _hint(name, layout, headings, columns, missing)
        problems[name] = say("has no column and no common value.{hint}", hint=hint)
    if problems:
        raise InputError(problems)
    _settle_decimal_marks(list(columns.values()), layout)
    return list(columns.values())


def _missing(headings: Headings, present: Collection[str], common: Mapping[str, Value]) -> list[str]:
    """What every row would lack, whichever of the optional columns it fills."""
    calculation = headings.calculation
    required = [name for name, i in calculation.inputs.items() if i.required]
    if any(isinstance(calculation.inputs[name], Choice) for name in {*present, *required} - common.keys()):
        return [name for name in required if name not in present]
    lacking: list[dict[str, str]] = [{}, {}]
    for names, problems in zip((required, present), lacking, strict=True):
        calculation.plan(dict.fromkeys(set(names) & set(present), 1.0) | dict(common), problems)
    return [name for name in lacking[1] if name in lacking[0]]


def _hint(name: str, layout: Layout, headings: Headings, columns: Mapping[str, Column], missing: list[str]) -> str:
    inputs, taken = headings.calculation.inputs, {column.index for column in columns.values()}
    if len(name) == 1 and (other := name.swapcase()) in columns:
        meanings = {"meaning": inputs[name].meaning, "other_meaning": inputs[other].meaning}
        return say(
            " {other} is another input: {other_meaning}. {name} is: {meaning}.", name=name, other=other, **meanings
        )
    for index, title in enumerate(layout.header):
        near = [] if index in taken or is_empty(title) else resembles(headings(title), inputs)
        if [other for other in near if other in missing] == [name]:  # a wrong guess would swap two columns
            question = say(
                ' Is it {title}? Then give --column "{heading}={name}".',
                title=quoted(clean(title)),
                heading=clean(title),
                name=name,
            )
            return joined([" (", inputs[name].meaning, ")", question], "")
    return joined([" (", inputs[name].meaning, ")"], "")


def _settle_decimal_marks(columns: list[Column], layout: Layout) -> None:
    """By the numbers that have only one reading, if they agree. Against the separator, only a column's own count."""
    shown = {}
    for column in (column for column in columns if not isinstance(column.definition, Choice)):
        texts = {cell for _, row in layout.body if type(cell := at(row, column.index)) is str}
        shown[column.index] = {decimal_mark(part) for text in texts for part in text.split(";")} - {""}
    marks = set[str]().union(*shown.values())
    unlikely = {";": {"."}, ",": {","}}.get(layout.cells.delimiter)
    for column in columns:
        if len(marks) == 1 and (marks != unlikely or shown.get(column.index)):
            column.decimal = next(iter(marks))
