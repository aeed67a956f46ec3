"""What a table holds that was not understood. Each question keeps its joints doubtful until a person settles it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...core.values.errors import quoted
from ...core.values.hints import either
from ...core.values.language import Message, Verbatim, joined, say
from . import figures, suggestions, vocabulary
from .cells import Cell, Note, PartlyStruck, Row, at, first_filled, is_blank, is_empty, is_number
from .headings import DISMISSED, clean
from .joints import Joint
from .reading import Reading
from .rows import Line, Sorted


class Question(NamedTuple):
    about: str  # To settle this heading answers it.
    message: Message
    rows: frozenset[int] | None  # It concerns the joints with these rows, or with None all of them.
    column: int | None = None
    suggestion: str = ""


def ask(table: Reading, rows: Sorted, joints: Sequence[Joint]) -> list[Question]:
    width = max(len(cells) for _, cells in table.layout.body)
    questions = [_about_column(table, rows, index) for index in range(max(width, len(table.layout.header)))]
    questions += [_about_remark(table, row, joints) for row in (*table.layout.above, *rows.remarks)]
    questions += [*_about_totals(table, rows), *_about_notes(table, rows), *_about_joints(table, joints)]
    if table.layout.cells.manual:
        stale = "The workbook is set to calculate manually, so its values may be old. Set it to automatic."
        questions.append(Question("manual", say(stale), None))
    return [question for question in questions if question]


def title_fields(cells: Sequence[Cell]) -> tuple[dict[str, str], list[Cell]]:
    """The fields of the title block that a row gives, as in "Project: Harbour", and its other cells."""
    fields = {}
    others = []
    waiting = [cell for cell in cells if not is_empty(cell)]
    while waiting:
        cell = waiting.pop(0)
        label, _, text = clean(cell).partition(":")
        field = vocabulary.title_field(label)
        if field and not text and waiting and not vocabulary.title_field(clean(waiting[0])):
            text = clean(waiting.pop(0))
        if field and not figures.units_in(text):
            fields[field] = text.strip()
        else:
            others.append(f"{label}: {text}" if field else cell)
    return {field: text for field, text in fields.items() if text}, others


def _about_column(table: Reading, rows: Sorted, index: int) -> Question | None:
    layout = table.layout
    title = at(layout.header, index)
    heading = table.headings(title, index)
    label = layout.label(index)
    if label not in ("", f"#{index + 1}") and list(map(clean, layout.header)).count(label) > 1:
        label = f"#{index + 1}"
    column = table.by_index.get(index)
    if column and not column.is_certain:
        text = '{place} is read as `{name}`, though its letter case differs. Give --column "{heading}={name}" if it is.'
        name = column.definition.name
        message = say(text, place=_the(layout.title(index)), name=name, heading=Verbatim(label))
        return Question(label, message, None, index, name)
    if column:
        return None
    cells = {line.row[0]: cell for line in rows.lines if not is_blank(cell := at(line.row[1], index))}
    if heading.settled and index != table.naming.type:
        return _about_new_remarks(table, index, label, cells) if heading.role == DISMISSED else None
    if index == table.naming.type:
        return _about_types(table, label, cells)
    if index in table.naming.certain:
        suspect = {number: cell for number, cell in cells.items() if figures.is_load(cell)}
    else:
        suspect = _suspect(table, index, cells)
    if not suspect and not figures.is_load(title):
        return None
    why, suggestion = _what_it_may_be(table, index, list(suspect.values()))
    message = _not_used(layout.title(index), why, label, suggestion)
    if index in table.naming.marks and index < min(table.by_index, default=0):
        suggestion = "name"
        text = '{place} names the joints, but holds numbers. Give --column "{heading}=name" if that is all it does.'
        message = say(text, place=_the(layout.title(index)), heading=Verbatim(label))
    return Question(label, message, frozenset(suspect) or None, index, suggestion)


def _about_new_remarks(table: Reading, index: int, label: str, cells: dict[int, Cell]) -> Question | None:
    """To dismiss a column of numbers holds for good, but a remark that states a load is new each time."""
    stating = {row: clean(cell) for row, cell in cells.items() if figures.is_load(cell) and not is_number(cell)}
    new = [row for row, remark in stating.items() if not table.headings.covers(label, remark)]
    if not new:
        return None
    why = say("It has a new remark, {remark}, which may state a load.", remark=Verbatim(quoted(stating[new[0]])))
    return Question(label, _not_used(table.layout.title(index), why, label), frozenset(new), index)


def _suspect(table: Reading, index: int, cells: dict[int, Cell]) -> dict[int, Cell]:
    """The cells of an unsettled column that could matter, by their rows."""
    heading = table.headings(at(table.layout.header, index), index)
    calculation = table.calculation
    names_the_joints = index in table.naming.marks and index < min(table.by_index, default=0)
    if names_the_joints:  # A name such as W12 has the form of a grade.
        return {
            row: cell for row, cell in cells.items() if figures.as_number(cell) is not None or figures.is_load(cell)
        }
    if cells and (heading.unit or suggestions.near_symbol(heading, calculation.inputs)):
        return cells
    texts = list(dict.fromkeys(cell for cell in cells.values() if isinstance(cell, str)))
    if texts and suggestions.chosen_in(table, texts):
        return cells
    stating = {text for text in texts if figures.is_figure(text) or figures.mentions(text, calculation)}
    return {
        row: cell
        for row, cell in cells.items()
        if (cell in stating if isinstance(cell, str) else figures.is_figure(cell))
    }


def _what_it_may_be(table: Reading, index: int, cells: Sequence[Cell]) -> tuple[str, str]:
    """A sentence, and an answer to suggest."""
    heading = table.headings(at(table.layout.header, index), index)
    if result := table.headings.result(heading.name):
        return say("{name} is a result, and the table's value is not checked.", name=result), ""
    if not heading.inputs and (other := table.headings.relative(heading.name)):
        return say("It is an input of {calculation}.", calculation=other), ""
    choices = suggestions.chosen_in(table, cells) if cells else []
    suggestion = suggestions.answer(table, heading, cells) if cells else ""
    are_storeys = all((figures.as_number(cell) or 0) in range(-3, 31) and is_number(cell) for cell in cells)
    if cells and are_storeys and not heading.unit and index < min(table.by_index, default=0):
        return say("It may be the storey."), "place"
    near = suggestions.near_symbol(heading, table.calculation.inputs) if len(heading.name) > 1 else []
    why = say("It looks like {names}.", names=either(near[:3])) if near else say("It may be a load or another input.")
    return why, suggestion or next(iter(choices), "")


def _about_types(table: Reading, label: str, cells: dict[int, Cell]) -> Question | None:
    unknown = {row: clean(cell) for row, cell in cells.items() if clean(cell) not in table.types}
    if not unknown:
        return None
    text = (
        'There is no type called {names}, so nothing is taken from it. Give the types first, or --column "{heading}=-".'
    )
    names = either([quoted(name) for name in dict.fromkeys(unknown.values())][:5])
    return Question(label, say(text, names=names, heading=Verbatim(label)), frozenset(unknown), table.naming.type)


def _about_remark(table: Reading, row: Row, joints: Sequence[Joint]) -> Question | None:
    """A row that is no case concerns them all, if it holds a figure that the joints do not have already."""
    number, cells = row
    label = clean(first_filled(cells))
    _, others = title_fields(cells)
    text = " ".join(clean(cell) for cell in others if not is_blank(cell))
    if any(map(figures.is_date, cells)):  # A revision has its number first.
        others = [cell for cell in others if cell is not first_filled(cells) or (figures.as_number(cell) or 99) > 20]
    if table.headings.is_dismissed(label, text):
        return None
    mentioned = figures.mentions(text, table.calculation)
    if differing := [name for name, value, _ in mentioned if {value} != _values_of(table, name, joints)]:
        why = say("It looks like {names}.", names=either(differing))
    else:
        if mentioned:
            for _, _, words in mentioned:
                text = text.replace(words, " ")
            others = [text]
        if not any(map(figures.is_figure, others)):
            return None
        why = say("It may be a load or another input.")
    place = say("{place} ({text})", place=table.layout.place(number), text=quoted(label))
    return Question(label, _not_used(place, why, label), None)


def _values_of(table: Reading, name: str, joints: Sequence[Joint]) -> set[object]:
    """The values that the joints have of an input that is no load."""
    index = next((column.index for column in table.columns if column.definition.name == name), -1)
    common = table.common.get(name)
    common = common if isinstance(common, str | float) else object()
    return {joint.built.get(index, table.types.get(joint.type, {}).get(name, common)) for joint in joints}


def _about_totals(table: Reading, rows: Sorted) -> Iterator[Question]:
    """A total is harmless, unless it sums one joint's own loads, or has a figure beside its sums."""
    for (number, cells), summed in rows.totals:
        label = clean(first_filled(cells))
        if table.headings.is_dismissed(label, ""):
            continue
        place = say("{place} ({text})", place=table.layout.place(number), text=quoted(label))
        sums_loads = any(not is_blank(at(cells, index)) for index in table.loads)
        if sums_loads and len({line.name for line in summed} - {""}) == 1:
            why = say("It may be the whole load on the joint above it.")
            yield Question(label, _not_used(place, why, label), frozenset(line.row[0] for line in summed))
        elif any(_is_stray(table, index, cell, summed) for index, cell in enumerate(cells)):
            yield Question(label, _not_used(place, say("It may be a load or another input."), label), None)


def _is_stray(table: Reading, index: int, cell: Cell, summed: Sequence[Line]) -> bool:
    """Whether a total has a figure in a column where the rows above it have none."""
    if index in table.by_index or is_blank(cell) or not figures.is_figure(cell):
        return False
    return not any(figures.is_figure(at(line.row[1], index)) for line in summed) or figures.is_load(cell)


def _about_notes(table: Reading, rows: Sorted) -> Iterator[Question]:
    """A comment with a figure, and a value that is struck out in a row that is not."""
    notes = table.layout.cells.notes
    lines = {line.row[0]: line for line in rows.lines} if notes else {}
    for (number, index), note in notes.items():
        if table.headings.is_dismissed(note.address, note.comment or note.struck):
            continue
        concerned = frozenset([number]) if number in lines else None
        leave_out = _leave_out(note.address)
        if any(map(str.isdigit, note.comment)):
            text = say("The comment on cell {cell}, {text}, is not used.", cell=note.address, text=_in_brief(note))
            yield Question(note.address, joined([text, leave_out]), concerned)
        is_used = (
            concerned and index in table.by_index and not isinstance(at(lines[number].row[1], index), PartlyStruck)
        )
        if note.struck and is_used and not is_struck(table, lines[number].row):
            text = say("Cell {cell} is struck out, and is used all the same.", cell=note.address)
            yield Question(note.address, joined([text, leave_out]), concerned)


def is_struck(table: Reading, row: Row) -> bool:
    """Whether every input in the row is struck out."""
    number, cells = row
    notes = table.layout.cells.notes
    filled = [index for index in table.by_index if not is_blank(at(cells, index))]
    return bool(filled) and all(notes.get((number, index), Note("")).struck for index in filled)


def _about_joints(table: Reading, joints: Sequence[Joint]) -> Iterator[Question]:
    """Rows that are calculated apart, though they may be one joint."""
    has_combinations = table.naming.combination is not None
    has_names = any(joint.lines[0].name for joint in joints)
    unclear: list[tuple[Joint, Joint]] = []
    owner = None
    for joint in joints:
        if not joint.lines[0].name and has_names and has_combinations:
            text = "{place} has no name, so it is not certain which rows belong together. Give it one."
            yield Question(joint.name, say(text, place=_the(table.layout.place(joint.rows[0][0]))), None)
        elif not joint.lines[0].name and has_names and owner:
            unclear.append((joint, owner))
        elif joint.apart_from and has_combinations:
            text = "{name} has the same name as {other}, but differs in more than its loads, so they stand apart."
            other = quoted(joint.apart_from[0].name)
            yield Question(joint.name, say(text, name=quoted(joint.name), other=other), _rows_of(joint))
        elif joint.apart_from and joint.lines[0].name:
            unclear.append((joint, joint.apart_from[0]))
        owner = joint if joint.lines[0].name else owner
    yield from _about_namesakes(table, unclear)


def _about_namesakes(table: Reading, pairs: Sequence[tuple[Joint, Joint]]) -> Iterator[Question]:
    """A column of texts that tells such rows apart may name their combinations, or their storeys."""
    header = table.layout.header
    free = [i for i in range(len(header)) if i not in table.by_index and not table.naming.role(i)]
    free = [index for index in free if not table.headings(header[index], index).settled]

    def tells_apart(index: int) -> bool:
        texts = [[table.text(joint.rows[0], index) for joint in pair] for pair in pairs]
        return all(one and other and one != other for one, other in texts)

    if pairs and (index := next(filter(tells_apart, free), None)) is not None:
        label = table.layout.label(index)
        text = (
            "Some rows have no name of their own, and {place} tells them apart. "
            'Give --column "{heading}=combination" if they are one joint, or --column "{heading}=place" if not.'
        )
        message = say(text, place=table.layout.title(index), heading=Verbatim(label))
        yield Question(label, message, frozenset().union(*(_rows_of(*pair) for pair in pairs)), index, "combination")
        return
    for joint, other in pairs:
        is_nameless = not joint.lines[0].name
        is_same_joint = joint.built == other.built and joint.lines[0].entry != other.lines[0].entry
        if (is_nameless or is_same_joint) and not table.headings.is_dismissed(joint.name, ""):
            text = say("{name} may be one more load on {other}.", name=quoted(joint.name), other=quoted(other.name))
            yield Question(
                joint.name, joined([text, _leave_out(joint.name)]), _rows_of(joint, other if is_nameless else joint)
            )


def about_worksheet(table: Reading, name: str, top: Sequence[Row], joints: Sequence[Joint]) -> Question | None:
    """Another worksheet, which is not read, may have figures for these joints."""
    marks = {joint.key[-1]: joint for joint in joints}
    named = [
        marks[text]
        for _, cells in top
        if any(map(is_number, cells))
        for text in map(clean, cells[:3])
        if text in marks and not is_number(text)
    ]
    if not named or table.headings.is_dismissed(name, ""):
        return None
    text = say("The worksheet {name} has numbers for these joints, and is not read.", name=quoted(name))
    return Question(name, joined([text, _leave_out(name)]), None)


def _rows_of(*joints: Joint) -> frozenset[int]:
    return frozenset(number for joint in joints for number, _ in joint.rows)


def _in_brief(note: Note) -> str:
    return quoted(clean(note.comment))


def _the(place: str) -> Message:
    return say("The table's {place}", place=place)


def _not_used(place: str, why: str, label: str, suggestion: str = "") -> Message:
    what = say("The table's {place} is not used.", place=place)
    if not suggestion:
        return joined([what, why, _leave_out(label)])
    text = 'Give --column "{heading}={answer}" to use it, or --column "{heading}=-" to leave it out.'
    return joined([what, why, say(text, heading=Verbatim(label), answer=suggestion)])


def _leave_out(label: str) -> Message:
    return say('Give --column "{heading}=-" if it makes no difference.', heading=Verbatim(label))
