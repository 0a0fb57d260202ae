"""The self-contained HTML page."""

from base64 import b64encode
from collections.abc import Mapping, Sequence
from importlib.resources import files
from typing import TYPE_CHECKING

from jinja2 import Environment, StrictUndefined

from symbreak.report.palette import Look
from symbreak.report.ratios import METHOD
from symbreak.report.results import grouped
from symbreak.report.tables import KEY, Table, describe_error
from symbreak.report.wording import counted, printable

if TYPE_CHECKING:
    from symbreak.report import Report
    from symbreak.report.plots.canvas import Plot


def render_page(
    report: "Report",
    title: str,
    ratio_tables: Sequence[Table],
    tables: Mapping[str, Sequence[Table]],
    plots: Sequence["Plot"],
    looks: Mapping[str, Look],
) -> str:
    """The page, with `tables` by problem. It holds no script and loads nothing."""
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["text"] = printable
    environment.filters["counted"] = counted
    environment.filters["base64"] = lambda content: b64encode(content).decode("ascii")
    template = files("symbreak.report").joinpath("report.html.j2").read_text(encoding="utf-8")
    versions = grouped(
        (run for run in report.records if run.minizinc_version or run.solver_version),
        lambda run: (
            f"{run.solver} {run.solver_version or '(version unknown)'} on the {run.engine} "
            f"MiniZinc {run.minizinc_version or '(version unknown)'}"
        ),
    )
    return environment.from_string(template).render(
        title=title,
        report=report,
        versions=sorted(versions),
        errors=[describe_error(run) for run in report.errors],
        ratio_tables=ratio_tables,
        tables=tables,
        plots=grouped(plots, lambda plot: plot.problem),
        looks=looks,
        method=METHOD,
        key=KEY,
    )
