"""Control perimeters around an inner column, which all editions share."""

from collections.abc import Callable
from contextlib import nullcontext

from ...core.formulas.formula import Formula, formula
from ...core.formulas.notation import maximum, minimum, mm, pi, sqrt, where
from ...core.plans.plan import Plan
from ...core.values.kinds import Force, Length, Moment, Ratio, Stress

NEEDS_LINKS = (
    "The slab takes at most {V_Ed_max} without links, and has {V_Ed}. For links, give `phi_w`, `s_r` and `s_t`."
)
APPROXIMATE = (
    "That `beta` = 1.15 applies: a braced building, even load, and adjacent spans that differ by at most 25 %. "
    "Give `M_Ed_x` and `M_Ed_y`."
)
TOO_HIGH = "Links cannot carry this load."


@formula("(6.32)", "Mean effective depth")
def d(d_x: Length, d_y: Length) -> Length:
    return (d_x + d_y) / 2


@formula("6.4.5(3)", "Perimeter of the column")
def u_0_rectangular(c_1: Length, c_2: Length) -> Length:
    return 2 * (c_1 + c_2)


@formula("6.4.5(3)", "Perimeter of the column")
def u_0_round(c_1: Length) -> Length:
    return pi * c_1


@formula("6.4.3", "Eccentricity along x")
def e_x(M_Ed: Moment, V_Ed: Force) -> Length:
    return abs(M_Ed) / V_Ed


@formula("6.4.3", "Resulting eccentricity")
def e_b(e_x: Length, e_y: Length) -> Length:
    return sqrt(e_x**2 + e_y**2)


@formula("(6.38)", "Design shear stress on the control perimeter")
def v_Ed(beta: Ratio, V_Ed: Force, u_1: Length, d: Length) -> Stress:
    return beta * (V_Ed / (u_1 * d))


@formula("(6.47)", "Design punching resistance without links")
def V_Rd_c(v_Rd_c: Stress, u_1: Length, d: Length) -> Force:
    return v_Rd_c * u_1 * d


@formula("Geometry", "Distance from the column's face to the outer perimeter", rounding="up")
def r_out(u_out: Length, u_0: Length) -> Length:
    return (u_out - u_0) / (2 * pi)


@formula("6.4.5(4)", "Least distance from the column's face to the last ring of links", rounding="up")
def r_last(r_out: Length, k_out: Ratio, d: Length) -> Length:
    return maximum(r_out - k_out * d, 0 * mm)


@formula("6.4.3", "Largest design load at this eccentricity", rounding="down")
def V_Ed_max(v_max: Stress, u_1: Length, d: Length, beta: Ratio) -> Force:
    return v_max * u_1 * d / beta


@formula("6.4.3", "Largest stress on the control perimeter; links count only where the load needs them")
def v_max(v_Ed: Stress, v_plain: Stress, v_links: Stress) -> Stress:
    return where(v_Ed > v_plain, maximum(v_links, v_plain), v_plain)


@formula("6.4.5", "Largest stress with these links, if they reach far enough")
def v_links(v_upper: Stress, v_steel: Stress) -> Stress:
    return minimum(v_upper, v_steel)


@formula("6.4.5", "Largest stress with these links")
def v_links_as_far(v_upper: Stress, v_steel: Stress, v_reach: Stress) -> Stress:
    return minimum(v_upper, v_steel, v_reach)


@formula("Geometry", "Outer perimeter that the links reach to")
def u_reach(u_0: Length, r_links: Length, k_out: Ratio, d: Length) -> Length:
    return u_0 + 2 * pi * (r_links + k_out * d)


def factor(plan: Plan, reference: str, from_moments: Callable[[str], None], symbol: str = "") -> None:
    """Find `beta`. `from_moments` adds the steps that give it from the eccentricities, under the name it is given."""
    moments = plan.given("M_Ed_x") or plan.given("M_Ed_y")
    if moments:
        plan.default("M_Ed_x", "0 kNm")
        plan.default("M_Ed_y", "0 kNm")
        plan.step(e_x, reference=reference, M_Ed="M_Ed_x")
        plan.step(e_x, "e_y", reference=reference, meaning="Eccentricity along y", M_Ed="M_Ed_y")
        from_moments("beta_M" if plan.given("beta") else "beta")
    if moments and plan.given("beta"):
        plan.doubt("beta < beta_M", "The given `beta` = {beta} is below the {beta_M} of the moments.", about="beta")
    elif plan.given("beta"):
        low = "The given `beta` = {beta} is below the code's approximate 1.15. Give the moments."
        plan.doubt("beta < 1.15", low, about="beta")
    if plan.given("beta") and not moments:
        with plan.when("beta != 1.15"):  # That one is the code's approximation, and holds for any size.
            plan.depends("beta", safe_above=["d_x", "d_y", "c_1", "c_2"])
    if not moments:
        with plan.when("beta == 1.15") if plan.given("beta") else nullcontext():
            plan.not_checked("M_Ed_x", APPROXIMATE)
    if "beta" not in plan.steps:
        plan.constant("beta", Ratio, 1.15, reference, "Approximate factor for an inner column", symbol)
    if not moments and not plan.given("beta"):
        plan.warn("", "Neither moments nor `beta` are given, so `beta` = 1.15, as for a braced building.", about="beta")


def has_links(plan: Plan) -> bool:
    return any(plan.given(name) for name in ("phi_w", "s_r", "s_t"))


def check_without_links(plan: Plan, reference: str, strength: str = "v_Rd_c") -> None:
    """With links given, the check applies only where they are not needed."""
    with plan.when(f"v_Ed <= {strength}") if has_links(plan) else nullcontext():
        plan.check("Punching without links", f"v_Ed <= {strength}", reference, NEEDS_LINKS)


def largest_load(plan: Plan, formula: Formula, reference: str, v_plain: str = "v_Rd_c") -> None:
    plan.heading("Largest load")
    if has_links(plan):
        plan.step(v_max, reference=reference, v_plain=v_plain)
    meaning = ""
    if has_links(plan) and not plan.given("r_links"):
        meaning = "Largest design load at this eccentricity, if the rings are carried out as far as that load needs"
    plan.step(formula, meaning=meaning, reference=reference, v_max="v_max" if has_links(plan) else v_plain)
