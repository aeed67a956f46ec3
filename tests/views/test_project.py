import json
import pickle
import random
import re
import subprocess
import sys
import time
from pathlib import Path

import openpyxl
import pytest
from cases import CALCULATIONS, sheets

from wirecalc import InputError, Project, bulletin, load
from wirecalc.cli import main

RELEASED = Path(__file__).parents[1] / "released"
WALL = bulletin.wall.example()
NAMES = [
    "W 1.2",
    "æøå ÆØÅ",
    'a "b"',
    "c'd",
    "e\\f",
    "[g]",
    "#h",
    "=1+1",
    "i\nj",
    "\x1b\t",
    "🧱",
    "2004",
    " k ",
    "use",
    "<b>",
]


@pytest.fixture
def path(tmp_path):
    (tmp_path / "p.toml").write_bytes((RELEASED / "project_format_1.toml").read_bytes())
    return tmp_path / "p.toml"


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def test_format_1_opens(path):
    project = Project(path)
    assert (project.lang, project.title["case_number"], len(project)) == ("da", "2026-114", 10)
    assert list(project.table().n_box) == [8, 7, 6, 8, 4, 5, 7, 4, 4, 6]


@pytest.mark.parametrize("seed", range(6))
def test_random_projects_survive_saving_and_opening(seed, tmp_path):
    rng = random.Random(seed)
    project = Project(tmp_path / "p.toml")
    project.lang = "da" if seed % 2 else "en"
    expected = {}
    for name, calculation in zip(rng.sample(NAMES, 13), rng.sample(list(CALCULATIONS), 13), strict=True):
        project[name] = expected[name] = rng.choice(sheets(calculation))
    for _ in range(2):
        project.save()
        project = Project(project.path)
        assert [(n, s.to_dict(), s.given) for n, s in project.items()] == [
            (n, s.to_dict(), s.given) for n, s in expected.items()
        ]
        changed, gone, renamed = rng.sample(list(expected), 3)
        project[changed] = expected[changed] = rng.choice(sheets(expected[changed].calculation.name))
        del project[gone], expected[gone]
        new = renamed + '."'
        project.rename(renamed, new)
        expected = {new if name == renamed else name: sheet for name, sheet in expected.items()}


def test_a_pickled_project_holds_only_what_those_of_0_2_0_hold(path):
    project = Project(path)
    table = project.table()
    again = pickle.loads(pickle.dumps(project))
    assert set(vars(again)) == {"file", "_sheets"}
    assert set(vars(again.file)) == {"path", "document", "_copy", "_stored", "_read"}
    assert again.table().equals(table)


def test_format_1_is_not_rewritten_until_something_changes(path):
    before = path.read_bytes()
    project = Project(path)
    given = {name: sheet.given for name, sheet in project.items()}
    project.report(path.with_suffix(".html"))
    project.save()
    assert path.read_bytes() == before
    project.title["notes"] = "x"
    project.save()
    assert "\nformat = 2\n" in path.read_text(encoding="utf-8")
    assert {name: sheet.given for name, sheet in Project(path).items()} == given


def test_a_line_load_that_format_1_has_under_a_capital_v_is_still_one(path):
    edit(path, 'v_Ed = "55', 'V_Ed = "55')
    project = Project(path)
    assert project["W01"].given["v_Ed"] == 55
    project["W01"] = project["W01"].replace(v_Ed=None, V_Ed="100 kN")
    assert project["W01"].given.keys() & {"v_Ed", "V_Ed"} == {"V_Ed"}


def test_saving_keeps_comments_order_and_spelling(path):
    before = path.read_text(encoding="utf-8")
    project = Project(path)
    project["W23"] = project["W23"].replace(n_box=7, h="2800 mm")
    project.rename("W11", "W 10")
    project.save()
    expected = before.replace("format = 1", "format = 2").replace("n_box = 6", "n_box = 7").replace("W11", '"W 10"')
    assert path.read_text(encoding="utf-8") == expected
    del project["W04"]
    project.save()
    assert '\n\n# 1. sal\n[cases."W 10"]' in path.read_text(encoding="utf-8")


def test_a_shared_set_changes_every_case_that_uses_it(path):
    project = Project(path)
    project["W01"] = project["W01"].replace(f_ck="40 MPa", d_max=None)
    project.duplicate("W02", "W05")
    project.sets["Fuge"]["f_ck"] = "C45"
    project.save()
    project = Project(path)
    assert [project[name].values["f_ck"] for name in ("W01", "W02", "W05")] == [40, 45, 45]
    assert "d_max" not in project["W01"].given
    project.use("W02", "Enkeltboks", "Element")
    assert [project["W02"].values[name] for name in ("n_wire", "f_ck")] == [1, 45]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_by_notepad_opens_and_keeps_its_line_ends(path, encoding):
    path.write_bytes(path.read_text(encoding="utf-8").replace("Havne", "Søkyst").replace("\n", "\r\n").encode(encoding))
    project = Project(path)
    project["new"] = WALL
    project.save()
    assert Project(path).title["project"] == "Søkysthuset"
    assert path.read_bytes().count(b"\n") == path.read_bytes().count(b"\r\n")


def test_neither_version_is_lost_when_two_people_save(path):
    mine = Project(path)
    theirs = Project(path)
    mine["new"] = WALL.replace(h="3 m")
    theirs["new"] = WALL.replace(h="4 m")
    theirs.save()
    for _ in range(2):
        with pytest.raises(InputError, match="ændret af en anden"):
            mine.save()
    (copy,) = path.parent.glob("p.conflict-*.toml")
    assert (Project(path)["new"]["h"].m, Project(copy)["new"]["h"].m) == (4000, 3000)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('v_Ed = "55 kN/m"', "v_Ed = 55", "W01, v_Ed: 55 has no unit"),
        ('v_Ed = "55 kN/m"', "v_Ed = {a = 1}", "W01, v_Ed"),
        ('v_Ed = "55 kN/m"', "v_Ed = \"__import__('os')\"", "does not start with a number"),
        ('v_Ek = "35', 'v_Eks = "35', "Did you mean v_Ek"),
        ('"bulletin.wall"', '"os.system"', "W01, calculation"),
        ('["Dobbeltboks",', '["Dobeltboks",', "Did you mean Dobbeltboks"),
        ('["Dobbeltboks",', '["Dobbeltboks", "Enkeltboks",', "given by both"),
    ],
)
def test_one_bad_case_is_named_and_kept_and_the_others_work(path, old, new, words):
    edit(path, old, new)
    project = Project(path)
    with pytest.raises(InputError, match=words):
        project["W01"]
    assert list(project.table(lang="en").status[:2]) == ["error", "holds"]
    project["new"] = WALL
    project.save()
    assert new in path.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('lang = "da"', "lang = da", "line 3 "),
        ("[cases.W02]", "[cases.W01]", "line 5[0-9] "),
        ('revision = "A"', 'revision = "A"\nrevision = "B"', "line 10 "),
        ("format = 1", "format = 3", "Upgrade wirecalc"),
        ("[cases.W02]", "[case.W02]", "Did you mean cases"),
    ],
)
def test_a_file_that_cannot_be_opened_is_left_untouched(path, old, new, words):
    edit(path, old, new)
    before = path.read_bytes()
    with pytest.raises(InputError, match=words):
        Project(path)
    assert main(["project", str(path), "--add", "bulletin.wall", str(RELEASED / "example_schedule.csv")]) == 2
    assert path.read_bytes() == before


SAVER = """import sys
from wirecalc import Project
project = Project(sys.argv[1])
for turn in range(5000):
    project.title["notes"] = "ab"[turn % 2] * 20_000
    project.save()
    print(flush=True)
"""


def test_a_process_killed_while_saving_leaves_a_whole_file(path):
    with subprocess.Popen([sys.executable, "-c", SAVER, path], stdout=subprocess.PIPE) as saver:
        saver.stdout.readline()
        seen = set()
        until = time.monotonic() + 1
        while time.monotonic() < until:  # This is what a kill would leave at each of these moments.
            seen.add(path.read_bytes())
        saver.kill()
    assert len({len(content) for content in seen}) == 1
    assert (len(Project(path).title["notes"]), len(Project(path))) == (20_000, 10)


def test_the_command_adds_a_schedule_and_writes_results(tmp_path, capsys):
    project = ["project", str(tmp_path / "p.toml")]
    table = tmp_path / "t.csv"
    add = [*project, "--add", "bulletin.wall", str(table)]
    text = (RELEASED / "example_schedule.csv").read_text(encoding="utf-8")
    assert main(project) == 2
    table.write_text(text, encoding="utf-8")
    assert main([*add, "-o", str(tmp_path / "r.xlsx"), "--report", str(tmp_path / "r.html")]) == main(add) == 0
    assert [row[0] for row in openpyxl.load_workbook(tmp_path / "r.xlsx").active.values][1:3] == ["W01", "W02"]
    table.write_text(text.replace("3,6;50;;", "3,6;90;;"), encoding="utf-8")
    assert [main(add), main(project), main([*add, "--replace"])] == [2, 0, 1]
    assert "in the project already" in capsys.readouterr().err
    table.write_text(text.replace("v_Ek", "v_SLS"), encoding="utf-8")
    assert main([*add, "--replace"]) == 0
    assert '"v_SLS [kN/m]" is not used' in capsys.readouterr().err
    assert "doubtful" in set(Project(tmp_path / "p.toml").table().status)


def add(project, text, **how):
    table = project.path.with_name("t.csv")
    table.write_text(text, encoding="utf-8")
    return " ".join(project.add(bulletin.wall, table, **how))


def test_revised_loads_leave_all_else_as_it_was(path):
    project = Project(path)
    project["W01"] = project["W01"].replace(d_max="4 mm")
    before = project.file.text
    account = add(project, "Væg;v_Ed [kN/m]\nW01;20\nW02;48", replace=True)
    assert "Changed: W01." in account
    assert "W01: v_Ed 55 kN/m → 20 kN/m." in account
    cases = re.sub(r"from = .*\n", "", project.file.text.partition("\n[tables")[0])
    assert cases == before.replace('v_Ed = "55', 'v_Ed = "20')
    assert not project["W01"].ok
    with pytest.raises(InputError, match="h: has no column"):
        add(project, "Væg;v_Ed [kN/m]\nW01;25\nW99;20", replace=True)


def test_a_replaced_example_leaves_none_of_its_values(path):
    project = Project(path)
    project["new"] = WALL
    with pytest.raises(InputError, match="has no h, "):
        add(project, "Væg;v_Ed [kN/m]\nnew;20", replace=True)


def test_a_short_table_takes_the_rest_from_shared_sets(path):
    table = path.with_name("t.csv")
    table.write_text("Væg;h [m];v_Ed [kN/m];t [mm]\nV1;3;20;200", encoding="utf-8")
    assert main(["project", str(path), "--add", "bulletin.wall", str(table), "--use", "Enkeltboks", "--use=Fuge"]) == 0
    project = Project(path)
    project.sets["Fuge"]["d_max"] = "4 mm"
    assert (list(project.entries.typed("V1").own), project["V1"].ok) == (["h", "v_Ed", "t"], False)
    assert "became V2 (2)" in add(
        project, "Væg;h [m];v_Ed [kN/m]\nV2;3;20\nV2;3;25", use=["Enkeltboks", "Fuge"], t="0.2 m"
    )


def test_a_new_value_does_not_part_the_next_case_from_its_comment(path):
    project = Project(path)
    project["W04"] = project["W04"].replace(n_wire=2, L_box="190 mm")
    project.save()
    assert 'L_box = "190 mm"\n\n# 1. sal\n[cases.W11]' in path.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", CALCULATIONS)
def test_load_makes_the_sheet_again(name):
    for sheet in sheets(name)[:40]:
        assert load(json.loads(json.dumps(sheet.to_dict()))).to_dict() == sheet.to_dict()


def test_load_opens_the_first_releases_json_and_says_what_differs(tmp_path):
    assert not [warning for warning in load(RELEASED / "format_1.json").warnings if "differ" in warning]
    stored = WALL.replace(v_Ed="55 kN/m").to_dict() | {"ok": True}
    stored["results"]["v_Rd"]["value"] = 58.06
    (tmp_path / "s.json").write_text(json.dumps(stored), encoding="utf-16")
    with pytest.warns(UserWarning, match="ok: True → False; v_Rd: 58.06 kN/m → –"):
        assert "results differ" in repr(load(tmp_path / "s.json"))
    for content, words in (("{", "line 1"), ("[]", "not what wirecalc writes"), ('{"format": 2}', "Upgrade")):
        (tmp_path / "s.json").write_text(content, encoding="utf-8")
        with pytest.raises(InputError, match=words):
            load(tmp_path / "s.json")
