#include "commands/fit/observe.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include <fmt/core.h>

#include "analysis/tree_tally.hpp"
#include "commands/fit/ratings.hpp"
#include "commands/tree_pairs.hpp"
#include "grammar/penalty.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg::fit {
namespace {

/// Sums the violations of one tree, or takes those of one from those of another.
class ViolationSum {
 public:
  void add(CorpusJudge& judge, const Sentence& sentence, double sign) {
    const Verdict& verdict = judge.score(sentence);
    penalty_ += sign * penalty_of(verdict);
    if (verdict.counts.violated == 0) {
      return;
    }
    for (const PropertyScore& score : scores_by_property(judge.judge())) {
      by_property_[score.first->group] += sign * static_cast<double>(score.counts.violated);
    }
  }

  Observation observation() const {
    Observation sum{{}, penalty_};
    for (const auto& [property, violations] : by_property_) {
      if (violations != 0) {
        sum.terms.push_back({property, violations});
      }
    }
    return sum;
  }

 private:
  std::map<std::uint32_t, double> by_property_;
  double penalty_ = 0;
};

using Ratings = std::map<std::string, TreeRatings>;

struct RatedTree {
  std::string id;
  std::string place;
  Observation observation;
};

/// What a run over the treebanks has found.
struct RatedTrees {
  std::vector<RatedTree> rated;
  std::vector<std::string> some_unrated;  ///< the first few ids, for advice
  std::uint64_t unrated = 0;
};

class RatedTreeWorker : public TreeWorker {
 public:
  RatedTreeWorker(const Ratings& ratings, Survey& survey, RatedTrees& total)
      : ratings_(ratings), judge_(survey), total_(total) {}

  void take(const Sentence& sentence) override {
    const auto found = ratings_.find(sentence.id());
    if (found == ratings_.end()) {
      own_.some_unrated.push_back(sentence.id());
      return;
    }
    ViolationSum sum;
    sum.add(judge_, sentence, 1);
    Observation observation = sum.observation();
    observation.ratings = static_cast<double>(found->second.count);
    observation.rating = found->second.sum / observation.ratings;
    own_.rated.push_back({found->first, place_name(sentence.file.name, {sentence.line(), 0}),
                          std::move(observation)});
  }

  void commit() override {
    constexpr std::size_t most_unrated_kept = 1000;
    judge_.commit();
    RatedTrees own = std::exchange(own_, {});
    std::ranges::move(own.rated, std::back_inserter(total_.rated));
    total_.unrated += own.some_unrated.size();
    own.some_unrated.resize(
        std::min(own.some_unrated.size(), most_unrated_kept - total_.some_unrated.size()));
    std::ranges::move(own.some_unrated, std::back_inserter(total_.some_unrated));
  }

 private:
  const Ratings& ratings_;
  CorpusJudge judge_;
  RatedTrees& total_;
  RatedTrees own_;
};

void require_one_tree_each(const Ratings& ratings, const RatedTrees& trees) {
  constexpr std::size_t most_listed = 20;
  std::map<std::string_view, std::vector<std::string_view>> places;
  for (const RatedTree& tree : trees.rated) {
    places[tree.id].push_back(tree.place);
  }
  std::vector<const Ratings::value_type*> faulty;
  for (const Ratings::value_type& entry : ratings) {
    if (places[entry.first].size() != 1) {
      faulty.push_back(&entry);
    }
  }
  std::ranges::sort(faulty, {},
                    [](const auto* entry) { return entry->second.place.position.line; });
  std::vector<Diagnostic> faults;
  for (std::size_t index = 0; index < std::min(faulty.size(), most_listed); ++index) {
    const std::string& id = faulty[index]->first;
    Diagnostic& fault = faults.emplace_back(faulty[index]->second.place);
    if (const std::vector<std::string_view>& at = places[id]; at.empty()) {
      fault.message = "no tree has the id " + quote(id);
      fault.help = suggest(id, trees.some_unrated, "`propgram score` lists the ids of the trees");
    } else {
      fault.message =
          fmt::format("the trees at {} and {} both have the id {}", at[0], at[1], quote(id));
      fault.help = "give each rated tree an id of its own";
    }
  }
  if (faulty.size() > most_listed) {
    faults.push_back(
        {.severity = Severity::note,
         .message = counted(faulty.size() - most_listed, "more id has", "more ids have") +
                    " no tree, or several"});
  }
  if (!faults.empty()) {
    throw Error(std::move(faults));
  }
}

}  // namespace

Observed observe_ratings(const Grammar& grammar, const std::string& path, Job& job) {
  const Ratings ratings = read_ratings(path, job.corpus().encoding, job.console().sink());
  Survey survey(grammar);
  RatedTrees trees;
  job.run(grammar.features_read(),
          [&] { return std::make_unique<RatedTreeWorker>(ratings, survey, trees); });
  Observed observed{{Judgements::ratings, grammar.groups().size()}};
  if (job.failed()) {
    return observed;
  }
  require_one_tree_each(ratings, trees);
  job.warn_of_misfits(survey);
  if (trees.unrated > 0) {
    job.console().report(note_of_unrated(trees.unrated, "tree"));
  }
  for (RatedTree& tree : trees.rated) {
    observed.ids.push_back(std::move(tree.id));
    observed.observations.all.push_back(std::move(tree.observation));
  }
  return observed;
}

Observed observe_pairs(const Grammar& grammar, Job& job) {
  Survey survey(grammar);
  CorpusJudge judge(survey);
  Observed observed{{Judgements::pairs, grammar.groups().size()}};
  for_each_tree_pair(job, grammar.features_read(), [&](const TreePair& pair) {
    if (pair.good == nullptr || pair.bad == nullptr) {
      return;
    }
    ViolationSum sum;
    for (const Sentence* sentence : {pair.good, pair.bad}) {
      try {
        sum.add(judge, *sentence, sentence == pair.good ? -1 : 1);
      } catch (const UnjudgedTree& refusal) {
        job.console().report(sentence->locate(refusal));
        return;
      }
    }
    observed.observations.all.push_back(sum.observation());
  });
  judge.commit();
  job.warn_of_misfits(survey);
  return observed;
}

}  // namespace pg::fit
