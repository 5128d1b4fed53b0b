#include "output/fitted_weights.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "properties/syntax/printer.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::fit {
namespace {

const Constraint& first_with_id(const Grammar& grammar, std::size_t group) {
  return grammar.constraint(grammar.groups()[group].constraints.front());
}

std::string ids_in_words(const Grammar& grammar, const std::vector<std::uint32_t>& groups) {
  std::vector<std::string> ids;
  ids.reserve(groups.size());
  for (const std::uint32_t group : groups) {
    ids.push_back(written_name(first_with_id(grammar, group).id));
  }
  return list_in_words(ids, "and");
}

/// So that the heaviest has four digits. All are then multiples of one unit, as the searches need.
int decimals_for(const Fit& fit) {
  constexpr int most_decimals = 9;
  const double heaviest = std::ranges::max(fit.estimates, {}, &Estimate::weight).weight;
  return heaviest > 0
             ? std::clamp(3 - static_cast<int>(std::floor(std::log10(heaviest))), 0, most_decimals)
             : 3;
}

std::string as_comment(std::string_view sentence) {
  constexpr std::size_t width = 100;
  std::string out;
  std::string line = "#";
  for (const std::string_view word : split_fields(sentence, " ")) {
    if (line.size() > 1 && line.size() + 1 + word.size() > width) {
      out += std::exchange(line, "#") + '\n';
    }
    line.append(" ").append(word);
  }
  return out + line + '\n';
}

/// The weights hold only without what --only or --skip left out.
std::string disabling_statements(const Grammar& grammar) {
  std::set<std::string> ids;
  for (const Constraint& constraint : grammar.left_out()) {
    if (std::ranges::count(grammar.constraints(), constraint.id, &Constraint::id) == 0) {
      ids.insert(constraint.id);
    }
  }
  std::string out;
  for (const std::string& id : ids) {
    out += "disable " + written_string(id) + '\n';
  }
  return out;
}

}  // namespace

std::vector<std::string> FittedGrammar::remarks() const {
  const bool has_ratings = observations.kind == Judgements::ratings;
  const auto figure = [](const std::optional<double>& quality) {
    return quality ? fmt::format("{:.3f}", *quality) : "undefined";
  };
  std::vector<std::string> all{
      fmt::format("the cross-validated {} on {} is {}, against {} with the old weights",
                  has_ratings ? "correlation" : "accuracy",
                  counted(observations.all.size(), has_ratings ? "rated tree" : "pair"),
                  figure(fit.quality), figure(fit.old_quality))};
  if (has_ratings) {
    all.push_back(fmt::format("the predicted rating is {:.{}f} minus the penalty", fit.constant,
                              decimals_for(fit)));
  }
  if (std::ranges::all_of(fit.estimates, [](const Estimate& one) { return one.weight == 0; })) {
    all.emplace_back(has_ratings
                         ? "every weight is 0: check that a higher rating means a better sentence"
                         : "every weight is 0: check that the good trees come first");
  }
  for (const std::vector<std::uint32_t>& set : fit.confounded) {
    all.push_back(
        set.size() == 1
            ? fmt::format("the data cannot tell {} from the constant, since all trees violate it "
                          "equally often",
                          ids_in_words(grammar, set))
            : fmt::format(
                  "the data cannot tell apart {}, so other weights for them would do as well",
                  ids_in_words(grammar, set)));
  }
  std::vector<std::uint32_t> unsupported;
  for (std::uint32_t group = 0; group < fit.estimates.size(); ++group) {
    if (fit.estimates[group].support == 0 && first_with_id(grammar, group).can_be_violated) {
      unsupported.push_back(group);
    }
  }
  if (!unsupported.empty()) {
    all.push_back(fmt::format(
        "never violated{}, and so left at the old weight, which is on another scale: {}",
        has_ratings ? "" : " by just one tree of a pair", ids_in_words(grammar, unsupported)));
  }
  return all;
}

std::string FittedGrammar::text(const std::string& included) const {
  const bool has_ratings = observations.kind == Judgements::ratings;
  std::string out = as_comment(fmt::format("Weights fitted to {} by propgram fit",
                                           has_ratings ? "ratings" : "minimal pairs")) +
                    "#\n";
  for (const std::string& remark : remarks()) {
    out += as_comment(static_cast<char>(std::toupper(remark.front())) + remark.substr(1) + '.');
  }
  out += "\ninclude " + written_string(included) + "\n" + paragraph(disabling_statements(grammar));
  const int decimals = decimals_for(fit);
  const double unit = std::pow(10, -decimals);
  std::vector<std::pair<std::string, std::string>> lines;
  std::size_t widest = 0;
  for (std::size_t group = 0; group < fit.estimates.size(); ++group) {
    const auto& [support, weight, interval] = fit.estimates[group];
    if (support == 0) {
      continue;
    }
    lines.emplace_back(
        fmt::format("weight {} {:.{}f}", written_string(first_with_id(grammar, group).id),
                    std::max(weight, unit), decimals),
        fmt::format("{}{}, from {}", weight < unit / 2 ? "in place of 0; " : "",
                    interval ? fmt::format("{:.{}f} to {:.{}f}", interval->low, decimals,
                                           interval->high, decimals)
                             : "no interval",
                    counted(support, has_ratings ? "tree" : "pair")));
    widest = std::max(widest, display_width(lines.back().first));
  }
  out += "\n# Each weight has its 95% interval, and its support.\n";
  for (const auto& [statement, comment] : lines) {
    out.append(statement)
        .append(widest - display_width(statement), ' ')
        .append("  # ")
        .append(comment)
        .append("\n");
  }
  return out;
}

std::string FittedGrammar::rows(OutputFormat format) const {
  constexpr std::array<std::string_view, 5> fields{"property", "weight", "low", "high", "support"};
  std::string out = header_row(format, fields);
  for (std::size_t group = 0; group < fit.estimates.size(); ++group) {
    const auto& [support, weight, interval] = fit.estimates[group];
    const Constraint& constraint = first_with_id(grammar, group);
    Row row(out, format, fields);
    row.text(constraint.id).ratio(support > 0 ? weight : constraint.weight);
    if (interval) {
      row.ratio(interval->low).ratio(interval->high);
    } else {
      row.unknown().unknown();
    }
    row.count(support);
  }
  return out;
}

}  // namespace pg::fit
