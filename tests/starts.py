"""Cases to start from, and a short way to write what differs from them."""

from wirecalc import InputError, bih, bulletin, eurocode, pfeifer


def case(start, words):
    """`start` is a calculation or a sheet. `words` are as "t=200mm H=", where nothing after = takes an input away."""
    inputs = {name: value or None for name, _, value in (word.partition("=") for word in words.split())}
    return getattr(start, "replace", start)(**inputs)


def outcome(start, words):
    """The status, and the reasons that are given for it."""
    try:
        sheet = case(start, words)
    except InputError as error:
        return "error", str(error)
    return sheet.status, " ".join([*(check.message for check in sheet.failures), *sheet.doubts])


S, D = (bulletin.wall.example(f"appendix-b-{box}") for box in ("single", "double"))
STANDARD, CORNER = pfeifer.joint.example("standard"), pfeifer.joint.example("corner")
ELEMENT = "f_ck_element=35MPa d_f=14mm L_w=162mm gamma_c_element=1.65 gamma_ct=1.65"
P = case(
    eurocode.punching,
    "edition=2004 f_ck=30MPa f_yk=500MPa d_x=200mm d_y=200mm rho_x=0.01 rho_y=0.01 c_1=300mm c_2=300mm V_Ed=400kN",
)
P_2023 = case(P, "edition=2023 D_lower=16mm h=250mm beta=1.15")
SLAB = case(eurocode.shear, "edition=2004 f_ck=30MPa f_yk=500MPa b_w=1m d=200mm A_sl=1000mm2 V_Ed=65kN")
BAR = case(eurocode.anchorage, "edition=2004 f_ck=30MPa phi=16mm sigma_sd=458MPa c_d=16mm l_prov=900mm")
LAP = eurocode.loop_lap.example("one-loop-2023")
HEAD = eurocode.headed_bar.example("thesis-2023")
TIE = case(bih.connector, "connector=tie_100 f_ck=15MPa Q_y_Ed=1kN gamma_F=1.5")
