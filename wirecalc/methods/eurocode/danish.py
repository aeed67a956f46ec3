"""The Danish annex to the 2004 edition. Its values are second-hand: from programs that cite it, and the Bulletin."""

from ...core.formulas.formula import formula
from ...core.formulas.notation import MPa, maximum, sqrt
from ...core.plans.plan import Plan
from ...core.values.kinds import Ratio, Stress


@formula("DK NA", "Partial factor for concrete in compression, cast in place")
def gamma_c(gamma_3: Ratio) -> Ratio:
    return 1.45 * gamma_3


@formula("DK NA", "Partial factor for concrete in tension, cast in place")
def gamma_ct(gamma_3: Ratio) -> Ratio:
    return 1.70 * gamma_3


@formula("DK NA", "Partial factor for steel")
def gamma_s(gamma_3: Ratio) -> Ratio:
    return 1.20 * gamma_3


@formula("DK NA", "Least shear strength")
def v_min(gamma_c: Ratio, k: Ratio, f_ck: Stress) -> Stress:
    return 0.051 / gamma_c * k ** (3 / 2) * sqrt(f_ck * MPa)


@formula("DK NA", "Strength factor for cracked concrete")
def nu(f_ck: Stress) -> Ratio:
    return maximum(0.7 - f_ck / (200 * MPa), 0.45)


_FACTORS = {factor.name: factor for factor in (gamma_c, gamma_ct, gamma_s)}


def applies(plan: Plan) -> bool:
    return plan.choice("edition") == "2004" and plan.choice("annex") == "DK"


def factor(plan: Plan, name: str) -> None:
    """Put the annex's partial factor in place of the recommended one, before its first use."""
    if applies(plan) and name not in plan.steps:
        plan.step(_FACTORS[name])


def begin(plan: Plan, edition: str) -> None:
    if applies(plan):
        plan.assume("The Danish values are taken from programs that cite DK NA:2024, not from the annex's own text.")
        return
    if plan.given("annex") and plan.choice("annex") == "DK":
        later = "The Danish annex is known for 2004 only, and the recommended factors may be on its unsafe side."
        plan.doubt("", later, about="annex")
    elif edition == "2004" and plan.given("gamma_c"):
        hint = "For Denmark, give annex=DK and leave `gamma_c` out: the annex has 1.70 in tension, and 1.20 for steel."
        plan.doubt("gamma_c < 1.5", hint, about="gamma_c")
    if plan.given("gamma_3"):
        plan.doubt("gamma_3 != 1", "`gamma_3` = {gamma_3} is applied only with annex=DK, for 2004.", about="gamma_3")
