"""bulletin.anchorage: a loop with an end block, anchored in the element. Chapter 5."""

from ...core.cases.calculation import calculation
from ...core.formulas.formula import formula
from ...core.formulas.notation import minimum, where
from ...core.plans.plan import Plan
from ...core.values.inputs import Input, group
from ...core.values.kinds import Area, Count, Force, Length, Ratio, Stress
from .. import end_block, stock, usual
from . import drawings, validity
from .source import BOXES, BULLETIN


@formula("(24)", "Least distance between loops", branches=BOXES)
def a_wire(n_wire: Count, L_box: Length, a: Length) -> Length:
    return where(n_wire == 1, L_box + a, minimum(L_box, a))


@formula("(24)", "Distance to the nearest face, for a wire in the middle of the wall")
def c(t: Length) -> Length:
    return t / 2


@formula("(24)", "Useful area")
def A(a_wire: Length, c: Length) -> Area:
    return a_wire * 2 * c


@formula("(21)", "Design anchorage capacity of a loop", modes=("Splitting", "Local failure"))
def F_anchor(c_split: Ratio, c_local: Ratio, f_cd: Stress, A_0: Area) -> Force:
    return minimum(c_split * f_cd * A_0, c_local * f_cd * A_0)


F_CK = Input("f_ck_element", Stress, "Characteristic strength of the element's concrete", usual=usual.CONCRETE)
# Chapter 5 gives no factors for the element, so these have no defaults.
GAMMA_C = Input(
    "gamma_c",
    Ratio,
    "Partial factor for the element in compression",
    at_least=1,
    usual=usual.GAMMA_CONCRETE,
    role="basis",
)
GAMMA_CT = Input(
    "gamma_ct", Ratio, "Partial factor for the element in tension", at_least=1, usual=usual.GAMMA_CONCRETE, role="basis"
)
D_F = Input("d_f", Length, "Diameter of the end block", usual=usual.END_BLOCK)
L_W = Input("L_w", Length, "Embedment from the element's edge to the end block", usual=usual.EMBEDMENT)
C = Input("c", Length, "Distance from the end block's centre to the nearest face", optional=True, usual=usual.COVER)


@calculation(
    "bulletin.anchorage",
    "Anchorage of a wire loop with an end block",
    source=BULLETIN,
    inputs=[
        *group(
            "Element",
            Input("t", Length, "Thickness of the wall", usual=usual.WALL),
            *(F_CK, GAMMA_C, GAMMA_CT),
        ),
        *group(
            "Wire box",
            *(D_F, L_W),
            Input("n_wire", Count, "Loops in a box, 1 or 2", optional=True, at_least=1, at_most=2, usual=(1, 2)),
            Input("L_box", Length, "Height of the box's opening", optional=True, usual=usual.BOX_HEIGHT),
            Input("a", Length, "Clear spacing of the boxes", optional=True, usual=usual.SPACING),
            Input(
                "a_wire",
                Length,
                "Least distance between loops, in place of (24)",
                optional=True,
                usual=usual.SPACING,
                unsafe="above",
            ),
            C,
        ),
        *group(
            "Forces from the joint",
            Input("F_wire_d", Force, "Design force in a loop", optional=True, usual=usual.LOOP_FORCE, role="load"),
            Input(
                "F_wire_max",
                Force,
                "Largest force that the mortar can put on a loop",
                optional=True,
                usual=usual.LOOP_FORCE,
                role="load",
            ),
        ),
    ],
    examples={
        "r-113": {"t": "150 mm", "f_ck_element": "35 MPa", "gamma_c": 1.65, "gamma_ct": 1.65, "d_f": "14 mm"}
        | {"L_w": "162 mm", "n_wire": 1, "L_box": "160 mm", "a": "160 mm"}
    },
    drawing=drawings.anchorage,
)
def anchorage(plan: Plan) -> None:
    plan.subtitle = "BEF Bulletin No 2"
    plan.may_change("t", stock.WALLS)
    plan.may_change("a", range(120, 820, 20))
    plan.depends("a_wire", on=["n_wire"], safe_above=["L_box", "a"])
    plan.results("F_anchor", "c_local", "c_split")
    plan.heading("Anchorage capacity")
    capacity(plan)
    specify(plan)
    _warn_outside_tests(plan)
    plan.governed_by("F_anchor")
    plan.not_checked("F_wire_d", "Prerequisite 3: the force in the loop. Give `F_wire_d`, or use bulletin.wall.")
    if plan.given("F_wire_d"):
        validity.check_anchorage(plan)
    if plan.given("F_wire_max"):
        validity.warn_of_weak_anchorage(plan)
    if plan.given("F_wire_d") and plan.given("F_wire_max"):
        text = "The largest force on a loop, {F_wire_max}, is below its design force, {F_wire_d}."
        plan.doubt("F_wire_max < F_wire_d", text, about="F_wire_max")


def _warn_outside_tests(plan: Plan) -> None:
    plan.tested("a", "120 mm", "800 mm", "Appendix A")
    plan.tested("L_box", "160 mm", "220 mm", "Appendix A")
    if not plan.given("a_wire"):
        return
    # (24) gives these distances for the boxes and spacings of Appendix A.
    if plan.given("n_wire"):
        with plan.when("n_wire == 1"):
            plan.tested("a_wire", "280 mm", "1020 mm", "Appendix A")
        with plan.when("n_wire == 2"):
            plan.tested("a_wire", "120 mm", "220 mm", "Appendix A")
    else:
        plan.tested("a_wire", "120 mm", "1020 mm", "Appendix A")
    if plan.given("a") and "a_wire_ref" not in plan.steps:
        apart = "With boxes {a} apart, (24) gives no loops as far apart as `a_wire` = {a_wire}."
        plan.doubt("a_wire > a + 220 * mm", apart, about="a_wire")


def capacity(plan: Plan, f_cd: str = "f_cd", gamma_c: str = "gamma_c", a: str = "a") -> None:
    """The steps of chapter 5. The keywords rename what a wall already has for its mortar and its boxes."""
    plan.refuse("d_f", "d_f > t", "the end block, {d_f}, is wider than the wall is thick, t = {t}.")
    if plan.given("c"):
        plan.refuse("c", "2 * c > t", "{c} is more than half of t = {t}, so the other face is nearer.")
        plan.refuse("c", "2 * c < d_f", "at {c} from the face, an end block of {d_f} sticks out of the wall.")
    plan.may_change("f_ck_element", stock.CONCRETE)
    plan.ignore("L_w", why="The end block lies so deep that the factor for splitting is at its upper limit.")
    plan.step(end_block.f_cd, f_cd, reference="(22)", f_ck="f_ck_element", gamma_c=gamma_c)
    plan.step(end_block.f_ctd, f_ck="f_ck_element", gamma_c="gamma_ct")
    plan.step(end_block.A_0)
    plan.step(a_wire, a=a)
    plan.step(c)
    plan.step(A)
    crowded = "The loops are {a_wire} apart, less than the end block's diameter."
    plan.require("The end blocks have room", "d_f <= a_wire", "(24)", crowded, voids=["F_anchor"], stop=True)
    plan.step(end_block.u)
    plan.step(end_block.c_local, f_cd=f_cd)
    plan.step(end_block.c_split, f_cd=f_cd)
    plan.step(F_anchor, f_cd=f_cd)
    off_centre = (
        "(26) takes the whole thickness, though the wire is off centre. That overstates the capacity in splitting."
    )
    plan.warn("2 * c < t and c_split >= c_local", off_centre, about="c")
    plan.doubt("2 * c < t and c_split < c_local", off_centre, about="c")
    bare = "An end block of {d_f} has less than 10 mm of cover at {c} from the face."
    plan.doubt(f"c < d_f / 2 + {usual.LEAST_COVER} * mm", bare, about="d_f")
    shallow = "An end block only {L_w} deep may pull out a cone, which chapter 5 does not cover. We ask for 8 `d_f`."
    plan.doubt("L_w < 8 * d_f", shallow, about="L_w")
    plan.not_checked("", "The end block's own strength, and its fixing to the wire (chapter 5).", by="The boxes' maker")


def specify(plan: Plan) -> None:
    plan.specify(
        "End blocks of {d_f}, firmly fixed, {L_w} into concrete of at least {f_ck_element} and {c} from its nearest "
        "face. The maker's instructions come first.",
        f_ck_element=("f_ck_element", None),
    )
