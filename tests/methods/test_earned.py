"""Green is earned: parts must fit, stand-ins are held against what they stand for, and every input counts.

The expected verdicts and numbers are model-labelled, from the publications and the national annexes.
"""

import pickle

import pytest
from starts import BAR, ELEMENT, HEAD, LAP, P_2023, SLAB, STANDARD, TIE, D, P, S, case, outcome

from wirecalc import Project, bih, bulletin, load, schedule
from wirecalc.core.values.language import translations

LINKS = "V_Ed=650kN phi_w=10mm s_r=140mm s_t=140mm r_first=80mm"
ROUGH = bih.joint.example("rough")


@pytest.mark.parametrize(
    ("start", "words", "status", "reason"),
    [
        # The parts must fit.
        (S, "t=70mm D=65mm f_ck=30MPa v_Ed=20kN/m", "fails", "wider than the wall"),
        (S, "t=90mm D=65mm f_ck=30MPa v_Ed=20kN/m", "doubtful", "less than 10 mm of cover"),
        (S, "t=95mm b_box=80mm f_ck=30MPa v_Ed=20kN/m", "doubtful", "beside it"),
        (D, ELEMENT + " c=20mm", "fails", "sticks out of the wall"),
        (STANDARD, "P_Ed=20kN B=145mm", "fails", "wider than the wall"),
        (STANDARD, "V_Ed=400kN N_box=19 h_joint=3m", "fails", "19 boxes take up 5920 mm"),  # 18 · 320 + 160
        (TIE, "connector=bolt_m12 Q_y_Ed= T_z_Ed=3kN c_edge=36mm spacing=500mm", "fails", "a cover of 35 mm"),
        (TIE, "f_ck=10MPa Q_y_Ed= T_z_Ed=2kN cover=45mm embedment=100mm", "doubtful", "400 mm"),
        (TIE, "connector=se_corner Q_y_Ed= T_z_Ed=4kN spacing=400mm c_edge=15mm", "doubtful", "67 mm"),
        (HEAD, "l_prov=0mm", "doubtful", "pull out a cone"),
        (LAP, "phi=12mm D=100mm H=125mm", "doubtful", "H"),
        # A given value is held against what it stands for.
        (D, ELEMENT + " d_f=8mm L_w=40mm F_anchor=60kN", "doubtful", "F_anchor = 60 kN is on the unsafe side"),
        (D, ELEMENT + " F_anchor=21kN", "holds", ""),
        (S, "D=60mm f_uwk= F_break=24kN f_ck=40MPa f_ck_u=50MPa v_Ed=30kN/m", "doubtful", "source's 57.5 MPa"),
        (ROUGH, "N_k=60kN", "doubtful", "N_k"),
        (P_2023, LINKS + " r_links=240mm d_v_out=200mm", "doubtful", "less than 15 mm of cover"),
        (P_2023, LINKS + " r_links=240mm d_v_out=170mm", "fails", "must reach 447"),
        (P_2023, "V_Ed=600kN a_p=132mm", "doubtful", "a_p = 132 mm is beyond what its formula takes"),
        (P_2023, "V_Ed=600kN a_p=1320mm", "fails", "at most 500.9"),
        (P_2023, "a_p=700mm L_x=7m L_y=7m", "doubtful", "unsafe side of the source's 1540 mm"),  # 0.22 L
        # A formula's limits come with it.
        (S, "f_ck=85MPa phi_L=6mm f_uwk=1200MPa v_Ed=20kN/m", "doubtful", "mean strengths end at 88 MPa"),
        (bulletin.anchorage.example(), "n_wire= L_box= a= a_wire=3m F_wire_d=50kN", "doubtful", "Appendix A"),
        (P_2023, "V_Ed=600kN phi_w=16mm s_r=150mm s_t=150mm d_v_out=170mm", "fails", "at most 10 mm"),
        (P_2023, "V_Ed=600kN phi_w=12mm s_r=150mm s_t=150mm system=closed_links", "fails", "at most 11 mm"),
        (P_2023, "V_Ed=600kN phi_w=16mm s_r=150mm s_t=150mm system=studs", "holds", ""),
        (P_2023, "edition=2004 c_1=3m c_2=200mm V_Ed=1100kN", "doubtful", "a wall and no column"),
        (SLAB, "edition=2023 D_lower=16mm A_sl=24000mm2 V_Ed=300kN", "doubtful", "4 %"),
        (SLAB, "M_Ed=150kNm", "doubtful", "tension steel"),  # 1000 mm² at 435 MPa carry 87 kNm at the most.
        (BAR, "annex=DK sigma_sd=550MPa f_yk=550MPa l_prov=1.2m", "fails", "458"),
        # A given input counts.
        (STANDARD, "P_Ed=20kN R=50mm", "doubtful", "does not use"),
        (SLAB, "D_lower=16mm", "holds", ""),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_verdict(start, words, status, reason):
    found, said = outcome(start, words)
    assert (found, reason in said) == (status, True), said


@pytest.mark.parametrize(
    ("words", "V_Rd_c"), [("N_Ed=-400kN A_c=250000mm2", 22.4), ("A_sl=2000mm2 D_lower=8mm V_Ed=145kN", 124.3)]
)
def test_norways_values(words, V_Rd_c):
    sheet = case(SLAB, f"annex=NO {words}")
    assert (sheet.status, sheet["V_Rd_c"].m) == ("fails", pytest.approx(V_Rd_c, abs=0.05))


def test_below_the_least_strength_2023_needs_no_punching_check():
    sheet = case(P_2023, "c_1=600mm c_2=600mm rho_x=0.0025 rho_y=0.0025 V_Ed=420kN")
    assert (sheet.status, sheet["V_Ed_max"].m) == ("holds", pytest.approx(435, abs=0.5))
    assert "progressive collapse" in " ".join(sheet.unchecked)
    assert "two bottom bars" not in " ".join(sheet.specification)


@pytest.mark.parametrize(
    ("sheet", "words"),
    [
        (D, "rebate"),
        (D, "prism strength must be converted"),
        (D, "summer and winter mortar"),
        (case(D, ELEMENT), "end block's own strength"),
        (TIE, "eries 4"),
        (case(STANDARD, "V_Ed=100kN N_box=8"), "room for its boxes"),
        (case(SLAB, "D_lower=16mm"), "Not used"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_not_done_is_said(sheet, words):
    assert words in sheet._repr_html_().replace("&#x27;", "'")


def test_the_mortars_help_asks_for_cylinders():
    assert "not prisms" in bulletin.wall.__doc__


def test_an_unused_value_from_a_shared_set_is_harmless_and_stays_so_when_stored(tmp_path):
    own = "\n".join(f'{name} = "{value}"' for name, value in STANDARD.calculation.examples["standard"].items())
    case_of = '[cases.{}]\ncalculation = "pfeifer.joint"\nP_Ed = "20 kN"\nuse = ["box"]\n{}\n'.format
    text = f'format = 1\n[sets.box]\n{own}\nR = "50 mm"\n' + case_of("A", "") + case_of("B", 'R = "45 mm"')
    (tmp_path / "p.toml").write_text(text, encoding="utf-8")
    project = Project(tmp_path / "p.toml")
    shared = project["A"]
    again = [load(shared.to_dict()), pickle.loads(pickle.dumps(shared)), shared.replace(P_Ed="21 kN")]
    assert [sheet.status for sheet in (shared, *again)] == ["holds"] * 4
    assert [project["B"].status, shared.replace(R="50 mm").status] == ["doubtful"] * 2


def test_a_common_value_that_no_row_uses_is_a_doubt(tmp_path):
    common = STANDARD.calculation.examples["standard"] | {"R": "50 mm"}
    del common["kind"]
    (tmp_path / "one.csv").write_text("name;kind;P_Ed [kN]\nA;standard;20", encoding="utf-8")
    (tmp_path / "two.csv").write_text("name;kind;P_Ed [kN]\nA;standard;20\nB;corner;2", encoding="utf-8")
    tables = [schedule(STANDARD.calculation, tmp_path / name, **common) for name in ("one.csv", "two.csv")]
    assert [table.status[0] for table in tables] == ["doubtful", "holds"]


@pytest.mark.parametrize(
    ("sheet", "terms", "not_these"),
    [
        (
            case(D, "alpha=90deg"),
            ["brudspænding", "danner en vinkel på", "Låsejern Ø12", "Fugemørtel med"],
            ["Knusning", "omsluttede", "udhæng", "står 80°", "Låsejern på", "Mørtel på mindst", "OK"],
        ),
        (case(D, "L_loop=59mm v_Ed=200kN/m"), ["udragende længde", "holder ikke"], ["udhæng", "OK"]),
    ],
    ids=["holds", "fails"],
)
def test_danish_has_the_bulletins_words(sheet, terms, not_these):
    page = sheet.show(lang="da")._repr_html_()
    assert [term for term in terms if term not in page] + [term for term in not_these if term in page] == []


def test_danish_figures_and_buttons_have_the_bulletins_words():
    danish = " ".join(translations("da").values())
    assert all(term in danish for term in ("Trykbrud", "Den indesluttede mørtelskive", "Hent denne samling"))
    assert not any(term in danish for term in ("Knusning", "knusning", "omsluttede kerne", "Hent dette tilfælde"))


@pytest.mark.parametrize(
    ("start", "words", "reason"),
    [
        (S, f"{ELEMENT} t=300mm v_Ed=20kN/m d_f=20mm L_w=45mm", "pull out a cone"),
        (STANDARD, "L=100mm", "pull out a cone"),
        (BAR, "f_ck=20MPa p=22MPa", "would crush"),
        (P, "d_x=275mm d_y=275mm h=290mm", "less than 10 mm of cover"),
        (bih.declaration, "loads=5.54;6.08;5.51;64.4;6.37kN scaling=none", "mistyped"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_a_formula_cannot_see_is_a_doubt(start, words, reason):
    assert reason in " ".join(case(start, words).doubts)


def test_a_pressure_that_helps_is_specified():
    assert "pressure of at least 5 MPa" in " ".join(case(BAR, "p=5MPa").specification)
