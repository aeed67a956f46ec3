"""BEF Bulletin No 2: Appendix B, and Tables 1 and 2."""

from collections.abc import Mapping
from functools import cache

from ..core.cases.sheet import Sheet
from ..core.values.units import registry
from ..methods.bulletin import loop_force, wall

CAUSES = {
    "round limit": "The Bulletin rounds this upper limit down.",
    "round strongest": "The Bulletin repeats (3) with the limiting strengths rounded.",
    "round f_cd": "The Bulletin inserts f_cd = 31 MPa for 31.03 MPa.",
}


@cache
def _sheet(case: str) -> Sheet:
    sheet = wall.example("appendix-b-double" if case == "double box" else "appendix-b-single")
    return sheet.replace(f_ck=sheet["f_ck_limit"]) if case == "strongest mortar" else sheet


def compute(row: Mapping[str, str]) -> float:
    if row["case"].endswith("MPa"):
        return loop_force.f_cc(row["case"]).m_as(registry.MPa)
    sheet = _sheet(row["case"])
    quantity = row["quantity"]
    name, _, candidate = quantity.partition(" (")
    if candidate:
        return sheet.candidates(name)["abcd".index(candidate[0])].m_as(registry.N)
    name, _, divisor = quantity.partition("/")
    return sheet.values[name] / (sheet.values[divisor] if divisor else 1)
