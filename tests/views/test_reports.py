import datetime
import html
import re
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import docx
import pytest
from cases import CALCULATIONS, EXAMPLES, example, sheets
from PIL import Image
from pypdf import PdfReader
from pypdfium2 import PdfDocument

from wirecalc import InputError, __version__, bulletin, report
from wirecalc.core.values.language import tr
from wirecalc.views.documents import pdf
from wirecalc.views.page import compose, findings

WALL = bulletin.wall.example()
NASTY = r"<script>x</script> $a$ \input{x} #eval *b* _c_ `f_ck` @r 50% -- & æøå"


def pages(path):
    return [" ".join(page.get_textpage().get_text_bounded().split()) for page in PdfDocument(path.read_bytes())]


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
    meaning = findings.input_rows(sheet, lang)[-1][2].text.split("`")[0].strip()[:20]
    assert meaning in first or (f"{tr('Inputs', lang)}: " in first and meaning in rest[0])
    for number, page in enumerate([first, *rest], 1):
        assert f"wirecalc {__version__}" in page
        assert f"{tr('page', lang)} {number} {tr('of', lang)} {len(rest) + 1}" in page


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
    for words in ("Checker", "1.2.2026", "Not OK", "35–80 mm", "Partial factor for the model", "Crack widths"):
        assert words in page


def test_the_first_page_is_read_in_order_and_says_what_is_not_checked(tmp_path):
    (page,) = pages(bulletin.wall.example("appendix-b-double").save(tmp_path / "r.pdf", first_page_only=True))
    order = ["OK for what was checked", "Not checked", *(f"Prerequisite {n}:" for n in "13457"), "service load"]
    places = [page.index(words) for words in [*order, "Specification", "7 double boxes", "Plan", "Result", "Input"]]
    assert places == sorted(places)
    assert "high enough" not in page


@pytest.mark.parametrize("name", CALCULATIONS)
def test_the_fullest_first_pages_are_one_page_in_8_pt_or_more(name, tmp_path):
    def length(sheet):
        return len(sheet.given) + len(sheet.warnings) + len(sheet.checks) + len(sheet.specification)

    fullest = sorted(sheets(name), key=length)[-161::40]
    reader = PdfReader(report(fullest, tmp_path / "r.pdf", lang="da", first_page_only=True))
    assert len(reader.pages) - reader.get_destination_page_number(reader.outline[-len(fullest)]) == len(fullest)
    letters = []
    for page in reader.pages:
        page.extract_text(visitor_text=lambda text, cm, tm, _, size: letters.append((text, size * abs(cm[0] * tm[0]))))
    words = [(text, size) for text, size in letters if re.search(r"\w+ \w+", text) and size]  # not subscripts
    assert min(size for _, size in words) >= 8


MANY = {f"W{i}": WALL.replace(v_Ed=f"{20 + i} kN/m") for i in range(4)} | {"X": WALL.replace(f_ck="60 MPa")}


@pytest.mark.parametrize("part", [pdf.PART, 60], ids=["whole", "in parts"])
def test_a_document_of_many_sheets(part, tmp_path, monkeypatch):
    monkeypatch.setattr(pdf, "PART", part)
    Image.new("RGB", (200, 50), "navy").save(logo := tmp_path / "logo.jpg")
    path = report(MANY, tmp_path / "r.pdf", project="Havnehuset", case_number="114", revision="B", logo=logo, full=True)
    text, reader = pages(path), PdfReader(path)
    places = [text[0].index(words) for words in ("fails: 1 (X)", "Joint schedule", "Needs attention X fails Wire")]
    assert places == sorted(places)
    firsts = [reader.get_destination_page_number(mark) for mark in reader.outline][2:]
    for name, first, end in zip(MANY, firsts, [*firsts[1:], len(text)], strict=True):
        assert re.search(rf"{name} 3600 180 [^X]*?(holds|fails) {first + 1} ", text[0])
        for number in range(first, end):
            assert f"Havnehuset · Case number 114 · {name} · Revision B" in text[number]
            assert f"page {number + 1} of {len(text)}" in text[number]
            assert reader.pages[number].images


@pytest.mark.parametrize("ending", [".docx", ".html", ".tex"])
def test_a_type_has_one_hand_calculation_unless_all_are_asked_for(ending, tmp_path):
    short, full = (text_of(report(MANY, tmp_path / f"r{ending}", full=full)) for full in (False, True))
    assert [text.count("Area of the diagonal yield line") for text in (short, full)] == [1, 5]


def test_every_drawing_in_word_has_an_id_of_its_own(tmp_path):
    Image.new("RGB", (200, 50), "navy").save(logo := tmp_path / "logo.png")
    with ZipFile(report(MANY, tmp_path / "r.docx", logo=logo)) as file:
        parts = [file.read(name).decode() for name in file.namelist() if re.match(r"word/\w+\.xml", name)]
    ids = re.findall(r'<wp:docPr id="(\d+)"', " ".join(parts))
    assert len(ids) == len(set(ids)) > 6


def test_word_is_current_dated_and_in_one_font(tmp_path):
    path = report(MANY, tmp_path / "r.docx", project="Havnehuset", full=True)
    file, settings = docx.Document(path), ZipFile(path).read("word/settings.xml").decode()
    assert re.findall(r'compatibilityMode"[^>]*w:val="(\d+)"', settings) == ["15"]
    assert file.core_properties.created.date() == datetime.datetime.now(datetime.UTC).date()
    runs = list(file.element.iter("{http://schemas.openxmlformats.org/officeDocument/2006/math}r"))
    assert {run.find(".//{*}rFonts").values()[0] for run in runs} == {"Cambria Math"}
    assert [section.header.paragraphs[0].text for section in file.sections][3:5] == [
        f"Havnehuset  ·  W{i}" for i in (0, 1)
    ]


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("r.txt", {}, ".pdf"),
        ("none/r.pdf", {}, "no folder"),
        ("r.pdf", {"logo": __file__}, "cannot be the logo"),
        ("r" * 300 + ".pdf", {}, "cannot be written"),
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


def test_a_replaced_file_keeps_its_permissions_and_a_read_only_one_is_not_replaced(tmp_path):
    (path := tmp_path / "r.tex").write_bytes(b"old")
    path.chmod(0o660)
    mode = path.stat().st_mode
    assert WALL.save(path).stat().st_mode == mode
    path.chmod(0o440)
    with pytest.raises(InputError, match="read-only"):
        WALL.save(path)


def test_a_missing_package_gives_the_line_that_installs_it(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    with pytest.raises(InputError, match="pip install typst"):
        WALL.save(tmp_path / "r.pdf")


def test_without_typst_only_pdf_is_missing(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    with pytest.raises(InputError, match=r"pip install typst.*\.html"):
        WALL.save(tmp_path / "r.pdf")
    assert "word/media/image1.png" in ZipFile(WALL.save(tmp_path / "r.docx")).namelist()
    assert WALL.draw()._repr_png_()[0].startswith(b"\x89PNG")


def test_the_recursion_limit_is_left_alone():
    code = "import sys, wirecalc; sys.setrecursionlimit(5000); wirecalc.bulletin.joint.example().to_latex()"
    subprocess.run([sys.executable, "-c", f"{code}; sys.exit(sys.getrecursionlimit() - 5000)"], check=True)
