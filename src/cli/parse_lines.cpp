#include "cli/parse_lines.hpp"

#include "cli/figure_output.hpp"
#include "judge/ordered_pool.hpp"

namespace pg::cli {

ExitCode parse_lines(const Arguments& arguments, Console& console, ParseJob& job,
                     const std::optional<figures::Settings>& figure_settings,
                     std::string_view header, std::size_t trees,
                     const std::function<LineWork()>& make_work) {
  if (arguments.operands().empty() && !arguments.has("sentence")) {
    throw arguments.usage_error(
        "no sentence is given: name a file, - for standard input, or --sentence");
  }
  std::optional<FigureOutput> figure_output;
  if (figure_settings) {
    figure_output.emplace(arguments, console, *figure_settings, job.files(), job.grammar());
  }
  const auto deliver = [&](const SourceLine&, ParseOutcome& outcome) {
    if (outcome.is_finished) {
      job.deliver(outcome.diagnostics, outcome.text);
    }
    for (figures::Drawing& drawing : outcome.drawings) {
      figure_output->add(std::move(drawing));
    }
  };
  OrderedPool<SourceLine, ParseOutcome> pool(threads_of(arguments), make_work, deliver);
  const auto read = [&](const Treebank& file) {
    // About the text that is printed for each byte of a sentence.
    constexpr std::size_t growth = 200;
    const auto lines = job.open<LineReader>(file, "sentences");
    bool is_empty = lines != nullptr;
    while (auto line = lines && !job.is_interrupted() ? lines->next() : std::nullopt) {
      is_empty = false;
      const std::size_t bytes = line->text.size() * growth * trees;
      pool.submit(std::move(*line), bytes);
    }
    if (is_empty && !job.is_interrupted()) {
      console.report({.file = file.name(), .message = "there is no sentence to parse"});
    }
  };
  job.write(header);
  job.run(read, [&] { pool.drain(); });
  if (figure_output) {
    figure_output->finish();
  }
  return job.finish("sentence");
}

ParseView basic_view_of(const Arguments& arguments, const ParseJob& job) {
  arguments.forbid_together("chart", "chunks");
  for (const std::string_view option : {"objective", "top", "count"}) {
    arguments.forbid_together("chart", option);
    arguments.forbid_together("chunks", option);
  }
  ParseView view{.settings = job.with_limits({.counts_ties = arguments.has("count")}),
                 .format = wants_figures(arguments) ? OutputFormat::text : format_of(arguments),
                 .style = job.style()};
  if (arguments.has("chart") || arguments.has("chunks")) {
    view.product = arguments.has("chart") ? ParseView::Product::chart : ParseView::Product::chunks;
  }
  return view;
}

Diagnostic incomplete_search(const SourceLine& line, const std::string& obstacle,
                             const ParseView& view) {
  // The rows of a chart have no status that could say so.
  const bool is_lost = view.product == ParseView::Product::chart;
  return {.severity = is_lost ? Severity::error : Severity::warning,
          .code = "parse-limit",
          .file = line.file,
          .position = {line.number, 1},
          .message = "the search of this sentence is not complete: " + obstacle};
}

Diagnostic no_figure(const SourceLine& line) {
  return {.severity = Severity::warning,
          .code = "no-figure",
          .file = line.file,
          .position = {line.number, 1},
          .message = "this sentence has no tree, and so no figure",
          .help = "--format text says why"};
}

}  // namespace pg::cli
