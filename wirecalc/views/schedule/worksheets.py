"""What the readers of xlsx, xls and ods files have in common."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from .cells import Cell, Cells, Formatted, Row

MOST_COLUMNS = 16_384  # No spreadsheet has more, whatever a file may claim.

_SECTION_END = re.compile(r';(?=(?:[^"]*"[^"]*")*[^"]*$)')  # This is a semicolon outside quotation marks.
_COLOUR_OR_PADDING = re.compile(r"\[[^\]]*\]|[_*].")
_LITERAL = re.compile(r'"[^"]*"|\\.')
_DIGITS = re.compile(r"(?i)general|[0#?][0#?.,]*(?:e[-+]0+)?")


class Span(NamedTuple):
    """The first and last column and row of a merged cell, counted from 1."""

    left: int
    top: int
    right: int
    bottom: int


@dataclass
class Found(Cells):
    merged: list[Span] = field(default_factory=list)


# Under each worksheet's name is a function that gives its rows, and notes in `Found` what else it meets.
Worksheets = Mapping[str, Callable[[Found], Iterator[Row]]]


def as_shown(number: float, number_format: str) -> Cell:
    """The number, with the unit or per cent sign that Excel's format puts behind it."""
    scale, suffix = _scale_and_suffix(number_format)
    return Formatted(number * scale, suffix) if suffix else number


@lru_cache(maxsize=256)
def _scale_and_suffix(number_format: str) -> tuple[float, str]:
    """What a number format multiplies by, and the text that it puts behind the number."""
    for_positives = _SECTION_END.split(number_format)[0]
    section = _COLOUR_OR_PADDING.sub("", for_positives)
    codes = _LITERAL.sub(lambda literal: " " * len(literal[0]), section)  # A quoted % is only a label.
    if "%" in codes:
        return 100, "%"
    digits = _DIGITS.search(codes)
    if not digits:
        return 1, ""
    suffix = re.sub(r'["\\]', "", section[digits.end() :]).strip(" ()[]")
    thousands = len(digits[0]) - len(digits[0].rstrip(","))  # Each comma behind the digits divides by 1000.
    return 0.001**thousands, suffix
