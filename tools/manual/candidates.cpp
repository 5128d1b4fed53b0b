#include "candidates.hpp"

#include <utility>

#include <fmt/core.h>

#include "grammar/shipped.hpp"
#include "model/edit.hpp"
#include "properties/grammar/kind.hpp"
#include "properties/lint/warning.hpp"
#include "support/strings.hpp"
#include "treebank/format.hpp"

namespace pg::manual {
namespace {

template <class Table>
std::vector<std::string> names_in(const Table& table) {
  std::vector<std::string> names;
  names.reserve(table.size());
  for (const auto& row : table) {
    names.emplace_back(row.name);
  }
  return names;
}

Candidates any_grammar() {
  return {.words = shipped_grammar_names(), .files = true};
}

Candidates candidates_for_operand(std::string_view name) {
  if (name == "NAME") {
    return {.words = shipped_grammar_names()};
  }
  if (name == "GRAMMAR" || name == "OLD" || name == "NEW" || name == "RULES") {
    return any_grammar();
  }
  return {.files = true};
}

}  // namespace

Candidates candidates_for(const cli::Option& option) {
  if (!option.choices.empty()) {
    return {.words = choices_of(option)};
  }
  // These values are for the library to read, and so are in its tables.
  if (option.name == "grammar") {
    return any_grammar();
  }
  if (option.name == "from") {
    return {.words = names_in(treebank_formats())};
  }
  if (option.name == "only" || option.name == "skip" || option.name == "hard") {
    return {.words = names_in(kinds), .is_list = true};
  }
  if (option.name == "ignore") {
    return {.words = names_in(lint::codes), .is_list = true};
  }
  if (option.name == "edits") {
    Candidates edits{.words = {"tree", "all"}, .is_list = true};
    edits.words.insert(edits.words.end(), edit_names.begin(), edit_names.end());
    return edits;
  }
  if (option.name == "features") {
    return {.words = {"tested", "marked", "all", "none"}};
  }
  return {.files = option.value == "FILE" || option.value == "TREEBANK"};
}

std::vector<Operand> operands_of(const cli::Command& command) {
  std::vector<Operand> operands;
  bool follows_option = false;
  for (const std::string_view word : split_fields(command.usage, " []")) {
    const bool is_option = word.starts_with('-');
    if (!std::exchange(follows_option, is_option) && !is_option) {
      const std::string name(word.substr(0, word.find('.')));
      operands.push_back({name, candidates_for_operand(name), word.ends_with("...")});
    }
  }
  return operands;
}

std::vector<std::string> spellings_of(const cli::Option& option) {
  std::vector<std::string> spellings{fmt::format("--{}", option.name)};
  if (option.letter != '\0') {
    spellings.push_back(fmt::format("-{}", option.letter));
  }
  return spellings;
}

}  // namespace pg::manual
