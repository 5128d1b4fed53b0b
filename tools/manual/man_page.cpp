// The commands' sections of the manual page, in roff with the man macros.

#include <fmt/core.h>

#include "candidates.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"
#include "writers.hpp"

namespace pg::manual {
namespace {

/// A typesetter would turn some of these into signs that a shell does not know.
std::string roff_character(char32_t character) {
  switch (character) {
    case '\\':
      return "\\e";
    case '-':
      return "\\-";
    case '\'':
      return "\\(aq";
    case '"':
      return "\\(dq";
    case '~':
      return "\\(ti";
    case '^':
      return "\\(ha";
    default:
      return character < 0x80 ? std::string(1, static_cast<char>(character))
                              : fmt::format("\\[u{:04X}]", static_cast<unsigned>(character));
  }
}

/// What the help puts between backquotes is bold.
std::string roff(std::string_view text) {
  std::string escaped;
  bool is_bold = false;
  while (!text.empty()) {
    const CodePoint next = first_code_point(text);
    text.remove_prefix(next.size);
    if (next.value == '`') {
      is_bold = !is_bold;
      escaped += is_bold ? "\\fB" : "\\fR";
    } else {
      escaped += roff_character(next.value);
    }
  }
  return escaped;
}

std::string roff_paragraph(std::string_view text) {
  constexpr std::size_t widest = 76;
  const std::string escaped = roff(text);
  std::vector<std::string> lines;
  for (const std::string_view word : split_fields(escaped, " ")) {
    if (lines.empty() || lines.back().size() + word.size() >= widest) {
      // A line that starts with a full stop would be a request.
      lines.emplace_back(word.starts_with('.') ? "\\&" : "");
    } else {
      lines.back() += ' ';
    }
    lines.back() += word;
  }
  return join(lines, "\n") + '\n';
}

std::string roff_option(const cli::Option& option) {
  std::string names;
  for (const std::string& spelling : spellings_of(option)) {
    names.insert(0, fmt::format("\\fB{}\\fR{}", roff(spelling), names.empty() ? "" : ", "));
  }
  const std::string value = option.value.empty() ? "" : " \\fI" + roff(option.value) + "\\fR";
  const std::string_view again = option.repeatable ? "; may be repeated" : "";
  return fmt::format(".TP\n{}{}\n{}", names, value,
                     roff_paragraph(fmt::format("{}{}", option.help, again)));
}

std::string roff_section(const cli::Command& command) {
  std::string section = fmt::format(".SS propgram {} {}\n{}", command.name, roff(command.usage),
                                    roff_paragraph(command.description));
  for (const std::vector<cli::Option>& group : command.options) {
    for (const cli::Option& option : group) {
      section += roff_option(option);
    }
  }
  section += ".PP\nExamples:\n.IP \"\" 2\n.EX\n";
  for (const std::string_view example : command.examples) {
    section += fmt::format("propgram {} {}\n", command.name, roff(example));
  }
  return section + ".EE\n";
}

}  // namespace

std::string man_page_sections(const std::vector<cli::Command>& commands) {
  std::string list;
  std::string sections;
  for (const cli::Command& command : commands) {
    list += fmt::format(".TP 10\n.B {}\n{}", command.name, roff_paragraph(command.summary));
    sections += roff_section(command);
  }
  return list + sections;
}

}  // namespace pg::manual
