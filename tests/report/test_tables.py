import html
import re
import shutil
import subprocess

import pytest
from markdown_it import MarkdownIt

from symbreak.report.results import compare
from symbreak.report.tables import comparison_tables
from tests.report.stores import AWKWARD_SHOWN, run, unfinished


def tables_of(*records):
    return [table for part in compare(records) for table in comparison_tables(part, ())]


def texts(table):
    return [["*" * cell.best + cell.text for cell in row] for row in table.rows]


def test_the_best_cells_are_marked_and_absent_figures_are_not_zero():
    figures, counts = tables_of(
        unfinished("no-break"),
        run("mine", 0.5, failures=None),
        run("std", 2, failures=0, solutions=1200),
        run("recommended", 0.5001, failures=1234),
        unfinished("mine", "error", instance="j"),
    )
    assert [name for name, _ in figures.groups] == ["", "no-break", "mine", "std", "recommended"]
    dash = "\N{EN DASH}"
    assert texts(figures) == [
        ["i", "satisfiable", "time-out", ">10", dash, "*0.500", "*0", "2.00", "1,234", "*0.500"],
        ["j", "unknown", "", "", "error", dash, "", "", "", ""],
    ]
    assert texts(counts) == [["i", "time-out", "1", "1,200", "1"]]


def test_the_answer_is_the_optimum_or_else_the_best_found():
    (table,) = tables_of(
        run(status="optimal", objective=7, solutions=None),
        unfinished(instance="j", best_objective=3, method="maximize"),
        unfinished("mine", instance="j", best_objective=5, method="maximize"),
    )
    assert [row[1].text for row in table.rows] == ["optimum 7", "best 5"]


def test_published_figures_stand_beside_ours_with_their_source():
    paper = {"source": "A paper, Table 1", "note": "On another machine."}
    *_, table = tables_of(
        run("a", failures=5008, published={"failures": 5015, "seconds": 2.35}, **paper),
        run("b", published={"timeout": True}, **paper),
        run("c"),
    )
    assert texts(table) == [
        ["i", "a", "5,008", "5,015", "1.00", "2.35"],
        ["i", "b", "100", "time-out", "1.00", "time-out"],
    ]
    assert table.notes == ["Source: A paper, Table 1.", "On another machine."]


def test_sparse_results_give_tables_of_linear_size():
    def cells(count):
        tables = tables_of(*(run(f"v{index}", instance=f"i{index}") for index in range(count)))
        return sum(len(row) for table in tables for row in table.rows)

    assert cells(900) == 10 * cells(90)


def test_markdown_renders_names_as_text_and_the_best_in_bold(awkward_report):
    source = (awkward_report.page.parent / "tables.md").read_text(encoding="utf-8")
    rendered = MarkdownIt("commonmark").enable(["table", "strikethrough"]).render(source)
    allowed = {"h1", "h2", "p", "table", "thead", "tbody", "tr", "th", "td", "strong"}
    assert set(re.findall(r"<(\w+)", rendered)) == allowed
    assert f"<td>{AWKWARD_SHOWN}</td>" in html.unescape(rendered)
    assert "<strong>100</strong>" in rendered


def test_latex_holds_no_command_of_the_users(awkward_report):
    source = (awkward_report.page.parent / "tables.tex").read_text(encoding="utf-8")
    assert r"\textbackslash{}input\{c\}\% \& \#\textasciitilde{}" in source
    assert not re.search(r"\\input|\\frac|(?<!\\)[%$#_^~]", source)
    assert r"\textbf{100}" in source


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize("name", ["full_report", "awkward_report"])
def test_latex_compiles(name, request, tmp_path):
    source = (request.getfixturevalue(name).page.parent / "tables.tex").read_text(encoding="utf-8")
    # Other scripts than Latin need LuaLaTeX or XeLaTeX, and a font.
    (tmp_path / "tables.tex").write_text(source.replace("漢", ""), encoding="utf-8")
    command = ["pdflatex", "-draftmode", "-halt-on-error", "-interaction=nonstopmode", "tables.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=120, check=False)
    assert done.returncode == 0, done.stdout.decode(errors="replace")[-2000:]
