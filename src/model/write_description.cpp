#include "model/write_description.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "support/strings.hpp"

namespace pg {
bool is_bare_symbol(std::string_view name) {
  const auto is_plain = [](char byte) {
    return static_cast<unsigned char>(byte) > ' ' &&
           !contains("[]<>()=:,;?#\"'\\", std::string_view(&byte, 1));
  };
  const bool looks_binary = name.size() > 1 && (name.front() == '+' || name.front() == '-');
  return !name.empty() && !looks_binary && std::ranges::all_of(name, is_plain);
}

std::string symbol_text(Symbol symbol) {
  if (is_bare_symbol(symbol.name())) {
    return symbol.name();
  }
  std::string text = "\"";
  for (const char byte : symbol.name()) {
    text.append(byte == '"' || byte == '\\' ? "\\" : "").push_back(byte);
  }
  return text + '"';
}

std::string path_text(std::span<const Symbol> path) {
  std::vector<std::string> features;
  std::ranges::transform(path, std::back_inserter(features), symbol_text);
  return '<' + join(features, " ") + '>';
}

std::string matrix_text(const Description& description) {
  const std::vector<std::uint32_t> references = description.count_references();
  std::map<Description::Node, std::size_t> tags;
  std::vector<std::vector<Description::Arc>> unwritten;  // of each open matrix, the last arc first
  std::string text;
  const auto start_value = [&](Description::Node node) {
    if (const Symbol atom = description.atom(node)) {
      text += symbol_text(atom);
      return;
    }
    if (references[node] > 1) {
      tags.emplace(node, tags.size() + 1);
      text += fmt::format("({})", tags.size());
    }
    text += '[';
    std::ranges::reverse(unwritten.emplace_back(description.arcs_by_name(node)));
  };

  start_value(Description::root);
  while (!unwritten.empty()) {
    if (unwritten.back().empty()) {
      text += ']';
      unwritten.pop_back();
      continue;
    }
    const auto [feature, value] = unwritten.back().back();
    unwritten.back().pop_back();
    text += (text.ends_with('[') ? "" : ", ") + symbol_text(feature);
    if (tags.contains(value)) {
      text += fmt::format("->({})", tags[value]);
    } else {
      text += '=';
      start_value(value);
    }
  }
  return text;
}

std::vector<std::string> equations_of(const Description& description) {
  if (const Symbol atom = description.atom(Description::root)) {
    return {"<> = " + symbol_text(atom)};
  }
  const std::vector<std::uint32_t> references = description.count_references();
  std::vector<std::string> equations;
  // Each node is called by its shortest path, and of those by the first in the alphabet.
  std::vector<std::optional<Path>> paths(description.size());
  paths[Description::root].emplace();
  std::vector<Description::Node> queue{Description::root};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const auto& [feature, value] : description.arcs_by_name(queue[next])) {
      Path path = paths[queue[next]].value();
      path.push_back(feature);
      const std::string left = path_text(path) + " = ";
      if (const Symbol atom = description.atom(value)) {
        equations.push_back(left + symbol_text(atom));
      } else if (const std::optional<Path>& known = paths[value]) {
        equations.push_back(left + path_text(*known));
      } else {
        if (description.arcs(value).empty() && references[value] == 1) {
          equations.push_back(left + path_text(path));
        }
        paths[value] = std::move(path);
        queue.push_back(value);
      }
    }
  }
  return equations;
}

std::string inconsistency_text(const Inconsistency& inconsistency) {
  return fmt::format("{} is {} on one side and {} on the other", path_text(inconsistency.path),
                     matrix_text(inconsistency.left), matrix_text(inconsistency.right));
}

}  // namespace pg
