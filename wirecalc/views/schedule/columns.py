"""Which columns are inputs, and what their cells mean."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any

from ...core.calculation import Calculation
from ...core.errors import InputError, quoted
from ...core.inputs import Choice, Input, Value
from ...core.numerals import decimal_mark, supply_unit, write_exactly
from ...core.units import unit_scale
from ..page.symbols import GREEK_NAMES
from .read import Cells, Unsaved, is_empty

_HEADER = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\))?")
_LETTERS = str.maketrans(GREEK_NAMES | {"φ": "phi", "ø": "phi"})


@dataclass
class Column:
    index: int
    title: str
    definition: Input
    unit: str
    decimal: str = ""
    _seen: dict[tuple[type, Any], Value | ValueError] = field(default_factory=dict)

    def read(self, cell: Any) -> Value | ValueError:
        key = (type(cell), cell)
        if key not in self._seen:
            try:
                self._seen[key] = self.definition.read(self._entry(cell), self.decimal)
            except (ValueError, OverflowError) as error:
                self._seen[key] = ValueError(str(error))
        return self._seen[key]

    def _entry(self, cell: Any) -> Any:
        if isinstance(cell, Unsaved):
            raise ValueError("the formula has no saved value. Open the workbook in a spreadsheet program and save it.")
        if isinstance(self.definition, Choice):
            return cell
        if type(cell) in (int, float):
            return f"{write_exactly(cell)} {self.unit}".strip()
        if not isinstance(cell, str):
            raise ValueError(f"{quoted(cell)} is not a number. Has the spreadsheet turned it into a date?")
        return supply_unit(cell.strip().removeprefix("'"), self.unit)


def parse(cell: Any) -> tuple[str, str]:
    """The name and unit in a header."""
    match = _HEADER.fullmatch(" ".join(str(cell or "").replace("\ufeff", "").replace("\u200b", "").split())[:200])
    assert match  # the pattern takes any one line
    unit = (match[2] or match[3] or "").strip()
    return match[1], "" if unit in ("-", "–", "1") else unit


def named(cell: Any, calculation: Calculation) -> list[str]:
    """The inputs that a header can mean. Letter case is free unless it tells two inputs apart."""
    name = parse(cell)[0]
    return [name] if name in calculation.inputs else [n for n in calculation.inputs if n.lower() == name.lower()]


def find(cells: Cells, calculation: Calculation, common: Collection[str]) -> tuple[list[Column], list[str]]:
    """The input columns, and what the user should be told about the table."""
    columns: dict[str, Column] = {}
    notices, problems = [], {}
    for index, cell in enumerate(cells.header):
        (written, unit), names, title = parse(cell), named(cell, calculation), f"column {quoted(str(cell).strip())}"
        if len(names) > 1:
            problems[title] = f"can mean {' or '.join(names)}. Write the one you mean."
        elif names and names[0] in columns:
            problems[title] = f"{names[0]} already has the column {quoted(columns[names[0]].title)}."
        elif names:
            definition = calculation.inputs[names[0]]
            columns[definition.name] = Column(index, str(cell).strip(), definition, unit)
            if unit and not isinstance(definition, Choice):
                try:
                    unit_scale(unit, definition.kind)
                except ValueError as error:
                    problems[title] = f"{error}."
            if len(written) == 1 and written != definition.name and not definition.required:
                notices.append(f"The {title} is read as {definition.name}: {definition.meaning}.")
    open_inputs = [name for name in calculation.inputs if name not in columns and name not in common]
    others = [cell for cell in cells.header if not is_empty(cell) and not named(cell, calculation)]
    for cell in others:
        if near := _nearly(parse(cell)[0], open_inputs):
            notices.append(f"The column {quoted(cell)} is not an input, and is not used. Did you mean {near}?")
    for number, row in cells.above:
        ignored = [name for cell in row if not is_empty(cell) for name in named(cell, calculation)]
        notices += [f"Row {number} names {name} above the header, where it is not used." for name in ignored]
    for name in (name for name in common if name in columns):
        if any(not is_empty(cell) for _, row in cells.rows for cell in row[columns[name].index :][:1]):
            notices.append(f"{name} has a column; the common value fills only its empty cells.")
    for name in open_inputs:
        if calculation.inputs[name].required:
            hint = "".join(f" Is it {quoted(c)}?" for c in others if _nearly(parse(c)[0], open_inputs) == name)
            problems[name] = f"has no column and no common value.{hint}"
    if problems:
        raise InputError(problems)
    decimal = _convention(columns.values(), [row for _, row in cells.rows])
    for column in columns.values():
        column.decimal = decimal
    return list(columns.values()), notices


def _nearly(written: str, names: Sequence[str]) -> str:
    def fold(text: str) -> str:
        return re.sub(r"[\W_]", "", text.translate(_LETTERS).lower())

    folded = {fold(name): name for name in names}
    words = [
        word for word in re.split(r"[^\w]+", written) if word in names and (len(word) > 1 or written.startswith(word))
    ]
    close = get_close_matches(fold(written), folded, n=1, cutoff=0.75)
    return folded[close[0]] if close else "".join(words[:1])


def _convention(columns: Iterable[Column], rows: Sequence[Sequence[Any]]) -> str:
    """The decimal mark, if the numbers that have only one reading all use the same."""
    texts = {
        row[column.index]
        for column in columns
        if not isinstance(column.definition, Choice)
        for row in rows
        if column.index < len(row) and type(row[column.index]) is str
    }
    marks = {decimal_mark(part) for text in texts for part in text.split(";")} - {""}
    return marks.pop() if len(marks) == 1 else ""
