// GAC for x <=lex y where variables repeat, as they do in every lex leader constraint.
//
// At the first position that is not fixed and equal, a strict order supports every value except
// the two that force a tie there. Each of those is tested by following the ties that it forces.
#pragma once

#include <gecode/int.hh>

#include <algorithm>
#include <climits>

#include "variables.hpp"

namespace symbreak {

struct LexShape {
  struct Pair {
    int x, y;
  };
  std::vector<Pair> pairs;  ///< the two variables at each position, which differ
  bool tie_holds = false;
};

class Lex
    : public PropagatorWithData<Lex, Gecode::Int::IntView, Gecode::Int::PC_INT_BND, LexShape> {
 public:
  Lex(Gecode::Home home, Gecode::ViewArray<Gecode::Int::IntView>& views, const LexShape& shape)
      : PropagatorWithData(home, views, shape) {}

  Lex(Gecode::Space& home, Lex& other) : PropagatorWithData(home, other), alpha_(other.alpha_) {}

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    for (; alpha_ < length(data().pairs); alpha_++) {
      Gecode::Int::IntView left = x[data().pairs[alpha_].x], right = x[data().pairs[alpha_].y];
      GECODE_ME_CHECK(left.lq(home, right.max()));
      GECODE_ME_CHECK(right.gq(home, left.min()));
      if (left.min() == right.max()) continue;

      const int top = right.max(), bottom = left.min();
      if (left.max() == top && !may_tie_at(top)) GECODE_ME_CHECK(left.le(home, top));
      if (right.min() == bottom && !may_tie_at(bottom)) GECODE_ME_CHECK(right.gr(home, bottom));
      return left.max() < right.min() ? home.ES_SUBSUMED(*this) : Gecode::ES_FIX;
    }
    return data().tie_holds ? home.ES_SUBSUMED(*this) : Gecode::ES_FAILED;
  }

 private:
  /// Whether the later positions can be ordered when both variables at alpha take `value`.
  bool may_tie_at(int value) const {
    constexpr int open = INT_MIN;  // outside Gecode's integers
    // All open between calls, so that a call costs only the positions that it visits.
    static thread_local std::vector<int> assumed;
    if (length(assumed) < x.size()) assumed.resize(x.size(), open);

    const auto& pairs = data().pairs;
    assumed[pairs[alpha_].x] = assumed[pairs[alpha_].y] = value;
    bool holds = data().tie_holds;
    int i = alpha_ + 1;
    for (; i < length(pairs); i++) {
      const auto [left, right] = pairs[i];
      const int least = assumed[left] == open ? x[left].min() : assumed[left];
      const int greatest = assumed[right] == open ? x[right].max() : assumed[right];
      if (least != greatest) {
        holds = least < greatest;
        break;
      }
      assumed[left] = assumed[right] = least;
    }
    while (--i >= alpha_) assumed[pairs[i].x] = assumed[pairs[i].y] = open;
    return holds;
  }

  int alpha_ = 0;  // the positions before it are fixed and equal
};

/// x <=lex y.
inline void lex(Gecode::Home home, const Gecode::IntVarArgs& x, const Gecode::IntVarArgs& y) {
  GECODE_POST;
  LexShape shape;
  shape.tie_holds = x.size() <= y.size();
  Numbering<Gecode::IntVarArgs> numbering;
  for (int i = 0; i < std::min(x.size(), y.size()); i++) {
    if (x[i].varimp() == y[i].varimp()) continue;
    const std::vector<int> pair = numbering.add({x[i], y[i]});
    shape.pairs.push_back({pair[0], pair[1]});
  }
  if (shape.pairs.empty()) {
    if (!shape.tie_holds) home.fail();
    return;
  }
  Gecode::ViewArray<Gecode::Int::IntView> views(home, numbering.distinct());
  (void)new (home) Lex(home, views, shape);
}

}  // namespace symbreak
