"""Which columns are inputs, and what their cells mean."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field

from ...core.cases.calculation import Calculation
from ...core.values.bare import Value, Values
from ...core.values.errors import InputError, quoted, reason
from ...core.values.hints import either
from ...core.values.inputs import Choice, Input
from ...core.values.language import joined, say
from ...core.values.numerals import decimal_mark, supply_unit, write_exactly
from ...core.values.units import measured_by, unit_scale
from .cells import Cell, Formatted, PartlyStruck, Unsaved, at, is_blank, is_quantity
from .headings import Heading, Headings, clean, suits
from .layout import Layout

_UNLIKELY_MARK = {";": ".", ",": ","}  # A spreadsheet does not write this decimal mark beside that delimiter.
_FOOTNOTE = re.compile(r"\d ?[⁰¹²³⁴-⁹⁽^*†]")
_STRENGTH = {"user": 4, "symbol": 3, "word": 2, "loose symbol": 1, "other case": 0}
_SAMPLE = 200  # This many rows show whether a heading suits its cells.


@dataclass
class Column:
    index: int
    definition: Input
    unit: str
    combination: str = ""  # This names it, if its load has several columns.
    is_certain: bool = True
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
        if isinstance(cell, PartlyStruck):
            raise ValueError(
                say("{value} stands beside struck text. Delete what no longer holds.", value=quoted(cell.strip()))
            )
        if isinstance(cell, Formatted) and not self.definition.kind.unit and not measured_by(cell.suffix):
            cell = cell.number  # The suffix is only a label, as in "5 boxes".
        if isinstance(self.definition, Choice) or is_quantity(cell):
            return cell
        if isinstance(cell, int | float) and not isinstance(cell, bool):
            return f"{write_exactly(float(cell))} {self.unit}".strip()
        if not isinstance(cell, str):
            raise ValueError(
                say("{value} is not a number. Has the spreadsheet turned it into a date?", value=quoted(cell))
            )
        if _FOOTNOTE.search(cell):
            raise ValueError(
                say("{value} has a footnote mark. Read the note, and take the mark away.", value=quoted(cell))
            )
        if ":" in cell:  # Elsewhere that would name a combination, but a table has columns and rows for those.
            raise ValueError(say("{value} {cause}.", value=quoted(cell), cause=say("is not a number")))
        return supply_unit(cell.strip().removeprefix("'"), self.unit)


def find(layout: Layout, headings: Headings, known: Collection[str]) -> list[Column]:
    """The columns that are inputs. `known` are the inputs that have a value without a column."""
    inputs = headings.calculation.inputs
    header = [_by_its_cells(headings(cell, index), index, layout, headings) for index, cell in enumerate(layout.header)]
    if _is_in_capitals(header):
        header = [_lone_capital(heading, headings.calculation, known) for heading in header]
    claims: dict[str, list[int]] = {}
    problems: dict[str, str] = {}
    for index, heading in enumerate(header):
        if len(heading.inputs) > 1 and heading.by != "word":
            problems[layout.title(index)] = say(
                "can mean {names}. Write the one you mean.", names=either(heading.inputs)
            )
        elif len(heading.inputs) == 1 and _may_claim(heading, inputs[heading.inputs[0]], known):
            claims.setdefault(heading.inputs[0], []).append(index)
    columns: list[Column] = []
    for name, indices in claims.items():
        is_one = is_load(inputs[name], headings.calculation)
        winners = _winners(indices, header, is_one)
        if _stands_beside_its_twin(name, winners, claims, layout, known) and not header[winners[0]].settled:
            continue
        for index in winners:
            heading = header[index]
            combination = heading.combination if len(winners) > 1 else ""
            column = Column(index, inputs[name], heading.unit, combination, heading.by != "other case")
            if problem := _clash(column, columns, layout, is_one) or _wrong_unit(column):
                problems[layout.title(index)] = problem
            columns.append(column)
    if problems:
        raise InputError(problems)
    _settle_decimal_marks(columns, layout)
    return sorted(columns, key=lambda column: column.index)


def is_load(definition: Input, calculation: Calculation) -> bool:
    """A user's own calculation need not state its roles, and then a force is taken for a load."""
    if any(other.role for other in calculation.inputs.values()):
        return definition.role == "load"
    return definition.may_be_load and definition.kind.unit != "MPa"


def missing(calculation: Calculation, present: Collection[str], common: Values) -> list[str]:
    """What every row would lack, whichever of the optional columns it fills."""
    required = [name for name, definition in calculation.inputs.items() if definition.required]
    left_to_the_rows = {*present, *required} - common.keys()
    if any(isinstance(calculation.inputs[name], Choice) for name in left_to_the_rows):
        # What else a row needs depends on what it chooses.
        return [name for name in required if name not in present]
    with_fewest = _lacking(calculation, set(required) & set(present), common)
    with_all = _lacking(calculation, set(present), common)
    return [name for name in calculation.inputs if name in with_all and name in with_fewest]


def _by_its_cells(heading: Heading, index: int, layout: Layout, headings: Headings) -> Heading:
    """The cells tell v_Ed from V_Ed where the heading has no unit, and an everyday word must suit its cells."""
    if not heading.inputs or (heading.unit and heading.by != "word"):
        return heading
    calculation = headings.calculation
    cells = [cell for _, row in layout.body[:_SAMPLE] if not is_blank(cell := at(row, index))]
    if heading.by == "word" and cells:
        columns = (Column(index, calculation.inputs[name], heading.unit, decimal=".") for name in heading.inputs)
        suited = (one for one in columns if any(not isinstance(one.read(cell), ValueError) for cell in cells))
        return heading._replace(inputs=tuple(column.definition.name for column in suited))
    if heading.by == "symbol" and cells:
        return heading._replace(inputs=tuple(calculation.meant(heading.name, cells[0])) or heading.inputs)
    return heading


def _is_in_capitals(header: list[Heading]) -> bool:
    """Then letter case says nothing. A long symbol shows it, because none of ours is in capitals."""
    names = [heading.name for heading in header]
    has_symbol = any(len(h.name) > 1 and h.by == "symbol" and h.name not in h.inputs for h in header)
    has_word = any(len(h.name) > 3 and (h.by == "word" or h.role) for h in header)
    return (has_symbol or has_word) and all(name == name.upper() for name in names)


def _lone_capital(heading: Heading, calculation: Calculation, known: Collection[str]) -> Heading:
    """Among capitals, a letter is the small one unless the capital is an input that could be meant."""
    small = calculation.inputs.get(heading.name.lower())
    if len(heading.name) != 1 or heading.settled or small is None or (heading.unit and not suits(heading.unit, small)):
        return heading
    if heading.name in calculation.inputs and (small.name in known or not small.required):
        return heading
    return heading._replace(inputs=(small.name,), by="symbol")


def _may_claim(heading: Heading, definition: Input, known: Collection[str]) -> bool:
    """What is less than certain yields to a common value. A letter in the wrong case is read only for want of any."""
    if heading.by == "other case":
        return definition.required and definition.name not in known
    return heading.by != "loose symbol" or definition.name not in known


def _winners(indices: list[int], header: list[Heading], is_a_load: bool) -> list[int]:
    """Of the columns that claim one input, those that are read. The others become questions."""
    strength = {index: _STRENGTH[header[index].by] for index in indices}
    strongest = max(strength.values())
    if is_a_load:  # A load that the user has settled joins those that are certain.
        return [index for index in indices if strength[index] >= min(strongest, _STRENGTH["symbol"])]
    winners = [index for index in indices if strength[index] == strongest]
    return winners[:1] if header[winners[0]].by == "word" else winners


def _stands_beside_its_twin(
    name: str, indices: list[int], claims: dict[str, list[int]], layout: Layout, known: Collection[str]
) -> bool:
    """Whether a row has both V_Ed and v_Ed. The whole force is then asked about."""
    small = name[0].lower() + name[1:]
    if small == name or len(name) == 1 or (small not in claims and small not in known):
        return False
    rows = (row for _, row in layout.body if any(not is_blank(at(row, index)) for index in indices))
    return small in known or any(not is_blank(at(row, other)) for row in rows for other in claims.get(small, ()))


def _clash(column: Column, earlier: list[Column], layout: Layout, is_a_load: bool) -> str:
    """Only a load may have several columns, and each needs a name of its own."""
    for other in earlier:
        is_other_combination = is_a_load and other.combination != column.combination
        if other.definition is column.definition and not is_other_combination:
            text = '{name} already has the column {first}. Give --column "#{place}=-" to leave one out.'
            first = quoted(clean(layout.header[other.index]))
            return say(text, name=column.definition.name, first=first, place=column.index + 1)
    return ""


def _wrong_unit(column: Column) -> str:
    """Why the heading's unit does not suit the input, or ""."""
    if column.unit and not isinstance(column.definition, Choice):
        try:
            unit_scale(column.unit, column.definition.kind)
        except ValueError as error:
            return joined([reason(error), "."], "")
    return ""


def _lacking(calculation: Calculation, names: set[str], common: Values) -> list[str]:
    """What a row lacks that fills these columns. The size of its numbers makes no difference."""
    problems: dict[str, str] = {}
    calculation.plan(dict.fromkeys(names, 1.0) | dict(common), problems)
    return list(problems)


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
