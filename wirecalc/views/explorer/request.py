"""What the browser asks for. form.js sends one request at a time."""

from collections.abc import Mapping
from typing import NamedTuple

Fields = Mapping[str, str | bool]  # Controls stand under their names, each with its text or with whether it is ticked.


class Request(NamedTuple):
    action: str
    argument: str  # This is what the action concerns, such as a joint's name or an uploaded file's.
    fields: Fields  # These are the fields that were typed in, or the controls in the group of the one that was used.
    content: bytes  # This is an uploaded file.
    value: str | bool = ""  # This is what the control that was used is set to.

    def text(self, name: str) -> str:
        return str(self.fields[name])

    def is_ticked(self, name: str) -> bool:
        return bool(self.fields.get(name))
