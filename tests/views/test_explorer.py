import base64
import re

import pytest
from cases import CALCULATIONS

from wirecalc import bulletin, explore
from wirecalc.units import MPa, mm
from wirecalc.views.explorer import tabs
from wirecalc.views.page import compose, findings


@pytest.fixture
def form():
    return explore(bulletin.wall.example())


def stale(form):
    return ["wirecalc-stale" in widget._dom_classes for widget in (form._verdict, form._results, form._tabs)]


@pytest.mark.parametrize("name", CALCULATIONS)
def test_every_explorer_gives_the_numbers_of_the_direct_call(name):
    calculation = CALCULATIONS[name]
    form = explore(calculation.example(), lang="da")
    for number, which in enumerate(calculation.examples):
        form._tabs.selected_index = 0
        form._examples.value, direct = which, calculation.example(which)
        assert form.sheet.to_dict() == direct.to_dict()
        for result in direct.plan.key_results:
            assert compose.result(direct, result, "da").text in form._results.value
        for page in range(len(form._pages)) if number < 3 else ():
            form._tabs.selected_index = page
            assert form._error.value == ""
        scope = {}
        exec(tabs.call(form.sheet), scope)
        assert scope["sheet"].to_dict() == direct.to_dict()


def test_slider_and_box_follow_each_other(form):
    f_ck = form._fields["f_ck"]
    f_ck.slider.value = 60
    assert (f_ck.box.value, form.sheet.ok) == ("60", False)
    f_ck.box.value = "37,5"
    assert (f_ck.slider.value, form.sheet["f_ck"]) == (38, 37.5 * MPa)
    form._fields["h"].box.value = "20 m"  # another unit, and past the slider's end
    assert (form._fields["h"].box.value, form._fields["h"].slider.value) == ("20000", 200)
    assert form.sheet["h"] == 20000 * mm


def test_the_browser_never_sees_a_slider_outside_its_ends(form, monkeypatch):
    slider = form._fields["h"].slider
    seen, sent = {name: getattr(slider, name) for name in ("min", "value", "max")}, []

    def send(message, buffers=None):
        sent.append(len(message["state"]))
        seen.update(message["state"])
        assert seen["min"] <= seen["value"] <= seen["max"]

    monkeypatch.setattr(slider, "_send", send)
    for text in ("9000", "100"):
        form._fields["h"].box.value = text
    form._examples.value = "appendix-b-double"
    assert set(sent) == {1}  # within one message, the order of the changes would be left to chance


def test_an_optional_input_can_be_switched_on_and_off(form):
    n_box = form._fields["n_box"]
    n_box.switch.value = True
    assert form.sheet.given["n_box"] == 11
    n_box.box.value = "9"
    assert not form.sheet.ok
    n_box.switch.value = False
    assert (form.sheet.ok, form.sheet["n_box"]) == (True, 11)


@pytest.mark.parametrize(
    ("text", "words"), [("0", "above 0"), ("", "type a value"), ("1.500", "1500"), ("<b>", "&lt;b&gt;")]
)
def test_bad_input_shows_its_message_and_greys_the_old_result(form, text, words):
    form._fields["t"].box.value = text
    assert words in form._error.value
    assert (form.sheet, stale(form), form._download.button.disabled) == (None, [True] * 3, True)
    form._fields["t"].box.value = "200"
    assert (form._error.value, stale(form)) == ("", [False] * 3)


def test_a_closed_tab_is_not_computed_and_is_current_when_opened(form):
    page = form._pages[2].widget
    form._fields["f_ck"].box.value = "33"
    assert page.value == ""
    form._tabs.selected_index = 2
    assert "<mn>33</mn>" in page.value
    assert "\\" not in page.value


def test_an_unexpected_exception_is_shown(form, monkeypatch):
    monkeypatch.setattr(findings, "summary", lambda *_: 1 / 0)
    form._fields["t"].box.value = "200"
    assert "ZeroDivisionError" in form._error.value
    assert all(stale(form))


def test_a_report_is_offered_until_an_input_changes(form):
    form._download.button.click()
    assert base64.b64decode(re.search('base64,([^"]*)', form._download.link.value)[1]).startswith(b"%PDF")
    form._fields["t"].box.value = "200"
    assert form._download.link.value == ""
