#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace pg {

/// To add a kind, extend this enumeration, before `rule`, and the table below. The compiler then
/// points at each `switch` that must say what it means, the definition in judge/ among them.
enum class Kind {
  obligation,
  head,
  constituency,
  requirement,
  uniqueness,
  linearity,
  exclusion,
  agreement,
  dependency,
  rule,  ///< of a rule grammar, and so no word of the language
};

/// What a property has one instance for.
enum class Scope { node, daughter, pair_of_daughters };

struct KindInfo {
  Kind kind;
  std::string_view name;
  Scope scope;
  std::string_view symbol;  ///< between its two patterns; empty where it has one
};

constexpr std::array<KindInfo, 9> kinds{{
    {Kind::obligation, "obligation", Scope::node, ""},
    {Kind::head, "head", Scope::node, ""},
    {Kind::constituency, "constituency", Scope::daughter, ""},
    {Kind::requirement, "requirement", Scope::daughter, "=>"},
    {Kind::uniqueness, "uniqueness", Scope::pair_of_daughters, ""},
    {Kind::linearity, "linearity", Scope::pair_of_daughters, "<"},
    {Kind::exclusion, "exclusion", Scope::pair_of_daughters, "><"},
    {Kind::agreement, "agreement", Scope::pair_of_daughters, "~"},
    {Kind::dependency, "dependency", Scope::pair_of_daughters, "->"},
}};

constexpr KindInfo rule_kind{Kind::rule, "rule", Scope::node, ""};

constexpr const KindInfo& info(Kind kind) {
  return kind == Kind::rule ? rule_kind : kinds.at(static_cast<std::size_t>(kind));
}

constexpr std::optional<Kind> kind_named(std::string_view name) {
  for (const KindInfo& candidate : kinds) {
    if (candidate.name == name) {
      return candidate.kind;
    }
  }
  return std::nullopt;
}

}  // namespace pg
