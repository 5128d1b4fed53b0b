#include "cli/job.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg::cli {
namespace {

class ConvertWorker : public TreeWorker {
 public:
  ConvertWorker(Job& job, const std::optional<Grammar>& grammar, Layout layout,
                std::uint64_t& written)
      : job_(job), grammar_(grammar), layout_(layout), written_(written) {}

  void take(const Sentence& sentence) override {
    trees_.push_back({grammar_ ? to_brackets(prepare(*grammar_, sentence.tree).tree, layout_)
                               : to_brackets(sentence.tree, layout_),
                      sentence.id(), !sentence.given_id.empty()});
  }

  /// Only now is a tree's number in the output known, and so whether that can serve as its id.
  void commit() override {
    std::string out;
    for (const auto& [brackets, id, id_is_given] : trees_) {
      const bool is_its_number = id == std::to_string(++written_) && !id_is_given;
      out += is_its_number ? brackets : with_id(brackets, id, layout_);
      out += layout_ == Layout::indented ? "\n\n" : "\n";
    }
    trees_.clear();
    job_.write(out);
  }

 private:
  struct Converted {
    std::string brackets;
    std::string id;
    bool id_is_given;
  };

  Job& job_;
  const std::optional<Grammar>& grammar_;
  Layout layout_;
  std::uint64_t& written_;
  std::vector<Converted> trees_;
};

ExitCode run_convert(const Arguments& arguments, Console& console) {
  std::optional<Grammar> grammar;
  if (arguments.has("grammar") || arguments.has("only") || arguments.has("skip")) {
    grammar = load_grammar(arguments, console);
  }
  Job job(arguments, console, corpus_of(arguments, arguments.operands()),
          grammar ? files_of(*grammar) : std::vector<std::string>());
  const Layout layout = arguments.has("pretty") ? Layout::indented : Layout::one_line;
  std::uint64_t written = 0;
  job.run(FeatureFilter::everything(),
          [&] { return std::make_unique<ConvertWorker>(job, grammar, layout, written); });
  job.finish();
  return ExitCode::nothing_found;
}

}  // namespace

Command convert_command() {
  return {
      .name = "convert",
      .summary = "any treebank as brackets with features",
      .usage = "TREEBANK...",
      .description =
          "Prints each tree on one line, with the labels that a grammar's patterns are matched "
          "against. Ids are kept, as (ID x).",
      .examples = {"dev.conllu --pretty", "-g french.pg dev.ptb"},
      .options = {{
                      {"grammar", 'g', "FILE",
                       "print the judged trees: after map, ignore, the lexicon and project"},
                      {"pretty", '\0', "", "indent each tree over several lines"},
                      output_option,
                  },
                  selection_options(),
                  treebank_options()},
      .run = run_convert,
  };
}

}  // namespace pg::cli
