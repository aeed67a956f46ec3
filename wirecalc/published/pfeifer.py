"""DTU report R-113: chapters 2 to 5."""

from collections.abc import Mapping
from functools import cache

from ..core.cases.sheet import Sheet
from ..methods.pfeifer import joint

CAUSES = {
    "round": "The report rounds its design strengths, such as 15.15 MPa to 15.2 MPa, and then each result in turn."
}


@cache
def _sheet(case: str) -> Sheet:
    if case in joint.examples:
        return joint.example(case)
    f_ck, c_kon = case.split("; c_kon = ")
    return joint.example("standard").replace(f_ck_joint=f_ck, c_kon=c_kon)


def compute(row: Mapping[str, str]) -> float:
    sheet = _sheet(row["case"])
    quantity = row["quantity"]
    if quantity == "c_split before the cap":
        return sheet.candidates("c_split")[0]
    return sheet.values["F_loop"] / 2 if quantity == "F_loop/2" else sheet.values[quantity]
