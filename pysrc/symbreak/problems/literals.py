"""Write Python values as MiniZinc text. These are the templates' filters."""

import math
import textwrap
from collections.abc import Iterable, Mapping

_WIDTH = 96
_ESCAPES = {"\\": "\\\\", '"': '\\"', "\n": "\\n", "\t": "\\t"}


def comment(text: object) -> str:
    """Return text that cannot leave a `%` comment."""
    return "".join(letter if letter.isprintable() else " " for letter in str(text))


def literal(value: object) -> str:
    """Return a number, truth value, string, set, list or list of rows as a MiniZinc literal."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int) or (isinstance(value, float) and math.isfinite(value)):
        return repr(value)
    if isinstance(value, str):
        return '"' + "".join(_ESCAPES.get(letter) or comment(letter) for letter in value) + '"'
    if isinstance(value, set | frozenset):
        return "{" + _joined(sorted(value)) + "}"
    if isinstance(value, Iterable) and not isinstance(value, Mapping):
        return _array(list(value))
    raise ValueError(f"MiniZinc has no literal for {value!r}")


def _joined(items: Iterable[object]) -> str:
    # Large graphs are millions of plain integers, so those skip the other tests.
    return ", ".join([str(item) if type(item) is int else literal(item) for item in items])


def _array(items: list[object]) -> str:
    rows = [item for item in items if isinstance(item, list | tuple)]
    if not rows:
        has_text = any(isinstance(item, str) for item in items)  # Wrapping would split a string.
        return "[" + (_joined(items) if has_text else _wrapped(_joined(items))) + "]"
    if len(rows) < len(items) or len({len(row) for row in rows}) > 1:
        raise ValueError("the rows of a matrix must be equally long")
    texts = [_joined(row) + " |" for row in rows]
    per_line = max(1, _WIDTH // (max(map(len, texts)) + 1))
    lines = (" ".join(texts[at : at + per_line]) for at in range(0, len(texts), per_line))
    return "[|\n  " + "\n  ".join(lines) + "]"


def _wrapped(text: str) -> str:
    if len(text) <= _WIDTH // 2:
        return text
    return "\n" + textwrap.fill(
        text, _WIDTH, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False
    )
