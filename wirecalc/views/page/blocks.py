"""A document before it has a format. Every text in it is already translated."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .palette import Tone
from .symbols import as_text


@dataclass(frozen=True)
class Text:
    """`f_ck` in backticks is a symbol, except in a user's own words, which are `verbatim`."""

    text: str
    tone: Tone = ""
    bold: bool = False
    verbatim: bool = False

    def runs(self) -> list[tuple[str, bool]]:
        """The pieces, each with whether it is a symbol."""
        if self.verbatim:
            return [(printable(self.text), False)]
        return [(piece, i % 2 == 1) for i, piece in enumerate(self.text.split("`")) if piece]

    def styled(self) -> list[tuple[str, str]]:
        """The pieces, each with "", "italic" or "subscript"."""
        pieces: list[tuple[str, str]] = []
        for piece, is_symbol in self.runs():
            pieces += zip(as_text(piece), ("italic", "subscript"), strict=True) if is_symbol else [(piece, "")]
        return [piece for piece in pieces if piece[0]]


@dataclass(frozen=True)
class Bar:
    """A utilisation."""

    fraction: float
    label: Text


@dataclass(frozen=True)
class Heading:
    text: Text
    level: int
    anchor: int | None = None  # what a Link calls it


@dataclass(frozen=True)
class Link:
    """A text, followed by the page that a heading stands on."""

    text: Text
    anchor: int


Cell = Text | Bar | Link


@dataclass(frozen=True)
class Banner:
    headline: Text
    lines: Sequence[Text] = ()


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Text]


@dataclass(frozen=True)
class Table:
    header: Sequence[Text]
    rows: Sequence[Sequence[Cell]]
    widths: Sequence[float]  # shares of the page
    boxed: bool = False


@dataclass(frozen=True)
class Equations:
    description: Text
    reference: str
    rows: Sequence[Sequence[str]]  # each row is one or more lines of LaTeX
    remark: Text | None = None


class Path(NamedTuple):
    points: Sequence[tuple[float, float]]
    fill: str
    stroke: str
    width: float
    dashed: bool = False
    about: str = ""  # the quantities that it is the dimension of


class Label(NamedTuple):
    x: float  # of its centre
    y: float
    text: Text
    upright: bool = False
    about: str = ""


@dataclass(frozen=True)
class Picture:
    """A drawing laid out on paper, in mm from the lower left corner."""

    width: float
    height: float
    paths: Sequence[Path]
    labels: Sequence[Label]


Block = Text | Link | Heading | Banner | Bullets | Table | Equations | Picture


@dataclass(frozen=True)
class Chapter:
    """One sheet of a report, or its cover. A sheet's front is kept to one page."""

    title: Heading
    header: Text  # for the top of each page
    front: Sequence[Block]
    size: float  # of the front's type, in pt
    rest: Sequence[Block]


@dataclass(frozen=True)
class Report:
    title: Text
    lang: str
    footer: str
    cover: Chapter | None  # none in a report of one sheet
    chapters: Sequence[Chapter]
    logo: bytes = b""  # PNG


def words(cell: Cell) -> Text:
    return cell.label if isinstance(cell, Bar) else cell.text if isinstance(cell, Link) else cell


def printable(text: str) -> str:
    """With a mark for each control character, which XML and LaTeX cannot hold."""
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\t", " ")
    return re.sub("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]", "\ufffd", text)
