#include "properties/syntax/read_query.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "properties/syntax/pattern_reader.hpp"
#include "properties/syntax/printer.hpp"
#include "support/byte_source.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

/// Gives `read` the tokens of a text, which becomes one of the draft's sources.
template <class Read>
void read_argument(Draft& draft, const std::string& name, const std::string& text, Read read) {
  std::vector<SourceText>& sources = draft.grammar.sources;
  sources.push_back(read_text(open_memory(text), name));
  Tokens tokens(sources.back().text, sources.size() - 1, draft.errors);
  try {
    if (!tokens.find_statement() || text.starts_with('/')) {
      tokens.fail(tokens.place_of(tokens.peek()), "expected a pattern",
                  "write one as in NP[func=SBJ], or _[cat=/^N/] for a regular expression");
    }
    PatternReader reader(tokens, draft, Mention::Part::construction);
    read(reader);
    if (tokens.find_statement()) {
      tokens.fail_expected(
          "the end of the pattern",
          "a relation goes in brackets after its node, as in NP[daughter(DT), next(VP)]");
    }
  } catch (const AbandonStatement&) {
    throw grammar_error(std::move(draft.errors), sources);
  } catch (const AbandonGrammar&) {
    throw grammar_error(std::move(draft.errors), sources);
  }
}

void require_empty_elements(Draft& draft, const DiagnosticSink& warn) {
  for (const auto& [name, place] : draft.needs_of_empty) {
    Remark remark =
        error_at(place, name + " is about empty elements and indices, which are not read",
                 "give --keep-empty");
    // Without a grammar, it may be a feature of the treebank's own.
    if (draft.declares_on_use && std::ranges::count(builtin::of_empty_elements, name) > 0) {
      remark.severity = Severity::warning;
      remark.message = fmt::format(
          "without --keep-empty, {} is only what the file gives as a feature of that name", name);
      warn(locate(remark, draft.grammar.sources));
    } else {
      draft.errors.push_back(std::move(remark));
    }
  }
}

}  // namespace

PropertyGrammar read_query(const QueryText& query, const PropertyGrammar* base,
                           const DiagnosticSink& warn) {
  Draft draft;
  PropertyGrammar& grammar = draft.grammar = base != nullptr ? *base : PropertyGrammar();
  grammar.properties.clear();
  grammar.left_out_properties.clear();
  std::erase_if(grammar.constructions,
                [](const Construction& construction) { return construction.projections.empty(); });
  draft.declares_on_use = base == nullptr;
  if (query.keeps_empty) {
    grammar.keep_empty();
  }
  Pattern& pattern = grammar.constructions.emplace_back().pattern;
  read_argument(draft, "<pattern>", query.pattern,
                [&](PatternReader& reader) { pattern = reader.read_pattern(); });
  grammar.constructions.back().place = {
      .source = grammar.sources.size() - 1, .size = grammar.sources.back().text.size(), .line = 1};
  if (query.counted_feature) {
    read_argument(draft, "<by>", written_name(*query.counted_feature), [&](PatternReader& reader) {
      // Labels keep the whole value of a feature that has a variable.
      const std::string feature = reader.read_feature().text;
      for (AvmExpression& alternative : pattern.alternatives) {
        alternative.coreferences = {{feature, "by"}};
      }
    });
  }
  if (!grammar.keeps_empty) {
    require_empty_elements(draft, warn);
  }
  if (!draft.errors.empty()) {
    throw grammar_error(std::move(draft.errors), grammar.sources);
  }
  return std::move(grammar);
}

}  // namespace pg
