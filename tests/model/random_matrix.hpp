#pragma once

#include <string>
#include <vector>

#include "helpers/random_source.hpp"

namespace pg::test {

/// Writes a small matrix that NLTK reads too, with shared values and cycles. No matrix in it is
/// empty. It has so few features and atoms that two of them often unify, or subsume each other.
class RandomMatrix {
 public:
  RandomMatrix(Random& random, bool with_variables)
      : random_(random), with_variables_(with_variables) {}

  std::string write(std::size_t depth = 2) {
    std::string text = '(' + std::to_string(++tags_) + ")[";
    const std::size_t sure = random_.below(3);
    for (std::size_t feature = 0; feature < 3; ++feature) {
      if (feature == sure || random_.one_in(3)) {
        text += text.ends_with('[') ? "" : ", ";
        text += "fgh"[feature];
        text += value(depth);
      }
    }
    return text + ']';
  }

 private:
  std::string value(std::size_t depth) {
    if (random_.one_in(4)) {
      return "->(" + std::to_string(random_.between(1, tags_)) + ')';
    }
    if (with_variables_ && random_.one_in(3)) {
      return random_.pick({"=?x", "=?y"});
    }
    return depth > 0 && random_.one_in(2) ? '=' + write(depth - 1)
                                          : random_.pick({"=a", "=a", "=b"});
  }

  Random& random_;
  bool with_variables_;
  std::size_t tags_ = 0;
};

}  // namespace pg::test
