#pragma once

#include <string>
#include <string_view>

namespace pg::figures {

/// Prints as the text that it is given, wherever it stands in a forest, a table or a matrix.
std::string latex_text(std::string_view text);

/// What a document needs for the characters in it.
struct Typesetting {
  std::string_view engine;
  std::string preamble;
};

Typesetting typesetting_for(std::string_view body);

}  // namespace pg::figures
