#include "cli/figure_output.hpp"

#include <filesystem>

#include <fmt/core.h>

#include "cli/job.hpp"
#include "text/strings.hpp"

namespace pg::cli {
namespace {

bool names_a_folder(const std::string& path) {
  std::error_code ignored;
  return path != "-" && (path.ends_with('/') || std::filesystem::is_directory(path, ignored));
}

/// The ids of several files may well be the same.
bool reads_several_files(const Arguments& arguments) {
  const std::vector<std::string>& paths = arguments.operands();
  return paths.size() > 1 || (paths.size() == 1 && names_a_folder(paths.front()));
}

}  // namespace

std::vector<Option> figure_options() {
  return {
      choice_option("format", "FORMAT", "text jsonl tsv csv svg latex",
                    "text (the default), jsonl, tsv or csv; svg or latex for figures"),
      {"output", 'o', "FILE",
       "write the results to FILE, whole or not at all; several figures go into a folder of that "
       "name"},
      {"features", '\0', "WHICH",
       "in a figure, show those that are tested (the default) or marked, all, none, or a list"},
      {"no-key", '\0', "", "leave a figure's key and headings out"},
  };
}

bool wants_figures(const Arguments& arguments) {
  return arguments.value("format") == "svg" || arguments.value("format") == "latex";
}

std::optional<figures::Settings> figure_settings_of(const Arguments& arguments,
                                                    const std::vector<std::string_view>& others) {
  const std::string format = arguments.choice("format");
  if (!wants_figures(arguments)) {
    for (const std::string_view option : {"features", "no-key"}) {
      if (arguments.has(option)) {
        throw Error(fmt::format("--{} is for figures", option),
                    "add --format svg or --format latex");
      }
    }
    return std::nullopt;
  }
  for (const std::string_view option : others) {
    if (arguments.has(option)) {
      throw Error(fmt::format("a figure cannot show what --{} gives", option),
                  fmt::format("leave out --{}, or --format {}", option, format));
    }
  }
  return figures::Settings{
      format == "svg" ? figures::Format::svg : figures::Format::latex,
      figures::FeatureChoice::parse(arguments.value("features").value_or("tested")),
      !arguments.has("no-key")};
}

std::string text_output_path(const Arguments& arguments) {
  return wants_figures(arguments) ? "-" : arguments.value("output").value_or("-");
}

FigureOutput::FigureOutput(const Arguments& arguments, Console& console, figures::Settings settings,
                           Corpus inputs, const Grammar& grammar)
    : console_(console),
      settings_(std::move(settings)),
      inputs_(std::move(inputs)),
      grammar_files_(files_of(grammar)),
      path_(arguments.value("output").value_or("-")),
      names_(settings_.format, reads_several_files(arguments)),
      unseen_features_(settings_.features.listed) {
  refuse_to_overwrite(path_, inputs_, grammar_files_);
}

void FigureOutput::add(figures::Drawing drawing) {
  std::erase_if(unseen_features_,
                [&](const std::string& name) { return drawing.features.contains(name); });
  if (++count_ == 1 && !names_a_folder(path_)) {
    first_ = std::move(drawing);
    return;
  }
  if (!is_folder_) {
    open_folder();
  }
  if (first_) {
    write_into_folder(*first_);
    first_.reset();
  }
  write_into_folder(drawing);
}

void FigureOutput::finish() {
  console_.clear_progress();
  if (count_ == 0) {
    console_.note("there is no tree to draw, so no figure is written");
    return;
  }
  for (const std::string& name : unseen_features_) {
    console_.report({.severity = Severity::warning,
                     .message = "no node that is drawn has the feature " + quote(name),
                     .help = "--features all shows those that they have"});
  }
  if (first_) {
    write(path_, *first_);
  } else {
    console_.tell_person(
        fmt::format("{} in {}", counted(count_, "figure is", "figures are"), path_));
  }
}

void FigureOutput::open_folder() {
  std::error_code error;
  const bool is_file =
      path_.ends_with(".svg") || path_.ends_with(".tex") || std::filesystem::exists(path_, error);
  if (path_.empty() || path_ == "-" || (is_file && !names_a_folder(path_))) {
    throw Error(fmt::format("there are several figures, and {} can hold only one",
                            is_file && path_ != "-" ? "the file " + path_ : "standard output"),
                "name a folder, as in -o figures/, or ask for one tree");
  }
  std::filesystem::create_directories(path_, error);
  if (error) {
    throw Error(fmt::format("cannot make the folder {}: {}", path_, system_message(error.value())));
  }
  is_folder_ = true;
}

void FigureOutput::write_into_folder(const figures::Drawing& drawing) {
  const std::string path = (std::filesystem::path(path_) / names_.next(drawing.subject)).string();
  refuse_to_overwrite(path, inputs_, grammar_files_);
  write(path, drawing);
}

void FigureOutput::write(const std::string& path, const figures::Drawing& drawing) const {
  if (drawing.is_too_large) {
    console_.report({.severity = Severity::warning,
                     .code = "large-figure",
                     .file = drawing.subject.file,
                     .message = fmt::format("the figure of tree {} may be too large for TeX",
                                            quote(drawing.subject.id)),
                     .help = "give --features none, or --format svg"});
  }
  Output output(path);
  output.write(drawing.text);
  output.finish();
}

}  // namespace pg::cli
