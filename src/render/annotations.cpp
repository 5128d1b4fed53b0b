#include "render/annotations.hpp"

#include <fmt/core.h>

#include "render/rows.hpp"
#include "text/strings.hpp"
#include "text/unicode.hpp"

namespace pg {
namespace {

template <class Test>
std::string percent_encoded(std::string_view text, Test needs_encoding) {
  std::string encoded;
  for (const char byte : text) {
    if (needs_encoding(byte)) {
      encoded += fmt::format("%{:02X}", static_cast<unsigned char>(byte));
    } else {
      encoded += byte;
    }
  }
  return encoded;
}

std::string for_github(std::string_view text, std::string_view special) {
  return percent_encoded(printable(text), [&](char byte) { return contains(special, {&byte, 1}); });
}

std::string uri_of(std::string_view path) {
  const std::string encoded = percent_encoded(path, [](char byte) {
    const bool is_letter = (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
    return !is_letter && !is_digit(byte) && !contains("-._~/", {&byte, 1});
  });
  return path.starts_with('/') ? "file://" + encoded : encoded;
}

std::string json_string(std::string_view text) {
  std::string json;
  append_json_string(json, text);
  return json;
}

/// In a SARIF message, braces would make a placeholder, and `[text](target)` a link.
std::string sarif_message(std::string_view text) {
  const bool may_hold_link = contains(text, "](");
  std::string plain;
  for (const char byte : text) {
    if (byte == '{' || byte == '}') {
      plain += byte;
    } else if (may_hold_link && (byte == '[' || byte == ']' || byte == '\\')) {
      plain += '\\';
    }
    plain += byte;
  }
  return fmt::format(R"({{"text":{}}})", json_string(plain));
}

std::string sarif_rule(std::string_view id, std::string_view description) {
  return fmt::format(R"({{"id":{},"shortDescription":{}}})", json_string(id),
                     sarif_message(description));
}

}  // namespace

void append_github_annotation(std::string& out, const Sentence& sentence, const Finding& finding) {
  const Position position = sentence.source.position(finding.offset);
  // GitHub knows a file by its path from the repository's top.
  std::string_view file = sentence.file.name;
  file.remove_prefix(file.starts_with("./") ? 2 : 0);
  out += fmt::format("::error file={},line={},col={},title={}::{}\n", for_github(file, "%:,"),
                     position.line, position.column, for_github(finding.id(), "%:,"),
                     for_github(finding.message, "%"));
}

std::string sarif_opening(const Grammar& grammar, std::string_view version) {
  std::vector<std::string> rules;
  for (const PropertyGroup& group : grammar.groups()) {
    const Property& first = grammar.properties[group.properties.front()];
    rules.push_back(sarif_rule(group.id, first.message.empty() ? first.text : first.message));
  }
  if (grammar.lexicon) {
    rules.push_back(sarif_rule(lexicon_id, "Every leaf has a reading in the lexicon."));
  }
  return fmt::format(
      R"({{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{{)"
      "\n"
      R"("tool":{{"driver":{{"name":"propgram","version":{},"rules":[)"
      "\n{}]}}}},\n"
      R"("columnKind":"unicodeCodePoints","results":[)",
      json_string(version), join(rules, ",\n"));
}

std::string sarif_closing(bool all_input_was_read) {
  return fmt::format("],\n\"invocations\":[{{\"executionSuccessful\":{}}}]}}]}}\n",
                     all_input_was_read);
}

void append_sarif_result(std::string& out, const Sentence& sentence, const Finding& finding) {
  const Position position = sentence.source.position(finding.offset);
  const std::string location = fmt::format(
      R"({{"artifactLocation":{{"uri":{}}},"region":{{"startLine":{},"startColumn":{}}}}})",
      json_string(uri_of(sentence.file.name)), position.line, position.column);
  out += ",\n";
  out += fmt::format(
      R"({{"ruleId":{},"level":"error","message":{},"locations":[{{"physicalLocation":{}}}]}})",
      json_string(finding.id()), sarif_message(finding.message), location);
}

}  // namespace pg
