"""A problem's parameters: their defaults and limits, and how settings are read."""

import re
import reprlib
from collections.abc import Iterable
from dataclasses import dataclass

from symbreak.errors import InputError, unknown

Value = int | str | bool

_TRUTH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_INTEGER = re.compile(r"[+-]?[0-9]{1,30}")


@dataclass(frozen=True)
class Parameter:
    """An integer from `min` to `max`, one of `choices`, or a truth value, as `default` is.

    A `generator` parameter describes generated data, so it has no meaning beside a file.
    """

    name: str
    description: str
    default: Value
    min: int | None = None
    max: int | None = None
    choices: tuple[str, ...] = ()
    generator: bool = False

    @property
    def allowed(self) -> str:
        """The values that the parameter takes, in words."""
        if self.choices:
            return ", ".join(self.choices)
        if isinstance(self.default, bool):
            return "true, false"
        return f"{self.min} to {self.max}"

    def parse(self, setting: object) -> Value:
        """Return the value of a setting, given as text or typed; raise `InputError` if wrong."""
        text = str(setting).strip().lower()
        if self.choices:
            if text not in self.choices:
                raise InputError(unknown(self.name, str(setting), self.choices))
            return text
        if isinstance(self.default, bool):
            if text not in _TRUTH:
                raise self._refusal("true or false", setting)
            return _TRUTH[text]
        assert self.min is not None and self.max is not None
        if not _INTEGER.fullmatch(text) or not self.min <= int(text) <= self.max:
            raise self._refusal(f"a whole number from {self.allowed}", setting)
        return int(text)

    def _refusal(self, wanted: str, setting: object) -> InputError:
        return InputError(f"parameter {self.name} must be {wanted}, not {reprlib.repr(setting)}")


def parse_settings(assignments: Iterable[str]) -> dict[str, str]:
    """Read `NAME=VALUE` texts, as given to `--set`."""
    settings: dict[str, str] = {}
    for assignment in assignments:
        name, equals, value = (part.strip() for part in assignment.partition("="))
        if not name or not equals:
            raise InputError(f"--set takes NAME=VALUE, not {reprlib.repr(assignment)}")
        if settings.setdefault(name, value) != value:
            raise InputError(f"--set gives {reprlib.repr(name)} two different values")
    return settings
