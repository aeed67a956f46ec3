"""bulletin.joint: the capacity of one box, in the order of Appendix B."""

from ...core.cases.calculation import calculation
from ...core.plans.plan import Plan
from ...core.values.inputs import Input, group
from ...core.values.kinds import Angle, Count, Force, Length, Ratio, Stress
from .. import end_block, stock, usual
from . import drawings, figures, loop_force, shear, specification, validity
from .source import APPENDIX_B, BULLETIN

INPUTS = [
    *group(
        "Joint",
        Input("t", Length, "Thickness of the wall", usual=usual.WALL),
        Input("b", Length, "Width of the joint between opposite boxes, also in a rebate", usual=(15, 600)),
        Input(
            "f_ck", Stress, "Characteristic strength of the mortar, of cylinders and not prisms", usual=usual.CONCRETE
        ),
        Input(
            "f_ck_max",
            Stress,
            "Highest characteristic mortar strength, growth with age included",
            optional=True,
            usual=usual.CONCRETE,
        ),
        Input(
            "f_ck_u",
            Stress,
            "Declared highest long-term strength of the mortar",
            optional=True,
            usual=(5, 200),
            unsafe="below",
        ),
        Input("phi_L", Length, "Diameter of the lock bar", at_least=0, usual=usual.BAR),
        Input("f_yLk", Stress, "Characteristic yield strength of the lock bar", usual=usual.STEEL),
    ),
    *group(
        "Wire box",
        Input("n_wire", Count, "Loops in a box, 1 or 2", at_least=1, at_most=2, usual=(1, 2)),
        Input("b_box", Length, "Width of the box's opening", usual=usual.BOX_WIDTH),
        Input("L_box", Length, "Height of the box's opening", usual=usual.BOX_HEIGHT),
        Input("t_box", Length, "Depth of the box", optional=True, usual=usual.BOX_DEPTH),
        Input("phi_w", Length, "Diameter of the wire", usual=usual.WIRE),
        Input(
            "f_uwk",
            Stress,
            "Wire's breaking force over its full circle; not the strands' grade",
            optional=True,
            usual=(200, 2500),
        ),
        Input(
            "F_break",
            Force,
            "Characteristic breaking force of one wire, in place of `f_uwk`",
            optional=True,
            usual=(3, 300),
        ),
        Input("D", Length, "Diameter of the loop", usual=usual.LOOP),
        Input("L_loop", Length, "Length that a loop stands out from its box", optional=True, usual=(25, 200)),
    ),
    *group(
        "Prerequisites",
        Input("d_max", Length, "Largest aggregate in the mortar", optional=True, usual=(0.1, 64)),
        Input(
            "F_anchor",
            Force,
            "Design anchorage capacity of a loop",
            optional=True,
            usual=usual.LOOP_FORCE,
            unsafe="above",
        ),
        Input("H", Length, "Overlap of the loops", optional=True, at_least=0, usual=(5, 300)),
        Input("s", Length, "Gap between overlapping loops", optional=True, at_least=0, usual=(0, 300)),
        Input("a_end", Length, "Length of lock bar past the outer box", optional=True, at_least=0, usual=(20, 3000)),
        Input(
            "alpha", Angle, "Angle of the straightened wire", optional=True, at_least=0, at_most=180, usual=(10, 180)
        ),
    ),
    *group(
        "Factors",
        Input(
            "gamma_c",
            Ratio,
            "Partial factor for the mortar",
            default=1.45,
            at_least=1,
            usual=usual.FACTOR,
            unsafe="below",
        ),
        Input(
            "gamma_s",
            Ratio,
            "Partial factor for the lock bar",
            default=1.2,
            at_least=1,
            usual=usual.FACTOR,
            unsafe="below",
        ),
        Input(
            "gamma_sw",
            Ratio,
            "Partial factor for the wire",
            optional=True,
            at_least=1,
            usual=usual.FACTOR,
            unsafe="below",
        ),
        Input(
            "gamma_Rd",
            Ratio,
            "Partial factor for the model",
            default=1.3,
            at_least=1,
            usual=usual.FACTOR,
            unsafe="below",
        ),
        Input("nu", Ratio, "Effectiveness factor, in place of (11)", optional=True, at_most=1, usual=(0.1, 1)),
        role="basis",
    ),
]

# A maker declares the anchorage of one kind of box.
ANCHORED_AS = ("n_wire", "L_box", "phi_w")

BRITTLE = {
    "f_ck": "Wire rupture governs, so the joint is brittle. `f_ck` may be at most {f_ck_limit}.",
    "f_ck_max": "Wire rupture governs, so the joint is brittle. `f_ck_max` may be at most {f_ck_limit}.",
    "f_ck_u": "Wire rupture governs, so the joint is brittle. `f_ck_u` may be at most {f_ck_u_limit}.",
}


@calculation(
    "bulletin.joint",
    "Wire-loop joint: capacity of one box",
    source=BULLETIN,
    inputs=INPUTS,
    examples=APPENDIX_B,
    drawing=drawings.joint,
)
def joint(plan: Plan) -> None:
    anchorage = "Prerequisite 3: the loops' anchorage, by chapter 5. Give `F_anchor`."
    one_box(plan, anchorage, lock_bar="Prerequisite 6: the lock bar's end length. Give `a_end`.")
    plan.not_checked("", "The load, and the boxes' number and spacing. Use bulletin.wall, and give `h` and `v_Ed`.")
    with plan.when("n_wire == 1"):
        plan.specify("Single boxes.", "n_wire")
    with plan.when("n_wire == 2"):
        plan.specify("Double boxes.", "n_wire")
    specification.joint(plan)
    specification.lock_bar(plan, a_end=("300 mm", None))
    plan.depends("F_anchor", on=ANCHORED_AS, safe_above=["t"])
    plan.results("P_Rd", "P_sls", "P_u0", "P_u1", "F_wire_d", "F_wire_max", "F_wire_u")
    mortar_limit(plan)


def mortar_limit(plan: Plan) -> None:
    """The key result that limits the upper strength that the case gives."""
    plan.results("f_ck_u_limit" if plan.given("f_ck_u") else "f_ck_limit")


def one_box(plan: Plan, anchorage: str, lock_bar: str = "") -> None:
    """The texts say what would check prerequisites 3 and 6. Each is empty if the caller sees to it."""
    plan.subtitle = "BEF Bulletin No 2"
    plan.default("gamma_sw", "gamma_s")
    plan.source_value("gamma_sw", 1.2)
    validity.refuse_impossible(plan)
    validity.fit_in_wall(plan)
    validity.warn_outside_tests(plan)
    validity.prerequisites(plan, anchorage, lock_bar)
    _may_change(plan)
    plan.typed_by(*(i.name for i in INPUTS if i.group == "Wire box"))
    plan.depends("H", on=["b"])
    plan.depends("f_ck_u", on=["f_ck"])
    plan.depends("f_ck_max", on=["f_ck"])
    plan.assume(
        "Strengths are those of 150 × 300 mm cylinders. A maker's prism strength must be converted (chapter 2)."
    )
    _wire_rupture(plan)
    _without_diagonal(plan)
    _with_diagonal(plan)

    plan.heading("Capacity of one box")
    plan.step(shear.P_u)
    plan.governed_by("P_u")
    plan.draw("mechanisms", figures.mechanisms)
    plan.step(shear.P_Rd)
    plan.step(shear.P_sls)


def _may_change(plan: Plan) -> None:
    plan.may_choose("Double boxes", {"n_wire": 2, "L_box": "180 mm"})  # These are the boxes of Appendix B.
    plan.may_choose("Single boxes", {"n_wire": 1, "L_box": "160 mm"})
    for name, values in {
        "f_ck": stock.CONCRETE,
        "phi_L": stock.BARS[1:6],
        "t": stock.WALLS,
        "b": range(40, 205, 5 if plan.given("L_loop") else 10),
        "L_loop": range(60, 150, 10),
        "d_max": (1, 2),
        "s": (5, 10, 15),
        "a_end": range(300, 850, 50),
        "alpha": (90,),
    }.items():
        plan.may_change(name, values)


def _wire_rupture(plan: Plan) -> None:
    strength = next((name for name in ("f_ck_u", "f_ck_max") if plan.given(name)), "f_ck")
    by_max = strength == "f_ck_max"
    plan.heading("Wire rupture")
    plan.draw("overlap", figures.overlap)
    plan.step(loop_force.A_c)
    plan.step(loop_force.A_sL)
    plan.step(loop_force.A_sw)
    plan.step(loop_force.f_ck_u_from_max if by_max else loop_force.f_ck_u, "f_ck_u")
    plan.step(loop_force.f_cc, "f_cck_u", reference="Table 1", f_c="f_ck_u")
    extended = "`f_ck_u` = {f_ck_u} is outside the 20–100 MPa of Table 1's lines. The outer line is extended."
    plan.warn("f_ck_u < 20 * MPa or f_ck_u > 100 * MPa", extended, about=strength)
    plan.step(loop_force.f_yLk_u)
    plan.step(loop_force.sigma_con, f_y="f_yLk_u")
    plan.step(loop_force.k, "k_u", f_c="f_ck_u")
    plan.step(loop_force.F_wire, "F_wire_max", f_c="f_ck_u", f_cc="f_cck_u", k="k_u")
    plan.draw("core", figures.core)
    if plan.given("F_break"):
        plan.step(loop_force.f_uwk)
        whole = "`F_break` = {F_break} gives {f_uwk}, above our limit of 1200 MPa. Is it the force of a whole loop?"
        plan.doubt("f_uwk > 1200 * MPa", whole, about="F_break")
    else:
        grade = (
            "`f_uwk` = {f_uwk} is above our limit of 1200 MPa. Is it the strands' grade? "
            "Formula (7) needs the rope's breaking force over its full circle: give `F_break` for one wire."
        )
        plan.doubt("f_uwk > 1200 * MPa", grade, about="f_uwk")
    plan.step(loop_force.F_wire_u)
    # With `none`, the verdict does not wait for the search.
    none = specification.NO_MORTAR
    plan.step(loop_force.f_ck_u_limit, none=none)
    with plan.when("f_ck_u_limit >= 20 * MPa"):
        plan.step(loop_force.f_ck_max_limit if by_max else loop_force.f_ck_limit, "f_ck_limit", none=none)
        extended = "`f_ck_limit` = {f_ck_limit} lies past the end of Table 1's lines, and is found by extending them."
        plan.warn("f_ck_u_limit > 100 * MPa", extended)
    with plan.when("f_ck_u_limit < 20 * MPa"):
        plan.note(none)
    title = "Prerequisite 2: the mortar fails before the wire"
    failure = (BRITTLE[strength], "Wire rupture governs, and no mortar within Table 1 would prevent it.")
    plan.check(
        title, "F_wire_max < F_wire_u", "(7)", failure, voids=validity.CAPACITIES, mode="Wire rupture", load=False
    )


def _without_diagonal(plan: Plan) -> None:
    plan.heading("Mechanism without a diagonal yield line")
    plan.step(end_block.f_cd, meaning="Design strength of the mortar")
    plan.step(loop_force.f_cc, "f_cc_d", reference="Table 2", f_c="f_cd")
    extended = "`f_cd` = {f_cd} is outside the 20–100 MPa of Table 2's lines. The outer line is extended."
    plan.warn("f_cd < 20 * MPa or f_cd > 100 * MPa", extended, about="f_ck")
    plan.step(shear.f_yLd)
    if plan.given("s"):
        plan.step(loop_force.sigma_con_d)
    else:
        plan.step(loop_force.sigma_con, "sigma_con_d", reference="(15)", f_y="f_yLd")
    plan.step(loop_force.k, "k_d", reference="(14)", f_c="f_cd")
    design = {"f_c": "f_cd", "f_cc": "f_cc_d", "k": "k_d", "sigma_con": "sigma_con_d"}
    plan.step(loop_force.F_wire, "F_wire_d", reference="(13)", meaning="Design force in a loop", **design)
    if plan.given("F_anchor"):
        validity.check_anchorage(plan, validity.CAPACITIES, load=False)
        validity.warn_of_weak_anchorage(plan)
    plan.step(shear.A_box)
    plan.step(shear.nu)
    if plan.given("nu"):
        plan.step(shear.nu, "nu_11", meaning="What (11) gives, for comparison")
        plan.warn("nu > nu_11", "The given `nu` = {nu} is above the {nu_11} of (11).", about="nu", untested=True)
    plan.warn("nu > 1", "(11) gives `nu` = {nu}, and an effectiveness factor above 1 has no meaning.", untested=True)
    plan.step(shear.Phi_T)
    plan.step(shear.P_u0)


def _with_diagonal(plan: Plan) -> None:
    plan.heading("Mechanism with a diagonal yield line")
    plan.step(shear.A_d)
    plan.step(shear.Phi_L)
    plan.step(shear.F_w0)
    plan.step(shear.Phi_T, "Phi_T0", reference="(19)", F_wire_d="F_w0")
    for part in (shear.r_d, shear.r_L, shear.r_b, shear.r_lim, shear.p_T, shear.p_L, shear.P_u1):
        plan.step(part)
