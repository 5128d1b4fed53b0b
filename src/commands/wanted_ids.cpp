#include "commands/wanted_ids.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "support/spelling.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {

WantedIds::WantedIds(const std::vector<std::string>& ids) {
  std::ranges::transform(ids, std::inserter(wanted_, wanted_.end()), to_nfc);
}

bool WantedIds::wants(const Sentence& sentence) {
  if (wanted_.empty()) {
    return true;
  }
  const std::string id = sentence.id();
  first_ = first_.empty() ? id : first_;
  if (!wanted_.contains(id)) {
    keep_if_nearer(id);
    return false;
  }
  found_.insert(id);
  return true;
}

void WantedIds::take_from(WantedIds& later) {
  found_.merge(later.found_);
  first_ = first_.empty() ? later.first_ : first_;
  if (const auto id = std::exchange(later.nearest_, std::nullopt)) {
    keep_if_nearer(*id);
  }
}

void WantedIds::require_all() const {
  for (const std::string& id : wanted_) {
    if (!found_.contains(id)) {
      throw Error("no tree that was read has the id " + quote(id),
                  nearest_
                      ? fmt::format("did you mean {}?", quote(*nearest_))
                      : fmt::format("the first one's id is {}; `propgram score` lists them all",
                                    quote(first_)));
    }
  }
}

/// Only for a lone id that is a name: lists come from scripts, and numbers are not misspelled.
void WantedIds::keep_if_nearer(const std::string& id) {
  if (wanted_.size() == 1 && found_.empty() && !parse_index(*wanted_.begin())) {
    nearest_ = nearest_spelling(*wanted_.begin(), {nearest_.value_or(id), id});
  }
}

}  // namespace pg
