"""Two variants against each other, a point for each instance."""

from collections.abc import Mapping

from symbreak.report.palette import Look
from symbreak.report.plots.canvas import MUTED, Canvas, marker_style
from symbreak.report.plots.scale import AXIS_TITLES, UNREPORTED, LogScale, Reading, reading
from symbreak.report.plots.sheet import Sheet, omitted, spread
from symbreak.report.results import MEASURES, grouped
from symbreak.report.wording import shorten

_SIDE = 3.6
_MOST_POINTS = 300


def draw_scatter(
    sheet: Sheet, pair: tuple[str, str], looks: Mapping[str, Look], fewest: int
) -> Canvas | None:
    """Each point has the look of the variant that wins it. `None` with under `fewest` points."""
    across, up = pair
    panels = {
        setup: both
        for setup, rows in sheet.panels.items()
        if (both := [(row[across], row[up]) for row in rows.values() if row.keys() >= {*pair}])
    }
    most = max(map(len, panels.values()), default=0)
    if most < fewest:
        return None
    names = [shorten(name, 24) for name in pair]
    caption = (
        f"A point for each instance, marked as the variant that wins it: {names[1]} below the "
        "diagonal. Grey dots are ties; hollow points have a run without a figure."
    )
    canvas = Canvas(
        f"{names[1]} against {names[0]}: {sheet.subject}",
        caption + omitted(min(most, _MOST_POINTS), most, "instances, evenly spaced"),
        [str(setup) for setup in panels for _ in MEASURES],
        columns=len(MEASURES),
        size=(_SIDE, _SIDE),
        legend={name: looks[name] for name in pair},
    )
    parts = ((both, measure) for both in panels.values() for measure in MEASURES)
    for axes, (both, measure) in zip(canvas.axes, parts, strict=True):
        points = [(reading(x, measure), reading(y, measure)) for x, y in spread(both, _MOST_POINTS)]
        scale = LogScale((value for point in points for value in point), _SIDE)
        axes.plot(scale.limits, scale.limits, color=MUTED, linewidth=0.8, linestyle="--")
        for (winner, hollow), own in grouped(points, _verdict).items():
            look = Look("#888888", ".") if winner is None else looks[pair[winner]]
            xs, ys = ([scale.place(point[side]) for point in own] for side in (0, 1))
            size = 9 if winner is None else 5.5
            axes.plot(xs, ys, alpha=0.85, **marker_style(look, hollow=hollow, size=size))
        scale.apply(axes, "x", f"{names[0]}: {AXIS_TITLES[measure]}")
        scale.apply(axes, "y", f"{names[1]}: {AXIS_TITLES[measure]}")
    return canvas


def _verdict(point: tuple[Reading, Reading]) -> tuple[int | None, bool]:
    """Which side wins, if either, and whether a figure is missing."""
    x, y = point
    if not isinstance(x, str) and not isinstance(y, str):
        return (None if x == y else int(y < x)), False
    if UNREPORTED in point or (isinstance(x, str) and isinstance(y, str)):
        return None, True
    return int(isinstance(x, str)), True
