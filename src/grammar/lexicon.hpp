#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "features/avm.hpp"

namespace pg {

class Lexicon {
 public:
  /// An open lexicon also admits the words that it does not list.
  bool is_open() const { return open_; }
  void make_open() { open_ = true; }

  void add(const std::string& word, Avm reading);

  /// The readings of a word, else those of the word in lower case; null if it has none.
  const std::vector<Avm>* find(const std::string& word) const;

  const std::unordered_map<std::string, std::vector<Avm>>& entries() const { return entries_; }

 private:
  bool open_ = false;
  std::unordered_map<std::string, std::vector<Avm>> entries_;
};

}  // namespace pg
