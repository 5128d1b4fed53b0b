#include "support/spool.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdlib>

#include <unistd.h>

namespace pg {

Spool::~Spool() {
  if (descriptor_ >= 0) {
    ::close(descriptor_);
  }
}

Spool::Ticket Spool::add(std::string_view record) {
  const Ticket ticket{size(), record.size()};
  recent_ += record;
  if (recent_.size() > most_in_memory_) {
    spill();
  }
  return ticket;
}

void Spool::spill() {
  if (descriptor_ < 0) {
    const char* folder = std::getenv("TMPDIR");
    std::string path = folder != nullptr && *folder != '\0' ? folder : "/tmp";
    descriptor_ = ::mkstemp(path.append("/propgram-XXXXXX").data());
    if (descriptor_ < 0) {
      fail(errno);
    }
    ::unlink(path.c_str());
  }
  for (std::size_t done = 0; done < recent_.size();) {
    const ssize_t written = ::pwrite(descriptor_, &recent_[done], recent_.size() - done,
                                     static_cast<off_t>(spilled_ + done));
    if (written < 0) {
      fail(errno);
    }
    done += static_cast<std::size_t>(written);
  }
  spilled_ += recent_.size();
  recent_.clear();
}

std::string Spool::read(const Ticket& ticket) const {
  if (ticket.offset >= spilled_) {
    return recent_.substr(ticket.offset - spilled_, ticket.size);
  }
  std::string bytes(std::min<std::uint64_t>(ticket.size, spilled_ - ticket.offset), '\0');
  const ssize_t got =
      ::pread(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(ticket.offset));
  if (got != std::ssize(bytes)) {
    fail(got < 0 ? errno : EIO);
  }
  return bytes;
}

void Spool::fail(int code) const {
  Diagnostic failure = failure_;
  failure.message += ": " + system_message(code);
  throw Error({failure});
}

}  // namespace pg
