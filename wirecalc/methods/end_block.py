"""Concentrated load under a wire's end block. R-113 section 3.2 and the Bulletin's chapter 5 give the same formulas."""

from ..core.formulas.formula import formula
from ..core.formulas.notation import MPa, minimum, pi, sqrt
from ..core.values.kinds import Area, Force, Length, Ratio, Stress


@formula("4.1", "Design compressive strength")
def f_cd(f_ck: Stress, gamma_c: Ratio) -> Stress:
    return f_ck / gamma_c


@formula("(22)", "Design tensile strength of the element")
def f_ctd(f_ck: Stress, gamma_c: Ratio) -> Stress:
    return 0.5 * sqrt(0.1 * f_ck / MPa) / gamma_c * MPa


@formula("(23)", "Loaded area of the end block")
def A_0(d_f: Length) -> Area:
    return pi / 4 * d_f**2


@formula("(22)", "Strength factor for local failure, at most 17 as in R-113")
def c_local(A: Area, A_0: Area, f_ctd: Stress, f_cd: Stress) -> Ratio:
    return minimum(1 + 25 * (sqrt(A / A_0) - 1) * (f_ctd / f_cd), 17)


@formula("(26)", "Perimeter of the useful area")
def u(t: Length, a_wire: Length) -> Length:
    return 2 * (t + a_wire)


@formula("(25)", "Strength factor for splitting, at most 17 as in R-113")
def c_split(u: Length, L_w: Length, A_0: Area, f_ctd: Stress, f_cd: Stress) -> Ratio:
    return minimum(1 + 2.8 * (u * L_w / (2 * A_0) - 1) * (f_ctd / f_cd), 17)


@formula("(21)", "Capacity under a concentrated load")
def capacity(c: Ratio, f_cd: Stress, A_0: Area) -> Force:
    return c * f_cd * A_0
