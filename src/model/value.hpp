#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace pg {

/// A set of atoms: a point of a feature's semilattice, which inclusion orders. One atom is a fully
/// specified value. The empty set is the result of a failed `meet`, and is never part of a label.
class Value {
 public:
  Value() = default;
  Value(std::initializer_list<std::string_view> atoms);

  void add(std::string_view atom);
  void add(const Value& other);

  /// In byte order.
  const std::vector<std::string>& atoms() const { return atoms_; }
  bool empty() const { return atoms_.empty(); }
  bool contains(std::string_view atom) const;
  bool is_subset_of(const Value& other) const;
  bool shares_atom_with(const Value& other) const;

  /// "sg|pl".
  std::string text() const;

  friend bool operator==(const Value&, const Value&) = default;
  friend bool operator<(const Value& left, const Value& right) {
    return left.atoms_ < right.atoms_;
  }

 private:
  std::vector<std::string> atoms_;
};

Value meet(const Value& left, const Value& right);
Value union_of(const std::vector<const Value*>& values);

}  // namespace pg
