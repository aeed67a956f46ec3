"""Plain text, for a terminal, and for a notebook's exports."""

from collections.abc import Callable, Iterable
from textwrap import fill

from .blocks import Banner, Block, Bullets, Cell, Equations, Heading, Picture, Table, Text, words

LINE = 110  # Paragraphs are wrapped at this many characters.


def text(blocks: Iterable[Block], mathematics: Callable[[str], str] = str) -> str:
    return "\n\n".join(_block(block, mathematics) for block in blocks)


def plain(cell: Cell) -> str:
    return "".join(piece for piece, _ in words(cell).runs())


def _block(block: Block, mathematics: Callable[[str], str]) -> str:
    match block:
        case Heading(title):
            return plain(title)
        case Banner(headline, lines):
            return "\n".join(fill(plain(line), LINE) for line in (headline, *lines))
        case Bullets(items):
            return "\n".join(fill(plain(item), LINE, initial_indent="- ", subsequent_indent="  ") for item in items)
        case Table():
            return _table(block)
        case Equations():
            return _equations(block, mathematics)
        case Picture():
            return "Drawing: " + "; ".join(plain(label.text) for label in block.labels)
        case Text():
            return fill(plain(block), LINE)
    raise TypeError(f"{type(block).__name__} has no plain text")


def _table(table: Table) -> str:
    cells = [[plain(cell) for cell in row] for row in table.all_rows()]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)


def _equations(block: Equations, mathematics: Callable[[str], str]) -> str:
    remark = plain(block.remark) if block.remark else ""
    head = "  ".join(part for part in (plain(block.description), block.reference, remark) if part)
    return "\n".join([head, *(f"    {mathematics(line)}" for row in block.rows for line in row)])
