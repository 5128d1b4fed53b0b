#include "output/annotation_list.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "support/strings.hpp"

namespace pg {

void AnnotationList::add(Entries& entries, std::string_view lines) const {
  for (const std::string_view line : split_fields(lines, "\n")) {
    if (++entries.count <= limit_) {
      entries.kept.emplace_back(line);
    }
  }
}

std::size_t AnnotationList::violations_listed() const {
  return std::min(violations_.kept.size(), limit_ - errors_.kept.size());
}

std::string AnnotationList::lines() const {
  std::string text;
  for (const std::string& line : errors_.kept) {
    text.append(line).append("\n");
  }
  for (std::size_t index = 0; index < violations_listed(); ++index) {
    text.append(violations_.kept[index]).append("\n");
  }
  return text;
}

std::string AnnotationList::left_out() const {
  std::vector<std::string> parts;
  if (errors_.count > limit_) {
    parts.push_back(fmt::format("{} of {} errors in the input", with_commas(errors_.count - limit_),
                                with_commas(errors_.count)));
  }
  if (violations_.count > violations_listed()) {
    parts.push_back(fmt::format("{} of {}", with_commas(violations_.count - violations_listed()),
                                counted(violations_.count, "finding")));
  }
  return join(parts, " and ");
}

}  // namespace pg
