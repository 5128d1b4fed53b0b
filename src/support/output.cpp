#include "support/output.hpp"

#include <atomic>
#include <cerrno>
#include <filesystem>
#include <optional>
#include <utility>

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include "support/diagnostic.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

constexpr mode_t default_mode = 0666;

/// To replace the file behind such a name would lose what the shell had put there, with `>>`.
std::optional<int> descriptor_named(std::string_view path) {
  if (path.empty() || path == "-" || path == "/dev/stdout") {
    return STDOUT_FILENO;
  }
  if (path == "/dev/stderr") {
    return STDERR_FILENO;
  }
  for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"}) {
    if (path.starts_with(folder)) {
      return parse_index(path.substr(folder.size()));
    }
  }
  return std::nullopt;
}

/// Where a symbolic link leads, even if no file is there yet.
std::filesystem::path behind_links(std::filesystem::path path) {
  constexpr int most_links = 40;
  std::error_code ignored;
  for (int link = 0; link < most_links && std::filesystem::is_symlink(path, ignored); ++link) {
    path = path.parent_path() / std::filesystem::read_symlink(path, ignored);
  }
  return path;
}

std::string draft_name(const std::string& target) {
  const std::filesystem::path folder = std::filesystem::path(target).parent_path();
  // One run may write several files into a folder.
  static std::atomic<unsigned> drafts = 0;
  return (folder / fmt::format(".propgram-{}-{}.part", ::getpid(), ++drafts)).string();
}

/// A draft with no name vanishes however the process ends. Not every file system has them.
int open_nameless([[maybe_unused]] const std::filesystem::path& folder) {
#ifdef O_TMPFILE
  if (::access("/proc/self/fd", F_OK) == 0) {
    return ::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, default_mode);
  }
#endif
  return -1;
}

}  // namespace

Output::Output(const std::string& path, Compression compression) : name_(path) {
  std::error_code ignored;
  const auto status = std::filesystem::status(path, ignored);
  if (const std::optional<int> open = descriptor_named(path)) {
    name_ = *open == STDOUT_FILENO ? "standard output" : path;
    descriptor_ = ::dup(*open);
  } else if (std::filesystem::exists(status) && !std::filesystem::is_regular_file(status)) {
    // A device or a pipe cannot be replaced.
    descriptor_ = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else {
    open_draft();
  }
  gzip_ = compression == Compression::gzip && descriptor_ >= 0 ? gzdopen(::dup(descriptor_), "wb")
                                                               : nullptr;
  if (descriptor_ < 0 || (compression == Compression::gzip && gzip_ == nullptr)) {
    fail(errno);
  }
}

Output::~Output() {
  gzclose(gzip_);
  ::close(descriptor_);
  if (!draft_.empty()) {
    ::unlink(draft_.c_str());
  }
}

void Output::open_draft() {
  std::error_code error;
  const std::filesystem::path file = behind_links(std::filesystem::absolute(name_));
  target_ = std::filesystem::weakly_canonical(file, error).string();
  if (error) {
    fail(error.value());
  }
  struct stat old {};
  const bool replaces = ::stat(target_.c_str(), &old) == 0;
  if (replaces && ::access(target_.c_str(), W_OK) != 0) {
    fail(errno);
  }
  descriptor_ = open_nameless(std::filesystem::path(target_).parent_path());
  if (descriptor_ < 0) {
    draft_ = draft_name(target_);
    descriptor_ = ::open(draft_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, default_mode);
  }
  if (descriptor_ >= 0 && replaces) {
    ::fchmod(descriptor_, old.st_mode & ACCESSPERMS);
  }
}

void Output::write(std::string_view text) {
  if (gzip_ != nullptr && gzfwrite(text.data(), 1, text.size(), gzip_) < text.size()) {
    fail(errno);
  }
  while (gzip_ == nullptr && !text.empty()) {
    const ssize_t written = ::write(descriptor_, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      // Some callers hand over a pipe that does not block, and it is full.
      pollfd room{.fd = descriptor_, .events = POLLOUT, .revents = 0};
      ::poll(&room, 1, -1);
    } else if (errno != EINTR) {
      fail(errno);
    }
  }
}

void Output::finish() {
  if (gzip_ != nullptr && gzclose(std::exchange(gzip_, nullptr)) != Z_OK) {
    fail(errno);
  }
  if (target_.empty()) {
    return;
  }
  if (::fsync(descriptor_) != 0 && errno != EINVAL) {
    fail(errno);
  }
  if (draft_.empty()) {
    name_draft();
  }
  if (::rename(draft_.c_str(), target_.c_str()) != 0) {
    fail(errno);
  }
  draft_.clear();
  target_.clear();
}

void Output::name_draft() {
  const std::string handle = fmt::format("/proc/self/fd/{}", descriptor_);
  const std::string name = draft_name(target_);
  if (::linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) != 0) {
    fail(errno);
  }
  draft_ = name;
}

bool Output::is_terminal() const {
  return ::isatty(descriptor_) != 0;
}

void Output::fail(int code) const {
  if (code == EPIPE) {
    throw ClosedPipe();
  }
  throw Error(fmt::format("cannot write to {}: {}", name_, system_message(code)));
}

}  // namespace pg
