"""What all the joints of a document rest on, said once."""

from collections.abc import Mapping, Sequence

from ...core.values.language import Message, tr
from ..page import compose, findings
from ..page.blocks import Block, Bullets, Heading, Table, Text
from ..page.voice import to_reader
from .cover import by_line
from .joint_types import JointType, Named, names_of


def basis(types: Sequence[JointType], accounts: Mapping[str, Sequence[str]], lang: str) -> list[Block]:
    joints = [joint for one in types for joint in one.joints]

    def concerning(names: Sequence[str]) -> Text:
        return Text(names_of(names, types, tr("All", lang)), verbatim=True)

    factors = by_line((name, row) for name, sheet in joints for row in _factors((name, sheet), lang))
    unchecked = by_line((name, pair) for name, sheet in joints for pair in findings.left_to_check(sheet, lang))
    assumed = by_line((name, to_reader(line, lang)) for name, sheet in joints for line in compose.assumptions(sheet))
    return [
        *_methods(joints, lang),
        *_section(
            "Factors",
            ("Input", "Value", "Meaning", "Joints"),
            [[*row, concerning(names)] for row, names in factors.items()],
            (0.12, 0.18, 0.45, 0.25),
            lang,
        ),
        *_section(
            "Not checked",
            ("Check", "To be checked by", "Joints"),
            [[Text(line), Text(who), concerning(names)] for (line, who), names in unchecked.items()],
            (0.52, 0.26, 0.22),
            lang,
        ),
        *_section(
            "Assumptions",
            (),
            [[Text(line), concerning(names)] for line, names in assumed.items()],
            (0.78, 0.22),
            lang,
        ),
        *_tables(accounts, lang),
    ]


def _methods(joints: Sequence[Named], lang: str) -> list[Block]:
    blocks: list[Block] = [findings.heading("Method", lang)]
    for title, sheet in {compose.title(sheet, lang): sheet for _, sheet in joints}.items():
        source = sheet.calculation.source
        lines = [Text(tr(text, lang)) for text in (source.citation, *source.standards)]
        lines.append(
            Text(tr("The numbers of equations, tables and chapters beside each step are this source's.", lang))
        )
        if source.not_covered:
            lines.append(Text(f"{tr('Not covered', lang)}: " + " ".join(tr(text, lang) for text in source.not_covered)))
        blocks += [Text(title, bold=True), Bullets(lines)]
    return blocks if joints else []


def _factors(joint: Named, lang: str) -> list[tuple[Text, Text, Text]]:
    _, sheet = joint
    names = [name for name, definition in sheet.calculation.inputs.items() if definition.role == "basis"]
    return [row[:3] for row in findings.input_rows(sheet, lang, only=names)]


def _tables(accounts: Mapping[str, Sequence[str]], lang: str) -> list[Block]:
    blocks: list[Block] = [findings.heading("Tables that were read", lang)] if accounts else []
    for title, lines in accounts.items():
        said = (to_reader(line, lang).replace("`", "") if isinstance(line, Message) else line for line in lines)
        blocks += [Heading(Text(title, verbatim=True), 3), Bullets([Text(line, verbatim=True) for line in said])]
    return blocks


def _section(
    title: str, titles: Sequence[str], rows: Sequence[Sequence[Text]], widths: Sequence[float], lang: str
) -> list[Block]:
    return [findings.heading(title, lang), Table(findings.header(lang, *titles), rows, widths)] if rows else []
