#include "output/annotations.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "support/escaping.hpp"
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
Json sarif_message(std::string_view text) {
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
  return Json::object({{"text", plain}});
}

std::string sarif_rule(std::string_view id, std::string_view description,
                       Severity severity = Severity::error) {
  return Json::object({{"id", id},
                       {"shortDescription", sarif_message(description)},
                       {"defaultConfiguration", Json::object({{"level", name_of(severity)}})}})
      .text();
}

std::vector<std::string> sarif_rules(const SarifRun& run) {
  std::vector<std::string> rules;
  const auto add = [&](const Constraint& one) {
    rules.push_back(sarif_rule(one.id, one.message.empty() ? one.text : one.message, one.severity));
  };
  if (run.further != nullptr) {
    add(*run.further);
  }
  if (run.grammar != nullptr) {
    for (const ConstraintGroup& group : run.grammar->groups()) {
      add(run.grammar->constraint(group.constraints.front()));
    }
    if (run.grammar->lexicon_use() == LexiconUse::checked) {
      rules.push_back(sarif_rule(lexicon_id, "Every leaf has a reading in the lexicon."));
    }
  }
  if (run.has_input_errors) {
    rules.push_back(sarif_rule(damaged_tree_id, "Every tree can be read."));
    rules.push_back(sarif_rule(unreadable_input_id, "Every file can be read."));
  }
  return rules;
}

Json physical_location(std::string_view file, Position position) {
  return Json::object(
      {{"artifactLocation", Json::object({{"uri", uri_of(file)}})},
       {"region", Json::object({{"startLine", position.line}, {"startColumn", position.column}})}});
}

}  // namespace

std::string message_in_sentence(const TreeLocation& place, const WordedFinding& finding) {
  return finding.word_ids.empty() ? finding.message
                                  : fmt::format("sentence {}: {}", place.id, finding.message);
}

Json json_of(const TreeLocation& place) {
  return Json::object({{"file", place.file},
                       {"id", place.id},
                       {"line", place.position.line},
                       {"column", place.position.column}});
}

Annotation Annotation::of(const TreeLocation& place, const WordedFinding& finding) {
  return {place.file, place.position, finding.id(), message_in_sentence(place, finding),
          finding.constraint->severity};
}

Annotation Annotation::of(const Diagnostic& error) {
  // GitHub needs a line, also for an error that is about a whole file.
  const Position position{std::max<std::uint64_t>(error.position.line, 1),
                          std::max<std::uint64_t>(error.position.column, 1)};
  return {error.file, position,
          error.code == damaged_tree_id ? damaged_tree_id : unreadable_input_id,
          error.help.empty() ? error.message : fmt::format("{} ({})", error.message, error.help)};
}

std::string github_command(const Annotation& annotation, const std::vector<std::string>& remarks) {
  const auto& [file, position, id, message, severity] = annotation;
  // GitHub knows a file by its path from the repository's top.
  const std::string_view path = file.substr(file.starts_with("./") ? 2 : 0);
  std::string line = fmt::format("::{} file={},line={},col={},title={}::{}",
                                 severity == Severity::note ? "notice" : name_of(severity),
                                 for_github(path, "%:,"), position.line, position.column,
                                 for_github(id, "%:,"), for_github(message, "%"));
  for (const std::string& remark : remarks) {
    line.append("%0A").append(for_github(remark, "%"));
  }
  return line;
}

std::string github_notice(std::string_view message) {
  return "::notice title=propgram::" + for_github(message, "%");
}

Json sarif_result(const Annotation& annotation) {
  const auto& [file, position, id, message, severity] = annotation;
  const Json location = Json::object({{"physicalLocation", physical_location(file, position)}});
  return Json::object({{"ruleId", id},
                       {"level", name_of(severity)},
                       {"message", sarif_message(message)},
                       {"locations", Json::array({location})}});
}

Json sarif_result(const ReviewEntry& entry) {
  const auto& [record, ranking, family, is_folded] = entry;
  Annotation annotation = Annotation::of(record.place, record.finding);
  if (family && family->others > most_related_locations) {
    annotation.message += fmt::format(" ({} of its {} other places are left out)",
                                      with_commas(family->others - most_related_locations),
                                      with_commas(family->others));
  }
  Json result = sarif_result(annotation);
  Json properties = Json::object({{"context", record.context}});
  if (ranking) {
    properties.add("rank", ranking->rank)
        .add("score", ranking->score())
        .add("weight", ranking->weight)
        .add("chances", ranking->reliability.chances)
        .add("failures", ranking->reliability.failures)
        .add("repeat", ranking->is_repeat);
  }
  if (family) {
    Json related = Json::array();
    for (std::size_t index = 0; index < std::min(family->others, most_related_locations); ++index) {
      const TreeLocation other = family->other(index);
      // The id keeps them distinct, as SARIF demands, even where a file is given twice.
      related.add(
          Json::object({{"id", index + 1},
                        {"physicalLocation", physical_location(other.file, other.position)}}));
    }
    result.add("occurrenceCount", family->count).add("relatedLocations", related);
    properties.add("local_tree", record.local_tree);
  }
  return result.add("properties", properties);
}

std::string sarif_log(const SarifRun& run, const std::vector<std::string>& results) {
  std::vector<std::string> notes = run.notes;
  std::vector<std::string> rules = sarif_rules(run);
  if (rules.size() > most_sarif_rules) {
    notes.push_back(fmt::format("only the first {} of {} rules are described",
                                with_commas(most_sarif_rules), with_commas(rules.size())));
    rules.resize(most_sarif_rules);
  }
  const Json notifications = Json::array(notes, [](const std::string& note) {
    return Json::object({{"level", "warning"}, {"message", sarif_message(note)}});
  });
  const Json invocation = Json::object({{"executionSuccessful", run.all_input_was_read},
                                        {"toolExecutionNotifications", notifications}});
  // The frame gives each rule and each result a line of its own.
  return fmt::format(
      R"({{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{{)"
      "\n"
      R"("tool":{{"driver":{{"name":"propgram","version":{},"rules":[)"
      "\n{}]}}}},\n"
      R"("columnKind":"unicodeCodePoints","results":[)"
      "\n{}],\n"
      R"("invocations":[{}]}}]}})"
      "\n",
      Json(run.version).text(), join(rules, ",\n"), join(results, ",\n"), invocation.text());
}

}  // namespace pg
