#pragma once

#include <map>
#include <set>

#include "rules/syntax/patr_syntax.hpp"

namespace pg::rules::reader {

/// Tells what category a constituent's name stands for. NP_1 is always an NP, but N1 may be an N
/// or a category of its own, and X may be any category or just X: the whole file decides.
class PatrNames {
 public:
  explicit PatrNames(const PatrFile& file);

  /// No symbol where the rule leaves it open.
  Symbol category_of(const PatrItem& item, const PatrRule& rule) const;

  /// Whether some rule has a constituent of this category.
  bool is_category(Symbol name) const { return categories_.contains(name); }

 private:
  void note_values(const Conditions& conditions);
  void note_mother(const PatrRule& rule);
  void note_lone_names(const PatrRule& rule);

  std::set<Symbol> made_;      ///< as a mother, or as the value of a <cat>
  std::set<Symbol> stems_;     ///< of those
  std::set<Symbol> numbered_;  ///< stems whose numbers make different categories
  std::set<Symbol> categories_;
  std::set<Symbol> templates_;
};

/// The most rules that one statement may stand for.
constexpr std::size_t most_expansions = 4'096;

/// Throws Remark if a statement stands for too many.
void check_expansions(std::size_t count, const Place& statement);

/// Multiplies out templates, optional daughters and alternatives.
class PatrExpansion {
 public:
  /// Tells the draft of every fault in a template, used or not.
  PatrExpansion(const PatrFile& file, const PatrNames& names, RuleDraft& draft);

  /// Each reading holds only atoms, fallbacks, equalities and generalizations. Both throw Remark at
  /// a limit.
  std::vector<Conditions> readings(const Conditions& conditions, const Place& statement);
  std::vector<std::vector<const PatrItem*>> sequences(const std::vector<PatrItem>& items,
                                                      const Place& statement);

 private:
  struct Known {
    const PatrTemplate* definition = nullptr;
    std::vector<Conditions> readings = {};  ///< none until it is expanded
    bool is_seen_as_atom = false;
  };

  std::vector<Conditions> multiplied_out(const Conditions& conditions, const Place& statement);
  std::vector<Conditions> readings_of_use(const Condition& use);
  std::vector<Conditions> readings_of_category(const Condition& category);
  void check_is_no_template(const Condition& condition);
  const std::vector<Conditions>& expanded(Known& known, const Place& use);

  template <class Part>
  void multiply(std::vector<std::vector<Part>>& product, std::vector<std::vector<Part>> factor,
                const Place& statement);

  const PatrNames& names_;
  RuleDraft& draft_;
  std::map<Symbol, Known> templates_;
  std::vector<Symbol> open_;  ///< the templates that are being expanded
};

}  // namespace pg::rules::reader
