// Bounds consistency for a chain of value precedences on sets, after Walsh, "Symmetry Breaking
// using Value Precedence".
//
// Each value has a 0/1 column that says which sets hold it, and the columns form one chain of >=lex
// constraints. One pass finds the greatest vector that each column can take and another the least.
// Their common prefix is fixed, and every later cell has support for both 0 and 1.
#pragma once

#include <gecode/set.hh>

#include <algorithm>

#include "variables.hpp"

namespace symbreak {

class PrecedeChainSet : public PropagatorWithData<PrecedeChainSet, Gecode::Set::SetView,
                                                  Gecode::Set::PC_SET_ANY, std::vector<int>> {
 public:
  PrecedeChainSet(Gecode::Home home, Gecode::ViewArray<Gecode::Set::SetView>& views,
                  const std::vector<int>& values)
      : PropagatorWithData(home, views, values) {}

  PrecedeChainSet(Gecode::Space& home, PrecedeChainSet& other) : PropagatorWithData(home, other) {}

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::quadratic(Gecode::PropCost::LO, x.size());
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    const std::vector<int>& values = data();
    const int m = length(values), n = x.size();
    static thread_local std::vector<Column> required, possible, least, greatest;
    for (auto* columns : {&required, &possible, &least, &greatest}) {
      if (length(*columns) < m) columns->resize(m);
    }
    bool entailed = true;
    for (int j = 0; j < m; j++) {
      required[j].resize(n);
      possible[j].resize(n);
      for (int i = 0; i < n; i++) {
        required[j][i] = x[i].contains(values[j]);
        possible[j][i] = required[j][i] || !x[i].notContains(values[j]);
      }
      entailed = entailed && (j == 0 || required[j - 1] >= possible[j]);
    }
    if (entailed) return home.ES_SUBSUMED(*this);

    greatest[0] = possible[0];
    for (int j = 1; j < m; j++) {
      if (!nearest(greatest[j - 1], 0, required[j], possible[j], greatest[j])) {
        return Gecode::ES_FAILED;
      }
    }
    least[m - 1] = required[m - 1];
    for (int j = m - 2; j >= 0; j--) {
      if (!nearest(least[j + 1], 1, possible[j], required[j], least[j])) return Gecode::ES_FAILED;
    }

    bool changed = false;
    for (int j = 0; j < m; j++) {
      for (int i = 0; i < n && least[j][i] == greatest[j][i]; i++) {
        if (required[j][i] == possible[j][i]) continue;
        changed = true;
        GECODE_ME_CHECK(least[j][i] ? x[i].include(home, values[j])
                                    : x[i].exclude(home, values[j]));
      }
    }
    // A set's cardinality may have decided other values of it.
    return changed ? Gecode::ES_NOFIX : Gecode::ES_FIX;
  }

 private:
  using Column = std::vector<unsigned char>;

  /// Finds the vector that is nearest to `bound` without passing it: at most the bound if `away` is
  /// 0, and at least the bound if it is 1. Each cell lies between `furthest` and `closest`.
  static bool nearest(const Column& bound, unsigned char away, const Column& furthest,
                      const Column& closest, Column& result) {
    const int n = length(bound);
    int turn = -1;  // the last cell at which the vector can move away from the bound
    int i = 0;
    for (; i < n; i++) {
      if (bound[i] != away && furthest[i] == away) turn = i;
      if (bound[i] != furthest[i] && bound[i] != closest[i]) break;
    }
    result = bound;
    if (i == n) return true;
    if (turn < 0) return false;
    result[turn] = away;
    std::copy(closest.begin() + turn + 1, closest.end(), result.begin() + turn + 1);
    return true;
  }
};

/// Each of the distinct `values` precedes the next. A variable's later occurrences add nothing.
inline void precede_chain(Gecode::Home home, const Gecode::IntArgs& values,
                          const Gecode::SetVarArgs& x) {
  GECODE_POST;
  if (values.size() < 2 || x.size() == 0) return;
  Gecode::ViewArray<Gecode::Set::SetView> views(home, first_occurrences(x));
  (void)new (home) PrecedeChainSet(home, views, std::vector<int>(values.begin(), values.end()));
}

}  // namespace symbreak
