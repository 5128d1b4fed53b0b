#pragma once

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <pugixml.hpp>

#include "treebank/graph.hpp"

namespace pg::xml {

inline std::string_view name_of(pugi::xml_node element) {
  return element.name();
}

inline std::string_view attribute(pugi::xml_node element, const char* name) {
  return element.attribute(name).value();
}

/// Where the element's "<" is.
inline std::uint32_t offset_of(pugi::xml_node element) {
  return static_cast<std::uint32_t>(std::max<std::ptrdiff_t>(element.offset_debug() - 1, 0));
}

inline Damage damage(pugi::xml_node element, std::string message, std::string help) {
  return {offset_of(element), name_of(element).size() + 1, std::move(message), std::move(help)};
}

/// Each step of pugixml's own iterators costs several calls into the library.
template <class Visit>
void for_each_attribute(pugi::xml_node element, Visit visit) {
  for (auto item = element.first_attribute(); !item.empty(); item = item.next_attribute()) {
    visit(item);
  }
}

inline void read_attributes_as_metadata(pugi::xml_node element, Parsed& parsed) {
  for_each_attribute(element, [&](pugi::xml_attribute item) {
    parsed.builder.set_metadata(item.name(), item.value());
  });
}

/// A label whose other features are the element's attributes, apart from those `used`.
inline LabelId label_of(LabelParts& labels, pugi::xml_node element, std::string_view category,
                        std::string_view function, std::initializer_list<std::string_view> used) {
  labels.add(builtin::cat, category);
  labels.add(builtin::func, function);
  for_each_attribute(element, [&](pugi::xml_attribute item) {
    const std::string_view name = item.name();
    if (name != builtin::cat && std::ranges::find(used, name) == used.end()) {
      labels.add(name, item.value());
    }
  });
  return labels.take();
}

/// Calls `visit(element, mother)` on the elements below `top` in document order, without
/// recursion. It returns the mother of the element's children, or nothing to pass over them.
template <class Visit>
void walk(pugi::xml_node top, Visit visit) {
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

}  // namespace pg::xml
