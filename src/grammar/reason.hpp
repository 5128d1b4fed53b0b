#pragma once

// Why an instance has its status, as data. output/messages.hpp puts it into words. The pointers
// lead into the grammar and into the labels of the judged tree.

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "grammar/files.hpp"
#include "model/pattern.hpp"
#include "model/tree.hpp"

namespace pg {

/// One place where a variable stands: a feature of π (0) or of a daughter.
struct Occurrence {
  std::uint32_t daughter = 0;
  std::string_view feature;
  const Value* value = nullptr;  ///< null where the node has none
};

struct Mismatch;

struct FailedCondition {
  const Condition* condition = nullptr;
  Value value = {};          ///< the node's, for the condition's feature; empty if it has none
  Value other_value = {};    ///< for the second feature of `same`
  bool has_related = false;  ///< whether the relation leads to any node

  /// The node that a relation has found, or that came closest to what it asks for.
  std::shared_ptr<const Mismatch> related = {};
};

/// A node that does not match a pattern.
struct Mismatch {
  NodeId node = 0;
  const Pattern* pattern = nullptr;
  std::vector<FailedCondition> failed = {};  ///< in the first few alternatives of its category
};

/// A violated instance of a property.
struct Unsatisfied {
  const Pattern* construction = nullptr;
  const Pattern* first = nullptr;
  const Pattern* second = nullptr;  ///< for daughter j; `first` again where a kind has only that

  /// For a property of the node as a whole, and for a uniqueness: how many daughters match `first`,
  /// and the first few.
  std::uint64_t match_count = 0;
  std::vector<NodeId> matches = {};

  /// The occurrences of each variable whose equations fail.
  std::vector<std::vector<Occurrence>> clashes = {};

  /// The node of a restriction, or a daughter that has failed only a condition that is not plain.
  std::optional<Mismatch> missed = {};
};

/// An instance that is not pertinent, since these nodes do not match their patterns.
struct NotPertinent {
  std::vector<Mismatch> mismatches;
};

/// An inadmissible leaf.
struct NotInLexicon {
  const std::vector<Avm>* readings = nullptr;  ///< of its word; null where that is unknown
  Avm given = {};                              ///< its values for the features of those readings
  const FeatureNames* lexicon_features = nullptr;
};

struct CitedRule {
  std::string_view text;  ///< "S -> NP VP"
  Place place;
};

/// A local tree that a rule licenses.
struct Licensed {
  CitedRule rule;
};

/// A local tree that no rule licenses.
struct Unlicensed {
  enum class Cause {
    inconsistent_label,
    unknown_word,      ///< `name` is the word
    no_unifying_rule,  ///< some have its categories
    no_rule,
    // The others have a `nearest` rule.
    other_category,  ///< it has these daughters under another `mother`
    other_label,     ///< it makes a mother that clashes with the label; `name` is the path
    other_sentence,  ///< likewise, with what the grammar asks of a whole sentence
    unexplained,
    failed_equation,  ///< `name` is the equation
    other_daughters,
  };

  struct Daughter {
    std::optional<NodeId> node;  ///< none for a word
    std::string name;            ///< the word, or the categories that the node may have
  };

  /// One of two values that do not unify.
  struct Side {
    std::optional<std::string> atom;
    std::vector<std::string> features = {};  ///< where it is no atom
    std::string path = {};                   ///< "<NP agr num>"; empty for a constant
    std::optional<NodeId> daughter = {};     ///< that has it
    bool is_of_empty_phrase = false;
  };

  /// Between the tree's daughters and the rule's.
  struct Difference {
    enum class Type { missing_before, missing_after, surplus, wrong, misplaced };

    Type type = Type::wrong;
    Daughter daughter;
    std::string wanted;  ///< for a misplaced one, what it belongs after; empty if it belongs first
  };

  Cause cause = Cause::no_rule;
  std::string category = {};
  std::vector<Daughter> daughters = {};  ///< the first few
  bool has_more_daughters = false;
  std::optional<CitedRule> nearest = {};
  std::string mother = {};  ///< of that rule, if it is another
  std::string name = {};
  std::vector<std::string> known = {};  ///< names that the unknown word or category may misspell
  std::vector<Side> sides = {};
  std::vector<Difference> differences = {};  ///< the first few
  std::size_t more_differences = 0;
};

using Reason =
    std::variant<std::monostate, Unsatisfied, NotPertinent, NotInLexicon, Licensed, Unlicensed>;

}  // namespace pg
