"""eurocode.anchorage: the anchorage length of a straight bar in tension."""

from dataclasses import replace

from ...core.cases.calculation import calculation
from ...core.cases.definition import Source
from ...core.plans.plan import Plan
from ...core.values.inputs import Choice, Input, group
from ...core.values.kinds import Area, Length, Ratio, Stress
from .. import usual
from . import bar_stress, bond, danish, drawings, materials
from . import editions as ed

BAR = (
    Input("phi", Length, "Diameter of the bar", at_most=100, usual=usual.BAR),
    Input("sigma_sd", Stress, "Design stress in the bar", usual=(1, 800), role="load"),
    Input("c_d", Length, "Least of the covers and half the clear spacing", usual=(5, 2000)),
    Choice("bond", {"good": "Good", "poor": "Poor"}, "Bond condition", default="good"),
    Input("l_prov", Length, "Anchorage length provided", optional=True, at_least=0, usual=(20, 12_000)),
)
CAPPED = "Strength, cover and confinement count only within the code's limits."
BOND_FACTORS = (
    Input("k_lb", Ratio, "Factor for the design situation", default=50, usual=(20, 100), unsafe="below"),
    Input("n_sigma", Ratio, "Exponent of the stress", default=1.5, usual=(0.5, 3), unsafe="either"),
)
# This is the thesis's bar over the column, along x.
THESIS_BAR = {"f_ck": "35 MPa", "phi": "16 mm", "sigma_sd": "426.85 MPa", "c_d": "35 mm"}

PRESSED = {
    "p": "A pressure of at least {p} acts across the splitting plane, along the whole anchorage.",
    "sigma_ctd": "A pressure of at least {sigma_ctd} acts across the splitting plane, along the whole anchorage.",
}


@calculation(
    "eurocode.anchorage",
    "Anchorage of a straight bar",
    source=Source(ed.CITATION, not_covered=("Bars in compression, bends, hooks, bundles and laps.",)),
    inputs=[
        *group("Bar", ed.EDITION, ed.ANNEX, ed.F_CK, BAR[0], replace(BAR[1], optional=True), *BAR[2:]),
        *group(
            "Confinement, 2004",
            Input(
                "K",
                Ratio,
                "Factor for where the transverse bars lie",
                optional=True,
                at_least=0,
                at_most=0.1,
                usual=(0, 0.1),
            ),
            Input("A_st", Area, "Transverse steel along the anchorage", optional=True, at_least=0, usual=(5, 20_000)),
            Input("A_st_min", Area, "Least transverse steel, 0 in a slab", optional=True, at_least=0, usual=(5, 5000)),
            Choice("welded", {"no": "No", "yes": "Yes"}, "Welded transverse bar", default="no"),
            Input("p", Stress, "Transverse pressure", optional=True, at_least=0, usual=(0, 40), role="load"),
        ),
        *group(
            "Confinement, draft",
            Input(
                "k_conf",
                Ratio,
                "Effectiveness of the confining steel",
                optional=True,
                at_least=0,
                at_most=1,
                usual=(0, 1),
            ),
            Input(
                "rho_conf",
                Ratio,
                "Ratio of confining steel",
                optional=True,
                at_least=0,
                at_most=1,
                usual=(0, 0.1),
                unsafe="above",
            ),
            Input("n_t", Ratio, "Confining legs", optional=True, usual=(0, 100)),
            Input("phi_t", Length, "Diameter of the confining bars", optional=True, usual=usual.BAR),
            Input("s_t", Length, "Spacing of the confining bars", optional=True, usual=(20, 1000)),
            Input("n_b", Ratio, "Anchored bars that they confine", optional=True, usual=(0.5, 200)),
            Input(
                "sigma_ctd",
                Stress,
                "Pressure across the splitting plane",
                optional=True,
                at_least=0,
                usual=(0, 40),
                role="load",
            ),
        ),
        *group(
            "Factors",
            *(ed.F_CTK, ed.GAMMA_C, ed.GAMMA_CT, ed.GAMMA_3, ed.ALPHA_CT, *BOND_FACTORS),
            Input("k_anch", Ratio, "Calibration factor of the research model", default=40, usual=(20, 100)),
            role="basis",
        ),
        *group("Loads, in place of the stress", *bar_stress.INPUTS),
    ],
    examples=ed.examples({"annex": "NO", **THESIS_BAR, "f_ctk_005": "2.2 MPa"}),
    drawing=drawings.anchorage,
)
def anchorage(plan: Plan) -> None:
    edition = ed.begin(plan)
    plan.results("l_bd")
    ed.specify_concrete(plan)
    _ignore_other_editions(plan, edition)
    bar_stress.from_loads(plan, edition)
    if edition == "2004":
        _by_bond_strength(plan)
    else:
        plan.heading("Anchorage length")
        confined = ("k_conf", "rho_conf", "n_t", "sigma_ctd")
        length_at_435(plan, edition, confined=edition == "draft" and any(plan.given(name) for name in confined))
        length_at(plan, edition, "l_b", "sigma_sd")
        plan.step(bond.l_bd, reference="(11.3)" if edition == "2023" else "")
    plan.governed_by("l_bd")
    plan.specify("Ribbed bars of {phi}, anchored over at least {l_bd}.", l_prov=("l_bd", None))
    with plan.when("c_d >= phi"):
        plan.specify("The cover and half the clear spacing are at least {c_d}.", c_d=("c_d", None))
    with plan.when("c_d < phi"):
        text = "Half the clear spacing is at least {c_d}, and the cover is at least one diameter."
        plan.specify(text, c_d=("c_d", None))
    check_length(plan)
    if edition == "draft":
        _table_and_bond_strength(plan)


def _ignore_other_editions(plan: Plan, edition: str) -> None:
    left_out = "This edition is calculated without that confinement, which is on the safe side."
    if edition != "2004":
        plan.ignore("K", "A_st", "A_st_min", "welded", "p", why=left_out)
        plan.ignore("f_ctk_005", why="This edition finds the bond from `f_ck` alone.")
    if edition != "draft":
        plan.ignore("k_conf", "rho_conf", "n_t", "phi_t", "s_t", "n_b", "sigma_ctd", why=left_out)


def check_length(plan: Plan) -> None:
    text = "`sigma_sd` = {sigma_sd} is above the design yield strength of the code's strongest steel."
    plan.warn("sigma_sd > 610 * MPa", text, about="sigma_sd", untested=True)
    plan.may_change("l_prov", range(100, 4050, 50))
    plan.may_change("c_d", range(15, 105, 5))
    tight = "`c_d` = {c_d} is less than the rules for cover and clear spacing allow for a bar of {phi}."
    plan.doubt("2 * c_d < phi or c_d < 10 * mm", tight, about="c_d")
    plan.not_checked("bond", "That the bond conditions are good, which is only our default. Give `bond`.")
    if plan.choice("bond") == "good":
        plan.specify("The bars are cast where the bond conditions are good (2004: figure 8.2).", "bond")
    with plan.when("phi > 32 * mm"):
        plan.not_checked("", "The further rules for bars above 32 mm, such as their transverse steel (2004: 8.8).")
    plan.not_checked("l_prov", "The length that the bar has. Give `l_prov`.")
    if plan.given("l_prov"):
        failure = "The bar needs {l_bd} and has {l_prov}."
        plan.check("Anchorage length", "l_bd <= l_prov", "", failure)


def length_at_435(plan: Plan, edition: str, confined: bool = False) -> None:
    reference = "(11.3)" if edition == "2023" else ""
    plan.constant("k_cp", Ratio, 1 if plan.choice("bond") == "good" else 1.2, reference or "(2.9)", "Factor for bond")
    if confined:
        plan.default("sigma_ctd", "0 MPa")
        if plan.given("sigma_ctd"):
            _rely_on_pressure(plan, "sigma_ctd")
        if plan.given("n_t"):
            plan.step(bond.rho_conf)
        elif not plan.given("k_conf") and not plan.given("rho_conf"):
            plan.default("k_conf", 0)
            plan.default("rho_conf", 0)
    plan.step(bond.c_d_conf if confined else bond.c_d_ef, "c_d_ef", reference=reference)
    plan.ignore("c_d", "f_ck", why=CAPPED)
    plan.step(bond.k_f_draft if edition == "draft" else bond.k_f_2023, "k_f")
    plan.step(bond.k_phi_draft if edition == "draft" else bond.k_phi_2023, "k_phi")
    plan.step(bond.k_c, reference=reference)
    plan.step(bond.l_435, reference=reference)


def _rely_on_pressure(plan: Plan, name: str) -> None:
    """A pressure is a load that helps, so the specification must demand it."""
    with plan.when(f"{name} > 0 * MPa"):
        plan.specify(PRESSED[name])
    plan.doubt(f"{name} > f_ck / 1.5", "This pressure alone would crush concrete of {f_ck}.", about=name)


def length_at(plan: Plan, edition: str, name: str, stress: str, meaning: str = "") -> None:
    plan.step(bond.l_b_draft if edition == "draft" else bond.l_b_2023, name, meaning=meaning, sigma_sd=stress)


def _by_bond_strength(plan: Plan) -> None:
    plan.heading("Bond strength")
    plan.ignore("f_ck", "c_d", "p", why=CAPPED)
    plan.step(bond.f_ck_b)
    materials.tensile(plan, f_ck="f_ck_b")
    plan.constant("eta_1", Ratio, 1 if plan.choice("bond") == "good" else 0.7, "8.4.2(2)", "Factor for bond")
    plan.step(bond.eta_2)
    plan.step(bond.f_bd)

    plan.heading("Anchorage length")
    plan.step(bond.l_b_rqd)
    plan.constant("alpha_1", Ratio, 1, "Table 8.2", "Factor for the bar's shape")
    plan.step(bond.alpha_2)
    if plan.given("K") or plan.given("A_st"):
        plan.step(bond.A_s)
        plan.step(bond.lambda_)
        plan.step(bond.alpha_3)
        plan.ignore("K", why=CAPPED)
        plan.specify("{A_st} of transverse steel along the anchorage, placed as figure 8.4 shows for `K` = {K}.")
    else:
        plan.constant("alpha_3", Ratio, 1, "Table 8.2", "No transverse bars are counted")
    plan.constant("alpha_4", Ratio, 0.7 if plan.choice("welded") == "yes" else 1, "Table 8.2", "Factor for welded bars")
    if plan.choice("welded") == "yes":
        plan.specify(
            "A transverse bar of at least 0.6 diameters is welded on, at least 5 diameters into the anchorage.",
            "welded",
        )
    if danish.applies(plan):
        plan.not_checked("", "The Danish annex's own text on 8.4.4, for which we found no source.")
    if plan.given("p"):
        plan.not_checked("", "That the pressure `p` acts across the splitting plane, along the whole anchorage.")
        _rely_on_pressure(plan, "p")
        plan.step(bond.alpha_5)
    else:
        plan.constant("alpha_5", Ratio, 1, "Table 8.2", "No transverse pressure is counted")
    plan.step(bond.alpha_235)
    plan.step(bond.l_b_min)
    plan.step(bond.l_bd_2004, "l_bd")
    plan.results("l_b_rqd", "f_bd")


def _table_and_bond_strength(plan: Plan) -> None:
    plan.heading("For comparison")
    with plan.when("phi <= 32 * mm and c_d >= 1.5 * phi and sigma_sd <= 435 * MPa"):
        plan.step(bond.n_table)
        plan.step(bond.l_bd_table)
    plan.lacks("l_bd_table", Length, bond.l_bd_table.description, "The table does not cover this bar.")
    plan.step(bond.f_bd_model, "f_bd")
    plan.results("l_bd_table", "f_bd")
