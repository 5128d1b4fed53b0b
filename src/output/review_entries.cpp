#include "output/review_entries.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "output/findings.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

std::string other_places_json(const Family& family) {
  constexpr std::array<std::string_view, 4> fields{"file", "id", "line", "column"};
  std::vector<TreeLocation> places;
  places.reserve(family.others);
  for (std::size_t index = 0; index < family.others; ++index) {
    places.push_back(family.other(index));
  }
  return json_objects(places, fields, add_place_cells);
}

std::string why_it_ranks(const RankDetails& ranking) {
  const auto [chances, failures] = ranking.reliability;
  if (ranking.is_repeat) {
    return fmt::format("#{}: an entry above has the same property at the same node", ranking.rank);
  }
  return fmt::format("#{}, score {:.1f}: weight {}, and the property fails at {} of {}",
                     ranking.rank, ranking.score(), ranking.weight, with_commas(failures),
                     counted(chances, "node"));
}

}  // namespace

std::vector<std::string_view> review_fields(Arrangement arrangement) {
  std::vector<std::string_view> fields(finding_fields().begin(), finding_fields().end());
  if (arrangement.ranked || arrangement.grouped) {
    fields.emplace_back("context");
  }
  if (arrangement.ranked) {
    fields.insert(fields.end(), {"rank", "score", "weight", "chances", "failures", "repeat"});
  }
  if (arrangement.grouped) {
    fields.insert(fields.end(), {"count", "local_tree", "others"});
  }
  return fields;
}

void add_review_cells(Row& row, const ReviewEntry& entry) {
  const auto& [record, ranking, family] = entry;
  add_finding_cells(row, record.place, record.finding);
  row.text(record.context);
  if (ranking) {
    row.count(ranking->rank).ratio(ranking->score()).ratio(ranking->weight);
    row.count(ranking->reliability.chances).count(ranking->reliability.failures);
    row.flag(ranking->is_repeat);
  }
  if (family) {
    row.count(family->count).text(record.local_tree).json(other_places_json(*family));
  }
}

std::vector<std::string> remarks_on(const ReviewEntry& entry) {
  constexpr std::size_t most_places = 5;
  const auto& [record, ranking, family] = entry;
  std::vector<std::string> remarks{record.context};
  if (ranking) {
    remarks.push_back(why_it_ranks(*ranking));
  }
  if (!family) {
    return remarks;
  }
  remarks.push_back(fmt::format("{} at {}: {}", counted(family->count, "violation"),
                                counted(family->others + 1, "node"), record.local_tree));
  for (std::size_t index = 0; index < std::min(family->others, most_places); ++index) {
    const TreeLocation place = family->other(index);
    remarks.push_back("also at " + place_name(place.file, place.position));
  }
  if (family->others > most_places) {
    remarks.push_back(fmt::format("and at {} more, which --format jsonl lists",
                                  with_commas(family->others - most_places)));
  }
  return remarks;
}

void append_review_text(std::string& out, const ReviewEntry& entry, const Style& style) {
  append_finding_line(out, entry.record.place, entry.record.finding, style);
  Ink ink = Ink::plain;
  for (const std::string& remark : remarks_on(entry)) {
    out.append("    ").append(style.paint(ink, printable(remark))).append("\n");
    ink = Ink::faint;
  }
}

}  // namespace pg
