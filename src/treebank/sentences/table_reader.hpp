#pragma once

#include <optional>
#include <string>
#include <vector>

#include "treebank/sentences/line_reader.hpp"

namespace pg {

/// A value in a row, without its quotes.
struct TableCell {
  std::string text;
  std::size_t offset = 0;  ///< in the row's text
};

struct TableRecord {
  SourceLine row;
  std::vector<TableCell> cells = {};  ///< one for each column that was asked for
  std::optional<Remark> fault = {};   ///< why some of them may be wrong or empty
};

/// Reads some columns of CSV or TSV, as programs and spreadsheets save them.
class TableReader {
 public:
  struct Column {
    std::vector<std::string_view> names;  ///< of those that a file has, the first counts
    bool is_required = true;
  };

  /// Looks for the header from `first` on, which `lines` has just given. Throws Error, with this
  /// help, if there is none.
  TableReader(LineReader& lines, SourceLine first, const std::vector<Column>& columns,
              const std::string& help);

  std::optional<TableRecord> next();

 private:
  void place_columns(const std::vector<Column>& columns, const std::vector<std::string>& titles,
                     const SourceLine& header, const std::string& help);
  void read_cells(TableRecord& record);

  LineReader& lines_;
  char separator_ = '\t';
  std::size_t titles_ = 0;
  std::size_t cells_required_ = 0;
  std::vector<std::size_t> places_;  ///< of the columns; `titles_` for one that the file lacks
};

}  // namespace pg
