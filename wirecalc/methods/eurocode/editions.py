"""The editions, their nationally determined values, and the inputs that the calculations share."""

from ...core.cases.definition import Typed
from ...core.plans.plan import Plan
from ...core.values.inputs import Choice, Input
from ...core.values.kinds import Length, Ratio, Stress
from .. import stock, usual
from . import danish

CITATION = (
    "EN 1992-1-1:2004. The draft as A. R. Johansen gives it in Beregningsregler i Eurokode 2, NTNU, 2020, whose "
    "equation numbers it carries. EN 1992-1-1:2023 from public secondary sources."
)
EDITIONS = {"2004": "EN 1992-1-1:2004", "draft": "Draft of 2020", "2023": "EN 1992-1-1:2023"}

# What the 2004 edition leaves to each country. Later editions have recommended values only.
ANNEXES = {"EN": {"alpha_cc": 1.0, "alpha_ct": 1.0}, "NO": {"alpha_cc": 0.85, "alpha_ct": 0.85}}
ANNEXES["DK"] = ANNEXES["EN"]  # Its own factors are in danish.py.

EDITION = Choice("edition", EDITIONS, "Edition of Eurocode 2", role="basis")
LATER_EDITION = Choice(
    "edition", {name: EDITIONS[name] for name in ("draft", "2023")}, "Edition of Eurocode 2", role="basis"
)
ANNEX = Choice(
    "annex", {"EN": "Recommended values", "NO": "Norway", "DK": "Denmark"}, "National annex", default="EN", role="basis"
)
F_CK = Input("f_ck", Stress, "Characteristic strength of the concrete", at_most=200, usual=usual.CONCRETE)
F_YK = Input("f_yk", Stress, "Characteristic yield strength of the steel", default="500 MPa", usual=usual.STEEL)
D_LOWER = Input(
    "D_lower", Length, "Least upper sieve size of the coarsest aggregate", optional=True, at_least=0, usual=(1, 64)
)
F_CTK = Input(
    "f_ctk_005",
    Stress,
    "Characteristic tensile strength, in place of the formula",
    optional=True,
    usual=(0.5, 6),
    role="basis",
)
GAMMA_C = Input(
    "gamma_c", Ratio, "Partial factor for concrete", default=1.5, at_least=1, usual=usual.FACTOR, unsafe="below"
)
GAMMA_CT = Input(
    "gamma_ct",
    Ratio,
    "Partial factor for concrete in tension, 2004",
    optional=True,
    at_least=1,
    usual=usual.FACTOR,
    unsafe="below",
)
GAMMA_3 = Input(
    "gamma_3", Ratio, "Factor for the extent of checking, Danish annex", default=1.0, usual=(0.9, 1.3), unsafe="below"
)
GAMMA_S = Input(
    "gamma_s", Ratio, "Partial factor for steel", default=1.15, at_least=1, usual=usual.FACTOR, unsafe="below"
)
GAMMA_V = Input(
    "gamma_V", Ratio, "Partial factor for shear", default=1.4, at_least=1, usual=usual.FACTOR, unsafe="below"
)
ALPHA_CC = Input(
    "alpha_cc", Ratio, "Factor for long-term compression", optional=True, at_most=1, usual=(0.5, 1), unsafe="above"
)
ALPHA_CT = Input(
    "alpha_ct", Ratio, "Factor for long-term tension", optional=True, at_most=1, usual=(0.5, 1), unsafe="above"
)
K_TC = Input(
    "k_tc", Ratio, "Factor for sustained load and the time of loading", optional=True, at_most=1, usual=(0.5, 1)
)


def begin(plan: Plan, annexed: bool = True) -> str:
    """Put the edition in the title, say how far it can be trusted, and return it."""
    edition = plan.choice("edition")
    plan.subtitle = EDITIONS[edition]
    plan.ignore("annex")  # The sheet says below where an annex is not applied.
    plan.ignore("D_lower", why="The aggregate does not enter this calculation in this edition.")
    plan.may_change("f_ck", stock.CONCRETE)
    beyond = "`f_ck` = {f_ck} is outside the code's strength classes: 12–90 MPa in 2004, and 12–100 MPa later."
    strongest = 90 if edition == "2004" else 100
    plan.warn(f"f_ck < 12 * MPa or f_ck > {strongest} * MPa", beyond, about="f_ck", untested=True)
    if edition == "draft":
        plan.warn("", "This is a draft from 2020, for comparison only. Do not design to it.", about="edition")
        plan.not_checked("", "The design to an edition that is in force. Give another `edition`.")
    elif edition == "2023":
        text = (
            "The 2023 clauses are taken from public secondary sources, not from the standard's text. Check them there."
        )
        plan.warn("", text, about="edition")
    if annexed:
        danish.begin(plan, edition)
    if edition != "2004" and annexed and plan.given("annex") and plan.choice("annex") != "EN":
        plan.not_checked("", "The national annex: none is known for this edition, so the recommended values are used.")
    return edition


def specify_concrete(plan: Plan) -> None:
    """Above 60 MPa the editions count less of the aggregate and of the strength, so stronger is not always better."""
    with plan.when("f_ck < 60 * MPa"):
        text = "Concrete of at least {f_ck} and at most 60 MPa (5 % fractile, cylinders)."
        plan.specify(text, f_ck=("f_ck", "60 MPa"))
    with plan.when("f_ck >= 60 * MPa"):
        specify_class(plan)


def specify_class(plan: Plan) -> None:
    plan.specify("Concrete of {f_ck} (5 % fractile, cylinders). Any other class needs a new check.")


def examples(inputs: Typed, editions: tuple[str, ...] = tuple(EDITIONS), name: str = "thesis") -> dict[str, Typed]:
    return {f"{name}-{edition}": {"edition": edition, **inputs} for edition in editions}
