#pragma once

#include <map>

#include "rules/syntax/patr_names.hpp"

namespace pg::rules::reader {

/// The most rules that one statement may stand for.
constexpr std::size_t most_expansions = 4'096;

/// Throws Flaw if a statement stands for too many.
void check_expansions(std::size_t count, const Place& statement);

/// Multiplies out templates, optional daughters and alternatives.
class PatrExpansion {
 public:
  /// Tells the draft of every fault in a template, used or not.
  PatrExpansion(const PatrFile& file, const PatrNames& names, RuleDraft& draft);

  /// Each reading holds only atoms, fallbacks, equalities and generalizations. Both throw Flaw at a
  /// limit.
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
