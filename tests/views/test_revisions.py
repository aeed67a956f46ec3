"""Issuing a revision, merging a revised table, and what has changed."""

import re

import openpyxl
import pytest
from office import A, B, imported, issued

from wirecalc import InputError, Project, bulletin
from wirecalc.cli import main
from wirecalc.views.project import output, revisions

BOX = {key: value for key, value in bulletin.wall.examples["appendix-b-single"].items() if key not in ("h", "v_Ed")}
CHANGED_BY_B = [
    ("F0.2", "V_Ed, LK1 Vind N-S", "120 kN", "168 kN"),
    ("F0.2", "V_Ed, LK2 Vind Ø-V", "74.4 kN", "85.6 kN"),
    ("F0.2", "status", "holds", "fails"),
    ("F1.4", "type", "Boks D80", "Boks E80"),
    ("F1.4", "n_wire", "2", "1"),
    ("F1.4", "L_box", "220 mm", "160 mm"),
    ("F1.4", "status", "holds", "fails"),
]


def changes(project):
    return list(project.changes().itertuples(index=False, name=None))


def test_revision_b_leaves_the_mends_and_changes_just_what_the_office_did(tmp_path):
    project = issued(tmp_path)
    assert (changes(project), list(project.changes())) == ([], ["joint", "what", "old", "new"])
    account = " ".join(project.revise(bulletin.wall, B, worksheet="Lodrette fuger"))
    for words in (
        "F0.1 keeps the engineer's n_box, 9",
        "in the project: F2.2, F2.3.",
        "F2.2 may have been renamed to F2.2a",
    ):
        assert words in account
    project = Project(project.save())
    assert [(project[name]["n_box"], project[name]["n_wire"], project[name].status) for name in ("F0.1", "F0.4")] == [
        (9, 1, "holds"),
        (8, 2, "holds"),
    ]
    assert [round(100 * project[name].load_utilisation, 1) for name in ("F0.2", "F1.4")] == [110.7, 144.6]
    gone = [(name, "no longer in the table", "", "") for name in ("F2.2", "F2.3")]
    assert changes(project) == [*CHANGED_BY_B, *gone, ("F2.2a", "added", "", "holds")]
    project.rename("F2.2", "F2.2a")
    del project["F2.3"]
    assert changes(project) == [*CHANGED_BY_B, ("F2.2a", "renamed", "F2.2", "F2.2a"), ("F2.3", "removed", "holds", "")]
    project.issue()
    assert ([revision.letter for revision in Project(project.save()).revisions], changes(project)) == (["A", "B"], [])
    assert "Changed" not in " ".join(project.revise(bulletin.wall, B))


def test_to_replace_overwrites_the_mends_and_says_so(tmp_path):
    project = issued(tmp_path)
    assert "F0.1: n_box 9 → 8." in project.add(bulletin.wall, B, replace=True)
    assert project["F0.1"].status == "fails"


@pytest.fixture
def revise(tmp_path):
    project = Project(tmp_path / "p.toml")

    def revise(rows):
        (path := tmp_path / "t.csv").write_text(f"Samling;LK;h [m];n_box;v_Ed [kN/m]\n{rows}", encoding="utf-8")
        if len(project):
            return " ".join(project.revise(bulletin.wall, path))
        return " ".join(project.add(bulletin.wall, path, **BOX))

    revise.project = project
    revise("V1;A;3;6;20\n;B;;;10\nV2;A;3;6;20")
    return revise


@pytest.mark.parametrize(("side", "boxes"), [("table", 7), ("own", 8)])
def test_where_both_have_changed_a_value_a_person_must_choose(revise, side, boxes):
    project = revise.project
    project["V1"] = project["V1"].replace(n_box=8)
    assert "V1 takes the table's n_box" in revise("V1;A;3;7;20\n;B;;;10\nV2;A;3;6;20")
    revise("V1;A;3;7;20\n;B;;;10\nV2;A;3;6;20")  # To load it again is no choice.
    project = Project(project.save())
    assert (project["V1"]["n_box"], project["V1"].status) == (7, "doubtful")
    project.choose("V1", side)
    assert (project["V1"]["n_box"], project["V1"].status) == (boxes, "holds")


def test_a_new_value_is_a_choice_too(revise):
    project = revise.project
    project["V1"] = project["V1"].replace(n_box=8)
    revise("V1;A;3;7;20\n;B;;;10\nV2;A;3;6;20")
    project["V1"] = project["V1"].replace(n_box=9)
    assert project["V1"].status == "holds"


def test_combinations_are_merged_one_by_one_and_an_emptied_cell_is_a_change(revise):
    project = revise.project
    project["V1"] = project["V1"].replace(v_Ed={"A": "22 kN/m", "B": "10 kN/m", "Mine": "5 kN/m"}, f_ck="40 MPa")
    revise("V1;A;3;;20\n;C;;;12\nV2;A;3;6;20")
    given = project["V1"].given
    assert (given["v_Ed"], given["f_ck"], "n_box" in given) == ({"A": 22, "C": 12, "Mine": 5}, 40, False)
    assert project["V1"].status == "holds"


def test_the_engineers_renaming_and_deleting_stand(revise):
    project = revise.project
    project.rename("V1", "Gable")
    del project["V2"]
    assert "V2 was deleted" in revise("V1;A;3;6;25\n;B;;;10\nV2;A;3;6;20")
    assert (list(project), project["Gable"].values["v_Ed"]) == (["Gable"], 25)


def test_a_joint_that_the_table_has_renamed_keeps_its_mend(revise):
    project = revise.project
    project["V2"] = project["V2"].replace(n_box=8)
    revise("V1;A;3;6;20\n;B;;;10\nV2a;A;3;6;21")
    project.rename("V2", "V2a")
    assert (list(project), project["V2a"]["n_box"], project["V2a"].values["v_Ed"]) == (["V1", "V2a"], 8, 21)


def test_a_designed_count_and_a_rename_with_a_change_are_listed(revise):
    project = revise.project
    project["V2"] = project["V2"].replace(n_box=None)
    project.issue("A")
    project.rename("V2", "W")
    project["W"] = project["W"].replace(v_Ed={"A": "30 kN/m"})
    # 60 and 90 kN need 4 and 6 boxes of 17.42 kN.
    assert changes(project) == [
        ("W", "renamed", "V2", "W"),
        ("W", "v_Ed, A", "20 kN/m", "30 kN/m"),
        ("W", "n_box", "4", "6"),
    ]


def test_a_result_that_only_an_upgrade_has_moved_is_listed(revise, monkeypatch):
    state = revisions.joint_state
    with monkeypatch.context() as old:
        old.setattr(revisions, "__version__", "0.0.1")
        old.setattr(revisions, "joint_state", lambda *a: state(*a) | {"results": {"P_Rd": [18.0, "kN"]}})
        revise.project.issue("A")
    (joint, what, was, now), _ = changes(revise.project)
    assert (joint, what[:23], was, now) == ("V1", "P_Rd (wirecalc 0.0.1 → ", "18 kN", "17.4191 kN")


def test_what_cannot_be_issued(tmp_path):
    project = imported(tmp_path)
    project["New"] = bulletin.wall.example()
    with pytest.raises(InputError, match="New: still has an example's h"):
        project.issue("A")
    project.confirm("New")
    project.sets["Boks D80"]["D"] = "x"
    with pytest.raises(InputError, match="F1.4, D"):
        project.issue("A")
    assert project.revisions == ()
    with pytest.raises(InputError, match="no joints"):
        Project(tmp_path / "empty.toml").issue("A")


def test_an_issued_revision_is_not_changed_by_accident(tmp_path):
    project = issued(tmp_path)
    with pytest.raises(InputError, match="issued already.*next is B"):
        project.issue("a")
    text = project.path.read_text(encoding="utf-8")
    project.path.write_text(text.replace("165 kN", "160 kN"), encoding="utf-8")  # Search and replace reaches it too.
    with pytest.raises(InputError, match=r"revisions.A.: has been changed since"):
        Project(project.path).changes()


def test_any_name_survives_in_a_revision(revise):
    project = revise.project
    project.rename("V1", name := "a'''b\n\"\x7f\u2028æ")
    project.issue("A", "'''\n[x]")
    again = Project(project.save())
    assert (name in again, changes(again), again.revisions[0].description) == (True, [], "'''\n[x]")


def test_the_command_revises_lists_and_issues(tmp_path, capsys):
    start = ["project", str(issued(tmp_path).path)]
    assert main([*start, "--revise", "bulletin.wall", str(B), "--changes"]) == 1
    assert "no longer in the table" in capsys.readouterr().out
    assert main([*start, "--rename", "F2.2", "F2.2a", "--delete", "F2.3", "--issue", "B", "--description", "New"]) == 1
    assert main([*start, "--issue", "B"]) == 2
    assert Project(start[1]).revisions[-1].description == "New"


def with_boxes(path, heading, value):
    """Workbook A, in which the single box has another value under this heading."""
    book = openpyxl.load_workbook(A)
    rows = list(book["Bokstyper"].iter_rows())
    column = next(cell.column for row in rows for cell in row if heading in str(cell.value))
    next(row for row in rows if row[0].value == "Boks E80")[column - 1].value = value
    book.save(path)
    return path


@pytest.fixture
def from_a(tmp_path):
    project = Project(tmp_path / "types.toml")
    project.add_types(bulletin.wall, A)
    project.add(bulletin.wall, A, f_yLk="550 MPa")
    return project


def test_a_revised_workbook_revises_its_types_too(from_a, tmp_path):
    weak = with_boxes(tmp_path / "weak.xlsx", "Brud", 18)
    assert main(["project", str(from_a.save()), "--revise", "bulletin.wall", str(weak)]) == 1
    from_a.sets["Boks E80"]["L_box"] = "170 mm"
    account = from_a.revise(bulletin.wall, weak)
    for project in (from_a, Project(from_a.path)):
        assert (project["F1.2"]["F_break"].m, project["F1.2"].mode) == (18, "Wire rupture")
    assert from_a["F1.2"]["L_box"].m == 170
    assert any("Boks E80 keeps the engineer's L_box" in line for line in account)


def test_a_type_that_both_have_changed_makes_its_joints_doubtful(from_a, tmp_path):
    from_a.sets["Boks E80"]["F_break"] = "30 kN"
    from_a.revise(bulletin.wall, with_boxes(tmp_path / "other.xlsx", "Brud", 29))
    assert [from_a[name].status for name in ("F1.2", "F1.4")] == ["doubtful", "holds"]
    from_a.choose("F1.2", "own")
    assert (from_a["F1.2"].status, from_a["F1.2"]["F_break"].m, from_a["F1.1"]["F_break"].m) == ("holds", 30, 29)


def test_the_document_says_where_the_engineer_has_left_the_table(from_a, tmp_path):
    from_a["F0.1"] = from_a["F0.1"].replace(n_box=9)
    from_a.sets["Boks D80"]["D"] = "62 mm"
    page = from_a.report(tmp_path / "left.html").read_text(encoding="utf-8")
    assert re.findall(r"([\w. ]+) departs from the table: (.*?)\.<", page) == [
        ("Boks D80", "D 60 mm → 62 mm"),
        ("F0.1", "n_box 8 → 9"),
    ]


def test_one_column_of_service_loads_takes_no_design_combinations_name(tmp_path):
    (table := tmp_path / "side.csv").write_text("name,X,Y,V_Ek [kN]\nW1,90,70,50\n", encoding="utf-8")
    common = {name: value for name, value in bulletin.wall.examples["appendix-b-single"].items() if name != "v_Ed"}
    project = Project(tmp_path / "side.toml")
    with pytest.raises(InputError, match=r"X=V_Ed \[kN\]"):
        project.add(bulletin.wall, table, **common)
    project.add(bulletin.wall, table, columns=dict.fromkeys("XY", "V_Ed [kN]"), **common)
    assert (project["W1"].governing, project["W1"]["V_Ek"].m) == ({"V_Ed": "X"}, 50)


def test_an_example_stays_a_draft_while_its_entry_cannot_be_read(tmp_path):
    entry = '[cases.W1]\ncalculation = "bulletin.wall"\nunconfirmed = ["h"]\nno_such_input = 1\n'
    (path := tmp_path / "house.toml").write_text("format = 2\n" + entry, encoding="utf-8")
    assert output.dossier(Project(path).cases, "en").unconfirmed == ["W1"]
