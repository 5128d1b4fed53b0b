#include "properties/induce/terms.hpp"

#include <algorithm>
#include <map>

#include "support/strings.hpp"

namespace pg::induce {
namespace {

/// A dependent is known by its relation alone.
std::vector<Term> commonest_terms(const Evidence& evidence) {
  const Statistics& stats = evidence.training.stats;
  std::map<Term, double> counts;
  for (const Phrase& phrase : evidence.sound) {
    for (const Daughter& daughter : phrase.daughters) {
      const bool is_head = evidence.training.maker.is_head(daughter.tags);
      const CategoryId category = evidence.training.classes.all[daughter.category].members.front();
      if ((is_head || !stats.from_dependencies) && stats.categories[category].is_atom()) {
        counts[{false, daughter.category}] += phrase.count;
      }
      for (const TagId tag : stats.tag_sets[is_head ? 0 : daughter.tags].tags) {
        counts[{true, tag}] += phrase.count;
      }
    }
  }
  std::vector<Term> terms = keys_of(counts);
  std::ranges::stable_sort(terms, std::greater(), [&](const Term& term) { return counts[term]; });
  terms.resize(std::min(terms.size(), most_simple_terms));
  return terms;
}

}  // namespace

TermSet TermTable::overlapping(TermSet some) const {
  TermSet all = 0;
  for_each_term(some, [&](std::size_t term) { all |= overlaps[term]; });
  return all;
}

TermTable assign_terms(Evidence& evidence) {
  const Statistics& stats = evidence.training.stats;
  TermTable table{commonest_terms(evidence), {}};
  std::vector<TermSet> of_class(evidence.training.classes.all.size());
  std::vector<TermSet> of_tags(stats.tag_sets.size());
  for (std::size_t at = 0; at < table.terms.size(); ++at) {
    const Term& term = table.terms[at];
    for (TagSetId set = 0; term.is_tag && set < of_tags.size(); ++set) {
      of_tags[set] |= stats.tag_sets[set].has(term.id) ? only(at) : 0;
    }
    if (!term.is_tag) {
      of_class[term.id] = only(at);
      table.heads |= stats.from_dependencies ? only(at) : 0;
      table.slips |= evidence.training.classes.all[term.id].is_slip ? only(at) : 0;
    }
  }
  evidence.add_terms(
      [&](const Daughter& one) { return of_class[one.category] | of_tags[one.tags]; });

  table.overlaps.resize(table.terms.size());
  for (const Phrase& phrase : evidence.sound) {
    for (const Daughter& daughter : phrase.daughters) {
      const TermSet matched = daughter.terms & simple_terms;
      for_each_term(matched, [&](std::size_t term) { table.overlaps[term] |= matched; });
    }
  }
  return table;
}

}  // namespace pg::induce
