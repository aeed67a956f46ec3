"""Punching at an inner column by the critical shear crack: the draft, and EN 1992-1-1:2023.

The quantities keep the names that 2004 gives them, so that editions can be compared, and print in their own symbols.
"""

from ...core.formulas.formula import formula, lookup
from ...core.formulas.notation import MPa, maximum, minimum, mm, pi, sqrt, where
from ...core.plans.plan import Plan
from ...core.values.kinds import Area, Length, Ratio, Stress
from . import beam_shear, bond, links, materials, perimeters, shear_strength

THICKEST = {"links": "10 mm", "closed_links": "11 mm", "studs": "16 mm"}  # Plain "links" are taken to be open.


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


@formula("2.4.2", "The same distance, and at least the depth")
def a_p_ef(a_p: Length, d: Length) -> Length:
    return maximum(a_p, d)


@formula("2.4.2", "Length that stands for the depth")
def a_pd(a_p_ef: Length, d: Length) -> Length:
    return where(a_p_ef < 8 * d, sqrt(a_p_ef / 8 * d), d)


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


@formula("8.4.1", "Design shear strength without links; below the least strength no check is needed")
def v_plain(v_Rd_c: Stress, tau_Rdc_min: Stress) -> Stress:
    return maximum(v_Rd_c, tau_Rdc_min)


@formula("12.5.1", "Largest diameter of the links", rounding="down")
def phi_w_max(phi_w_200: Length, d: Length) -> Length:
    return phi_w_200 * sqrt(d / (200 * mm))


@formula("2.4.2.2", "Effective depth outside the links, with as much cover below as above")
def d_v_out(d: Length, h: Length) -> Length:
    return d - (h - d)


@formula("Our estimate", "Effective depth outside the links, with 50 mm of cover below")
def d_v_out_assumed(d: Length) -> Length:
    return d - 50 * mm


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
    plan.ignore("concrete_term", why="It does not enter this edition's resistance.")
    plan.ignore("c_1", "c_2", why="No more than 3 `d` of each side is counted, which is on the safe side.")
    plan.ignore("d_v_out", why="The slab has no links.")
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
        plan.step(a_p_ef, reference="(8.97)" if final else "")
        if plan.given("a_p"):
            inside = "`a_p` = {a_p} lies inside the control perimeter, where the slab's moment cannot be zero."
            plan.doubt("a_p < (c_1 + d) / 2", inside, about="a_p")
        plan.step(a_pd, reference="(8.97), (8.98)" if final else "")
    plan.step(k_pb_2023 if final else k_pb_draft, "k_pb")
    plan.step(shear_strength.tau_0, reference="(8.94)" if final else "(1.49)", a_v="a_pd" if spans else "d")
    if not final:
        plan.constant("C_Rd_c3", Ratio, 0.41, "2.4.2", "Coefficient of the shear strength")
    plan.step(tau_Rd_c_2023 if final else tau_Rd_c_draft, "v_Rd_c", symbol="tau_Rd_c")
    _least_strength(plan, edition)
    plan.step(perimeters.V_Rd_c, reference="(8.94)" if final else "(1.49)", v_Rd_c="v_plain")
    perimeters.check_without_links(plan, "(8.94)" if final else "(1.49)", "v_plain")
    links.specify_concrete(plan, "v_plain")

    with plan.when("v_Ed > v_plain"):
        plan.heading("Links")
        _largest_resistance(plan, final)
        if perimeters.has_links(plan):
            _links(plan, edition)
            _extent(plan, final, is_round)
            _largest_with_links(plan, final)
    perimeters.largest_load(plan, perimeters.V_Ed_max, "(8.92)" if final else "(1.43)", "v_plain")


def _least_strength(plan: Plan, edition: str) -> None:
    materials.steel(plan, edition)
    if edition == "2023":
        plan.step(beam_shear.C_Rd_c1)
    else:
        plan.constant("C_Rd_c1", Ratio, 7.7, "2.3.2", beam_shear.C_Rd_c1.description)
    plan.step(beam_shear.tau_Rdc_min, reference="(8.20)" if edition == "2023" else "")
    plan.step(v_plain, symbol="tau_Rd", reference="" if edition == "2023" else "1.3")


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
    if final:
        _check_diameter(plan)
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


def _check_diameter(plan: Plan) -> None:
    size = THICKEST[plan.choice("system")]
    plan.constant("phi_w_200", Length, size, "12.5.1", "Largest diameter of this kind of links at a depth of 200 mm")
    plan.step(phi_w_max)
    failure = "Links of this kind may be at most {phi_w_max} in this slab. Closed links and studs may be thicker."
    plan.require("Diameter of the links", "phi_w <= phi_w_max", "12.5.1", failure, voids=links.VOIDS)


def _depth_outside(plan: Plan) -> None:
    """`d_v_out` is the effective depth less the cover under the links."""
    if plan.given("d_v_out"):
        plan.refuse("d_v_out", "d_v_out > (d_x + d_y) / 2", "{d_v_out} is more than the slab's effective depth.")
        bare = "`d_v_out` = {d_v_out} leaves less than 15 mm of cover under the links. It is `d` = {d} less that cover."
        plan.doubt("d_v_out > d - 15 * mm", bare, about="d_v_out")
        plan.depends("d_v_out", safe_above=["d_x", "d_y"])
    else:
        plan.step(d_v_out if plan.given("h") else d_v_out_assumed, "d_v_out")
        shallow = "The cover leaves no effective depth outside the links. Give `d_v_out`."
        plan.require("Depth outside the links", "d_v_out > 0 * mm", "Geometry", shallow, voids=links.VOIDS, stop=True)
    plan.specify("The links reach {d_v_out} below the top steel.")


def _extent(plan: Plan, final: bool, is_round: bool) -> None:
    _depth_outside(plan)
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
        plan.specify("The legs of the first ring are also at most {s_r_max} apart.")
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
