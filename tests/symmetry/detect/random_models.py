"""Seeded random models over a matrix `m` and an array `y`, some with a planted symmetry."""

import itertools
import random

INT_FORMS = [
    "{a} != {b}",
    "{a} != {b}",
    "{a} <= {b}",
    "{a} = {v} -> {b} != {w}",
    "{a} = {b} \\/ {b} = {c}",
    "{a} = {v} \\/ {b} = {w} \\/ {c} != {v}",
    "({a} = {b}) xor ({c} = {v})",
    "{a} in {{{v}, {w}}} <-> {b} = {v}",
    "alldifferent([{a}, {b}, {c}]) \\/ {a} = {v}",
    "alldifferent([{a}, {b}, {v}])",
    "alldifferent([{a}, {b} + 1, {c}])",
    "count(e in [{a}, {b}, {c}])(e = {v}) <= 1",
    "nvalue([{a}, {b}, {c}]) >= 2",
    "table([{a}, {b}], [|{v}, {w}|{w}, {v}|{v}, {v}|])",
    "[{a}, {b}][{y} + 1] != {v}",
    "{y} = bool2int({a} = {v})",
    "{y} + ({a} = {b}) >= 1",
    "{a} != {v}",
    "{a} = {b}",
    "{a} + {b} != 2 * {c}",
    "{a} + 2 * {b} - {c} <= {k}",
    "{a} + {b} + {c} = {v} + {w} + {k} mod 2 \\/ {a} < {b}",
    "abs({a} - {b}) != 1",
    "{a} * {b} != {k}",
    "({a} - 2) div 2 != {b} mod 2",
    "3 div {a} != {b}",
    "max([{a}, {b}, {c}]) > min({a}, {b})",
    "disjunctive([{a}, {b}], [1, 1 + {y}])",
    "cumulative([{a}, {b}, {c}], [1, 2, 2], [1, 1, 1], 2)",
    "diffn([{a}, {b}], [{c}, {y}], [1, 1], [1, 2])",
    "regular([{y} + 1, ({a} = {v}) + 1], 2, 2, [|1, 2|2, 0|], 1, 1..2)",
    "lex_lesseq([{a}, {b}], [{c}, {a}])",
]
BOOL_FORMS = [
    "{a} \\/ {b}",
    "{a} = {v} \\/ {b} = {w} \\/ not {c}",
    "{a} xor {b}",
    "xorall([{a}, {b}, {c}])",
    "({a} /\\ {b}) -> {c}",
    "({a} <-> {b}) \\/ {c}",
    "{a} + 2 * {b} - {c} <= 1 + {y}",
    "{a} + {b} + {c} = 1 + {y}",
    "[{a}, {b}][{y} + 1] = {v}",
    "({a} < {b}) \\/ {y} = 1",
    "table([{a}, {b}], [|{v}, {w}|{w}, {v}|true, true|])",
]
SET_FORMS = [
    "card({a}) = 1",
    "card({a} intersect {b}) <= 1",
    "{a} subset {b}",
    "{a} != {b}",
    "{v} in {a} -> not ({w} in {b})",
    "{a} union {b} union {c} = Value",
    "card({a} diff {b}) = {y}",
    "{a} symdiff {b} != {{{v}}}",
    "disjoint({a}, {b})",
    "{v} in [{a}, {b}][{y} + 1]",
    "{y} + min(Value) in {a}",
    "{a} = {{{v}}} \\/ {a} superset {b}",
]
PLANTS = ["nothing", "rows", "columns", "values", "rows and values", "matrix", "turn", "joint"]


def _planted(plant, height, width, size):
    """The planted group, as (row map, column map, value map) triples."""
    rows, columns, values = (list(itertools.permutations(range(n))) for n in (height, width, size))
    if plant == "turn":
        return [(rows[0], columns[0], values[0]), (rows[-1], columns[-1], values[0])]
    if plant == "joint":
        return [(rows[0], columns[0], values[0]), (rows[0], columns[-1], values[-1])]
    return list(
        itertools.product(
            rows if "rows" in plant or plant == "matrix" else rows[:1],
            columns if plant in ("columns", "matrix") else columns[:1],
            values if "values" in plant else values[:1],
        )
    )


def random_model(seed):
    """Return a model's text, and the order of the group that was planted in it."""
    draw = random.Random(seed)
    kind = draw.choice(["int", "int", "int", "enum", "bool", "set"])
    plant = PLANTS[seed % len(PLANTS)]
    height, width = draw.choice([(2, 2), (1, 4), (2, 3), (3, 2)][: 2 if kind == "set" else 4])
    size = 2 if kind in ("bool", "set") else 3
    low, first_row = draw.choice([-1, 0, 1]), draw.choice([-2, 0, 1])
    values = {"enum": ["P", "Q", "R"], "bool": ["false", "true"]}.get(kind)
    values = values or [f"({low + i})" for i in range(size)]
    forms = {"bool": BOOL_FORMS, "set": SET_FORMS}.get(kind, INT_FORMS)
    if "values" in plant or plant == "joint":
        # Only these forms treat all values alike.
        forms = [f for f in forms if _names_values_only(f, kind)]
    group = _planted(plant, height, width, size)
    cells = list(itertools.product(range(height), range(width)))

    def cell(row, column):
        return f"m[{first_row + row},{'ABCD'[column]}]"

    constraints = []
    for form in draw.choices(forms, k=draw.randint(1, 4 if len(group) < 4 else 2)):
        chosen, pair, number = (
            draw.sample(cells, 3),
            draw.sample(range(size), 2),
            draw.randint(0, 4),
        )
        for rows, columns, image in group:
            a, b, c = (cell(rows[row], columns[column]) for row, column in chosen)
            v, w = (values[image[value]] for value in pair)
            y = f"y[{rows[chosen[0][0]]}]"
            constraints.append(form.format(a=a, b=b, c=c, v=v, w=w, y=y, k=number))

    declared = {"enum": "enum Value = {P, Q, R};", "bool": ""}
    element = {"bool": "bool", "set": "set of Value"}.get(kind, "Value")
    lines = [
        'include "globals.mzn";' if kind != "bool" else 'include "table.mzn";',
        declared.get(kind, f"set of int: Value = {low}..{low + size - 1};"),
        f"enum Column = {{{', '.join('ABCD'[:width])}}};",
        f"array[{first_row}..{first_row + height - 1}, Column] of var {element}: m;",
        f"array[0..{height - 1}] of var 0..1: y;",
        *(f"constraint {constraint};" for constraint in dict.fromkeys(constraints)),
        f"solve {_search(draw, kind, [cell(*place) for place in cells])}",
        draw.choice(["satisfy;", "satisfy;", "minimize sum(y);", "maximize sum(y);"]),
    ]
    if plant == "nothing" and kind in ("int", "bool") and draw.random() < 0.5:
        lines[-1] = f"minimize {cell(*cells[0])} - 2 * {cell(*cells[-1])};"
    return "\n".join(lines), len(group)


def _names_values_only(form, kind):
    if kind == "bool":
        return form in ("{a} xor {b}", "[{a}, {b}][{y} + 1] = {v}")
    if kind == "set":
        return "min(Value)" not in form
    return form in INT_FORMS[:19] and "<= {b}" not in form and "{b} + 1" not in form


def _search(draw, kind, cells):
    if draw.random() < 0.3:
        return ""
    if draw.random() < 0.5:
        cells = draw.sample(cells, len(cells))
    elif draw.random() < 0.5:
        cells = sorted(cells, key=lambda cell: cell[::-1])
    name = {"bool": "bool_search", "set": "set_search"}.get(kind, "int_search")
    choices = [draw.choice(["indomain_min", "indomain_max"]) for _ in range(2)]
    searches = [
        f"{name}([{', '.join(cells)}], input_order, {choices[0]})",
        f"int_search(y, input_order, {choices[1]})",
    ]
    return f":: seq_search([{', '.join(draw.sample(searches, 2))}])"
