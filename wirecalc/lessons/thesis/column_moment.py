"""thesis.eccentricity: a moment in the column raises the shear stress on one side of it."""

from ...core.cases.calculation import calculation
from ...core.formulas.formula import formula
from ...core.plans.plan import Plan
from ...core.values.inputs import Input
from ...core.values.kinds import Force, Length, Moment, Ratio, Stress
from ...methods.eurocode import perimeters, punching_crack
from . import drawings, source

SIDE = Input("c_1", Length, "Side of the square column", usual=(80, 5000))


@formula("(1.44)", "Factor for the eccentricity")
def beta_e(e_b: Length, b_b: Length) -> Ratio:
    return 1 + e_b / b_b


@formula("(1.43)", "Mean shear stress")
def tau_m(V_Ed: Force, b_0: Length, d: Length) -> Stress:
    return V_Ed / (b_0 * d)


@formula("(1.43)", "Largest shear stress")
def tau_Ed(beta_e: Ratio, tau_m: Stress) -> Stress:
    return beta_e * tau_m


def control_perimeter(plan: Plan) -> None:
    plan.step(perimeters.u_0_rectangular, "u_0", reference="2.4.2", c_2="c_1")
    plan.step(punching_crack.u_1, "b_0")


@calculation(
    "thesis.eccentricity",
    "Shear stress round a column with a moment",
    source=source.SOURCE,
    inputs=[
        SIDE,
        source.DEPTH,
        Input("V_Ed", Force, "Design shear force", usual=(5, 50_000)),
        Input("M_Ed", Moment, "Moment that the column takes from the slab", at_least=0, usual=(0, 20_000)),
    ],
    examples={"thesis": {"c_1": "350 mm", "d": "238 mm", "V_Ed": "501.5 kN", "M_Ed": "137.13 kNm"}},
    drawing=drawings.uneven_shear,
)
def eccentricity(plan: Plan) -> None:
    source.for_teaching(plan)
    control_perimeter(plan)
    plan.step(punching_crack.A_b0, c_2="c_1")
    plan.step(punching_crack.b_b_draft, "b_b")
    plan.step(perimeters.e_x, "e_b", reference="(1.44)", meaning="Resulting eccentricity")
    plan.step(beta_e)
    plan.step(tau_m)
    plan.step(tau_Ed)
    plan.results("beta_e", "tau_Ed", "tau_m")
