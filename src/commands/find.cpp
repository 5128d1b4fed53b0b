#include "commands/find.hpp"

#include <utility>

#include "commands/empty_search.hpp"
#include "commands/load_grammar.hpp"
#include "properties/judge/finder.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

struct MatchTotals {
  std::uint64_t nodes = 0;
  std::uint64_t trees = 0;
  ValueCounts by_value = {};
};

/// What the workers share.
struct NodeSearch {
  const Query& query;
  bool lists_nodes;
  OutputFormat format;
  Style style = {};
  MatchTotals totals = {};
  EmptySearch empty{query.compiled()};

  FeatureFilter filter() const {
    FeatureFilter features = query.compiled().features_read();
    if (lists_nodes) {
      features.keep(builtin::word);
    }
    return features;
  }
};

class FindWorker : public TextWorker {
 public:
  FindWorker(NodeSearch& search, WriteText write)
      : TextWorker(std::move(write)), search_(search), finder_(search.query.compiled()) {}

  void take(const Sentence& sentence) override {
    const std::span<const NodeId> found = finder_.find(sentence.tree);
    if (found.empty()) {
      empty_.observe(sentence.tree);
      return;
    }
    own_.nodes += found.size();
    ++own_.trees;
    if (search_.query.counted_feature()) {
      for (const NodeId node : found) {
        ++own_.by_value[finder_.counted_value_of(node).text()];
      }
    } else if (search_.lists_nodes) {
      const FoundNodePrinter printer(sentence, search_.format, search_.style);
      for (const NodeId node : found) {
        printer.append(out(), {finder_.source_of(node), finder_.address_of(node),
                               finder_.category_of(node).text()});
        commit_if_full();
      }
    }
  }

  void commit() override {
    TextWorker::commit();
    search_.empty.take_from(empty_);
    const MatchTotals own = std::exchange(own_, {});
    search_.totals.nodes += own.nodes;
    search_.totals.trees += own.trees;
    for (const auto& [value, count] : own.by_value) {
      search_.totals.by_value[value] += count;
    }
  }

 private:
  NodeSearch& search_;
  Finder finder_;
  MatchTotals own_;
  EmptySearch empty_{search_.query.compiled()};
};

}  // namespace

Query::Query(QueryText text, const Grammar* grammar, const DiagnosticSink& warn)
    : text_(std::move(text)),
      compiled_(CompiledGrammar::owning(read_query(
          text_, grammar != nullptr ? &require_properties(*grammar, "find").grammar() : nullptr,
          warn))) {}

ExitCode find(const Query& query, bool only_counts, OutputFormat format, Job& job) {
  Results& results = job.results();
  const std::optional<std::string>& feature = query.counted_feature();
  NodeSearch search{query, !only_counts && !feature, format, results.style()};
  if (search.lists_nodes) {
    results.write_header(FoundNodePrinter::header(format));
  }
  const std::uint64_t trees = job.run(
      search.filter(), [&] { return std::make_unique<FindWorker>(search, results.writer()); });
  const MatchTotals& totals = search.totals;
  if (!search.lists_nodes && !job.failed()) {
    results.write_table(
        feature ? render_value_counts(*feature, totals.by_value, format, results.style())
                : render_match_count(totals.nodes, format),
        format);
  }
  if (totals.nodes == 0 && trees > 0) {
    job.console().report_all(search.empty.warnings());
  }
  job.finish();
  if (!only_counts && !job.failed()) {
    job.console().tell_person(counted(totals.nodes, "match", "matches") + " in " +
                              with_commas(totals.trees) + " of " + counted(trees, "tree"));
  }
  return findings_if(totals.nodes == 0);
}

void find_rows(const Query& query, const Corpus& corpus, unsigned threads,
               const DiagnosticSink& report, const WriteText& deliver) {
  const std::optional<std::string>& feature = query.counted_feature();
  NodeSearch search{query, !feature, OutputFormat::jsonl};
  run_over_corpus(corpus, {search.filter(), threads, report},
                  [&] { return std::make_unique<FindWorker>(search, deliver); });
  if (feature) {
    deliver(render_value_counts(*feature, search.totals.by_value, search.format, {}));
  }
}

}  // namespace pg
