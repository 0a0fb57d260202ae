"""A log scale that also has a place for zero, and for runs without a figure."""

from collections.abc import Iterable
from math import ceil, floor, log10
from typing import Literal

from matplotlib.axes import Axes

from symbreak.report.ratios import LEAST_SECONDS
from symbreak.report.results import Measure, Result, Stop

# A figure, or the name of the band that stands for its absence.
Reading = float | str

AXIS_TITLES = {"fails": "fails", "time": "seconds"}
UNREPORTED = "no figure"
_BANDS = (*(stop.value for stop in Stop), UNREPORTED)


def reading(result: Result, measure: Measure) -> Reading:
    """What to plot for a result."""
    figure = result.figure(measure)
    if figure is None:
        return result.stop.value if result.stop else UNREPORTED
    return max(figure, LEAST_SECONDS) if measure == "time" else figure


def tick_label(exponent: int, multiple: int = 1) -> str:
    """A multiple of a power of ten in few characters: 0.01, 200, 10k, 1M."""
    if not -4 < exponent < 15:
        return f"{multiple}e{exponent}"
    thousands = max(exponent, 0) // 3
    return f"{multiple * 10.0 ** (exponent - 3 * thousands):g}{' kMGT'[thousands]}".strip()


class LogScale:
    """Maps readings to positions on a linear axis: powers of ten, with bands beyond both ends."""

    def __init__(self, readings: Iterable[Reading], inches: float, *, spare: float = 0) -> None:
        """`inches` is the axis's length, of which `spare` stays free after the greatest figure."""
        seen = set(readings)
        logs = [log10(value) for value in seen if not isinstance(value, str) and value > 0]
        self._low = floor(min(logs, default=0))
        self._high = max(ceil(max(logs, default=1)), self._low + 1)
        bands = [name for name in _BANDS if name in seen]
        count = len(bands) + (0 in seen)
        band_inches = min(0.55, inches / 2 / max(count, 1))
        left_over = inches - band_inches * count - spare - 0.3
        inch = (self._high - self._low) / left_over
        self._stride = ceil(0.42 * inch)
        self.band = band_inches * inch
        self._start = self._low - 0.1 * inch
        self._end = max(self._high, max(logs, default=0) + spare * inch) + 0.2 * inch
        self._places: dict[Reading, float] = {
            name: self._end + (index + 0.5) * self.band for index, name in enumerate(bands)
        }
        self.limits = (self._start - self.band * (0 in seen), self._end + len(bands) * self.band)
        if 0 in seen:
            self._places[0] = self._start - self.band / 2

    def place(self, value: Reading) -> float:
        """Where a reading goes."""
        return self._places[value] if isinstance(value, str) or value == 0 else log10(value)

    def apply(self, axes: Axes, side: Literal["x", "y"], title: str) -> None:
        """Give one side of a panel this scale's limits, ticks and bands."""
        ticks: dict[float, str] = {
            exponent: tick_label(exponent)
            for exponent in range(self._low, self._high + 1, self._stride)
        }
        if self._high - self._low == 1:
            ticks |= {self._low + log10(k): tick_label(self._low, k) for k in (2, 5)}
        shade = axes.axvspan if side == "x" else axes.axhspan
        for name, middle in self._places.items():
            label = str(name).replace("memory", "mem").replace("-", "-\n").replace(" ", "\n")
            ticks[middle] = label
            half = self.band * 0.46
            shade(middle - half, middle + half, color="#E8E8E8", linewidth=0, zorder=0.4)
        axis = axes.xaxis if side == "x" else axes.yaxis
        axis.set_ticks(list(ticks), list(ticks.values()))
        axis.set_label_text(f"{title} (log scale)")
        axis.grid(True)
        (axes.set_xlim if side == "x" else axes.set_ylim)(self.limits)
