// Induction reads the treebank once. The threads' counts are added up into Statistics.
// Categories that behave alike are folded into classes. Each category of phrase then gets its
// structure and its agreements, by how many made-up faults they catch (faults.hpp), and the result
// is written as text.

#include "properties/induce/induce.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include <fmt/core.h>

#include "properties/induce/learnt_grammar.hpp"
#include "support/strings.hpp"

namespace pg::induce {
namespace {

std::vector<CategoryId> commonest_phrases(const Statistics& stats) {
  std::vector<CategoryId> ids(stats.categories.size());
  std::iota(ids.begin(), ids.end(), 0);
  std::erase_if(ids, [&](CategoryId id) {
    return stats.categories[id].phrases == 0 || !stats.categories[id].is_atom();
  });
  std::ranges::stable_sort(ids, std::greater(),
                           [&](CategoryId id) { return stats.categories[id].phrases; });
  return ids;
}

LearntConstruction learn_construction(CategoryId category, const Training& training) {
  const Statistics& stats = training.stats;
  LearntConstruction construction{category, learn_structure(category, training),
                                  learn_agreements(category, training)};
  // Sisters that are not allowed together need not agree.
  std::erase_if(construction.agreements, [&](const Agreement& agreement) {
    std::vector<Term> terms{agreement.first, agreement.second};
    for (const Proviso& proviso : agreement.provisos) {
      if (proviso.about == Proviso::About::tag && !proviso.is_negated) {
        const auto tag = std::ranges::lower_bound(stats.tags, proviso.value);
        terms.push_back({true, static_cast<TagId>(tag - stats.tags.begin())});
      }
    }
    return !construction.structure.allows_together(terms);
  });
  return construction;
}

/// Keeps the most reliable ones, as far as the grammar has room for their counter-examples.
void choose_optional_rules(LearntConstructions& learnt, std::uint64_t room) {
  std::vector<SupportedRule*> optional;
  std::uint64_t counter_examples = 0;
  for (LearntConstruction& construction : learnt) {
    for (const Agreement& agreement : construction.agreements) {
      counter_examples += agreement.support.violated;
    }
    for (SupportedRule& one : construction.structure.rules) {
      if (one.is_optional) {
        optional.push_back(&one);
      } else {
        counter_examples += one.support.violated;
      }
    }
  }
  std::ranges::stable_sort(optional, {}, [](const SupportedRule* one) {
    return static_cast<double>(one->cost()) / static_cast<double>(one->support.pertinent);
  });
  for (SupportedRule* one : optional) {
    if (one->cost() == 0 || counter_examples + one->cost() <= room) {
      counter_examples += one->cost();
      one->is_optional = false;
    }
  }
  for (LearntConstruction& construction : learnt) {
    std::erase_if(construction.structure.rules, std::mem_fn(&SupportedRule::is_optional));
  }
}

Error too_little_data(const Statistics& stats, const Thresholds& thresholds) {
  const std::vector<CategoryId> phrases = commonest_phrases(stats);
  const std::string trees = counted(stats.trees, "tree");
  if (phrases.empty()) {
    return Error(fmt::format("too little data to induce a grammar: {} with no phrase", trees),
                 "`propgram convert` shows how a treebank is read");
  }
  const Category& commonest = stats.categories[phrases.front()];
  if (commonest.phrases < thresholds.min_support) {
    return Error(
        fmt::format("too little data to induce a grammar: in {}, the commonest phrase, {}, "
                    "occurs {}, and a property needs {}",
                    trees, quote(commonest.name()), counted(commonest.phrases, "time"),
                    with_commas(thresholds.min_support)),
        "give more trees, or lower --min-support");
  }
  return Error(fmt::format("too little data to induce a grammar: in {}, nothing holds more often "
                           "than chance would explain",
                           trees),
               "give more trees, lower --min-support or raise --tolerance");
}

}  // namespace

/// Leaves out what identifies a word or a node, and so cannot agree.
FeatureFilter Induction::features_read() const {
  std::vector<std::string> unread{"xpos", "misc.", "id", "xml:id", "ref", "begin", "end", "index"};
  if (!settings_.with_lexicon) {
    unread.insert(unread.end(), {"word", "lemma"});
  }
  return FeatureFilter::everything_but(std::move(unread));
}

std::unique_ptr<TreeWorker> Induction::make_worker() {
  const std::scoped_lock lock(mutex_);
  return make_tree_counter(threads_.emplace_back(), settings_.with_lexicon);
}

std::string Induction::grammar(const std::vector<std::string>& sources) const {
  const Training training(threads_, settings_);
  const Statistics& stats = training.stats;
  const Thresholds& thresholds = training.thresholds;
  LearntConstructions learnt;
  for (const CategoryId category : commonest_phrases(stats)) {
    const std::uint64_t phrases = stats.categories[category].phrases;
    if (phrases >= thresholds.min_support) {
      learnt.push_back(learn_construction(category, training));
    } else if (phrases * 100 >= stats.phrases) {
      // A large share of a small treebank: its place in the grammar is kept.
      learnt.push_back({category});
    }
  }
  choose_optional_rules(learnt, thresholds.room);
  const auto is_empty = [](const LearntConstruction& one) {
    return one.structure.rules.empty() && one.agreements.empty();
  };
  if (std::ranges::all_of(learnt, is_empty)) {
    throw too_little_data(stats, thresholds);
  }
  return write_grammar(training, learnt, sources, settings_.with_lexicon);
}

}  // namespace pg::induce
