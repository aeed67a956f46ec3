"""Where the method holds: the prerequisites of chapter 2 and the tested ranges of Appendix A."""

from ...core.formulas.formula import formula
from ...core.plans.plan import Plan
from ...core.values.kinds import Length
from ..usual import LEAST_COVER

CAPACITIES = ("P_u0", "P_u1", "P_sls")

# Appendix A, by wire diameter. Its mortars end at a mean of 88 MPa, and f_ck is 8 MPa below the mean.
TESTED = {
    6: {
        "f_ck": ("18.3 MPa", "80 MPa"),
        "phi_L": ("0 mm", "16 mm"),
        "f_yLk": ("0 MPa", "618 MPa"),
        "D": ("38 mm", "65 mm"),
        "b_box": ("35 mm", "80 mm"),
        "L_box": ("160 mm", "220 mm"),
        "t_box": ("20 mm", "25 mm"),
    },
    8: {
        "f_ck": ("27 MPa", "80 MPa"),
        "phi_L": ("12 mm", "12 mm"),
        "f_yLk": ("0 MPa", "606 MPa"),
        "D": ("53.5 mm", "53.5 mm"),
        "b_box": ("85 mm", "85 mm"),
        "L_box": ("159 mm", "159 mm"),
        "t_box": ("16 mm", "16 mm"),
    },
}
MEAN_STRENGTHS = "Appendix A, whose mean strengths end at 88 MPa"

SITE = "The site, before grouting"


@formula("(1)", "Least overlap of the loops", rounding="up")
def H_min(D: Length) -> Length:
    return 0.8 * D


@formula("(1)", "Largest overlap of the loops", rounding="down")
def H_max(D: Length) -> Length:
    return 1.2 * D


@formula("Geometry", "Overlap of the loops")
def H(L_loop: Length, b: Length) -> Length:
    return 2 * L_loop - b


@formula("Chapter 2", "Largest gap between overlapping loops", rounding="down")
def s_max(phi_w: Length) -> Length:
    return 3 * phi_w


def refuse_impossible(plan: Plan) -> None:
    plan.refuse("b_box", "b_box > t", "the box, {b_box}, is wider than the wall is thick, t = {t}.")
    plan.refuse("D", "D > t", "the loop, {D}, is wider than the wall is thick, t = {t}.")
    plan.refuse("phi_L", "phi_L >= D", "a bar of {phi_L} cannot pass through a loop of D = {D}.")
    plan.refuse("b", "b < phi_L", "a joint of {b} has no room for a lock bar of phi_L = {phi_L}.")
    plan.refuse("phi_w", "phi_w >= D", "a wire of {phi_w} cannot be bent to a loop of D = {D}.")
    if plan.given("f_ck_max"):
        plan.refuse("f_ck_max", "f_ck_max < f_ck", "{f_ck_max} is below f_ck = {f_ck}.")
        growth = "`f_ck_max` = {f_ck_max} leaves less for growth with age than the Bulletin's 15 % above `f_ck`."
        plan.doubt("f_ck_max < 1.15 * f_ck", growth, about="f_ck_max")
    if plan.given("f_ck_u"):
        plan.refuse("f_ck_u", "f_ck_u < f_ck", "{f_ck_u} is below f_ck = {f_ck}.")
        narrow = "`f_ck_u` = {f_ck_u} is less than 25 % above `f_ck`, which the Bulletin takes for scatter alone."
        plan.doubt("f_ck_u < 1.25 * f_ck", narrow, about="f_ck_u")
    plan.instead("F_break", "f_uwk")
    plan.instead("f_ck_u", "f_ck_max")
    plan.instead("L_loop", "H")


def fit_in_wall(plan: Plan) -> None:
    plan.fits("D + 2 * phi_w <= t", "A loop of {D} in wire of {phi_w} is wider than the wall, {t}.")
    bare = "A loop of {D} in wire of {phi_w} has less than 10 mm of cover in a wall of {t}."
    plan.doubt(f"D + 2 * phi_w <= t < D + 2 * phi_w + 2 * {LEAST_COVER} * mm", bare, about="t")
    bare = "A box of {b_box} leaves less than 10 mm of concrete beside it in a wall of {t}."
    plan.doubt(f"t < b_box + 2 * {LEAST_COVER} * mm", bare, about="t")


def warn_outside_tests(plan: Plan) -> None:
    for wire, ranges in TESTED.items():
        with plan.when(f"phi_w == {wire} * mm"):
            for name, (low, high) in ranges.items():
                plan.tested(name, low, high, MEAN_STRENGTHS if name == "f_ck" else "Appendix A")
            if plan.given("f_ck_max"):
                plan.tested("f_ck_max", *ranges["f_ck"], MEAN_STRENGTHS)
    plan.warn(
        "phi_w == 8 * mm",
        "8 mm wire was tested only as loose loops between shear keys, not in boxes (Appendix A).",
        about="phi_w",
        untested=True,
    )
    plan.warn(
        "phi_w != 6 * mm and phi_w != 8 * mm",
        "`phi_w` = {phi_w} is outside the tests, which used 6 mm and 8 mm wire (Appendix A).",
        about="phi_w",
        untested=True,
    )


def prerequisites(plan: Plan, anchorage: str, lock_bar: str) -> None:
    """Each is checked if its input is given. Number 2 is formula (7), and number 3 is chapter 5."""
    plan.heading("Prerequisites")
    plan.not_checked("d_max", "Prerequisite 1: the mortar's aggregate. Give `d_max`.", by="The mortar's supplier")
    if plan.given("d_max"):
        failure = "The aggregate, {d_max}, is coarser than 2 mm."
        plan.require("Prerequisite 1: aggregate size", "d_max <= 2 * mm", "Chapter 2", failure, voids=CAPACITIES)

    if anchorage:
        plan.not_checked("F_anchor", anchorage, by="The boxes' maker")
    _overlap(plan)

    plan.step(s_max)
    plan.not_checked("s", "Prerequisite 5: the gap between overlapping loops. Give `s`.", by=SITE)
    if plan.given("s"):
        failure = "The loops are {s} apart, and may be at most {s_max} apart."
        plan.require("Prerequisite 5: gap between the loops", "s <= s_max", "Chapter 2", failure, voids=CAPACITIES)

    if lock_bar:
        plan.not_checked("a_end", lock_bar, by=SITE)
    if plan.given("a_end"):
        failure = "The lock bar runs only {a_end} past the outer box, and needs 300 mm."
        title = "Prerequisite 6: anchorage of the lock bar"
        plan.require(title, "a_end >= 300 * mm", "Chapter 2", failure, voids=CAPACITIES)

    plan.not_checked("alpha", "Prerequisite 7: the angle of the straightened wire. Give `alpha`.", by=SITE)
    if plan.given("alpha"):
        failure = "The wire stands at {alpha}, and must stand at 80° to 100°."
        title = "Prerequisite 7: angle of the wire"
        plan.require(title, "80 * deg <= alpha <= 100 * deg", "(2)", failure, voids=CAPACITIES)


def _overlap(plan: Plan) -> None:
    plan.step(H_min)
    plan.step(H_max)
    cramped = "A joint of `b` = {b} has no room for loops that must overlap by at least {H_min}."
    plan.doubt("b < H_min", cramped, about="b")
    if plan.given("L_loop"):
        plan.step(H)
    else:
        apart = "Loops cannot meet across `b` = {b}: makers sell none that stand out more than 140 mm. Give `L_loop`."
        plan.doubt(f"b + {'H' if plan.given('H') else 'H_min'} > 2 * 140 * mm", apart, about="b")
    if plan.given("L_loop") or plan.given("H"):
        failure = "The loops overlap by {H}, and must overlap by {H_min} to {H_max}."
        plan.require("Prerequisite 4: overlap of the loops", "H_min <= H <= H_max", "(1)", failure, voids=CAPACITIES)
        cramped = "Loops that overlap by {H} reach further than across the joint, `b` = {b}."
        plan.doubt("H_min <= b < H", cramped, about="b")
    else:
        plan.not_checked("L_loop", "Prerequisite 4: the overlap of the loops. Give `L_loop` or `H`.", by=SITE)


def check_anchorage(plan: Plan, voids: tuple[str, ...] = (), load: bool = True) -> None:
    # Chapter 5 names no force to anchor. The design force is the least that can be meant.
    failure = "The anchorage holds {F_anchor}, and the loop pulls with {F_wire_d}."
    title = "Prerequisite 3: anchorage of the loops"
    plan.check(title, "F_wire_d <= F_anchor", "Chapter 5", failure, voids=voids, load=load)


def warn_of_weak_anchorage(plan: Plan) -> None:
    plan.warn(
        "F_anchor < F_wire_max",
        "The anchorage, {F_anchor}, is weaker than the largest force that the mortar can put on a loop, "
        "{F_wire_max}. It may fail before the mortar does.",
        about="F_anchor",
    )
