#pragma once

// What `explain`, `parse` and `repair` share when they draw figures.

#include <optional>

#include "cli/shared_options.hpp"
#include "figures/file_names.hpp"

namespace pg::cli {

/// --format with svg and latex among its values, -o, --features and --no-key.
std::vector<Option> figure_options();

bool wants_figures(const Arguments& arguments);

/// None unless --format asks for figures. `others` are the options that figures cannot go with.
std::optional<figures::Settings> figure_settings_of(
    const Arguments& arguments, const std::vector<std::string_view>& others = {});

/// Where text and rows go. When -o is for figures, there are none.
std::string text_output_path(const Arguments& arguments);

/// One figure goes to standard output or to the file of -o, and several into a folder of that name.
class FigureOutput {
 public:
  FigureOutput(const Arguments& arguments, Console& console, figures::Settings settings,
               Corpus inputs, const Grammar& grammar);

  /// In the order of the input. Throws Error at a second figure, if there can be no folder.
  void add(figures::Drawing drawing);

  void finish();

 private:
  void open_folder();
  void write_into_folder(const figures::Drawing& drawing);
  void write(const std::string& path, const figures::Drawing& drawing) const;

  Console& console_;
  figures::Settings settings_;
  Corpus inputs_;
  std::vector<std::string> grammar_files_;
  std::string path_;
  figures::FileNames names_;
  figures::FeatureNames unseen_features_;
  std::optional<figures::Drawing> first_;  ///< held until it is known whether others follow
  bool is_folder_ = false;
  std::uint64_t count_ = 0;
};

}  // namespace pg::cli
