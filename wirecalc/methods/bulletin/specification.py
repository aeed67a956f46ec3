"""What goes on the drawing of a wire-loop joint."""

from ...core.plan import Plan

# For one and for two loops in a box.
BOX = (
    "Single boxes, with an opening of {b_box} × {L_box}.",
    "Double boxes, with an opening of {b_box} × {L_box}.",
)
BOXES = (
    "{n_box} single boxes in each element, with an opening of {b_box} × {L_box}.",
    "{n_box} double boxes in each element, with an opening of {b_box} × {L_box}.",
)


def materials_and_loops(plan: Plan) -> None:
    if plan.given("F_break"):
        plan.specify("Loops of {D}, in wire of {phi_w} with a characteristic breaking force of at least {F_break}.")
    else:
        plan.specify("Loops of {D}, in wire of {phi_w} with at least {f_uwk} on its full circle (5 % fractile).")
    plan.specify(
        "In the joint of {b}, the loops overlap by {H_min} to {H_max}, at most {s_max} apart, "
        "and stand at 80° to 100° to the element's edge."
    )
    plan.specify("Mortar of at least {f_ck} (5 % fractile, 150 × 300 mm cylinders), with aggregate of at most 2 mm.")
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
    with plan.when("phi_L > 0 * mm"):
        plan.specify("Lock bar of {phi_L} and {f_yLk} through all loops. A thicker or stronger bar needs a new check.")
        plan.specify("The lock bar runs at least 300 mm past the outer boxes.")
    with plan.when("phi_L == 0 * mm"):
        plan.specify("No lock bar. Adding one needs a new check.")
