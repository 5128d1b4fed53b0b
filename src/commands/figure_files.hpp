#pragma once

#include <optional>
#include <string>
#include <vector>

#include "output/figures/file_names.hpp"
#include "treebank/inputs.hpp"

namespace pg {

/// Whether it is one, or ends in a slash.
bool names_a_folder(const std::string& path);

/// One figure goes to a file, or to standard output for "-", and several into a folder of that
/// name.
class FigureFiles {
 public:
  /// With `names_files`, a figure's name starts with that of its tree's file.
  FigureFiles(std::string path, const figures::Settings& settings, bool names_files, Corpus inputs,
              const Grammar& grammar, DiagnosticSink report);

  /// In the order of the input. Throws Error at a second figure, if there can be no folder.
  void add(figures::Drawing drawing);

  void finish();

  const std::string& path() const { return path_; }
  bool is_folder() const { return is_folder_; }
  std::uint64_t count() const { return count_; }

 private:
  void open_folder();
  void write_into_folder(const figures::Drawing& drawing);
  void write(const std::string& path, const figures::Drawing& drawing) const;

  DiagnosticSink report_;
  Corpus inputs_;
  std::vector<std::string> grammar_files_;
  std::string path_;
  figures::FileNames names_;
  FeatureNames unseen_features_;
  std::optional<figures::Drawing> first_;  ///< held until it is known whether others follow
  bool is_folder_ = false;
  std::uint64_t count_ = 0;
};

}  // namespace pg
