#pragma once

#include <optional>
#include <string>
#include <vector>

#include "parse/line_reader.hpp"

namespace pg {

/// A value in a row, without its quotes.
struct PairCell {
  std::string text;
  std::size_t offset = 0;  ///< in the row's text
};

struct MinimalPair {
  SourceLine row;
  std::string set = {};
  PairCell good = {};
  PairCell bad = {};
  std::optional<Remark> fault = {};  ///< why the row gives no pair
};

/// Reads a table with the columns `good`, `bad` and perhaps `set`, or BLiMP's JSON Lines.
class PairReader {
 public:
  /// Throws Error for a file that is neither.
  PairReader(const Treebank& file, const std::string& encoding, DiagnosticSink report);

  std::optional<MinimalPair> next();

  std::uint64_t offset() const { return lines_.offset(); }

 private:
  void read_header(const SourceLine& header);
  void read_row(MinimalPair& pair);

  LineReader lines_;
  std::optional<SourceLine> first_object_;
  bool is_json_ = false;
  char separator_ = '\t';
  std::size_t columns_ = 0;
  std::size_t good_ = 0;
  std::size_t bad_ = 0;
  std::optional<std::size_t> set_;
};

/// Fills a pair from its row, which is one of BLiMP's objects.
void read_json_pair(MinimalPair& pair);

}  // namespace pg
