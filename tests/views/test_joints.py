"""Rows become joints, and a column is settled or asked about. The small tables' values are model-labelled."""

import random
import re
import subprocess
import sys
from zipfile import ZipFile

import openpyxl
import pytest
from office import FILES, JOINTS, A, imported
from openpyxl.comments import Comment
from openpyxl.styles import Font

from wirecalc import InputError, Project, bulletin, eurocode, schedule
from wirecalc.cli import main

WORDS = (
    "t=200mm b=80mm f_ck=45MPa phi_L=12mm f_yLk=550MPa n_wire=1 b_box=35mm L_box=160mm phi_w=6mm f_uwk=1000MPa D=38mm"
)
COMMON = dict(word.split("=") for word in WORDS.split())


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path / "p.toml")


def table(project, content):
    """A file of the test's own, or a small table by its name."""
    if "\n" not in content:
        return FILES / content
    path = project.path.with_name("t.csv")
    path.write_text(content, encoding="utf-8")
    return path


def add(project, content, **options):
    return " ".join(project.add(bulletin.wall, table(project, content), **COMMON | options))


def outcome(project):
    return {name: (sheet.status, round(100 * sheet.load_utilisation)) for name, sheet in project.items()}


def statuses(project):
    return {name: sheet.status for name, sheet in project.items()}


def test_an_offices_workbook_needs_one_command_and_no_answers(tmp_path):
    path = str(tmp_path / "p.toml")
    assert (
        main(["project", path, "--types", "bulletin.wall", str(A), "--add", "bulletin.wall", str(A), "f_yLk=550MPa"])
        == 1
    )
    found = {
        name: (sheet.governing["V_Ed"][:3], sheet["n_box"], round(100 * sheet.load_utilisation, 1))
        for name, sheet in Project(path).items()
    }
    assert list(found.items()) == list(JOINTS.items())
    assert not any(sheet.doubts for sheet in Project(path).values())


def test_a_schedule_gives_each_row_its_joints_one_design():
    results = schedule(bulletin.wall, A, f_yLk="550 MPa")
    assert (len(results), list(results.n_box[13:15]), list(results.status[:3])) == (30, [5, 5], ["fails"] * 3)
    assert list(results.load_utilisation[:3]) == pytest.approx([1.088 * load / 165 for load in (140, 102.3, 165)], 1e-3)


def test_the_title_rows_are_offered_and_never_overwrite(project):
    project.add_types(bulletin.wall, A)
    project.title["project"] = "Mine"
    assert 'offer: Case number "26-1187"' in " ".join(project.add(bulletin.wall, A, f_yLk="550 MPa"))
    project.add(bulletin.wall, A, title=True)
    assert dict(project.title) == {"project": "Mine", "case_number": "26-1187", "revision": "A"}


def test_a_remedy_tries_the_projects_types_and_keeps_the_joint_linked(tmp_path):
    project = imported(tmp_path)
    assert project["F0.1"].remedies[0].inputs == {"n_box": "9"}
    best = project["F0.4"].remedies[0]
    assert str(best).startswith('The type "Boks D80", n_box = 8')
    project["F0.4"] = project["F0.4"].replace(**best.inputs)
    project.sets["Boks D80"]["L_box"] = "200 mm"
    assert project["F0.4"].given["L_box"] == 200


def test_a_type_that_is_unknown_is_never_passed_over(project):
    assert "no type called" in add(project, "Samling;Wireboks;h [m];v_Ed [kN/m]\nV1;Boks X;3;20")
    assert statuses(project) == {"V1": "doubtful"}
    with pytest.raises(InputError, match="no type called"):
        project.add(bulletin.wall, A, f_yLk="550 MPa")


def test_a_table_of_types_with_a_question_is_refused_whole(project):
    path = table(project, "Wireboks;Antal wirer;Vægt [kg]\nE;1;2\nD;2;3")
    with pytest.raises(InputError, match="Vægt"):
        project.add_types(bulletin.wall, path)
    assert not project.file.table("sets")
    project.add_types(bulletin.wall, path, columns={"Vægt": None})
    assert project.sets.unwrap() == {"E": {"n_wire": 1}, "D": {"n_wire": 2}}


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("max_and_min.csv", {"J1": ("fails", 138)}),
        ("parts_and_total.csv", {"V1": ("fails", 122)}),
        ("storey_first.csv", {"V1": ("holds", 92), "V2": ("holds", 73)}),
    ],
)
def test_small_tables(project, name, expected):
    add(project, name)
    assert outcome(project) == expected


@pytest.mark.parametrize(
    ("name", "expected", "words"),
    [
        ("loads_in_columns.csv", {"J1": "doubtful"}, '--column "Seismic=v_Ed [kN/m]"'),
        ("spacing_column.csv", {"V1": "doubtful"}, '"c/c [mm]" is not used'),
        ("small_d.csv", {"W1": "doubtful", "W2": "doubtful"}, '--column "d [cm]=t"'),
        ("names_as_numbers.xlsx", dict.fromkeys(["1.09", "1.10", "1.20"], "holds"), ""),
        ("cell_comment.xlsx", {"V1": "doubtful", "V2": "holds"}, 'cell D2, "Rev B: v_Ed = 65 kN/m"'),
        ("mac_roman.csv", {"Væg Ø1": "holds"}, "Mac Roman is a guess"),
    ],
)
def test_small_tables_with_a_question_or_a_remark(project, name, expected, words):
    assert words in add(project, name)
    assert statuses(Project(project.save())) == expected


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("footnote_in_number.xlsx", r'row 2, column "v_Ed .*footnote(.|\n)*row 3, column "t .*struck'),
        ("error_stored_as_zero.ods", "#DIV/0!"),
    ],
)
def test_a_cell_that_is_no_plain_number_is_an_error(project, name, words):
    with pytest.raises(InputError, match=words):
        add(project, name)
    assert not len(project)


def test_forces_and_scaled_cells_are_what_their_reader_sees(project):
    add(project, "total_force.csv")
    add(project, "display_factor.ods")
    assert [sheet.values["v_Ed"] for sheet in project.values()] == pytest.approx([35, 22, 50])


def test_a_suggestion_works_when_it_is_pasted_and_is_remembered(project):
    answers = dict(re.findall(r'Give --column "(.*?)=(.*?)"', add(project, "loads_in_columns.csv")))
    add(project, "loads_in_columns.csv", columns=answers)
    assert (outcome(project), project["J1"].governing) == ({"J1": ("fails", 159)}, {"v_Ed": "Seismic"})
    project = Project(project.save())
    revised = (FILES / "loads_in_columns.csv").read_text(encoding="utf-8").replace("45,52", "15,12")
    project.revise(bulletin.wall, table(project, revised))
    assert statuses(project) == {"J1": "holds"}


def test_a_table_of_loads_alone_answers_no_question(project):
    add(project, "spacing_column.csv")
    project.add(bulletin.wall, table(project, "Samling;v_Ed [kN/m]\nV1;20"), replace=True)
    assert statuses(project) == {"V1": "doubtful"}
    add(project, "spacing_column.csv", replace=True, columns={"c/c": None})
    assert statuses(project) == {"V1": "holds"}


def test_a_revised_load_lands_on_its_own_joint(project):
    add(project, "storey_first.csv")
    project.add(bulletin.wall, FILES / "storey_first_revised.csv", replace=True)
    assert outcome(project) == {"V1": ("holds", 92), "V2": ("fails", 147)}
    with pytest.raises(InputError, match="h: has no column"):  # This V1 is on another storey, and so is new.
        project.add(bulletin.wall, table(project, "Etage;Samling;v_Ed [kN/m]\n1. sal;V1;5"), replace=True)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("Stue;V1;A;3;20\n;;B;;25\n;V2;A;3;20", {"V1": "holds", "V2": "holds"}),
        ("Stue;V1;A;3;20\nStue;V2;A;3;20\nStue;V1;B;3;90", {"V1": "fails", "V2": "holds"}),
        ("Stue;V1;A;3;20\n1. sal;V1;A;2,8;20", {"Stue V1": "holds", "1. sal V1": "holds"}),
        ("Nord\n;V1;A;3;20\nSyd\n;V1;A;3;90", {"Nord V1": "holds", "Syd V1": "fails"}),
        ("Stue;V1;A;3;20\nStue;V1;B;2,8;20", {"V1": "doubtful", "V1 (2)": "doubtful"}),
        ("Stue;V1;A;3;20\n;;A;;90", {"V1": "fails"}),
        ("Stue;V1;Vind;3;30\n;;Sne;;30\n;;I alt;;60", {"V1": "fails"}),
    ],
)
def test_which_rows_are_one_joint(project, rows, expected):
    add(project, f"Etage;Samling;LK;h [m];v_Ed [kN/m]\n{rows}")
    assert statuses(project) == expected


def test_without_a_combination_column_rows_stay_apart_and_a_nameless_one_is_asked_about(project):
    content = "Fog;Lastfall;h [m];v_Ed [kN/m]\nV1;Vind;3;20\n;Olycka;3;90\nV2;Vind;3;20"
    add(project, content)
    assert statuses(project) == {"V1": "doubtful", "Row 3": "fails", "V2": "holds"}
    results = schedule(bulletin.wall, table(project, content), columns={"Lastfall": "combination"}, **COMMON)
    assert list(results.status) == ["fails", "fails", "holds"]


def test_loads_in_columns_stay_together_by_their_headings(project):
    content = "Name;V_Ed a [kN];N_Ed a [kN];V_Ed b [kN];N_Ed b [kN]\nB1;80;;30;-300"
    beam = {"edition": "2004", "f_ck": "30 MPa", "b_w": "300 mm", "d": "450 mm", "A_sl": "1500 mm2", "A_c": "0.15 m2"}
    project.add(eurocode.shear, table(project, content), **beam)
    assert (project["B1"].status, project["B1"].given["N_Ed"]) == ("holds", {"a": None, "b": -300_000})


@pytest.mark.parametrize(
    "below",
    [
        "Summa;6,4;45",
        "Yhteensä;;45",
        "Max;;25",
        "\nRev;Dato;Beskrivelse\nA;18.12.2026;Første udgave\nB;04.01.2027;Nye laster",
        "Rev;Datum;Sign\n1;2026-12-18;JH",
    ],
)
def test_a_total_and_a_block_of_revisions_are_known_in_any_language(project, below):
    add(project, f"Samling;h [m];v_Ed [kN/m]\nV1;3,6;20\nV2;2,8;25\n{below}")
    assert statuses(project) == {"V1": "holds", "V2": "holds"}


@pytest.mark.parametrize("name", ["Total", "Min", "I alt", "Sum", "Gavl"])
def test_a_row_with_a_joints_own_numbers_is_calculated_whatever_it_is_called(project, name):
    add(project, f"Samling;h [m];v_Ed [kN/m]\nV1;3,6;40\nV2;2,8;35\n{name};3,6;75")
    assert project[name].status == "fails"


def test_a_title_that_contradicts_the_table_is_a_question_and_a_revisions_letter_is_no_heading(project):
    add(project, "Mørtel f_ck = 25 MPa\nRev.:;B\nSamling;Etage;h [m];v_Ed [kN/m]\nV1;Stue;3;20")
    assert [doubt[:25] for doubt in project["V1"].doubts] == ["The table's row 1 (\"Mørte"]


def test_headings_in_capitals(project):
    path = table(project, "SAMLING;H [M];T [MM];V_ED [KN/M]\nV1;3,2;180;35")
    project.add(bulletin.wall, path, **COMMON | {"t": None})
    assert (project["V1"].status, [project["V1"].values[name] for name in ("h", "t", "v_Ed")]) == (
        "holds",
        [3200, 180, 35],
    )


def workbook(path, *rows):
    book = openpyxl.Workbook()
    for row in (["Samling", "h [m]", "v_Ed [kN/m]"], *rows):
        book.active.append(row)
    return book, path


def test_a_struck_row_is_mentioned_and_a_struck_value_is_a_question(project, tmp_path):
    book, path = workbook(tmp_path / "t.xlsx", ["V1", 3, 20], ["V2", 3, 20], ["V3", 3, 20])
    for address in ("A2", "B2", "C2", "C3"):
        book.active[address].font = Font(strike=True)
    book.active["A4"].comment = Comment("ved trappen", "")
    book.save(path)
    account = " ".join(project.add(bulletin.wall, path, **COMMON))
    assert all(words in account for words in ("Struck out, and used: row 2.", 'A4 ("ved trappen")'))
    assert statuses(project) == {"V1": "holds", "V2": "doubtful", "V3": "holds"}


def test_a_dismissed_comment_is_asked_about_again_when_it_changes(project, tmp_path):
    for text, answers, status in (
        ("Rev 2", {"C2": None}, "holds"),
        ("Rev 2", {}, "holds"),
        ("90 kN/m", {}, "doubtful"),
    ):
        book, path = workbook(tmp_path / "t.xlsx", ["V1", 3, 20])
        book.active["C2"].comment = Comment(text, "")
        book.save(path)
        project.add(bulletin.wall, path, columns=answers, **COMMON)
        assert project["V1"].status == status


def test_strict_xlsx(project, tmp_path):
    usual = "http://schemas.openxmlformats.org/{}/2006/"
    with ZipFile(FILES / "cell_comment.xlsx") as source, ZipFile(tmp_path / "t.xlsx", "w") as strict:
        for name in source.namelist():
            xml = source.read(name).decode()
            for part in ("spreadsheetml", "officeDocument"):
                xml = xml.replace(usual.format(part), f"http://purl.oclc.org/ooxml/{part}/")
            strict.writestr(name, xml)
    project.add(bulletin.wall, tmp_path / "t.xlsx", **COMMON)
    assert statuses(project) == {"V1": "doubtful", "V2": "holds"}


@pytest.mark.skipif(sys.platform != "linux", reason="The cap on memory is Linux's.")
def test_a_workbook_with_too_many_cells_is_refused_under_a_cap_of_2_gb(tmp_path):
    cap = "import resource, sys; resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9,) * 2)"
    code = f"{cap}; from wirecalc.cli import main; sys.exit(main(sys.argv[1:]))"
    words = ["project", tmp_path / "p.toml", "--add", "bulletin.wall", FILES / "repeated_cells.ods"]
    done = subprocess.run([sys.executable, "-c", code, *words], capture_output=True, text=True, timeout=60, check=False)
    assert (done.returncode, "5 000 000 cells" in done.stderr, list(tmp_path.iterdir())) == (2, True, [])


TITLES = [
    "Wind Y",
    "Ulykke",
    "Max",
    "Note",
    "Bemærkning",
    "Kote",
    "Rev",
    "Etage",
    "Nr.",
    "Type",
    "Sum",
    "",
    "x",
    "荷重",
]
LABELS = ["", "Min", "I alt", "Total", "Summa", "Note", "Stue", "V2", "Sag:"]


def plain_table():
    rows = [["Samling", "Etage", "h [m]", "n_box", "v_Ed [kN/m]", "Bemærkning"]]
    return rows + [
        [f"V{i}", "Stue", "3,2", "6", str(15 + i), remark] for i, remark in enumerate(["", "ved trappe", ""], 1)
    ]


def with_a_stray_load(rng):
    """V2 carries 32.7 kN/m. Returns the rows, and the name of the joint that the load is put on."""
    rows = plain_table()
    load = rng.choice(["90", "-90", "90,5", "90 kN/m", "288 kN", "v_Ed = 90 kN/m", "Vind: 90", "ca. 90", "(90)"])
    place = rng.choice(["column", "column", "remark", "row", "line", "heading"])
    if place == "column":
        index = rng.randint(0, 6)
        cells = [rng.choice(TITLES) + rng.choice(["", "", " [kN/m]"]), "", load, ""]
        rows = [[*row[:index], cell, *row[index:]] for row, cell in zip(rows, cells, strict=True)]
    elif place == "remark":
        rows[2][5] = load
    elif place == "heading":
        rows[0].append("Vind 90 kN/m")
    elif place == "row":
        label = rng.choice(LABELS)
        rows.insert(3, [label, "", *rng.choice([["3,2", "6"], ["", ""]]), rng.choice(["90", "-90"]), ""])
        return rows, label if label not in ("", "V2") else None
    else:
        rows.insert(rng.randint(0, 4), [rng.choice(["NB", "Ulykke", "Note"]), "", "", "", "", load])
    return rows, "V2"


def test_a_plain_table_is_green_with_no_question(project):
    add(project, "\n".join(map(";".join, plain_table())))
    assert set(statuses(project).values()) == {"holds"}


def test_a_load_that_fails_a_joint_is_never_green_wherever_it_stands(project):
    for seed in range(400):
        rows, name = with_a_stray_load(random.Random(seed))
        results = schedule(bulletin.wall, table(project, "\n".join(map(";".join, rows))), **COMMON)
        names = results.loc[:, ["Samling"]].iloc[:, 0]
        concerned = results.status[names == name] if name else results.status[2:3]
        assert len(concerned) and "holds" not in set(concerned), (seed, rows, results.attrs["account"])


HEAD = "Samling;h [m];n_box;v_Ed [kN/m]"


def book_of(path, **worksheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in worksheets.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append([float(cell) if re.fullmatch(r"[\d.]+", cell) else cell or None for cell in line.split(";")])
    book.save(path)
    return path


@pytest.mark.parametrize(
    ("worksheets", "columns", "expected"),
    [
        (
            {"A": "Samling;Type;h [m];v_Ed [kN/m]\nV1;A;3.2;30\nV2;B;3.2;30", "B": "Type;n_box\nA;6\nB;4"},
            {},
            ["holds", "fails"],
        ),
        ({"A": f"{HEAD}\nV1;3.2;6;20;50"}, {"#5": "v_Ed [kN/m]"}, ["fails"]),
        ({"A": f"{HEAD}\nV1;3.2;6;20", "Ulykke": "Samling;Ulykkeslast [kN/m]\nV1;50"}, {}, ["doubtful"]),
        ({"A": f"{HEAD}\nV1;3.2;6;20", "Ulykke": "Samling;Ulykkeslast [kN/m]\nV1;50"}, {"Ulykke": None}, ["holds"]),
        ({"A": f"{HEAD}\n;;;Wind;Load 2;Seismic\nV1;3.2;6;20;10;50"}, {}, ["fails"]),
        ({"A": "Samling;h [m];n_box;v_Ed,max [kN/m];v_Ed,min [kN/m]\nV1;3.2;6;20;-50"}, {}, ["fails"]),
        ({"A": f"LK;{HEAD}\nA;V1;3.2;6;20\nB;do.;3.2;6;50\nC;v1;3.2;6;9"}, {}, ["fails"] * 3),
        ({"A": f"LK;{HEAD}\nA;;3.2;6;20\nB;V1;3.2;6;20\nA;;3.2;6;9\nB;V2;3.2;6;20"}, {}, ["doubtful"] * 4),
    ],
    ids=["types", "no heading", "worksheet", "dismissed", "two rows", "max and min", "ditto", "name in the middle"],
)
def test_other_layouts(tmp_path, worksheets, columns, expected):
    results = schedule(bulletin.wall, book_of(tmp_path / "t.xlsx", **worksheets), columns=columns, **COMMON)
    assert list(results.status) == expected


@pytest.mark.parametrize(
    ("content", "answer", "expected"),
    [
        (
            "Fuge;Lastfall;h [m];n_box;v_Ed [kN/m]\nF1;Wind;3,2;6;20\nF1;Erdbeben;3,2;6;50",
            "combination",
            {"F1": "fails"},
        ),
        ("Liitos;Tapaus;h [m];n_box;v_Ed [kN/m]\nF1;Tuuli;3,2;6;20\nF1;Lumi;3,2;6;50", "combination", {"F1": "fails"}),
        ("Fog;Våning;h [m];n_box;v_Ed [kN/m]\nF1;1;3,2;6;20\nF2;2;3,2;6;22", "place", {"F1": "holds", "F2": "holds"}),
    ],
)
def test_a_foreign_column_is_one_question_with_the_right_answer(project, content, answer, expected):
    ((title, suggested),) = re.findall(r'Give --column "(.*?)=(.*?)"', add(project, content))
    assert (suggested, "holds" in statuses(project).values()) == (answer, False)
    other = Project(project.path)
    add(other, content, columns={title: answer})
    assert statuses(other) == expected


def test_a_dismissed_column_of_remarks_is_asked_about_again_for_a_new_load(project):
    content = f"{HEAD};Bemærkning\nV1;3,2;6;20;før 15 kN/m\nV2;3,2;6;25;"
    add(project, content, columns={"Bemærkning": None})
    project.revise(bulletin.wall, table(project, content + "ulykke 50 kN/m"))
    assert statuses(project) == {"V1": "holds", "V2": "doubtful"}
