#pragma once

// Feature descriptions: sets of path equations, with nesting, shared values and cycles.
//
//   const auto subject = propgram::Description::parse("[agr=[num=pl]]");
//   const auto verb = propgram::Description::parse("<agr num> = sg");
//   if (const auto clash = subject.unify(verb).clash()) { ... }

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "propgram/propgram.hpp"

namespace propgram {

/// Why a unification failed: at this path, the two sides have values that cannot be one.
struct Clash {
  std::vector<std::string> path;
  std::string left;  ///< as a matrix, or an atom
  std::string right;
};

/// Immutable, cheap to copy, and safe to share between threads. Descriptions are a lattice, whose
/// top is the inconsistent description.
class Description {
 public:
  /// The atoms of each feature; `agr.num` stands for the path <agr num>.
  using Avm = std::map<std::string, std::set<std::string>>;

  /// The one that says nothing.
  Description();

  /// Reads equations, or a matrix with tags. Throws Error, also for an inconsistent one.
  static Description parse(const std::string& text);

  /// Throws Error unless each feature has exactly one atom.
  static Description from_avm(const Avm& avm);

  /// Throws Error for what an AVM cannot state: a cycle, a shared value, an inconsistency.
  Avm to_avm() const;

  /// Set for the inconsistent description alone.
  std::optional<Clash> clash() const;

  /// Whether `other` entails every equation of this one.
  bool subsumes(const Description& other) const;

  /// The equations of both. The result may be inconsistent.
  Description unify(const Description& other) const;

  /// The equations that each of them entails.
  Description generalize(const Description& other) const;

  /// `parse` reads both forms back, but for the inconsistent description, which is "⊤".
  std::string matrix() const;
  std::vector<std::string> equations() const;

  /// Whether they entail each other.
  bool operator==(const Description& other) const;

 private:
  struct Data;

  explicit Description(Data data);

  std::shared_ptr<const Data> data_;
};

}  // namespace propgram
