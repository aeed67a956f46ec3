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
    """A row for each number that "bulletin", "pfeifer", "bih" or "thesis" prints.

    `status` is "agrees" (to the printed digits), "rounding" (the source rounded on the way) or "differs".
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
    """For a notebook: `table` as one plot and a sentence. `cases` keeps the rows whose case starts with one of them."""
    from .overviews import Audit

    rows = table(source)
    return Audit(rows[rows["case"].str.startswith(cases)] if cases else rows)


def overview(name: str) -> "pd.DataFrame | Chart":
    """A publication at a glance, as a table or a chart. `name` is one of these:

    | Name | Shows |
    |---|---|
    | "bih-declarations" | Each declaration, as printed and as derived from the tests |
    | "bih-tests" | A chart of the tests and the declarations |
    | "thesis-strips" | The anchorage lengths of the six top strips, in three editions |
    | "thesis-bond" | Tables 2.5 and 2.6: those lengths with the research model's bond strength |
    | "thesis-confinement" | Tables 2.11 and 2.12: the draft's lengths with confinement |

    >>> int(overview("thesis-confinement").loc["x3", ("Confined length [mm]", "printed")])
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
