import os
import re

import pytest
from browser import CHROMIUM, jupyterlab
from playwright.sync_api import expect
from pypdf import PdfReader

pytestmark = pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("WIRECALC_NEEDS_BROWSER"),
    reason="no Chromium on the PATH; install it, or point WIRECALC_CHROMIUM at one",
)
expect.set_options(timeout=40_000)
VALID = ".wirecalc-form:not(.stale) [data-part=verdict] .verdict"
CURRENT = ".wirecalc-form:not(.rest-stale)"
CLIPPED = "items => items.filter(item => item.scrollWidth > item.clientWidth + 1).length"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("lab")


@pytest.fixture(scope="module")
def first_day(folder):
    """With the keyboard alone: type a wall, see it fail, apply a remedy, and change a copy. Then the server stops."""
    with jupyterlab(folder) as open_and_run:
        page = open_and_run("02_design_a_joint.ipynb")
        keys, verdict = page.keyboard, page.locator(VALID)
        expect(field(page, "h")).to_be_focused()
        for part in (field(page, "h"), field(page, "D"), verdict, page.locator("[data-part=aside] svg")):
            expect(part).to_be_in_viewport(ratio=0.99)
        for text in ("3200", "65", "200", "100", "35"):  # outside the form, 00 restarts the kernel
            keys.type(text)
            keys.press("Tab")
        expect(verdict).to_contain_text("Not OK")
        reach(page, "[data-do=remedy]", "Tab")
        keys.press("Enter")
        expect(verdict).to_contain_text("OK for what was checked")
        reach(page, "[data-do=duplicate]", "Shift+Tab")
        keys.press("Enter")
        expect(page.locator("[data-do=rename]")).to_have_value("W02")
        reach(page, "[data-key='input:v_Ed']", "Tab")
        keys.type("32,5")
        expect(page.locator(f"{CURRENT} [data-part=saved]")).to_contain_text("my_project.toml")
        expect(page.locator(".jp-Dialog")).to_have_count(0)


@pytest.fixture(scope="module")
def open_and_run(folder, first_day):
    with jupyterlab(folder) as opener:
        yield opener


@pytest.fixture(scope="module")
def page(open_and_run):
    """The tests go on in one page, because opening it takes longer than any of them."""
    return open_and_run("02_design_a_joint.ipynb")


def field(page, name):
    return page.locator(f"[data-key='input:{name}']")


def reach(page, selector, key):
    for _ in range(60):
        if page.evaluate("selector => document.activeElement.matches(selector)", selector):
            return
        page.keyboard.press(key)
    pytest.fail(f"{key} never came to {selector}")


def test_the_next_day_finds_both_walls_and_hands_them_in(page):
    keys = page.keyboard
    expect(page.locator("[data-part=joints] button")).to_contain_text(["W01 holds", "W02 holds"])
    expect(field(page, "v_Ed")).to_have_value("32,5")
    expect(field(page, "h")).to_be_focused()
    reach(page, "[data-do=language]", "Shift+Tab")
    keys.press("ArrowDown")
    expect(page.get_by_role("tab", name="Rapport")).to_be_attached()
    for part in (field(page, "h"), field(page, "D"), page.locator(VALID), page.locator("[data-part=aside] svg")):
        expect(part).to_be_in_viewport(ratio=0.99)
    reach(page, "[role=tab][data-argument=report]", "Tab")
    keys.press("Enter")
    expect(page.get_by_role("button", name="Hent hele rapporten")).to_be_attached()
    reach(page, "[data-do=download][data-argument=report]", "Tab")
    with page.expect_download() as download:
        keys.press("Enter")
    text = " ".join(leaf.extract_text() for leaf in PdfReader(download.value.path()).pages)
    assert all(words in text for words in ("W01", "W02", "32,5", "Samlingens højde"))


def test_a_dragged_slider_types_its_value_and_is_undone_in_one_step(page):
    slider, before = page.locator("[data-name=f_ck] [type=range]"), field(page, "f_ck").input_value()
    slider.hover()
    page.mouse.down()
    box = slider.bounding_box()
    page.mouse.move(box["x"] + box["width"], box["y"], steps=5)
    page.mouse.up()
    expect(field(page, "f_ck")).to_have_value(str(2 * int(before)))
    expect(page.locator(f"{CURRENT} .remedy").first).to_contain_text(f"{2 * int(before)} MPa")
    page.keyboard.press("Control+z")
    expect(field(page, "f_ck")).to_have_value(before)


def test_a_schedule_is_added_from_a_file_and_a_refusal_comes_into_view(page, folder):
    page.locator("[data-argument=files]").click()
    table, told = folder / "work" / "example_schedule.csv", page.locator(f"{CURRENT} [data-part=told] .verdict")
    page.locator("[data-do=add_schedule]").scroll_into_view_if_needed()
    page.locator("[data-do=add_schedule]").set_input_files(table)
    expect(told).to_contain_text("W01")  # is there already
    expect(told).to_be_in_viewport()
    page.locator("[name=replace]").check()
    page.locator("[data-do=add_schedule]").set_input_files(table)
    expect(page.locator("[data-do=select]")).to_have_count(len(table.read_bytes().splitlines()) - 1)
    page.locator("[data-do=select]").first.click()
    expect(page.locator("[data-do=rename]")).to_have_value("W01")


def at_once(page, *steps):
    """All before Python can answer. A step is a selector to click, or a selector and a text to type there."""
    script = """steps => steps.forEach(([selector, text]) => {
        const control = document.querySelector(selector);
        control.focus();
        if (text === undefined) return control.select ? control.select() : control.click();
        control.value = text;
        control.dispatchEvent(new Event('input', {bubbles: true}));
    })"""
    page.evaluate(script, [step if isinstance(step, list) else [step] for step in steps])
    page.locator(CURRENT).wait_for()


def test_quick_hands_lose_nothing_and_see_no_old_value(page):
    load, name = "[data-key='input:v_Ed']", page.locator("[data-do=rename]")
    at_once(page, [load, "70"])
    at_once(page, ".remedy", ["[data-key='input:t']", "190"], "[data-key='input:n_wire']")
    expect(field(page, "n_wire")).to_have_value("2")  # it has the focus, and the remedy changed it

    at_once(page, "[data-do=select][data-argument=W12]", load)
    page.keyboard.type("15")
    expect(field(page, "v_Ed")).to_have_value("15")  # not 1815

    at_once(page, [load, "16"], ["[data-do=rename]", "Gavl"])
    expect(name).to_have_value("Gavl")
    page.keyboard.type("e")
    page.locator("[data-do=select][data-argument=W02]").click(delay=500)
    expect(name).to_have_value("W02")
    page.locator("[data-do=delete]").dblclick()
    expect(page.locator(f"{CURRENT} [data-do=select] > span:first-child")).to_have_text(["W01", "W11", "Gavle", "W21"])

    page.locator("[role=tab][data-argument=report]").click()
    page.locator("[name=format]").select_option(".tex")
    at_once(page, [load, "45"])
    page.locator("[data-key='title:revision']").fill("B")
    with page.expect_download() as download:
        page.locator("[data-do=download][data-argument=sheet]").click(delay=500)
    assert download.value.suggested_filename == "W01.tex"


def test_a_reload_keeps_the_values_and_a_dead_kernel_gives_no_verdict(page):
    markup = "<img src=x onerror=alert(1)><b>W</b>"
    page.locator("[data-do=rename]").fill(markup)
    page.keyboard.press("Enter")
    expect(page.locator("[data-part=joints]")).to_contain_text(markup)
    assert page.locator("[data-part=joints] img").count() == 0
    page.locator("[data-name=t] .meaning").click()
    expect(page.locator("text.lit")).to_contain_text(f"{field(page, 't').input_value()} mm")
    expect(page.locator(".wirecalc-form .hint")).to_contain_text(page.locator("[data-name=t] .meaning").inner_text())
    page.keyboard.press("Control+a")
    page.keyboard.type("220")
    expect(page.locator(f"{CURRENT} [data-part=aside] svg")).to_contain_text("220")
    expect(page.locator("[data-name=t] [type=range]")).to_have_attribute("style", re.compile("--holds"))

    page.evaluate("jupyterapp.commands.execute('docmanager:save')")
    page.reload()
    expect(field(page, "t")).to_have_value("220")
    field(page, "t").fill("240")
    expect(page.locator(f"{CURRENT} [data-part=aside] svg")).to_contain_text("240")

    slider, green = page.locator("[data-name=t] [type=range]"), re.compile(r"rgb\(27, 138, 107\)")
    expect(slider).to_have_css("background-image", green)
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
    field(page, "v_Ed").fill("500")
    assert page.locator(VALID).count() == 0
    expect(page.locator(".wirecalc-form .late")).to_be_visible()
    expect(page.locator("[data-part=verdict]")).to_be_hidden()
    expect(slider).not_to_have_css("background-image", green)
    page.close()


def test_appendix_b_runs_to_its_end_typeset_and_unclipped(open_and_run):
    page = open_and_run("01_bulletin_appendix_b.ipynb")
    expect(page.locator(".jp-OutputArea details", has_text="Every number")).to_contain_text("agrees")
    sheets = page.locator(".jp-RenderedHTML .wirecalc")
    expect(sheets.filter(has_text="\\displaystyle")).to_have_count(0)
    assert page.locator("mjx-container").count() > 60
    assert page.locator("mjx-merror").count() == 0
    assert sheets.locator("div").evaluate_all(CLIPPED) == 0
    page.close()
