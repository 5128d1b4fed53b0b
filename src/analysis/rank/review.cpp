#include "analysis/rank/review.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include <fmt/core.h>

#include "analysis/rank/finding_context.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// What tells apart the ways in which one local tree can fail, whatever its words.
std::string way_of_failing(const Reason& reason) {
  if (const auto* leaf = std::get_if<NotInLexicon>(&reason)) {
    return leaf->given.text();
  }
  const auto* why = std::get_if<Unlicensed>(&reason);
  if (why == nullptr) {
    return {};
  }
  std::string way = fmt::format("{} {} {}", static_cast<int>(why->cause), why->category,
                                why->nearest ? why->nearest->place.offset : 0);
  way += why->cause != Unlicensed::Cause::unknown_word ? why->name : "";
  for (const Unlicensed::Daughter& daughter : why->daughters) {
    way += '\t' + (daughter.node ? daughter.name : "");
  }
  for (const Unlicensed::Side& side : why->sides) {
    way += fmt::format("\t{} {} {}", side.path, side.atom.value_or(""), join(side.features, " "));
  }
  for (const Unlicensed::Difference& difference : why->differences) {
    way += fmt::format("\t{} {}", static_cast<int>(difference.type), difference.wanted);
  }
  return way;
}

struct LocalView {
  std::vector<const Finding*> findings;
  std::string text;
  std::uint64_t digest = 0;
};

/// By node and group.
using LocalViews = std::map<std::pair<NodeId, std::uint32_t>, LocalView>;

LocalViews local_views_of(const FindingContext& context, const std::vector<Finding>& findings) {
  constexpr std::size_t longest = 400;
  LocalViews views;
  for (const Finding& finding : findings) {
    views[{finding.node, finding.constraint->group}].findings.push_back(&finding);
  }
  for (auto& [key, view] : views) {
    const std::string text = context.local_tree(view.findings);
    view.digest = std::hash<std::string>()(text + way_of_failing(view.findings.front()->reason));
    view.text = shorten(text, longest);
  }
  return views;
}

}  // namespace

std::vector<std::string> Review::records_of(const Sentence& sentence, const Tree& source,
                                            const Findings& findings,
                                            const std::vector<WordedFinding>& worded) const {
  const FindingContext context(source, findings.judged);
  const LocalViews views =
      arrangement_.grouped ? local_views_of(context, findings.listed) : LocalViews();
  std::vector<std::string> records;
  records.reserve(worded.size());
  for (const Finding& finding : findings.listed) {
    const WordedFinding& words = worded[records.size()];
    ReviewRecord record{
        words,        location_of(sentence, words), sentence.file.treebank, sentence.number,
        finding.node, context.context(finding)};
    if (arrangement_.grouped) {
      const LocalView& view = views.at({finding.node, finding.constraint->group});
      record.local_tree = view.text;
      record.dependents = context.dependents(finding.node);
      record.local_digest = view.digest;
    }
    records.push_back(pack(record));
  }
  return records;
}

void Review::add(std::string_view packed, bool is_folded) {
  ReviewRecord record = unpack(packed);
  const Constraint& constraint = *record.finding.constraint;
  const bool repeats = is_repeat(record);
  if (arrangement_.grouped) {
    const std::string key =
        fmt::format("{} {} {}", constraint.group, record.local_digest, record.local_tree);
    if (const std::uint32_t known = family_index_.number(key); known < families_.size()) {
      ++families_[known].count;
      if (!repeats) {
        families_[known].others.push_back(
            spool_.add(pack({.finding = {}, .place = std::move(record.place)})));
      }
      return;
    }
    families_.push_back({1, {}});
  }
  items_.push_back({spool_.add(packed), constraint.index, repeats, is_folded});
}

std::vector<std::uint64_t> Review::count_entries() const {
  std::vector<std::uint64_t> counts(grammar_.groups().size() + 1);
  for (const Item& item : items_) {
    counts[grammar_.constraint(item.constraint).group] += item.is_folded ? 0 : 1;
  }
  return counts;
}

bool Review::is_repeat(const ReviewRecord& record) {
  const auto tree = std::tie(record.treebank, record.place.file, record.tree);
  if (tree != tree_) {
    tree_ = tree;
    faults_of_tree_.clear();
  }
  return !faults_of_tree_.emplace(record.node, record.finding.constraint->group).second;
}

RankDetails Review::details_of(const Constraint& constraint) const {
  return {.weight = constraint.weight, .reliability = tally_.of(constraint)};
}

std::vector<std::size_t> Review::order() const {
  std::vector<std::size_t> indices(items_.size());
  std::iota(indices.begin(), indices.end(), 0);
  if (!arrangement_.ranked) {
    return indices;
  }
  // The weight alone decides among properties that never hold, whose scores are all 0.
  std::vector<std::pair<double, double>> keys;
  for (std::size_t index = 0; index <= grammar_.lexicon().index; ++index) {
    const RankDetails details = details_of(grammar_.constraint(index));
    keys.emplace_back(-details.score(), -details.weight);
  }
  std::ranges::stable_sort(indices, {}, [&](std::size_t index) {
    return std::pair(items_[index].is_repeat, keys[items_[index].constraint]);
  });
  return indices;
}

void Review::for_each_entry(const std::function<void(const ReviewEntry&)>& visit) const {
  std::uint64_t rank = 0;
  for (const std::size_t index : order()) {
    const Item& item = items_[index];
    ReviewEntry entry{.record = unpack(spool_.read(item.ticket)), .is_folded = item.is_folded};
    if (arrangement_.ranked) {
      RankDetails& details =
          entry.ranking.emplace(details_of(grammar_.constraint(item.constraint)));
      details.rank = ++rank;
      details.is_repeat = item.is_repeat;
    }
    if (arrangement_.grouped) {
      const Members& members = families_[index];
      entry.family = {members.count, members.others.size(), [&](std::size_t other) {
                        return unpack(spool_.read(members.others[other])).place;
                      }};
    }
    visit(entry);
  }
}

}  // namespace pg
