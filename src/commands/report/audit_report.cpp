#include "commands/report/audit_report.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "analysis/change/tree_change.hpp"
#include "commands/audit/audited_input.hpp"
#include "model/dependency_words.hpp"
#include "output/audit_messages.hpp"
#include "output/report/page.hpp"
#include "support/strings.hpp"

namespace pg::report {
namespace {

constexpr std::size_t default_entries = 500;

/// An AnnotatedCorpus joins the atoms of a value. A lone separator, as a tag, is one atom.
Value value_joined_by(char separator, const std::string& text) {
  const std::vector<std::string_view> atoms = split(text, separator);
  if (!text.empty() && std::ranges::any_of(atoms, &std::string_view::empty)) {
    return {text};
  }
  Value value;
  for (const std::string_view atom : split_fields(text, {&separator, 1})) {
    value.add(atom);
  }
  return value;
}

/// Turns a suspect into what the page shows of it, in the nodes of its own tree.
class EntryViewer {
 public:
  using Index = AnnotatedCorpus::Index;

  EntryViewer(const AnnotatedCorpus& corpus, const Suspect& suspect, const Tree& tree)
      : corpus_(corpus), suspect_(suspect), tree_(tree) {
    if (tree.from_dependencies()) {
      words_.emplace(tree);
    }
  }

  EntryView entry(std::uint64_t rank, const std::optional<Precedent>& precedent) const {
    EntryView view{rank, describe(corpus_, suspect_, precedent)};
    if (suspect_.violation != nullptr) {
      for (const Index index : suspect_.violation->nodes) {
        view.related.push_back(node_of(index));
      }
    }
    if (precedent) {
      view.example = describe(corpus_, {precedent->example}, {}).context;
    }
    if (const std::optional<Suggestion>& suggestion = suspect_.suggestion) {
      const Layer layer = suggestion->slot.layer;
      const Index mother = corpus_.node(suspect_.node).mother;
      view.confidence = suggestion->confidence;
      view.is_feature = layer == Layer::feature;
      if (layer == Layer::attachment) {
        view.new_mother = node_of(suggestion->value);
      }
      if ((layer == Layer::attachment || (words_ && layer == Layer::function)) &&
          mother != AnnotatedCorpus::none) {
        view.related.push_back(node_of(mother));
      }
    }
    return view;
  }

  /// The entry is the one violation of its tree, which makes it a thing that the page can mark.
  JudgedView tree_with(Characterization::Item item, const EntryView& entry) const {
    const NodeId node = node_of(suspect_.node);
    JudgedView view = unjudged_view(tree_);
    JudgedView::Violation violation{.row = item.property,
                                    .nodes = {node},
                                    .position = corpus_.location_of(suspect_.node).position};
    if (words_) {
      violation.word_ids = {number_of(suspect_.node)};
    }
    if (suspect_.suggestion) {
      violation.change = notation_of(TreeChange{{step_of(*suspect_.suggestion)}});
    }
    item.address = fmt::format("[{}] []", fmt::join(address_of(tree_, node), ","));
    item.message =
        suspect_.violation != nullptr ? suspect_.violation->message : entry.worded.change;
    view.violations.push_back(std::move(violation));
    view.characterization.violations.push_back(std::move(item));
    return view;
  }

 private:
  /// As a ChangeStep has it.
  std::uint32_t number_of(Index index) const {
    return index - corpus_.tree_of(index).first_node + (words_ ? 1 : 0);
  }

  NodeId node_of(Index index) const {
    return words_ ? words_->phrase(words_->leaves()[number_of(index) - 1]) : number_of(index);
  }

  ChangeStep step_of(const Suggestion& suggestion) const {
    const AnnotationSlot& slot = suggestion.slot;
    if (slot.layer == Layer::attachment) {
      return {ChangeStep::Kind::move, number_of(slot.node), number_of(suggestion.value)};
    }
    ChangeStep step{ChangeStep::Kind::set, number_of(slot.node)};
    const std::string& text = corpus_.text(suggestion.value);
    if (slot.layer == Layer::feature) {
      step.features.emplace(corpus_.text(slot.feature), value_joined_by(',', text));
    } else if (slot.layer == Layer::category) {
      step.features.emplace(builtin::cat, words_ ? Value{text} : value_joined_by('|', text));
    } else {
      step.features.emplace(builtin::func,
                            words_ ? tags_of_relation(text) : value_joined_by('-', text));
    }
    return step;
  }

  const AnnotatedCorpus& corpus_;
  const Suspect& suspect_;
  const Tree& tree_;
  std::optional<DependencyWords> words_;
};

TreeList list_of_entries(const AuditedInput& input, std::span<const Suspect> suspects,
                         const std::vector<Constraint>& constraints) {
  const std::vector<std::optional<Precedent>> precedents = find_precedents(input.corpus, suspects);
  TreeList list(constraints);
  KeptTreeReader reader;
  for (std::size_t index = 0; index < suspects.size(); ++index) {
    const Suspect& suspect = suspects[index];
    const std::size_t number = input.corpus.node(suspect.node).tree;
    const Tree& tree = reader.read(input.kept[number]);
    const EntryViewer viewer(input.corpus, suspect, tree);
    const EntryView entry = viewer.entry(index + 1, precedents[index]);
    list.add(input.kept[number],
             {.from_dependencies = tree.from_dependencies(),
              .fingerprint = input.fingerprints[number],
              .now = viewer.tree_with(record_of(input.corpus, suspect, constraints), entry),
              .entry = entry});
  }
  return list;
}

}  // namespace

ExitCode write_audit_page(const Grammar* grammar, const Settings& settings, Job& job) {
  refuse_page_on_terminal(job);
  Console& console = job.console();
  const AuditedInput input = read_for_audit(
      {job.corpus(), job.settings().like, grammar, AuditSources::Detail::trees}, console.sink(),
      [&](std::uint64_t trees) { console.show_progress(trees, "tree"); });
  job.count_read(input.trees);
  if (job.failed()) {
    return ExitCode::could_not_run;
  }
  std::vector<Suspect> suspects =
      rank_suspects(input.corpus, input.violations, job.settings().threads,
                    [&](std::uint64_t done) { console.show_progress(done, "audited layer"); });
  console.clear_progress();
  const std::size_t entries = suspects.size();
  suspects.resize(std::min(entries, settings.limit.value_or(default_entries)));

  const std::vector<Constraint> constraints = constraints_of_audit(grammar);
  const AuditSummary summary{
      grammar, input.trees,
      input.kept.empty() ? 0 : input.corpus.trees()[input.kept.size() - 1].end_of_words, entries};
  job.results().write(render_audit_page(
      {std::string(settings.version), job.treebank_names(), console.count_errors()}, summary,
      list_of_entries(input, suspects, constraints)));
  job.finish();
  console.tell_person(fmt::format("the page holds {} of {}{}", with_commas(suspects.size()),
                                  counted(entries, "entry", "entries"),
                                  suspects.size() < entries ? "; --limit N holds more" : ""));
  return ExitCode::nothing_found;
}

}  // namespace pg::report
