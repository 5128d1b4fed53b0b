#include "rules/parse/rule_parser.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "rules/parse/unpacking.hpp"

namespace pg::unification {
namespace {

/// The fewest phrases that cover a sentence, from left to right. A terminal that none can take
/// stands alone, and there are as few of those as can be.
std::vector<EdgeId> largest_phrases(const PackedChart& chart, std::size_t words) {
  struct Cover {
    std::pair<std::size_t, std::size_t> cost{SIZE_MAX, 0};  ///< lone terminals, and then phrases
    EdgeId last = nothing;
  };
  std::vector<Cover> covers(words + 1);
  covers.front().cost = {0, 0};
  // Edges are in the order of their ends. A later one wins a tie, since it may hold the earlier.
  for (EdgeId id = 0; id < chart.edges().size(); ++id) {
    const PackedChart::Edge& edge = chart.edge(id);
    auto cost = covers[edge.begin].cost;
    if (edge.kind != PackedChart::Kind::partial && edge.begin < edge.end &&
        cost.first != SIZE_MAX) {
      ++(edge.kind == PackedChart::Kind::terminal ? cost.first : cost.second);
      covers[edge.end] = cost <= covers[edge.end].cost ? Cover{cost, id} : covers[edge.end];
    }
  }
  std::vector<EdgeId> phrases;
  for (EdgeId id = covers.back().last; id != nothing; id = covers[chart.edge(id).begin].last) {
    phrases.push_back(id);
  }
  std::ranges::reverse(phrases);
  return phrases;
}

bool is_more_than_an_entry(const PackedChart& chart, const PackedChart::Edge& phrase) {
  for (std::uint32_t at = phrase.first_way; at != nothing; at = chart.way(at).next) {
    if (!chart.completion_of(chart.way(at)).is_entry) {
      return true;
    }
  }
  return false;
}

}  // namespace

template <class Work>
RuleParse RuleParser::attempt(const Sentence& sentence, const RuleParseSettings& settings,
                              Work work) {
  RuleParse result;
  Watch watch(Deadline(settings.timeout, settings.stop));
  try {
    if (!automaton_ || automaton_->size() > most_values_kept / 4) {
      finder_.reset();
      automaton_ = std::make_unique<RuleAutomaton>(grammar_);
    }
    chart_.fill(*automaton_, sentence, watch);
    result.status = status_of_search(work(watch, result), true);
  } catch (const LimitReached& limit) {
    result.status = status_of_search(!result.trees.empty(), false);
    result.obstacle = limit.what();
    result.growing = limit.rule;
  }
  return result;
}

RuleParse RuleParser::parse(const Sentence& sentence, const RuleParseSettings& settings) {
  return attempt(sentence, settings, [&](Watch& watch, RuleParse& result) {
    const std::optional<std::string> count = count_trees(chart_, watch);
    result.count = count.value_or("");
    result.is_infinite = !count;
    for (const EdgeId root : chart_.roots()) {
      add_trees(chart_, *automaton_, root, *automaton_->as_root(chart_.label_of(root)),
                settings.top, watch, result.trees);
    }
    if (chart_.roots().empty() && settings.explains) {
      explain(sentence, watch, result);
    }
    return !chart_.roots().empty();
  });
}

void RuleParser::explain(const Sentence& sentence, Watch& watch, RuleParse& result) {
  for (const EdgeId id : largest_phrases(chart_, sentence.words.size())) {
    const PackedChart::Edge& edge = chart_.edge(id);
    const bool is_phrase = edge.kind == PackedChart::Kind::phrase;
    result.phrases.push_back({is_phrase ? &chart_.label_of(id) : nullptr, edge.begin, edge.end});
  }
  try {
    if (!finder_) {
      finder_ = std::make_unique<NearMissFinder>(grammar_);
    }
    result.miss = finder_->find(chart_, sentence, watch);
  } catch (const LimitReached&) {
    // That there is no tree is proved all the same.
    finder_.reset();
  }
}

RuleParse RuleParser::list_phrases(const Sentence& sentence, const RuleParseSettings& settings) {
  return attempt(sentence, settings, [&](Watch&, RuleParse& result) {
    for (EdgeId id = 0; id < chart_.edges().size(); ++id) {
      const PackedChart::Edge& edge = chart_.edge(id);
      if (edge.kind == PackedChart::Kind::phrase && edge.begin < edge.end &&
          is_more_than_an_entry(chart_, edge)) {
        result.phrases.push_back({&chart_.label_of(id), edge.begin, edge.end});
      }
    }
    std::ranges::stable_sort(result.phrases, {}, [](const ChartPhrase& phrase) {
      const Symbol category = phrase.label->category();
      return std::tuple(category ? std::string_view(category.name()) : "", phrase.begin,
                        phrase.end);
    });
    return !result.phrases.empty();
  });
}

RuleParse RuleParser::chunk(const Sentence& sentence, const RuleParseSettings& settings) {
  return attempt(sentence, settings, [&](Watch& watch, RuleParse& result) {
    const std::vector<EdgeId>& roots = chart_.roots();
    for (const EdgeId id :
         roots.empty() ? largest_phrases(chart_, sentence.words.size()) : std::vector{roots[0]}) {
      const PackedChart::Edge& edge = chart_.edge(id);
      if (edge.kind == PackedChart::Kind::phrase) {
        add_trees(chart_, *automaton_, id, chart_.label_of(id), result.trees.size() + 1, watch,
                  result.trees);
        continue;
      }
      const ParseTree::Node word{
          .word = &chart_.words_of(edge), .begin = edge.begin, .end = edge.end};
      result.trees.emplace_back().nodes.push_back(word);
    }
    return !result.trees.empty();
  });
}

}  // namespace pg::unification
