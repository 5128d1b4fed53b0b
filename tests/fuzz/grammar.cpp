#include "checks.hpp"
#include "properties/judge/instances.hpp"
#include "properties/judge/scorer.hpp"
#include "properties/syntax/read_grammar.hpp"

namespace pg::fuzz {
namespace {

constexpr const char* input_name = "fuzz.pg";
constexpr const char* trees =
    "(S (NP-SBJ (D[num=sg] the) (D a) (N[num=sg|pl] sheep)) (VP (V[num=pl] eat)) (. .))\n"
    "(NP (N[num=du] eyes) and (NP (N ears)))\n"
    "(S (NP-1 (N who)) (VP=2 (V saw) (NP (-NONE- *T*-1))) (VP-2 (V did)))\n";

std::optional<PropertyGrammar> try_grammar(const std::string& bytes) {
  const FileOpener open_only_the_input = [&](const std::string& path) {
    if (path != input_name) {
      throw Error::in_file(path, "cannot open the file");
    }
    return open_memory(bytes);
  };
  try {
    return read_grammar(input_name, open_only_the_input);
  } catch (const Error& error) {
    require(!error.diagnostics().empty(), "a refusal has a reason");
    return std::nullopt;
  }
}

void check_scores(const PropertyGrammar& grammar) {
  const CompiledGrammar compiled(grammar);
  Scorer scorer(compiled);
  for_each_sentence(
      trees, "brackets", FeatureFilter::everything(compiled.annotations()),
      [](const Diagnostic&) {},
      [&](const Sentence& sentence) {
        double choices = 1;
        for (const AmbiguousLeaf& leaf : prepare(grammar, sentence.tree, {}).ambiguous) {
          choices *= static_cast<double>(leaf.readings);
        }
        if (choices > 1000) {
          return;
        }
        const Verdict scored = scorer.score(sentence.tree);
        const Verdict defined = judge_literally(grammar, prepare_literally(grammar, sentence.tree));
        require(scored.counts == defined.counts && scored.instances == defined.instances &&
                    scored.words == defined.words && scored.admissible == defined.admissible,
                "the scorer equals the definition", sentence.source.text());
      });
}

}  // namespace
}  // namespace pg::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (const auto grammar = pg::fuzz::try_grammar(std::string(data, data + size))) {
    pg::fuzz::check_scores(*grammar);
  }
  return 0;
}
