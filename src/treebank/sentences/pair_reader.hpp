#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "treebank/sentences/line_reader.hpp"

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

/// What the columns of a table, or the keys of an object, are called.
struct PairNames {
  std::string_view good;
  std::string_view bad;
  std::string_view set;
};

/// Ours, BLiMP's and MultiBLiMP's. Of those that a file has, the first count.
constexpr std::array<PairNames, 3> pair_names{{{"good", "bad", "set"},
                                               {"sentence_good", "sentence_bad", "UID"},
                                               {"sen", "wrong_sen", "phenomenon"}}};

/// Reads a table whose header has such names, or JSON Lines.
class PairReader {
 public:
  /// Throws Error for a file that is neither.
  PairReader(const Treebank& file, const std::string& encoding, DiagnosticSink report);

  std::optional<MinimalPair> next();

  std::uint64_t offset() const { return lines_.offset(); }

 private:
  void find_header(SourceLine first);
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

/// Fills a pair from its row, which is a JSON object.
void read_json_pair(MinimalPair& pair);

}  // namespace pg
