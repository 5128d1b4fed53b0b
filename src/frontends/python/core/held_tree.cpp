// A pickle keeps a tree's entry as its file had it, and the tree is read again from that. The
// formats of treebanks are stable, where the layout of a Tree need not be.

#include "frontends/python/core/held_tree.hpp"

#include "frontends/python/core/conversions.hpp"
#include "support/strings.hpp"
#include "treebank/brackets/escapes.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg::python {
namespace {

using TreeState =
    std::tuple<py::bytes, py::bytes, std::uint64_t, std::uint64_t, std::string, std::string>;

/// The name, and after a space whatever else it takes to read an entry again.
std::string pickled_format(const TreebankFormat& format) {
  std::string name(format.name);
  if (format.name == "conllu") {
    return format.dialect.columns ? name + ' ' + format.dialect.columns->names() : name;
  }
  return format.dialect.bare_brackets == BareBrackets::word ? name + " word" : name;
}

const TreebankFormat& unpickled_format(std::string_view pickled) {
  const TreebankFormat& format = treebank_format(take_until(pickled, ' '));
  // The entry was sound when it was pickled, so a bare bracket that is no word is empty.
  Dialect dialect{pickled == "word" ? BareBrackets::word : BareBrackets::empty};
  if (format.name == "conllu" && !pickled.empty()) {
    dialect.columns.emplace(pickled, false, "");
  }
  return format.in_dialect(dialect);
}

TreeState tree_state(const HeldTree& held) {
  return {py::bytes(held.file), py::bytes(held.id),           held.start.line,
          held.start.column,    pickled_format(*held.format), held.entry};
}

HeldTree restore_tree(const TreeState& state) {
  const auto& [file, id, line, column, format, entry] = state;
  const Tree unread;
  const TreebankFile treebank{.name = file, .format = &unpickled_format(format)};
  Locator locator(entry, {line, column});
  const EntryText source(entry, locator, {0, entry.size()});
  HeldTree held(Sentence{unread, treebank, source, 0, std::string_view(id)});
  try {
    held.tree = KeptTreeReader().read(held);
  } catch (const Damage& damage) {
    throw Error::in_file(held.file, "the pickled tree is damaged: " + damage.remark.message);
  }
  return held;
}

py::list words_in_order(const HeldTree& held) {
  py::list words;
  if (!held.tree.empty()) {
    for (const NodeId leaf : held.tree.leaves(0)) {
      words.append(to_str(held.tree.word(leaf)));
    }
  }
  return words;
}

/// In preorder: the label as brackets write it, the word of a leaf, and the node's end.
py::list listed_nodes(const HeldTree& held) {
  const Tree& tree = held.tree;
  py::list nodes;
  for (NodeId node = 0; node < tree.size(); ++node) {
    const auto word = tree.is_leaf(node) ? std::optional(tree.word(node)) : std::nullopt;
    nodes.append(py::make_tuple(label_in_brackets(tree.label(node)), word, tree.end(node)));
  }
  return nodes;
}

std::string escape_word(std::string_view word) {
  std::string escaped;
  append_escaped(escaped, word, Setting::word);
  return escaped;
}

}  // namespace

void bind_trees(py::module_& module) {
  py::class_<HeldTree>(module, "Tree")
      .def("file", [](const HeldTree& held) { return to_file_name(held.file); })
      .def("id", [](const HeldTree& held) { return to_str(held.id); })
      .def("line", [](const HeldTree& held) { return held.start.line; })
      .def("brackets", [](const HeldTree& held) { return to_brackets(held.tree); })
      .def("words", words_in_order)
      .def("nodes", listed_nodes)
      .def("state", tree_state);
  module.def("restore_tree", restore_tree);
  module.def("escape_word", escape_word);
}

}  // namespace pg::python
