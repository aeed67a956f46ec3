"""Tells the rows that are cases from the headings, totals and remarks among them."""

import math
import re
from collections.abc import Sequence

from .cells import Row, at, first_filled, is_blank, is_empty, is_number
from .columns import Column
from .headings import clean
from .reading import Reading

TOTAL = re.compile(r"(?i)(?:(?:sub|grand )?totalt?|sum|i ?alt)\b.*|.*\b(?:i alt|total|sum)\W*|samlet\W*")
_STATISTIC = re.compile(r"(?i)(?:ma(?:x|ks)|min|gennemsnit|middel|average|mean|antal|count)\w*\W*")
_STOREY = re.compile(
    r"(?i).*(?:\bsal\b|etage|stue|kælder|floor|storey|level|basement|blok|block|bygning|building|:$).*"
)
_SAMPLE = 200  # This many rows show how the cases are named.


def sort_rows(table: Reading) -> tuple[list[Row], list[Row]]:
    """The cases, and the rows that are skipped."""
    cases: list[Row] = []
    skipped: list[Row] = []
    shapes = {_shape(table.name(row)) for row in table.layout.body[:_SAMPLE] if _has_values(table, row)}
    for row in table.layout.body:
        if _is_case(table, row, cases, shapes):
            cases.append(row)
        else:
            skipped.append(row)
    return cases, skipped


def _is_case(table: Reading, row: Row, above: Sequence[Row], shapes: set[str]) -> bool:
    """`above` are the cases so far, and `shapes` are those of the cases' names."""
    _, cells = row
    name = table.name(row)
    label = name or clean(first_filled(cells))
    if TOTAL.fullmatch(label):
        return False
    if not name and shapes != {""} and _is_sum(table, row, above):
        return False
    if _has_values(table, row):
        if _STATISTIC.fullmatch(label):  # A row called "Max" that has every input is a case all the same.
            return len(_filled_columns(table, row)) == len(table.columns)
        return True
    if not name or _STOREY.fullmatch(name):
        return False
    if _shape(name) in shapes:  # A joint whose numbers were forgotten has a name like the others'.
        return True
    return " " not in name and _common_will_do(table)


def _shape(name: str) -> str:
    """W1 and W12 have the same shape."""
    return re.sub(r"\d+", "0", name)


def _filled_columns(table: Reading, row: Row) -> list[Column]:
    _, cells = row
    return [column for column in table.columns if not is_blank(at(cells, column.index))]


def _has_values(table: Reading, row: Row) -> bool:
    """Whether the row gives an input. A single cell that cannot be read may be a remark in an input's column."""
    _, cells = row
    columns = _filled_columns(table, row)
    if len(columns) != 1:
        return bool(columns)
    (column,) = columns
    cell = cells[column.index]
    if not isinstance(column.read(cell), ValueError):
        return True
    text = clean(cell)
    stands_alone = len([other for other in cells if not is_empty(other)]) == 1
    if stands_alone:
        return is_number(text) and not _STOREY.fullmatch(text)
    return is_number(text) or " " not in text


def _is_sum(table: Reading, row: Row, above: Sequence[Row]) -> bool:
    """Whether each of the row's numbers is the sum of those above it."""
    if len(above) < 2 or not table.name(above[-1]):
        return False
    own, _ = table.given(row)
    others = [table.given(case)[0] for case in above]
    names = [column.definition.name for column in _filled_columns(table, row)]
    are_numbers = all(isinstance(case.get(name, 0.0), float) for name in names for case in (own, *others))
    if not names or not are_numbers:
        return False
    return all(math.isclose(own.get(name, -1), sum(case.get(name, 0) for case in others)) for name in names)


def _common_will_do(table: Reading) -> bool:
    """Whether the common values alone make a whole case."""
    problems: dict[str, str] = {}
    plan = table.calculation.plan(table.common, problems)
    return plan is not None and not problems
