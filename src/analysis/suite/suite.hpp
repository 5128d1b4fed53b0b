#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "support/text_stream.hpp"
#include "treebank/kept_tree.hpp"

namespace pg {

/// A stretch of a suite's text.
struct Stretch {
  std::size_t offset = 0;
  std::size_t size = 0;
  Position position = {};
};

/// A property's id or a file's path, with the place where the suite gives it.
struct SuiteMention {
  std::string text;
  Stretch place;
};

/// What a test is about: a tree, or a sentence to be parsed.
struct Example {
  std::variant<Tree, std::string> content;
  Stretch place;
  std::uint64_t number = 0;  ///< among the suite's examples, from 1
  std::string id = {};       ///< empty where the tree gives none
  const TreebankFormat* format =
      nullptr;  ///< null for a sentence, and for the tree parsed from one
};

struct Statement {
  /// `unknown` is for a line, or a whole file, of which only the errors are known.
  enum class Keyword { grammar, good, bad, rank, snapshot, unknown };
  static constexpr std::array<std::string_view, 5> keywords{"grammar", "good", "bad", "rank",
                                                            "snapshot"};

  Keyword keyword = Keyword::unknown;
  Stretch place = {};
  std::vector<Example> examples = {};
  std::vector<SuiteMention> violates = {};

  /// The grammar, or else the treebank and its snapshot, as paths from the working folder.
  std::vector<SuiteMention> files = {};

  /// With any of these, the rest holds only what could be read.
  std::vector<Diagnostic> errors = {};

  bool is_test() const { return keyword != Keyword::grammar && keyword != Keyword::unknown; }

  /// Empty for `unknown`.
  std::string_view keyword_name() const;
};

/// A `.pgtest` file. It has at least one test or one error.
struct Suite {
  SourceText source;
  std::vector<Statement> statements;

  std::string_view text_of(const Stretch& place) const {
    return std::string_view(source.text).substr(place.offset, place.size);
  }

  Diagnostic error_at(const Stretch& place, std::string message, std::string help = {}) const;

  /// Moves an error about a whole file to the place that names the file.
  Diagnostic error_about(const SuiteMention& file, const Diagnostic& cause) const;
};

/// Shows a suite's tree as a treebank's reader would, so that its nodes are located in the suite.
class SuiteTree {
 public:
  /// The example must be a tree.
  SuiteTree(const Suite& suite, const Example& example, const Annotations& annotations);
  SuiteTree(const SuiteTree&) = delete;
  SuiteTree& operator=(const SuiteTree&) = delete;

  const Sentence& sentence() const { return sentence_; }

 private:
  TreebankFile file_;
  Locator locator_;
  EntryText source_;
  KeptTreeReader reader_;
  Sentence sentence_;
};

}  // namespace pg
