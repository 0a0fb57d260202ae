"""What one set of plots shows: some problems, with a panel for each setup."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from symbreak.report.palette import Look
from symbreak.report.results import Comparison, Result, Setup, grouped, in_variant_order

MOST_INSTANCES = 24
MOST_SETUPS = 6

Rows = Mapping[str, Mapping[str, Result]]
_Item = TypeVar("_Item")


@dataclass(frozen=True)
class Sheet:
    """Results by setup, instance and variant, within what a plot can show readably."""

    subject: str
    panels: Mapping[Setup, Rows]
    looks: Mapping[str, Look]  # of the variants that are drawn, in order
    omissions: str  # sentences for the caption

    @classmethod
    def of(cls, comparisons: Sequence[Comparison], looks: Mapping[str, Look]) -> "Sheet":
        """Pool comparisons. With several problems, each instance is named with its problem."""
        problems = {comparison.problem for comparison in comparisons}
        by_setup = grouped(comparisons, lambda comparison: comparison.setup)
        panels = {
            setup: {
                f"{part.problem} {name}" if len(problems) > 1 else name: row
                for part in by_setup[setup]
                for name, row in part.rows.items()
            }
            for setup in sorted(by_setup)[:MOST_SETUPS]
        }
        variants = in_variant_order(name for part in comparisons for name in part.variants)
        # With more variants than looks, only the first of each look can be told apart.
        drawn = {names[0]: look for look, names in grouped(variants, looks.__getitem__).items()}
        omissions = omitted(len(drawn), len(variants), "variants")
        omissions += omitted(len(panels), len(by_setup), "solver setups")
        subject = comparisons[0].problem if len(problems) == 1 else f"{len(problems)} problems"
        return cls(subject, panels, drawn, omissions)

    @property
    def titles(self) -> list[str]:
        """Of the panels."""
        return [str(setup) for setup in self.panels]

    @property
    def most_instances(self) -> int:
        """In any one panel."""
        return max(map(len, self.panels.values()))


def omitted(shown: int, total: int, what: str) -> str:
    """A caption's sentence on what a plot leaves out, if anything."""
    return f" Shows {shown:,} of {total:,} {what}; the tables have all." if shown < total else ""


def spread(items: Sequence[_Item], most: int) -> Sequence[_Item]:
    """At most `most` items, evenly spaced, with the first and the last."""
    if len(items) <= most:
        return items
    return [items[round(index * (len(items) - 1) / (most - 1))] for index in range(most)]
