"""eurocode.strengths: design strengths of concrete and steel, also as steps of the other calculations."""

from ...core.cases.calculation import calculation
from ...core.cases.definition import Source
from ...core.formulas.formula import formula
from ...core.formulas.notation import MPa, log, minimum, mm, where
from ...core.plans.plan import Plan
from ...core.values.inputs import Input, group
from ...core.values.kinds import Length, Ratio, Stress
from . import danish
from . import editions as ed

AGGREGATE = "The coarsest aggregate has an upper sieve size of at least {D_lower}."
STEEL = "Ribbed steel of {f_yk}. Any other grade needs a new check."


@formula("(3.15)", "Design compressive strength")
def f_cd_2004(alpha_cc: Ratio, f_ck: Stress, gamma_c: Ratio) -> Stress:
    return alpha_cc * f_ck / gamma_c


@formula("(2.2)", "Factor for the brittleness of strong concrete")
def eta_cc(f_ck: Stress) -> Ratio:
    return minimum((40 * MPa / f_ck) ** (1 / 3), 1)


@formula("(2.2)", "Design compressive strength")
def f_cd(k_tc: Ratio, eta_cc: Ratio, f_ck: Stress, gamma_c: Ratio) -> Stress:
    return k_tc * eta_cc * (f_ck / gamma_c)


@formula("Table 3.1", "Mean compressive strength")
def f_cm(f_ck: Stress) -> Stress:
    return f_ck + 8 * MPa


@formula("Table 3.1", "Mean tensile strength")
def f_ctm(f_ck: Stress) -> Stress:
    return where(
        f_ck <= 50 * MPa, 0.3 * (f_ck / MPa) ** (2 / 3) * MPa, 2.12 * log(1 + (f_ck + 8 * MPa) / (10 * MPa)) * MPa
    )


@formula("Table 3.1", "Characteristic tensile strength")
def f_ctk_005(f_ctm: Stress) -> Stress:
    return 0.7 * f_ctm


@formula("(3.16)", "Design tensile strength")
def f_ctd(alpha_ct: Ratio, f_ctk_005: Stress, gamma_c: Ratio) -> Stress:
    return alpha_ct * f_ctk_005 / gamma_c


@formula("3.2.7", "Design yield strength")
def f_yd(f_yk: Stress, gamma_s: Ratio) -> Stress:
    return f_yk / gamma_s


@formula("2.3.2", "Roughness of the crack")
def d_dg_draft(D_lower: Length) -> Length:
    return minimum(16 * mm + D_lower, 40 * mm)


@formula("8.2.1(4)", "Roughness of the crack")
def d_dg_2023(D_lower: Length, f_ck: Stress) -> Length:
    return where(
        f_ck <= 60 * MPa,
        minimum(16 * mm + D_lower, 40 * mm),
        minimum(16 * mm + D_lower * (60 * MPa / f_ck) ** 2, 40 * mm),
    )


def compressive(plan: Plan, edition: str) -> None:
    if edition == "2004":
        plan.default("alpha_cc", ed.ANNEXES[plan.choice("annex")]["alpha_cc"])
        danish.factor(plan, "gamma_c")
        plan.step(f_cd_2004, "f_cd")
        return
    # 2023 allows 1 only for load that comes after three months; the thesis takes 1.
    plan.default("k_tc", 1.0 if edition == "draft" else 0.85)
    if edition == "2023":
        with plan.when("k_tc > 0.85"):
            plan.specify("`k_tc` = {k_tc}: the design load comes three months after casting at the earliest.")
    plan.step(eta_cc, reference="(5.4)" if edition == "2023" else "")
    plan.step(f_cd, reference="(5.3)" if edition == "2023" else "")


def tensile(plan: Plan, f_ck: str = "f_ck", factor: str = "alpha_ct", reference: str = "") -> None:
    if factor == "alpha_ct":
        plan.default("alpha_ct", ed.ANNEXES[plan.choice("annex")]["alpha_ct"])
    plan.step(f_ctm, reference=reference, f_ck=f_ck)
    if plan.given("f_ctk_005"):  # The code's table is within 2 % of the formula.
        text = "The given `f_ctk_005` = {f_ctk_005} is more than the code allows here for `f_ck` = {f_ck}."
        plan.doubt("f_ctk_005 > 1.03 * 0.7 * f_ctm", text, about="f_ctk_005")
    plan.depends("f_ctk_005", safe_above=["f_ck"])
    plan.step(f_ctk_005, reference=reference, symbol="f_ctk_0.05")
    own = factor == "alpha_ct" and (danish.applies(plan) or plan.given("gamma_ct"))
    if own:
        plan.source_value("gamma_ct", 1.5)
        danish.factor(plan, "gamma_ct")
    if factor == "alpha_ct" and danish.applies(plan):
        plan.not_checked("alpha_ct", "The Danish annex's `alpha_ct`, for which we found no source. Give `alpha_ct`.")
    plan.step(f_ctd, reference=reference, alpha_ct=factor, gamma_c="gamma_ct" if own else "gamma_c")


def steel(plan: Plan, edition: str) -> None:
    danish.factor(plan, "gamma_s")
    plan.specify(STEEL)
    plan.step(f_yd, reference={"2004": "", "draft": "2.1.2", "2023": "5.2.4"}[edition])
    unusual = "`f_yk` = {f_yk} is outside the code's steel grades: 400–600 MPa in 2004, and 400–700 MPa later."
    strongest = 600 if edition == "2004" else 700
    plan.warn(f"f_yk < 400 * MPa or f_yk > {strongest} * MPa", unusual, about="f_yk", untested=True)
    if not plan.given("f_yk"):
        plan.warn("", "`f_yk` is not given, so {f_yk} is assumed.", about="f_yk")


def roughness(plan: Plan, edition: str) -> None:
    plan.step(d_dg_draft if edition == "draft" else d_dg_2023, "d_dg")
    plan.specify(AGGREGATE, D_lower=("D_lower", None))
    plan.ignore("D_lower", why="Aggregate above 24 mm adds nothing to the crack's roughness.")
    if edition == "2023":
        text = "`D_lower` = {D_lower} is below 8 mm, which one source gives as the code's limit."
        plan.warn("D_lower < 8 * mm", text, about="D_lower", untested=True)


@calculation(
    "eurocode.strengths",
    "Design strengths of concrete and steel",
    source=Source(ed.CITATION, not_covered=("Lightweight concrete, prestressing steel, and accidental situations.",)),
    inputs=[
        *group("Materials", ed.EDITION, ed.ANNEX, ed.F_CK, ed.F_YK, ed.F_CTK),
        *group(
            "Factors",
            *(ed.GAMMA_C, ed.GAMMA_CT, ed.GAMMA_S, ed.GAMMA_3, ed.ALPHA_CC, ed.ALPHA_CT, ed.K_TC),
            Input(
                "k_tt", Ratio, "Factor for sustained tension", default=0.8, at_most=1, usual=(0.4, 1), unsafe="above"
            ),
            role="basis",
        ),
    ],
    examples=ed.examples({"annex": "NO", "f_ck": "35 MPa", "f_yk": "500 MPa", "f_ctk_005": "2.2 MPa"}),
)
def strengths(plan: Plan) -> None:
    edition = ed.begin(plan)
    ed.specify_class(plan)
    plan.results("f_cd", "f_ctd", "f_yd")
    plan.heading("Design strengths")
    plan.step(f_cm, reference="" if edition == "2004" else "Table 5.1")
    compressive(plan, edition)
    if edition == "2004":
        tensile(plan)
    elif edition == "draft":
        tensile(plan, factor="k_tt", reference="1.1.6")
        text = "The thesis gives no tensile strength above 50 MPa, so that of 2004 is used."
        if not plan.given("f_ctk_005"):
            plan.warn("f_ck > 50 * MPa", text, about="f_ck", untested=True)
    else:
        plan.ignore("f_ctk_005", why="Left out: too few sources.")
        plan.lacks("f_ctd", Stress, f_ctd.description, "Left out: too few sources.")
    steel(plan, edition)
