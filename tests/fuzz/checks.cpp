#include "checks.hpp"

#include <algorithm>
#include <cstdlib>

#include <fmt/core.h>

#include "treebank/brackets/writer.hpp"
#include "treebank/chunk_reader.hpp"

namespace pg::fuzz {
namespace {

/// A label without the features that come from the tree itself, whatever a file says of them.
Avm own_features(const Tree& tree, NodeId node) {
  Avm label = tree.label(node);
  label.erase(builtin::leaf);
  if (tree.is_leaf(node)) {
    label.erase(builtin::word);
    label.erase(builtin::lower);
  }
  return label;
}

bool is_same_tree(const Tree& left, const Tree& right) {
  if (left.size() != right.size()) {
    return false;
  }
  for (NodeId node = 0; node < left.size(); ++node) {
    if (left.end(node) != right.end(node) ||
        own_features(left, node) != own_features(right, node) ||
        (left.is_leaf(node) && left.word(node) != right.word(node))) {
      return false;
    }
  }
  return true;
}

void check_round_trip(const Sentence& sentence) {
  const Layout layout = sentence.tree.size() % 2 == 0 ? Layout::indented : Layout::one_line;
  std::string written = to_brackets(sentence.tree, layout);
  if (!sentence.given_id.empty()) {
    written = with_id(written, sentence.given_id, layout);
  }
  int trees = 0;
  for_each_sentence(
      written, "", FeatureFilter::everything(),
      [&](const Diagnostic& diagnostic) {
        require(false, "what is written is read without a message",
                written + '\n' + diagnostic.message);
      },
      [&](const Sentence& again) {
        ++trees;
        require(is_same_tree(sentence.tree, again.tree), "the tree is read back", written);
        require(sentence.given_id == again.given_id, "the id is read back", written);
      });
  require(trees == 1, "one tree is read back", written);
}

/// A line for each entry that a splitter finds when its text comes `block` bytes at a time.
std::string list_entries(std::string_view text, const TreebankFormat& format, std::size_t block) {
  const std::unique_ptr<Splitter> splitter = format.make_splitter();
  std::string list;
  std::size_t begin = 0;
  for (std::size_t end = 0; end < text.size();) {
    end = std::min(end + block, text.size());
    const Ending ending = end == text.size() ? Ending::end_of_file : Ending::more_to_come;
    std::vector<Entry> entries;
    const std::size_t consumed = splitter->split(text.substr(begin, end - begin), ending, entries);
    for (const Entry& entry : entries) {
      // An entry with a remark is not parsed, so its end makes no difference.
      list += entry.remark ? fmt::format("{} {} {}\n", begin + entry.begin + entry.remark->offset,
                                         entry.is_numbered, entry.remark->message)
                           : fmt::format("{}-{}\n", begin + entry.begin, begin + entry.end);
    }
    begin += consumed;
    require(begin <= end, "a splitter consumes only what it was given");
  }
  return list;
}

void check_blocks(const std::string& bytes, const TreebankFormat& format) {
  std::string text;
  try {
    text = read_text(open_memory(bytes), "<fuzz>").text;
  } catch (const Error&) {
    return;
  }
  const std::size_t block = 1 + text.size() / 16 + text.size() % 7;
  const std::string at_once = list_entries(text, format, text.size());
  const std::string in_blocks = list_entries(text, format, block);
  require(at_once == in_blocks, "entries do not depend on where blocks end",
          fmt::format("at once:\n{}in blocks of {}:\n{}", at_once, block, in_blocks));
}

}  // namespace

void require(bool holds, std::string_view claim, std::string_view evidence) {
  if (!holds) {
    fmt::print(stderr, "It does not hold that {}:\n{}\n", claim, evidence);
    std::abort();
  }
}

void for_each_sentence(const std::string& bytes, std::string_view format,
                       const FeatureFilter& filter, const DiagnosticSink& report,
                       const std::function<void(const Sentence&)>& visit) {
  ChunkReader chunks(
      Corpus{{{"<fuzz>", bytes}}, format.empty() ? nullptr : &treebank_format(format)});
  TreeReader reader(filter, report);
  for (Chunk chunk; chunks.next(chunk);) {
    reader.start(chunk);
    while (const std::optional<Sentence> sentence = reader.next()) {
      visit(*sentence);
    }
  }
}

void check_reader(const std::string& bytes, std::string_view format) {
  for_each_sentence(
      bytes, format, FeatureFilter::everything(),
      [](const Diagnostic& diagnostic) {
        require(!diagnostic.message.empty(), "a diagnostic has a message");
      },
      check_round_trip);
  check_blocks(bytes, treebank_format(format));
}

void check_sniffing(const std::string& bytes) {
  // With no features, the parsers also take the short cuts that they take for most grammars.
  for_each_sentence(
      bytes, "", FeatureFilter(), [](const Diagnostic&) {}, [](const Sentence&) {});
}

}  // namespace pg::fuzz
