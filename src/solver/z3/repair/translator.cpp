#include "solver/z3/repair/translator.hpp"

#include <stdexcept>

#include <z3++.h>

namespace pg::encoding {

sat::Formula Translator::formula_for(Bit bit) {
  if (bit.is_true() || bit.is_false()) {
    return sat::Formula(bit.is_true());
  }
  const sat::Formula variable = logic_.new_variable();
  bits_.emplace(logic_.to_z3(variable).id(), bit);
  return variable;
}

Bit Translator::bit_for(sat::Formula formula) {
  if (formula.is_constant()) {
    return Bit(formula.is_true());
  }
  const z3::expr whole = logic_.to_z3(formula);
  Z3_context context = whole.ctx();
  const auto kind_of = [&](Z3_ast term) {
    return Z3_get_decl_kind(context, Z3_get_app_decl(context, Z3_to_app(context, term)));
  };
  // A negation at the top may be a temporary, whose number Z3 will use again.
  const bool is_negated = kind_of(whole) == Z3_OP_NOT;
  Z3_ast top = is_negated ? Z3_get_app_arg(context, whole, 0) : Z3_ast{whole};

  // A long list of `map` rules makes a formula too deep for recursion.
  std::vector<Z3_ast> waiting{top};
  Bits operands;
  while (!waiting.empty()) {
    Z3_ast term = waiting.back();
    if (bits_.contains(Z3_get_ast_id(context, term))) {
      waiting.pop_back();
      continue;
    }
    Z3_app application = Z3_to_app(context, term);
    const unsigned count = Z3_get_app_num_args(context, application);
    circuit_.spend(4 + count / 4);
    operands.clear();
    for (unsigned index = 0; index < count; ++index) {
      Z3_ast operand = Z3_get_app_arg(context, application, index);
      const auto known = bits_.find(Z3_get_ast_id(context, operand));
      if (known != bits_.end()) {
        operands.push_back(known->second);
      } else {
        waiting.push_back(operand);
      }
    }
    const Z3_decl_kind kind = kind_of(term);
    if (kind != Z3_OP_NOT && kind != Z3_OP_OR) {
      throw std::logic_error("a label's formula has a part that is no gate");
    }
    if (operands.size() == count) {
      bits_.emplace(Z3_get_ast_id(context, term), kind == Z3_OP_OR ? any(operands) : !operands[0]);
    }
  }
  const Bit bit = bits_.at(Z3_get_ast_id(context, top));
  return is_negated ? !bit : bit;
}

}  // namespace pg::encoding
