#include "commands/audit/named_fix.hpp"

#include "commands/load_grammar.hpp"
#include "properties/repair/candidates.hpp"
#include "support/strings.hpp"

namespace pg {

std::optional<Suggestion> suggestion_of_fix(const Grammar& grammar, const Constraint& constraint,
                                            AnnotatedCorpus& corpus, AnnotatedCorpus::Index node) {
  const CompiledGrammar* compiled = properties_of(grammar);
  if (compiled == nullptr || &constraint == &grammar.lexicon()) {
    return std::nullopt;
  }
  const std::optional<Change>& fix = compiled->grammar().properties[constraint.index].fix;
  if (!fix) {
    return std::nullopt;
  }
  const bool has_dependencies = corpus.tree_of(node).has_dependencies;
  std::optional<Suggestion> first;
  for (const auto& [feature, value] : fix->replaced.entries()) {
    AnnotationSlot slot{node, Layer::category};
    std::string text = join(value.atoms(), ",");
    if (feature == builtin::cat) {
      text = has_dependencies ? word_tag_of(text) : text;
    } else if (feature == builtin::func) {
      slot.layer = Layer::function;
      text = has_dependencies ? value.atoms().back() : join(value.atoms(), "-");
    } else {
      slot = {node, Layer::feature, corpus.atom_of(feature)};
    }
    const AnnotatedCorpus::Atom annotated = annotated_value(corpus, slot);
    const AnnotatedCorpus::Atom wanted = corpus.atom_of(text);
    if (wanted != annotated && (annotated != 0 || slot.layer != Layer::feature) &&
        (!first || slot.layer < first->slot.layer)) {
      first = {.slot = slot, .value = wanted, .confidence = 1, .is_likelier = true, .is_fix = true};
    }
  }
  return first;
}

}  // namespace pg
