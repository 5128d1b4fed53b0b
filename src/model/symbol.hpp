#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pg {

/// The name of a feature or an atom, kept once for the whole process so that it compares as a
/// number. Symbols are never freed. They are ordered by their first use, so sort by `name` to
/// print.
class Symbol {
 public:
  /// No name at all, which is not the empty one.
  Symbol() = default;

  /// Both are safe to call from any thread.
  static Symbol of(std::string_view name);
  static std::optional<Symbol> if_known(std::string_view name);

  explicit operator bool() const { return entry_ != nullptr; }
  const std::string& name() const { return entry_->name; }

  /// From 1, and 0 for none.
  std::uint32_t number() const { return entry_ != nullptr ? entry_->number : 0; }

  friend bool operator==(Symbol, Symbol) = default;
  friend bool operator<(Symbol left, Symbol right) { return left.number() < right.number(); }

 private:
  struct Entry {
    std::string name;
    std::uint32_t number = 0;
  };
  class Table;

  explicit Symbol(const Entry* entry) : entry_(entry) {}

  const Entry* entry_ = nullptr;
};

using Path = std::vector<Symbol>;

}  // namespace pg
