#include "output/annotations.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "output/json.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

// Past either, GitHub rejects the whole log.
constexpr std::size_t most_related_locations = 1000;
constexpr std::size_t most_sarif_rules = 25'000;

// The ids under which errors in the input are listed.
constexpr std::string_view damaged_tree_id = "damaged-tree";
constexpr std::string_view unreadable_input_id = "unreadable-input";

std::string_view id_of_error(const Diagnostic& error) {
  return error.code == damaged_tree_id ? damaged_tree_id : unreadable_input_id;
}

/// GitHub needs a line, also for an error that is about a whole file.
Position position_of_error(const Diagnostic& error) {
  Position position = error.position;
  position.line += position.line == 0 ? 1 : 0;
  position.column += position.column == 0 ? 1 : 0;
  return position;
}

std::string text_of_error(const Diagnostic& error) {
  return error.help.empty() ? error.message : fmt::format("{} ({})", error.message, error.help);
}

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

std::vector<std::string> sarif_rules(const SarifRun& run) {
  std::vector<std::string> rules;
  for (const ConstraintGroup& group : run.grammar.groups()) {
    const Constraint& first = run.grammar.constraint(group.constraints.front());
    rules.push_back(sarif_rule(first.id, first.message.empty() ? first.text : first.message));
  }
  if (run.grammar.lexicon_use() == LexiconUse::checked) {
    rules.push_back(sarif_rule(lexicon_id, "Every leaf has a reading in the lexicon."));
  }
  if (run.has_input_errors) {
    rules.push_back(sarif_rule(damaged_tree_id, "Every tree can be read."));
    rules.push_back(sarif_rule(unreadable_input_id, "Every file can be read."));
  }
  return rules;
}

std::string sarif_location(std::string_view file, Position position) {
  return fmt::format(R"({{"physicalLocation":{{"artifactLocation":{{"uri":{}}},)"
                     R"("region":{{"startLine":{},"startColumn":{}}}}}}})",
                     json_string(uri_of(file)), position.line, position.column);
}

/// Without the closing brace.
std::string open_sarif_result(std::string_view file, Position position, std::string_view id,
                              std::string_view message) {
  return fmt::format(R"({{"ruleId":{},"level":"error","message":{},"locations":[{}])",
                     json_string(id), sarif_message(message), sarif_location(file, position));
}

/// Without the end of the line.
std::string open_github_error(std::string_view file, Position position, std::string_view id,
                              std::string_view message) {
  // GitHub knows a file by its path from the repository's top.
  file.remove_prefix(file.starts_with("./") ? 2 : 0);
  return fmt::format("::error file={},line={},col={},title={}::{}", for_github(file, "%:,"),
                     position.line, position.column, for_github(id, "%:,"),
                     for_github(message, "%"));
}

}  // namespace

void append_github_annotation(std::string& out, const TreeLocation& place,
                              const WordedFinding& finding,
                              const std::vector<std::string>& remarks) {
  out += open_github_error(place.file, place.position, finding.id(), finding.message);
  for (const std::string& remark : remarks) {
    out.append("%0A").append(for_github(remark, "%"));
  }
  out += '\n';
}

void append_github_annotation(std::string& out, const Diagnostic& error) {
  out += open_github_error(error.file, position_of_error(error), id_of_error(error),
                           text_of_error(error));
  out += '\n';
}

std::string github_notice(std::string_view message) {
  return fmt::format("::notice title=propgram::{}\n", for_github(message, "%"));
}

std::string sarif_log(const SarifRun& run, std::string_view results) {
  std::vector<std::string> notes = run.notes;
  std::vector<std::string> rules = sarif_rules(run);
  if (rules.size() > most_sarif_rules) {
    notes.push_back(fmt::format("only the first {} of {} rules are described",
                                with_commas(most_sarif_rules), with_commas(rules.size())));
    rules.resize(most_sarif_rules);
  }
  for (std::string& note : notes) {
    note = fmt::format(R"({{"level":"warning","message":{}}})", sarif_message(note));
  }
  return fmt::format(
      R"({{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{{)"
      "\n"
      R"("tool":{{"driver":{{"name":"propgram","version":{},"rules":[)"
      "\n{}]}}}},\n"
      R"("columnKind":"unicodeCodePoints","results":[)"
      "\n{}],\n"
      R"("invocations":[{{"executionSuccessful":{},"toolExecutionNotifications":[{}]}}]}}]}})"
      "\n",
      json_string(run.version), join(rules, ",\n"), join(split_fields(results, "\n"), ",\n"),
      run.all_input_was_read, join(notes, ","));
}

void append_sarif_result(std::string& out, const TreeLocation& place,
                         const WordedFinding& finding) {
  out += open_sarif_result(place.file, place.position, finding.id(), finding.message);
  out += "}\n";
}

void append_sarif_result(std::string& out, const Diagnostic& error) {
  out += open_sarif_result(error.file, position_of_error(error), id_of_error(error),
                           text_of_error(error));
  out += "}\n";
}

void append_sarif_result(std::string& out, const ReviewEntry& entry) {
  const auto& [record, ranking, family] = entry;
  std::string message = record.finding.message;
  if (family && family->others > most_related_locations) {
    message += fmt::format(" ({} of its {} other places are left out)",
                           with_commas(family->others - most_related_locations),
                           with_commas(family->others));
  }
  out += open_sarif_result(record.place.file, record.place.position, record.finding.id(), message);
  if (family) {
    out += fmt::format(R"(,"occurrenceCount":{},"relatedLocations":[)", family->count);
    for (std::size_t index = 0; index < std::min(family->others, most_related_locations); ++index) {
      const TreeLocation other = family->other(index);
      // The id keeps them distinct, as SARIF demands, even where a file is given twice.
      out += fmt::format(R"({}{{"id":{},{})", index > 0 ? "," : "", index + 1,
                         sarif_location(other.file, other.position).substr(1));
    }
    out += ']';
  }
  out += R"(,"properties":{"context":)" + json_string(record.context);
  if (ranking) {
    out +=
        fmt::format(R"(,"rank":{},"score":{},"weight":{},"chances":{},"failures":{},"repeat":{})",
                    ranking->rank, ranking->score(), ranking->weight, ranking->reliability.chances,
                    ranking->reliability.failures, ranking->is_repeat);
  }
  if (family) {
    out += R"(,"local_tree":)" + json_string(record.local_tree);
  }
  out += "}}\n";
}

}  // namespace pg
