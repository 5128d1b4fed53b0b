#include "output/finding_printer.hpp"

#include <algorithm>
#include <iterator>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

// GitHub's limits: the errors that it shows for a step, and the results that it accepts and that
// it shows for a run.
constexpr std::size_t most_annotations = 10;
constexpr std::size_t most_sarif_results = 25'000;
constexpr std::size_t most_sarif_results_shown = 5000;

std::size_t annotation_limit(FindingFormat format) {
  return format == FindingFormat::github ? most_annotations : most_sarif_results;
}

/// For people, `file:line:column: message [property]`.
void append_finding_line(std::string& out, const TreeLocation& place, const WordedFinding& finding,
                         const Style& style) {
  std::size_t begin = out.size();
  append_printable(out, place_name(place.file, place.position));
  out += ':';
  style.paint_from(begin, Ink::bold, out);
  out += ' ';
  append_printable(out, finding.message);
  out += " [";
  begin = out.size();
  append_printable(out, finding.id());
  style.paint_from(begin, Ink::red, out);
  out += "]\n";
}

void add_finding_cells(Row& row, const TreeLocation& place, const WordedFinding& finding) {
  row.text(place.file).text(place.id).count(place.position.line).count(place.position.column);
  row.text(finding.id()).text(finding.kind());
  row.numbers(finding.address).numbers(finding.daughters.as_list()).text(finding.message);
}

Json other_places_json(const Family& family) {
  Json places = Json::array();
  for (std::size_t index = 0; index < family.others; ++index) {
    const auto [file, id, position] = family.other(index);
    places.add(Json::object(
        {{"file", file}, {"id", id}, {"line", position.line}, {"column", position.column}}));
  }
  return places;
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
    row.count(family->count).text(record.local_tree).json(other_places_json(*family).text());
  }
}

/// For people, a line each: the words, why it ranks there, and its family. They are not escaped.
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

}  // namespace

void FindingPrinter::open(Arrangement arrangement) {
  if (arrangement.ranked || arrangement.grouped) {
    fields_.emplace_back("context");
  }
  if (arrangement.ranked) {
    fields_.insert(fields_.end(), {"rank", "score", "weight", "chances", "failures", "repeat"});
  }
  if (arrangement.grouped) {
    fields_.insert(fields_.end(), {"count", "local_tree", "others"});
  }
  if (!is_for_code_review()) {
    write_(header_row(row_format(), fields_));
  }
}

void FindingPrinter::append(std::string& out, const Sentence& sentence,
                            const WordedFinding& finding) const {
  const TreeLocation place = location_of(sentence, finding);
  if (is_for_code_review()) {
    out += line_of(Annotation::of(place, finding));
  } else if (format_ == FindingFormat::text) {
    append_finding_line(out, place, finding, style_);
  } else {
    Row row(out, row_format(), fields_);
    add_finding_cells(row, place, finding);
  }
}

void FindingPrinter::append(std::string& out, const ReviewEntry& entry) const {
  const ReviewRecord& record = entry.record;
  if (format_ == FindingFormat::github) {
    out += github_error(Annotation::of(record.place, record.finding), remarks_on(entry)) + '\n';
  } else if (format_ == FindingFormat::sarif) {
    out += sarif_result(entry).text() + '\n';
  } else if (format_ == FindingFormat::text) {
    append_finding_line(out, record.place, record.finding, style_);
    Ink ink = Ink::plain;
    for (const std::string& remark : remarks_on(entry)) {
      out.append("    ").append(style_.paint(ink, printable(remark))).append("\n");
      ink = Ink::faint;
    }
  } else {
    Row row(out, row_format(), fields_);
    add_review_cells(row, entry);
  }
}

std::string FindingPrinter::line_of(const Annotation& annotation) const {
  return (format_ == FindingFormat::github ? github_error(annotation)
                                           : sarif_result(annotation).text()) +
         '\n';
}

void FindingPrinter::hold(std::string_view lines, HeldLines& held) const {
  for (const std::string_view line : split_fields(lines, "\n")) {
    if (++held.count <= annotation_limit(format_)) {
      held.kept.emplace_back(line);
    }
  }
}

void FindingPrinter::write(std::string_view findings) {
  if (is_for_code_review()) {
    hold(findings, findings_);
  } else {
    write_(findings);
  }
}

std::uint64_t FindingPrinter::write(const Review& review) {
  constexpr std::size_t block_size = std::size_t{64} * 1024;
  std::uint64_t entries = 0;
  std::string out;
  review.for_each_entry([&](const ReviewEntry& entry) {
    ++entries;
    append(out, entry);
    if (out.size() > block_size) {
      write(out);
      out.clear();
    }
  });
  write(out);
  return entries;
}

void FindingPrinter::add_input_error(const Diagnostic& diagnostic) {
  if (is_for_code_review() && diagnostic.severity == Severity::error && !diagnostic.file.empty()) {
    hold(line_of(Annotation::of(diagnostic)), errors_);
  }
}

std::vector<std::string> FindingPrinter::close(const Grammar& grammar, std::string_view version,
                                               bool all_input_was_read) {
  // Errors in the input come first, since each hides an unknown number of violations.
  std::vector<std::string> lines = errors_.kept;
  const std::size_t listed =
      std::min(findings_.kept.size(), annotation_limit(format_) - lines.size());
  std::copy_n(findings_.kept.begin(), listed, std::back_inserter(lines));

  std::vector<std::string> left_out;
  if (errors_.count > errors_.kept.size()) {
    left_out.push_back(fmt::format("{} of {} errors in the input",
                                   with_commas(errors_.count - errors_.kept.size()),
                                   with_commas(errors_.count)));
  }
  if (findings_.count > listed) {
    left_out.push_back(fmt::format("{} of {}", with_commas(findings_.count - listed),
                                   counted(findings_.count, "finding")));
  }
  std::vector<std::string> notes;
  if (!left_out.empty()) {
    notes.push_back(fmt::format(
        "this list leaves out {}, since GitHub takes only {}; --format text lists them all",
        join(left_out, " and "), with_commas(lines.size())));
  }
  if (lines.size() > most_sarif_results_shown) {
    notes.push_back(fmt::format("GitHub shows only {} of the {} results in this log",
                                with_commas(most_sarif_results_shown), with_commas(lines.size())));
  }

  if (format_ == FindingFormat::sarif) {
    write_(sarif_log({grammar, version, errors_.count > 0, all_input_was_read, notes}, lines));
  } else if (format_ == FindingFormat::github) {
    std::ranges::transform(notes, std::back_inserter(lines), github_notice);
    write_(lines.empty() ? "" : join(lines, "\n") + '\n');
  }
  return notes;
}

}  // namespace pg
