#include "grammar/lexicon.hpp"

#include <algorithm>

#include "text/unicode.hpp"

namespace pg {

void Lexicon::add(const std::string& word, Avm reading) {
  std::vector<Avm>& readings = entries_[word];
  if (std::ranges::find(readings, reading) == readings.end()) {
    readings.push_back(std::move(reading));
  }
}

const std::vector<Avm>* Lexicon::find(const std::string& word) const {
  auto entry = entries_.find(word);
  if (entry == entries_.end()) {
    entry = entries_.find(to_lower(word));
  }
  return entry == entries_.end() ? nullptr : &entry->second;
}

}  // namespace pg
