#include "analysis/regress/revision.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>

#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/file_identity.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

/// Takes what a process writes. Unlike a pipe, it needs no reader while the process runs.
using ScratchFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

ScratchFile scratch_file() {
  ScratchFile file(std::tmpfile(), std::fclose);
  if (!file) {
    throw Error("cannot make a temporary file: " + system_message(errno));
  }
  return file;
}

std::string content_of(const ScratchFile& file) {
  std::rewind(file.get());
  std::string bytes;
  std::array<char, 4096> block{};
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), file.get())) {
    bytes.append(block.data(), size);
  }
  return bytes;
}

/// A git hook may be given GIT_DIR, with which git takes the folder of `-C` for the repository's
/// top.
std::vector<char*> environment_for_git() {
  std::vector<char*> kept;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view setting = *entry;
    if (!setting.starts_with("GIT_DIR=") && !setting.starts_with("GIT_WORK_TREE=")) {
      kept.push_back(*entry);
    }
  }
  kept.push_back(nullptr);
  return kept;
}

/// Runs git without a shell, so that no name is interpreted. Returns whether it succeeded.
bool run_git(std::vector<std::string> words, const ScratchFile& out, const ScratchFile& errors) {
  words.insert(words.begin(), "git");
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) {
    arguments.push_back(word.data());
  }
  arguments.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ::fileno(out.get()), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, ::fileno(errors.get()), STDERR_FILENO);
  pid_t process = 0;
  const int error = posix_spawnp(&process, "git", &actions, nullptr, arguments.data(),
                                 environment_for_git().data());
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    throw Error("cannot run git: " + system_message(error), "--rev needs git on the PATH");
  }
  int status = 0;
  return ::waitpid(process, &status, 0) == process && WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

std::string read_at_revision(const std::string& revision, const std::string& path) {
  std::error_code ignored;
  const std::filesystem::path file = file_identity(path);
  // The file's own folder may have been removed since.
  std::filesystem::path folder = file.parent_path();
  while (!std::filesystem::is_directory(folder, ignored) && folder.has_relative_path()) {
    folder = folder.parent_path();
  }
  const std::string object =
      fmt::format("{}:./{}", revision, file.lexically_relative(folder).string());
  const ScratchFile out = scratch_file();
  const ScratchFile errors = scratch_file();
  if (!run_git({"-C", folder.string(), "cat-file", "blob", object}, out, errors)) {
    throw Error::in_file(path, fmt::format("git cannot give this file at revision {}", revision),
                         fmt::format("git says: {}", line_at(content_of(errors), 0)));
  }
  return content_of(out);
}

}  // namespace

FileOpener files_at_revision(const std::string& revision) {
  if (revision.starts_with('-')) {
    throw Error(fmt::format("--rev takes a git revision, such as HEAD, not {}", quote(revision)));
  }
  return [revision](const std::string& path) {
    return open_memory(read_at_revision(revision, path));
  };
}

}  // namespace pg
