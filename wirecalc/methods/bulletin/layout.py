"""bulletin.wall: the number of boxes in a joint, and their spacing."""

from ...core.cases.calculation import calculation
from ...core.formulas.formula import formula
from ...core.formulas.notation import ceil, floor, maximum, mm, where
from ...core.plans.plan import Plan
from ...core.values.inputs import Input, group
from ...core.values.kinds import Count, Force, Length, LineLoad, Ratio
from .. import stock, usual
from . import drawings, element, in_element, one_box, specification
from .source import APPENDIX_B, BULLETIN

WHOLE_FORCE = (0.5, 20_000)  # kN


@formula("Appendix B", "Design shear force on the joint")
def V_Ed(v_Ed: LineLoad, h: Length) -> Force:
    return v_Ed * h


@formula("Appendix B", "Design shear load")
def v_Ed(V_Ed: Force, h: Length) -> LineLoad:
    return V_Ed / h


@formula("Appendix B", "Height left for the boxes and the gaps between them")
def h_free(h: Length, a_end: Length) -> Length:
    return h - 2 * a_end


@formula("Appendix B", "Boxes that the design load needs", rounding="up")
def n_uls(V_Ed: Force, P_Rd: Force) -> Ratio:
    return V_Ed / P_Rd


@formula(
    "Appendix A", "Boxes that keep the spacing within the tested 800 mm; one if two would be too close", rounding="up"
)
def n_a(h_free: Length, L_box: Length) -> Ratio:
    return where(h_free >= 2 * L_box + 120 * mm, (h_free + 800 * mm) / (L_box + 800 * mm), 1)


@formula("Appendix B", "Boxes in each element")
def n_box(n_uls: Ratio, n_a: Ratio) -> Count:
    return maximum(ceil(n_uls), ceil(n_a))


@formula("Appendix B", "Boxes in each element")
def n_box_with_sls(n_uls: Ratio, n_sls: Ratio, n_a: Ratio) -> Count:
    return maximum(ceil(n_uls), ceil(n_sls), ceil(n_a))


@formula("Appendix B", "Clear spacing of the boxes")
def a(h_free: Length, n_box: Count, L_box: Length) -> Length:
    return (h_free - n_box * L_box) / (n_box - 1)


@formula("Geometry", "Spacing of the boxes, centre to centre")
def a_cc(a: Length, L_box: Length) -> Length:
    return a + L_box


@formula("(8)", "Design shear capacity of the joint", rounding="down")
def v_Rd(n_box: Count, P_Rd: Force, h: Length) -> LineLoad:
    return n_box * P_Rd / h


@formula("Appendix B", "Most boxes that the least spacing allows")
def n_max(h_free: Length, a_min: Length, L_box: Length) -> Count:
    return floor((h_free + a_min) / (L_box + a_min))


@formula("Appendix B", "Largest design load that any allowed number of these boxes carries", rounding="down")
def v_Rd_max(n_max: Count, P_Rd: Force, h: Length) -> LineLoad:
    return n_max * P_Rd / h


def _shear(name: str, kind: object, meaning: str, sizes: tuple[float, float]) -> Input:
    return Input(name, kind, meaning, optional=True, at_least=0, signed=True, usual=sizes, role="load")


@calculation(
    "bulletin.wall",
    "Wire-loop joint between two walls",
    source=BULLETIN,
    inputs=[
        *group(
            "Wall and load",
            Input("h", Length, "Height of the joint", usual=(500, 30_000)),
            _shear("v_Ed", LineLoad, "Design shear load", usual.LINE_LOAD),
            _shear("v_Ek", LineLoad, "Characteristic shear load in service", usual.LINE_LOAD),
            Input("n_box", Count, "Boxes in each element", optional=True, usual=(1, 120)),
            _shear("V_Ed", Force, "Design shear force on the joint, in place of `v_Ed`", WHOLE_FORCE),
            _shear("V_Ek", Force, "Characteristic shear force on the joint, in place of `v_Ek`", WHOLE_FORCE),
        ),
        *one_box.INPUTS,
        *in_element.INPUTS,
    ],
    examples={name: {"h": "3.6 m", "v_Ed": "50 kN/m"} | inputs for name, inputs in APPENDIX_B.items()},
    drawing=drawings.wall,
)
def wall(plan: Plan) -> None:
    plan.default("a_end", "300 mm")
    by_chapter_5 = in_element.is_given(plan)
    anchorage = "Prerequisite 3: the loops' anchorage. Give `F_anchor`, or the element and end block of chapter 5."
    one_box.one_box(plan, anchorage="" if by_chapter_5 else anchorage)
    plan.results("n_box", "a", "v_Rd")
    plan.results("v_Rd_max", added=True)
    plan.results("P_Rd", "P_sls")
    plan.in_schedule(h="Height", t="Thickness", n_box="Boxes", a_cc="c/c")
    plan.set_out(drawings.levels)
    one_box.mortar_limit(plan)
    if not plan.given("V_Ek"):
        plan.not_checked("v_Ek", "The service load, by (27). Give `v_Ek`.")
    plan.may_change("n_box", stock.COUNTS)
    plan.depends("F_anchor", on=one_box.ANCHORED_AS, safe_above=["t", "a"])

    plan.heading("Number of boxes")
    _forces(plan)
    _free_height(plan)
    _count(plan)
    if not by_chapter_5:
        plan.constant("a_min", Length, "120 mm", "Appendix A", "Least clear spacing of the boxes")
        _largest_load(plan)
    _checks(plan)
    if by_chapter_5:  # The anchorage depends on the spacing, and the least spacing on the anchorage.
        in_element.check(plan)
        _largest_load(plan)
    elif in_element.can_compare(plan):
        in_element.capacity(plan)
    _specify(plan)


def _forces(plan: Plan) -> None:
    plan.instead("V_Ed", "v_Ed")
    plan.instead("V_Ek", "v_Ek")
    plan.separately("v_Ek", "V_Ek")
    plan.step(v_Ed if plan.given("V_Ed") else V_Ed)
    if plan.given("V_Ek"):
        plan.step(v_Ed, "v_Ek", meaning="Characteristic shear load in service", reference="(27)", V_Ed="V_Ek")
    elif plan.given("v_Ek"):
        plan.step(V_Ed, "V_Ek", meaning="Characteristic shear force on the joint", reference="(27)", v_Ed="v_Ek")
    if _in_service(plan):
        plan.doubt("v_Ek > v_Ed", "The service load, {v_Ek}, exceeds the design load, {v_Ed}.", about="v_Ek")


def _in_service(plan: Plan) -> bool:
    return plan.given("v_Ek") or plan.given("V_Ek")


def _free_height(plan: Plan) -> None:
    low = "A wall of {h} is too low for a box of {L_box} with {a_end} at each end."
    title = "The wall is high enough for a box"
    plan.require(title, "2 * a_end + L_box <= h", "Chapter 2", low, voids=["v_Rd", "v_Rd_max"], stop=True)
    bare = "`a_end` = {a_end} leaves a longer stretch without a box than the tested 800 mm (Appendix A)."
    plan.warn("a_end > 800 * mm", bare, about="a_end", untested=True)
    plan.step(h_free)


def _specify(plan: Plan) -> None:
    with plan.when("n_wire == 1"):
        plan.specify("{n_box} single boxes in each element, in a joint {h} high.", "n_wire")
    with plan.when("n_wire == 2"):
        plan.specify("{n_box} double boxes in each element, in a joint {h} high.", "n_wire")
    plan.specify("The boxes stand {a} apart in the clear, and the outer ones' edges {a_end} from the joint's ends.")
    specification.joint(plan)
    specification.lock_bar(plan)
    if "A_0" in plan.steps:
        element.specify(plan)


def _count(plan: Plan) -> None:
    in_service = _in_service(plan)
    if not plan.given("n_box"):
        plan.step(n_uls)
        if in_service:
            meaning = "Boxes that the service load needs"
            plan.step(n_uls, "n_sls", meaning=meaning, reference="(27)", V_Ed="V_Ek", P_Rd="P_sls")
        plan.step(n_a)
    plan.step(n_box_with_sls if in_service else n_box, "n_box")


def _largest_load(plan: Plan) -> None:
    plan.step(n_max)
    plan.step(v_Rd_max)
    plan.step(
        v_Rd_max,
        "v_sls_max",
        meaning="Largest service load that any allowed number of these boxes carries",
        reference="(27)",
        P_Rd="P_sls",
    )


def _checks(plan: Plan) -> None:
    title = "The boxes fit in the height"
    crowded = "{n_box} boxes of {L_box} do not fit in the {h_free} between the end distances."
    plan.require(title, "n_box * L_box <= h_free", "Appendix B", crowded, voids=["v_Rd"], stop=True)
    plan.step(v_Rd)
    plan.check("Shear, ultimate limit state", "v_Ed <= v_Rd", "(8)", "The load, {v_Ed}, exceeds the capacity, {v_Rd}.")
    if _in_service(plan):
        slipping = "The service load exceeds {P_sls} on each box."
        plan.check("Shear, serviceability limit state", "V_Ek <= n_box * P_sls", "(27)", slipping)
    # The spacing comes after the loads, so that an overload is still reported when the spacing voids the capacity.
    title = "Spacing of the boxes"
    with plan.when("n_box > 1"):
        plan.step(a)
        plan.step(a_cc)
        failure = "{n_box} boxes stand {a} apart, and must stand 120 to 800 mm apart."
        plan.require(title, "120 * mm <= a <= 800 * mm", "Appendix B", failure, voids=["v_Rd"])
    with plan.when("n_box == 1"):
        failure = "One box leaves more than 800 mm of the joint without a box."
        plan.require(title, "h_free - L_box <= 800 * mm", "Appendix B", failure, voids=["v_Rd"])
        plan.warn("", "The joint has one box only. The tests had boxes 120–800 mm apart (Appendix A).", untested=True)
