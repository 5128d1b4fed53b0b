#include "properties/parse/sentence_parser.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include <fmt/core.h>

#include "grammar/fitter.hpp"
#include "properties/grammar/weights.hpp"
#include "properties/parse/chunks.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg {
namespace {

enum class Weighing { by_weight, by_count };

CostModel cost_model_of(const PropertyGrammar& grammar, const ParseSettings& settings,
                        Weighing weighing) {
  CostModel cost_model{.weights = whole_weights(grammar), .budget = 0, .depth = settings.depth};
  for (std::size_t property = 0; property < cost_model.weights.size(); ++property) {
    if (!settings.hard.empty() && settings.hard[property]) {
      cost_model.weights[property] = CostModel::unlimited + 1;
    } else if (weighing == Weighing::by_count) {
      cost_model.weights[property] = 1;
    }
  }
  return cost_model;
}

bool is_fitter_tree(const ParsedTree& one, const ParsedTree& other) {
  return is_fitter(one.verdict.counts, other.verdict.counts);
}

/// The objective under which the trees that are exactly this fit score 0, and fitter ones less.
Objective objective_at(const Counts& counts) {
  if (counts.violated == 0) {
    return {1, 0};
  }
  const std::uint64_t divisor = std::gcd(counts.satisfied(), counts.violated);
  return {static_cast<std::int64_t>(counts.satisfied() / divisor),
          static_cast<std::int64_t>(counts.violated / divisor)};
}

}  // namespace

struct SentenceParser::Task {
  const Lattice& lattice;
  const ParseSettings& settings;
  Deadline deadline;
  ParseResult result = {};
};

template <class Work>
ParseResult SentenceParser::attempt(const Lattice& lattice, const ParseSettings& settings,
                                    Work work) {
  Task task{lattice, settings, Deadline(settings.timeout, settings.stop)};
  ParseResult& result = task.result;
  try {
    if (lattice.parsed().size() > most_words_parsed) {
      result.obstacle = fmt::format("it has more than the limit of {} words", most_words_parsed);
    } else if (!lattice.parsed().empty()) {
      work(task);
    }
  } catch (const ParseGivenUp& given_up) {
    result.obstacle = given_up.what();
  }
  result.status =
      status_of_search(!result.trees.empty() || !result.edges.empty(), result.obstacle.empty());
  return std::move(result);
}

Automaton& SentenceParser::automaton_for(const Task& task, const CostModel& cost_model) {
  // What earlier sentences have left may serve this one, but must not crowd it out.
  constexpr std::size_t most_bytes_kept = std::size_t{48} << 20U;
  constexpr std::size_t most_automata = 32;
  std::size_t bytes = 0;
  for (const Automaton& automaton : automata_) {
    bytes += automaton.bytes();
  }
  if (bytes > most_bytes_kept || automata_.size() > most_automata) {
    automata_.clear();
  }
  const auto known = std::ranges::find(automata_, cost_model, &Automaton::cost_model);
  if (known == automata_.end()) {
    return automata_.emplace_back(compiled_, cost_model, task.deadline);
  }
  known->set_deadline(task.deadline);
  return *known;
}

ParsedTree SentenceParser::judged(const Task& task, const Chart& chart,
                                  const Derivation& derivation) {
  ParsedTree parsed{task.lattice.tree_of(derivation), {}};
  parsed.verdict = scorer_.score(parsed.tree);
  Automaton::Arc whole{.satisfied = static_cast<std::int32_t>(parsed.verdict.counts.satisfied())};
  const std::vector<std::int64_t>& weights = chart.automaton().cost_model().weights;
  scorer_.for_each_count([&](const ConstraintCounts& at_node) {
    whole.weight +=
        weights[at_node.constraint] * static_cast<std::int64_t>(at_node.counts.violated);
  });
  if (!parsed.verdict.admissible || whole.weight > CostModel::unlimited ||
      score_of(chart.objective().loss_of(whole)) != score_of(derivation.loss)) {
    throw std::logic_error("the scorer disagrees about the parse " + to_brackets(parsed.tree));
  }
  return parsed;
}

std::vector<ParsedTree> SentenceParser::best_trees(const Task& task, const Chart& chart,
                                                   Forest& forest, std::size_t most) {
  std::vector<ParsedTree> trees;
  forest.for_each_tree(forest.roots(compiled_.grammar().start), chart.limit(false),
                       [&](const Derivation& derivation) {
                         trees.push_back(judged(task, chart, derivation));
                         return trees.size() < most;
                       });
  return trees;
}

ParseResult SentenceParser::parse(const Lattice& lattice, const ParseSettings& settings) {
  return attempt(lattice, settings, [&](Task& task) {
    if (settings.goal == ParseSettings::Goal::fitness) {
      maximize_fitness(task);
    } else {
      minimize_violations(task);
    }
  });
}

/// A chart with a small budget is much smaller, so the budget starts at nothing and is raised.
void SentenceParser::minimize_violations(Task& task) {
  CostModel cost_model = cost_model_of(compiled_.grammar(), task.settings, Weighing::by_weight);
  // A loose grammar fills every cell, but then has a strong model with very few phrases.
  for (const Loss phrases : {2, 3, 4}) {
    const Objective objective{.most_phrases = phrases};
    if (collect(task, Chart(automaton_for(task, cost_model), task.lattice.parsed(), objective))) {
      return;
    }
  }
  while (true) {
    const Chart chart(automaton_for(task, cost_model), task.lattice.parsed(), {});
    const std::optional<std::int64_t> next = chart.next_budget();
    if (collect(task, chart) || cost_model.budget == CostModel::unlimited) {
      return;
    }
    // Where nothing was left out, the further trees of a cycle may still pass the budget.
    if (!next && task.result.trees.empty()) {
      return;
    }
    cost_model.budget = std::min(
        std::max(next.value_or(CostModel::unlimited), cost_model.budget + cost_model.budget / 2),
        CostModel::unlimited);
  }
}

/// Returns whether the chart holds as many trees as are wanted.
bool SentenceParser::collect(Task& task, const Chart& chart) {
  Forest forest(chart);
  ParseResult& result = task.result;
  result.trees = best_trees(task, chart, forest, task.settings.top);
  if (task.settings.counts_ties && !result.trees.empty() && result.ties.empty()) {
    result.ties = count_best(forest, forest.roots(compiled_.grammar().start), Ties::on_loss);
  }
  return result.trees.size() == task.settings.top;
}

/// Fitness is a ratio, and a chart adds. Dinkelbach's method asks for the trees that most exceed a
/// ratio, takes the ratio of the last of them, and asks again, until that one exceeds it no more.
void SentenceParser::maximize_fitness(Task& task) {
  CostModel cost_model = cost_model_of(compiled_.grammar(), task.settings, Weighing::by_count);
  cost_model.budget = CostModel::unlimited;
  cost_model.counts_satisfied = true;
  Automaton& automaton = automaton_for(task, cost_model);
  std::vector<ParsedTree>& trees = task.result.trees;
  for (Objective objective;; objective = objective_at(trees.back().verdict.counts)) {
    const Chart chart(automaton, task.lattice.parsed(), objective);
    Forest forest(chart);
    std::vector<ParsedTree> found;
    // Where nothing is pertinent, a tree scores 0 at any ratio, though its fitness is 1. So those
    // of the first round, which has the ratio 1, are carried along.
    const auto has_no_instance = [](const ParsedTree& one) {
      return one.verdict.counts.pertinent == 0;
    };
    std::ranges::copy_if(trees, std::back_inserter(found), has_no_instance);
    const std::size_t most = task.settings.top + found.size();
    for (ParsedTree& parsed : best_trees(task, chart, forest, most)) {
      if (trees.empty() || !has_no_instance(parsed)) {
        found.push_back(std::move(parsed));
      }
    }
    std::ranges::stable_sort(found, is_fitter_tree);
    found.resize(std::min(found.size(), task.settings.top));
    const bool is_settled = !trees.empty() && !is_fitter_tree(found.back(), trees.back());
    trees = std::move(found);
    if (is_settled || trees.empty() || trees.back().verdict.counts.violated == 0) {
      break;
    }
  }
  if (task.settings.counts_ties && !trees.empty()) {
    const Chart chart(automaton, task.lattice.parsed(), objective_at(trees.front().verdict.counts));
    Forest forest(chart);
    task.result.ties = count_best(forest, forest.roots(compiled_.grammar().start), Ties::on_score);
  }
}

ParseResult SentenceParser::list_edges(const Lattice& lattice, const ParseSettings& settings,
                                       std::int64_t most_violations) {
  return attempt(lattice, settings, [&](Task& task) {
    CostModel cost_model = cost_model_of(compiled_.grammar(), settings, Weighing::by_count);
    cost_model.budget = std::min(most_violations, CostModel::unlimited);
    const Chart chart(automaton_for(task, cost_model), lattice.parsed(), {});
    for (const auto& [category, begin, end] : phrases_in(chart)) {
      task.result.edges.push_back(
          {category, lattice.index_of(begin) + 1, lattice.index_of(end - 1) + 1});
    }
  });
}

ParseResult SentenceParser::chunk(const Lattice& lattice, const ParseSettings& settings) {
  return attempt(lattice, settings, [&](Task& task) {
    const CostModel cost_model = cost_model_of(compiled_.grammar(), settings, Weighing::by_count);
    const Chart chart(automaton_for(task, cost_model), lattice.parsed(), {});
    for (const Derivation& chunk : fewest_chunks(chart)) {
      const Tree tree = lattice.tree_of(chunk);
      task.result.trees.push_back({tree, scorer_.score(tree)});
    }
  });
}

}  // namespace pg
