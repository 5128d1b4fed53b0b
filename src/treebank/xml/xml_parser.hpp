#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include <pugixml.hpp>

#include "treebank/graph.hpp"

namespace pg {

/// What the XML formats share: one sentence element goes through pugixml, is checked for what
/// pugixml lets pass, and fills a graph.
class XmlParser : public Parser {
 public:
  bool parse(const EntryText& entry, Parsed& parsed) final;

 protected:
  struct Schema {
    std::string_view sentence;     ///< the element's name
    std::string_view common_root;  ///< see Graph::Conventions
    LabelParts::Notation values = LabelParts::Notation::plain;
  };

  XmlParser(const FeatureFilter& filter, const Schema& schema)
      : schema_(schema), pool_(filter), parts_(pool_, schema.values) {}

  /// Fills the graph, and returns the sentence's id, if it has one.
  virtual std::string_view read_sentence(pugi::xml_node sentence) = 0;

  Graph& graph() { return graph_; }

  static std::string_view name_of(pugi::xml_node element) { return element.name(); }
  static std::string_view attribute(pugi::xml_node element, const char* name) {
    return element.attribute(name).value();
  }

  /// Where the element's "<" is.
  static std::uint32_t offset_of(pugi::xml_node element);
  static Damage damage(pugi::xml_node element, std::string message, std::string help);

  /// A label whose other features are the element's attributes, apart from those `used`.
  LabelId label_of(pugi::xml_node element, std::string_view category, std::string_view function,
                   std::initializer_list<std::string_view> used);

  /// Calls `visit(element, mother)` on the elements below `top` in document order, without
  /// recursion. It returns the mother of the element's children, or nothing to pass over them.
  template <class Visit>
  static void walk(pugi::xml_node top, Visit visit) {
    std::vector<std::uint32_t> mothers{Graph::none};
    for (pugi::xml_node at = top.first_child(); !at.empty();) {
      std::optional<std::uint32_t> inner;
      if (at.type() == pugi::node_element) {
        inner = visit(at, mothers.back());
      }
      if (inner && !at.first_child().empty()) {
        mothers.push_back(*inner);
        at = at.first_child();
        continue;
      }
      for (; at.next_sibling().empty() && at.parent() != top; at = at.parent()) {
        mothers.pop_back();
      }
      at = at.next_sibling();
    }
  }

 private:
  void load(const EntryText& entry);
  void check_attributes_differ(pugi::xml_node element);

  Schema schema_;
  LabelPool pool_;
  LabelParts parts_;
  Graph graph_;
  pugi::xml_document document_;
  std::string buffer_;
  std::vector<std::string_view> attribute_names_;
};

}  // namespace pg
