#include "support/regex.hpp"

#include <algorithm>

#include <re2/re2.h>

namespace pg {

Regex::Regex(const std::string& expression)
    : compiled_(std::make_shared<RE2>(expression, RE2::Quiet)) {}

std::optional<Regex::Fault> Regex::fault() const {
  if (compiled_->ok()) {
    return std::nullopt;
  }
  const std::string& error = compiled_->error();
  return Fault{error.substr(0, error.find(": ")), compiled_->error_arg()};
}

bool Regex::is_found_in(std::string_view text) const {
  return RE2::PartialMatch({text.data(), text.size()}, *compiled_);
}

std::optional<std::string> Regex::example() const {
  constexpr int most_bytes = 32;
  std::string least;
  std::string greatest;
  const auto is_plain = [](char byte) {
    return byte > ' ' && byte <= '~';
  };
  if (compiled_->PossibleMatchRange(&least, &greatest, most_bytes)) {
    least.erase(std::ranges::find_if_not(least, is_plain), least.end());
    for (const std::string& text : {least, least + 'x'}) {
      if (!text.empty() && is_found_in(text)) {
        return text;
      }
    }
  }
  return std::nullopt;
}

const std::string& Regex::expression() const {
  return compiled_->pattern();
}

}  // namespace pg
