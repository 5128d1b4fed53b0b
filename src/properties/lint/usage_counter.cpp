#include "properties/lint/usage_counter.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "properties/judge/preparation.hpp"
#include "properties/syntax/mentions.hpp"
#include "support/string_index.hpp"
#include "support/strings.hpp"
#include "treebank/corpus_run.hpp"

namespace pg::lint {
namespace {

// Not UTF-8, and so the start of no feature of any grammar or treebank.
constexpr char rule_mark = '\xFF';

/// Each `map` rule also leaves a mark on the label. `uniqueness B` becomes `B => B`, which has a
/// pertinent instance for each B, even where there is only one. Each construction ends with a
/// `restriction`, which has one for each node that it matches.
PropertyGrammar instrumented(PropertyGrammar grammar) {
  for (std::size_t index = 0; index < grammar.maps.size(); ++index) {
    grammar.maps[index].to.replaced.add(rule_mark + std::to_string(index), "+");
  }
  for (Property& property : grammar.properties) {
    if (property.kind == Kind::uniqueness) {
      property.kind = Kind::requirement;
      property.second = property.first;
    }
  }
  for (std::size_t index = 0; index < grammar.constructions.size(); ++index) {
    grammar.properties.push_back(
        {.kind = Kind::restriction, .construction = index, .first = {{{}}}});
  }
  return grammar;
}

/// Readers put such a node around a sentence, and it is no phrase of the language.
bool is_wrapper(NodeId node, const std::string& category) {
  return node == 0 && (category == "ROOT" || category == "VROOT" || category == "TOP");
}

}  // namespace

void Usage::take_from(Usage& next) {
  // Memory must not grow with a treebank in which every label is new.
  constexpr std::size_t most_categories = 10'000;

  for (std::size_t index = 0; index < counts.size(); ++index) {
    counts[index] += std::exchange(next.counts[index], {});
  }
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    nodes[index] += std::exchange(next.nodes[index], 0);
  }
  for (std::size_t index = 0; index < fired.size(); ++index) {
    fired[index] = fired[index] || next.fired[index];
  }
  phrases += std::exchange(next.phrases, 0);
  for (auto& [category, found] : next.uncovered) {
    if (const auto known = uncovered.find(category); known != uncovered.end()) {
      known->second.count += found.count;
    } else if (uncovered.size() < most_categories) {
      uncovered.emplace(category, std::move(found));
    }
  }
  next.uncovered.clear();
  categories.merge(next.categories);
  next.categories.clear();
}

class UsageCounter::Worker : public TreeWorker {
 public:
  explicit Worker(UsageCounter& counter)
      : counter_(counter),
        judge_(counter.survey_),
        own_(counter.grammar_),
        unfired_(counter.grammar_.maps.size()) {}

  void take(const Sentence& sentence) override {
    judge_.score(sentence);
    count_nodes(sentence, judge_.judge().findings(0, Reasons::not_wanted).judged);
    if (unfired_ > 0) {
      watch_maps(sentence.tree);
    }
  }

  void commit() override {
    judge_.commit();
    counter_.usage_.take_from(own_);
  }

 private:
  void count(const ConstraintCounts& at_node) {
    const Property& property = counter_.grammar_.properties[at_node.constraint];
    Counts counts = at_node.counts;
    if (is_prohibition(property)) {
      const std::uint64_t allowed = property.kind == Kind::uniqueness ? 1 : 0;
      counts = {1, counts.pertinent > allowed ? 1U : 0U};
    }
    own_.counts[at_node.constraint] += counts;
  }

  /// Returns whether the node matches some construction.
  bool count_at(NodeId source) {
    const std::size_t properties = counter_.grammar_.properties.size();
    bool is_covered = false;
    for (const ConstraintCounts& at_node : judge_.judge().counts_at(source)) {
      if (at_node.constraint >= properties) {
        ++own_.nodes[at_node.constraint - properties];
        is_covered = true;
      } else if (at_node.counts.pertinent > 0) {
        count(at_node);
      }
    }
    return is_covered;
  }

  void count_nodes(const Sentence& sentence, const JudgedTree& judged) {
    const Tree& tree = judged.tree;
    for (NodeId node = 0; node < tree.size(); ++node) {
      const bool is_covered = count_at(judged.source_nodes[node]);
      const std::string category = tree.label(node).category();
      if (counter_.named_categories_.contains(category)) {
        own_.categories.insert(category);
      }
      if (tree.is_leaf(node) || is_wrapper(node, category)) {
        continue;
      }
      ++own_.phrases;
      if (!is_covered) {
        Usage::Phrases& phrases = own_.uncovered[category];
        if (phrases.count++ == 0) {
          phrases.first =
              place_name(sentence.file.name, sentence.source.position(tree.offset(node)));
        }
      }
    }
  }

  /// Maps each distinct label once, with its word where the rules look at that.
  void watch_maps(const Tree& tree) {
    constexpr std::size_t most_bytes = std::size_t{4} << 20U;
    if (tree.labels() != source_labels_ || mapped_.bytes() > most_bytes) {
      source_labels_ = tree.labels();
      mapped_.clear();
    }
    Avm metadata;
    add_metadata(counter_.grammar_, tree.metadata(), metadata);
    const std::string of_sentence = metadata.key();
    for (NodeId node = 0; node < tree.size(); ++node) {
      const LabelId label = tree.label_id(node);
      key_ = bytes_of(std::span(&label, 1));
      key_.append(of_sentence)
          .append(counter_.grammar_.keeps_empty && is_empty_node(tree, node) ? "0" : "");
      if (tree.is_leaf(node)) {
        key_.append("+").append(counter_.maps_read_words_ ? tree.word(node) : "");
      }
      if (mapped_.find(key_) == StringIndex::absent) {
        mapped_.insert(key_, 0);
        note_marks(mapped_label(counter_.instrumented_, tree, node));
      }
    }
  }

  void note_marks(const Avm& label) {
    for (const Avm::Entry& entry : label.entries()) {
      const std::string_view feature = entry.feature;
      const auto rule =
          feature.starts_with(rule_mark) ? parse_index(feature.substr(1)) : std::nullopt;
      if (rule && !own_.fired[*rule]) {
        own_.fired[*rule] = true;
        --unfired_;
      }
    }
  }

  UsageCounter& counter_;
  CorpusJudge judge_;
  Usage own_;

  std::size_t unfired_;
  std::shared_ptr<const LabelTable> source_labels_;
  StringIndex mapped_;
  std::string key_;
};

UsageCounter::UsageCounter(const PropertyGrammar& grammar)
    : grammar_(grammar),
      instrumented_(instrumented(grammar)),
      compiled_(instrumented_),
      survey_(compiled_),
      usage_(grammar) {
  for (const Mention& mention : mentions_in(grammar)) {
    if (mention.feature == builtin::cat) {
      for (const Mention::Name& name : mention.values) {
        named_categories_.insert(name.text);
      }
    }
  }
  FeatureNames read_by_maps;
  for (const MapRule& rule : grammar.maps) {
    rule.from.add_features_to(read_by_maps);
  }
  maps_read_words_ = read_by_maps.contains(builtin::word) || read_by_maps.contains(builtin::lower);
}

std::unique_ptr<TreeWorker> UsageCounter::make_worker() {
  return std::make_unique<Worker>(*this);
}

}  // namespace pg::lint
