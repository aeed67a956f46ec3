"""An imagined series of tests, put through the rule of section 3.1 of the BIH note."""

import math
from statistics import NormalDist, stdev

import numpy as np

from ..core.cases.calculation import calculation
from ..core.cases.definition import Source
from ..core.formulas.formula import formula, lookup
from ..core.plans.drawing import Panel, arc
from ..core.plans.plan import Plan
from ..core.values.bare import Values
from ..core.values.inputs import Input
from ..core.values.kinds import Count, Force, Ratio
from ..methods.bih import from_tests
from ..methods.bih.data import NOTE

Z_05 = NormalDist().inv_cdf(0.05)
SPAN = 100  # The mean lies this far from zero in the drawing.


def deviations(n: float) -> list[float]:
    """Tests that are spread as evenly as the bell allows, in standard deviations from their mean."""
    spread = [NormalDist().inv_cdf((i + 0.5) / n) for i in range(round(n))]
    return [z / stdev(spread) for z in spread]


@formula("3.1", "Sample standard deviation of the loads")
def s_n(delta: Ratio, f_m: Force) -> Force:
    return delta * f_m


@lookup("Imagined", "Lowest load, if the tests are spread evenly over the bell")
def f_min(f_m: Force, s_n: Force, n: Count) -> Force:
    lowest = np.vectorize(lambda count: deviations(count)[0] if 2 <= count <= 100 else math.nan)
    return f_m + s_n * lowest(n)[()]


@lookup("Normal distribution", "The bell's own 5 % fractile, which lies 1.645 standard deviations below its mean")
def f_05(f_m: Force, s_n: Force) -> Force:
    return f_m + Z_05 * s_n


def bell(values: Values) -> list[Panel]:
    panel = Panel("The tests, their fractile and the declared value")
    deviation = SPAN * values["delta"]

    def along(name: str) -> float:
        return SPAN * values[name] / values["f_m"]

    def curve(last: float) -> list[tuple[float, float]]:
        return [(SPAN + z * deviation, 34 * math.exp(-z * z / 2)) for z in np.linspace(-3, last, 60).tolist()]

    panel.shape([(SPAN - 3 * deviation, 0), *curve(Z_05), (along("f_05"), 0)], "accent")
    panel.line(curve(3))
    panel.line([(0, 0), (2 * SPAN, 0)])
    panel.label((0, 0), "0", "below")
    for z in deviations(values["n"]):
        panel.shape(arc((SPAN + z * deviation, 2.5), 1.3), "steel")
    panel.line([(SPAN, 0), (SPAN, 40)], "thin")
    panel.label((SPAN, 40), "Mean `f_m` = {f_m}", "right")
    panel.line([(along("f_05"), 0), (along("f_05"), 50)], "dashed")
    panel.label((along("f_05"), 50), "5 % of the bell is below {f_05}", "right")
    panel.line([(along("f_k"), 6), (along("f_k"), -9)], "other wire")
    panel.label((along("f_k"), -9), "Characteristic `f_k` = {f_k}", "right")
    panel.line([(along("Q_k"), 6), (along("Q_k"), -19)], "wire")
    panel.label((along("Q_k"), -19), "Declared `Q_k` = {Q_k}", "right")
    return [panel]


@calculation(
    "lesson.series",
    "An imagined series of tests",
    source=Source(NOTE),
    inputs=[
        Input("f_m", Force, "Mean of the loads", usual=(0.5, 2000)),
        Input("delta", Ratio, "Scatter: the standard deviation over the mean", at_most=0.33, usual=(0.01, 0.33)),
        Input("n", Count, "Number of tests", at_least=2, at_most=100, usual=(2, 100)),
    ],
    examples={"six": {"f_m": "10 kN", "delta": 0.12, "n": 6}},
    drawing=bell,
)
def series(plan: Plan) -> None:
    plan.step(s_n)
    plan.step(f_05)
    plan.step(f_min)
    plan.step(from_tests.k_n, none="Not used below 6 tests.")
    plan.step(from_tests.f_stat)
    plan.step(from_tests.k_min)
    plan.step(from_tests.f_k)
    plan.governed_by("f_k")
    plan.constant("k_doc", Ratio, 0.8, "3.2", "Factor for few strength samples and few productions")
    plan.step(from_tests.Q_k)
    plan.not_checked("", "All that a design needs. This is a model for teaching.")
    plan.results("Q_k", "f_k")
