import html
import re
import sys
from pathlib import Path
from zipfile import ZipFile

import docx
import pytest
from cases import CALCULATIONS, EXAMPLES, example, sheets
from pypdf import PdfReader

from wirecalc import InputError, __version__, bulletin, report
from wirecalc.views.page import compose, findings

WALL = bulletin.wall.example()
NASTY = r"<script>x</script> $a$ \input{x} #eval *b* _c_ `f_ck` @r 50% -- & æøå"


def pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def text_of(path):
    if path.suffix == ".pdf":
        return " ".join(pages(path))
    if path.suffix == ".docx":
        return "".join(node.text or "" for node in docx.Document(path).element.iter("{*}t"))
    content = path.read_text(encoding="utf-8")
    return html.unescape(re.sub("<[^>]*>", "", content)) if path.suffix == ".html" else content


@pytest.mark.parametrize("lang", ["en", "da"])
@pytest.mark.parametrize(("name", "which"), EXAMPLES)
def test_every_example_in_every_format(name, which, lang, tmp_path):
    sheet = example(name, which)
    results = [findings.result(sheet, n, lang).text for n in sheet.plan.key_results if n in sheet.values]
    for ending in (".pdf", ".docx", ".html", ".tex"):
        text = text_of(sheet.save(tmp_path / f"report{ending}", lang=lang))
        assert [result for result in results if result not in text] == []
        assert ending == ".tex" or not re.search(r"\\[a-z]{2}|`", text)
    lines = [line for block in compose.calculation(sheet, lang) for row in getattr(block, "rows", []) for line in row]
    assert ZipFile(tmp_path / "report.docx").read("word/document.xml").count(b"<m:oMath>") == len(lines)
    first, *rest = pages(tmp_path / "report.pdf")
    assert findings.input_rows(sheet, lang)[-1][2].text.split("`")[0].strip()[:20] in first
    for number, page in enumerate([first, *rest], 1):
        assert f"wirecalc {__version__}" in page
        assert f"{number} / {len(rest) + 1}" in page


@pytest.mark.parametrize("ending", [".pdf", ".docx", ".html"])
def test_a_users_text_prints_as_typed(ending, tmp_path):
    path = report({NASTY: WALL}, tmp_path / f"r{ending}", project=NASTY, notes=f"{NASTY}\n\x00")
    assert "".join(text_of(path).split()).count("".join(NASTY.split())) >= 4
    assert b"<script>" not in path.read_bytes()


def test_a_tab_still_parts_two_numbers(tmp_path):
    assert "12 5 kN" in text_of(WALL.save(tmp_path / "r.pdf", notes="12\t5 kN", first_page_only=True))


def test_a_users_text_is_no_latex_command(tmp_path):
    source = text_of(WALL.save(tmp_path / "r.tex", project=NASTY))
    assert r"\$a\$ \textbackslash{}input\{x\} \#eval" in source
    assert r"\input" not in source


def test_the_html_file_needs_nothing_else(tmp_path):
    page = WALL.save(tmp_path / "r.html").read_text(encoding="utf-8")
    assert "<math" in page
    assert "data:font/woff2" in page
    assert not re.search(r'(src|href)="(?!#)|url\((?!data:)', page)


def test_the_first_page_stands_alone(tmp_path):
    sheet = WALL.replace(b_box="90 mm", n_box=3)
    (page,) = pages(sheet.save(tmp_path / "r.pdf", first_page_only=True, checked_by="Checker", date="1.2.2026"))
    for words in ("Checker", "1.2.2026", "Not OK", "35–80 mm", "Partial factor for the model", "Crack widths", "Plan"):
        assert words in page


def test_the_first_page_is_read_in_order_and_says_what_is_not_checked(tmp_path):
    (page,) = pages(bulletin.wall.example("appendix-b-double").save(tmp_path / "r.pdf", first_page_only=True))
    order = ["OK for what was checked", "Not checked", *(f"Prerequisite {n}:" for n in "13457"), "service load"]
    places = [page.index(words) for words in [*order, "Specification", "7 double boxes", "Result", "Input"]]
    assert places == sorted(places)
    assert "high enough" not in page


@pytest.mark.parametrize("name", CALCULATIONS)
def test_the_fullest_first_pages_are_one_page_in_8_pt_or_more(name, tmp_path):
    def length(sheet):
        return len(sheet.given) + len(sheet.warnings) + len(sheet.checks) + len(sheet.specification)

    fullest = sorted(sheets(name), key=length)[-161::40]
    reader = PdfReader(report(fullest, tmp_path / "r.pdf", lang="da", first_page_only=True))
    assert len(reader.pages) == 1 + len(fullest)
    letters = []
    for page in reader.pages[1:]:
        page.extract_text(visitor_text=lambda text, cm, tm, _, size: letters.append((text, size * abs(cm[0] * tm[0]))))
    words = [(text, size) for text, size in letters if re.search(r"\w+ \w+", text) and size]  # not subscripts
    assert min(size for _, size in words) >= 8


def test_several_sheets_get_a_contents_list(tmp_path):
    first = pages(report({"W1": WALL, "W2": WALL.replace(f_ck="60 MPa")}, tmp_path / "r.pdf", first_page_only=True))[0]
    assert re.search(r"Contents W1: .*2 W2: .*3", first)
    assert "not usable" in first


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("r.txt", {}, ".pdf"),
        ("none/r.pdf", {}, "no folder"),
        ("r.pdf", {"lang": "de"}, "en, da"),
        ("r.pdf", {"projekt": "x"}, "Did you mean project"),
    ],
)
def test_bad_options_write_nothing(name, options, words, tmp_path):
    with pytest.raises(InputError, match=words):
        WALL.save(tmp_path / name, **options)
    assert list(tmp_path.iterdir()) == []


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    path = tmp_path / "r.tex"
    path.write_bytes(b"old")

    def locked(*_):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(InputError, match="open in another program"):
        WALL.save(path)
    assert [(file, file.read_bytes()) for file in tmp_path.iterdir()] == [(path, b"old")]


def test_a_missing_package_gives_the_line_that_installs_it(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    with pytest.raises(InputError, match="pip install typst"):
        WALL.save(tmp_path / "r.pdf")
