// Induction reads the treebank once. Each thread takes notes (notes.hpp), which a census adds up.
// Categories that behave alike are folded into classes. Each category of phrase then gets its
// structure and its agreements, by how many made-up faults they catch (faults.hpp), and the result
// is written as text.

#include "properties/induce/induce.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include <fmt/core.h>

#include "properties/induce/conventions.hpp"
#include "properties/induce/write_grammar.hpp"
#include "support/strings.hpp"

namespace pg::induce {
namespace {

class NotingWorker : public TreeWorker {
 public:
  NotingWorker(Notes& notes, bool with_lexicon) : taker_(notes, with_lexicon) {}

  void take(const Sentence& sentence) override { taker_.take(sentence.tree); }

  /// Counts add up in any order, so they wait until the end.
  void commit() override {}

 private:
  NoteTaker taker_;
};

std::vector<CategoryId> commonest_phrases(const Census& census) {
  std::vector<CategoryId> ids(census.categories.size());
  std::iota(ids.begin(), ids.end(), 0);
  std::erase_if(ids, [&](CategoryId id) {
    return census.categories[id].phrases == 0 || !census.categories[id].is_atom();
  });
  std::ranges::stable_sort(ids, std::greater(),
                           [&](CategoryId id) { return census.categories[id].phrases; });
  return ids;
}

LearntConstruction learn_construction(CategoryId category, const LearntGrammar& learnt,
                                      const FaultMaker& maker) {
  const Census& census = learnt.census;
  LearntConstruction construction{
      category, learn_structure(category, census, learnt.classes, maker, learnt.standards),
      learn_agreements(category, census, learnt.classes, maker, learnt.standards)};
  // Sisters that are not allowed together need not agree.
  std::erase_if(construction.agreements, [&](const Agreement& agreement) {
    std::vector<Term> terms{agreement.first, agreement.second};
    for (const Proviso& proviso : agreement.provisos) {
      if (proviso.about == Proviso::About::tag && !proviso.is_negated) {
        const auto tag = std::ranges::lower_bound(census.tags, proviso.value);
        terms.push_back({true, static_cast<TagId>(tag - census.tags.begin())});
      }
    }
    return !construction.structure.allows_together(terms);
  });
  return construction;
}

/// Keeps the most reliable ones, as far as the grammar has room for their counter-examples.
void choose_optional_rules(LearntGrammar& learnt) {
  std::vector<SupportedRule*> optional;
  std::uint64_t counter_examples = 0;
  for (LearntConstruction& construction : learnt.constructions) {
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
    if (one->cost() == 0 || counter_examples + one->cost() <= learnt.standards.room) {
      counter_examples += one->cost();
      one->is_optional = false;
    }
  }
  for (LearntConstruction& construction : learnt.constructions) {
    std::erase_if(construction.structure.rules, std::mem_fn(&SupportedRule::is_optional));
  }
}

Error too_little_data(const Census& census, const Standards& standards) {
  const std::vector<CategoryId> phrases = commonest_phrases(census);
  const std::string trees = counted(census.trees, "tree");
  if (phrases.empty()) {
    return Error(fmt::format("too little data to induce a grammar: {} with no phrase", trees),
                 "`propgram convert` shows how a treebank is read");
  }
  const Category& commonest = census.categories[phrases.front()];
  if (commonest.phrases < standards.min_support) {
    return Error(
        fmt::format("too little data to induce a grammar: in {}, the commonest phrase, {}, "
                    "occurs {}, and a property needs {}",
                    trees, quote(commonest.name()), counted(commonest.phrases, "time"),
                    with_commas(standards.min_support)),
        "give more trees, or lower --min-support");
  }
  return Error(fmt::format("too little data to induce a grammar: in {}, nothing holds more often "
                           "than chance would explain",
                           trees),
               "give more trees, lower --min-support or raise --tolerance");
}

}  // namespace

FeatureFilter Induction::features_read() const {
  return features_to_read(settings_.with_lexicon);
}

std::unique_ptr<TreeWorker> Induction::make_worker() {
  const std::scoped_lock lock(mutex_);
  return std::make_unique<NotingWorker>(notes_.emplace_back(), settings_.with_lexicon);
}

std::string Induction::grammar(const std::vector<std::string>& sources) const {
  const Census census(notes_);
  const Standards standards(settings_, census.trees, census.phrases);
  const Classes classes = fold_categories(census, standards.min_support);
  const FaultMaker maker(census, classes);
  LearntGrammar learnt{census, classes, standards, {}};
  for (const CategoryId category : commonest_phrases(census)) {
    const std::uint64_t phrases = census.categories[category].phrases;
    if (phrases >= standards.min_support) {
      learnt.constructions.push_back(learn_construction(category, learnt, maker));
    } else if (phrases * 100 >= census.phrases) {
      // A large share of a small treebank: its place in the grammar is kept.
      learnt.constructions.push_back({category});
    }
  }
  choose_optional_rules(learnt);
  const auto is_empty = [](const LearntConstruction& one) {
    return one.structure.rules.empty() && one.agreements.empty();
  };
  if (std::ranges::all_of(learnt.constructions, is_empty)) {
    throw too_little_data(census, standards);
  }
  return write_grammar(learnt, sources, settings_.with_lexicon);
}

}  // namespace pg::induce
