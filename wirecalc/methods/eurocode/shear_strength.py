"""Shear strength of concrete without links, which beams and slabs share."""

from ...core.formulas.formula import formula
from ...core.formulas.notation import MPa, minimum, mm, sqrt, where
from ...core.plans.plan import Plan
from ...core.values.inputs import Input
from ...core.values.kinds import Length, Ratio, Stress
from . import danish, materials

UP_TO_2_PER_CENT = "No more than 2 % of steel is counted, which is on the safe side."
FACTORS_2004 = (
    Input(
        "C_Rd_c",
        Ratio,
        "Coefficient of the shear strength, 2004",
        optional=True,
        at_most=0.3,
        usual=(0.05, 0.3),
        unsafe="above",
    ),
    Input("v_min", Stress, "Least shear strength, 2004", optional=True, at_least=0, usual=(0.05, 2), unsafe="above"),
    Input(
        "nu",
        Ratio,
        "Strength factor for cracked concrete, 2004",
        optional=True,
        at_most=1,
        usual=(0.2, 1),
        unsafe="above",
    ),
)


@formula("6.2.2(1)", "Coefficient of the shear strength")
def C_Rd_c(gamma_c: Ratio) -> Ratio:
    return 0.18 / gamma_c


@formula("NO NA", "Coefficient of the shear strength")
def C_Rd_c_norway(D_lower: Length, gamma_c: Ratio) -> Ratio:
    return where(D_lower >= 16 * mm, 0.18 / gamma_c, 0.15 / gamma_c)


@formula("6.2.2(1)", "Size factor")
def k(d: Length) -> Ratio:
    return minimum(1 + sqrt(200 * mm / d), 2)


@formula("(6.2a)", "Shear strength from the longitudinal steel")
def v_rho(C_Rd_c: Ratio, k: Ratio, rho_l: Ratio, f_ck: Stress) -> Stress:
    return C_Rd_c * k * (100 * rho_l * (f_ck / MPa)) ** (1 / 3) * MPa


@formula("(6.3N)", "Least shear strength")
def v_min(k: Ratio, f_ck: Stress) -> Stress:
    return 0.035 * k ** (3 / 2) * sqrt(f_ck * MPa)


@formula("(6.6N)", "Strength factor for cracked concrete")
def nu(f_ck: Stress) -> Ratio:
    return 0.6 * (1 - f_ck / (250 * MPa))


@formula("(1.42)", "Strength term of the critical shear crack")
def tau_0(rho_l: Ratio, f_ck: Stress, d_dg: Length, a_v: Length) -> Stress:
    return (100 * rho_l * (f_ck / MPa) * (d_dg / a_v)) ** (1 / 3) * MPa


def strength_2004(plan: Plan, reference: str = "") -> None:
    danish.factor(plan, "gamma_c")
    if plan.choice("annex") == "NO" and plan.given("D_lower"):
        plan.step(C_Rd_c_norway, "C_Rd_c")
        plan.specify(materials.AGGREGATE, D_lower=("D_lower", None))
    else:
        plan.step(C_Rd_c, reference=reference)
    if plan.choice("annex") == "NO":
        plan.assume("The Norwegian values are taken from one program that cites the annex, not from its own text.")
        if not plan.given("D_lower"):
            plan.not_checked("D_lower", "That the aggregate is coarse enough for Norway's `C_Rd_c`. Give `D_lower`.")
            coarse = "The coarsest aggregate has an upper sieve size of at least 16 mm."
            plan.specify(coarse, D_lower=("16 mm", None))
        text = "One source says that the Norwegian annex counts no more than 60 MPa in shear. That cap is not applied."
        plan.warn("f_ck > 60 * MPa", text, about="f_ck", untested=True)
    plan.step(k, reference=reference)
    plan.step(v_rho, reference=reference)
    plan.step(danish.v_min if danish.applies(plan) else v_min)
    if danish.applies(plan):
        plan.not_checked("v_min", "The Danish annex's `v_min`, which rests on a single source. Give `v_min`.")


def doubt_steel_ratio(plan: Plan, ratio: str, about: str) -> None:
    """The formulas are for members with the steel that 2004's 9.2.1.1 allows."""
    much = "The tension steel is more than the 4 % that a member may have (2004: 9.2.1.1(3))."
    plan.doubt(f"{ratio} > 0.04", much, about=about)
    little = "The tension steel is less than the 0.13 % that a reinforced member must have (2004: 9.2.1.1(1))."
    plan.doubt(f"{ratio} < 0.0013", little, about=about)


def cracked_strength(plan: Plan) -> None:
    plan.step(danish.nu if danish.applies(plan) else nu)
