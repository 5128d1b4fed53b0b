#include "render/annotations.hpp"

#include <fmt/core.h>

#include "render/json.hpp"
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

std::string sarif_location(const Whereabouts& place) {
  return fmt::format(R"({{"physicalLocation":{{"artifactLocation":{{"uri":{}}},)"
                     R"("region":{{"startLine":{},"startColumn":{}}}}}}})",
                     json_string(uri_of(place.file)), place.position.line, place.position.column);
}

/// Without the closing brace.
void open_sarif_result(std::string& out, const Whereabouts& place, const Finding& finding) {
  out += ",\n";
  out +=
      fmt::format(R"({{"ruleId":{},"level":"error","message":{},"locations":[{}])",
                  json_string(finding.id()), sarif_message(finding.message), sarif_location(place));
}

}  // namespace

void append_github_annotation(std::string& out, const Whereabouts& place, const Finding& finding,
                              const std::vector<std::string>& remarks) {
  // GitHub knows a file by its path from the repository's top.
  std::string_view file = place.file;
  file.remove_prefix(file.starts_with("./") ? 2 : 0);
  out += fmt::format("::error file={},line={},col={},title={}::{}", for_github(file, "%:,"),
                     place.position.line, place.position.column, for_github(finding.id(), "%:,"),
                     for_github(finding.message, "%"));
  for (const std::string& remark : remarks) {
    out.append("%0A").append(for_github(remark, "%"));
  }
  out += '\n';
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

void append_sarif_result(std::string& out, const Whereabouts& place, const Finding& finding) {
  open_sarif_result(out, place, finding);
  out += '}';
}

void append_sarif_result(std::string& out, const ReviewEntry& entry) {
  const auto& [suspect, standing, family] = entry;
  open_sarif_result(out, suspect.place, suspect.finding);
  if (family) {
    out += fmt::format(R"(,"occurrenceCount":{},"relatedLocations":[)", family->count);
    for (std::size_t index = 0; index < family->others; ++index) {
      // The id keeps them distinct, as SARIF demands, even where a file is given twice.
      out += fmt::format(R"({}{{"id":{},{})", index > 0 ? "," : "", index + 1,
                         sarif_location(family->other(index)).substr(1));
    }
    out += ']';
  }
  out += R"(,"properties":{"context":)" + json_string(suspect.context);
  if (standing) {
    out += fmt::format(
        R"(,"rank":{},"score":{},"weight":{},"chances":{},"failures":{},"repeat":{})",
        standing->rank, standing->score(), standing->weight, standing->reliability.chances,
        standing->reliability.failures, standing->is_repeat);
  }
  if (family) {
    out += R"(,"local_tree":)" + json_string(suspect.local_tree);
  }
  out += "}}";
}

}  // namespace pg
