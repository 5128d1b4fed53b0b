#pragma once

#include <array>
#include <optional>
#include <string>

#include "treebank/sentences/table_reader.hpp"

namespace pg {

struct MinimalPair {
  SourceLine row;
  std::string set = {};
  TableCell good = {};
  TableCell bad = {};
  std::optional<Remark> fault = {};         ///< why the row gives no pair
  std::optional<SourceLine> good_row = {};  ///< where the good sentence has a line of its own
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

/// Reads a table whose header has such names, JSON Lines, or a file of CLAMS.
class PairReader {
 public:
  /// Throws Error for a file that is none of these.
  PairReader(const Treebank& file, const std::string& encoding, DiagnosticSink report);

  std::optional<MinimalPair> next();

  std::uint64_t offset() const { return lines_.offset(); }

 private:
  std::optional<SourceLine> next_line();
  std::optional<MinimalPair> next_object();
  std::optional<MinimalPair> next_of_clams();

  LineReader lines_;
  std::optional<TableReader> table_;      ///< none for JSON and CLAMS
  std::optional<SourceLine> first_line_;  ///< until it is taken

  std::optional<std::string> clams_set_;  ///< none for the other formats
  std::optional<SourceLine> clams_good_;
};

/// Fills a pair from its row, which is a JSON object.
void read_json_pair(MinimalPair& pair);

}  // namespace pg
