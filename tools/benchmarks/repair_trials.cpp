// The rows of the repair benchmark that need to look at one tree at a time.
//
//   repair_trials times  GRAMMAR TREEBANK ENGINE EVERY   repairs every EVERYth violating tree
//   repair_trials damage GRAMMAR TREEBANK                damages clean trees, and repairs them
//
// Each prints a line for each tree, which repair.sh sums up.

#include <algorithm>
#include <chrono>
#include <map>

#include <fmt/core.h>

#include "helpers/random_source.hpp"
#include "properties/repair/neighbours.hpp"
#include "properties/repair/repairer.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "treebank/brackets/writer.hpp"
#include "treebank/chunk_reader.hpp"
#include "treebank/tree_reader.hpp"

namespace pg {
namespace {

std::vector<Tree> read_trees(const std::string& path) {
  ChunkReader chunks(Corpus{{{path}}});
  TreeReader reader(FeatureFilter::everything(),
                    [](const Diagnostic& fault) { throw Error({fault}); });
  std::vector<Tree> trees;
  for (Chunk chunk; chunks.next(chunk);) {
    reader.start(chunk);
    while (const std::optional<Sentence> sentence = reader.next()) {
      trees.push_back(sentence->tree);
    }
  }
  return trees;
}

class Trials {
 public:
  Trials(const std::string& grammar, const std::string& treebank)
      : grammar_(read_grammar(grammar)), trees_(read_trees(treebank)) {}

  /// The tree's number, its status, 1 if it becomes a strong model, and the milliseconds.
  void time_repairs(RepairEngine engine, std::size_t every) {
    for (const Tree& tree : trees_) {
      likelihood_.add(tree);
    }
    likelihood_.model.train(1);
    Repairer repairer(compiled_, candidates_, likelihood_, {.request = {}, .engine = engine});
    std::size_t violating = 0;
    for (std::size_t index = 0; index < trees_.size(); ++index) {
      if (is_clean(trees_[index]) || violating++ % every != 0) {
        continue;
      }
      const auto start = std::chrono::steady_clock::now();
      const Repairs repairs = repairer.repair(trees_[index]);
      const std::chrono::duration<double, std::milli> time =
          std::chrono::steady_clock::now() - start;
      const bool is_strong =
          !repairs.best_first.empty() && !repairs.best_first[0].cost.has_faults();
      fmt::print("{} {} {:d} {:.2f}\n", index + 1, name_of(repairs.status), is_strong,
                 time.count());
    }
  }

  /// Every other tree is held out, and the likelihood knows only the rest. Prints the edit, and the
  /// rank of the original among the first five repairs, or 0.
  void repair_damage() {
    for (std::size_t index = 1; index < trees_.size(); index += 2) {
      likelihood_.add(trees_[index]);
    }
    likelihood_.model.train(1);
    Repairer repairer(compiled_, candidates_, likelihood_, {.request = {.top = 5}});
    for (std::size_t index = 0; index < trees_.size(); index += 2) {
      if (!is_clean(trees_[index])) {
        continue;
      }
      EditLabels labels(grammar_, candidates_);
      EditableTree edited(trees_[index], labels);
      edited.apply(random_edit(edited));
      const Tree damaged = edited.to_tree();
      if (!is_clean(damaged)) {
        const std::vector<Repair> found = repairer.repair(damaged).best_first;
        const auto original =
            std::ranges::find(found, to_brackets(trees_[index]), &Repair::brackets);
        fmt::print("{} {}\n", name_of(edited.edits().front().kind),
                   original == found.end() ? 0 : original - found.begin() + 1);
      }
    }
  }

 private:
  bool is_clean(const Tree& tree) { return scorer_.score(tree).is_strong_model(); }

  /// Each possible kind is as likely as another, and so is each edit of that kind.
  Edit random_edit(const EditableTree& tree) {
    std::map<EditKind, std::vector<Edit>> by_kind;
    const auto any = [](const Reach&) {
      return true;
    };
    for_each_edit(tree, EditKinds::parse("tree"), any, [&](const Edit& edit) {
      by_kind[edit.kind].push_back(edit);
      return true;
    });
    const auto kind = static_cast<std::ptrdiff_t>(random_.below(by_kind.size()));
    return random_.pick(std::next(by_kind.begin(), kind)->second);
  }

  PropertyGrammar grammar_;
  std::vector<Tree> trees_;
  CompiledGrammar compiled_{grammar_};
  Candidates candidates_{grammar_};
  Likelihood likelihood_;
  Scorer scorer_{compiled_};
  test::Random random_{1};
};

void run_trials(const std::vector<std::string>& words) {
  const std::map<std::string, RepairEngine> engines{
      {"both", RepairEngine::both}, {"search", RepairEngine::search}, {"z3", RepairEngine::z3}};
  Trials trials(words.at(2), words.at(3));
  if (words.at(1) == "times") {
    trials.time_repairs(engines.at(words.at(4)), std::stoul(words.at(5)));
  } else {
    trials.repair_damage();
  }
}

}  // namespace
}  // namespace pg

int main(int argc, char** argv) {
  try {
    pg::run_trials({argv, argv + argc});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
