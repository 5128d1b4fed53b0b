#pragma once

// The interface that propgram keeps stable. Structures may gain members at their end.
//
//   const auto grammar = propgram::Grammar::load(grammar_path);
//   propgram::Treebank treebank(treebank_path);
//   while (const auto tree = treebank.next()) {
//     for (const propgram::Violation& violation : grammar.judge(*tree).violations) {
//       out << violation.location.line << ": " << violation.message << '\n';
//     }
//   }

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace propgram {

const char* version();

/// Lines and columns count from 1, and columns count code points. 0 means that there is none.
struct Location {
  std::string file;
  std::uint64_t line = 0;
  std::uint64_t column = 0;
};

/// Something wrong with an input.
struct Diagnostic {
  Location location;
  std::string message;
  std::string help;
};

using WarningHandler = std::function<void(const Diagnostic&)>;

/// A grammar or a tree that cannot be read, with every fault that was found.
class Error : public std::runtime_error {
 public:
  Error(const std::string& what, std::vector<Diagnostic> diagnostics)
      : std::runtime_error(what), diagnostics_(std::move(diagnostics)) {}

  const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

 private:
  std::vector<Diagnostic> diagnostics_;
};

/// How to read trees, as the command line's `--from`, `--encoding`, `--bare-brackets` and
/// `--columns` say it. An empty string is the default.
struct ReadingOptions {
  std::string format = {};
  std::string encoding = {};       ///< of files, and not of strings
  std::string bare_brackets = {};  ///< "word" or "empty"
  std::string columns = {};        ///< such as "ID FORM _ UPOS HEAD DEPREL"
};

/// Immutable, and cheap to copy.
class Tree {
 public:
  /// Reads exactly one tree, in any format. Throws Error.
  static Tree parse(const std::string& text, const ReadingOptions& options = {});

  const std::string& id() const;
  Location location() const;

  /// Brackets with features, on one line.
  std::string brackets() const;

 private:
  friend class Grammar;
  friend class Treebank;
  struct Data;

  explicit Tree(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

/// The trees of a file, a folder or "-", one at a time. Copies share their position, and are for
/// one thread at a time.
class Treebank {
 public:
  /// Throws Error for a faulty option.
  explicit Treebank(const std::string& path, WarningHandler on_warning = {},
                    const ReadingOptions& options = {});

  /// Nothing at the end. Throws Error for a damaged tree or file; the next call goes on after it.
  std::optional<Tree> next();

 private:
  friend class Tree;
  struct Data;

  explicit Treebank(std::shared_ptr<Data> data) : data_(std::move(data)) {}

  std::shared_ptr<Data> data_;
};

/// A violated instance, or an inadmissible leaf, whose property and kind are "lexicon".
struct Violation {
  std::string property;
  std::string kind;
  std::vector<std::uint32_t> node;       ///< its address: {2, 1} is the second daughter's first
  std::vector<std::uint32_t> daughters;  ///< the instance's i and j, where it has them
  Location location;
  std::string message;
  std::string severity = "error";  ///< or "warning" or "note"

  /// In a dependency tree, the IDs of its daughters' words, or else of its node's.
  std::vector<std::uint32_t> word_ids = {};
};

/// A tree's counts, as `propgram score` gives them.
struct Verdict {
  std::uint64_t words = 0;
  std::uint64_t instances = 0;
  std::uint64_t pertinent = 0;
  std::uint64_t satisfied = 0;
  std::uint64_t violated = 0;
  double fitness = 1;      ///< satisfied over pertinent, and 1 where none is pertinent
  double weighted = 1;     ///< the same, by the properties' weights
  bool admissible = true;  ///< whether the lexicon allows every leaf

  /// At most 1,000 for one node and property; `violated` counts them all.
  std::vector<Violation> violations;

  double penalty = 0;  ///< the summed weight of the violated instances
};

/// Immutable, cheap to copy, and safe to share between threads.
class Grammar {
 public:
  /// Reads properties or rules from a file, or a shipped grammar by its name. Throws Error.
  static Grammar load(const std::string& path, const WarningHandler& on_warning = {});

  /// Reads them from a string. Throws Error.
  static Grammar from_string(const std::string& text, const WarningHandler& on_warning = {});

  Verdict judge(const Tree& tree) const;

 private:
  struct Data;

  explicit Grammar(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

}  // namespace propgram
