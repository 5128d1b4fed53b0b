#include "model/symbol.hpp"

#include <deque>
#include <mutex>

#include "support/string_index.hpp"

namespace pg {

class Symbol::Table {
 public:
  static Table& instance() {
    static Table table;
    return table;
  }

  const Entry* find(std::string_view name, bool may_add) {
    const std::scoped_lock lock(mutex_);
    if (const std::uint32_t known = index_.find(name); known != StringIndex::absent) {
      return &entries_[known];
    }
    if (!may_add) {
      return nullptr;
    }
    const auto size = static_cast<std::uint32_t>(entries_.size());
    index_.insert(name, size);
    return &entries_.emplace_back(Entry{std::string(name), size + 1});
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
