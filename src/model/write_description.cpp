#include "model/write_description.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "support/strings.hpp"

namespace pg {
namespace {

class MatrixWriter {
 public:
  explicit MatrixWriter(const Description& description)
      : description_(description),
        references_(description.count_references()),
        tags_(description.size()) {}

  std::string write() {
    start_value(Description::root);
    while (!open_.empty()) {
      Open& matrix = open_.back();
      if (matrix.next == matrix.arcs.size()) {
        text_ += ']';
        open_.pop_back();
        continue;
      }
      const auto [feature, value] = matrix.arcs[matrix.next];
      text_ += (matrix.next++ > 0 ? ", " : "") + symbol_text(feature);
      if (tags_[value] != 0) {
        text_ += fmt::format("->({})", tags_[value]);
      } else {
        text_ += '=';
        start_value(value);
      }
    }
    return text_;
  }

 private:
  struct Open {
    std::vector<Description::Arc> arcs;
    std::size_t next = 0;
  };

  void start_value(Description::Node node) {
    if (const Symbol atom = description_.atom(node)) {
      text_ += symbol_text(atom);
      return;
    }
    if (references_[node] > 1) {
      tags_[node] = ++last_tag_;
      text_ += fmt::format("({})", last_tag_);
    }
    text_ += '[';
    open_.push_back({description_.arcs_by_name(node)});
  }

  const Description& description_;
  std::vector<std::uint32_t> references_;
  std::vector<std::uint32_t> tags_;
  std::uint32_t last_tag_ = 0;
  std::vector<Open> open_;
  std::string text_;
};

}  // namespace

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
  return MatrixWriter(description).write();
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
