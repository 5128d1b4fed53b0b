// A grammar's parser as commands take it, whatever the formalism. with_properties.cpp and
// with_rules.cpp implement this, and `make_parsing` in load_grammar.hpp chooses between them.

#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "output/figures/drawing.hpp"
#include "output/parses.hpp"

namespace pg {

class CompiledRules;

/// The options of `parse`, with their defaults.
struct ParseRequest {
  ParseView view = {};                  ///< `Parsing::complete` sets its `top` and its `hard`
  std::optional<std::size_t> top = {};  ///< from 1 to `Parsing::most_trees()`
  std::vector<std::string> hard = {};   ///< selectors, as for --only
  std::optional<figures::Settings> figures = {};
};

/// What `parse` gives for one sentence.
struct ParseOutcome {
  std::vector<Diagnostic> diagnostics = {};
  std::string text = {};
  std::vector<figures::Drawing> drawings = {};  ///< in place of the text
};

/// What `pairs` and `test` need to know of a sentence.
struct BestTree {
  bool is_read = false;  ///< false if some remark is an error
  std::vector<Remark> remarks = {};
  std::vector<std::size_t> offsets = {};  ///< of the words
  std::optional<Tree> tree = {};
  bool is_strong_model = false;
  std::string obstacle = {};  ///< why it cannot be settled which tree is best

  // Where rules give it no tree:
  std::string violated = {};  ///< the id of the phrase whose equation fails, else the start's
  std::optional<std::string> reason = {};
};

/// Each thread needs its own, which grows faster with each sentence.
class LineParser {
 public:
  LineParser() = default;
  LineParser(const LineParser&) = delete;
  LineParser& operator=(const LineParser&) = delete;
  virtual ~LineParser() = default;

  /// Nothing for a sentence that the request's `stop` has cut short.
  std::optional<ParseOutcome> work_on(const SourceLine& line, const ParseRequest& request);

  /// Of the trees with the least weight of violations, one that violates exactly the `wanted` ids
  /// is preferred. With a `top` of 0, that of a strong model may be left unbuilt.
  virtual BestTree best_tree(const std::string& sentence, const ParseSettings& limits,
                             const std::set<std::string>& wanted) = 0;

 protected:
  /// Returns false if the search was not complete.
  virtual bool parse(const SourceLine& line, const ParseRequest& request,
                     ParseOutcome& outcome) = 0;

  static Diagnostic incomplete_search(const SourceLine& line, const ParseView& view,
                                      const std::string& obstacle);
  static Diagnostic no_figure(const SourceLine& line);
};

/// A grammar that is ready to parse. Threads may share one, and the grammar must outlive it.
class Parsing {
 public:
  explicit Parsing(const Grammar& grammar) : grammar_(grammar) {}
  Parsing(const Parsing&) = delete;
  Parsing& operator=(const Parsing&) = delete;
  virtual ~Parsing() = default;

  const Grammar& grammar() const { return grammar_; }
  virtual std::unique_ptr<LineParser> make_parser() const = 0;

  /// The most trees that may be asked of a sentence.
  virtual std::size_t most_trees() const = 0;

  virtual bool expects_tags() const { return false; }

  /// Throws Error if an option that only some formalisms have means nothing with this one.
  virtual void require_option(std::string_view /*option*/) const {}

  /// Throws Error for a request that this grammar cannot meet.
  void complete(ParseRequest& request) const;

  /// The header of the rows that its parsers give.
  virtual std::string header(const ParseView& view) const = 0;

 private:
  virtual std::size_t default_top(const ParseView& /*view*/) const { return 1; }

  const Grammar& grammar_;
};

/// Whether words are written as word/TAG.
enum class Tagged { no, yes, if_no_lexicon };

/// Both throw Error if the grammar cannot read such words.
std::unique_ptr<Parsing> parsing_with(const CompiledGrammar& compiled, Tagged tagged,
                                      const DiagnosticSink& warn);
std::unique_ptr<Parsing> parsing_with(const CompiledRules& compiled, Tagged tagged);

}  // namespace pg
