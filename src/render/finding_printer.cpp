#include "render/finding_printer.hpp"

#include <utility>

#include "render/annotations.hpp"
#include "render/findings.hpp"
#include "render/review_entries.hpp"

namespace pg {

void FindingPrinter::open(const Grammar& grammar, std::string_view version,
                          Arrangement arrangement) {
  fields_ = review_fields(arrangement);
  if (format_ == FindingFormat::sarif) {
    write_(sarif_opening(grammar, version));
  } else if (format_ != FindingFormat::github) {
    write_(header_row(row_format(), fields_));
  }
}

void FindingPrinter::append(std::string& out, const Sentence& sentence,
                            const Finding& finding) const {
  const Whereabouts place = whereabouts_of(sentence, finding);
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
  const Suspect& suspect = entry.suspect;
  if (format_ == FindingFormat::github) {
    append_github_annotation(out, suspect.place, suspect.finding, remarks_on(entry));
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
  if (format_ == FindingFormat::sarif && !findings.empty() && std::exchange(is_first_, false)) {
    findings.remove_prefix(1);
  }
  write_(findings);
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

void FindingPrinter::close(bool all_input_was_read) {
  write_(format_ == FindingFormat::sarif ? sarif_closing(all_input_was_read) : "");
}

}  // namespace pg
