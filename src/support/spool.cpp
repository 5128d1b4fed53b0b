#include "support/spool.hpp"

#include <cerrno>

#include <unistd.h>

#include "support/diagnostic.hpp"
#include "support/temporary_file.hpp"

namespace pg {
namespace {

[[noreturn]] void throw_spool_failure(int code) {
  throw Error("cannot keep the violations in a temporary file: " + system_message(code),
              "set TMPDIR to a folder with room for them");
}

}  // namespace

Spool::Ticket Spool::add(std::string_view record) {
  if (recent_.size() + record.size() > most_in_memory_) {
    spill();
  }
  const Ticket ticket{spilled_ + recent_.size(), record.size()};
  recent_ += record;
  return ticket;
}

void Spool::spill() {
  if (!file_) {
    const int descriptor = open_temporary_file();
    file_.reset(descriptor < 0 ? nullptr : ::fdopen(descriptor, "w+"));
  }
  if (!file_ || std::fwrite(recent_.data(), 1, recent_.size(), file_.get()) != recent_.size() ||
      std::fflush(file_.get()) != 0) {
    throw_spool_failure(errno);
  }
  spilled_ += recent_.size();
  recent_.clear();
}

std::string Spool::read(const Ticket& ticket) const {
  if (ticket.offset >= spilled_) {
    return recent_.substr(ticket.offset - spilled_, ticket.size);
  }
  std::string record(ticket.size, '\0');
  const ssize_t size = ::pread(::fileno(file_.get()), record.data(), record.size(),
                               static_cast<off_t>(ticket.offset));
  if (size != static_cast<ssize_t>(record.size())) {
    throw_spool_failure(size < 0 ? errno : EIO);
  }
  return record;
}

}  // namespace pg
