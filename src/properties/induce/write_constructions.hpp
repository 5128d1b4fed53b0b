#pragma once

#include <set>
#include <string>

#include "properties/induce/learnt_grammar.hpp"

namespace pg::induce {

/// The constructions of a grammar, and what they need to have declared above them.
struct WrittenConstructions {
  std::string text;
  std::set<ClassId> classes;
  std::set<std::string, std::less<>> features;
  std::string coordination_feature;  ///< empty if no agreement asks about coordination
};

WrittenConstructions write_constructions(const LearntGrammar& learnt);

}  // namespace pg::induce
