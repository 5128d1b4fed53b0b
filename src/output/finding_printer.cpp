#include "output/finding_printer.hpp"

#include <utility>

#include <fmt/core.h>

#include "output/annotations.hpp"
#include "output/findings.hpp"
#include "output/review_entries.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

// GitHub's limits: the errors that it shows for a step, and the results that it accepts and that
// it shows for a run.
constexpr std::size_t most_annotations = 10;
constexpr std::size_t most_sarif_results = 25'000;
constexpr std::size_t most_sarif_results_shown = 5000;

}  // namespace

FindingPrinter::FindingPrinter(FindingFormat format, const Style& style, Write write)
    : format_(format), style_(style), write_(std::move(write)) {
  if (format == FindingFormat::github || format == FindingFormat::sarif) {
    annotations_.emplace(format == FindingFormat::github ? most_annotations : most_sarif_results);
  }
}

void FindingPrinter::open(Arrangement arrangement) {
  fields_ = review_fields(arrangement);
  if (!annotations_) {
    write_(header_row(row_format(), fields_));
  }
}

void FindingPrinter::append(std::string& out, const Sentence& sentence,
                            const WordedFinding& finding) const {
  const TreeLocation place = location_of(sentence, finding);
  if (format_ == FindingFormat::github) {
    append_github_annotation(out, place, finding);
  } else if (format_ == FindingFormat::sarif) {
    append_sarif_result(out, place, finding);
  } else if (format_ == FindingFormat::text) {
    append_finding_line(out, place, finding, style_);
  } else {
    Row row(out, row_format(), finding_fields());
    add_finding_cells(row, place, finding);
  }
}

void FindingPrinter::append(std::string& out, const ReviewEntry& entry) const {
  const ReviewRecord& record = entry.record;
  if (format_ == FindingFormat::github) {
    append_github_annotation(out, record.place, record.finding, remarks_on(entry));
  } else if (format_ == FindingFormat::sarif) {
    append_sarif_result(out, entry);
  } else if (format_ == FindingFormat::text) {
    append_review_text(out, entry, style_);
  } else {
    Row row(out, row_format(), fields_);
    add_review_cells(row, entry);
  }
}

void FindingPrinter::write(std::string_view findings) {
  if (annotations_) {
    annotations_->add_violations(findings);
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
  if (!annotations_ || diagnostic.severity != Severity::error || diagnostic.file.empty()) {
    return;
  }
  std::string line;
  if (format_ == FindingFormat::github) {
    append_github_annotation(line, diagnostic);
  } else {
    append_sarif_result(line, diagnostic);
  }
  annotations_->add_errors(line);
}

std::vector<std::string> FindingPrinter::close(const Grammar& grammar, std::string_view version,
                                               bool all_input_was_read) {
  std::vector<std::string> notes;
  if (!annotations_) {
    return notes;
  }
  if (const std::string left_out = annotations_->left_out(); !left_out.empty()) {
    notes.push_back(fmt::format(
        "this list leaves out {}, since GitHub takes only {}; --format text lists them all",
        left_out, with_commas(annotations_->size())));
  }
  if (format_ == FindingFormat::github) {
    write_(annotations_->lines() + (notes.empty() ? "" : github_notice(notes.front())));
    return notes;
  }
  if (annotations_->size() > most_sarif_results_shown) {
    notes.push_back(fmt::format("GitHub shows only {} of the {} results in this log",
                                with_commas(most_sarif_results_shown),
                                with_commas(annotations_->size())));
  }
  write_(sarif_log({grammar, version, annotations_->has_errors(), all_input_was_read, notes},
                   annotations_->lines()));
  return notes;
}

}  // namespace pg
