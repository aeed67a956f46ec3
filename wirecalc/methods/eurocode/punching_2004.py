"""Punching at an inner column to EN 1992-1-1:2004."""

import numpy as np

from ...core.formulas.formula import formula, lookup
from ...core.formulas.notation import MPa, ceil, maximum, minimum, mm, pi, sqrt, where
from ...core.plans.plan import Plan
from ...core.values.kinds import Area, Count, Force, Length, Ratio, Stress
from . import beam_shear, bond, danish, links, materials, perimeters, shear_strength


@formula("6.4.2", "Control perimeter, 2 `d` from the column")
def u_1(u_0: Length, d: Length) -> Length:
    return u_0 + 4 * pi * d


@lookup("Table 6.1", "Share of the moment that shear carries, interpolated for the column's shape")
def k_M(c_1: Length, c_2: Length) -> Ratio:
    return np.interp(c_1 / c_2, [0.5, 1, 2, 3], [0.45, 0.6, 0.7, 0.8])


@formula("(6.41)", "Modulus of the control perimeter")
def W_1(c_1: Length, c_2: Length, d: Length) -> Area:
    return c_1**2 / 2 + c_1 * c_2 + 4 * c_2 * d + 16 * d**2 + 2 * pi * d * c_1


@formula("(6.39)", "Factor for a moment about one axis")
def beta_one_way(k_M: Ratio, e: Length, u_1: Length, W_1: Area) -> Ratio:
    return 1 + k_M * e * (u_1 / W_1)


# As the code prints it, each eccentricity is divided by the perimeter's width across it.
@formula("(6.43)", "Factor for moments about both axes")
def beta_xy(e_x: Length, e_y: Length, c_1: Length, c_2: Length, d: Length) -> Ratio:
    return 1 + 1.8 * sqrt((e_x / (c_2 + 4 * d)) ** 2 + (e_y / (c_1 + 4 * d)) ** 2)


# (6.43) is approximate, and on an oblong column a second moment could otherwise lower the factor.
@formula("6.4.3", "Factor for both moments, at least that of either alone")
def beta_both(beta_xy: Ratio, beta_x: Ratio, beta_y: Ratio) -> Ratio:
    return maximum(beta_xy, beta_x, beta_y)


@formula("6.4.3", "Factor for the eccentricity")
def beta(e_x: Length, e_y: Length, beta_x: Ratio, beta_y: Ratio, beta_both: Ratio) -> Ratio:
    return where(e_y == 0 * mm, beta_x, where(e_x == 0 * mm, beta_y, beta_both))


@formula("(6.42)", "Factor for the eccentricity")
def beta_round(e_b: Length, c_1: Length, d: Length) -> Ratio:
    return 1 + 0.6 * pi * (e_b / (c_1 + 4 * d))


@formula("6.4.4(1)", "Ratio of longitudinal steel")
def rho_l(rho_x: Ratio, rho_y: Ratio) -> Ratio:
    return minimum(sqrt(rho_x * rho_y), 0.02)


@formula("6.4.5(3)", "Crushing limit at the column's face")
def v_crush(k_face: Ratio, nu: Ratio, f_cd: Stress) -> Stress:
    return k_face * nu * f_cd


@formula("NA.6.4.5", "Limit at the column's face, with the Norwegian cap")
def v_Rd_max(v_crush: Stress, v_Rd_c: Stress, u_1: Length, beta: Ratio, u_0: Length) -> Stress:
    return minimum(v_crush, 1.6 * v_Rd_c * (u_1 / (beta * u_0)))


@formula("(6.54)", "Outer perimeter, where links are no longer needed")
def u_out(v_Ed: Stress, v_Rd_c: Stress, u_1: Length) -> Length:
    return v_Ed / v_Rd_c * u_1


@formula("(6.52)", "Effective strength of the links")
def f_ywd_ef(d: Length, f_yd: Stress) -> Stress:
    return minimum(250 * MPa + 0.25 * (d / mm) * MPa, f_yd)


@formula("(6.52)", "Steel that each ring needs", rounding="up")
def A_sw_req(v_Ed: Stress, k_cs: Ratio, v_Rd_c: Stress, u_1: Length, s_r: Length, f_ywd_ef: Stress) -> Area:
    return (v_Ed - k_cs * v_Rd_c) * u_1 * s_r / (1.5 * f_ywd_ef)


@formula("(6.52)", "Legs that each ring needs for strength; the spacing may ask for more")
def n_legs(A_sw_req: Area, A_leg: Area) -> Count:
    return maximum(ceil(A_sw_req / A_leg), 1)


@formula("(6.52)", "Design punching strength with links")
def v_Rd_cs(
    k_cs: Ratio, v_Rd_c: Stress, n_legs: Count, A_leg: Area, f_ywd_ef: Stress, s_r: Length, u_1: Length
) -> Stress:
    return k_cs * v_Rd_c + 1.5 * (n_legs * A_leg * f_ywd_ef / (s_r * u_1))


@formula("(9.11)", "Least area of a leg", rounding="up")
def A_leg_min(f_ck: Stress, f_yk: Stress, s_r: Length, s_t: Length) -> Area:
    return 0.08 * (sqrt(f_ck * MPa) / f_yk) * (s_r * s_t / 1.5)


@formula("6.4.5(1)", "Largest strength with links")
def v_upper(k_max: Ratio, v_Rd_c: Stress) -> Stress:
    return k_max * v_Rd_c


@formula("(6.54)", "Largest stress that the links' extent allows")
def v_reach(v_Rd_c: Stress, u_reach: Length, u_1: Length) -> Stress:
    return v_Rd_c * (u_reach / u_1)


@formula("NA.6.4.5", "Largest stress without links, with the Norwegian cap")
def v_plain(v_Rd_c: Stress, beta: Ratio) -> Stress:
    return minimum(v_Rd_c, 1.6 * v_Rd_c / beta)


@formula("(6.38), (6.53)", "Largest design load at this eccentricity", rounding="down")
def V_Ed_max(v_max: Stress, u_1: Length, v_Rd_max: Stress, u_0: Length, d: Length, beta: Ratio) -> Force:
    return minimum(v_max * u_1 * d / beta, v_Rd_max * u_0 * d / beta)


def punching(plan: Plan, is_round: bool) -> None:
    plan.ignore("f_yk", "gamma_s", "a_p", "d_v_out", "system", why="It does not enter this edition's resistance.")
    plan.ignore("rho_x", "rho_y", why=shear_strength.UP_TO_2_PER_CENT)
    plan.heading("Shear stress")
    plan.step(perimeters.d)
    plan.step(perimeters.u_0_round if is_round else perimeters.u_0_rectangular, "u_0")
    plan.step(u_1)
    perimeters.factor(plan, "6.4.3", lambda name: _beta(plan, name, is_round))
    plan.step(perimeters.v_Ed)

    plan.heading("Resistance without links")
    plan.step(rho_l)
    shear_strength.strength_2004(plan, "(6.47)")
    plan.step(beam_shear.v_Rd_c_2004, "v_Rd_c", reference="(6.47)")
    plan.step(perimeters.V_Rd_c)
    perimeters.check_without_links(plan, "(6.47)")

    _column_face(plan)
    needs_links = "v_Ed > v_Rd_c"
    if _cap_is_lifted(plan):  # Links that lift the Norwegian cap must be checked wherever that cap would be exceeded.
        needs_links += " or beta * v_Ed > 1.6 * v_Rd_c"
    with plan.when(needs_links):
        plan.heading("Links")
        plan.step(v_upper)
        plan.check("Largest resistance with links", "v_Ed <= v_upper", "6.4.5(1)", perimeters.TOO_HIGH)
        if plan.choice("annex") != "EN":
            plan.not_checked("k_max", "The annex's `k_max`, for which we found no source. Give `k_max`.")
            plan.not_checked("k_out", "The annex's `k_out`, for which we found no source. Give `k_out`.")
        plan.step(u_out)
        plan.step(perimeters.r_out)
        plan.default("k_out", 1.5)
        plan.step(perimeters.r_last)
        if perimeters.has_links(plan):
            _links(plan)
    if _cap_is_lifted(plan):
        plan.step(v_plain)
    links.specify_concrete(plan, "v_plain" if _cap_is_lifted(plan) else "v_Rd_c")
    perimeters.largest_load(plan, V_Ed_max, V_Ed_max.reference, "v_plain" if _cap_is_lifted(plan) else "v_Rd_c")


def _beta(plan: Plan, name: str, is_round: bool) -> None:
    if is_round:
        plan.step(perimeters.e_b)
        plan.step(beta_round, name)
        return
    with plan.when("e_y == 0 * mm or e_x != 0 * mm"):
        plan.step(k_M)
        plan.step(W_1)
        plan.step(beta_one_way, "beta_x", e="e_x")
    with plan.when("e_y != 0 * mm"):
        plan.step(k_M, "k_M_y", c_1="c_2", c_2="c_1")
        plan.step(W_1, "W_1_y", c_1="c_2", c_2="c_1")
        plan.step(beta_one_way, "beta_y", e="e_y", k_M="k_M_y", W_1="W_1_y")
    with plan.when("e_y != 0 * mm and e_x != 0 * mm"):
        plan.step(beta_xy)
        plan.step(beta_both)
    plan.step(beta, name)


def _cap_is_lifted(plan: Plan) -> bool:
    """Norway lifts its cap at the column's face if links carry the whole load."""
    return plan.choice("annex") == "NO" and perimeters.has_links(plan) and plan.choice("concrete_term") == "dropped"


def _column_face(plan: Plan) -> None:
    plan.heading("Column face")
    materials.compressive(plan, "2004")
    shear_strength.cracked_strength(plan)
    if danish.applies(plan):
        plan.not_checked(
            "k_face", "The Danish annex's limit at the column, for which we found no source. Give `k_face`."
        )
    plan.step(perimeters.v_Ed, "v_Ed_0", reference="(6.53)", meaning="Design shear stress at the face", u_1="u_0")
    failure = "The concrete crushes at the column's face."
    if plan.choice("annex") == "NO" and not _cap_is_lifted(plan):
        plan.step(v_crush)
        plan.step(v_Rd_max)
        failure = (
            "The stress at the column's face exceeds {v_Rd_max}. "
            "The Norwegian cap lapses if links carry the whole load: set concrete_term to dropped."
        )
    else:
        plan.step(v_crush, "v_Rd_max")
    plan.check("Crushing at the column's face", "v_Ed_0 <= v_Rd_max", "(6.53)", failure)


def _links(plan: Plan) -> None:
    materials.steel(plan, "2004")
    plan.step(f_ywd_ef)
    counted = plan.choice("concrete_term") == "counted"
    plan.constant("k_cs", Ratio, 0.75 if counted else 0, "(6.52)", "Share of the concrete's strength that counts")
    plan.step(A_sw_req)
    plan.step(bond.A_s, "A_leg", meaning="Area of one leg", phi="phi_w")
    plan.step(n_legs)
    plan.step(v_Rd_cs)
    plan.check("Punching with links", "v_Ed <= v_Rd_cs", "(6.52)", "Each ring needs {A_sw_req}.")
    plan.step(A_leg_min)
    plan.require("Least link", "A_leg >= A_leg_min", "(9.11)", "Each leg needs {A_leg_min}.", voids=links.VOIDS)
    links.check_layout(plan, "9.4.3(1)")
    if not plan.given("n_legs"):
        text = "Every ring has at least {n_legs} legs, the innermost too, and more where the spacing asks for it."
        plan.specify(text)
    with plan.when("phi_w > 10 * mm * sqrt(d / (200 * mm))"):  # That is the limit of 2023 for open links.
        plan.not_checked("", "That links of this size can be anchored in this depth (2004: 8.5).")
    if reach := links.reach(plan):
        plan.step(perimeters.u_reach, r_links=reach)
        plan.step(v_reach)
    plan.step(perimeters.v_links_as_far if reach else perimeters.v_links, "v_links", v_steel="v_Rd_cs")
    plan.results("n_legs", "A_sw_req")
