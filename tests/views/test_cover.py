"""What the cover of a document says of its joints."""

from wirecalc import InputError, bulletin
from wirecalc.views.documents import cover
from wirecalc.views.page.blocks import Bullets, Heading, Link, Table
from wirecalc.views.page.text import plain

S, D = (bulletin.wall.example(f"appendix-b-{box}") for box in ("single", "double"))
CASES = [
    ("W1", S),
    ("W2", S.replace(v_Ed="30 kN/m", v_Ek="10 kN/m")),
    ("W3", S.replace(n_box=8)),
    ("W4", InputError({"t": "is impossible."})),
    ("W5", D.replace(gamma_Rd=1.2)),
    ("W6", D.replace(F_anchor="25 kN")),
    ("W7", S.replace(v_Ed="40 kN/m")),
]


def under(heading, blocks):
    """The block that follows this heading."""
    titles = [plain(block.text) if isinstance(block, Heading) else "" for block in blocks]
    return blocks[titles.index(heading) + 1]


def cells(table):
    return [[plain(cell) for cell in row] for row in table.rows]


def test_the_tally_and_the_overview_put_the_worst_first():
    blocks = cover.overview(CASES, "en")
    assert plain(under("Verdict", blocks)) == "error: 1, fails: 1, doubtful: 1, holds: 4"
    assert under("Verdict", blocks).bold
    rows = cells(under("Overview", blocks))
    assert [row[0] for row in rows] == ["W4", "W3", "W5", "W1", "W2", "W6", "W7"]
    # Appendix B has 17.42 kN a box for 180 kN, so 8 boxes are used to 129.2 % and 11 to 93.9 %.
    assert rows[0][1:4] == ["error", "", ""]
    assert rows[1][1:3] == ["fails", "130 %"]
    assert rows[3][1:4] == ["holds", "94 %", "n_box: 11; a: 124 mm; v_Rd: 53.2 kN/m"]


def test_each_row_leads_to_its_own_joint_and_a_terminal_gets_no_pages():
    rows = under("Overview", cover.overview(CASES, "en")).rows
    assert [row[-1].anchor for row in rows if isinstance(row[-1], Link)] == [2, 4, 0, 1, 5, 6]
    table = under("Overview", cover.overview(CASES, "en", linked=False))
    assert [plain(cell) for cell in table.header] == ["Part", "Verdict", "Utilisation", "Result"]
    assert {len(row) for row in table.rows} == {len(table.widths)} == {4}


def test_a_warning_that_is_no_doubt_is_pointed_to():
    rows = cells(under("Overview", cover.overview(CASES, "en")))
    assert [row[0] for row in rows if "see the warnings" in row[3]] == ["W6"]


def test_what_needs_attention_has_its_reason_and_the_best_remedy():
    rows = cells(under("Needs attention", cover.overview(CASES, "en")))
    assert [row[:2] for row in rows] == [["W4", "error"], ["W3", "fails"], ["W5", "doubtful"]]
    assert rows[0][2] == "t: is impossible."
    assert rows[1][2].startswith("The load, 50 kN/m, exceeds the capacity, 38.71 kN/m. Would mend it:")
    assert "unsafe side of the source's 1.3" in rows[2][2]
    assert "Needs attention" not in [plain(b.text) for b in cover.overview(CASES[:1], "en") if isinstance(b, Heading)]


def test_only_the_best_of_several_remedies_is_given():
    brittle = S.replace(f_ck="60 MPa")
    ((_, _, why),) = cells(under("Needs attention", cover.overview([("W1", brittle)], "en")))
    assert (len(brittle.remedies) > 1, why.count("Would mend it")) == (True, 1)


def test_names_and_errors_stay_text():
    cases = [("`a_b`", S), ("`c`", InputError({"`x`": "is odd."}))]
    blocks = [*cover.overview(cases, "en"), *cover.specifications(cases, "en")]
    assert cells(under("Needs attention", blocks)) == [["`c`", "error", "`x`: is odd."]]
    assert plain(under("Specification", blocks).text) == "Type 1: `a_b`"


def test_each_table_fills_the_page_and_no_more():
    blocks = [*cover.overview(CASES, "en"), *cover.specifications(CASES, "en")]
    assert {round(sum(block.widths), 9) for block in blocks if isinstance(block, Table)} == {1}


def test_what_is_not_checked_names_its_joints():
    def names(cases, word):
        return next(row[1] for row in cells(under("Not checked", cover.overview(cases, "en"))) if word in row[0])

    assert names(CASES, "aggregate") == "All"
    assert names(CASES, "service load") == "W1, W3, W5, W6, W7"
    assert names(CASES[:2], "aggregate") == "All"
    assert names(CASES[:1], "aggregate") == "W1"


def test_joints_that_differ_only_in_load_are_one_type_and_a_failing_one_has_no_specification():
    blocks = cover.specifications(CASES, "en")
    titles = [plain(block.text) for block in blocks if isinstance(block, Heading)]
    assert titles == ["Specification", "Type 1: W1, W2, W7", "Type 2: W5", "Type 3: W6"]
    common = " ".join(map(plain, next(block for block in blocks if isinstance(block, Bullets)).items))
    assert "Lock bar" in common
    assert "single boxes" not in common
    own = cells(next(block for block in blocks if isinstance(block, Table)))
    assert [(name, line.split()[0]) for name, line in own] == [("W1", "11"), ("W2", "7"), ("W7", "9")]
    assert cover.specifications(CASES[2:4], "en") == []
