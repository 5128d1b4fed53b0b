#pragma once

#include <set>
#include <string>
#include <vector>

#include "properties/induce/agreements.hpp"
#include "properties/induce/structure.hpp"

namespace pg::induce {

struct LearntConstruction {
  CategoryId category = 0;
  Structure structure = {};
  std::vector<Agreement> agreements = {};
};

/// The commonest first.
using LearntConstructions = std::vector<LearntConstruction>;

/// The constructions of a grammar, and what they need to have declared above them.
struct WrittenConstructions {
  std::string text;
  std::set<ClassId> classes;
  std::set<std::string, std::less<>> features;
  std::string coordination_feature;  ///< empty if no agreement asks about coordination
};

WrittenConstructions write_constructions(const Training& training,
                                         const LearntConstructions& learnt);

/// `sources` are the names of the treebanks, for the first comment.
std::string write_grammar(const Training& training, const LearntConstructions& learnt,
                          const std::vector<std::string>& sources, bool with_lexicon);

}  // namespace pg::induce
