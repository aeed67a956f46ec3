"""A table's joints as cases of a project. All is worked out first, to be shown and then done whole or not at all."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from typing import Literal, NamedTuple

from ...core.cases.calculation import Calculation
from ...core.cases.definition import Typed
from ...core.cases.record import Json
from ...core.cases.sheet import Sheet
from ...core.values.bare import Value, Values
from ...core.values.errors import InputError, quoted
from ...core.values.language import Message, Verbatim, joined, say
from ...core.values.names import twins
from ..documents.progress import in_bulk
from ..documents.title_block import TITLE_BLOCK
from ..schedule.account import some
from ..schedule.joints import Joint, Key
from ..schedule.read import Source
from ..schedule.table import Answers, Table
from . import matching, records, spelling
from .cases import Cases
from .changes import input_changes
from .entries import FROM, OPEN, TO_CHOOSE, TypedCase, placed_in, sets_used
from .merging import merge
from .records import Record

TYPE = "use"  # In a merge, a joint's type stands under this name beside its inputs.
KEEPS = "{joint} keeps the engineer's {name}, {value}, because the table has not changed there."
TAKES = "{joint} takes the table's {name}, not the engineer's {value}, and is doubtful until one is chosen."
_MOST_TOLD = 100


class Order(NamedTuple):
    """What the user has asked for."""

    calculation: Calculation
    source: Source
    common: Typed
    worksheet: str | None
    columns: Answers
    use: Sequence[str] = ()
    mode: Literal["add", "replace", "revise"] = "add"


@dataclass
class Planned:
    """What will become of one joint."""

    name: str
    joint: Joint
    in_table: dict[str, Value]  # These are its cells, and the common values that it takes.
    sets: list[str]
    case: Sheet | InputError
    before: Sheet | InputError | None = None  # A new case has none.
    overruled: dict[str, Value] = field(default_factory=dict)
    still_open: list[str] = field(default_factory=list)


class Import:
    @in_bulk()
    def __init__(self, cases: Cases, order: Order) -> None:
        self._cases = cases
        self._entries = cases.entries
        self.order = order
        self.notes: list[Message] = []
        with self._entries.with_fixed_sets():
            self._records = records.read_all(self._entries.file)
            self._types = self._entries.types(order.calculation)
            self.table, self._record = self._read()
            names = matching.names(self._entries, order.calculation.name, self.table.joints)
            planned = (self._plan(name, joint) for name, joint in zip(names, self.table.joints, strict=True))
            self.planned = [one for one in planned if one]
        self.gone = self._gone() if order.mode == "revise" else {}
        self.notes += self._about_gone()

    def lacks(self) -> list[str]:
        """The inputs that its new joints cannot have. A table of revised loads need not repeat the rest."""
        return self.table.missing() if any(one.before is None for one in self.planned) else []

    def check(self) -> None:
        """Raises one InputError for all that stands in the way."""
        if self.lacks():
            self.table.require_inputs()
        problems: dict[str, str] = {}
        for one in self.planned:
            if isinstance(one.case, InputError):
                problems |= one.case.problems
            elif self.order.mode == "add" and _is_changed(one) and not self._only_answers_its_questions(one):
                problems[one.name] = say(
                    "is in the project already, with other inputs. Rename it, or ask to replace it."
                )
        if problems:
            raise InputError(problems | {quoted(asked.about): asked.message for asked in self.table.questions})

    @in_bulk()
    def apply(self, *, title: bool = False) -> list[str]:
        """Returns the account. With `title`, the rows above the table fill the empty fields of the title block."""
        self.check()
        entries = self._entries
        account: list[str] = [*self.table.account, *self._about_title(title), *self._about_changes(), *self.notes]
        with entries.with_fixed_sets():
            for one in self.planned:
                self._write(one)
        records.write(entries.file, self._new_record())
        return account

    # Reading

    def _read(self) -> tuple[Table, Record]:
        """The table, and what the project has of it from before. A revision takes the common values that it had."""
        order = self.order
        own = [record for record in self._records.values() if record.calculation == order.calculation.name]
        answers = records.remembered(own, order.columns)
        self._use = list(order.use)
        self._common = _named(order.calculation, order.common)
        table = self._table(answers)
        record = records.matching(own, {joint.key for joint in table.joints})
        if record is None:
            return table, Record(records.free_name(self._records, table), order.calculation.name)
        if (record.common or record.use) and (order.mode == "revise" or table.missing()):
            self._use = self._use or [name for name in record.use if name in self._types]
            self._common = record.common | self._common
            table = self._table(answers)
        return table, record

    def _table(self, answers: Answers) -> Table:
        order = self.order
        from_sets = {key: shared.value for key, shared in self._entries.shared(order.calculation, self._use).items()}
        return Table(order.calculation, order.source, from_sets | self._common, order.worksheet, answers, self._types)

    # One joint

    def _plan(self, name: str, joint: Joint) -> Planned | None:
        table = self.table
        of_type = self._types.get(joint.type, {})
        common = {key: table.common[key] for key in self._common if key in table.common and key not in of_type}
        in_table = common | table.values(joint)
        typed = self._entries.typed_for(name, table.calculation)
        if typed is None and self._was_deleted(name, joint, in_table):
            self.notes.append(say("{name} was deleted from the project, and stays so.", name=Verbatim(name)))
            return None
        overruled: dict[str, Value] = {}
        if name not in self._entries and self.order.mode == "revise" and self._was_here(joint):
            self.notes.append(
                say("{name} was deleted, and is back because the table has changed it.", name=Verbatim(name))
            )
        if typed is None:
            sets = self._with_type(self._use, joint.type)
            own = in_table
        elif self.order.mode == "revise":
            sets, own, overruled = self._revised(name, typed, joint, in_table)
        else:
            sets, own = self._replaced(name, typed, joint)
        shared = {key: one.value for key, one in self._entries.shared(table.calculation, sets).items()}
        inherited, problems = table.calculation.read({key: value for key, value in shared.items() if key not in own})
        if problems:
            raise InputError(placed_in(name, problems))
        given = {key: value for key, value in (inherited | own).items() if value is not None}
        before = self._cases.sheet_or_error(name) if name in self._entries else None
        still_open = self._still_open(typed) if typed else []
        return Planned(name, joint, in_table, sets, table.calculate(joint, given), before, overruled, still_open)

    def _replaced(self, name: str, typed: TypedCase, joint: Joint) -> tuple[list[str], dict[str, Value]]:
        """The row's values take the place of the case's own. What has no column stays."""
        sets = self._with_type(sets_used(typed.entry), joint.type)
        of_type = self._types.get(joint.type, {})
        common = {key: self.table.common.get(key) for key in _named(typed.calculation, self.order.common)}
        own = self._own(name, typed, without={*self._with_column(), *of_type, *common})
        common = {key: value for key, value in common.items() if key not in of_type}
        return sets, own | common | self.table.values(joint)

    def _revised(
        self, name: str, typed: TypedCase, joint: Joint, in_table: Values
    ) -> tuple[list[str], dict[str, Value], dict[str, Value]]:
        calculation = typed.calculation
        stored = self._stored(typed) or {"inputs": {}}
        was = calculation.read(stored["inputs"])[0] | {TYPE: stored.get("type") or None}
        now = {**in_table, TYPE: joint.type if joint.type in self._types else None}
        own = self._own(name, typed, without=set())
        inherited, _ = calculation.read(typed.inherited())
        # A value that equals its set's is not stored as the case's own, so the set's counts where the table had one.
        mine = {key: value for key, value in inherited.items() if key in was} | own
        mine[TYPE] = next((used for used in typed.sets() if self._overlaps(used, now[TYPE] or was[TYPE])), None)
        names = {*self._with_column(), *in_table, *([TYPE] if now[TYPE] else [])}
        merged = merge([key for key in (TYPE, *calculation.inputs) if key in names], was, now, mine)
        for key in merged.kept:
            self.notes.append(say(KEEPS, joint=Verbatim(name), name=_label(key), value=self._shown(key, mine.get(key))))
        for key, value in merged.overruled.items():
            self.notes.append(say(TAKES, joint=Verbatim(name), name=_label(key), value=self._shown(key, value)))
        type_name = merged.values.pop(TYPE, None)
        if type_name != mine[TYPE] and type_name:  # What the engineer has put over the old type goes with it.
            overridden = [key for key in self._types[type_name] if key in own and key not in merged.values]
            merged.overruled |= {key: own.pop(key) for key in overridden}
        taken_away = {key for key, value in merged.values.items() if value is None and own.get(key, 0) is not None}
        values = {key: value for key, value in (own | merged.values).items() if key not in taken_away}
        return self._with_type(sets_used(typed.entry), type_name or ""), values, merged.overruled

    def _own(self, name: str, typed: TypedCase, without: set[str]) -> dict[str, Value]:
        """A case's own values, with None for one that it takes away. An example's are not the user's, so they go."""
        gone = {*without, *self._cases.unconfirmed(name)}
        own = {key: value for key, value in typed.own.items() if key not in gone}
        values, problems = typed.calculation.read(own)
        if problems:
            raise InputError(placed_in(name, problems))
        return dict.fromkeys(own) | values

    def _with_column(self) -> set[str]:
        """A column of V_Ed takes the place of a v_Ed too."""
        alike = twins(self.table.calculation.inputs)
        return {
            name
            for column in self.table.columns
            for name in alike.get(column.definition.name, [column.definition.name])
        }

    def _with_type(self, sets: Sequence[str], type_name: str) -> list[str]:
        """The type takes the place of the sets that give any of the same inputs."""
        if type_name not in self._types or type_name in sets:
            return list(sets)
        return [type_name, *(name for name in sets if not self._overlaps(name, type_name))]

    def _overlaps(self, one: str, other: str | None) -> bool:
        return not self._types.get(one, {}).keys().isdisjoint(self._types.get(other or "", {}))

    def _stored(self, typed: TypedCase) -> Json | None:
        """The case as its table had it."""
        table, *key = records.link(typed.entry) or [""]
        return self._records[table].joints.get(tuple(key)) if table in self._records else None

    def _was_here(self, joint: Joint) -> bool:
        return joint.key in self._record.joints and not self._record.joints[joint.key].get("gone")

    def _was_deleted(self, name: str, joint: Joint, in_table: Values) -> bool:
        stored = self._record.joints.get(joint.key)
        is_same = stored is not None and stored == self._snapshot(joint, in_table)
        return self.order.mode == "revise" and name not in self._entries and is_same

    def _still_open(self, typed: TypedCase) -> list[str]:
        """A table with fewer inputs than the last, such as one of loads alone, answers none of its questions."""
        asked = typed.entry.get(OPEN)
        if not isinstance(asked, list):
            return []
        had = (self._stored(typed) or {}).get("inputs", {})
        is_whole = had.keys() <= {*self._with_column(), *self._record.common, *self._common}
        answered = {title.lower() for title in self.table.headings.met}
        return [] if is_whole else [about for about in asked if str(about).lower() not in answered]

    def _only_answers_its_questions(self, one: Planned) -> bool:
        """The same table may come again with its columns settled, if nobody has touched the joint since."""
        typed = self._entries.typed_for(one.name, self.table.calculation)
        stored = self._stored(typed) if typed and typed.entry.get(OPEN) else None
        if not stored or not isinstance(one.before, Sheet):
            return False
        had, _ = one.before.calculation.read(stored["inputs"])
        is_untouched = all(one.before.given.get(key) == value for key, value in had.items())
        return is_untouched and bool(self.order.columns)

    # Writing

    def _write(self, one: Planned) -> None:
        entries = self._entries
        sheet = one.case
        assert isinstance(sheet, Sheet)
        calculation = self.table.calculation
        lang = entries.file.lang
        asked = list(dict.fromkeys([*one.still_open, *(question.about for question in self.table.asked(one.joint))]))
        noted: dict[str, object] = {FROM: [self._record.name, *one.joint.key], OPEN: asked}
        typed = entries.typed_for(one.name, calculation)
        if typed is None:
            shared = entries.shared(calculation, one.sets)
            inherited, _ = calculation.read({key: value for key, (value, _) in shared.items()})
            own = {
                key: sheet.given.get(key) for key in calculation.inputs if sheet.given.get(key) != inherited.get(key)
            }
            content = {"use": one.sets} | spelling.all_written(calculation, own, lang) | noted
            entries.start(one.name, calculation, {key: value for key, value in content.items() if value != []})
            return
        if one.sets != sets_used(typed.entry):
            entries.use(one.name, one.sets)
        self._cases.store(one.name, sheet)
        self._cases.confirm(one.name, calculation.inputs)
        overruled = {key: self._written(key, value, lang) for key, value in one.overruled.items()}
        earlier = entries.typed(one.name).entry.get(TO_CHOOSE)
        noted[TO_CHOOSE] = (earlier if isinstance(earlier, dict) else {}) | overruled
        for key, value in noted.items():
            entries.note(one.name, key, value)

    def _new_record(self) -> Record:
        table = self.table
        old = self._record
        joints = {key: {**joint, "gone": True} if key in self.gone else joint for key, joint in old.joints.items()}
        renames = self.likely_renames()
        joints |= {
            key: joints[key] | {"may be": renames[name]}
            for key, name in self.gone.items()
            if name in renames and key in joints
        }
        with_column = self._with_column()
        for one in self.planned:
            snapshot = self._snapshot(one.joint, one.in_table)
            earlier: Json = joints.get(one.joint.key, {"inputs": {}})
            kept = {key: value for key, value in earlier["inputs"].items() if key not in with_column}
            type_name = {"type": earlier["type"]} if "type" in earlier and table.naming.type is None else {}
            joints[one.joint.key] = type_name | snapshot | {"inputs": kept | snapshot["inputs"]}
        open_now = {about for entry in self._entries.file.table("cases").values() for about in _asked(entry)}
        questions = {about: text for about, text in old.questions.items() if about in open_now}
        for about in dict.fromkeys(question.about for question in table.questions):
            questions[about] = joined(question.message for question in table.questions if question.about == about)
        common = {key: table.common[key] for key in self._common if key in table.common}
        record = records.described(old.name, table, old.columns)
        record.use = self._use or old.use
        record.common = old.common | spelling.all_written(table.calculation, common)
        record.questions = questions
        record.joints = joints
        return record

    def _snapshot(self, joint: Joint, in_table: Values) -> Json:
        snapshot: Json = {"type": joint.type} if joint.type in self._types else {}
        return snapshot | {"inputs": spelling.all_written(self.table.calculation, in_table)}

    def _written(self, key: str, value: Value, lang: str) -> object:
        return value or "-" if key == TYPE else spelling.written(self.table.calculation.inputs[key], value, lang)

    def _shown(self, key: str, value: Value) -> str:
        lang = self._entries.file.lang
        return Verbatim(
            value or "–" if key == TYPE else spelling.shown(self.table.calculation.inputs[key], value, lang)
        )

    # The account

    def _gone(self) -> dict[Key, str]:
        """The cases of this table that it no longer has, under their keys."""
        here = {one.name for one in self.planned}
        keys = matching.keys_of_cases(self._entries, self.order.calculation.name).items()
        own = (
            (name, key) for name, key in keys if records.link(self._entries.case_called(name))[0] == self._record.name
        )
        return {key: name for name, key in own if name not in here}

    def _about_gone(self) -> Iterator[Message]:
        if not self.gone:
            return
        names = joined(map(Verbatim, self.gone.values()), ", ")
        yield say("No longer in the table, and still in the project: {names}.", names=names)
        for old, new in self.likely_renames().items():
            yield say("{old} may have been renamed to {new}.", old=Verbatim(old), new=Verbatim(new))

    def likely_renames(self) -> dict[str, str]:
        """A joint that is gone and a new one are likely the same if most of their values, or their names, agree."""
        new = [one for one in self.planned if one.before is None]
        scores = []
        for key, name in list(self.gone.items())[:_MOST_TOLD]:
            had = self._record.joints.get(key, {"inputs": {}})["inputs"]
            for one in new[:_MOST_TOLD]:
                has = self._snapshot(one.joint, one.in_table)["inputs"]
                same = sum(has.get(input_name) == value for input_name, value in had.items()) / max(len(had), 1)
                scores.append((same + SequenceMatcher(None, name, one.name).ratio(), same, name, one.name))
        renames: dict[str, str] = {}
        for score, same, old, name in sorted(scores, reverse=True):
            if (same == 1 or score > 1.6) and old not in renames and name not in renames.values():
                renames[old] = name
        return renames

    def _about_changes(self) -> Iterator[Message]:
        added = [Verbatim(one.name) for one in self.planned if one.before is None]
        if added and self._record.joints:
            yield say("Added: {names}.", names=some(added))
        changed = [one for one in self.planned if _is_changed(one)]
        if not changed:
            return
        names = some([Verbatim(one.name) for one in changed])
        yield say("Changed: {names}. Inputs that have no column stay as they were.", names=names)
        for one in changed:
            if isinstance(one.before, Sheet) and isinstance(one.case, Sheet):
                found = input_changes(one.case.calculation, one.before.given, one.case.given, self._entries.file.lang)
                listed: list[str] = [Verbatim(f"{what} {old} → {new}") for what, old, new in found]
                if (was := self._entries.typed(one.name).type_name()) != one.joint.type and one.joint.type in one.sets:
                    listed.insert(0, joined([say("type"), Verbatim(f"{was or '–'} → {one.joint.type}")]))
                yield say("{name}: {changes}.", name=Verbatim(one.name), changes=joined(listed, "; "))

    def _about_title(self, take: bool) -> Iterator[Message]:
        file = self._entries.file
        offered = {key: text for key, text in self.table.title.items() if not file.table("title").get(key)}
        if not offered:
            return
        fields = joined((joined([TITLE_BLOCK[key], quoted(text)]) for key, text in offered.items()), ", ")
        if take:
            file.table("title", make=True).update(offered)
            yield say("The title block has taken: {fields}.", fields=fields)
        else:
            yield say(
                "The rows above the table offer: {fields}. Give --title to put them in the title block.", fields=fields
            )


def _named(calculation: Calculation, common: Typed) -> dict[str, object]:
    named, problems = calculation.named(common)
    if problems:
        raise InputError(problems)
    return named


def _is_changed(one: Planned) -> bool:
    if one.before is None or isinstance(one.case, InputError):
        return False
    return isinstance(one.before, InputError) or one.before.given != one.case.given


def _label(key: str) -> str:
    return say("type") if key == TYPE else key


def _asked(entry: object) -> list[str]:
    asked = entry.get(OPEN) if isinstance(entry, dict) else None
    return [str(about) for about in asked] if isinstance(asked, list) else []
