"""What the readers of xlsx, xls and ods files have in common."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from .cells import Cell, Cells, Formatted, Note, Padded, PartlyStruck, Row, letters

MOST_COLUMNS = 16_384  # No spreadsheet has more, whatever a file may claim.

_SECTION_END = re.compile(r';(?=(?:[^"]*"[^"]*")*[^"]*$)')  # This is a semicolon outside quotation marks.
_COLOUR_OR_PADDING = re.compile(r"\[[^\]]*\]|[_*].")
_LITERAL = re.compile(r'"[^"]*"|\\.')
_ZEROS = re.compile(r"(0+)(?:\.(0+))?")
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

    def note(self, number: int, column: int, **parts: str) -> None:
        """`column` is counted from 0."""
        blank = Note(f"{letters(column + 1)}{number}")
        self.notes[number, column] = self.notes.get((number, column), blank)._replace(**parts)

    def joined(self, number: int, column: int, runs: Sequence["Run"]) -> str:
        """The text of a cell with several styles. A footnote mark stays raised, and struck text becomes a note."""
        text = "".join(_raised(run.text) if run.raised else run.text for run in runs if not run.struck)
        struck = " ".join(run.text.strip() for run in runs if run.struck).strip()
        if not struck:
            return text
        self.note(number, column, struck=struck)
        return PartlyStruck(text) if text.strip() else struck


class Run(NamedTuple):
    """A part of a cell's text in one style."""

    text: str
    struck: bool
    raised: bool


def _raised(text: str) -> str:
    raised = text.translate(str.maketrans("0123456789()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾"))
    return raised if raised != text or not text.strip() else f"^{text}"


# Under each worksheet's name is a function that gives its rows, and notes in `Found` what else it meets.
Worksheets = Mapping[str, Callable[[Found], Iterator[Row]]]


def as_shown(number: float, number_format: str) -> Cell:
    """The number, with the unit or per cent sign that Excel's format puts behind it."""
    scale, suffix = _scale_and_suffix(number_format)
    if suffix:
        return Formatted(number * scale, suffix)
    if zeros := _ZEROS.fullmatch(number_format):
        whole, decimals = map(len, zeros.groups(""))
        return padded(number, f"{number:0{whole + decimals + bool(decimals)}.{decimals}f}")
    return number if scale == 1 else number * scale


def padded(number: float, shown: str) -> Cell:
    """Only zeros are taken from the format. A number is never rounded to what its cell shows."""
    plain = shown.replace(",", ".")
    has_more_zeros = re.fullmatch(r"0\d+(\.\d+)?|\d+\.\d*0", plain) and float(plain) == number
    return Padded(number, shown) if has_more_zeros else number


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
