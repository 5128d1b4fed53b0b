#include "support/regex.hpp"

#include <algorithm>

#include <re2/re2.h>
#include <re2/set.h>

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

struct RegexSet::Compiled {
  RE2::Set set{RE2::Quiet, RE2::UNANCHORED};
};

RegexSet::RegexSet(std::vector<Regex> members) : members_(std::move(members)) {
  auto compiled = std::make_shared<Compiled>();
  const auto add = [&](const Regex& member) {
    return compiled->set.Add(member.expression(), nullptr) >= 0;
  };
  if (members_.size() > 1 && std::ranges::all_of(members_, add) && compiled->set.Compile()) {
    compiled_ = std::move(compiled);
  }
}

void RegexSet::find_in(std::string_view text, std::vector<int>& found) const {
  RE2::Set::ErrorInfo error{RE2::Set::kNotCompiled};
  if (compiled_ && (compiled_->set.Match({text.data(), text.size()}, &found, &error) ||
                    error.kind == RE2::Set::kNoError)) {
    return;
  }
  // RE2 gives up on a set whose automaton is too large, and never on one expression.
  found.clear();
  for (std::size_t index = 0; index < members_.size(); ++index) {
    if (members_[index].is_found_in(text)) {
      found.push_back(static_cast<int>(index));
    }
  }
}

}  // namespace pg
