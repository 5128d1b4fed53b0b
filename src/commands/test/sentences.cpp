#include "commands/test/sentences.hpp"

#include "support/unknown_words.hpp"

namespace pg {

ParsedExample parse_example(TestedGrammar& tested, const Suite& suite, const Example& example,
                            const std::set<std::string>& wanted, std::vector<Diagnostic>& errors) {
  const auto& sentence = std::get<std::string>(example.content);
  const Stretch& whole = example.place;
  const auto offset_in_example = [&](std::size_t offset) {
    return offset_as_written(suite.text_of(whole), 1, sentence, offset);
  };
  BestTree best = tested.parser().best_tree(sentence, {}, wanted);
  const std::string cause = tested.expects_tags() ? "the grammar has no lexicon: " : "";
  for (const Remark& remark : best.remarks) {
    const std::size_t offset = offset_in_example(remark.offset);
    const Position position = Locator(suite.text_of(whole), whole.position).at(offset);
    Diagnostic& error = errors.emplace_back(suite.error_at(
        {whole.offset + offset, remark.size, position}, cause + remark.message, remark.help));
    if (remark.code == unknown_word_code) {
      error.code = remark.code;
      error.find_help = remark.find_help;
    }
  }
  if (best.remarks.empty() && !best.obstacle.empty()) {
    errors.push_back(suite.error_at(whole, "this sentence cannot be judged: " + best.obstacle,
                                    "a test can give the tree in place of the sentence"));
  }
  if (!best.tree) {
    return {{}, best.violated, best.reason.value_or("no rules join its words")};
  }
  for (std::size_t& offset : best.offsets) {
    offset = offset_in_example(offset);
  }
  return {Example{with_offsets(*best.tree, best.offsets), whole, example.number, example.id}};
}

}  // namespace pg
