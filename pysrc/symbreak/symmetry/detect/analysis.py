"""From FlatZinc to findings."""

import gc
import math
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from symbreak.symmetry.breaking.emit import breaking_file, constraint_items
from symbreak.symmetry.breaking.expressions import shortened
from symbreak.symmetry.breaking.facts import Facts
from symbreak.symmetry.breaking.findings import Detection, Finding
from symbreak.symmetry.breaking.free import free_finding
from symbreak.symmetry.breaking.interchanges import interchanges
from symbreak.symmetry.breaking.options import Options
from symbreak.symmetry.breaking.remainder import Remainder
from symbreak.symmetry.detect.declared import declare, take_declarations
from symbreak.symmetry.formula.encoder import Encoder
from symbreak.symmetry.formula.flattening import Flattened, read_probes
from symbreak.symmetry.formula.flatzinc import Call, FlatModel, read_flatzinc
from symbreak.symmetry.groups.idle import set_aside_idle, unmentioned
from symbreak.symmetry.groups.order import arrange, reading_order
from symbreak.symmetry.groups.peeling import Group, KnownSymmetries, PeeledGraph
from symbreak.symmetry.groups.points import Permutation, Points, labels_of
from symbreak.symmetry.groups.structures import Structure, find_structures
from symbreak.symmetry.mapping import Symmetry

_QUICK_SECONDS = 0.5
"""The processor time spent on single swaps, for an answer before a long search."""
_UNFINISHED = "The search was not finished, so there may be more to find."


def analyse(
    flattened: Flattened, sources: Sequence[str], options: Options | None = None
) -> Detection:
    """Find, describe and break the symmetries of a flattened model."""
    *_, last = analyse_in_steps(flattened, sources, options or Options(), early=False)
    return last


def nothing_yet(sources: Sequence[str], options: Options) -> Detection:
    """Return the answer for a budget that ended before any symmetry was found."""
    note = "The budget ended before any symmetry was found."
    return replace(_nothing(sources, options, note), is_partial=True)


def _nothing(sources: Sequence[str], options: Options, note: str) -> Detection:
    text = breaking_file(sources, 1, (), (), [note], options)
    return Detection(1, (), (), text, (note,), {}, keeps_marked=options.keep_marked)


def analyse_in_steps(
    flattened: Flattened,
    sources: Sequence[str],
    options: Options,
    on_symmetry: Callable[[], None] | None = None,
    *,
    early: bool = True,
) -> Iterator[Detection]:
    """Yield ever fuller answers, each of which can be used alone; without `early`, only the last.

    `on_symmetry` is called once, as soon as there is known to be something to break.
    """
    steps = _steps(flattened, sources, options, on_symmetry or (lambda: None), early)
    while True:
        # Nearly all that is made here lives to the end, so looking for garbage only takes time.
        was_enabled = gc.isenabled()
        gc.disable()
        try:
            step = next(steps, None)
        finally:
            if was_enabled:
                gc.enable()
        if step is None:
            return
        yield step


def _steps(
    flattened: Flattened,
    sources: Sequence[str],
    options: Options,
    on_symmetry: Callable[[], None],
    early: bool,
) -> Iterator[Detection]:
    model = read_flatzinc(flattened.text)
    if Call("bool_eq", [0, 1]) in model.constraints:
        note = "MiniZinc found that the model has no solution, so there is nothing to permute."
        yield _nothing(sources, options, note)
        return
    analysis = _Analysis(model, flattened, sources, options)
    graph, known = analysis.graph, []
    if early and graph.needs_long_search:
        quick = graph.quick_generators(time.process_time() + _QUICK_SECONDS)
        known = [*graph.peeled.generators, *quick]
        if known:
            on_symmetry()
            least = graph.peeled.order << (len(known) - len(graph.peeled.generators))
            yield analysis.answer(analysis.study(KnownSymmetries(known), known, least), True)
    generators = graph.generators(np.zeros(len(analysis.points), dtype=np.intp))
    if generators and not known:
        on_symmetry()
    study = analysis.study(graph, generators)
    is_partial = False
    if options.dominance:
        from symbreak.symmetry.breaking.dominance import find_dominance

        if early and study.findings:
            yield analysis.answer(study, True)
        ordered = [block for block in analysis.blocks if block.first.kind != "float"]
        found = find_dominance(model, ordered, deadline=options.deadline)
        study.findings += found.findings
        study.notes += found.notes
        is_partial = found.is_partial
    yield analysis.answer(study, is_partial, is_last=True)


@dataclass
class _Study:
    """A group, named and broken. The variables that are merely free are not in it."""

    order: int
    generators: list[Symmetry]
    structures: list[Structure]
    findings: list[Finding]
    notes: list[str]


class _Analysis:
    def __init__(
        self, model: FlatModel, flattened: Flattened, sources: Sequence[str], options: Options
    ) -> None:
        self.flattened, self.sources, self.options = flattened, sources, options
        declarations = take_declarations(model)
        read_probes(model, flattened.decisions)
        idle = unmentioned(model)
        self.blocks = arrange(model, flattened.decisions, idle=idle, portable=options.portable)
        declare(self.blocks, declarations)
        self.idle, self.facts = set_aside_idle(idle, self.blocks), Facts(model)
        self.encoder = Encoder(model, labels_of(self.blocks))
        self.points = Points(self.blocks, self.encoder)
        self.graph = PeeledGraph(self.encoder.formula, self.points.nodes)

    def study(self, group: Group, generators: list[Permutation], least: int = 0) -> _Study:
        """Name and break a group. If it is only a part, `least` is a bound on its order."""
        structures = list(find_structures(group, self.points, self.blocks, generators))
        order = math.prod(structure.order or 1 for structure in structures)
        if least:
            order = max(order, least)
        elif not all(structure.order for structure in structures):
            order = self.graph.order()
        findings: list[Finding] = []
        omitted = 0
        for structure in structures:
            remainder = Remainder(structure, self.points, self.facts)
            findings += interchanges(structure, self.points, self.options, self.facts)
            findings += remainder.findings
            omitted += remainder.omitted
        notes = list(self._notes(omitted))
        return _Study(
            order, list(map(self.points.symmetry, generators)), structures, findings, notes
        )

    def answer(self, study: _Study, is_partial: bool, *, is_last: bool = False) -> Detection:
        """Return what the caller gets."""
        findings = [finding for finding in study.findings if finding.kind != "free"]
        is_useful = any(finding.kind != "dominance" for finding in findings)
        free = free_finding(self.idle, [x for x in study.findings if x.kind == "free"])
        findings += [free] if free else []
        notes = (*study.notes, *[_UNFINISHED] * (not is_last))
        order = study.order * self.idle.order
        names = {name for finding in findings if finding.constraints for name in finding.variables}
        read = [x for x in self.blocks if any(d.name in names for d in x.decisions)]
        decisions = self.flattened.decisions
        return Detection(
            order,
            tuple(findings),
            (*study.generators, *self.idle.generators()),
            breaking_file(self.sources, order, findings, read, notes, self.options, is_partial),
            notes,
            {d.name: tuple(x.strip("'") for x in d.names[0]) for d in decisions if 0 in d.names},
            constraint_items(findings),
            tuple(reading_order(self.blocks)),
            is_partial=is_partial,
            keeps_marked=self.options.keep_marked,
            useful_order=study.order if is_useful else 1,
            decisions=tuple(decisions),
        )

    def _notes(self, omitted: int) -> Iterator[str]:
        if self.options.flag_note:
            yield self.options.flag_note
        if self.flattened.held:
            names = shortened([f"`{name}`" for name in self.flattened.held])
            yield f"Variables of some types are not permuted; left in place: {names}."
        if self.flattened.is_decomposed:
            yield "The model compiles only with Gecode's library, which can hide symmetries."
        if self.encoder.operands.was_limited or self.graph.holds_free_literals:
            yield (
                "Some domains were too large to study value by value, so symmetries that change "
                "their values may have been missed."
            )
        if omitted:
            yield f"No constraint is written for {omitted} of the symmetries, to save room."
