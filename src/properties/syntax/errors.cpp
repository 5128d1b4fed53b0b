#include "properties/syntax/errors.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

namespace pg {

Remark error_at(const Place& place, std::string message, std::string help) {
  return {.offset = place.offset,
          .size = place.size,
          .message = std::move(message),
          .help = std::move(help),
          .source = place.source};
}

Diagnostic locate(const Remark& remark, const std::vector<SourceText>& sources) {
  const SourceText& source = sources[remark.source];
  return remark.at(source.name, Locator(source.text).at(remark.offset),
                   excerpt_at(source.text, remark.offset, remark.size));
}

Error grammar_error(std::vector<Remark> errors, const std::vector<SourceText>& sources) {
  const bool has_more = errors.size() > most_grammar_errors;
  errors.resize(std::min(errors.size(), most_grammar_errors));
  std::ranges::stable_sort(errors, {},
                           [](const Remark& one) { return std::pair(one.source, one.offset); });
  std::vector<Diagnostic> diagnostics(errors.size());
  std::ranges::transform(errors, diagnostics.begin(),
                         [&](const Remark& one) { return locate(one, sources); });
  if (has_more) {
    diagnostics.push_back(
        {.file = sources.front().name,
         .message = fmt::format("there are more faults than these {}", most_grammar_errors)});
  }
  return Error(std::move(diagnostics));
}

}  // namespace pg
