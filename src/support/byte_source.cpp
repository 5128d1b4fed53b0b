#include "support/byte_source.hpp"

#include <algorithm>
#include <cerrno>
#include <filesystem>

#include <fcntl.h>
#include <unistd.h>
#include <zlib.h>

#include "support/diagnostic.hpp"
#include "support/spelling.hpp"

namespace pg {
namespace {

/// zlib's gzread takes only a file descriptor, and passes over what follows a member in silence.
class Inflater {
 public:
  explicit Inflater(std::unique_ptr<ByteSource> packed) : packed_(std::move(packed)) {
    constexpr int gzip_wrapper = 16;
    if (inflateInit2(&stream_, MAX_WBITS + gzip_wrapper) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  Inflater(const Inflater&) = delete;
  Inflater& operator=(const Inflater&) = delete;
  ~Inflater() { inflateEnd(&stream_); }

  std::size_t read_some(char* into, std::size_t size) {
    stream_.next_out = reinterpret_cast<Bytef*>(into);
    stream_.avail_out = static_cast<uInt>(size);
    while (stream_.avail_out == size) {
      if (!fault_.empty()) {
        throw ReadFailure(fault_, "the rest of the file is lost: copy or download it again");
      }
      if (stream_.avail_in == 0 && !refill() && between_members_) {
        break;
      }
      inflate_some();
    }
    return size - stream_.avail_out;
  }

 private:
  bool refill() {
    constexpr std::size_t input_size = std::size_t{64} * 1024;
    input_.clear();
    packed_->read(input_, input_size);
    stream_.next_in = reinterpret_cast<Bytef*>(input_.data());
    stream_.avail_in = static_cast<uInt>(input_.size());
    return !input_.empty();
  }

  void inflate_some() {
    // Tapes and some archivers pad a file with zeros.
    if (between_members_ && *stream_.next_in == 0) {
      ++stream_.next_in;
      --stream_.avail_in;
      return;
    }
    const int status = inflate(&stream_, Z_NO_FLUSH);
    between_members_ = status == Z_STREAM_END;
    if (between_members_) {
      inflateReset(&stream_);
    } else if (status == Z_BUF_ERROR) {
      fault_ = "the gzip stream is truncated";
    } else if (status != Z_OK) {
      fault_ = "the gzip stream is damaged: ";
      fault_ += stream_.msg != nullptr ? stream_.msg : "it cannot be inflated";
    }
  }

  std::unique_ptr<ByteSource> packed_;
  std::string input_;
  z_stream stream_{};
  bool between_members_ = false;
  std::string fault_;
};

std::vector<std::string> names_in(const std::filesystem::path& folder) {
  constexpr std::size_t most = 2000;
  std::vector<std::string> names;
  std::error_code error;
  std::filesystem::directory_iterator entry(folder.empty() ? "." : folder, error);
  for (; entry != std::filesystem::directory_iterator() && names.size() < most;
       entry.increment(error)) {
    names.push_back(entry->path().filename().string());
  }
  std::ranges::sort(names);
  return names;
}

/// Suggests a file in the same folder with a similar name.
[[noreturn]] void throw_cannot_open(const std::string& path, int code) {
  std::string help;
  if (code == ENOENT) {
    const std::filesystem::path file(path);
    const auto nearest = nearest_spelling(file.filename().string(), names_in(file.parent_path()));
    if (nearest && *nearest != file.filename()) {
      help = "did you mean \"" + (file.parent_path() / *nearest).string() + "\"?";
    }
  }
  throw Error::in_file(path, "cannot open the file: " + system_message(code), help);
}

}  // namespace

void ByteSource::read(std::string& out, std::size_t size) {
  const std::size_t ready = std::min(size, peeked_.size());
  out.append(peeked_, 0, ready);
  skip_peeked(ready);
  fill(out, size - ready);
}

std::string_view ByteSource::peek(std::size_t size) {
  try {
    fill(peeked_, size - std::min(size, peeked_.size()));
  } catch (const ReadFailure&) {
    // It comes again from `read`, after the bytes that precede it.
  }
  return std::string_view(peeked_).substr(0, size);
}

void ByteSource::fill(std::string& out, std::size_t size) {
  std::size_t filled = out.size();
  const std::size_t wanted = ended_ ? filled : filled + size;
  out.resize(wanted);
  try {
    while (filled < wanted && !ended_) {
      const std::size_t got = read_some_(&out[filled], wanted - filled);
      ended_ = got == 0;
      filled += got;
    }
  } catch (const ReadFailure&) {
    out.resize(filled);
    throw;
  }
  out.resize(filled);
}

std::unique_ptr<ByteSource> open_file(const std::string& path) {
  std::error_code ignored;
  if (path != "-" && std::filesystem::is_directory(path, ignored)) {
    throw Error::in_file(path, "this is a folder, where a file was expected");
  }
  const int descriptor =
      path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) {
    throw_cannot_open(path, errno);
  }
  const std::shared_ptr<void> closer(nullptr, [descriptor](void*) { ::close(descriptor); });
  return std::make_unique<ByteSource>([descriptor, closer](char* into, std::size_t size) {
    ssize_t got = 0;
    while ((got = ::read(descriptor, into, size)) < 0) {
      if (errno != EINTR) {
        throw ReadFailure("cannot read the file: " + system_message(errno), "");
      }
    }
    return static_cast<std::size_t>(got);
  });
}

std::unique_ptr<ByteSource> open_memory(std::string bytes) {
  return std::make_unique<ByteSource>(
      [bytes = std::move(bytes), at = std::size_t{0}](char* into, std::size_t size) mutable {
        const std::size_t copied = bytes.copy(into, size, at);
        at += copied;
        return copied;
      });
}

std::unique_ptr<ByteSource> unzip_if_gzip(std::unique_ptr<ByteSource> source) {
  if (is_gzip(*source)) {
    return std::make_unique<ByteSource>(
        std::bind_front(&Inflater::read_some, std::make_shared<Inflater>(std::move(source))));
  }
  return source;
}

}  // namespace pg
