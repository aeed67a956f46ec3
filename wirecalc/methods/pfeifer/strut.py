"""The strut between two boxes: sections 3.1 and 4.1."""

from ...core.formulas.formula import formula
from ...core.formulas.notation import maximum, minimum, sqrt, where
from ...core.values.kinds import Area, Count, Force, Length, Ratio, Stress


@formula("3.1", "Effective strength under the concentrated load")
def f_cef(c_kon: Ratio, f_cd: Stress) -> Stress:
    return c_kon * f_cd


@formula("2", "Design yield strength of the wire")
def f_yd(f_yk: Stress, gamma_s: Ratio) -> Stress:
    return f_yk / gamma_s


@formula("3.1", "Design strength of a loop, which has two legs")
def F_loop(A_s: Area, f_yd: Stress) -> Force:
    return 2 * A_s * f_yd


@formula("3.1", "Degree of reinforcement")
def psi(F_loop: Force, b: Length, h_w: Length, f_cef: Stress) -> Ratio:
    return F_loop / (b * h_w * f_cef)


@formula("3.1", "Height of a strut across n levels")
def h_s(h: Length, n: Count, h_w: Length) -> Length:
    return h + (n - 1) * h_w


@formula("3.1", "Number of struts")
def S(N_box: Count, n: Count) -> Count:
    return N_box - (n - 1)


@formula("3.1", "Strength of the loops that one strut can call on")
def F_shared(N_box: Count, F_loop: Force, S: Count) -> Force:
    return N_box * F_loop / S


@formula("3.1", "Height of the compression zone that the box allows; half the strut if the joint is too wide")
def y_box(h_s: Length, x_0_max: Length, a: Length) -> Length:
    return where(
        h_s**2 >= 4 * x_0_max * (x_0_max + a),
        1 / 2 * (h_s - sqrt(abs(h_s**2 - 4 * x_0_max * (x_0_max + a)))),
        h_s / 2,
    )


@formula("3.1", "Horizontal force when the concrete crushes")
def P_crush(y_box: Length, h: Length, b: Length, f_cef: Stress) -> Force:
    return minimum(y_box * b * f_cef, h * b * f_cef)


@formula("3.1", "Horizontal force of the strut", modes=("The concrete crushes", "Wire rupture"))
def P_v(P_crush: Force, F_loop: Force) -> Force:
    return minimum(P_crush, F_loop)


@formula("3.1", "Hardest pull on the wire: the plain strut at its peak load")
def P_v_max(y_peak: Length, b: Length, f_cef_peak: Stress, P_v: Force) -> Force:
    return maximum(y_peak * b * f_cef_peak, P_v)


@formula("3.1", "Height of the compression zone")
def y_0(P_v: Force, b: Length, f_cef: Stress) -> Length:
    return P_v / (b * f_cef)


@formula("3.1", "Width of the compression zone, from moment equilibrium")
def x_0(y_0: Length, h_s: Length, a: Length) -> Length:
    return 1 / 2 * (sqrt(4 * y_0 * (h_s - y_0) + a**2) - a)


@formula("3.1", "Design shear capacity of one strut")
def P(x_0: Length, b: Length, f_cef: Stress) -> Force:
    return x_0 * b * f_cef


@formula("4.1", "Design shear capacity of one strut, in the weaker direction")
def P_either_way(P_steep: Force, P_flat: Force) -> Force:
    return minimum(P_steep, P_flat)


@formula("4.1", "Horizontal force to anchor, from either direction")
def P_v_either_way(P_v_steep: Force, P_v_flat: Force) -> Force:
    return maximum(P_v_steep, P_v_flat)


@formula("3.1", "Design shear capacity of the whole joint")
def P_joint(S: Count, P: Force) -> Force:
    return S * P


@formula("3.1", "Mean shear stress over the effective strength")
def tau_rel(P_joint: Force, b: Length, N_box: Count, h_w: Length, f_cef: Stress) -> Ratio:
    return P_joint / (b * N_box * h_w * f_cef)
