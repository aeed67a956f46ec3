"""What goes on the drawing of a wire-loop joint, and the limits within which it holds."""

from ...core.formulas.formula import formula, lookup
from ...core.formulas.notation import MPa, m, minimum, mm, pi, sqrt
from ...core.plans.plan import Plan
from ...core.values.kinds import Area, Force, Length, Ratio, Stress
from . import loop_force

NO_MORTAR = "No mortar within Table 1 keeps the joint ductile."


@formula("Geometry", "Largest overlap that the joint has room for", rounding="down")
def H_top(H_max: Length, b: Length) -> Length:
    return minimum(H_max, b)


@formula("Geometry", "Largest overlap that the joint has room for, with loops of at most 140 mm", rounding="down")
def H_top_of_stock(H_max: Length, b: Length) -> Length:
    return minimum(H_max, b, 2 * 140 * mm - b)


@formula("Geometry", "Least length that a loop stands out from its box", rounding="up")
def L_loop_min(b: Length, H_min: Length) -> Length:
    return (b + H_min) / 2


@formula("Geometry", "Largest length that a loop stands out from its box", rounding="down")
def L_loop_max(b: Length, H_top: Length) -> Length:
    return (b + H_top) / 2


@formula("(7)", "Highest breaking force that we take for one wire", rounding="down")
def F_break_max(phi_w: Length) -> Force:
    return 1200 * MPa * (pi / 4) * phi_w**2


@formula("(7), Appendix A", "Strongest mortar that keeps the joint ductile and within the tests", rounding="down")
def f_ck_ductile(f_ck_u_limit: Stress) -> Stress:
    return minimum(f_ck_u_limit / (1.25 * 1.15), 80 * MPa)


@formula("(7), Appendix A", "Highest `f_ck_max` that keeps the joint ductile and within the tests", rounding="down")
def f_ck_max_top(f_ck_limit: Stress) -> Stress:
    return minimum(f_ck_limit, 80 * MPa)


@formula("Chapter 3", "Strongest mortar that stays below that as it ages", rounding="down")
def f_ck_young(f_ck_max_top: Stress) -> Stress:
    return f_ck_max_top / 1.15


@formula("(11)", "Strongest mortar for which the given `nu` holds too", rounding="down")
def f_ck_for_nu(f_ck_top: Stress, nu: Ratio, L_box: Length) -> Stress:
    return minimum(f_ck_top, (0.75 / nu * (1 + 1 / sqrt(L_box / m))) ** 2 * MPa)


@formula("Chapter 5", "Strongest mortar that the anchorage allows too", rounding="down")
def f_ck_anchored(f_ck_top: Stress, f_cd_limit: Stress, gamma_c: Ratio) -> Stress:
    return minimum(f_ck_top, gamma_c * f_cd_limit)


@formula("(3)", "Upper long-term strength of the strongest mortar", rounding="down")
def f_ck_u_top(f_ck_top: Stress) -> Stress:
    return 1.25 * 1.15 * f_ck_top


@lookup("(13)", "Design force in a loop with the strongest mortar, found as `F_wire_d` is", rounding="up")
def F_wire_top(f_ck_top: Stress, gamma_c: Ratio, sigma_con_d: Stress, D: Length, phi_w: Length, A_c: Area) -> Force:
    f_c = f_ck_top / gamma_c
    strengths = {"f_c": f_c, "f_cc": loop_force.f_cc.compute(f_c=f_c), "k": loop_force.k.compute(f_c=f_c)}
    return loop_force.F_wire.compute(**strengths, sigma_con=sigma_con_d, D=D, phi_w=phi_w, A_c=A_c)


def joint(plan: Plan) -> None:
    """The lines that one box and a whole wall have in common."""
    plan.heading("Limits for the specification")
    plan.specify(
        "The wall is {t} thick. The joint is {b} wide between opposite boxes, also where they sit in a rebate."
    )
    if plan.given("t_box"):
        plan.specify("The boxes' opening is {b_box} × {L_box}, and {t_box} deep.")
    else:
        opening = "The boxes' opening is {b_box} × {L_box}, and 20 to 25 mm deep as in the tests."
        plan.specify(opening, t_box=("20 mm", "25 mm"))
    _wire(plan)
    _loops(plan)
    is_anchored = plan.given("F_anchor") or "F_anchor" in plan.steps
    _mortar(plan, is_anchored)
    _anchorage(plan, is_anchored)


def lock_bar(plan: Plan, **limits: tuple[str, None]) -> None:
    with plan.when("phi_L > 0 * mm"):
        plan.specify(
            "Lock bar of {phi_L} and {f_yLk}, at least 300 mm past the outer boxes. Any other needs a new check.",
            **limits,
        )
    with plan.when("phi_L == 0 * mm"):
        plan.specify("No lock bar. Adding one needs a new check.", "phi_L", "f_yLk", **limits)


def _wire(plan: Plan) -> None:
    if plan.given("F_break"):
        plan.step(F_break_max)
        plan.specify(
            "Loops of {D}, in wire of {phi_w} with a characteristic breaking force of {F_break} to {F_break_max}.",
            F_break=("F_break", "F_break_max"),
        )
    else:
        plan.specify(
            "Loops of {D}, in wire of {phi_w} with {f_uwk} to 1200 MPa on its full circle (5 % fractile).",
            f_uwk=("f_uwk", "1200 MPa"),
        )


def _loops(plan: Plan) -> None:
    if plan.given("L_loop"):
        plan.step(H_top)
        plan.specify("The loops stand out {L_loop} from the boxes. As built, they overlap by {H_min} to {H_top}.")
    else:
        plan.step(H_top_of_stock, "H_top")
        plan.step(L_loop_min)
        plan.step(L_loop_max)
        limits = {"H": ("H_min", "H_top")} if plan.given("H") else {"L_loop": ("L_loop_min", "L_loop_max")}
        text = "The loops stand out {L_loop_min} to {L_loop_max} from the boxes, and so overlap by {H_min} to {H_top}."
        plan.specify(text, **limits)
    plan.specify(
        "Overlapping loops are at most {s_max} apart, and stand at 80° to 100° to the element's edge.",
        s=("0 mm", "s_max"),
        alpha=("80°", "100°"),
    )


def _mortar(plan: Plan, is_anchored: bool) -> None:
    _strongest_mortar(plan, is_anchored)
    plan.specify(
        "Mortar of at least {f_ck} (5 % fractile at 28 days, 150 × 300 mm cylinders) and at most {f_ck_top}, "
        "with aggregate of at most 2 mm. That goes for summer and winter mortar alike.",
        f_ck=("f_ck", "f_ck_top"),
        d_max=(None, "2 mm"),
    )
    if plan.given("f_ck_u"):
        text = "Its declared long-term strength is at most {f_ck_u_limit} (95 % fractile or maximum)."
        plan.specify(text, f_ck_u=(None, "f_ck_u_limit"))
    elif plan.given("f_ck_max"):
        text = "Its strength is at most {f_ck_max_top} (5 % fractile, growth with age included)."
        plan.specify(text, f_ck_max=(None, "f_ck_max_top"))
    else:
        plan.step(f_ck_u_top, none=NO_MORTAR)
        plan.specify("That upper limit is {f_ck_u_top} as a long-term 95 % fractile.")


def _strongest_mortar(plan: Plan, is_anchored: bool) -> None:
    """Each limit narrows the one before, and the last is `f_ck_top`. With `none`, no verdict waits for them."""
    if plan.given("f_ck_max"):
        plan.step(f_ck_max_top, none=NO_MORTAR)
    limits = [f_ck_young if plan.given("f_ck_max") else f_ck_ductile]
    if plan.given("nu"):
        limits.append(f_ck_for_nu)
    if is_anchored:
        meaning = "Design strength of the mortar at which `F_wire_d` reaches `F_anchor`, by bisection"
        forces = {"F_wire_u": "F_anchor", "sigma_con": "sigma_con_d"}
        plan.step(loop_force.f_ck_u_limit, "f_cd_limit", meaning=meaning, reference="(13)", none=NO_MORTAR, **forces)
        limits.append(f_ck_anchored)
    before: dict[str, str] = {}
    for number, limit in enumerate(limits, 1):
        name = "f_ck_top" if limit is limits[-1] else f"f_ck_top_{number}"
        plan.step(limit, name, none=NO_MORTAR, **before)
        before = {"f_ck_top": name}


def _anchorage(plan: Plan, is_anchored: bool) -> None:
    if not is_anchored:
        plan.step(F_wire_top, none=NO_MORTAR)
        plan.specify(
            "The maker must declare a design anchorage of at least {F_wire_top} for each loop, in this wall and at "
            "this spacing.",
            F_anchor=("F_wire_top", None),
        )
    elif "F_anchor_ref" in plan.steps:
        plan.specify("Each loop is anchored for a design force of {F_anchor}, to the maker's instructions.")
    elif plan.given("F_anchor"):
        text = "Each loop is anchored for a design force of at least {F_anchor}, to the maker's instructions."
        plan.specify(text, F_anchor=("F_anchor", None))
