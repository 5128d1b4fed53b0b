#include "output/finding_printer.hpp"

#include <algorithm>
#include <array>
#include <iterator>

#include <fmt/core.h>

#include "grammar/selection.hpp"
#include "output/diagnostics.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

constexpr auto fields_of_finding = std::to_array<std::string_view>(
    {"file", "id", "line", "column", "property", "kind", "node", "daughters", "message"});

/// A line of a code-review format, with a first byte that `write` takes off again.
std::string with_severity(Severity severity, const std::string& line) {
  return static_cast<char>(severity) + line + '\n';
}

/// For people, `file:line:column: message [property]`.
void append_finding_line(std::string& out, const TreeLocation& place, const WordedFinding& finding,
                         const Style& style) {
  std::size_t begin = out.size();
  append_printable(out, place_name(place.file, place.position));
  out += ':';
  style.paint_from(begin, Ink::bold, out);
  out += ' ';
  const Severity severity = finding.constraint->severity;
  if (severity != Severity::error) {
    out.append(style.paint(ink_of(severity), std::string(name_of(severity)) + ':')).append(" ");
  }
  append_printable(out, message_in_sentence(place, finding));
  out += " [";
  begin = out.size();
  append_printable(out, finding.id());
  style.paint_from(begin, ink_of(severity), out);
  out += "]\n";
}

void add_finding_cells(Row& row, const TreeLocation& place, const WordedFinding& finding) {
  row.text(place.file).text(place.id).count(place.position.line).count(place.position.column);
  row.text(finding.id()).text(finding.kind());
  row.numbers(finding.address).numbers(finding.daughters.as_list()).text(finding.message);
}

void add_last_cells(Row& row, const WordedFinding& finding) {
  row.text(name_of(finding.constraint->severity)).numbers(finding.word_ids);
}

Json other_places_json(const Family& family) {
  Json places = Json::array();
  for (std::size_t index = 0; index < family.others; ++index) {
    places.add(json_of(family.other(index)));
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
  const auto& [record, ranking, family, is_folded] = entry;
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
  add_last_cells(row, record.finding);
}

/// For people, a line each: the words, why it ranks there, and its family. They are not escaped.
std::vector<std::string> remarks_on(const ReviewEntry& entry) {
  constexpr std::size_t most_places = 5;
  const auto& [record, ranking, family, is_folded] = entry;
  std::vector<std::string> remarks{record.context};
  if (ranking) {
    remarks.push_back(why_it_ranks(*ranking));
  }
  if (!family) {
    return remarks;
  }
  remarks.push_back(fmt::format("{} at {}: {}", counted(family->count, "violation"),
                                counted(family->others + 1, "node"),
                                record.dependents.empty() ? record.local_tree : record.dependents));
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

FindingPrinter::FindingPrinter(FindingFormat format, const Style& style, Write write)
    : format_(format),
      style_(style),
      write_(std::move(write)),
      held_(format == FindingFormat::github ? HeldAnnotations::Format::github
                                            : HeldAnnotations::Format::sarif) {}

void FindingPrinter::open(Arrangement arrangement, bool wants_header) {
  fields_.assign(fields_of_finding.begin(), fields_of_finding.end());
  if (arrangement.ranked || arrangement.grouped) {
    fields_.emplace_back("context");
  }
  if (arrangement.ranked) {
    fields_.insert(fields_.end(), {"rank", "score", "weight", "chances", "failures", "repeat"});
  }
  if (arrangement.grouped) {
    fields_.insert(fields_.end(), {"count", "local_tree", "others"});
  }
  fields_.insert(fields_.end(), {"severity", "word_ids"});
  if (wants_header && !is_for_code_review()) {
    write_(header_row(row_format(), fields_));
  }
}

void FindingPrinter::append(std::string& out, const Sentence& sentence,
                            const WordedFinding& finding) const {
  const TreeLocation place = location_of(sentence, finding);
  if (is_for_code_review()) {
    out += with_severity(finding.constraint->severity, line_of(Annotation::of(place, finding)));
  } else if (format_ == FindingFormat::text) {
    append_finding_line(out, place, finding, style_);
  } else {
    Row row(out, row_format(), fields_);
    add_finding_cells(row, place, finding);
    add_last_cells(row, finding);
  }
}

void FindingPrinter::append(std::string& out, const TreeLocation& place,
                            const WordedFinding& finding,
                            const std::vector<std::string>& remarks) const {
  Annotation annotation = Annotation::of(place, finding);
  if (format_ == FindingFormat::github) {
    out += with_severity(annotation.severity, github_command(annotation, remarks));
  } else if (format_ == FindingFormat::sarif) {
    annotation.message += '\n' + join(remarks, "\n");
    out += with_severity(annotation.severity, sarif_result(annotation).text());
  } else {
    append_finding_line(out, place, finding, style_);
    Ink ink = Ink::plain;
    for (const std::string& remark : remarks) {
      out.append("    ").append(style_.paint(ink, printable(remark))).append("\n");
      ink = Ink::faint;
    }
  }
}

void FindingPrinter::append(std::string& out, const ReviewEntry& entry) const {
  const ReviewRecord& record = entry.record;
  if (format_ == FindingFormat::sarif) {
    out += with_severity(record.finding.constraint->severity, sarif_result(entry).text());
  } else if (folds()) {
    append(out, record.place, record.finding, remarks_on(entry));
  } else {
    Row row(out, row_format(), fields_);
    add_review_cells(row, entry);
  }
}

std::string FindingPrinter::line_of(const Annotation& annotation) const {
  return format_ == FindingFormat::github ? github_command(annotation)
                                          : sarif_result(annotation).text();
}

void FindingPrinter::write(std::string_view findings) {
  if (!is_for_code_review()) {
    write_(findings);
    return;
  }
  for (const std::string_view line : split_fields(findings, "\n")) {
    held_.add_finding(line.substr(1), static_cast<Severity>(line.front()));
  }
}

std::uint64_t FindingPrinter::write(const Review& review, bool wants_variety) {
  constexpr std::size_t block_size = std::size_t{64} * 1024;
  constexpr std::uint64_t few = 3;
  const std::vector<std::uint64_t> totals = review.count_entries();
  std::vector<std::uint64_t> shown(totals.size());
  std::uint64_t entries = 0;
  std::string out;
  review.for_each_entry([&](const ReviewEntry& entry) {
    if (entry.is_folded && folds()) {
      return;
    }
    ++entries;
    const Constraint& constraint = *entry.record.finding.constraint;
    const std::uint64_t total = totals[constraint.group];
    // A line that stood for one entry would save nothing.
    const bool is_cut = wants_variety && format_ == FindingFormat::text && total > few + 1;
    if (++shown[constraint.group] > few && is_cut) {
      return;
    }
    append(out, entry);
    if (shown[constraint.group] == few && is_cut) {
      const std::string rest =
          fmt::format("… and {} more of this property: {} lists them all", with_commas(total - few),
                      option_with("--only", {constraint.id}));
      out.append("    ").append(style_.paint(Ink::cyan, printable(rest))).append("\n");
    }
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
    held_.add_input_error(line_of(Annotation::of(diagnostic)));
  }
}

std::vector<std::string> FindingPrinter::close(SarifRun run) {
  std::vector<std::string> lines = held_.lines();
  std::vector<std::string> notes = held_.notes();
  if (format_ == FindingFormat::sarif) {
    run.has_input_errors = held_.has_input_errors();
    run.notes = notes;
    write_(sarif_log(run, lines));
  } else if (format_ == FindingFormat::github) {
    std::ranges::transform(notes, std::back_inserter(lines), github_notice);
    write_(lines.empty() ? "" : join(lines, "\n") + '\n');
  }
  return notes;
}

}  // namespace pg
