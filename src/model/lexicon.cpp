#include "model/lexicon.hpp"

#include <algorithm>
#include <numeric>

#include "support/unicode.hpp"

namespace pg {
namespace {

std::uint32_t hash_of_lemma(std::string_view lemma) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(lemma));
}

}  // namespace

/// For a change, which no copy may see.
Lexicon::Store& Lexicon::own_store() {
  if (store_.use_count() > 1) {
    store_ = std::make_shared<Store>(*store_);
  }
  if (unfolded_.use_count() > 1 || !unfolded_->readings.empty() || !unfolded_->by_lemma.empty()) {
    unfolded_ = std::make_shared<Unfolded>();
  }
  return *store_;
}

Lexicon::Cell Lexicon::add(std::string_view word, Avm reading) {
  const Value* lemmas = reading.find(builtin::lemma);
  const std::string lemma = lemmas != nullptr && lemmas->atoms().size() == 1 ? lemmas->text() : "";
  if (!lemma.empty()) {
    reading.erase(builtin::lemma);
  }
  Store& store = own_store();
  const std::uint32_t index = store.cell_index.number(reading.key());
  if (index == store.cells.size()) {
    store.cells.push_back(std::move(reading));
  }
  add(word, Cell{index}, lemma);
  return Cell{index};
}

void Lexicon::add(std::string_view word, Cell cell, std::string_view lemma) {
  Store& store = own_store();
  std::vector<Reading>& readings = store.readings;
  const auto added = static_cast<std::uint32_t>(readings.size());
  const std::uint32_t known = store.word_index.number(word);
  if (known == store.words.size()) {
    store.words.push_back({keep(word), added});
  } else {
    std::uint32_t last = none;
    for (std::uint32_t at = store.words[known].first_reading; at != none; at = readings[at].next) {
      if (readings[at].cell == cell && text_of(readings[at].lemma) == lemma) {
        return;
      }
      last = at;
    }
    readings[last].next = added;
  }
  readings.push_back({keep(lemma), cell, known});
}

const Lexicon::Word* Lexicon::entry_for(const std::string& word) const {
  std::uint32_t index = store_->word_index.find(word);
  if (index == StringIndex::absent) {
    index = store_->word_index.find(to_lower(word));
  }
  return index == StringIndex::absent ? nullptr : &store_->words[index];
}

const std::vector<Avm>* Lexicon::find(const std::string& word) const {
  const Word* entry = entry_for(word);
  if (entry == nullptr) {
    return nullptr;
  }
  const std::lock_guard lock(unfolded_->mutex);
  const auto [found, is_new] = unfolded_->readings.try_emplace(entry->first_reading);
  for (std::uint32_t at = entry->first_reading; is_new && at != none;
       at = store_->readings[at].next) {
    found->second.push_back(unfold(store_->readings[at]));
  }
  return &found->second;
}

std::vector<Lexicon::CompactReading> Lexicon::compact_readings(const std::string& word) const {
  std::vector<CompactReading> found;
  const Word* entry = entry_for(word);
  for (std::uint32_t at = entry != nullptr ? entry->first_reading : none; at != none;
       at = store_->readings[at].next) {
    const Reading& reading = store_->readings[at];
    found.push_back({&cells()[static_cast<std::size_t>(reading.cell)], text_of(reading.lemma)});
  }
  return found;
}

std::vector<Lexicon::Entry> Lexicon::entries() const {
  std::vector<std::uint32_t> all(count_readings());
  std::iota(all.begin(), all.end(), 0);
  return entries_of(std::move(all));
}

std::vector<Lexicon::Entry> Lexicon::one_entry_of_each_cell() const {
  const std::vector<Reading>& readings = store_->readings;
  std::vector<std::uint32_t> firsts(cells().size(), none);
  for (std::uint32_t at = 0; at < readings.size(); ++at) {
    std::uint32_t& first = firsts[static_cast<std::size_t>(readings[at].cell)];
    if (first == none || word(readings[at].word) < word(readings[first].word)) {
      first = at;
    }
  }
  return entries_of(std::move(firsts));
}

std::vector<Lexicon::Entry> Lexicon::entries_with_lemma(std::string_view lemma) const {
  auto& by_lemma = unfolded_->by_lemma;
  std::unique_lock lock(unfolded_->mutex);
  if (by_lemma.empty()) {
    for (std::uint32_t at = 0; at < count_readings(); ++at) {
      const Reading& reading = store_->readings[at];
      const Value* several =
          reading.lemma.size > 0
              ? nullptr
              : cells()[static_cast<std::size_t>(reading.cell)].find(builtin::lemma);
      for (std::size_t index = 0; index < (several != nullptr ? several->atoms().size() : 1);
           ++index) {
        by_lemma.emplace_back(
            hash_of_lemma(several != nullptr ? std::string_view(several->atoms()[index])
                                             : text_of(reading.lemma)),
            at);
      }
    }
    std::ranges::sort(by_lemma);
  }
  lock.unlock();
  std::vector<std::uint32_t> found;
  const std::uint32_t hash = hash_of_lemma(lemma);
  for (auto at = std::ranges::lower_bound(by_lemma, std::pair(hash, 0U));
       at != by_lemma.end() && at->first == hash; ++at) {
    found.push_back(at->second);
  }
  std::vector<Entry> with_hash = entries_of(std::move(found));
  std::erase_if(with_hash, [&](const Entry& entry) {
    const Value* lemmas = entry.reading.find(builtin::lemma);
    return lemmas == nullptr || !lemmas->contains(lemma);
  });
  return with_hash;
}

std::vector<Lexicon::Entry> Lexicon::entries_of(std::vector<std::uint32_t> readings) const {
  std::ranges::sort(readings, {}, [this](std::uint32_t at) {
    return std::pair(word(store_->readings[at].word), at);
  });
  std::vector<Entry> found;
  found.reserve(readings.size());
  for (const std::uint32_t at : readings) {
    found.push_back({word(store_->readings[at].word), unfold(store_->readings[at])});
  }
  return found;
}

Lexicon::Spelling Lexicon::keep(std::string_view text) {
  store_->spellings += text;
  return {store_->spellings.size() - text.size(), text.size()};
}

std::string_view Lexicon::text_of(Spelling spelling) const {
  return std::string_view(store_->spellings).substr(spelling.begin, spelling.size);
}

Avm Lexicon::unfold(const Reading& reading) const {
  Avm whole = cells()[static_cast<std::size_t>(reading.cell)];
  if (reading.lemma.size > 0) {
    whole.add(builtin::lemma, text_of(reading.lemma));
  }
  return whole;
}

}  // namespace pg
