"""Punching at an inner column by the critical shear crack: the draft, and EN 1992-1-1:2023.

The quantities keep the names that 2004 gives them, so that editions can be compared, and print in their own symbols.
"""

from ...core.formulas.formula import formula, lookup
from ...core.formulas.notation import MPa, maximum, minimum, pi, sqrt, where
from ...core.plans.plan import Plan
from ...core.values.kinds import Area, Length, Ratio, Stress
from . import bond, links, materials, perimeters, shear_strength


@formula("8.4.2(3)", "Side of the column that counts")
def c_ef(c: Length, d: Length) -> Length:
    return minimum(c, 3 * d)


@formula("2.4.2", "Control perimeter, half a depth from the column")
def u_1(u_0: Length, d: Length) -> Length:
    return u_0 + pi * d


@formula("2.4.2", "Area inside the control perimeter")
def A_b0(c_1: Length, c_2: Length, d: Length) -> Area:
    return c_1 * c_2 + d * (c_1 + c_2) + pi / 4 * d**2


@formula("(1.44)", "Diameter of a circle of that area")
def b_b_draft(A_b0: Area) -> Length:
    return sqrt(4 / pi * A_b0)


@formula("Table 8.3", "Mean width of the control perimeter")
def b_b_2023(c_1: Length, c_2: Length, d: Length) -> Length:
    return sqrt((c_1 + d) * (c_2 + d))


@formula("Geometry", "Diameter of the control perimeter")
def b_b_round(c_1: Length, d: Length) -> Length:
    return c_1 + d


# (1.44) has no 1.25, but the thesis calculates with it from the draft's table 8.3.
@formula("2.4.2", "Factor for the eccentricity")
def beta_draft(e_b: Length, b_b: Length) -> Ratio:
    return 1 + 1.25 * (e_b / b_b)


@formula("Table 8.3", "Factor for the eccentricity")
def beta_2023(e_b: Length, b_b: Length) -> Ratio:
    return maximum(1 + 1.1 * (e_b / b_b), 1.05)


@formula("(1.49)", "Ratio of longitudinal steel")
def rho_l(rho_x: Ratio, rho_y: Ratio) -> Ratio:
    return sqrt(rho_x * rho_y)


@formula("2.4.2", "Distance from the column's centre to where the radial moment is zero")
def a_p(L_x: Length, L_y: Length) -> Length:
    return 0.22 * sqrt(L_x * L_y)


@formula("2.4.2", "Length that stands for the depth")
def a_pd(a_p: Length, d: Length) -> Length:
    return where(a_p < 8 * d, maximum(sqrt(a_p / 8 * d), sqrt(d / 8 * d)), d)


@formula("2.4.2", "Factor for the shear gradient")
def k_pb_draft(d: Length, u_1: Length) -> Ratio:
    return minimum(maximum(sqrt(5 * 8 * (d / u_1)), 1), 2.5)


@formula("(8.96)", "Factor for the shear gradient")
def k_pb_2023(u_0: Length, u_1: Length) -> Ratio:
    return minimum(maximum(3.6 * sqrt(1 - u_0 / u_1), 1), 2.5)


MODES = ("The longitudinal steel", "The upper limit of the strength")


@formula("(1.49)", "Design shear strength", modes=MODES)
def tau_Rd_c_draft(C_Rd_c3: Ratio, k_pb: Ratio, tau_0: Stress, f_ck: Stress) -> Stress:
    return minimum(C_Rd_c3 * k_pb * tau_0, C_Rd_c3 * sqrt(f_ck * MPa))


@formula("(8.94)", "Design shear strength", modes=MODES)
def tau_Rd_c_2023(gamma_V: Ratio, k_pb: Ratio, tau_0: Stress, f_ck: Stress) -> Stress:
    return minimum(0.6 / gamma_V * k_pb * tau_0, 0.5 / gamma_V * sqrt(f_ck * MPa))


@formula("(8.110), (8.111)", "Factor for the kind of links")
def eta_sys(k_sys: Ratio, u_0: Length, d: Length) -> Ratio:
    return maximum(k_sys + 0.63 * (u_0 / d) ** (1 / 4), 1)


@formula("(1.55)", "Largest strength with links")
def tau_Rd_max(eta_sys: Ratio, v_Rd_c: Stress) -> Stress:
    return eta_sys * v_Rd_c


@formula("(1.51)", "Share of the concrete's strength that counts")
def eta_c(v_Rd_c: Stress, v_Ed: Stress) -> Ratio:
    return v_Rd_c / v_Ed


@formula("(1.53)", "Share of the links' strength that counts")
def eta_s(d: Length, phi_w: Length, d_dg: Length, eta_c: Ratio, k_pb: Ratio) -> Ratio:
    return minimum(d / (150 * phi_w) + (15 * (d_dg / d)) ** (1 / 2) * (1 / (eta_c * k_pb)) ** (3 / 2), 0.8)


@formula("(1.54)", "Ratio of links that the load needs", rounding="up")
def rho_w_req(v_Ed: Stress, eta_c: Ratio, v_Rd_c: Stress, eta_s: Ratio, f_yd: Stress) -> Ratio:
    return minimum((v_Ed - eta_c * v_Rd_c) / (eta_s * f_yd), v_Ed / f_yd)


@formula("2.4.2.2", "Side of the square grid that gives that ratio", rounding="down")
def s_grid(A_leg: Area, rho_w_req: Ratio) -> Length:
    return sqrt(A_leg / rho_w_req)


@formula("2.4.2.2", "Ratio of links")
def rho_w(A_leg: Area, s_r: Length, s_t: Length) -> Ratio:
    return A_leg / (s_r * s_t)


@formula("(1.54)", "Design punching strength with links")
def tau_Rd_cs(eta_c: Ratio, v_Rd_c: Stress, eta_s: Ratio, rho_w: Ratio, f_yd: Stress) -> Stress:
    return maximum(eta_c * v_Rd_c + eta_s * rho_w * f_yd, rho_w * f_yd)


@formula("2.4.2.2", "Least ratio of links", rounding="up")
def rho_w_min(f_ck: Stress, f_yk: Stress) -> Ratio:
    return 0.08 * (sqrt(f_ck * MPa) / f_yk)


@formula("(2.21)", "Outer perimeter, where links are no longer needed")
def u_out_draft(u_1: Length, d: Length, d_v_out: Length, eta_c: Ratio) -> Length:
    return u_1 * (d / (d_v_out * eta_c)) ** (3 / 2)


@formula("(8.112)", "Outer perimeter, where links are no longer needed")
def u_out_2023(u_1: Length, d: Length, d_v_out: Length, eta_c: Ratio) -> Length:
    return u_1 * (d / (d_v_out * eta_c)) ** 2


@lookup("(1.54)", "Stress at which the strength with links is used up, by bisection", rounding="down")
def v_steel(v_Rd_c: Stress, d: Length, phi_w: Length, d_dg: Length, k_pb: Ratio, rho_w: Ratio, f_yd: Stress) -> Stress:
    values = {"d": d, "phi_w": phi_w, "d_dg": d_dg, "k_pb": k_pb}
    # The links add no more than the span.
    low = v_Rd_c
    span = rho_w * f_yd
    for _ in range(42):
        span = span / 2
        share = v_Rd_c / (low + span)
        steel = eta_s.compute(eta_c=share, **values)
        strength = tau_Rd_cs.compute(eta_c=share, v_Rd_c=v_Rd_c, eta_s=steel, rho_w=rho_w, f_yd=f_yd)
        carried = low + span <= strength
        low = low + span * carried  # The product raises the lower end where it is carried, in an array too.
    return low


@formula("(2.21)", "Largest stress that the links' extent allows")
def v_reach(v_Rd_c: Stress, d_v_out: Length, d: Length, u_reach: Length, u_1: Length, n_out: Ratio) -> Stress:
    return v_Rd_c * (d_v_out / d) * (u_reach / u_1) ** (1 / n_out)


def punching(plan: Plan, edition: str, is_round: bool) -> None:
    final = edition == "2023"
    plan.ignore("concrete_term", "f_yk")
    _stress(plan, final, is_round)

    plan.heading("Resistance without links")
    materials.roughness(plan, edition)
    plan.step(rho_l, reference="(8.95)" if final else "")
    spans = any(plan.given(name) for name in ("a_p", "L_x", "L_y"))
    if spans:
        plan.step(a_p, reference="8.4.3(3)" if final else "")
        if not plan.given("a_p"):
            plan.not_checked(
                "a_p", "That the approximate `a_p` applies: a braced building and a regular slab. Give `a_p`."
            )
            text = "One span is more than twice the other, so the approximate `a_p` does not hold. Give `a_p`."
            plan.warn("L_x > 2 * L_y or L_y > 2 * L_x", text, about="L_x", untested=True)
        plan.step(a_pd, reference="(8.97), (8.98)" if final else "")
    plan.step(k_pb_2023 if final else k_pb_draft, "k_pb")
    plan.step(shear_strength.tau_0, reference="(8.94)" if final else "(1.49)", a_v="a_pd" if spans else "d")
    if not final:
        plan.constant("C_Rd_c3", Ratio, 0.41, "2.4.2", "Coefficient of the shear strength")
    plan.step(tau_Rd_c_2023 if final else tau_Rd_c_draft, "v_Rd_c", symbol="tau_Rd_c")
    plan.step(perimeters.V_Rd_c, reference="(8.94)" if final else "(1.49)")
    perimeters.check_without_links(plan, "(8.94)" if final else "(1.49)")

    with plan.when("v_Ed > v_Rd_c"):
        plan.heading("Links")
        _largest_resistance(plan, final)
        if perimeters.has_links(plan):
            _links(plan, edition)
            _extent(plan, final, is_round)
            _largest_with_links(plan, final)
    perimeters.largest_load(plan, perimeters.V_Ed_max, "(8.92)" if final else "(1.43)")


def _stress(plan: Plan, final: bool, is_round: bool) -> None:
    plan.heading("Shear stress")
    plan.step(perimeters.d, symbol="d_v", reference="(8.91)" if final else "(1.43)")
    column = {"symbol": "b_0" if final else "u_0", "reference": "8.4.2" if final else "2.4.2"}
    if final and not is_round:
        plan.step(c_ef, "c_1_ef", c="c_1")
        plan.step(c_ef, "c_2_ef", c="c_2")
        column |= {"c_1": "c_1_ef", "c_2": "c_2_ef"}
    plan.step(perimeters.u_0_round if is_round else perimeters.u_0_rectangular, "u_0", **column)
    plan.step(u_1, symbol="b_0.5" if final else "b_0", reference="8.4.2" if final else "")
    reference = "Table 8.3" if final else "2.4.2"

    def from_moments(name: str) -> None:
        plan.step(perimeters.e_b, reference=reference)
        if is_round:
            plan.step(b_b_round, "b_b")
        elif final:
            plan.step(b_b_2023, "b_b")
        else:
            plan.step(A_b0)
            plan.step(b_b_draft, "b_b")
        plan.step(beta_2023 if final else beta_draft, name, symbol=name.replace("beta", "beta_e"))

    perimeters.factor(plan, reference, from_moments, "beta_e")
    plan.step(perimeters.v_Ed, symbol="tau_Ed", reference="(8.92)" if final else "(1.43)")


def _largest_resistance(plan: Plan, final: bool) -> None:
    studs = plan.choice("system") == "studs"
    if not final:
        plan.constant("eta_sys", Ratio, 1.8 if studs else 1.5, "(1.55)", eta_sys.description)
    else:
        plan.constant("k_sys", Ratio, 0.7 if studs else 0.5, eta_sys.reference, "Constant for the kind of links")
        plan.step(eta_sys)
    reference = "(8.109)" if final else "(1.55)"
    plan.step(tau_Rd_max, reference=reference)
    plan.check("Largest resistance with links", "v_Ed <= tau_Rd_max", reference, perimeters.TOO_HIGH)


def _links(plan: Plan, edition: str) -> None:
    final = edition == "2023"
    materials.steel(plan, edition)
    plan.step(eta_c, reference="(8.105)" if final else "")
    plan.step(eta_s, reference="(8.106)" if final else "")
    plan.step(rho_w_req, reference="(8.104)" if final else "")
    plan.step(bond.A_s, "A_leg", meaning="Area of one leg", phi="phi_w")
    plan.step(s_grid, reference="(8.107)" if final else "")
    plan.step(rho_w, reference="(8.107)" if final else "")
    plan.step(tau_Rd_cs, "v_Rd_cs", symbol="tau_Rd_cs", reference="(8.104)" if final else "")
    sparse = "The links need a ratio of {rho_w_req}."
    plan.check("Punching with links", "v_Ed <= v_Rd_cs", "(8.104)" if final else "(1.54)", sparse)
    reference = "Draft of 2020" if final else "2.4.2.2"
    plan.step(rho_w_min, reference=reference)
    plan.require(
        "Least link",
        "rho_w >= rho_w_min",
        reference,
        "The ratio of links must be at least {rho_w_min}.",
        voids=links.VOIDS,
    )
    plan.results("rho_w_req")


def _extent(plan: Plan, final: bool, is_round: bool) -> None:
    plan.refuse("d_v_out", "d_v_out > (d_x + d_y) / 2", "{d_v_out} is more than the slab's effective depth.")
    plan.step(u_out_2023 if final else u_out_draft, "u_out", symbol="b_0.5_out" if final else "b_0_out")
    plan.step(perimeters.r_out)
    plan.default("k_out", 0.5)
    plan.step(perimeters.r_last, reference="12.5.1" if final else "(1.48)", d="d_v_out")
    cut_short = final and not is_round and plan.given("n_legs")  # Then u_0 leaves out part of a long side.
    if cut_short:
        plan.step(perimeters.u_0_rectangular, "u_col", reference="Geometry")
    links.check_layout(plan, "12.5.1" if final else "2.4.2.2", "u_col" if cut_short else "u_0")
    if final and plan.given("n_legs"):
        spacing = f"({'u_col' if cut_short else 'u_0'} + 2 * pi * {links.first_ring(plan)}) / n_legs <= s_r_max"
        failure = "{n_legs} legs stand more than {s_r_max} apart in the first ring."
        plan.require("Legs in the first ring", spacing, "12.5.1", failure, voids=links.VOIDS)
    if final:
        plan.specify("In the first ring the legs are at most {s_r_max} apart.")
        plan.warn(
            "",
            "The links' spacing and extent rest on a single source, which marks the exponent of (8.112) as "
            "unverified. The least ratio of links is the draft's.",
        )


def _largest_with_links(plan: Plan, final: bool) -> None:
    reference = "(8.104)" if final else "(1.54)"
    plan.step(v_steel, reference=reference)
    if reach := links.reach(plan):
        plan.step(perimeters.u_reach, r_links=reach, d="d_v_out")
        plan.constant(
            "n_out", Ratio, 2 if final else 1.5, "(8.112)" if final else "(2.21)", "Exponent of the outer perimeter"
        )
        plan.step(v_reach, reference="(8.112)" if final else "")
    limit = perimeters.v_links_as_far if reach else perimeters.v_links
    plan.step(limit, "v_links", reference=reference, v_upper="tau_Rd_max")
