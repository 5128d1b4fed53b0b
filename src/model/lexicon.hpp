#pragma once

#include <cstdint>
#include <mutex>
#include <string>
#include <unordered_map>
#include <vector>

#include "model/avm.hpp"
#include "support/string_index.hpp"

namespace pg {

/// A large lexicon has many lemmas, and otherwise few distinct readings. So it keeps each reading
/// as a lemma and a shared paradigm cell, and makes AVMs only for the words that are asked for.
/// Once it is filled, it may be read from any thread.
class Lexicon {
 public:
  using Entries = std::unordered_map<std::string, std::vector<Avm>>;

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
  std::size_t size() const { return words_.size(); }
  std::string_view word(std::size_t index) const { return text_of(words_[index].form); }

  /// This makes the AVMs of every word.
  const Entries& entries() const;

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  /// A part of `spellings_`.
  struct Spelling {
    std::size_t begin = 0;
    std::size_t size = 0;
  };

  struct Reading {
    Spelling lemma;
    Cell cell{};
    std::uint32_t next = none;  ///< of the same word
  };

  struct Word {
    Spelling form;
    std::uint32_t first_reading = 0;
  };

  /// What has been asked for. A copy of the lexicon starts without it.
  struct Unfolded {
    Unfolded() = default;
    Unfolded(const Unfolded& /*other*/) noexcept {}
    Unfolded& operator=(const Unfolded& other) noexcept;
    ~Unfolded() = default;

    std::mutex mutex;
    Entries entries;
  };

  const Word* entry_for(const std::string& word) const;
  Spelling keep(std::string_view text);
  std::string_view text_of(Spelling spelling) const;
  const std::vector<Avm>& unfold(const Word& word) const;

  bool open_ = false;
  bool left_out_ = false;
  std::string spellings_;
  std::vector<Word> words_;
  StringIndex word_index_;
  std::vector<Reading> readings_;
  std::vector<Avm> cells_;
  StringIndex cell_index_;
  mutable Unfolded unfolded_;
};

}  // namespace pg
