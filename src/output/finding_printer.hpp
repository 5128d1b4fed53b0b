#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "analysis/rank/review.hpp"
#include "output/annotations.hpp"
#include "output/rows.hpp"
#include "output/style.hpp"

namespace pg {

/// The formats of `check`: the usual ones, in their order, and those of code-review services.
enum class FindingFormat { text, jsonl, tsv, csv, github, sarif };

/// The findings of a run, in any of the formats.
class FindingPrinter {
 public:
  using Write = std::function<void(std::string_view)>;

  FindingPrinter(FindingFormat format, const Style& style, Write write)
      : format_(format), style_(style), write_(std::move(write)) {}

  /// Writes the header, in a format that has one.
  void open(Arrangement arrangement);

  /// Makes text for `write`. Safe to call from any thread.
  void append(std::string& out, const Sentence& sentence, const WordedFinding& finding) const;
  void write(std::string_view findings);

  /// Returns the number of entries.
  std::uint64_t write(const Review& review);

  /// In the formats of code-review services, an error in a file gets an entry.
  void add_input_error(const Diagnostic& diagnostic);

  /// Those formats are written only here. Returns notes on what their limits have left out.
  std::vector<std::string> close(const Grammar& grammar, std::string_view version,
                                 bool all_input_was_read);

 private:
  /// The first lines of a code-review format, which wait for `close`.
  struct HeldLines {
    std::vector<std::string> kept;
    std::uint64_t count = 0;
  };

  void append(std::string& out, const ReviewEntry& entry) const;
  std::string line_of(const Annotation& annotation) const;
  void hold(std::string_view lines, HeldLines& held) const;
  bool is_for_code_review() const {
    return format_ == FindingFormat::github || format_ == FindingFormat::sarif;
  }
  OutputFormat row_format() const { return static_cast<OutputFormat>(format_); }

  FindingFormat format_;
  Style style_;
  Write write_;
  std::vector<std::string_view> fields_{"file", "id",   "line",      "column", "property",
                                        "kind", "node", "daughters", "message"};
  HeldLines errors_;
  HeldLines findings_;
};

}  // namespace pg
