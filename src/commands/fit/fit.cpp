#include "commands/fit/fit.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "commands/fit/observe.hpp"
#include "commands/overwriting.hpp"
#include "grammar/shipped.hpp"
#include "output/fitted_weights.hpp"
#include "output/rating_plot.hpp"
#include "support/strings.hpp"

namespace pg::fit {
namespace {

/// What `include` must say in a file at `output`, or else in the working folder.
std::string name_to_include(const Grammar& grammar, const std::string& output) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const bool is_file = output != "-" && (!fs::exists(output, ignored) ||
                                         fs::is_regular_file(fs::symlink_status(output, ignored)));
  if (const EmbeddedFile* shipped = find_shipped(grammar.name());
      shipped != nullptr && shipped_path(*shipped) == grammar.name()) {
    // A file of that name beside the output, or the output itself, would be read in its place.
    const fs::path folder = is_file ? fs::path(output).parent_path() : fs::path();
    for (const fs::path& name : {fs::path(shipped->name).stem(), fs::path(shipped->name)}) {
      if (!fs::is_regular_file(folder / name, ignored) && name != fs::path(output).filename()) {
        return name.string();
      }
    }
    throw Error(
        "the fitted grammar cannot include the shipped one, since files beside it have that name",
        "write it to another folder");
  }
  if (!fs::is_regular_file(grammar.name(), ignored)) {
    throw Error("the fitted grammar includes the old one, which therefore must be a file",
                "save it in one, or ask for --format tsv");
  }
  if (!is_file || fs::path(grammar.name()).is_absolute()) {
    return grammar.name();
  }
  return fs::proximate(grammar.name(), fs::absolute(output).parent_path()).string();
}

void require_something_to_fit(const Observations& observations) {
  const bool has_ratings = observations.kind == Judgements::ratings;
  if (observations.all.size() < 2) {
    throw Error(fmt::format("fit needs at least two {}, and has {}",
                            has_ratings ? "rated trees" : "pairs", observations.all.size()));
  }
  if (std::ranges::all_of(observations.all,
                          [](const Observation& one) { return one.terms.empty(); })) {
    throw Error(has_ratings ? "no rated tree violates a property, so there is no weight to fit"
                            : "the two trees of every pair violate the same properties, so there "
                              "is no weight to fit",
                "`propgram score --by property` shows what the grammar finds");
  }
}

std::string plot_of(const Observed& observed, const Fit& fit) {
  std::vector<double> weights;
  std::ranges::transform(fit.estimates, std::back_inserter(weights), &Estimate::weight);
  std::vector<RatingPoint> points;
  for (const Observation& one : observed.observations.all) {
    points.push_back(
        {observed.ids[points.size()], fit.constant - one.penalty(weights), one.rating});
  }
  return render_rating_plot(points);
}

}  // namespace

ExitCode fit_grammar(const Grammar& grammar, const Settings& settings, Job& job) {
  Console& console = job.console();
  const bool is_grammar = settings.format == OutputFormat::text;
  const std::string included = is_grammar ? name_to_include(grammar, job.settings().output) : "";
  std::optional<Output> plot;
  if (settings.plot) {
    job.refuse_to_overwrite(*settings.plot);
    if (is_same_destination(*settings.plot, job.settings().output)) {
      throw Error("--plot and the results would go to the same place",
                  "send one of them to another file");
    }
    if (settings.plot->ends_with(".png") || settings.plot->ends_with(".pdf")) {
      throw Error("--plot draws SVG", "give the file the extension .svg");
    }
    plot.emplace(*settings.plot);
    job.results().ignore_closed_pipe();
  }
  const Observed observed = settings.ratings ? observe_ratings(grammar, *settings.ratings, job)
                                             : observe_pairs(grammar, job);
  if (job.failed()) {
    return ExitCode::could_not_run;
  }
  require_something_to_fit(observed.observations);
  const Fit fit =
      fit_weights(observed.observations, job.settings().threads,
                  [&](std::uint64_t done) { console.show_progress(done, "bootstrap sample"); });
  console.clear_progress();
  const FittedGrammar fitted{grammar, observed.observations, fit};
  job.results().write(is_grammar ? fitted.text(included) : fitted.rows(settings.format));
  if (plot) {
    plot->write(plot_of(observed, fit));
    plot->finish();
  }
  job.finish();
  // The grammar has them as comments.
  if (!is_grammar || !job.results().go_to_terminal()) {
    for (const std::string& remark : fitted.remarks()) {
      console.note(remark);
    }
  }
  return ExitCode::nothing_found;
}

}  // namespace pg::fit
