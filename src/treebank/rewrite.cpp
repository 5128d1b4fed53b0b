#include "treebank/rewrite.hpp"

#include "support/strings.hpp"
#include "treebank/brackets/brackets.hpp"
#include "treebank/brackets/comments.hpp"
#include "treebank/brackets/writer.hpp"
#include "treebank/conllu/conllu.hpp"

namespace pg {
namespace {

bool reads_as(std::string_view text, const TreebankFormat& format, const Tree& tree) {
  Locator locator(text);
  Parsed parsed;
  try {
    if (!format.make_parser(FeatureFilter::everything(tree.annotations()))
             ->parse(EntryText(text, locator, {0, text.size()}), parsed)) {
      return false;
    }
  } catch (const Damage&) {
    return false;
  }
  parsed.builder.note_annotations(tree.annotations(), parsed.id);
  return to_brackets(parsed.builder.tree()) == to_brackets(tree);
}

/// A comment is written with the space around it, which an edit may drop or copy.
std::size_t size_of_comments(std::string_view tree) {
  return tree.size() - without_comments(tree).size();
}

std::string joined_lines(std::string_view text) {
  std::string joined;
  for (const std::string_view line : split(text, '\n')) {
    const std::string_view content = trim(line);
    const bool follows_closely = content.starts_with(')') && !joined.ends_with('\\');
    if (!joined.empty() && !content.empty() && !follows_closely) {
      joined += ' ';
    }
    joined += content;
  }
  return joined;
}

}  // namespace

std::vector<std::pair<std::string, const Value*>> changed_features(const Avm& old,
                                                                   const Avm& label) {
  std::vector<std::pair<std::string, const Value*>> changes;
  for (const auto& [feature, value] : old.entries()) {
    if (label.find(feature) == nullptr) {
      changes.emplace_back(feature, nullptr);
    }
  }
  for (const auto& [feature, value] : label.entries()) {
    if (old.find(feature) == nullptr || *old.find(feature) != value) {
      changes.emplace_back(feature, &value);
    }
  }
  return changes;
}

bool can_be_rewritten(const TreebankFormat& format) {
  return format.name == "brackets" || format.name == "psd" || format.name == "conllu";
}

std::optional<std::string> rewrite_entry(std::string_view entry, const TreebankFormat& format,
                                         const EditedTree& edited) {
  if (!can_be_rewritten(format)) {
    return std::nullopt;
  }
  std::string text = format.name == "conllu" ? rewrite_conllu(entry, edited, format.dialect)
                                             : rewrite_brackets(entry, edited);
  if (!reads_as(text, format, edited.to_tree()) ||
      (format.name != "conllu" && size_of_comments(text) != size_of_comments(entry))) {
    return std::nullopt;
  }
  return text;
}

std::string one_line_brackets(std::string_view entry, const TreebankFormat& format,
                              const EditedTree& edited) {
  const Tree tree = edited.to_tree();
  if (format.name == "brackets") {
    std::string own = joined_lines(rewrite_brackets(entry, edited));
    if (reads_as(own, format, tree)) {
      return own;
    }
  }
  return to_brackets(tree);
}

}  // namespace pg
