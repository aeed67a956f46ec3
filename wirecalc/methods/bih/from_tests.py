"""bih.declaration: from test loads to a declared value, by sections 3.1 and 3.2."""

import statistics

import numpy as np

from ...core.cases.calculation import calculation
from ...core.cases.definition import Source
from ...core.formulas.formula import formula, lookup
from ...core.formulas.notation import MPa, minimum, sqrt, where
from ...core.plans.plan import Plan
from ...core.values.bare import Value
from ...core.values.inputs import Choice, Input, Series, group
from ...core.values.kinds import Count, Force, Length, Ratio, Stress
from .. import stock, usual
from .data import LIGHTWEIGHT, NOTE, declaration_inputs

K_N = {6: 1.87, 7: 1.77, 8: 1.72, 9: 1.67, 10: 1.62, 11: 1.58, 12: 1.55}


def _listed(series: Value) -> tuple[float, ...]:
    """A series is annotated with the kind of its items."""
    return tuple(series)


@lookup("3.1", "Number of tests")
def n(loads: Force) -> Count:
    return len(_listed(loads))


@lookup("3.1", "Mean of the loads")
def f_m(loads: Force) -> Force:
    return statistics.fmean(_listed(loads))


@lookup("3.1", "Sample standard deviation of the loads")
def s_n(loads: Force) -> Force:
    return statistics.stdev(_listed(loads)) if len(_listed(loads)) > 1 else np.nan


@lookup("3.1", "Lowest load")
def f_min(loads: Force) -> Force:
    return min(_listed(loads))


@lookup("3.1", "Factor for the number of tests, from the table of EN 1520")
def k_n(n: Count) -> Ratio:
    return np.interp(n, list(K_N), list(K_N.values()), left=np.nan)


@formula("3.1", "Characteristic load by the statistical rule")
def f_stat(n: Count, f_m: Force, k_n: Ratio, s_n: Force) -> Force:
    return where(n < 6, 0.8 * f_m, f_m - k_n * s_n)


# The note's table has no column for n = 10, so that takes the stricter neighbour.
@formula("3.1", "Least share of the characteristic load that every test must reach")
def k_min(n: Count) -> Ratio:
    return where(n < 6, 0.9, where(n <= 10, 0.75, 0.67))


@formula("3.1", "Characteristic load of the tests", modes=("The statistical rule", "The lowest test"))
def f_k(f_stat: Force, f_min: Force, k_min: Ratio) -> Force:
    return minimum(f_stat, f_min / k_min)


@lookup("Chapter 7", "Mean cover in the tests")
def c_m(c_tested: Length) -> Length:
    return statistics.fmean(_listed(c_tested))


@formula("Our inference", "Cover factor; the note gives no formula, but this one fits its numbers")
def k_c(c_required: Length, c_m: Length) -> Ratio:
    return minimum(c_required / c_m, 1)


@formula("3.2", "Declared value at the tested strength")
def Q_k(k_doc: Ratio, f_k: Force) -> Force:
    return k_doc * f_k


@formula("3.2", "Declared value at the tested strength")
def Q_k_with_cover(k_doc: Ratio, k_c: Ratio, f_k: Force) -> Force:
    return k_doc * k_c * f_k


@lookup("3.2", "Mean strength of the tested elements")
def f_cm(f_c: Stress) -> Stress:
    return statistics.fmean(_listed(f_c))


@formula("3.2", "Declared value at 20 MPa")
def C_linear(Q_k: Force, f_cm: Stress) -> Force:
    return Q_k * (20 * MPa / f_cm)


@formula("3.2", "Declared value at 20 MPa")
def C_root(Q_k: Force, f_cm: Stress) -> Force:
    return Q_k * sqrt(20 * MPa / f_cm)


@formula("3.2", "Declared value at `f_ck`")
def linear(C: Force, f_ck: Stress) -> Force:
    return C * (f_ck / (20 * MPa))


@formula("3.2", "Declared value at `f_ck`")
def root(C: Force, f_ck: Stress) -> Force:
    return C * sqrt(f_ck / (20 * MPa))


SCALED = {"linear": linear, "root": root}
SCALINGS = {"linear": "With the strength", "root": "With the root of the strength", "none": "Not scaled"}


@calculation(
    "bih.declaration",
    "Declared value from tests",
    source=Source(NOTE, not_covered=("Tests that did not reach failure, or failed in the steel: leave them out.",)),
    inputs=[
        *group(
            "Tests",
            Series("loads", Force, "Failure loads", usual=(0.5, 2000)),
            Series("f_c", Stress, "Strengths of the tested elements, or their mean", optional=True, usual=LIGHTWEIGHT),
            Series("c_tested", Length, "Covers in the tests, or their mean", optional=True, usual=usual.COVER),
            role="basis",
        ),
        *group(
            "Declaration",
            Choice("scaling", SCALINGS, "How the capacity follows the concrete's strength", role="basis"),
            Input(
                "f_ck", Stress, "Characteristic strength of the element's concrete", optional=True, usual=LIGHTWEIGHT
            ),
            Input("c_required", Length, "Least cover that the declaration allows", optional=True, usual=usual.COVER),
            Input(
                "k_doc",
                Ratio,
                "Factor for few strength samples and few productions",
                default=0.8,
                at_most=1,
                usual=(0.3, 1),
                unsafe="above",
                role="basis",
            ),
        ),
    ],
    examples={
        "hilti-12.5-qy": declaration_inputs("hilti_hus_12.5", "Q_y") | {"f_ck": "15 MPa"},
        "tie-100-qx": declaration_inputs("tie_100", "Q_x") | {"f_ck": "10 MPa"},
    },
)
def declaration(plan: Plan) -> None:
    plan.subtitle = "BIH note, 2008"
    scaling = plan.choice("scaling")
    if scaling != "none":
        if plan.given("f_ck"):
            plan.results("F_k")
        plan.results("C")
    plan.results("Q_k", "f_k")

    plan.heading("Characteristic load")
    plan.step(n)
    plan.warn(
        "n < 5", "There are only {n} test loads. The note aims at 10, and its smallest series has 5.", untested=True
    )
    plan.step(f_m)
    plan.step(s_n, none="One test has no scatter.")
    stray = "The loads scatter by more than half their mean. Is one of them mistyped?"
    plan.doubt("s_n > 0.5 * f_m", stray, about="loads")
    plan.step(f_min)
    plan.step(k_n, none="Not used below 6 tests.")
    plan.step(f_stat)
    scattered = "The loads scatter so much that the rule gives no strength. Find the cause, and test again."
    plan.require("The rule gives a strength", "f_stat > 0 * kN", "3.1", scattered, voids=["f_k"], stop=True)
    plan.step(k_min)
    plan.step(f_k)
    plan.governed_by("f_k")
    plan.warn("f_k < f_stat", "The lowest test, {f_min}, sets the characteristic load.", about="loads")

    plan.heading("Declared value")
    plan.not_checked("c_tested", "The effect of the cover, by 3.2. Give `c_tested` and `c_required`.")
    plan.specify(
        "The connector, its embedment, edge distance and spacing, and the kind of concrete are as in the tests."
    )
    if plan.given("c_tested") or plan.given("c_required"):
        plan.step(c_m)
        plan.step(k_c)
        plan.ignore("c_required", why="More cover than in the tests is given no credit.")
        plan.step(Q_k_with_cover, "Q_k")
        plan.specify("The cover is at least {c_required}.", c_required=("c_required", None))
    else:
        plan.step(Q_k)
    plan.ignore("f_c", why="The declared value is not scaled with the concrete's strength.")
    if scaling != "none":
        plan.step(f_cm)
        plan.step(C_linear if scaling == "linear" else C_root, "C")
        if plan.given("f_ck"):
            plan.step(SCALED[scaling], "F_k")
            plan.may_change("f_ck", stock.LIGHTWEIGHT)
            plan.tested("f_ck", "8 MPa", "20 MPa", "3.2")
            plan.warn("f_ck > f_cm", "`f_ck` = {f_ck} is above the tested {f_cm}.", about="f_ck", untested=True)
