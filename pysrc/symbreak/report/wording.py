"""How figures and users' text are spelt, in every output."""

import re
from collections.abc import Sequence

ABSENT = "\N{EN DASH}"

# Control, direction and surrogate characters would steer a terminal, or break XML and UTF-8.
_UNPRINTABLE = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def printable(text: str) -> str:
    """One line of text, with each character that cannot be shown spelt as an escape."""
    line = re.sub(r"[\t\r\n]+", " ", text)
    return _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], line)


def shorten(text: str, length: int) -> str:
    """Printable text of at most `length` characters. Names differ at their ends, so both stay."""
    line = printable(text)
    if len(line) <= length:
        return line
    tail = (length - 1) // 2
    return f"{line[: length - 1 - tail]}\N{HORIZONTAL ELLIPSIS}{line[-tail:]}"


def number(value: float | None) -> str:
    """A count or an objective, in full."""
    if value is None:
        return ABSENT
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        value = int(value)
    return f"{value:,}"


def seconds(value: float | None) -> str:
    """A time to three digits, and to a millisecond at most."""
    if value is None:
        return ABSENT
    decimals = sum(value < bound for bound in (99.95, 9.995, 0.9995))
    return f"{value:,.{decimals}f}"


def factor(value: float | None) -> str:
    """A ratio, to two or three digits."""
    if value is None:
        return ABSENT
    if value < 0.0995:
        return f"{value:#.2g}"
    decimals = sum(value < bound for bound in (99.95, 9.995))
    return f"{value:,.{decimals}f}"


def counted(count: int, noun: str) -> str:
    """A count with its noun: `1 run`, `2 runs`."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def some(names: Sequence[str], most: int = 4) -> str:
    """The first few names, and how many more there are."""
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + rest


def natural(text: str) -> tuple[list[tuple[int, str]], str]:
    """A sort key that puts `n=9` before `n=10`."""
    parts = re.split(r"([0-9]+)", text)
    return [(len(part) if index % 2 else 0, part) for index, part in enumerate(parts)], text
