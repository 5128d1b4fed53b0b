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

SuiteTree::SuiteTree(const Suite& suite, const Example& example)
    : example_(example),
      file_{suite.source.name},
      locator_(suite.text_of(example.place), example.place.position),
      source_(suite.text_of(example.place), locator_, {0, example.place.size}) {}

Sentence SuiteTree::sentence() const {
  return {std::get<Tree>(example_.content), file_, source_, example_.number, example_.id};
}

}  // namespace pg
