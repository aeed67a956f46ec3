"""Ordinary work comes out green. The designs are model-labelled, and written as a designer would."""

import pytest
from starts import case

from wirecalc import bih, bulletin, eurocode, pfeifer

BOX = "n_wire=1 b_box=50mm L_box=160mm phi_w=6mm F_break=28kN D=60mm phi_L=12mm f_yLk=550MPa"
DOUBLE = BOX + " n_wire=2 L_box=200mm"
ELEMENT = "f_ck_element=35MPa d_f=16mm L_w=190mm gamma_c_element=1.4 gamma_ct=1.6"
PFEIFER = (
    "kind=standard f_ck_joint=25MPa f_ck_element=35MPa t=150mm a=100mm h_w=400mm h=160mm b=35mm x_0_max=20mm L=212mm "
    "B=60mm d_w=6mm A_s=16mm2 f_yk=1600MPa d_f=14mm L_f=30mm f_yk_lock=550MPa"
)
FLAT_SLAB = "f_ck=35MPa f_yk=500MPa h=280mm d_x=242mm d_y=226mm rho_x=0.008 rho_y=0.0085 c_1=400mm c_2=400mm beta=1.15"
LINKS = "V_Ed=850kN phi_w=10mm s_r=150mm s_t=150mm"
BIH_JOINT = "t_ef=100mm A_s=100mm2 f_yk=235MPa gamma_c=1.6 gamma_s=1.2 gamma_F=1.6"

DESIGNS = [
    (bulletin.wall, f"{BOX} h=2.8m v_Ed=25kN/m t=150mm b=100mm f_ck=30MPa"),
    (bulletin.wall, f"{BOX} h=3m v_Ed=35kN/m t=200mm b=100mm f_ck=30MPa L_loop=80mm d_max=2mm t_box=20mm"),
    (bulletin.wall, f"{DOUBLE} h=3.2m v_Ed=70kN/m v_Ek=25kN/m t=200mm b=100mm f_ck=35MPa H=60mm s=10mm alpha=90deg"),
    (bulletin.wall, f"{DOUBLE} h=6m v_Ed=40kN/m t=240mm b=100mm f_ck=30MPa n_box=9"),
    (bulletin.wall, f"{BOX} {ELEMENT} h=2.7m v_Ed=30kN/m t=180mm b=100mm f_ck=30MPa"),
    (bulletin.wall, f"{BOX} {ELEMENT} h=3m v_Ed=20kN/m t=200mm b=100mm f_ck=25MPa F_anchor=25kN"),
    (bulletin.wall, f"{BOX} h=3m v_Ed=20kN/m t=120mm b=90mm f_ck=25MPa f_ck_u=45MPa gamma_c=1.6"),
    (bulletin.joint, f"{BOX} t=180mm b=100mm f_ck=30MPa f_ck_max=36MPa a_end=400mm"),
    (
        bulletin.anchorage,
        "t=200mm f_ck_element=45MPa gamma_c=1.4 gamma_ct=1.6 d_f=14mm L_w=200mm a_wire=500mm F_wire_d=20kN",
    ),
    (
        bulletin.anchorage,
        "t=150mm f_ck_element=35MPa gamma_c=1.4 gamma_ct=1.6 "
        "d_f=16mm L_w=180mm n_wire=2 L_box=200mm a=300mm F_wire_d=18kN",
    ),
    (pfeifer.joint, f"{PFEIFER} P_Ed=15kN phi_L=12mm"),
    (pfeifer.joint, f"{PFEIFER} V_Ed=90kN N_box=7 h_joint=2.8m t=200mm phi_L=12mm"),
    (pfeifer.joint, f"{PFEIFER} kind=t_b a=165mm P_Ed=8kN"),
    (pfeifer.joint, f"{PFEIFER} kind=corner f_ck_joint=20MPa f_ck_element=45MPa P_Ed=10kN"),
    (bih.connector, "connector=hilti_hus_7.5 f_ck=10MPa Q_y_Ed=0.8kN gamma_F=1.6 c_edge=50mm spacing=600mm"),
    (bih.connector, "connector=bolt_m12 f_ck=15MPa T_z_Ed=2kN gamma_F=1.6 c_edge=50mm cover=44mm spacing=600mm"),
    (bih.connector, "connector=tie_120 f_ck=10MPa Q_x_Ed=3kN gamma_F=1.6 cover=55mm spacing=800mm density=1850kg/m3"),
    (bih.connector, "connector=smooth_joint f_ck=10MPa v_Ed=3kN/m gamma_F=1.6 spacing=900mm f_ck_mortar=10MPa"),
    (bih.joint, f"{BIH_JOINT} face=rough f_ck=10MPa spacing=300mm N_k=16kN v_Ed=3kN/m"),
    (bih.joint, f"{BIH_JOINT} face=keyed t_ef=60mm f_ck=8MPa spacing=300mm N_k=16kN v_Ed=8kN/m"),
    (bih.declaration, "loads=9.1;8.4;9.8;8.9;9.5;10.1kN scaling=none"),
    (eurocode.strengths, "edition=2004 annex=DK f_ck=35MPa f_yk=550MPa"),
    (eurocode.strengths, "edition=2023 f_ck=45MPa f_yk=500MPa"),
    (eurocode.anchorage, "edition=2004 annex=DK f_ck=30MPa phi=12mm sigma_sd=458MPa f_yk=550MPa c_d=30mm l_prov=600mm"),
    (eurocode.anchorage, "edition=2004 f_ck=45MPa phi=20mm sigma_sd=435MPa c_d=75mm bond=poor l_prov=1m"),
    (eurocode.anchorage, "edition=2023 f_ck=35MPa phi=25mm sigma_sd=350MPa c_d=40mm l_prov=1.1m"),
    (
        eurocode.headed_bar,
        "edition=2023 f_ck=35MPa D_lower=16mm phi=20mm sigma_sd=400MPa c_d=60mm a_h=65mm b_h=65mm "
        "c_a=80mm c_b=200mm s_b=400mm l_prov=600mm",
    ),
    (
        eurocode.loop_lap,
        "edition=2023 f_ck=40MPa f_yk=500MPa D_lower=16mm phi=10mm D=110mm H=200mm "
        "c_s=20mm n_L=2 A_sT=452mm2 N_Ed=60kN",
    ),
    (eurocode.shear, "edition=2004 annex=DK f_ck=30MPa b_w=1m d=170mm A_sl=754mm2 V_Ed=55kN"),
    (
        eurocode.shear,
        "edition=2004 annex=NO f_ck=35MPa f_yk=500MPa D_lower=22mm b_w=1m d=260mm A_sl=1340mm2 V_Ed=100kN M_Ed=90kNm",
    ),
    (eurocode.shear, "edition=2023 f_ck=30MPa f_yk=500MPa D_lower=32mm b_w=300mm d=450mm A_sl=942mm2 V_Ed=55kN"),
    (eurocode.shear, "edition=2004 f_ck=35MPa b_w=400mm d=350mm A_sl=1257mm2 V_Ed=90kN N_Ed=600kN A_c=160000mm2"),
    (eurocode.punching, f"edition=2004 annex=DK {FLAT_SLAB} V_Ed=550kN"),
    (eurocode.punching, f"edition=2004 {FLAT_SLAB} {LINKS} r_first=100mm r_links=700mm"),
    (eurocode.punching, f"edition=2023 D_lower=16mm {FLAT_SLAB} V_Ed=520kN L_x=7.2m L_y=6m"),
    (eurocode.punching, f"edition=2023 D_lower=16mm {FLAT_SLAB} {LINKS} system=studs phi_w=12mm r_links=900mm"),
    (eurocode.punching, f"edition=2023 D_lower=22mm {FLAT_SLAB} column=round c_2= V_Ed=480kN"),
]


@pytest.mark.parametrize(("calculation", "words"), DESIGNS, ids=lambda value: getattr(value, "name", ""))
def test_an_ordinary_design_holds_without_a_doubt(calculation, words):
    sheet = case(calculation, words)
    assert (sheet.failures, sheet.doubts) == ([], [])
    assert sheet.status == ("holds" if sheet.plan.loads or "l_prov" in words else "unloaded")
