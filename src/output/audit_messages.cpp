#include "output/audit_messages.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "analysis/regress/sites.hpp"
#include "output/diagnostics.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

class NodeWording {
 public:
  using Index = AnnotatedCorpus::Index;

  NodeWording(const AnnotatedCorpus& corpus, Index index) : corpus_(corpus), index_(index) {}

  std::string layer(const AnnotationSlot& slot) const {
    switch (slot.layer) {
      case Layer::category:
        if (tree_.has_dependencies) {
          return "upos";
        }
        return corpus_.is_word(index_) ? "tag" : "category";
      case Layer::function:
        return tree_.has_dependencies ? "deprel" : "function";
      case Layer::attachment:
        return tree_.has_dependencies ? "head" : "attachment";
      default:
        return corpus_.text(slot.feature);
    }
  }

  /// As the file would have it. A phrase has no number there, and so is named.
  std::string cell(Layer layer, std::uint32_t value) const {
    if (layer != Layer::attachment) {
      return corpus_.text(value);
    }
    return tree_.has_dependencies ? std::to_string(id_of(value)) : name(value);
  }

  std::string change(const Suggestion& suggestion) const {
    const AnnotationSlot& slot = suggestion.slot;
    const std::uint32_t annotated = annotated_value(corpus_, slot);
    const std::string_view of_model = suggestion.is_likelier ? "is likelier" : "is possible too";
    const std::string_view verdict = suggestion.is_fix ? "is the grammar's fix" : of_model;
    if (slot.layer == Layer::attachment) {
      return fmt::format("{} {} {}, but {} {}", name(index_),
                         tree_.has_dependencies ? "depends on" : "is in", name(annotated),
                         name(suggestion.value), verdict);
    }
    std::string state = predicate(slot, annotated, false);
    if (slot.layer == Layer::function && tree_.has_dependencies &&
        node_.mother != AnnotatedCorpus::none) {
      state += " of " + name(node_.mother);
    }
    return fmt::format("{} {}, but {} {}",
                       slot.layer == Layer::category ? words(index_) : name(index_), state,
                       suggestion.value == 0 ? "none" : label(suggestion.value), verdict);
  }

  std::string evidence(const Suggestion& suggestion, const Precedent& precedent) const {
    const TreeLocation example = corpus_.location_of(precedent.example);
    const std::string cases = precedent.others == 1 ? "its one other use"
                                                    : fmt::format("{} of its {} other uses",
                                                                  with_commas(precedent.agreeing),
                                                                  with_commas(precedent.others));
    return fmt::format("{} {} in {}, {}at {}", subject(suggestion.slot, precedent.likeness),
                       predicate(suggestion.slot, suggestion.value,
                                 compares_distance(precedent.likeness, tree_.has_dependencies)),
                       cases, precedent.agreeing == 1 ? "" : "as ",
                       place_name(example.file, example.position));
  }

  std::string context() const {
    constexpr Index reach = 6;
    const Index begin = node_.first_word - std::min(reach, node_.first_word - tree_.first_word);
    const Index end = std::min(node_.last_word + reach + 1, tree_.end_of_words);
    return fmt::format("{}{}{}⟦{}⟧{}{}{}", begin > tree_.first_word ? "… " : "",
                       stretch(begin, node_.first_word), begin < node_.first_word ? " " : "",
                       own_words(node_, 2 * reach), node_.last_word + 1 < end ? " " : "",
                       stretch(node_.last_word + 1, end), end < tree_.end_of_words ? " …" : "");
  }

  std::string site(const AnnotationSlot& slot) const {
    const std::uint32_t value = annotated_value(corpus_, slot);
    return fmt::format("{} {} {}", numbered_name(layer(slot), 1),
                       slot.layer == Layer::attachment ? site_of_node(value)
                                                       : numbered_name(corpus_.text(value), 1),
                       site_of_node(index_));
  }

 private:
  std::string site_of_word(Index word) const {
    std::ptrdiff_t number = 0;
    for (Index other = tree_.first_word; other <= word; ++other) {
      number += corpus_.word(other).form == corpus_.word(word).form ? 1 : 0;
    }
    return numbered_name(corpus_.text(corpus_.word(word).form), number);
  }

  std::string site_of_node(Index index) const {
    const AnnotatedCorpus::Node& node = corpus_.node(index);
    return corpus_.is_word(index)
               ? site_of_word(node.first_word)
               : fmt::format("{}({} {})", numbered_name(corpus_.text(node.category), 1),
                             site_of_word(node.first_word), site_of_word(node.last_word));
  }

  Index id_of(Index index) const { return index - tree_.first_node + 1; }
  std::string label(AnnotatedCorpus::Atom atom) const { return shorten(corpus_.text(atom), 40); }

  std::string stretch(Index begin, Index end) const {
    std::vector<std::string> forms;
    for (Index word = begin; word < end; ++word) {
      forms.push_back(label(corpus_.word(word).form));
    }
    return join(forms, " ");
  }

  std::string own_words(const AnnotatedCorpus::Node& node, Index most) const {
    const Index end = node.last_word + 1;
    return end - node.first_word <= most ? stretch(node.first_word, end)
                                         : stretch(node.first_word, node.first_word + most / 2) +
                                               " … " + stretch(end - most / 2, end);
  }

  std::string words(Index index) const {
    const std::string text = '"' + own_words(corpus_.node(index), 4) + '"';
    return tree_.has_dependencies ? fmt::format("{} ({})", text, id_of(index)) : text;
  }

  std::string category(const AnnotatedCorpus::Node& node) const {
    return node.category == 0 ? "the top" : label(node.category);
  }

  std::string name(Index index) const { return category(corpus_.node(index)) + ' ' + words(index); }

  /// "is NOUN", or "has Gender=Fem".
  std::string predicate(const AnnotationSlot& slot, std::uint32_t value, bool by_distance) const {
    if (slot.layer == Layer::feature) {
      return fmt::format("has {}={}", label(slot.feature), label(value));
    }
    if (slot.layer == Layer::function && !tree_.has_dependencies) {
      return value == 0 ? "has no function tag" : "has the function " + label(value);
    }
    if (slot.layer != Layer::attachment) {
      return "is " + (value == 0 ? "unlabelled" : label(value));
    }
    const AnnotatedCorpus::Node& mother = corpus_.node(value);
    if (!tree_.has_dependencies) {
      return fmt::format("is in {} under {}", category(mother),
                         category(corpus_.node(mother.mother)));
    }
    const std::string_view side = value < index_ ? "before" : "after";
    const Index distance = value < index_ ? index_ - value : value - index_;
    return by_distance ? fmt::format("has its head {} {} it", counted(distance, "word"), side)
                       : fmt::format("depends on {} {} it", category(mother), side);
  }

  std::string word_beside(int side) const {
    const Index word = corpus_.word_beside(index_, side);
    if (word == AnnotatedCorpus::none) {
      return side < 0 ? "the start" : "the end";
    }
    return quote(corpus_.text(corpus_.word(word).lower));
  }

  std::string daughters() const {
    std::vector<std::string> names;
    for (Index at = node_.first_daughter; at != AnnotatedCorpus::none; at = corpus_.node(at).next) {
      names.push_back(label(corpus_.node(at).category));
    }
    return shorten(join(names, " "), 60);
  }

  std::string with_function(const std::string& what) const {
    return node_.function == 0 ? what : what + " as " + label(node_.function);
  }

  std::string subject(const AnnotationSlot& slot, Likeness likeness) const {
    const AnnotatedCorpus::Word& first = corpus_.word(node_.first_word);
    const AnnotatedCorpus::Node& mother = corpus_.node(node_.mother);
    std::string word = quote(corpus_.text(first.lower));
    const bool is_word = corpus_.is_word(index_);
    const std::uint64_t length = node_.last_word - node_.first_word + 1;
    switch (likeness) {
      case Likeness::word_between_words:
        return fmt::format(
            "{} between {} and {}",
            is_word ? word : fmt::format("a phrase of {} from {}", counted(length, "word"), word),
            word_beside(-1), word_beside(1));
      case Likeness::word_under_word:
        return node_.mother == AnnotatedCorpus::none
                   ? word + " with no head"
                   : word + " under " + quote(corpus_.text(corpus_.word(mother.first_word).lemma));
      case Likeness::word_with_function:
        return with_function(word);
      case Likeness::word_with_category:
        return category(node_) + (is_word ? " " : " that starts with ") + word;
      case Likeness::word:
        return word;
      case Likeness::ending:
        return "a word that ends in " + quote(corpus_.text(first.ending));
      case Likeness::daughters:
        return "a phrase that consists of " + daughters();
      case Likeness::function_under_category:
        return with_function("a word") + " under " + category(mother);
      case Likeness::category_under_category:
        return category(node_) + " under " + category(mother);
      case Likeness::category_with_function:
        return with_function(category(node_));
      case Likeness::agreement: {
        const AnnotatedCorpus::Atom value = corpus_.value_of(node_.mother, slot.feature);
        return fmt::format("{} under a head with {}", with_function(category(node_)),
                           value == 0 ? "no " + label(slot.feature) : label(value));
      }
      default:
        return category(node_);
    }
  }

  const AnnotatedCorpus& corpus_;
  Index index_;
  const AnnotatedCorpus::Node& node_ = corpus_.node(index_);
  const AnnotatedCorpus::AnnotatedTree& tree_ = corpus_.tree_of(index_);
};

}  // namespace

WordedSuspect describe(const AnnotatedCorpus& corpus, const Suspect& suspect,
                       const std::optional<Precedent>& precedent) {
  const NodeWording wording(corpus, suspect.node);
  if (!suspect.suggestion) {
    return {.context = wording.context()};
  }
  const Suggestion& suggestion = *suspect.suggestion;
  const AnnotationSlot& slot = suggestion.slot;
  const std::string without_count =
      suggestion.is_fix ? "no count of the treebank favours the fix"
                        : "no single count favours the suggestion; it rests on the whole context";
  return {wording.layer(slot),
          wording.cell(slot.layer, annotated_value(corpus, slot)),
          wording.cell(slot.layer, suggestion.value),
          wording.change(suggestion),
          precedent ? wording.evidence(suggestion, *precedent) : without_count,
          wording.context()};
}

std::string site_of(const AnnotatedCorpus& corpus, const AnnotationSlot& slot) {
  return NodeWording(corpus, slot.node).site(slot);
}

}  // namespace pg
