"""The cactus plot and the growth plot: a curve for each variant."""

from collections.abc import Mapping, Sequence
from math import inf, nan
from statistics import median_high

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from symbreak.report.palette import Look
from symbreak.report.plots.canvas import Canvas, marker_style
from symbreak.report.plots.scale import AXIS_TITLES, LogScale, Reading, reading
from symbreak.report.plots.sheet import Sheet, omitted, spread
from symbreak.report.results import MEASURES, Comparison, Measure, grouped

_SIZE = (4.2, 3.6)
_MOST_POINTS = 200
_MOST_SIZES = 30

_Curve = Sequence[tuple[float, Reading]]


def draw_cactus(sheet: Sheet) -> Canvas:
    """How many instances each variant finishes within a given time for each."""
    caption = (
        "Each variant's finished instances, fastest first; time-outs and errors are not drawn. "
        "Lower and further right is better."
    )
    ran = {
        (setup, sum(variant in row for row in rows.values()))
        for setup, rows in sheet.panels.items()
        for variant in sheet.looks
    }
    if any(0 < count < len(sheet.panels[setup]) for setup, count in ran):
        caption += " Not every variant ran on every instance."
    title = f"Instances finished: {sheet.subject}"
    canvas = Canvas(
        title, caption + sheet.omissions, sheet.titles, columns=3, size=_SIZE, legend=sheet.looks
    )
    for axes, rows in zip(canvas.axes, sheet.panels.values(), strict=True):
        curves: dict[str, _Curve] = {}
        for variant in sheet.looks:
            times = (reading(row[variant], "time") for row in rows.values() if variant in row)
            finished = sorted(time for time in times if not isinstance(time, str))
            curves[variant] = spread(list(enumerate(finished, 1)), _MOST_POINTS)
        _draw_curves(axes, curves, sheet.looks, "time")
        axes.set_xlim(0.5, len(rows) + 0.5)
        axes.set_xlabel(f"instances finished, of {len(rows):,}")
    return canvas


def draw_growth(sheet: Sheet, comparisons: Sequence[Comparison]) -> Canvas:
    """Fails and time against instance size, for the comparisons of one problem."""
    sizes = {name: size for part in comparisons for name, size in part.sizes.items()}
    distinct = sorted(set(sizes.values()))
    chosen = set(spread(distinct, _MOST_SIZES))
    caption = "Lower is better. Time is flattening plus solving."
    if len(distinct) < len(sizes):
        caption += " Instances of one size are drawn as their median."
    caption += omitted(len(chosen), len(distinct), "sizes, evenly spaced") + sheet.omissions
    canvas = Canvas(
        f"Growth with instance size: {sheet.subject}",
        caption,
        [title for title in sheet.titles for _ in MEASURES],
        columns=len(MEASURES),
        size=_SIZE,
        legend=sheet.looks,
    )
    panels = ((rows, measure) for rows in sheet.panels.values() for measure in MEASURES)
    for axes, (rows, measure) in zip(canvas.axes, panels, strict=True):
        by_size = grouped((name for name in rows if sizes.get(name) in chosen), sizes.__getitem__)
        curves: dict[str, list[tuple[float, Reading]]] = {name: [] for name in sheet.looks}
        for size in sorted(by_size):
            for variant, curve in curves.items():
                results = [rows[name][variant] for name in by_size[size] if variant in rows[name]]
                if results:
                    curve.append((size, _middle([reading(result, measure) for result in results])))
        _draw_curves(axes, curves, sheet.looks, measure)
        axes.set_xlabel("instance size")
    return canvas


def _middle(readings: Sequence[Reading]) -> Reading:
    """The median, with every unfinished run ranked above every figure."""
    ranks = [inf if isinstance(value, str) else value for value in readings]
    return readings[ranks.index(median_high(ranks))]


def _draw_curves(
    axes: Axes, curves: Mapping[str, _Curve], looks: Mapping[str, Look], measure: Measure
) -> None:
    scale = LogScale((value for curve in curves.values() for _, value in curve), _SIZE[1])
    for index, (variant, curve) in enumerate(curves.items()):
        look = looks[variant]
        ys = [nan if isinstance(value, str) else scale.place(value) for _, value in curve]
        style = marker_style(look, size=4.5)
        style.update(linestyle="-", color=look.colour)
        stride = 1 if len(curve) <= _MOST_SIZES else len(curve) // 10
        axes.plot([x for x, _ in curve], ys, linewidth=1.1, markevery=stride, **style)
        # Each variant has its own lane in a band, or the last would hide the others.
        lane = scale.band * 0.88 * ((index + 0.5) / len(curves) - 0.5)
        if stopped := [(x, scale.place(y) + lane) for x, y in curve if isinstance(y, str)]:
            axes.plot(*zip(*stopped, strict=True), **marker_style(look, hollow=True, size=3.8))
    scale.apply(axes, "y", AXIS_TITLES[measure])
    whole = all(x % 1 == 0 for curve in curves.values() for x, _ in curve)
    axes.xaxis.set_major_locator(MaxNLocator(8, integer=whole, min_n_ticks=1, steps=[1, 2, 5, 10]))
