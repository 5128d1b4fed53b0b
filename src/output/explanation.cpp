#include "output/explanation.hpp"

#include <array>
#include <utility>

#include <fmt/core.h>

#include "output/json.hpp"
#include "output/local_trees.hpp"
#include "output/statements.hpp"
#include "output/tree_drawing.hpp"
#include "properties/judge/finding.hpp"
#include "properties/judge/reasons.hpp"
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
  if (!verdict.admissible) {
    return words + ", inadmissible";
  }
  return verdict.is_strong_model() ? words + ", a strong model" : words;
}

std::string daughters_in_words(Daughters daughters) {
  if (daughters.j != 0) {
    return fmt::format(", daughters {} and {}", daughters.i, daughters.j);
  }
  return daughters.i != 0 ? fmt::format(", daughter {}", daughters.i) : "";
}

std::string title_of(const Finding& finding) {
  if (finding.property == nullptr) {
    return std::string(finding.kind());
  }
  const std::string title = fmt::format("{} [{}]", finding.kind(), finding.id());
  const double weight = finding.property->weight;
  return weight == 1 ? title : fmt::format("{}, weight {}", title, weight);
}

class Explanation {
 public:
  Explanation(const Grammar& grammar, const Sentence& sentence, ReadingChoice readings,
              const ExplanationSettings& settings,
              const std::function<void(std::string_view)>& write)
      : grammar_(grammar),
        sentence_(sentence),
        settings_(settings),
        style_(settings.style),
        write_(write),
        judged_(prepare(grammar, sentence.tree, readings)),
        addresses_(tree_) {}

  std::uint64_t write(Scorer& scorer) {
    const Findings findings = scorer.findings(settings_.limit);
    const std::vector<Finding> described = describe(grammar_, findings);
    write_heading(scorer.verdict());
    if (tree_.empty()) {
      return 0;
    }
    write_("\n" + draw_tree(tree_, marks_of(described), style_));
    for (std::size_t index = 0; index < described.size(); ++index) {
      write_finding(index + 1, described[index]);
    }
    write_readings();
    if (settings_.selection != Selection::violated) {
      return write_instances();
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
    write_(
        style_.wrap(tree_.empty() ? "No word is left to judge." : words_of(tree_, 0, SIZE_MAX), 0));
  }

  Marks marks_of(const std::vector<Finding>& described) const {
    Marks marks;
    LocalTrees locals(tree_);
    for (std::size_t index = 0; index < described.size(); ++index) {
      const Finding& finding = described[index];
      const LocalTree& local = locals.of(finding);
      marks[local.at(finding.daughters.i)].push_back(index + 1);
      if (finding.daughters.j != 0) {
        marks[local.at(finding.daughters.j)].push_back(index + 1);
      }
    }
    return marks;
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
    if (!judged_.ambiguous.empty()) {
      write_("\n" + style_.paint(Ink::bold, "readings") + '\n');
    }
    for (const AmbiguousLeaf& leaf : judged_.ambiguous) {
      write_indented(fmt::format("\"{}\" is read as {}, the best of {}", tree_.word(leaf.node),
                                 tree_.label(leaf.node).text(), leaf.readings),
                     2);
    }
  }

  void write_finding(std::size_t number, const Finding& finding) const {
    const std::string mark = fmt::format("{}{} ", violation_mark, number);
    const std::size_t indent = display_width(mark);
    write_("\n" + style_.paint(Ink::red, mark) + style_.wrap(title_of(finding), indent, Ink::bold));
    write_indented(finding.message, indent);
    write_located(place_name(sentence_.file.name, sentence_.source.position(finding.offset)),
                  fmt::format("{}, node {}{}", name_node(tree_, finding.node),
                              json_numbers(finding.address), daughters_in_words(finding.daughters)),
                  indent, "node");
    if (finding.property != nullptr && finding.property->kind != Kind::rule) {
      const Place& place = finding.property->place;
      write_located(grammar_.name_of(place), statement_at(grammar_, place), indent,
                    info(finding.property->kind).symbol);
    } else if (finding.nearest_rule) {
      const Place& place = *finding.nearest_rule;
      write_located(grammar_.name_of(place), rule_line_at(grammar_, place), indent, "->");
    }
  }

  std::string edge_text(const Instance& instance) const {
    return fmt::format("{} → {}", name_node(tree_, instance.local.at(instance.daughters.i)),
                       name_node(tree_, instance.local.at(instance.daughters.j)));
  }

  void write_dependencies() const {
    bool first = true;
    const auto write_edge = [&](const Instance& instance) {
      write_(std::exchange(first, false) ? "\n" + style_.paint(Ink::bold, "dependencies") + '\n'
                                         : "");
      write_indented(edge_text(instance), 2);
    };
    const std::uint64_t left_out =
        list_instances(grammar_, tree_, Selection::dependencies, settings_.limit, write_edge);
    if (left_out > 0) {
      write_indented(fmt::format("and {} more", with_commas(left_out)), 2);
    }
  }

  std::uint64_t write_instances() const {
    std::optional<NodeId> node;
    std::optional<std::size_t> idle_construction;
    const auto write_one = [&](const Instance& instance) {
      const Property& property = instance.property;
      if (std::exchange(node, instance.local.node()) != instance.local.node()) {
        idle_construction.reset();
        write_("\n" + style_.wrap(fmt::format("node {}: {}",
                                              json_numbers(addresses_.of(instance.local.node())),
                                              name_node(tree_, instance.local.node())),
                                  0, Ink::bold));
      }
      if (grammar_.mother_of(property).matches(instance.local.label(0))) {
        write_instance(instance, property.id + daughters_in_words(instance.daughters));
      } else if (std::exchange(idle_construction, property.construction) != property.construction) {
        // They all have the same reason.
        write_instance(instance, "every property of " + grammar_.mother_of(property).text());
      }
    };
    return list_instances(grammar_, tree_, settings_.selection, settings_.limit, write_one);
  }

  void write_instance(const Instance& instance, std::string text) const {
    std::string_view status = "satisfied";
    Ink ink = Ink::green;
    if (instance.status == Status::not_pertinent) {
      status = "not pertinent";
      ink = Ink::faint;
      text += ": " + why_not_pertinent(grammar_, instance);
    } else if (instance.status == Status::violated) {
      status = "violated";
      ink = Ink::red;
      text += ": " + why_violated(grammar_, instance);
    } else if (instance.property.kind == Kind::dependency) {
      text += ": " + edge_text(instance);
    } else if (instance.property.kind == Kind::rule) {
      text += fmt::format(": by {}", instance.reason);
    }
    const std::string column = fmt::format("  {:<15}", status);
    write_(style_.paint(ink, column) + style_.wrap(text, column.size()));
  }

  const Grammar& grammar_;
  const Sentence& sentence_;
  const ExplanationSettings& settings_;
  const Style& style_;
  const std::function<void(std::string_view)>& write_;
  JudgedTree judged_;  ///< with its full labels, where the scorer's has reduced ones
  const Tree& tree_ = judged_.tree;
  Addresses addresses_;
};

}  // namespace

std::uint64_t explain(const Grammar& grammar, const Sentence& sentence, Scorer& scorer,
                      const ExplanationSettings& settings,
                      const std::function<void(std::string_view)>& write) {
  return Explanation(grammar, sentence, scorer.readings(), settings, write).write(scorer);
}

std::string instance_header(OutputFormat format) {
  return header_row(format, instance_fields);
}

void append_instance(std::string& out, const Sentence& sentence, const Addresses& addresses,
                     const Instance& instance, OutputFormat format) {
  Row row(out, format, instance_fields);
  row.text(sentence.file.name).text(sentence.id());
  row.text(instance.property.id).text(info(instance.property.kind).name);
  row.numbers(addresses.of(instance.local.node())).numbers(instance.daughters.as_list());
  row.flag(instance.status != Status::not_pertinent).flag(instance.status == Status::satisfied);
}

}  // namespace pg
