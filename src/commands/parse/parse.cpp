#include "commands/parse/parse.hpp"

#include <algorithm>

#include "commands/parse/line_job.hpp"
#include "support/ordered_pool.hpp"

namespace pg {

ExitCode parse_sentences(const Parsing& parsing, ParseRequest request, Job& job) {
  using Pool = OrderedPool<SourceLine, std::optional<ParseOutcome>>;
  LineJob lines(job, "there is no sentence to parse");
  request.view.settings.stop = lines.stop();
  request.view.style = job.results().style();
  request.figures = job.settings().figures;

  const auto make_work = [&]() -> Pool::Work {
    return [&, parser = std::shared_ptr(parsing.make_parser())](const SourceLine& line) {
      return parser->work_on(line, request);
    };
  };
  const auto deliver = [&](const SourceLine&, std::optional<ParseOutcome>& outcome) {
    if (outcome) {
      job.count_read(outcome->drawings.size());
      lines.deliver(outcome->diagnostics, outcome->text);
      job.add_figures(std::move(outcome->drawings));
    }
  };
  // Unless the user asks for so many, few sentences have more trees than this.
  constexpr std::size_t usual_trees = 20;
  const std::size_t trees = request.top.value_or(std::min(request.view.settings.top, usual_trees));
  const auto bytes_held = [&](const SourceLine& line) {
    constexpr std::size_t for_each_byte_and_tree = 200;
    return line.text.size() * trees * for_each_byte_and_tree;
  };
  Pool pool(job.settings().threads, make_work, deliver);
  job.results().write_header(parsing.header(request.view));
  lines.run<LineReader>(pool, bytes_held, "sentences");
  return lines.finish("sentence");
}

}  // namespace pg
