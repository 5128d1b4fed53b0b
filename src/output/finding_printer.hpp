#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "analysis/rank/review.hpp"
#include "output/annotations.hpp"
#include "output/held_annotations.hpp"
#include "output/rows.hpp"
#include "output/style.hpp"

namespace pg {

/// The formats of `check`: the usual ones, in their order, and those of code-review services.
enum class FindingFormat { text, jsonl, tsv, csv, github, sarif };

/// The findings of a run, in any of the formats.
class FindingPrinter {
 public:
  using Write = std::function<void(std::string_view)>;

  FindingPrinter(FindingFormat format, const Style& style, Write write);

  /// Call first. Writes the header if it is wanted, in a format that has one.
  void open(Arrangement arrangement, bool wants_header);

  /// Whether it shows a fault once. Rows show each of its instances.
  bool folds() const { return format_ == FindingFormat::text || is_for_code_review(); }

  OutputFormat row_format() const { return static_cast<OutputFormat>(format_); }

  /// Makes text for `write`. Safe to call from any thread.
  void append(std::string& out, const Sentence& sentence, const WordedFinding& finding) const;

  /// Only for a format that folds: a finding with some lines of remarks, which are not yet escaped.
  void append(std::string& out, const TreeLocation& place, const WordedFinding& finding,
              const std::vector<std::string>& remarks) const;

  void write(std::string_view findings);

  /// Returns the number of entries. For variety, text shows only the first few of each property.
  std::uint64_t write(const Review& review, bool wants_variety);

  /// In the formats of code-review services, an error in a file gets an entry.
  void add_input_error(const Diagnostic& diagnostic);

  /// Those formats are written only here. Returns notes on what their limits have left out.
  std::vector<std::string> close(SarifRun run);

 private:
  void append(std::string& out, const ReviewEntry& entry) const;
  std::string line_of(const Annotation& annotation) const;
  bool is_for_code_review() const {
    return format_ == FindingFormat::github || format_ == FindingFormat::sarif;
  }

  FindingFormat format_;
  Style style_;
  Write write_;
  std::vector<std::string_view> fields_;
  HeldAnnotations held_;
};

}  // namespace pg
