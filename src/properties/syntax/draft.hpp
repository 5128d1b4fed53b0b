#pragma once

#include <map>
#include <set>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "properties/syntax/mentions.hpp"
#include "properties/syntax/tokens.hpp"

namespace pg {

/// A grammar while its files are read. It settles what statements say of properties that stand
/// elsewhere: ids, `disable`, `weight` and `severity`.
class Draft {
 public:
  /// A property's id where a statement uses it.
  struct Reference {
    std::string id;
    Place place;
  };

  PropertyGrammar grammar;
  std::vector<Remark> errors;
  std::set<std::string> lost_names;  ///< of the properties that were too faulty to add

  /// Set only for `mentions_in`, which reads a valid grammar again.
  std::optional<std::vector<Mention>> mentions;

  bool declares_on_use = false;  ///< a feature that is not declared is then an open one

  /// Where each name first stands unquoted as a category, by the file.
  std::map<std::pair<std::size_t, std::string>, Place> categories;

  /// The first uses of what only `keep empty` gives, which may be stated after them.
  std::map<std::string, Place, std::less<>> needs_of_empty;

  /// The names that have been used as built-in features, though a grammar may declare them.
  std::map<std::string, Place, std::less<>> used_as_built_in;

  void add_mention(Mention mention);

  /// A weight of 0 is one still to be decided.
  void add(Property property);

  /// The `start` statements of one file add up, and those of another file replace them.
  void add_start(const Pattern& roots, std::size_t source);

  void disable(const Reference& reference);
  void set_weight(Kind kind, double weight) { kind_weights_[kind] = weight; }
  void set_weight(const Reference& reference, double weight) {
    id_weights_.emplace_back(reference, weight);
  }

  void set_severity(Kind kind, Severity severity) { kind_severities_[kind] = severity; }
  void set_severity(const Reference& reference, Severity severity) {
    id_severities_.emplace_back(reference, severity);
  }

  /// Call when every file has been read.
  void finish();

 private:
  bool try_to_disable(const std::string& id);
  std::vector<std::size_t> properties_for(const Reference& reference);
  void settle_weights();
  void settle_severities();
  void report_unknown(const Reference& reference, std::vector<std::string> other_names);

  std::unordered_set<std::string> ids_;
  std::map<std::string, std::size_t> repeats_;  ///< by text, the highest number known to be taken
  std::set<std::string> unknown_ids_;
  std::unordered_map<std::string, std::size_t> times_in_lexicon_;
  std::size_t start_source_ = 0;
  std::vector<Property> disabled_;
  std::vector<Reference> still_to_disable_;
  std::map<Kind, double> kind_weights_;
  std::vector<std::pair<Reference, double>> id_weights_;
  std::map<Kind, Severity> kind_severities_;
  std::vector<std::pair<Reference, Severity>> id_severities_;
};

}  // namespace pg
