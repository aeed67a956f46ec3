"""The product in real JupyterLab. All these tests share one server, and those of the form go on in one page."""

import os
import re

import pytest
from browser import CHROMIUM, jupyterlab
from office import A, B
from playwright.sync_api import expect
from pypdf import PdfReader

from wirecalc import Project, bulletin

pytestmark = pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("WIRECALC_NEEDS_BROWSER"),
    reason="no Chromium on the PATH; install it, or point WIRECALC_CHROMIUM at one",
)
expect.set_options(timeout=40_000)
VALID = ".wirecalc-form:not(.stale) [data-part=verdict] .verdict"
CURRENT = ".wirecalc-form:not(.rest-stale)"
OVERALL = f"{CURRENT} .overall"
CLIPPED = "items => items.filter(item => item.scrollWidth > item.clientWidth + 1).length"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("lab")


@pytest.fixture(scope="module")
def open_and_run(folder):
    with jupyterlab(folder) as opener:
        yield opener


@pytest.fixture(scope="module")
def page(open_and_run):
    return open_and_run("02_design_a_joint.ipynb")


@pytest.fixture
def project(folder):
    return lambda: Project(folder / "work" / "my_project.toml")


def field(page, name):
    return page.locator(f"[data-key='input:{name}']")


def reach(page, selector, key):
    for _ in range(60):
        if page.evaluate("selector => document.activeElement.matches(selector)", selector):
            return
        page.keyboard.press(key)
    pytest.fail(f"{key} never came to {selector}")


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


def cell(page, joint, key):
    row = page.locator(".tabulator-row", has=page.locator(f"[data-argument='{joint}']"))
    return row.locator(f"[tabulator-field='{key}']")


class Hand:
    """It counts the actions: a click, a choice or a typed value each."""

    def __init__(self, page):
        self.page = page
        self.actions = 0

    def __call__(self, selector):
        self.actions += 1
        return self.page.locator(f"{CURRENT} {selector}").first


def test_an_offices_workbook_becomes_a_mended_and_issued_danish_pdf(page):
    hand = Hand(page)
    expect(page.locator(".ways > *")).to_have_count(3)
    expect(page.locator(".wirecalc-start:visible")).to_have_count(0)
    expect(page.locator(".ways")).to_be_in_viewport(ratio=0.99)
    hand("[data-do=language]").select_option("da")
    expect(page.locator(".ways")).to_contain_text("regneark")
    hand("[data-do=import]").set_input_files(A)
    expect(page.locator("[data-key='import:f_yLk']")).to_be_focused()
    hand("[data-key='import:f_yLk']").press_sequentially("550")  # Outside the form, 0 0 would restart the kernel.
    expect(page.locator(".state")).to_contain_text("holder ikke: 2 (F0.1, F0.4)")
    hand("[data-do=import_apply]").click()
    for name in ("F0.1", "F0.4"):
        hand(f".counts [data-argument='{name}']").click()
        expect(page.locator("[data-do=rename]")).to_have_value(name)
        for part in (field(page, "n_box"), field(page, "D"), page.locator(VALID), page.locator(OVERALL)):
            expect(part).to_be_in_viewport(ratio=0.99)
        assert page.locator(".wirecalc-form :is(.meaning, .symbol, button)").evaluate_all(CLIPPED) == 0
        hand(".remedy").click()
    expect(page.locator(OVERALL)).to_contain_text("holder: 12")
    hand("[data-do=table]").click()
    hand("[data-do=issue]").click()
    expect(page.locator("[data-do=issue]")).to_contain_text("B")
    assert page.locator(".tabulator-cell, .tabulator-col-title, .tabulator-tableholder").evaluate_all(CLIPPED) == 0
    with page.expect_download() as download:
        hand("[data-part=handing] [data-do=download]").click()
    text = PdfReader(download.value.path()).pages[0].extract_text()
    assert all(words in text for words in ("Alle samlinger holder", "Eksempelhuset", "Revision A", "48,5"))
    assert ("Udkast" in text, hand.actions) == (False, 11)


def test_its_next_revision_shows_its_changes_and_lands_on_what_fails(page):
    hand = Hand(page)
    hand("[data-do=import]").set_input_files(B)
    expect(page.locator("[data-part=page] tr", has_text="168 kN")).to_contain_text("120 kN")
    hand("[data-do=import_apply]").click()
    expect(page.locator(".tabulator-row [tabulator-field=name]").first).to_contain_text("F1.4")
    expect(cell(page, "F0.2", "status")).to_have_text("holder ikke")
    expect(page.locator("[data-part=page]")).to_contain_text("Ændringer siden revision A")
    assert (page.locator(".tabulator-cell").evaluate_all(CLIPPED), hand.actions) == (0, 2)


def test_the_table_is_worked_with_excels_keys(page, project):
    keys = page.keyboard
    page.locator("[data-do=language]").select_option("en")
    expect(cell(page, "F0.2", "status")).to_have_text("fails")
    cell(page, "F1.4", "input:n_box").click()
    for key in ("9", "Enter", "9", "Enter"):
        keys.press(key)
    expect(cell(page, "F0.2", "status")).to_have_text("holds")
    assert [project()[name]["n_box"] for name in ("F1.4", "F0.2")] == [9, 9]
    cell(page, "F1.4", "input:t").click()
    for key in ("Shift+ArrowDown", "2", "5", "0", "Control+Enter"):
        keys.press(key)
    expect(cell(page, "F0.2", "input:t")).to_have_text("250")
    keys.press("Control+c")
    assert page.evaluate("navigator.clipboard.readText()").split() == ["250", "250"]
    keys.press("Control+z")
    expect(cell(page, "F0.2", "input:t")).to_have_text("200")
    keys.press("Control+y")
    expect(cell(page, "F0.2", "input:t")).to_have_text("250")
    page.locator("[data-grid=search]").fill("f2.")
    page.locator("[data-grid=status]").select_option("holds")
    expect(page.locator(".tabulator-row")).to_have_count(5)
    expect(page.locator(OVERALL)).to_contain_text("F1.4")  # A failure is never out of sight.
    cell(page, "F2.10", "status").click()
    keys.press("Enter")
    expect(page.locator("[data-do=rename]")).to_have_value("F2.10")
    keys.press("Escape")
    expect(page.locator(".tabulator-row")).to_have_count(13)


def test_a_second_tab_cannot_leave_the_first_with_an_old_verdict(page, open_and_run):
    other = open_and_run("02_design_a_joint.ipynb")
    cell(other, "F0.1", "input:n_box").click()
    assert other.locator(".tabulator-cell, .tabulator-col-title").evaluate_all(CLIPPED) == 0
    other.keyboard.type("5\n")
    expect(cell(other, "F0.1", "status")).to_have_text("fails")
    expect(cell(page, "F0.1", "status")).to_have_text("fails", timeout=10_000)
    other.close()
    with page.expect_download() as download:
        page.locator(f"{CURRENT} [data-part=handing] [data-do=download]").click()
    assert re.search(r"fails: \d \(F0\.1", PdfReader(download.value.path()).pages[0].extract_text())


def test_a_paste_of_20_rows_with_one_bad_cell(page, project):
    walls = project()
    walls.clear()
    for number in range(1, 21):
        walls[f"W{number:02}"] = bulletin.wall.example().replace(v_Ed=f"{number + 10} kN/m")
    walls.save()
    expect(page.locator(OVERALL)).to_contain_text("holds: 20")
    page.locator(".tabulator-col[tabulator-field=name]").click()
    cell(page, "W01", "input:h").click()
    rows = ["3,2 m\t200"] * 6 + ["3200\t2OO, as the architect has drawn it"] + ["3000\t220"] * 13
    page.evaluate("text => navigator.clipboard.writeText(text)", "\r\n".join(rows) + "\r\n")
    page.keyboard.press("Control+v")
    expect(page.locator(OVERALL)).to_contain_text("error: 1")
    expect(page.locator("[data-part=told]")).to_contain_text("W07, t")
    expect(cell(page, "W07", "input:t")).to_have_attribute("data-marks", "bad")
    assert [project()[name].values["h"] for name in ("W01", "W20")] == [3200, 3000]
    wide = cell(page, "W07", "input:t").bounding_box()["width"]
    page.keyboard.press("Control+z")
    expect(page.locator(OVERALL)).to_contain_text("holds: 20")
    assert cell(page, "W07", "input:t").bounding_box()["width"] < wide / 2


def test_a_change_to_a_type_reaches_the_rows_out_of_sight_and_their_order(page, project):
    walls = project()
    walls.clear()
    example = dict(bulletin.wall.examples["appendix-b-single"])
    walls.sets["Box"] = {name: value for name, value in example.items() if name not in ("h", "v_Ed")}
    table = walls.path.with_name("sixty.csv")
    table.write_text("Joint,h [mm],v_Ed [kN/m]\n" + "".join(f"W{i},3000,{10 + i / 2}\n" for i in range(60)))
    walls.add(bulletin.wall, table, use=["Box"])
    walls.save()
    expect(page.locator(OVERALL)).to_contain_text("holds: 60")
    while page.locator(".tabulator-col:not([aria-sort=none])").count():
        page.locator(".tabulator-col:not([aria-sort=none])").click()

    def scroll(top):
        page.locator(".tabulator-tableholder").evaluate("(holder, top) => holder.scrollTo(0, top)", top)

    scroll(1e6)
    expect(cell(page, "W59", "status")).to_have_text("holds")
    scroll(700)
    page.get_by_role("tab", name="Shared types").click()
    page.locator("[data-key='set:f_ck:Box']").fill("90")  # The wire breaks before so strong a mortar gives way.
    expect(page.locator(OVERALL)).to_contain_text("fails: 60")
    expect(cell(page, "W33", "status")).to_have_text("fails")
    assert page.locator(".tabulator-tableholder").evaluate("holder => holder.scrollTop") == 700
    for top, name in ((0, "W0"), (1e6, "W59")):
        scroll(top)
        expect(cell(page, name, "status")).to_have_text("fails")
    page.locator("[data-grid=status]").select_option("fails")
    scroll(0)
    expect(cell(page, "W0", "status")).to_have_text("fails")
    page.locator("[data-key='set:f_ck:Box']").fill("35")
    expect(page.locator(".tabulator-row")).to_have_count(0)
    page.locator("[data-grid=status]").select_option("")


def test_a_waiting_table_is_faded_but_not_the_cell_that_is_typed_in(page):
    script = """start => {
        const table = document.querySelector('.tabulator'), field = document.querySelector("[data-key='set:f_ck:Box']");
        const count = table.querySelector(".tabulator-cell[tabulator-field='input:n_box']");
        const seen = item => item ? getComputedStyle(item).opacity * seen(item.parentElement) : 1;
        const look = (...items) => (table.getAnimations({subtree: true}).forEach(one => one.finish()), items.map(seen));
        const results = () => [table.querySelector('.tabulator-cell[tabulator-field=status] span'), count.firstChild];
        if (!start) return look(...results());
        field.value = '36';
        field.dispatchEvent(new Event('input', {bubbles: true}));
        const waiting = look(...results());
        count.dispatchEvent(new MouseEvent('dblclick', {bubbles: true}));
        return [waiting, look(...results(), table.querySelector('.editor'))];
    }"""
    expect(cell(page, "W0", "status")).to_have_text("holds")
    assert page.evaluate(script, True) == [[0.25, 0.25], [0.25, 0.25, 1]]
    page.locator(CURRENT).wait_for()
    assert page.evaluate(script, False) == [0.25, 0.25]  # The new rows wait for the editor.
    page.keyboard.press("Escape")
    expect(page.locator(".tabulator.behind")).to_have_count(0)
    assert page.evaluate(script, False) == [1, 1]


def test_markup_in_a_heading_or_a_name_stays_text_and_a_large_file_comes_in_parts(page, folder):
    markup = "<img src=x onerror=alert(1)><b>W</b>"
    rows = (
        f"Name;h [m];v_Ed [kN/m];{markup}\n{markup};3;900;5\n" + (";" * 999 + "\n") * 10 + (" " * 99_999 + "\n") * 110
    )
    (path := folder / "large.csv").write_text(rows, encoding="utf-8")
    page.locator("[data-do=import]").set_input_files(path)
    expect(page.locator(".columns .asked")).to_contain_text(markup)
    for name, value in bulletin.wall.examples["appendix-b-single"].items():
        if name not in ("h", "v_Ed"):
            page.locator(f"[data-key='import:{name}']").fill(value)
    expect(page.locator(f"{CURRENT} .state")).to_contain_text(markup)
    assert page.locator(".wirecalc-form img").count() == 0
    page.locator("[data-do=import_apply]").click()
    expect(page.locator(".tabulator-row").first).to_contain_text(markup)
    expect(page.locator(OVERALL)).to_contain_text(markup)
    assert page.locator(".wirecalc-form img").count() == 0
    page.locator(".tabulator-row button").nth(1).click()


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


def test_quick_hands_lose_nothing_and_see_no_old_value(page):
    load, name = "[data-key='input:v_Ed']", page.locator("[data-do=rename]")
    at_once(page, [load, "70"])
    at_once(page, ".remedy", ["[data-key='input:t']", "190"], "[data-key='input:n_wire']")
    expect(field(page, "n_wire")).to_have_value("2")  # It has the focus, and the remedy changed it.

    at_once(page, [load, "16"], ["[data-do=rename]", "Gavl"])
    expect(name).to_have_value("Gavl")
    page.keyboard.type("e")
    page.locator("[role=tab][data-argument=report]").click(delay=500)
    page.locator("[name=format]").select_option(".tex")
    at_once(page, [load, "45"])
    with page.expect_download() as download:
        page.locator("[data-do=download][data-argument=sheet]").click(delay=500)
    assert download.value.suggested_filename == "Gavle.tex"


def test_a_reload_keeps_the_values_and_a_dead_kernel_gives_no_verdict(page):
    page.locator("[data-name=t] .meaning").click()
    expect(page.locator("text.lit")).to_contain_text(f"{field(page, 't').input_value()} mm")
    expect(page.locator(".wirecalc-form .hint")).to_contain_text(page.locator("[data-name=t] .meaning").inner_text())
    page.keyboard.press("Control+a")
    page.keyboard.type("220")
    expect(page.locator(f"{CURRENT} [data-part=aside] svg")).to_contain_text("220")
    expect(page.locator("[data-name=t] [type=range]")).to_have_attribute("style", re.compile("--holds"))

    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")  # The other tab has saved its own output.
    page.locator(".tabulator-row [data-argument=Gavle]").or_(page.locator("[data-grid=search]")).first.wait_for()
    page.locator("[data-grid=search]").fill("Gavle")
    page.locator(".tabulator-row [data-argument=Gavle]").click()
    page.evaluate("jupyterapp.commands.execute('docmanager:save')")
    page.reload()
    expect(field(page, "t")).to_have_value("220")
    slider, green = page.locator("[data-name=t] [type=range]"), re.compile(r"rgb\(27, 138, 107\)")
    expect(slider).to_have_css("background-image", green)
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
    expect(page.locator(".wirecalc-form .late")).to_be_visible()  # Nobody has touched it.
    for part in ("verdict", "project"):
        expect(page.locator(f"[data-part={part}]")).to_be_hidden()
    expect(slider).not_to_have_css("background-image", green)
    page.close()


def test_a_reopened_notebook_says_how_to_start_the_form(open_and_run, folder):
    page = open_and_run("02_design_a_joint.ipynb", run=False)
    expect(page.locator(".wirecalc-start").first).to_be_visible()
    page.wait_for_timeout(3000)  # JupyterLab takes a moment to give the widget up.
    shown = page.locator(".jp-OutputArea").first.inner_text()
    assert (shown.strip(), "widget-view" in (folder / "work" / "02_design_a_joint.ipynb").read_text("utf-8")) == (
        "To start the form, choose Run ▸ Run All Cells.",
        True,
    )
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


def test_a_live_figure_follows_its_slider_and_goes_with_its_kernel(open_and_run):
    page = open_and_run("00_start_here.ipynb", run=False)
    still = page.locator(".jp-OutputArea:has(.wirecalc-start) img").first
    expect(still).to_be_visible()
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    figure, load = page.locator(".wirecalc-figure:not(.stale)"), page.locator(".wirecalc-figure [name=v_Ed]")
    expect(figure).to_contain_text("11 × 160 mm")
    expect(still).to_be_hidden()
    load.press("ArrowLeft")
    expect(figure.locator("svg")).to_contain_text("48 kN/m")
    load.evaluate("""async slider => {
        for (let at = 0; at <= 30; at++) {
            slider.value = at;
            slider.dispatchEvent(new Event('input', {bubbles: true}));
            await new Promise(done => setTimeout(done, 3));
        }
    }""")
    expect(figure.locator("svg")).to_contain_text("60 kN/m")
    expect(figure.locator(".verdict")).to_contain_text("Not OK")
    page.locator(".widget-text input").fill("7")
    page.keyboard.press("Enter")
    expect(page.locator(".wirecalc-reply")).to_contain_text("Right.")
    load.scroll_into_view_if_needed()
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
    expect(page.locator(".wirecalc-figure svg")).to_be_hidden(timeout=10_000)
    expect(page.locator(".wirecalc-figure .late")).to_be_visible()
    page.close()
