// consumer GRAMMAR TREEBANK prints the number of trees, of pertinent instances and of violated
// ones.

#include <iostream>

#include <propgram/description.hpp>
#include <propgram/propgram.hpp>

static_assert(__cplusplus >= 202002L, "propgram::propgram asks for C++20");

namespace {

bool errors_cross_the_library() {
  try {
    propgram::Description::parse("[num=");
  } catch (const propgram::Error& error) {
    return !error.diagnostics().empty();
  }
  return false;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3 || !errors_cross_the_library()) {
    return 2;
  }
  const auto grammar = propgram::Grammar::load(argv[1]);
  propgram::Treebank treebank(argv[2]);
  std::uint64_t trees = 0;
  std::uint64_t pertinent = 0;
  std::uint64_t violated = 0;
  while (const auto tree = treebank.next()) {
    const propgram::Verdict verdict = grammar.judge(*tree);
    ++trees;
    pertinent += verdict.pertinent;
    violated += verdict.violated;
  }
  std::cout << trees << ' ' << pertinent << ' ' << violated << '\n';
}
