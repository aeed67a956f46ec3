"""pfeifer.joint, in the order of the report."""

from ...core.cases.calculation import calculation
from ...core.cases.definition import Source
from ...core.plans.plan import Plan
from ...core.values.inputs import Choice, Input, group
from ...core.values.kinds import Area, Count, Force, Length, Ratio, Stress
from .. import end_block, stock, usual
from . import drawings, holding, room, strut, wire

R_113 = Source(
    "M. P. Nielsen, T. Hansen and L. Z. Hansen: Elementsamlinger med Pfeifer-boxe, Beregningseksempler. "
    "BYG·DTU report R-113, 2005.",
    not_covered=(
        "Tension across the joint, and shear at right angles to the wall.",
        "Crack widths and deformations.",
    ),
)
KINDS = {"standard": "Standard joint", "t_a": "T-joint (a)", "t_b": "T-joint (b)", "corner": "Corner joint"}
BENT = ("t_a", "corner")
SPECIFIED = {
    "standard": "A standard joint between walls {t} thick.",
    "t_a": "A T-joint (a) between walls {t} thick. A thicker wall needs a new check too.",
    "t_b": "A T-joint (b) between walls {t} thick.",
    "corner": "A corner joint between walls {t} thick. A thicker wall needs a new check too.",
}

_CHAPTER_2 = {"f_ck_joint": "25 MPa", "f_ck_element": "35 MPa", "t": "150 mm", "a": "100 mm", "h_w": "320 mm"}
_CHAPTER_2 |= {"h": "160 mm", "b": "35 mm", "x_0_max": "20 mm", "L": "212 mm", "B": "60 mm", "d_w": "6 mm"}
_CHAPTER_2 |= {"A_s": "29.8 mm2", "f_yk": "1500 MPa", "d_f": "14 mm", "L_f": "30 mm", "f_yk_lock": "550 MPa"}


@calculation(
    "pfeifer.joint",
    "Joint with Pfeifer boxes: strut model",
    source=R_113,
    inputs=[
        *group(
            "Joint",
            Choice("kind", KINDS, "Kind of joint"),
            Input("f_ck_joint", Stress, "Characteristic strength of the joint's concrete", usual=usual.CONCRETE),
            Input("f_ck_element", Stress, "Characteristic strength of the element's concrete", usual=usual.CONCRETE),
            Input("t", Length, "Thickness of the wall", usual=usual.WALL),
            Input("a", Length, "Width of the joint", usual=(15, 600)),
            Input("h_w", Length, "Distance between the boxes' centres", usual=(100, 3000)),
            Input("f_yk_lock", Stress, "Characteristic yield strength of the lock bar", usual=usual.STEEL),
            Input("phi_L", Length, "Diameter of the lock bar", optional=True, at_least=0, usual=usual.BAR),
            Input(
                "P_Ed",
                Force,
                "Design shear force on one strut",
                optional=True,
                at_least=0,
                signed=True,
                usual=(0.2, 150),
                role="load",
            ),
            Input(
                "V_Ed",
                Force,
                "Design shear force on the whole joint",
                optional=True,
                at_least=0,
                signed=True,
                usual=(1, 10_000),
                role="load",
            ),
            Input("N_box", Count, "Boxes in each element", optional=True, usual=(1, 120)),
            Input("h_joint", Length, "Height of the whole joint", optional=True, usual=(500, 30_000)),
            Input("n", Count, "Levels of boxes that a strut spans", default=1, usual=(1, 10), role="basis"),
        ),
        *group(
            "Wire box",
            Input("h", Length, "Height of the box's opening", usual=usual.BOX_HEIGHT),
            Input("b", Length, "Width of the box's opening", usual=usual.BOX_WIDTH),
            Input("x_0_max", Length, "Depth of the box", usual=usual.BOX_DEPTH),
            Input("L", Length, "Length of the wire from the box's open side", usual=(80, 1000)),
            Input("B", Length, "Diameter of the loop", usual=usual.LOOP),
            Input("d_w", Length, "Diameter of the wire", usual=usual.WIRE),
            Input("A_s", Area, "Steel area of one leg of the wire", usual=(3, 200)),
            Input("f_yk", Stress, "Characteristic 0.2 % proof stress of the wire", usual=(400, 2200)),
            Input("d_f", Length, "Diameter of the wire's end block", usual=usual.END_BLOCK),
            Input("L_f", Length, "Length of the end block", usual=(5, 150)),
            Input("L_loop", Length, "Length that a loop stands out from its box", default="80 mm", usual=(25, 200)),
            Input("R", Length, "Radius of the bend", optional=True, usual=(10, 300)),
        ),
        *group(
            "Factors",
            Input(
                "c_kon",
                Ratio,
                "Concentration factor: 1 at cracking, 2 at peak load",
                2,
                at_least=1,
                at_most=2,
                usual=(1, 2),
            ),
            Input(
                "gamma_c",
                Ratio,
                "Partial factor for concrete",
                default=1.65,
                at_least=1,
                usual=usual.FACTOR,
                unsafe="below",
            ),
            Input(
                "gamma_s",
                Ratio,
                "Partial factor for steel",
                default=1.3,
                at_least=1,
                usual=usual.FACTOR,
                unsafe="below",
            ),
            role="basis",
        ),
    ],
    examples={kind: {"kind": kind} | _CHAPTER_2 | ({"a": "165 mm"} if kind == "t_b" else {}) for kind in KINDS},
    drawing=drawings.strut,
)
def joint(plan: Plan) -> None:
    kind = plan.choice("kind")
    bent = kind in BENT
    plan.subtitle = "DTU report R-113"
    _validity(plan, kind)
    room.in_wall(plan)
    plan.may_change("f_ck_joint", (15, *stock.CONCRETE[2:]))
    plan.may_change("f_ck_element", stock.CONCRETE)
    plan.may_change("t", stock.WALLS)
    plan.may_change("a", range(50, 170, 5))
    plan.may_change("phi_L", stock.BARS)
    if plan.given("h_joint") or not plan.given("N_box"):  # More or wider-spaced boxes must be known to have room.
        plan.may_change("h_w", range(320, 820, 40))
        plan.may_change("N_box", stock.COUNTS)

    plan.heading("Design strengths")
    plan.step(end_block.f_cd, reference="2", meaning="Design strength of the joint's concrete", f_ck="f_ck_joint")
    plan.step(strut.f_cef)
    plan.step(strut.f_yd)
    plan.step(strut.F_loop)
    plan.step(strut.psi)
    if kind == "t_b":
        _both_directions(plan)
    else:
        _one_direction(plan)
    if plan.given("N_box") or plan.given("V_Ed"):
        plan.step(strut.P_joint)
        plan.step(strut.tau_rel)
    if plan.given("P_Ed"):
        plan.check("Shear, ultimate limit state", "P_Ed <= P", "3.1", "The load on one strut, {P_Ed}, exceeds {P}.")
    else:
        plan.not_checked("V_Ed", "The load. Give `V_Ed` and `N_box`, or `P_Ed` for one strut.")
    if plan.given("V_Ed"):
        failure = "The load, {V_Ed}, exceeds the {P_joint} that {N_box} boxes carry."
        plan.check("Shear on the whole joint", "V_Ed <= P_joint", "3.1", failure)
    pull = _hardest_pull(plan) if _pulls_less(plan) else "P_v"
    room.in_height(plan)
    _specify(plan, kind)
    holding.lock_bar(plan, pull)
    room.in_joint(plan, kind)
    holding.end_block_anchorage(plan, pull, bent)
    plan.results("P")
    if "P_joint" in plan.steps:
        plan.results("P_joint")
    plan.results("P_v")
    plan.results(pull, added=pull != "P_v")
    plan.results("P_local", "P_split", "d_lock", "phi_lock")
    if bent:
        holding.bend(plan, pull)
    else:
        plan.lacks("interaction", Ratio, wire.interaction.description, "No wire is bent.")


def _pulls_less(plan: Plan) -> bool:
    """Whether the strut may be another than the one that pulls hardest."""
    return plan.given("c_kon") or (plan.given("n") and plan.choice("kind") != "t_b")


def _hardest_pull(plan: Plan) -> str:
    """Whatever strut carries the load, the plain one can form too, and can reach its peak."""
    plan.heading("Hardest pull on the wire")
    with plan.when("c_kon < 2"):
        plan.note("The capacity is taken below the peak load, but the joint can still pull this hard.")
    plan.constant("c_peak", Ratio, 2, "3.1", "Concentration factor at peak load")
    plan.step(strut.f_cef, "f_cef_peak", c_kon="c_peak")
    plan.step(strut.y_box, "y_peak", h_s="h")
    plan.step(strut.P_v_max)
    _check_wire(plan, "P_v_max", "F_loop", "The concrete fails before the wire", "P")
    return "P_v_max"


def _specify(plan: Plan, kind: str) -> None:
    plan.specify(SPECIFIED[kind], "kind")
    if plan.given("N_box"):
        plan.specify("{N_box} boxes in each element, in a joint at least {h_boxes} high.", h_joint=("h_boxes", None))
    plan.specify("Boxes with a smooth back and an opening of {b} × {h}, {x_0_max} deep, {h_w} between their centres.")
    plan.specify(
        "Loops of {B} that stand out {L_loop}, in wire of {d_w} with {A_s} of at least {f_yk}, {L} long, with end "
        "blocks of {d_f} × {L_f}.",
        f_yk=("f_yk", None),
    )
    plan.specify("A joint of {a}, in concrete of {f_ck_joint} (5 % fractile). Any other needs a new check.")
    plan.specify("Elements of at least {f_ck_element} (5 % fractile).", f_ck_element=("f_ck_element", None))
    if kind in BENT:
        plan.specify("The wire is bent into the middle of the wall, with a radius of {R}.")


def _validity(plan: Plan, kind: str) -> None:
    plan.refuse("b", "b > t", "the box, {b}, is wider than the wall is thick, t = {t}.")
    plan.refuse("B", "B > t", "the loop, {B}, is wider than the wall is thick, t = {t}.")
    plan.refuse("d_w", "d_w >= B", "a wire of {d_w} cannot be bent to a loop of B = {B}.")
    if plan.given("phi_L"):
        plan.refuse("phi_L", "phi_L >= B", "a bar of {phi_L} cannot pass through a loop of B = {B}.")
        plan.refuse("a", "a < phi_L", "a joint of {a} has no room for a lock bar of phi_L = {phi_L}.")
    plan.refuse("d_f", "d_f > t or d_f > h_w", "an end block of {d_f} has no room in t = {t} and h_w = {h_w}.")
    plan.refuse("h_w", "h_w < h", "boxes of h = {h} would overlap at {h_w} between their centres.")
    plan.refuse("L", "L <= x_0_max + L_f", "a wire of {L} does not reach past the box and the end block.")
    solid = "`A_s` = {A_s} is more than a solid wire of {d_w} has, as is R-113's own figure. Check the maker's data."
    plan.warn("1 < A_s / (pi / 4 * d_w**2) <= 1.06", solid, about="A_s")
    both = "`A_s` = {A_s} is more than a solid wire of {d_w} has. Is it the area of both legs?"
    plan.doubt("A_s / (pi / 4 * d_w**2) > 1.06", both, about="A_s")
    plan.warn("", "R-113 is written to DS 411:1999. BEF Bulletin No 2 of 2016 is the later basis for design.")
    plan.warn(
        "h_w < 320 * mm", "`h_w` = {h_w} is below the report's least spacing, 320 mm.", about="h_w", untested=True
    )
    with plan.when("c_kon > 1"):
        near = "R-113 allows `c_kon` above 1 only near its own geometry, which we take as 10 %"
        for name, size in {"a": 165 if kind == "t_b" else 100, "h": 160, "b": 35, "x_0_max": 20}.items():
            plan.tested(name, f"{0.9 * size:g} mm", f"{1.1 * size:g} mm", near)
        plan.tested("t", "135 mm", "1 m", near)  # A thicker wall only confines the strut better.
    plan.tested("f_ck_joint", "15 MPa", "45 MPa", "Table 1")
    plan.assume("The back of the box is smooth, so the compression zone is no wider than the box is deep.")
    if kind != "standard":
        plan.assume("The model carries over from the standard joint, the only one that R-113's tests cover.")


def _one_direction(plan: Plan) -> None:
    plan.heading("Strut")
    loops = "F_loop"
    if plan.given("n") or plan.given("N_box") or plan.given("V_Ed"):
        plan.refuse("n", "n > N_box", "a strut cannot span {n} levels of {N_box}.")
        with plan.when("n > 1"):
            plan.assume("The height and number of struts across several levels are inferred from the report's text.")
        plan.step(strut.S)
        plan.step(strut.F_shared)
        loops = "F_shared"
    plan.step(strut.h_s)
    _strut(plan, "", "h_s", loops)
    plan.governed_by("P_v")
    plan.warn("psi < 0.05 and n == 1", "`psi` = {psi} is below 0.05, so a strut across more levels may carry more.")


def _both_directions(plan: Plan) -> None:
    plan.assume("The steep strut is `h_w` high and the flat one `h`. This is inferred from the report's numbers.")
    plan.heading("Steep strut")
    _strut(plan, "_steep", "h_w", "F_loop")
    plan.heading("Flat strut, with the load reversed")
    _strut(plan, "_flat", "h", "F_loop")
    plan.governed_by("P_v_flat")
    plan.heading("Either direction")
    plan.step(strut.P_either_way, "P")
    plan.step(strut.P_v_either_way, "P_v")
    if plan.given("N_box") or plan.given("V_Ed"):
        plan.refuse("N_box", "N_box < 2", "a T-joint (b) needs at least 2 boxes in each element.")
        plan.constant("n_b", Count, 2, "4.1", "Levels of boxes that a strut spans")
        plan.step(strut.S, n="n_b")


def _strut(plan: Plan, suffix: str, height: str, loops: str) -> None:
    y_box, P_crush, P_v, y_0, x_0, P = (name + suffix for name in ("y_box", "P_crush", "P_v", "y_0", "x_0", "P"))
    plan.step(strut.y_box, y_box, h_s=height)
    plan.step(strut.P_crush, P_crush, y_box=y_box)
    if not _pulls_less(plan):
        title = "The concrete fails before the wire" if suffix != "_flat" else "The same with the load reversed"
        _check_wire(plan, P_crush, loops, title, P)
    plan.step(strut.P_v, P_v, P_crush=P_crush, F_loop=loops)
    plan.step(strut.y_0, y_0, P_v=P_v)
    plan.step(strut.x_0, x_0, y_0=y_0, h_s=height)
    plan.step(strut.P, P, x_0=x_0)
    plan.warn(
        f"{height}**2 < 4 * x_0_max * (x_0_max + a)",
        "The joint, `a` = {a}, is too wide for a full strut, so the capacity is lower than the box allows. "
        "R-113 has no such example.",
        about="a",
        untested=True,
    )


def _check_wire(plan: Plan, pull: str, loops: str, title: str, capacity: str) -> None:
    failure = "Wire rupture governs, so the joint is brittle and the method does not apply."
    plan.check(title, f"{pull} < {loops}", "3.1", failure, voids=[capacity], mode="Wire rupture", load=False)
