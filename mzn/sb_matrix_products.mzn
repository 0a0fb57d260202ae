% Matrices: more symmetry than lex2 and allperm break

include "sb_internal_reduced_sets.mzn";
include "sb_matrix.mzn";

/** `sb_rows_columns(m)`, and `m` is at most its image under each exchange of two rows combined with
  each exchange of two columns.
  Breaks: interchangeable rows and columns, in part, and more of them than `sb_rows_columns`.
  Strength: weaker than GAC; each product of two exchanges is propagated fully, by itself.
  Size: r(r - 1)c(c - 1)/4 orders of length r + c - 2.
  Source: lex leaders, added to Frisch, Jefferson and Miguel, Constraints for Breaking More Row and
  Column Symmetries.
  Example: sb_rows_columns_swaps([|0, 0, 1|0, 1, 0|1, 0, 1|]) holds;
  sb_rows_columns_swaps([|0, 0, 1|0, 1, 0|1, 1, 0|]) does not.
*/
predicate sb_rows_columns_swaps(array[$$I, $$J] of var $$E: m) =
  let {
    array[int, int] of var int: g = sb_internal_grid(m);
    int: r = sb_internal_height(g);
    int: c = sb_internal_width(g);
  } in
  sb_rows_columns(g) /\ forall(p in 1..c, q in p + 1..c)(
    let { array[int] of int: swap = sb_internal_swap(c, p, q) } in
    % The deciding cells: column p above row a, all of row a, and column p below it but for row b.
    forall(a in 1..r, b in a + 1..r)(sb_internal_lex(
      [g[i, p] | i in 1..a - 1] ++ sb_internal_row(g, a) ++ [g[i, p] | i in a + 1..r where i != b],
      [g[i, q] | i in 1..a - 1] ++ [g[b, j] | j in swap] ++ [g[i, q] | i in a + 1..r where i != b]
    ))
  );

/** `sb_rows_columns(m)`, and the first two rows are at most every ordered pair of rows under every
  permutation of the columns. It takes allperm one row further, and needs bounded variables.
  Breaks: interchangeable rows and columns, in part; completely, for two rows. It helps most where
  all rows hold the same values, so that allperm has nothing to compare.
  Strength: weaker than GAC.
  Size: O(r^2 c) constraints for few values, else O(r^2 c log^2 c).
  Source: extends Frisch, Jefferson and Miguel, Constraints for Breaking More Row and Column
  Symmetries.
  Example: sb_rows_columns_pairs([|1, 2, 3|2, 3, 1|]) holds;
  sb_rows_columns_pairs([|1, 2, 3|3, 1, 2|]) does not.
*/
predicate sb_rows_columns_pairs(array[$$I, $$J] of var $$E: m) =
  let { array[int, int] of var int: g = sb_internal_grid(m) } in
  if length(g) = 0 then true
  else assert(
    sb_internal_codes_fit(g, 2, 1.0e8),
    "sb_rows_columns_pairs: the entries of m must lie within 10000 of each other",
    sb_rows_columns(g)
      /\ forall(a, b in index_set_1of2(g) where a != b)(sb_internal_least_choice(g, [a, b]))
  )
  endif;

/** `m` is the least matrix under all permutations of its rows and columns. It is refused unless
  r! c! is at most 720, or the shorter side s is at most 5 and d^s is at most 100,000, where the
  entries span d values.
  Breaks: interchangeable rows and columns, completely.
  Strength: weaker than GAC, which is NP-hard.
  Size: for two values, sides of 3 to 6 and up to 25 cells, a reduced set of orders. Otherwise r! c!
  orders, or past 720 of them a few sorts for each of the s! orders of the shorter side.
  Source: Frisch, Jefferson and Miguel, Constraints for Breaking More Row and Column Symmetries.
  Example: sb_rows_columns_complete([|1, 2, 3|2, 3, 1|]) holds;
  sb_rows_columns_complete([|1, 2, 3|3, 1, 2|]) does not.
*/
predicate sb_rows_columns_complete(array[$$I, $$J] of var $$E: m) =
  let {
    array[int, int] of var int: g = sb_internal_grid(m);
    array[int] of var int: cells = array1d(g);
    int: r = sb_internal_height(g);
    int: c = sb_internal_width(g);
    array[int] of int: reduced = sb_internal_reduced_matrix_set(r, c);
  } in
  if r <= 1 \/ c <= 1 then sb_lex2(g)
  elseif length(reduced) > 0 /\ sb_internal_two_valued(cells) then
    sb_rows_columns(g) /\ forall(code in reduced)(sb_internal_variable_leader(
      true, cells, sb_internal_cell_source(
        sb_internal_digits(code div pow(10, c), r), sb_internal_digits(code, c)
      )
    ))
  elseif sb_internal_factorial(min(r, 7)) * sb_internal_factorial(min(c, 7)) <= 720 then
    let {
      array[int, int] of int: rows = sb_internal_permutations(r);
      array[int, int] of int: columns = sb_internal_permutations(c);
    } in
    % Once the lines are in order, permuting the rows alone or the columns alone gains nothing.
    sb_rows_columns(g)
    /\ forall(p in 2..sb_internal_factorial(r), q in 2..sb_internal_factorial(c))(
      sb_internal_variable_leader(true, cells, sb_internal_cell_source(
        sb_internal_table_row(rows, p), sb_internal_table_row(columns, q)
      ))
    )
  else assert(
    min(r, c) <= 5 /\ sb_internal_codes_fit(g, min(r, c), 1.0e5),
    "sb_rows_columns_complete: this \(r) by \(c) matrix is too large. The limit is r! c! <= 720, "
      ++ "or a shorter side s <= 5 with (number of values)^s <= 100000. "
      ++ "Use sb_rows_columns_swaps or sb_rows_columns",
    sb_rows_columns(g)
      /\ if r <= c then sb_internal_least_row_order(g) else sb_internal_least_column_order(g) endif
  )
  endif;

% Whether a line of n entries, read as one number, stays within the limit.
test sb_internal_codes_fit(array[int, int] of var int: m, int: n, float: limit) =
  if sb_internal_bounded(array1d(m)) then
    pow(int2float(ub_array(m) - lb_array(m) + 1), int2float(n)) <= limit
  else false
  endif;

% Each column of the first n `chosen` rows, read as a number.
function array[int] of var int: sb_internal_column_codes(
  array[int, int] of var int: m, array[int] of int: chosen, int: n
) =
  let { int: low = lb_array(m); int: base = ub_array(m) - low + 1 } in
  [sum(k in 1..n)(pow(base, n - k) * (m[chosen[k], j] - low)) | j in index_set_2of2(m)];

% If the `chosen` rows, with their columns sorted, tie with the first rows of m up to the last but
% one, the last must not be smaller. The caller puts the columns in order and posts allperm.
predicate sb_internal_least_choice(array[int, int] of var int: m, array[int] of int: chosen) =
  let { int: n = length(chosen); array[int] of int: first = [k | k in 1..n] } in
  if chosen = first then true
  else
    forall(k in 1..n - 1 where exists(i in 1..k)(chosen[i] != i))(sb_internal_anti_multiset(
      sb_internal_column_codes(m, chosen, k), sb_internal_column_codes(m, first, k)
    ))
    -> sb_internal_anti_multiset(
      sb_internal_column_codes(m, first, n), sb_internal_column_codes(m, chosen, n)
    )
  endif;

% No order of the rows, with the columns sorted, gives less. Each start of an order is taken once.
predicate sb_internal_least_row_order(array[int, int] of var int: m) =
  let {
    int: r = sb_internal_height(m);
    array[int, int] of int: orders = sb_internal_permutations(r);
  } in forall(n in 2..r, p in index_set_1of2(orders) where p mod sb_internal_factorial(r - n) = 0)(
    sb_internal_least_choice(m, [orders[p, k] | k in 1..n])
  );

% Read each row as a number. No order of the columns may give numbers that sort to less.
predicate sb_internal_least_column_order(array[int, int] of var int: m) =
  let {
    int: c = sb_internal_width(m);
    int: low = lb_array(m);
    int: base = ub_array(m) - low + 1;
    array[int, int] of int: orders = sb_internal_permutations(c);
    array[int, int] of var int: codes = array2d(index_set_1of2(orders), index_set_1of2(m), [
      sum(j in 1..c)(pow(base, c - j) * (m[i, orders[p, j]] - low))
      | p in index_set_1of2(orders), i in index_set_1of2(m)
    ]);
  } in sb_allperm(codes);
