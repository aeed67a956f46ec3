"""What holds the wire: its end block (3.2), the lock bar (3.3) and the bend (5.1)."""

import numpy as np

from ...core.formulas.formula import formula, lookup
from ...core.formulas.notation import ROUND_OFF, MPa, deg, maximum, minimum, pi, sin, sqrt
from ...core.values.kinds import Area, Force, Length, Ratio, Stress

BARS = np.array([0, 6, 8, 10, 12, 14, 16, 20, 25, 32, np.nan])


@formula("3.2", "Useful area")
def A(t: Length, h_w: Length) -> Area:
    return t * h_w


@formula("3.2", "Embedment of the end block")
def L_ind(L: Length, x_0_max: Length, L_f: Length) -> Length:
    return L - x_0_max - L_f


@formula("3.2", "Anchorage capacity of the end block")
def P_f(P_local: Force, P_split: Force) -> Force:
    return minimum(P_local, P_split)


@formula("3.2", "Concentration factor that the wire's force calls for")
def c_used(P_v: Force, f_cd: Stress, A_0: Area) -> Ratio:
    return P_v / (f_cd * A_0)


@formula("3.3", "Pressure inside the loop")
def sigma(P_v: Force, B: Length, d_w: Length) -> Stress:
    return P_v / (B * d_w)


@formula("3.3", "Confining stress that the lock bar must give")
def sigma_1(sigma: Stress, f_cd: Stress) -> Stress:
    return maximum((sigma - f_cd) / 4, 0 * MPa)


@formula("3.3", "Required diameter of the lock bar", rounding="up")
def d_lock(B: Length, sigma_1: Stress, f_yd: Stress) -> Length:
    return sqrt(B**2 * sigma_1 / f_yd)


@lookup("3.3", "Next standard bar")
def phi_lock(d_lock: Length) -> Length:
    return BARS[np.searchsorted(BARS[:-1], d_lock * (1 - ROUND_OFF))]


@formula("5.1", "Radius of the bend")
def R(d_w: Length) -> Length:
    return 8 * d_w


@formula("5.1", "Chord of the bend")
def k(R: Length) -> Length:
    return 2 * R * sin(45 * deg)


@formula("5.1", "Arc of the bend")
def b_l(R: Length) -> Length:
    return pi / 2 * R


@formula("5.1", "Embedment of the end block past the bend")
def L_ind_bent(L: Length, x_0_max: Length, t: Length, R: Length, b_l: Length, L_f: Length) -> Length:
    return L - x_0_max - (t / 2 - x_0_max - R) - b_l - L_f


@formula("5.1", "Loaded area at the bend")
def A_0_bend(d_w: Length, k: Length) -> Area:
    return 2 * d_w * k


@formula("5.1", "Force in the wire that the bend can take")
def P_b(P_bend: Force) -> Force:
    return sqrt(2) / 2 * P_bend


@formula("5.1", "Concentration factor that the wire's force calls for at the bend")
def c_used_bend(P_v: Force, f_cd: Stress, A_0: Area) -> Ratio:
    return sqrt(2) * P_v / (f_cd * A_0)


@formula("5.1", "Interaction of the end block and the bend", rounding="up")
def interaction(P_v: Force, P_f: Force, P_b: Force) -> Ratio:
    return P_v / P_f + P_v / P_b
