// SBDS and SBDD, with the conditions for optimisation from section 9 of Walsh, "Symmetry in
// Constraint Optimization".
//
// When search leaves the branch x[i] = v under the assignments A, every solution with A and
// x[i] = v has been accounted for. So a solution whose image has them all is not needed, provided
// that the image is no worse. SBDS propagates that, and SBDD only tests it at each node.
#pragma once

#include <gecode/flatzinc.hh>

#include <memory>

#include "group.hpp"

namespace symbreak {

using IntViews = Gecode::ViewArray<Gecode::Int::IntView>;

/// Forbids the images of one explored branch.
class Explored : public Gecode::NaryPropagator<Gecode::Int::IntView, Gecode::Int::PC_INT_VAL> {
 public:
  /// `group` must outlive the space and its clones.
  Explored(Gecode::Home home, IntViews& views, const Group& group, bool prunes,
           const std::vector<int>& branch, const std::vector<int>& members)
      : NaryPropagator(home, views),
        group_(group),
        prunes_(prunes),
        branch_(home, branch.data(), length(branch)),
        members_(home, members.data(), length(members)) {
    Gecode::Int::IntView::schedule(home, *this, Gecode::Int::ME_INT_VAL);
  }

  Explored(Gecode::Space& home, Explored& other)
      : NaryPropagator(home, other),
        group_(other.group_),
        prunes_(other.prunes_),
        branch_(home, other.branch_.items, other.branch_.size),
        members_(home, other.members_.items, other.members_.size) {}

  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) Explored(home, *this); }

  size_t dispose(Gecode::Space& home) override {
    NaryPropagator::dispose(home);
    return sizeof(*this);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta&) override {
    bool changed = false;
    for (int i = members_.size - 1; i >= 0; i--) {
      const Match match = match_image(group_.members()[members_.items[i]]);
      if (!match.broken) {
        if (match.open == 0) return Gecode::ES_FAILED;
        if (match.open > 1 || !prunes_) continue;
        GECODE_ME_CHECK(x[match.position].nq(home, match.value));
        changed = true;
      }
      members_.items[i] = members_.items[--members_.size];
    }
    if (members_.size == 0) return home.ES_SUBSUMED(*this);
    return changed ? Gecode::ES_NOFIX : Gecode::ES_FIX;
  }

 private:
  /// Integers in a space's own memory, which is freed with it.
  struct List {
    List(Gecode::Space& home, const int* from, int count)
        : items(home.alloc<int>(count)), size(count) {
      std::copy_n(from, count, items);
    }
    int* items;
    int size;
  };

  /// How near the image of the current node is to lying in the explored branch.
  struct Match {
    bool broken = false;          ///< it never will
    int open = 0;                 ///< the conditions that are undecided
    int position = 0, value = 0;  ///< the last of those
  };

  Match match_image(const Group::Member& member) const {
    Match match;
    const auto require = [&](int position, int value) {
      if (!x[position].in(value)) {
        match.broken = true;
      } else if (!x[position].assigned()) {
        match = {false, match.open + 1, position, value};
      }
    };
    if (member.guard >= 0) require(member.guard, 1);
    for (int i = 0; i < branch_.size && !match.broken; i++) {
      const int literal = member.source[branch_.items[i]];
      require(group_.position(literal), group_.value(literal));
    }
    return match;
  }

  const Group& group_;
  bool prunes_;
  List branch_;   // the literals that define the branch
  List members_;  // the symmetries that may still map this node into it
};

/// A FlatZinc space that remembers the assignments on its branch.
class SearchSpace : public Gecode::FlatZinc::FlatZincSpace {
 public:
  explicit SearchSpace(Gecode::Rnd& random) : FlatZincSpace(random) {}

  SearchSpace(SearchSpace& other)
      : FlatZincSpace(other), prunes_(other.prunes_), unbroken_(other.unbroken_) {
    if (unbroken_.empty()) return;
    group_ = other.group_;
    branch_ = other.branch_;
    watched_.update(*this, other.watched_);
  }

  Gecode::Space* copy() override { return new SearchSpace(*this); }

  /// Branches on `x`, with SBDS if `prunes` and else with SBDD. A symmetry's guard is an index
  /// into `x` followed by `guards`. This space must outlive its clones, since it owns the group.
  void branch_dynamically(const Gecode::IntVarArgs& x, const Gecode::IntVarArgs& guards,
                          const std::vector<Symmetry>& symmetries, bool prunes,
                          const Gecode::TieBreak<Gecode::IntVarBranch>& select,
                          const Gecode::IntBranchVal& choice) {
    owned_group_ = std::make_unique<const Group>(x, symmetries);
    group_ = owned_group_.get();
    prunes_ = prunes;
    watched_ = Gecode::IntVarArray(*this, x + guards);
    unbroken_.resize(group_->members().size());
    std::iota(unbroken_.begin(), unbroken_.end(), 0);
    const auto commit = [](Gecode::Space& home, unsigned int alternative, Gecode::IntVar variable,
                           int position, int value) {
      Gecode::rel(home, variable, alternative == 0 ? Gecode::IRT_EQ : Gecode::IRT_NQ, value);
      if (!home.failed()) static_cast<SearchSpace&>(home).record(alternative == 0, position, value);
    };
    Gecode::branch(*this, x, select, Gecode::INT_VAL(choice, commit));
  }

 private:
  void record(bool is_assignment, int position, int value) {
    if (unbroken_.empty()) return;
    const auto is_broken = [this](int member) {
      const std::vector<int>& source = group_->members()[member].source;
      return std::any_of(branch_.begin(), branch_.end(), [&](int literal) {
        return !watched_[group_->position(source[literal])].in(group_->value(source[literal]));
      });
    };
    unbroken_.erase(std::remove_if(unbroken_.begin(), unbroken_.end(), is_broken), unbroken_.end());
    branch_.push_back(group_->literal(position, value));
    if (is_assignment) return;
    // Refutations stay off the branch: what they exclude was explored earlier still.
    if (!unbroken_.empty()) {
      IntViews views(*this, Gecode::IntVarArgs(watched_));
      (void)new (*this) Explored(*this, views, *group_, prunes_, branch_, unbroken_);
    }
    branch_.pop_back();
  }

  std::unique_ptr<const Group> owned_group_;
  const Group* group_ = nullptr;
  bool prunes_ = false;
  Gecode::IntVarArray watched_;
  std::vector<int> unbroken_;  // the members whose image of the branch is still possible
  std::vector<int> branch_;
};

}  // namespace symbreak
