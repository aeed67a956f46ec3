"""Bond of a straight bar in tension."""

from ...core.formulas.formula import formula
from ...core.formulas.notation import MPa, floor, maximum, minimum, mm, pi, sqrt, where
from ...core.values.kinds import Area, Length, Ratio, Stress


@formula("Geometry", "Area of the bar")
def A_s(phi: Length) -> Area:
    return pi / 4 * phi**2


# EN 1992-1-1:2004


@formula("8.4.2(2)", "Strength that counts for bond")
def f_ck_b(f_ck: Stress) -> Stress:
    return minimum(f_ck, 60 * MPa)


@formula("8.4.2(2)", "Factor for the bar's size")
def eta_2(phi: Length) -> Ratio:
    return where(phi <= 32 * mm, 1, (132 * mm - phi) / (100 * mm))


@formula("(8.2)", "Design bond strength")
def f_bd(eta_1: Ratio, eta_2: Ratio, f_ctd: Stress) -> Stress:
    return 2.25 * eta_1 * eta_2 * f_ctd


@formula("(8.3)", "Basic anchorage length")
def l_b_rqd(phi: Length, sigma_sd: Stress, f_bd: Stress) -> Length:
    return phi / 4 * (sigma_sd / f_bd)


@formula("Table 8.2", "Factor for the cover")
def alpha_2(c_d: Length, phi: Length) -> Ratio:
    return minimum(maximum(1 - 0.15 * ((c_d - phi) / phi), 0.7), 1)


@formula("Table 8.2", "Transverse steel beyond the minimum, over the bar's area")
def lambda_(A_st: Area, A_st_min: Area, A_s: Area) -> Ratio:
    return (A_st - A_st_min) / A_s


@formula("Table 8.2", "Factor for transverse bars")
def alpha_3(K: Ratio, lambda_: Ratio) -> Ratio:
    return minimum(maximum(1 - K * lambda_, 0.7), 1)


@formula("Table 8.2", "Factor for transverse pressure")
def alpha_5(p: Stress) -> Ratio:
    return maximum(1 - 0.04 * (p / MPa), 0.7)


@formula("(8.5)", "The three factors together")
def alpha_235(alpha_2: Ratio, alpha_3: Ratio, alpha_5: Ratio) -> Ratio:
    return maximum(alpha_2 * alpha_3 * alpha_5, 0.7)


@formula("(8.6)", "Least anchorage length")
def l_b_min(l_b_rqd: Length, phi: Length) -> Length:
    return maximum(0.3 * l_b_rqd, 10 * phi, 100 * mm)


@formula("(8.4)", "Design anchorage length", rounding="up", modes=("Bond", "The least length"))
def l_bd_2004(alpha_1: Ratio, alpha_235: Ratio, alpha_4: Ratio, l_b_rqd: Length, l_b_min: Length) -> Length:
    return maximum(alpha_1 * alpha_235 * alpha_4 * l_b_rqd, l_b_min)


# The draft and EN 1992-1-1:2023. Their long formula is split into its factors.


@formula("(2.11)", "Ratio of confining steel")
def rho_conf(n_t: Ratio, phi_t: Length, n_b: Ratio, phi: Length, s_t: Length) -> Ratio:
    return n_t * pi * phi_t**2 / (4 * n_b * phi * s_t)


@formula("(1.13)", "Cover that counts, with confinement")
def c_d_conf(c_d: Length, k_conf: Ratio, rho_conf: Ratio, sigma_ctd: Stress, f_ck: Stress, phi: Length) -> Length:
    return minimum(c_d + (30 * k_conf * rho_conf + 8 * (sigma_ctd / sqrt(f_ck * MPa))) * phi, 3.75 * phi)


@formula("(1.13)", "Cover that counts")
def c_d_ef(c_d: Length, phi: Length) -> Length:
    return minimum(c_d, 3.75 * phi)


@formula("(2.9)", "Factor for the concrete")
def k_f_draft(f_ck: Stress) -> Ratio:
    return (25 * MPa / f_ck) ** (1 / 2)


@formula("(11.3)", "Factor for the concrete")
def k_f_2023(f_ck: Stress) -> Ratio:
    return maximum((25 * MPa / f_ck) ** (1 / 2), 0.3 ** (1 / 2))


@formula("(2.9)", "Factor for the bar's size")
def k_phi_draft(phi: Length) -> Ratio:
    return (phi / (20 * mm)) ** (1 / 3)


@formula("(11.3)", "Factor for the bar's size")
def k_phi_2023(phi: Length) -> Ratio:
    return maximum((phi / (20 * mm)) ** (1 / 3), 0.6 ** (1 / 3))


@formula("(2.9)", "Factor for the cover")
def k_c(phi: Length, c_d_ef: Length) -> Ratio:
    return (1.5 * phi / c_d_ef) ** (1 / 2)


@formula("(2.9)", "Length that bond needs at 435 MPa")
def l_435(k_lb: Ratio, k_cp: Ratio, phi: Length, k_f: Ratio, k_phi: Ratio, k_c: Ratio) -> Length:
    return k_lb * k_cp * phi * k_f * k_phi * k_c


@formula("(2.9)", "Length that bond needs at the bar's stress")
def l_b_draft(l_435: Length, sigma_sd: Stress) -> Length:
    return where(sigma_sd <= 435 * MPa, l_435 * (sigma_sd / (435 * MPa)), l_435 * (sigma_sd / (435 * MPa)) ** (3 / 2))


@formula("(11.3)", "Length that bond needs at the bar's stress")
def l_b_2023(l_435: Length, sigma_sd: Stress, n_sigma: Ratio) -> Length:
    return l_435 * (sigma_sd / (435 * MPa)) ** n_sigma


@formula("(2.9)", "Design anchorage length", rounding="up", modes=("Bond", "The least length"))
def l_bd(l_b: Length, phi: Length) -> Length:
    return maximum(l_b, 10 * phi)


# The thesis quotes two cells of the draft's table. Both, and all 56 of the final table, are the formula rounded.
@formula("2.2.2.1", "The table's length in bar diameters, inferred from the formula at a cover of 1.5 diameters")
def n_table(k_f: Ratio, phi: Length) -> Ratio:
    return where(
        phi <= 12 * mm,
        floor(50 * k_f * 0.6 ** (1 / 3) + 0.5),
        floor(50 * k_f * (phi / (20 * mm)) ** (1 / 3) + 0.5),
    )


@formula("2.2.2.1", "Anchorage length by the table", rounding="up")
def l_bd_table(k_cp: Ratio, n_table: Ratio, sigma_sd: Stress, phi: Length) -> Length:
    return maximum(k_cp * n_table * (sigma_sd / (435 * MPa)) * phi, 10 * phi)


@formula("(1.12)", "Mean bond strength that the research model implies")
def f_bd_model(k_anch: Ratio, sigma_sd: Stress, k_f: Ratio, k_phi: Ratio, k_c: Ratio) -> Stress:
    return 109 * MPa / (k_anch * k_f * k_phi * k_c) * (sigma_sd / (435 * MPa)) ** (-1 / 2)
