#include "properties/parse/chunks.hpp"

#include <algorithm>

namespace pg {
namespace {

/// The partial edges of a span that can end there as a whole tree within the budget, each with its
/// loss then.
std::vector<std::pair<Chart::Item, Loss>> phrases_at(const Chart& chart, std::size_t begin,
                                                     std::size_t end) {
  check_parse_limits(chart.deadline());
  std::vector<std::pair<Chart::Item, Loss>> phrases;
  for (const Chart::Item& partial : chart.at(begin, end).partial_edges) {
    for (const Automaton::Arc& arc : chart.automaton().ends(partial.id)) {
      if (arc.to != Automaton::Arc::dead && chart.automaton().can_be_root(arc.to) &&
          partial.loss + chart.objective().loss_of(arc) <= chart.limit(false)) {
        phrases.emplace_back(partial, partial.loss + chart.objective().loss_of(arc));
      }
    }
  }
  return phrases;
}

/// The best way to cover the words up to some place.
struct Cover {
  std::size_t lone_words = 0;
  std::size_t phrases = 0;
  Loss loss = 0;
  std::size_t last_begin = 0;
  std::optional<Chart::Item> last_phrase = {};

  bool beats(const Cover& other) const {
    return std::tie(lone_words, phrases, loss) <
           std::tie(other.lone_words, other.phrases, other.loss);
  }
};

}  // namespace

std::set<std::tuple<std::string, std::size_t, std::size_t>> phrases_in(const Chart& chart) {
  std::set<std::tuple<std::string, std::size_t, std::size_t>> phrases;
  for (std::size_t end = 1; end <= chart.length(); ++end) {
    for (std::size_t begin = 0; begin < end; ++begin) {
      for (const auto& [partial, loss] : phrases_at(chart, begin, end)) {
        phrases.emplace(chart.automaton().category_of(partial.id), begin, end);
      }
    }
  }
  return phrases;
}

std::vector<Derivation> fewest_chunks(const Chart& chart) {
  std::vector<Cover> covers(1);
  for (std::size_t end = 1; end <= chart.length(); ++end) {
    Cover best{covers.back().lone_words + 1, covers.back().phrases, covers.back().loss, end - 1};
    for (std::size_t begin = 0; begin < end; ++begin) {
      const Cover& before = covers[begin];
      for (const auto& [partial, loss] : phrases_at(chart, begin, end)) {
        const Cover cover{before.lone_words, before.phrases + 1, before.loss + loss, begin,
                          partial};
        best = cover.beats(best) ? cover : best;
      }
    }
    covers.push_back(best);
  }

  Forest forest(chart);
  std::vector<Derivation> chunks;
  for (std::size_t end = chart.length(); end > 0; end = covers[end].last_begin) {
    const std::size_t begin = covers[end].last_begin;
    Derivation& chunk = chunks.emplace_back(Derivation{{{begin, end}}});
    if (const std::optional<Chart::Item>& phrase = covers[end].last_phrase) {
      chunk.nodes.front().category = &chart.automaton().category_of(phrase->id);
      const Forest::Item daughters{true, begin, end, phrase->id, phrase->loss};
      forest.for_each_tree({daughters}, phrase->loss, [&](const Derivation& best) {
        std::ranges::copy(best.nodes, std::back_inserter(chunk.nodes));
        return false;
      });
    }
  }
  std::ranges::reverse(chunks);
  return chunks;
}

}  // namespace pg
