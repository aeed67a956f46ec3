"""Chapter 5 within bulletin.wall: the loops' anchorage at the spacing that was found, and the spacing that it needs."""

from dataclasses import replace

from ...core.formulas.formula import formula
from ...core.formulas.notation import maximum, mm, where
from ...core.plans.plan import Plan
from ...core.values.inputs import group
from ...core.values.kinds import Area, Count, Force, Length, Ratio, Stress
from . import element, validity
from .source import BOXES

_SHARED = (element.F_CK, element.D_F, element.L_W, element.C, replace(element.GAMMA_C, name="gamma_c_element"))
INPUTS = group("Element", *(replace(i, optional=True) for i in (*_SHARED, element.GAMMA_CT)))


@formula("(24)", "Clear spacing that counts; for a lone box, its distance from the end")
def a_el(n_box: Count, a: Length, a_end: Length) -> Length:
    return where(n_box > 1, a, a_end)


@formula("(21)", "Strength factor that the wire's force calls for")
def c_req(F_wire_d: Force, f_cd_el: Stress, A_0: Area) -> Ratio:
    return maximum(F_wire_d / (f_cd_el * A_0), 1)


@formula("(22), (25)", "Distance between loops that local failure and splitting call for", rounding="up")
def a_req(
    A_0: Area, c: Length, c_req: Ratio, f_cd_el: Stress, f_ctd: Stress, L_w: Length, t: Length, d_f: Length
) -> Length:
    return maximum(
        A_0 / (2 * c) * (1 + (c_req - 1) * f_cd_el / (25 * f_ctd)) ** 2,
        A_0 / L_w * (1 + (c_req - 1) * f_cd_el / (2.8 * f_ctd)) - t,
        d_f,
    )


@formula("(24)", "Least clear spacing of the boxes", rounding="up", branches=BOXES)
def a_min(n_wire: Count, a_req: Length, L_box: Length) -> Length:
    return where(n_wire == 1, maximum(a_req - L_box, 120 * mm), maximum(a_req, 120 * mm))


def is_given(plan: Plan) -> bool:
    """A given `F_anchor` comes first, as the maker's instructions do."""
    return not plan.given("F_anchor") and any(plan.given(i.name) for i in INPUTS)


def can_compare(plan: Plan) -> bool:
    """Whether enough of the element is given to hold a given `F_anchor` against chapter 5."""
    return all(plan.given(i.name) for i in INPUTS if i.name != "c")


def capacity(plan: Plan) -> None:
    plan.heading("Anchorage in the element")
    plan.step(a_el)
    element.capacity(plan, f_cd="f_cd_el", gamma_c="gamma_c_element", a="a_el")
    if plan.given("c"):
        plan.fits("D / 2 + phi_w <= c", "At {c} from the face, a loop of {D} sticks out of the wall.")
    if plan.given("t_box"):
        plan.fits("t_box < L_w", "An end block at {L_w} would sit inside the box, which is {t_box} deep.")


def check(plan: Plan) -> None:
    capacity(plan)
    validity.check_anchorage(plan, validity.CAPACITIES, load=False)
    validity.warn_of_weak_anchorage(plan)
    plan.results("F_anchor", added=True)
    plan.heading("Largest load")
    for step in (c_req, a_req, a_min):
        plan.step(step)
