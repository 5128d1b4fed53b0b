#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "output/figures/file_names.hpp"
#include "treebank/inputs.hpp"

namespace pg {

/// One figure goes to a file, or to standard output for "-", and several into a folder of that
/// name.
class FigureFiles {
 public:
  using RefuseInput = std::function<void(const std::string& path)>;

  /// `refuse_input` throws for a path that must not be written.
  FigureFiles(std::string path, const figures::Settings& settings, const Corpus& corpus,
              DiagnosticSink report, RefuseInput refuse_input);

  /// In the order of the input. Throws Error at a second figure, if there can be no folder.
  void add(figures::Drawing drawing);

  void finish();

  bool is_folder() const { return is_folder_; }
  std::uint64_t count() const { return count_; }

 private:
  void open_folder();
  void write_into_folder(const figures::Drawing& drawing);
  void write(const std::string& path, const figures::Drawing& drawing) const;

  DiagnosticSink report_;
  RefuseInput refuse_input_;
  std::string path_;
  figures::FileNames names_;
  FeatureNames unseen_features_;
  std::optional<figures::Drawing> first_;  ///< held until it is known whether others follow
  bool is_folder_ = false;
  std::uint64_t count_ = 0;
};

}  // namespace pg
