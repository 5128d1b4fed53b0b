#include "rules/syntax/read_rules.hpp"

#include <algorithm>
#include <filesystem>

#include "rules/syntax/nltk_syntax.hpp"
#include "rules/syntax/patr_syntax.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::rules {
namespace {

/// A property grammar has `->` only after a keyword and a space, or within braces.
bool starts_with_nltk_rule(std::string_view line) {
  reader::Cursor cursor(line);
  try {
    if (contains(line, "[") || line.starts_with('?')) {
      reader::read_feature_category(cursor);
    } else {
      reader::read_plain_category(cursor);
    }
  } catch (const Remark&) {
    return false;
  }
  cursor.skip_blanks();
  return cursor.sees_arrow();
}

/// PATR-II's rules may do without their keyword too.
bool has_path_equation(std::string_view head) {
  return std::ranges::any_of(split_fields(head, "\r\n"), [](std::string_view line) {
    return !trim(line).starts_with('#') && contains(line, "> = ");
  });
}

bool starts_with_patr_statement(std::string_view line) {
  const std::vector<std::string_view> words = split_fields(line, " \t:{");
  const std::string first = words.empty() ? "" : to_lower(words.front());
  // `Rule { head N }` is a construction, and `Rule {name}` is not.
  if (trim(line.substr(std::min(first.size(), line.size()))).starts_with('{')) {
    return first == "rule" && words.size() > 1 && !kind_named(words[1]);
  }
  if (first == "let") {
    return words.size() > 2 && to_lower(words[2]) == "be";
  }
  return first == "rule" || first == "word" || first == "parameter";
}

std::optional<RuleGrammar::Notation> notation_by_content(std::string_view head) {
  if (head.starts_with("\xEF\xBB\xBF")) {
    head.remove_prefix(3);
  }
  for (const std::string_view untrimmed : split_fields(head, "\r\n")) {
    const std::string_view line = trim(untrimmed);
    if (line.starts_with('%') && trim(line.substr(1)).starts_with("start ")) {
      return RuleGrammar::Notation::nltk;
    }
    if (line.empty() || contains("#;%|", line.substr(0, 1)) || line.starts_with("//")) {
      continue;
    }
    if (starts_with_nltk_rule(line)) {
      return has_path_equation(head) ? RuleGrammar::Notation::patr : RuleGrammar::Notation::nltk;
    }
    return starts_with_patr_statement(line) ? std::optional(RuleGrammar::Notation::patr)
                                            : std::nullopt;
  }
  return std::nullopt;
}

}  // namespace

std::optional<RuleGrammar::Notation> notation_of(const std::string& name, std::string_view head) {
  std::filesystem::path path = to_lower(name);
  if (path.extension() == ".gz") {
    path = path.stem();
  }
  const std::string extension = path.extension().string();
  if (extension == ".patr") {
    return RuleGrammar::Notation::patr;
  }
  if (extension == ".cfg" || extension == ".fcfg" || extension == ".pcfg") {
    return RuleGrammar::Notation::nltk;
  }
  return extension == ".pg" ? std::nullopt : notation_by_content(head);
}

RuleGrammar parse_rules(SourceText source, RuleGrammar::Notation notation,
                        const DiagnosticSink& report) {
  const std::string file_name = std::filesystem::path(source.name).filename().string();
  reader::RuleDraft draft(std::move(source), notation, report);
  // It would be an unseen part of some name.
  if (const std::size_t at = draft.text().find('\0'); at != std::string_view::npos) {
    draft.give_up(
        {.offset = at, .message = "the file has a NUL character here", .help = "take it out"});
  }
  if (notation == RuleGrammar::Notation::patr) {
    reader::add_patr_rules(reader::read_patr_statements(draft), draft);
  } else {
    reader::add_nltk_rules(reader::read_nltk_lines(draft, file_name), draft);
  }
  return draft.finish();
}

}  // namespace pg::rules
