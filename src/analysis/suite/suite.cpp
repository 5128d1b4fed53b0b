#include "analysis/suite/suite.hpp"

#include <utility>

namespace pg {

std::string_view Statement::keyword_name() const {
  return keyword == Keyword::unknown ? "" : keywords.at(static_cast<std::size_t>(keyword));
}

Diagnostic Suite::error_at(const Stretch& place, std::string message, std::string help) const {
  return {.code = "suite",
          .file = source.name,
          .position = place.position,
          .message = std::move(message),
          .help = std::move(help),
          .excerpt = excerpt_at(source.text, place.offset, place.size)};
}

Diagnostic Suite::error_about(const SuiteMention& file, const Diagnostic& cause) const {
  return error_at(file.place,
                  cause.file.empty() ? cause.message : cause.file + ": " + cause.message,
                  cause.help);
}

SuiteTree::SuiteTree(const Suite& suite, const Example& example, const Annotations& annotations)
    : file_{.name = suite.source.name, .format = example.format},
      locator_(suite.text_of(example.place), example.place.position),
      source_(suite.text_of(example.place), locator_, {0, example.place.size}),
      reader_(annotations),
      sentence_(reader_.with_annotations(
          {std::get<Tree>(example.content), file_, source_, example.number, example.id})) {}

}  // namespace pg
