#pragma once

// A grammar as commands take it, whatever its formalism. CompiledGrammar implements this for
// properties, and CompiledRules for rules. commands/load_grammar.hpp reads either from a file.

#include <map>
#include <memory>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "grammar/constraint.hpp"
#include "model/avm.hpp"
#include "treebank/feature_filter.hpp"

namespace pg {

class Judge;

/// What messages say of a formalism.
struct Formalism {
  std::string_view name;       ///< "properties" or "rules"
  std::string_view notation;   ///< "properties", "patr" or "nltk", as pickles store it
  std::string_view about_ids;  ///< help for one who has written an unknown id
};

enum class LexiconUse { none, checked, left_out };

/// Constraints that share an id, which reports show as one.
struct ConstraintGroup {
  std::vector<std::size_t> constraints;
};

/// What --only and --skip take besides ids, each with the indices of the constraints that it names.
using Selectors = std::map<std::string, std::vector<std::size_t>, std::less<>>;

struct KnownFeatures {
  FeatureNames names;
  FeatureNames tested = {};  ///< by the patterns of constraints
  bool are_nested = false;   ///< whether `agr.num` in a label is a path of two names
};

/// What a grammar says, as texts that change when its meaning does, however it is written.
struct Meaning {
  /// For each text such as "S -> NP VP", what the rules with that text say.
  using Rules = std::map<std::string, std::set<std::string>>;

  /// Stands for an id where a rule has no daughter, and so licenses no instance.
  static constexpr const char* empty_rules = "the empty rules";

  std::vector<std::string> of_constraints = {};
  std::map<std::string, Rules> rules = {};  ///< by the id of the instances that they license
  std::map<std::string, std::string> named_patterns = {};

  /// All else, by a name such as "the lexicon".
  std::vector<std::pair<std::string, std::string>> parts = {};
};

enum class ConstraintUse : std::uint8_t { never_pertinent, never_tested, tested };

/// What a run over treebanks has shown about a grammar.
struct Observations {
  bool has_dependency_trees = false;
  bool has_phrase_trees = false;
  std::vector<ConstraintUse> uses = {};
};

/// Threads may share one.
class Grammar {
 public:
  Grammar(const Grammar&) = delete;
  Grammar& operator=(const Grammar&) = delete;
  virtual ~Grammar() = default;

  virtual Formalism formalism() const = 0;
  virtual const GrammarFiles& files() const = 0;
  const std::string& name() const { return files().sources.front().name; }

  /// Each thread needs its own. The grammar must outlive it.
  virtual std::unique_ptr<Judge> make_judge() const = 0;

  /// What a reader must keep for the verdicts to be right.
  const FeatureFilter& features_read() const { return features_read_; }
  const Annotations& annotations() const { return features_read_.annotations(); }

  /// In the grammar's order, and without the lexicon.
  std::span<const Constraint> constraints() const {
    return {constraints_.begin(), constraints_.end() - 1};
  }

  /// The index after the last of `constraints()` is the lexicon's, even if there is none.
  const Constraint& constraint(std::size_t index) const { return constraints_[index]; }
  const Constraint& lexicon() const { return constraints_.back(); }
  LexiconUse lexicon_use() const { return lexicon_use_; }

  /// Of `constraints()`. The lexicon's group has the next number.
  const std::vector<ConstraintGroup>& groups() const { return groups_; }

  /// By --only or --skip.
  const std::vector<Constraint>& left_out() const { return left_out_; }

  virtual Selectors selectors() const = 0;

  /// The grammar without the constraints whose indices are flagged. This one is left empty.
  virtual std::unique_ptr<Grammar> without(const std::vector<bool>& is_left_out) && = 0;

  /// The constraint as the grammar states it, on one line.
  virtual std::string statement_of(const Constraint& constraint) const = 0;

  virtual KnownFeatures features() const = 0;
  virtual Meaning meaning() const = 0;

  /// Warnings about the constraints that could not have failed in such a run.
  virtual std::vector<Diagnostic> dead_rules(const Observations& /*observed*/) const { return {}; }

 protected:
  /// This numbers the constraints and their groups.
  Grammar(std::vector<Constraint> constraints, std::vector<Constraint> left_out,
          LexiconUse lexicon_use, FeatureFilter features_read);

 private:
  std::vector<Constraint> constraints_;
  std::vector<Constraint> left_out_;
  std::vector<ConstraintGroup> groups_;
  LexiconUse lexicon_use_;
  FeatureFilter features_read_;
};

}  // namespace pg
