"""Text that is safe to print."""


def printable(text: object) -> str:
    """Spell out control characters, so that a user's file cannot drive the terminal."""
    return "".join(c if c.isprintable() or c == "\n" else repr(c)[1:-1] for c in str(text))
