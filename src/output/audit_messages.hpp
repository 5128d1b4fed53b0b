#pragma once

// Puts an audit's suspects into words. These texts hold the user's words as they are.

#include <string>

#include "analysis/audit/precedents.hpp"

namespace pg {

/// A suspect in the terms of its treebank. What it lacks is empty.
struct WordedSuspect {
  std::string layer = {};  ///< "upos", "deprel", "head", "tag", "category"… or a feature's name
  std::string annotated = {};
  std::string suggested = {};
  std::string change = {};  ///< `"longue" (4) has Gender=Masc, but Fem is likelier`
  std::string evidence = {};
  std::string context = {};  ///< its words, and a few on each side
};

WordedSuspect describe(const AnnotatedCorpus& corpus, const Suspect& suspect,
                       const std::optional<Precedent>& precedent);

/// What a baseline knows a suggestion by: its layer, its annotated value and its words. Users'
/// files hold these names, so the way to write them must never change.
std::string site_of(const AnnotatedCorpus& corpus, const AnnotationSlot& slot);

}  // namespace pg
