#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "support/byte_source.hpp"
#include "support/diagnostic.hpp"
#include "treebank/format.hpp"
#include "treebank/shard.hpp"

namespace pg {

/// One treebank as the user names it: a file, a folder, "-", or text given directly.
struct Treebank {
  std::string path;  ///< for text given directly, the name that messages use
  std::optional<std::string> text = {};

  /// "<stdin>" for "-".
  std::string name() const { return path == "-" ? "<stdin>" : path; }

  /// Whether it is standard input, a pipe or a device, which can be read only once.
  bool is_stream() const;
};

/// The treebanks of a run, and how to read them.
struct Corpus {
  std::vector<Treebank> treebanks;
  const TreebankFormat* format = nullptr;  ///< null to tell it from each file's content
  std::string encoding = {};               ///< empty for UTF-8, or what a file declares
  Shard shard = {};                        ///< the part of them that is read
  Dialect dialect = {};
};

/// How to read treebanks, in the user's words. What is absent or empty has its default.
struct ReadingOptions {
  std::optional<std::string> format = {};
  std::string encoding = {};
  std::optional<std::string> bare_brackets = {};
  std::optional<std::string> columns = {};
};

/// A corpus with no treebank yet. Throws Error for a faulty option, once and not for each file.
Corpus corpus_read_with(const ReadingOptions& options);

/// Whether a run over the whole corpus reads this file. It opens none.
bool is_among_inputs(const Corpus& corpus, const std::filesystem::path& file);

/// The extension that says what a file holds, in lower case: "ptb" for `a.PTB.gz`.
std::string content_extension(const std::filesystem::path& file);

/// Whether a file of this name is read when its folder is.
bool has_treebank_extension(const std::filesystem::path& file);

/// A file that a run reads.
struct InputFile {
  std::vector<Diagnostic> diagnostics;   ///< about the folders on the way to it
  std::size_t treebank = 0;              ///< its index in the corpus
  std::optional<std::string> path = {};  ///< none where there are only diagnostics
  bool is_in_folder = false;
  ByteRange range = {};  ///< of its text: the entries that begin there are read

  // These need a path.
  std::string name(const Corpus& corpus) const;
  std::string encoding(const Corpus& corpus) const;
  std::unique_ptr<ByteSource> open(const Corpus& corpus) const;
};

enum class Folders { entered, left_shut };

/// The files of all the treebanks of a corpus, whatever its shard. A folder is listed when it is
/// reached, and its files come in name order.
class InputWalk {
 public:
  InputWalk() = default;
  explicit InputWalk(Folders folders) : folders_(folders) {}

  /// Each call takes the same corpus.
  std::optional<InputFile> next(const Corpus& corpus);

 private:
  /// What is left of one folder, last name first.
  struct Level {
    std::filesystem::path real_path;
    std::vector<std::filesystem::path> waiting;
  };

  void enter(const std::filesystem::path& folder, InputFile& next);
  bool find_file(const std::string& top, InputFile& next);
  void note_skipped_files(const std::string& top, InputFile& next);

  Folders folders_ = Folders::entered;
  std::size_t treebank_ = 0;

  // Of that treebank, if it is a folder.
  std::vector<Level> levels_;
  bool has_files_ = false;
  std::size_t skipped_ = 0;
  std::vector<std::string> first_skipped_;
};

}  // namespace pg
