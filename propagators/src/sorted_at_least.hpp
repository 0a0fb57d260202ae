// GAC for s <=lex sort(y), where s is fixed. Both orders end up in this form once search has fixed
// their left side, which is usually the first row of a matrix.
//
// The counts of the values are packed into one word, the least value's count highest. Of two
// multisets of one size, the one with the greater word then comes first, and nothing needs sorting.
#pragma once

#include <gecode/int.hh>

#include <cstdint>
#include <optional>
#include <vector>

#include "variables.hpp"

namespace symbreak {

/// The word of each value, and the most that the words of y may add up to.
struct PackedCounts {
  int top = 0;   ///< the greatest value that is counted
  int bits = 1;  ///< for each count
  std::int64_t limit = 0;

  /// For x <=lex sort(y), with as many y as x and none below x[0]. None if the counts do not fit.
  static std::optional<PackedCounts> of(const std::vector<int>& x) {
    // The least sorted sequence that is not below x follows x until it descends, then stays level.
    int ascending = 1;
    while (ascending < length(x) && x[ascending - 1] <= x[ascending]) ascending++;
    PackedCounts counts;
    counts.top = x[ascending - 1];
    while (length(x) >> counts.bits > 0) counts.bits++;
    if ((std::int64_t{counts.top} - x[0] + 1) * counts.bits > 62) return std::nullopt;
    for (int i = 0; i < length(x); i++)
      counts.limit += counts.word(i < ascending ? x[i] : counts.top);
    return counts;
  }

  std::int64_t word(int value) const {
    return value > top ? 0 : std::int64_t{1} << (bits * (top - value));
  }
};

template <class View>
class SortedAtLeast : public Gecode::NaryPropagator<View, Gecode::Int::PC_INT_BND> {
  using Base = Gecode::NaryPropagator<View, Gecode::Int::PC_INT_BND>;
  using Base::x;

 public:
  /// The views are distinct.
  SortedAtLeast(Gecode::Home home, Gecode::ViewArray<View>& y, const PackedCounts& counts)
      : Base(home, y), counts_(counts) {}

  SortedAtLeast(Gecode::Space& home, SortedAtLeast& other)
      : Base(home, other), counts_(other.counts_) {}

  Gecode::Actor* copy(Gecode::Space& home) override {
    return new (home) SortedAtLeast(home, *this);
  }

  size_t dispose(Gecode::Space& home) override {
    Base::dispose(home);
    return sizeof(*this);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    std::int64_t slack = counts_.limit;
    for (int i = x.size() - 1; i >= 0; i--) {
      const std::int64_t least_word = counts_.word(x[i].max());
      slack -= least_word;
      if (!x[i].assigned()) continue;
      counts_.limit -= least_word;
      x.move_lst(i);
    }
    if (slack < 0) return Gecode::ES_FAILED;

    std::int64_t greatest_sum = 0;
    for (int i = 0; i < x.size(); i++) {
      const std::int64_t allowed = slack + counts_.word(x[i].max());
      int bound = x[i].min();
      while (counts_.word(bound) > allowed) bound++;
      GECODE_ME_CHECK(x[i].gq(home, bound));
      greatest_sum += counts_.word(x[i].min());
    }
    return greatest_sum <= counts_.limit ? home.ES_SUBSUMED(*this) : Gecode::ES_FIX;
  }

 private:
  PackedCounts counts_;
};

}  // namespace symbreak
