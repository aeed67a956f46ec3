"""The checks of what holds the wire. `pull` names the hardest pull that the joint can give."""

from ...core.plans.plan import Plan
from .. import end_block
from . import strut, wire

LOCAL = "Concentration factor for local failure, at most 17"


def lock_bar(plan: Plan, pull: str) -> None:
    plan.heading("Lock bar")
    plan.step(wire.sigma, P_v=pull)
    plan.step(wire.sigma_1)
    plan.step(
        strut.f_yd, "f_yd_lock", reference="3.3", meaning="Design yield strength of the lock bar", f_yk="f_yk_lock"
    )
    plan.step(wire.d_lock, f_yd="f_yd_lock")
    plan.step(wire.phi_lock, none="No standard bar is thick enough.")
    with plan.when("sigma <= f_cd"):
        plan.note("The concrete takes the pressure alone, so the model needs no lock bar.")
    if plan.given("phi_L"):
        thin = "The lock bar must be at least {d_lock}, or the wire cuts into the concrete."
        plan.require("The lock bar is thick enough", "d_lock <= phi_L", "3.3", thin, voids=["P"])
        plan.specify("Lock bar of {phi_L} and at least {f_yk_lock} through all loops.", f_yk_lock=("f_yk_lock", None))
    else:
        with plan.when("d_lock > 0 * mm"):
            text = "Lock bar of {phi_lock} and at least {f_yk_lock} through all loops."
            plan.specify(text, f_yk_lock=("f_yk_lock", None), phi_L=("phi_lock", "phi_lock"))
    with plan.when("d_lock > 32 * mm or d_lock >= B or d_lock > a"):
        failure = "The lock bar would have to be {d_lock}."
        plan.fail("A lock bar can be fitted", "3.3", failure, voids=["P"])


def end_block_anchorage(plan: Plan, pull: str, bent: bool) -> None:
    plan.heading("Anchorage of the end block")
    element = {"f_cd": "f_cd_el", "reference": "3.2"}
    meaning = "Design strength of the element's concrete"
    plan.step(end_block.f_cd, "f_cd_el", reference="2", meaning=meaning, f_ck="f_ck_element")
    plan.step(end_block.f_ctd, reference="3.2", f_ck="f_ck_element")
    plan.step(end_block.A_0, reference="3.2", meaning="Loaded area of the wire's end block")
    plan.step(wire.A)
    plan.step(end_block.c_local, meaning=LOCAL, **element)
    plan.step(end_block.capacity, "P_local", meaning="Anchorage capacity in local failure", c="c_local", **element)
    if bent:
        plan.assume("The wire turns into the middle of the wall. This is inferred from the report's numbers.")
        plan.step(wire.R)
        if plan.given("R"):
            plan.doubt("2 * R < B", "A bend of radius {R} is tighter than the wire's own loop.", about="R")
        plan.step(wire.b_l)
        plan.step(wire.L_ind_bent, "L_ind")
        tight = "A bend of radius {R} does not fit between the box and the middle of the wall."
        plan.require("The bend fits in the wall", "x_0_max + R <= t / 2", "5.1", tight, voids=["P"], stop=True)
        short = "The wire ends in the bend."
        plan.require("The wire reaches past the bend", "L_ind > 0 * mm", "5.1", short, voids=["P"], stop=True)
    else:
        plan.step(wire.L_ind)
    plan.step(end_block.u, reference="3.2", a_wire="h_w")
    plan.step(end_block.c_split, meaning="Concentration factor for splitting, at most 17", L_w="L_ind", **element)
    plan.step(end_block.capacity, "P_split", meaning="Anchorage capacity in splitting", c="c_split", **element)
    plan.step(wire.P_f)
    plan.step(wire.c_used, P_v=pull, **element)
    failure = "The strut pulls harder than the {P_f} that the end block holds."
    plan.check("Anchorage of the end block", f"{pull} <= P_f", "3.2", failure, voids=["P"], load=False)


def bend(plan: Plan, pull: str) -> None:
    plan.heading("Bent wire")
    plan.refuse("d_w", "2 * d_w > t", "two legs of {d_w} have no room in t = {t}.")
    at_bend = {"f_cd": "f_cd_el", "A_0": "A_0_bend", "reference": "5.1"}
    plan.step(wire.k)
    plan.step(wire.A_0_bend)
    plan.step(wire.A, "A_bend", reference="5.1", h_w="k")
    plan.step(end_block.c_local, "c_bend", meaning=LOCAL, A="A_bend", **at_bend)
    plan.step(end_block.capacity, "P_bend", c="c_bend", **at_bend)
    plan.step(wire.P_b)
    plan.step(wire.c_used_bend, P_v=pull, **at_bend)
    plan.step(wire.interaction, P_v=pull)
    failure = "The element splits at the bend before the joint crushes."
    plan.check("End block and bend together", "interaction <= 1", "5.1", failure, voids=["P"], load=False)
    plan.results("interaction")
