"""The force that two overlapping loops can pass through the mortar between them: chapter 3, and (13) to (15)."""

from functools import lru_cache

from ...core.formulas.formula import formula, lookup
from ...core.formulas.notation import MPa, maximum, minimum, pi, sqrt, where
from ...core.values.kinds import Area, Force, Length, Ratio, Stress


@formula("(6)", "Area of the mortar core inside the loops")
def A_c(D: Length) -> Area:
    return pi / 4 * D**2


@formula("(5)", "Area of the lock bar")
def A_sL(phi_L: Length) -> Area:
    return pi / 4 * phi_L**2


@formula("(7)", "Area of one loop, which has two legs")
def A_sw(phi_w: Length) -> Area:
    return 2 * (pi / 4) * phi_w**2


@formula("(3)", "Upper long-term strength of the mortar")
def f_ck_u(f_ck: Stress) -> Stress:
    return 1.25 * 1.15 * f_ck


@formula("Spreadsheet", "Upper long-term strength of the mortar")
def f_ck_u_from_max(f_ck_max: Stress) -> Stress:
    return 1.25 * f_ck_max


@formula("(5)", "Upper yield strength of the lock bar")
def f_yLk_u(f_yLk: Stress) -> Stress:
    return 1.25 * f_yLk


# Tables 1 and 2 sample these three lines, which the spreadsheet's user guide gives.
@formula("Tables 1 and 2", "Apparent strength of the confined mortar")
def f_cc(f_c: Stress) -> Stress:
    return where(
        f_c < 40 * MPa,
        ((1.5 - 1.32) * ((f_c - 20 * MPa) / (20 * MPa)) + 1.32) * f_c,
        where(
            f_c < 70 * MPa,
            ((1.65 - 1.5) * ((f_c - 40 * MPa) / (30 * MPa)) + 1.5) * f_c,
            ((1.75 - 1.65) * ((f_c - 70 * MPa) / (30 * MPa)) + 1.65) * f_c,
        ),
    )


@formula("(4)", "Factor for the angle of friction")
def k(f_c: Stress) -> Ratio:
    return maximum(4.2 - 0.0216 * (f_c / MPa), 2.8)


@formula("(5)", "Confining stress from the lock bar")
def sigma_con(A_sL: Area, f_y: Stress, A_c: Area) -> Stress:
    return A_sL * f_y / A_c


@formula("(15)", "Confining stress from the lock bar, which needs the loops close together")
def sigma_con_d(A_sL: Area, f_yLd: Stress, A_c: Area, s: Length, phi_w: Length) -> Stress:
    return where(s <= 3 * phi_w, A_sL * f_yLd / A_c, 0 * MPa)


# (13) is (3) with design strengths.
@formula("(3)", "Largest force that the mortar can put on a loop")
def F_wire(f_c: Stress, f_cc: Stress, k: Ratio, sigma_con: Stress, D: Length, phi_w: Length, A_c: Area) -> Force:
    return minimum(
        (f_c + k * sigma_con) * D * phi_w,
        (f_cc + sigma_con) * D * phi_w,
        (1 / (2 * sqrt(k)) * f_c + (k - 1) / (2 * sqrt(k)) * sigma_con) * A_c,
        1 / 2 * f_cc * A_c,
    )


@formula("Spreadsheet", "Characteristic tensile strength of the wire")
def f_uwk(F_break: Force, phi_w: Length) -> Stress:
    return F_break / (pi / 4 * phi_w**2)


@formula("(7)", "Design tensile capacity of a loop")
def F_wire_u(f_uwk: Stress, gamma_sw: Ratio, A_sw: Area) -> Force:
    return f_uwk / gamma_sw * A_sw


@lookup("(3), (7)", "Upper mortar strength at which `F_wire_max` reaches `F_wire_u`, by bisection", rounding="down")
def f_ck_u_limit(F_wire_u: Force, sigma_con: Stress, D: Length, phi_w: Length, A_c: Area) -> Stress:
    box = (F_wire_u, sigma_con, D, phi_w, A_c)
    if all(type(value) is float for value in box):
        return _once_for_each_box(*box, on_floats=True)
    return _bisect(*box, on_floats=False)


def _bisect(F_wire_u: Force, sigma_con: Stress, D: Length, phi_w: Length, A_c: Area, on_floats: bool) -> Stress:
    values = {"sigma_con": sigma_con, "D": D, "phi_w": phi_w, "A_c": A_c}
    confined, friction, force = (
        f.expression.on_floats if on_floats else f.expression.on_arrays for f in (f_cc, k, F_wire)
    )
    # The governing line of (3) always rises with the strength, and at low + span all four exceed the capacity.
    low = 0.0
    span = F_wire_u / (D * phi_w) + 5 * F_wire_u / A_c
    for _ in range(42):
        span = span / 2
        values["f_c"] = low + span
        values["f_cc"] = confined(values)
        values["k"] = friction(values)
        ductile = force(values) < F_wire_u * (1 - 1e-11)  # (7) is strict, and the limit itself must pass.
        low = low + span * ductile  # The product raises the lower end where it is ductile, in an array too.
    return low


_once_for_each_box = lru_cache(maxsize=256)(_bisect)


@formula("Appendix B", "Strongest mortar that keeps the joint ductile", rounding="down")
def f_ck_limit(f_ck_u_limit: Stress) -> Stress:
    return f_ck_u_limit / (1.25 * 1.15)


@formula("Spreadsheet", "Highest `f_ck_max` that keeps the joint ductile", rounding="down")
def f_ck_max_limit(f_ck_u_limit: Stress) -> Stress:
    return f_ck_u_limit / 1.25
