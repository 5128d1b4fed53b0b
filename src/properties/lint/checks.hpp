#pragma once

#include <map>
#include <utility>
#include <vector>

#include "properties/lint/meaning.hpp"
#include "properties/lint/warning.hpp"
#include "properties/syntax/mentions.hpp"

namespace pg::lint {

struct Usage;

using Part = Mention::Part;

/// What the checks know of a grammar, and their warnings so far.
class Linter {
 public:
  explicit Linter(const PropertyGrammar& checked, const Usage* in_treebanks = nullptr);

  const PropertyGrammar& grammar;
  const Usage* usage;  ///< null without treebanks
  std::vector<Mention> mentions;
  std::vector<Meaning> mothers;  ///< for each construction
  std::vector<Meaning> firsts;   ///< for each property
  std::vector<Meaning> seconds;
  std::vector<Warning> warnings;

  void warn(Code code, const Place& place, std::string message, std::string help);

  const Meaning& mother_of(std::size_t property) const {
    return mothers[grammar.properties[property].construction];
  }

  /// The properties of a kind that apply to every node of a sort, in the grammar's order.
  std::vector<std::size_t> properties_at(const Sort& mother, Kind kind) const;

  /// Null if the place is in none.
  const Property* property_at(const Place& place) const;

  /// Whether it is in a property that `disable`, --only or --skip has removed.
  bool is_removed(const Mention& mention) const;

  /// How a message at `from` refers to a place: "line 3", or "base.pg:3" for another file.
  std::string where(const Place& place, const Place& from) const;

 private:
  /// By kind and by their constructions' categories; the empty name stands for any.
  std::map<std::pair<Kind, std::string>, std::vector<std::size_t>> by_category_;
  std::map<std::pair<std::size_t, std::size_t>, const Property*> by_place_;
};

/// An included file may serve other grammars, which use what this one does not.
inline bool is_in_own_file(const Place& place) {
  return place.source == 0;
}

// Each check adds what it finds. A false alarm costs more than a miss, so they report only what
// they can show.
void check_duplicates(Linter& linter);
void check_order(Linter& linter);
void check_constituents(Linter& linter);
void check_conditions(Linter& linter);
void check_variables(Linter& linter);
void check_declarations(Linter& linter);
void check_maps(Linter& linter);
void check_spelling(Linter& linter);
void check_dead_rules(Linter& linter);
void check_usage(Linter& linter);

/// Runs one check alone, for programs that write grammars.
bool has_warning(const PropertyGrammar& grammar, void (*check)(Linter&));

}  // namespace pg::lint
