"""Checks that wirecalc does not ship, written as a user would. Between them they have every construct."""

from wirecalc import bulletin
from wirecalc.define import (
    Angle,
    Area,
    AreaLoad,
    AreaPerLength,
    Choice,
    Force,
    Input,
    Length,
    LineLoad,
    MomentPerLength,
    Ratio,
    SecondMoment,
    Series,
    Source,
    Stress,
    UnitWeight,
    calculation,
    cot,
    formula,
    log10,
    maximum,
    measured_in,
    minimum,
    pi,
    sqrt,
    where,
)

Metres = measured_in("m")
Stiffness = measured_in("kN*m^2")
SOURCE = Source("An illustration.")


@formula("(5.1)", "Snow load")
def s(mu_1: Ratio, s_k: AreaLoad) -> AreaLoad:
    return mu_1 * s_k


@formula("", "Moment")
def m_Ed(s: AreaLoad, gamma: UnitWeight, t: Length, L: Metres) -> MomentPerLength:
    return (1.5 * s + gamma * t) * L**2 / 8


@formula("", "Steel")
def a_s(m_Ed: MomentPerLength, t: Length, f_yd: Stress) -> AreaPerLength:
    return m_Ed / (0.7 * t * f_yd)


@calculation(
    "snow",
    "Snow on a roof slab",
    source=SOURCE,
    inputs=[
        Input("alpha", Angle, "Pitch", at_least=0),
        Input("s_k", AreaLoad, "Snow on the ground", role="load"),
        Input("gamma", UnitWeight, "Weight", default="25 kN/m3"),
        Input("t", Length, "Thickness"),
        Input("L", Metres, "Span"),
        Input("f_yd", Stress, "Strength", default="400 MPa"),
        Input("a_prov", AreaPerLength, "Steel provided"),
    ],
    examples={"roof": {"alpha": "45°", "s_k": "1 kN/m²", "t": "200 mm", "L": "6000 mm", "a_prov": "524 mm2/m"}},
)
def snow(plan):
    plan.interpolate("mu_1", Ratio, "alpha", {"0°": 0.8, "30°": 0.8, "60°": 0}, "Table 5.2", "Shape coefficient")
    for step in (s, m_Ed, a_s):
        plan.step(step)
    plan.check("Bending", "a_s <= a_prov", "", "It needs {a_s}.")
    plan.results("s", "m_Ed", "a_s")


@formula("", "Stiffness")
def EI(E: Stress, I: SecondMoment) -> Stiffness:
    return E * I


@formula("(6.50)", "Relative slenderness")
def lambda_rel(A: Area, f_y: Stress, EI: Stiffness, beta: Ratio, L: Metres) -> Ratio:
    return sqrt(A * f_y / (pi**2 * EI / (beta * L) ** 2))


@formula("(6.49)", "Factor")
def Phi(lambda_rel: Ratio) -> Ratio:
    return 0.5 * (1 + 0.34 * where(lambda_rel > 0.2, lambda_rel - 0.2, 0) + lambda_rel**2)


@formula("(6.47)", "Buckling resistance", rounding="down")
def N_b_Rd(Phi: Ratio, lambda_rel: Ratio, A: Area, f_y: Stress) -> Force:
    return minimum(1 / (Phi + sqrt(Phi**2 - lambda_rel**2)), 1) * A * f_y


@calculation(
    "column",
    "Buckling of a column",
    source=SOURCE,
    inputs=[
        Input("N_Ed", Force, "Design load"),
        Input("L", Metres, "Length"),
        Choice("ends", {"pinned": "Pinned", "free": "One end free"}, "Supports", default="pinned"),
        Input("A", Area, "Area"),
        Input("I", SecondMoment, "Second moment of area"),
        Input("f_y", Stress, "Yield strength"),
        Input("E", Stress, "Modulus", default="210 GPa"),
    ],
    examples={"heb": {"N_Ed": "900 kN", "L": "4 m", "A": "78.1 cm2", "I": "2003 cm4", "f_y": "235 MPa"}},
)
def column(plan):
    plan.constant("beta", Ratio, 1 if plan.choice("ends") == "pinned" else 2, "", "Buckling length factor")
    plan.step(EI)
    plan.step(lambda_rel, symbol=r"\bar{\lambda}_z")
    plan.step(Phi)
    plan.step(N_b_Rd, symbol="N_{b,Rd}")
    plan.check("Buckling", "0 < N_Ed <= N_b_Rd", "(6.46)", "It buckles.")
    plan.results("N_b_Rd")


@formula("", "Shear from the wind")
def v_Ed(w: AreaLoad, B: Metres) -> LineLoad:
    return 3 * w * B


@formula("", "Tie force")
def F_tie(n_box: Ratio, P_Rd: Force) -> Force:
    return 0.2 * n_box * P_Rd


@calculation(
    "gable",
    "A joint under wind",
    source=SOURCE,
    inputs=[
        Input("w", AreaLoad, "Wind", at_least=-10, role="load"),
        Input("B", Metres, "Width"),
        Input("F_Rd", Force, "Tie's capacity"),
    ],
)
def gable(plan):
    plan.step(v_Ed)
    plan.include(bulletin.wall)
    plan.step(F_tie)
    plan.check("Tie", "F_tie <= F_Rd", "", "The tie is too weak.")


GABLE = {name: value for name, value in bulletin.wall.examples["appendix-b-single"].items() if name != "v_Ed"}
GABLE |= {"w": "1 kN/m2", "B": "16 m", "F_Rd": "60 kN"}


@formula("", "Centroid")
def y_c(b: Length, h: Length, y: Length) -> Length:
    return sum(b * h * y) / sum(b * h)


@formula("", "A mixture")
def k(y_c: Length, b: Length, theta: Angle) -> Ratio:
    return 0.5 * maximum(cot(theta), log10(sum(b) / y_c)) + where(1 < cot(theta) < 3, 1, 0)


@formula("", "A root that is too long for a line")
def r(b: Length, h: Length, y: Length, y_c: Length) -> Length:
    return sqrt(sum(b * h**3 / 12 + b * h * (y - y_c) ** 2) / sum(b * h))


@formula("", "A limit that is too long for a line")
def w(y_c: Length, r: Length) -> Length:
    return 0.5 * minimum(y_c + r, 2 * y_c + r, 3 * y_c + r, 4 * y_c + r, 5 * y_c + r, 6 * y_c + r, 7 * y_c + r)


@calculation(
    "section",
    "A section of rectangles",
    source=SOURCE,
    inputs=[*(Series(name, Length, name) for name in "bhy"), Input("theta", Angle, "Angle", default="30°")],
    examples={
        "five": {
            "b": "1200.5; 400.25; 180.75; 300.25; 650.5 mm",
            "h": "120.5; 80.25; 900.75; 110.25; 160.5 mm",
            "y": "1312.5; 1211.25; 721.75; 215.25; 80.25 mm",
        }
    },
)
def section(plan):
    for step in (y_c, k, r, w):
        plan.step(step)
    plan.results("y_c", "r")
