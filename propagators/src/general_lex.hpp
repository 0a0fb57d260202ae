// The lex leader of a joint variable and value symmetry: GenLexLeader in Walsh, "General Symmetry
// Breaking Constraints".
//
// A literal x[i] = v gives a value to one position of the image y. An assignment is admissible if
// each position gets exactly one. At the first position that can be ordered strictly, each literal
// of x and of y is assumed in turn, and removed if admissibility and the order then conflict.
#pragma once

#include <gecode/int.hh>

#include <algorithm>
#include <climits>

#include "variables.hpp"

namespace symbreak {

/// A symmetry by literals. A literal's number is variable * values.size() + the value's index.
struct LiteralMap {
  struct Source {
    int literal;
    int value;  ///< what the literal puts in the image
  };
  std::vector<int> values;
  std::vector<int> variable_at;              ///< by position of x
  std::vector<std::vector<Source>> sources;  ///< by position of y
  std::vector<std::vector<int>> targets;     ///< by literal: the positions of y that it fills
};

/// The literals that are still possible, with unit propagation of admissibility and the order.
class Literals {
 public:
  template <class Views>
  void read(const LiteralMap& map, const Views& x) {
    map_ = &map;
    width_ = length(map.values);
    possible_.assign(map.targets.size(), true);
    values_left_.assign(x.size(), width_);
    sources_left_.clear();
    pending_.clear();
    failed_ = false;
    removals_ = 0;
    for (const auto& sources : map.sources) sources_left_.push_back(length(sources));
    for (int literal = 0; literal < length(possible_); literal++) {
      if (!x[literal / width_].in(value_of(literal))) remove(literal);
    }
  }

  bool is_possible(int literal) const { return possible_[literal]; }
  int value_of(int literal) const { return map_->values[literal % width_]; }
  /// After settle(): the first position that can be ordered strictly, or the length.
  int alpha() const { return alpha_; }
  /// After settle(): whether the order holds in every admissible assignment.
  bool is_entailed() const { return entailed_; }

  void remove(int literal) {
    if (!possible_[literal]) return;
    possible_[literal] = false;
    removals_++;
    const int first = literal - literal % width_;
    const int left = --values_left_[literal / width_];
    if (left == 0) failed_ = true;
    for (int other = first; left == 1 && other < first + width_; other++) {
      if (possible_[other]) pending_.push_back(other);
    }
    for (int position : map_->targets[literal]) {
      if (--sources_left_[position] == 0) failed_ = true;
      if (sources_left_[position] != 1) continue;
      for (const auto& source : map_->sources[position]) {
        if (possible_[source.literal]) pending_.push_back(source.literal);
      }
    }
  }

  void assume(int literal) { pending_.push_back(literal); }

  /// Propagates to a fixpoint. Returns false on a conflict.
  bool settle() {
    int before;
    do {
      while (!failed_ && !pending_.empty()) {
        const int literal = pending_.back();
        pending_.pop_back();
        make_true(literal);
      }
      before = removals_;
      entailed_ = true;
      for (alpha_ = 0; !failed_ && alpha_ < length(map_->sources) && order_ties(alpha_);) alpha_++;
    } while (!failed_ && removals_ != before);
    return !failed_;
  }

 private:
  void make_true(int literal) {
    const int first = literal - literal % width_;
    for (int other = first; other < first + width_; other++) {
      if (other != literal) remove(other);
    }
    for (int position : map_->targets[literal]) {
      for (const auto& source : map_->sources[position]) {
        if (source.literal != literal) remove(source.literal);
      }
    }
  }

  /// Enforces x[i] <= y[i], and returns whether they must be equal.
  bool order_ties(int i) {
    const int first = map_->variable_at[i] * width_;
    // A literal of x[i] that fills y[i] decides both. The others pair up freely.
    const auto decides_both = [&](int literal) {
      const auto& targets = map_->targets[literal];
      return literal >= first && literal < first + width_ &&
             std::find(targets.begin(), targets.end(), i) != targets.end();
    };
    int x_least = INT_MAX, x_greatest = INT_MIN, y_least = INT_MAX, y_greatest = INT_MIN;
    for (int literal = first; literal < first + width_; literal++) {
      if (possible_[literal] && !decides_both(literal)) {
        x_least = std::min(x_least, value_of(literal));
      }
    }
    bool may_differ = false, may_tie = false;
    for (const auto& [literal, image] : map_->sources[i]) {
      if (!possible_[literal]) continue;
      const bool both = decides_both(literal);
      if (image < (both ? value_of(literal) : x_least)) {
        remove(literal);
      } else if (both) {
        (image > value_of(literal) ? may_differ : may_tie) = true;
      } else {
        y_least = std::min(y_least, image);
        y_greatest = std::max(y_greatest, image);
      }
    }
    for (int literal = first; literal < first + width_; literal++) {
      if (!possible_[literal] || decides_both(literal)) continue;
      if (value_of(literal) > y_greatest) {
        remove(literal);
      } else {
        x_greatest = std::max(x_greatest, value_of(literal));
      }
    }
    if (!may_differ && x_least >= y_greatest) return true;
    entailed_ = !may_tie && x_greatest < y_least;
    return false;
  }

  const LiteralMap* map_ = nullptr;
  int width_ = 0;
  std::vector<char> possible_;
  std::vector<int> values_left_, sources_left_;
  std::vector<int> pending_;  // literals that must be true
  int removals_ = 0, alpha_ = 0;
  bool failed_ = false, entailed_ = false;
};

class GeneralLex : public PropagatorWithData<GeneralLex, Gecode::Int::IntView,
                                             Gecode::Int::PC_INT_DOM, LiteralMap> {
 public:
  GeneralLex(Gecode::Home home, Gecode::ViewArray<Gecode::Int::IntView>& views,
             const LiteralMap& map)
      : PropagatorWithData(home, views, map) {}

  GeneralLex(Gecode::Space& home, GeneralLex& other) : PropagatorWithData(home, other) {}

  Gecode::PropCost cost(const Gecode::Space&, const Gecode::ModEventDelta&) const override {
    return Gecode::PropCost::cubic(Gecode::PropCost::LO, x.size());
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    static thread_local Literals literals;
    literals.read(data(), x);
    do {
      if (!literals.settle()) return Gecode::ES_FAILED;
    } while (!literals.is_entailed() && remove_conflicts(literals));

    for (int literal = 0; literal < length(data().targets); literal++) {
      if (literals.is_possible(literal)) continue;
      GECODE_ME_CHECK(x[literal / length(data().values)].nq(home, literals.value_of(literal)));
    }
    return literals.is_entailed() ? home.ES_SUBSUMED(*this) : Gecode::ES_FIX;
  }

 private:
  /// Tries each literal at alpha. Returns whether any was removed.
  bool remove_conflicts(Literals& literals) const {
    static thread_local Literals trial;
    bool removed = false;
    const auto test = [&](int literal) {
      if (!literals.is_possible(literal)) return;
      trial = literals;
      trial.assume(literal);
      if (trial.settle()) return;
      literals.remove(literal);
      removed = true;
    };
    const int width = length(data().values), alpha = literals.alpha();
    for (int value = 0; value < width; value++) test(data().variable_at[alpha] * width + value);
    for (const auto& source : data().sources[alpha]) test(source.literal);
    return removed;
  }
};

/// Each position of the image gets one value. That is a matching, which Gecode makes GAC.
inline void post_admissible(Gecode::Home home, const Gecode::IntVarArgs& x,
                            const Gecode::IntArgs& values, const Gecode::IntArgs& to_var) {
  const int n = x.size(), width = values.size();
  // Where variables and values change roles, as on a board, x itself must be all different.
  std::vector<int> first_row(to_var.begin(), to_var.begin() + width);
  std::sort(first_row.begin(), first_row.end());
  bool is_permutation = width == n && first_occurrences(x).size() == n;
  for (int cell = 0; is_permutation && cell < n * n; cell++) {
    is_permutation = to_var[cell] == to_var[cell % n] && first_row[cell % n] == cell % n;
  }
  if (is_permutation) {
    Gecode::dom(home, x, Gecode::IntSet(values));
    return Gecode::distinct(home, x, Gecode::IPL_DOM);
  }

  Gecode::IntVarArgs filled(home, n, 0, n - 1);
  for (int i = 0; i < n; i++) {
    Gecode::TupleSet fills(2);
    for (int column = 0; column < width; column++) {
      fills.add({values[column], to_var[i * width + column]});
    }
    fills.finalize();
    Gecode::extensional(home, Gecode::IntVarArgs{x[i], filled[i]}, fills);
  }
  Gecode::distinct(home, filled, Gecode::IPL_DOM);
}

/// x is admissible and x <=lex its image. The tables have a row for each position of x and a
/// column for each of `values`, and `to_var` counts from 0.
inline void general_lex_leader(Gecode::Home home, const Gecode::IntVarArgs& x,
                               const Gecode::IntArgs& values, const Gecode::IntArgs& to_var,
                               const Gecode::IntArgs& to_value) {
  const int n = x.size(), width = values.size();
  if (to_var.size() != n * width || to_value.size() != n * width) {
    throw Gecode::Int::ArgumentSizeMismatch("symbreak::general_lex_leader");
  }
  GECODE_POST;
  if (n == 0) return;
  if (width == 0) return home.fail();
  // Admissibility stays in force after the order is entailed.
  post_admissible(home, x, values, to_var);
  if (home.failed()) return;

  LiteralMap map;
  Numbering<Gecode::IntVarArgs> numbering;
  map.values.assign(values.begin(), values.end());
  map.variable_at = numbering.add(x);
  map.sources.resize(n);
  map.targets.resize(numbering.distinct().size() * width);
  for (int cell = 0; cell < n * width; cell++) {
    const int literal = map.variable_at[cell / width] * width + cell % width, target = to_var[cell];
    if (target < 0 || target >= n) continue;
    map.targets[literal].push_back(target);
    map.sources[target].push_back({literal, to_value[cell]});
  }
  Gecode::ViewArray<Gecode::Int::IntView> views(home, numbering.distinct());
  (void)new (home) GeneralLex(home, views, map);
}

}  // namespace symbreak
