#include "output/pairs.hpp"

#include "commands/pair_work.hpp"
#include "frontends/cli/parse_job.hpp"
#include "support/ordered_pool.hpp"

namespace pg::cli {
namespace {

ExitCode run_pairs(const Arguments& arguments, Console& console) {
  const OutputFormat format = format_of(arguments);
  if (format == OutputFormat::text) {
    refuse_in_shard(arguments, "the table of accuracy", "add --format tsv, csv or jsonl, for rows");
  }
  ParseJob job(arguments, console);
  if (arguments.operands().empty()) {
    throw arguments.usage_error("no pairs are given: name a file, or - for standard input");
  }
  const ParseSettings settings = job.limits();
  PairAccuracy accuracy;
  const auto make_work = [&] {
    return make_pair_work(job.parsing(), settings);
  };
  const auto deliver = [&](const MinimalPair& pair, const PairResult& verdict) {
    if (verdict) {
      accuracy.add(pair.set, verdict->outcome());
      job.deliver(verdict->diagnostics, render_pair(pair, *verdict, format, job.results().style()));
    }
  };
  OrderedPool<MinimalPair, PairResult> pool(threads_of(arguments), make_work, deliver);
  const auto bytes_of = [](const MinimalPair& pair) {
    constexpr std::size_t for_each_byte = 16;
    return pair.row.text.size() * for_each_byte;
  };
  job.results().write_header(pair_header(format));
  job.run<PairReader>(pool, bytes_of, "the file has a header, and no pair");
  if (format == OutputFormat::text) {
    job.results().write(accuracy.render(job.results().style()));
  }
  return job.finish("pair");
}

}  // namespace

Command pairs_command() {
  return {
      .name = "pairs",
      .summary = "accuracy on minimal pairs of sentences",
      .usage = "-g GRAMMAR FILE...",
      .description =
          "Reads TSV or CSV with the columns good, bad and perhaps set, or BLiMP's JSON Lines. A "
          "pair is right when the best tree of its good sentence has strictly fewer violations by "
          "weight. Lists the misses with their reasons, then the accuracy of each set. The other "
          "formats give a row for each pair.",
      .examples = {"-g french.pg pairs.tsv", "-g english.pg blimp/*.jsonl --format csv"},
      .options = {{grammar_option, format_option, output_option},
                  selection_options(),
                  sentence_options()},
      .run = run_pairs,
  };
}

}  // namespace pg::cli
