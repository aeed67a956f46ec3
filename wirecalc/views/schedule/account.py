"""Says how a table was read."""

from collections.abc import Iterator, Sequence

from ...core.values.errors import quoted
from ...core.values.language import Message, Number, Verbatim, joined, say
from . import figures
from .cells import at, first_filled
from .headings import DISMISSED, clean
from .joints import Joint
from .questions import is_struck
from .reading import Reading
from .rows import Sorted

_MOST_NAMED = 8
ROLE_WORDS = {"name": "the name", "place": "the place", "combination": "the combination", "type": "the type"}


def account(table: Reading, rows: Sorted, joints: Sequence[Joint]) -> list[Message]:
    """It leaves the open questions to follow it."""
    return [*_columns(table, rows), *_common_values(table), *_rows(table, rows, joints), *_notes(table, rows)]


def some(places: Sequence[str]) -> Message:
    """The first few, and how many more there are."""
    named = list(places[:_MOST_NAMED])
    if len(places) > _MOST_NAMED:
        named.append(say("and {count} more", count=len(places) - _MOST_NAMED))
    return joined(named, ", ")


def _columns(table: Reading, rows: Sorted) -> Iterator[Message]:
    layout = table.layout
    read: list[str] = []
    left_out = []
    with_numbers = []
    for index in range(max(len(line.row[1]) for line in rows.lines)):
        title = clean(at(layout.header, index))
        if column := table.by_index.get(index):
            meant = f"{column.definition.name} [{column.unit}]" if column.unit else column.definition.name
            read.append(meant if title == meant else say("{title} as {name}", title=quoted(title), name=meant))
        elif role := table.naming.role(index):
            read.append(say("{title} as {name}", title=quoted(layout.label(index)), name=say(ROLE_WORDS[role])))
        elif table.headings(title, index).role == DISMISSED:
            left_out.append(quoted(layout.label(index)))
        elif any(figures.as_number(at(line.row[1], index)) is not None for line in rows.lines):
            with_numbers.append(quoted(layout.label(index)))
    yield say("Read: {columns}.", columns=joined(read, ", "))
    if layout.turned:
        yield say("Each column is a case.")
    if guess := layout.cells.guessed_encoding:
        yield say("The file does not state its encoding. {encoding} is a guess, so look at the names.", encoding=guess)
    if left_out:
        yield say("Left out, as was decided: {columns}.", columns=", ".join(left_out))
    if with_numbers:
        yield say("Has numbers, and is not used: {columns}.", columns=", ".join(with_numbers))
    if hidden := sorted(layout.cells.hidden_columns & table.by_index.keys()):
        yield say("Hidden, and used: {places}.", places=some([layout.title(index) for index in hidden]))


def _common_values(table: Reading) -> Iterator[Message]:
    shared = []
    for name, value in table.common.items():
        written = table.calculation.inputs[name].write(value)
        shared.append(joined([name, Number(written) if isinstance(value, float | tuple) else written], " = "))
    if shared:
        yield say("Common values, which fill only where a row has none: {values}.", values=joined(shared, ", "))


def _rows(table: Reading, rows: Sorted, joints: Sequence[Joint]) -> Iterator[Message]:
    layout = table.layout
    if len(joints) < len(rows.lines):
        yield say("{rows} rows make {joints} joints.", rows=len(rows.lines), joints=len(joints))
    if twice := [
        Verbatim(joint.name) for joint in joints if joint.lines[0].name and not joint.name.endswith(joint.lines[0].name)
    ]:
        yield say("A name stands twice, and became {names}.", names=some(twice))
    skipped = sorted([*layout.above, *rows.remarks, *(total.row for total in rows.totals)], key=lambda row: row[0])
    places = [
        say("{place} ({text})", place=layout.place(number), text=quoted(clean(first_filled(cells))))
        for number, cells in skipped
    ]
    if places:
        yield say("Skipped: {places}.", places=some(places))
    if hidden := [layout.place(line.row[0]) for line in rows.lines if line.row[0] in layout.cells.hidden_rows]:
        yield say("Hidden, and used: {places}.", places=some(hidden))


def _notes(table: Reading, rows: Sorted) -> Iterator[Message]:
    notes = table.layout.cells.notes
    if not notes:
        return
    struck_rows = dict.fromkeys(line.row[0] for line in rows.lines if is_struck(table, line.row))
    if struck_rows:
        yield say(
            "Struck out, and used: {places}.", places=some([table.layout.place(number) for number in struck_rows])
        )
    struck = [(note.address, note.struck) for (number, _), note in notes.items() if number not in struck_rows]
    if struck_cells := [f"{address} ({quoted(clean(text))})" for address, text in struck if text]:
        yield say("Has struck text: {places}.", places=some(struck_cells))
    if comments := [f"{note.address} ({quoted(clean(note.comment))})" for note in notes.values() if note.comment]:
        yield say("Has a comment: {places}.", places=some(comments))
