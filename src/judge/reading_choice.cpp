#include "judge/reading_choice.hpp"

#include <fmt/core.h>

#include "judge/reasons.hpp"
#include "text/strings.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {

TooManyChoices::TooManyChoices(const Tree& tree, NodeId phrase)
    : Error({{.code = "too-many-choices",
              .message = fmt::format("the daughters of {} have more than {} combinations of "
                                     "readings, so the tree is not judged",
                                     name_node(tree, phrase), with_commas(most_choices)),
              .help = "divide the phrase, give its words features that rule out some of their "
                      "readings, or write readings that differ in one feature as one, as in "
                      "N[case=nom|acc]"}}),
      offset_(tree.offset(phrase)) {}

Diagnostic TooManyChoices::located_in(const Sentence& sentence) const {
  Diagnostic located = diagnostics().front();
  located.file = sentence.file.name;
  located.position = sentence.source.position(offset_);
  located.excerpt = sentence.source.excerpt(offset_, 1);
  return located;
}

}  // namespace pg
