#pragma once

#include <span>
#include <string>
#include <utility>

#include "analysis/regress/recording.hpp"
#include "commands/job.hpp"

namespace pg {

/// The file of --write-baseline.
class NewBaseline {
 public:
  /// Throws Error if the file is an input, or holds anything but a baseline.
  NewBaseline(std::string path, std::span<const Constraint> constraints, const Job& job)
      : path_(std::move(path)), job_(job), writer_(RecordingKind::baseline, constraints) {
    job.refuse_to_overwrite(path_);
    refuse_to_replace_other_file(path_, RecordingKind::baseline);
  }

  void add(const RecordedTree& tree) { writer_.add(writer_.line_of(tree)); }

  /// `content` is for the closing note: "3 entries". Throws Error if the job has had errors.
  void write(const std::string& content) const {
    if (job_.console().has_errors()) {
      throw Error::in_file(path_,
                           "the baseline is not written, since some input could not be read");
    }
    writer_.write(path_);
    job_.console().note(path_ + " records " + content);
  }

 private:
  std::string path_;
  const Job& job_;
  RecordingWriter writer_;
};

}  // namespace pg
