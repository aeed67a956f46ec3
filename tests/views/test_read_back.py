"""The printed mathematics, read back and evaluated, is the mathematics that ran."""

import ast
import json
import math
import random
import re
import unicodedata
from xml.etree import ElementTree

import own
import pytest
from cases import CALCULATIONS, FORMULAS, sheets
from reader import MM, RELATIONS, N, read

from wirecalc.core.formulas import grammar
from wirecalc.core.formulas.expression import Expression
from wirecalc.core.plans.items import Criterion, Note, Step, Variable
from wirecalc.core.values.kinds import RATIO
from wirecalc.core.values.names import GREEK
from wirecalc.views.documents import equations
from wirecalc.views.page import compose
from wirecalc.views.page.blocks import Equations
from wirecalc.views.page.breaking import LINE, width
from wirecalc.views.page.equations import Writer
from wirecalc.views.page.symbols import as_latex

# Four printed digits, and substitutions that are allowed to be 0.1 % off before they get more.
READING = 2.1e-3
ROW = re.compile(r"(?:\\text\{(?P<label>[^}]*)\} \\quad )?(?P<body>.*?)(?P<mark> \\quad \\leftarrow \\text\{\w+\})?")
SIGNS = GREEK | {"sqrt": "√", "cdot": "·", "leq": "≤", "geq": "≥", "neq": "≠", "circ": "∘", "leftarrow": "←"}
OWN = [own.snow.example(), own.column.example(), own.column.example().replace(L="0.5 m"), own.gable(**own.GABLE)]
SIGNS |= {"sum": "∑", "lceil": "⌈", "rceil": "⌉", "lfloor": "⌊", "rfloor": "⌋"}


def sized(value, kind):
    return value * N ** kind.dimension[0] * MM ** kind.dimension[1]


def symbols(variables, values):
    known = [variables[name] for name, value in values.items() if isinstance(value, float)]
    table = {as_latex(variable.symbol): sized(values[variable.name], variable.kind) for variable in known}
    assert len(table) == len(known), "two quantities share a symbol"
    return table


def check_rows(rows, table):
    """Every relation holds as printed, and the marked candidate is the result. Returns the last row's value."""
    marked = {}
    for lines in rows:
        row = ROW.fullmatch(" ".join(lines))
        terms, relations = read(row["body"], table)
        for i, relation in enumerate(relations):
            if relation == "=":
                assert abs(terms[i] - terms[i + 1]) <= max(READING * abs(terms[i + 1]), 1e-12), row["body"]
            else:  # between the two sides' last terms, which are their printed values
                end = next((j for j in range(i + 1, len(relations)) if relations[j] != "="), len(relations))
                assert RELATIONS[relation](terms[i], terms[end]), row["body"]
        label = (row["label"] or "").strip("()")
        if label in marked and re.search(r"\\m(in|ax)", row["body"]):
            assert marked.pop(label) == pytest.approx(terms[-1], rel=READING, abs=1e-12), row["body"]
        if row["mark"]:
            marked[label[:-1]] = terms[-1]
    assert not marked
    return terms[0], terms[-1]


def branches(expression):
    if expression.form == "arithmetic":
        return {expression.tree}
    return set().union(*map(branches, expression.parts[expression.form == "where" :]))


def taken(expression, values):
    if expression.form == "where":
        return taken(expression.parts[1 if expression.parts[0].on_floats(values) else 2], values)
    return {expression.tree} if not expression.parts else set().union(*(taken(p, values) for p in expression.parts))


def check_expression(expression, kind, values, lang):
    variables = {name: Variable(name, k, "", name) for name, k in expression.kinds.items()}
    variables["result"] = variable = Variable("result", kind, "", "result")
    values = values | {"result": expression.on_floats(values)}
    step = Step(variable, "", expression.names, expression.on_floats, expression.on_arrays, None, expression)
    rows = [row.lines() for row in Writer(variables, values, set(), lang).step(step)]
    assert all(width(line) <= LINE + 8 for row in rows for line in row), rows
    _, printed = check_rows(rows, symbols(variables, values))
    assert printed == pytest.approx(sized(values["result"], kind), rel=5.1e-4)


@pytest.mark.parametrize("formula", FORMULAS, ids=lambda f: f"{f.function.__module__[17:]}.{f.name}")
def test_every_branch_of_every_formula(formula):
    rng, unseen, checked = random.Random(formula.name), branches(formula.expression), 0
    for _ in range(3000):
        values = {
            name: rng.choice([10 ** rng.uniform(-2, 3)] * 5 + [0.0, 1.0, -1.0]) * kind.factor
            for name, kind in formula.arguments.items()
        }
        try:
            formula.expression.on_floats(values)
        except (ArithmeticError, ValueError):
            continue
        if checked < 6 or unseen & taken(formula.expression, values):
            check_expression(formula.expression, formula.kind, values, "da" if checked % 2 else "en")
            unseen, checked = unseen - taken(formula.expression, values), checked + 1
        elif not unseen:
            break
    assert not unseen


@pytest.mark.parametrize("name", CALCULATIONS)
def test_whole_sheets_with_their_conditions_and_checks(name):
    for number, sheet in enumerate(sheets(name)[:70]):
        table = symbols(sheet.plan.variables, sheet.values)
        blocks = [b for b in compose.calculation(sheet, "da" if number % 2 else "en") if isinstance(b, Equations)]
        items = [
            i for i in sheet.outcome.items if isinstance(i, Step | Criterion) or isinstance(i, Note) and i.condition
        ]
        for item, block in zip(items, blocks, strict=True):
            if block.rows:
                _, last = check_rows(block.rows, table)
            if block.rows and isinstance(item, Step):
                assert last == pytest.approx(table[as_latex(item.variable.symbol)], rel=1.1e-3)
            assert all(width(line) <= LINE + 8 for row in block.rows for line in row), block.rows


@pytest.mark.parametrize("sheet", OWN, ids=lambda sheet: sheet.calculation.name)
def test_own_units_tables_bars_and_choices_inside_arithmetic(sheet):
    table = symbols(sheet.plan.variables, sheet.values)
    rows = {"alpha_a": math.radians(30), "alpha_b": math.radians(60), "mu_1_a": 0.8, "mu_1_b": 0}
    table |= {as_latex(name): value for name, value in rows.items()}
    for name, step in sheet.plan.steps.items():
        for block in compose.calculation(sheet, "en", [name]) if name in sheet.values else ():
            assert check_rows(block.rows, table)[1] == pytest.approx(table[as_latex(step.variable.symbol)], rel=1.1e-3)


def test_sums_are_written_out_and_broken_into_lines():
    sheet = own.section.example()
    for name in ("y_c", "k", "r", "w"):
        (block,) = compose.calculation(sheet, "en", [name])
        *_, substituted, result = " ".join(block.rows[-1]).split("=")
        expected = sized(sheet.values[name], sheet.plan.variables[name].kind)
        assert read(f"{substituted} = {result}", {})[0] == pytest.approx([expected] * 2, rel=READING)
        assert max(map(width, block.rows[-1])) <= LINE
        assert not any(line.endswith(("\\", "= 0.5")) for line in block.rows[-1])


@pytest.mark.parametrize("name", CALCULATIONS)
def test_the_lines_that_were_read_are_the_lines_in_the_documents(name):
    sheet = CALCULATIONS[name].example()
    latex, html = sheet.to_latex(), sheet._repr_html_().replace(r"\lt", "<").replace(r"\gt", ">")
    lines = [line for block in compose.calculation(sheet, "en") for row in getattr(block, "rows", []) for line in row]
    assert lines
    assert all(line in latex and line in html for line in lines)


def structure(latex):
    """Signs, digits and letters in order, with a mark round each part of a fraction, root and script."""
    latex = re.sub(r"\\(left|right)(?!arrow)|\\quad|\\[, ]", "", latex)
    tokens = re.findall(r"\\[a-zA-Z]+|\S", latex)

    def one():
        token = tokens.pop(0)
        if token == "{":
            inside = ""
            while tokens[0] != "}":
                inside += one()
            tokens.pop(0)
            return inside
        if token in (r"\frac", r"\dfrac"):
            return f"[{one()}÷{one()}]"
        if token in (r"\sqrt", r"\bar", "_", "^"):
            return f"{SIGNS.get(token[1:], token)}[{one()}]"
        return one() if token in (r"\text", r"\mathrm") else SIGNS.get(token[1:], token[1:]) if token[1:] else token

    return alike("".join(iter(lambda: one() if tokens else None, None)))


def alike(text):
    return (
        re.sub(r"\s", "", unicodedata.normalize("NFKC", text))
        .translate(str.maketrans("−⋅′∣", "-·'|"))
        .replace("^[']", "'")
    )


def from_word(node):
    tag, parts = node.tag.rpartition("}")[2], [from_word(child) for child in node]
    if tag == "d":
        opening, closing = (next(iter(sign.attrib.values())) for sign in node[0])
        return opening + parts[1] + closing
    shapes = {
        "bar": r"\bar[{1}]",
        "f": "[{}÷{}]",
        "rad": "√[{2}]",
        "sSub": "{}_[{}]",
        "sSup": "{}^[{}]",
        "sSubSup": "{}_[{}]^[{}]",
    }
    return shapes[tag].format(*parts) if tag in shapes else (node.text or "") + "".join(parts)


def from_typst(node):
    """From the content that Typst itself has parsed."""
    if isinstance(node, str):
        return node
    part = {key: from_typst(value) for key, value in node.items() if isinstance(value, dict | str) and "func" in value}
    match node["func"]:
        case "frac":
            return f"[{part['num']}÷{part['denom']}]"
        case "overline":
            return rf"\bar[{part['body']}]"
        case "root":
            return f"√[{part['radicand']}]"
        case "attach":
            return part["base"] + "".join(f"{mark}[{part[at]}]" for at, mark in (("b", "_"), ("t", "^")) if at in part)
    return "".join(map(from_typst, node.get("children", []))) + part.get("body", "") + from_typst(node.get("text", ""))


def test_typst_and_word_print_the_lines_that_were_read():
    typst = pytest.importorskip("typst")
    cases = [
        (sheet, lang) for name in CALCULATIONS for sheet, lang in zip(sheets(name)[:8], ("en", "da") * 4, strict=True)
    ]
    cases += [(sheet, "da") for sheet in (*OWN, own.section.example())]
    blocks = [block for sheet, lang in cases for block in compose.calculation(sheet, lang)]
    lines = sorted({line for block in blocks if isinstance(block, Equations) for row in block.rows for line in row})
    source = "\n".join(f"#metadata(${equations.typst(line)}$) <line>" for line in lines)
    parsed = json.loads(typst.query(source.encode(), "<line>", field="value"))
    for line, content in zip(lines, parsed, strict=True):
        word = ElementTree.fromstring(f'<line xmlns:m="m" xmlns:w="w">{equations.omml(line)}</line>')
        assert alike(from_word(word)) == alike(from_typst(content)) == structure(line), line
    assert len(lines) > 500


def random_arithmetic(rng, depth):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice(["a", "b_1", "phi_w", "x", "pi", "2", "0.0004", "1e-09", "1500.5"])
    left, right = random_arithmetic(rng, depth - 1), random_arithmetic(rng, depth - 1)
    shapes = ["({}) + ({})", "({}) - ({})", "({}) * ({})", "({}) / ({})"] * 3
    shapes += [
        "-({})",
        "sqrt({})",
        "abs({})",
        "({}) ** 2",
        "({}) ** (1 / 3)",
        "({}) ** -1",
        "2 ** atan({})",
        "ceil({})",
        "minimum({}, {})",
        "where(a < x < 5, {}, {})",
        "log10({})",
        "cot(atan({}))",
        *(f"{name}(({{}}) / 9)" for name in ("cos", "tan", "exp", "asin", "acos")),
    ]
    return rng.choice(shapes).format(left, right)


def random_value(rng, depth):
    if depth == 0 or rng.random() < 0.6:
        return random_arithmetic(rng, rng.randint(1, 4))
    condition = f"{random_arithmetic(rng, 1)} {rng.choice(['<', '<=', '>', '>='])} {rng.choice(['a', 'x', '1'])}"
    shape = rng.choice(["minimum({}, {})", "maximum({}, {}, x)", f"where({condition}, {{}}, {{}})"])
    return shape.format(random_value(rng, depth - 1), random_value(rng, depth - 1))


def check_random_expressions(rng, count, make):
    """An expression that has no value for its random numbers does not count."""
    checked = 0
    while checked < count:
        expression = make()
        values = {name: rng.uniform(-3, 9) for name in expression.names}
        try:
            expression.on_floats(values)
        except (ArithmeticError, ValueError):
            continue
        check_expression(expression, RATIO, values, "da" if checked % 2 else "en")
        checked += 1


def test_random_expressions():
    rng, kinds = random.Random(2), dict.fromkeys(["a", "b_1", "phi_w", "x"], RATIO)

    def make():
        tree = ast.parse(random_value(rng, 2), mode="eval").body
        grammar.dimension(tree, kinds)
        return Expression(tree, kinds)

    check_random_expressions(rng, 600, make)


def test_random_long_expressions_are_broken_and_read_the_same():
    def long(rng, depth):
        if depth == 0:
            return rng.choice(["a", "b_1", "phi_w", "1500.5"])
        shapes = ["({}) + ({})", "({}) - ({})", "({}) * ({})", "({}) / ({})"] * 2
        shapes += ["-(({}) + ({}))", "sqrt(({}) + ({}))", "(({}) + ({})) ** 2", "2 * maximum({}, {})", "atan({} + {})"]
        return rng.choice(shapes).format(long(rng, depth - 1), long(rng, depth - 1))

    rng, kinds = random.Random(3), dict.fromkeys(["a", "b_1", "phi_w"], RATIO)
    check_random_expressions(rng, 40, lambda: Expression(ast.parse(long(rng, 5), mode="eval").body, kinds))


def test_the_reader_catches_plain_handcalcs_misprinting_formula_11():
    from handcalcs import global_config
    from handcalcs.handcalcs import latex

    values = {"f": 45, "L": 0.16, "y": 0.75 / math.sqrt(45) * (1 + 1 / math.sqrt(0.16))}
    printed = latex("y = 0.75 / sqrt(f) * (1 + 1 / sqrt(L))", values, "", dict(global_config._config))
    body = re.search(r"aligned\}(.*)\\end", printed, re.DOTALL)[1].replace("&", "").replace(r"\;", "")
    terms, _ = read(body, values)
    assert terms[-1] == pytest.approx(0.391)  # the result is right
    assert terms[1] == pytest.approx(0.75 / math.sqrt(45) + 1 / math.sqrt(0.16))  # the formula beside it is not
    with pytest.raises(AssertionError):
        check_rows([[" ".join(body.split())]], values)


def test_a_users_handcalcs_options_and_ours_do_not_meet():
    import handcalcs
    from handcalcs import global_config

    from wirecalc.views.page import typeset

    before, sheet = dict(global_config._config), CALCULATIONS["bulletin.joint"].example()
    expected = sheet.to_latex()
    assert global_config._config == before
    try:
        handcalcs.set_option("custom_symbols", {"Zaa": "oops"})
        typeset._handcalcs.cache_clear()
        typeset._template.cache_clear()
        assert sheet.to_latex() == expected
    finally:
        global_config._config.update(before)
