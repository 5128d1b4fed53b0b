// On its own, since the library of big numbers is slow to compile.

#include <boost/multiprecision/cpp_int.hpp>

#include "properties/parse/forest.hpp"

namespace pg {
namespace {

// Twenty ambiguous words can have more trees than 64 bits count.
using TreeCount = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                                boost::multiprecision::et_off>;

bool are_tied(Loss one, Loss other, Ties ties) {
  return ties == Ties::on_loss ? one == other : score_of(one) == score_of(other);
}

// The recursion is as deep as a best tree is large, which the limit on words bounds.
const TreeCount& count_ties(Forest& forest, const Forest::Item& item, Ties ties,
                            std::map<Forest::Item, TreeCount>& counts) {
  if (const auto known = counts.find(item); known != counts.end()) {
    return known->second;
  }
  TreeCount sum = 0;
  for (const Forest::Expansion& expansion : forest.expansions_of(item)) {
    if (!are_tied(expansion.loss, item.loss, ties)) {
      break;
    }
    TreeCount product = 1;
    for (const Forest::Item& part : expansion.parts) {
      product *= count_ties(forest, part, ties, counts);
    }
    sum += product;
  }
  return counts.emplace(item, std::move(sum)).first->second;
}

}  // namespace

std::string count_best(Forest& forest, const std::vector<Forest::Item>& roots, Ties ties) {
  std::map<Forest::Item, TreeCount> counts;
  TreeCount sum = 0;
  for (const Forest::Item& root : roots) {
    if (are_tied(root.loss, roots.front().loss, ties)) {
      sum += count_ties(forest, root, ties, counts);
    }
  }
  return sum.str();
}

}  // namespace pg
