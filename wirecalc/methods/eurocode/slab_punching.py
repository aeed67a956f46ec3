"""eurocode.punching: a flat slab at an inner column."""

import math

from ...core.cases.calculation import calculation
from ...core.cases.definition import Source
from ...core.plans.plan import Plan
from ...core.values.inputs import Choice, Input, group
from ...core.values.kinds import Count, Force, Length, Moment, Ratio
from .. import stock, usual
from . import drawings, perimeters, punching_2004, punching_crack, shear_strength
from . import editions as ed

# The thesis's slab and links. Its 180 mm spacing breaks the limit of 0.75 d, so this has 175 mm.
_SLAB = {"annex": "NO", "f_ck": "35 MPa", "f_yk": "500 MPa", "D_lower": "24 mm", "d_x": "245 mm", "d_y": "231 mm"}
_SLAB |= {"rho_x": "0.0044327", "rho_y": "0.0037619", "L_x": "7.2 m", "L_y": "3.9 m", "c_1": "350 mm", "c_2": "350 mm"}
_SLAB |= {"V_Ed": "501.5 kN", "M_Ed_x": "137.13 kNm", "M_Ed_y": "37.53 kNm"}
_SLAB |= {"phi_w": "8 mm", "s_r": "175 mm", "s_t": "175 mm", "concrete_term": "dropped", "d_v_out": "196 mm"}
# These are our usual ranges.
DEPTH = (50, 3000)
SPAN = (1000, 30_000)
COLUMN = (80, 5000)
RATIO = (0.0005, 0.04)


@calculation(
    "eurocode.punching",
    "Punching at an inner column",
    source=Source(
        ed.CITATION,
        not_covered=("Edge and corner columns.", "Openings, column heads, foundations, prestress and axial force."),
    ),
    inputs=[
        *group("Materials", ed.EDITION, ed.ANNEX, ed.F_CK, ed.F_YK, ed.D_LOWER),
        *group(
            "Slab",
            Input("d_x", Length, "Effective depth along x", usual=DEPTH),
            Input("d_y", Length, "Effective depth along y", usual=DEPTH),
            Input("h", Length, "Depth of the slab", optional=True, usual=DEPTH),
            Input("rho_x", Ratio, "Mean ratio of top steel along x, near the column", at_most=0.1, usual=RATIO),
            Input("rho_y", Ratio, "Mean ratio of top steel along y, near the column", at_most=0.1, usual=RATIO),
            Input("L_x", Length, "Largest adjacent span along x", optional=True, usual=SPAN),
            Input("L_y", Length, "Largest adjacent span along y", optional=True, usual=SPAN),
            Input(
                "a_p",
                Length,
                "Distance from the column's centre to where the radial moment is zero",
                optional=True,
                usual=(100, 10_000),
                role="basis",
                unsafe="below",
            ),
        ),
        *group(
            "Column and load",
            Choice("column", {"rectangular": "Rectangular", "round": "Round"}, "Shape of the column", "rectangular"),
            Input("c_1", Length, "Side of the column along x, or its diameter", usual=COLUMN),
            Input("c_2", Length, "Side of the column along y", optional=True, usual=COLUMN),
            Input("V_Ed", Force, "Design shear force", usual=(5, 50_000), role="load"),
            Input(
                "M_Ed_x",
                Moment,
                "Moment that shifts the load along x",
                optional=True,
                at_least=-math.inf,
                usual=(0, 20_000),
                role="load",
            ),
            Input(
                "M_Ed_y",
                Moment,
                "Moment that shifts the load along y",
                optional=True,
                at_least=-math.inf,
                usual=(0, 20_000),
                role="load",
            ),
            Input("beta", Ratio, "Factor for the eccentricity", optional=True, at_least=1, usual=(1, 4), role="load"),
        ),
        *group(
            "Links",
            Input("phi_w", Length, "Diameter of the links", optional=True, usual=usual.BAR),
            Input("s_r", Length, "Radial spacing of the rings", optional=True, usual=(20, 2000)),
            Input("s_t", Length, "Largest spacing along a ring", optional=True, usual=(20, 3000)),
            Input("n_legs", Count, "Legs in each ring", optional=True, usual=(1, 300)),
            Input(
                "r_first", Length, "Distance from the column's face to the first ring", optional=True, usual=(10, 2000)
            ),
            Input(
                "r_links", Length, "Distance from the column's face to the last ring", optional=True, usual=(30, 12_000)
            ),
            Input("d_v_out", Length, "Effective depth outside the links", optional=True, usual=(30, 3000)),
            Choice(
                "system",
                {"links": "Links", "closed_links": "Closed links", "studs": "Headed studs"},
                "Kind of shear steel",
                default="links",
            ),
            Choice(
                "concrete_term",
                {"counted": "Counted", "dropped": "Dropped"},
                "Concrete's share in (6.52)",
                "counted",
                role="basis",
            ),
        ),
        *group(
            "Factors",
            *(ed.GAMMA_C, ed.GAMMA_S, ed.GAMMA_3, ed.GAMMA_V, ed.ALPHA_CC, *shear_strength.FACTORS_2004),
            Input(
                "k_face",
                Ratio,
                "Factor of the crushing limit, 2004",
                default=0.4,
                at_most=1,
                usual=(0.2, 1),
                unsafe="above",
            ),
            Input(
                "k_max", Ratio, "Largest gain from links, 2004", default=1.5, at_least=1, usual=(1, 3), unsafe="above"
            ),
            Input(
                "k_out",
                Ratio,
                "Depths from the last ring to the outer perimeter",
                optional=True,
                at_least=0,
                usual=(0, 3),
                unsafe="above",
            ),
            Input(
                "C_Rd_c3",
                Ratio,
                "Coefficient of the shear strength, draft",
                optional=True,
                usual=(0.2, 1),
                unsafe="above",
            ),
            Input(
                "eta_sys",
                Ratio,
                "Factor for the kind of links",
                optional=True,
                at_least=1,
                usual=(1, 3),
                unsafe="above",
            ),
            role="basis",
        ),
    ],
    examples=ed.examples(_SLAB),
    drawing=drawings.perimeters,
)
def punching(plan: Plan) -> None:
    edition = ed.begin(plan)
    is_round = plan.choice("column") == "round"
    if not is_round and not plan.given("c_2"):
        plan.default("c_2", "c_1")
        plan.warn("", "`c_2` is not given, so the column is taken to be square.", about="c_2")
    if plan.given("h"):
        plan.refuse("h", "h <= d_x or h <= d_y", "{h} is no more than the slab's effective depth.")
    plan.specify("A column of {c_1} across." if is_round else "A column of {c_1} × {c_2}.", "column")
    _fit(plan, edition, is_round)
    plan.specify(
        "Top steel at depths of {d_x} and {d_y}, in ratios of {rho_x} and {rho_y} over the column and "
        "3 `d` to each side, anchored outside the control perimeter."
    )
    if edition == "2004":
        plan.specify("At least two bottom bars in each direction pass through the column (2004: 9.4.1(3)).")
    else:
        plan.not_checked("", "The bottom steel through the column against progressive collapse (2023: 12.5.2).")
    plan.not_checked("", "That the top steel carries the slab's moments.")
    _may_change(plan, edition)
    plan.results("V_Ed_max", added=True)
    plan.results("V_Rd_c", "v_Rd_c", "v_Ed", "beta", "u_1")
    if edition == "2004":
        punching_2004.punching(plan, is_round)
    else:
        punching_crack.punching(plan, edition, is_round)
    if "r_last" in plan.steps:
        plan.results("r_last")


def _fit(plan: Plan, edition: str, is_round: bool) -> None:
    for axis in "xy":
        shear_strength.doubt_steel_ratio(plan, f"rho_{axis}", f"rho_{axis}")
    apart = "The two layers of top steel, at {d_x} and {d_y}, do not lie on each other."
    plan.doubt("abs(d_x - d_y) > 40 * mm and abs(d_x - d_y) > (d_x + d_y) / 8", apart, about="d_y")
    if plan.given("h"):
        bare = "A slab of {h} leaves its top steel less than 10 mm of cover."
        # The thinnest bar is 8 mm, and one layer lies on the other even where both are given their mean depth.
        plan.doubt("h < d_x + 14 * mm or h < d_y + 14 * mm or h < (d_x + d_y) / 2 + 18 * mm", bare, about="h")
    for span, side in (("L_x", "c_1"), ("L_y", "c_1" if is_round else "c_2")):
        if plan.given(span):
            near = "The next column is so near that the control perimeters overlap."
            plan.doubt(f"{span} < {side} + 2 * (d_x + d_y)", near, about=span)
    if edition != "2023" and not is_round:  # 2023 has a rule for long sides.
        wall = "A support of {c_1} × {c_2} is a wall and no column (2004: 5.3.1(7)). Its shear gathers at the ends."
        plan.doubt("c_1 > 4 * c_2 or c_2 > 4 * c_1", wall, about="c_1")
        wide = "A side of more than 6 `d` does not carry shear along its whole length. That limit is ours."
        plan.doubt("c_1 > 3 * (d_x + d_y) or c_2 > 3 * (d_x + d_y)", wide, about="c_1")


def _may_change(plan: Plan, edition: str) -> None:
    plan.may_grow(["d_x", "d_y", "h", "d_v_out"], range(10, 210, 10), "A deeper slab with the same ratios of steel")
    plan.may_grow(["c_1", "c_2"], range(50, 550, 50))
    if not perimeters.has_links(plan):
        sizes = [(bar, spacing) for bar in (8, 10, 12) for spacing in (200, 150, 125, 100)]
        plan.may_choose("Links", *({"phi_w": f"{bar} mm", "s_r": f"{s} mm", "s_t": f"{s} mm"} for bar, s in sizes))
        return
    if edition == "2023":
        plan.may_change("phi_w", stock.BARS[:7])
        plan.may_change("system", ["closed_links", "studs"])
    else:  # These editions have no check of the diameter, so the advice keeps to thin links.
        plan.may_change("phi_w", stock.BARS[:4])
    plan.may_change("s_r", range(75, 425, 25))
    plan.may_change("s_t", range(75, 625, 25))
    plan.may_change("n_legs", stock.COUNTS)
    plan.may_change("r_first", range(40, 310, 10))
    plan.may_change("r_links", range(100, 3050, 50))
