#include "output/report/overview.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "output/json.hpp"

namespace pg::report {
namespace {

constexpr std::size_t even_bars = 10;

}  // namespace

std::size_t Histogram::cell_of(const Verdict& verdict) {
  const Counts& counts = verdict.counts;
  if (counts.violated == 0) {
    return verdict.admissible ? whole : whole - 1;
  }
  return counts.satisfied() * whole / counts.pertinent;
}

void Histogram::take_from(Histogram& other) {
  for (std::size_t cell = 0; cell <= whole; ++cell) {
    trees_.at(cell) += std::exchange(other.trees_.at(cell), 0);
  }
}

std::uint64_t Histogram::trees_within(std::size_t from, std::size_t to) const {
  return std::accumulate(trees_.begin() + from, trees_.begin() + to, std::uint64_t{0});
}

/// The narrowest that leaves at most a twentieth of the trees to a wide first bar.
std::size_t Histogram::width_of_bars() const {
  for (const std::size_t width : {2, 5, 10, 20, 50}) {
    if (20 * trees_within(0, whole - even_bars * width) <= trees_within(0, whole)) {
      return width;
    }
  }
  return whole / even_bars;
}

std::vector<Histogram::Bar> Histogram::bars(const Histogram& scale) const {
  const std::size_t width = scale.width_of_bars();
  std::vector<Bar> bars;
  for (std::size_t from = 0, to = whole - even_bars * width; to <= whole; to += width) {
    if (to > from) {
      bars.push_back({from, to, trees_within(from, to)});
    }
    from = to;
  }
  bars.push_back({whole, whole, trees_.back()});
  return bars;
}

std::size_t Histogram::bar_of(const Verdict& verdict, const std::vector<Bar>& bars) {
  return std::ranges::upper_bound(bars, cell_of(verdict), {}, &Bar::from) - bars.begin() - 1;
}

void Overview::add(const Judge& judge, std::size_t inadmissible_leaves) {
  summary_.add(judge.verdict());
  histogram_.add(judge.verdict());
  tally_.add(judge);
  inadmissible_trees_ += inadmissible_leaves > 0 ? 1 : 0;
  inadmissible_leaves_ += inadmissible_leaves;
}

void Overview::take_from(Overview& other) {
  summary_ += std::exchange(other.summary_, {});
  histogram_.take_from(other.histogram_);
  tally_.take_from(other.tally_);
  inadmissible_leaves_ += std::exchange(other.inadmissible_leaves_, 0);
  inadmissible_trees_ += std::exchange(other.inadmissible_trees_, 0);
}

std::string Overview::json_of(const ConstraintTally::Row& row) const {
  std::vector<std::string> constructions;
  std::vector<std::string> statements;
  const auto add_once = [](std::vector<std::string>& list, std::string text) {
    if (std::ranges::find(list, text) == list.end()) {
      list.push_back(std::move(text));
    }
  };
  const Constraint& first = *row.first;
  for (const std::size_t index : grammar_.groups()[first.group].constraints) {
    add_once(constructions, grammar_.constraint(index).construction);
    add_once(statements, grammar_.statement_of(grammar_.constraint(index)));
  }
  return JsonObject()
      .text("id", first.id)
      .text("kind", first.kind)
      .text("construction", join(constructions, ", "))
      .text("statement", join(statements, "; "))
      .text("place", grammar_.files().name_of(first.place))
      .text("message", first.message)
      .number("weight", first.weight)
      .number("pertinent", row.counts.pertinent)
      .number("violated", row.counts.violated)
      .number("trees", row.trees)
      .end();
}

std::string Overview::json(const Histogram& scale) const {
  std::vector<std::string> bars;
  for (const auto& [from, to, trees] : histogram_.bars(scale)) {
    bars.push_back(JsonObject()
                       .number("from", static_cast<double>(from) / Histogram::whole)
                       .number("to", static_cast<double>(to) / Histogram::whole)
                       .number("trees", trees)
                       .end());
  }
  std::vector<std::string> properties;
  for (const ConstraintTally::Row& row : tally_.rows()) {
    properties.push_back(json_of(row));
  }
  const std::string& name = grammar_.name();
  if (grammar_.lexicon_use() == LexiconUse::checked) {
    properties.push_back(JsonObject()
                             .text("id", lexicon_id)
                             .text("kind", lexicon_id)
                             .text("construction", "")
                             .text("statement", lexicon_id)
                             .text("place", name)
                             .text("message", "")
                             .number("weight", 1)
                             .number("pertinent", summary_.words)
                             .number("violated", inadmissible_leaves_)
                             .number("trees", inadmissible_trees_)
                             .end());
  }
  return JsonObject()
      .text("grammar", name)
      .number("strong", summary_.strong)
      .number("words", summary_.words)
      .number("pertinent", summary_.counts.pertinent)
      .number("violated", summary_.counts.violated)
      .json("histogram", json_list(bars))
      .json("properties", json_list(properties))
      .end();
}

}  // namespace pg::report
