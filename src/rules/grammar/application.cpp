#include "rules/grammar/application.hpp"

#include <fmt/core.h>

#include "model/unifier.hpp"
#include "model/write_description.hpp"

namespace pg::rules {
namespace {

class Application {
 public:
  Application(const Rule& rule, std::span<const Description> daughters, const Description& mother)
      : rule_(rule), nodes_{unifier_.add(mother)} {
    for (const Description& daughter : daughters) {
      nodes_.push_back(unifier_.add(daughter));
    }
  }

  std::variant<Description, Failure> result() {
    for (std::size_t index = 0; index < nodes_.size(); ++index) {
      const Constituent& one = rule_.constituent(index);
      if (one.category && !equate({index, {category_feature()}}, unifier_.add_atom(one.category))) {
        return failure(fmt::format("<{} cat> = {}", one.name, symbol_text(one.category)),
                       rule_.place);
      }
    }
    for (const Equation& equation : rule_.equations) {
      if (!solve(equation)) {
        return failure(equation.text, equation.place);
      }
      ++equations_met_;
    }
    // All are taken first, so that their order does not matter.
    std::vector<Description> common;
    common.reserve(rule_.generalizations.size());
    for (const Generalization& generalization : rule_.generalizations) {
      common.push_back(common_to(generalization.of_daughters));
    }
    for (std::size_t at = 0; at < common.size(); ++at) {
      const Generalization& generalization = rule_.generalizations[at];
      if (!equate({0, generalization.of_mother}, unifier_.add(common[at]))) {
        return failure(generalization.text, generalization.place);
      }
    }
    return unifier_.extract(nodes_.front());
  }

 private:
  std::optional<Unifier::Node> reach(const IndexedPath& path) {
    failed_at_ = {path.index, {}};
    return unifier_.reach(nodes_[path.index], path.path);
  }

  bool equate(const IndexedPath& left, Unifier::Node right) {
    const std::optional<Unifier::Node> node = reach(left);
    if (!node) {
      // The path runs into an atom. Fail again with all of it, so that the message shows its value.
      const Unifier::Node wanted = unifier_.add_empty();
      unifier_.unify_at(wanted, left.path, right);
      return unifier_.unify(nodes_[left.index], wanted);
    }
    failed_at_ = left;
    return unifier_.unify(*node, right);
  }

  bool solve(const Equation& equation) {
    const Symbol* atom = std::get_if<Symbol>(&equation.right);
    const std::optional<Unifier::Node> right =
        atom != nullptr ? unifier_.add_atom(*atom) : reach(std::get<IndexedPath>(equation.right));
    return right && equate(equation.left, *right);
  }

  Description common_to(const std::vector<IndexedPath>& paths) {
    std::optional<Description> common;
    for (const auto& [index, path] : paths) {
      const Description value = unifier_.extract(nodes_[index]).value_at(path);
      common = common ? generalize(*common, value) : value;
    }
    return common.value_or(Description());
  }

  Failure failure(std::string equation, const Place& place) {
    auto [path, left, right] = unifier_.inconsistency(failed_at_.path);
    failed_at_.path = std::move(path);
    return {std::move(equation), place,           equations_met_,
            failed_at_,          std::move(left), std::move(right)};
  }

  const Rule& rule_;
  Unifier unifier_;
  std::vector<Unifier::Node> nodes_;  ///< by index
  std::size_t equations_met_ = 0;
  IndexedPath failed_at_;
};

}  // namespace

std::variant<Description, Failure> apply(const Rule& rule, std::span<const Description> daughters,
                                         const Description& mother) {
  return Application(rule, daughters, mother).result();
}

}  // namespace pg::rules
