"""A figure of equal panels, laid out in inches, and its PNG and SVG.

matplotlib's own layout engines draw everything twice, which would double a report's time.
"""

import textwrap
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from io import BytesIO
from math import ceil
from typing import Any, cast
from unicodedata import east_asian_width

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.textpath import text_to_path
from PIL import Image

from symbreak.report.palette import Look
from symbreak.report.wording import printable, shorten

MUTED = "#555555"
SHADE = "#F1F1F1"
NAME_LENGTH = 36

_LINE = 0.19  # inches
_EDGE = 0.15
_STYLE: dict[str, Any] = {
    "font.size": 9,
    "text.parse_math": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": MUTED,
    "axes.axisbelow": True,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,
    "grid.color": "#DDDDDD",
    "grid.linewidth": 0.6,
    "xtick.major.size": 0,
    "ytick.major.size": 0,
    "svg.fonttype": "none",
    "svg.hashsalt": "symbreak",
}


@dataclass(frozen=True)
class Plot:
    """A finished plot. `problem` is `None` if it covers the whole folder."""

    name: str
    title: str
    problem: str | None
    png: bytes
    svg: bytes


@contextmanager
def plot_style() -> Iterator[None]:
    """Draw the same whatever the user's matplotlib settings, with no label read as TeX."""
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        # Only the PNG lacks such a glyph: the SVG keeps text as text.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        warnings.filterwarnings("ignore", "Matplotlib currently does not support")
        yield


def text_width(text: str, size: float = 9) -> float:
    """In inches, with room for wide characters that only the SVG's reader has a font for."""
    points, _, _ = text_to_path.get_text_width_height_descent(
        text, FontProperties(size=size), False
    )
    return (points + sum(east_asian_width(letter) == "W" for letter in text) * size / 2) / 72


def marker_style(look: Look, *, hollow: bool = False, size: float = 6) -> dict[str, Any]:
    """Arguments of `Axes.plot` for a variant's markers. Hollow ones are unfinished runs."""
    return {
        "linestyle": "none",
        "marker": look.marker,
        "markersize": size * (1.4 if look.marker == "*" else 1),
        "markerfacecolor": "white" if hollow else look.colour,
        "markeredgecolor": look.colour,
        "markeredgewidth": 1.1 if hollow else 0.4,
        "clip_on": False,
        "zorder": 3,
    }


class Canvas:
    """A title, a caption, a legend of variants and a grid of titled panels."""

    def __init__(
        self,
        title: str,
        caption: str,
        panels: Sequence[str],
        *,
        columns: int,
        size: tuple[float, float],
        left: float = 0.75,
        gap: float = 0.85,
        legend: Mapping[str, Look] | None = None,
    ) -> None:
        """`size` is one panel's, and `left` and `gap` are the room before and between panels."""
        columns = min(columns, len(panels))
        width, height = size
        self.title = shorten(title, 90)
        full_width = left + columns * (width + gap) - gap + 0.35
        full_width = max(full_width, 6.0, text_width(self.title, 13.8) + 2 * _EDGE)
        lines = textwrap.wrap(printable(caption), int((full_width - 2 * _EDGE) * 15))
        names = {name: shorten(name, NAME_LENGTH) for name in legend or {}}
        entry = max(map(text_width, names.values()), default=0) + 0.5
        legend_columns = max(1, int((full_width - 2 * _EDGE) / entry))
        legend_top = 0.45 + len(lines) * 0.16
        top = legend_top + ceil(len(names) / legend_columns) * _LINE + 0.1
        pitch = height + 0.9
        full_height = top + ceil(len(panels) / columns) * pitch
        full_width, full_height = (
            ceil(full_width * 8) / 8,
            ceil(full_height * 8) / 8,
        )  # whole pixels

        self.figure = Figure(figsize=(full_width, full_height), dpi=112)
        inches = self.figure.dpi_scale_trans

        def write(x: float, down: float, text: str, **style: Any) -> None:
            self.figure.text(x, full_height - down, text, transform=inches, **style)

        write(_EDGE, 0.3, self.title, size=12, weight="bold")
        for index, line in enumerate(lines):
            write(_EDGE, 0.5 + index * 0.16, line, size=8.5, color=MUTED)
        for index, (name, look) in enumerate((legend or {}).items()):
            row, column = divmod(index, legend_columns)
            x, down = _EDGE + column * entry + 0.06, legend_top + (row + 0.7) * _LINE
            key = Line2D([x], [full_height - down], transform=inches, **marker_style(look))
            self.figure.add_artist(key)
            write(x + 0.12, down, names[name], va="center")

        self.axes: list[Axes] = []
        for index, name in enumerate(panels):
            row, column = divmod(index, columns)
            x, y = left + column * (width + gap), full_height - top - (row + 1) * pitch + 0.6
            box = (x / full_width, y / full_height, width / full_width, height / full_height)
            self.axes.append(self.figure.add_axes(box))
            self.axes[-1].set_title(shorten(name, int(width * 13.5)))

    def finish(self, name: str, problem: str | None) -> Plot:
        """Render both formats. The same records give the same bytes."""
        pixels, svg = BytesIO(), BytesIO()
        self.figure.savefig(pixels, format="rgba")
        image = Image.frombytes("RGBA", self.figure.canvas.get_width_height(), pixels.getvalue())
        self.figure.savefig(svg, format="svg", metadata={"Date": None, "Creator": None})
        return Plot(name, self.title, problem, _small_png(image.convert("RGB")), svg.getvalue())


def _small_png(image: Image.Image) -> bytes:
    """A third of the size: the commonest colours stay, and the edges' blends take the nearest."""
    distinct: dict[bytes, bytes] = {}
    for _, colour in sorted(image.getcolors(image.width * image.height) or [], reverse=True):
        channels = bytes(cast("tuple[int, ...]", colour))
        distinct.setdefault(bytes((value + 6) // 12 for value in channels), channels)
    palette = Image.new("P", (1, 1))
    palette.putpalette(b"".join(list(distinct.values())[:256]))
    png = BytesIO()
    image.quantize(palette=palette, dither=Image.Dither.NONE).save(png, "png")
    return png.getvalue()
