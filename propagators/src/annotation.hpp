// Reads the search annotation that mzn/internal/sb_internal_search.mzn writes, and posts its
// brancher.
#pragma once

#include <gecode/flatzinc.hh>

#include <map>
#include <sstream>

#include "dynamic.hpp"

namespace symbreak {

namespace ast = Gecode::FlatZinc::AST;

inline std::string name_of(ast::Node* annotation) {
  std::ostringstream text;
  annotation->print(text);
  return text.str();
}

template <class Choice>
Choice look_up(const std::map<std::string, Choice>& choices, ast::Node* annotation,
               const std::string& what) {
  const auto found = choices.find(name_of(annotation));
  if (found != choices.end()) return found->second;
  std::string names;
  for (const auto& choice : choices) names += (names.empty() ? "" : ", ") + choice.first;
  throw SearchError("the " + what + " " + name_of(annotation) + " is not one of " + names);
}

/// The same meanings as in Gecode's int_search.
inline Gecode::TieBreak<Gecode::IntVarBranch> read_select(ast::Node* annotation, Gecode::Rnd random,
                                                          double decay) {
  using namespace Gecode;
  return look_up<TieBreak<IntVarBranch>>(
      {{"input_order", INT_VAR_NONE()},
       {"first_fail", INT_VAR_SIZE_MIN()},
       {"anti_first_fail", INT_VAR_SIZE_MAX()},
       {"smallest", INT_VAR_MIN_MIN()},
       {"largest", INT_VAR_MAX_MAX()},
       {"occurrence", INT_VAR_DEGREE_MAX()},
       {"most_constrained", tiebreak(INT_VAR_SIZE_MIN(), INT_VAR_DEGREE_MAX())},
       {"max_regret", INT_VAR_REGRET_MIN_MAX()},
       {"dom_w_deg", INT_VAR_AFC_SIZE_MAX(decay)},
       {"random", INT_VAR_RND(random)}},
      annotation, "variable choice");
}

/// Only choices that assign a value: a symmetry does not map half a domain to half a domain.
inline Gecode::IntBranchVal read_choice(ast::Node* annotation, Gecode::Rnd random) {
  using namespace Gecode;
  const IntBranchVal least = [](const Space&, IntVar x, int) { return x.min(); };
  const IntBranchVal any = [random](const Space&, IntVar x, int) mutable {
    IntVarValues value(x);
    for (unsigned int skipped = random(x.size()); skipped > 0; skipped--) ++value;
    return value.val();
  };
  return look_up<IntBranchVal>(
      {{"indomain", least},
       {"indomain_min", least},
       {"indomain_max", [](const Space&, IntVar x, int) { return x.max(); }},
       {"indomain_median", [](const Space&, IntVar x, int) { return x.med(); }},
       {"indomain_random", any}},
      annotation, "value choice");
}

inline std::vector<int> read_integers(ast::Node* array, int offset = 0) {
  std::vector<int> integers;
  for (ast::Node* element : array->getArray()->a) integers.push_back(element->getInt() + offset);
  return integers;
}

/// Reads a symmetry of `n` variables. One with a cost adds its condition to `guards`.
inline Symmetry read_symmetry(SearchSpace& home, ast::Node* node, int n,
                              Gecode::IntVarArgs& guards) {
  const auto argument = [&](int i, int count) { return node->getCall()->getArgs(count)->a[i]; };
  const auto require_length = [n](const char* name, int given) {
    if (given == n) return;
    throw SearchError(std::string(name) + " maps " + std::to_string(given) +
                      " variables, but the search has " + std::to_string(n));
  };
  if (node->isCall("sb_internal_variable_map")) {
    const std::vector<int> permutation = read_integers(node->getCall()->args, -1);
    require_length("sb_variable_symmetry", length(permutation));
    return {Symmetry::variable_map, permutation, {}, {}};
  }
  if (node->isCall("sb_internal_value_map")) {
    return {Symmetry::value_map, {}, read_integers(argument(0, 2)), read_integers(argument(1, 2))};
  }
  if (node->isCall("sb_internal_general_map")) {
    const Symmetry symmetry{Symmetry::general_map, read_integers(argument(1, 3), -1),
                            read_integers(argument(0, 3)), read_integers(argument(2, 3))};
    if (!symmetry.values.empty()) {
      require_length("sb_general_symmetry", length(symmetry.positions) / length(symmetry.values));
    }
    return symmetry;
  }
  if (node->isCall("sb_internal_interchangeable_values")) {
    return {Symmetry::any_values, {}, read_integers(node->getCall()->args), {}};
  }
  if (node->isCall("sb_internal_interchangeable_variables")) {
    const std::vector<int> positions = read_integers(node->getCall()->args, -1);
    for (int position : positions) {
      if (position >= 0 && position < n) continue;
      throw SearchError("sb_interchangeable_variables names position " +
                        std::to_string(position + 1) + ", outside 1.." + std::to_string(n));
    }
    return {Symmetry::any_variables, positions, {}, {}};
  }
  if (!node->isCall("sb_internal_costed")) {
    throw SearchError(name_of(node) + " is not a symmetry, such as sb_variable_symmetry(perm)");
  }
  Symmetry symmetry = read_symmetry(home, argument(0, 3), n, guards);
  if (symmetry.guard >= 0 || symmetry.kind == Symmetry::any_values ||
      symmetry.kind == Symmetry::any_variables) {
    throw SearchError("sb_symmetry_with_cost takes one variable, value or general symmetry");
  }
  const Gecode::BoolVar is_no_worse(home, 0, 1);
  Gecode::rel(home, home.arg2IntVar(argument(2, 3)), Gecode::IRT_LQ,
              home.arg2IntVar(argument(1, 3)), is_no_worse);
  symmetry.guard = n + guards.size();
  guards << Gecode::IntVar(home, 0, 1);
  Gecode::channel(home, is_no_worse, guards[guards.size() - 1]);
  return symmetry;
}

/// LDSB takes a map as two sequences that change places, so the map must be its own inverse.
inline std::vector<int> swapped_sequences(const std::vector<int>& from,
                                          const std::vector<int>& to) {
  std::map<int, int> image;
  for (int i = 0; i < length(from); i++) image[from[i]] = to[i];
  std::vector<int> first, second;
  for (const auto& [item, partner] : image) {
    if (image.at(partner) != item) throw SearchError("each symmetry must be its own inverse");
    if (item >= partner) continue;
    first.push_back(item);
    second.push_back(partner);
  }
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

inline Gecode::Symmetries for_ldsb(const Gecode::IntVarArgs& x,
                                   const std::vector<Symmetry>& listed) {
  Gecode::Symmetries symmetries;
  std::vector<int> positions(x.size());
  std::iota(positions.begin(), positions.end(), 0);
  for (const Symmetry& symmetry : listed) {
    if (symmetry.guard >= 0 || symmetry.kind == Symmetry::general_map) {
      throw SearchError("a general symmetry, or one with a cost, needs sb_sbds or sb_sbdd");
    }
    if (symmetry.kind == Symmetry::variable_map) {
      Gecode::IntVarArgs moved;
      for (int position : swapped_sequences(positions, symmetry.positions)) moved << x[position];
      if (moved.size() > 0) symmetries << Gecode::VariableSequenceSymmetry(moved, moved.size() / 2);
    } else if (symmetry.kind == Symmetry::value_map) {
      Gecode::IntArgs moved;
      for (int value : swapped_sequences(symmetry.values, symmetry.images)) moved << value;
      if (moved.size() > 0) symmetries << Gecode::ValueSequenceSymmetry(moved, moved.size() / 2);
    } else if (symmetry.positions.size() > 1) {
      symmetries << Gecode::VariableSymmetry(x, Gecode::IntArgs(symmetry.positions));
    } else if (symmetry.values.size() > 1) {
      symmetries << Gecode::ValueSymmetry(Gecode::IntArgs(symmetry.values));
    }
  }
  return symmetries;
}

inline void post_search(SearchSpace& home, const std::string& method,
                        const std::vector<ast::Node*>& args, Gecode::Rnd random, double decay) {
  Gecode::IntVarArgs x = home.arg2intvarargs(args[1]), guards;
  const auto select = read_select(args[2], random, decay);
  const auto choice = read_choice(args[3], random);
  std::vector<Symmetry> symmetries;
  for (ast::Node* node : args[4]->getArray()->a) {
    symmetries.push_back(read_symmetry(home, node, x.size(), guards));
  }
  if (home.failed() || x.size() == 0) return;
  if (method == "sb_ldsb") {
    Gecode::unshare(home, x);  // LDSB finds a variable's position from its identity
    const Gecode::Symmetries moving = for_ldsb(x, symmetries);
    // Given none, LDSB allocates nothing, which stops a Gecode that was built with assertions.
    if (moving.size() == 0) return Gecode::branch(home, x, select, Gecode::INT_VAL(choice));
    Gecode::branch(home, x, select, Gecode::INT_VAL(choice), moving);
  } else {
    home.branch_dynamically(x, guards, symmetries, method == "sb_sbds", select, choice);
  }
}

/// The calls in a solve item, in the order of search.
inline void list_calls(ast::Node* node, std::vector<ast::Call*>& calls) {
  if (node->isArray()) {
    for (ast::Node* element : node->getArray()->a) list_calls(element, calls);
  } else if (node->isCall("seq_search")) {
    list_calls(node->getCall()->args, calls);
  } else if (auto* call = dynamic_cast<ast::Call*>(node)) {
    calls.push_back(call);
  }
}

/// Posts the model's dynamic search, if it has one. Call it before Gecode's createBranchers.
inline void post_dynamic_search(SearchSpace& home, Gecode::Rnd random, double decay) {
  static const std::set<std::string> branching = {"int_search", "bool_search", "set_search",
                                                  "float_search", "int_assign"};
  std::vector<ast::Call*> calls;
  if (home.solveAnnotations()) list_calls(home.solveAnnotations(), calls);
  bool has_branched = false;
  for (ast::Call* call : calls) {
    if (call->id == "sb_internal_dynamic_search") {
      std::vector<ast::Node*>& args = call->getArgs(5)->a;
      const std::string method = args[0]->getString();
      try {
        // An earlier decision on other variables need not hold in an image.
        if (has_branched) throw SearchError("it must come first in the search, and only once");
        post_search(home, method, args, random, decay);
      } catch (const SearchError& error) {
        throw Gecode::FlatZinc::Error(method, error.what());
      }
      // Gecode reads the rest. It sees a search over the same variables, with nothing left to do.
      ast::Node* variables = args[1];
      for (int i : {0, 2, 3, 4}) delete args[i];
      args = {variables, new ast::Atom("input_order"), new ast::Atom("indomain_min"),
              new ast::Atom("complete")};
      call->id = "int_search";
    }
    has_branched = has_branched || branching.count(call->id) > 0;
  }
}

}  // namespace symbreak
