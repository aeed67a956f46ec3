"""Whether the parts of a joint with Pfeifer boxes fit together."""

from ...core.formulas.formula import formula
from ...core.plans.plan import Plan
from ...core.values.kinds import Count, Length
from ..usual import LEAST_COVER


@formula("Geometry", "Height that the boxes take up", rounding="up")
def h_boxes(N_box: Count, h_w: Length, h: Length) -> Length:
    return (N_box - 1) * h_w + h


def in_wall(plan: Plan) -> None:
    plan.typed_by("h", "b", "x_0_max", "L", "B", "d_w", "A_s", "f_yk", "d_f", "L_f", "L_loop")
    plan.fits("B + 2 * d_w <= t", "A loop of {B} in wire of {d_w} is wider than the wall, {t}.")
    covers = f"2 * {LEAST_COVER} * mm"
    bare = "A loop of {B} in wire of {d_w} has less than 10 mm of cover in a wall of {t}."
    plan.doubt(f"B + 2 * d_w <= t < B + 2 * d_w + {covers}", bare, about="t")
    bare = "A box of {b} leaves less than 10 mm of concrete beside it in a wall of {t}."
    plan.doubt(f"t < b + {covers}", bare, about="t")
    plan.doubt(f"t < d_f + {covers}", "An end block of {d_f} has less than 10 mm of cover in a wall of {t}.", about="t")
    plan.doubt("d_f < 2 * d_w", "An end block of {d_f} cannot hold two legs of {d_w}.", about="d_f")
    shallow = "An end block only {L} deep may pull out a cone, which R-113 does not cover. We ask for 8 `d_f`."
    plan.doubt("L < 8 * d_f", shallow, about="L")
    plan.doubt("L_loop < B", "A loop of {B} cannot stand out as little as {L_loop}. Give `L_loop`.", about="L_loop")
    plan.not_checked("", "The end block's own strength, and its fixing to the wire.", by="The boxes' maker")


def in_joint(plan: Plan, kind: str) -> None:
    plan.doubt("a < L_loop", "Loops that stand out {L_loop} have no room in a joint of `a` = {a}.", about="a")
    if kind == "t_b":  # Its boxes do not face each other, and the report's joint has loops of 80 mm across 165 mm.
        apart = "R-113 shows no loops of {L_loop} that meet across as much as `a` = {a}."
        plan.doubt("a > 2 * L_loop + 5 * mm", apart, about="a")
    else:
        apart = "Loops that stand out {L_loop} would not meet round a lock bar across `a` = {a}."
        bar = "phi_L" if plan.given("phi_L") else "phi_lock"
        plan.doubt(f"a + {bar} + 2 * d_w > 2 * L_loop", apart, about="a")


def in_height(plan: Plan) -> None:
    if not plan.given("N_box"):
        return
    plan.step(h_boxes)
    plan.not_checked("h_joint", "That the joint has room for its boxes. Give `h_joint`.")
    if plan.given("h_joint"):
        plan.fits("h_boxes <= h_joint", "{N_box} boxes take up {h_boxes}, and the joint is {h_joint} high.")
