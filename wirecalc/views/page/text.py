"""Plain text, for a terminal, and for a notebook's exports."""

from collections.abc import Callable, Iterable
from textwrap import fill

from .blocks import Banner, Block, Bullets, Cell, Equations, Heading, Picture, Table, Text, words


def text(blocks: Iterable[Block], mathematics: Callable[[str], str] = str) -> str:
    return "\n\n".join(_block(block, mathematics) for block in blocks)


def plain(cell: Cell) -> str:
    return "".join(piece for piece, _ in words(cell).runs())


def _block(block: Block, mathematics: Callable[[str], str]) -> str:
    match block:
        case Heading(title):
            return plain(title)
        case Banner(headline, lines):
            return "\n".join(fill(plain(line), 110) for line in (headline, *lines))
        case Bullets(items):
            return "\n".join(fill(plain(item), 110, initial_indent="- ", subsequent_indent="  ") for item in items)
        case Table(header, rows):
            cells = [[plain(cell) for cell in row] for row in (header, *rows) if row]
            widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
            return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)
        case Equations(description, reference, equations, remark):
            head = "  ".join(filter(None, [plain(description), reference, plain(remark or Text(""))]))
            return "\n".join([head, *(f"    {mathematics(line)}" for row in equations for line in row)])
        case Picture():
            return "Drawing: " + "; ".join(plain(label.text) for label in block.labels)
        case Text():
            return fill(plain(block), 110)
    raise TypeError(f"{type(block).__name__} has no plain text")
