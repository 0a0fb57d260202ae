// GAC for a whole chain of value precedences, after Walsh, "Symmetry Breaking using Value
// Precedence".
//
// A value's rank is its place in the chain, from 1, and other values have rank 0. The state after
// a prefix is its greatest rank. A higher state allows more, so it is enough to know the highest
// state that each prefix can reach and the lowest that each suffix needs.
#pragma once

#include <gecode/int.hh>
#include <gecode/set.hh>

#include <algorithm>

#include "variables.hpp"

namespace symbreak {

class Chain {
 public:
  explicit Chain(const Gecode::IntArgs& values) : values_(values.begin(), values.end()) {
    for (int i = 1; i < size(); i++) is_range_ = is_range_ && values_[i] - 1 == values_[i - 1];
  }

  int size() const { return length(values_); }
  int value(int rank) const { return values_[rank - 1]; }

  bool may_have_rank(Gecode::Int::IntView x, int rank) const {
    return rank >= 1 && rank <= size() && x.in(value(rank));
  }

  int least_rank(Gecode::Int::IntView x) const {
    if (is_range_) {
      return x.min() < values_.front() || x.max() > values_.back() ? 0 : x.min() - value(1) + 1;
    }
    int least = 0;
    unsigned int ranked = 0;
    for (int rank = size(); rank >= 1; rank--) {
      if (!x.in(value(rank))) continue;
      least = rank;
      ranked++;
    }
    return ranked < x.size() ? 0 : least;
  }

  Gecode::ExecStatus remove_above(Gecode::Space& home, Gecode::Int::IntView x, int rank) const {
    if (rank >= size()) return Gecode::ES_OK;
    if (is_range_) {
      Gecode::Iter::Ranges::Singleton above(value(rank + 1), values_.back());
      GECODE_ME_CHECK(x.minus_r(home, above, false));
      return Gecode::ES_OK;
    }
    while (++rank <= size()) GECODE_ME_CHECK(x.nq(home, value(rank)));
    return Gecode::ES_OK;
  }

 private:
  std::vector<int> values_;
  bool is_range_ = true;  // the usual case, in which each step takes constant time
};

class PrecedeChain : public PropagatorWithData<PrecedeChain, Gecode::Int::IntView,
                                               Gecode::Int::PC_INT_DOM, Chain> {
 public:
  PrecedeChain(Gecode::Home home, Gecode::ViewArray<Gecode::Int::IntView>& views,
               const Chain& chain)
      : PropagatorWithData(home, views, chain) {}

  PrecedeChain(Gecode::Space& home, PrecedeChain& other)
      : PropagatorWithData(home, other), start_(other.start_) {}

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    const Chain& chain = data();
    static thread_local std::vector<int> reachable, least;
    reachable.resize(x.size());
    least.resize(x.size());

    for (int i = 0, state = start_; i < x.size(); i++) {
      reachable[i] = state;
      GECODE_ES_CHECK(chain.remove_above(home, x[i], state + 1));
      if (chain.may_have_rank(x[i], state + 1)) state++;
    }
    for (int i = x.size() - 1, needed = 0; i >= 0; i--) {
      if (reachable[i] < needed) GECODE_ME_CHECK(x[i].eq(home, chain.value(needed)));
      least[i] = chain.least_rank(x[i]);
      needed = chain.may_have_rank(x[i], needed) ? needed - 1 : std::max(needed, least[i] - 1);
    }
    drop_decided(home, least);
    return x.size() == 0 ? home.ES_SUBSUMED(*this) : Gecode::ES_FIX;
  }

 private:
  /// Drops the variables that can neither break the chain nor help it.
  void drop_decided(Gecode::Space& home, const std::vector<int>& least) {
    int kept = 0, certain = start_;  // every solution has at least this state before i
    for (int i = 0; i < x.size(); i++) {
      if (certain >= data().size() - 1) {
        x[i].cancel(home, *this, Gecode::Int::PC_INT_DOM);
        continue;
      }
      if (x[i].assigned() && kept == 0) {
        start_ = std::max(start_, least[i]);
      } else if (!x[i].assigned() || least[i] > certain) {
        x[kept++] = x[i];
      }
      certain = std::max(certain, least[i]);
    }
    x.size(kept);
  }

  int start_ = 0;  // the state before the first variable that is left
};

/// Each of the distinct `values` precedes the next. A variable's later occurrences add nothing.
inline void precede_chain(Gecode::Home home, const Gecode::IntArgs& values,
                          const Gecode::IntVarArgs& x) {
  for (int value : values) Gecode::Int::Limits::check(value, "symbreak::precede_chain");
  GECODE_POST;
  if (values.size() < 2 || x.size() == 0) return;
  Gecode::ViewArray<Gecode::Int::IntView> views(home, first_occurrences(x));
  (void)new (home) PrecedeChain(home, views, Chain(values));
}

/// Law and Lee's propagator for two values, on integers or sets. It is Gecode's own, and needs
/// distinct variables for its full strength.
template <class Args>
void precede_pair(Gecode::Home home, int s, int t, const Args& x) {
  if (x.size() > 0) Gecode::precede(home, first_occurrences(x), s, t);
}

}  // namespace symbreak
