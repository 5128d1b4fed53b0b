// On its own, since the library of big numbers is slow to compile.

#include <boost/multiprecision/cpp_int.hpp>

#include "properties/parse/forest.hpp"

namespace pg {
namespace {

// Twenty ambiguous words can have more trees than 64 bits count.
using TreeCount = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                                boost::multiprecision::et_off>;

class TieCounter {
 public:
  TieCounter(Forest& forest, Ties ties) : forest_(forest), ties_(ties) {}

  bool tie(Loss one, Loss other) const {
    return ties_ == Ties::on_loss ? one == other : score_of(one) == score_of(other);
  }

  // The recursion is as deep as a best tree is large, which the limit on words bounds.
  const TreeCount& count(const Forest::Item& item) {
    if (const auto known = counts_.find(item); known != counts_.end()) {
      return known->second;
    }
    TreeCount sum = 0;
    for (const Forest::Expansion& expansion : forest_.expansions_of(item)) {
      if (!tie(expansion.loss, item.loss)) {
        break;
      }
      TreeCount product = 1;
      for (const Forest::Item& part : expansion.parts) {
        product *= count(part);
      }
      sum += product;
    }
    return counts_.emplace(item, std::move(sum)).first->second;
  }

 private:
  Forest& forest_;
  Ties ties_;
  std::map<Forest::Item, TreeCount> counts_;
};

}  // namespace

std::string count_best(Forest& forest, const std::vector<Forest::Item>& roots, Ties ties) {
  TieCounter counter(forest, ties);
  TreeCount sum = 0;
  for (const Forest::Item& root : roots) {
    if (counter.tie(root.loss, roots.front().loss)) {
      sum += counter.count(root);
    }
  }
  return sum.str();
}

}  // namespace pg
