#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include <fmt/core.h>

#include "cli/job.hpp"
#include "render/explanation.hpp"
#include "render/findings.hpp"
#include "text/spelling.hpp"
#include "text/strings.hpp"
#include "text/unicode.hpp"

namespace pg::cli {
namespace {

struct ExplainSettings {
  OutputFormat format;
  ExplanationSettings explanation;
  bool only_violating;
  std::set<std::string> ids;
};

struct ExplainTotals {
  std::uint64_t left_out = 0;
  std::set<std::string> found_ids;
  std::string first_id;
  std::optional<std::string> nearest_id;  ///< to the one that was asked for
};

class ExplainWorker : public PrintingWorker {
 public:
  ExplainWorker(Job& job, Judging& judging, const ExplainSettings& settings, ExplainTotals& total)
      : PrintingWorker(job), judge_(judging), settings_(settings), total_(total) {}

  void take(const Sentence& sentence) override {
    own_.first_id = own_.first_id.empty() ? sentence.id() : own_.first_id;
    if (!settings_.ids.empty()) {
      if (!settings_.ids.contains(sentence.id())) {
        keep_if_nearer(own_.nearest_id, sentence.id());
        return;
      }
      own_.found_ids.insert(sentence.id());
    }
    if (judge_.score(sentence).is_strong_model() && settings_.only_violating) {
      return;
    }
    own_.left_out += settings_.format == OutputFormat::text ? draw(sentence) : list(sentence);
  }

  void commit() override {
    PrintingWorker::commit();
    judge_.commit();
    total_.left_out += std::exchange(own_.left_out, 0);
    total_.found_ids.merge(own_.found_ids);
    total_.first_id = total_.first_id.empty() ? own_.first_id : total_.first_id;
    if (const auto id = std::exchange(own_.nearest_id, std::nullopt)) {
      keep_if_nearer(total_.nearest_id, *id);
    }
  }

 private:
  /// Only for a lone id that is a name: lists come from scripts, and numbers are not misspelled.
  void keep_if_nearer(std::optional<std::string>& nearest, const std::string& id) const {
    const std::string& wanted = *settings_.ids.begin();
    if (settings_.ids.size() == 1 && !parse_index(wanted)) {
      nearest = nearest_spelling(wanted, {nearest.value_or(id), id});
    }
  }

  std::uint64_t draw(const Sentence& sentence) {
    const std::uint64_t left_out = explain(judge_.grammar(), sentence, judge_.scorer(),
                                           settings_.explanation, [this](std::string_view text) {
                                             out() += text;
                                             commit_if_full();
                                           });
    out() += '\n';
    return left_out;
  }

  std::uint64_t list(const Sentence& sentence) {
    const Tree judged = prepare(judge_.grammar(), sentence.tree).tree;
    const Addresses addresses(judged);
    return list_instances(judge_.grammar(), judged, settings_.explanation.selection,
                          settings_.explanation.limit, [&](const Instance& instance) {
                            append_instance(out(), sentence, addresses, instance, settings_.format);
                            commit_if_full();
                          });
  }

  Judge judge_;
  const ExplainSettings& settings_;
  ExplainTotals own_;
  ExplainTotals& total_;
};

Selection selection_of(const Arguments& arguments) {
  const std::string name = arguments.choice("instances", {"violated", "pertinent", "all"});
  if (name == "violated") {
    return Selection::violated;
  }
  return name == "pertinent" ? Selection::pertinent : Selection::all;
}

std::string help_with_ids(const ExplainTotals& totals) {
  if (totals.nearest_id) {
    return fmt::format("did you mean {}?", quote(*totals.nearest_id));
  }
  return fmt::format("the first one's id is {}; `propgram score` lists them all",
                     quote(totals.first_id));
}

ExitCode run_explain(const Arguments& arguments, Console& console) {
  ExplainSettings settings{format_of(arguments),
                           {selection_of(arguments), max_instances_of(arguments)},
                           arguments.has("violating"),
                           {}};
  std::ranges::transform(arguments.values("id"), std::inserter(settings.ids, settings.ids.end()),
                         to_nfc);
  const Grammar grammar = load_grammar(arguments, console);
  Job job(arguments, console, corpus_of(arguments, arguments.operands()), files_of(grammar));
  settings.explanation.style = job.style();
  Judging judging(grammar);

  ExplainTotals totals;
  job.write(instance_header(settings.format));
  job.run(FeatureFilter::everything(),
          [&] { return std::make_unique<ExplainWorker>(job, judging, settings, totals); });
  job.warn_of_misfits(judging);
  note_left_out(console, totals.left_out, settings.explanation.limit);
  for (const std::string& id : settings.ids) {
    if (!totals.found_ids.contains(id) && !job.failed()) {
      throw Error("no tree that was read has the id " + quote(id), help_with_ids(totals));
    }
  }
  job.finish();
  return ExitCode::nothing_found;
}

}  // namespace

Command explain_command() {
  return {
      .name = "explain",
      .summary = "each tree drawn, and why each property fails",
      .usage = "-g GRAMMAR TREEBANK... [--id ID]",
      .description =
          "Draws each tree with its offending nodes marked. For each violation it says what "
          "failed, and quotes the words and the line of the grammar. A tree wider than the "
          "terminal, or than COLUMNS, goes on in numbered figures. The other formats give a row "
          "for each instance.",
      .examples = {"-g french.pg dev.ptb --id 12",
                   "-g french.pg --tree '(NP (N pomme) (D la))' --instances all"},
      .options = {{
                      grammar_option,
                      {"id", '\0', "ID", "only the tree with this id", true},
                      {"violating", '\0', "", "only the trees that are not strong models"},
                      {"instances", '\0', "WHICH",
                       "list the violated (the default), pertinent or all"},
                      max_instances_option,
                      format_option,
                      output_option,
                  },
                  selection_options(),
                  treebank_options()},
      .run = run_explain,
  };
}

}  // namespace pg::cli
