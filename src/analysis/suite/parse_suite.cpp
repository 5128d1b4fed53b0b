#include <algorithm>
#include <filesystem>
#include <utility>

#include <fmt/core.h>

#include "analysis/suite/cursor.hpp"
#include "analysis/suite/read_suite.hpp"
#include "grammar/shipped.hpp"
#include "properties/syntax/tokens.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"
#include "treebank/brackets/brackets.hpp"
#include "treebank/format.hpp"
#include "treebank/limits.hpp"

namespace pg {
namespace {

std::string usage_of(Statement::Keyword keyword) {
  constexpr std::array<std::string_view, Statement::keywords.size()> forms{
      R"(grammar "my.pg")",
      "good (NP (D la) (N pomme))",
      R"(bad (NP (N pomme) (D la)) violates det-first, "NP: D < N")",
      "rank TREE > TREE",
      R"(snapshot "dev.ptb" "dev.snap")",
  };
  return fmt::format("write it as `{}`", forms.at(static_cast<std::size_t>(keyword)));
}

class SuiteParser {
 public:
  SuiteParser(Suite& suite, const DiagnosticSink& warn, const Dialect& dialect)
      : suite_(suite),
        warn_(warn),
        cursor_(suite.source.text),
        locator_(suite.source.text),
        format_(treebank_format("brackets").in_dialect(dialect)),
        trees_(format_.make_parser(FeatureFilter::everything())) {}

  void read() {
    while (cursor_.find_statement()) {
      statement_ = {.place = place_of(cursor_.peek())};
      try {
        read_statement();
      } catch (const AbandonStatement&) {
        cursor_.skip_statement();
      }
      statement_.place.size = cursor_.offset() - statement_.place.offset;
      suite_.statements.push_back(std::move(statement_));
    }
  }

 private:
  using Keyword = Statement::Keyword;

  Stretch place_at(std::size_t offset, std::size_t size) {
    return {offset, size, locator_.at(offset)};
  }

  Stretch place_of(const Token& token) { return place_at(token.offset, token.written.size()); }

  void report(const Stretch& place, std::string message, std::string help) {
    statement_.errors.push_back(suite_.error_at(place, std::move(message), std::move(help)));
  }

  void report_expected(std::string_view wanted, std::string help) {
    const Token next = cursor_.peek();
    const std::string found = ends_line(next) ? "the end of the line" : token_in_words(next);
    report(place_of(next), fmt::format("expected {}, found {}", wanted, found), std::move(help));
  }

  [[noreturn]] void fail_expected(std::string_view wanted, std::string help = {}) {
    report_expected(wanted, help.empty() ? usage_of(statement_.keyword) : std::move(help));
    throw AbandonStatement();
  }

  void read_statement() {
    read_keyword();
    if (statement_.keyword == Keyword::grammar) {
      read_path("a grammar");
    } else if (statement_.keyword == Keyword::snapshot) {
      read_path("a treebank");
      read_path("a snapshot");
    } else {
      read_example();
    }
    if (statement_.keyword == Keyword::bad && accept("violates")) {
      read_ids();
    } else if (statement_.keyword == Keyword::rank) {
      read_rest_of_chain();
    }
    if (!ends_line(cursor_.peek())) {
      fail_expected("the end of the line", help_with_surplus(cursor_.peek()));
    }
  }

  void read_keyword() {
    const Token word = cursor_.peek();
    std::optional<Keyword> keyword = suite_keyword(word.written);
    if (!keyword) {
      const std::vector<std::string> names(Statement::keywords.begin(), Statement::keywords.end());
      const std::string wanted = list_in_words(names, "or");
      const std::optional<std::string> meant = nearest_spelling(word.written, names);
      if (!meant) {
        fail_expected(wanted, "each test starts with one of these, and a comment with #");
      }
      // Reading on as if it were spelled right finds the line's other errors.
      report_expected(wanted, suggest(word.written, names));
      keyword = suite_keyword(*meant);
    }
    statement_.keyword = keyword.value_or(Keyword::unknown);
    cursor_.take();
  }

  /// No statement starts with `violates` or `>`, so they may open a line of their own.
  bool accept(std::string_view written) {
    const Token next = cursor_.peek_past_lines();
    if (next.written != written) {
      return false;
    }
    cursor_.move_to(next);
    cursor_.take();
    return true;
  }

  void read_path(std::string_view of_what) {
    const Token name = cursor_.peek();
    if (name.type != Token::Type::string || name.text.empty()) {
      fail_expected(fmt::format("the path of {} in double quotes", of_what));
    }
    cursor_.take();
    std::string path =
        (std::filesystem::path(suite_.source.name).parent_path() / name.text).string();
    const EmbeddedFile* shipped =
        statement_.keyword == Keyword::grammar ? shipped_in_place_of(name.text, path) : nullptr;
    if (shipped != nullptr) {
      path = shipped_path(*shipped);
    }
    statement_.files.push_back({path == "-" ? "./-" : path, place_of(name)});
  }

  void read_rest_of_chain() {
    if (!accept(">")) {
      fail_expected("\">\" and a tree that is less fit");
    }
    do {
      read_example();
    } while (accept(">"));
  }

  void read_ids() {
    do {
      const Token next = cursor_.peek_past_lines();
      if (next.is_name_or_string() && !cursor_.starts_statement(next)) {
        cursor_.move_to(next);
      }
      if (!cursor_.peek().is_name_or_string()) {
        fail_expected("a property's id");
      }
      const Token id = cursor_.take();
      const Token after = cursor_.peek();
      if (id.type == Token::Type::name && (after.is_symbol(":") || after.is_symbol("["))) {
        report(place_of(id), "a property's text must be in double quotes",
               R"(write it as `violates "NP: D < N"`)");
        throw AbandonStatement();
      }
      statement_.violates.push_back({id.text, place_of(id)});
    } while (accept(","));
  }

  /// Empty where the statement's usage is the best help.
  std::string help_with_surplus(const Token& token) const {
    if (!statement_.violates.empty()) {
      return "separate ids with commas, and start each test on a line of its own";
    }
    if (token.is_word("violates")) {
      return "only a `bad` test names the properties that are violated";
    }
    if (token.is_symbol("(") && !statement_.examples.empty()) {
      return "a tree ends before this bracket: remove a \")\" if it should go on";
    }
    return statement_.keyword == Keyword::bad ? suggest(token.written, {"violates"}) : "";
  }

  void read_example() {
    if (const Token next = cursor_.peek_past_lines(); starts_example(next)) {
      cursor_.move_to(next);
    }
    const Token first = cursor_.peek();
    ++examples_;
    if (first.is_symbol("(")) {
      read_tree(first.offset);
    } else if (first.type == Token::Type::string) {
      cursor_.take();
      statement_.examples.push_back({first.text, place_of(first), examples_});
    } else {
      fail_expected("a tree in brackets, or a sentence in double quotes");
    }
  }

  void read_tree(std::size_t begin) {
    SuiteCursor::TreeExtent extent = cursor_.take_tree();
    if (extent.is_closed && cursor_.peek().is_symbol(")")) {
      extent = {cursor_.take().offset + 1, false};
    }
    const EntryText entry(cursor_.text_of_trees(), locator_, {begin, extent.end});
    try {
      if (!extent.is_closed) {
        throw diagnose_unbalanced(entry);
      }
      parse_tree(entry, place_at(begin, extent.end - begin));
    } catch (const Damage& damage) {
      statement_.errors.push_back(located(damage.remark, begin));
    }
    if (!extent.is_closed) {
      throw AbandonStatement();
    }
  }

  void parse_tree(const EntryText& entry, const Stretch& place) {
    if (place.size > limits::bytes) {
      throw limits::too_large();
    }
    Parsed parsed;
    if (!trees_->parse(entry, parsed)) {
      throw Damage(0, place.size, "these brackets hold no tree", usage_of(statement_.keyword));
    }
    for (const Remark& warning : parsed.warnings) {
      warn_(located(warning, place.offset));
    }
    statement_.examples.push_back({parsed.builder.tree(), place, examples_, parsed.id, &format_});
  }

  Diagnostic located(const Remark& remark, std::size_t tree_begin) {
    Diagnostic diagnostic = suite_.error_at(place_at(tree_begin + remark.offset, remark.size),
                                            remark.message, remark.help);
    if (remark.severity != Severity::error) {
      diagnostic.severity = remark.severity;
      diagnostic.code = remark.code;
    }
    return diagnostic;
  }

  Suite& suite_;
  const DiagnosticSink& warn_;
  SuiteCursor cursor_;
  Locator locator_;
  const TreebankFormat& format_;
  std::unique_ptr<Parser> trees_;
  Statement statement_;
  std::uint64_t examples_ = 0;
};

/// Every test needs a grammar above it, and every grammar a test below it.
void check_order_of_statements(Suite& suite) {
  std::vector<Statement>& statements = suite.statements;
  const auto keyword_of = [](const Statement& statement) {
    return Stretch{statement.place.offset, statement.keyword_name().size(),
                   statement.place.position};
  };
  if (statements.empty()) {
    statements.push_back({.errors = {{.file = suite.source.name,
                                      .message = "the suite is empty: it holds no test",
                                      .help = "start with `grammar \"my.pg\"`, and add `good` "
                                              "and `bad` trees"}}});
  } else if (Statement& first = statements.front(); first.is_test()) {
    first.errors.insert(first.errors.begin(),
                        suite.error_at(keyword_of(first), "no grammar is named before this test",
                                       "start the suite with `grammar \"my.pg\"`"));
  }
  for (std::size_t index = 0; index < statements.size(); ++index) {
    Statement& statement = statements[index];
    const bool ends_its_part = index + 1 == statements.size() ||
                               statements[index + 1].keyword == Statement::Keyword::grammar;
    if (statement.keyword == Statement::Keyword::grammar && ends_its_part) {
      statement.errors.push_back(
          suite.error_at(keyword_of(statement), "no test follows this grammar",
                         "a grammar holds for the tests below it, as far as the next `grammar`"));
    }
  }
}

}  // namespace

Suite parse_suite(SourceText source, const DiagnosticSink& warn, const Dialect& dialect) {
  Suite suite{std::move(source), {}};
  SuiteParser(suite, warn, dialect).read();
  check_order_of_statements(suite);
  return suite;
}

}  // namespace pg
