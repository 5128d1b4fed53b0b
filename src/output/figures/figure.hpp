#pragma once

// What a figure shows. It knows nothing of grammars or of formats, and its texts are raw.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "model/avm.hpp"

namespace pg::figures {

/// Which features the matrices show.
struct FeatureChoice {
  enum class Kind {
    tested,  ///< what the constructions test, but for lemmas and the like; and what is marked
    marked,  ///< what a node's violations test, or its edits change
    all,
    listed,
  };

  /// Reads the value of --features: `tested`, `marked`, `all`, `none`, or names joined by commas.
  static FeatureChoice parse(std::string_view text);

  Kind kind = Kind::tested;
  FeatureNames listed = {};
};

/// Ties a node to a line of the key.
struct Mark {
  enum class Kind { violation, edit };

  Kind kind = Kind::violation;
  std::size_t number = 1;

  friend bool operator<(const Mark& left, const Mark& right) {
    return std::pair(left.kind, left.number) < std::pair(right.kind, right.number);
  }
};

/// A row of an attribute-value matrix.
struct Attribute {
  std::string name;
  std::string value;
  bool is_stressed = false;
  std::size_t tag = 0;                 ///< from 1, in a box before a value that is shared
  std::vector<Attribute> matrix = {};  ///< in place of `value`
};

constexpr std::size_t no_mother = SIZE_MAX;

struct Node {
  std::string title;
  std::vector<Attribute> matrix = {};
  std::vector<Mark> marks = {};
  std::size_t mother = no_mother;
  std::optional<std::string> word = {};
  std::uint32_t position = 0;  ///< orders the words as the sentence does
  std::string relation = {};   ///< the label of the arc from its mother
  bool is_faint = false;

  bool has(Mark::Kind kind) const;
};

/// An arrow that is no part of the tree. Among phrases, it joins two sisters.
struct Arrow {
  std::size_t from = 0;
  std::size_t to = 0;
};

struct KeyLine {
  std::optional<Mark> mark;
  std::string text;
};

/// One tree, with its key.
struct Panel {
  enum class Shape {
    phrases,  ///< the nodes are in preorder, and the leaves have the words
    arcs,     ///< every node has a word, and they are in the order of the sentence
  };

  Shape shape = Shape::phrases;
  std::string heading = {};
  std::vector<Node> nodes = {};
  std::vector<Arrow> arrows = {};
  std::vector<KeyLine> key = {};

  /// The nodes that have a word, in the order of `nodes` and in that of the sentence.
  std::vector<std::size_t> leaves() const;
  std::vector<std::size_t> sentence() const;

  /// Whether most letters of its words are written from the right.
  bool is_right_to_left() const;
};

struct Figure {
  std::string title;  ///< kept in the file, and not drawn
  std::vector<Panel> panels;
};

/// "×1,2" for violations and "a,b" for edits, cut short if there are many; empty for none.
std::string marks_text(const std::vector<Mark>& marks, Mark::Kind kind);

}  // namespace pg::figures
