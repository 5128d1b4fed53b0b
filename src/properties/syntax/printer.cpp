#include "properties/syntax/printer.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "properties/syntax/lexer.hpp"
#include "support/diagnostic.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

std::string written_names(const std::vector<std::string>& names, std::string_view separator) {
  std::vector<std::string> written(names.size());
  std::ranges::transform(names, written.begin(), written_name);
  return join(written, separator);
}

/// Cuts a statement at spaces outside quotes and brackets: at those after a `|` or a `,`, and with
/// `at_operators` also around the operator.
std::vector<std::string_view> pieces_of(std::string_view text, bool at_operators) {
  std::vector<std::string_view> pieces;
  std::size_t begin = 0;
  bool is_quoted = false;
  bool is_in_brackets = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    if (is_quoted || byte == '"') {
      at += byte == '\\' ? 1 : 0;
      is_quoted = is_quoted != (byte == '"');
    } else if (is_in_brackets || byte == '[') {
      is_in_brackets = byte != ']';
    } else if (byte == ' ' && (text[at - 1] == '|' || text[at - 1] == ',' ||
                               (at_operators && text[at + 1] != '|'))) {
      pieces.push_back(text.substr(begin, at - begin));
      begin = at + 1;
    }
  }
  pieces.push_back(text.substr(begin));
  return pieces;
}

/// Only a line that ends in `|` or `,` can go on. A statement with annotations leaves room for
/// their column, and is measured as a terminal shows it so that they line up.
std::string written_statement(const WrittenStatement& statement) {
  const bool is_annotated = !statement.annotations.empty();
  const std::size_t width = is_annotated ? 68 : 100;
  const auto width_of = [&](std::string_view part) {
    return is_annotated ? display_width(part) : part.size();
  };
  std::string text;
  std::string line = fmt::format("  {:<12}", statement.keyword);
  for (const std::string_view piece : pieces_of(statement.text, is_annotated)) {
    if ((line.back() == '|' || line.back() == ',') && width_of(line) + width_of(piece) >= width) {
      text += line + '\n';
      line.assign(is_annotated ? 14 : 16, ' ');
    }
    line.append(" ").append(piece);
  }
  if (is_annotated) {
    line.append(width - std::min(width, width_of(line)) + 2, ' ').append(statement.annotations);
  }
  return text + line + '\n';
}

}  // namespace

std::string written_name(std::string_view name) {
  const Token token = Lexer(name).next();
  const bool is_bare = token.type == Token::Type::name && token.written == name;
  return is_bare && name != "_" && !is_keyword(name) ? std::string(name) : written_string(name);
}

std::string written_string(std::string_view text) {
  if (text.find_first_of("\r\n") != std::string_view::npos) {
    throw Error(quote(text) + " holds a line break, and so cannot be written in a grammar",
                "take the line break out of the input");
  }
  std::string written = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\') {
      written += '\\';
    }
    written += byte;
  }
  return written + '"';
}

std::string written_value(const Value& value) {
  return written_names(value.atoms(), "|");
}

std::string written_alternatives(const std::vector<std::string>& names) {
  return written_names(names, " | ");
}

std::string with_conditions(const std::string& category,
                            const std::vector<std::string>& conditions) {
  return conditions.empty() ? category : category + '[' + join(conditions, ", ") + ']';
}

std::string written_categories(const Value& categories) {
  const std::string atoms = categories.empty() ? "_" : written_value(categories);
  return categories.atoms().size() > 1 ? '(' + atoms + ')' : atoms;
}

std::string written_feature(std::string_view name, const std::vector<std::string>& atoms) {
  return fmt::format("feature {}{}\n", written_name(name),
                     atoms.size() > 1 ? " = " + written_alternatives(atoms) : "");
}

std::string written_construction(const std::string& pattern,
                                 const std::vector<WrittenStatement>& statements) {
  std::string text = pattern + " {\n";
  for (const WrittenStatement& statement : statements) {
    text += written_statement(statement);
  }
  return text + "}\n";
}

std::string written_entry(std::string_view word, const std::vector<std::string>& readings) {
  return fmt::format("  {}: {}\n", written_name(word), join(readings, " | "));
}

std::string written_lint_ignore(std::string_view reason, std::string_view codes) {
  return fmt::format("# {}\n# lint-ignore: {}\n", reason, codes);
}

std::string paragraph(const std::string& lines, std::string_view comment) {
  if (lines.empty()) {
    return {};
  }
  return comment.empty() ? '\n' + lines : fmt::format("\n# {}\n{}", comment, lines);
}

}  // namespace pg
