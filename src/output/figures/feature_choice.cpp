#include "output/figures/feature_choice.hpp"

#include "support/strings.hpp"
#include "support/unicode.hpp"

namespace pg::figures {

FeatureChoice FeatureChoice::parse(std::string_view text) {
  if (text == "tested" || text == "marked") {
    return {text == "tested" ? Kind::tested : Kind::marked};
  }
  FeatureChoice choice{text == "all" ? Kind::all : Kind::listed};
  if (text != "all" && text != "none") {
    for (const std::string_view name : split_fields(text, ", ")) {
      choice.listed.insert(to_nfc(name));
    }
  }
  return choice;
}

}  // namespace pg::figures
