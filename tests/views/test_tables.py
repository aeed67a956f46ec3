"""Tables as offices keep them. Each is read rightly, or the cause is named."""

import csv
import io
import random
from pathlib import Path
from zipfile import ZipFile

import openpyxl
import pandas as pd
import pytest
import xlwt
from pypdf import PdfReader

from wirecalc import InputError, bulletin, eurocode, schedule
from wirecalc.cli import main

FILES = Path(__file__).parent / "schedules"
EXAMPLE = bulletin.wall.examples["appendix-b-single"]
BOX = {name: value for name, value in EXAMPLE.items() if name not in ("h", "v_Ed")}
TWO = {"status": ["holds", "holds"], "n_box": [11, 4]}


def run(source, calculation=bulletin.wall, **options):
    return schedule(calculation, FILES / source if isinstance(source, str) else source, **options)


@pytest.fixture
def text(tmp_path):
    def text(content, **options):
        (tmp_path / "t.csv").write_text(content, encoding="utf-8")
        return run(tmp_path / "t.csv", **BOX | options)

    return text


def said(table):
    return " ".join([*table.attrs["account"], *table.errors, *table.warnings])


@pytest.mark.parametrize(
    ("name", "expected", "words"),
    [
        ("formula_stored_as_zero.xlsx", {"status": ["error", "fails"]}, "no saved value"),
        ("prefixed_formula.xlsx", {"status": ["error", "fails"]}, "no saved value"),
        ("unit_in_number_format.xlsx", {"status": ["fails"], "v_Ed [kN/m]": ["0.15 MN/m"]}, ""),
        ("symbol_without_underscore.csv", {"status": ["fails"]}, '"vEk [kN/m]" as v_Ek [kN/m]'),
        ("greek_symbol.csv", {"P_Rd [kN]": [pytest.approx(14.7, abs=0.05)]}, '"γc" as gamma_c'),
        ("box_count_in_danish.csv", {"status": ["fails"], "n_box was": ["checked"]}, '"Antal bokse" as n_box'),
        ("unknown_load_column.csv", {"status": ["doubtful"], "verdict": ["OK"]}, '"v_SLS [kN/m]" is not used'),
        ("second_load_column.csv", {"status": ["doubtful"], "n_box": [11]}, '"v_Ed ulykke [kN/m]" is not used'),
        ("result_as_column.csv", {"status": ["doubtful"]}, "a is a result"),
        ("input_above_header.csv", {"status": ["doubtful"]}, '("gamma_c = 1,8") is not used'),
        ("units_in_second_row.csv", TWO, ""),
        ("cases_in_columns.csv", TWO, "Each column is a case"),
        ("dash_in_optional_cell.csv", TWO, ""),
        ("total_row.csv", TWO, 'Skipped: row 4 ("I alt")'),
        ("remark_under_table.csv", TWO, "Skipped: row 5"),
        ("pieces_as_unit.csv", {"status": ["holds"], "n_box": [11]}, ""),
        ("libreoffice.ods", {"status": ["holds", "error"], "v_Ed [kN/m]": [50, "#N/A"]}, "#N/A"),
        ("merged_header.xlsx", {"status": ["fails"], "warnings": [""], "n_box was": ["checked"]}, ""),
    ],
)
def test_files_that_are_easily_misread(name, expected, words):
    table = run(name)
    assert {title: list(table[title]) for title in expected} == expected
    assert words in said(table)


def test_a_column_for_another_calculation_names_that_calculation():
    table = run("load_for_bulletin_joint.csv", bulletin.joint)
    assert table.status[0] == "doubtful"
    assert "bulletin.wall" in table.warnings[0]


def test_mixed_decimal_marks_settle_nothing():
    assert "1.25 kN or as 1250 kN" in run("mixed_decimal_marks.csv", eurocode.shear).errors[0]


def test_a_capital_h_is_not_the_height():
    with pytest.raises(InputError, match="H is another input: Overlap of the loops. h is: Height"):
        run("capital_h.csv")


def test_one_text_cell_does_not_decide_the_results_decimal_mark(tmp_path):
    run("one_text_cell.xlsx", lang="da", output=tmp_path / "out.csv")
    assert ";53,225;" in (tmp_path / "out.csv").read_text(encoding="utf-8")


def test_a_heading_is_settled_on_the_command_line(capsys):
    path = FILES / "box_count_in_danish.csv"
    assert main(["schedule", "bulletin.wall", str(path), "--column", "Antal bokse=n_box"]) == 1
    (row,) = csv.DictReader(io.StringIO(capsys.readouterr().out))
    assert round(100 * float(row["utilisation"])) == 207


@pytest.mark.parametrize(
    ("title", "cell", "status"),
    [
        *((title, "2", "holds") for title in ("Etage", "Storey")),
        *((title, "2", "doubtful") for title in ("Nr.", "Element nr", "Rev", "Kote [m]", "Blok D")),
        *((title, "90", "doubtful") for title in ("Etage", "Note", "Våning")),
        *(("Laatu", cell, "doubtful") for cell in ("C25/30", "K30", "Ø 10", "betoni C25", "ca. 90", "≈90", "#REF!")),
        *(("Anmärkning", cell, "holds") for cell in ("se ritning 12", "V0.1/V0.1b", "1. sal", "18.12.2026", "Rev B")),
        ("Nr.", "1", "holds"),
        *((title, "2", "doubtful") for title in ("V_Ed [kN]", "Vind kN/m", "Last", "Wirebokse", "P_Rd", "Beton [MPa]")),
        *((title, "2", "doubtful") for title in ("Etagehøjde [m]", "gamma_M", "")),
        ("Ulykke", "90 kN/m", "doubtful"),
        ("Bemærkning", "se tegning", "holds"),
        ("v_SLS [kN/m]", "", "holds"),
    ],
)
def test_an_unsettled_column_is_doubtful_if_it_holds_a_figure(text, title, cell, status):
    content = f"Væg;h [m];v_Ed [kN/m];{title};Merknad\nW1;3,6;50;{cell};x"
    assert text(content).status[0] == status
    assert text(content, columns={title or "#4": None}).status[0] == "holds"


def test_a_heading_is_settled_by_the_user_and_never_guessed(text):
    content = "Væg;h [m];v_Ed vind [kN/m];v_Ed ulykke [kN/m]\nW1;3,6;50;90"
    assert list(text(content).governing) == ["ulykke"]
    with pytest.raises(InputError, match="already has the column"):
        text(content.replace(" vind", "").replace(" ulykke", ""))
    assert text(content, columns={"v_Ed ulykke": "v_Ed"}).status[0] == "fails"
    assert text("Væg;Højde;v_Ed [kN/m]\nW1;3,6;50", columns={"højde": "h [m]"}).n_box[0] == 11
    for columns, words in (({"Ulyke": None, "#4": None}, "no such heading"), ({"Væg": "n_bx"}, "Did you mean n_box")):
        with pytest.raises(InputError, match=words):
            text(content, columns=columns)
    assert [text(f"Væg;h [m];V_Ed [{unit}]\nW1;3,6;36").n_box[0] for unit in ("kN", "kN/m")] == [4, 8]


@pytest.mark.parametrize("total", ["I alt;6,4", "Sum stue;6,4", "Total:;", ";6,4", "1. sal;", "Note: preliminary;"])
def test_a_total_or_heading_is_no_joint_even_where_common_values_would_complete_it(text, total):
    table = text(f"Væg;h [m]\nW1;3,6\nW2;2,8\n{total}", h="3 m", v_Ed="20 kN/m")
    assert list(table["Væg"]) == ["W1", "W2"]
    assert "Skipped: row 4" in said(table)


@pytest.mark.parametrize(
    ("row", "words"), [("W2;;", "row 3: has no h, v_Ed."), ("W2;2,8;", "missing"), ("W2;?;?", '"?"')]
)
def test_a_joint_with_only_some_of_its_numbers_is_an_error(text, row, words):
    table = text(f"Væg;h [m];v_Ed [kN/m]\nW1;3,6;50\n{row}")
    assert list(table.status) == ["holds", "error"]
    assert words in table.errors[1]


def test_a_remark_with_a_load_in_it_is_not_passed_over(text):
    assert text("Væg;h [m];v_Ed [kN/m]\nW1;3,6;50\nNB: W1 har 90 kN/m ved ulykke").status[0] == "doubtful"


@pytest.mark.parametrize(
    ("remark", "status"),
    [
        ("vEd = 90 kN/m ved ulykke", "doubtful"),
        ("90 kN/m ved ulykke", "doubtful"),
        ("fck = 25", "doubtful"),
        ("se tegning K 12, mål = ca.", "holds"),
    ],
)
def test_a_remark_beside_a_joint_concerns_that_joint_alone(text, remark, status):
    content = f"Væg;h [m];v_Ed [kN/m];Bemærkning\nW1;3,6;50;{remark}\nW2;3,6;50;ved trappe"
    assert list(text(content).status) == [status, "holds"]
    assert text(content, columns={"Bemærkning": None}).status[0] == "holds"


@pytest.mark.parametrize(
    ("remark", "status"),
    [("Alle laster ganges med KFI = 1,1", "doubtful"), ("Laster er fra rev. 2.1 af 21.12.2026", "holds")],
)
def test_a_factor_on_the_loads_is_not_passed_over(text, remark, status):
    assert text(f"Væg;h [m];v_Ed [kN/m]\nW1;3,6;50\n{remark}").status[0] == status


def test_hidden_rows_and_columns_take_part_and_the_account_goes_everywhere(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Væg", "h [m]", "v_Ed [kN/m]"], ["W1", 3.6, 50], ["W2", 3.6, 60], ["W3", 3.6, "x"]):
        book.active.append(row)
    book.active.row_dimensions[3].hidden = True
    book.active.column_dimensions["B"].hidden = True
    book.save(tmp_path / "t.xlsx")
    table = run(tmp_path / "t.xlsx", output=tmp_path / "r.xlsx", report=tmp_path / "r.pdf", lang="da", **BOX)
    results, account, _ = openpyxl.load_workbook(tmp_path / "r.xlsx")
    page = PdfReader(tmp_path / "r.pdf").pages[1].extract_text()
    shown = table._repr_html_()
    for view in (" ".join(row[0] for row in account.values), page, shown):
        assert "Skjult, men brugt: række 3." in view
        assert "Skjult, men brugt: kolonne" in view
    assert "begynder ikke med et tal" in shown
    assert "nan" not in shown.lower().replace("anvend", "")
    assert results.freeze_panes == "B2"
    assert results.auto_filter.ref.startswith("A1:")
    assert len({results.cell(row, 1).fill.fgColor.rgb for row in (2, 3, 4)}) == 3
    formats = {title.value: cell.number_format for title, cell in zip(results[1], results[2], strict=True)}
    assert formats["P_Rd [kN]"] == "0.00"


def test_the_first_releases_columns_keep_their_places():
    titles = list(run(Path(__file__).parents[1] / "released" / "example_schedule.csv"))[16:]
    assert titles[:6] == ["n_box", "a [mm]", "v_Rd [kN/m]", "P_Rd [kN]", "P_sls [kN]", "f_ck_limit [MPa]"]
    assert titles[6:12] == ["utilisation", "verdict", "mode", "failures", "warnings", "errors"]
    assert titles[12:15] == ["status", "unchecked", "specification"]


def test_an_old_excel_file_keeps_the_guards(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Vægge")
    rows = [["Væg", "h [m]", "v_Ed [kN/m]", "v_Ek [kN/m]"], ["W1", 3.6, 50], ["W2", 3.6], ["W3", 3.6, 50]]
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            sheet.write(i, j, cell)
    sheet.write(2, 2, 0.15, xlwt.easyxf(num_format_str='0.00" MN/m"'))
    sheet.write(3, 3, xlwt.Formula("2*24"))
    book.save(tmp_path / "t.xls")
    assert list(run(tmp_path / "t.xls", **BOX).status) == ["holds", "fails", "error"]


@pytest.mark.parametrize(
    ("old", "new", "status"),
    [
        ("<text:p>50</text:p>", "<text:p>50 MN/m</text:p>", "fails"),
        (' office:value-type="float" office:value="50" calcext:value-type="float"><text:p>50</text:p>', ">", "error"),
    ],
)
def test_an_ods_file_keeps_the_guards(tmp_path, old, new, status):
    with ZipFile(FILES / "libreoffice.ods") as source, ZipFile(tmp_path / "t.ods", "w") as changed:
        changed.writestr("content.xml", source.read("content.xml").decode().replace(old, new))
    assert run(tmp_path / "t.ods").status[0] == status


def test_a_dataframe_is_a_table():
    frame = pd.DataFrame(
        {"h [m]": [3.6, 3.6], "vEd [kN/m]": [50, -50], "v_Ek [kN/m]": [None, 35.0]}, index=["W1", "W2"]
    )
    table = run(frame.astype("float32"), **BOX)
    assert list(table.iloc[:, 0]) == ["W1", "W2"]
    assert list(table.status) == ["holds", "fails"]
    assert table["a [mm]"][0] == 124


def save_xlsx(path, rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.active.merge_cells("D2:D3")
    book.active.row_dimensions[2].hidden = True
    book.active.column_dimensions["B"].hidden = True
    book.save(path)


def save_xls(path, rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Vægge")
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            sheet.write(i, j, cell)
    sheet.merge(1, 2, 3, 3)
    sheet.row(1).hidden = True
    sheet.col(1).hidden = True
    book.save(path)


def save_ods(path, rows):
    xml = '<table:table-column/><table:table-column table:visibility="collapse"/>'
    for i, row in enumerate(rows):
        xml += '<table:table-row table:visibility="collapse">' if i == 1 else "<table:table-row>"
        for j, cell in enumerate(row):
            merged = 'table:number-rows-spanned="2"' if (i, j) == (1, 3) else ""
            number = "" if isinstance(cell, str) else f'office:value-type="float" office:value="{cell}"'
            xml += f"<table:table-cell {merged} {number}><text:p>{cell}</text:p></table:table-cell>"
        xml += "</table:table-row>"
    names = ("table", "office", "text")
    spaces = " ".join(f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in names)
    with ZipFile(path, "w") as archive:
        archive.writestr("content.xml", f'<table:table {spaces} table:name="Vægge">{xml}</table:table>')


@pytest.mark.parametrize("save", [save_xlsx, save_xls, save_ods])
def test_merged_and_hidden_cells_are_found_in_their_places(tmp_path, save):
    """In each file, D2 is merged with D3, and row 2 and column B are hidden."""
    save(tmp_path / "t", [["Væg", "h [m]", "v_Ed [kN/m]", "v_Ek [kN/m]"], ["W1", 3.6, 50, 15], ["W2", 2.8, 40]])
    table = run(tmp_path / "t", **BOX)
    assert table.iloc[:, :4].values.tolist() == [["W1", 3.6, 50, 15], ["W2", 2.8, 40, 15]]
    assert 'Hidden, and used: column "h [m]".' in table.attrs["account"]
    assert "Hidden, and used: row 2." in table.attrs["account"]


def test_a_workbook_of_some_megabytes_is_within_the_limits(tmp_path):
    with ZipFile(FILES / "libreoffice.ods") as source, ZipFile(tmp_path / "t.ods", "w") as padded:
        padded.writestr("content.xml", source.read("content.xml") + b" " * 3_000_000)
    assert run(tmp_path / "t.ods")["v_Ed [kN/m]"][0] == 50


def test_a_total_without_a_name_is_skipped_under_a_long_table(text):
    walls = "".join(f"W{number};3\n" for number in range(250))
    table = text(f"Væg;h [m]\n{walls};750", v_Ed="20 kN/m")
    assert len(table) == 250
    assert 'Skipped: row 252 ("750").' in table.attrs["account"]


def test_a_row_without_a_name_is_a_case_if_it_makes_a_choice(tmp_path):
    (tmp_path / "t.csv").write_text("Name;edition;f_ck [MPa]\nA1;2004;20\nA2;2004;25\n;2004;45", encoding="utf-8")
    table = run(tmp_path / "t.csv", eurocode.strengths, f_yk="500 MPa")
    assert list(table["f_ck [MPa]"]) == [20, 25, 45]


def test_a_case_in_a_column_is_called_by_its_letter(text):
    table = text("Væg;W1;W2\nh [m];3,6;?\nv_Ed [kN/m];50;50")
    assert table.errors[1].startswith('column C, row "h [m]"')


def test_a_lone_letter_in_the_wrong_case_is_read_only_for_want_of_the_input_and_is_asked_about(text):
    content = "Væg;h [m];v_Ed [kN/m];T\nW1;3,6;50;200 mm"
    beside, alone, settled = text(content), text(content, t=None), text(content, t=None, columns={"T": "t"})
    assert [table.status[0] for table in (beside, alone, settled)] == ["doubtful", "doubtful", "holds"]
    assert ['"T" as t' in said(table) for table in (beside, alone)] == [False, True]


def test_a_title_that_repeats_a_common_value_raises_no_doubt(text):
    assert text("Mørtel f_ck = 45 MPa\nVæg;h [m];v_Ed [kN/m]\nW1;3,6;50", f_ck="45 MPa").status[0] == "holds"


def test_the_account_lists_the_unused_columns_with_numbers_but_not_the_names(text):
    table = text(";Nr.;h [m];v_Ed [kN/m];Etage;Note\n7;101;3,6;50;2;se tegning")
    assert 'Has numbers, and is not used: "#1".' in table.attrs["account"]


def test_numbers_in_a_first_column_without_a_heading_are_names(text):
    assert list(text(";h [m];v_Ed [kN/m]\n1;3,6;50\n2;3,6;50").status) == ["holds", "holds"]


@pytest.mark.parametrize(
    "header",
    [
        "Væg;h;v_Ed;gamma_c\n;m;kN/m;1",
        "Væg;h;v_Ed;gamma_c\n;h [m];v_Ed [kN/m];",
        ";h;;\nVæg;Mål [m];v_Ed [kN/m];gamma_c",
    ],
)
def test_a_header_of_two_rows_gives_both_symbols_and_units(text, header):
    table = text(f"{header}\nW1;3,6;50;1,45")
    assert list(table.columns[:4]) == ["Væg", "h [m]", "v_Ed [kN/m]", "gamma_c"]
    assert table.iloc[:, :4].values.tolist() == [["W1", 3.6, 50, 1.45]]


JOINTS = [("W1", 3.6, 50, 45, 12, 1, None), ("W2", 2.8, 18.5, 35, 10, 2, 12.5), ("W3", 3.25, 65, 30, 12, 1, None)]
HEADINGS = [  # Each column has several ways to write its heading, and a unit.
    (["Væg", "Joint"], ""),
    (["h", "Højde h", "Samlingens højde", "Height (h)"], "m"),
    (["v_Ed", "vEd", "Last v_Ed", "Design shear load"], "kN/m"),
    (["f_ck", "fck", "f_c,k", "Mørtel fck"], "MPa"),
    (["phi_L", "φ_L", "ØL", "Låsejernets diameter"], "mm"),
    (["n_wire", "Sløjfer pr. boks"], "stk."),
    (["v_Ek", "vEk"], "kN/m"),
]


def messy_header(rng):
    """The header's rows. The units stand either in the headings or in a row of their own."""
    units_have_a_row = rng.random() < 0.3
    titles = [rng.choice(names) for names, _ in HEADINGS]
    units = [unit for _, unit in HEADINGS]
    if units_have_a_row:
        return [titles, [rng.choice(["[{}]", "{}"]).format(unit) if unit else "" for unit in units]]
    forms = ["{} [{}]", "{} ({})", "{} {}", "{}, {}"]
    return [
        [rng.choice(forms).format(title, unit) if unit else title for title, unit in zip(titles, units, strict=True)]
    ]


def messy_cell(rng, column, value, mark):
    """Without a decimal `mark`, a number stays a number, as in a workbook."""
    if value is None:
        return rng.choice(["", "-", "–", "NaN"])
    if column > 0 and rng.random() < 0.4:
        other_ways = {2: -value, 3: f"C{value}", 4: f"{rng.choice('ØYK')}{value}", 5: f"{value} stk."}
        value = other_ways.get(column, value)
    if mark and isinstance(value, float):
        return str(value).replace(".", mark)
    return value


def messy_rows(rng, mark):
    body = [[messy_cell(rng, column, value, mark) for column, value in enumerate(joint)] for joint in JOINTS]
    order = [0, *rng.sample(range(1, 7), 6)]
    rows = [[row[i] for i in order] for row in (*messy_header(rng), *body)]
    if rng.random() < 0.3:
        rows.insert(0, ["", "Geometri", "", "Materialer", "", "", ""])
    if rng.random() < 0.3:  # The cases stand in columns.
        return [list(column) for column in zip(*rows, strict=True)]
    extras = [["1. sal"], ["Stue"], ["Alle laster er foreløbige"], []]
    for extra in rng.sample(extras, rng.randint(0, 3)):
        rows.insert(rng.randint(len(rows) - 2, len(rows)), extra)
    if rng.random() < 0.3:
        rows.insert(0, ["Havnehuset, blok B"])
    return rows


def save_messy(rng, path):
    if rng.random() < 0.3:
        book = openpyxl.Workbook()
        for row in messy_rows(rng, mark=None):
            book.active.append(row)
        book.save(path)
    else:
        delimiter, mark = rng.choice([(";", ","), (",", "."), ("\t", ","), (";", ".")])
        with path.open("w", encoding=rng.choice(["utf-8", "utf-8-sig", "utf-16"]), newline="") as file:
            csv.writer(file, delimiter=delimiter).writerows(messy_rows(rng, mark))


def test_any_mixture_of_these_forms_gives_the_clean_tables_results(tmp_path):
    common = {name: value for name, value in BOX.items() if name not in ("f_ck", "phi_L", "n_wire")}
    clean = run(pd.DataFrame(JOINTS, columns=[f"{names[0]} [{unit}]" for names, unit in HEADINGS]), **common)
    assert list(clean.status) == ["holds", "holds", "fails"]
    for seed in range(250):
        save_messy(random.Random(seed), tmp_path / "table")
        table = run(tmp_path / "table", **common)
        for title in ("status", "n_box", "P_Rd [kN]", "a [mm]", "utilisation"):
            assert table[title].equals(clean[title]), (seed, title, said(table))
