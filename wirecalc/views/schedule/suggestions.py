"""What an unsettled column may be. Words may suggest an answer here, but nothing here clears a column."""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches

from ...core.values.bare import Value
from ...core.values.inputs import Choice, Input
from ...core.values.language import LANGUAGES, tr
from ...core.values.names import fold, meant, twins
from ...core.values.numerals import split_number
from .cells import Cell
from .columns import Column, is_load, missing
from .headings import Heading, suits, words
from .reading import Reading

_SAMPLE = 200


def answer(table: Reading, heading: Heading, cells: Sequence[Cell]) -> str:
    """What to settle the column as, such as "v_Ed [kN/m]", or "". Its cells can be read as that."""
    inputs = table.calculation.inputs
    near = resembles(heading, inputs)
    loads = [column for column in table.columns if column.definition.role == "load"]
    unit = heading.unit or next((split_number(cell)[3] for cell in cells if isinstance(cell, str)), "")
    candidates = [(inputs[name], heading.unit) for name in near if len(heading.name) > 1]
    candidates += [(inputs[name], heading.unit) for name in _by_size(table, heading, cells, near)]
    candidates += [(inputs[name], inputs[name].kind.unit) for name in near if not unit]
    # Where the design load has no column yet, a service load's column is no guide.
    absent = missing(table.calculation, {*table.common, *(one.definition.name for one in table.columns)}, table.common)
    for name in (name for name in absent if inputs[name].role == "load"):
        units = [heading.unit] if heading.unit else [column.unit for column in loads]
        candidates += [(inputs[twin], one) for twin in twins(inputs).get(name, [name]) for one in units]
    candidates += [(column.definition, heading.unit or ("" if unit else column.unit)) for column in loads]
    if not loads:
        candidates += [(definition, heading.unit) for definition in inputs.values() if definition.role == "load"]
    taken = {column.definition.name for column in table.columns}
    for definition, its_unit in candidates:
        name = definition.name
        is_free = name not in taken or is_load(definition, table.calculation)
        if is_free and not _twin_is_taken(name, taken) and _values(definition, its_unit, cells):
            return f"{name} [{its_unit}]" if its_unit and not heading.unit else name
    return ""


def chosen_in(table: Reading, cells: Sequence[Cell]) -> list[str]:
    """The choices without a column that all these texts are options of."""
    choices = (one for one in table.calculation.inputs.values() if isinstance(one, Choice))
    taken = {column.definition.name for column in table.columns}
    return [choice.name for choice in choices if choice.name not in taken and _values(choice, "", cells)]


def resembles(heading: Heading, inputs: Mapping[str, Input]) -> list[str]:
    """The inputs that a heading is nearest to: by symbol, by spelling, or by the words of their meanings."""
    return near_symbol(heading, inputs) or _near_by_meaning(heading, inputs)


def near_symbol(heading: Heading, inputs: Mapping[str, Input]) -> list[str]:
    in_words = [name for word in words(heading.name) if len(word) > 1 for name in meant(word, inputs)]
    folded = {fold(name).lower(): name for name in reversed(list(inputs))}
    spelt = [folded[close] for close in get_close_matches(fold(heading.name).lower(), folded, n=1, cutoff=0.75)]
    return list(heading.inputs) or in_words or spelt


def _near_by_meaning(heading: Heading, inputs: Mapping[str, Input]) -> list[str]:
    own = set(_long_words(heading.name))
    shared = {}
    for name, definition in inputs.items():
        if not heading.unit or suits(heading.unit, definition):
            meaning = _long_words(" ".join(tr(definition.meaning, lang) for lang in LANGUAGES))
            found = [word for word in own if any(word in other or word.endswith(other) for other in meaning)]
            shared[name] = len(found)
    best = [name for name, count in shared.items() if count and count == max(shared.values())]
    mentions_box = "box" in fold(heading.name.lower())
    return [name for name in best if ("box" in name) == mentions_box] or best


def _by_size(table: Reading, heading: Heading, cells: Sequence[Cell], near: Sequence[str]) -> list[str]:
    """The inputs without a column whose example is about as large as these cells, the nearest first.

    A lone letter says too little: a wall's d is its thickness, and not the loop's D.
    """
    calculation = table.calculation
    example = calculation.example().given if calculation.examples else {}
    distances = {}
    for name, usual in example.items():
        definition = calculation.inputs[name]
        could_be = len(heading.name) == 1 or name not in table.common
        if could_be and type(usual) is float and usual > 0 and (values := _values(definition, heading.unit, cells)):
            distances[name] = max(abs(math.log(abs(value) / usual)) if value else math.inf for value in values)
    close = sorted((name for name in distances if distances[name] < math.log(1.5)), key=lambda name: distances[name])
    return [name for name in close if name in near] + close + list(near)


def _values(definition: Input, unit: str, cells: Sequence[Cell]) -> list[Value]:
    """None at all, unless every cell can be read as this input."""
    column = Column(0, definition, unit, decimal=".,")
    values = [column.read(cell) for cell in cells[:_SAMPLE]]
    return [] if any(isinstance(value, ValueError) for value in values) else values


def _twin_is_taken(name: str, taken: Collection[str]) -> bool:
    return len(name) > 1 and any(other != name and other.lower() == name.lower() for other in taken)


def _long_words(text: str) -> list[str]:
    return re.findall(r"\w{4,}", text.lower())
