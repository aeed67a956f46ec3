"""Whether a cell that is not read holds a figure that could matter. This looks at its form, and not at its language."""

import re
from datetime import date

from ...core.cases.calculation import Calculation
from ...core.values.bare import Value
from ...core.values.inputs import Input
from ...core.values.names import meant
from ...core.values.numerals import read_number, supply_unit
from ...core.values.units import measured_by
from .cells import Cell, Formatted, Unsaved, is_number, is_quantity
from .headings import clean

LOADS = ("kN", "kN/m", "kNm")

_DATE = re.compile(r"(?<![\d.,])(?:\d{4}-\d\d?-\d\d?|\d\d?([./-])\d\d?\1(?:\d{4}|\d\d))(?![\d,])")
_ORDINAL = re.compile(r"\d\d?(?:\. ?|:[ae] |st |nd |rd |th )[^\W\d]+\.?")  # These are storeys, such as "1. sal".
_WITH_UNIT = re.compile(r"\d ?([A-Za-z°%][A-Za-z°%²³/2]*)(?!\w)")
_GRADE = re.compile(r"[^\W\d_]{1,3}[ -]?(?:[5-9]|[1-9]\d\d?)(?:/\d+)?[A-Z]{0,2}")  # C35, B500B, M 20 and Y12
_GRADE_AMONG_WORDS = re.compile(r"(?<![^\W\d])(?:L?C\d\d(?:/\d\d)?|[Øø⌀∅] ?\d\d?|Y\d\d?)(?![\w/]|\.\d)")
_STATED = re.compile(r"[=≈≤≥<>~×*·⋅] ?[-−]?\d|: ?[-−]?\d+(?:[.,]\d+)?(?![\w.-])")
_ONE_WORD_AND_NUMBER = re.compile(r"[^\W\d]+\.? [-−]?(\d+)(?:[.,]\d+)?")
_ON_THE_LOADS = re.compile(r"(?i)(?:last|load|kraft|force|fa[ck]tor).*(?<!rev\. )(?<![\w.])\d[.,]\d\d?(?![\d.])")
_MENTION = re.compile(
    r"([^\s=:(]+) *(?:\[(.*?)\])? *([=:]| ) *([ØYKC]?[-−]?\d[\d.,/]*(?<![.,]) ?(?:[A-Za-z°%][\w/²]*)?)"
)


def as_number(cell: Cell) -> float | None:
    """The number in a cell that holds nothing else."""
    if isinstance(cell, Formatted):
        return cell.number
    if not isinstance(cell, str):
        return float(cell.magnitude if is_quantity(cell) else cell) if is_number(cell) else None
    try:
        number, rest = read_number(cell.strip(), ".,")
    except ValueError:
        return None
    return number if not rest or measured_by(rest) else None


def is_date(cell: Cell) -> bool:
    return isinstance(cell, date) or (isinstance(cell, str) and bool(_DATE.match(cell.strip())))


def is_ordinal(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_ORDINAL.fullmatch(cell.strip())) and not units_in(cell)


def units_in(text: str) -> set[str]:
    """Our own unit for each kind of quantity that follows a number in the text."""
    return {kind.unit for kind in map(measured_by, _WITH_UNIT.findall(text)) if kind}


def is_figure(cell: Cell) -> bool:
    """Whether it is a number, a grade or a size, or a text that states one."""
    if isinstance(cell, Unsaved | Formatted) or not isinstance(cell, str):
        return is_number(cell)
    if not any(map(str.isdigit, cell)):
        return cell.startswith("#") and cell.endswith(("!", "?", "/A"))  # An error stands where a number should.
    text = _DATE.sub("", " ".join(cell.split()))
    if is_ordinal(text) or not any(map(str.isdigit, text)):
        return False
    if is_number(text) or not any(map(str.isalpha, text)) or units_in(text):
        return True
    if word_and_number := _ONE_WORD_AND_NUMBER.fullmatch(text):
        size = int(word_and_number[1])
        if size >= 20 and not 1900 < size < 2100:  # "Wind 90" is a figure, and "Drawing 12" and "Harbour 2026" are not.
            return True
    is_grade = _GRADE.fullmatch(text) and not text.lower().startswith(("nr", "no", "rev"))
    return bool(is_grade or _GRADE_AMONG_WORDS.search(text) or _STATED.search(text) or _ON_THE_LOADS.search(text))


def is_mark(text: str) -> bool:
    """A name such as W12 has the form of a grade."""
    return bool(_GRADE.fullmatch(text))


def is_load(cell: Cell) -> bool:
    return not units_in(clean(cell)).isdisjoint(LOADS)


def mentions(text: str, calculation: Calculation) -> list[tuple[str, Value, str]]:
    """Each input that the text gives a number, with the value or None, and the words that say so."""
    found = []
    for match in _MENTION.finditer(text):
        word, unit, sign, written = match.groups()
        # A single letter before a number, in the middle of a sentence, is seldom a symbol.
        if sign != " " or len(word) > 1 or match.start() == 0:
            for name in meant(word.strip(","), calculation.inputs):
                found.append(
                    (name, _value(calculation.inputs[name], supply_unit(written.strip(), unit or "")), match[0])
                )
    return found


def _value(definition: Input, text: str) -> Value:
    try:
        return definition.read(text)
    except ValueError:
        return None
