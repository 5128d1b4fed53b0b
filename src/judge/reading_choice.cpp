#include "judge/reading_choice.hpp"

#include <fmt/core.h>

#include "judge/reasons.hpp"
#include "rules/possibilities.hpp"
#include "text/strings.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

TooManyChoices::TooManyChoices(std::uint32_t offset, std::string message, std::string help)
    : Error({{.code = "too-many-choices",
              .message = std::move(message) + ", so the tree is not judged",
              .help = std::move(help)}}),
      offset_(offset) {}

TooManyChoices TooManyChoices::of_readings(const Tree& tree, NodeId phrase) {
  return {tree.offset(phrase),
          fmt::format("the daughters of {} have more than {} combinations of readings",
                      name_node(tree, phrase), with_commas(most_choices)),
          "divide the phrase, give its words features that rule out some of their readings, or "
          "write readings that differ in one feature as one, as in N[case=nom|acc]"};
}

TooManyChoices TooManyChoices::of_descriptions(const Tree& tree, NodeId phrase) {
  return {tree.offset(phrase),
          fmt::format("the parts of {} have too many descriptions to try: at most {} are kept",
                      name_node(tree, phrase), rules::Possibilities::most),
          "give the labels below it features that rule out some of their descriptions"};
}

Diagnostic TooManyChoices::located_in(const Sentence& sentence) const {
  Diagnostic located = diagnostics().front();
  located.file = sentence.file.name;
  located.position = sentence.source.position(offset_);
  located.excerpt = sentence.source.excerpt(offset_, 1);
  return located;
}

}  // namespace pg
