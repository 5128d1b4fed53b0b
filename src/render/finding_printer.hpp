#pragma once

#include <functional>
#include <string>

#include "rank/review.hpp"
#include "render/rows.hpp"
#include "render/style.hpp"

namespace pg {

/// The formats of `check`: the usual ones, in their order, and those of code-review services.
enum class FindingFormat { text, jsonl, tsv, csv, github, sarif };

/// The findings of a run, in any of the formats.
class FindingPrinter {
 public:
  using Write = std::function<void(std::string_view)>;

  FindingPrinter(FindingFormat format, const Style& style, Write write)
      : format_(format), style_(style), write_(std::move(write)) {}

  void open(const Grammar& grammar, std::string_view version, Arrangement arrangement);

  /// Makes text for `write`. Safe to call from any thread.
  void append(std::string& out, const Sentence& sentence, const Finding& finding) const;
  void write(std::string_view findings);

  /// Returns the number of entries.
  std::uint64_t write(const Review& review);

  void close(bool all_input_was_read);

 private:
  void append(std::string& out, const ReviewEntry& entry) const;
  OutputFormat row_format() const { return static_cast<OutputFormat>(format_); }

  FindingFormat format_;
  Style style_;
  Write write_;
  std::vector<std::string_view> fields_;
  bool is_first_ = true;
};

}  // namespace pg
