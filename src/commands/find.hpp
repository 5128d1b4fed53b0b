#pragma once

#include <memory>

#include "commands/job.hpp"
#include "output/found_nodes.hpp"
#include "properties/judge/compiled_grammar.hpp"
#include "properties/syntax/read_query.hpp"

namespace pg {

/// A pattern, ready for any number of threads to search with.
class Query {
 public:
  /// `grammar` may be null. Throws Error.
  Query(QueryText text, const Grammar* grammar, const DiagnosticSink& warn);

  const CompiledGrammar& compiled() const { return *compiled_; }
  const std::optional<std::string>& counted_feature() const { return text_.counted_feature; }

 private:
  QueryText text_;
  std::unique_ptr<CompiledGrammar> compiled_;
};

/// Lists the matches, or gives their total, or with a counted feature their table. As for `grep`,
/// the exit code is 0 if there is one.
ExitCode find(const Query& query, bool only_counts, OutputFormat format, Job& job);

/// For a library: the rows of the matches as JSON Lines, some at a time and in input order, or
/// those of the table at the end. What `deliver` throws ends the run.
void find_rows(const Query& query, const Corpus& corpus, unsigned threads,
               const DiagnosticSink& report, const WriteText& deliver);

}  // namespace pg
