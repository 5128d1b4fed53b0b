#include "model/symbol.hpp"

#include <deque>
#include <mutex>

#include "support/string_index.hpp"

namespace pg {

class Symbol::Table {
 public:
  static Table& instance() {
    // Never destroyed, since Python's threads may still work while the program exits.
    static Table& table = *new Table;
    return table;
  }

  const Entry* find(std::string_view name, bool may_add) {
    const std::scoped_lock lock(mutex_);
    const std::uint32_t index = may_add ? index_.number(name) : index_.find(name);
    if (index == entries_.size()) {
      entries_.push_back({std::string(name), index + 1});
    }
    return index != StringIndex::absent ? &entries_[index] : nullptr;
  }

 private:
  std::mutex mutex_;
  StringIndex index_;
  std::deque<Entry> entries_;
};

Symbol Symbol::of(std::string_view name) {
  return Symbol(Table::instance().find(name, true));
}

std::optional<Symbol> Symbol::if_known(std::string_view name) {
  const Entry* entry = Table::instance().find(name, false);
  return entry != nullptr ? std::optional(Symbol(entry)) : std::nullopt;
}

}  // namespace pg
