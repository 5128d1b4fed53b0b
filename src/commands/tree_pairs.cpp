// Pairs are made of entries, which the splitter finds whether or not they hold a sound tree. The
// entries are counted first, since one that is missing would make all the later pairs wrong.

#include "commands/tree_pairs.hpp"

#include <algorithm>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "support/unicode.hpp"
#include "treebank/chunk_reader.hpp"
#include "treebank/kept_corpus.hpp"

namespace pg {
namespace {

/// One of the two treebanks, an entry at a time.
class PairSide {
 public:
  PairSide(const Job& job, std::size_t treebank, const FeatureFilter& filter)
      : console_(job.console()),
        kept_(only_treebank(job.corpus(), treebank)),
        chunks_(open()),
        reader_(filter, [this](const Diagnostic& one) {
          errors_ahead_ += one.severity == Severity::error ? 1 : 0;
          console_.report(one);
        }) {}

  std::uint64_t count_entries() {
    std::uint64_t count = 0;
    ChunkReader chunks = open();
    for (Chunk chunk; chunks.next(chunk);) {
      if (std::ranges::count(chunk.diagnostics, Severity::error, &Diagnostic::severity) > 0) {
        throw Error(chunk.diagnostics);
      }
      count += std::ranges::count(chunk.entries, true, &Entry::is_numbered);
    }
    return count;
  }

  /// Moves to the next entry. Returns false at the end.
  bool advance() {
    set_.clear();
    do {
      while (next_entry_ == chunk_.entries.size()) {
        if (!next_chunk()) {
          return false;
        }
      }
      entry_ = &chunk_.entries[next_entry_++];
      read_comments_up_to(entry_->end);
    } while (!entry_->is_numbered);
    return true;
  }

  /// Null if the entry gives no tree. The reader passes over such entries, and so may be ahead.
  const Sentence* read_tree() {
    if (!ahead_ || ahead_->number < entry_->number) {
      ahead_.reset();
      if (const std::optional<Sentence> next = reader_.next()) {
        ahead_.emplace(*next);
      }
    }
    if (ahead_ && ahead_->number == entry_->number) {
      errors_ahead_ = 0;
      return &*ahead_;
    }
    if (errors_ahead_ > 0) {
      --errors_ahead_;
    } else {
      // Other commands only skip the entry of a failed parse, but here it costs a pair.
      console_.report({.file = file(),
                       .position = {line(), 0},
                       .message = "this entry holds no tree, so its pair is not judged"});
    }
    return nullptr;
  }

  const std::string& set() const { return set_; }
  const std::string& file() const { return chunk_.file->name; }
  std::uint64_t line() { return locator_.at(entry_->begin).line; }

 private:
  static Corpus only_treebank(Corpus corpus, std::size_t treebank) {
    corpus.treebanks = {corpus.treebanks.at(treebank)};
    corpus.shard = {};
    return corpus;
  }

  ChunkReader open() {
    return ChunkReader(kept_.corpus(), [this](std::size_t index) { return kept_.open(index); });
  }

  bool next_chunk() {
    reader_.next();  // reports the remarks that follow the last tree
    read_comments_up_to(start_of_next_tree());
    const bool has_chunk = chunks_.next(chunk_);
    reader_.start(chunk_);
    locator_ = Locator(chunk_.text, chunk_.start);
    ahead_.reset();
    next_entry_ = 0;
    searched_ = 0;
    return has_chunk;
  }

  /// The comments above a chunk's first bracketed tree may be only in the chunk before, whose text
  /// can go on past that tree.
  std::size_t start_of_next_tree() const {
    std::string_view rest = std::string_view(chunk_.text).substr(searched_);
    while (!rest.empty() && !trim(line_at(rest, 0)).starts_with('(')) {
      take_until(rest, '\n');
    }
    return chunk_.text.size() - rest.size();
  }

  /// This reads the text and not the tree's metadata, which brackets and damaged trees lack.
  void read_comments_up_to(std::size_t end) {
    std::string_view text = std::string_view(chunk_.text).substr(0, end);
    text.remove_prefix(std::min(std::exchange(searched_, end), text.size()));
    while (!text.empty()) {
      std::string_view line = trim(take_until(text, '\n'));
      if (line.starts_with('#') && trim(take_until(line, '=').substr(1)) == "set") {
        set_ = to_nfc(trim(line));
      }
    }
  }

  Console& console_;
  KeptCorpus kept_;
  ChunkReader chunks_;
  TreeReader reader_;

  Chunk chunk_;
  Locator locator_{std::string_view()};
  std::size_t next_entry_ = 0;
  std::size_t searched_ = 0;  ///< for comments
  std::optional<Sentence> ahead_;
  std::size_t errors_ahead_ = 0;  ///< reported of the entries that the reader has passed over

  const Entry* entry_ = nullptr;
  std::string set_;
};

}  // namespace

void for_each_tree_pair(Job& job, const FeatureFilter& filter,
                        const std::function<void(const TreePair&)>& visit) {
  PairSide good(job, 0, filter);
  PairSide bad(job, 1, filter);
  const std::uint64_t good_trees = good.count_entries();
  if (const std::uint64_t bad_trees = bad.count_entries(); good_trees != bad_trees) {
    const std::vector<std::string> names = job.treebank_names();
    throw Error(fmt::format("{} has {}, and {} has {}", names[0], counted(good_trees, "tree"),
                            names[1], with_commas(bad_trees)),
                "trees are paired in order, so each sentence needs exactly one tree; a parser may "
                "have split or dropped one");
  }
  for (std::uint64_t done = 1; good.advance() && bad.advance(); ++done) {
    const TreePair pair{good.read_tree(), bad.read_tree(),
                        good.set().empty() ? bad.set() : good.set(), good.file(), good.line()};
    job.count_read(pair.good != nullptr && pair.bad != nullptr ? 1 : 0);
    visit(pair);
    job.console().show_progress(done, "pair");
  }
  bad.advance();  // reports what follows its last tree
  job.console().clear_progress();
}

}  // namespace pg
