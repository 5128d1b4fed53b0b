#include "properties/repair/ranking.hpp"

#include <algorithm>

#include "properties/repair/padding.hpp"
#include "support/hashing.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg {
namespace {

/// How many ties are kept past the capacity, to be shown beside a doubtful repair.
constexpr std::size_t spare_ties = 4;

bool ranks_before(const Repair& one, const Repair& other) {
  const std::pair left(one.merit(), -one.likelihood);
  const std::pair right(other.merit(), -other.likelihood);
  if (left != right) {
    return left < right;
  }
  if (is_fitter(one.cost, other.cost) || is_fitter(other.cost, one.cost)) {
    return is_fitter(one.cost, other.cost);
  }
  return one.brackets < other.brackets;
}

std::uint64_t hash_of_tree(const EditableTree& tree) {
  std::uint64_t hash = 1;
  for (const NodeId node : tree.preorder()) {
    hash = mixed_hash(hash, index_of(tree.label(node)), tree.daughters(node).size());
    // Two words that look the same are different heads.
    hash = tree.from_dependencies() ? mixed_hash(hash, node) : hash;
  }
  return hash;
}

}  // namespace

Ranking::Ranking(const ScoredTree& current, LeftOutProperties* left_out, std::size_t capacity,
                 bool may_be_right)
    : original_(current.cost()),
      likelihood_(current.tree()),
      restrictions_(current.tree(), left_out),
      capacity_(capacity),
      may_be_right_(may_be_right) {}

std::optional<Breach> Ranking::offer(ScoredTree& current) {
  const EditableTree& tree = current.tree();
  const std::pair merit(current.cost().weight, tree.edits().size());
  if (!is_repair(current.cost(), original_) || (cutoff() != nullptr && merit > cutoff()->merit())) {
    return std::nullopt;
  }
  const std::uint64_t hash = hash_of_tree(tree);
  const auto twin = seen_.find(hash);
  const bool has_twin = twin != seen_.end();
  // Other edits may reach the same tree of phrases in a likelier way, as by keeping a node.
  if (has_twin &&
      (twin->second.merit < merit || (twin->second.merit == merit && tree.from_dependencies()))) {
    return std::nullopt;
  }
  if (std::optional<Breach> breach = find_breach(tree)) {
    return breach;
  }
  const std::int64_t likelihood = likelihood_of(tree);
  if (has_twin && twin->second.merit == merit && twin->second.likelihood >= likelihood) {
    return std::nullopt;
  }
  if (may_be_right_ && likelihood_.knows_what_is_usual() &&
      likelihood < TreeLikelihood::of_no_repair(likelihood)) {
    return std::nullopt;
  }
  if (capacity_ > 1 && is_padded(current, original_, restrictions_)) {
    return std::nullopt;
  }
  seen_[hash] = {merit, likelihood, likelihood_.of_novelties(tree)};
  if (has_twin) {
    std::erase_if(repairs_, [&](const Repair& repair) { return repair.hash == hash; });
  }
  const bool is_full = repairs_.size() == capacity_ + spare_ties;
  if (!is_full || merit < repairs_.back().merit() || likelihood >= repairs_.back().likelihood) {
    insert({tree.edits(), current.cost(), likelihood, to_brackets(tree.to_tree()), hash});
  }
  return std::nullopt;
}

void Ranking::insert(Repair repair) {
  const auto place = std::ranges::upper_bound(repairs_, repair, ranks_before);
  repairs_.insert(place, std::move(repair));
  while (repairs_.size() > capacity_ && (repairs_.size() > capacity_ + spare_ties ||
                                         repairs_.back().merit() != cutoff()->merit())) {
    repairs_.pop_back();
  }
}

void Ranking::note_counted(std::size_t distance, std::int64_t most_weight) {
  std::int64_t& known = counted_.try_emplace(distance, most_weight).first->second;
  known = std::max(known, most_weight);
}

bool Ranking::are_ties_counted(const Repair& repair) const {
  const auto known = counted_.find(repair.edits.size());
  return known != counted_.end() && repair.cost.weight <= known->second;
}

/// A repair that would be likely but for a novelty has probably found the fault without mending it,
/// as when `VerbForm=Part` leaves `Mood` behind. That is no evidence for any one of its ties, so
/// what it loses goes evenly to all.
std::vector<Repair> Ranking::result() const {
  using Tie = std::pair<std::int64_t, std::int64_t>;
  std::map<std::pair<std::int64_t, std::size_t>, std::vector<Tie>> by_merit;
  for (const auto& [hash, seen] : seen_) {
    by_merit[seen.merit].emplace_back(seen.likelihood, seen.of_novelties);
  }
  std::vector<Repair> repairs = repairs_;
  for (auto& [merit, ties] : by_merit) {
    // The sums must not depend on the order in which the ties were found.
    std::ranges::sort(ties);
    const std::int64_t greatest = ties.back().first;
    double sum = 0;
    double lost = 0;
    double possible = 0;
    for (const auto& [likelihood, of_novelties] : ties) {
      const double own = likelihood_.ratio(likelihood, greatest);
      sum += own;
      lost += likelihood_.ratio(likelihood - of_novelties, greatest) - own;
      possible += own > 0 ? 1 : 0;
    }
    if (may_be_right_ || likelihood_.knows_what_is_usual()) {
      sum += likelihood_.ratio(TreeLikelihood::of_no_repair(greatest), greatest);
    }
    const bool is_known = merit == repairs_.front().merit() && has_rivals(repairs_.front());
    for (Repair& repair : repairs) {
      if (repair.merit() == merit && (is_known || are_ties_counted(repair))) {
        repair.has_all_ties = are_ties_counted(repair);
        const double own = likelihood_.ratio(repair.likelihood, greatest);
        repair.ties = ties.size();
        repair.confidence = own > 0 ? (own + lost / possible) / (sum + lost) : 0;
      }
    }
  }
  return repairs;
}

}  // namespace pg
