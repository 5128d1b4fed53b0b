#pragma once

// The grammars that come with propgram. They are part of the library, and so are found wherever it
// is installed.

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "support/embedded_file.hpp"

namespace pg {

/// The grammars of grammars/, and the files that they include.
std::span<const EmbeddedFile> shipped_files();

/// Of the grammars alone, without `.pg`, and sorted.
std::vector<std::string> shipped_grammar_names();

/// By `ud-french`, `ud-french.pg` or its `shipped_path`; null if there is none.
const EmbeddedFile* find_shipped(std::string_view name);

/// What stands for its path, in messages too: `<propgram grammars ud-french>`, which is the command
/// that prints it.
std::string shipped_path(const EmbeddedFile& file);

/// The shipped file that `name` means, unless the user has a file at `path`, where it would lead.
const EmbeddedFile* shipped_in_place_of(std::string_view name, const std::filesystem::path& path);

/// The shipped grammar that a path most likely misspells.
std::optional<std::string> nearest_shipped(const std::filesystem::path& path);

/// The comment on its first line.
std::string_view summary_of(const EmbeddedFile& file);

}  // namespace pg
