// Every label and daughter is left open in the encoding, and then pinned to a random tree's by
// assumptions, so that it is the formulas that are tested, and not only the folding of constants.

#include <deque>

#include "helpers/catch.hpp"
#include "helpers/checked_solver.hpp"
#include "helpers/random_grammar.hpp"
#include "helpers/random_tree.hpp"
#include "helpers/trees.hpp"
#include "properties/encoding/label.hpp"
#include "properties/encoding/local_tree.hpp"
#include "properties/encoding/readings.hpp"
#include "properties/judge/instances.hpp"
#include "properties/syntax/read_grammar.hpp"
#include "sat/solver.hpp"

namespace pg::sat {
namespace {

enum class Labels { fixed, chosen, free };

class EncodedTree {
 public:
  EncodedTree(const PropertyGrammar& grammar, const Tree& source, ReadingChoice choice,
              Labels labels)
      : grammar_(grammar),
        source_(source),
        choice_(choice),
        labels_(labels),
        nodes_(source.size()) {
    universe_.add(grammar);
    for (std::size_t index = 0; grammar.lexicon && index < grammar.lexicon->size(); ++index) {
      universe_.add(builtin::word, {grammar.lexicon->word(index)});
    }
    for (NodeId node = 0; node < source.size(); ++node) {
      universe_.add(label_with_word(source, node));
    }
    encode(0, always);
    REQUIRE(solver_.check(pins_, Deadline(600)) == Answer::satisfiable);
  }

  void check_against(const JudgedTree& judged) {
    NodeId next = 0;
    std::size_t inadmissible = 0;
    for (const Node& node : nodes_) {
      if (solver_.holds(node.is_kept)) {
        REQUIRE(next < judged.tree.size());
        CHECK(decode(node.label, solver_).key() == judged.tree.label(next).key());
        inadmissible += solver_.holds(node.is_admissible) ? 0 : 1;
        check_violations(node, LocalTree(judged.tree, next++));
      }
    }
    CHECK(next == judged.tree.size());
    CHECK(inadmissible == judged.inadmissible.size());
  }

 private:
  struct Node {
    SymbolicLabel label;
    Formula is_kept;
    Formula is_admissible = always;
    std::vector<PossibleDaughter> daughters;
  };

  Formula pinned(bool truth) {
    if (labels_ == Labels::fixed) {
      return Formula(truth);
    }
    const Formula variable = circuit_.input();
    pins_.push_back(truth ? variable : !variable);
    return variable;
  }

  SymbolicLabel label_of(NodeId node) {
    const Avm own = label_with_word(source_, node);
    if (labels_ != Labels::free) {
      const Avm other = label_with_word(source_, (node + 1) % source_.size());
      const Formula is_own = pinned(true);
      return one_of(std::vector<LabelOption>{{is_own, &own}, {!is_own, &other}});
    }
    SymbolicLabel label = any_label(circuit_, universe_, pinned(source_.is_leaf(node)));
    for (const auto& [feature, value] : label.values()) {
      const Value* given = own.find(feature);
      for (const auto& [atom, formula] : value.atoms) {
        circuit_.require(given != nullptr && given->contains(atom) ? formula : !formula);
      }
    }
    return label;
  }

  /// The position of the first entry that gives the reading which is wanted.
  std::size_t position_of_reading(NodeId leaf) const {
    const Avm mapped = mapped_label(grammar_, source_, leaf);
    const std::vector<Avm> fitting = fitting_readings(grammar_, mapped);
    const std::vector<Avm>* entries = readings_of(grammar_, mapped);
    std::size_t position = 0;
    while (fitting.size() > 1 && unify(mapped, entries->at(position)) != fitting[choice_[leaf]]) {
      ++position;
    }
    return position;
  }

  SymbolicReadings::Choice choice_among(const SymbolicReadings& readings, NodeId leaf) {
    SymbolicReadings::Choice wanted = readings.choice_at(position_of_reading(leaf));
    if (labels_ != Labels::free) {
      return wanted;
    }
    SymbolicReadings::Choice free = readings.any_choice(circuit_);
    for (std::size_t position = 0; position < free.size(); ++position) {
      circuit_.require(iff(free[position], wanted[position]));
    }
    return free;
  }

  void encode(NodeId id, Formula is_reached) {
    Node& node = nodes_[id];
    node.label = apply_maps(grammar_, label_of(id));
    node.is_kept = is_reached && !is_ignored(grammar_, node.label);
    if (source_.is_leaf(id)) {
      const SymbolicReadings readings(grammar_, node.label);
      node.is_admissible = readings.is_admissible();
      node.label = readings.label_with(node.label, choice_among(readings, id));
      return;
    }
    Formulas kept;
    for (const NodeId daughter : source_.daughters(id)) {
      encode(daughter, node.is_kept);
      kept.push_back(nodes_[daughter].is_kept);
      node.daughters.push_back({pinned(false), &nodes_[daughter].label});
      node.daughters.push_back({kept.back(), &nodes_[daughter].label});
    }
    node.is_kept = any_of(kept);
    node.label = projected(grammar_, node.label, node.daughters);
  }

  void check_violations(const Node& node, const LocalTree& local) {
    SymbolicLocalTree symbolic(grammar_, node.label, node.daughters);
    for (const Property& property : grammar_.properties) {
      CAPTURE(property.text);
      std::size_t expected = 0;
      for_each_instance(property, local, [&](Daughters daughters) {
        expected += status_of(grammar_, property, local, daughters) == Status::violated ? 1 : 0;
        return true;
      });
      std::size_t found = 0;
      for (const Formula violation : symbolic.violations(property)) {
        found += solver_.holds(violation) ? 1 : 0;
        CHECK((labels_ != Labels::fixed || violation.is_constant()));
      }
      CHECK(found == expected);
    }
  }

  const PropertyGrammar& grammar_;
  const Tree& source_;
  ReadingChoice choice_;
  Labels labels_;
  NamedAtoms universe_;
  Circuit circuit_;
  CheckedSolver solver_{circuit_};
  Formulas pins_;
  std::deque<Node> nodes_;
};

/// With any one choice of readings.
void check_encoding(const std::string& text, const std::string& brackets, test::Random& random) {
  CAPTURE(text, brackets);
  const PropertyGrammar grammar = parse_grammar(text);
  const Tree tree = test::tree_of(brackets);
  std::vector<std::uint32_t> choice(tree.size());
  for (const AmbiguousLeaf& leaf : prepare(grammar, tree, {}).ambiguous) {
    choice[leaf.source_node] = static_cast<std::uint32_t>(random.below(leaf.readings));
  }
  for (const Labels labels : {Labels::fixed, Labels::chosen, Labels::free}) {
    CAPTURE(labels);
    EncodedTree(grammar, tree, choice, labels).check_against(prepare(grammar, tree, choice));
  }
}

}  // namespace

TEST_CASE("the encoding has the labels and violations of the definition") {
  test::RandomShape shape;
  shape.most_depth = 2;
  for (std::uint64_t seed = 1; seed <= 80; ++seed) {
    CAPTURE(seed);
    shape.ambiguous_words = seed % 3 == 0;
    test::Random random(seed);
    const std::string text = test::random_grammar(random, shape);
    check_encoding(text, test::random_tree(random, shape), random);
  }
}

TEST_CASE("the encoding looks up the words that maps leave") {
  test::Random random(0);
  check_encoding(R"(feature num = sg | pl
                    map A -> _[word=Cats]
                    map B -> _[word=cats|dog]
                    map C -> _[!word]
                    S { uniqueness _[lower=cats]; agreement _[num=?n] ~ _[num=?n] }
                    lexicon { cats: _[num=pl,func=x]; dog: _[num=sg,func=x|y] })",
                 "(S (A dog) (B dog) (C dog) (D-y Dog) (D-z dog) (D bird))", random);
}

}  // namespace pg::sat
