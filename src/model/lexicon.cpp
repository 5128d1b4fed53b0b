#include "model/lexicon.hpp"

#include "support/unicode.hpp"

namespace pg {

Lexicon::Unfolded& Lexicon::Unfolded::operator=(const Unfolded& other) noexcept {
  if (this != &other) {
    entries.clear();
  }
  return *this;
}

Lexicon::Cell Lexicon::add(std::string_view word, Avm reading) {
  const Value* lemmas = reading.find(builtin::lemma);
  const std::string lemma = lemmas != nullptr && lemmas->atoms().size() == 1 ? lemmas->text() : "";
  if (!lemma.empty()) {
    reading.erase(builtin::lemma);
  }
  const std::uint32_t index = cell_index_.number(reading.key());
  if (index == cells_.size()) {
    cells_.push_back(std::move(reading));
  }
  add(word, Cell{index}, lemma);
  return Cell{index};
}

void Lexicon::add(std::string_view word, Cell cell, std::string_view lemma) {
  if (!unfolded_.entries.empty()) {
    unfolded_.entries.erase(std::string(word));
  }
  const auto added = static_cast<std::uint32_t>(readings_.size());
  const std::uint32_t known = word_index_.number(word);
  if (known == words_.size()) {
    words_.push_back({keep(word), added});
  } else {
    std::uint32_t last = none;
    for (std::uint32_t at = words_[known].first_reading; at != none; at = readings_[at].next) {
      if (readings_[at].cell == cell && text_of(readings_[at].lemma) == lemma) {
        return;
      }
      last = at;
    }
    readings_[last].next = added;
  }
  readings_.push_back({keep(lemma), cell});
}

const Lexicon::Word* Lexicon::entry_for(const std::string& word) const {
  std::uint32_t index = word_index_.find(word);
  if (index == StringIndex::absent) {
    index = word_index_.find(to_lower(word));
  }
  return index == StringIndex::absent ? nullptr : &words_[index];
}

const std::vector<Avm>* Lexicon::find(const std::string& word) const {
  const Word* entry = entry_for(word);
  if (entry == nullptr) {
    return nullptr;
  }
  const std::lock_guard lock(unfolded_.mutex);
  return &unfold(*entry);
}

std::vector<Lexicon::CompactReading> Lexicon::compact_readings(const std::string& word) const {
  std::vector<CompactReading> found;
  const Word* entry = entry_for(word);
  for (std::uint32_t at = entry != nullptr ? entry->first_reading : none; at != none;
       at = readings_[at].next) {
    const Reading& reading = readings_[at];
    found.push_back({&cells_[static_cast<std::size_t>(reading.cell)], text_of(reading.lemma)});
  }
  return found;
}

const Lexicon::Entries& Lexicon::entries() const {
  const std::lock_guard lock(unfolded_.mutex);
  if (unfolded_.entries.size() < words_.size()) {
    unfolded_.entries.reserve(words_.size());
    for (const Word& word : words_) {
      unfold(word);
    }
  }
  return unfolded_.entries;
}

Lexicon::Spelling Lexicon::keep(std::string_view text) {
  spellings_ += text;
  return {spellings_.size() - text.size(), text.size()};
}

std::string_view Lexicon::text_of(Spelling spelling) const {
  return std::string_view(spellings_).substr(spelling.begin, spelling.size);
}

/// The caller holds the mutex.
const std::vector<Avm>& Lexicon::unfold(const Word& word) const {
  const auto [entry, is_new] = unfolded_.entries.try_emplace(std::string(text_of(word.form)));
  for (std::uint32_t at = word.first_reading; is_new && at != none; at = readings_[at].next) {
    const Reading& reading = readings_[at];
    Avm& whole = entry->second.emplace_back(cells_[static_cast<std::size_t>(reading.cell)]);
    if (reading.lemma.size > 0) {
      whole.add(builtin::lemma, text_of(reading.lemma));
    }
  }
  return entry->second;
}

}  // namespace pg
