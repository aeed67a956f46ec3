"""Which columns say what a row belongs to: its joint, its combination and its type."""

from collections.abc import Collection
from dataclasses import dataclass, field

from . import vocabulary
from .cells import Cell, at, is_blank, is_empty
from .figures import as_number, is_figure, is_load, is_mark
from .headings import Heading, Headings, clean
from .layout import Layout

_HIGHEST_STOREY = 30  # Above this, a number under "Floor" could as well be a load, so it is asked about.


@dataclass
class Naming:
    """Each is the index of a column."""

    marks: list[int] = field(default_factory=list)  # These give a joint's name.
    places: list[int] = field(default_factory=list)  # These are added to it where it would otherwise stand twice.
    combination: int | None = None
    type: int | None = None
    certain: set[int] = field(default_factory=set)  # These need no question, though they may hold numbers.

    def role(self, index: int) -> str:
        if index in self.marks or index in self.places:
            return "name" if index in self.marks else "place"
        return {self.combination: "combination", self.type: "type"}.get(index, "")


def find(
    layout: Layout, headings: Headings, taken: Collection[int], loads: Collection[int], types: Collection[str] | None
) -> Naming:
    """`taken` are the columns of inputs, and `types` the names of the known types, or None in a table of types."""
    free = {index: headings(cell, index) for index, cell in enumerate(layout.header) if index not in taken}
    if types is None:
        free = {i: h._replace(role="name") if h.role in ("type", "maybe_type") else h for i, h in free.items()}

    def cells(index: int) -> list[Cell]:
        return [cell for _, row in layout.body if not is_blank(cell := at(row, index))]

    def having(role: str) -> list[int]:
        """Those that the user has settled come first, and then the headings in their order of preference."""
        indices = (index for index, heading in free.items() if heading.role == role)
        return sorted(
            indices, key=lambda i: (not free[i].settled, 0 if free[i].settled else vocabulary.role(free[i].name)[1])
        )

    naming = Naming()
    named = having("name")
    naming.marks = [index for index in named if free[index].settled] or named[:1]
    for index in sorted({*named, *having("place")} - {*naming.marks}):
        if _counts_the_rows(cells(index)) and free[index].role == "name":
            naming.certain.add(index)
        elif free[index].settled or _is_place(cells(index), may_be_storeys=free[index].role == "place"):
            naming.places.append(index)
    naming.certain |= {*naming.marks, *naming.places}
    matched = [index for index in having("maybe_type") if not {*map(clean, cells(index))}.isdisjoint(types or ())]
    naming.type = next(iter([*having("type"), *matched]), None)
    naming.combination = next(iter(having("combination")), None)
    if not naming.marks:
        _guess_marks(naming, free, layout, taken, loads)
        if naming.marks and _counts_the_rows(cells(naming.marks[0])):
            naming.certain.add(naming.marks[0])
    naming.certain |= {index for index in (naming.type, naming.combination) if index is not None}
    return naming


def _guess_marks(
    naming: Naming, free: dict[int, Heading], layout: Layout, taken: Collection[int], loads: Collection[int]
) -> None:
    """The first column that is nothing else names the joints. If its texts repeat, the next may be their own name."""
    first_input = min(taken, default=0)
    others = [index for index in free if not naming.role(index) and not is_empty(layout.header[index])]
    leading = [index for index in others if index < first_input]
    if not leading and naming.places:
        naming.marks = [naming.places.pop()]
    elif not leading and naming.combination is not None and not free[naming.combination].settled:
        naming.marks = [naming.combination]  # A table of cases, and of nothing that they are cases of.
        naming.certain.add(naming.combination)
        naming.combination = None
    elif not leading and naming.type is not None and naming.type < first_input and naming.combination is None:
        naming.marks = [naming.type]
    elif others and (leading or naming.combination is None):
        naming.marks = others[:1]
    elif not others and 0 in free and not naming.role(0):
        naming.marks = [0]
    if len(leading) > 1 and naming.combination is None:
        first, second = ([clean(at(row, index)) for _, row in layout.body] for index in leading[:2])
        # Where the rows of one text agree in all but their loads, the second may as well name combinations.
        built = [[clean(at(row, index)) for index in taken if index not in loads] for _, row in layout.body]
        differ = len({(text, *values) for text, values in zip(first, built, strict=True) if text}) > len(
            {*first} - {""}
        )
        if differ and all(second) and not any(is_figure(text) and not is_mark(text) for text in second):
            naming.marks = leading[:2]


def _counts_the_rows(cells: list[Cell]) -> bool:
    numbers = [as_number(cell) for cell in cells]
    return numbers in (list(range(len(cells))), list(range(1, len(cells) + 1)))


def _is_place(cells: list[Cell], *, may_be_storeys: bool) -> bool:
    """Whether it holds no number but a storey's. A mark such as E12 is as good a place as any."""
    for cell in set(map(clean, cells)):
        number = as_number(cell)
        is_storey = may_be_storeys and number is not None and number % 1 == 0 and abs(number) <= _HIGHEST_STOREY
        if is_figure(cell) and not is_mark(cell) and (is_load(cell) or not is_storey):
            return False
    return True
