#pragma once

// A treebank's violations as a list for a person to go through: the likeliest errors first, or
// each family of errors once. Neither is known before the last tree is judged, and the input may be
// a pipe. So the violations are spooled as they come, and only a small key of each is sorted.

#include <deque>
#include <functional>
#include <optional>
#include <set>
#include <tuple>

#include "analysis/rank/record.hpp"
#include "analysis/rank/reliability.hpp"
#include "support/spool.hpp"
#include "support/string_index.hpp"

namespace pg {

struct Arrangement {
  bool ranked = false;
  bool grouped = false;
};

/// Why an entry ranks where it does.
struct RankDetails {
  std::uint64_t rank = 0;  ///< from 1
  double weight = 1;
  Reliability reliability;
  bool is_repeat = false;  ///< an earlier entry has the same property at the same node

  double score() const { return weight * reliability.surprise(); }
};

/// The violations of one property with the same local tree.
struct Family {
  std::uint64_t count = 0;
  std::size_t others = 0;  ///< the nodes that they are at, besides that of the first
  std::function<TreeLocation(std::size_t index)> other;
};

struct ReviewEntry {
  ReviewRecord record;                      ///< of a family, the first
  std::optional<RankDetails> ranking = {};  ///< in a ranked list
  std::optional<Family> family = {};        ///< in a grouped list
  bool is_folded = false;                   ///< another entry shows the same fault
};

class Review {
 public:
  Review(const Grammar& grammar, Arrangement arrangement)
      : grammar_(grammar), arrangement_(arrangement), tally_(grammar) {}

  Arrangement arrangement() const { return arrangement_; }

  /// A record for each finding of a tree, for `add`. Safe to call from any thread. The tree
  /// must have been read with its words and its functions.
  std::vector<std::string> records_of(const Sentence& sentence, const Tree& source,
                                      const Findings& findings,
                                      const std::vector<WordedFinding>& worded) const;

  /// Call in input order. A record that is never added is left out of the list.
  void add(std::string_view packed, bool is_folded = false);

  /// By the group of their constraint, without the folded ones.
  std::vector<std::uint64_t> count_entries() const;

  /// A ranked list needs every tree counted here, strong models included.
  ReliabilityTally& tally() { return tally_; }

  /// Call when all is added. An entry lasts for the call to `visit`.
  void for_each_entry(const std::function<void(const ReviewEntry&)>& visit) const;

 private:
  struct Item {
    Spool::Ticket ticket;
    std::uint32_t constraint = 0;
    bool is_repeat = false;
    bool is_folded = false;
  };

  struct Members {
    std::uint64_t count = 0;
    std::vector<Spool::Ticket> others;
  };

  bool is_repeat(const ReviewRecord& record);
  RankDetails details_of(const Constraint& constraint) const;
  std::vector<std::size_t> order() const;

  const Grammar& grammar_;
  Arrangement arrangement_;
  ReliabilityTally tally_;
  Spool spool_{std::size_t{16} << 20U,
               {.message = "cannot keep the violations in a temporary file",
                .help = "set TMPDIR to a folder with room for them"}};
  std::deque<Item> items_;        ///< one for each entry, in input order
  std::deque<Members> families_;  ///< likewise, in a grouped list
  StringIndex family_index_;
  std::tuple<std::uint64_t, std::string, std::uint64_t> tree_;  ///< of the last record
  std::set<std::pair<NodeId, std::uint32_t>> faults_of_tree_;
};

}  // namespace pg
