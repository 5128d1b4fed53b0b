#include "properties/judge/literal_index.hpp"

namespace pg {

Literal LiteralIndex::add(const Condition& condition, Literal unused) {
  std::string key = condition.value_is_top ? "T" : "=";
  key += condition.regex ? '\xFD' + condition.regex->expression() : "";
  for (const std::string& atom : condition.value.atoms()) {
    key.append(atom).push_back('\xFE');
  }
  const auto [entry, is_new] = known_.try_emplace(std::move(key), unused);
  if (is_new) {
    literals_.emplace_back(unused, &condition);
  }
  return entry->second;
}

void LiteralIndex::finish() {
  known_.clear();
  std::vector<Regex> expressions;
  for (const auto& [literal, condition] : literals_) {
    lists_whole_domain_ |= condition->value_is_top;
    if (condition->regex) {
      expressions.push_back(*condition->regex);
      by_regex_.push_back(literal);
    } else if (condition->value.empty()) {
      of_any_atom_.push_back(literal);
    }
    for (const std::string& atom : condition->value.atoms()) {
      const std::uint32_t number = atoms_.number(atom);
      by_atom_.resize(std::max<std::size_t>(by_atom_.size(), number + 1));
      by_atom_[number].push_back(literal);
    }
  }
  if (!expressions.empty()) {
    regexes_.emplace(std::move(expressions));
  }
}

void LiteralIndex::append_literals(const Value& value, std::vector<Literal>& out) const {
  if (std::vector<int> scratch; value.atoms().size() == 1 && !lists_whole_domain_) {
    append_literals(value.atoms().front(), out, scratch);
    return;
  }
  for (const auto& [literal, condition] : literals_) {
    if (condition->holds_of(&value) != condition->holds_of(nullptr)) {
      out.push_back(literal);
    }
  }
}

void LiteralIndex::append_literals(std::string_view atom, std::vector<Literal>& out,
                                   std::vector<int>& scratch) const {
  out.insert(out.end(), of_any_atom_.begin(), of_any_atom_.end());
  if (const std::uint32_t number = atoms_.find(atom); number != StringIndex::absent) {
    out.insert(out.end(), by_atom_[number].begin(), by_atom_[number].end());
  }
  if (regexes_) {
    regexes_->find_in(atom, scratch);
    for (const int index : scratch) {
      out.push_back(by_regex_[static_cast<std::size_t>(index)]);
    }
  }
}

}  // namespace pg
