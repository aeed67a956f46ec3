"""thesis.lap: a straight lap where the bars may yield."""

from ...core.cases.calculation import calculation
from ...core.formulas.formula import formula
from ...core.plans.plan import Plan
from ...core.values.kinds import Length, Ratio, Stress
from ...methods.eurocode import bond as code
from ...methods.eurocode.editions import F_CK
from . import source


@formula("1.1.3", "Stress that the lap is designed for")
def sigma_lap(sigma_sd: Stress) -> Stress:
    return 1.2 * sigma_sd


@formula("1.1.3", "What the higher stress costs in length")
def k_lap(l_bd_lap: Length, l_bd: Length) -> Ratio:
    return l_bd_lap / l_bd


@calculation(
    "thesis.lap",
    "A straight lap at a plastic hinge",
    source=source.SOURCE,
    inputs=[F_CK, source.PHI, source.C_D, source.SIGMA_SD],
    examples={"thesis": {"f_ck": "35 MPa", "phi": "16 mm", "c_d": "35 mm", "sigma_sd": "426.85 MPa"}},
)
def lap(plan: Plan) -> None:
    plan.subtitle = "Draft of 2020"
    plan.warn("", "This is a draft from 2020, for comparison only. Do not design to it.")
    plan.warn("", "The thesis gives no rule for a lap's own length. These are anchorage lengths, in good bond.")
    plan.not_checked("", "That the lap is confined and staggered, for which the thesis gives no numbers.")
    plan.ignore("c_d", why="The draft counts no more cover than 3.75 diameters, in (1.13).")

    plan.heading("Anchorage length")
    plan.constant("k_lb", Ratio, 50, "(2.9)", "Factor for the design situation")
    plan.constant("k_cp", Ratio, 1, "(2.9)", "Factor for bond")
    plan.step(code.c_d_ef)
    plan.step(code.k_f_draft, "k_f")
    plan.step(code.k_phi_draft, "k_phi")
    plan.step(code.k_c)
    plan.step(code.l_435)
    plan.step(code.l_b_draft, "l_b")
    plan.step(code.l_bd)

    plan.heading("At a plastic hinge")
    plan.step(sigma_lap)
    plan.step(code.l_b_draft, "l_b_lap", meaning="Length that bond needs at that stress", sigma_sd="sigma_lap")
    plan.step(code.l_bd, "l_bd_lap", meaning="Anchorage length at that stress", l_b="l_b_lap")
    plan.step(k_lap)
    plan.results("sigma_lap", "l_bd_lap", "l_bd", "k_lap")
