#include "output/scores.hpp"

#include <array>
#include <cmath>

#include <fmt/core.h>

#include "grammar/penalty.hpp"
#include "output/text_table.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// `append_score` gives their values, and so does ScoreColumns in the Python module.
constexpr std::array<std::string_view, 12> score_fields{
    "file",      "id",       "line",    "words",    "instances",  "pertinent",
    "satisfied", "violated", "fitness", "weighted", "admissible", "penalty"};

constexpr std::array<std::string_view, 9> property_score_fields{
    "file", "id", "line", "property", "kind", "pertinent", "satisfied", "violated", "penalty"};

constexpr std::array<std::string_view, 9> summary_fields{"trees",     "strong",    "words",
                                                         "instances", "pertinent", "satisfied",
                                                         "violated",  "fitness",   "penalty"};

constexpr std::array<std::string_view, 8> tally_fields{
    "property", "kind", "pertinent", "satisfied", "violated", "trees", "tested", "penalty"};

void append_counts(Row& row, const Counts& counts) {
  row.count(counts.pertinent).count(counts.satisfied()).count(counts.violated);
}

/// The table is printed as it grows, so the columns of any length come last.
std::string score_line(const Sentence& sentence, const Verdict& verdict) {
  const Counts& counts = verdict.counts;
  return fmt::format("{:>7}  {:>8}  {:>7}  {:>8}  {:>9}  {:>9}  {:>9}  {:>5}  {}:{} (id {}){}",
                     fitness_text(counts.fitness()), fitness_text(verdict.weights.fitness()),
                     penalty_text(penalty_of(verdict)), counts.violated, counts.satisfied(),
                     counts.pertinent, verdict.instances, verdict.words,
                     printable(sentence.file.name), sentence.line(), printable(sentence.id()),
                     verdict.admissible ? "" : " inadmissible");
}

}  // namespace

std::string score_header(OutputFormat format, const Style& style) {
  if (format != OutputFormat::text) {
    return header_row(format, score_fields);
  }
  return style.paint(
             Ink::bold,
             "fitness  weighted  penalty  violated  satisfied  pertinent  instances  words  tree") +
         '\n';
}

void append_score(std::string& out, const Sentence& sentence, const Verdict& verdict,
                  OutputFormat format, const Style& style) {
  if (format == OutputFormat::text) {
    const Ink ink = verdict.is_strong_model() ? Ink::plain : Ink::red;
    out.append(style.paint(ink, score_line(sentence, verdict))).append("\n");
    return;
  }
  Row row(out, format, score_fields);
  row.text(sentence.file.name).text(sentence.id()).count(sentence.line());
  row.count(verdict.words).count(verdict.instances);
  append_counts(row, verdict.counts);
  row.ratio(verdict.counts.fitness()).ratio(verdict.weights.fitness()).flag(verdict.admissible);
  row.ratio(penalty_of(verdict));
}

std::string property_scores_header(OutputFormat format, const Style& style) {
  if (format != OutputFormat::text) {
    return header_row(format, property_score_fields);
  }
  return style.paint(Ink::bold, "penalty  violated  satisfied  pertinent  tree and property") +
         '\n';
}

void append_property_scores(std::string& out, const Sentence& sentence,
                            const std::vector<PropertyScore>& scores, OutputFormat format,
                            const Style& style) {
  const std::string id = sentence.id();
  const std::uint64_t line = sentence.line();
  for (const auto& [first, counts, penalty] : scores) {
    if (format == OutputFormat::text) {
      const std::string text =
          fmt::format("{:>7}  {:>8}  {:>9}  {:>9}  {}:{} (id {})  {}", penalty_text(penalty),
                      counts.violated, counts.satisfied(), counts.pertinent,
                      printable(sentence.file.name), line, printable(id), printable(first->id));
      out.append(style.paint(counts.violated > 0 ? Ink::red : Ink::plain, text)).append("\n");
    } else {
      Row row(out, format, property_score_fields);
      row.text(sentence.file.name).text(id).count(line).text(first->id).text(first->kind);
      append_counts(row, counts);
      row.ratio(penalty);
    }
  }
}

std::string penalty_text(double penalty) {
  constexpr double scale = 1000;
  const double rounded = std::round(penalty * scale) / scale;
  return rounded > 0 ? fmt::format("{}", rounded) : fmt::format("{:.1g}", penalty);
}

std::string summary_sentence(const Summary& summary) {
  return fmt::format("{}, {}; fitness {}\n", counted(summary.trees, "tree"),
                     counted(summary.strong, "strong model"),
                     fitness_text(summary.counts.fitness()));
}

void add_outcome_cells(Row& row, const Counts& counts) {
  row.count(counts.satisfied()).count(counts.violated).ratio(counts.fitness());
}

std::string outcome_json(const Counts& counts) {
  constexpr std::array<std::string_view, 3> fields{"satisfied", "violated", "fitness"};
  return json_object(fields, [&](Row& row) { add_outcome_cells(row, counts); });
}

std::string render_summary(const Summary& summary, double penalty, OutputFormat format,
                           const Style& style) {
  if (format == OutputFormat::text) {
    TextTable table({{"", TextTable::Align::left}, {""}});
    table.add({"trees", with_commas(summary.trees)});
    table.add({"strong", with_commas(summary.strong)});
    table.add({"words", with_commas(summary.words)});
    table.add({"instances", with_commas(summary.instances)});
    table.add({"pertinent", with_commas(summary.counts.pertinent)});
    table.add({"satisfied", with_commas(summary.counts.satisfied())});
    table.add({"violated", with_commas(summary.counts.violated)});
    table.add({"penalty", penalty_text(penalty)});
    table.add({"fitness", fitness_text(summary.counts.fitness())}, Ink::bold);
    return table.render(style);
  }
  std::string out = header_row(format, summary_fields);
  Row row(out, format, summary_fields);
  row.count(summary.trees).count(summary.strong).count(summary.words).count(summary.instances);
  append_counts(row, summary.counts);
  row.ratio(summary.counts.fitness()).ratio(penalty);
  return out;
}

std::string render_tally(const ConstraintTally& tally, OutputFormat format, const Style& style) {
  if (format == OutputFormat::text) {
    TextTable table({{"penalty"},
                     {"violated"},
                     {"satisfied"},
                     {"pertinent"},
                     {"tested"},
                     {"trees"},
                     {"kind", TextTable::Align::left},
                     {"property", TextTable::Align::left}});
    for (const auto& [first, counts, trees, tested, penalty] : tally.rows()) {
      table.add({penalty_text(penalty), with_commas(counts.violated),
                 with_commas(counts.satisfied()), with_commas(counts.pertinent),
                 with_commas(tested), with_commas(trees), std::string(first->kind), first->id},
                counts.violated > 0 ? Ink::red : Ink::plain);
    }
    return table.render(style);
  }
  std::string out = header_row(format, tally_fields);
  for (const auto& [first, counts, trees, tested, penalty] : tally.rows()) {
    Row row(out, format, tally_fields);
    row.text(first->id).text(first->kind);
    append_counts(row, counts);
    row.count(trees).count(tested).ratio(rounded_penalty(penalty));
  }
  return out;
}

}  // namespace pg
