"""The numbers that the publications print, beside what wirecalc calculates for them."""

import csv
from collections.abc import Callable, Mapping
from decimal import Decimal
from importlib.resources import files
from typing import TYPE_CHECKING, Any

from ..core.values.errors import InputError, quoted
from . import bih, bulletin, pfeifer, thesis

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["audit", "overview", "table"]

Row = Mapping[str, str]
_SOURCES: dict[str, tuple[Callable[[Row], float], Mapping[str, str]]] = {
    module.__name__.rpartition(".")[2]: (module.compute, module.CAUSES) for module in (bulletin, pfeifer, bih, thesis)
}
_BARE = {"kN": 1e3, "kNm": 1e6}  # every other printed unit is made of N and mm


def table(source: str) -> "pd.DataFrame":
    """A row for each number that "bulletin", "pfeifer", "bih" or "thesis" prints.

    `status` is "agrees" (to the printed digits), "rounding" (the source rounded on the way) or "differs".
    """
    import pandas as pd

    if source not in _SOURCES:
        raise InputError({"source": f"{quoted(source)} is not one of {', '.join(_SOURCES)}."})
    compute, causes = _SOURCES[source]
    rows = []
    for row in csv.DictReader((files(__package__) / f"{source}.csv").read_text(encoding="utf-8").splitlines()):
        printed, computed = Decimal(row["printed"]), compute(row) / _BARE.get(row["unit"], 1)
        agrees = abs(computed - float(printed)) <= 0.5000001 * 10.0 ** int(printed.as_tuple().exponent)
        cause = row.pop("cause")
        row |= {
            "computed": float(f"{computed:.6g}"),
            "status": "agrees" if agrees else "rounding" if cause.startswith("round") else "differs",
            "explanation": "" if agrees else causes.get(cause, "Not explained."),
        }
        rows.append(row)
    return pd.DataFrame(rows).set_index("id")


def audit(source: str, *cases: str) -> Any:
    """For a notebook: `table` as one plot and a sentence. `cases` keeps the rows whose case starts with one of them."""
    from .overviews import Audit

    rows = table(source)
    return Audit(rows[rows["case"].str.startswith(cases)] if cases else rows)


def overview(name: str) -> Any:
    """The table "bih-declarations" or "thesis-strips", or the chart "bih-tests"."""
    from .overviews import bih_declarations, bih_tests, thesis_strips

    known = {"bih-declarations": bih_declarations, "bih-tests": bih_tests, "thesis-strips": thesis_strips}
    if name not in known:
        raise InputError({"name": f"{quoted(name)} is not one of {', '.join(known)}."})
    return known[name]()
