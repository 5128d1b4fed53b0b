#include "output/audit_printer.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "output/audit_messages.hpp"
#include "output/diagnostics.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// The models' figures mean nothing past the third decimal.
double rounded_figure(float figure) {
  return std::round(static_cast<double>(figure) * 1000) / 1000;
}

class AuditPrinter {
 public:
  AuditPrinter(const AnnotatedCorpus& corpus, bool is_grouped, FindingPrinter& printer)
      : corpus_(corpus), is_grouped_(is_grouped), printer_(printer) {
    if (is_grouped) {
      fields_.insert(fields_.end(), {"count", "others"});
    }
    if (!printer.folds()) {
      printer.write(header_row(printer.row_format(), fields_));
    }
  }

  void print(const AuditEntry& entry, const std::optional<Precedent>& precedent) {
    const Suspect& suspect = entry.suspects.front();
    const WordedSuspect worded = describe(corpus_, suspect, precedent);
    const TreeLocation place = corpus_.location_of(suspect.node);
    std::string out;
    if (printer_.folds()) {
      const AuditedViolation* violation = suspect.violation;
      const std::string message = violation != nullptr ? violation->message : worded.change;
      const bool has_dependencies = corpus_.tree_of(suspect.node).has_dependencies;
      printer_.append(
          out, place,
          {.constraint = violation != nullptr ? violation->constraint : &unusual_annotation(),
           .message =
               has_dependencies ? fmt::format("sentence {}: {}", place.id, message) : message},
          remarks_on(entry, worded));
    } else {
      Row row(out, printer_.row_format(), fields_);
      row.text(place.file).text(place.id).count(place.position.line).count(place.position.column);
      add_cells(row, entry, worded);
    }
    printer_.write(out);
  }

 private:
  std::vector<std::string> remarks_on(const AuditEntry& entry, const WordedSuspect& worded) const {
    constexpr std::size_t most_places = 5;
    const Suspect& suspect = entry.suspects.front();
    std::vector<std::string> remarks{worded.context};
    std::string ranking = fmt::format("#{}, score {:.1f}", entry.rank, suspect.score);
    if (suspect.suggestion) {
      if (suspect.violation != nullptr) {
        remarks.push_back(worded.change);
      }
      remarks.push_back(worded.evidence);
      ranking += fmt::format(", confidence {:.2f}", suspect.suggestion->confidence);
    }
    remarks.push_back(ranking);
    const std::size_t others = entry.suspects.size() - 1;
    for (std::size_t index = 1; index <= std::min(others, most_places); ++index) {
      const TreeLocation place = corpus_.location_of(entry.suspects[index].node);
      remarks.push_back("also at " + place_name(place.file, place.position));
    }
    if (others > most_places) {
      remarks.push_back(fmt::format("and at {} more, which --format jsonl lists",
                                    with_commas(others - most_places)));
    }
    return remarks;
  }

  void add_cells(Row& row, const AuditEntry& entry, const WordedSuspect& worded) const {
    const Suspect& suspect = entry.suspects.front();
    row.count(entry.rank).ratio(rounded_figure(suspect.score));
    if (suspect.suggestion) {
      row.text(worded.layer).text(worded.annotated).text(worded.suggested);
      row.ratio(rounded_figure(suspect.suggestion->confidence));
    } else {
      row.unknown().unknown().unknown().unknown();
    }
    if (const AuditedViolation* violation = suspect.violation) {
      row.text(violation->constraint->id);
      row.text(violation->message + (suspect.suggestion ? "; " + worded.evidence : ""));
    } else {
      row.unknown().text(worded.evidence);
    }
    row.text(worded.context);
    if (is_grouped_) {
      const Json others = Json::array(
          std::span(entry.suspects).subspan(1),
          [this](const Suspect& one) { return json_of(corpus_.location_of(one.node)); });
      row.count(entry.suspects.size()).json(others.text());
    }
  }

  const AnnotatedCorpus& corpus_;
  bool is_grouped_;
  FindingPrinter& printer_;
  std::vector<std::string_view> fields_{
      "file",      "id",        "line",       "column",   "rank",     "score",  "layer",
      "annotated", "suggested", "confidence", "property", "evidence", "context"};
};

}  // namespace

const Constraint& unusual_annotation() {
  static const Constraint constraint{
      .id = std::string(audit_kind),
      .kind = audit_kind,
      .construction = "_",
      .body = std::string(audit_kind),
      .is_named = true,
      .severity = Severity::note,
      .message = "Each annotation is like those of similar nodes in the treebank."};
  return constraint;
}

void print_audit(const AnnotatedCorpus& corpus, std::span<const AuditEntry> entries,
                 bool is_grouped, FindingPrinter& printer) {
  std::vector<Suspect> shown(entries.size());
  std::ranges::transform(entries, shown.begin(),
                         [](const AuditEntry& entry) { return entry.suspects.front(); });
  const std::vector<std::optional<Precedent>> precedents = find_precedents(corpus, shown);
  AuditPrinter audit(corpus, is_grouped, printer);
  for (std::size_t index = 0; index < entries.size(); ++index) {
    audit.print(entries[index], precedents[index]);
  }
}

}  // namespace pg
