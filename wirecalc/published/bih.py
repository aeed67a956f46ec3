"""The BIH note: chapters 3 and 7. A coefficient is compared with the tests, a table with the printed formula."""

from collections.abc import Mapping
from functools import cache
from statistics import fmean

from ..core.cases.sheet import Sheet
from ..methods.bih import connector, declaration
from ..methods.bih.capacities import derived
from ..methods.bih.data import declaration_inputs, measured

CAUSES = {
    "round": "Within the rounding of the printed coefficient or of the means.",
    "eleventh": "Safe side. The mean and scatter fit the first 10 of the 11 tests.",
    "k_n": "Safe side. Likely cause: a k_n of about 1.645 instead of 1.62.",
    "bolt": "Unsafe side by 1 % with our inferred cover factor. Cause not found.",
    "cover": "Unsafe side by 2 % with our inferred cover factor. Likely cause: the mean cover of the Q_y tests.",
    "factor": "Unsafe side by about 25 %. Likely cause: the factor 0.8 is left out.",
    "tie tension": "Safe side. Cause not found.",
    "own tests": "Above the printed formula. It fits the 100 mm tests, and the formula the 120 mm tests.",
    "one and a half": "Above the printed formula. About 1.5 times the value at 10 MPa, as if without the root.",
    "dowel line": "Safe side. It fits a straight line, though the formula has a root.",
    "dowel table": "Safe side. It is the value at 15 MPa scaled without the root.",
    "swapped": "The columns for Q_x and Q_y are exchanged.",
    "shifted": "The mean stands in the row of the standard deviation.",
    "last digit": "A slip in the last digit.",
}
_STATISTICS = {"n": "n", "k_n": "k_n", "mean": "f_m", "s": "s_n", "Q_k": "Q_k"}


@cache
def _tests(name: str, direction: str) -> Sheet:
    return declaration(**declaration_inputs(name, direction))


def compute(row: Mapping[str, str]) -> float:
    quantity = row["quantity"]
    if quantity == "k_doc":
        return _tests("dowel", "Q_y").values["k_doc"]
    name, direction = row["case"].split()
    if quantity in _STATISTICS:
        return _tests(name, direction).values[_STATISTICS[quantity]]
    if quantity in ("f_c", "cover"):
        return fmean(measured(name, direction, "f_c_MPa" if quantity == "f_c" else "cover_mm"))
    if quantity == "coefficient":
        return 1000 * derived(name, direction)
    if quantity == "per metre":
        return connector(connector=name, f_ck="10 MPa", basis="tests").values[direction]
    return connector(connector=name, f_ck=quantity.removeprefix("at "), basis="printed").values[direction]
