"""The first page of a sheet. It stands alone, so it gives up detail, and never the size of its type, to fit."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from ...core.cases.sheet import Sheet
from ...core.values.language import tr
from ..page import findings
from ..page.blocks import Banner, Block, Bullets, Cell, Heading, Picture, Table, Text, words
from ..page.drawings import picture
from ..page.voice import to_reader

SIZES = (10, 9.5, 9, 8.5, 8)  # These are the sizes of type that may be used, in pt.
MOST = 6  # A first page shows this many combinations.
WIDTH = 174  # There are this many mm between the margins.


class Metrics(NamedTuple):
    """How a format sets text. All but the page are in mm for each point of the type's size."""

    page: float  # This is the room below the title, in mm.
    letter: float
    line: float
    row: float  # This is added for each row of a table.
    block: float  # This is added for each block.


class Front(NamedTuple):
    blocks: list[Block]
    size: float
    moved: list[Block]  # This had to go to the next page.


class _Input(NamedTuple):
    symbol: Text
    value: Text
    meaning: Text


def front(sheet: Sheet, title_block: Sequence[Block], lang: str, metrics: Metrics, *, is_draft: bool) -> Front:
    """The fullest layout that fits, in the largest type. If none fits, it is the barest in the smallest type."""
    every = findings.combinations(sheet, lang) if len(sheet.combinations) > MOST else []
    for blocks, moved in _layouts(sheet, [*title_block, findings.verdict(sheet, lang, is_draft, to_reader)], lang):
        moved = [*moved, *every]
        for size in SIZES:
            if sum(_height(block, size, metrics) for block in blocks) <= metrics.page:
                return Front(blocks, size, moved)
    return Front(blocks, SIZES[-1], moved)


def _layouts(sheet: Sheet, top: Sequence[Block], lang: str) -> Iterator[tuple[list[Block], list[Block]]]:
    """From the fullest to the barest: the blocks of the first page, and those that move to the next."""
    first = [
        *top,
        *_unchecked(sheet, lang),
        *findings.warnings(sheet, lang, to_reader),
        *findings.specification(sheet, lang),
    ]
    tables = [*findings.results(sheet, lang), *findings.checks(sheet, lang), *findings.combinations(sheet, lang, MOST)]
    inputs = _inputs(sheet, lang)
    input_table = _in_two_columns(inputs, lang)
    notes = _notes(sheet, inputs, lang)
    sketch = picture(sheet, lang, height=27)
    drawing: list[Block] = [sketch] if sketch else []
    yield [*first, *drawing, *tables, input_table, *notes], []
    yield [*first, *tables, input_table, *notes], drawing

    input_line = _in_one_line(inputs, lang)
    moved = [*drawing, *findings.inputs(sheet, lang)]
    yield [*first, *tables, input_line, *notes], moved
    # The table of checks can go too, because the verdict has named each check that fails.
    yield [*first, *tables[:1], input_line, *notes], [*tables[1:], *moved]


def _unchecked(sheet: Sheet, lang: str) -> list[Block]:
    lines = [
        Text(f"{line} {tr('To be checked by', lang)}: {who[0].lower()}{who[1:]}.")
        for line, who in findings.left_to_check(sheet, lang)
    ]
    return [findings.heading("Not checked", lang), Bullets(lines)] if lines else []


def _inputs(sheet: Sheet, lang: str) -> list[_Input]:
    """There is no column for the origin. A default gets a star, and any other remark follows the meaning."""
    inputs = []
    for symbol, value, meaning, origin in findings.input_rows(sheet, lang):
        if origin.text == tr("default", lang):
            value = Text(f"{value.text} *")
        elif origin.text == tr("given", lang):
            meaning = Text(meaning.text, "warn" if origin.tone == "warn" else "")
        else:
            meaning = Text(f"{meaning.text} ({origin.text})", origin.tone)
        inputs.append(_Input(symbol, value, meaning))
    return inputs


def _in_two_columns(inputs: Sequence[_Input], lang: str) -> Table:
    half = (len(inputs) + 1) // 2
    blank = _Input(Text(""), Text(""), Text(""))
    rows = [[*left, *right] for left, right in zip_longest(inputs[:half], inputs[half:], fillvalue=blank)]
    return Table(findings.header(lang, "Input", "Value", "Meaning") * 2, rows, (0.085, 0.105, 0.31) * 2)


def _in_one_line(inputs: Sequence[_Input], lang: str) -> Text:
    listed = "; ".join(f"{symbol.text} = {value.text}" for symbol, value, _ in inputs)
    return Text(f"{tr('Inputs', lang)}: {listed}.")


def _notes(sheet: Sheet, inputs: Sequence[_Input], lang: str) -> list[Block]:
    """What a star means, and what the method does not cover."""
    notes = []
    if any(value.text.endswith("*") for _, value, _ in inputs):
        notes.append(f"* {tr('default', lang)}.")
    if limits := " ".join(tr(text, lang) for text in sheet.calculation.source.not_covered):
        notes.append(f"{tr('Not covered', lang)}: {limits}")
    return [Text(" ".join(notes), "muted")] if notes else []


def _height(block: Block, size: float, metrics: Metrics) -> float:
    """The block's height in mm. No format but Typst can be asked what fits, so this is an estimate."""

    def lines(cell: Cell, share: float) -> int:
        return _count_lines(words(cell), room=(share * WIDTH - 3) / (metrics.letter * size))

    line = metrics.line * size
    gap = metrics.block * size
    match block:
        case Table():
            counts = [max(map(lines, row, block.widths)) for row in block.all_rows()]
            padding = len(counts) * metrics.row * size * (2 if block.boxed else 1)
            return sum(counts) * line + padding + gap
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


def _count_lines(text: Text, room: float) -> int:
    """How many lines the text takes where a line has room for that many letters."""
    after_a_break = max(room - 5, 1)  # Each break leaves part of a word's length empty.
    count = 0
    for paragraph in "".join(piece for piece, _ in text.styled()).split("\n"):
        count += 1
        overflow = len(paragraph) - room
        if overflow >= 0:
            count += 1 + int(overflow // after_a_break)
    return count
