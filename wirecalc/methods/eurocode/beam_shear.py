"""eurocode.shear: a beam or slab without links."""

import math

from ...core.cases.calculation import calculation
from ...core.cases.definition import Source
from ...core.formulas.formula import formula
from ...core.formulas.notation import MPa, kN, maximum, minimum, sqrt, where
from ...core.plans.plan import Plan
from ...core.values.inputs import Input, group
from ...core.values.kinds import Area, Force, Length, Moment, Ratio, Stress
from . import drawings, materials, shear_strength
from . import editions as ed

MODES = ("The longitudinal steel", "The least shear strength")


@formula("6.2.2(1)", "Ratio of longitudinal steel")
def rho_l_2004(A_sl: Area, b_w: Length, d: Length) -> Ratio:
    return minimum(A_sl / (b_w * d), 0.02)


@formula("6.2.2(1)", "Axial stress, positive in compression")
def sigma_cp(N_Ed: Force, A_c: Area, f_cd: Stress) -> Stress:
    return minimum(N_Ed / A_c, 0.2 * f_cd)


@formula("(6.2)", "Design shear strength", modes=MODES)
def v_Rd_c_2004(v_rho: Stress, v_min: Stress) -> Stress:
    return maximum(v_rho, v_min)


@formula("(6.2)", "Design shear strength", modes=(*MODES, "Tension leaves no shear strength"))
def v_Rd_c_axial(v_rho: Stress, v_min: Stress, k_1: Ratio, sigma_cp: Stress) -> Stress:
    return maximum(v_rho + k_1 * sigma_cp, v_min + k_1 * sigma_cp, 0 * MPa)


@formula("(6.2)", "Design shear resistance without links")
def V_Rd_c(v_Rd_c: Stress, b_w: Length, d: Length) -> Force:
    return v_Rd_c * b_w * d


@formula("NO NA", "Factor for axial stress")
def k_1_norway(N_Ed: Force) -> Ratio:
    return where(N_Ed >= 0 * kN, 0.15, 0.3)


@formula("Our estimate", "Tension steel that the loads need, with a lever arm of 0.95 `d`", rounding="up")
def A_sl_req(M_Ed: Moment, N_Ed: Force, d: Length, f_yd: Stress) -> Area:
    return (abs(M_Ed) / (0.95 * d) - N_Ed / 2) / f_yd


@formula("6.2.2(6)", "Share of a load near the support that counts")
def beta(a_load: Length, d: Length) -> Ratio:
    return minimum(maximum(a_load / (2 * d), 0.25), 1)


@formula("(6.5)", "Crushing limit")
def V_Rd_max(b_w: Length, d: Length, nu: Ratio, f_cd: Stress) -> Force:
    return 0.5 * b_w * d * nu * f_cd


@formula("(1.41)", "Ratio of longitudinal steel")
def rho_l(A_sl: Area, b_w: Length, d: Length) -> Ratio:
    return A_sl / (b_w * d)


@formula("(1.38)", "Lever arm")
def z(d: Length) -> Length:
    return 0.9 * d


@formula("(1.38)", "Design shear stress")
def tau_Ed(V_Ed: Force, b_w: Length, z: Length) -> Stress:
    return V_Ed / (b_w * z)


@formula("(8.20)", "Coefficient of the least shear strength")
def C_Rd_c1(gamma_V: Ratio) -> Ratio:
    return 11 / gamma_V


@formula("(8.27)", "Coefficient of the shear strength")
def C_Rd_c2(gamma_V: Ratio) -> Ratio:
    return 0.66 / gamma_V


@formula("(1.40)", "Least shear strength")
def tau_Rdc_min(C_Rd_c1: Ratio, f_ck: Stress, f_yd: Stress, d_dg: Length, d: Length) -> Stress:
    return C_Rd_c1 * sqrt(f_ck / f_yd * (d_dg / d)) * MPa


@formula("(2.15)", "Shear span")
def a_cs(M_Ed: Moment, V_Ed: Force, d: Length) -> Length:
    return where(V_Ed > 0 * kN, maximum(abs(M_Ed / V_Ed), d), 4 * d)


# The thesis prints d outside the root, but calculates with it inside.
@formula("(2.15)", "Length that stands for the depth")
def a_v(a_cs: Length, d: Length) -> Length:
    return where(a_cs < 4 * d, sqrt(a_cs / 4 * d), d)


@formula("(1.42)", "Design shear strength", modes=MODES)
def tau_Rd_c(C_Rd_c2: Ratio, tau_0: Stress, tau_Rdc_min: Stress) -> Stress:
    return maximum(C_Rd_c2 * tau_0, tau_Rdc_min)


_SLAB = {"annex": "NO", "f_ck": "35 MPa", "f_yk": "500 MPa", "D_lower": "24 mm", "b_w": "3900 mm", "d": "245 mm"}
_SLAB |= {"A_sl": "2588.18 mm2", "V_Ed": "184.84 kN", "M_Ed": "138.5 kNm"}  # This is the strip along x.
NEEDS_LINKS = "The shear force exceeds {V_Rd_c}, the resistance without links."


@calculation(
    "eurocode.shear",
    "Shear without links",
    source=Source(ed.CITATION, not_covered=("Members with links or prestress. Axial force is covered for 2004 only.",)),
    inputs=[
        *group("Materials", ed.EDITION, ed.ANNEX, ed.F_CK, ed.F_YK, ed.D_LOWER),
        *group(
            "Section and load",
            Input("b_w", Length, "Width of the web", usual=(50, 50_000)),
            Input("d", Length, "Effective depth", usual=(30, 6000)),
            Input("A_sl", Area, "Tension steel, anchored past the section", at_least=0, usual=(20, 500_000)),
            Input("V_Ed", Force, "Design shear force", at_least=0, signed=True, usual=(0.5, 50_000), role="load"),
            Input(
                "M_Ed",
                Moment,
                "Design moment at the section",
                optional=True,
                at_least=-math.inf,
                usual=(0, 100_000),
                role="load",
            ),
            Input(
                "N_Ed",
                Force,
                "Design axial force, positive in compression",
                optional=True,
                at_least=-math.inf,
                usual=(0, 100_000),
                role="load",
            ),
            Input("A_c", Area, "Area of the section", optional=True, usual=(2500, 100e6)),
            Input(
                "a_load",
                Length,
                "Clear distance from the support to a point load, 2004",
                optional=True,
                at_least=0,
                usual=(10, 20_000),
                role="load",
            ),
        ),
        *group(
            "Factors",
            *(ed.GAMMA_C, ed.GAMMA_S, ed.GAMMA_3, ed.GAMMA_V, ed.ALPHA_CC, *shear_strength.FACTORS_2004),
            Input("k_1", Ratio, "Factor for axial stress, 2004", default=0.15, at_most=1, usual=(0.05, 0.5)),
            Input(
                "C_Rd_c1",
                Ratio,
                "Coefficient of the least shear strength",
                optional=True,
                usual=(3, 15),
                unsafe="above",
            ),
            Input("C_Rd_c2", Ratio, "Coefficient of the shear strength", optional=True, usual=(0.2, 1), unsafe="above"),
            role="basis",
        ),
    ],
    examples=ed.examples(_SLAB),
    drawing=drawings.section,
)
def shear(plan: Plan) -> None:
    edition = ed.begin(plan)
    plan.refuse("A_sl", "A_sl > b_w * d", "{A_sl} is more than the whole section.")
    plan.results("V_Rd_c", "v_Rd_c")
    ed.specify_concrete(plan)
    plan.specify(
        "A web of {b_w}, with {A_sl} of tension steel at a depth of {d}. The steel is anchored at least `l_bd` + `d` "
        "past the section."
    )
    shear_strength.doubt_steel_ratio(plan, "A_sl / (b_w * d)", "A_sl")
    plan.not_checked("", "The least links, which a beam needs even where this check holds (2004: 6.2.1(4), 9.2.2).")
    plan.not_checked("", "The extra tension that shear puts in the longitudinal steel (2004: 6.2.2(5)).")
    plan.may_grow(["d"], range(10, 410, 10))
    plan.may_grow(["b_w"], range(25, 525, 25))
    plan.may_grow(["A_sl"], [count * 201 for count in range(1, 21)])  # These are bars of 16 mm.
    plan.heading("Shear resistance")
    if edition == "2004":
        _by_2004(plan)
    else:
        _by_critical_crack(plan, edition)
    plan.governed_by("v_Rd_c")
    _steel_for_the_moment(plan, edition)


def _steel_for_the_moment(plan: Plan, edition: str) -> None:
    """The formulas take it for granted that the tension steel does not yield."""
    plan.not_checked("M_Ed", "That the tension steel carries the moment. Give `M_Ed`.")
    if not plan.given("M_Ed") and not plan.given("N_Ed"):
        return
    plan.heading("Tension steel")
    if "f_yd" not in plan.steps:
        materials.steel(plan, edition)
    plan.default("M_Ed", "0 kNm")
    plan.default("N_Ed", "0 kN")
    plan.step(A_sl_req)
    yields = "The loads need about {A_sl_req} of tension steel, and `A_sl` = {A_sl}. The formula assumes no yielding."
    plan.doubt("A_sl < A_sl_req", yields, about="A_sl")


def _by_2004(plan: Plan) -> None:
    plan.ignore("f_yk", "gamma_s", why="The steel's grade does not enter this edition's resistance.")
    plan.ignore("A_sl", why=shear_strength.UP_TO_2_PER_CENT)
    plan.ignore("a_load", why="A load counts with at least a quarter, and in full from 2 `d` out.")
    materials.compressive(plan, "2004")
    plan.step(rho_l_2004, "rho_l")
    shear_strength.strength_2004(plan)
    if plan.given("N_Ed"):
        plan.refuse("A_c", "A_c < b_w * d", "{A_c} is less than the web alone, b_w · d.")
        plan.step(sigma_cp)
        plan.depends("A_c", on=["b_w", "d"])
        plan.doubt("N_Ed / A_c > f_cd", "`N_Ed` = {N_Ed} alone crushes the section.", about="N_Ed")
        _axial_factor(plan)
    else:
        plan.ignore("A_c", why="There is no axial force.")
    plan.step(v_Rd_c_axial if plan.given("N_Ed") else v_Rd_c_2004, "v_Rd_c")
    plan.step(V_Rd_c)
    if plan.given("a_load"):
        plan.assume("All of `V_Ed` comes from the point load, on the top face, and the steel is fully anchored.")
        plan.step(beta)
    load = "beta * V_Ed" if plan.given("a_load") else "V_Ed"
    plan.check("Shear without links", f"{load} <= V_Rd_c", "(6.2)", NEEDS_LINKS)
    plan.heading("Crushing limit")
    shear_strength.cracked_strength(plan)
    plan.step(V_Rd_max)
    plan.check("Crushing limit", "V_Ed <= V_Rd_max", "(6.5)", "The web crushes at {V_Rd_max}.")
    plan.results("V_Rd_max")


def _axial_factor(plan: Plan) -> None:
    """A high `k_1` flatters compression, and a low one flatters tension."""
    in_norway = plan.choice("annex") == "NO"
    if plan.given("k_1"):
        in_tension = 0.3 if in_norway else 0.15
        flattering = "`k_1` = {k_1} is on the unsafe side of the source's value for this axial force."
        plan.doubt(f"(k_1 > 0.15 and N_Ed > 0 * kN) or (k_1 < {in_tension} and N_Ed < 0 * kN)", flattering, about="k_1")
    elif in_norway:
        plan.step(k_1_norway, "k_1")


def _by_critical_crack(plan: Plan, edition: str) -> None:
    def clause(final: str) -> str:
        return final if edition == "2023" else ""

    plan.ignore("a_load", why="The benefit of a load near the support is counted for the 2004 edition only.")
    plan.ignore("A_c", why="An axial force is counted for the 2004 edition only.")
    materials.steel(plan, edition)
    materials.roughness(plan, edition)
    plan.step(rho_l, reference=clause("8.2.2"))
    plan.step(z, reference=clause("(8.18)"))
    plan.step(tau_Ed, reference=clause("(8.18)"))
    if edition == "draft":
        plan.constant("C_Rd_c1", Ratio, 7.7, "2.3.2", C_Rd_c1.description)
        plan.constant("C_Rd_c2", Ratio, 0.46, "2.3.2", C_Rd_c2.description)
    else:
        plan.step(C_Rd_c1)
        plan.step(C_Rd_c2)
    plan.step(tau_Rdc_min, reference=clause("(8.20)"))
    if plan.given("M_Ed"):
        plan.step(a_cs, reference=clause("(8.30)"))
        plan.step(a_v, reference=clause("(8.29)"))
    plan.step(shear_strength.tau_0, reference=clause("(8.27)"), a_v="a_v" if plan.given("M_Ed") else "d")
    plan.step(tau_Rd_c, "v_Rd_c", symbol="tau_Rd_c", reference=clause("(8.27)"))
    plan.step(V_Rd_c, reference=clause("(8.18)") or "(1.38)", d="z")
    if plan.given("N_Ed"):
        tension = "Axial tension lowers the resistance, and is covered for the 2004 edition only."
        plan.require("No axial tension", "N_Ed >= 0 * kN", "", tension, voids=["v_Rd_c"])
        plan.warn(
            "N_Ed > 0 * kN", "The benefit of axial compression is counted for the 2004 edition only.", about="N_Ed"
        )
    plan.check("Shear without links", "V_Ed <= V_Rd_c", clause("(8.27)") or "(1.42)", NEEDS_LINKS)
