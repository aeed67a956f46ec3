"""bih.connector: the declared capacities of section 3.2, and design checks."""

from functools import cache
from itertools import combinations

from ...core.cases.calculation import calculation
from ...core.formulas.formula import formula
from ...core.formulas.notation import MPa, kN, m, minimum
from ...core.plans.plan import Plan
from ...core.values.inputs import Choice, Input, group
from ...core.values.kinds import Density, Force, Length, LineLoad, Ratio, Stress
from ...core.values.units import registry
from .. import stock, usual
from . import conditions, drawings
from .data import CONNECTORS, CONNECTORS_SOURCE, DIRECTIONS, FORCE, LIGHTWEIGHT, declaration_inputs
from .from_tests import SCALED, declaration

BASES = {"cautious": "Cautious", "printed": "As printed", "tests": "From the tests"}
MEANINGS = {
    "Q_x": "Characteristic capacity in shear along the wall",
    "Q_y": "Characteristic capacity in shear across the wall",
    "T_z": "Characteristic capacity in tension",
}
CHECKS = {"Q_x": "Shear along the wall", "Q_y": "Shear across the wall", "T_z": "Tension"}
PRINTED = "Value that the note declares"
DERIVED = "Value that the note's rule gives from its tests"
ABOVE = "A value from the tests is above what the note declares, and has no declaration behind it."
NOT_DECLARED = "Not declared."

# Where the printed formula is not the lowest reading of the note.
DOUBTS = {
    ("smooth_joint", "Q_x"): "The printed 60 kN/m lacks the factor 0.8 that the note applies to its other tests.",
    ("smooth_corner", "Q_y"): "The printed 9.2 kN is 24 % above what the note's rule gives from its tests, "
    "probably because the factor 0.8 is left out.",
    (
        "dowel",
        "Q_x",
    ): "The note prints this formula with a root, but its table and its coefficient follow a straight line.",
    ("dowel", "Q_y"): "The note's table has less than its formula: 2.1 kN for 2.5 kN at 10 MPa.",
}
SLIGHTLY_HIGH = {("bolt_m12", "Q_x"), ("tie_120", "Q_x")}


@formula("3.2", "The lower of the two")
def lower(first: Force, second: Force) -> Force:
    return minimum(first, second)


@formula("3.2", "The lower of the two")
def lower_per_metre(first: LineLoad, second: LineLoad) -> LineLoad:
    return minimum(first, second)


@formula("3.2.7", "The line through the two values of the note's table")
def by_table(f_ck: Stress) -> Force:
    return 2.1 * kN + (3.1 * kN - 2.1 * kN) * ((f_ck - 10 * MPa) / (5 * MPa))


@formula("Chapter 7", "The same per metre of the tested joint")
def per_metre(C: Force) -> LineLoad:
    return C / (2.2 * m)


@formula("Chapter 4", "Design capacity")
def design(Q: Force, gamma_F: Ratio) -> Force:
    return Q / gamma_F


@formula("Chapter 4", "Design capacity")
def design_per_metre(Q: LineLoad, gamma_F: Ratio) -> LineLoad:
    return Q / gamma_F


@calculation(
    "bih.connector",
    "Connector between lightweight-concrete walls",
    source=CONNECTORS_SOURCE,
    inputs=[
        *group(
            "Connector",
            Choice("connector", {name: c.label for name, c in CONNECTORS.items()}, "Kind of connector"),
            Input("f_ck", Stress, "Characteristic strength of the element's concrete", usual=LIGHTWEIGHT),
            Choice("basis", BASES, "Which reading of the note to use", default="cautious", role="basis"),
        ),
        *group(
            "Loads",
            Input(
                "Q_x_Ed",
                Force,
                "Design shear along the wall",
                optional=True,
                at_least=0,
                signed=True,
                usual=FORCE,
                role="load",
            ),
            Input(
                "Q_y_Ed",
                Force,
                "Design shear across the wall",
                optional=True,
                at_least=0,
                signed=True,
                usual=FORCE,
                role="load",
            ),
            Input("T_z_Ed", Force, "Design tension", optional=True, at_least=0, usual=FORCE, role="load"),
            Input(
                "v_Ed",
                LineLoad,
                "Design shear along a smooth cast joint",
                optional=True,
                at_least=0,
                signed=True,
                usual=usual.LINE_LOAD,
                role="load",
            ),
            Input(
                "gamma_F",
                Ratio,
                "Partial factor for the connector",
                optional=True,
                at_least=1,
                usual=usual.GAMMA_CONCRETE,
                role="basis",
            ),
        ),
        *group(
            "Conditions",
            Input(
                "c_edge",
                Length,
                "Distance from the connector's centre to the nearest edge",
                optional=True,
                usual=(10, 6000),
            ),
            Input("cover", Length, "Concrete cover", optional=True, at_least=0, usual=usual.COVER),
            Input("spacing", Length, "Distance between the connectors", optional=True, usual=usual.SPACING),
            Input(
                "embedment",
                Length,
                "Embedment of the screw or dowel, or of a bolt or tie",
                optional=True,
                usual=usual.EMBEDMENT,
            ),
            Input("density", Density, "Mean dry density of the concrete", optional=True, usual=(400, 2800)),
            Input("f_ck_mortar", Stress, "Characteristic strength of the mortar", optional=True, usual=(1, 150)),
        ),
    ],
    examples={name: {"connector": name, "f_ck": "15 MPa"} for name in CONNECTORS},
    drawing=drawings.directions,
)
def connector(plan: Plan) -> None:
    name = plan.choice("connector")
    basis = plan.choice("basis")
    plan.subtitle = "BIH note, 2008"
    plan.results(*DIRECTIONS)
    conditions.check(plan, name)
    plan.may_change("f_ck", stock.LIGHTWEIGHT)
    plan.may_change("f_ck_mortar", (8, 10, 15, 20))
    plan.may_change("spacing", range(300, 1150, 50))
    for condition in ("c_edge", "cover", "embedment"):
        plan.may_change(condition, range(35, 155, 5))
    if not name.endswith(("_corner", "_joint")):  # A remedy does not exchange one kind of joint for another.
        plan.may_change("connector", [other for other in CONNECTORS if not other.endswith(("_corner", "_joint"))])
    loads = {direction: f"{direction}_Ed" for direction in DIRECTIONS}
    if name == "smooth_joint":
        loads["Q_x"] = "v_Ed"
    if plan.given("Q_x_Ed") and name == "smooth_joint":
        plan.refuse("Q_x_Ed", "Q_x_Ed >= 0 * kN", "the smooth joint is declared per metre; give v_Ed.")
    if plan.given("v_Ed") and name != "smooth_joint":
        plan.refuse("v_Ed", "v_Ed >= 0 * kN / m", "only the smooth joint is declared per metre; give Q_x_Ed.")

    for direction, load in loads.items():
        plan.heading(CHECKS[direction])
        if direction not in CONNECTORS[name].declared:
            plan.lacks(direction, Force, MEANINGS[direction], NOT_DECLARED)
            plan.note(NOT_DECLARED)
            if plan.given(load):
                with plan.when(f"{load} > 0 * kN"):
                    failure = "The note declares no capacity in a direction that is loaded."
                    plan.fail(CHECKS[direction], CONNECTORS[name].section, failure)
            continue
        if name == "smooth_joint":
            _smooth_joint(plan, name, direction, basis)
        else:
            _capacity(plan, name, direction, basis)
        if plan.given(load) or plan.given("gamma_F"):
            plan.step(design_per_metre if load == "v_Ed" else design, f"{direction}_d", Q=direction)
        if plan.given(load):
            failure = "The load exceeds the design capacity."
            plan.check(CHECKS[direction], f"{load} <= {direction}_d", "Chapter 4", failure)
    if not any(map(plan.given, loads.values())):
        along = "The load. Give `v_Ed` and `gamma_F`."
        text = along if name == "smooth_joint" else "The loads. Give `Q_x_Ed`, `Q_y_Ed` or `T_z_Ed`, and `gamma_F`."
        plan.not_checked(loads["Q_x"], text)
    acting = [f"{load} > 0 * {'kN / m' if load == 'v_Ed' else 'kN'}" for load in loads.values() if plan.given(load)]
    if pairs := [f"({one} and {other})" for one, other in combinations(acting, 2)]:
        text = "Each direction is checked alone. The note has no rule and no tests for loads that act together."
        plan.warn(" or ".join(pairs), text, untested=True)


@cache
def derived(name: str, direction: str) -> float:
    """What the note's own rule gives from its tests, in kN at 20 MPa."""
    if (name, direction) == ("tie_100", "Q_y"):
        name = "tie_120"  # The note takes the weaker of the two series for both walls.
    sheet = declaration(**declaration_inputs(name, direction))
    return sheet.values.get("C", sheet.values["Q_k"]) / 1000


def _capacity(plan: Plan, name: str, direction: str, basis: str) -> None:
    printed, scaling = CONNECTORS[name].declared[direction]
    section = CONNECTORS[name].section
    doubt = DOUBTS.get((name, direction), "")
    axis = direction[-1]
    both = bool(doubt) and basis == "cautious"

    def value(result: str, scaling: str, from_tests: bool) -> None:
        C = f"C_{axis}_tests" if from_tests else f"C_{axis}"
        if C not in plan.steps:
            number = registry.Quantity(derived(name, direction) if from_tests else printed, "kN")
            plan.constant(C, Force, number, "Chapter 7" if from_tests else section, DERIVED if from_tests else PRINTED)
        plan.step(SCALED[scaling], result, meaning=MEANINGS[direction], reference=section, C=C)

    if both:
        value(f"{direction}_printed", scaling, from_tests=False)
        if (name, direction) == ("dowel", "Q_x"):
            other = "Q_x_linear"
            value(other, "linear", from_tests=False)
        elif (name, direction) == ("dowel", "Q_y"):
            other = "Q_y_table"
            plan.step(by_table, other)
        else:
            other = f"{direction}_tests"
            value(other, scaling, from_tests=True)
        plan.note(doubt)
        plan.step(lower, direction, meaning=MEANINGS[direction], first=f"{direction}_printed", second=other)
    else:
        value(direction, scaling, from_tests=basis == "tests")
    _warn_of_doubt(plan, doubt, basis)
    if basis == "tests" and derived(name, direction) > printed + 0.1:  # That is more than the printed rounding.
        plan.doubt("", ABOVE, about="basis")
    if basis == "tests" and (name, direction) == ("dowel", "Q_x"):
        plan.warn("", "The strength in the tests of `Q_x` is not stated. The note estimates 30 MPa.", about="basis")
    if (name, direction) in SLIGHTLY_HIGH and basis != "tests":
        plan.note("The printed value is 1–2 % above what the tests give with our inferred cover factor.")
    if basis == "tests" and "cover" in CONNECTORS[name].least:
        plan.note("The value includes a cover factor that is our inference.")
    if (name, direction) == ("tie_100", "Q_x"):
        text = "`Q_x` was tested at 12 MPa only, and a straight line is not cautious above that."
        plan.warn("f_ck > 12 * MPa", text, about="f_ck")


def _smooth_joint(plan: Plan, name: str, direction: str, basis: str) -> None:
    both = basis == "cautious"
    meaning = MEANINGS[direction]
    if basis != "tests":
        printed = f"{CONNECTORS[name].declared[direction][0]} kN/m"
        plan.constant("Q_x_printed" if both else "Q_x", LineLoad, printed, "3.2.4", PRINTED if both else meaning)
    if basis != "printed":
        plan.constant("C_x_tests", Force, registry.Quantity(derived(name, direction), "kN"), "Chapter 7", DERIVED)
        plan.step(per_metre, "Q_x_tests" if both else "Q_x", meaning="" if both else meaning, C="C_x_tests")
    if both:
        plan.note(DOUBTS[name, direction])
        plan.step(lower_per_metre, "Q_x", meaning=meaning, first="Q_x_printed", second="Q_x_tests")
    _warn_of_doubt(plan, DOUBTS[name, direction], basis)
    plan.warn(
        "", "The note calls this capacity `Q_y`, but its tests load the joint along the wall, so it is `Q_x` here."
    )


def _warn_of_doubt(plan: Plan, doubt: str, basis: str) -> None:
    if doubt and basis != "tests":
        plan.warn("", doubt, about="basis")
    if doubt and basis == "cautious":
        plan.assume("Where the note can be read in two ways, the lower capacity is used.")
