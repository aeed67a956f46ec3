"""Cases whose verdict once misled, each with its right answer, and the rules that they stand for."""

import math
import random

import pytest
from cases import CALCULATIONS, EXAMPLES, example, sheets
from starts import BAR, CORNER, ELEMENT, LAP, STANDARD, TIE, D, P, S, case, outcome

from wirecalc import InputError, bih, bulletin, eurocode, sweep
from wirecalc.core.values.inputs import Choice, Series

LINKED = case(P, "V_Ed=700kN beta=1.15 phi_w=25mm s_r=150mm s_t=300mm")
BEAM = case(eurocode.shear, "edition=2004 f_ck=30MPa b_w=300mm d=450mm A_sl=1500mm2 V_Ed=80kN")
NINE_LEGS = case(P, "V_Ed=500kN beta=1.15 h=250mm phi_w=12mm s_r=150mm s_t=300mm n_legs=9")


@pytest.mark.parametrize(
    ("start", "words", "status", "reason"),
    [
        (S, "v_Ek=35kN/m", "fails", "18 boxes stand 7.059 mm apart"),
        (D, "h=3.48m v_Ed=134kN/m", "fails", "stand 0 mm apart"),
        (S, "v_Ed=55kN/m", "fails", "98.18 mm apart"),
        (S, "n_box=3 v_Ed=5kN/m", "fails", "1260 mm apart"),
        (S, "n_box=1 v_Ed=2kN/m", "fails", "more than 800 mm"),
        (D, "f_ck=55MPa D=65mm phi_L=16mm f_uwk=1770MPa", "doubtful", "strands' grade"),
        (D, "f_uwk= F_break=42.4kN", "doubtful", "whole loop"),
        (S, "f_uwk= F_break=21.2kN", "fails", "Wire rupture"),
        (D, "b=20mm D=60mm f_ck=35MPa", "doubtful", "no room"),
        (D, "b=800mm", "doubtful", "cannot meet"),
        (D, "L_loop=80mm", "fails", "overlap by 80 mm, and must overlap by 30.4 mm to 45.6 mm"),
        (D, "L_loop=60mm", "holds", ""),
        (D, "t=180m", "doubtful", "t = 180 m: did you mean 180 mm?"),
        (D, "h=3.2mm", "fails", "h = 3.2 mm: did you mean 3.2 m?"),
        (D, "v_Ed=50N/m", "doubtful", "50 N/m: did you mean 50 kN/m?"),
        (D, "gamma_c=145", "fails", "did you mean 1.45?"),
        (D, "gamma_Rd=1", "doubtful", "unsafe side of the source's 1.3"),
        (D, "gamma_sw=1.1", "doubtful", "unsafe side of the source's 1.2"),
        (D, "gamma_s=1.32 gamma_sw=1.2 gamma_c=1.6", "holds", ""),
        (D, "v_Ek=30kN/m v_Ed=20kN/m", "doubtful", "service load, 30 kN/m, exceeds the design load"),
        (D, "f_ck_max=70MPa", "fails", "f_ck_max may be at most 65.41 MPa"),
        (D, "f_ck_u=80MPa", "holds", ""),
        (D, "f_ck_u=82MPa", "fails", "f_ck_u may be at most 81.76 MPa"),
        (D, "f_ck=70MPa f_ck_u=81MPa", "doubtful", "scatter alone"),
        (D, ELEMENT + " L_w=30mm d_f=8mm", "fails", "The anchorage holds"),
        (CORNER, "f_ck_joint=45MPa n=2 N_box=8 phi_L=0mm", "fails", "lock bar must be"),
        (CORNER, "f_ck_joint=30MPa c_kon=1", "fails", "splits at the bend"),
        (STANDARD, "A_s=7mm2 c_kon=1", "fails", "Wire rupture"),
        (STANDARD, "a=200mm", "doubtful", "would not meet"),
        (STANDARD, "a=200mm c_kon=1", "doubtful", "would not meet"),
        (STANDARD, "V_Ed=400kN N_box=16", "fails", "16 boxes carry"),
        (STANDARD, "V_Ed=400kN N_box=19", "holds", ""),
        (STANDARD, "A_s=56mm2", "doubtful", "both legs"),
        (bih.joint.example("rough"), "N_k=7.7kN f_ck=15MPa spacing=100mm", "doubtful", "below 300 mm"),
        (bih.declaration.example(), "k_doc=1", "doubtful", "source's 0.8"),
        (BAR, "gamma_c=1.45", "doubtful", "annex=DK"),
        (BAR, "annex=DK", "holds", ""),
        (BAR, "annex=DK gamma_ct=1.45", "doubtful", "source's 1.7"),
        (BAR, "annex=DK edition=2023", "doubtful", "2004 only"),
        (BAR, "gamma_3=1.1", "doubtful", "only with annex=DK"),
        (BAR, "annex=NO alpha_ct=1", "doubtful", "source's 0.85"),
        (BAR, "phi=25mm sigma_sd=435MPa c_d=1mm l_prov=900mm", "doubtful", "cover and clear spacing"),
        (P, "V_Ed=500kN beta=1.15", "fails", "at most 481.5 kN"),
        (P, "V_Ed=500kN beta=1", "doubtful", "below the code's approximate 1.15"),
        (P, "beta=1.15 M_Ed_x=150kNm", "doubtful", "of the moments"),
        (LINKED, "n_legs=2", "fails", "2 legs in a ring"),
        (LINKED, "n_legs=2 edition=2023 D_lower=16mm d_v_out=170mm", "fails", "2 legs in a ring"),
        (LINKED, "n_legs=14 h=250mm r_first=100mm r_links=550mm", "holds", ""),
        (LINKED, "r_first=101mm", "fails", "60 mm to 100 mm"),
        (LINKED, "r_first=10mm", "fails", "60 mm to 100 mm"),
        (LINKED, "n_legs=11 r_first=100mm edition=2023 D_lower=16mm d_v_out=170mm", "fails", "in the first ring"),
        (NINE_LEGS, "", "holds", ""),
        (NINE_LEGS, "r_first=100mm", "fails", "stand 307.9 mm apart"),  # (1200 + 2π 250) / 9
        (NINE_LEGS, "n_legs=10 edition=2023 D_lower=16mm d_v_out=170mm", "fails", "in the first ring"),
        (
            eurocode.headed_bar.example("thesis-2023"),
            "phi=25mm c_a=15mm c_d=15mm l_prov=1.5m",
            "doubtful",
            "cover, c_a",
        ),
        (STANDARD, "c_kon=1 P_Ed=5kN a=145mm phi_L=20mm", "doubtful", "would not meet"),
        (STANDARD, "c_kon=1 a=150mm B=30mm", "doubtful", "would not meet"),  # round the 10 mm bar that is specified
        (STANDARD, "a=5mm B=20mm f_ck_joint=45MPa f_yk_lock=100MPa", "fails", "lock bar would have to be"),
        (TIE, "spacing=100mm", "doubtful", "below 300 mm"),
        (TIE, "connector=hilti_hus_7.5 cover=41mm", "fails", "less than 45 mm from the edge"),
        (TIE, "connector=hilti_hus_7.5 cover=42mm", "holds", ""),
        (TIE, "connector=dowel cover=10mm", "fails", "less than 50 mm from the edge"),
        (STANDARD, "a=102mm t=180mm P_Ed=20kN", "holds", ""),
        (STANDARD, "f_ck_joint=46MPa f_ck_element=55MPa P_Ed=20kN", "doubtful", "15–45 MPa"),
        (LINKED, "d_x=160mm d_y=160mm h=195mm V_Ed=400kN s_r=100mm s_t=200mm", "fails", "at least 200 mm deep"),
        (P, "c_1=200mm c_2=1000mm V_Ed=510kN M_Ed_x=200kNm M_Ed_y=0.01kNm", "fails", "without links"),
        (BEAM, "V_Ed=100kN C_Rd_c=0.18", "doubtful", "source's 0.12"),
        (BEAM, "C_Rd_c=0.12", "holds", ""),
        (BEAM, "v_min=0.9MPa", "doubtful", "unsafe side"),
        (LAP, "phi=20mm D=40mm H=600mm c_s=0mm A_sT=600mm2 N_Ed=100kN", "fails", "mandrel of 140 mm"),
        (LAP, "phi=16mm D=63mm", "fails", "mandrel of 64 mm"),
        (LAP, "edition=draft N_Ed=10kN", "doubtful", "without partial factors"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_verdict(start, words, status, reason):
    found, said = outcome(start, words)
    assert (found, case(start, words).ok) == (status, status != "fails")
    assert reason in said


def test_appendix_b_holds_without_a_warning_and_one_box_is_unloaded():
    assert [(sheet.status, sheet.warnings) for sheet in (S, D)] == [("holds", [])] * 2
    assert {bulletin.joint.example(which).status for which in bulletin.joint.examples} == {"unloaded"}


def test_ordinary_walls_stay_green():
    rng = random.Random(3)
    for _ in range(300):
        words = (
            f"h={rng.randrange(2400, 4500, 100)}mm v_Ed={rng.randint(0, 25)}kN/m t={rng.choice([120, 150, 200, 300])}mm"
        )
        words += (
            f" b={rng.randrange(50, 160, 10)}mm f_ck={rng.choice([25, 30, 35, 45])}MPa phi_L={rng.choice([10, 12])}mm"
        )
        assert case(rng.choice([S, D]), words).status == "holds", words


def test_the_largest_load_is_that_of_the_tightest_layout():
    sheet = case(S, "v_Ed=55kN/m")
    assert (sheet["v_Rd_max"].m, sheet["n_max"]) == (pytest.approx(11 * 17.419 / 3.6, 1e-4), 11)
    assert not sheet.usable("v_Rd")


@pytest.mark.parametrize(
    "start", [S, D, case(S, ELEMENT + " L_w=33mm"), case(D, ELEMENT + " f_ck_element=30MPa d_f=11mm")]
)
def test_the_wall_carries_its_largest_load_and_no_more(start):
    largest = case(start, "v_Ed=10kN/m")["v_Rd_max"]
    assert [start.replace(v_Ed=largest * factor).ok for factor in (0.9999, 1.0001)] == [True, False]


def test_the_wire_by_its_breaking_force_and_by_its_grade():
    sheet = case(S, "f_uwk= F_break=21.2kN")
    assert (sheet["f_uwk"].m, sheet.utilisation) == (pytest.approx(750, abs=0.5), pytest.approx(1.12, abs=0.005))
    assert case(D, "f_ck=55MPa D=65mm phi_L=16mm").utilisation == pytest.approx(1.44, abs=0.01)


@pytest.mark.parametrize(
    ("words", "problem"),
    [
        ("F_break=28kN", "in place of f_uwk"),
        ("H=38mm L_loop=59mm", "in place of H"),
        ("f_ck_u=70MPa f_ck_max=55MPa", "in place of f_ck_max"),
        ("f_uwk=", "f_uwk: missing"),
        ("d_f=14mm", "gamma_ct: missing"),
        ("t=0.18mm", "t = 0.18 mm: did you mean 0.18 m"),
    ],
)
def test_refusals(words, problem):
    with pytest.raises(InputError, match=problem):
        case(S, words)


@pytest.mark.parametrize("wall", [S, D])
def test_the_wall_checks_chapter_5_at_its_own_spacing(wall):
    sheet = case(wall, ELEMENT)
    alone = bulletin.anchorage.example().replace(**{name: sheet[name] for name in ("t", "n_wire", "L_box", "a")})
    assert sheet["F_anchor"] == alone["F_anchor"]
    assert "Prerequisite 3" in " ".join(check.title for check in sheet.checks)
    assert "Prerequisite 3" not in " ".join(sheet.unchecked)


def test_a_box_lists_the_prerequisites_that_it_leaves_in_the_bulletins_order():
    about = [line.about for line in bulletin.joint.example().unchecked]
    assert about == ["d_max", "F_anchor", "L_loop", "s", "a_end", "alpha", ""]


def test_what_the_wall_leaves_unchecked_and_what_would_check_it():
    assert [line.about for line in D.unchecked] == ["d_max", "F_anchor", "L_loop", "s", "alpha", "v_Ek"]
    assert case(D, "d_max=2mm F_anchor=45kN L_loop=59mm s=5mm alpha=90deg v_Ek=30kN/m").unchecked == []
    assert not any("Prerequisite 6" in check.title for check in D.checks)


def test_the_specification_of_appendix_b():
    text = " ".join(D.specification)
    numbers = [
        "7 double boxes",
        "290 mm",
        "at least 45 MPa (5 % fractile",
        "at most 56.8 MPa",
        "81.7 MPa",
        "at most 2 mm",
    ]
    numbers += ["12 mm and 550 MPa", "at least 300 mm past", "30.4 mm to 45.6 mm", "at most 18 mm", "80° to 100°"]
    assert [words for words in numbers if words not in text] == []
    brittle = case(D, "f_ck=60MPa").specification
    assert "Not for a drawing" in brittle[0]
    assert "double boxes" not in " ".join(brittle)


@pytest.mark.parametrize(
    ("sheet", "words"),
    [
        (case(S, "F_anchor=21kN"), "design force of at least 21 kN"),
        (case(S, "phi_L=0mm v_Ed=20kN/m"), "at most 80 MPa"),
        (case(D, "phi_L=8mm f_ck_max=60MPa"), "80 MPa (5 % fractile, growth with age included)"),
        (S, "20 to 25 mm deep"),
        (STANDARD, "29.8 mm² of at least 1500 MPa"),
        (bih.connector.example("tie_120"), "at least 120 mm thick"),
        (LAP, "new check of the transverse steel"),
        (case(BAR, "bond=good"), "bond conditions are good"),
        (P, "depths of 200 mm and 200 mm"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_specification_has_what_the_capacity_rests_on(sheet, words):
    assert words in " ".join(sheet.specification)


@pytest.mark.parametrize("words", ["n=2 N_box=8", "c_kon=1", "c_kon=1.5 n=3 N_box=8"])
def test_r_113_holds_the_wire_against_the_hardest_pull(words):
    sheet, plain = (case(CORNER, f"f_ck_joint=45MPa {more}") for more in (words, ""))
    assert sheet["interaction"] == pytest.approx(1.78, abs=0.005)
    assert sheet["d_lock"].m == pytest.approx(plain["d_lock"].m)


@pytest.mark.parametrize(("f_ck", "Q_y"), [(10, 2.1), (15, 3.1), (20, 3.6)])
def test_the_dowel_takes_the_lower_of_table_and_formula(f_ck, Q_y):
    assert bih.connector(connector="dowel", f_ck=f"{f_ck} MPa")["Q_y"].m == pytest.approx(Q_y)


def test_the_danish_annex():
    assert [round(case(BAR, words)["l_bd"].m) for words in ("gamma_c=1.45", "annex=DK")] == [582, 683]
    strengths = case(eurocode.strengths, "edition=2004 annex=DK f_ck=30MPa f_yk=550MPa gamma_3=1.1").values
    f_ctk = 0.21 * 30 ** (2 / 3)
    assert [strengths[n] for n in ("f_cd", "f_ctd", "f_yd")] == pytest.approx([30 / 1.595, f_ctk / 1.87, 550 / 1.32])
    beam = case(BEAM, "annex=DK")
    assert [beam[n] for n in ("nu", "C_Rd_c")] == pytest.approx([0.55, 0.18 / 1.45])
    assert beam["v_min"].m == pytest.approx(0.051 / 1.45 * (5 / 3) ** 1.5 * math.sqrt(30))
    assert case(beam, "f_ck=60MPa")["nu"] == 0.45
    assert "8.4.4" in " ".join(case(BAR, "annex=DK").unchecked)
    assert {"k_face", "k_max", "k_out"} <= {line.about for line in case(LINKED, "annex=DK").unchecked}
    assert {"D_lower", "k_max", "k_out"} <= {line.about for line in case(LINKED, "annex=NO").unchecked}


def test_punching_leads_with_the_load_that_it_can_take():
    sheet = case(P, "V_Ed=500kN beta=1.15")
    assert (sheet.plan.key_results[0], round(sheet["V_Ed_max"].m), round(sheet["V_Rd_c"].m)) == ("V_Ed_max", 482, 554)


@pytest.mark.parametrize("edition", ["2004", "draft", "2023"])
@pytest.mark.parametrize(
    "words", ["phi_w=8mm", "phi_w=16mm system=studs", "phi_w=10mm r_links=550mm", "phi_w= s_r= s_t="]
)
def test_a_slab_carries_its_largest_load_and_no_more(edition, words):
    legs = "n_legs=16" * (edition == "2004" and "s_r" not in words)
    start = case(LINKED, f"edition={edition} V_Ed=620kN D_lower=16mm d_v_out=180mm s_t=290mm s_r=110mm {legs} {words}")
    assert [start.replace(V_Ed=start["V_Ed_max"] * factor).ok for factor in (0.9999, 1.0001)] == [True, False]


@pytest.mark.parametrize(
    ("edition", "n_legs"), [("2004", 9), ("2004", 12), ("2004", 13), ("draft", 9), ("draft", 13), ("2023", 11)]
)
def test_the_largest_load_needs_no_more_legs_than_are_given(edition, n_legs):
    load = "500kN" if edition == "2004" else "600kN"
    start = case(NINE_LEGS, f"edition={edition} n_legs={n_legs} V_Ed={load} D_lower=16mm d_v_out=180mm system=studs")
    assert [start.replace(V_Ed=start["V_Ed_max"] * factor).ok for factor in (0.9999, 1.0001)] == [True, False]


@pytest.mark.parametrize(
    "words", ["cover=20mm", "connector=dowel embedment=40mm", "connector=hilti_hus_7.5 spacing=100mm"]
)
def test_another_connector_does_not_mend_a_condition_by_having_no_rule_for_it(words):
    name = words.split()[-1].partition("=")[0]
    assert [list(remedy.inputs) for remedy in case(TIE, words).remedies] == [[name]]


def test_a_lock_bar_must_fit_in_r_113s_joint():
    with pytest.raises(InputError, match="no room for a lock bar"):
        case(STANDARD, "c_kon=1 a=20mm phi_L=25mm")


def test_links_list_their_detailing_rules():
    assert all(clause in " ".join(LINKED.unchecked) for clause in ("9.3.2(1)", "9.4.3(4)"))


def test_a_second_moment_never_lowers_beta():
    rng = random.Random(4)
    for _ in range(200):
        start = case(P, f"c_1={rng.randint(150, 1200)}mm c_2={rng.randint(150, 1200)}mm")
        x, y = (f"M_Ed_{axis}={10 ** rng.uniform(-2, 2.4):.4f}kNm" for axis in "xy")
        assert case(start, f"{x} {y}")["beta"] >= max(case(start, x)["beta"], case(start, y)["beta"])


def test_outside_sources():
    """JRC report EUR 26566, column B2, from a transcription; and structuralcodes, pull request 134."""
    slab = "f_ck=25MPa d_x=172mm d_y=156mm rho_x=0.0083 rho_y=0.0083 c_1=500mm c_2= V_Ed=705kN beta=1.15"
    found = case(P, f"{slab} phi_w=10mm s_r=123mm s_t=240mm k_max=2").values
    assert [round(found[name], 2) for name in ("v_Ed", "v_Rd_c")] == [1.22, 0.66]
    # The report calculates on from those two rounded stresses, which may each be 0.8 % off.
    assert [found["A_sw_req"], found["u_out"]] == pytest.approx([830, 7490], rel=0.008)
    bar = case(eurocode.anchorage, "edition=2023 f_ck=30MPa phi=20mm sigma_sd=400MPa c_d=15mm")
    assert round(bar["l_bd"].m, 2) == 1138.36


@pytest.mark.parametrize(("name", "which"), EXAMPLES)
def test_a_length_or_strength_a_thousand_times_off_is_refused_or_remarked_on(name, which):
    start = example(name, which)
    for input_name in start.given:
        definition = start.calculation.inputs[input_name]
        gap = input_name in ("a", "c_s") and definition.at_least == 0
        for factor in (1000, 0.001)[: 2 - gap] if definition.kind.unit in ("mm", "MPa", "mm²") else ():
            try:
                sheet = start.replace(**{input_name: start[input_name] * factor})
            except InputError:
                continue
            assert input_name in [doubt.about for doubt in sheet.doubts], (input_name, factor)


@pytest.mark.parametrize("name", CALCULATIONS)
def test_a_sheet_and_a_sweep_agree_on_the_verdict(name):
    rng, seen = random.Random(5), set()
    for sheet in sheets(name)[:120]:
        inputs = sheet.calculation.inputs
        varied = [n for n in sheet.given if n in sheet.plan.used and not isinstance(inputs[n], Series)]
        varied = rng.choice(varied)
        choice = isinstance(inputs[varied], Choice)
        values = [sheet[varied]] if choice else [sheet[varied] * factor for factor in (1, 2, 1000)]
        table = sweep(sheet, ["status", "unchecked", "specification"], **{varied: values})
        for value, row in zip(values, table.itertuples(), strict=True):
            try:
                single = sheet.replace(**{varied: value})
                expected = (single.status, " ".join(single.unchecked), " ".join(single.specification))
            except InputError:
                expected = ("error", "", "")
            assert (row.status, row.unchecked, row.specification) == expected
            seen.add(row.status)
    assert "doubtful" in seen
    assert seen & {"holds", "unloaded"}


@pytest.mark.parametrize("name", CALCULATIONS)
def test_an_unchecked_line_names_its_input_and_goes_when_that_is_given(name):
    for sheet in sheets(name):
        for line in sheet.unchecked:
            assert line.about in line and line.about not in sheet.given


@pytest.mark.parametrize(
    ("sheet", "terms", "not_these"),
    [
        (
            D,
            ["dimensionsgivende", "Forudsætninger", "Øvre karakteristisk mørtelstyrke", "ligninger", "Dobbeltwireboks"],
            [],
        ),
        (D, ["Partialkoefficient for wiresløjfesamling"], ["fgørende", "Antagelser", r"\neq"]),
        (
            case(CORNER, "c_kon=1"),
            ["forankringsklump", "Spændingskoncentrationsfaktor", "ved en lavere last end den maksimale"],
            ["klods", "orøgelses"],
        ),
        (bih.connector(connector="dowel", f_ck="15 MPa", basis="tests"), ["ikke oplyst"], ["ikke målt"]),
    ],
)
def test_danish_uses_the_sources_terms(sheet, terms, not_these):
    page = sheet.show(lang="da")._repr_html_()
    assert [term for term in terms if term not in page] + [term for term in not_these if term in page] == []
