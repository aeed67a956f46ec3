"""What the examples in the help of Plan's words are written on."""

from pathlib import Path
from tempfile import mkdtemp

from PIL import Image

from wirecalc.core.plans.draft import Draft
from wirecalc.core.plans.drawing import Panel
from wirecalc.define import Choice, Force, Input, Length, Plan, Ratio, Stress, formula, minimum

INPUTS = [
    Input("a", Length, "Side of the plate"),
    Input("b", Length, "Side of the pier"),
    Input("f_ck", Stress, "Characteristic strength"),
    Input("F_Ed", Force, "Design load"),
    Input("F_Ek", Force, "Service load", optional=True),
    Input("gamma_c", Ratio, "Partial factor", default=1.5),
    Choice("shape", {"square": "Square", "round": "Round"}, "Shape of the plate"),
]
SKETCH = Path(mkdtemp()) / "sketch.png"
Image.new("RGB", (40, 20)).save(SKETCH)


@formula("(1)", "Bearing capacity", modes=("The load spreads", "The upper limit"))
def F_Rd(a: Length, b: Length, f_ck: Stress, gamma_c: Ratio) -> Force:
    return minimum(a * b * f_ck / gamma_c, 3 * a**2 * f_ck / gamma_c)


def plate(values):
    panel = Panel("Plan")
    panel.rectangle(0, 0, values["a"], values["a"], "steel")
    return [panel]


def names():
    plan = Plan(Draft({i.name: i for i in INPUTS}, {"shape": "square"}, frozenset(["a", "b", "f_ck", "F_Ed", "shape"])))
    plan.step(F_Rd)
    return {"plan": plan, "F_Rd": F_Rd, "plate": plate, "sketch": SKETCH}
