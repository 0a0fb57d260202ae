% Value precedence: wreaths

include "sb_internal_arguments.mzn";
include "sb_internal_prerequisites.mzn";
include "sb_internal_shape.mzn";

/**
  Holds when the rows of `groups` are first used in order, and so are the values inside each row;
  other values are free. It keeps the least solution if each row and the first column increase.

  It is `sb_precede_wreath_automaton` up to the sizes given for `sb_precede_partition` (four groups
  of four values). Beyond that it takes one level at a time.

  Breaks: all permutations of the groups, and of the values within each group, completely.
  Strength: GAC on Gecode, within the size limits in the reference.
  Size: n tables, which share O(g p^(g + 1)) rows for g groups of p values.
  Source: Walsh, Symmetry Breaking using Value Precedence.
  Example: `sb_precede_wreath([| 1, 2 | 3, 4 |], [1, 3, 2])` holds;
  `sb_precede_wreath([| 1, 2 | 3, 4 |], [1, 4])` does not.
*/
predicate sb_precede_wreath(array[$$I, $$J] of $$V: groups, array[$X] of var $$E: x) =
  sb_internal_wreath(sb_internal_shape(groups), array1d(groups), sb_internal_ints(x));

/** Three levels, such as interchangeable weeks, days within a week, and rooms within a day. */
predicate sb_precede_wreath(array[$$I, $$J, $$K] of $$V: groups, array[$X] of var $$E: x) =
  sb_internal_wreath(sb_internal_shape(groups), array1d(groups), sb_internal_ints(x));

/** Four levels. */
predicate sb_precede_wreath(array[$$I, $$J, $$K, $$L] of $$V: groups, array[$X] of var $$E: x) =
  sb_internal_wreath(sb_internal_shape(groups), array1d(groups), sb_internal_ints(x));

/**
  `sb_precede_wreath` as one automaton, whose state says how far each group has come. It stops
  compilation past 60 values, or where states times values pass 50,000.

  Breaks: all permutations of the groups, and of the values within each group, completely.
  Strength: GAC on Gecode.
  Size: n tables, which share O(g p^(g + 1)) rows for g groups of p values.
  Source: Walsh, Symmetry Breaking using Value Precedence, with a count for each group.
  Example: `sb_precede_wreath_automaton([| 1, 2 | 3, 4 |], [1, 3, 2])` holds;
  `sb_precede_wreath_automaton([| 1, 2 | 3, 4 |], [1, 4])` does not.
*/
predicate sb_precede_wreath_automaton(array[$$I, $$J] of $$V: groups, array[$X] of var $$E: x) =
  let { string: caller = "sb_precede_wreath_automaton" } in
  sb_internal_prerequisite_automaton(
    caller, sb_internal_values(caller, groups), sb_internal_wreath_needs(sb_internal_shape(groups)),
    sb_internal_ints(x)
  );

/**
  `sb_precede_wreath` as one `sb_precede_chain` for each row of `groups`, and one for its first
  column.

  Breaks: all permutations of the groups, and of the values within each group, completely.
  Strength: weaker than GAC.
  Size: that of `sb_precede_chain`, for each group.
  Source: Walsh, Symmetry Breaking using Value Precedence, Theorem 3.
  Example: `sb_precede_wreath_by_level([| 1, 2 | 3, 4 |], [1, 3, 2])` holds;
  `sb_precede_wreath_by_level([| 1, 2 | 3, 4 |], [1, 4])` does not.
*/
predicate sb_precede_wreath_by_level(array[$$I, $$J] of $$V: groups, array[$X] of var $$E: x) =
  let {
    array[int] of int: values = sb_internal_values("sb_precede_wreath_by_level", groups);
    int: width = card(index_set_2of2(groups));
    array[int] of int: heads = [k | k in index_set(values) where (k - 1) mod width = 0];
  } in
  sb_internal_chain([values[k] | k in heads], sb_internal_ints(x)) /\
  forall(head in heads)(
    sb_internal_chain([values[k] | k in head..head + width - 1], sb_internal_ints(x))
  );

/**
  A wreath in which only some rows, and some columns, of `groups` are interchangeable. Holds when,
  in each set of `group_classes`, those rows are first used in order; and in each row, for each set
  of `value_classes`, the values in those columns are. It keeps the least solution if the rows and
  columns of `groups` increase.

  Breaks: all permutations of the groups of a class, and of the values of a class within each
  group, completely.
  Strength: GAC on Gecode, within the size limits in the reference.
  Size: as `sb_precede_wreath`.
  Source: Walsh, Symmetry Breaking using Value Precedence.
  Example: `sb_precede_wreath_partial([{1, 2}], [{1}], [| 1, 2 | 3, 4 |], [2, 4])` holds;
  `sb_precede_wreath_partial([{1, 2}], [{1}], [| 1, 2 | 3, 4 |], [4, 2])` does not.
*/
predicate sb_precede_wreath_partial(
  array[$$A] of set of $$R: group_classes, array[$$B] of set of $$C: value_classes,
  array[$$I, $$J] of $$V: groups, array[$X] of var $$E: x
) =
  let {
    string: caller = "sb_precede_wreath_partial";
    set of int: rows = index_set_1of2(groups);
    set of int: columns = index_set_2of2(groups);
  } in sb_internal_prerequisites(
    sb_internal_values(caller, groups),
    sb_internal_partial_wreath_needs(
      sb_internal_previous(
        sb_internal_index_classes(caller, "group_classes", group_classes, rows), rows
      ),
      sb_internal_previous(
        sb_internal_index_classes(caller, "value_classes", value_classes, columns), columns
      )
    ),
    sb_internal_ints(x)
  );

/**
  A wreath on pairs of variables, such as the day `outer[i]` and the room `inner[i]` of a talk.
  Holds when `outer_values` precede in `outer`, and `inner_values` precede among the positions that
  share one of `outer_values`. With increasing values it keeps the least solution in the order
  `outer[1], inner[1], outer[2], ...`, and equally in the order `outer ++ inner`.

  Breaks: all permutations of `outer_values`, and of `inner_values` under each, completely.
  Strength: GAC on Gecode, within the size limits in the reference.
  Size: as `sb_precede_wreath`, and a table for each pair.
  Source: Walsh, Symmetry Breaking using Value Precedence.
  Example: `sb_precede_wreath_pair([1, 2], [1, 2], [1, 2, 1], [1, 1, 2])` holds;
  `sb_precede_wreath_pair([1, 2], [1, 2], [1, 2], [1, 2])` does not.
*/
predicate sb_precede_wreath_pair(
  array[$$I] of $$U: outer_values, array[$$J] of $$V: inner_values,
  array[$X] of var $$E: outer, array[$Y] of var $$F: inner
) =
  let { string: caller = "sb_precede_wreath_pair" } in
  assert(
    length(outer) = length(inner),
    caller ++ ": outer and inner must have the same length, " ++
    "but have \(length(outer)) and \(length(inner))",
    sb_internal_wreath_pair(
      sb_internal_values(caller, outer_values), sb_internal_values(caller, inner_values),
      sb_internal_ints(outer), sb_internal_ints(inner)
    )
  );

predicate sb_internal_wreath(
  array[int] of set of int: shape, array[int] of int: values, array[int] of var int: x
) =
  sb_internal_prerequisites(
    sb_internal_values("sb_precede_wreath", values), sb_internal_wreath_needs(shape), x
  );

% A value needs the one a step back in the deepest dimension in which it is not the first.
function array[int] of set of int: sb_internal_wreath_needs(array[int] of set of int: shape) =
  let {
    array[int] of int: strides =
      [product([1] ++ [card(shape[e]) | e in d + 1..length(shape)]) | d in index_set(shape)];
  } in [
    if offset = 0 then {}
    else {offset + 1 - max(stride in strides where offset mod stride = 0)(stride)}
    endif
    | offset in 0..strides[1] * card(shape[1]) - 1
  ];

% For each of `indices`, the position from 1 of the one before it in its class, or 0.
function array[int] of int: sb_internal_previous(
  array[int] of set of int: classes, set of int: indices
) = [
  max([0] ++ [j - min(indices) + 1 | class in classes where i in class, j in class where j < i])
  | i in indices
];

% A value needs the one before it in its class. If there is none, it needs the group before to be
% in use, which starts with one of that group's values of the same kind.
function array[int] of set of int: sb_internal_partial_wreath_needs(
  array[int] of int: previous_row, array[int] of int: previous_column
) =
  let {
    int: width = length(previous_column);
    set of int: heads = {c | c in 1..width where previous_column[c] = 0};
  } in [
    if previous_column[c] > 0 then {(r - 1) * width + previous_column[c]}
    elseif previous_row[r] > 0 then {(previous_row[r] - 1) * width + head | head in heads}
    else {}
    endif
    | r in index_set(previous_row), c in 1..width
  ];

% Each pair becomes one value of a matrix with a row for each outer value. Where an inner variable
% can take a value that is not listed, the matrix gets a first column for all such values.
predicate sb_internal_wreath_pair(
  array[int] of int: outer_values, array[int] of int: inner_values,
  array[int] of var int: outer, array[int] of var int: inner
) =
  if length(outer) = 0 \/ length(outer_values) = 0 then true
  else
    let {
      int: rows = length(outer_values);
      int: spare = bool2int(not (dom_array(inner) subset {v | v in inner_values}));
      int: width = length(inner_values) + spare;
    } in sb_internal_prerequisites(
      [code | code in 1..rows * width],
      sb_internal_partial_wreath_needs(
        [r - 1 | r in 1..rows], [if c > spare + 1 then c - 1 else 0 endif | c in 1..width]
      ),
      sb_internal_pair_codes(
        rows, width, spare,
        sb_internal_ranks(outer_values, outer), sb_internal_ranks(inner_values, inner)
      )
    )
  endif;

function array[int] of var int: sb_internal_pair_codes(
  int: rows, int: width, int: spare, array[int] of var int: outer, array[int] of var int: inner
) :: promise_total =
  let {
    array[int, int] of int: triples = sb_internal_rows(3, [
      cell | r in 0..rows, c in 1..width,
      cell in [r, c - spare, if r = 0 then 0 else (r - 1) * width + c endif]
    ]);
    array[index_set(outer)] of var 0..rows * width: codes;
    constraint forall(i in index_set(outer))(table([outer[i], inner[i], codes[i]], triples));
  } in codes;
