#include "output/clash_messages.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg {
namespace {

std::string value_in_words(const Value& value) {
  constexpr std::size_t most = 8;
  std::vector<std::string> atoms;
  for (std::size_t index = 0; index < std::min(most, value.atoms().size()); ++index) {
    atoms.push_back(shorten(value.atoms()[index], 40));
  }
  if (value.atoms().size() > most) {
    atoms.emplace_back("others");
  }
  return list_in_words(atoms, "or");
}

std::string describe_clash(std::vector<Occurrence> occurrences, const NameOfBearer& name_of) {
  std::erase_if(occurrences, [](const Occurrence& one) { return one.value == nullptr; });
  std::ranges::stable_sort(occurrences, {}, &Occurrence::daughter);
  std::vector<std::string_view> features;
  for (const Occurrence& occurrence : occurrences) {
    if (std::ranges::count(features, occurrence.feature) == 0) {
      features.push_back(occurrence.feature);
    }
  }
  std::vector<std::string> parts;
  for (const auto& [daughter, feature, value] : occurrences) {
    const std::string verb = features.size() == 1 ? "is" : fmt::format("has {}", feature);
    parts.push_back(fmt::format("{} {} {}", name_of(daughter), verb, value_in_words(*value)));
  }
  return fmt::format("{}: {}", join(features, " and "), join(parts, ", "));
}

}  // namespace

std::string clashes_in_words(const Unsatisfied& why, const NameOfBearer& name_of) {
  std::vector<std::string> clashes;
  clashes.reserve(why.clashes.size());
  for (const std::vector<Occurrence>& occurrences : why.clashes) {
    clashes.push_back(describe_clash(occurrences, name_of));
  }
  return join(clashes, "; ");
}

}  // namespace pg
