#include "commands/load_grammar.hpp"
#include "frontends/python/core/conversions.hpp"
#include "frontends/python/core/held_grammar.hpp"
#include "frontends/python/core/interruptible.hpp"
#include "support/unknown_words.hpp"

namespace pg::python {
namespace {

/// Threads may share one. The grammar must outlive it.
class HeldParsing {
 public:
  HeldParsing(const HeldGrammar& held, bool is_tagged)
      : parsing_(
            make_parsing(*held.grammar, is_tagged ? Tagged::yes : Tagged::no,
                         [this](const Diagnostic& warning) { warnings_.push_back(warning); })) {}

  py::list warnings() const { return to_list(warnings_); }

  /// The sentence's line of JSON, which is empty after an error, and its diagnostics.
  py::tuple parse(const std::string& sentence, std::optional<std::int64_t> top,
                  std::optional<std::int64_t> depth, bool wants_fitness,
                  const std::vector<std::string>& hard, bool counts, bool wants_chunks,
                  double timeout) {
    const ParseSettings settings{
        .goal = wants_fitness ? ParseSettings::Goal::fitness : ParseSettings::Goal::violations,
        .depth = depth ? checked_count("depth", *depth, most_parse_depth) : 0,
        .counts_ties = counts,
        .timeout = timeout};
    ParseRequest request{
        .view = {.product = wants_chunks ? ParseView::Product::chunks : ParseView::Product::trees,
                 .settings = settings,
                 .format = OutputFormat::jsonl},
        .hard = hard};
    if (top) {
      request.top = checked_count("top", *top, parsing_->most_trees());
    }
    parsing_->complete(request);
    const auto work = [&](LineParser& parser) {
      return parser.work_on({"<sentence>", 1, sentence}, request);
    };
    ParseOutcome outcome;
    run_interruptibly([&](const std::atomic<bool>& stop) {
      request.view.settings.stop = &stop;
      outcome =
          parsers_.use(work, [this] { return parsing_->make_parser(); }).value_or(ParseOutcome());
    });
    return py::make_tuple(outcome.text, to_list(with_unknown_words_once(outcome.diagnostics)));
  }

 private:
  std::vector<Diagnostic> warnings_;
  std::unique_ptr<const Parsing> parsing_;
  Spares<LineParser> parsers_;  ///< kept, since a parser grows faster with each sentence
};

}  // namespace

void bind_parsing(py::module_& module) {
  py::class_<HeldParsing>(module, "Parsing")
      .def(py::init<const HeldGrammar&, bool>(), py::keep_alive<1, 2>())
      .def("warnings", &HeldParsing::warnings)
      .def("parse", &HeldParsing::parse);
}

}  // namespace pg::python
