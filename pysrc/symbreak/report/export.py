"""Tables as Markdown and as LaTeX."""

import re
from collections.abc import Iterable, Sequence

from symbreak.report.tables import Cell, Table
from symbreak.report.wording import ABSENT, printable

# The last three choices stop a list, or a bare address from becoming a link.
_MARKDOWN_SPECIAL = re.compile(r"[\\`*_\[\]<>|&~$#!@]|^[-+=]|:(?=\S)|(?<=www)\.", re.IGNORECASE)
_LATEX_SPECIAL = re.compile(r"""[\\{}$&#%_^~<>|\[\]*"`\N{EN DASH}]|([-,'])(?=\1)""")
_LATEX_WORDS = {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
    ABSENT: "--",
    **{character: "\\" + character for character in "{}$&#%_"},
}
_LATEX_PREAMBLE = r"""\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage[a4paper,landscape,margin=10mm]{geometry}
\usepackage{longtable}
\pagestyle{empty}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\tabcolsep}{3pt}
\setlength{\LTcapwidth}{\textwidth}
\begin{document}
\footnotesize"""


def to_markdown(title: str, notes: Sequence[str], tables: Iterable[Table]) -> str:
    """A Markdown page of the tables, with the best cells in bold."""
    blocks = [f"# {_markdown(title)}", *map(_markdown, notes)]
    for table in tables:
        headings = [f"{column.group} {column.title}".strip() for column in table.columns]
        lines = [
            map(_markdown, headings),
            ("---:" if column.numeric else "---" for column in table.columns),
            *(map(_markdown_cell, row) for row in table.rows),
        ]
        body = "\n".join(f"| {' | '.join(line)} |" for line in lines)
        blocks += [f"## {_markdown(table.title)}", body, *map(_markdown, table.notes)]
    return "\n\n".join(blocks) + "\n"


def to_latex(title: str, notes: Sequence[str], tables: Iterable[Table]) -> str:
    """A LaTeX document of the tables, with the best cells in bold."""
    blocks = [_LATEX_PREAMBLE, rf"\section*{{{_latex(title)}}}", *map(_latex, notes)]
    for table in tables:
        blocks += [_latex_table(table), *map(_latex, table.notes)]
    return "\n\n".join([*blocks, r"\end{document}"]) + "\n"


def _markdown(text: str) -> str:
    return _MARKDOWN_SPECIAL.sub(r"\\\g<0>", printable(text).strip())


def _markdown_cell(cell: Cell) -> str:
    return f"**{_markdown(cell.text)}**" if cell.best else _markdown(cell.text)


def _latex(text: str) -> str:
    # Braces keep `[` and `*` from being read as options of `\\`, and `--` from being a ligature.
    return _LATEX_SPECIAL.sub(
        lambda found: _LATEX_WORDS.get(found[0], f"{{{found[0]}{{}}}}"), printable(text)
    )


def _latex_cell(cell: Cell) -> str:
    return rf"\textbf{{{_latex(cell.text)}}}" if cell.best else _latex(cell.text)


def _latex_table(table: Table) -> str:
    def line(cells: Iterable[str]) -> str:
        return " & ".join(cells) + r" \\"

    alignment = "".join("r" if column.numeric else "l" for column in table.columns)
    groups = [rf"\multicolumn{{{span}}}{{c}}{{{_latex(name)}}}" for name, span in table.groups]
    headings = [line(groups)] * bool(groups) + [line(_latex(c.title) for c in table.columns)]
    return "\n".join(
        [
            r"{\scriptsize" if len(table.columns) > 12 else "{",
            rf"\begin{{longtable}}{{{alignment}}}",
            rf"\caption{{{_latex(table.title)}}} \\",
            *(r"\hline", *headings, r"\hline", r"\endfirsthead"),
            *(r"\hline", *headings, r"\hline", r"\endhead"),
            *(line(map(_latex_cell, row)) for row in table.rows),
            r"\hline",
            r"\end{longtable}}",
        ]
    )
