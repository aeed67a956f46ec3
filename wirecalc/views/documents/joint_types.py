"""Sorts the joints of a document into types."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ...core.cases.sheet import Sheet
from .dossier import Dossier

Named = tuple[str, Sheet]


@dataclass(eq=False)
class JointType:
    name: str  # This is the user's own name for it, or else a number.
    joints: list[Named] = field(default_factory=list)

    @property
    def governing(self) -> Named:
        """The joint that is most used by its load, among those that fail if any does."""
        return max(self.joints, key=lambda joint: (not joint[1].ok, joint[1].load_utilisation or 0))


def sort(dossier: Dossier) -> list[JointType]:
    """Without a name, a type is the joints that make the same choices and agree in what their plan is `typed_by`."""
    types: dict[tuple[object, ...], JointType] = {}
    taken = set(dossier.types.values())
    numbers = (str(number) for number in range(1, 2 * len(dossier.cases) + 1) if str(number) not in taken)
    for name, sheet in dossier.cases:
        if isinstance(sheet, Sheet):
            own = dossier.types.get(name, "")
            built = () if own else tuple(sheet.given.get(key) for key in sheet.plan.typed_by)
            key = (sheet.calculation.name, own, tuple(sheet.plan.choices.items()), built)
            if key not in types:
                types[key] = JointType(own or next(numbers))
            types[key].joints.append((name, sheet))
    return list(types.values())


def names_of(names: Sequence[str], types: Sequence[JointType], everyone: str) -> str:
    """These joints in few words: all of them, or whole types by their names and the rest by their own."""
    left = dict.fromkeys(names)
    if len(left) == sum(len(one.joints) for one in types) > 1:
        return everyone
    whole = [one for one in types if len(one.joints) > 1 and all(name in left for name, _ in one.joints)]
    covered = {name for one in whole for name, _ in one.joints}
    labels = (f"Type {one.name}" if one.name.isdigit() else one.name for one in whole)
    return ", ".join([*labels, *(name for name in left if name not in covered)])
