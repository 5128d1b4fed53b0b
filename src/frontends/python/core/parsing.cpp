#include "commands/parsing.hpp"

#include "commands/line_parser.hpp"
#include "frontends/python/core/conversions.hpp"
#include "frontends/python/core/held_grammar.hpp"
#include "frontends/python/core/interruptible.hpp"
#include "support/unknown_words.hpp"

namespace pg::python {
namespace {

/// A parser grows faster with each sentence, so it is kept, and its plan is replaced.
struct PlannedParser {
  explicit PlannedParser(const Parsing& parsing) : parser(make_line_parser(parsing, plan)) {}

  ParsePlan plan = {};
  std::unique_ptr<LineParser> parser;
};

/// Threads may share one. The grammar must outlive it.
class HeldParsing {
 public:
  HeldParsing(const HeldGrammar& held, bool is_tagged)
      : parsing_(*held.grammar, is_tagged,
                 [this](const Diagnostic& warning) { warnings_.push_back(warning); }) {}

  py::list warnings() const { return to_list(warnings_); }

  /// The sentence's line of JSON, which is empty after an error, and its diagnostics.
  py::tuple parse(const std::string& sentence, std::optional<std::int64_t> top,
                  std::optional<std::int64_t> depth, bool wants_fitness,
                  const std::vector<std::string>& hard, bool counts, bool wants_chunks,
                  double timeout) {
    ParseRequest request{
        .product = wants_chunks ? ParseView::Product::chunks : ParseView::Product::trees,
        .goal = wants_fitness ? ParseSettings::Goal::fitness : ParseSettings::Goal::violations,
        .depth = depth ? checked_count("depth", *depth, most_parse_depth) : 0,
        .counts = counts,
        .hard = hard,
        .timeout = timeout};
    if (top) {
      request.top = checked_count("top", *top, parsing_.most_trees());
    }
    ParseOutcome outcome;
    run_interruptibly([&](const std::atomic<bool>& stop) {
      request.stop = &stop;
      outcome = work_on({"<sentence>", 1, sentence}, request).value_or(ParseOutcome());
    });
    return py::make_tuple(outcome.text, to_list(with_unknown_words_once(outcome.diagnostics)));
  }

 private:
  std::optional<ParseOutcome> work_on(const SourceLine& line, const ParseRequest& request) {
    ParsePlan plan = parsing_.plan(request);
    plan.view.format = OutputFormat::jsonl;
    const auto work = [&](PlannedParser& planned) {
      planned.plan = plan;
      return planned.parser->work_on(line);
    };
    return parsers_.use(work, [this] { return std::make_unique<PlannedParser>(parsing_); });
  }

  std::vector<Diagnostic> warnings_;
  Parsing parsing_;
  Spares<PlannedParser> parsers_;
};

}  // namespace

void bind_parsing(py::module_& module) {
  py::class_<HeldParsing>(module, "Parsing")
      .def(py::init<const HeldGrammar&, bool>(), py::keep_alive<1, 2>())
      .def("warnings", &HeldParsing::warnings)
      .def("parse", &HeldParsing::parse);
}

}  // namespace pg::python
