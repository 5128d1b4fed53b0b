#include "commands/convert.hpp"

#include "treebank/chunk_reader.hpp"

namespace pg {

namespace {

/// What the workers share.
struct Conversion {
  Job& job;
  Layout layout;
  std::uint64_t written = 0;
  std::optional<ChunkReader> earlier_chunks = {};
  std::uint64_t earlier_trees = 0;  ///< the sound ones in the chunks read so far

  /// Whether the earlier shards write exactly so many trees. Only a parser knows which are damaged,
  /// so they are read, but no further than it takes to tell.
  bool are_so_many_before_shard(std::uint64_t trees) {
    if (job.corpus().shard.is_first()) {
      return trees == 0;
    }
    if (!earlier_chunks) {
      Corpus earlier = job.corpus();
      earlier.shard = earlier.shard.earlier_parts();
      earlier_chunks.emplace(earlier);
    }
    TreeReader reader(FeatureFilter::everything(), [](const Diagnostic&) {});
    for (Chunk chunk; earlier_trees <= trees && earlier_chunks->next(chunk);) {
      reader.start(chunk);
      while (reader.next()) {
        ++earlier_trees;
      }
    }
    return earlier_trees == trees;
  }
};

class ConvertWorker : public TreeWorker {
 public:
  ConvertWorker(Conversion& conversion, const Grammar* grammar)
      : conversion_(conversion), judge_(grammar != nullptr ? grammar->make_judge() : nullptr) {}

  void take(const Sentence& sentence) override {
    trees_.push_back({brackets_of(sentence.tree), std::string(sentence.given_id), sentence.number});
  }

  /// Only now is a tree's number in the output known, and so whether that can serve as its id.
  void commit() override {
    const Layout layout = conversion_.layout;
    std::string out;
    for (const auto& [brackets, given_id, number] : trees_) {
      const std::uint64_t place = ++conversion_.written;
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
    conversion_.job.results().write(out);
  }

 private:
  struct Converted {
    std::string brackets;
    std::string given_id;
    std::uint64_t number;
  };

  std::string brackets_of(const Tree& tree) {
    if (!judge_) {
      return to_brackets(tree, conversion_.layout);
    }
    judge_->score(tree);
    return to_brackets(judge_->judged_in_full().tree, conversion_.layout);
  }

  Conversion& conversion_;
  std::unique_ptr<Judge> judge_;
  std::vector<Converted> trees_;
};

}  // namespace

void convert(const Grammar* grammar, Layout layout, Job& job) {
  Conversion conversion{job, layout};
  job.run(FeatureFilter::everything(grammar != nullptr ? grammar->annotations() : Annotations()),
          [&] { return std::make_unique<ConvertWorker>(conversion, grammar); });
  job.finish();
}

}  // namespace pg
