#include "output/report/overview.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "output/audit_printer.hpp"
#include "support/strings.hpp"

namespace pg::report {
namespace {

constexpr std::size_t even_bars = 10;

Json row_json(const ConstraintTally::Row& row, std::string_view construction,
              std::string_view statement, std::string_view place) {
  return Json::object({{"id", row.first->id},
                       {"kind", row.first->kind},
                       {"construction", construction},
                       {"statement", statement},
                       {"place", place},
                       {"message", row.first->message},
                       {"weight", row.first->weight},
                       {"severity", name_of(row.first->severity)},
                       {"pertinent", row.counts.pertinent},
                       {"violated", row.counts.violated},
                       {"trees", row.trees}});
}

Json group_json(const Grammar& grammar, const ConstraintTally::Row& row) {
  std::vector<std::string> constructions;
  std::vector<std::string> statements;
  const auto add_once = [](std::vector<std::string>& list, std::string text) {
    if (std::ranges::find(list, text) == list.end()) {
      list.push_back(std::move(text));
    }
  };
  for (const std::size_t index : grammar.groups()[row.first->group].constraints) {
    add_once(constructions, grammar.constraint(index).construction);
    add_once(statements, grammar.statement_of(grammar.constraint(index)));
  }
  return row_json(row, join(constructions, ", "), join(statements, "; "),
                  grammar.files().name_of(row.first->place));
}

Json bar_json(const Histogram::Bar& bar) {
  return Json::object({{"from", static_cast<double>(bar.from) / Histogram::whole},
                       {"to", static_cast<double>(bar.to) / Histogram::whole},
                       {"trees", bar.trees}});
}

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
  lexicon_.counts += {judge.verdict().words, inadmissible_leaves};
  lexicon_.trees += inadmissible_leaves > 0 ? 1 : 0;
}

void Overview::take_from(Overview& other) {
  summary_ += std::exchange(other.summary_, {});
  histogram_.take_from(other.histogram_);
  tally_.take_from(other.tally_);
  lexicon_.counts += std::exchange(other.lexicon_.counts, {});
  lexicon_.trees += std::exchange(other.lexicon_.trees, 0);
}

Json Overview::json(const Histogram& scale) const {
  Json properties =
      Json::array(tally_.rows(), [&](const auto& row) { return group_json(grammar_, row); });
  if (grammar_.lexicon_use() == LexiconUse::checked) {
    properties.add(row_json(lexicon_, "", lexicon_id, grammar_.name()));
  }
  return Json::object({{"grammar", grammar_.name()},
                       {"strong", summary_.strong},
                       {"words", summary_.words},
                       {"pertinent", summary_.counts.pertinent},
                       {"violated", summary_.counts.violated},
                       {"histogram", Json::array(histogram_.bars(scale), bar_json)},
                       {"properties", properties}});
}

Json audit_overview_json(const Grammar* grammar, std::uint64_t words) {
  Json properties = Json::array();
  if (grammar != nullptr) {
    for (const Constraint& one : grammar->constraints()) {
      properties.add(row_json({&one}, one.construction, grammar->statement_of(one),
                              grammar->files().name_of(one.place)));
    }
  }
  properties.add(row_json({&unusual_annotation()}, "", "", ""));
  if (grammar != nullptr) {
    properties.add(row_json({&grammar->lexicon()}, "", lexicon_id, grammar->name()));
  }
  return Json::object({{"grammar", grammar != nullptr ? grammar->name() : ""},
                       {"strong", 0},
                       {"words", words},
                       {"pertinent", 0},
                       {"violated", 0},
                       {"histogram", Json::array()},
                       {"properties", properties}});
}

}  // namespace pg::report
