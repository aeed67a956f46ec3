import os

import pytest
from browser import CHROMIUM, jupyterlab
from playwright.sync_api import expect
from pypdf import PdfReader

pytestmark = pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("WIRECALC_NEEDS_BROWSER"),
    reason="no Chromium on the PATH; install it, or point WIRECALC_CHROMIUM at one",
)
expect.set_options(timeout=60_000)
CLIPPED = "items => items.filter(item => item.scrollWidth > item.clientWidth + 1).length"


@pytest.fixture(scope="module")
def open_and_run(tmp_path_factory):
    with jupyterlab(tmp_path_factory.mktemp("lab")) as opener:
        yield opener


def test_designing_a_joint(open_and_run):
    page = open_and_run("02_design_a_joint.ipynb")
    verdict, error = page.locator(".wirecalc-verdict"), page.locator(".wirecalc-error")
    expect(verdict).to_contain_text("OK for what was checked")

    def type_in(name, text):
        page.locator(f".wirecalc-input-{name} input[type=text]").fill(text)
        page.keyboard.press("Enter")

    # No slider may round what was typed, or switch on a value that it only shows.
    type_in("f_ck", "56,3")
    expect(page.locator(".wirecalc-results")).to_contain_text("19.8 kN")
    page.get_by_role("tab", name="Python").click()
    call = page.locator(".wirecalc-page pre")
    expect(call).to_contain_text('f_ck="56.3 MPa"')
    type_in("h", "9000")  # past the slider's end, and so is the number of boxes that it needs
    expect(call).to_contain_text('h="9000 mm"')
    page.wait_for_timeout(1500)  # for anything that the browser might send back
    assert 'h="9000 mm"' in call.inner_text()
    assert call.inner_text().count('="') == 13
    type_in("h", "3600")

    page.locator(".wirecalc-input-f_ck .noUi-handle").press("ArrowRight")
    expect(verdict).to_contain_text("Wire rupture governs")
    type_in("f_ck", "45")
    expect(verdict).to_contain_text("OK for what was checked")

    type_in("t", "0")
    expect(error).to_contain_text('t: "0 mm" is impossible')
    expect(verdict).to_have_css("opacity", "0.25")
    type_in("t", "180")
    expect(error).to_be_empty()

    page.get_by_role("tab", name="Calculation").click()
    calculation = page.locator(".wirecalc-page:has(math)")
    expect(calculation.locator("msqrt").first).to_be_visible()
    assert "\\" not in calculation.inner_text()
    assert calculation.locator("div").evaluate_all(CLIPPED) == 0

    page.get_by_role("tab", name="Report").click()
    page.get_by_label("Part", exact=True).fill("W12")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download").click()
    assert download.value.suggested_filename == "W12.pdf"
    assert "17.4 kN" in PdfReader(download.value.path()).pages[0].extract_text()
    page.close()


def test_appendix_b_runs_to_its_end_typeset_and_unclipped(open_and_run):
    page = open_and_run("01_bulletin_appendix_b.ipynb")
    expect(page.locator(".jp-OutputArea .dataframe")).to_contain_text("B68")
    sheets = page.locator(".jp-RenderedHTML .wirecalc")
    expect(sheets.filter(has_text="\\displaystyle")).to_have_count(0)
    assert page.locator("mjx-container").count() > 60
    assert page.locator("mjx-merror").count() == 0
    assert sheets.locator("div").evaluate_all(CLIPPED) == 0
    page.close()
