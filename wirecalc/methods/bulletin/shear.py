"""Shear capacity of one box: chapters 4 and 6. The Bulletin's P/n_box is P here."""

from ...core.formulas.formula import formula
from ...core.formulas.notation import MPa, kN, m, minimum, sqrt, where
from ...core.values.kinds import Area, Count, Force, Length, Ratio, Stress
from .source import BOXES


@formula("(15)", "Design yield strength of the lock bar")
def f_yLd(f_yLk: Stress, gamma_s: Ratio) -> Stress:
    return f_yLk / gamma_s


@formula("(10)", "Area of the box's opening")
def A_box(b_box: Length, L_box: Length) -> Area:
    return b_box * L_box


@formula("(11)", "Effectiveness factor of the mortar")
def nu(f_ck: Stress, L_box: Length) -> Ratio:
    return 0.75 / sqrt(f_ck / MPa) * (1 + 1 / sqrt(L_box / m))


# (19) is (12) with the force of (20).
@formula("(12)", "Degree of transverse reinforcement")
def Phi_T(n_wire: Count, F_wire_d: Force, f_cd: Stress, A_box: Area) -> Ratio:
    return n_wire * F_wire_d / (f_cd * A_box)


@formula("(10)", "Capacity of one box without a diagonal yield line")
def P_u0(nu: Ratio, f_cd: Stress, A_box: Area, Phi_T: Ratio) -> Force:
    return where(
        Phi_T / nu < 1 / 5,
        nu * f_cd * A_box * sqrt(Phi_T / nu * (1 - Phi_T / nu)),
        nu * f_cd * A_box * (1 / 4 + 3 / 4 * (Phi_T / nu)),
    )


@formula("(17)", "Area of the diagonal yield line")
def A_d(t: Length, b: Length, L_box: Length) -> Area:
    return t * sqrt(b**2 + L_box**2)


@formula("(18)", "Degree of reinforcement of the lock bar")
def Phi_L(f_yLd: Stress, A_sL: Area, f_cd: Stress, b: Length, t: Length) -> Ratio:
    return f_yLd * A_sL / (f_cd * b * t)


@formula("(20)", "Force in a loop when the mortar is not confined")
def F_w0(f_cd: Stress, D: Length, phi_w: Length, A_c: Area) -> Force:
    return minimum(f_cd * D * phi_w, 1 / 4 * f_cd * A_c)


# (16) is too wide for a page, so its parts have names: three area ratios, the limit between its lines, and two terms.
@formula("(16)", "Diagonal area over the box's area")
def r_d(A_d: Area, A_box: Area) -> Ratio:
    return A_d / A_box


@formula("(16)", "Wall section along the box over the box's area")
def r_L(t: Length, L_box: Length, A_box: Area) -> Ratio:
    return t * L_box / A_box


@formula("(16)", "Joint section over the box's area")
def r_b(b: Length, t: Length, A_box: Area) -> Ratio:
    return b * t / A_box


@formula("(16)", "Limit between the formula's two lines")
def r_lim(r_L: Ratio, r_d: Ratio) -> Ratio:
    return 18 / 100 + 1 / 20 * r_L - 3 / 100 * r_d


@formula("(16)", "Term of the loops, which differs between the two lines")
def p_T(Phi_T0: Ratio, nu: Ratio, r_lim: Ratio, r_d: Ratio, r_L: Ratio) -> Ratio:
    return where(
        Phi_T0 / nu <= r_lim,
        sqrt((1 / 20 * r_d + 9 / 20) ** 2 - (1 / 20 * r_L + 9 / 20 - Phi_T0 / nu) ** 2),
        1 / 16 * r_d + 18 / 80 - 3 / 80 * r_L + 3 / 4 * (Phi_T0 / nu),
    )


@formula("(16)", "Term of the lock bar, common to both lines")
def p_L(Phi_L: Ratio, nu: Ratio, r_b: Ratio, r_d: Ratio) -> Ratio:
    return 1 / 10 * (Phi_L / nu - 9 / 10) * r_b + 1 / 25 * r_d


@formula("(16)", "Capacity of one box with a diagonal yield line")
def P_u1(nu: Ratio, f_cd: Stress, A_box: Area, p_T: Ratio, p_L: Ratio) -> Force:
    return nu * f_cd * A_box * (p_T + p_L)


@formula(
    "(9)",
    "Capacity of one box, by the weaker mechanism",
    modes=("Mechanism without a diagonal yield line", "Mechanism with a diagonal yield line"),
)
def P_u(P_u0: Force, P_u1: Force) -> Force:
    return minimum(P_u0, P_u1)


@formula("(8)", "Design shear capacity of one box", branches=BOXES)
def P_Rd(n_wire: Count, P_u: Force, gamma_Rd: Ratio) -> Force:
    return where(n_wire == 1, 0.70 * (P_u / gamma_Rd), 0.85 * (P_u / gamma_Rd))


@formula("(27)", "Largest characteristic load on one box in service", branches=BOXES)
def P_sls(n_wire: Count) -> Force:
    return where(n_wire == 1, 7 * kN, 20 * kN)
