"""eurocode.loop_lap: overlapping U-bars in tension."""

from ...core.cases.calculation import calculation
from ...core.cases.definition import Source
from ...core.formulas.formula import formula
from ...core.formulas.notation import MPa, asin, atan, m, minimum, mm, pi, sqrt, where
from ...core.plans.plan import Plan
from ...core.values.inputs import Input, group
from ...core.values.kinds import Angle, Area, Count, Force, Length, Ratio, Stress
from .. import stock, usual
from . import bond, drawings, materials
from . import editions as ed


@formula("(1.22)", "Area of the concrete inside the overlap")
def A_c_draft(D: Length, phi: Length, H: Length) -> Area:
    return pi / 4 * (D + 2 * phi) ** 2 + (H - D - 2 * phi) * (D + 2 * phi)


@formula("(1.21)", "Effectiveness factor")
def nu(f_ck: Stress, H: Length) -> Ratio:
    return 0.88 / sqrt(f_ck / MPa) * (1 + 1 / sqrt(H / m))


@formula("(1.19)", "Degree of transverse reinforcement")
def Phi_T(A_sT: Area, f_yk: Stress, A_c: Area, f_ck: Stress) -> Ratio:
    return A_sT * f_yk / (A_c * f_ck)


@formula("(1.19)", "Slope of the yield line")
def s(a: Length, H: Length) -> Ratio:
    return a / H


@formula("(1.19)", "Angle of the yield line")
def beta(s: Ratio) -> Angle:
    return atan(s)


@formula("(1.19)", "Angle of the displacement to the yield line")
def alpha(beta: Angle, Phi_T: Ratio, nu: Ratio, s: Ratio) -> Angle:
    return beta + asin((1 - 2 * Phi_T / nu) / sqrt(s**2 + 1))


# The thesis chooses the line of (1.20) by alpha. Solved for Phi_T / nu, its conditions need no arcsine.
@formula("(1.20)", "Largest `Phi_T`/`nu` for which `alpha` reaches both the angle of friction and `beta`")
def r_lim(s: Ratio) -> Ratio:
    return minimum(0.2 + 0.4 * s, 0.5)


@formula("(1.20)", "Relative capacity by the full model")
def n_c(Phi_T: Ratio, nu: Ratio, r_lim: Ratio, s: Ratio) -> Ratio:
    return where(
        Phi_T / nu <= r_lim,
        sqrt(4 * Phi_T / nu * (1 - Phi_T / nu) + s**2) - s,
        where(s < 3 / 4, 2 * (Phi_T / nu * (3 - 4 * s) + s**2 + 1) / (4 + 3 * s), sqrt(s**2 + 1) - s),
    )


@formula("(1.20)", "Capacity of the concrete by the full model")
def N_c_full(n_L: Count, nu: Ratio, f_ck: Stress, A_c: Area, n_c: Ratio) -> Force:
    return n_L * nu * f_ck * A_c * n_c


@formula("(1.25)", "Effect of the transverse bars")
def r(Phi_T: Ratio, nu: Ratio) -> Ratio:
    return where(Phi_T / nu < 1 / 2, 4 * Phi_T / nu * (1 - Phi_T / nu), 1)


@formula("(1.24)", "Capacity of the concrete, simplified for design")
def N_c(n_L: Count, nu: Ratio, f_ck: Stress, A_c: Area, r: Ratio, s: Ratio) -> Force:
    return n_L * nu * f_ck * A_c * (sqrt(r + s**2) - s)


@formula("(1.26)", "Yield force of the loops, each with two legs")
def N_y(n_L: Count, A_s: Area, f_y: Stress) -> Force:
    return n_L * 2 * A_s * f_y


@formula("(1.27)", "Tensile capacity of the lap", modes=("The concrete fails", "The loops yield"))
def N_u(N_c: Force, N_y: Force) -> Force:
    return minimum(N_c, N_y)


@formula("(1.28)", "Least transverse steel", rounding="up")
def A_sT_min(f_ck: Stress, A_c: Area, f_yk: Stress) -> Area:
    return sqrt(f_ck * MPa) / 2 * (A_c / f_yk)


@formula("(11.14)", "Area of the concrete inside the overlap")
def A_c_2023(D: Length, phi: Length, H: Length) -> Area:
    return (D + phi) * (H - 0.21 * (D + phi))


@formula("(11.15)", "Degree of transverse reinforcement")
def omega(A_sT: Area, f_yd: Stress, d_dg: Length, H: Length, A_c: Area, f_cd: Stress) -> Ratio:
    return A_sT * f_yd / (0.85 * (d_dg / H) ** (1 / 3) * A_c * f_cd)


@formula("(11.15)", "Effect of the transverse bars")
def k_st(omega: Ratio) -> Ratio:
    return where(omega < 0.5, 4 * omega * (1 - omega), 1)


@formula("(11.13)", "Design capacity of the concrete, for one leg")
def T_Rd_c(f_cd: Stress, A_c: Area, d_dg: Length, H: Length, k_st: Ratio, s: Ratio) -> Force:
    return 0.2 * f_cd * A_c * (d_dg / H) ** (1 / 3) * (sqrt(k_st + s**2) - s)


@formula("11.5.4", "Design capacity of the concrete, for all legs")
def N_c_2023(n_L: Count, T_Rd_c: Force) -> Force:
    return n_L * 2 * T_Rd_c


@formula("2004: Table 8.1N", "Least diameter of the mandrel", rounding="up")
def D_min(phi: Length) -> Length:
    return where(phi <= 16 * mm, 4 * phi, 7 * phi)


# The thesis works no loop, so this only illustrates its formulas.
_LAP = {"f_ck": "35 MPa", "f_yk": "500 MPa", "D_lower": "16 mm", "phi": "12 mm", "D": "100 mm", "H": "200 mm"}
_LAP |= {"a": "60 mm", "c_s": "48 mm", "n_L": "1", "A_sT": "402 mm2"}


@calculation(
    "eurocode.loop_lap",
    "Lap of U-bar loops in tension",
    source=Source(ed.CITATION, not_covered=("Bending and shear across the lap, and laps without transverse bars.",)),
    inputs=[
        *group("Materials", ed.LATER_EDITION, ed.F_CK, ed.F_YK, ed.D_LOWER),
        *group(
            "Lap",
            Input("phi", Length, "Diameter of the bar", usual=usual.BAR),
            Input("D", Length, "Inner diameter of the bend", usual=(15, 1000)),
            Input("H", Length, "Overlap of the loops", usual=(30, 2000)),
            Input(
                "a", Length, "Spacing of the lapped loops, for the draft", optional=True, at_least=0, usual=(0, 1000)
            ),
            Input(
                "c_s", Length, "Clear spacing of the lapped loops, for 2023", optional=True, at_least=0, usual=(0, 1000)
            ),
            Input("n_L", Count, "Loops that carry the tension", usual=(1, 200)),
            Input("A_sT", Area, "Transverse steel inside the overlap", at_least=0, usual=(10, 20_000)),
            Input("N_Ed", Force, "Design tension", optional=True, at_least=0, usual=(0.5, 20_000), role="load"),
        ),
        *group("Factors", ed.GAMMA_C, ed.GAMMA_S, ed.K_TC, role="basis"),
    ],
    examples=ed.examples(_LAP, ("draft", "2023"), name="one-loop"),
    drawing=drawings.loop,
)
def loop_lap(plan: Plan) -> None:
    edition = ed.begin(plan, annexed=False)
    reference = "11.5.4" if edition == "2023" else ""
    plan.ignore("a", "c_s", why="The draft takes the spacing `a`, and 2023 the clear spacing `c_s`.")
    _fit(plan, edition)
    plan.results("N_u", "N_c", "N_y", "A_sT_min")
    plan.may_change("D", range(40, 310, 10))
    plan.may_change("H", range(100, 1025, 25))
    plan.may_change("n_L", stock.COUNTS)
    plan.may_change("A_sT", [round(2 * bond.A_s.compute(phi=float(bar))) for bar in stock.BARS])  # These are two bars.
    plan.heading("Concrete in the overlap")
    plan.step(D_min)
    sharp = "A bar of {phi} needs a mandrel of {D_min}, and is bent round {D}."
    plan.require("Least mandrel", "D >= D_min", D_min.reference, sharp, voids=["N_y"])
    plan.not_checked("N_Ed", "The load. Give `N_Ed`.")
    plan.not_checked("", "Spalling of the side cover at the outermost loop, and the anchorage of the U-bars' legs.")
    short = "The overlap, {H}, is shorter than the loop is wide."
    plan.require("The loops enclose a core", "D + 2 * phi <= H", "Geometry", short, voids=["N_c"], stop=True)
    if edition == "draft":
        _concrete_draft(plan)
    else:
        _concrete_2023(plan)
    plan.step(A_sT_min, reference="(11.16)" if edition == "2023" else "")
    brittle = "With less than {A_sT_min} of transverse steel the lap is brittle."
    plan.require("Least transverse steel", "A_sT_min <= A_sT", reference or "(1.28)", brittle, voids=["N_c"])

    plan.heading("Capacity")
    plan.step(bond.A_s)
    plan.step(N_y, reference=reference, f_y="f_yk" if edition == "draft" else "f_yd")
    plan.step(N_u, reference=reference)
    plan.governed_by("N_u")
    plan.specify("U-bars of {phi}, bent round {D}, overlap by {H}. Each side has at least {n_L}.", n_L=("n_L", None))
    if edition == "draft":
        plan.specify(materials.STEEL)
        plan.specify("Lapped loops are at most {a} apart.", a=("phi", "a"))
    else:
        plan.specify("Lapped loops are at most {c_s} apart in the clear.", c_s=("0 mm", "c_s"))
    plan.specify("{A_sT} of transverse steel, fully anchored, passes through the overlap.")
    plan.specify("Concrete of {f_ck} (5 % fractile). A higher class needs a new check of the transverse steel.")
    if plan.given("N_Ed"):
        failure = "The load, {N_Ed}, exceeds the capacity, {N_u}."
        plan.check("Tension", "N_Ed <= N_u", reference or "(1.27)", failure)


def _fit(plan: Plan, edition: str) -> None:
    crowded = "{A_sT} of transverse steel is more than a quarter of the core inside the loops."
    plan.doubt("D + 2 * phi <= H and 4 * A_sT > D * (H - 2 * phi)", crowded, about="A_sT")
    if edition == "draft":
        plan.doubt("a < phi", "Bars of {phi} cannot be as little as `a` = {a} between their centres.", about="a")
    else:
        short = "`H` = {H} is below `D` + 4 `phi`, which one source gives as the code's least overlap."
        plan.warn("D + 2 * phi <= H < D + 4 * phi", short, about="H", untested=True)


def _concrete_draft(plan: Plan) -> None:
    bare = "The thesis gives these formulas without partial factors, so the capacities are not design values."
    if plan.given("N_Ed"):
        plan.doubt("", bare)
    else:
        plan.warn("", bare)
    plan.step(A_c_draft, "A_c")
    for step in (nu, Phi_T, s, beta):
        plan.step(step)
    plan.tested("s", 0, 0.6, "1.1.5.2")
    with plan.when("Phi_T / nu <= 1"):
        plan.step(alpha)
    for step in (r_lim, n_c, N_c_full, r, N_c):
        plan.step(step)


def _concrete_2023(plan: Plan) -> None:
    materials.compressive(plan, "2023")
    materials.steel(plan, "2023")
    materials.roughness(plan, "2023")
    plan.step(A_c_2023, "A_c")
    plan.step(omega)
    plan.step(k_st)
    plan.step(s, reference="(11.13)", a="c_s")
    text = "`c_s` = {c_s} is more than half the overlap, which one source gives as the code's limit."
    plan.warn("s > 0.5", text, about="c_s", untested=True)
    plan.step(T_Rd_c)
    plan.step(N_c_2023, "N_c")
    plan.warn(
        "n_L > 1", "Each loop is taken to carry as much as one alone. Only one source covers several.", about="n_L"
    )
