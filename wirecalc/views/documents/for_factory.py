"""The specification of many joints: each sentence once, and its values in a table of types and one of joints."""

import re
from collections.abc import Iterator, Mapping, Sequence

from ...core.cases.sheet import Sheet
from ...core.plans.items import Figure, Variable
from ...core.values.inputs import Choice
from ...core.values.kinds import COUNT
from ...core.values.language import Message, Verbatim, as_python, local, tr
from ..page import findings
from ..page.blocks import Block, Bullets, Heading, Label, Picture, Table, Text
from ..page.drawings import FONT, WIDTH, picture
from .cover import by_line
from .dossier import Dossier
from .joint_schedule import fitted
from .joint_types import JointType, names_of

MOST_TYPES = 4  # A table has room for this many beside the meanings.
MOST_VALUES = 9
LEVELS_HEIGHT = 42


def specification(types: Sequence[JointType], dossier: Dossier, lang: str) -> list[Block]:
    blocks: list[Block] = []
    if changed := dict.fromkeys(change.joint for change in dossier.changes):
        text = tr("Changed, renamed or removed since revision {}, as the first pages say: {}.", lang)
        blocks.append(Text(text.format(dossier.changed_since, ", ".join(changed)), bold=True, verbatim=True))
    if failing := [name for one in types for name, sheet in one.joints if not sheet.ok]:
        text = tr("Not to be made, because a check fails: {}.", lang).format(", ".join(failing))
        blocks.append(Text(text, "fail", bold=True, verbatim=True))
    by_calculation: dict[str, list[JointType]] = {}
    for one in types:
        if sound := [(name, sheet) for name, sheet in one.joints if sheet.ok and sheet.specification]:
            by_calculation.setdefault(sound[0][1].calculation.title, []).append(JointType(one.name, sound))
    for title, own in by_calculation.items():
        if len(by_calculation) > 1:
            blocks.append(findings.heading(title, lang))
        blocks += _Specification(own, lang).blocks()
    return blocks


class _Specification:
    """That of one calculation's joints."""

    def __init__(self, types: Sequence[JointType], lang: str) -> None:
        self._types = types
        self._lang = lang
        self._joints = [joint for one in types for joint in one.joints]
        self._lines = {name: sheet.specification for name, sheet in self._joints}
        self._variables: dict[str, Variable] = {}
        self._values: dict[str, dict[str, str]] = {}  # Each quantity has its text for every joint that states it.
        for name, sheet in self._joints:
            for key, text in _stated(sheet, self._lines[name]):
                self._variables.setdefault(key, sheet.plan.variables[key])
                self._values.setdefault(key, {})[name] = text

    def blocks(self) -> list[Block]:
        lang = self._lang
        typed_by = {key for _, sheet in self._joints for key in sheet.plan.typed_by}
        of_joints = [key for key in self._values if any(len(self._texts(key, one)) > 1 for one in self._types)]
        differing = [key for key, texts in self._values.items() if len({*texts.values()}) > 1]
        of_types = [key for key in self._values if key not in of_joints and (key in differing or key in typed_by)]
        drawings, numbers = self._setting_out()
        return [
            findings.heading("Types", lang),
            *self._table_of_types(of_types),
            *self._tables_of_joints(of_joints, numbers),
            findings.heading("Requirements", lang),
            *([Text(tr("A symbol stands for its value in the tables above.", lang), "muted")] if differing else []),
            Bullets(self._sentences(differing)),
            *drawings,
        ]

    def _texts(self, key: str, joint_type: JointType) -> list[str]:
        texts = self._values[key]
        return list(dict.fromkeys(texts[name] for name, _ in joint_type.joints if name in texts))

    def _table_of_types(self, keys: Sequence[str]) -> Iterator[Table]:
        lang = self._lang
        for start in range(0, len(self._types), MOST_TYPES):
            types = self._types[start : start + MOST_TYPES]
            rows = []
            for key in keys:
                variable = self._variables[key]
                values = (Text(local("".join(self._texts(key, one)), lang) or "–") for one in types)
                rows.append([Text(f"`{variable.symbol}`"), Text(tr(variable.meaning, lang)), *values])
            rows.append([Text(""), Text(tr("Number of joints", lang)), *(Text(str(len(one.joints))) for one in types)])
            plan = types[0].joints[0][1].plan
            for key in (key for key in plan.scheduled if plan.variables[key].kind is COUNT):
                sums = (sum(round(sheet.values.get(key, 0)) for _, sheet in one.joints) for one in types)
                about = tr("{}, summed over the joints", lang).format(tr(plan.variables[key].meaning, lang))
                rows.append([Text(""), Text(about), *(Text(str(count)) for count in sums)])
            header = [
                Text(""),
                Text(tr("Type", lang), bold=True),
                *(Text(one.name, bold=True, verbatim=True) for one in types),
            ]
            yield Table(header, rows, (0.1, 0.9 - 0.14 * len(types), *[0.14] * len(types)))

    def _tables_of_joints(self, keys: Sequence[str], drawings: Mapping[str, int]) -> Iterator[Block]:
        lang = self._lang
        yield findings.heading("Joints", lang)
        for start in range(0, len(keys) or 1, MOST_VALUES):
            variables = [self._variables[key] for key in keys[start : start + MOST_VALUES]]
            titles = [f"`{one.symbol}` [{one.kind.unit}]" if one.kind.unit else f"`{one.symbol}`" for one in variables]
            header = [*findings.header(lang, "Joint", "Type"), *(Text(title, bold=True) for title in titles)]
            rows = []
            for one in self._types:
                for name, _ in one.joints:
                    texts = (self._values[v.name].get(name, "–").removesuffix(v.kind.unit).strip() for v in variables)
                    row = [
                        Text(name, verbatim=True),
                        Text(one.name, verbatim=True),
                        *(Text(local(t, lang)) for t in texts),
                    ]
                    rows.append([*row, Text(str(drawings.get(name, "")) if start == 0 else "")])
            yield fitted([*header, *findings.header(lang, "Drawing")], rows)
            if variables:
                yield Text(" ".join(f"`{one.symbol}`: {tr(one.meaning, lang)}." for one in variables), "muted")

    def _sentences(self, differing: Sequence[str]) -> list[Text]:
        """Each once, with symbols for what differs. One that is not true of every joint says of which it is."""
        lang = self._lang

        def general(line: Message) -> str:
            symbols = {key: f"`{self._variables[key].symbol}`" for key in line.fields if key in differing}
            text = Message(line.template, {**line.fields, **symbols}).text(lang)
            # "f_ck ≥ 35 MPa" must not become "f_ck ≥ f_ck".
            return re.sub(r"(`[^`]+`) = \1", r"\1", re.sub(r"(`[^`]+`) ≥ \1", tr("at least", lang) + r" \1", text))

        placed = [(place, name, line) for name, lines in self._lines.items() for place, line in enumerate(lines)]
        sentences = by_line((name, general(line)) for _, name, line in sorted(placed, key=lambda one: one[0]))
        texts = []
        for sentence, names in sentences.items():
            whom = "" if len(names) == len(self._joints) else names_of(names, self._types, "")
            texts.append(Text(f"{Verbatim(whom)}: {sentence}" if whom else sentence))
        return texts

    def _setting_out(self) -> tuple[list[Block], dict[str, int]]:
        """Each different drawing once, and the number of each joint's."""
        lang = self._lang
        drawn = by_line((name, _shape(sheet)) for name, sheet in self._joints if sheet.plan.setting_out)
        sheets = dict(self._joints)
        pictures = []
        for number, names in enumerate(drawn.values(), 1):
            sheet = sheets[names[0]]
            figure = Figure("", sheet.plan.setting_out) if sheet.plan.setting_out else None
            if one := picture(sheet, lang, LEVELS_HEIGHT, figure):
                pictures.append((one, number, names))
        numbers = {name: number for _, number, names in pictures for name in names}
        if not pictures:
            return [], numbers
        about = Text(tr("Each number is the centre of a box, in mm above the foot of the joint.", lang), "muted")
        return [Heading(Text(tr("Levels of the boxes", lang)), 2), about, *_in_rows(pictures)], numbers


def _stated(sheet: Sheet, lines: Sequence[Message]) -> Iterator[tuple[str, str]]:
    """What makes its type, and each quantity that its specification quotes."""
    variables = sheet.plan.variables
    for key in sheet.plan.typed_by:
        if key in sheet.given and not isinstance(sheet.calculation.inputs[key], Choice):
            yield key, variables[key].text(sheet.values[key], 6)
    for key in sheet.plan.scheduled:
        if sheet.usable(key):
            yield key, variables[key].text(sheet.values[key], 6 if key in sheet.given else 3)
    for line in lines:
        yield from ((key, text) for key, text in line.fields.items() if as_python(key) == key and key in variables)


def _shape(sheet: Sheet) -> str:
    return repr(sheet.plan.setting_out(sheet.values)) if sheet.plan.setting_out else ""


def _in_rows(pictures: Sequence[tuple[Picture, int, Sequence[str]]]) -> Iterator[Picture]:
    """Side by side, each under its number and as many of its joints' names as there is room for."""
    width = max(one.width for one, _, _ in pictures)
    count = max(1, int(WIDTH // width))
    for start in range(0, len(pictures), count):
        paths = []
        labels = []
        for place, (one, number, names) in enumerate(pictures[start : start + count]):
            left = place * width
            paths += [path._replace(points=[(x + left, y - 4) for x, y in path.points]) for path in one.paths]
            labels += [label._replace(x=label.x + left, y=label.y - 4) for label in one.labels if label.text.text]
            listed = ", ".join(names)
            top = LEVELS_HEIGHT + 5
            labels.append(Label(left + width / 2, top + 1.2 * FONT, Text(str(number), bold=True)))
            if len(listed) * 0.56 * FONT < width:
                labels.append(Label(left + width / 2, top, Text(listed, verbatim=True)))
        yield Picture(count * width, LEVELS_HEIGHT + 12, paths, labels)
