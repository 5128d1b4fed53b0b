#include "properties/induce/sample_language.hpp"

#include <fmt/core.h>

namespace pg::test {

std::string SampleLanguage::sentences(std::size_t count) {
  std::string text;
  for (; count > 0; --count) {
    text += sentence();
  }
  return text;
}

std::string SampleLanguage::word(const std::string& category, const std::string& number) {
  const std::string tone = random_.pick({"high", "low"});
  return fmt::format("({0}[num={1},tone={2},person=3,lemma={0}] {0}-{1})", category, number, tone);
}

std::string SampleLanguage::noun_phrase(const std::string& label, const std::string& number) {
  if (random_.one_in(4)) {
    return fmt::format("({} {})", label, word("Pro", number));
  }
  std::string words = word("D", number);
  if (random_.one_in(2)) {
    words += word("A", number);
  }
  words += word(random_.pick({"N", "M"}), number);
  return fmt::format("({} {})", label, words);
}

std::string SampleLanguage::sentence() {
  std::string number = random_.pick({"sg", "pl"});
  std::string subject = noun_phrase("NP-SBJ", number);
  if (random_.one_in(5)) {
    number = "pl";
    subject = fmt::format("(NP-SBJ {} (CC and) {})", word("Pro", "sg"), word("Name", "sg"));
  }
  std::string verb = word("V", number);
  if (random_.one_in(2)) {
    verb = random_.one_in(2) ? verb + "(Adv now)" : "(Adv now)" + verb;
  }
  const std::string object_number = random_.pick({"sg", "pl"});
  const std::string object = random_.one_in(2) ? noun_phrase("NP-OBJ", object_number) : "";
  return fmt::format("(S {} (VP {} {}) (. .))\n", subject, verb, object);
}

}  // namespace pg::test
