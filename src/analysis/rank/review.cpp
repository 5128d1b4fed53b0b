#include "analysis/rank/review.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include <fmt/core.h>

#include "analysis/rank/surroundings.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

/// A message without the sentence's words, which tells apart the ways in which one rule can fail.
std::string without_quoted(std::string_view message) {
  std::string rest;
  while (!message.empty()) {
    rest += take_until(message, '"');
    take_until(message, '"');
  }
  return rest;
}

struct LocalView {
  std::vector<const Finding*> findings;
  std::string text;
  std::uint64_t digest = 0;
};

using LocalViews = std::map<std::pair<NodeId, std::string_view>, LocalView>;

/// By node and id.
LocalViews local_views_of(const Surroundings& surroundings, const std::vector<Finding>& findings) {
  constexpr std::size_t longest = 400;
  LocalViews views;
  for (const Finding& finding : findings) {
    views[{finding.node, finding.id()}].findings.push_back(&finding);
  }
  for (auto& [key, view] : views) {
    const std::string text = surroundings.local_tree(view.findings);
    // What is wrong with an inadmissible leaf is in its message alone.
    const Finding& first = *view.findings.front();
    const bool is_of_rule = first.property != nullptr && first.property->kind == Kind::rule;
    view.digest = std::hash<std::string>()(
        first.property == nullptr ? first.message
                                  : text + (is_of_rule ? without_quoted(first.message) : ""));
    view.text = shorten(text, longest);
  }
  return views;
}

}  // namespace

FeatureFilter Review::features_read() {
  FeatureFilter filter;
  filter.keep(builtin::word);
  filter.keep(builtin::func);
  return filter;
}

std::vector<std::string> Review::records_of(const Sentence& sentence, const Tree& judged,
                                            const std::vector<Finding>& findings) const {
  const Surroundings surroundings(grammar_, sentence.tree, judged);
  const LocalViews views =
      arrangement_.grouped ? local_views_of(surroundings, findings) : LocalViews();
  std::vector<std::string> records;
  records.reserve(findings.size());
  for (const Finding& finding : findings) {
    Suspect suspect{finding, whereabouts_of(sentence, finding), sentence.file.treebank,
                    sentence.number, surroundings.context(finding)};
    if (arrangement_.grouped) {
      const LocalView& view = views.at({finding.node, finding.id()});
      suspect.local_tree = view.text;
      suspect.local_digest = view.digest;
    }
    records.push_back(pack(grammar_, suspect));
  }
  return records;
}

void Review::add(std::string_view record) {
  Suspect suspect = unpack(grammar_, record);
  const std::uint32_t property = property_index(grammar_, suspect.finding);
  const std::uint32_t row = tally_.row_of(property);
  const bool repeats = is_repeat(suspect, row);
  if (arrangement_.grouped) {
    const std::string key = fmt::format("{} {} {}", row, suspect.local_digest, suspect.local_tree);
    if (const std::uint32_t known = family_index_.find(key); known != StringIndex::absent) {
      ++families_[known].count;
      if (!repeats) {
        const Suspect place_alone{.finding = {}, .place = std::move(suspect.place)};
        families_[known].others.push_back(spool_.add(pack(grammar_, place_alone)));
      }
      return;
    }
    family_index_.insert(key, static_cast<std::uint32_t>(families_.size()));
    families_.push_back({1, {}});
  }
  items_.push_back({spool_.add(record), property, repeats});
}

bool Review::is_repeat(const Suspect& suspect, std::uint32_t row) {
  const auto tree = std::tie(suspect.treebank, suspect.place.file, suspect.tree);
  if (tree != tree_) {
    tree_ = tree;
    faults_of_tree_.clear();
  }
  return !faults_of_tree_.emplace(suspect.finding.node, row).second;
}

Standing Review::standing_of(std::size_t property) const {
  const bool is_lexicon = property == grammar_.properties.size();
  return {.weight = is_lexicon ? 1 : grammar_.properties[property].weight,
          .reliability = tally_.of(property)};
}

std::vector<std::size_t> Review::order() const {
  std::vector<std::size_t> indices(items_.size());
  std::iota(indices.begin(), indices.end(), 0);
  if (!arrangement_.ranked) {
    return indices;
  }
  // The weight alone decides among properties that never hold, whose scores are all 0.
  std::vector<std::pair<double, double>> keys;
  for (std::size_t property = 0; property <= grammar_.properties.size(); ++property) {
    const Standing standing = standing_of(property);
    keys.emplace_back(-standing.score(), -standing.weight);
  }
  std::ranges::stable_sort(indices, {}, [&](std::size_t index) {
    return std::pair(items_[index].is_repeat, keys[items_[index].property]);
  });
  return indices;
}

void Review::for_each_entry(const std::function<void(const ReviewEntry&)>& visit) const {
  std::uint64_t rank = 0;
  for (const std::size_t index : order()) {
    const Item& item = items_[index];
    ReviewEntry entry{unpack(grammar_, spool_.read(item.ticket))};
    if (arrangement_.ranked) {
      Standing& standing = entry.standing.emplace(standing_of(item.property));
      standing.rank = ++rank;
      standing.is_repeat = item.is_repeat;
    }
    if (arrangement_.grouped) {
      const Members& members = families_[index];
      entry.family = {members.count, members.others.size(), [&](std::size_t other) {
                        return unpack(grammar_, spool_.read(members.others[other])).place;
                      }};
    }
    visit(entry);
  }
}

}  // namespace pg
