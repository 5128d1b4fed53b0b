#pragma once

#include <map>
#include <string>
#include <vector>

#include "analysis/regress/characterization.hpp"
#include "analysis/regress/fingerprint.hpp"
#include "support/diagnostic.hpp"

namespace pg {

/// A snapshot holds every tree with its counts, and a baseline only the trees' violations.
enum class RecordingKind { snapshot, baseline };

struct RecordedTree {
  Fingerprint fingerprint;
  Characterization characterization;
};

/// The content of a snapshot or a baseline. docs/reference/regression.md gives the format.
struct Recording {
  std::vector<Signature> signatures;
  std::vector<RecordedTree> trees;
};

/// Throws Error for a file that is missing, malformed, or of another kind or a later version.
Recording read_recording(const std::string& path, RecordingKind kind);

/// Throws Error if a file is at `path` that holds anything but a recording of this kind.
void refuse_to_replace_other_file(const std::string& path, RecordingKind kind);

/// Gathers the lines of a recording, which are sorted when it is written.
class RecordingWriter {
 public:
  RecordingWriter(RecordingKind kind, std::span<const Constraint> constraints);

  /// Safe to call from any thread.
  std::string line_of(const RecordedTree& tree) const;

  void add(std::string line) { lines_.push_back(std::move(line)); }

  std::string text() const;

  /// Whole or not at all.
  void write(const std::string& path) const;

 private:
  RecordingKind kind_;
  std::vector<Signature> signatures_;
  std::vector<std::string> lines_;
};

}  // namespace pg
