#include "analysis/audit/precedents.hpp"

#include <array>
#include <set>
#include <unordered_map>

#include "support/hashing.hpp"

namespace pg {
namespace {

class PrecedentFinder {
 public:
  using Index = AnnotatedCorpus::Index;

  explicit PrecedentFinder(const AnnotatedCorpus& corpus) : corpus_(corpus) {}

  /// Only what some suggestion asks about is counted.
  void ask_about(const Suggestion& suggestion) {
    const AnnotationSlot& slot = suggestion.slot;
    layers_.emplace(slot.layer, slot.feature);
    for (const Likeness likeness : likenesses_of(slot)) {
      const std::uint64_t key = key_of(slot, likeness);
      tallies_.try_emplace(key);
      tallies_.try_emplace(key_of_value(key, slot, likeness, suggestion.value));
      tallies_.try_emplace(key_of_value(key, slot, likeness, annotated_value(corpus_, slot)));
    }
  }

  void count() {
    for (Index node = 0; node < corpus_.count_nodes(); ++node) {
      for (const auto& [layer, feature] : layers_) {
        count({node, layer, feature});
      }
    }
  }

  std::optional<Precedent> best_for(const Suggestion& suggestion) const {
    const AnnotationSlot& slot = suggestion.slot;
    std::optional<Precedent> best;
    for (const Likeness likeness : likenesses_of(slot)) {
      const std::uint64_t key = key_of(slot, likeness);
      const Tally& suggested = tallies_.at(key_of_value(key, slot, likeness, suggestion.value));
      const Tally& annotated =
          tallies_.at(key_of_value(key, slot, likeness, annotated_value(corpus_, slot)));
      // The suspect itself is among those that have the annotated value.
      const Precedent one{likeness, tallies_.at(key).count - 1, suggested.count, suggested.first};
      if (&suggested != &annotated && suggested.count >= annotated.count &&
          3 * one.agreeing > one.others && (!best || strength_of(one) > strength_of(*best))) {
        best = one;
      }
    }
    return best;
  }

 private:
  struct Tally {
    std::uint32_t count = 0;
    Index first = 0;
  };

  /// A share, which is lower for fewer cases, and for a likeness that does not name the word.
  static double strength_of(const Precedent& one) {
    return static_cast<double>(one.agreeing) / static_cast<double>(one.others + 1) *
           (one.likeness <= Likeness::word ? 1 : 0.75);
  }

  void count(const AnnotationSlot& slot) {
    const std::uint32_t value = annotated_value(corpus_, slot);
    if ((slot.layer == Layer::feature && value == 0) ||
        (slot.layer == Layer::attachment && value == AnnotatedCorpus::none)) {
      return;
    }
    for (const Likeness likeness : likenesses_of(slot)) {
      const auto alike = tallies_.find(key_of(slot, likeness));
      if (alike == tallies_.end()) {
        continue;
      }
      ++alike->second.count;
      const auto same = tallies_.find(key_of_value(alike->first, slot, likeness, value));
      if (same != tallies_.end() && same->second.count++ == 0) {
        same->second.first = slot.node;
      }
    }
  }

  std::span<const Likeness> likenesses_of(const AnnotationSlot& slot) const {
    using enum Likeness;
    static constexpr std::array of_tag{word_between_words, word_with_function, word, ending,
                                       function_under_category};
    static constexpr std::array of_category{word_between_words, daughters};
    static constexpr std::array of_relation{word_between_words, word_under_word, word_with_category,
                                            category_under_category};
    static constexpr std::array of_function{word_between_words, word_with_category,
                                            category_under_category};
    static constexpr std::array of_attachment{word_between_words, word_with_category,
                                              category_with_function};
    static constexpr std::array of_feature{word_between_words, word_with_category, ending,
                                           agreement, category};
    switch (slot.layer) {
      case Layer::category:
        return corpus_.is_word(slot.node) ? std::span<const Likeness>(of_tag) : of_category;
      case Layer::function:
        return corpus_.tree_of(slot.node).has_dependencies ? std::span<const Likeness>(of_relation)
                                                           : of_function;
      case Layer::attachment:
        return of_attachment;
      default:
        return of_feature;
    }
  }

  std::uint64_t shared_by_alike(const AnnotationSlot& slot, Likeness likeness) const {
    const AnnotatedCorpus::Node& node = corpus_.node(slot.node);
    const AnnotatedCorpus::Node& mother = corpus_.node(node.mother);
    const AnnotatedCorpus::Word& word = corpus_.word(node.first_word);
    const auto beside = [&](int side) {
      return corpus_.word(corpus_.word_beside(slot.node, side)).lower;
    };
    switch (likeness) {
      case Likeness::word_between_words:
        return mixed_hash(word.lower, beside(-1), beside(1), node.last_word - node.first_word);
      case Likeness::word_under_word:
        return mixed_hash(word.lower, corpus_.word(mother.first_word).lemma);
      case Likeness::word_with_function:
        return mixed_hash(word.lower, node.function);
      case Likeness::word_with_category:
        return mixed_hash(word.lower, node.category);
      case Likeness::word:
        return word.lower;
      case Likeness::ending:
        return word.ending;
      case Likeness::daughters:
        return hash_of_daughters(node);
      case Likeness::function_under_category:
        return mixed_hash(node.function, mother.category);
      case Likeness::category_under_category:
        return mixed_hash(node.category, mother.category);
      case Likeness::category_with_function:
        return mixed_hash(node.category, node.function);
      case Likeness::agreement:
        return mixed_hash(node.category, node.function,
                          corpus_.value_of(node.mother, slot.feature));
      default:
        return node.category;
    }
  }

  std::uint64_t hash_of_daughters(const AnnotatedCorpus::Node& node) const {
    std::uint64_t hash = 0;
    for (Index at = node.first_daughter; at != AnnotatedCorpus::none; at = corpus_.node(at).next) {
      hash = mixed_hash(hash, corpus_.node(at).category);
    }
    return hash;
  }

  std::uint64_t key_of(const AnnotationSlot& slot, Likeness likeness) const {
    return mixed_hash(slot.layer, slot.feature, likeness, corpus_.is_word(slot.node),
                      corpus_.tree_of(slot.node).has_dependencies, shared_by_alike(slot, likeness));
  }

  std::uint64_t key_of_value(std::uint64_t key, const AnnotationSlot& slot, Likeness likeness,
                             std::uint32_t value) const {
    if (slot.layer != Layer::attachment) {
      return mixed_hash(key, value);
    }
    const bool has_dependencies = corpus_.tree_of(slot.node).has_dependencies;
    if (compares_distance(likeness, has_dependencies)) {
      return mixed_hash(key, value - slot.node);
    }
    const AnnotatedCorpus::Node& mother = corpus_.node(value);
    return has_dependencies
               ? mixed_hash(key, mother.category, value < slot.node)
               : mixed_hash(key, mother.category, corpus_.node(mother.mother).category);
  }

  const AnnotatedCorpus& corpus_;
  std::set<std::pair<Layer, AnnotatedCorpus::Atom>> layers_;
  std::unordered_map<std::uint64_t, Tally> tallies_;
};

}  // namespace

std::vector<std::optional<Precedent>> find_precedents(const AnnotatedCorpus& corpus,
                                                      std::span<const Suspect> suspects) {
  PrecedentFinder finder(corpus);
  for (const Suspect& suspect : suspects) {
    if (suspect.suggestion) {
      finder.ask_about(*suspect.suggestion);
    }
  }
  finder.count();
  std::vector<std::optional<Precedent>> precedents;
  precedents.reserve(suspects.size());
  for (const Suspect& suspect : suspects) {
    precedents.push_back(suspect.suggestion ? finder.best_for(*suspect.suggestion) : std::nullopt);
  }
  return precedents;
}

}  // namespace pg
