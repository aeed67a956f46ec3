"""thesis.shear: a beam without links fails where its load meets what its critical crack can carry."""

from ...core.cases.calculation import calculation
from ...core.formulas.formula import formula
from ...core.formulas.notation import MPa, sqrt
from ...core.plans.plan import Plan
from ...core.values.inputs import Input
from ...core.values.kinds import Force, Length, Ratio, Stress
from ...methods.eurocode.editions import F_CK, F_YK
from . import source


@formula("(1.38)", "Lever arm")
def z(d: Length) -> Length:
    return 0.9 * d


@formula("(1.41)", "Shear force for each unit of strain")
def K_V(z: Length, rho_l: Ratio, b_w: Length, d: Length, E_s: Stress, a_cs: Length) -> Force:
    return z * rho_l * b_w * d * E_s / a_cs


@formula("(1.39)", "Shear force that a closed crack carries")
def V_0(f_ck: Stress, b_w: Length, d: Length) -> Force:
    return 0.3 * sqrt(f_ck * MPa) * b_w * d


# The two forces are equal at the positive root of a quadratic equation.
@formula("(1.39), (1.41)", "Strain at which the load meets the criterion")
def epsilon_R(d_dg: Length, d: Length, V_0: Force, K_V: Force) -> Ratio:
    return d_dg / (96 * d) * (sqrt(1 + 192 * (d / d_dg) * (V_0 / K_V)) - 1)


@formula("(1.41)", "Load that gives this strain")
def V_load(K_V: Force, epsilon_s: Ratio) -> Force:
    return K_V * epsilon_s


@formula("1.2.3", "Strain in the steel")
def epsilon_s(epsilon_R: Ratio) -> Ratio:
    return epsilon_R


@formula("(1.39)", "Shear strength of the crack")
def tau_Rc(f_ck: Stress, epsilon_s: Ratio, d: Length, d_dg: Length) -> Stress:
    return 0.3 / (1 + epsilon_s * d * (48 / d_dg)) * sqrt(f_ck * MPa)


@formula("1.2.3", "The power law that the code puts in its place")
def tau_power(f_ck: Stress, d_dg: Length, epsilon_s: Ratio, d: Length) -> Stress:
    return 0.021 * sqrt(f_ck * MPa * d_dg / (epsilon_s * d))


@formula("1.2.3", "Load that the crack can carry")
def V_crack(tau_Rc: Stress, b_w: Length, d: Length) -> Force:
    return tau_Rc * b_w * d


@calculation(
    "thesis.shear",
    "The critical shear crack in a beam",
    source=source.SOURCE,
    inputs=[
        *(F_CK, F_YK, source.D_LOWER, source.DEPTH, source.RHO_L),
        Input("b_w", Length, "Width of the web", usual=(50, 20_000)),
        Input("a_cs", Length, "Shear span, the moment over the shear force", usual=(100, 20_000)),
        Input("epsilon_s", Ratio, "Strain in the steel", optional=True, at_least=0, usual=(0, 0.02)),
        source.E_S,
    ],
    examples={
        "strip": {"f_ck": "35 MPa", "D_lower": "24 mm", "d": "245 mm", "rho_l": 0.01, "b_w": "1 m", "a_cs": "749 mm"}
    },
)
def shear(plan: Plan) -> None:
    source.for_teaching(plan)
    plan.heading("Failure")
    source.roughness(plan)
    for step in (z, K_V, V_0, epsilon_R):
        plan.step(step)
    plan.step(V_load, "V_R", meaning="Load at failure", epsilon_s="epsilon_R")
    elastic = "The steel yields before the crack fails, and (1.41) holds only while it is elastic."
    plan.doubt("epsilon_R * E_s > f_yk", elastic, about="rho_l")
    arch = "Below a shear span of 2.5 `d`, an arch carries most of the load. The model leaves that out."
    plan.doubt("a_cs < 2.5 * d", arch, about="a_cs")

    plan.heading("At one strain")
    plan.step(epsilon_s)
    plan.step(V_load)
    plan.step(tau_Rc)
    plan.step(V_crack)
    with plan.when("epsilon_s > 0"):
        plan.step(tau_power)
    if plan.given("epsilon_s"):
        plan.doubt(
            "epsilon_s * E_s > f_yk", "The steel yields at this strain, so (1.41) does not hold.", about="epsilon_s"
        )
    plan.results("V_R", "epsilon_R", "tau_Rc")
