// The symmetries that a search annotation lists, and the group that they generate.
#pragma once

#include <gecode/flatzinc.hh>

#include <algorithm>
#include <numeric>
#include <set>
#include <stdexcept>

#include "variables.hpp"

namespace symbreak {

/// A mistake in a search annotation, worded for the modeller.
struct SearchError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// One listed symmetry. Positions count from 0.
struct Symmetry {
  enum Kind { variable_map, value_map, general_map, any_variables, any_values };

  Kind kind = variable_map;
  std::vector<int> positions;  ///< the permutation, the to_var table, or the interchangeable ones
  std::vector<int> values;     ///< the values that it moves
  std::vector<int> images;     ///< their images, or the to_value table
  int guard = -1;              ///< the 0/1 variable that says where it applies, if there is one
};

/// Every member of a group but the identity, each as a table over the literals x[i] = v.
class Group {
 public:
  /// Bounds the memory to 64 MB.
  static constexpr long long max_table_entries = 1 << 24;

  struct Member {
    std::vector<int> source;  ///< the image has literal l exactly if x has source[l]
    int guard;
  };

  Group(const Gecode::IntVarArgs& x, const std::vector<Symmetry>& symmetries) : n_(x.size()) {
    collect_values(x, symmetries);
    std::vector<Table> generators;
    for (const Symmetry& symmetry : symmetries) {
      if (symmetry.guard >= 0) continue;
      for (Table& table : tables(symmetry)) generators.push_back(std::move(table));
    }
    generate(generators);
    // The powers of a symmetry with a cost have unknown costs. Following it with a member that
    // keeps the cost is safe.
    const int unguarded = length(members_);
    for (const Symmetry& symmetry : symmetries) {
      if (symmetry.guard < 0) continue;
      for (const Table& table : tables(symmetry)) {
        add(table, symmetry.guard);
        for (int i = 0; i < unguarded; i++) add(then(table, members_[i].source), symmetry.guard);
      }
    }
  }

  const std::vector<Member>& members() const { return members_; }
  int position(int literal) const { return literal / length(values_); }
  int value(int literal) const { return values_[literal % length(values_)]; }

  int literal(int position, int value) const {
    const auto column = std::lower_bound(values_.begin(), values_.end(), value) - values_.begin();
    return position * length(values_) + static_cast<int>(column);
  }

 private:
  using Table = std::vector<int>;

  void collect_values(const Gecode::IntVarArgs& x, const std::vector<Symmetry>& symmetries) {
    std::set<int> values;
    for (const Symmetry& symmetry : symmetries) {
      values.insert(symmetry.values.begin(), symmetry.values.end());
    }
    for (const Gecode::IntVar& variable : x) {
      if (std::max<long long>(variable.size(), length(values)) * n_ > max_table_entries / 16) {
        throw SearchError("the domains are too large to list; give the variables tighter bounds");
      }
      for (Gecode::IntVarValues value(variable); value(); ++value) values.insert(value.val());
    }
    values_.assign(values.begin(), values.end());
  }

  Table identity() const {
    Table table(n_ * values_.size());
    std::iota(table.begin(), table.end(), 0);
    return table;
  }

  static Table then(const Table& first, const Table& second) {
    Table product(first.size());
    for (int l = 0; l < length(first); l++) product[l] = first[second[l]];
    return product;
  }

  /// The generators that a symmetry stands for. A swap and a rotation give every permutation.
  std::vector<Table> tables(const Symmetry& symmetry) const {
    const bool moves_values = symmetry.kind == Symmetry::any_values;
    if (!moves_values && symmetry.kind != Symmetry::any_variables) return {table(symmetry)};
    const std::vector<int>& items = moves_values ? symmetry.values : symmetry.positions;
    if (items.size() < 2) return {};
    std::vector<Table> generators;
    for (int moved : {2, length(items)}) {
      std::vector<int> rotated = items;
      std::rotate(rotated.begin(), rotated.begin() + 1, rotated.begin() + moved);
      std::vector<int> permutation(n_);
      std::iota(permutation.begin(), permutation.end(), 0);
      for (int i = 0; !moves_values && i < length(items); i++) permutation[items[i]] = rotated[i];
      generators.push_back(table(moves_values
                                     ? Symmetry{Symmetry::value_map, {}, items, rotated}
                                     : Symmetry{Symmetry::variable_map, permutation, {}, {}}));
    }
    return generators;
  }

  Table table(const Symmetry& symmetry) const {
    Table source = identity();
    const int width = length(symmetry.values);
    for (int i = 0; i < n_; i++) {
      if (symmetry.kind == Symmetry::variable_map) {
        for (int v : values_) source[literal(i, v)] = literal(symmetry.positions[i], v);
      }
      for (int column = 0; column < width; column++) {
        const int cell = i * width + column;
        const int image = symmetry.kind == Symmetry::value_map
                              ? literal(i, symmetry.images[column])
                              : literal(symmetry.positions[cell], symmetry.images[cell]);
        source[image] = literal(i, symmetry.values[column]);
      }
    }
    return source;
  }

  void generate(const std::vector<Table>& generators) {
    const auto by_table = [this](int i, int j) { return members_[i].source < members_[j].source; };
    std::set<int, decltype(by_table)> seen(by_table);
    add(identity(), -1);
    seen.insert(0);
    for (int i = 0; i < length(members_); i++) {
      for (const Table& generator : generators) {
        add(then(members_[i].source, generator), -1);
        if (!seen.insert(length(members_) - 1).second) members_.pop_back();
      }
    }
    members_.erase(members_.begin());
  }

  void add(Table source, int guard) {
    if (static_cast<long long>(members_.size()) * length(source) > max_table_entries) {
      throw SearchError("the symmetries generate more than " + std::to_string(members_.size() - 1) +
                        " others, too many to list; list fewer, or use sb_ldsb or a static "
                        "constraint such as sb_precede_chain");
    }
    members_.push_back({std::move(source), guard});
  }

  int n_;
  std::vector<int> values_;  // sorted
  std::vector<Member> members_;
};

}  // namespace symbreak
