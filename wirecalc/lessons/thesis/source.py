"""What the thesis's models share: their source, their warning and some inputs."""

from ...core.cases.definition import Source
from ...core.plans.plan import Plan
from ...core.values.inputs import Input
from ...core.values.kinds import Length, Ratio, Stress
from ...methods import usual
from ...methods.eurocode import materials

SOURCE = Source("A. R. Johansen: Beregningsregler i Eurokode 2, NTNU, 2020, chapter 1.")

PHI = Input("phi", Length, "Diameter of the bar", at_most=100, usual=usual.BAR)
C_D = Input("c_d", Length, "Least of the covers and half the clear spacing", usual=(5, 2000))
SIGMA_SD = Input("sigma_sd", Stress, "Design stress in the bar", usual=(1, 800))
DEPTH = Input("d", Length, "Effective depth", usual=(50, 3000))
D_LOWER = Input("D_lower", Length, "Least upper sieve size of the coarsest aggregate", at_least=0, usual=(1, 64))
RHO_L = Input("rho_l", Ratio, "Ratio of longitudinal steel", at_most=0.1, usual=(0.0005, 0.04))
E_S = Input("E_s", Stress, "Modulus of the steel", default="200 GPa", usual=(100_000, 250_000), role="basis")


def for_teaching(plan: Plan) -> None:
    """No model here has a check of a load either, which is what keeps its sheet from holding."""
    plan.subtitle = "Research model"
    plan.warn("", "This is a research model for teaching, without partial factors. Do not design to it.")


def roughness(plan: Plan) -> None:
    plan.step(materials.d_dg_draft, "d_dg")
    plan.ignore("D_lower", why="Aggregate above 24 mm adds nothing to the crack's roughness.")
