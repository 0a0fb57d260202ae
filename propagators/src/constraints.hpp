// Registers the FlatZinc constraints that mzn/sb_internal_native.mzn declares.
#pragma once

#include <gecode/flatzinc.hh>
#include <gecode/flatzinc/registry.hh>

#include "general_lex.hpp"
#include "lex.hpp"
#include "orders.hpp"
#include "precede_chain.hpp"
#include "precede_chain_set.hpp"

namespace symbreak {

namespace fz = Gecode::FlatZinc;

/// A FlatZinc call, as a check on its number of arguments and readers for them.
class Arguments {
 public:
  Arguments(fz::FlatZincSpace& home, const fz::ConExpr& call, int count)
      : home_(home), call_(call) {
    if (length(call.args->a) != count) {
      throw fz::Error(call.id, "takes " + std::to_string(count) + " arguments");
    }
  }

  int integer(int i) const { return call_[i]->getInt(); }
  Gecode::IntArgs integers(int i) const { return home_.arg2intargs(call_[i]); }
  Gecode::IntVarArgs variables(int i) const { return home_.arg2intvarargs(call_[i]); }
  Gecode::SetVarArgs sets(int i) const { return home_.arg2setvarargs(call_[i]); }

 private:
  fz::FlatZincSpace& home_;
  const fz::ConExpr& call_;
};

template <void (*order)(Gecode::Home, const Gecode::IntVarArgs&, const Gecode::IntVarArgs&)>
void read_order(fz::FlatZincSpace& home, const fz::ConExpr& call, fz::AST::Node*) {
  const Arguments args(home, call, 2);
  order(home, args.variables(0), args.variables(1));
}

inline void read_general_lex_leader(fz::FlatZincSpace& home, const fz::ConExpr& call,
                                    fz::AST::Node*) {
  const Arguments args(home, call, 4);
  Gecode::IntArgs to_var = args.integers(2);
  for (int& position : to_var) position--;
  general_lex_leader(home, args.variables(0), args.integers(1), to_var, args.integers(3));
}

template <auto read_elements>
void read_chain(fz::FlatZincSpace& home, const fz::ConExpr& call, fz::AST::Node*) {
  const Arguments args(home, call, 2);
  precede_chain(home, args.integers(0), (args.*read_elements)(1));
}

template <auto read_elements>
void read_pair(fz::FlatZincSpace& home, const fz::ConExpr& call, fz::AST::Node*) {
  const Arguments args(home, call, 3);
  precede_pair(home, args.integer(0), args.integer(1), (args.*read_elements)(2));
}

inline void register_constraints() {
  fz::Registry& registry = fz::registry();
  registry.add("sb_internal_native_lex", read_order<lex>);
  registry.add("sb_internal_native_allperm", read_order<allperm>);
  registry.add("sb_internal_native_anti_multiset", read_order<anti_multiset>);
  registry.add("sb_internal_native_multiset", read_order<multiset>);
  registry.add("sb_internal_native_general_lex_leader", read_general_lex_leader);
  registry.add("sb_internal_native_precede_chain", read_chain<&Arguments::variables>);
  registry.add("sb_internal_native_precede_chain_set", read_chain<&Arguments::sets>);
  registry.add("sb_internal_native_precede", read_pair<&Arguments::variables>);
  registry.add("sb_internal_native_precede_set", read_pair<&Arguments::sets>);
}

}  // namespace symbreak
