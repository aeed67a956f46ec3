"""eurocode.headed_bar: the stress that a head anchors, and the bond length for the rest."""

from ...core.cases.calculation import calculation
from ...core.cases.definition import Source
from ...core.formulas.formula import formula
from ...core.formulas.notation import MPa, maximum, minimum, mm, pi, sqrt, where
from ...core.plans.plan import Plan
from ...core.values.inputs import Choice, Input, group
from ...core.values.kinds import Area, Length, Ratio, Stress
from .. import usual
from . import bar_stress, bond, drawings, materials, straight_bars
from . import editions as ed


@formula("(1.37)", "Area of the head")
def A_h(a_h: Length, b_h: Length) -> Area:
    return a_h * b_h


@formula("(2.12)", "Diameter of a round head of the same area")
def phi_h(A_h: Area) -> Length:
    return 2 * sqrt(A_h / pi)


@formula("(1.36)", "Effective depth of concrete behind the head")
def a_eff(c_a: Length) -> Length:
    return 2 * c_a


@formula("(1.36)", "Effective depth of concrete behind the head")
def a_eff_in_layers(s_a: Length, c_a: Length) -> Length:
    return minimum(s_a, 2 * c_a)


@formula("(1.36)", "Effective width of concrete behind the head")
def b_eff(s_b: Length, c_b: Length, b_h: Length, a_eff: Length) -> Length:
    return minimum(s_b, 2 * c_b, b_h + a_eff)


@formula("(1.37)", "Factor for the concentrated load")
def k_b(a_eff: Length, b_eff: Length, A_h: Area, A_s: Area) -> Ratio:
    return minimum(sqrt(a_eff * b_eff / (A_h - A_s)), 7)


@formula("(1.37)", "Stress that the head anchors", modes=("Side blow-out", "Crushing under the head"))
def sigma_head_draft(
    f_ck: Stress, gamma_c: Ratio, A_s: Area, a_eff: Length, b_eff: Length, A_h: Area, f_cd: Stress, k_b: Ratio
) -> Stress:
    return minimum(
        sqrt(f_ck * MPa) / (gamma_c * A_s) * (a_eff * b_eff / (1 - sqrt(A_h / (a_eff * b_eff)))),
        (A_h / A_s - 1) * f_cd * k_b,
    )


@formula("11.4.7", "Distance from the bar's axis to the nearest face")
def a_y(c_a: Length, phi: Length) -> Length:
    return c_a + phi / 2


@formula("(11.10)", "Edge distance that counts")
def a_d(a_y: Length, a_x: Length, phi_h: Length) -> Length:
    return where(a_x >= 2 * a_y + 1.2 * phi_h, a_y, 0.5 * a_y + 0.25 * a_x - 0.3 * phi_h)


@formula("(11.9)", "Net area of the head over the bar's")
def k_h(phi_h: Length, phi: Length) -> Ratio:
    return (phi_h / phi) ** 2 - 1


@formula("(11.8)", "Geometric factor of the concrete's share")
def k_g(a_d: Length, phi: Length, phi_h: Length, d_dg: Length) -> Ratio:
    return a_d / phi * (phi_h / phi) ** (5 / 6) * (d_dg / phi) ** (1 / 3)


@formula("(11.8)", "Stress that the head anchors", modes=("Side blow-out", "Crushing under the head"))
def sigma_head_2023(k_h: Ratio, f_cd: Stress, nu_part: Ratio, f_ck: Stress, gamma_c: Ratio, k_g: Ratio) -> Stress:
    return minimum(k_h * f_cd + nu_part * (sqrt(f_ck * MPa) / gamma_c) * k_g, k_h * nu_part * f_cd)


@formula("2.2.3", "Bond length that remains", rounding="up")
def l_bd_draft(l_b: Length, l_b_head: Length) -> Length:
    return maximum(l_b - l_b_head, 0 * mm)


@formula("(11.11)", "Bond length that remains", rounding="up")
def l_bd_2023(l_b: Length, l_b_head: Length) -> Length:
    return maximum(1.1 * (l_b - l_b_head), 0 * mm)


@formula("Our limit", "Least distance to the head", rounding="up")
def l_head(l_bd: Length, phi: Length) -> Length:
    return maximum(l_bd, 8 * phi)


# The thesis has no side face near the bar; c_b is half the width of its strip.
_HEAD = {"a_h": "50 mm", "b_h": "50 mm", "c_a": "35 mm", "c_b": "1950 mm", "s_b": "180 mm", "D_lower": "24 mm"}


@calculation(
    "eurocode.headed_bar",
    "Anchorage of a headed bar",
    source=Source(ed.CITATION, not_covered=("The strength of the head itself, and of its joint to the bar.",)),
    inputs=[
        *group("Bar", ed.LATER_EDITION, ed.F_CK, ed.D_LOWER, *straight_bars.BAR, ed.F_YK),
        *group(
            "Head",
            Input("a_h", Length, "Side of the head towards the nearest face", usual=(10, 400)),
            Input("b_h", Length, "Side of the head along that face", usual=(10, 400)),
            Input("c_a", Length, "Cover of the bar to the nearest face", usual=(5, 2000)),
            Input("c_b", Length, "Cover of the bar to the side face", usual=(5, 30_000)),
            Input("s_b", Length, "Spacing of the bars along the face", usual=usual.SPACING),
            Input("s_a", Length, "Spacing of the layers, if there are several", optional=True, usual=usual.SPACING),
            Choice("cracked", {"yes": "Yes", "no": "No"}, "Cracked concrete at the head", default="yes", role="basis"),
        ),
        *group("Factors", ed.GAMMA_C, ed.GAMMA_S, ed.K_TC, *straight_bars.BOND_FACTORS, role="basis"),
    ],
    examples=ed.examples(straight_bars.THESIS_BAR | _HEAD, ("draft", "2023")),
    drawing=drawings.head,
)
def headed_bar(plan: Plan) -> None:
    edition = ed.begin(plan, annexed=False)
    final = edition == "2023"
    for side, cover in (("a_h", "c_a"), ("b_h", "c_b")):
        plan.refuse(side, f"{side} <= phi", "the head must be wider than the bar, phi = {phi}.")
        plan.refuse(cover, f"2 * {cover} + phi < {side}", "with this cover the head sticks out of the concrete.")
    plan.refuse("c_b", "c_b < c_a", "the side face is nearer than c_a = {c_a}; exchange the a and b inputs.")
    plan.refuse("s_b", "s_b < b_h", "heads of {b_h} overlap at a spacing of {s_b}.")
    if plan.given("s_a"):
        plan.refuse("s_a", "s_a < a_h", "heads of {a_h} overlap at a spacing of {s_a}.")
    plan.refuse("c_d", "c_d > c_a or 2 * c_d > s_b - phi", "{c_d} is more than c_a or half the clear spacing.")
    plan.doubt("c_a < phi", "The cover, `c_a` = {c_a}, is less than the bar's diameter, {phi}.", about="c_a")
    _fit(plan)
    oblong = "The head is more than twice as long as it is wide. The rules are for compact heads."
    plan.warn("a_h > 2 * b_h or b_h > 2 * a_h", oblong, about="b_h", untested=True)
    plan.may_grow(["a_h", "b_h"], range(5, 55, 5))
    plan.may_change("c_a", range(20, 155, 5))
    plan.may_change("s_b", range(100, 625, 25))
    plan.may_change("s_a", range(100, 625, 25))
    plan.results("sigma_head", "l_bd")

    ed.specify_concrete(plan)
    bar_stress.given_stress(plan, edition)

    plan.heading("Head")
    materials.compressive(plan, edition)
    plan.step(A_h, reference="11.4.7" if final else "")
    plan.step(phi_h, reference="11.4.7" if final else "")
    if final:
        _head_2023(plan)
    else:
        _head_draft(plan)
    plan.governed_by("sigma_head")

    plan.heading("Bond for the rest")
    straight_bars.length_at_435(plan, edition)
    straight_bars.length_at(plan, edition, "l_b", "sigma_sd")
    straight_bars.length_at(plan, edition, "l_b_head", "sigma_head", "Length that the head's stress would need")
    plan.step(l_bd_2023 if final else l_bd_draft, "l_bd")
    plan.assume("The two lengths are subtracted without their floor of 10 diameters, which is the cautious reading.")
    with plan.when("sigma_sd <= sigma_head"):
        plan.note("The head alone anchors the bar.")
    with plan.when("sigma_sd > sigma_head"):
        plan.not_checked("", "That the bar is not shear or confining steel, which the head must anchor alone.")
    straight_bars.check_length(plan)
    plan.step(l_head)
    if plan.given("l_prov"):
        shallow = "A head only {l_prov} into the concrete can pull out a cone. We take 8 diameters as the least."
        plan.doubt("l_prov < 8 * phi", shallow, about="l_prov")
    plan.not_checked("", "That the concrete in front of the head can take its force, as a strut or with links.")
    plan.specify("Ribbed bars of {phi}, with the head at least {l_head} into the concrete.", l_prov=("l_head", None))
    plan.specify("Heads of {a_h} × {b_h}, {s_b} apart. The bars' covers are {c_a} and {c_b}.", "c_d")
    if plan.given("s_a"):
        plan.specify("The layers are {s_a} apart.")
    if final:
        plan.specify("The head's thickness is at least a quarter of {phi_h}.")
    if final and plan.choice("cracked") == "no":
        plan.not_checked("", "That the concrete at the head stays uncracked.")


def _fit(plan: Plan) -> None:
    if plan.given("s_a"):
        plan.fits("2 * c_d <= s_a - phi", "`c_d` = {c_d} is more than half the clear spacing of layers {s_a} apart.")
    bare = "A head of {a_h} × {b_h} has less than 10 mm of cover."
    covers = f"2 * {usual.LEAST_COVER} * mm"
    plan.doubt(f"2 * c_a + phi < a_h + {covers} or 2 * c_b + phi < b_h + {covers}", bare, about="c_a")


def _head_draft(plan: Plan) -> None:
    plan.ignore("s_a", "s_b", why="The nearest of the faces and the neighbouring bars limits the concrete.")
    plan.ignore("cracked", why="The draft's formula is the same for cracked and uncracked concrete.")
    plan.step(bond.A_s)
    plan.step(a_eff_in_layers if plan.given("s_a") else a_eff, "a_eff")
    plan.step(b_eff)
    crowded = "The head is as large as the concrete behind it, so (1.37) has no value."
    plan.require("The load can spread", "A_h < a_eff * b_eff", "(1.37)", crowded, voids=["sigma_head"], stop=True)
    rising = "The head fills so much of the concrete that (1.37) rises as the concrete shrinks. Do not rely on it."
    plan.warn("A_h > 4 / 9 * a_eff * b_eff", rising, untested=True)
    plan.step(k_b)
    plan.step(sigma_head_draft, "sigma_head", symbol="sigma'_sd")
    plan.warn(
        "", "(1.37) gives a higher blow-out stress than the thesis's own derivation of it: 23 % higher at 35 MPa."
    )


def _head_2023(plan: Plan) -> None:
    materials.roughness(plan, "2023")
    plan.step(a_y)
    plan.step(a_y, "a_x", meaning="Distance from the bar's axis to the side face", c_a="c_b")
    close = "Heads closer than 4 `a_y` act as a group. Only one source gives that rule, so it is left out."
    plan.require("The heads act singly", "s_b >= 4 * a_y", "(11.10)", close, voids=["sigma_head"], stop=True)
    if plan.given("s_a"):
        plan.require("The layers act singly", "s_a >= 4 * a_y", "(11.10)", close, voids=["sigma_head"], stop=True)
    plan.step(a_d)
    plan.constant("nu_part", Ratio, 8 if plan.choice("cracked") == "yes" else 11, "(11.8)", "Factor for cracking")
    plan.step(k_h)
    plan.step(k_g)
    plan.step(sigma_head_2023, "sigma_head", symbol="sigma'_sd")
