"""Which plots a report has. Each kind is one function that returns a `Canvas`."""

import re
from collections.abc import Iterator, Mapping, Sequence
from zlib import crc32

from symbreak.report.palette import FIXED_LOOKS, OTHER_LOOKS, Look
from symbreak.report.plots.by_variant import draw_by_variant
from symbreak.report.plots.canvas import Canvas, Plot, plot_style
from symbreak.report.plots.curves import draw_cactus, draw_growth
from symbreak.report.plots.scatter import draw_scatter
from symbreak.report.plots.sheet import MOST_INSTANCES, MOST_SETUPS, Sheet
from symbreak.report.plots.speedup import draw_speedup
from symbreak.report.ratios import Ratio, baseline_of, summarise
from symbreak.report.results import MEASURES, Comparison, grouped
from symbreak.report.wording import some

# Of (problem, setup) pairs with plots of their own: it bounds the time that a report takes.
_MOST_PANELS = 12


def draw_plots(
    comparisons: Sequence[Comparison],
    ratios: Sequence[Ratio],
    looks: Mapping[str, Look],
    scatter: tuple[str, str] | None,
    baseline: str,
) -> tuple[list[Plot], list[str]]:
    """The plots, and a note if some problems have none.

    Problems share their plots while those stay readable; otherwise each has its own.
    """
    by_problem = grouped(comparisons, lambda comparison: comparison.problem)
    whole = Sheet.of(comparisons, looks)
    pooled = len(by_problem) == 1 or _is_readable(whole, comparisons)
    wanting = [name for name, own in by_problem.items() if not pooled or _grows(own)]
    if scatter:
        wanting.sort(
            key=lambda name: not any({*scatter} <= {*c.variants} for c in by_problem[name])
        )

    plots, panels, skipped = [], 0, []
    with plot_style():
        if speedup := draw_speedup(ratios, summarise(ratios, comparisons), baseline):
            plots.append(speedup.finish("speedup", None))
        if pooled:
            for kind, canvas in _draw_sheet(whole, looks, scatter, baseline):
                plots.append(canvas.finish(kind, None))
        for problem in wanting:
            own = by_problem[problem]
            panels += min(len(own), MOST_SETUPS)
            if panels > _MOST_PANELS:
                skipped.append(problem)
                continue
            sheet = Sheet.of(own, looks)
            drawn = [] if pooled else list(_draw_sheet(sheet, looks, scatter, baseline))
            if _grows(own):
                drawn.append(("growth", draw_growth(sheet, own)))
            for kind, canvas in drawn:
                if len(by_problem) == 1:
                    plots.append(canvas.finish(kind, None))
                else:
                    plots.append(canvas.finish(f"{kind}-{_file_name(problem)}", problem))
    note = (
        f"There are too many problems to plot each: no {'growth plot' if pooled else 'plots'} for "
        f"{some(skipped)}. The tables have every run."
    )
    return plots, [note] if skipped else []


def _draw_sheet(
    sheet: Sheet, looks: Mapping[str, Look], scatter: tuple[str, str] | None, baseline: str
) -> Iterator[tuple[str, Canvas]]:
    for measure in MEASURES:
        yield measure, draw_by_variant(sheet, measure)
    if sheet.most_instances > 1:
        yield "cactus", draw_cactus(sheet)
    across = baseline_of(list(sheet.looks), baseline)
    rivals = [name for name in sheet.looks if name != across]
    pair = scatter or ((across, rivals[-1]) if rivals else None)
    if pair and (canvas := draw_scatter(sheet, pair, looks, fewest=1 if scatter else 2)):
        yield "scatter", canvas


def _is_readable(sheet: Sheet, comparisons: Sequence[Comparison]) -> bool:
    others = {name for part in comparisons for name in part.variants} - FIXED_LOOKS.keys()
    return sheet.most_instances <= MOST_INSTANCES and len(others) <= len(OTHER_LOOKS)


def _grows(comparisons: Sequence[Comparison]) -> bool:
    return any(len(set(comparison.sizes.values())) > 1 for comparison in comparisons)


def _file_name(problem: str) -> str:
    """Safe on every file system. A checksum keeps apart names that it had to change."""
    plain = re.sub(r"[^a-z0-9_]+", "-", problem.lower()).strip("-")[:40]
    return plain if plain == problem else f"{plain}-{crc32(ascii(problem).encode()):08x}"
