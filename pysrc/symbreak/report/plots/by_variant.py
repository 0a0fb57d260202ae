"""Fails or time by variant: a band for each instance, and in it a line for each variant."""

from collections.abc import Iterable, Sequence
from typing import Literal

from matplotlib.axes import Axes

from symbreak.report import wording
from symbreak.report.plots.canvas import MUTED, NAME_LENGTH, SHADE, Canvas, marker_style, text_width
from symbreak.report.plots.scale import AXIS_TITLES, LogScale, Reading, reading
from symbreak.report.plots.sheet import MOST_INSTANCES, Rows, Sheet, omitted, spread
from symbreak.report.results import Measure, grouped

_MOST_NAMED_LINES = 40
_WIDTH = 4.2
_CAPTIONS = {
    "fails": "Further left is better. Fails compare within one solver only.",
    "time": "Flattening plus solving. Further left is better.",
}


def draw_by_variant(sheet: Sheet, measure: Measure) -> Canvas:
    """With few results each line has its name and figure; with many there is a legend."""
    everywhere = list(dict.fromkeys(name for rows in sheet.panels.values() for name in rows))
    # Panels stand side by side if one list of instances suits them all.
    shared = len(everywhere) <= max(MOST_INSTANCES, sheet.most_instances)
    lists = [everywhere if shared else list(rows) for rows in sheet.panels.values()]
    chosen = [spread(names, MOST_INSTANCES) for names in lists]
    count = max(map(len, chosen))
    named = count * (len(sheet.looks) + 1) <= _MOST_NAMED_LINES
    band = (len(sheet.looks) + 1.4) * 0.2 if named else max(0.26, (len(sheet.looks) + 1) * 0.062)
    labels = _short_names(sheet.looks if named else {name for names in chosen for name in names})
    caption = _CAPTIONS[measure] + omitted(count, max(map(len, lists)), "instances, evenly spaced")
    columns = (2 if len(chosen) == 4 else 3) if shared else 1
    width = _WIDTH if min(columns, len(chosen)) > 1 else _WIDTH * 1.4
    canvas = Canvas(
        f"{measure.title()} by variant: {sheet.subject}",
        caption + sheet.omissions,
        sheet.titles,
        columns=columns,
        size=(width, count * band),
        left=max(map(text_width, labels.values())) + 0.3,
        gap=0.3,
        legend=None if named else sheet.looks,
    )
    for index, rows in enumerate(sheet.panels.values()):
        axes, names = canvas.axes[index], chosen[index]
        ticks = _draw_panel(axes, sheet, rows, names, measure, width, named=named)
        axes.set_ylim(count, 0)
        axes.set_yticks([])
        if index % columns == 0:
            for y, label in ticks.items():
                beside = axes.get_yaxis_transform()
                axes.text(-0.015, y, labels[label], ha="right", va="center", transform=beside)
    return canvas


def _short_names(names: Iterable[str]) -> dict[str, str]:
    """A long name first loses the settings that like instances share, so that it stays distinct."""
    short = {}
    for alike in grouped(names, lambda name: name.partition("=")[0]).values():
        shared = set.intersection(*(set(name.split(",")) for name in alike))
        for name in alike:
            first, *settings = name.split(",")
            own = [setting for setting in settings if setting not in shared]
            is_cut = len(name) > NAME_LENGTH and len(alike) > 1 and own != settings
            text = ",".join([first, *own, "\N{HORIZONTAL ELLIPSIS}"]) if is_cut else name
            short[name] = wording.shorten(text, NAME_LENGTH)
    return short


def _draw_panel(
    axes: Axes,
    sheet: Sheet,
    rows: Rows,
    instances: Sequence[str],
    measure: Measure,
    width: float,
    *,
    named: bool,
) -> dict[float, str]:
    """Draw one setup, and return the labels of its y axis."""
    step = 1 / (len(sheet.looks) + (1.4 if named else 1))
    offsets = {name: (k + (1.7 if named else 1)) * step for k, name in enumerate(sheet.looks)}
    points: list[tuple[str, Reading, float]] = [
        (variant, reading(result, measure), index + offset)
        for index, instance in enumerate(instances)
        for variant, offset in offsets.items()
        if (result := rows.get(instance, {}).get(variant))
    ]
    scale = LogScale((value for _, value, _ in points), width, spare=0.75 if named else 0)
    for index in range(1, len(instances), 2):
        axes.axhspan(index, index + 1, color=SHADE, linewidth=0, zorder=0)
    series = grouped(points, lambda point: (point[0], isinstance(point[1], str)))
    for (variant, hollow), own in series.items():
        look = sheet.looks[variant]
        xs, ys = [scale.place(point[1]) for point in own], [point[2] for point in own]
        stem: Literal[":", "-"] = ":" if hollow else "-"
        axes.hlines(ys, scale.limits[0], xs, look.colour, stem, linewidth=1.4 if named else 0.7)
        axes.plot(xs, ys, **marker_style(look, hollow=hollow, size=7 if named else 4.8))
    scale.apply(axes, "x", AXIS_TITLES[measure])
    if not named:
        return {index + 0.5: instance for index, instance in enumerate(instances)}

    spell = wording.number if measure == "fails" else wording.seconds
    for _, value, y in points:
        if not isinstance(value, str) and value:
            place = (scale.place(value), y)
            axes.annotate(
                spell(value), place, (7, 0), textcoords="offset points", va="center", size=8
            )
    for index, instance in enumerate(instances):
        heading, inside = wording.shorten(instance, 52), axes.get_yaxis_transform()
        y = index + 0.7 * step
        axes.text(0.015, y, heading, va="center", style="italic", color=MUTED, transform=inside)
    return {k + y: variant for k in range(len(instances)) for variant, y in offsets.items()}
