#include "analysis/suite/read_suite.hpp"

#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "analysis/suite/cursor.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"
#include "treebank/sniff.hpp"

namespace pg {
namespace {

/// Looks at the start alone, so that a treebank of any size is refused at once.
void refuse_what_is_no_suite(ByteSource& source, const std::string& name) {
  constexpr std::size_t head_size = std::size_t{64} * 1024;
  TextStream stream(open_memory(std::string(source.peek(head_size))), name, {});
  std::string head;
  stream.read(head, head_size);
  for (const std::string_view line : split(head, '\n')) {
    if (const SuiteCursor cursor(line); cursor.starts_statement(cursor.peek())) {
      return;
    }
  }
  const Content::Kind kind = sniff(head).kind;
  if (kind == Content::Kind::grammar || kind == Content::Kind::treebank) {
    throw Error::in_file(name,
                         fmt::format("this is a {}, where a test suite was expected",
                                     kind == Content::Kind::grammar ? "grammar" : "treebank"),
                         "a suite names its grammar with `grammar \"my.pg\"`, and then has lines "
                         "such as `good (NP (D la) (N pomme))`");
  }
}

class SuiteFinder {
 public:
  SuiteFinder(const DiagnosticSink& warn, const Dialect& dialect)
      : warn_(warn), dialect_(dialect) {}

  std::vector<Suite> read(const std::vector<std::string>& paths) {
    for (const std::string& path : paths) {
      std::error_code ignored;
      if (path == "-" || !std::filesystem::is_directory(path, ignored)) {
        read_file(path);
        continue;
      }
      const std::size_t before = suites_.size();
      entered_.clear();
      read_folder(path);
      if (suites_.size() == before) {
        add_unreadable(path, Error::in_file(path, "the folder holds no test suite",
                                            "in a folder, the files read end in .pgtest"));
      }
    }
    return std::move(suites_);
  }

 private:
  static bool is_named_as_suite(const std::filesystem::path& file) {
    // macOS leaves a binary "._name" beside each file that it copies.
    const std::string name = to_lower(file.filename().string());
    return name.ends_with(".pgtest") && !name.starts_with("._");
  }

  void add_unreadable(const std::string& name, const Error& error) {
    suites_.push_back({{name, {}}, {Statement{.errors = error.diagnostics()}}});
  }

  void read_file(const std::string& path) {
    const std::string name = path == "-" ? "<stdin>" : path;
    try {
      std::unique_ptr<ByteSource> source = open_file(path);
      refuse_what_is_no_suite(*source, name);
      suites_.push_back(parse_suite(read_text(std::move(source), name), warn_, dialect_));
    } catch (const Error& error) {
      add_unreadable(name, error);
    }
  }

  void read_folder(const std::filesystem::path& folder) {
    std::error_code error;
    // A link may lead back to a folder that has been read.
    if (!entered_.insert(std::filesystem::canonical(folder, error)).second && !error) {
      return;
    }
    std::vector<std::string> paths;
    for (std::filesystem::directory_iterator entry(folder, error);
         entry != std::filesystem::directory_iterator(); entry.increment(error)) {
      paths.push_back(entry->path().string());
    }
    if (error) {
      add_unreadable(folder.string(),
                     Error::in_file(folder.string(),
                                    "cannot read the folder: " + system_message(error.value())));
    }
    std::ranges::sort(paths);
    for (const std::string& path : paths) {
      const std::filesystem::file_status status = std::filesystem::status(path, error);
      if (std::filesystem::is_directory(status)) {
        read_folder(path);
      } else if (is_named_as_suite(path) && !std::filesystem::is_other(status)) {
        read_file(path);
      }
    }
  }

  const DiagnosticSink& warn_;
  const Dialect& dialect_;
  std::vector<Suite> suites_;
  std::set<std::filesystem::path> entered_;
};

}  // namespace

std::vector<Suite> read_suites(const std::vector<std::string>& paths, const DiagnosticSink& warn,
                               const Dialect& dialect) {
  return SuiteFinder(warn, dialect).read(paths);
}

}  // namespace pg
