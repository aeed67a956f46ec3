"""Plain text, for a terminal."""

from collections.abc import Iterable
from textwrap import fill

from .blocks import Banner, Bar, Block, Bullets, Heading, Table, Text


def text(blocks: Iterable[Block]) -> str:
    return "\n\n".join(_block(block) for block in blocks)


def plain(cell: Text | Bar) -> str:
    return "".join(piece for piece, _ in (cell.label if isinstance(cell, Bar) else cell).runs())


def _block(block: Block) -> str:
    match block:
        case Heading(title):
            return plain(title)
        case Banner(headline, lines):
            return "\n".join(fill(plain(line), 110) for line in (headline, *lines))
        case Bullets(items):
            return "\n".join(fill(plain(item), 110, initial_indent="- ", subsequent_indent="  ") for item in items)
        case Table(header, rows):
            cells = [[plain(cell) for cell in row] for row in (header, *rows)]
            widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
            return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)
        case Text():
            return fill(plain(block), 110)
    raise TypeError(f"{type(block).__name__} has no plain text")
