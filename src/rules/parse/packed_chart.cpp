// A chart parser that goes through the sentence from left to right, and finishes all the edges that
// end at one word before the next. A partial edge is a state of the automaton, and so stands for
// every rule that its daughters can begin. It predicts nothing from the top: a sentence without a
// tree is explained, and chunked, by the phrases that no root needs.

#include "rules/parse/packed_chart.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "support/strings.hpp"

namespace pg::unification {

void PackedChart::fill(RuleAutomaton& automaton, const Sentence& sentence, Watch& watch) {
  if (sentence.words.size() > most_words) {
    throw LimitReached(fmt::format("it has more than {} words", with_commas(most_words)));
  }
  const auto length = static_cast<std::uint32_t>(sentence.words.size());
  automaton_ = &automaton;
  watch_ = &watch;
  words_ = sentence.words;
  runs_of_words_.clear();
  edges_.clear();
  ways_.clear();
  roots_.clear();
  agenda_.clear();
  waiting_.resize(std::max<std::size_t>(waiting_.size(), length + 1));

  auto terminal = sentence.terminals.begin();
  for (std::uint32_t end = 0; end <= length; ++end) {
    known_.clear();
    empty_phrases_.clear();
    waiting_[end].clear();
    for (; terminal != sentence.terminals.end() && terminal->end == end; ++terminal) {
      offer(add_edge({Kind::terminal, terminal->begin, end, input_of(terminal->text)}),
            bit_of(terminal->text));
    }
    agenda_.push_back(add_edge({Kind::partial, end, end, RuleAutomaton::start}));
    // Depth first, so that descriptions that grow in several ways reach their limit soon.
    while (!agenda_.empty()) {
      const EdgeId next = agenda_.back();
      agenda_.pop_back();
      if (edges_[next].kind == Kind::phrase) {
        work_on_phrase(next);
      } else {
        work_on_partial(next);
      }
    }
  }
  for (EdgeId id = 0; id < edges_.size(); ++id) {
    watch.tick();
    const Edge& one = edges_[id];
    if (one.kind == Kind::phrase && one.end - one.begin == length &&
        automaton.as_root(label_of(id)) != nullptr) {
      roots_.push_back(id);
    }
  }
}

const std::string& PackedChart::words_of(const Edge& edge) const {
  if (edge.end == edge.begin + 1) {
    return words_[edge.begin];
  }
  std::string& text = runs_of_words_[{edge.begin, edge.end}];
  if (text.empty()) {
    text = join(std::span(words_).subspan(edge.begin, edge.end - edge.begin), " ");
  }
  return text;
}

EdgeId PackedChart::add_edge(const Edge& edge) {
  edges_.push_back(edge);
  return static_cast<EdgeId>(edges_.size() - 1);
}

/// Returns the edge if it is new, and else nothing.
EdgeId PackedChart::add_way(const Edge& made, const Way& way) {
  if (ways_.size() + edges_.size() >= most_chart_entries) {
    throw LimitReached(
        fmt::format("its chart has more than {} entries", with_commas(most_chart_entries)));
  }
  const auto id = static_cast<std::uint32_t>(ways_.size());
  ways_.push_back(way);
  const std::uint32_t start = made.begin * 2 + (made.kind == Kind::phrase ? 1 : 0);
  EdgeId& known = known_.try_emplace(pair_key(start, made.content), nothing).first->second;
  if (known != nothing) {
    ways_[std::exchange(edges_[known].last_way, id)].next = id;
    return nothing;
  }
  known = add_edge(made);
  edges_.back().first_way = edges_.back().last_way = id;
  agenda_.push_back(known);
  return known;
}

void PackedChart::extend(const Waiting& partial, EdgeId daughter) {
  watch_->tick();
  const RuleAutomaton::State state =
      automaton_->next(partial.state, edges_[daughter].content, *watch_);
  if (state == nothing) {
    return;
  }
  Edge made{Kind::partial, edges_[partial.edge].begin, edges_[daughter].end, state};
  for (const Edge* part : {&edges_[partial.edge], &edges_[daughter]}) {
    if (part->begin == made.begin && part->end == made.end) {
      made.largest = std::max(made.largest, part->largest);
      made.growth = std::max(made.growth, part->growth);
    }
  }
  add_way(made, {partial.edge, daughter});
}

void PackedChart::offer(EdgeId daughter, std::uint64_t bit) {
  watch_->tick(waiting_[edges_[daughter].begin].size());
  for (const Waiting& partial : waiting_[edges_[daughter].begin]) {
    if ((partial.expected & bit) != 0) {
      extend(partial, daughter);
    }
  }
}

void PackedChart::work_on_phrase(EdgeId phrase) {
  if (edges_[phrase].begin == edges_[phrase].end) {
    empty_phrases_.push_back(phrase);
  }
  offer(phrase, bit_of(label_of(phrase).category()));
}

void PackedChart::work_on_partial(EdgeId partial) {
  const Edge edge = edges_[partial];
  std::uint32_t rank = 0;
  for (const Completion& completion : automaton_->completions(edge.content)) {
    watch_->tick();
    const std::uint32_t size = completion.mother->description().size();
    const Edge made{.begin = edge.begin,
                    .end = edge.end,
                    .content = completion.mother->number(),
                    .largest = std::max(size, edge.largest),
                    .growth = edge.growth + (size > edge.largest ? 1 : 0)};
    if (add_way(made, {partial, rank++}) != nothing && made.growth > most_growth) {
      const rules::Rule& rule = *completion.rule;
      throw LimitReached(
          fmt::format("{} ({}) makes a description grow over the same words, past the limit of {} "
                      "times",
                      rule.text, automaton_->grammar().name_of(rule.place), most_growth),
          &rule);
    }
  }
  const Waiting waiting{automaton_->expected(edge.content), edge.content, partial};
  if (waiting.expected == 0) {
    return;
  }
  waiting_[edge.end].push_back(waiting);
  watch_->tick(empty_phrases_.size());
  for (const EdgeId phrase : empty_phrases_) {
    if ((waiting.expected & bit_of(label_of(phrase).category())) != 0) {
      extend(waiting, phrase);
    }
  }
}

}  // namespace pg::unification
