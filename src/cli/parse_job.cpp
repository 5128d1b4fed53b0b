#include "cli/parse_job.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "cli/figure_output.hpp"
#include "cli/job.hpp"
#include "text/strings.hpp"

namespace pg::cli {
namespace {

Corpus sentence_files_of(const Arguments& arguments) {
  Corpus files = corpus_of(arguments, arguments.operands(), true);
  if (arguments.has("sentence")) {
    files.treebanks.push_back({"<sentence>", join(arguments.values("sentence"), "\n")});
  }
  return files;
}

std::string results_path_of(const Arguments& arguments, const Corpus& files,
                            const Grammar& grammar) {
  std::string path = text_output_path(arguments);
  refuse_to_overwrite(path, files, files_of(grammar));
  return path;
}

bool tests_func_on_a_phrase(const Pattern& pattern, const Candidates& candidates) {
  const auto is_phrase = [&](const std::string& category) {
    return candidates.phrase_categories.contains(category);
  };
  return std::ranges::any_of(pattern.alternatives, [&](const AvmExpression& expression) {
    const Value* categories = expression.categories();
    return std::ranges::count(expression.conditions, builtin::func, &Condition::feature) > 0 &&
           (categories == nullptr || std::ranges::any_of(categories->atoms(), is_phrase));
  });
}

void warn_of_func(const Grammar& grammar, const Candidates& candidates, Console& console) {
  const Diagnostic warning{
      .severity = Severity::warning,
      .message = "the grammar tests `func` on a phrase, and the parser gives no phrase a `func`",
      .help =
          "parsed trees are judged as trees with no function tags; --skip leaves out the "
          "properties that need them"};
  for (const Property& property : grammar.properties) {
    const Construction& construction = grammar.constructions[property.construction];
    if (tests_func_on_a_phrase(construction.pattern, candidates)) {
      console.report(grammar.at(construction.place, warning));
      return;
    }
    if (tests_func_on_a_phrase(property.first, candidates) ||
        tests_func_on_a_phrase(property.second, candidates)) {
      console.report(grammar.at(property.place, warning));
      return;
    }
  }
  if (grammar.start && tests_func_on_a_phrase(*grammar.start, candidates)) {
    Diagnostic of_start = warning;
    of_start.file = grammar.sources.front().name;
    of_start.help = "take `func` out of `start`";
    console.report(of_start);
  }
}

void refuse_options_for_properties(const Arguments& arguments, const Grammar& grammar) {
  const std::string& file = grammar.sources.front().name;
  for (const std::string_view option :
       {"objective", "depth", "hard", "max-violations", "only", "skip", "tagged"}) {
    if (arguments.has(option)) {
      throw Error(fmt::format("--{} needs a property grammar, and {} holds rules", option, file),
                  fmt::format("leave it out, or make one with `propgram import {}`", file));
    }
  }
}

}  // namespace

std::vector<Option> sentence_options() {
  return {
      {"tagged", '\0', "", "read each word as word/TAG or word/TAG[f=v], which needs no lexicon"},
      {"timeout", '\0', "SECONDS", "spend at most this long on a sentence (60)"},
      {"encoding", '\0', "NAME", "the files' encoding, where that is not Unicode"},
      {"jobs", 'j', "N", "use N threads (by default, all cores)"},
  };
}

ParseJob::ParseJob(const Arguments& arguments, Console& console)
    : arguments_(arguments),
      console_(console),
      grammar_(load_grammar(arguments, console)),
      files_(sentence_files_of(arguments)),
      output_(results_path_of(arguments, files_, grammar_)),
      style_(style_for(output_.is_terminal(), STDOUT_FILENO)) {
  if (grammar_.rules) {
    refuse_options_for_properties(arguments, grammar_);
    vocabulary_ = std::make_unique<unification::Vocabulary>(*grammar_.rules);
    return;
  }
  compiled_ = std::make_unique<CompiledGrammar>(grammar_);
  words_ = std::make_unique<WordReader>(grammar_, arguments.has("tagged"));
  if (!grammar_.lexicon && !arguments.has("tagged")) {
    throw Error::in_file(grammar_.sources.front().name,
                         "the grammar has no lexicon, so it knows no word",
                         "write each word as word/TAG and give --tagged, or add a lexicon");
  }
  warn_of_func(grammar_, words_->candidates(), console);
}

ParseSettings ParseJob::with_limits(ParseSettings settings) const {
  settings.timeout = arguments_.seconds("timeout").value_or(settings.timeout);
  settings.stop = interruption_.flag();
  return settings;
}

void ParseJob::run(const std::function<void(const Treebank&)>& read,
                   const std::function<void()>& drain) {
  try {
    for (const Treebank& file : files_.treebanks) {
      if (!is_interrupted()) {
        read(file);
      }
    }
    drain();
  } catch (...) {
    // The pool must not wait for its searches to end.
    interruption_.stop_work();
    throw;
  }
  console_.clear_progress();
}

void ParseJob::write(std::string_view text) {
  if (!text.empty() && output_.is_terminal()) {
    console_.clear_progress();
  }
  output_.write(text);
}

void ParseJob::deliver(const std::vector<Diagnostic>& diagnostics, std::string_view text) {
  std::ranges::for_each(diagnostics, console_.sink());
  has_results_ = has_results_ || !text.empty() || diagnostics.empty();
  write(text);
  console_.show_progress(++finished_, "line");
}

ExitCode ParseJob::finish(std::string_view noun) {
  if (has_results_ || !console_.has_errors()) {
    output_.finish();
  }
  if (!is_interrupted()) {
    return ExitCode::nothing_found;
  }
  console_.note(fmt::format("interrupted, with {} finished", counted(finished_, noun)));
  return ExitCode::interrupted;
}

}  // namespace pg::cli
