#include "grammar/survey.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

// Memory must not grow with a treebank in which every label is new.
constexpr std::size_t most_kept = 1000;

std::string commonest(const std::map<std::string, std::uint64_t>& categories) {
  constexpr std::size_t most_named = 8;
  std::vector<std::pair<std::string, std::uint64_t>> ranked(categories.begin(), categories.end());
  std::ranges::stable_sort(ranked, std::greater<>(),
                           [](const auto& entry) { return entry.second; });
  std::vector<std::string> names;
  for (std::size_t rank = 0; rank < std::min(most_named, ranked.size()); ++rank) {
    names.push_back(ranked[rank].first.empty() ? "(none)" : shorten(ranked[rank].first, 30));
  }
  return join(names, " ");
}

Diagnostic mismatch_warning(const Grammar& grammar, const Treebank& treebank,
                            const std::map<std::string, std::uint64_t>& categories) {
  std::map<std::string, std::uint64_t> constructions;
  bool shares_category = false;
  for (const Constraint& constraint : grammar.constraints()) {
    const std::string& text = constraint.construction;
    ++constructions[text];
    shares_category = shares_category || categories.contains(text.substr(0, text.find('[')));
  }
  if (shares_category) {
    return {.severity = Severity::warning,
            .file = treebank.name(),
            .message = fmt::format("no node meets the conditions of a construction of {}, so a "
                                   "fitness of 1 means nothing",
                                   grammar.name()),
            .help = fmt::format("the grammar is about {}; `propgram convert -g GRAMMAR` shows the "
                                "labels that the trees have",
                                commonest(constructions))};
  }
  return {.severity = Severity::warning,
          .file = treebank.name(),
          .message = fmt::format("no node matches a construction of {}, so the tag sets probably "
                                 "differ, and a fitness of 1 means nothing",
                                 grammar.name()),
          .help = fmt::format("the commonest categories here are {}, and the grammar is about {}; "
                              "`map OLD -> NEW` in the grammar fits a treebank's tags to it",
                              commonest(categories), commonest(constructions))};
}

}  // namespace

void Survey::observe(const Sentence& sentence, const Judge& judge) {
  (sentence.tree.from_dependencies() ? observed_.has_dependency_trees
                                     : observed_.has_phrase_trees) = true;
  for (const auto& [node, stray] : judge.strays()) {
    StrayUse& use = strays_[{stray->feature, stray->atom}];
    if (use.count++ == 0) {
      use.file = sentence.file.name;
      use.first = sentence.source.position(sentence.tree.offset(node));
      use.domain = stray->domain;
    }
  }

  const std::size_t treebank = sentence.file.treebank;
  if (matched_.contains(treebank)) {
    return;
  }
  if (judge.matched_category() || judge.verdict().counts.pertinent > 0) {
    matched_.insert(treebank);
    return;
  }
  for (NodeId node = 0; node < sentence.tree.size() && judge.verdict().words > 0; ++node) {
    ++categories_[treebank][sentence.tree.label(node).category()];
  }
}

void Survey::note_uses(std::span<const ConstraintUse> uses) {
  observed_.uses.resize(uses.size());
  std::ranges::transform(observed_.uses, uses, observed_.uses.begin(), std::ranges::max);
}

void Survey::take_from(Survey& next) {
  observed_.has_dependency_trees |= next.observed_.has_dependency_trees;
  observed_.has_phrase_trees |= next.observed_.has_phrase_trees;
  for (auto& [stray, use] : next.strays_) {
    if (const auto known = strays_.find(stray); known != strays_.end()) {
      known->second.count += use.count;
    } else if (strays_.size() < most_kept) {
      strays_.emplace(stray, std::move(use));
    } else {
      other_strays_ += use.count;
    }
  }
  for (const auto& [treebank, counts] : next.categories_) {
    std::map<std::string, std::uint64_t>& total = categories_[treebank];
    for (const auto& [category, count] : counts) {
      if (total.size() < most_kept || total.contains(category)) {
        total[category] += count;
      }
    }
  }
  // `next` goes on with later trees, and needs to remember only its current treebank.
  matched_.insert(next.matched_.begin(), next.matched_.end());
  if (!next.matched_.empty()) {
    next.matched_ = {*next.matched_.rbegin()};
  }
  next.strays_.clear();
  next.categories_.clear();
}

std::vector<Diagnostic> Survey::dead_rules(const Corpus& corpus) const {
  Observations observed = observed_;
  // Neither a shard nor a tree on the command line shows what the treebank never has.
  if (!corpus.shard.is_whole() || std::ranges::all_of(corpus.treebanks, [](const Treebank& one) {
        return one.text.has_value();
      })) {
    observed.uses.clear();
  }
  return corpus.shard.is_first() ? grammar_.dead_rules(observed) : std::vector<Diagnostic>();
}

std::vector<Diagnostic> Survey::warnings(const Corpus& corpus) const {
  std::vector<Diagnostic> found;
  for (const auto& [stray, use] : strays_) {
    const auto& [feature, atom] = stray;
    found.push_back(
        {.severity = Severity::warning,
         .file = use.file,
         .position = use.first,
         .message = fmt::format("{}={} is outside the declared domain of {}, and is an atom of its "
                                "own ({}, first here)",
                                feature, shorten(atom, 60), feature, counted(use.count, "time")),
         .help = fmt::format("correct the treebank, or add the value at {}",
                             grammar_.files().name_of(use.domain))});
  }
  if (other_strays_ > 0) {
    found.push_back({.severity = Severity::warning,
                     .message = fmt::format("other values are outside their domains {}",
                                            counted(other_strays_, "more time"))});
  }
  if (grammar_.constraints().empty()) {
    // With `--only lexicon` there is still something to judge.
    if (grammar_.lexicon_use() != LexiconUse::checked) {
      found.push_back({.severity = Severity::warning,
                       .file = grammar_.name(),
                       .message = "there is no property to judge by, so every fitness is 1"});
    }
    return found;
  }
  for (const auto& [treebank, categories] : categories_) {
    if (!matched_.contains(treebank)) {
      found.push_back(mismatch_warning(grammar_, corpus.treebanks[treebank], categories));
    }
  }
  return found;
}

}  // namespace pg
