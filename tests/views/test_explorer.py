"""The form's Python side, sent what the browser sends."""

import io

import pytest
from cases import CALCULATIONS
from desk import do
from pypdf import PdfReader

from wirecalc import Project, bulletin, explore
from wirecalc.units import MPa, mm
from wirecalc.views.explorer import tabs
from wirecalc.views.page import findings


def type_in(form, **texts):
    return do(form, "edit", **{f"input:{name}": text for name, text in texts.items()})


@pytest.fixture
def form():
    return explore(bulletin.wall.example())


@pytest.fixture
def path(tmp_path):
    return tmp_path / "house.toml"


@pytest.fixture
def house(path):
    project = Project(path)
    project["W01"] = bulletin.wall.example()
    form = explore(project)
    do(form, "select", "W01")
    return form


@pytest.mark.parametrize("name", CALCULATIONS)
def test_every_form_gives_the_numbers_of_the_direct_call(name):
    calculation = CALCULATIONS[name]
    form = explore(calculation.example(), lang="da")
    for tab in reversed(tabs.OF_A_SHEET):
        do(form, "tab", tab)
        assert any(form._answer["page"])
        assert "wirecalc fejlede" not in "".join(form._answer["page"])
    for which in calculation.examples:
        assert do(form, "example", which)["told"] == ""
        direct = calculation.example(which).to_dict()
        assert form.sheet.to_dict() == direct
        scope = {}
        exec(tabs.call(form.sheet), scope)
        assert scope["sheet"].to_dict() == direct


def test_the_sheet_follows_the_fields_and_can_be_observed(form):
    seen = []
    form.observe(lambda change: seen.append(change.new), "sheet")
    type_in(form, f_ck="37,5", h="20 m")
    assert (seen[-1]["f_ck"], seen[-1]["h"]) == (37.5 * MPa, 20000 * mm)


def test_an_optional_input_is_given_by_typing_and_left_out_by_clearing(form):
    assert form._answer["fields"]["n_box"]["placeholder"] == "11"
    type_in(form, n_box="9")
    assert not form.sheet.ok
    type_in(form, n_box="")
    assert (form.sheet.ok, form.sheet["n_box"]) == (True, 11)


@pytest.mark.parametrize(("text", "words"), [("0", "above 0"), ("", "t:"), ("1.500", "1500"), ("<b>", "&lt;b&gt;")])
def test_bad_input_shows_its_message_and_no_result(form, text, words):
    answer = type_in(form, t=text)
    assert words in answer["verdict"]
    assert "OK" not in answer["verdict"]
    assert (form.sheet, form._answer["page"], form._answer["aside"]) == (None, [], "")
    assert "bad" in answer["fields"]["t"]["marks"]
    assert "OK for what was checked" in type_in(form, t="200")["verdict"]


def test_a_typo_does_not_stretch_a_slider_for_good(form):
    before = form._answer["fields"]["t"]["slider"]
    type_in(form, t="18000")
    assert type_in(form, t="180")["fields"]["t"]["slider"] == before


def test_an_examples_values_are_marked_until_changed_or_confirmed(form):
    def marked():
        return {name for name, state in form._answer["fields"].items() if "unconfirmed" in state["marks"]}

    given = set(form.sheet.given)
    type_in(form, t="200")
    do(form, "confirm", "h")
    assert marked() == given - {"t", "h"}
    do(form, "confirm")
    assert marked() == set()


def test_nothing_typed_is_lost_to_an_example_a_remedy_or_the_language(form):
    type_in(form, f_ck="6")
    type_in(form, f_ck="60")
    do(form, "remedy", "0")
    assert form.sheet.status == "holds"
    do(form, "example", "appendix-b-double")
    do(form, "undo")
    do(form, "undo")
    assert "Holder ikke" in do(form, "language", "da")["verdict"]
    assert form.sheet["f_ck"] == 60 * MPa
    do(form, "undo")  # The keystrokes in one field go together.
    assert form.sheet["f_ck"] == 45 * MPa


def test_an_unexpected_exception_is_shown_in_place_of_the_verdict(form, monkeypatch):
    monkeypatch.setattr(findings, "verdict", lambda *_, **__: 1 / 0)
    assert "ZeroDivisionError" in type_in(form, t="200")["verdict"]
    assert form.sheet is None


def test_each_change_is_in_the_file_at_once(house, path):
    do(house, "duplicate")
    type_in(house, h="2,8 m")
    do(house, "rename", "Gavl")
    do(house, "edit", **{"title:project": "Havnehuset"})
    assert "house.toml" in house._answer["saved"]
    saved = Project(path)
    assert (list(saved), saved["Gavl"]["h"], saved.title["project"]) == (["W01", "Gavl"], 2800 * mm, "Havnehuset")
    assert "W01" in do(house, "rename", "W01")["told"]
    do(house, "delete")
    assert list(Project(path)) == ["W01"]
    do(house, "undo")
    assert list(Project(path)) == ["W01", "Gavl"]
    do(house, "redo")
    assert list(Project(path)) == ["W01"]


def test_a_half_typed_value_is_kept_too(house, path):
    type_in(house, t="18o")
    assert do(explore(Project(path)), "select", "W01")["fields"]["t"]["text"] == "18o"


def test_the_form_says_why_it_has_not_saved(house, path):
    type_in(house, t="200")
    path.chmod(0o444)
    type_in(house, t="220")
    assert "Not saved" in house._answer["saved"]
    assert "read-only" in do(house, "download", "report", format=".tex")["told"]
    assert Project(path)["W01"]["t"] == 200 * mm


def test_a_shared_type_changes_every_joint_that_uses_it(house, path):
    do(house, "share", name="Mortar", **{"take:f_ck": True})
    do(house, "duplicate")
    do(house, "edit", **{"set:f_ck:Mortar": "40"})
    assert [sheet["f_ck"] for sheet in Project(path).values()] == [40 * MPa] * 2


def test_the_form_says_where_a_joint_stops_following_its_type(house):
    do(house, "share", name="Box", **{"take:n_wire": True, "take:L_box": True, "take:D": True})
    type_in(house, v_Ed="70")
    assert "its own n_wire, L_box, and no longer follows the type Box" in do(house, "remedy", 0)["told"]
    assert "This joint has its own" in do(house, "tab", "sets")["page"][0]
    assert "its own D," in do(house, "share", name="Double", **{"take:n_wire": True})["told"]


def test_a_type_is_renamed_and_deleted_and_its_joints_keep_their_values(house, path):
    do(house, "share", name="C45", **{"take:f_ck": True})
    do(house, "duplicate")
    do(house, "rename_set", "C45", set="Mortar")
    do(house, "edit", **{"set:f_ck:Mortar": "40"})
    assert "no other type" in do(house, "rename_set", "Mortar", set=" ")["told"]
    assert "no set called" in do(house, "delete_set", "C45")["told"]
    do(house, "delete_set", "Mortar")
    assert ([sheet["f_ck"] for sheet in Project(path).values()], dict(Project(path).sets)) == ([40 * MPa] * 2, {})


def test_the_project_is_taken_home_and_back(house, path, monkeypatch):
    sent = []
    monkeypatch.setattr(house, "send", lambda _, buffers: sent.extend(buffers))
    do(house, "duplicate")
    do(house, "download", "project")
    do(house, "download", "report", format=".pdf", first_page_only=True)
    assert "W02" in PdfReader(io.BytesIO(sent[1])).pages[0].extract_text()
    do(house, "delete")
    assert "broken.toml" in do(house, "open_project", "broken.toml", b"[[[")["told"]
    do(house, "open_project", "house.toml", sent[0])
    assert list(Project(path)) == ["W01", "W02"]
    assert len(list(path.parent.glob("house.before-*.toml"))) == 1


def test_a_download_names_the_joints_that_still_have_an_examples_values(house, monkeypatch):
    monkeypatch.setattr(house, "send", lambda *_: None)
    do(house, "duplicate")
    do(house, "confirm")
    assert "not confirmed: W01." in do(house, "download", "results")["told"]
    assert do(house, "download", "sheet", format=".tex", first_page_only=True)["told"] == ""


def test_a_second_form_on_the_project_outdates_the_first_and_is_not_undone_by_it(house, path):
    type_in(house, t="200")
    type_in(explore(house._desk.project), v_Ed="300")
    assert house._answer["outdated"]
    answer = do(house, "undo")
    assert ("outdated" in answer, answer["fields"]["v_Ed"]["text"], Project(path)["W01"].ok) == (False, "300", False)


def test_undo_does_not_take_back_what_a_cell_has_done_since(house, path):
    type_in(house, t="200")
    house._desk.project["W02"] = bulletin.wall.example()
    do(house, "undo")
    assert list(Project(path)) == ["W01", "W02"]


def test_a_joints_combinations_are_a_small_table(form):
    do(form, "add_combination")
    do(form, "edit", **{"load:v_Ed:1": "-53"})
    do(form, "rename_combination", 1, value="<Ulykke>")
    assert (form.sheet.given["v_Ed"], form.sheet.governing) == ({"1": 50, "<Ulykke>": -53}, {"v_Ed": "<Ulykke>"})
    assert "<Ulykke>" not in form._answer["combinations"] + form._answer["verdict"] + "".join(form._answer["page"])
    assert "needs a name" in do(form, "rename_combination", 1, value="1")["told"]
    exec(tabs.call(form.sheet), scope := {})
    assert scope["sheet"].given == form.sheet.given
    do(form, "remove_combination", 1)
    assert form.sheet["v_Ed"].m == 50


def test_a_key_that_lands_in_the_fields_of_the_calculation_before_is_refused_by_name(house, path):
    do(house, "add", calculation="eurocode.shear")
    saved = path.read_bytes()
    assert "eurocode.shear has no such input" in type_in(house, v_Ed="60")["told"]
    assert path.read_bytes() == saved
