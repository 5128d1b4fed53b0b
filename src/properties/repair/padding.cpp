// A repair with one idle edit more is a repair too, and such copies would crowd the runners-up out
// of a ranking. So each edit is left out in turn, and the others are replayed as well as they can
// be.

#include "properties/repair/padding.hpp"

#include "properties/repair/replay.hpp"

namespace pg {

bool is_padded(ScoredTree& current, const Cost& original, Restrictions& restrictions) {
  const std::int64_t weight = current.cost().weight;
  const std::vector<MadeEdit> made = take_back_all(current);
  bool padded = false;
  for (std::size_t skipped = 0; made.size() > 1 && skipped < made.size() && !padded; ++skipped) {
    for (const int shift : {0, -1, 1}) {
      apply_all_but(skipped, shift, made, current);
      padded = padded || (is_repair(current.cost(), original) && current.cost().weight <= weight &&
                          !restrictions.find_breach(current.tree()));
      current.undo_all();
    }
  }
  for (const MadeEdit& one : made) {
    current.apply(one.edit);
  }
  return padded;
}

}  // namespace pg
