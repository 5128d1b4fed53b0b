#include "treebank/inputs.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/core.h>

#include "support/encoding.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

namespace fs = std::filesystem;

constexpr std::array<std::string_view, 14> treebank_extensions{
    "ptb",    "mrg",   "tree",    "trees", "penn", "psd",    "gld",
    "conllu", "conll", "conllup", "cupt",  "xml",  "export", "negra"};

BareBrackets bare_brackets_named(const std::string& name) {
  if (name != "word" && name != "empty") {
    throw Error("bare brackets are read as word or as empty, and not as " + quote(name),
                "with word, (the) is a word; with empty, (NP) is an empty phrase");
  }
  return name == "word" ? BareBrackets::word : BareBrackets::empty;
}

}  // namespace

Corpus corpus_read_with(const ReadingOptions& options) {
  Corpus corpus{.treebanks = {}, .encoding = options.encoding};
  if (options.format) {
    corpus.format = &treebank_format(*options.format);
  }
  if (!options.encoding.empty()) {
    const Transcoder trial(options.encoding, "UTF-8", "");
  }
  if (options.bare_brackets) {
    corpus.dialect.bare_brackets = bare_brackets_named(*options.bare_brackets);
  }
  if (options.columns) {
    const ColumnLayout& layout = corpus.dialect.columns.emplace(*options.columns, false, "");
    if (!layout.has(conllu::form)) {
      throw Error("no column is named FORM", "give that name to the column of the words");
    }
  }
  return corpus;
}

bool is_among_inputs(const Corpus& corpus, const fs::path& file) {
  std::error_code ignored;
  const auto is_or_holds = [&](const fs::path& input, const fs::path& wanted) {
    if (fs::equivalent(input, wanted, ignored)) {
      return fs::is_regular_file(wanted, ignored);
    }
    const fs::path below = fs::relative(wanted, input, ignored);
    return !below.empty() && *below.begin() != ".." && has_treebank_extension(wanted) &&
           fs::is_regular_file(wanted, ignored);
  };
  return std::ranges::any_of(corpus.treebanks, [&](const Treebank& input) {
    return !input.text &&
           (is_or_holds(input.path, file) || is_or_holds(input.path, file.string() + ".gz"));
  });
}

bool Treebank::is_stream() const {
  std::error_code ignored;
  return !text && (path == "-" || fs::is_other(path, ignored));
}

std::string content_extension(const fs::path& file) {
  fs::path name = to_lower(file.filename().string());
  if (name.extension() == ".gz") {
    name = name.stem();
  }
  const std::string extension = name.extension().string();
  return extension.empty() ? extension : extension.substr(1);
}

bool has_treebank_extension(const fs::path& file) {
  // macOS leaves a binary "._name" beside each file that it copies.
  return !file.filename().string().starts_with("._") &&
         std::ranges::count(treebank_extensions, content_extension(file)) > 0;
}

std::optional<InputFile> InputWalk::next(const Corpus& corpus) {
  if (treebank_ == corpus.treebanks.size()) {
    return std::nullopt;
  }
  const Treebank& treebank = corpus.treebanks[treebank_];
  InputFile next{{}, treebank_};
  if (levels_.empty()) {
    std::error_code ignored;
    if (treebank.text || folders_ == Folders::left_shut || treebank.path == "-" ||
        !fs::is_directory(treebank.path, ignored)) {
      return InputFile{{}, treebank_++, treebank.path};
    }
    enter(treebank.path, next);
  }
  if (!find_file(treebank.path, next)) {
    note_skipped_files(treebank.path, next);
    ++treebank_;
  }
  return next.path || !next.diagnostics.empty() ? next : this->next(corpus);
}

bool InputWalk::find_file(const std::string& top, InputFile& next) {
  std::error_code ignored;
  while (!levels_.empty()) {
    std::vector<fs::path>& waiting = levels_.back().waiting;
    if (waiting.empty()) {
      levels_.pop_back();
      continue;
    }
    const fs::path file = std::move(waiting.back());
    waiting.pop_back();
    const fs::file_status status = fs::status(file, ignored);
    if (fs::is_directory(status)) {
      enter(file, next);
    } else if (has_treebank_extension(file) && !fs::is_other(status)) {
      next.path = file.string();
      next.is_in_folder = has_files_ = true;
      return true;
    } else if (constexpr std::size_t most_named = 3; ++skipped_ <= most_named) {
      first_skipped_.push_back(file.lexically_relative(top).string());
    }
  }
  return false;
}

void InputWalk::enter(const fs::path& folder, InputFile& next) {
  std::error_code error;
  Level level{fs::canonical(folder, error), {}};
  if (std::ranges::count(levels_, level.real_path, &Level::real_path) > 0) {
    next.diagnostics.push_back({.severity = Severity::note,
                                .file = folder.string(),
                                .message = "skipped this link to a folder that contains it"});
    return;
  }
  for (fs::directory_iterator entry(folder, error); entry != fs::directory_iterator();
       entry.increment(error)) {
    level.waiting.push_back(entry->path());
  }
  if (error) {
    next.diagnostics.push_back(
        {.file = folder.string(),
         .message = "cannot read the folder: " + system_message(error.value())});
  }
  std::ranges::sort(level.waiting, std::greater<>(),
                    [](const fs::path& file) -> const std::string& { return file.native(); });
  levels_.push_back(std::move(level));
}

void InputWalk::note_skipped_files(const std::string& top, InputFile& next) {
  if (skipped_ > first_skipped_.size()) {
    first_skipped_.push_back(with_commas(skipped_ - first_skipped_.size()) + " more");
  }
  if (skipped_ > 0) {
    next.diagnostics.push_back(
        {.severity = Severity::note,
         .file = top,
         .message = fmt::format("skipped {} without a treebank's extension: {}",
                                counted(skipped_, "file"), list_in_words(first_skipped_, "and"))});
  }
  if (!std::exchange(has_files_, false)) {
    next.diagnostics.push_back(
        {.file = top,
         .message = skipped_ == 0 ? "the folder is empty" : "the folder holds no treebank file",
         .help = fmt::format("in a folder, the files read end in .{}, or in those and .gz; a "
                             "file that is named on its own may end in anything",
                             join(treebank_extensions, " ."))});
  }
  skipped_ = 0;
  first_skipped_.clear();
}

std::string InputFile::name(const Corpus& corpus) const {
  return is_in_folder ? path.value() : corpus.treebanks[treebank].name();
}

std::string InputFile::encoding(const Corpus& corpus) const {
  const std::optional<std::string>& text = corpus.treebanks[treebank].text;
  if (!text) {
    return corpus.encoding;
  }
  // A string of XML that has been decoded still declares the encoding of its file.
  return contains(*text, "<?xml") && is_utf8(*text) ? "UTF-8" : "";
}

std::unique_ptr<ByteSource> InputFile::open(const Corpus& corpus) const {
  const std::optional<std::string>& text = corpus.treebanks[treebank].text;
  return text ? open_memory(*text) : open_file(path.value());
}

}  // namespace pg
