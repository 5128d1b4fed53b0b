#include "commands/conversion.hpp"

namespace pg {

class Conversion::Worker : public TreeWorker {
 public:
  explicit Worker(Conversion& conversion) : conversion_(conversion) {
    if (conversion.grammar_ != nullptr) {
      judge_ = conversion.grammar_->make_judge();
    }
  }

  void take(const Sentence& sentence) override {
    trees_.push_back({brackets_of(sentence.tree), std::string(sentence.given_id), sentence.number});
  }

  /// Only now is a tree's number in the output known, and so whether that can serve as its id.
  void commit() override {
    const Layout layout = conversion_.layout_;
    std::string out;
    for (const auto& [brackets, given_id, number] : trees_) {
      const std::uint64_t place = ++conversion_.written_;
      if (!given_id.empty()) {
        out += with_id(brackets, given_id, layout);
      } else if (number >= place && conversion_.are_so_many_before_shard(number - place)) {
        out += brackets;
      } else {
        out += with_id(brackets, std::to_string(number), layout);
      }
      out += layout == Layout::indented ? "\n\n" : "\n";
    }
    trees_.clear();
    conversion_.write_(out);
  }

 private:
  struct Converted {
    std::string brackets;
    std::string given_id;
    std::uint64_t number;
  };

  std::string brackets_of(const Tree& tree) {
    if (!judge_) {
      return to_brackets(tree, conversion_.layout_);
    }
    judge_->score(tree);
    return to_brackets(judge_->judged_in_full().tree, conversion_.layout_);
  }

  Conversion& conversion_;
  std::unique_ptr<Judge> judge_;
  std::vector<Converted> trees_;
};

Conversion::Conversion(const Corpus& corpus, const Grammar* grammar, Layout layout, WriteText write)
    : corpus_(corpus), grammar_(grammar), layout_(layout), write_(std::move(write)) {}

std::unique_ptr<TreeWorker> Conversion::make_worker() {
  return std::make_unique<Worker>(*this);
}

/// Whether the earlier parts write exactly so many trees. Only a parser knows which are damaged, so
/// they are read, but no further than it takes to tell.
bool Conversion::are_so_many_before_shard(std::uint64_t trees) {
  if (corpus_.shard.is_first()) {
    return trees == 0;
  }
  if (!earlier_chunks_) {
    Corpus earlier = corpus_;
    earlier.shard = corpus_.shard.earlier_parts();
    earlier_chunks_.emplace(earlier);
  }
  TreeReader reader(FeatureFilter::everything(), [](const Diagnostic&) {});
  for (Chunk chunk; earlier_trees_ <= trees && earlier_chunks_->next(chunk);) {
    reader.start(chunk);
    while (reader.next()) {
      ++earlier_trees_;
    }
  }
  return earlier_trees_ == trees;
}

}  // namespace pg
