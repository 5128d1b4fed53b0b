#include "output/repairs.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <span>

#include <fmt/core.h>

#include "output/dependency_drawing.hpp"
#include "output/json.hpp"
#include "output/scores.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

constexpr std::array<std::string_view, 5> repaired_tree_fields{"file", "id", "status", "before",
                                                               "repairs"};
constexpr std::array<std::string_view, 7> repair_fields{
    "tree", "edits", "distance", "satisfied", "violated", "fitness", "confidence"};

void add_repair_cells(Row& row, const RepairReport& repair) {
  const Json edits = Json::array(repair.edits, [](const EditReport& edit) {
    return Json::object(
        {{"edit", name_of(edit.kind)}, {"node", edit.address}, {"description", edit.description}});
  });
  row.text(repair.tree).json(edits.text());
  row.count(repair.edits.size());
  add_outcome_cells(row, repair.counts);
  row.ratio(repair.confidence);
}

std::string repairs_row(const TreeLocation& place, const TreeReport& report, OutputFormat format) {
  std::string out;
  Row row(out, format, repaired_tree_fields);
  row.text(place.file).text(place.id).text(name_of(report.status));
  row.json(outcome_json(report.before.counts));
  row.json(json_objects(report.repairs, repair_fields, add_repair_cells));
  return out;
}

class RepairText {
 public:
  RepairText(const TreeReport& report, const RepairView& view, Writing writing)
      : report_(report), view_(view), style_(view.style), writing_(writing) {}

  std::string paragraph(const TreeLocation& place) {
    const std::string where = place_name(place.file, {place.position.line, 0});
    out_ += style_.paint(Ink::bold, printable(fmt::format("{}: tree {}:", where, place.id)));
    out_ += ' ' + standing(report_.before.counts, report_.before.admissible) + '\n';
    const bool is_proved =
        report_.status == SearchStatus::optimal || report_.status == SearchStatus::none;
    const std::string status = fmt::format("{}:", name_of(report_.status));
    const Ink ink = report_.repairs.empty() ? Ink::red : Ink::green;
    out_ += "  " + style_.paint(is_proved ? ink : Ink::yellow, status) + ' ';
    out_ += style_.wrap(view_.is_grounding ? grounding_promise() : promise(), status.size() + 3);
    if (report_.repairs.empty()) {
      list("fault", report_.findings, Ink::red);
    }
    for (std::size_t rank = 0; rank < report_.repairs.size(); ++rank) {
      show(report_.repairs[rank], rank + 1);
    }
    list_further_ties();
    return out_ + '\n';
  }

 private:
  static std::string standing(const Counts& counts, bool is_admissible) {
    if (counts.violated == 0 && is_admissible) {
      return "a strong model";
    }
    return fmt::format("{}{}, fitness {}", is_admissible ? "" : "inadmissible, ",
                       counted(counts.violated, "violation"), fitness_text(counts.fitness()));
  }

  std::string bounds() const {
    const RepairRequest& request = view_.settings.request;
    const EditKinds possible =
        EditKinds::parse(report_.from_dependencies ? "relabel,feature,move" : "all");
    std::vector<std::string> tried;
    for (std::size_t index = 0; index < edit_names.size(); ++index) {
      const auto kind = static_cast<EditKind>(index);
      if (request.layers.restrict(request.kinds).has(kind) && possible.has(kind)) {
        tried.emplace_back(name_of(kind));
      }
    }
    const std::string named = tried.size() == edit_names.size() ? "of any kind" : join(tried, ", ");
    return fmt::format(
        "{} ({}){}", counted(report_.is_for_warnings ? 1 : request.max_edits, "edit"),
        tried.empty() ? "none of the kinds asked for applies here" : named,
        report_.is_for_warnings ? " that the treebank supports, which is all that a warning gets"
                                : "");
  }

  std::string time_up() const {
    return fmt::format("time ran out after {} s", view_.settings.timeout);
  }

  std::string obstacle() const {
    if (report_.is_late) {
      return time_up();
    }
    return view_.settings.engine == RepairEngine::search ? "only Z3 could settle this"
                                                         : "the search grew too large";
  }

  std::string promise() const {
    switch (report_.status) {
      case SearchStatus::optimal:
        if (!report_.repairs.empty() && report_.repairs.front().fixes > 0) {
          return "the grammar's @fix comes first, and with it no repair is better within " +
                 bounds();
        }
        return "no repair is better within " + bounds();
      case SearchStatus::best_so_far:
        return fmt::format("{}, and a better repair may lie within {}", obstacle(), bounds());
      case SearchStatus::none:
        return "there is no repair within " + bounds();
      case SearchStatus::undecided:
        break;
    }
    return fmt::format("{}, and a repair may still lie within {}", obstacle(), bounds());
  }

  std::string grounding_promise() const {
    if (report_.status == SearchStatus::optimal) {
      return "no other choice of values does better";
    }
    if (report_.repairs.empty()) {
      return fmt::format("no values were chosen: {}, or a phrase has too many daughters",
                         time_up());
    }
    return time_up() + ", and other values may do better";
  }

  void show(const RepairReport& repair, std::size_t rank) {
    const bool is_admissible = !view_.is_grounding || report_.before.admissible;
    std::string title = view_.is_grounding ? "fully specified" : "repair";
    title += report_.repairs.size() > 1 ? fmt::format(" {}", rank) : "";
    out_ += fmt::format("  {} {}{}\n", style_.paint(Ink::bold, title + ':'),
                        standing(repair.counts, is_admissible),
                        view_.is_grounding ? "" : "; " + trust(repair));
    if (writing_ != Writing::not_asked) {
      show_writing(rank);
    }
    const std::string_view of_edit = view_.is_grounding ? "choice" : "edit";
    for (std::size_t index = 0; index < repair.edits.size(); ++index) {
      line(index < repair.fixes ? "fix" : of_edit, repair.edits[index].description, Ink::cyan);
    }
    for (const ChangedPart& part : repair.parts) {
      line("before", part.before, Ink::faint);
      line("after", part.after, Ink::faint);
    }
    draw(repair);
    list("removes", repair.removed, Ink::green);
    list("remains", repair.staying, Ink::yellow);
    list(view_.is_grounding ? "clash" : "adds", repair.added, Ink::red);
  }

  void draw(const RepairReport& repair) {
    constexpr std::size_t indent = 13;
    if (repair.changed_words.empty()) {
      return;
    }
    WordNotes notes{.ink = Ink::cyan, .is_excerpt = true};
    for (const std::uint32_t id : repair.changed_words) {
      notes.texts[id] = "(changed)";
    }
    const Style narrower{style_.colour, style_.width - std::min(style_.width / 2, indent)};
    const std::string drawing = draw_dependencies(repair.dependencies, notes, narrower);
    for (const std::string_view row : split_fields(drawing, "\n")) {
      out_.append(indent, ' ').append(row).append("\n");
    }
  }

  void show_writing(std::size_t rank) {
    if (rank > 1) {
      line("left", "--write makes only the best repair", Ink::yellow);
    } else if (writing_ == Writing::written) {
      line("written", "--write has made this repair", Ink::green);
    } else if (writing_ == Writing::doubtful) {
      const bool has_fixes = report_.repairs.front().fixes > 0;
      line("left",
           fmt::format("--write needs a confidence of {}{}", view_.settings.min_confidence,
                       has_fixes ? ", and has made only the fixes" : ""),
           Ink::yellow);
    } else {
      line("left", "the file of --write cannot hold this repair", Ink::red);
    }
  }

  /// Rounded down, so that no repair seems to reach a threshold that it misses.
  static std::string confidence_of(const RepairReport& repair) {
    return fmt::format("confidence {:.2f}", std::floor(repair.confidence * 100 + 1e-9) / 100);
  }

  static std::string trust(const RepairReport& repair) {
    if (repair.ties == 0) {
      return "confidence unknown, since not all ties were found";
    }
    return confidence_of(repair) +
           (repair.ties > 1
                ? fmt::format(", one of {}{} that tie", repair.has_all_ties ? "" : "at least ",
                              with_commas(repair.ties))
                : "");
  }

  /// Only beside a best repair that is in doubt, and is shown alone.
  void list_further_ties() {
    if (report_.repairs.size() != 1 ||
        report_.repairs.front().confidence >= view_.settings.min_confidence) {
      return;
    }
    for (const RepairReport& tie : report_.further_ties) {
      std::vector<std::string> edits;
      std::ranges::transform(std::span(tie.edits).subspan(tie.fixes), std::back_inserter(edits),
                             &EditReport::description);
      const std::string confidence = tie.ties > 0 ? " (" + confidence_of(tie) + ')' : "";
      line("tie", join(edits, "; ") + confidence, Ink::yellow);
    }
    const std::size_t shown = 1 + report_.further_ties.size();
    if (const std::size_t ties = report_.repairs.front().ties; ties > shown) {
      line("tie", fmt::format("… and {} more, which --top shows", with_commas(ties - shown)),
           Ink::yellow);
    }
  }

  void list(std::string_view title, const std::vector<WordedFinding>& findings, Ink ink) {
    constexpr std::size_t most_listed = 10;
    std::set<std::uint32_t> faults;
    for (const WordedFinding& finding : findings) {
      if (faults.insert(finding.fault).second && faults.size() <= most_listed) {
        line(title, finding.message_with_id(), ink);
      }
    }
    if (faults.size() > most_listed) {
      line(title, "… and more, which the counts above include", ink);
    }
  }

  void line(std::string_view title, std::string_view text, Ink ink) {
    constexpr std::size_t indent = 4;
    constexpr std::size_t title_width = 9;
    out_.append(indent, ' ').append(style_.paint(ink, title));
    out_.append(title_width - title.size(), ' ').append(style_.wrap(text, indent + title_width));
  }

  const TreeReport& report_;
  const RepairView& view_;
  const Style& style_;
  Writing writing_;
  std::string out_;
};

}  // namespace

std::string repair_header(OutputFormat format) {
  return header_row(format, repaired_tree_fields);
}

std::string render_repairs(const TreeLocation& place, const TreeReport& report,
                           const RepairView& view, Writing writing) {
  return view.format == OutputFormat::text ? RepairText(report, view, writing).paragraph(place)
                                           : repairs_row(place, report, view.format);
}

}  // namespace pg
