#include "analysis/audit/suspects.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>

#include "analysis/audit/doubts.hpp"
#include "support/hashing.hpp"
#include "support/ordered_pool.hpp"

namespace pg {
namespace {

// docs/reference/audit.md says how these constants were chosen.
constexpr std::array<float, 4> weights_in_dependencies{1.5F, 1, 0.5F, 0.25F};  ///< by Layer
constexpr std::array<float, 4> weights_in_phrases{1.5F, 0.5F, 1.25F, 0.25F};
constexpr float share_of_like_nodes = 0.5F;
constexpr float sound_like_nodes = 2;  ///< imagined beside the real ones, since few show little
constexpr float power_of_frequency = 0.08F;
constexpr float boost_by_neighbour = 0.3F;
constexpr float points_for_error = 6;
constexpr float points_for_warning = 2;
constexpr float points_for_fix = 3;  ///< which a rule has only where the error is evident

/// A node that the models have less doubt of than this is not listed.
constexpr float least_confidence = 0.02F;

/// Beside a violation, a less likely suggestion would only mislead.
constexpr float least_confidence_in_violation = 0.1F;

/// The word, or for a phrase its first word, with its category and function.
std::uint64_t key_of_like_nodes(const AnnotatedCorpus& corpus, AnnotatedCorpus::Index index) {
  const AnnotatedCorpus::Node& node = corpus.node(index);
  const std::uint32_t span = std::min(node.last_word - node.first_word, 3U);
  return mixed_hash(corpus.word(node.first_word).lower, span, node.category, node.function);
}

Severity severity_of_suspect(const Suspect& suspect) {
  return suspect.violation->constraint->severity;
}

class SuspectRanking {
 public:
  using Index = AnnotatedCorpus::Index;

  explicit SuspectRanking(const AnnotatedCorpus& corpus)
      : corpus_(corpus), suspects_(corpus.count_nodes()) {
    for (Index node = 0; node < suspects_.size(); ++node) {
      suspects_[node].node = node;
    }
  }

  /// The square root lets doubts in two layers count for more than a great one in one.
  void add(Layer layer, const std::vector<Doubt>& doubts) {
    for (Suspect& suspect : suspects_) {
      const Doubt& doubt = doubts[suspect.node];
      // Guidelines hardly say where punctuation belongs, so its attachment varies without error.
      if (layer == Layer::attachment && corpus_.is_punctuation(suspect.node)) {
        continue;
      }
      const auto& weights = corpus_.tree_of(suspect.node).has_dependencies ? weights_in_dependencies
                                                                           : weights_in_phrases;
      suspect.score += weights.at(static_cast<std::size_t>(layer)) * std::sqrt(doubt.surprisal);
      const float best = suspect.suggestion ? suspect.suggestion->confidence : least_confidence;
      if (doubt.confidence > best) {
        suspect.suggestion = {{suspect.node, layer, doubt.feature},
                              doubt.suggested,
                              doubt.confidence,
                              doubt.is_likelier};
      }
    }
  }

  std::vector<Suspect> finish(const std::vector<AuditedViolation>& violations) && {
    share_among_like_nodes();
    boost_beside_suspects();
    favour_frequent_words();
    std::vector<Suspect> ranked;
    ranked.reserve(violations.size());
    for (const AuditedViolation& violation : violations) {
      ranked.push_back(suspect_of(violation));
    }
    // A second violation at a node tells little that the gravest has not.
    std::ranges::stable_sort(ranked, std::greater(), [](const Suspect& suspect) {
      return std::pair(severity_of_suspect(suspect), suspect.violation->fix.has_value());
    });
    std::vector<bool> is_listed(suspects_.size());
    for (Suspect& suspect : ranked) {
      if (!is_listed[suspect.node]) {
        is_listed[suspect.node] = true;
        suspect.score +=
            severity_of_suspect(suspect) == Severity::error ? points_for_error : points_for_warning;
        suspect.score += suspect.violation->fix ? points_for_fix : 0;
      }
    }
    std::ranges::copy_if(suspects_, std::back_inserter(ranked), [&](const Suspect& suspect) {
      return suspect.suggestion && !is_listed[suspect.node];
    });
    std::ranges::stable_sort(ranked, std::greater(), &Suspect::score);
    return ranked;
  }

 private:
  /// An annotator who errs on a word tends to err on it again.
  void share_among_like_nodes() {
    std::unordered_map<std::uint64_t, std::pair<float, float>> sums;
    for (const Suspect& suspect : suspects_) {
      if (corpus_.tree_of(suspect.node).is_audited) {
        auto& [sum, count] = sums[key_of_like_nodes(corpus_, suspect.node)];
        sum += suspect.score;
        ++count;
      }
    }
    for (Suspect& suspect : suspects_) {
      if (corpus_.tree_of(suspect.node).is_audited) {
        const auto [sum, count] = sums.at(key_of_like_nodes(corpus_, suspect.node));
        suspect.score =
            std::lerp(suspect.score, sum / (count + sound_like_nodes), share_of_like_nodes);
      }
    }
  }

  /// Errors come in neighbouring words.
  void boost_beside_suspects() {
    std::vector<float> own(suspects_.size());
    std::ranges::transform(suspects_, own.begin(), &Suspect::score);
    for (Suspect& suspect : suspects_) {
      float beside = 0;
      for (const int side : {-1, 1}) {
        const Index node = corpus_.word(corpus_.word_beside(suspect.node, side)).node;
        beside = std::max(beside, node == AnnotatedCorpus::none ? 0 : own[node]);
      }
      suspect.score *= 1 + boost_by_neighbour * std::sqrt(beside);
    }
  }

  /// The models know a frequent word better, so their doubt of it means more.
  void favour_frequent_words() {
    std::unordered_map<AnnotatedCorpus::Atom, float> uses;
    for (Index word = 0; word < corpus_.count_words(); ++word) {
      ++uses[corpus_.word(word).lower];
    }
    for (Suspect& suspect : suspects_) {
      const AnnotatedCorpus::Atom word = corpus_.word(corpus_.node(suspect.node).first_word).lower;
      suspect.score *= std::pow(uses.at(word), power_of_frequency);
    }
  }

  /// Without a fix, the node to change is the one that the models doubt most.
  Suspect suspect_of(const AuditedViolation& violation) const {
    if (violation.fix) {
      const Index node = violation.fix->slot.node;
      return {node, suspects_[node].score, violation.fix, &violation};
    }
    Suspect suspect = suspects_[std::ranges::max(
        violation.nodes, {}, [this](Index node) { return suspects_[node].score; })];
    suspect.violation = &violation;
    if (suspect.suggestion && suspect.suggestion->confidence < least_confidence_in_violation) {
      suspect.suggestion.reset();
    }
    return suspect;
  }

  const AnnotatedCorpus& corpus_;
  std::vector<Suspect> suspects_;  ///< one for each node
};

std::uint64_t key_of_family(const AnnotatedCorpus& corpus, const Suspect& suspect) {
  const AnnotatedCorpus::Node& node = corpus.node(suspect.node);
  const std::uint64_t key = mixed_hash(
      node.category, corpus.is_word(suspect.node) ? corpus.word(node.first_word).lower : 0,
      suspect.violation != nullptr ? suspect.violation->constraint->group + 1 : 0);
  if (!suspect.suggestion) {
    return key;
  }
  const AnnotationSlot& slot = suspect.suggestion->slot;
  const auto class_of = [&](std::uint32_t value) {
    return slot.layer == Layer::attachment ? corpus.node(value).category : value;
  };
  return mixed_hash(key, slot.layer, slot.feature, class_of(annotated_value(corpus, slot)),
                    class_of(suspect.suggestion->value));
}

}  // namespace

std::vector<Suspect> rank_suspects(const AnnotatedCorpus& corpus,
                                   const std::vector<AuditedViolation>& violations,
                                   unsigned threads,
                                   const std::function<void(std::uint64_t)>& progress) {
  SuspectRanking ranking(corpus);
  std::uint64_t done = 0;
  // One thread trains a layer from start to end, so the number of threads changes no weight.
  OrderedPool<Layer, std::vector<Doubt>> pool(
      threads,
      [&] {
        return [&](const Layer& layer) {
          return doubt_layer(corpus, layer);
        };
      },
      [&](const Layer& layer, std::vector<Doubt>& doubts) {
        ranking.add(layer, doubts);
        progress(++done);
      });
  for (const Layer layer : all_layers) {
    pool.submit(layer, 0);
  }
  pool.drain();
  return std::move(ranking).finish(violations);
}

std::vector<std::vector<Suspect>> group_suspects(const AnnotatedCorpus& corpus,
                                                 const std::vector<Suspect>& suspects) {
  std::vector<std::vector<Suspect>> families;
  std::unordered_map<std::uint64_t, std::size_t> numbers;
  for (const Suspect& suspect : suspects) {
    const auto [place, is_new] =
        numbers.try_emplace(key_of_family(corpus, suspect), families.size());
    (is_new ? families.emplace_back() : families[place->second]).push_back(suspect);
  }
  return families;
}

}  // namespace pg
