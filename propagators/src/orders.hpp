// GAC for the allperm order (GACAP), the anti-multiset order and the multiset order.
#pragma once

#include <gecode/int.hh>

#include "order_bounds.hpp"
#include "sorted_at_least.hpp"
#include "variables.hpp"

namespace symbreak {

/// A variable on both sides is neither best low nor best high, so its values are tried one by
/// one. Above this many joint assignments, its two sides count as separate variables.
constexpr unsigned long long max_shared_assignments = 1024;

template <class View>
class Order : public PropagatorWithData<Order<View>, View, Gecode::Int::PC_INT_BND, OrderShape> {
  using Base = PropagatorWithData<Order<View>, View, Gecode::Int::PC_INT_BND, OrderShape>;
  using Base::data;
  using Base::x;

 public:
  Order(Gecode::Home home, Gecode::ViewArray<View>& views, const OrderShape& shape)
      : Base(home, views, shape) {
    // The holes of a shared variable matter too.
    for (int variable : shape.shared) x[variable].subscribe(home, *this, Gecode::Int::PC_INT_DOM);
  }

  Order(Gecode::Space& home, Order& other) : Base(home, other) {}

  size_t dispose(Gecode::Space& home) override {
    for (int variable : data().shared) x[variable].cancel(home, *this, Gecode::Int::PC_INT_DOM);
    return Base::dispose(home);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    static thread_local OrderBounds bounds;
    bounds.least.resize(x.size());
    bounds.greatest.resize(x.size());
    for (int i = 0; i < x.size(); i++) {
      bounds.least[i] = x[i].min();
      bounds.greatest[i] = x[i].max();
    }
    const unsigned long long assignments = shared_assignments();
    if (assignments > 1 && assignments <= max_shared_assignments) return enumerate(home, bounds);

    if (!bounds.compute(data())) return Gecode::ES_FAILED;
    bool changed = false;
    for (int i = 0; i < x.size(); i++) {
      GECODE_ME_CHECK_MODIFIED(changed, restrict(home, i, bounds.at_least[i], bounds.at_most[i]));
    }
    if (assignments > 1) return changed ? Gecode::ES_NOFIX : Gecode::ES_FIX;
    const bool is_done = bounds.is_entailed(data(), x) || hand_over(home, bounds);
    return is_done ? home.ES_SUBSUMED(*this) : Gecode::ES_FIX;
  }

 private:
  /// Posts the lighter propagator for a fixed left side, if it applies.
  bool hand_over(Gecode::Space& home, const OrderBounds& bounds) {
    const OrderShape& shape = data();
    if (!shape.has_equal_lengths) return false;
    for (const auto& term : shape.x_terms) {
      if (!x[term.variable].assigned()) return false;
    }
    for (const auto& term : shape.y_terms) {
      if (term.copies > 1) return false;
    }
    const std::optional<PackedCounts> counts = PackedCounts::of(bounds.least_left_side());
    if (!counts) return false;
    Gecode::ViewArray<View> y(home, length(shape.y_terms));
    for (int i = 0; i < y.size(); i++) y[i] = x[shape.y_terms[i].variable];
    (void)new (home) SortedAtLeast<View>(home(*this), y, *counts);
    return true;
  }

  unsigned long long shared_assignments() const {
    unsigned long long count = 1;
    for (int variable : data().shared) {
      count *= x[variable].size();
      if (count > max_shared_assignments) break;
    }
    return count;
  }

  Gecode::ModEvent restrict(Gecode::Space& home, int i, int low, int high) {
    const Gecode::ModEvent raised =
        low > x[i].min() ? x[i].gq(home, low) : Gecode::Int::ME_INT_NONE;
    if (Gecode::me_failed(raised) || high >= x[i].max()) return raised;
    return x[i].lq(home, high);
  }

  /// Keeps what any assignment of the shared variables supports.
  Gecode::ExecStatus enumerate(Gecode::Space& home, OrderBounds& bounds) {
    struct Candidate {
      int variable;
      int value;
      bool supported;
    };
    static thread_local std::vector<Candidate> candidates;
    static thread_local std::vector<int> first, chosen, at_most, at_least;
    candidates.clear();
    first.clear();
    for (int variable : data().shared) {
      first.push_back(length(candidates));
      for (Gecode::Int::ViewValues<View> value(x[variable]); value(); ++value) {
        candidates.push_back({variable, value.val(), false});
      }
    }
    chosen = first;
    first.push_back(length(candidates));
    at_most.assign(x.size(), INT_MIN);
    at_least.assign(x.size(), INT_MAX);

    for (int digit = 0; digit < length(chosen);) {
      for (int choice : chosen) {
        const Candidate& candidate = candidates[choice];
        bounds.least[candidate.variable] = bounds.greatest[candidate.variable] = candidate.value;
      }
      if (bounds.compute(data())) {
        for (int choice : chosen) candidates[choice].supported = true;
        for (int i = 0; i < x.size(); i++) {
          at_most[i] = std::max(at_most[i], bounds.at_most[i]);
          at_least[i] = std::min(at_least[i], bounds.at_least[i]);
        }
      }
      for (digit = 0; digit < length(chosen) && ++chosen[digit] == first[digit + 1]; digit++) {
        chosen[digit] = first[digit];
      }
    }

    for (const Candidate& candidate : candidates) {
      if (!candidate.supported) GECODE_ME_CHECK(x[candidate.variable].nq(home, candidate.value));
    }
    for (int i = 0; i < x.size(); i++) GECODE_ME_CHECK(restrict(home, i, at_least[i], at_most[i]));
    return Gecode::ES_FIX;
  }
};

/// Posts an order. Where `cancels`, a variable that stands on both sides is taken from both.
template <class View>
void post_order(Gecode::Home home, const Gecode::IntVarArgs& x, const Gecode::IntVarArgs& y,
                bool sorts_x, bool tie_holds, bool cancels) {
  GECODE_POST;
  OrderShape shape;
  shape.sorts_x = sorts_x;
  shape.tie_holds = tie_holds;
  shape.has_equal_lengths = x.size() == y.size();
  Numbering<Gecode::IntVarArgs> numbering;
  shape.x = numbering.add(x);
  const std::vector<int> y_variables = numbering.add(y);
  const int count = numbering.distinct().size();
  if (count == 0) return;

  std::vector<int> in_x(count), in_y(count);
  for (int variable : shape.x) in_x[variable]++;
  for (int variable : y_variables) in_y[variable]++;
  Gecode::ViewArray<View> views(home, count);
  for (int i = 0; i < count; i++) {
    views[i] = View(Gecode::Int::IntView(numbering.distinct()[i]));
    const int common = cancels ? std::min(in_x[i], in_y[i]) : 0;
    if (in_x[i] > common) shape.x_terms.push_back({i, in_x[i] - common});
    if (in_y[i] > common) shape.y_terms.push_back({i, in_y[i] - common});
    if (in_x[i] > common && in_y[i] > common) shape.shared.push_back(i);
  }
  (void)new (home) Order<View>(home, views, shape);
}

/// x <=lex sort(y).
inline void allperm(Gecode::Home home, const Gecode::IntVarArgs& x, const Gecode::IntVarArgs& y) {
  post_order<Gecode::Int::IntView>(home, x, y, false, x.size() <= y.size(), false);
}

/// sort(x) <=lex sort(y). With unequal lengths, a common element can change which side ends first.
inline void anti_multiset(Gecode::Home home, const Gecode::IntVarArgs& x,
                          const Gecode::IntVarArgs& y) {
  post_order<Gecode::Int::IntView>(home, x, y, true, x.size() <= y.size(), x.size() == y.size());
}

/// reverse(sort(x)) <=lex reverse(sort(y)), which is sort(-y) <=lex sort(-x).
inline void multiset(Gecode::Home home, const Gecode::IntVarArgs& x, const Gecode::IntVarArgs& y) {
  post_order<Gecode::Int::MinusView>(home, y, x, true, x.size() <= y.size(), true);
}

}  // namespace symbreak
