#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <string>
#include <unordered_map>
#include <vector>

#include "model/avm.hpp"
#include "support/string_index.hpp"

namespace pg {

/// A large lexicon has many lemmas, and otherwise few distinct readings. So it keeps each reading
/// as a lemma and a shared paradigm cell, and makes AVMs only for the words that are asked for.
/// Once it is filled, it may be read from any thread, and its copies share the words.
class Lexicon {
 public:
  /// All of a reading but its one lemma.
  enum class Cell : std::uint32_t {};

  /// An open lexicon also admits the words that it does not list.
  bool is_open() const { return open_ || left_out_; }
  void make_open() { open_ = true; }

  /// Left out by --only or --skip, it still gives words their readings, but admits every leaf.
  bool is_left_out() const { return left_out_; }
  void set_left_out(bool left_out) { left_out_ = left_out; }

  /// Returns the reading's cell.
  Cell add(std::string_view word, Avm reading);

  /// Adds a reading like one that is known. `lemma` is empty where the cell is the whole of it.
  void add(std::string_view word, Cell cell, std::string_view lemma);

  /// The readings of a word, else those of the word in lower case; null if it has none.
  const std::vector<Avm>* find(const std::string& word) const;

  struct CompactReading {
    const Avm* cell = nullptr;
    std::string_view lemma;  ///< empty where the cell is the whole of it
  };

  /// The readings that `find` gives, without making their AVMs.
  std::vector<CompactReading> compact_readings(const std::string& word) const;

  /// The words, in the order in which they were first added.
  std::size_t size() const { return store_->words.size(); }
  std::string_view word(std::size_t index) const { return text_of(store_->words[index].form); }

  /// Whether it has the word as it is written.
  bool lists(std::string_view word) const {
    return store_->word_index.find(word) != StringIndex::absent;
  }

  std::size_t count_readings() const { return store_->readings.size(); }
  const std::vector<Avm>& cells() const { return store_->cells; }

  struct Entry {
    std::string_view form;
    Avm reading;
  };

  // These three are in the order of the forms.

  std::vector<Entry> entries() const;

  /// For each cell, the entry with the first form.
  std::vector<Entry> one_entry_of_each_cell() const;

  /// The index that this needs is made once, when it is first called.
  std::vector<Entry> entries_with_lemma(std::string_view lemma) const;

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  /// A part of `Store::spellings`.
  struct Spelling {
    std::size_t begin = 0;
    std::size_t size = 0;
  };

  struct Reading {
    Spelling lemma;
    Cell cell{};
    std::uint32_t word = 0;
    std::uint32_t next = none;  ///< of the same word
  };

  struct Word {
    Spelling form;
    std::uint32_t first_reading = 0;
  };

  struct Store {
    std::string spellings;
    std::vector<Word> words;
    StringIndex word_index;
    std::vector<Reading> readings;
    std::vector<Avm> cells;
    StringIndex cell_index;
  };

  /// What has been asked for.
  struct Unfolded {
    std::mutex mutex;
    std::unordered_map<std::uint32_t, std::vector<Avm>> readings;  ///< by the first of a word

    /// The hash of each lemma of each reading, with that reading, sorted.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> by_lemma;
  };

  const Word* entry_for(const std::string& word) const;
  Spelling keep(std::string_view text);
  std::string_view text_of(Spelling spelling) const;
  Avm unfold(const Reading& reading) const;
  std::vector<Entry> entries_of(std::vector<std::uint32_t> readings) const;
  Store& own_store();

  bool open_ = false;
  bool left_out_ = false;
  std::shared_ptr<Store> store_ = std::make_shared<Store>();
  std::shared_ptr<Unfolded> unfolded_ = std::make_shared<Unfolded>();
};

}  // namespace pg
