% Interchangeable variables and values together

include "sb_internal_arguments.mzn";
include "sb_internal_automaton.mzn";
include "sb_internal_lex.mzn";

/**
  Holds when `x` steps through `values` from the first, in runs that never get longer. `x` takes no
  other value: where it may, use `sb_signature_order`. With increasing `values` it keeps the least
  solution.

  Breaks: all permutations of the variables and of `values`, together, completely.
  Strength: weaker than GAC.
  Size: O(n m).
  Source: Walsh, Symmetry Breaking using Value Precedence, with the order of the runs reversed.
  Example: `sb_increasing_seq([1, 2, 3], [1, 1, 2])` holds;
  `sb_increasing_seq([1, 2, 3], [1, 2, 2])` does not.
*/
predicate sb_increasing_seq(array[$$I] of $$V: values, array[$X] of var $$E: x) =
  sb_internal_increasing_seq(sb_internal_values("sb_increasing_seq", values), sb_internal_ints(x));

/**
  Holds when `x` is sorted within each set of indices in `var_classes`, and in each set of
  `value_classes` a smaller value has a lexicographically greater or equal signature. A value's
  signature counts its uses in each class of variables, taken by least index; an index that is in no
  class forms one of its own. It keeps the least solution if each class of variables is a range.
  Otherwise it keeps the least with `x` read class by class.

  Breaks: all permutations within the classes of variables and of values, together, completely.
  Strength: weaker than GAC.
  Size: O(n m).
  Source: Flener et al.'s signatures, as cited in Walsh, Symmetry in Constraint Optimization.
  Example: `sb_signature_order([1..2, 3..4], [1..2], [1, 2, 1, 1])` holds;
  `sb_signature_order([1..2, 3..4], [1..2], [1, 2, 2, 2])` does not.
*/
predicate sb_signature_order(
  array[$$A] of set of $$P: var_classes, array[$$B] of set of $$V: value_classes,
  array[$$I] of var $$E: x
) =
  let { string: caller = "sb_signature_order" } in
  sb_internal_signature_order(
    sb_internal_whole_partition(
      sb_internal_index_classes(caller, "var_classes", var_classes, index_set(x)), index_set(x)
    ),
    sb_internal_classes(caller, "value_classes", value_classes),
    x
  );

predicate sb_internal_increasing_seq(array[int] of int: values, array[int] of var int: x) =
  if length(x) = 0 then true
  elseif length(values) = 0 then false
  else
    let {
      int: n = length(x);
      int: m = min(n, length(values));
      array[int] of var int: ranks = sb_internal_ranks(values, x);
      array[0..m] of var int: run_end =
        array1d(0..m, [0] ++ [sum(rank in ranks)(rank <= k) | k in 1..m]);
    } in
    ranks[1] = 1 /\
    forall(i in 2..n)(ranks[i - 1] <= ranks[i] /\ ranks[i] <= ranks[i - 1] + 1) /\
    forall(k in 1..m - 1)(run_end[k] - run_end[k - 1] >= run_end[k + 1] - run_end[k]) /\
    % Implied. The sum alone does not know that the small ranks come first.
    forall(k in 1..m - 1, i in 1..n)(ranks[i] <= k <-> run_end[k] >= i)
  endif;

predicate sb_internal_signature_order(
  array[int] of set of int: var_classes, array[int] of set of int: value_classes,
  array[int] of var int: x
) =
  forall(class in var_classes)(
    let { array[int] of var int: members = [x[i] | i in class] } in
    forall(k in 2..length(members))(members[k - 1] <= members[k])
  ) /\
  forall(class in value_classes)(
    let { array[int] of int: values = [v | v in class] } in
    forall(k in 2..length(values))(
      sb_internal_lex(
        sb_internal_signature(var_classes, values[k], x),
        sb_internal_signature(var_classes, values[k - 1], x)
      )
    ) /\
    % Implied where each class is a range, and it prunes before the counts are known.
    if forall(part in var_classes)(card(part) = max(part) - min(part) + 1)
    then sb_internal_precede_adjacent(values, array1d(x))
    else true
    endif
  );

function array[int] of var int: sb_internal_signature(
  array[int] of set of int: var_classes, int: v, array[int] of var int: x
) = [sum(i in class)(x[i] = v) | class in var_classes];
