#include "commands/figure_files.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "support/output.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

bool names_a_folder(const std::string& path) {
  std::error_code ignored;
  return path != "-" && (path.ends_with('/') || std::filesystem::is_directory(path, ignored));
}

/// The ids of several files may well be the same, and a figure is then named after its file too.
bool has_several_files(const Corpus& corpus) {
  const auto is_file = [](const Treebank& one) {
    return !one.text;
  };
  return std::ranges::count_if(corpus.treebanks, is_file) > 1 ||
         (!corpus.treebanks.empty() && names_a_folder(corpus.treebanks.front().path));
}

}  // namespace

FigureFiles::FigureFiles(std::string path, const figures::Settings& settings, const Corpus& corpus,
                         DiagnosticSink report, RefuseInput refuse_input)
    : report_(std::move(report)),
      refuse_input_(std::move(refuse_input)),
      path_(std::move(path)),
      names_(settings.format, has_several_files(corpus)),
      unseen_features_(settings.features.listed) {
  refuse_input_(path_);
}

void FigureFiles::add(figures::Drawing drawing) {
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

void FigureFiles::finish() {
  if (count_ == 0) {
    report_({.severity = Severity::note,
             .message = "there is no tree to draw, so no figure is written"});
    return;
  }
  for (const std::string& name : unseen_features_) {
    report_({.severity = Severity::warning,
             .message = "no node that is drawn has the feature " + quote(name),
             .help = "--features all shows those that they have"});
  }
  if (first_) {
    write(path_, *first_);
  }
}

void FigureFiles::open_folder() {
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

void FigureFiles::write_into_folder(const figures::Drawing& drawing) {
  const std::string path = (std::filesystem::path(path_) / names_.next(drawing.subject)).string();
  refuse_input_(path);
  write(path, drawing);
}

void FigureFiles::write(const std::string& path, const figures::Drawing& drawing) const {
  if (drawing.is_too_large) {
    report_({.severity = Severity::warning,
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

}  // namespace pg
