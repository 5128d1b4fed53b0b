#include "output/explanation.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "grammar/penalty.hpp"
#include "model/node_names.hpp"
#include "output/json.hpp"
#include "output/messages.hpp"
#include "output/scores.hpp"
#include "output/tree_drawing.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

constexpr std::array<std::string_view, 8> instance_fields{
    "file", "id", "property", "kind", "node", "daughters", "pertinent", "satisfied"};

std::string verdict_in_words(const Verdict& verdict) {
  const Counts& counts = verdict.counts;
  std::string words = fmt::format("fitness {}", fitness_text(counts.fitness()));
  if (fitness_text(verdict.weights.fitness()) != fitness_text(counts.fitness())) {
    words += fmt::format(" (weighted {})", fitness_text(verdict.weights.fitness()));
  }
  words += counts.pertinent == 0
               ? ", no property is pertinent"
               : fmt::format(", {} of {} satisfied", with_commas(counts.satisfied()),
                             counted(counts.pertinent, "pertinent instance"));
  if (counts.violated > 0) {
    words += ", penalty " + penalty_text(penalty_of(verdict));
  }
  if (!verdict.admissible) {
    return words + ", inadmissible";
  }
  return verdict.is_strong_model() ? words + ", a strong model" : words;
}

std::string title_of(const Constraint& constraint) {
  if (constraint.kind == lexicon_id) {
    return constraint.id;
  }
  std::string title = fmt::format("{} [{}]", constraint.kind, constraint.id);
  if (constraint.severity != Severity::error) {
    title += fmt::format(", a {}", name_of(constraint.severity));
  }
  return constraint.weight == 1 ? title : fmt::format("{}, weight {}", title, constraint.weight);
}

/// The first line of a rule, cut if it is long.
std::string rule_line_at(const GrammarFiles& files, const Place& place) {
  constexpr std::size_t longest = 200;
  const std::string_view text = files.sources[place.source].text;
  const std::string_view line = line_at(text, text.substr(0, place.offset).rfind('\n') + 1);
  return shorten(join(split_fields(line, " \t"), " "), longest);
}

class Explanation {
 public:
  Explanation(const Sentence& sentence, const Assessment& assessment, const Style& style,
              const std::function<void(std::string_view)>& write)
      : sentence_(sentence), assessment_(assessment), style_(style), write_(write) {}

  std::uint64_t write(Selection selection) {
    const Findings& findings = assessment_.findings();
    const std::vector<WordedFinding> described = describe(grammar_, findings);
    write_heading(assessment_.verdict());
    if (tree_.empty()) {
      return 0;
    }
    std::vector<std::uint32_t> numbers(described.size());
    std::uint32_t faults = 0;
    for (std::size_t index = 0; index < described.size(); ++index) {
      numbers[index] = described[index].fault == index ? ++faults : numbers[described[index].fault];
    }
    write_("\n" + draw_tree(drawn_, marks_of(findings.listed, numbers), style_));
    for (std::size_t index = 0; index < described.size(); ++index) {
      if (described[index].fault == index) {
        write_finding(numbers[index], findings.listed[index], described[index]);
      }
    }
    write_readings();
    if (selection != Selection::violated) {
      return write_instances(selection);
    }
    write_dependencies();
    return findings.left_out;
  }

 private:
  void write_heading(const Verdict& verdict) const {
    const std::string place = place_name(sentence_.file.name, {sentence_.line(), 0});
    write_(style_.wrap(fmt::format("{} (id {})", place, sentence_.id()), 0, Ink::bold));
    write_(style_.wrap(verdict_in_words(verdict), 0,
                       verdict.is_strong_model() ? Ink::green : Ink::red));
    write_(style_.wrap(tree_.empty() ? "No word is left to judge." : words_of(drawn_, 0, SIZE_MAX),
                       0));
  }

  Marks marks_of(const std::vector<Finding>& findings,
                 const std::vector<std::uint32_t>& numbers) const {
    Marks marks;
    const auto mark = [&](NodeId node, std::size_t number) {
      std::vector<std::size_t>& at_node =
          marks[&drawn_ == &tree_ ? node : assessment_.judged().source_nodes[node]];
      if (std::ranges::count(at_node, number) == 0) {
        at_node.push_back(number);
      }
    };
    for (std::size_t index = 0; index < findings.size(); ++index) {
      mark(findings[index].node_i, numbers[index]);
      if (findings[index].daughters.j != 0) {
        mark(findings[index].node_j, numbers[index]);
      }
    }
    return marks;
  }

  /// ", daughters 1 and 2", or in a dependency tree ", words 4 and 7".
  std::string daughters_in_words(const Instance& instance) const {
    const DependencyMessages* words = wording_.of_dependencies();
    const std::vector<std::uint32_t> numbers =
        words != nullptr ? words->ids(instance) : instance.daughters.as_list();
    return instance.daughters.i == 0
               ? ""
               : fmt::format(", {}{} {}", words != nullptr ? "word" : "daughter",
                             numbers.size() > 1 ? "s" : "", fmt::join(numbers, " and "));
  }

  void write_indented(std::string_view text, std::size_t indent, Ink ink = Ink::plain) const {
    write_(std::string(indent, ' ') + style_.wrap(text, indent, ink));
  }

  bool fits(const std::string& text, std::size_t indent) const {
    return indent + display_width(printable(text)) <= style_.width;
  }

  /// What does not fit after its place starts a line of its own, to stay in one piece. If it is
  /// still too long, it breaks before `seam`.
  void write_located(const std::string& place, const std::string& text, std::size_t indent,
                     std::string_view seam) const {
    if (const std::string line = fmt::format("{}: {}", place, text); fits(line, indent)) {
      write_indented(line, indent, Ink::faint);
      return;
    }
    write_indented(place + ':', indent, Ink::faint);
    const std::size_t cut =
        fits(text, indent + 2) ? std::string::npos : text.rfind(fmt::format(" {} ", seam));
    write_indented(text.substr(0, cut), indent + 2, Ink::faint);
    if (cut != std::string::npos) {
      write_indented(text.substr(cut), indent + 2, Ink::faint);
    }
  }

  void write_readings() const {
    if (!assessment_.judged().ambiguous.empty()) {
      write_("\n" + style_.paint(Ink::bold, "readings") + '\n');
    }
    for (const AmbiguousLeaf& leaf : assessment_.judged().ambiguous) {
      write_indented(fmt::format("\"{}\" is read as {}, the best of {}", tree_.word(leaf.node),
                                 tree_.label(leaf.node).text(), leaf.readings),
                     2);
    }
  }

  void write_finding(std::size_t number, const Finding& finding,
                     const WordedFinding& worded) const {
    const Constraint& constraint = *finding.constraint;
    const std::string mark = fmt::format("{}{} ", violation_mark, number);
    const std::size_t indent = display_width(mark);
    write_("\n" + style_.paint(Ink::red, mark) +
           style_.wrap(title_of(constraint), indent, Ink::bold));
    write_indented(worded.message, indent);
    write_located(place_name(sentence_.file.name, sentence_.source.position(worded.offset)),
                  wording_.name(finding.node) +
                      (tree_.from_dependencies() ? "" : ", node " + Json(worded.address).text()) +
                      daughters_in_words(finding),
                  indent, "node");
    const GrammarFiles& files = grammar_.files();
    if (std::holds_alternative<Unsatisfied>(finding.reason)) {
      write_located(files.name_of(constraint.place), grammar_.statement_of(constraint), indent,
                    constraint.symbol);
    } else if (const auto* why = std::get_if<Unlicensed>(&finding.reason);
               why != nullptr && why->nearest) {
      const Place& place = why->nearest->place;
      write_located(files.name_of(place), rule_line_at(files, place), indent, "->");
    }
  }

  std::string edge_text(const Instance& instance) const {
    return fmt::format("{} → {}", wording_.name(instance.node_i), wording_.name(instance.node_j));
  }

  void write_dependencies() const {
    bool first = true;
    const auto write_edge = [&](const Instance& instance) {
      write_(std::exchange(first, false) ? "\n" + style_.paint(Ink::bold, "dependencies") + '\n'
                                         : "");
      write_indented(edge_text(instance), 2);
    };
    const std::uint64_t left_out =
        assessment_.for_each_instance(Selection::dependencies, Reasons::not_wanted, write_edge);
    if (left_out > 0) {
      write_indented(fmt::format("and {} more", with_commas(left_out)), 2);
    }
  }

  std::uint64_t write_instances(Selection selection) const {
    const Addresses addresses(tree_);
    std::optional<NodeId> node;
    const Pattern* unmatched_construction = nullptr;
    const auto write_one = [&](const Instance& instance) {
      if (std::exchange(node, instance.node) != instance.node) {
        unmatched_construction = nullptr;
        const bool is_word_with_dependents = tree_.from_dependencies() && !tree_.is_leaf(*node);
        write_("\n" + style_.wrap(fmt::format("node {}: {}{}", Json(addresses.of(*node)).text(),
                                              wording_.name(*node),
                                              is_word_with_dependents ? " and its dependents" : ""),
                                  0, Ink::bold));
      }
      const auto* why = std::get_if<NotPertinent>(&instance.reason);
      if (why == nullptr || why->mismatches.front().node != instance.node) {
        write_instance(instance, instance.constraint->id + daughters_in_words(instance));
      } else if (const Pattern* construction = why->mismatches.front().pattern;
                 std::exchange(unmatched_construction, construction) != construction) {
        // They all have the same reason.
        write_instance(instance, "every property of " + construction->text());
      }
    };
    return assessment_.for_each_instance(selection, Reasons::wanted, write_one);
  }

  void write_instance(const Instance& instance, std::string text) const {
    // In the order of Status.
    constexpr std::array looks{std::pair("not pertinent", Ink::faint),
                               std::pair("satisfied", Ink::green), std::pair("violated", Ink::red)};
    const auto [status, ink] = looks.at(static_cast<std::size_t>(instance.status));
    if (const std::string reason = wording_.reason(instance); !reason.empty()) {
      text += ": " + reason;
    } else if (instance.constraint->is_dependency) {
      text += ": " + edge_text(instance);
    }
    const std::string column = fmt::format("  {:<15}", status);
    write_(style_.paint(ink, column) + style_.wrap(text, column.size()));
  }

  const Sentence& sentence_;
  const Assessment& assessment_;
  const Style& style_;
  const std::function<void(std::string_view)>& write_;
  const Grammar& grammar_ = assessment_.grammar();
  const Tree& tree_ = assessment_.judged().tree;
  const Wording wording_{grammar_, assessment_.source(), assessment_.judged()};

  /// An annotator knows a dependency tree by the lines of its file.
  const Tree& drawn_ = tree_.from_dependencies() ? assessment_.source() : tree_;
};

}  // namespace

std::uint64_t explain(const Sentence& sentence, const Assessment& assessment, Selection selection,
                      const Style& style, const std::function<void(std::string_view)>& write) {
  return Explanation(sentence, assessment, style, write).write(selection);
}

std::string instance_header(OutputFormat format) {
  return header_row(format, instance_fields);
}

void append_instance(std::string& out, const Sentence& sentence, const Addresses& addresses,
                     const Instance& instance, OutputFormat format) {
  Row row(out, format, instance_fields);
  row.text(sentence.file.name).text(sentence.id());
  row.text(instance.constraint->id).text(instance.constraint->kind);
  row.numbers(addresses.of(instance.node)).numbers(instance.daughters.as_list());
  row.flag(instance.status != Status::not_pertinent).flag(instance.status == Status::satisfied);
}

}  // namespace pg
