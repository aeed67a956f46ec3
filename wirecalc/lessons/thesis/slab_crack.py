"""thesis.punching: a slab without links fails where its load–rotation curve meets the failure criterion."""

from ...core.cases.calculation import calculation
from ...core.formulas.formula import formula, lookup
from ...core.formulas.notation import MPa, minimum, sqrt, where
from ...core.plans.plan import Plan
from ...core.values.inputs import Input
from ...core.values.kinds import Force, Length, Ratio, Stress
from ...methods.eurocode import punching_2004
from ...methods.eurocode.editions import F_CK, F_YK
from . import column_moment, drawings, source


# A moment for each unit of width has the dimension of a force.
@formula("1.3.3", "Moment capacity for each unit of width")
def m_r(d: Length, rho_l: Ratio, f_yk: Stress, f_ck: Stress) -> Force:
    return 0.75 * d**2 * (rho_l * (f_yk / MPa)) ** 0.9 * (f_ck / MPa) ** 0.1 * MPa


@formula("1.3.3", "Load at which the slab yields")
def V_flex(mu_p: Ratio, m_r: Force) -> Force:
    return mu_p * m_r


@formula("(1.46)", "Rotation at which the slab yields")
def psi_y(k_m: Ratio, a_p: Length, d: Length, f_yk: Stress, E_s: Stress) -> Ratio:
    return k_m * (a_p / d) * (f_yk / E_s)


# This is (1.46) solved for the load, with V / V_flex for m_s / m_r as in 1.3.3.
@formula("(1.46)", "Load that gives this rotation")
def V_load(V_flex: Force, psi: Ratio, psi_y: Ratio) -> Force:
    return where(psi < psi_y, V_flex * (psi / psi_y) ** (2 / 3), V_flex)


@formula("(1.47)", "Load that the crack can carry")
def V_crack(b_0: Length, d: Length, f_ck: Stress, psi: Ratio, d_dg: Length) -> Force:
    return 3 / 4 / (1 + 15 * (psi * d / d_dg)) * b_0 * d * sqrt(f_ck * MPa)


@lookup("(1.46), (1.47)", "Load at which (1.46) meets (1.47), by bisection")
def V_meet(V_flex: Force, psi_y: Ratio, b_0: Length, d: Length, f_ck: Stress, d_dg: Length) -> Force:
    crack = {"b_0": b_0, "d": d, "f_ck": f_ck, "d_dg": d_dg}
    # No crack carries more than a closed one.
    span = V_crack.compute(psi=0.0, **crack)
    low = 0 * span
    for _ in range(50):
        span = span / 2
        share = (low + span) / V_flex
        carried = low + span <= V_crack.compute(psi=psi_y * share * share**0.5, **crack)
        low = low + span * carried  # The product raises the lower end where it is carried, in an array too.
    return low


@formula("1.3.2", "Load at failure", modes=("Punching before the slab yields", "The slab yields first"))
def V_R(V_meet: Force, V_flex: Force) -> Force:
    return minimum(V_meet, V_flex)


@formula("(1.47)", "Rotation at failure")
def psi_R(d_dg: Length, d: Length, b_0: Length, f_ck: Stress, V_R: Force) -> Ratio:
    return d_dg / (15 * d) * (3 / 4 * (b_0 * d * sqrt(f_ck * MPa) / V_R) - 1)


@formula("(1.43)", "Shear stress at failure")
def tau_R(V_R: Force, b_0: Length, d: Length) -> Stress:
    return V_R / (b_0 * d)


@formula("1.3.2", "Rotation of the slab, in radians")
def psi(psi_R: Ratio) -> Ratio:
    return psi_R


@calculation(
    "thesis.punching",
    "The critical shear crack round a column",
    source=source.SOURCE,
    inputs=[
        *(F_CK, F_YK, source.D_LOWER, source.DEPTH, source.RHO_L, column_moment.SIDE),
        Input(
            "a_p", Length, "Distance from the column's centre to where the radial moment is zero", usual=(100, 10_000)
        ),
        Input("psi", Ratio, "Rotation of the slab, in radians", optional=True, at_least=0, usual=(0, 0.2)),
        Input("k_m", Ratio, "Factor for how well the moment is known", default=1.5, usual=(1.2, 1.5), role="basis"),
        Input("mu_p", Ratio, "The column's load over the slab's moment", default=8, usual=(2, 10), role="basis"),
        source.E_S,
    ],
    examples={
        "thesis": {
            **{"f_ck": "35 MPa", "D_lower": "24 mm", "d": "238 mm", "rho_l": 0.004084},
            **{"c_1": "350 mm", "a_p": "1166 mm"},
        }
    },
    drawing=drawings.cone,
)
def punching(plan: Plan) -> None:
    source.for_teaching(plan)
    plan.assume("The column is an inner one, and takes no moment.")
    inside = "`a_p` = {a_p} lies inside the control perimeter, where the slab's moment cannot be zero."
    plan.doubt("a_p < (c_1 + d) / 2", inside, about="a_p")
    plan.heading("The slab in bending")
    for step in (m_r, V_flex, psi_y):
        plan.step(step)

    plan.heading("Failure")
    column_moment.control_perimeter(plan)
    plan.step(punching_2004.u_1, reference="2.4.1", meaning="Control perimeter of 2004, for comparison")
    plan.draw("perimeters", drawings.both_perimeters)
    source.roughness(plan)
    plan.step(V_meet)
    plan.step(V_R)
    plan.governed_by("V_R")
    plan.step(psi_R)
    plan.step(tau_R)

    plan.heading("At one rotation")
    plan.step(psi)
    plan.step(V_load)
    plan.step(V_crack)
    plan.results("V_R", "psi_R", "tau_R", "V_flex")
