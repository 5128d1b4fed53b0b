#include "sat/solver.hpp"

#include <csignal>
#include <thread>

#include "helpers/catch.hpp"
#include "helpers/checked_solver.hpp"
#include "helpers/random_source.hpp"

namespace pg::sat {
namespace {

/// One pigeon too many: no solver by clauses refutes this in a lifetime.
Formula pigeons_fit(Circuit& circuit) {
  constexpr std::size_t holes = 30;
  std::vector<Formulas> guests(holes);
  Formulas rules;
  for (std::size_t pigeon = 0; pigeon <= holes; ++pigeon) {
    const Formulas choice = circuit.choose(always, holes);
    for (std::size_t hole = 0; hole < holes; ++hole) {
      guests[hole].push_back(choice[hole]);
    }
  }
  for (const Formulas& hole : guests) {
    rules.push_back(!at_least(hole, 2));
  }
  return all_of(rules);
}

}  // namespace

TEST_CASE("bounds on sums hold exactly for weights of any sign and size") {
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    CAPTURE(seed);
    test::Random random(seed);
    Circuit circuit;
    CheckedSolver solver(circuit);
    const Formulas variables{circuit.input(), circuit.input(), circuit.input()};
    const Formulas parts{always,       never,         variables[0],
                         variables[1], !variables[1], variables[0] && variables[2]};
    const std::size_t range = seed % 2 == 0 ? 4 : std::size_t{1} << 40U;
    const auto number = [&] {
      return static_cast<std::int64_t>(random.below(3 * range) - range);
    };
    std::vector<Term> terms;
    for (std::size_t left = random.below(8); left > 0; --left) {
      terms.push_back({random.pick(parts), number()});
    }
    for (unsigned bits = 0; bits < 8; ++bits) {
      Formulas pins;
      for (unsigned place = 0; place < 3; ++place) {
        pins.push_back(iff(variables[place], Formula(((bits >> place) & 1U) != 0)));
      }
      REQUIRE(solver.check(pins, Deadline(600)) == Answer::satisfiable);
      const std::int64_t sum = solver.sum_of(terms);
      pins.push_back(solver.at_most(terms, sum));
      CHECK(solver.check(pins, Deadline(600)) == Answer::satisfiable);
      pins.back() = solver.at_most(terms, sum - 1);
      CHECK(solver.check(pins, Deadline(600)) == Answer::unsatisfiable);
    }
  }
}

TEST_CASE("a core names the assumptions that clash") {
  Circuit circuit;
  CheckedSolver solver(circuit);
  const Formulas choice = circuit.choose(always, 5);
  const Formula other = circuit.input();
  REQUIRE(solver.check({choice[0], other, choice[3]}, Deadline(600)) == Answer::unsatisfiable);
  CHECK(solver.core() == std::vector<std::size_t>{0, 2});
  REQUIRE(solver.check({other, never}, Deadline(600)) == Answer::unsatisfiable);
  CHECK(solver.core() == std::vector<std::size_t>{1});
  CHECK(solver.check({!any_of(choice)}, Deadline(600)) == Answer::unsatisfiable);
  CHECK(solver.check({choice[4]}, Deadline(600)) == Answer::satisfiable);
}

TEST_CASE("a solution stays the same while later constraints name what it left free") {
  Circuit circuit;
  CheckedSolver solver(circuit);
  const Formula is_made = circuit.input();
  const Formulas choice = circuit.choose(is_made, 3);
  REQUIRE(solver.check({is_made}, Deadline(600)) == Answer::satisfiable);
  REQUIRE(solver.check({choice[1], choice[2]}, Deadline(600)) == Answer::unsatisfiable);
  CHECK(solver.holds(any_of(choice) && !at_least(choice, 2)));
  REQUIRE(solver.check({!is_made}, Deadline(600)) == Answer::satisfiable);
  CHECK(!solver.holds(any_of(choice)));
}

TEST_CASE("a search ends undecided at its deadline and leaves Z3 usable") {
  std::atomic<bool> stop = false;
  {
    Circuit circuit;
    CheckedSolver solver(circuit);
    circuit.require(pigeons_fit(circuit));
    CHECK(solver.check({}, Deadline(0)) == Answer::undecided);
    CHECK(solver.check({}, Deadline(0.05)) == Answer::undecided);

    // Z3 would put a handler of its own in the place of ours.
    struct sigaction before {};
    struct sigaction during {};
    sigaction(SIGINT, nullptr, &before);
    std::thread user([&] {
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
      sigaction(SIGINT, nullptr, &during);
      stop = true;
    });
    CHECK(solver.check({}, Deadline(1e9, &stop)) == Answer::undecided);
    user.join();
    CHECK((during.sa_handler == before.sa_handler));
  }
  Circuit circuit;
  CheckedSolver solver(circuit);
  const Formulas choice = circuit.choose(always, 3);
  REQUIRE(solver.check({!choice[0], !choice[2]}, Deadline(600)) == Answer::satisfiable);
  CHECK(solver.holds(choice[1]));
}

}  // namespace pg::sat
