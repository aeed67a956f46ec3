"""Results over a grid of inputs, as a table."""

import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ...core.cases.definition import Typed
from ...core.cases.sheet import Sheet
from ...core.cases.status import Status
from ...core.values.errors import InputError
from ...core.values.kinds import COUNT, Kind
from ...core.values.units import quantity
from .grid import FLAGS, Column, Grid, along, listed

if TYPE_CHECKING:
    import pandas as pd

LISTS = ("unchecked", "specification")
MOST_LISTED = 100_000  # This limit is lower than a grid's, because the lists take a whole sheet for each point.
SAMPLE = 1000  # About this many points are looked at for results that must not be used.


def sweep(sheet: Sheet, results: str | Sequence[str], /, **inputs: Any) -> "pd.DataFrame":
    """Calculate a case for every combination of some inputs' values.

    Ask for "status" or "usable" beside a capacity, because a sweep gives the formula's value also where the method is
    void.

    Args:
        sheet: The case to start from. The inputs that are not varied stay as they are in it.
        results: The name of a result, or a list of names. You can also ask for "status", "ok", "load_utilisation",
            "mode" (what governs), "tested" (inside the tested range), "usable" (no failed check makes the results
            asked for void), "unchecked" and "specification".
        **inputs: The inputs to vary, each with its values. The last varies fastest.

    Returns:
        A DataFrame with a row for each combination. An impossible point has no results, and adds an "error" column.

    Examples:
        >>> from wirecalc import bulletin, sweep
        >>> from wirecalc.units import kN, m
        >>> sweep(bulletin.wall.example(), ["n_box", "status"], v_Ed=[30, 50] * kN / m)
           v_Ed [kN/m]  n_box status
        0         30.0      7  holds
        1         50.0     11  holds
    """
    import pandas as pd

    names = listed(results)
    lists = [name for name in names if name in LISTS]
    arrays = [name for name in names if name not in LISTS]
    if lists and not arrays:
        arrays = ["status"]  # A grid needs at least one result.
    grid = Grid(sheet, arrays, inputs)
    if not {"ok", "usable", "status"} & grid.results.keys():
        _warn_of_void(sheet, grid)
    columns = {**_input_columns(sheet, grid), **_result_columns(grid)}
    if lists:
        columns |= _list_columns(grid, lists)
    if len(grid.errors) > 1:
        columns["error"] = pd.Categorical.from_codes(grid.error.ravel(), grid.errors)
    table = pd.DataFrame(columns, copy=False)
    if grid.held_fixed:
        table.attrs["note"] = str(grid.held_fixed)
        warnings.warn(table.attrs["note"], stacklevel=2)
    return table


def heading(name: str, kind: Kind) -> str:
    """The title of a column or an axis, with its unit."""
    return f"{name} [{kind.unit}]" if kind.unit else name


def whole(values: Column, kind: Kind) -> Column:
    """Counts as integers, unless one of them is missing, is not whole, or is too large for a float to hold exactly."""
    if kind is COUNT and np.all(np.abs(values) < 2**53) and np.all(values % 1 == 0):
        return values.astype(np.int64)
    return values


def _input_columns(sheet: Sheet, grid: Grid) -> dict[str, Column]:
    columns = {}
    for i, (name, values) in enumerate(grid.axes.items()):
        at_each_point = np.broadcast_to(along(values, axis=i, dimensions=len(grid.shape)), grid.shape)
        kind = sheet.calculation.inputs[name].kind
        columns[heading(name, kind)] = whole(at_each_point.flatten(), kind)
    return columns


def _result_columns(grid: Grid) -> "dict[str, Column | pd.Categorical]":
    import pandas as pd

    labels = {"mode": grid.modes, "status": [status.word for status in Status]}
    columns = {}
    for name, values in grid.results.items():
        if name in labels:
            columns[name] = pd.Categorical.from_codes(values.ravel(), labels[name]).remove_unused_categories()
        elif name in FLAGS:
            columns[name] = values.ravel()
        else:
            kind = grid.variables[name].kind
            columns[heading(name, kind)] = whole(values.ravel(), kind)
    return columns


def _list_columns(grid: Grid, names: list[str]) -> dict[str, list[str]]:
    if grid.error.size > MOST_LISTED:
        raise InputError({", ".join(names): f"the grid has {grid.error.size:,} points; the limit is {MOST_LISTED:,}."})
    columns: dict[str, list[str]] = {name: [] for name in names}
    for point in np.ndindex(grid.shape):
        sheet = None if grid.error[point] else grid.sheet(point)
        for name, column in columns.items():
            column.append("" if sheet is None else _list_as_text(sheet, name))
    return columns


def _list_as_text(sheet: Sheet, name: str) -> str:
    return " ".join(sheet.unchecked if name == "unchecked" else sheet.specification)


def _warn_of_void(sheet: Sheet, grid: Grid) -> None:
    """Warn if the table holds numbers that a failed check has made void, because no column of it would show that."""
    criteria = [criterion for plan in grid.plans for criterion in plan.criteria]
    results = [name for name in grid.results if any(name in criterion.voids for criterion in criteria)]
    if not results:
        return
    found = Grid(sheet, [*results, "usable"], _sample(sheet, grid)).results
    has_numbers = np.all([np.isfinite(found[name]) for name in results], axis=0)
    if (has_numbers & ~found["usable"]).any():
        text = f'{", ".join(results)} must not be used in some rows, where a check fails. Ask for "usable" too.'
        warnings.warn(text, stacklevel=3)


def _sample(sheet: Sheet, grid: Grid) -> Typed:
    """The ends of each input and some values between, so that a large sweep stays as quick as its formulas."""
    count = max(2, round(SAMPLE ** (1 / len(grid.axes))))
    sample = {}
    for name, values in grid.axes.items():
        places = np.unique(np.linspace(0, len(values) - 1, count).round().astype(int))
        picked = values[places]
        kind = sheet.calculation.inputs[name].kind
        sample[name] = quantity(picked * kind.factor, kind) if picked.dtype == float else picked
    return sample
