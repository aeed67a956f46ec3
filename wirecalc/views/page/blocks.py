"""A document before it has a format. Every text in it is already translated."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from .palette import Tone
from .symbols import as_text

Style = Literal["", "italic", "subscript"]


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

    def styled(self) -> list[tuple[str, Style]]:
        """The pieces, each with its style. A symbol becomes an italic letter and its subscript."""
        pieces: list[tuple[str, Style]] = []
        for piece, is_symbol in self.runs():
            if is_symbol:
                letter, subscript = as_text(piece)
                pieces += [(letter, "italic"), (subscript, "subscript")]
            else:
                pieces.append((piece, ""))
        return [(piece, style) for piece, style in pieces if piece]


@dataclass(frozen=True)
class Bar:
    """A utilisation, shown as a bar that is filled to that fraction."""

    fraction: float
    label: Text


@dataclass(frozen=True)
class Heading:
    text: Text
    level: int
    anchor: int | None = None  # A Link points to the heading by this number.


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
    widths: Sequence[float]  # These are shares of the page's width.
    boxed: bool = False

    def all_rows(self) -> list[Sequence[Cell]]:
        """The header, if there is one, and then the rows."""
        return [row for row in (self.header, *self.rows) if row]


@dataclass(frozen=True)
class Equations:
    description: Text
    reference: str
    rows: Sequence[Sequence[str]]  # Each row is one or more lines of LaTeX.
    remark: Text | None = None


class Path(NamedTuple):
    points: Sequence[tuple[float, float]]
    fill: str
    stroke: str
    width: float
    dashed: bool = False
    about: str = ""  # This names the quantities that it is the dimension of.


class Label(NamedTuple):
    """A text with its centre at (x, y)."""

    x: float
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
    image: bytes = b""  # This PNG file fills it, but for a line of text at its foot.


CAPTION = 6  # That line is this many mm high.


Block = Text | Link | Heading | Banner | Bullets | Table | Equations | Picture


@dataclass(frozen=True)
class Chapter:
    """A part of a report that starts on a new page. A sheet's front is kept to `one_page`, and its rest follows."""

    title: Heading
    header: Text  # This stands at the top of each page.
    front: Sequence[Block]
    size: float  # This is the size of the front's type, in pt.
    rest: Sequence[Block] = ()
    one_page: bool = False


@dataclass(frozen=True)
class Report:
    title: Text
    lang: str
    footer: str
    cover: Chapter | None  # A report of one sheet needs none.
    chapters: Sequence[Chapter]
    logo: bytes = b""  # This is a PNG file.

    def all_chapters(self) -> list[Chapter]:
        """The cover, if there is one, and then the sheets."""
        return [self.cover, *self.chapters] if self.cover else list(self.chapters)


def words(cell: Cell) -> Text:
    """The text of any kind of cell."""
    if isinstance(cell, Bar):
        return cell.label
    if isinstance(cell, Link):
        return cell.text
    return cell


def printable(text: str) -> str:
    """The text with a mark in place of each control character, which XML and LaTeX cannot hold."""
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\t", " ")
    return re.sub("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]", "\ufffd", text)
