#pragma once

#include <string>
#include <string_view>

#include "treebank/format.hpp"

namespace pg {

/// What the start of a file shows it to be.
struct Content {
  enum class Kind { treebank, grammar, suite, other_brackets, other_xml, plain_text, nothing };

  Kind kind = Kind::nothing;
  const TreebankFormat* format = nullptr;   ///< of a treebank
  std::string root = {};                    ///< of other XML; of other brackets, what they are
  std::optional<std::string> columns = {};  ///< as `# global.columns` names them

  /// Whether more of the file could change the answer.
  bool is_tentative() const {
    return kind == Kind::other_xml || kind == Kind::plain_text || kind == Kind::nothing;
  }
};

/// `columns` are those that the user has named for files of a word a line.
Content sniff(std::string_view head, const std::optional<ColumnLayout>& columns = {});

/// Tells the user what they gave, where a treebank was expected and the content is none.
Error not_a_treebank(const std::string& file, const Content& content);

}  // namespace pg
