"""The headline plot: how many times as fast as the baseline `recommended` is."""

from collections.abc import Mapping, Sequence
from math import ceil, floor, log10
from statistics import fmean

from matplotlib.axes import Axes

from symbreak.report.palette import FIXED_LOOKS
from symbreak.report.plots.canvas import MUTED, NAME_LENGTH, SHADE, Canvas, text_width
from symbreak.report.plots.sheet import MOST_SETUPS, omitted, spread
from symbreak.report.ratios import ALL_PROBLEMS, MATRIX_OR_JOINT, Ratio
from symbreak.report.results import RECOMMENDED, grouped
from symbreak.report.wording import factor, shorten

_MOST_PROBLEMS = 40
_MOST_DOTS = 30
_MEANS = {ALL_PROBLEMS: "mean of all", MATRIX_OR_JOINT: "mean, matrix or joint"}


def draw_speedup(ratios: Sequence[Ratio], summary: Sequence[Ratio], baseline: str) -> Canvas | None:
    """A bar for each problem, a panel for each setup. `None` if the two variants never met."""
    ratios, summary = (
        [ratio for ratio in part if (ratio.variant, ratio.baseline) == (RECOMMENDED, baseline)]
        for part in (ratios, summary)
    )
    if not any(ratio.time for ratio in ratios):
        return None
    by_problem = grouped(ratios, lambda ratio: ratio.scope)
    ranked = sorted(by_problem, key=lambda name: -_mean_log(by_problem[name]))
    problems = spread(ranked, _MOST_PROBLEMS)
    means = [scope for scope in _MEANS if any(ratio.scope == scope for ratio in summary)]
    by_setup = grouped(ratios, lambda ratio: ratio.setup)
    setups = sorted(by_setup)[:MOST_SETUPS]
    rows: dict[str, float] = {name: index for index, name in enumerate(problems)}
    mean_rows = {scope: len(rows) + 0.4 + index for index, scope in enumerate(means)}
    labels = {y: shorten(name, NAME_LENGTH) for name, y in rows.items()}
    labels |= {y: _MEANS[scope] for scope, y in mean_rows.items()}
    bottom = max(labels) + 0.7

    caption = _caption(ratios, bool(means)) + omitted(len(rows), len(ranked), "problems")
    width = 5.0 if len(setups) == 1 else 3.1
    canvas = Canvas(
        f"Speed of {RECOMMENDED} over {baseline}",
        caption + omitted(len(setups), len(by_setup), "solver setups"),
        [str(setup) for setup in setups],
        columns=3,
        size=(width, (bottom + 0.7) * 0.25),
        left=max(map(text_width, labels.values())) + 0.3,
        gap=0.25,
    )
    logs = [log10(point.value) for ratio in ratios for point in ratio.times]
    low, high = min(*logs, -0.1), max(*logs, 0.4)
    inch = (high - low) / (width - 0.75)
    for index, (axes, setup) in enumerate(zip(canvas.axes, setups, strict=True)):
        axes.set(xlim=(low - 0.1 * inch, high + 0.65 * inch), ylim=(bottom, -0.7))
        _draw_bars(axes, rows, by_setup[setup], inch, bold=False)
        _draw_bars(axes, mean_rows, [r for r in summary if r.setup == setup], inch, bold=True)
        if means:
            axes.axhspan(len(rows) - 0.25, bottom, color=SHADE, linewidth=0, zorder=0)
        axes.axvline(0, color="black", linewidth=0.9)
        ticks = _ticks(*axes.get_xlim(), inch)
        axes.set_xticks([log10(tick) for tick in ticks], [f"{tick:,g}" for tick in ticks])
        axes.set_yticks(*((list(labels), list(labels.values())) if index % 3 == 0 else ([],)))
        axes.set_xlabel("times as fast (log scale)")
        axes.xaxis.grid(True)
        axes.spines["left"].set_visible(False)
    return canvas


def _mean_log(ratios: Sequence[Ratio]) -> float:
    return fmean([log10(ratio.time) for ratio in ratios if ratio.time] or [-1000])


def _caption(ratios: Sequence[Ratio], has_means: bool) -> str:
    sentences = ["Flattening plus solving time. A hatched bar, left of 1, is a loss."]
    if any(len(ratio.times) > 1 for ratio in ratios):
        sentences.append("Bars and figures are geometric means; dots are instances.")
    if has_means:
        sentences.append("In the geometric means at the foot, each problem counts equally.")
    if any(ratio.baseline_timeouts or ratio.variant_timeouts for ratio in ratios):
        sentences.append("A time-out counts as its limit: > and < mark bounds, and ~ both at once.")
    if any(ratio.left_out for ratio in ratios):
        sentences.append("* leaves out instances that could not be compared; see the tables.")
    return " ".join(sentences)


def _draw_bars(
    axes: Axes, rows: Mapping[str, float], ratios: Sequence[Ratio], inch: float, *, bold: bool
) -> None:
    colour, gap = FIXED_LOOKS[RECOMMENDED].colour, 0.06 * inch
    for ratio in ratios:
        if (y := rows.get(ratio.scope)) is None:
            continue
        if ratio.time is None:
            axes.text(gap, y, "no ratio*", va="center", size=8, color=MUTED)
            continue
        end = log10(ratio.time)
        fill = {"facecolor": colour} if end >= 0 else {"facecolor": "white", "hatch": "//////"}
        axes.barh(y, end, 0.66, edgecolor=colour, linewidth=0.8, **fill)  # type: ignore[arg-type]
        dots = sorted(log10(point.value) for point in ratio.times if not bold)
        if len(dots) > 1:
            shown = spread(dots, _MOST_DOTS)
            axes.plot(shown, [y] * len(shown), "o", color="#222222", markersize=2.2)
        label = f"{ratio.bound}{factor(ratio.time)}{'*' if ratio.left_out else ''}"
        # Beside the last dot, the mean would be read as that instance's figure.
        x, side = (axes.get_xlim()[1], "right") if len(dots) > 1 else (max(0, end) + gap, "left")
        axes.text(x, y, label, ha=side, va="center", size=8, weight="bold" if bold else "normal")


def _ticks(low: float, high: float, inch: float) -> list[float]:
    """Round ratios between two logarithms, as many as have room for their labels."""
    multiples = (1, 2, 5) if inch < 0.9 else (1, 3) if inch < 1.3 else (1,)
    stride = ceil(0.5 * inch)
    exponents = (power for power in range(floor(low), ceil(high) + 1) if power % stride == 0)
    ticks = (multiple * 10.0**power for power in exponents for multiple in multiples)
    return [tick for tick in ticks if low <= log10(tick) <= high]
