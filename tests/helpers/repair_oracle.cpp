#include "helpers/repair_oracle.hpp"

#include <utility>

#include "commands/load_grammar.hpp"
#include "grammar/selection.hpp"
#include "helpers/catch.hpp"
#include "helpers/random_grammar.hpp"
#include "helpers/random_tree.hpp"
#include "helpers/trees.hpp"
#include "properties/judge/instances.hpp"
#include "properties/repair/neighbours.hpp"
#include "properties/repair_encoding/symbolic_order.hpp"
#include "properties/syntax/read_grammar.hpp"

namespace pg::test {
namespace {

/// Weight and distance: the least is the best.
using Merit = std::pair<double, std::size_t>;

Merit merit_of(const Verdict& verdict, std::size_t distance) {
  return {verdict.weights.violated, distance};
}

bool repairs(const Verdict& verdict, const Verdict& original) {
  if (!original.admissible) {
    return verdict.admissible && verdict.counts.violated <= original.counts.violated;
  }
  return verdict.admissible && verdict.counts.violated < original.counts.violated &&
         verdict.counts.fitness() > original.counts.fitness();
}

class BruteForce {
 public:
  BruteForce(const CompiledGrammar& compiled, const Candidates& candidates,
             const Likelihood& likelihood, const Tree& tree, RepairRequest request)
      : labels_(compiled.grammar(), candidates, Evidence(likelihood, tree)),
        costs_(compiled),
        current_(tree, labels_, costs_),
        left_out_(compiled.grammar()),
        ranking_(current_, LeftOutProperties::has_any(compiled.grammar()) ? &left_out_ : nullptr,
                 1),
        request_(std::move(request)),
        original_(judge()) {}

  std::optional<Merit> best() {
    try_every_edit();
    return best_;
  }

  /// After `best`, which must have found one.
  Repair likeliest() {
    ranking_.note_counted(best_.value().second, INT64_MAX);
    return ranking_.result().front();
  }

 private:
  Verdict judge() const {
    return judge_literally(labels_.grammar(),
                           prepare_literally(labels_.grammar(), current_.tree().to_tree()));
  }

  void try_every_edit() {
    const auto any = [](const Reach&) {
      return true;
    };
    for_each_edit(current_.tree(), request_.kinds, any, [this](const Edit& edit) {
      current_.apply(edit);
      consider();
      if (current_.tree().edits().size() < request_.max_edits) {
        try_every_edit();
      }
      current_.undo();
      return true;
    });
  }

  /// The generator is a hundred times slower than the scored tree. It judges each tree that could
  /// be the best, and a sample of the others, on which the scored tree must agree with it.
  void consider() {
    const Cost& cost = current_.cost();
    const std::size_t distance = current_.tree().edits().size();
    const std::pair rank(cost.weight, distance);
    ranking_.offer(current_);
    const bool may_repair =
        cost.inadmissible == 0 &&
        cost.counts().violated < original_.counts.violated + (original_.admissible ? 0 : 1);
    if (++trees_ % 211 != 0 && (!may_repair || (best_ && rank >= best_rank_))) {
      return;
    }
    const Verdict verdict = judge();
    if (verdict.counts != cost.counts() || verdict.admissible != (cost.inadmissible == 0)) {
      FAIL("the scored tree and the generator disagree");
    }
    if (repairs(verdict, original_) && (!best_ || merit_of(verdict, distance) < *best_) &&
        !ranking_.find_breach(current_.tree())) {
      best_ = merit_of(verdict, distance);
      best_rank_ = rank;
    }
  }

  EditLabels labels_;
  LocalCosts costs_;
  ScoredTree current_;
  LeftOutProperties left_out_;
  Ranking ranking_;
  RepairRequest request_;
  Verdict original_;
  std::optional<Merit> best_;
  std::pair<std::int64_t, std::size_t> best_rank_;
  std::uint64_t trees_ = 0;
};

}  // namespace

RandomShape small_shape() {
  RandomShape shape;
  shape.word_categories = {"A", "B"};
  shape.closed_features = {{"num", {"sg", "pl"}}};
  shape.open_features = {{"case", {"nom", "acc"}}};
  shape.tags = {"SBJ", "OBJ"};
  shape.most_constructions = 3;
  shape.most_depth = 2;
  shape.most_daughters = 3;
  return shape;
}

std::map<std::size_t, int> check_repairs_in_context(const std::string& format, RepairEngine engine,
                                                    std::size_t max_edits, std::uint64_t seeds) {
  RandomShape shape = small_shape().with_context();
  shape.most_daughters = max_edits > 1 ? 2 : 3;
  if (format == "conllu") {
    shape.phrase_categories = {"AP", "BP"};
  }
  std::map<std::size_t, int> by_distance;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    CAPTURE(format, seed);
    shape.ambiguous_words = seed % 8 == 0;
    shape.order = seed % 3 == 0;
    Random random(seed);
    const std::string grammar = random_grammar(random, shape);
    const std::size_t most_words = 6 - max_edits;
    const std::string tree = format == "brackets" ? random_tree(random, shape)
                             : format == "conllu"
                                 ? random_dependency_tree(random, shape, most_words)
                                 : random_discontinuous_tree(random, shape, most_words);
    const RepairSettings settings{
        {EditKinds::parse(seed % 2 == 0 ? "tree" : "all"), max_edits}, engine, 600};
    const auto skip = seed % 5 == 0 ? std::vector<std::string>{"restriction,linearity"}
                                    : std::vector<std::string>();
    if (const auto distance = check_against_brute_force(grammar, tree, settings, skip)) {
      ++by_distance[*distance];
    }
  }
  return by_distance;
}

std::optional<std::size_t> check_against_brute_force(const std::string& grammar_text,
                                                     const std::string& tree_text,
                                                     const RepairSettings& settings,
                                                     const std::vector<std::string>& skip) {
  CAPTURE(grammar_text, tree_text);
  const auto loaded = selected(load_grammar_text(grammar_text), {}, skip);
  const CompiledGrammar& compiled = require_properties(*loaded, "repair");
  const PropertyGrammar& grammar = compiled.grammar();
  const Tree tree = tree_of(tree_text, compiled.annotations());
  if (judge_literally(grammar, prepare_literally(grammar, tree)).is_strong_model()) {
    return std::nullopt;
  }
  const Candidates candidates(grammar);
  Likelihood likelihood;
  // It lets some features be set on some categories, and makes ties differ in likelihood.
  likelihood.add(tree_of("(S[num=pl] (A[num=sg,case=nom] a) (P-SBJ (B[num=pl] b) (A[num=sg] c)))"));
  likelihood.model.train(1);
  BruteForce brute_force(compiled, candidates, likelihood, tree, settings.request);
  const std::optional<Merit> expected = brute_force.best();
  Repairer repairer(compiled, candidates, likelihood, settings);
  const Repairs found = repairer.repair(tree);

  // The direct search alone does not look for padding, and says so.
  const bool is_encoded =
      sat::SymbolicOrder::can_follow(EditableTree(tree, *found.labels), settings.request.kinds);
  const bool is_proved =
      found.status == SearchStatus::optimal || found.status == SearchStatus::none;
  if (!is_proved && (settings.engine == RepairEngine::search || !is_encoded)) {
    return std::nullopt;
  }
  REQUIRE(std::string(name_of(found.status)) == (expected ? "optimal" : "none"));
  if (!expected) {
    return 0;
  }
  const Repair& best = found.best_first.front();
  CAPTURE(best.brackets);
  // Brackets have no place for a crossing, a secondary edge or a comment.
  EditableTree edited(tree, *found.labels);
  for (const Edit& edit : best.edits) {
    edited.apply(edit);
  }
  const bool is_in_brackets = tree_text.starts_with('(');
  const Tree repaired =
      is_in_brackets ? tree_of(best.brackets, compiled.annotations()) : edited.to_tree();
  const Merit merit =
      merit_of(judge_literally(grammar, prepare_literally(grammar, repaired)), best.edits.size());
  CHECK(merit.first == expected->first);
  CHECK(merit.second == expected->second);
  if (best.has_all_ties) {
    const Repair likeliest = brute_force.likeliest();
    CHECK(best.ties == likeliest.ties);
    CHECK(best.confidence == likeliest.confidence);
    CHECK(best.brackets == likeliest.brackets);
  }
  return best.edits.size();
}

}  // namespace pg::test
