"""thesis.bond: the stress that a bar reaches before its cover splits, and the mean bond strength that follows."""

from ...core.cases.calculation import calculation
from ...core.formulas.formula import formula
from ...core.formulas.notation import MPa, mm
from ...core.plans.plan import Plan
from ...core.values.inputs import Input
from ...core.values.kinds import Length, Ratio, Stress
from ...methods.eurocode import bond as code
from ...methods.eurocode.editions import F_CK
from . import drawings, source


@formula("(1.8)", "Stress at splitting, with a cover of one diameter")
def sigma_0(f_ck: Stress, l_b: Length, phi: Length) -> Stress:
    return 54 * MPa * (f_ck / (25 * MPa)) ** (1 / 4) * (l_b / phi) ** (11 / 20) * (25 * mm / phi) ** (1 / 5)


@formula("(1.8)", "Stress at splitting, with all confinement")
def sigma_conf(sigma_0: Stress, c_d: Length, phi: Length, c_max: Length, k_m: Ratio, K_tr: Ratio) -> Stress:
    return sigma_0 * ((c_d / phi) ** (1 / 4) * (c_max / c_d) ** (1 / 10) + k_m * K_tr)


@formula("(1.9)", "Stress at splitting, from the cover alone")
def sigma_split(sigma_0: Stress, c_d: Length, phi: Length) -> Stress:
    return sigma_0 * (c_d / phi) ** (1 / 4)


# The thesis prints 2.7, which is 109 / 40 and so holds for only one k_anch.
@formula("(1.11)", "Mean bond strength over this length")
def f_bd_l(k_anch: Ratio, f_ck: Stress, phi: Length, l_b: Length, c_d: Length) -> Stress:
    return (
        109
        * MPa
        / k_anch
        * (f_ck / (25 * MPa)) ** (1 / 3)
        * (20 * mm / phi) ** (2 / 9)
        * (l_b / (k_anch * phi)) ** (-1 / 3)
        * (2 * c_d / (3 * phi)) ** (1 / 3)
    )


@formula("(1.10)", "Length that this stress needs", rounding="up")
def l_b_req(k_anch: Ratio, phi: Length, sigma_sd: Stress, k_f: Ratio, k_phi: Ratio, k_c: Ratio) -> Length:
    return k_anch * phi * (sigma_sd / (435 * MPa)) ** (3 / 2) * k_f * k_phi * k_c


@calculation(
    "thesis.bond",
    "Splitting along a bar",
    source=source.SOURCE,
    inputs=[
        F_CK,
        source.PHI,
        source.C_D,
        Input("l_b", Length, "Bonded length", usual=(20, 12_000)),
        source.SIGMA_SD,
        Input("c_max", Length, "Largest of the covers and half the clear spacing", optional=True, usual=(5, 2000)),
        Input("K_tr", Ratio, "Effective transverse steel", optional=True, at_least=0, usual=(0, 0.1)),
        Input("k_m", Ratio, "Effectiveness of the transverse steel", optional=True, at_least=0, usual=(0, 20)),
        Input("k_anch", Ratio, "Calibration factor of the research model", default=40, usual=(20, 100), role="basis"),
    ],
    examples={"thesis": {"f_ck": "35 MPa", "phi": "16 mm", "c_d": "35 mm", "l_b": "400 mm", "sigma_sd": "426.85 MPa"}},
    drawing=drawings.splitting,
)
def bond(plan: Plan) -> None:
    source.for_teaching(plan)
    plan.tested("f_ck", "15 MPa", "110 MPa", "(1.8)")
    plan.heading("From a length to a stress")
    plan.step(sigma_0)
    plan.step(sigma_split)
    plan.results("sigma_split")
    if any(plan.given(name) for name in ("c_max", "K_tr", "k_m")):
        _confined(plan)
    plan.step(f_bd_l)

    plan.heading("From a stress to a length")
    plan.step(code.k_f_draft, "k_f", reference="(1.10)")
    plan.step(code.k_phi_draft, "k_phi", reference="(1.10)")
    plan.step(code.k_c, reference="(1.10)", c_d_ef="c_d")
    plan.step(l_b_req)
    plan.step(code.f_bd_model, "f_bd_sigma", meaning="Mean bond strength at this stress")
    plan.results("f_bd_l", "l_b_req", "f_bd_sigma")
    plan.doubt("c_d > 3.75 * phi", "The draft counts no more cover than 3.75 diameters, in (1.13).", about="c_d")


def _confined(plan: Plan) -> None:
    plan.default("c_max", "c_d")
    # The thesis gives no way to find either, so one of them needs the other.
    if not plan.given("K_tr") and not plan.given("k_m"):
        plan.default("K_tr", 0)
        plan.default("k_m", 0)
    plan.refuse("c_max", "c_max < c_d", "{c_max} is less than the least cover, {c_d}.")
    plan.step(sigma_conf)
    plan.results("sigma_conf")
    plan.warn("c_max > 5 * c_d", "The tests had no `c_max` above 5 `c_d`.", about="c_max", untested=True)
    plan.warn("K_tr > 0.05", "In the tests, a `K_tr` above 0.05 added nothing.", about="K_tr", untested=True)
