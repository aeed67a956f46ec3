"""bih.joint: shear along a joint that connectors hold together. Chapter 4."""

from ...core.cases.calculation import calculation
from ...core.cases.definition import Source
from ...core.formulas.formula import formula
from ...core.formulas.notation import minimum
from ...core.plans.plan import Plan
from ...core.values.inputs import Choice, Input, group
from ...core.values.kinds import Area, Force, Length, LineLoad, Ratio, Stress
from .. import stock, usual
from ..end_block import f_cd
from . import drawings
from .conditions import warn_of_close_spacing
from .data import CONNECTORS, LIGHTWEIGHT, NOTE
from .from_tests import SCALED

PULLED = {name: kind.label for name, kind in CONNECTORS.items() if "T_z" in kind.declared}

# k_1, k_2 and Phi_min, which the note takes from DS 420.
FACES = {"rough": (0.5, 0.15, 0.05), "keyed": (0.8, 0.2, 0.10)}
SPECIFIED = {
    "rough": "Rough faces {t_ef} wide, in lightweight concrete of {f_ck}. More or less of either needs a new check.",
    "keyed": "Keyed faces {t_ef} wide, in lightweight concrete of {f_ck}. More or less of either needs a new check.",
}


@formula("Chapter 4", "Design strength of one connector")
def N_d(f_yk: Stress, A_s: Area, gamma_s: Ratio, N_k: Force, gamma_F: Ratio) -> Force:
    return minimum(f_yk * A_s / gamma_s, N_k / gamma_F)


# The note prints a 1 where the units need a length: the length of joint that one connector serves.
@formula("Chapter 4", "Degree of reinforcement")
def Phi_d(N_d: Force, spacing: Length, t_ef: Length, f_cd: Stress) -> Ratio:
    return N_d / (spacing * t_ef * f_cd)


@formula("Chapter 4", "Design shear capacity of the joint", modes=("The connectors give way", "The concrete crushes"))
def v_Rd(k_1: Ratio, Phi_d: Ratio, k_2: Ratio, t_ef: Length, f_cd: Stress) -> LineLoad:
    return minimum(k_1 * Phi_d * t_ef * f_cd, k_2 * t_ef * f_cd)


# The note works no example, so these only illustrate the rule.
_U_BARS = {"f_ck": "10 MPa", "t_ef": "100 mm", "A_s": "100 mm2", "f_yk": "235 MPa", "N_k": "20 kN"}
_U_BARS |= {"gamma_c": "1.6", "gamma_s": "1.2", "gamma_F": "1.6", "v_Ed": "15 kN/m"}


@calculation(
    "bih.joint",
    "Shear joint between lightweight-concrete walls",
    source=Source(NOTE, not_covered=("Tension across the joint, and shear at right angles to the wall.",)),
    inputs=[
        *group(
            "Joint",
            Choice("face", {"rough": "Rough", "keyed": "Keyed", "smooth": "Smooth"}, "Face of the joint"),
            Input("f_ck", Stress, "Characteristic strength of the element's concrete", usual=LIGHTWEIGHT),
            Input("t_ef", Length, "Effective thickness of the joint", usual=(20, 1000)),
            Input(
                "v_Ed",
                LineLoad,
                "Design shear load",
                optional=True,
                at_least=0,
                signed=True,
                usual=usual.LINE_LOAD,
                role="load",
            ),
        ),
        *group(
            "Connector",
            Choice("connector", PULLED, "Kind of connector, if the note declares it", optional=True),
            Input("spacing", Length, "Distance between the connectors", usual=usual.SPACING),
            Input("A_s", Area, "Steel area of one connector", usual=(10, 2000)),
            Input("f_yk", Stress, "Characteristic yield strength of the steel", usual=(200, 1200)),
            Input(
                "N_k",
                Force,
                "Characteristic pull-out strength, at right angles to the joint",
                usual=(0.5, 300),
                unsafe="above",
            ),
        ),
        # The note gives no values, so these have no defaults.
        *group(
            "Factors",
            Input("gamma_c", Ratio, "Partial factor for concrete", at_least=1, usual=usual.GAMMA_CONCRETE),
            Input("gamma_s", Ratio, "Partial factor for steel", at_least=1, usual=usual.GAMMA_STEEL),
            Input("gamma_F", Ratio, "Partial factor for the connector", at_least=1, usual=usual.GAMMA_CONCRETE),
            role="basis",
        ),
    ],
    examples={
        "rough": {"face": "rough", "spacing": "300 mm"} | _U_BARS,
        "keyed": {"face": "keyed", "spacing": "180 mm"} | _U_BARS,
    },
    drawing=drawings.joint,
)
def joint(plan: Plan) -> None:
    plan.subtitle = "BIH note, 2008"
    plan.results("v_Rd", "Phi_d", "N_d")
    plan.tested("f_ck", "8 MPa", "20 MPa", "3.2")
    warn_of_close_spacing(plan)
    plan.not_checked("v_Ed", "The load. Give `v_Ed`.")
    plan.not_checked("", "That `N_k` holds for this spacing, cover, edge distance and density. Use bih.connector.")
    plan.assume("The 1 in the note's formula for `Phi_d` is read as the connectors' spacing.")
    plan.may_change("face", FACES)
    plan.may_change("f_ck", stock.LIGHTWEIGHT)
    plan.may_change("t_ef", range(50, 310, 10))
    plan.may_change("spacing", range(300, 1250, 50))
    plan.heading("Shear capacity")
    plan.step(f_cd, reference="Chapter 4")
    _pull_out(plan)
    plan.step(N_d)
    plan.step(Phi_d)
    title = "The rule gives a strength"
    face = plan.choice("face")
    if face == "smooth":
        plan.lacks("v_Rd", LineLoad, v_Rd.description, "The rule gives no strength.")
        plan.ignore("v_Ed", why="The rule gives no strength.")
        failure = "The rule gives no strength for a smooth face. For dowel action, see bih.connector."
        plan.fail(title, "Chapter 4", failure, voids=["v_Rd"])
        return
    k_1, k_2, Phi_min = FACES[face]
    plan.specify(SPECIFIED[face], "face")
    plan.specify("Connectors {spacing} apart, each with {A_s} of steel of {f_yk} and a pull-out strength of {N_k}.")
    plan.constant("k_1", Ratio, k_1, "Chapter 4", "Friction factor of the face")
    plan.constant("k_2", Ratio, k_2, "Chapter 4", "Crushing factor of the face")
    plan.constant("Phi_min", Ratio, Phi_min, "Chapter 4", "Least degree of reinforcement")
    failure = "The rule gives no strength below `Phi_min` = {Phi_min}. For dowel action, see bih.connector."
    plan.require(title, "Phi_d >= Phi_min", "Chapter 4", failure, voids=["v_Rd"], stop=True)
    plan.step(v_Rd)
    plan.governed_by("v_Rd")
    if plan.given("v_Ed"):
        failure = "The load, {v_Ed}, exceeds the capacity, {v_Rd}."
        plan.check("Shear, ultimate limit state", "v_Ed <= v_Rd", "Chapter 4", failure)


def _pull_out(plan: Plan) -> None:
    """`N_k` is held against the note's declaration if the connector is named, and always against its own steel."""
    plan.depends("N_k", on=["connector"], safe_above=["f_ck", "t_ef", "spacing"])
    if name := plan.choice("connector"):
        kind = CONNECTORS[name]
        printed, scaling = kind.declared["T_z"]
        plan.constant("C_z", Force, f"{printed} kN", kind.section, "Value that the note declares")
        plan.step(SCALED[scaling], "N_k", reference=kind.section, C="C_z")
    # No steel of a connector breaks at more than 1.6 times its yield strength.
    unreal = "`N_k` = {N_k} is more than {A_s} of this steel can pull, so no test has shown it."
    plan.doubt("N_k > 1.6 * A_s * f_yk", unreal, about="N_k")
    crowded = "{A_s} of steel is more than 4 % of the joint that one connector serves."
    plan.doubt("A_s > 0.04 * spacing * t_ef", crowded, about="A_s")
