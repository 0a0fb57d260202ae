"""Random FlatZinc, in forms that MiniZinc seldom writes, and its solutions by brute force.

Helpers here may be defined twice, in cycles or not at all, and their domains cut their definitions.
"""

import itertools
import math
import random

from symbreak.symmetry.formula.flattening import Decision, Flattened
from symbreak.symmetry.mapping import Cell


def dot(weights, values):
    return sum(weight * value for weight, value in zip(weights, values, strict=True))


def picks(index, array, result):
    return 1 <= index <= len(array) and array[index - 1] == result


def is_tour(successors, first):
    place, seen = first, set()
    while place not in seen and 0 <= place - first < len(successors):
        seen.add(place)
        place = successors[place - first]
    return place == first and len(seen) == len(successors)


def is_subtour(successors, first):
    moved = {place: to for place, to in enumerate(successors, first) if place != to}
    numbers = {place: number for number, place in enumerate(moved)}
    return not moved or is_tour([numbers.get(to, -1) for to in moved.values()], 0)


def are_inverse(f, f_first, g, g_first):
    return set(enumerate(f, f_first)) == {(to, place) for place, to in enumerate(g, g_first)}


def load(items, weights, value):
    return dot(weights, [item == value for item in items])


def accepts(word, symbols, moves, state, accepting):
    for letter in word:
        state = moves[(state - 1) * symbols + letter - 1] if state and 0 < letter <= symbols else 0
    return state in accepting


def are_apart(*arrays):
    axes = list(zip(arrays[: len(arrays) // 2], arrays[len(arrays) // 2 :], strict=True))
    return all(
        any(x[i] + n[i] <= x[j] or x[j] + n[j] <= x[i] for x, n in axes)
        for i, j in itertools.combinations(range(3), 2)
    )


def fit(starts, durations, needs, capacity):
    running = (
        [s <= t < s + d for s, d in zip(starts, durations, strict=True)] for t in range(-1, 6)
    )
    return all(dot(needs, tasks) <= capacity for tasks in running)


# A signature's letters: i, b, s for a variable or constant; capitals for three of them; and these.
CONSTANTS = {
    "k": lambda draw: draw.choice([-1, -1, 0, 1, 1, 2]),
    "K": lambda draw: draw.choices([-1, -1, 0, 1, 1, 2], k=3),
    "T": lambda draw: draw.choices([-1, -1, 0, 1, 1, 2], k=3 * draw.randint(2, 8)),
    "N": lambda draw: draw.choices([0, 1, 1, 1, 2], k=3),
    "H": lambda draw: draw.choices([1, 2, 2, 3], k=3),
    "M": lambda draw: draw.choices([0, 1, 1, 2, 2, 3], k=6),
    "f": lambda draw: frozenset(draw.sample([1, 2, 3], draw.randint(1, 3))),
    "1": lambda draw: 1,
    "2": lambda draw: 2,
    "o": lambda draw: draw.choice([-1, 0, 1]),
}
RELATIONS = {
    "int_eq": ("ii", lambda a, b: a == b),
    "int_ne": ("ii", lambda a, b: a != b),
    "int_le": ("ii", lambda a, b: a <= b),
    "int_lt": ("ii", lambda a, b: a < b),
    "int_lin_eq": ("KIk", lambda w, x, k: dot(w, x) == k),
    "int_lin_ne": ("KIk", lambda w, x, k: dot(w, x) != k),
    "int_lin_le": ("KIk", lambda w, x, k: dot(w, x) <= k),
    "bool_eq": ("bb", lambda a, b: a == b),
    "bool_le": ("bb", lambda a, b: a <= b),
    "bool_lt": ("bb", lambda a, b: a < b),
    "bool_clause": ("BB", lambda p, n: any(p) or not all(n)),
    "set_in": ("is", lambda a, s: a in s),
    "set_eq": ("ss", lambda s, t: s == t),
    "set_ne": ("ss", lambda s, t: s != t),
    "set_subset": ("ss", lambda s, t: s <= t),
    "set_superset": ("ss", lambda s, t: s >= t),
}
MEANINGS = {
    **RELATIONS,
    **{
        f"{name}_reif": (f"{signature}b", lambda *x, holds=holds: holds(*x[:-1]) == x[-1])
        for name, (signature, holds) in RELATIONS.items()
    },
    "bool_lin_eq": ("KBi", lambda w, x, k: dot(w, x) == k),
    "bool2int": ("bi", lambda b, i: b == i),
    "bool_not": ("bb", lambda a, b: a != b),
    "bool_xor": ("bbb", lambda a, b, c: (a != b) == c),
    "bool_and": ("bbb", lambda a, b, c: (a and b) == c),
    "array_bool_or": ("Bb", lambda x, b: any(x) == b),
    "array_bool_xor": ("B", lambda x: sum(x) % 2 == 1),
    "int_abs": ("ii", lambda a, b: abs(a) == b),
    "int_plus": ("iii", lambda a, b, c: a + b == c),
    "int_times": ("iii", lambda a, b, c: a * b == c),
    "int_div": ("iii", lambda a, b, c: b != 0 and math.trunc(a / b) == c),
    "int_mod": ("iii", lambda a, b, c: b != 0 and math.fmod(a, b) == c),
    "int_max": ("iii", lambda a, b, c: max(a, b) == c),
    "array_int_minimum": ("iI", lambda a, x: min(x) == a),
    "array_int_element": ("iKi", picks),
    "array_var_int_element": ("iIi", picks),
    "array_var_bool_element": ("iBb", picks),
    "array_var_set_element": ("iSs", picks),
    "set_card": ("si", lambda s, n: len(s) == n),
    "set_union": ("sss", lambda s, t, u: s | t == u),
    "set_intersect": ("sss", lambda s, t, u: s & t == u),
    "set_diff": ("sss", lambda s, t, u: s - t == u),
    "set_symdiff": ("sss", lambda s, t, u: s ^ t == u),
    "fzn_all_different_int": ("I", lambda x: len(set(x)) == 3),
    "sb_internal_whole_table_int": (
        "IT",
        lambda x, t: tuple(x) in zip(t[::3], t[1::3], t[2::3], strict=True),
    ),
    "sb_internal_whole_circuit": ("Io", is_tour),
    "sb_internal_whole_subcircuit": ("Io", is_subtour),
    "sb_internal_whole_inverse": ("IoIo", are_inverse),
    "sb_internal_whole_regular": ("I2M1f", accepts),
    "sb_internal_whole_loads": ("INKI", lambda x, w, c, n: [load(x, w, v) for v in c] == n),
    "sb_internal_whole_bounded_loads": (
        "INKKH",
        lambda x, w, *bins: all(a <= load(x, w, v) <= b for v, a, b in zip(*bins, strict=True)),
    ),
    "fzn_nvalue": ("iI", lambda n, x: len(set(x)) == n),
    "fzn_cumulative": ("INNi", fit),
    "fzn_disjunctive_strict": ("IN", are_apart),
    "fzn_diffn": ("IINN", are_apart),
    "int_min": ("iii", lambda a, b, c: min(a, b) == c),
    "array_int_maximum": ("iI", lambda a, x: max(x) == a),
    "unheard_of": ("iib", lambda a, b, c: (2 * a - b) % 3 != c),
}
REWRITTEN = {
    "sb_internal_distinct_rows": lambda x, width: (
        len(set(zip(*[iter(x)] * width, strict=True))) == len(x) // width
    ),
    "sb_internal_product": lambda x, result: math.prod(x) == result,
    "sb_internal_lookup": lambda x, w, offset, spans, *rest: (
        all(map(range.__contains__, spans, x)) and picks(dot(w, x) + offset, *rest)
    ),
}
SUBSETS = [frozenset(x) for x in ((), (1,), (2,), (1, 2))]
TYPES = {
    "i": [("-1..1", [-1, 0, 1]), ("0..2", [0, 1, 2]), ("1..3", [1, 2, 3]), ("{0,2}", [0, 2])],
    "b": [("bool", [0, 1])],
    "s": [("set of 1..2", SUBSETS)],
}


def written(argument):
    if isinstance(argument, list):
        return f"[{','.join(map(written, argument))}]"
    if isinstance(argument, frozenset):
        return "{" + ",".join(map(str, sorted(argument))) + "}"
    return str(argument)


def substituted(argument, values):
    if isinstance(argument, list):
        return [substituted(element, values) for element in argument]
    return values.get(argument, argument)


def random_flat_model(seed):
    """Return the types of the variables, and constraints. Names that start with h are helpers."""
    draw = random.Random(seed)
    names = draw.choices(list(MEANINGS), k=draw.randint(1, 3))
    kinds = sorted(set("".join(MEANINGS[name][0] for name in names).lower()) & set(TYPES))
    types = {}
    for kind in kinds:
        shared = draw.choice(TYPES[kind])
        types |= {
            f"{kind}{i}": shared for i in range(3 if len(kinds) == 1 or kinds[1:] == [kind] else 2)
        }
        types[f"h{kind}"] = draw.choice(TYPES[kind])
    if len(kinds) == 3:
        del types["s1"], types["b1"]

    def argument(letter):
        if letter in CONSTANTS:
            return CONSTANTS[letter](draw)
        if letter.isupper():
            return [argument(letter.lower()) for _ in range(3)]
        if draw.random() < 0.12:
            return draw.choice(draw.choice(TYPES[letter])[1])
        return draw.choice([name for name in types if letter in name[:2]])

    constraints = [(name, [argument(letter) for letter in MEANINGS[name][0]]) for name in names]
    if draw.random() < 0.5:
        swap = {f"{k}{i}": f"{k}{1 - i}" for k in kinds if f"{k}1" in types for i in (0, 1)}
        constraints += [(name, substituted(arguments, swap)) for name, arguments in constraints]
    return types, constraints


def random_arithmetic(seed):
    """Return a model with chains of definitions, and then the same with two variables exchanged.

    Half of the time the second copy is spoilt a little, so that it only looks like the first.
    """
    draw = random.Random(seed)
    types = dict.fromkeys(["i0", "i1", "i2"], draw.choice(TYPES["i"]))
    operation = draw.choice(["int_times", "int_max", "int_min", "sum", "sum", "element", "abs"])
    constraints = []

    def helper(*, cut=0.25):
        low, high = (draw.randint(-2, 1), draw.randint(1, 4)) if draw.random() < cut else (-9, 12)
        values = [x for x in range(low, high + 1) if x != 1 or low > -9 or draw.random() < 0.9]
        values = values if len(values) < 3 or draw.random() < 0.7 else values[:1] + values[2:]
        is_run = len(values) == high - low + 1
        types[f"h{len(types)}"] = (
            f"{low}..{high}" if is_run else written(frozenset(values)),
            values,
        )
        return list(types)[-1]

    def total(weights, terms, constant=0):
        result = helper()
        constraints.append(("int_lin_eq", [[*weights, -1], [*terms, result], -constant]))
        return result

    def expression(depth):
        if depth == 0:
            return draw.choice(list(types) if draw.random() < 0.2 else ["i0", "i1", "i2"])
        name = operation if draw.random() < 0.8 else draw.choice(["sum", "int_times", "abs"])
        inputs = [expression(depth - 1), expression(draw.randrange(depth))]
        if name == "sum":
            count = draw.choice([1, 2, 2])
            return total(
                draw.choices([1, 1, -1, 2], k=count), inputs[:count], draw.choice([0, 0, 1])
            )
        if name == "element":
            table = [draw.choice([0, 1, 1, 2, "i2"][: 4 + seed % 2]) for _ in range(9)]
            if draw.random() < 0.7:
                table = [table[min(i, i % 3 * 3 + i // 3)] for i in range(9)]
            name = "array_var_int_element" if "i2" in table else "array_int_element"
            inputs = [total([3, 1], inputs, draw.choice([1, 1, -3, 5])), table]
        elif name == "abs":
            name = draw.choice(["int_abs", "int_abs", "int_times"])
            inputs = [total([1, -1], inputs, draw.choice([0, 0, 1]))] * (1 + (name != "int_abs"))
        constraints.append((name, [*inputs, result := helper()]))
        return result

    result = expression(draw.choice([1, 2]))
    if draw.random() < 0.3:
        sides = [[result], *(draw.sample(list(types), 2) for _ in range(2)), [helper()]]
        for left, right in itertools.pairwise(sides):
            weights = [1] * len(left) + [-1] * len(right)
            constraints.append(("int_lin_eq", [weights, left + right, draw.choice([0, 0, 1])]))
    elif draw.random() < 0.8:
        other = draw.choice([0, 1, 2, "i2"])
        constraints.append((draw.choice(["int_le", "int_ne", "int_eq"]), [result, other]))
    if draw.random() < 0.6:
        swap = {"i0": "i1", "i1": "i0"} | {name: f"{name}x" for name in types if name[0] == "h"}
        types |= {swap[name]: own for name, own in types.items() if name[0] == "h"}
        constraints += [(name, substituted(arguments, swap)) for name, arguments in constraints]
        if draw.random() < 0.25:
            types[draw.choice([name for name in types if name[0] == "h"])] = draw.choice(TYPES["i"])
        elif draw.random() < 0.33:
            place = draw.randrange(len(constraints) // 2, len(constraints))
            name, arguments = constraints[place]
            constraints[place] = (name, substituted(arguments, draw.choice([{1: -1}, swap])))
    return types, constraints


def random_ring(seed):
    """Return a model whose helpers define each other in a ring, at times with one odd step."""
    draw = random.Random(seed)
    types = dict.fromkeys(["i0", "i1", "i2"], draw.choice(TYPES["i"]))
    for i in range(3):
        types |= {f"h{i}": ("-1..3", range(-1, 4)), f"hs{i}": ("-2..3", range(-2, 4))}
    steps = [(draw.choice(["int_max", "int_min", "int_times"]), draw.randint(-1, 1))] * 3
    if draw.random() < 0.25:
        steps[draw.randrange(3)] = ("int_max", 0)
    elif draw.random() < 0.33:
        types[f"h{draw.randrange(3)}"] = draw.choice(TYPES["i"])
    constraints = []
    for i, (name, shift) in enumerate(steps):
        constraints.append(("int_lin_eq", [[1, -1], [f"h{i}", f"hs{i}"], shift]))
        constraints.append((name, [f"hs{i}", f"i{i}", f"h{(i + 1) % 3}"]))
    return types, [*constraints, ("int_lin_le", [[1, 1, 1], ["h0", "h1", "h2"], 3])]


def on_constant_helpers(name, draw):
    """Return a model with this constraint, whose inputs are helpers defined as constants."""
    types = dict.fromkeys(["i0", "i1"], TYPES["i"][1])
    constraints = [("int_ne", ["i0", "i1"])]

    def argument(letter):
        if letter in CONSTANTS:
            return CONSTANTS[letter](draw)
        if letter.isupper():
            return [argument(letter.lower()) for _ in range(3)]
        text, values = draw.choice(TYPES[letter])
        helper, value = f"h{len(types)}", draw.choice(values)
        types[helper] = text, [value]
        lookup = {"i": "int", "b": "bool", "s": "var_set"}[letter]
        constraints.append((f"array_{lookup}_element", [1, [value], helper]))
        return helper

    *inputs, last = MEANINGS[name][0]
    arguments = [argument(letter) for letter in inputs]
    types["hr"] = TYPES.get(last, TYPES["b"])[0]
    arguments.append("hr" if last in TYPES else argument(last))
    return types, [*constraints, (name, arguments)]


def random_choice(seed):
    """Return a model with a weighted sum of bits, of which mostly one at most is set."""
    draw = random.Random(seed)
    bits = ["i0", "i1", "i2"]
    types = dict.fromkeys(bits, ("0..1", [0, 1])) | {"hn": draw.choice(TYPES["i"])}
    terms = draw.sample(bits, draw.choice([2, 3, 3]))
    weights, sign = draw.sample([-1, 1, 2, 3], len(terms)), draw.choice([1, -1])
    among, unit = draw.choice([bits, bits, bits, bits[:2]]), draw.choice([1, 1, 1, -1])
    bound = unit * draw.choice([1, 1, 1, 1, 2])
    return types, [
        (draw.choice(["int_lin_eq", "int_lin_le"]), [[unit] * len(among), among, bound]),
        ("int_lin_eq", [[*weights, sign], [*terms, "hn"], draw.choice([0, 0, 1, 2])]),
        ("int_lin_le", [[1, draw.choice([0, 0, 1])], ["hn", "i0"], draw.choice([2, 3])]),
    ]


def random_digits(seed):
    """Return a model with different numbers made of digits, which at times overlap."""
    draw = random.Random(seed)
    names = ["i0", "i1", "i2"]
    types = dict.fromkeys(names, draw.choice(TYPES["i"]))
    base, constant = draw.choice([2, 3, 3, 3, 4]), draw.choice([0, 1])
    constraints, members = [], []
    for i in range(3):
        weights, terms, shift = [base, 1], [names[i], names[(i + 1) % 3]], constant
        if draw.random() < 0.2:
            place = draw.randrange(2)
            shift += weights.pop(place) * draw.randint(0, 3)
            del terms[place]
        shift += draw.random() < 0.1
        types[f"h{i}"] = ("-6..20", range(-6, 21)) if draw.random() < 0.9 else TYPES["i"][2]
        constraints.append(("int_lin_eq", [[*weights, -1], [*terms, f"h{i}"], -shift]))
        members.append(draw.choice([f"h{i}"] * 8 + [names[i], draw.randint(0, 8)]))
    return types, [*constraints, ("fzn_all_different_int", [members])]


def as_flattened(types, constraints):
    """As MiniZinc does, leave one definition of a ring unmarked."""
    lines = [f"var {text}: {name};" for name, (text, _) in types.items()]
    for name, arguments in constraints:
        result = arguments[0 if name.endswith("imum") else -1]
        if name == "int_lin_eq":
            result = (
                "hi" if "hi" in arguments[1] else arguments[0][-2:] != [-1, -1] and arguments[1][-1]
            )
        is_defined = str(result).startswith("h") and name not in ("int_le", "int_ne")
        is_defined = is_defined and result != "hs0"
        defines = f":: defines_var({result})" if is_defined else ""
        lines.append(f"constraint {name}({written(arguments)[1:-1]}){defines};")
    kinds = {"i": "int", "b": "bool", "s": "set"}
    decisions = [Decision(name, kinds[name[0]], 0) for name in types if name[0] != "h"]
    lines += [f"constraint sb_internal_probe_int({i},[{x.name}]);" for i, x in enumerate(decisions)]
    return Flattened("\n".join([*lines, "solve satisfy;"]), decisions, [])


def leaves(argument):
    return (
        [x for part in argument for x in leaves(part)] if isinstance(argument, list) else [argument]
    )


def solutions_of(domains, constraints, shown):
    """Try the variables' values in order, and each constraint once its variables have theirs."""
    names, due = list(domains), {}
    for name, arguments in constraints:
        last = max((names.index(x) for x in leaves(arguments) if x in domains), default=0)
        due.setdefault(last, []).append((REWRITTEN.get(name) or MEANINGS[name][1], arguments))

    def solutions(named):
        if len(named) == len(names):
            yield named
            return
        for value in domains[names[len(named)]]:
            more = named | {names[len(named)]: value}
            if all(holds(*substituted(x, more)) for holds, x in due.get(len(named), ())):
                yield from solutions(more)

    return {frozenset((Cell(cell), x[name]) for name, cell in shown.items()) for x in solutions({})}


def solutions_as_written(types, constraints):
    domains = {name: values for name, (_, values) in types.items()}
    return solutions_of(domains, constraints, {name: name for name in types if name[0] != "h"})
