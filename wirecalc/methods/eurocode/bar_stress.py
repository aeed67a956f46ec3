"""The stress in a bar from the loads: the thesis's (2.3), (2.8) and (1.14) to (1.17)."""

from ...core.formulas.formula import formula
from ...core.formulas.notation import cos, sin, sqrt
from ...core.plans.plan import Plan
from ...core.values.inputs import Choice, Input
from ...core.values.kinds import Angle, Area, Force, Length, Moment, Ratio, SecondMoment, Stress
from . import danish, materials
from .editions import F_YK, GAMMA_S

INPUTS = (
    Input(
        "M_Ed",
        Moment,
        "Design moment where the anchorage starts",
        optional=True,
        at_least=0,
        usual=(0.5, 20_000),
        role="load",
    ),
    Input("z", Length, "Inner lever arm", optional=True, usual=(40, 3000)),
    Input("A_sl", Area, "Steel in tension that carries the moment", optional=True, usual=(25, 100_000)),
    Input("V_Ed", Force, "Design shear force", optional=True, at_least=0, signed=True, usual=(1, 20_000), role="load"),
    Input(
        "cot_theta",
        Ratio,
        "Cotangent of the cracks' slope",
        optional=True,
        at_least=1,
        at_most=3,
        usual=(1, 2.5),
        role="basis",
    ),
    Choice("shear_links", {"no": "No", "yes": "Yes"}, "Links carry the shear", default="no"),
    Input("alpha", Angle, "Angle of the links", default="90°", at_least=45, at_most=90, usual=(45, 90)),
    Input("b", Length, "Width that carries the moment", optional=True, usual=(50, 20_000)),
    Input("d", Length, "Effective depth", optional=True, usual=(50, 3000)),
    Input("E_cm", Stress, "Modulus of the concrete", optional=True, usual=(15_000, 50_000), role="basis"),
    Input("E_s", Stress, "Modulus of the steel", default="200 GPa", usual=(180_000, 215_000), role="basis"),
    F_YK,
    GAMMA_S,
)


@formula("(2.3)", "Design stress in the bar")
def sigma_sd(M_Ed: Moment, z: Length, A_sl: Area) -> Stress:
    return M_Ed / (z * A_sl)


# The thesis writes this section's moment as V_Ed (a - z cot θ), with a measured from the support.
@formula("(1.14)", "Force in the steel before shear cracks form")
def F_s0(M_Ed: Moment, z: Length) -> Force:
    return M_Ed / z


@formula("(1.16)", "Extra tension from shear cracks, with links")
def Delta_F_links(V_Ed: Force, cot_theta: Ratio, alpha: Angle) -> Force:
    return V_Ed / 2 * (cot_theta - cos(alpha) / sin(alpha))


@formula("(1.17)", "Extra tension from shear cracks, without links")
def Delta_F_plain(V_Ed: Force, cot_theta: Ratio) -> Force:
    return V_Ed * cot_theta


@formula("(1.15)", "Force in the steel at a shear crack")
def F_s(F_s0: Force, Delta_F_t: Force) -> Force:
    return F_s0 + Delta_F_t


@formula("(2.3)", "Design stress in the bar")
def sigma_cracked(F_s: Force, A_sl: Area) -> Stress:
    return F_s / A_sl


@formula("(2.8)", "Stiffness of the steel over that of the section")
def eta_rho(E_s: Stress, E_cm: Stress, A_sl: Area, b: Length, d: Length) -> Ratio:
    return E_s / E_cm * (A_sl / (b * d))


@formula("(2.8)", "Compression zone over the effective depth")
def alpha_c(eta_rho: Ratio) -> Ratio:
    return sqrt(eta_rho**2 + 2 * eta_rho) - eta_rho


@formula("(2.8)", "Second moment of area of the cracked section")
def I_c(alpha_c: Ratio, b: Length, d: Length) -> SecondMoment:
    return 1 / 2 * alpha_c**2 * (1 - alpha_c / 3) * b * d**3


@formula("(2.8)", "Bending stress in the concrete, which the thesis credits as transverse pressure")
def sigma_c(M_Ed: Moment, alpha_c: Ratio, d: Length, I_c: SecondMoment) -> Stress:
    return M_Ed * alpha_c * d / I_c


def given_stress(plan: Plan, edition: str) -> None:
    """A bar cannot be anchored for more than its design strength. A stress is often rounded to a whole MPa."""
    plan.depends("sigma_sd", safe_above=["phi"])
    plan.not_checked("f_yk", "That the steel's design strength is at least `sigma_sd`. Give `f_yk`.")
    plan.heading("Stress in the bar")
    if plan.given("f_yk"):
        materials.steel(plan, edition)
        failure = "The bar has {sigma_sd}, and yields at {f_yd}."
        plan.require("Stress in the bar", "sigma_sd <= f_yd + 0.5 * MPa", "", failure)
    else:
        danish.factor(plan, "gamma_s")
        strong = "`sigma_sd` = {sigma_sd} needs steel stronger than 550 MPa. Give `f_yk`."
        plan.doubt("sigma_sd > 550 * MPa / gamma_s + 0.5 * MPa", strong, about="sigma_sd")
        plan.specify("Ribbed steel with a design yield strength of at least {sigma_sd}.")


def from_loads(plan: Plan, edition: str) -> None:
    if plan.given("sigma_sd") or not plan.given("M_Ed"):
        if plan.given("M_Ed") or plan.given("V_Ed"):
            plan.doubt(
                "", "The loads are not used, because `sigma_sd` is given. It must include them.", about="sigma_sd"
            )
        given_stress(plan, edition)
        return
    plan.heading("Stress in the bar")
    if plan.given("V_Ed"):
        links = plan.choice("shear_links") == "yes"
        plan.step(F_s0, symbol="F'_s")
        plan.step(Delta_F_links if links else Delta_F_plain, "Delta_F_t", symbol="ΔF_t")
        if not links:
            plan.note("The thesis prints half of this. Its own (1.15) without links gives the whole.")
            plan.not_checked("", "The code's rule for members without links, which shifts the moment by `d`.")
        plan.step(F_s)
        plan.step(sigma_cracked, "sigma_sd")
        plan.assume("The force is not capped at that of the member's largest moment.")
    else:
        plan.step(sigma_sd)
    plan.depends("z", on=["c_d"], safe_above=["f_ck"])
    plan.not_checked("V_Ed", "The extra tension from shear cracks. Give `V_Ed` and `cot_theta`.")
    materials.steel(plan, edition)
    failure = "The bar has {sigma_sd}, and yields at {f_yd}."
    plan.check("Stress in the bar", "sigma_sd <= f_yd", "", failure, voids=["l_bd"], load=False)
    plan.doubt("A_sl < 0.99 * pi / 4 * phi**2", "`A_sl` = {A_sl} is less than one bar of {phi}.", about="A_sl")
    if any(map(plan.given, ("b", "d", "E_cm"))):
        plan.refuse("z", "z > d", "the lever arm cannot exceed d = {d}.")
        for step in (eta_rho, alpha_c, I_c, sigma_c):
            plan.step(step, symbol="ηρ" if step is eta_rho else "")
        plan.doubt("z > 0.96 * d", "`z` = {z} leaves almost no compression zone in `d` = {d}.", about="z")
        plan.doubt("sigma_c > f_ck", "`sigma_c` = {sigma_c} is above the concrete's strength.", about="M_Ed")
