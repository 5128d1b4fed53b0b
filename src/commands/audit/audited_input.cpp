#include "commands/audit/audited_input.hpp"

#include <algorithm>
#include <bitset>
#include <map>

#include <fmt/core.h>

#include "analysis/regress/sites.hpp"
#include "commands/audit/named_fix.hpp"
#include "commands/like.hpp"
#include "output/audit_messages.hpp"
#include "output/audit_printer.hpp"
#include "output/messages.hpp"
#include "support/strings.hpp"
#include "treebank/corpus_run.hpp"

namespace pg {
namespace {

/// The grammar's part in the reading.
struct AuditJudge {
  explicit AuditJudge(const Grammar& grammar) : survey(grammar) {}

  Survey survey;
  CorpusJudge judge{survey};
};

/// Whether the trees from `first` on include some of phrases, and some of dependencies.
std::bitset<2> kinds_of_trees(const AnnotatedCorpus& corpus, std::size_t first) {
  std::bitset<2> found;
  for (std::size_t tree = first; tree < corpus.trees().size(); ++tree) {
    found.set(corpus.trees()[tree].has_dependencies ? 1 : 0);
  }
  return found;
}

/// There is only one, since the numbers of the corpus' atoms decide the hashes of the models.
class AuditReader : public TreeWorker {
 public:
  AuditReader(AuditedInput& input, const AuditSources* audited, AuditJudge* judge)
      : input_(input), audited_(audited), judge_(judge) {}

  void take(const Sentence& sentence) override {
    if (sentence.tree.empty()) {
      return;
    }
    // A tree that the grammar refuses is damaged, and must not be half added.
    if (judge_ != nullptr) {
      judge_->judge.score(sentence);
    }
    const auto indices = input_.corpus.add(sentence, audited_ != nullptr);
    if (keeps(AuditSources::Detail::records)) {
      input_.fingerprints.push_back(Fingerprint::of(sentence.tree, sentence.given_id));
    }
    if (keeps(AuditSources::Detail::trees)) {
      input_.kept.emplace_back(sentence).place = input_.corpus.trees().size();
    }
    if (judge_ != nullptr) {
      add_violations(sentence.tree, indices);
    }
  }

  void commit() override {
    if (judge_ != nullptr) {
      judge_->judge.commit();
    }
  }

 private:
  bool keeps(AuditSources::Detail detail) const {
    return audited_ != nullptr && audited_->detail >= detail;
  }

  void add_violations(const Tree& tree, const std::vector<AnnotatedCorpus::Index>& indices) {
    Judge& judge = judge_->judge.judge();
    if (judge.verdict().is_strong_model()) {
      return;
    }
    const Findings findings = judge.findings();
    const std::vector<WordedFinding> worded = describe(judge.grammar(), findings);
    std::optional<Sites> sites;
    if (keeps(AuditSources::Detail::records)) {
      sites.emplace(judge.tree(), findings.judged);
    }
    // The judge may have read the tree again with its empty elements, which shifts the numbers.
    std::map<std::pair<std::uint32_t, bool>, AnnotatedCorpus::Index> by_offset;
    for (NodeId node = 0; node < tree.size(); ++node) {
      if (indices[node] != AnnotatedCorpus::none) {
        by_offset.try_emplace({tree.offset(node), tree.is_leaf(node)}, indices[node]);
      }
    }
    for (std::size_t index = 0; index < worded.size(); ++index) {
      const Finding& finding = findings.listed[index];
      if (worded[index].fault != index) {
        continue;
      }
      AuditedViolation violation{finding.constraint, worded[index].message, {}};
      // Of two nodes that are doubted alike, the one where `check` reports it is taken.
      for (const NodeId node : {finding.node_i, finding.node_j, finding.node}) {
        const Tree& judged = findings.judged.tree;
        const auto found = by_offset.find({judged.offset(node), judged.is_leaf(node)});
        if (found != by_offset.end()) {
          violation.nodes.push_back(found->second);
        }
      }
      if (violation.nodes.empty()) {
        violation.nodes.push_back(input_.corpus.trees().back().first_node);
      }
      violation.fix = suggestion_of_fix(judge.grammar(), *finding.constraint, input_.corpus,
                                        violation.nodes.front());
      if (sites) {
        violation.site = sites->of(finding.node, finding.daughters);
      }
      input_.violations.push_back(std::move(violation));
    }
  }

  AuditedInput& input_;
  const AuditSources* audited_;  ///< null for trees that are only learnt from
  AuditJudge* judge_;
};

}  // namespace

AuditedInput read_for_audit(const AuditSources& sources, const DiagnosticSink& report,
                            const std::function<void(std::uint64_t trees)>& progress) {
  AuditedInput input;
  const auto judge =
      sources.grammar != nullptr ? std::make_unique<AuditJudge>(*sources.grammar) : nullptr;
  const RunSettings settings{FeatureFilter::everything(), 1, report, progress};
  input.trees = run_over_corpus(sources.corpus, settings, [&] {
    return std::make_unique<AuditReader>(input, &sources, judge.get());
  });
  if (input.trees == 0) {
    return input;
  }
  const auto kinds_so_far = kinds_of_trees(input.corpus, 0);
  const std::size_t audited = input.corpus.trees().size();
  // An audited file would count twice, and vouch for its own errors in the evidence.
  std::vector<std::string> like = sources.like;
  std::erase_if(like,
                [&](const std::string& path) { return is_among_inputs(sources.corpus, path); });
  run_over_corpus(with_files(sources.corpus, like), settings,
                  [&] { return std::make_unique<AuditReader>(input, nullptr, nullptr); });
  if (input.corpus.trees().size() > audited &&
      (kinds_of_trees(input.corpus, audited) & kinds_so_far).none()) {
    report({.severity = Severity::warning,
            .message =
                "--like teaches nothing, since one side has dependencies and the other phrases"});
  }
  const std::size_t words = input.corpus.count_words();
  if (words < fewest_words_to_learn) {
    throw Error(
        fmt::format("{} too few to learn what is usual; audit needs {}",
                    counted(words, "word is", "words are"), with_commas(fewest_words_to_learn)),
        "add a treebank with the same annotation as --like TREEBANK, or use `propgram "
        "check` with a grammar");
  }
  if (words > most_words_to_learn) {
    report(
        {.severity = Severity::note,
         .message = fmt::format("all trees are audited, by models that learn from a sample of {} "
                                "of the {} words",
                                with_commas(most_words_to_learn), with_commas(words))});
  }
  if (judge) {
    std::ranges::for_each(judge->survey.warnings(sources.corpus), report);
    std::ranges::for_each(judge->survey.dead_rules(sources.corpus), report);
  }
  return input;
}

std::vector<Constraint> constraints_of_audit(const Grammar* grammar) {
  std::vector<Constraint> all;
  if (grammar != nullptr) {
    all.assign(grammar->constraints().begin(), grammar->constraints().end());
  }
  all.push_back(unusual_annotation());
  return all;
}

Characterization::Item record_of(const AnnotatedCorpus& corpus, const Suspect& suspect,
                                 const std::vector<Constraint>& constraints) {
  const std::size_t of_suggestions = constraints.size() - 1;
  if (suspect.violation == nullptr) {
    return {of_suggestions, site_of(corpus, suspect.suggestion.value().slot)};
  }
  // The lexicon comes after all the others, here as in a grammar.
  const std::size_t in_grammar = suspect.violation->constraint->index;
  return {in_grammar < of_suggestions ? in_grammar : constraints.size(), suspect.violation->site};
}

}  // namespace pg
