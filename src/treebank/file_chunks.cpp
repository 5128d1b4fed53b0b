#include "treebank/file_chunks.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "treebank/limits.hpp"

namespace pg {
namespace {

// Large enough that handing chunks to threads costs little, small enough to stay in their caches.
constexpr std::size_t chunk_size = std::size_t{256} * 1024;

Remark too_many_in_a_row(std::size_t limit, std::string_view kind) {
  return {.code = "endless",
          .message = fmt::format("the limit of {} {} trees in a row is passed, so the rest "
                                 "of the file is not read",
                                 with_commas(limit), kind),
          .help = "end each tree as its format requires, or name the right format with --from"};
}

std::string stem_of(const std::string& name) {
  const std::filesystem::path path(name);
  return (path.extension() == ".gz" ? path.stem() : path).stem().string();
}

}  // namespace

FileChunks::FileChunks(std::unique_ptr<ByteSource> source, const InputFile& input,
                       const Corpus& corpus)
    : file_(std::make_shared<TreebankFile>(
          TreebankFile{input.name(corpus), input.treebank, corpus.format})),
      stream_(std::move(source), file_->name, input.encoding(corpus)),
      range_(input.range) {
  find_format(corpus.dialect);
  splitter_ = file_->format->make_splitter();
}

void FileChunks::find_format(Dialect dialect) {
  // The head of a TIGER-XML file lists its tag sets, and can be long.
  constexpr std::size_t longest_head = std::size_t{8} << 20U;
  constexpr std::size_t first_block = std::size_t{16} * 1024;
  do {
    stream_.read(pending_, std::max(first_block, 3 * pending_.size()));
    content_ = sniff(pending_, dialect.columns);
  } while (content_.is_tentative() && !stream_.ended() && pending_.size() < longest_head);

  if (file_->format == nullptr && content_.format == nullptr) {
    throw stream_.failure() ? Error({failure_at_end_of(pending_, start_of_file)})
                            : not_a_treebank(file_->name, content_);
  }
  if (file_->format == nullptr) {
    const bool psd = content_.format->name == "brackets" && content_extension(file_->name) == "psd";
    file_->format = psd ? &treebank_format("psd") : content_.format;
  }
  if (content_.columns) {
    dialect.columns.emplace(*content_.columns, true, file_->name);
    if (dialect.columns->names() == conllu::standard_columns) {
      dialect.columns.reset();
    }
  }
  file_->format = &file_->format->in_dialect(dialect);
}

Ending FileChunks::ending() const {
  if (!stream_.ended()) {
    return Ending::more_to_come;
  }
  return stream_.failure() ? Ending::broken_off : Ending::end_of_file;
}

/// What is said of the file itself belongs to the part in which its chunk begins.
void FileChunks::next(Chunk& chunk) {
  do {
    const std::size_t own_diagnostics = chunk.diagnostics.size();
    const bool has_start = range_.has(consumed_);
    chunk.text.clear();
    cut_chunk(chunk);
    if (!has_start) {
      chunk.diagnostics.resize(own_diagnostics);
    }
  } while (chunk.entries.empty() && !finished_ && consumed_ < range_.begin);
}

void FileChunks::cut_chunk(Chunk& chunk) {
  chunk.file = file_;
  if (give_up_if_endless(chunk) || (skipping_ && !skip_large_entry(chunk))) {
    return;
  }
  chunk.start = position_;
  chunk.text = pending_;
  const std::size_t consumed = split(chunk);
  drop_cut_entry(chunk);
  const bool has_every_entry = entries_ == 0 && stream_.ended();
  number_entries(chunk);
  std::erase_if(chunk.entries,
                [&](const Entry& entry) { return !range_.has(consumed_ + entry.begin); });
  pending_.assign(chunk.text, consumed);
  advance(std::string_view(chunk.text).substr(0, consumed));

  if (has_every_entry && entries_ == 1 && file_->format->name == "alpino" &&
      !file_->name.starts_with('<')) {
    file_->id_of_only_tree = stem_of(file_->name);
  }
  if (stream_.ended() && !skipping_ && !finished_) {
    finish(chunk);
  }
}

/// Reads until the splitter is done with something, and returns how much that is.
std::size_t FileChunks::split(Chunk& chunk) {
  while (true) {
    // Doubling keeps the cost of splitting a large entry again and again linear.
    const std::size_t room = limits::bytes - std::min(limits::bytes, chunk.text.size());
    if (!stream_.ended()) {
      stream_.read(chunk.text, std::max(chunk_size, std::min(chunk.text.size(), room)));
    }
    const std::size_t consumed = splitter_->split(chunk.text, ending(), chunk.entries);
    if (consumed > 0 || stream_.ended()) {
      return consumed;
    }
    if (room == 0) {
      refuse_large_entry(chunk);
      return chunk.entries.back().end;
    }
  }
}

void FileChunks::number_entries(Chunk& chunk) {
  for (std::size_t index = 0; index < chunk.entries.size(); ++index) {
    Entry& entry = chunk.entries[index];
    if (!entry.is_numbered) {
      names_other_files_ = names_other_files_ || !entry.external_file.empty();
      continue;
    }
    entry.number = ++entries_;
    if (entry.is_closed) {
      unclosed_in_a_row_ = 0;
      large_in_a_row_ = 0;
      last_closed_end_ = consumed_ + entry.end;
    } else if (++unclosed_in_a_row_ > limits::unclosed_trees_in_a_row) {
      entry.remark = too_many_in_a_row(limits::unclosed_trees_in_a_row, "unclosed");
      chunk.entries.resize(index + 1);
      finished_ = true;
    }
  }
}

bool FileChunks::give_up_if_endless(Chunk& chunk) {
  if (consumed_ - last_closed_end_ > limits::skipped_megabytes << 20U) {
    chunk.diagnostics.push_back(
        {.file = file_->name,
         .position = {position_.line, 0},
         .message = fmt::format("no tree ends in the {} MB up to this line, so the rest of the "
                                "file is not read",
                                limits::skipped_megabytes)});
    finished_ = true;
  }
  return finished_;
}

void FileChunks::refuse_large_entry(Chunk& chunk) {
  const std::size_t begin = std::min(chunk.text.find_first_not_of(" \t\n"), chunk_size);
  chunk.entries.push_back(Entry::unclosed(begin, begin + 1));
  // The next entry may start a line further on, so each of these can cost far more than it skips.
  finished_ = ++large_in_a_row_ > limits::large_trees_in_a_row;
  chunk.entries.back().remark = finished_
                                    ? too_many_in_a_row(limits::large_trees_in_a_row, "oversized")
                                    : limits::too_large().remark;
  skipping_ = true;
}

/// Returns false if no entry follows.
bool FileChunks::skip_large_entry(Chunk& chunk) {
  constexpr std::size_t overlap = 256;
  while (true) {
    const std::optional<std::size_t> restart = splitter_->restart(pending_);
    const std::size_t skipped =
        restart.value_or(pending_.size() - std::min(overlap, pending_.size()));
    advance(std::string_view(pending_).substr(0, skipped));
    pending_.erase(0, skipped);
    if (restart) {
      skipping_ = false;
      return true;
    }
    if (stream_.ended()) {
      finish(chunk);
      return false;
    }
    if (give_up_if_endless(chunk)) {
      return false;
    }
    stream_.read(pending_, chunk_size);
  }
}

/// The entry that holds an undecodable byte has no other fault that is known.
void FileChunks::drop_cut_entry(Chunk& chunk) const {
  const auto& failure = stream_.failure();
  if (failure && failure->is_undecodable && !chunk.entries.empty()) {
    const Entry& last = chunk.entries.back();
    if ((last.remark || !last.is_closed) &&
        trim(std::string_view(chunk.text).substr(last.end)).empty()) {
      chunk.entries.pop_back();
    }
  }
}

Diagnostic FileChunks::failure_at_end_of(std::string_view text, Position start) const {
  const ReadFailure& failure = stream_.failure().value();
  const bool has_excerpt = failure.is_undecodable && !text.empty();
  return {.code = failure.is_undecodable ? "encoding" : "truncated",
          .file = file_->name,
          .position = Locator(text, start).at(text.size()),
          .message = failure.what(),
          .help = failure.help,
          .excerpt = has_excerpt ? std::optional(excerpt_at(text, text.size(), 0)) : std::nullopt};
}

void FileChunks::advance(std::string_view consumed) {
  position_ = Locator(consumed, position_).at(consumed.size());
  consumed_ += consumed.size();
}

void FileChunks::finish(Chunk& chunk) {
  finished_ = true;
  if (stream_.failure()) {
    chunk.diagnostics.push_back(skipping_ ? failure_at_end_of(pending_, position_)
                                          : failure_at_end_of(chunk.text, chunk.start));
  } else if (entries_ == 0 && content_.format == nullptr) {
    chunk.diagnostics.push_back(not_a_treebank(file_->name, content_).diagnostics().front());
  } else if (entries_ == 0 && !names_other_files_) {
    const bool overridden = content_.format->splitter_for != file_->format->splitter_for;
    chunk.diagnostics.push_back(
        {.file = file_->name,
         .message = fmt::format("the file holds no tree in the format {}", file_->format->name),
         .help = overridden ? fmt::format("it looks like {}", content_.format->name) : ""});
  }
}

}  // namespace pg
