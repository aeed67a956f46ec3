"""A schedule from file to results: the ways a file is saved, bad rows and tables, and what is written."""

import datetime
from zipfile import ZIP_DEFLATED, ZipFile

import openpyxl
import pytest
from cases import CALCULATIONS
from pypdf import PdfReader

from wirecalc import InputError, bulletin, schedule
from wirecalc.cli import main
from wirecalc.views.documents import files, pdf
from wirecalc.views.schedule import workbooks

EXAMPLE = bulletin.wall.examples["appendix-b-single"]
COMMON = {name: value for name, value in EXAMPLE.items() if name not in ("h", "v_Ed", "f_ck")}
CLEAN = "Væg,h [m],v_Ed [kN/m],f_ck [MPa]\nW1,3.6,50,45\nW2,2.5,20.5,37.5\n"
DANISH = CLEAN.replace(",", ";").replace(".", ",")
HEADER = ["Væg", "h [m]", "v_Ed [kN/m]", "f_ck [MPa]"]


@pytest.fixture
def run(tmp_path):
    def run(content, **options):
        if isinstance(content, openpyxl.Workbook):
            path = tmp_path / "in.xlsx"
            content.save(path)
        else:
            path = tmp_path / "in.csv"
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return schedule(bulletin.wall, path, **COMMON | options)

    return run


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        DANISH,
        DANISH.encode("utf-8-sig"),
        DANISH.encode("cp1252"),
        DANISH.replace(";", "\t").encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("W2", CLEAN.splitlines()[0] + "\nW2"),
        "sep=;\n" + DANISH,
        "Walls, block A\n\n" + DANISH.replace("\nW2", "\n;;;\nW2"),
        "\n".join(f";{line.replace(';', ' ;; ')};" for line in DANISH.splitlines()),
        CLEAN.replace("f_ck [MPa]", "F_CK (mpa)").replace("v_Ed", "V_ED"),
        'Væg,h,v_Ed,f_ck\nW1,"3,6 m",50 kN/m,45 N/mm²\nW2,2500 mm,20.5 kN/m,37.5MPa',
        DANISH.replace("[m]", "[mm]").replace("3,6", "3.600").replace("2,5;", "2.500;"),
        workbook(["Title"], [], HEADER, ["W1", 3.6, 50, 45], [], ["W2", "2,5", " 20,5", 37.5]),
    ],
    ids=range(16),
)
def test_files_as_people_save_them(run, content):
    table = run(content)
    second = bulletin.wall(h="2.5 m", v_Ed="20.5 kN/m", f_ck="37.5 MPa", **COMMON)
    assert [name.strip() for name in table.iloc[:, 0]] == ["W1", "W2"]
    assert table.columns[0].strip() == "Væg"
    assert list(table["a [mm]"]) == pytest.approx([124, second["a"].m], rel=1e-5)
    assert list(table["P_Rd [kN]"]) == pytest.approx([17.4191, second["P_Rd"].m], rel=1e-5)
    assert list(table.verdict) == ["OK", "OK"]


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("W3,3.6,50,0", 'row 4, column "f_ck [MPa]": "0 MPa" is impossible'),
        ("W3,3.6,,45", 'row 4, column "v_Ed [kN/m]": missing'),
        ("W3,3,6,50,45", "decimal comma"),
        ("W3,3,6,50,", "decimal comma"),
        ("W3,3.6,50,#N/A", "#N/A"),
    ],
)
def test_a_bad_row_gets_its_message_and_the_others_their_results(run, row, words):
    table = run(CLEAN + row + "\nW4,3.6,50,60")
    assert list(table.verdict) == ["OK", "OK", "error", "fails"]
    assert words in table.errors[2]
    assert list(table["P_Rd [kN]"].notna()) == [True, True, False, False]
    assert "Wire rupture" in table.failures[3]


@pytest.mark.parametrize("rows", ["W1;3.600;50;45", "W1;3.600;50,5;45.5"])
def test_a_number_with_two_readings_is_refused_unless_the_file_settles_it(run, rows):
    assert "can be read as" in run(";".join(HEADER) + "\n" + rows).errors[0]


@pytest.mark.parametrize(
    ("title", "status"), [("gama_c", "doubtful"), ("gamma c", "fails"), ("gamma_c, mortar", "fails")]
)
def test_a_column_is_read_as_its_input_or_pointed_out(run, title, status):
    table = run(f"{';'.join(HEADER)};{title};Note\nW1;3,6;50;45;1,8;x")
    assert table.status[0] == status
    assert ("It looks like gamma_c" in table.warnings[0]) == (status == "doubtful")
    assert "Note" not in table.warnings[0]


def test_an_input_above_the_header_is_pointed_out(run):
    assert 'row 1 ("gamma_c") is not used' in run("gamma_c;1,6\n" + DANISH).warnings[0]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "is empty"),
        ("name,load\nW1,50", "no header"),
        (CLEAN.splitlines()[0], "no rows"),
        (CLEAN.replace("h [m]", "H [m]"), "h: has no column"),
        (CLEAN.replace("f_ck", "f_cck"), 'Give --column "f_cck .MPa.=f_ck"'),
        (CLEAN.replace("[MPa]", "[kN]"), "is not a stress"),
        (CLEAN.replace("Væg", "F_ck"), "already has the column"),
        (CLEAN.replace("W1", '"W1'), "never closed"),
        (CLEAN.replace(",45\n", ',"45\n'), "never closed"),
        (CLEAN.replace("W1", '"').replace("W2", '"'), "never closed"),
        (CLEAN + CLEAN.replace("kN/m", "MN/m"), "different headers in rows 1 and 4"),
        (CLEAN + CLEAN.replace("Væg", "gamma_c"), "different headers"),
        (CLEAN.replace("[MPa]", "[MPa],n_box,utilisation,verdict,errors"), "table of results"),
        (b"\xd0\xcf\x11\xe0....", "Save it as .xlsx"),
        (b"PK\x03\x04 cut short", "damaged"),
    ],
)
def test_a_table_that_cannot_be_used_is_refused_with_the_cause(run, content, words):
    with pytest.raises(InputError, match=words):
        run(content)


def test_workbook_cells_that_only_look_empty_or_numeric(run):
    rows = [
        ["W1", 3.6, 50, 45, 2],
        ["W2", 3.6, 50, 45],
        ["W3", 3.6, 50, 45, "=1+1"],
        ["W4", datetime.date(2026, 6, 3), 50, 45],
    ]
    book = workbook([*HEADER, "gamma_Rd"], *rows)
    book.active.merge_cells("E2:E3")
    table = run(book)
    assert list(table["P_Rd [kN]"][:2]) == pytest.approx([17.4191 * 1.3 / 2] * 2, rel=1e-5)
    assert "no saved value" in table.errors[2]
    assert "date" in table.errors[3]


def test_a_formula_with_a_saved_value_and_a_cell_shown_in_per_cent(tmp_path):
    book = workbook([*HEADER, "nu [%]"], ["W1", 3.6, "=2*25", 45, 0.3])
    book.active["E2"].number_format = "0%"
    book.save(tmp_path / "draft.xlsx")
    with ZipFile(tmp_path / "draft.xlsx") as draft, ZipFile(tmp_path / "in.xlsx", "w") as saved:
        for name in draft.namelist():
            saved.writestr(name, draft.read(name).replace(b"<v></v>", b"<v>50</v>").replace(b"<v />", b"<v>50</v>"))
    direct = bulletin.wall.example().replace(nu=0.3)
    table = schedule(bulletin.wall, tmp_path / "in.xlsx", **COMMON)
    assert table["P_Rd [kN]"][0] == pytest.approx(direct["P_Rd"].m, rel=1e-5)


def test_a_number_merged_sideways_and_a_unit_in_the_cells_format(run):
    book = workbook([*HEADER, "gamma_c", "gamma_Rd", "nu"], ["W1", 3.6, 0.02, 45, 1.9, None, 30])
    book.active.merge_cells("E2:F2")
    book.active["C2"].number_format = '0.00 "MN/m"'
    book.active["G2"].number_format = '0" %"'
    direct = bulletin.wall.example().replace(v_Ed="20 kN/m", gamma_c=1.9, gamma_Rd=1.9, nu=0.3)
    table = run(book)
    assert table.utilisation[0] == pytest.approx(direct.utilisation, abs=1e-4)
    assert table["P_Rd [kN]"][0] == pytest.approx(direct["P_Rd"].m, rel=1e-5)
    assert table.nu[0] == "30 %"


def test_two_worksheets_with_inputs_need_a_choice(run):
    book = workbook(HEADER, ["W1", 3.6, 50, 45])
    book.copy_worksheet(book.active).title = "Second"
    with pytest.raises(InputError, match="Sheet, Second"):
        run(book)
    assert len(run(book, worksheet="Second")) == 1


def test_text_never_becomes_a_formula(run, tmp_path):
    content = DANISH.replace("W1", "=1+1").replace("Væg", "@SUM(A1)")
    run(content, output=tmp_path / "out.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert [(cell.value, cell.data_type) for cell in sheet[2][:2]] == [("=1+1", "s"), (3.6, "n")]
    run(content, output=tmp_path / "out.csv")
    header, first, _ = (tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines()
    assert header.startswith("'@SUM(A1);")
    assert first.startswith("'=1+1;3,6;50;45;11;124;53,225;17,4191;")


def test_the_input_table_is_never_overwritten(run, tmp_path):
    with pytest.raises(InputError, match="never overwritten"):
        run(CLEAN, output=tmp_path / "." / "in.csv")
    assert (tmp_path / "in.csv").read_text(encoding="utf-8") == CLEAN


def test_a_bad_report_option_leaves_no_results_file(run, tmp_path):
    with pytest.raises(InputError, match="projekt"):
        run(CLEAN, output=tmp_path / "out.csv", report=tmp_path / "r.pdf", report_options={"projekt": "x"})
    assert [path.name for path in tmp_path.iterdir()] == ["in.csv"]


def test_the_report_has_a_summary_and_every_case(run, tmp_path):
    run(CLEAN + "W3,0,50,45", report=tmp_path / "r.pdf")
    first, *rest = (page.extract_text() for page in PdfReader(tmp_path / "r.pdf").pages)
    assert all(words in first for words in ("W1", "W2", "W3", "impossible", "284"))  # 124 mm between boxes of 160 mm
    assert sum("Area of the lock bar" in page for page in rest) == 1


def test_a_failed_report_does_not_lose_the_results(run, tmp_path, monkeypatch):
    monkeypatch.setattr(pdf, "_TYPST", "raise MemoryError")
    with pytest.raises(InputError, match="want of memory") as caught:
        run(CLEAN, output=tmp_path / "out.csv", report=tmp_path / "r.pdf")
    assert list(caught.value.results.status) == ["holds", "holds"]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.csv", "out.csv"]


def test_limits(run, tmp_path, monkeypatch):
    with pytest.raises(InputError, match="200 000 rows"):
        run(CLEAN + "W,3,5,4\n" * 200_000)
    with pytest.raises(InputError, match="at most 1000 joints"):
        run(CLEAN + "W,3,5,4\n" * 1000, report=tmp_path / "r.pdf")
    with ZipFile(tmp_path / "big.xlsx", "w", ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", " " * 2_000_000)
    monkeypatch.setattr(workbooks, "MOST_UNPACKED", 10**6)
    with pytest.raises(InputError, match="unpacks to more than the limit of 1 MB"):
        schedule(bulletin.wall, tmp_path / "big.xlsx")
    monkeypatch.setattr(files, "MOST_BYTES", 10)
    with pytest.raises(InputError, match="larger than the limit"):
        run(CLEAN)


@pytest.mark.parametrize(("ending", "lang"), [(".csv", "en"), (".csv", "da"), (".xlsx", "en")])
@pytest.mark.parametrize("name", CALCULATIONS)
def test_a_template_runs_as_it_is_and_gives_the_examples(name, ending, lang, tmp_path):
    path = tmp_path / f"t{ending}"
    calculation = CALCULATIONS[name]
    command = ["schedule", name, str(path), "--template", "--lang", lang]
    assert main(command) == 0
    assert main(command) == 2  # A template never overwrites a file.
    for (_, row), which in zip(schedule(calculation, path).iterrows(), calculation.examples, strict=True):
        sheet = calculation.example(which)
        result = next(key for key in sheet.plan.key_results if key in sheet.values)
        unit = sheet.plan.variables[result].kind.unit
        title = f"{result} [{unit}]" if unit else result
        expected = getattr(sheet[result], "m", sheet[result])  # A result without a unit is a plain number.
        assert row.get(f"result {title}", row.get(title)) == pytest.approx(expected, rel=1e-5)
        assert row.verdict == "OK"
