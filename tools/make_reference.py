"""Write docs/reference.md and docs/strength.md from the library's doc comments."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FIELDS = ("Breaks", "Strength", "Size", "Source", "Example")

_DECLARATION = re.compile(
    r"(?:/\*\*(?P<comment>(?:(?!\*/).)*)\*/\s*)?"
    r"^(?P<signature>(?:predicate|test|annotation|function[^(=;]*?:)\s*(?P<name>\w+)\s*"
    r"\((?:[^()]|\([^()]*\))*\))",
    re.MULTILINE | re.DOTALL,
)
_FIELD = re.compile(rf"^({'|'.join(FIELDS)}):", re.MULTILINE)
_EXAMPLE = re.compile(r"`?(?P<true>[^`]+?)`? holds; `?(?P<false>[^`]+?)`? does not\.?")
_NOTICE = "<!-- Made by tools/make_reference.py from the doc comments in mzn/. Edit those. -->"
_WIDTH = 100
_MOST_SIGNATURES = 8

_REFERENCE_INTRODUCTION = """\
`include "symbreak.mzn";` gives every name here. Including only a section's file flattens faster.

Unless its entry says otherwise, a predicate keeps the lexicographically least solution of each
class, reading arrays in row-major order. Of two sets, the one that holds the least element on which
they differ comes first. Elements may be integers, enums or Booleans, and sets where a signature
says so. [Strength and size](strength.md) explains the terms for propagation."""

_STRENGTH_INTRODUCTION = """\
| Term | After propagation |
| --- | --- |
| GAC | every value that is left belongs to a solution of the constraint |
| bounds | the least and greatest value of each integer belong to a solution, if domains are \
intervals; a set's required and possible members are exactly those of the solutions |
| weaker | no solution is lost, but values without one may remain |

A strength holds for a constraint at top level whose variables are distinct. Each `GAC` and `bounds`
is measured: `pytest tests/mzn -k strength` reads the domains that real solvers leave on seeded
random cases, and compares them with the closure by brute force. `python benchmarks/flattening.py`
measures the sizes. The [reference](reference.md) gives each predicate's symbols and size limits."""


@dataclass(frozen=True)
class Overload:
    """One public declaration and its doc comment. `prose` is None if it has no comment."""

    name: str
    signature: str
    prose: str | None
    fields: dict[str, str]

    @property
    def on_sets(self) -> bool:
        """Whether it takes set variables."""
        return "var set" in self.signature


@dataclass(frozen=True)
class Entry:
    """A public name, with its overloads in the order of the source."""

    name: str
    file: str
    section: str
    overloads: list[Overload]

    @property
    def is_constraint(self) -> bool:
        """Whether it constrains variables, unlike a search annotation or a test of the solver."""
        return not re.match(r"annotation|function (ann|bool)\b", self.overloads[0].signature)

    @property
    def example(self) -> tuple[str, str] | None:
        """An expression that holds and one that does not, if the example has that form."""
        match = _EXAMPLE.fullmatch(self.overloads[0].fields.get("Example", ""))
        return (match["true"], match["false"]) if match else None


def read_library(folder: Path = ROOT / "mzn") -> list[Entry]:
    """Return the public names, in the order in which symbreak.mzn includes their files."""
    order = re.findall(r'^include "(.*)";', (folder / "symbreak.mzn").read_text("utf-8"), re.M)
    files = dict.fromkeys([*order, *sorted(path.name for path in folder.glob("sb_*.mzn"))])
    entries: dict[str, Entry] = {}
    for file in files:
        text = (folder / file).read_text("utf-8")
        section = text.partition("\n")[0].lstrip("% ").rstrip(".")
        for overload in _overloads(text):
            entry = entries.setdefault(overload.name, Entry(overload.name, file, section, []))
            entry.overloads.append(overload)
    return list(entries.values())


def _overloads(text: str) -> Iterator[Overload]:
    for match in _DECLARATION.finditer(text):
        if not match["name"].startswith("sb_") or match["name"].startswith("sb_internal_"):
            continue
        lines = (line.strip() for line in (match["comment"] or "").splitlines())
        prose, *rest = _FIELD.split("\n".join(lines))
        fields = {k: " ".join(v.split()) for k, v in zip(rest[::2], rest[1::2], strict=True)}
        signature = re.sub(
            r"(?<=\() | (?=\))|(?<=array) ", "", " ".join(match["signature"].split())
        )
        yield Overload(match["name"], signature, match["comment"] and prose.strip(), fields)


def _escaped(text: str) -> str:
    """Keep Markdown from reading markup into a formula."""
    pieces = re.split(r"(`[^`]*`)", text)
    pieces[::2] = [re.sub(r"([*<\[$])", r"\\\1", piece) for piece in pieces[::2]]
    return "".join(pieces)


def _cell(text: str) -> str:
    return _escaped(text).replace("|", "\\|")


def _wrapped(signature: str) -> str:
    if len(signature) <= _WIDTH:
        return signature
    head, _, parameters = signature[:-1].partition("(")
    return f"{head}(\n  " + re.sub(r"(: \w+), ", r"\1,\n  ", parameters) + "\n)"


def _anchor(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def _entry_blocks(entry: Entry) -> Iterator[str]:
    first, *others = entry.overloads
    yield f"### {entry.name}"
    signatures = [_wrapped(overload.signature) for overload in entry.overloads]
    if len(signatures) > _MOST_SIGNATURES:
        shown = _MOST_SIGNATURES // 2
        signatures[shown:] = [f"% and {len(signatures) - shown} more, in {entry.file}"]
    yield "\n".join(["```text", *signatures, "```"])
    yield _escaped(first.prose or "")
    fields = {key: _escaped(first.fields[key]) for key in FIELDS if key in first.fields}
    if entry.example:
        fields["Example"] = "`{}` holds; `{}` does not.".format(*entry.example)
    yield "\n".join(f"- **{key}:** {text}" for key, text in fields.items())
    notes = (
        " ".join([*(other.prose or "").split(), *(f"{k}: {v}" for k, v in other.fields.items())])
        for other in others
    )
    # A few words, such as "On sets.", only repeat the signature.
    yield from dict.fromkeys(_escaped(note) for note in notes if len(note.split()) > 2)


def _sections(entries: list[Entry]) -> list[tuple[str, list[Entry]]]:
    return [(title, list(same)) for title, same in groupby(entries, lambda entry: entry.section)]


def reference_page(entries: list[Entry]) -> str:
    """Return docs/reference.md."""
    index = ["| Section | Names |", "| --- | --- |"]
    body = []
    for title, section in _sections(entries):
        names = ", ".join(f"[`{entry.name}`](#{entry.name})" for entry in section)
        index.append(f"| [{_cell(title)}](#{_anchor(title)}) | {names} |")
        files = dict.fromkeys(entry.file for entry in section)
        body += [f"## {title}", " ".join(f'`include "{file}";`' for file in files)]
        body += [block for entry in section for block in _entry_blocks(entry) if block]
    head = ["# Library reference", _NOTICE, _REFERENCE_INTRODUCTION, "\n".join(index)]
    return "\n\n".join(head + body) + "\n"


def strength_page(entries: list[Entry]) -> str:
    """Return docs/strength.md."""
    blocks = ["# Strength and size", _NOTICE, _STRENGTH_INTRODUCTION]
    for title, section in _sections([entry for entry in entries if entry.is_constraint]):
        rows = ["| Predicate | Strength | Size |", "| --- | --- | --- |"]
        for entry in section:
            for overload in entry.overloads:
                if overload.fields.keys() & {"Strength", "Size"}:
                    link = f"[`{entry.name}`](reference.md#{entry.name})"
                    if overload is not entry.overloads[0]:
                        label = re.split("[.,:]", " ".join((overload.prose or "").split()))[0]
                        link += f", {_cell(label[:1].lower() + label[1:])}"
                    cells = (_cell(overload.fields.get(key, "")) for key in ("Strength", "Size"))
                    rows.append(f"| {link} | {' | '.join(c.rstrip('.') for c in cells)} |")
        blocks += [f"## {title}", "\n".join(rows)]
    return "\n\n".join(blocks) + "\n"


def pages() -> dict[Path, str]:
    """Return the text that each generated page should have."""
    entries = read_library()
    return {
        ROOT / "docs" / "reference.md": reference_page(entries),
        ROOT / "docs" / "strength.md": strength_page(entries),
    }


if __name__ == "__main__":
    for path, page in pages().items():
        path.write_text(page, encoding="utf-8")
        print(f"Wrote {path.relative_to(ROOT)}")
