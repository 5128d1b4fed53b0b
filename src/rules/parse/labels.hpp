#pragma once

#include <memory>
#include <string>
#include <unordered_map>

#include "rules/grammar/rule_grammar.hpp"
#include "support/hashing.hpp"

namespace pg::unification {

/// A description that is kept once, with the forms in which it is shown. Those are made when they
/// are first asked for, so a label belongs to one thread.
class Label {
 public:
  Label(const Description& description, std::uint32_t number, bool hides_no_slash)
      : description_(description),
        number_(number),
        category_(rules::category_in(description)),
        hides_no_slash_(hides_no_slash) {}

  const Description& description() const { return description_; }
  std::uint32_t number() const { return number_; }

  /// None where it is left open.
  Symbol category() const { return category_; }

  /// What a tree's label can say of it: its atoms, as `agr.num=sg`, each by its shortest path.
  Avm avm() const;

  /// That, as the brackets write it.
  const std::string& brackets() const;

  /// All of it on one line, but for the paths of which it says nothing.
  const std::string& matrix() const;

  /// For a person: without its <cat>, NLTK's default of no slash, and the paths of which it says
  /// nothing.
  Description shown() const;

  /// The matrix of that, made printable.
  const std::string& features() const;

 private:
  const Description& description_;  ///< which its Labels owns
  std::uint32_t number_;
  Symbol category_;
  bool hides_no_slash_;
  mutable std::string brackets_;
  mutable std::string matrix_;
  mutable std::string features_;
};

/// Distinct descriptions, numbered from 0. References to them stay valid.
class Labels {
 public:
  explicit Labels(const rules::RuleGrammar& grammar);

  /// Throws LimitReached when it is full.
  const Label& intern(Description description);

  const Label& operator[](std::uint32_t number) const { return *labels_[number]; }

  /// The nodes of all the descriptions.
  std::size_t values() const { return values_; }

 private:
  bool hides_no_slash_;
  std::unordered_map<Description, std::uint32_t, MemberHash> numbers_;
  std::vector<std::unique_ptr<Label>> labels_;
  std::size_t values_ = 0;
};

}  // namespace pg::unification
