#include "helpers/nltk.hpp"

#include <iostream>
#include <stdexcept>

#include "helpers/run.hpp"
#include "support/strings.hpp"

namespace pg::test {

std::optional<std::vector<std::string>> ask_nltk(const TemporaryFolder& folder,
                                                 const std::string& script_and_arguments) {
  constexpr int no_nltk = 77;
  // Debian's package is for Debian's own Python, which need not be the first on the path.
  const Outcome outcome = run_script(
      folder,
      "for python in /usr/bin/python3 python3; do\n"
      "  $python -c 'import importlib.util as u; exit(not u.find_spec(\"nltk\"))' 2>/dev/null &&\n"
      "    exec $python -B '" +
          project_file("tests/nltk") + "'/" + script_and_arguments +
          "\n"
          "done\n"
          "exit " +
          std::to_string(no_nltk));
  if (outcome.exit == no_nltk) {
    std::cout << "Skipped: no Python has NLTK\n";
    return std::nullopt;
  }
  if (outcome.exit != 0) {
    throw std::runtime_error(outcome.err);
  }
  const std::vector<std::string_view> lines = split_fields(outcome.out, "\n");
  return std::vector<std::string>(lines.begin(), lines.end());
}

}  // namespace pg::test
