"""Recognise interchangeable values, variables, rows and columns, one block at a time.

A block is studied under the symmetries that leave every earlier block alone. Whatever such a
symmetry does to later blocks, comparing this block with its image is the start of its lex leader
over the whole order, so constraints that are made from different blocks never disagree.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from symbreak.symmetry.detect import permutations
from symbreak.symmetry.detect.graph import Gadget, Graph
from symbreak.symmetry.detect.order import Block, Numbers
from symbreak.symmetry.detect.points import WHOLE, Permutation, Points
from symbreak.symmetry.flatzinc import FlatVariable

_SMALL_GROUP = 32
"""Every member of a group up to this order gets a lex leader, which breaks it completely."""
_LONGEST_RING = 128


@dataclass
class Structure:
    """What is interchangeable in one block. Slices are numbered along the axes of its grid."""

    block: Block
    values: list[list[int]] = field(default_factory=list)
    wreaths: list[list[list[int]]] = field(default_factory=list)
    """Lists of classes of `values` that can change places as wholes."""
    slices: dict[int, list[list[int]]] = field(default_factory=dict)
    local_values: list[tuple[list[int], list[int]]] = field(default_factory=list)
    """Values, and the slots in which alone they can be permuted."""
    slots: list[list[int]] = field(default_factory=list)
    companions: dict[int | None, list[Block]] = field(default_factory=dict)
    """The other blocks that change with the slices of an axis, or with the values (None)."""
    other_generators: list[Permutation] = field(default_factory=list)
    other_members: list[Permutation] = field(default_factory=list)
    """`other_generators`, with their products where the group is small."""


def find_structures(
    graph: Graph, points: Points, blocks: list[Block], generators: list[Permutation]
) -> Iterator[Structure]:
    """Yield the structure of each block that has one."""
    held = np.zeros(len(points), dtype=np.intp)
    is_stale = False
    for block in blocks:
        own = points.of(block)
        own = own[held[own] == 0]
        if is_stale and any(np.any(generator[own] != own) for generator in generators):
            generators, is_stale = graph.generators(held), False
        moving = [generator for generator in generators if np.any(generator[own] != own)]
        if moving:
            yield _Study(graph, points, block, held, generators).structure(moving)
            is_stale = True
        held[own] = own + 1


class _Study:
    def __init__(
        self,
        graph: Graph,
        points: Points,
        block: Block,
        held: Numbers,
        generators: list[Permutation],
    ) -> None:
        self.graph, self.points, self.block, self.held = graph, points, block, held
        self.own = points.of(block)
        self.grid = points.grid(block)
        self.orbit = permutations.orbits(len(points), generators)[self.own]
        self.found = Structure(block)
        self.values, self.value_number = np.unique(points.value[self.own], return_inverse=True)
        slots, firsts = np.unique(self.grid, return_index=True)
        self.place = np.full(len(points.slots), -1)
        """Where in the grid each slot is first read."""
        self.place[slots[slots >= 0]] = firsts[slots >= 0]

    def structure(self, generators: list[Permutation]) -> Structure:
        self._find_values()
        for axis in range(self.grid.ndim):
            self._find_slices(axis)
        if not all(map(self._is_explained, generators)):
            self._find_the_rest(generators)
        return self.found

    def _subgroup(self, marks: Numbers, gadget: Gadget | None = None) -> list[Permutation]:
        """Return generators of the symmetries that keep a mark on each of the block's points."""
        marks = np.unique(marks, return_inverse=True)[1]
        if len(np.unique(marks * len(self.points) + self.orbit)) == len(self.own):
            return []
        every = self.held.copy()
        every[self.own] = np.where(every[self.own], every[self.own], len(every) + 1 + marks)
        found = self.graph.generators(every, gadget)
        return [generator for generator in found if np.any(generator[self.own] != self.own)]

    def _find_values(self) -> None:
        # A constant, or a variable whose values are never renamed, ties the values it can show.
        wholes = self.points.slot[self.own[self.points.value[self.own] == WHOLE]]
        tied = {self.points.slots[slot].variable.domain for slot in wholes.tolist()}
        constants = {x for x in self.block.contents if not isinstance(x, FlatVariable)}
        tied |= {range(x, x + 1) if isinstance(x, int) else x for x in constants}
        colours = np.zeros(len(self.values), dtype=np.intp)
        for number, value in enumerate(self.values.tolist()):
            if any(not isinstance(x, range | frozenset) or value in x for x in tied):
                colours[number] = number + 1
        edges = np.column_stack([self.own, self.graph.size + self.value_number])
        generators = self._subgroup(self.points.slot[self.own], Gadget(colours, edges))
        firsts = self.own[np.unique(self.value_number, return_index=True)[1]]
        actions = [np.searchsorted(self.values, self.points.value[g[firsts]]) for g in generators]
        classes = permutations.interchangeable(len(self.values), actions)
        self.found.values = [self.values[members].tolist() for members in classes]
        self.found.companions[None] = self._companions(generators)
        if len(classes) > 1:
            labels = np.arange(len(self.values))
            for members in classes:
                labels[members] = members[0]
            leaders, labels = np.unique(labels, return_inverse=True)
            on_classes = [labels[action[leaders]] for action in actions]
            self.found.wreaths = [
                [self.values[labels == label].tolist() for label in members]
                for members in permutations.interchangeable(len(leaders), on_classes)
            ]

    def _find_slices(self, axis: int) -> None:
        length = self.grid.shape[axis]
        slots = np.moveaxis(self.grid, axis, 0).reshape(length, -1)
        with_variables = np.flatnonzero(slots.max(axis=1) >= 0).tolist()
        number = {slots[i].tobytes(): i for i in with_variables}
        if len(number) < max(2, len(with_variables)):
            return
        positions = np.moveaxis(self.block.grid, axis, 0).reshape(length, -1)
        contents = self.block.contents
        patterns: dict[tuple[object, ...], int] = {}
        slice_colours = [
            patterns.setdefault(
                tuple((i, contents[positions[row, i]]) for i in np.flatnonzero(slots[row] < 0)),
                len(patterns),
            )
            for row in range(length)
        ]
        # A vertex for each slice, and one for each cell that joins its slice to its points.
        rows, columns = np.nonzero(slots >= 0)
        cell_slots = slots[rows, columns]
        cells = self.graph.size + length + np.arange(len(rows))
        counts = np.diff(self.points.starts)[cell_slots]
        cell_points = np.arange(counts.sum()) + np.repeat(
            self.points.starts[cell_slots] - (np.cumsum(counts) - counts), counts
        )
        edges = [
            np.column_stack([self.graph.size + rows, cells]),
            np.column_stack([np.repeat(cells, counts), cell_points]),
        ]
        gadget = Gadget(np.concatenate([slice_colours, length + columns]), np.concatenate(edges))
        column = np.full(len(self.points.slots), slots.shape[1])
        np.minimum.at(column, cell_slots, columns)
        marks = column[self.points.slot[self.own]] * len(self.values) + self.value_number
        generators = self._subgroup(marks, gadget)
        actions = []
        for generator in generators:
            images = np.append(self.points.slot[generator[self.points.starts[:-1]]], -1)
            action = [number.get(row.tobytes(), i) for i, row in enumerate(images[slots])]
            actions.append(np.array(action))
        if classes := permutations.interchangeable(length, actions):
            self.found.slices[axis] = classes
            self.found.companions[axis] = self._companions(generators)

    def _companions(self, generators: list[Permutation]) -> list[Block]:
        moved = np.zeros(len(self.points), dtype=bool)
        for generator in generators:
            moved |= generator != np.arange(len(generator))
        moved[self.own] = False
        blocks = (self.points.slots[slot].block for slot in np.unique(self.points.slot[moved]))
        return list({id(block): block for block in blocks}.values())

    def _find_the_rest(self, generators: list[Permutation]) -> None:
        of_values = self._subgroup(self.points.slot[self.own])
        self._find_local_values(of_values)
        of_variables = self._subgroup(self.value_number)
        of_variables = [g for g in of_variables if self.points.slot_images(g, self.own) is not None]
        self._find_slots(of_variables)
        # A generator of which one half is explained has its other half among the pure ones.
        mixed = [g for g in generators if not any(self._explained_halves(g))]
        chosen = self._unexplained([*of_variables, *of_values, *mixed])
        spanning: list[Permutation] = []
        members: list[Permutation] | None = []
        for generator in chosen:
            if members is None or not any(np.array_equal(generator, x) for x in members):
                spanning.append(generator)
                if members is not None:
                    members = permutations.elements(spanning, _SMALL_GROUP)
        if members is None:
            is_ring = self.grid.ndim == 1 and self.grid.size <= _LONGEST_RING
            most = max(_SMALL_GROUP, 2 * self.grid.size * is_ring)
            members = permutations.elements(self._unexplained(of_variables), most) or []
        self.found.other_generators = spanning
        self.found.other_members = self._unexplained([*spanning, *members])

    def _unexplained(self, candidates: list[Permutation]) -> list[Permutation]:
        distinct: dict[bytes, Permutation] = {}
        for candidate in candidates:
            distinct.setdefault(candidate[self.own].tobytes(), candidate)
        return [candidate for candidate in distinct.values() if not self._is_explained(candidate)]

    def _find_local_values(self, generators: list[Permutation]) -> None:
        swaps: dict[tuple[int, ...], list[Numbers]] = {}
        for generator in generators:
            moved = self.own[generator[self.own] != self.own]
            pair = np.unique(self.points.value[moved])
            if len(pair) == 2 and not self._is_explained(generator):
                support = tuple(np.unique(self.points.slot[moved]).tolist())
                swaps.setdefault(support, []).append(np.searchsorted(self.values, pair))
        self.found.local_values = [
            (self.values[members].tolist(), list(support))
            for support, pairs in sorted(swaps.items())
            for members in permutations.classes_of(
                permutations.components(len(self.values), np.array(pairs))
            )
        ]

    def _find_slots(self, generators: list[Permutation]) -> None:
        actions = [self.points.slot_images(generator, self.own) for generator in generators]
        size = len(self.points.slots)
        classes = permutations.interchangeable(size, [x for x in actions if x is not None])
        named = [
            np.take(self.grid, members, axis).ravel().tolist()
            for axis, slices in self.found.slices.items()
            for members in slices
        ]
        self.found.slots = [members for members in classes if members not in named]

    def _is_explained(self, generator: Permutation) -> bool:
        """Whether the structure so far accounts for it. An error costs strength, never a class."""
        return all(self._explained_halves(generator))

    def _explained_halves(self, generator: Permutation) -> tuple[bool, bool]:
        images = self.points.slot_images(generator, self.own)
        if images is None or np.any(self.place[images[self.points.slot[self.own]]] < 0):
            return False, False
        return self._explains_slots(images), self._explains_values(generator)

    def _explains_slots(self, images: Numbers) -> bool:
        is_variable = self.grid >= 0
        targets = images[self.grid]
        expected = self.grid
        for axis, classes in self.found.slices.items():
            length = self.grid.shape[axis]
            indices = np.unravel_index(np.maximum(self.place[targets], 0), self.grid.shape)[axis]
            indices = np.moveaxis(np.where(is_variable, indices, -1), axis, 0).reshape(length, -1)
            action = indices.max(axis=1)
            if all(sorted(action[members].tolist()) == members for members in classes):
                order = np.arange(length)
                for members in classes:
                    order[members] = action[members]
                expected = np.take(expected, order, axis)
        labels = np.arange(len(images))
        for members in self.found.slots:
            labels[members] = members[0]
        return bool(np.all((labels[targets] == labels[expected])[is_variable]))

    def _explains_values(self, generator: Permutation) -> bool:
        classes = [*self.found.values]
        classes += [[v for group in wreath for v in group] for wreath in self.found.wreaths]
        if self.found.local_values:
            classes += [values for values, _ in self.found.local_values]
        elif self.points.value_images(generator, self.own) is None:
            return False
        links = [(members[0], member) for members in classes for member in members]
        numbers = np.searchsorted(self.values, np.array(links, dtype=np.intp))
        labels = permutations.components(len(self.values), numbers)
        new = self.points.value[generator[self.own]]
        return np.array_equal(labels[self.value_number], labels[np.searchsorted(self.values, new)])
