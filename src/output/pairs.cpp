#include "output/pairs.hpp"

#include <numeric>

#include <fmt/core.h>

#include "output/json.hpp"
#include "output/text_table.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

constexpr std::array<std::string_view, 11> pair_fields{"file",
                                                       "line",
                                                       "set",
                                                       "good",
                                                       "bad",
                                                       "right",
                                                       "outcome",
                                                       "good_violations",
                                                       "bad_violations",
                                                       "good_violated",
                                                       "bad_violated"};

std::string violated_ids_as_json(const std::optional<SentenceVerdict>& verdict) {
  return verdict ? Json(verdict->violated).text() : "null";
}

std::string pair_as_row(const MinimalPair& pair, const PairVerdict& verdict, OutputFormat format) {
  constexpr std::array outcomes{"right", "tie", "wrong", "error"};
  std::string out;
  Row row(out, format, pair_fields);
  row.text(pair.row.file).count(pair.row.number).text(pair.set);
  row.text(to_nfc(pair.good.text)).text(to_nfc(pair.bad.text));
  row.flag(verdict.outcome() == PairOutcome::right);
  row.text(outcomes.at(static_cast<std::size_t>(verdict.outcome())));
  for (const std::optional<SentenceVerdict>* one : {&verdict.good, &verdict.bad}) {
    if (*one) {
      row.ratio((*one)->penalty);
    } else {
      row.unknown();
    }
  }
  row.json(violated_ids_as_json(verdict.good)).json(violated_ids_as_json(verdict.bad));
  return out;
}

std::string sentence_with_reasons(std::string_view side, const std::string& sentence,
                                  const SentenceVerdict& verdict, const Style& style) {
  constexpr std::size_t indent = 8;
  const std::string margin(indent, ' ');
  std::string text = fmt::format("  {:<6}{}", side, style.wrap(to_nfc(sentence), indent));
  for (const std::string& reason : verdict.reasons) {
    text += margin + style.paint(Ink::red, "✗ ") + style.wrap(reason, indent + 2);
  }
  return verdict.reasons.empty() ? text + margin + style.wrap("a strong model", indent, Ink::green)
                                 : text;
}

}  // namespace

std::string pair_header(OutputFormat format) {
  return header_row(format, pair_fields);
}

std::string render_pair(const MinimalPair& pair, const PairVerdict& verdict, OutputFormat format,
                        const Style& style) {
  if (format != OutputFormat::text) {
    return pair_as_row(pair, verdict, format);
  }
  if (!verdict.good || !verdict.bad || verdict.outcome() == PairOutcome::right) {
    return {};
  }
  const std::string heading = fmt::format("{}{}: {}, with a penalty of {:g} against {:g}",
                                          place_name(pair.row.file, {pair.row.number, 0}),
                                          pair.set.empty() ? "" : fmt::format(" ({})", pair.set),
                                          verdict.outcome() == PairOutcome::tie ? "a tie" : "wrong",
                                          verdict.good->penalty, verdict.bad->penalty);
  return style.wrap(heading, 0, Ink::bold) +
         sentence_with_reasons("good", pair.good.text, *verdict.good, style) +
         sentence_with_reasons("bad", pair.bad.text, *verdict.bad, style) + '\n';
}

void PairAccuracy::add(const std::string& set, PairOutcome outcome) {
  if (!by_set_.contains(set)) {
    sets_.push_back(set);
  }
  ++by_set_[set].at(static_cast<std::size_t>(outcome));
  ++all_.at(static_cast<std::size_t>(outcome));
}

std::string PairAccuracy::render(const Style& style) const {
  TextTable table({{"set", TextTable::Align::left},
                   {"pairs"},
                   {"right"},
                   {"ties"},
                   {"wrong"},
                   {"errors"},
                   {"accuracy"}});
  const auto add_row = [&](const std::string& name, const Outcomes& outcomes, Ink ink) {
    const std::uint64_t pairs = std::accumulate(outcomes.begin(), outcomes.end(), std::uint64_t{0});
    std::vector<std::string> cells{name, with_commas(pairs)};
    for (const std::uint64_t count : outcomes) {
      cells.push_back(with_commas(count));
    }
    cells.push_back(
        fitness_text(static_cast<double>(outcomes.front()) / static_cast<double>(pairs)));
    table.add(cells, ink);
  };
  if (sets_.empty()) {
    return {};
  }
  if (sets_ != std::vector<std::string>{""}) {
    for (const std::string& set : sets_) {
      add_row(set.empty() ? "(no set)" : set, by_set_.at(set), Ink::plain);
    }
  }
  add_row("all", all_, Ink::bold);
  return table.render(style);
}

}  // namespace pg
