"""The curves that section 3.1 of R-113 speaks of: a whole joint's capacity against its degree of reinforcement."""

from ..core.cases.calculation import calculation
from ..core.cases.definition import Source
from ..core.formulas.formula import formula
from ..core.formulas.notation import minimum
from ..core.plans.plan import Plan
from ..core.values.inputs import Input
from ..core.values.kinds import Count, Length, Ratio
from ..methods.pfeifer import joint, strut


@formula("3.1", "Height of the compression zone that the wires can hold")
def y_wire(psi: Ratio, N_box: Count, h_w: Length, S: Count) -> Length:
    return psi * N_box * h_w / S


@formula("3.1", "Height of the compression zone", modes=("The box's depth", "The box's height", "The wires"))
def y_0(y_box: Length, h: Length, y_wire: Length) -> Length:
    return minimum(y_box, h, y_wire)


@formula("3.1", "Shear stress over the effective strength")
def tau_rel(S: Count, x_0: Length, N_box: Count, h_w: Length) -> Ratio:
    return S * x_0 / (N_box * h_w)


@calculation(
    "lesson.struts",
    "Struts across several levels, for a given degree of reinforcement",
    source=Source(joint.source.citation, not_covered=("The wire's rupture, its anchorage and the lock bar.",)),
    inputs=[
        Input("psi", Ratio, "Degree of reinforcement", at_least=0, usual=(0, 0.5)),
        Input("n", Count, "Levels that a strut spans", usual=(1, 5)),
        Input("N_box", Count, "Number of boxes", usual=(1, 40)),
        Input("a", Length, "Width of the joint", usual=(20, 300)),
        Input("x_0_max", Length, "Depth of the box", usual=(5, 60)),
        Input("h", Length, "Height of the box", usual=(80, 400)),
        Input("h_w", Length, "Spacing of the boxes", usual=(160, 1200)),
    ],
    examples={
        "standard": {"psi": 0.1, "n": 1, "N_box": 10, "a": "100 mm", "x_0_max": "20 mm", "h": "160 mm", "h_w": "320 mm"}
    },
)
def struts(plan: Plan) -> None:
    plan.refuse("n", "n > N_box", "a strut cannot span more levels than there are boxes.")
    plan.step(strut.h_s)
    plan.step(strut.S)
    plan.step(strut.y_box)
    plan.step(y_wire)
    plan.step(y_0)
    plan.governed_by("y_0")
    plan.doubt("y_wire < y_box and y_wire < h", "The wires govern. The model lets them yield, but they would snap.")
    plan.step(strut.x_0)
    plan.step(tau_rel)
    plan.not_checked("", "All that a design needs. This is a model for teaching.")
    plan.results("tau_rel")
