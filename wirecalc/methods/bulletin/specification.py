"""What goes on the drawing of a wire-loop joint."""

from ...core.plans.plan import Plan


def materials_and_loops(plan: Plan) -> None:
    if plan.given("t_box"):
        plan.specify("The boxes' opening is {b_box} × {L_box}, and {t_box} deep.")
    else:
        plan.specify("The boxes' opening is {b_box} × {L_box}, and 20 to 25 mm deep as in the tests.")
    if plan.given("F_anchor"):
        plan.specify("Each loop is anchored for a design force of at least {F_anchor}, to the maker's instructions.")
    if plan.given("F_break"):
        plan.specify("Loops of {D}, in wire of {phi_w} with a characteristic breaking force of at least {F_break}.")
    else:
        plan.specify("Loops of {D}, in wire of {phi_w} with at least {f_uwk} on its full circle (5 % fractile).")
    plan.specify(
        "In the joint of {b}, the loops overlap by {H_min} to {H_max}, at most {s_max} apart, "
        "and stand at 80° to 100° to the element's edge."
    )
    plan.specify("Mortar of at least {f_ck} (5 % fractile, 150 × 300 mm cylinders), with aggregate of at most 2 mm.")
    with plan.when("f_ck_limit <= 88.3 * MPa"):
        _strongest_mortar(plan)
    with plan.when("f_ck_limit > 88.3 * MPa"):
        if plan.given("f_ck_max"):
            plan.specify("Mortar of at most 88.3 MPa (5 % fractile, growth with age included), where the tests end.")
        else:
            plan.specify("Mortar of at most 88.3 MPa (5 % fractile), where the tests end.")
    with plan.when("phi_L > 0 * mm"):
        plan.specify(
            "Lock bar of {phi_L} and {f_yLk}, at least 300 mm past the outer boxes. "
            "A thicker or stronger one needs a new check."
        )
    with plan.when("phi_L == 0 * mm"):
        plan.specify("No lock bar. Adding one needs a new check.")


def _strongest_mortar(plan: Plan) -> None:
    if plan.given("f_ck_u"):
        plan.specify("Mortar with a declared long-term strength of at most {f_ck_u_limit} (95 % fractile or maximum).")
    elif plan.given("f_ck_max"):
        plan.specify(
            "Mortar of at most {f_ck_limit} (5 % fractile, growth with age included), "
            "which is {f_ck_u_limit} as a long-term 95 % fractile."
        )
    else:
        plan.specify(
            "Mortar of at most {f_ck_limit} (5 % fractile at 28 days), "
            "which is {f_ck_u_limit} as a long-term 95 % fractile."
        )
