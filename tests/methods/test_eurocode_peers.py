"""Agreement with structuralcodes and blue-prints on seeded random inputs.

The peer's side of each test is worked from the inputs alone, never from a value on the sheet.
"""

import importlib
import math
import platform
import random
import sys

import pytest

from wirecalc import eurocode

if sys.version_info >= (3, 14) or platform.machine() in ("ARM64", "aarch64"):
    pytest.skip("the peer libraries have no wheels here", allow_module_level=True)
ec2_2004, ec2_2023 = (importlib.import_module(f"structuralcodes.codes.ec2_{year}") for year in (2004, 2023))

CASES, TOLERANCE = 100, 1e-12
ALPHA = {"EN": 1.0, "NO": 0.85}  # alpha_cc and alpha_ct
NEW_BLUE_PRINTS = sys.version_info >= (3, 12)
needs_new_blue_prints = pytest.mark.skipif(
    not NEW_BLUE_PRINTS, reason="blue-prints has punching and the 2023 edition only in its releases for Python 3.12+"
)


class Case(random.Random):
    """Draws an input, notes it with its unit, and returns it bare in N and mm."""

    def __init__(self, seed):
        super().__init__(seed)
        self.inputs = {}

    def draw(self, name, low, high, unit=""):
        number = float(f"{self.uniform(low, high):.6g}")
        self.inputs[name] = f"{number:e} {unit}" if unit else number
        return number * {"kN": 1e3, "kNm": 1e6}.get(unit, 1)

    def pick(self, name, *options):
        self.inputs[name] = self.choice(options)
        return self.inputs[name]


def cases():
    return (Case(seed) for seed in range(CASES))


def agree(sheet, **peer):
    assert {name: sheet.values[name] for name in peer} == pytest.approx(peer, rel=TOLERANCE, abs=0), sheet.given


def blue(number, prefix="Form", edition=""):
    """The one class of blue-prints's module for this formula whose name starts with the prefix."""
    edition = edition or ("en_1992_1_1_2004" if NEW_BLUE_PRINTS else "nen_en_1992_1_1_c2_2011")
    chapter = {
        "3": "3_materials",
        "6": "6_ultimate_limit_state",
        "8": "8_ultimate_limit_states"
        if "2023" in edition
        else "8_detailing_of_reinforcement_and_prestressing_tendons",
        "9": "9_detailling_and_specific_rules",
    }[number[0]]
    module = importlib.import_module(
        f"blueprints.codes.eurocode.{edition}.chapter_{chapter}.formula_{number.replace('.', '_')}"
    )
    own = {name: item for name, item in vars(module).items() if getattr(item, "__module__", "") == module.__name__}
    (formula,) = [item for name, item in own.items() if name.startswith(prefix)]
    return lambda *arguments, **named: float(formula(*arguments, **named))


def blue_2023(number):
    return blue(number, edition="fpr_en_1992_1_1_2023")


def roughness(D_lower, f_ck):
    """8.2.1(4), which blue-prints states in its docstrings but does not calculate."""
    return min(16 + D_lower * min(60 / f_ck, 1) ** 2, 40)


def test_materials_2004():
    for case in cases():
        f_ck, f_yk = case.draw("f_ck", 12, 90, "MPa"), case.draw("f_yk", 400, 600, "MPa")
        gamma_c, gamma_s = case.draw("gamma_c", 1, 1.7), case.draw("gamma_s", 1, 1.3)
        alpha, f_ctm = ALPHA[case.pick("annex", *ALPHA)], ec2_2004.fctm(f_ck)
        agree(
            eurocode.strengths(edition="2004", **case.inputs),
            f_cm=ec2_2004.fcm(f_ck),
            f_cd=ec2_2004.fcd(f_ck, alpha, gamma_c),
            f_ctm=f_ctm,
            f_ctk_005=ec2_2004.fctk_5(f_ctm),
            f_yd=ec2_2004.fyd(f_yk, gamma_s),
        )


def test_materials_2023():
    for case in cases():
        f_ck, f_yk = case.draw("f_ck", 12, 100, "MPa"), case.draw("f_yk", 400, 700, "MPa")
        gamma_c, gamma_s = case.draw("gamma_c", 1, 1.7), case.draw("gamma_s", 1, 1.3)
        k_tc = case.pick("k_tc", None, 1) or ec2_2023.k_tc(28, 28, "CN")  # the default is for loading at 28 days
        agree(
            eurocode.strengths(edition="2023", **case.inputs),
            f_cm=ec2_2023.fcm(f_ck),
            eta_cc=ec2_2023.eta_cc(f_ck),
            f_cd=ec2_2023.fcd(f_ck, ec2_2023.eta_cc(f_ck), k_tc, gamma_c),
            f_yd=ec2_2023.fyd(f_yk, gamma_s),
        )


@pytest.mark.parametrize("axial", [False, True])
def test_shear_2004(axial):
    modes = set()
    for case in cases():
        annex = case.pick("annex", *ALPHA)
        f_ck = case.draw("f_ck", 12, 60 if annex == "NO" else 90, "MPa")  # Norway stops at C60/75 for shear
        b_w, d = case.draw("b_w", 150, 2000, "mm"), case.draw("d", 80, 900, "mm")
        A_sl = case.draw("A_sl", 0, case.choice([0.004, 0.04]) * b_w * d, "mm2")
        gamma_c, N_Ed, A_c = case.draw("gamma_c", 1, 1.7), 0, b_w * d
        if axial:
            A_c = case.draw("A_c", 1.1 * b_w * d, 2 * b_w * d, "mm2")
            N_Ed = case.draw("N_Ed", -8e-3 * A_c, 10e-3 * A_c, "kN")  # from -8 to 10 MPa
            case.pick("k_1", 0.15)
        f_cd = ec2_2004.fcd(f_ck, ALPHA[annex], gamma_c)
        sheet = eurocode.shear(edition="2004", V_Ed="50 kN", **case.inputs)
        agree(
            sheet,
            V_Rd_c=ec2_2004.VRdc(f_ck, d, A_sl, b_w, N_Ed, A_c, f_cd, gamma_c=gamma_c),
            V_Rd_max=ec2_2004.VEdmax_unreinf(b_w, d, f_ck, f_cd),
        )
        modes.add(sheet.mode)
    assert len(modes) == 2 + axial


def test_anchorage_2004():
    modes = set()
    for case in cases():
        f_ck, phi = case.draw("f_ck", 12, 90, "MPa"), case.draw("phi", 6, 40, "mm")
        sigma_sd, c_d = case.draw("sigma_sd", 50, 500, "MPa"), case.draw("c_d", 0.6 * phi, 4 * phi, "mm")
        alpha_ct, gamma_c = ALPHA[case.pick("annex", *ALPHA)], case.draw("gamma_c", 1, 1.7)
        # Neither peer has table 8.2, so the factors are worked here.
        alpha_2, alpha_3, alpha_5 = 1.15 - 0.15 * c_d / phi, 1, 1
        alpha_4 = {"no": 1, "yes": 0.7}[case.pick("welded", "no", "yes")]
        if case.random() < 0.5:
            A_s = math.pi * phi**2 / 4
            extra = case.draw("A_st", 0, 4 * A_s, "mm2") - case.draw("A_st_min", 0, A_s, "mm2")
            alpha_3 = 1 - case.pick("K", 0, 0.05, 0.1) * extra / A_s
        if case.random() < 0.5:
            alpha_5 = 1 - 0.04 * case.draw("p", 0, 10, "MPa")
        alpha_2, alpha_3, alpha_5 = (sorted([0.7, alpha, 1])[1] for alpha in (alpha_2, alpha_3, alpha_5))

        quality = {"good": "good", "poor": "other"}[case.pick("bond", "good", "poor")]
        eta_1 = blue("8.2", "SubForm8Dot2CoefficientQuality")(quality)
        eta_2 = blue("8.2", "SubForm8Dot2CoefficientBar")(phi)
        f_ctk = ec2_2004.fctk_5(ec2_2004.fctm(min(f_ck, 60)))  # 8.4.2(2) stops at C60/75
        f_bd = blue("8.2")(eta_1, eta_2, blue("3.16")(alpha_ct, f_ctk, gamma_c))
        l_b_rqd = blue("8.3")(phi, sigma_sd, f_bd)
        l_b_min = blue("8.6")(l_b_rqd, phi)
        l_bd = blue("8.4")(1, alpha_2, alpha_3, alpha_4, alpha_5, l_b_rqd, l_b_min)
        sheet = eurocode.anchorage(edition="2004", **case.inputs)
        agree(sheet, f_bd=f_bd, l_b_rqd=l_b_rqd, l_b_min=l_b_min, l_bd=l_bd)
        modes.add(sheet.mode)
    assert len(modes) == 2


def slab(case):
    """f_ck, the two depths and the two ratios of steel."""
    f_ck, d_x = case.draw("f_ck", 12, 90, "MPa"), case.draw("d_x", 100, 800, "mm")
    most = case.choice([0.004, 0.04])
    rho = case.draw("rho_x", 0.001, most), case.draw("rho_y", 0.001, most)
    return f_ck, (d_x, case.draw("d_y", d_x - 25, d_x, "mm")), rho


def share_of_moment(ratio):
    """Table 6.1, which blue-prints does not have."""
    ratio = sorted([0.5, ratio, 3])[1]
    return 0.3 + 0.3 * ratio if ratio < 1 else 0.5 + 0.1 * ratio


@needs_new_blue_prints
@pytest.mark.parametrize("load", ["along x", "along y", "both ways", "round"])
def test_punching_2004(load):
    with_links = 0
    for case in cases():
        f_ck, depths, rho = slab(case)
        d, gamma_c, c_1 = blue("6.32")(*depths), case.draw("gamma_c", 1, 1.7), case.draw("c_1", 200, 1200, "mm")
        c_2 = c_1 if load == "round" else case.draw("c_2", 200, 1200, "mm")
        u_0 = math.pi * c_1 if load == "round" else 2 * c_1 + 2 * c_2
        u_1 = u_0 + 2 * math.pi * 2 * d
        V_Ed = case.draw("V_Ed", 0.2e-3 * u_1 * d, 1.2e-3 * u_1 * d, "kN")
        M_x = 0 if load == "along y" else abs(case.draw("M_Ed_x", -0.3e-3 * V_Ed, 0.3e-3 * V_Ed, "kNm"))
        M_y = 0 if load == "along x" else abs(case.draw("M_Ed_y", -0.3e-3 * V_Ed, 0.3e-3 * V_Ed, "kNm"))
        if load == "round":
            beta = blue("6.42")(d, c_1, math.hypot(M_x, M_y) / V_Ed)
        else:  # with both moments, never less than with either alone
            beta = max(
                blue("6.39")(share_of_moment(along / across), M, V_Ed, u_1, blue("6.41")(along, across, d))
                for M, along, across in ((M_x, c_1, c_2), (M_y, c_2, c_1))
            )
        if load == "both ways":
            beta = max(beta, blue("6.43")(ey=M_x / V_Ed, ez=M_y / V_Ed, by=c_1 + 4 * d, bz=c_2 + 4 * d))
        k, rho_l = blue("6.47_subs", "SubForm6Dot47FactorK")(d), blue("6.47_subs", "SubForm6Dot47FactorRho")(*rho)
        v_Rd_c = blue("6.47")(0.18 / gamma_c, k, rho_l, f_ck, 0.1, 0, blue("6.3n")(k, f_ck))
        v_Ed, v_Ed_0 = blue("6.38")(beta, V_Ed, u_1, d), blue("6.38")(beta, V_Ed, u_0, d)

        s_r, s_t = case.draw("s_r", 0.4 * d, 0.75 * d, "mm"), case.draw("s_t", 0.5 * d, 1.5 * d, "mm")
        A_sw = case.pick("n_legs", 12, 20, 32) * math.pi * case.draw("phi_w", 6, 16, "mm") ** 2 / 4
        f_yk = case.draw("f_yk", 400, 600, "MPa")
        sheet = eurocode.punching(edition="2004", column="round" if load == "round" else None, **case.inputs)
        v_Rd_max = 0.4 * blue("6.6n")(f_ck) * ec2_2004.fcd(f_ck, 1, gamma_c)
        agree(sheet, beta=beta, v_Ed=v_Ed, v_Rd_c=v_Rd_c, V_Rd_c=v_Rd_c * u_1 * d, v_Ed_0=v_Ed_0, v_Rd_max=v_Rd_max)
        if v_Ed > v_Rd_c:
            with_links += 1
            f_ywd_ef = blue("6.52", "Form6Dot52Sub1")(d, f_yk / 1.15)
            agree(
                sheet,
                v_Rd_cs=blue("6.52", "Form6Dot52Punching")(v_Rd_c, d, s_r, A_sw, f_ywd_ef, u_1, 90),
                u_out=blue("6.54")(beta, V_Ed, v_Rd_c, d),
                A_leg_min=blue("9.11")(90, s_r, s_t, f_ck, f_yk),
            )
    assert with_links > CASES / 4


@needs_new_blue_prints
def test_shear_2023():
    modes = set()
    for case in cases():
        f_ck, f_yk = case.draw("f_ck", 12, 100, "MPa"), case.draw("f_yk", 400, 700, "MPa")
        d_dg, gamma_V = roughness(case.draw("D_lower", 8, 32, "mm"), f_ck), case.draw("gamma_V", 1, 1.6)
        b_w, d = case.draw("b_w", 150, 2000, "mm"), case.draw("d", 80, 900, "mm")
        rho_l = blue_2023("8.28")(case.draw("A_sl", 0.001 * b_w * d, 0.03 * b_w * d, "mm2"), b_w, d)
        V_Ed, a_v = case.draw("V_Ed", 10, 500, "kN"), d
        if case.random() < 0.7:
            a_cs = blue_2023("8.30")(case.draw("M_Ed", -6e-6 * V_Ed * d, 6e-6 * V_Ed * d, "kNm"), V_Ed, d)
            a_v = blue_2023("8.29")(a_cs, d) if a_cs < 4 * d else d
        least = blue_2023("8.20")(gamma_V, f_ck, f_yk / 1.15, d_dg, d)
        tau_Rd_c = blue_2023("8.27")(gamma_V, rho_l, f_ck, d_dg, a_v, least)
        tau_Ed = blue_2023("8.18")(V_Ed, b_w, 0.9 * d)
        sheet = eurocode.shear(edition="2023", **case.inputs)
        agree(sheet, tau_Ed=tau_Ed, tau_Rdc_min=least, v_Rd_c=tau_Rd_c, V_Rd_c=tau_Rd_c / tau_Ed * V_Ed)
        modes.add(sheet.mode)
    assert len(modes) == 2


@needs_new_blue_prints
@pytest.mark.parametrize("column", ["rectangular", "round"])
def test_punching_2023(column):
    overloaded = at_least = 0
    for case in cases():
        f_ck, depths, rho = slab(case)
        d_v, gamma_V = blue_2023("8.91")(*depths), case.draw("gamma_V", 1, 1.6)
        d_dg, c_1 = roughness(case.draw("D_lower", 8, 32, "mm"), f_ck), case.draw("c_1", 200, 1200, "mm")
        # blue-prints takes the perimeters as given. A straight side counts up to 3 d_v.
        sides = [] if column == "round" else [c_1, case.draw("c_2", 200, 1200, "mm")]
        b_0 = sum(2 * min(side, 3 * d_v) for side in sides) or math.pi * c_1
        b_05, a_pd = b_0 + 2 * math.pi * d_v / 2, d_v
        if case.random() < 0.7:
            a_p = case.draw("a_p", 0.2 * d_v, 10 * d_v, "mm")
            a_p = blue_2023("8.98")(a_p, a_p, d_v)
            a_pd = blue_2023("8.97")(a_p, d_v) if a_p < 8 * d_v else d_v
        V_Ed, beta = case.draw("V_Ed", 0.5e-3 * b_05 * d_v, 2.5e-3 * b_05 * d_v, "kN"), case.draw("beta", 1.05, 1.6)
        links = case.pick("system", "links", "studs") == "links"
        k_pb, tau_Ed = blue_2023("8.96")(b_0, b_05), blue_2023("8.92")(beta, V_Ed, b_05, d_v)
        tau_Rd_c = blue_2023("8.94")(gamma_V, k_pb, blue_2023("8.95")(*rho), f_ck, d_dg, a_pd)
        # By 8.4.1, no check is needed below the least strength of (8.20).
        least = blue_2023("8.20")(gamma_V, f_ck, case.draw("f_yk", 400, 700, "MPa") / 1.15, d_dg, d_v)
        tau_Rd = max(tau_Rd_c, least)
        at_least += least > tau_Rd_c
        sheet = eurocode.punching(edition="2023", column=column, **case.inputs)
        agree(sheet, k_pb=k_pb, v_Ed=tau_Ed, v_Rd_c=tau_Rd_c, tau_Rdc_min=least, V_Rd_c=tau_Rd * b_05 * d_v)
        assert sheet.ok == (tau_Ed <= tau_Rd)
        if not sheet.ok:
            overloaded += 1
            agree(sheet, tau_Rd_max=blue_2023("8.109")(blue_2023("8.110_111")(b_0, d_v, links), tau_Rd_c))
    assert overloaded > CASES / 4
    assert 0 < at_least < CASES
