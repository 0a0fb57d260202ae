"""Rewrite FlatZinc so that Gecode counts the solutions by optimising, and prints only the last.

A new variable is assigned its greatest value once all decision variables are fixed, and is
minimised. Each solution therefore lowers it by one, and it prunes nothing. The search tree is the
one that enumeration explores, and Gecode reports its totals even on the embedded engine.
"""

import re

COUNTER = "sb_count_left"
CAPACITY = 2_000_000_000  # Gecode's integers end just above this.
# What MiniZinc needs in order to read the result again, for a Gecode that is built into it.
DECLARATIONS = "annotation afc_size_max; annotation int_assign(array[int] of var int: x, ann: a);\n"

_DEFAULT_ORDER = {"int": "dom_w_deg", "bool": "dom_w_deg", "set": "afc_size_max"}
_VARIABLE = re.compile(r"^var ([^:]*): *(\w+)(.*)$", re.MULTILINE)
_OUTPUT_ARRAY = re.compile(r"^array .* of var .*output_array.*= *\[(.*)\] *;$", re.MULTILINE)
_SOLVE = re.compile(r"^solve\b(.*)\bsatisfy *;\s*\Z", re.MULTILINE | re.DOTALL)
_CONSTRAINT = re.compile(r"^constraint ", re.MULTILINE)
_BRANCHING = re.compile(r"(seq|int|bool|set)_search\b|int_assign\b")
# A restart would count a solution twice.
_REVISITS = re.compile(r"restart_|relax_and_reconstruct\b")


def counting_flatzinc(flatzinc: str) -> str | None:
    """The counting form of a satisfaction problem, or `None` if it has none."""
    solve = _SOLVE.search(flatzinc)
    if solve is None:
        return None
    constraints = _CONSTRAINT.search(flatzinc)
    split = constraints.start() if constraints else solve.start()
    declarations = flatzinc[:split]
    remaining = _default_search(declarations)
    if remaining is None:
        return None
    annotations = [a for a in _annotations(solve[1]) if not _REVISITS.match(a)]
    steps = [a for a in annotations if _BRANCHING.match(a)]
    steps += [*remaining, f"int_assign([{COUNTER}],indomain_max)"]
    others = [a for a in annotations if not _BRANCHING.match(a)]
    search = " :: ".join([f"seq_search([{','.join(steps)}])", *others])
    return (
        f"{declarations}var 0..{CAPACITY}: {COUNTER} :: output_var;\n"
        f"{flatzinc[split : solve.start()]}solve :: {search} minimize {COUNTER};\n"
    )


def count_from(last_solution: bytes) -> int | None:
    """The number of solutions, given the last one. `None` if the counter ran out."""
    match = re.search(COUNTER.encode() + rb"\W+(\d+)", last_solution)
    return CAPACITY + 1 - int(match[1]) if match and int(match[1]) > 0 else None


def _default_search(declarations: str) -> list[str] | None:
    """Spell out what Gecode does with the output variables that no annotation has fixed."""
    in_arrays = {name for row in _OUTPUT_ARRAY.findall(declarations) for name in _names(row)}
    groups: dict[str, list[str]] = {"int": [], "bool": [], "set": []}
    for domain, name, annotations in _VARIABLE.findall(declarations):
        if name not in in_arrays and "output_var" not in annotations:
            continue
        if domain == "float" or re.search(r"\d\.\d", domain):
            return None
        kind = "bool" if domain == "bool" else "set" if domain.startswith("set ") else "int"
        groups[kind].append(name)
    return [
        f"{kind}_search([{','.join(reversed(names))}],{_DEFAULT_ORDER[kind]},indomain_min,complete)"
        for kind, names in groups.items()
        if names
    ]


def _names(row: str) -> list[str]:
    return re.findall(r"[A-Za-z_]\w*", row)


def _annotations(text: str) -> list[str]:
    """Split `:: a :: b(...)` at the marks outside brackets and strings."""
    starts, depth = [], 0
    for token in re.finditer(r'"(?:[^"\\]|\\.)*"|::|[()]', text):
        depth += (token[0] == "(") - (token[0] == ")")
        if token[0] == "::" and depth == 0:
            starts.append(token.start())
    return [text[a + 2 : b].strip() for a, b in zip(starts, [*starts[1:], len(text)], strict=False)]
