"""A project's form: the table of joints, the import, and a file that changes under it."""

import html
import json
import re

import pytest
from desk import do
from office import FILES, A, B, imported, issued

from wirecalc import Project, bulletin, explore

BOX = {"t": "200", "b": "80", "f_ck": "45", "phi_L": "12", "f_yLk": "550", "n_wire": "1", "b_box": "35"}
BOX |= {"L_box": "160", "phi_w": "6", "f_uwk": "1000", "D": "38"}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "house.toml"


@pytest.fixture
def form(tmp_path):
    return explore(Project(imported(tmp_path).save()))


def words(answer):
    return html.unescape(re.sub("<[^>]*>", " ", " ".join([answer["told"], answer["project"], *answer["page"]])))


def cells(form, names, columns, text, pasted=True, height=1, width=1):
    asked = {"names": names, "columns": columns, "text": text, "pasted": pasted, "height": height, "width": width}
    return do(form, "cells", json.dumps(asked))


def column(form, key):
    return {row["id"]: row[key][0] for row in form._answer["grid"]["rows"]}


def choose(form, what, about, value):
    return do(form, "import_set", json.dumps([what, about]), value=value)


def test_a_new_project_is_empty_and_a_new_joint_borrows_nothing(path):
    form = explore(Project(path))
    assert [f'data-do="{action}"' in form._frame for action in ("import", "add")] == [True, True]
    do(form, "add", calculation="bulletin.wall")
    assert (Project(path).entries.typed("W01").own, form.sheet) == ({}, None)
    do(form, "add", "example", calculation="bulletin.wall")
    do(form, "table")
    assert column(form, "status") == {"W01": "error", "W02": "holds (example)"}


def test_an_import_changes_nothing_until_it_is_taken_and_is_undone_in_one_step(path):
    form = explore(Project(path))
    assert "lacks the inputs" in words(do(form, "import", "a.xlsx", A.read_bytes()))
    assert "fails: 2 (F0.1, F0.4), holds: 10" in words(do(form, "edit", **{"import:f_yLk": "550"}))
    assert not path.exists()
    do(form, "import_apply")
    assert (len(Project(path)), Project(path).title["case_number"]) == (12, "26-1187")
    do(form, "undo")
    assert not any(Project(path).file.table(name) for name in ("cases", "sets", "tables", "title"))


def test_a_question_is_answered_in_its_columns_menu_and_names_no_flag(path):
    form = explore(Project(path))
    do(form, "import", "t.csv", (FILES / "loads_in_columns.csv").read_bytes())
    answer = do(form, "edit", **{f"import:{name}": text for name, text in BOX.items() if name != "t"})
    assert ("".join(answer["page"]).count('class="asked"'), "doubtful: 1" in words(answer)) == (2, True)
    assert "--" not in words(answer)
    choose(form, "joints", "Wind Y", "-")
    assert "fails: 1" in words(choose(form, "joints", "Seismic", "v_Ed [kN/m]"))


def test_a_table_without_any_known_heading_still_gets_its_menus(path):
    form = explore(Project(path))
    answer = do(form, "import", "t.csv", b"Liitos;Korkeus;Kuorma\nL1;3,2;20")
    assert ("Korkeus" in words(answer), "--" in words(answer)) == (True, False)
    choose(form, "joints", "Korkeus", "h [m]")
    choose(form, "joints", "Kuorma", "v_Ed [kN/m]")
    do(form, "edit", **{f"import:{name}": text for name, text in BOX.items()})
    do(form, "import_apply")
    assert Project(path)["L1"].status == "holds"


def test_a_revised_table_shows_old_beside_new_and_what_is_gone_is_settled_by_a_click(tmp_path):
    form = explore(issued(tmp_path))
    assert re.search(r"120 kN\s+168 kN", words(do(form, "import", "b.xlsx", B.read_bytes())))
    assert "It is now F2.2a" in do(form, "import_apply")["gone"]
    do(form, "gone", json.dumps(["F2.2", "F2.2a"]))
    answer = do(form, "gone", json.dumps(["F2.3", ""]))
    assert (answer["gone"], "renamed" in words(answer)) == ("", True)
    assert not do(form, "issue", letter="B", description="New")["undo"]
    assert [revision.letter for revision in Project(form._desk.project.path).revisions] == ["A", "B"]


def test_cells_are_typed_filled_and_pasted(form):
    cells(form, ["F0.1", "F0.2"], ["input:n_box"], "9", pasted=False, height=2)
    cells(form, ["F0.4"], ["input:n_box", "input:a_cc", "input:V_Ed", "type"], "8\t1\t250,5\tBoks D80\r\n")
    assert "left as they are: 1" in form._answer["told"]
    assert set(column(form, "status").values()) == {"holds"}
    project = Project(form._desk.project.path)
    assert (project["F0.2"]["n_box"], project["F0.4"].given["V_Ed"]["LK3 Masselast"]) == (9, 250_500)
    assert "reaches past" in cells(form, ["F2.10"], ["input:h"], "1\n2\n")["told"]
    assert "Did you mean Boks D80" in cells(form, ["F0.1"], ["type"], "Boks D8")["told"]


def test_a_copy_that_is_pasted_back_changes_nothing(form):
    before = form._desk.project.file.text
    keys = [one["key"] for one in form._answer["grid"]["columns"]]
    rows = form._answer["grid"]["rows"]
    cells(form, [row["id"] for row in rows], keys, "\n".join("\t".join(row[key][0] for key in keys) for row in rows))
    assert form._desk.project.file.text == before


def test_a_bad_load_among_combinations_can_be_typed_over(form):
    cells(form, ["F0.2"], ["input:V_Ed"], "12o")
    assert column(form, "status")["F0.2"] == "error"
    cells(form, ["F0.2"], ["input:V_Ed"], "121")
    assert column(form, "input:V_Ed")["F0.2"] == "121"


def test_danish_has_decimal_commas_also_for_what_was_stored_with_points(form):
    do(form, "language", "da")
    assert column(form, "load")["F0.1"] == "48,5"
    answer = do(form, "select", "F0.1")
    assert (answer["fields"]["F_break"]["text"], 'value="102,3"' in answer["combinations"]) == ("28,3", True)


@pytest.mark.parametrize("action", ["download", "issue"])
def test_nothing_is_handed_in_from_a_screen_that_is_old(form, action, monkeypatch):
    sent = []
    monkeypatch.setattr(form, "send", lambda _, buffers=(): sent.extend(buffers))
    other = Project(form._desk.project.path)
    other["F0.2"] = other["F0.2"].replace(n_box=4)
    other.save()
    answer = do(form, action, "report", format=".tex", letter="A", description="")
    assert ("Nothing was done" in answer["told"], column(form, "status")["F0.2"]) == (True, "fails")
    assert (sent, Project(other.path).revisions) == ([], ())


def test_a_file_that_cannot_be_read_leaves_no_verdict(form):
    path = form._desk.project.path
    good = path.read_bytes()
    path.write_bytes(good + b"[[[")
    assert ("holds" in words(do(form, "poll")), "grid" in form._answer) == (False, False)
    cells(form, ["F0.1"], ["input:n_box"], "9")
    assert path.read_bytes() == good + b"[[["
    path.write_bytes(good)
    assert "holds: 10" in words(do(form, "poll"))


def test_a_projects_stored_output_has_no_verdict(path):
    project = Project(path)
    project["W1"] = bulletin.wall.example()
    data, _ = explore(project)._repr_mimebundle_()
    assert not re.search("OK|holds", json.dumps(data))
