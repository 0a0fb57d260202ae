// The reasoning behind the allperm and multiset orders, on plain integers.
//
// From Frisch, Jefferson and Miguel, "Constraints for Breaking More Row and Column Symmetries".
// Both x <=lex sort(y) and sort(x) <=lex sort(y) stay true when an x falls or a y rises. So a
// value has support exactly if the order holds with every other x at its minimum and every other
// y at its maximum, and GAC is one upper bound for each x and one lower bound for each y.
#pragma once

#include <algorithm>
#include <climits>
#include <numeric>
#include <vector>

#include "variables.hpp"

namespace symbreak {

/// Where the variables of an order stand. They are numbered, and each side may repeat them.
struct OrderShape {
  struct Term {
    int variable;
    int copies;
  };

  bool sorts_x = false;    ///< sort(x) <=lex sort(y), or else x <=lex sort(y)
  bool tie_holds = false;  ///< whether the order holds if the shorter side is a prefix
  bool has_equal_lengths = false;
  std::vector<int> x;  ///< the variable at each position of x
  std::vector<Term> x_terms, y_terms;
  std::vector<int> shared;  ///< the variables that stand on both sides
};

/// Finds the bounds in O(n + d), or in O(n log n) where the d values are far apart.
class OrderBounds {
 public:
  /// Input, by variable: the least value as an x, and the greatest as a y.
  std::vector<int> least, greatest;
  /// Output, by variable: the greatest supported value as an x, and the least as a y.
  std::vector<int> at_most, at_least;

  /// Fills the output, or returns false if the order cannot hold.
  bool compute(const OrderShape& shape) {
    if (shape.sorts_x) {
      sort_terms(shape.x_terms, least, sorted_x_, a_);
    } else {
      a_.resize(shape.x.size());
      for (int i = 0; i < length(a_); i++) a_[i] = least[shape.x[i]];
    }
    sort_terms(shape.y_terms, greatest, sorted_y_, b_);
    n_ = std::min(length(a_), length(b_));

    tail_holds_.resize(n_ + 1);
    tail_holds_[n_] = shape.tie_holds;
    alpha_ = n_;
    for (int i = n_ - 1; i >= 0; i--) {
      tail_holds_[i] = a_[i] == b_[i] ? tail_holds_[i + 1] : a_[i] < b_[i];
      if (a_[i] != b_[i]) alpha_ = i;
    }
    if (!tail_holds_[0]) return false;

    at_most.assign(least.size(), INT_MAX);
    at_least.assign(least.size(), INT_MIN);
    if (shape.sorts_x) {
      bound_sorted_x();
    } else {
      bound_unsorted_x(shape);
    }
    bound_y();
    return true;
  }

  /// After compute(): the left side with each variable at its least value.
  const std::vector<int>& least_left_side() const { return a_; }

  /// After compute() and its pruning, with nothing shared: whether every assignment is a solution.
  template <class Views>
  bool is_entailed(const OrderShape& shape, const Views& views) const {
    // The y before alpha are fixed, so the next in sorted order is at least this.
    int y_alpha = INT_MAX, end = 0;
    for (const Term& term : sorted_y_) {
      end += term.copies;
      if (end > alpha_) y_alpha = std::min(y_alpha, views[term.variable].min());
    }
    if (!shape.sorts_x) return alpha_ == n_ || views[shape.x[alpha_]].max() < y_alpha;
    // The x before alpha need not be fixed: a spare copy of a value can stand in for any one.
    int in_prefix = 0, below = 0;
    for (const Term& term : sorted_x_) {
      const int maximum = views[term.variable].max();
      if (alpha_ > 0 && maximum <= a_[alpha_ - 1]) in_prefix += term.copies;
      if (maximum < y_alpha) below += term.copies;
    }
    return in_prefix >= alpha_ && (alpha_ == n_ || below > alpha_);
  }

 private:
  using Term = OrderShape::Term;

  /// Sorts the terms by their bound, and lists the bounds with one entry for each copy.
  void sort_terms(const std::vector<Term>& terms, const std::vector<int>& bound,
                  std::vector<Term>& sorted, std::vector<int>& values) {
    int low = INT_MAX, high = INT_MIN;
    for (const Term& term : terms) {
      low = std::min(low, bound[term.variable]);
      high = std::max(high, bound[term.variable]);
    }
    sorted = terms;
    const long long span = static_cast<long long>(high) - low;
    if (span > 4LL * length(terms)) {
      std::sort(sorted.begin(), sorted.end(), [&](const Term& p, const Term& q) {
        return bound[p.variable] < bound[q.variable];
      });
    } else if (span > 0) {
      bucket_.assign(span + 2, 0);
      for (const Term& term : terms) bucket_[bound[term.variable] - low + 1]++;
      std::partial_sum(bucket_.begin(), bucket_.end(), bucket_.begin());
      for (const Term& term : terms) sorted[bucket_[bound[term.variable] - low]++] = term;
    }
    values.clear();
    for (const Term& term : sorted) {
      for (int copy = 0; copy < term.copies; copy++) values.push_back(bound[term.variable]);
    }
  }

  void bound_unsorted_x(const OrderShape& shape) {
    for (int i = 0; i < alpha_; i++) at_most[shape.x[i]] = a_[i];
    if (alpha_ == n_) return;
    // x[alpha] may reach b[alpha] only if the tail holds, with its later copies raised too.
    const int variable = shape.x[alpha_], top = b_[alpha_];
    const auto raised = [&](int i) { return shape.x[i] == variable ? top : a_[i]; };
    int i = alpha_;
    while (i < n_ && raised(i) == b_[i]) i++;
    const bool may_tie = i == n_ ? shape.tie_holds : raised(i) < b_[i];
    at_most[variable] = std::min(at_most[variable], may_tie ? top : top - 1);
  }

  void bound_sorted_x() {
    int run_end = 0;  // one past the last position of a that holds the term's minimum
    int alpha_bound = INT_MIN;
    for (const Term& term : sorted_x_) {
      const int minimum = least[term.variable];
      while (run_end < length(a_) && a_[run_end] <= minimum) run_end++;
      const int first_changed = run_end - term.copies;
      if (first_changed < alpha_) {
        at_most[term.variable] = minimum;
      } else if (first_changed == alpha_ && alpha_ < n_) {
        // All such terms have the same minimum and the same number of copies.
        if (alpha_bound == INT_MIN) alpha_bound = highest_raise(term.copies);
        at_most[term.variable] = alpha_bound;
      }
    }
  }

  /// How far a[alpha .. alpha + copies) may rise. The rest of a moves left as they do.
  int highest_raise(int copies) const {
    const auto moved = [&](int i) { return i + copies < length(a_) ? a_[i + copies] : INT_MAX; };
    int i = alpha_;
    while (i < n_ && moved(i) == b_[i]) i++;
    if (i == n_) return tail_holds_[n_] ? INT_MAX : b_[n_ - 1] - 1;
    if (moved(i) < b_[i]) return INT_MAX;
    const int top = b_[i], end = std::min(i + copies, n_);
    return b_[end - 1] > top || tail_holds_[end] ? top : top - 1;
  }

  void bound_y() {
    const int floor = alpha_ == 0 ? INT_MIN : b_[alpha_ - 1];
    int end = 0, eta = 0, eta_copies = 0;
    for (const Term& term : sorted_y_) {
      end += term.copies;
      int bound = std::min(floor, greatest[term.variable]);
      if (alpha_ < n_ && end > alpha_ && greatest[term.variable] > floor && a_[alpha_] >= floor) {
        // Lowered to a[alpha], the copies move to alpha, and b[alpha .. end) moves right. The
        // first difference that this makes, eta, depends only on how many copies there are.
        const int tie = a_[alpha_];
        const auto moved = [&](int i) {
          return i < alpha_ + term.copies ? tie : b_[i - term.copies];
        };
        if (term.copies != eta_copies) {
          eta_copies = term.copies;
          for (eta = alpha_; eta < n_ && a_[eta] == moved(eta);) eta++;
        }
        const int unmoved = std::min(end, n_);
        const bool may_tie = eta < unmoved ? a_[eta] < moved(eta) : tail_holds_[unmoved];
        bound = may_tie ? tie : tie + 1;
      }
      at_least[term.variable] = bound;
    }
  }

  std::vector<int> a_, b_;        // the least x and the greatest sort(y), as they are compared
  int n_ = 0;                     // the length of the shorter
  int alpha_ = 0;                 // the first position at which they differ, or n
  std::vector<char> tail_holds_;  // whether the order holds from each position on
  std::vector<Term> sorted_x_, sorted_y_;
  std::vector<int> bucket_;
};

}  // namespace symbreak
