% Identical resources that are used for periods

include "sb_internal_arguments.mzn";

/** Task i holds the resource `x[i]` from `first[i]` to `last[i]`, both included, and the tasks are
  in order of `first`. Each task that takes one of `values` takes none later than the earliest that
  no task before it still holds. Other values, such as one for "rejected", are free. Use it only if
  nothing ties a resource's tasks together but that they must not overlap.
  Breaks: the exchange of two resources from any moment at which both are free, completely: one
  solution is left for each choice of the tasks that take one of `values`. This includes all
  permutations of `values`.
  Strength: weaker than GAC.
  Size: O(nm(m + w)) for n tasks, m values and at most w tasks at one time.
  Source: a conditional form of Law and Lee's value precedence, for their concert hall problem.
  Example: sb_precede_intervals([1, 2], [1, 2, 5], [3, 4, 6], [1, 2, 1]) holds;
  sb_precede_intervals([1, 2], [1, 2, 5], [3, 4, 6], [1, 2, 2]) does not.
*/
predicate sb_precede_intervals(
  array[$$K] of $$V: values, array[$$A] of $$F: first, array[$$B] of $$L: last,
  array[$$I] of var $$E: x
) =
  sb_internal_first_fit(
    sb_internal_values("sb_precede_intervals", values), array1d(first), array1d(last),
    sb_internal_ints(x)
  );

predicate sb_internal_first_fit(
  array[int] of int: values, array[int] of int: first, array[int] of int: last,
  array[int] of var int: x
) =
  let { int: n = length(x) } in
  assert(
    length(first) = n /\ length(last) = n,
    "sb_precede_intervals: first, last and x must be equally long, but have lengths "
      ++ "\(length(first)), \(length(last)) and \(n)",
    forall(i in 1..n)(
      assert(
        first[i] <= last[i],
        "sb_precede_intervals: task \(i) ends at \(last[i]), before its start at \(first[i])"
      ) /\ assert(
        first[max(1, i - 1)] <= first[i],
        "sb_precede_intervals: the tasks must be in order of first, but \(first[i]) comes after "
          ++ "\(first[i - 1])"
      ) /\ let { array[int] of int: running = [j | j in 1..i - 1 where last[j] >= first[i]] } in
      forall(k in 1..length(values) - 1)(
        exists(j in running)(x[j] = values[k])
        \/ forall(later in k + 1..length(values))(x[i] != values[later])
      )
    )
  );
