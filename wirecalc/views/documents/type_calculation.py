"""One whole hand calculation for a type, and what a checker needs beside it to follow any other of its joints."""

from collections.abc import Iterator, Sequence

from ...core.cases.sheet import Sheet
from ...core.formulas.expression import Expression
from ...core.plans.items import Criterion, Item, Step
from ...core.values.bare import Values
from ...core.values.inputs import Choice, Series
from ...core.values.language import local, tr
from ...core.values.numerals import percent
from ..page import compose, findings
from ..page.blocks import Block, Heading, Table, Text
from ..page.drawings import picture
from ..page.unfolding import taken
from ..page.voice import to_reader
from .cover import by_line
from .joint_types import JointType, Named

MOST_COLUMNS = 10
MOST_JOINTS = 200  # The tables of more joints are cut into chapters, which the PDF can set one by one.

Column = tuple[str, Sheet]  # This is a title, and the sheet whose values stand under it.


def hand_calculation(joint_type: JointType, lang: str, *, figures: bool) -> list[Block]:
    """The `figures` explain the method, so one type of each calculation is enough for them."""
    name, sheet = joint_type.governing
    drawing = picture(sheet, lang, height=27)
    about = tr("This is the calculation of {}, the joint of this type that governs.", lang).format(name)
    return [
        Text(f"{compose.title(sheet, lang)}. {about if len(joint_type.joints) > 1 else name}", verbatim=True),
        findings.verdict(sheet, lang, advised=False, voice=to_reader),
        *([drawing] if drawing else []),
        *findings.inputs(sheet, lang),
        *findings.combinations(sheet, lang),
        *findings.checks(sheet, lang),
        *compose.calculation(sheet, lang, figures=figures),
        *_other_steps(joint_type, lang),
    ]


def other_joints(joint_type: JointType, lang: str) -> Iterator[list[Block]]:
    """Every value that differs between the joints, in lots that are each a chapter's worth."""
    if len(joint_type.joints) == 1:
        return
    names = _differing([sheet for _, sheet in joint_type.joints])
    own = {name for _, sheet in joint_type.joints for name in _of_the_joint_alone(sheet)}
    for start in range(0, len(joint_type.joints), MOST_JOINTS):
        joints = joint_type.joints[start : start + MOST_JOINTS]
        yield _values(
            joints, [name for name in names if name not in own], [name for name in names if name in own], lang
        )


def _values(joints: Sequence[Named], shared: Sequence[str], own: Sequence[str], lang: str) -> list[Block]:
    """Many joints agree in all that does not follow from their loads, so that is given once for each group."""
    sheets = dict(joints)
    groups = list(by_line((name, tuple(sheet.values.get(key) for key in shared)) for name, sheet in joints).values())
    numbers = {name: str(number) for number, names in enumerate(groups, 1) for name in names} if shared else {}
    about = tr(
        "Given values are bold. Any value that is not here is the same as in the hand calculation of this type.", lang
    )
    blocks: list[Block] = [findings.heading("The joints of this type", lang), Text(about, "muted")]
    for columns in _in_lots(joints):
        rows = [[Text(tr("Group", lang)), *(Text(numbers[name]) for name, _ in columns)]] if shared else []
        blocks.append(_table(columns, [*rows, *_rows(columns, own, lang), *_checks(columns, lang)]))
    variables = {name: one for _, sheet in joints for name in own if (one := sheet.plan.variables.get(name))}
    meanings = (f"`{one.symbol}`: {tr(one.meaning, lang)}." for one in variables.values())
    blocks += [Text(" ".join(meanings), "muted"), *_combinations(joints, lang)]
    if shared:
        blocks.append(findings.heading("Values of each group", lang))
        blocks.append(
            Text(tr("The joints of a group agree in all that does not follow from their loads.", lang), "muted")
        )
        firsts = [(f"{tr('Group', lang)} {number}", sheets[names[0]]) for number, names in enumerate(groups, 1)]
        blocks += [_table(columns, _rows(columns, shared, lang)) for columns in _in_lots(firsts)]
    return blocks


def _in_lots(columns: Sequence[Column]) -> Iterator[Sequence[Column]]:
    return (columns[start : start + MOST_COLUMNS] for start in range(0, len(columns), MOST_COLUMNS))


def _table(columns: Sequence[Column], rows: Sequence[Sequence[Text]]) -> Table:
    header = [Text(""), *(Text(title, bold=True, verbatim=True) for title, _ in columns)]
    spare = [Text("")] * (MOST_COLUMNS - len(columns))  # With these, the columns of all the tables line up.
    return Table([*header, *spare], [[*row, *spare] for row in rows], (0.2, *[0.8 / MOST_COLUMNS] * MOST_COLUMNS))


def _rows(columns: Sequence[Column], names: Sequence[str], lang: str) -> list[list[Text]]:
    rows = []
    for name in names:
        if first := next((sheet for _, sheet in columns if name in sheet.values), None):
            variable = first.plan.variables[name]
            unit = f" [{variable.kind.unit}]" if variable.kind.unit else ""
            rows.append([Text(f"`{variable.symbol}`{unit}"), *(_value(sheet, name, lang) for _, sheet in columns)])
    return rows


def _value(sheet: Sheet, name: str, lang: str) -> Text:
    """A given value is bold, so that it can be told from one that is calculated."""
    if name not in sheet.values:
        return Text("–", "muted")
    if name in sheet.outcome.void:
        return Text(tr("not usable", lang), "fail")
    definition = sheet.calculation.inputs.get(name)
    if isinstance(definition, Choice | Series):
        return Text(definition.write(sheet.values[name]), bold=True)
    is_given = name in sheet.given
    return Text(local(sheet.plan.variables[name].number(sheet.values[name], 6 if is_given else 4), lang), bold=is_given)


def _checks(columns: Sequence[Column], lang: str) -> list[list[Text]]:
    checks = [{check.title: check for check in sheet.checks} for _, sheet in columns]
    titles = dict.fromkeys(title for own in checks for title, check in own.items() if check.utilisation is not None)
    rows = []
    for title in titles:
        found = [own.get(title) for own in checks]
        used = (
            Text(percent(one.utilisation), "" if one.ok else "fail")
            if one and one.utilisation is not None
            else Text("–", "muted")
            for one in found
        )
        rows.append([Text(tr(title, lang)), *used])
    return [*rows, [Text(tr("Status", lang)), *(findings.status(sheet.verdict, lang) for _, sheet in columns)]]


def _combinations(joints: Sequence[Named], lang: str) -> list[Block]:
    combined = [(name, sheet) for name, sheet in joints if sheet.governing]
    loads = list(dict.fromkeys(load for _, sheet in combined for load in sheet.governing))
    if not loads:
        return []
    rows = []
    for name, sheet in combined:
        for place, one in enumerate(sheet.combinations):
            values = [sheet.given[load].get(one.name) if load in sheet.governing else None for load in loads]
            texts = [
                "–" if value is None else sheet.plan.variables[load].text(value, 6)
                for load, value in zip(loads, values, strict=True)
            ]
            used = "" if one.utilisation is None else percent(one.utilisation)
            governs = tr("governs", lang) if one.name in sheet.governing.values() else ""
            own = [Text(name if place == 0 else "", bold=True, verbatim=True), Text(one.name, verbatim=True)]
            rows.append(
                [
                    *own,
                    *(Text(local(text, lang)) for text in texts),
                    Text(used, "" if one.ok else "fail"),
                    Text(governs),
                ]
            )
    symbols = (Text(f"`{load}`", bold=True) for load in loads)
    header = [*findings.header(lang, "Joint", "Combination"), *symbols, *findings.header(lang, "Load utilisation", "")]
    share = min(0.14, 0.36 / len(loads))
    widths = (0.14, 0.52 - share * len(loads), *[share] * len(loads), 0.16, 0.18)
    return [findings.heading("Combinations", lang), Table(header, rows, widths)]


def _differing(sheets: Sequence[Sheet]) -> list[str]:
    """The inputs come first, and then the steps in the order that they are taken."""
    first = sheets[0].values
    inputs = sheets[0].calculation.inputs
    steps = dict.fromkeys(name for plan in dict.fromkeys(sheet.plan for sheet in sheets) for name in plan.steps)
    names = [*(name for name in inputs if name not in steps), *steps]
    return [name for name in names if any(sheet.values.get(name) != first.get(name) for sheet in sheets)]


def _of_the_joint_alone(sheet: Sheet) -> set[str]:
    """The loads, the inputs that stand with them in the form, and all that follows from those."""
    plan = sheet.plan
    groups = {plan.inputs[name].group for name in plan.combinable}
    own = {name for name, definition in plan.inputs.items() if definition.group in groups}
    for name, step in plan.steps.items():
        if step.names & own:
            own.add(name)
    return own


def _other_steps(joint_type: JointType, lang: str) -> list[Block]:
    """The steps, branches and checks that the governing joint does not have, each for the first joint that does."""
    governing, first = joint_type.governing
    shown = {_form(item, first.values) for item in first.outcome.items}
    blocks: list[Block] = []
    for name, sheet in joint_type.joints:
        forms = {item: _form(item, sheet.values) for item in sheet.outcome.items if isinstance(item, Step | Criterion)}
        new = [
            item for item, form in forms.items() if form not in shown and not (isinstance(item, Step) and item.given)
        ]
        if new:
            title = tr("Steps that {} does not have, for {}", lang).format(governing, name)
            blocks += [Heading(Text(title, verbatim=True), 2), *compose.part(sheet, new, lang)]
            shown.update(forms.values())
    return blocks


def _form(item: Item, values: Values) -> tuple[object, ...]:
    """What is printed of an item, apart from its numbers."""
    if isinstance(item, Step):
        turns = _taken(item.expression, values) if item.expression and item.variable.name in values else ()
        return item.variable.name, item.definition, item.given, *turns
    return (item.title, item.condition.names) if isinstance(item, Criterion) else ()


def _taken(expression: Expression, values: Values) -> Iterator[bool]:
    """The way that each of its conditions turns."""
    parts = expression.parts
    if expression.form == "where":
        condition, then, otherwise = parts
        yield (holds := bool(condition.on_floats(values)))
        parts = [then if holds else otherwise]
    elif expression.form == "arithmetic":
        yield from (bool(condition.on_floats(values)) for condition in taken(expression, values)[1])
    for part in parts:
        yield from _taken(part, values)
