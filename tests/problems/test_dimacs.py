import gzip
import warnings
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symbreak.errors import InputError, InputWarning
from symbreak.problems.colouring import dimacs
from symbreak.problems.colouring.dimacs import read_dimacs
from symbreak.problems.colouring.graph import Graph, queen_graph

PUBLISHED = Path(__file__).parents[3] / "shared" / "dimacs"
PLAIN = "c café graph\np edge 4 3\ne 1 2\ne 2 3\ne 4 3\n"
PATH = Graph(4, ((1, 2), (2, 3), (3, 4)))
SEEDED = settings(derandomize=True, deadline=None, database=None, max_examples=150)

pytestmark = pytest.mark.filterwarnings("error::symbreak.errors.InputWarning")


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("graphs") / "my graph é.col"

    def save_and_read(content):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_dimacs(path)

    return save_and_read


SAVED = {
    "plain": PLAIN,
    "byte-order mark": PLAIN.encode("utf-8-sig"),
    "utf-16": PLAIN.encode("utf-16"),
    "utf-16 without a mark": PLAIN.encode("utf-16-be"),
    "code page": PLAIN.encode("cp1252"),
    "crlf": PLAIN.replace("\n", "\r\n"),
    "cr": PLAIN.replace("\n", "\r"),
    "tabs": PLAIN.replace(" ", "\t"),
    "blank lines and indents": "\n" + PLAIN.replace("\n", " \n\n  "),
    "no last newline": PLAIN.strip(),
    "upper case": PLAIN.upper(),
    "gzip": gzip.compress(PLAIN.encode("utf-16"), mtime=0),
    "p edges": PLAIN.replace("edge", "edges"),
    "p col": PLAIN.replace("edge", "col"),
    "extra fields": PLAIN.replace("\n", " 7 x\n"),
    "n lines": PLAIN + "n 1 5\nn 4 2\n",
    "comments anywhere": "c\ncFILE: x\n" + PLAIN + "% note\n# note\nc e 1 4\n",
    "a form feed in a comment": "c a\fe 1 4\n" + PLAIN,
    "twice, counted twice": PLAIN.replace("4 3\ne 1", "4 6\ne 1") + "e 2 1\ne 3 2\ne 3 4\n",
    "twice, counted once": PLAIN + "e 2 1\ne 3 2\ne 3 4\n",
}


@pytest.mark.parametrize("form", SAVED)
def test_reads_a_graph_however_it_was_saved(read, form):
    assert read(SAVED[form]) == PATH


def test_warns_of_a_wrong_edge_count(read):
    with pytest.warns(InputWarning, match=r"é\.col:2: 9 edges are declared, but 3 are listed"):
        assert read(PLAIN.replace("edge 4 3", "edge 4 9")) == PATH


def test_drops_self_loops_with_one_warning(read):
    with pytest.warns(
        InputWarning, match=":6: dropped the self-loop on vertex 2 and 1 more"
    ) as seen:
        assert read(PLAIN.replace("edge 4 3", "edge 4 5") + "e 2 2\ne 4 4\n") == PATH
    assert len(seen) == 1


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (PLAIN + "e 1 5\n", 6, "vertex 5 is out of range: the vertices are 1 to 4"),
        (PLAIN + "e 0 1\n", 6, "vertex 0 is out of range"),
        (PLAIN + "n 9 1\n", 6, "vertex 9 is out of range"),
        (PLAIN + "n\n", 6, "needs a vertex"),
        (PLAIN + "e 1\n", 6, "needs two vertices"),
        (PLAIN + "e 1 two\n", 6, "whole number .* not 'two'"),
        (PLAIN + "e 1 -2\n", 6, "whole number"),
        (PLAIN + "e 1 \u0662\n", 6, "whole number"),
        (PLAIN + "e 1 " + "9" * 5000, 6, "far too large"),
        (PLAIN + "edge 1 2\n", 6, "unknown key 'edge'"),
        (PLAIN + "p edge 4 3\n", 6, "second 'p' line; the first is line 2"),
        ("e 1 2\np edge 2 1\n", 1, "must come before"),
        ("p cnf 4 3\n", 1, "unknown format 'cnf'"),
        ("p edge 4\n", 1, "expected 'p edge VERTICES EDGES'"),
        ("p edge 0 0\n", 1, "1 to 100,000 vertices"),
        ("p edge 100001 0\n", 1, "1 to 100,000 vertices"),
        ("p edge 9 10000001\n", 1, "at most 10,000,000 edges"),
        ("c only a comment\n", None, "not a DIMACS graph"),
        ("", None, "not a DIMACS graph"),
    ],
    ids=lambda value: str(value)[-20:],
)
def test_names_the_file_line_and_cause(read, text, line, cause):
    with pytest.raises(InputError, match=cause) as raised:
        read(text)
    assert (raised.value.file.name, raised.value.line) == ("my graph é.col", line)
    assert len(raised.value.message) < 200


def test_refuses_more_edges_than_the_limit_whatever_the_header_says(read, monkeypatch):
    monkeypatch.setattr(dimacs, "MAX_EDGES", 3)
    with pytest.raises(InputError, match=":6: a graph has at most 3 edges"):
        read(PLAIN + "e 1 4\n")


@SEEDED
@given(
    edges=st.lists(st.tuples(st.integers(1, 9), st.integers(1, 9)).filter(lambda e: e[0] != e[1])),
    comment=st.text(st.characters(codec="cp1252", exclude_categories=["Cc"])),
    gap=st.sampled_from([" ", "\t", "  \t"]),
    newline=st.sampled_from(["\n", "\r\n", "\r", " \n\n"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"]),
    pack=st.sampled_from([bytes, gzip.compress]),
)
def test_any_graph_survives_saving(read, edges, comment, gap, newline, encoding, pack):
    lines = [("c", comment), ("p", "edge", 9, len(edges)), *(("e", *edge) for edge in edges)]
    text = newline.join(gap.join(map(str, line)) for line in lines)
    expected = sorted({tuple(sorted(edge)) for edge in edges})
    assert read(pack(text.encode(encoding))) == Graph(9, tuple(expected))


@SEEDED
@given(
    base=st.sampled_from([PLAIN.encode(), PLAIN.encode("utf-16"), SAVED["gzip"]]),
    edits=st.lists(
        st.tuples(
            st.integers(0, 90),
            st.integers(0, 4),
            st.binary(max_size=4) | st.sampled_from([b"\n", b" ", b"e ", b"p ", b"n ", b"0", b"9"]),
        ),
        max_size=4,
    ),
)
def test_a_damaged_file_gives_a_valid_graph_or_one_line_of_error(read, base, edits):
    content = bytearray(base)
    for start, length, replacement in edits:
        content[start : start + length] = replacement
    try:
        with warnings.catch_warnings(action="ignore", category=InputWarning):
            graph = read(bytes(content))
    except InputError as error:
        assert error.file is not None and "\n" not in str(error)
    else:
        assert all(1 <= u < v <= graph.vertices for u, v in graph.edges)
        assert len(set(graph.edges)) == len(graph.edges)


@pytest.mark.skipif(not PUBLISHED.is_dir(), reason="the published DIMACS graphs are absent")
def test_reads_the_published_graphs():
    assert read_dimacs(PUBLISHED / "queen7_7.col") == queen_graph(7)
    assert len(read_dimacs(PUBLISHED / "le450_5a.col").edges) == 5714
    assert len(read_dimacs(PUBLISHED / "huck.col").edges) == 301
    with pytest.warns(InputWarning, match="self-loop"):
        assert len(read_dimacs(PUBLISHED / "homer.col").edges) == 1628
