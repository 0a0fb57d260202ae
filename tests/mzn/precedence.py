"""Value precedence by its definitions, on plain values."""

from itertools import pairwise


def _holds(element, value):
    return value in element if isinstance(element, frozenset) else element == value


def _flat(array):
    return getattr(array, "flat", array)


def precedes(s, t, x):
    """The first element that tells s from t has s."""
    telling = [element for element in _flat(x) if _holds(element, s) != _holds(element, t)]
    return not telling or _holds(telling[0], s)


def chain(values, x):
    return all(precedes(s, t, x) for s, t in pairwise(values))


def partition(classes, x):
    return all(chain(sorted(values), x) for values in classes)


def _leaves(tree):
    return (
        [leaf for branch in tree for leaf in _leaves(branch)] if isinstance(tree, list) else [tree]
    )


def _branch_numbers(branches, x):
    number = {leaf: k for k, branch in enumerate(branches) for leaf in _leaves(branch)}
    return [number.get(value) for value in _flat(x)]


def wreath(groups, x):
    """At each level of the nested lists, the branches are first used in order."""
    if not isinstance(groups, list):
        return True
    in_order = chain(range(len(groups)), _branch_numbers(groups, x))
    return in_order and all(wreath(group, x) for group in groups)


def partial_wreath(group_classes, value_classes, groups, x):
    rows, columns = groups.indices
    used_rows = [None if k is None else rows[k] for k in _branch_numbers(groups, x)]
    return partition(group_classes, used_rows) and all(
        chain([row[columns.index(c)] for c in sorted(value_class)], x)
        for row in groups
        for value_class in value_classes
    )


def pair_wreath(outer_values, inner_values, outer, inner):
    return chain(outer_values, outer) and all(
        chain(inner_values, [b for a, b in zip(outer, inner, strict=True) if a == group])
        for group in outer_values
    )


def increasing_seq(values, x):
    counts = [x.count(value) for value in values]
    runs = [value for value, count in zip(values, counts, strict=True) for _ in range(count)]
    return list(x) == runs and counts == sorted(counts, reverse=True)


def signature_order(var_classes, value_classes, x):
    alone = [{i} for i in x.indices[0] if not any(i in members for members in var_classes)]
    parts = sorted(sorted(members) for members in [*var_classes, *alone] if members)
    runs = [[x.at(i) for i in part] for part in parts]
    return all(run == sorted(run) for run in runs) and all(
        [run.count(s) for run in runs] >= [run.count(t) for run in runs]
        for values in value_classes
        for s, t in pairwise(sorted(values))
    )


def set_less(a, b):
    return a != b and min(a ^ b) in a


def set_lesseq(a, b):
    return a == b or set_less(a, b)
