"""The first page of a sheet. It stands alone, so it gives up detail, and never the size of its type, to fit."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from ...core.cases.sheet import Sheet
from ...core.values.language import tr
from ..page import findings
from ..page.blocks import Banner, Block, Bullets, Cell, Heading, Picture, Table, Text, words
from ..page.drawings import picture

SIZES = (10, 9.5, 9, 8.5, 8)  # pt
WIDTH = 174  # mm between the margins


class Metrics(NamedTuple):
    """How a format sets text. All but the page are in mm for each point of the type's size."""

    page: float  # mm below the title
    letter: float
    line: float
    row: float  # added for each row of a table
    block: float  # added for each block


class Front(NamedTuple):
    blocks: list[Block]
    size: float
    moved: list[Block]  # what had to go to the next page


def front(sheet: Sheet, title_block: Sequence[Block], lang: str, metrics: Metrics) -> Front:
    """The fullest layout that fits, in the largest type."""
    for blocks, moved in _layouts(sheet, title_block, lang):
        for size in SIZES:
            if sum(_height(block, size, metrics) for block in blocks) <= metrics.page:
                return Front(blocks, size, moved)
    return Front(blocks, SIZES[-1], moved)


def _layouts(sheet: Sheet, title_block: Sequence[Block], lang: str) -> Iterator[tuple[list[Block], list[Block]]]:
    lists = (findings.unchecked, findings.warnings, findings.specification)
    first = [*title_block, findings.verdict(sheet, lang), *(block for part in lists for block in part(sheet, lang))]
    tables = [*findings.results(sheet, lang), *findings.checks(sheet, lang)]
    limits = " ".join(tr(text, lang) for text in sheet.calculation.source.not_covered)
    inputs = list(_inputs(sheet, lang))
    notes = [f"* {tr('default', lang)}."] * any(value.text.endswith("*") for _, value, _ in inputs)
    notes += [f"{tr('Not covered', lang)}: {limits}"] * bool(limits)
    last: list[Block] = [Text(" ".join(notes), "muted")] * bool(notes)
    half = (len(inputs) + 1) // 2
    pairs = [[*left, *right] for left, right in zip_longest(inputs[:half], inputs[half:], fillvalue=[Text("")] * 3)]
    table = Table(findings.header(lang, "Input", "Value", "Meaning") * 2, pairs, (0.085, 0.105, 0.31) * 2)
    listed = "; ".join(f"{symbol.text} = {value.text}" for symbol, value, _ in inputs)
    drawing: list[Block] = [*filter(None, [picture(sheet, lang, 27)])]
    yield [*first, *drawing, *tables, table, *last], []
    yield [*first, *tables, table, *last], drawing
    last, moved = [Text(f"{tr('Inputs', lang)}: {listed}."), *last], [*drawing, *findings.inputs(sheet, lang)]
    yield [*first, *tables, *last], moved
    yield [*first, *tables[:1], *last], [*tables[1:], *moved]  # the verdict has named each check that fails


def _inputs(sheet: Sheet, lang: str) -> Iterator[list[Text]]:
    for symbol, value, meaning, origin in findings.input_rows(sheet, lang):
        if origin.text == tr("default", lang):
            value = Text(f"{value.text} *")
        elif origin.text != tr("given", lang):
            meaning = Text(f"{meaning.text} ({origin.text})", origin.tone)
        yield [symbol, value, meaning]


def _height(block: Block, size: float, metrics: Metrics) -> float:
    """In mm. No format but Typst can be asked what fits, so this is an estimate."""

    def lines(cell: Cell, share: float) -> int:
        text, room = words(cell), (share * WIDTH - 3) / (metrics.letter * size)
        letters = "".join(piece for piece, _ in text.styled()).split("\n")
        # Each break leaves part of a word's length empty.
        return sum(1 + int(max(len(line) - room, -1) // max(room - 5, 1) + 1) for line in letters)

    line, gap = metrics.line * size, metrics.block * size
    match block:
        case Table(header, rows, widths, boxed):
            counts = [max(map(lines, row, widths)) for row in (header, *rows) if row]
            return sum(counts) * line + len(counts) * metrics.row * size * (2 if boxed else 1) + gap
        case Banner(headline, items):
            return sum(lines(item, 0.9) for item in (headline, *items)) * line + 2 * line + gap
        case Bullets(items):
            return sum(lines(item, 0.97) for item in items) * line + gap
        case Picture():
            return block.height + gap
        case Heading():
            return 1.2 * line + gap
        case Text():
            return lines(block, 1) * line + gap
    raise TypeError(f"{type(block).__name__} does not stand on a first page")
