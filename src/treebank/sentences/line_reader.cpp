#include "treebank/sentences/line_reader.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "treebank/sentences/word_splitter.hpp"
#include "treebank/sniff.hpp"

namespace pg {
namespace {

/// Sentences hold brackets too, so only a first line that opens one inside another will do.
bool opens_a_tree(std::string_view head) {
  head = trim(head);
  if (!head.starts_with('(') || head.starts_with("(/")) {
    return false;
  }
  const std::size_t label_end = std::min(head.find_first_of(" \t\n()", 1), head.size());
  return trim(head.substr(label_end)).starts_with('(');
}

/// Throws Error for a file that surely holds no sentences.
void refuse_other_content(const std::string& name, std::string_view head,
                          std::string_view expected) {
  const auto error = [&](std::string_view found, const std::string& help) {
    return Error::in_file(name, fmt::format("this is {}, where {} were expected", found, expected),
                          help);
  };
  const Content content = sniff(head);
  const bool is_treebank = content.kind == Content::Kind::treebank &&
                           (content.format != &treebank_format("brackets") || opens_a_tree(head) ||
                            has_treebank_extension(name));
  if (is_treebank) {
    throw error("a treebank", "`propgram score`, `check` and `pairs --trees` judge trees");
  }
  if (content.kind == Content::Kind::suite) {
    throw error("a test suite", "run it with `propgram test`");
  }
  if (content_extension(name) == "pg" ||
      (content.kind == Content::Kind::grammar && contains(head, "\n}"))) {
    throw error("a grammar", "the grammar goes after -g");
  }
}

}  // namespace

Diagnostic SourceLine::locate(const Remark& remark) const {
  return remark.at(file, Locator(text, {number, 1}).at(remark.offset),
                   excerpt_at(text, remark.offset, remark.size));
}

LineReader::LineReader(const Treebank& file, const std::string& encoding, std::string_view expected,
                       DiagnosticSink report)
    : name_(file.name()),
      stream_(file.text ? open_memory(*file.text) : unzip_if_gzip(open_file(file.path)), name_,
              file.text ? "" : encoding),
      report_(std::move(report)) {
  read_block();
  refuse_other_content(name_, buffer_, expected);
}

void LineReader::read_block() {
  constexpr std::size_t block_size = std::size_t{16} * 1024;
  buffer_.erase(0, at_);
  dropped_ += std::exchange(at_, 0);
  stream_.read(buffer_, block_size);
}

std::optional<SourceLine> LineReader::next() {
  while (std::optional<SourceLine> line = next_of_any_kind()) {
    if (line->text.size() > longest_line) {
      report_(
          {.file = name_,
           .position = {line->number, 1},
           .message = fmt::format("this line is longer than the limit of {} KB, and is left out",
                                  longest_line / 1024),
           .help = "give each sentence a line of its own"});
    } else if (!split_at_spaces(line->text).empty()) {
      return line;
    }
  }
  return std::nullopt;
}

std::optional<SourceLine> LineReader::next_of_any_kind() {
  if (is_finished_) {
    return std::nullopt;
  }
  SourceLine line{name_, ++lines_, {}};
  offset_ = dropped_ + at_;
  while (true) {
    const std::string_view part = line_at(buffer_, at_);
    line.text += line.text.size() > longest_line ? "" : part;
    at_ += part.size();
    if (at_ < buffer_.size()) {
      ++at_;
      break;
    }
    if (stream_.ended()) {
      is_finished_ = true;
      break;
    }
    read_block();
  }
  if (const auto& failure = stream_.failure(); failure && is_finished_) {
    Diagnostic error = line.locate(
        {.offset = line.text.size(), .size = 0, .message = failure->what(), .help = failure->help});
    if (!failure->is_undecodable) {
      error.position.column = 0;
      error.excerpt.reset();
    }
    report_(error);
    return std::nullopt;
  }
  return line;
}

}  // namespace pg
