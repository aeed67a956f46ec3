"""The numbers that the publications print, beside what wirecalc calculates for them."""

import csv
from collections.abc import Callable, Mapping
from decimal import Decimal
from importlib.resources import files
from typing import TYPE_CHECKING, NamedTuple

from ..core.values.errors import InputError, quoted
from . import bih, bulletin, pfeifer, thesis

if TYPE_CHECKING:
    import pandas as pd

    from ..views.studies.charts import Chart
    from .overviews import Audit

__all__ = ["audit", "overview", "table"]

Row = Mapping[str, str]


class _Source(NamedTuple):
    compute: Callable[[Row], float]  # This gives our value for a row of the source's CSV file, in N and mm.
    causes: Mapping[str, str]  # This explains each word in the column "cause".


_SOURCES = {
    "bulletin": _Source(bulletin.compute, bulletin.CAUSES),
    "pfeifer": _Source(pfeifer.compute, pfeifer.CAUSES),
    "bih": _Source(bih.compute, bih.CAUSES),
    "thesis": _Source(thesis.compute, thesis.CAUSES),
}
_BARE = {"kN": 1e3, "kNm": 1e6}  # Every other printed unit is made of N and mm.


def table(source: str) -> "pd.DataFrame":
    """List each number that a publication prints, beside what wirecalc calculates for it.

    Args:
        source: "bulletin", "pfeifer", "bih" or "thesis".

    Returns:
        A DataFrame with a row for each number, as `printed` and as `computed`. Its `status` is "agrees" (to the printed
        digits), "rounding" (the source rounded on the way) or "differs", and `explanation` says why.

    Examples:
        >>> from wirecalc import published
        >>> numbers = published.table("bulletin")
        >>> len(numbers), sorted(set(numbers["status"]))
        (68, ['agrees', 'rounding'])
    """
    import pandas as pd

    if source not in _SOURCES:
        raise InputError({"source": f"{quoted(source)} is not one of {', '.join(_SOURCES)}."})
    lines = (files(__package__) / f"{source}.csv").read_text(encoding="utf-8").splitlines()
    return pd.DataFrame([_compared(row, _SOURCES[source]) for row in csv.DictReader(lines)]).set_index("id")


def _compared(row: Row, source: _Source) -> dict[str, str | float]:
    """The row with our value, its status and the explanation, in place of its cause."""
    computed = source.compute(row) / _BARE.get(row["unit"], 1)
    if _agrees(computed, Decimal(row["printed"])):
        status = "agrees"
        explanation = ""
    else:
        status = "rounding" if row["cause"].startswith("round") else "differs"
        explanation = source.causes.get(row["cause"], "Not explained.")
    kept = {column: text for column, text in row.items() if column != "cause"}
    return {**kept, "computed": float(f"{computed:.6g}"), "status": status, "explanation": explanation}


def _agrees(computed: float, printed: Decimal) -> bool:
    """Whether it is within half of the last printed digit, and a little more for round-off."""
    last_digit = 10.0 ** int(printed.as_tuple().exponent)
    return abs(computed - float(printed)) <= 0.5000001 * last_digit


def audit(source: str, *cases: str) -> "Audit":
    """Show at a glance how well wirecalc reproduces the numbers that a publication prints.

    Args:
        source: "bulletin", "pfeifer", "bih" or "thesis".
        *cases: Keeps only the rows of `table` whose `case` starts with one of these. Without any, all are kept.

    Returns:
        Something that a notebook shows as one plot and a sentence.

    Examples:
        >>> from wirecalc import published
        >>> agreement = published.audit("bulletin")
    """
    from .overviews import Audit

    rows = table(source)
    return Audit(rows[rows["case"].str.startswith(cases)] if cases else rows)


def overview(name: str) -> "pd.DataFrame | Chart":
    """Show a publication at a glance.

    - "bih-declarations" has each declaration, as printed and as derived from the tests.
    - "bih-tests" is a chart of the tests and the declarations.
    - "thesis-strips" has the anchorage lengths of the six top strips, in three editions.
    - "thesis-bond" is Tables 2.5 and 2.6, which have those lengths with the research model's bond strength.
    - "thesis-confinement" is Tables 2.11 and 2.12, which have the draft's lengths with confinement.

    Args:
        name: One of the names above.

    Returns:
        A DataFrame, or a matplotlib figure for "bih-tests".

    Examples:
        >>> from wirecalc import published
        >>> int(published.overview("thesis-confinement").loc["x3", ("Confined length [mm]", "printed")])
        495
    """
    from . import overviews

    known = {
        "bih-declarations": overviews.bih_declarations,
        "bih-tests": overviews.bih_tests,
        "thesis-strips": overviews.thesis_strips,
        "thesis-bond": lambda: overviews.thesis_bond(table("thesis")),
        "thesis-confinement": lambda: overviews.thesis_confinement(table("thesis")),
    }
    if name not in known:
        raise InputError({"name": f"{quoted(name)} is not one of {', '.join(known)}."})
    return known[name]()
