#include <algorithm>

#include <fmt/core.h>

#include "properties/syntax/advice.hpp"
#include "properties/syntax/pattern_reader.hpp"
#include "properties/syntax/statements.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

class ConstructionReader {
 public:
  ConstructionReader(Tokens& tokens, Draft& draft) : tokens_(tokens), draft_(draft) {}

  void read() {
    const std::optional<Token> brace = read_head();
    const auto is_outside = [&] {
      const Token& next = tokens_.peek();
      return !is_property_word(next) &&
             (!brace || starts_declaration(next.text) || is_at_worded_declaration(tokens_) ||
              tokens_.statement_opens_block());
    };
    read_block(
        tokens_, brace, [this] { read_statement(); }, is_outside);
  }

 private:
  using Part = Mention::Part;

  PatternReader reader_of(Part part) { return {tokens_, draft_, part}; }
  Construction& construction() { return draft_.grammar.constructions.back(); }

  /// Returns the opening brace, or nothing where properties follow without one.
  std::optional<Token> read_head() {
    const Token first = tokens_.peek();
    draft_.grammar.constructions.emplace_back();
    try {
      construction().pattern = reader_of(Part::construction).read_pattern(Variables::allowed);
      construction().place = tokens_.place_from(first);
      if (tokens_.peek().type == Token::Type::string) {
        construction().title = tokens_.take().text;
      }
      return take_opening_brace(tokens_, "after the construction's pattern",
                                advice::after_construction_pattern(tokens_.peek()));
    } catch (const AbandonStatement&) {
      // The properties may have faults of their own to report.
      tokens_.skip_statement();
      if (tokens_.peek().is_symbol("{")) {
        return tokens_.take();
      }
      Tokens ahead = tokens_;
      if (ahead.find_statement() && is_property_word(ahead.peek())) {
        return std::nullopt;
      }
      throw;
    }
  }

  static bool is_property_word(const Token& token) {
    return token.type == Token::Type::name && starts_property(token.text);
  }

  void read_statement() {
    if (!is_property_word(tokens_.peek())) {
      note_lost_name(tokens_);
      tokens_.fail_expected("a kind of property", advice::for_kind(tokens_));
    }
    const std::optional<Kind> kind = kind_named(tokens_.take().text);
    if (!kind) {
      read_projections();
      return;
    }
    const Tokens start = tokens_;
    try {
      read_properties(*kind);
    } catch (const AbandonStatement&) {
      note_lost_name(start);
      throw;
    }
  }

  /// A `disable` or a `weight` that uses the name of a faulty property is not at fault itself.
  void note_lost_name(Tokens statement) {
    while (!statement.at_end_of_statement()) {
      if (statement.take().is_symbol("@") && statement.peek().is_word("name")) {
        statement.take();
        draft_.lost_names.insert(statement.peek().text);
      }
    }
  }

  void read_projections() {
    const std::string form = "write it as `project num, gend from N`";
    std::vector<Projection> projections;
    if (construction().pattern.has_context()) {
      tokens_.report(construction().place,
                     "this pattern looks at the judged tree, which its project helps to make",
                     "move the project to a construction whose pattern has no relation");
    }
    do {
      if (tokens_.peek().is_word("from") && !draft_.grammar.features.contains("from")) {
        tokens_.fail_expected("a feature", form);
      }
      if (tokens_.peek().is_word(builtin::leaf)) {
        tokens_.report(tokens_.place_of(tokens_.peek()),
                       "project cannot set leaf, which the shape of the tree decides");
      }
      PatternReader values = reader_of(Part::projected);
      const Token feature = values.read_feature();
      Projection projection{feature.text, {}, {}};
      if (tokens_.accept("=") || tokens_.accept(":")) {
        projection.constant = values.read_value(projection.feature);
      }
      values.end_mention(tokens_.place_from(feature));
      projections.push_back(std::move(projection));
    } while (tokens_.accept(","));
    const bool is_shared = take_source_word(projections, form);
    const Pattern from = reader_of(Part::project_from).read_pattern();
    tokens_.expect_end_of_statement();
    for (Projection& projection : projections) {
      projection.from = from;
      projection.is_shared = is_shared;
      construction().projections.push_back(std::move(projection));
    }
  }

  /// Takes `from` or `shared by`, and returns whether it is the latter.
  bool take_source_word(const std::vector<Projection>& projections, const std::string& form) {
    const Token word = tokens_.peek();
    if (!word.is_word("from") && !word.is_word("shared")) {
      tokens_.fail_expected(R"("from" or "shared by")", form);
    }
    if (tokens_.take().text == "from") {
      return false;
    }
    if (!tokens_.peek().is_word("by")) {
      tokens_.fail_expected("\"by\"", "write it as `project case shared by D | N`");
    }
    tokens_.take();
    if (std::ranges::any_of(projections,
                            [](const Projection& one) { return one.constant.has_value(); })) {
      tokens_.report(tokens_.place_from(word),
                     "shared by takes its values from the daughters, and so cannot be given one",
                     "remove the value, or write `from`");
    }
    return true;
  }

  void read_properties(Kind kind) {
    std::vector<Property> properties;
    do {
      properties.push_back(read_property(kind));
    } while (tokens_.accept(","));
    if (!tokens_.peek().is_symbol("@")) {
      tokens_.expect_end_of_statement(advice::after_property(kind, tokens_.peek()));
    }
    const Property notes = read_annotations();
    tokens_.expect_end_of_statement(
        "annotations come last on the line, and a name with spaces goes in quotes");
    for (Property& property : properties) {
      property.id = notes.id;
      property.is_named = notes.is_named;
      property.weight = notes.weight;
      property.severity = notes.severity;
      property.message = notes.message;
      property.fix = notes.fix;
      draft_.add(std::move(property));
    }
  }

  Property read_property(Kind kind) {
    const Token first = tokens_.peek();
    const KindInfo& about = info(kind);
    const Variables variables = about.has_variables() ? Variables::allowed : Variables::forbidden;
    Property property{.kind = kind, .construction = draft_.grammar.constructions.size() - 1};
    std::string body(about.name);
    if (kind == Kind::constituency) {
      property.first = read_constituents();
    } else if (kind == Kind::restriction && accept_none()) {
      body += " none";
    } else if (about.symbol.empty()) {
      property.first = reader_of(Part::other_property).read_pattern(variables);
      body += ' ' + property.first.text();
    } else {
      property.first = reader_of(Part::other_property).read_pattern(variables);
      tokens_.expect(about.symbol, "after the first pattern",
                     advice::for_operator(about, tokens_.peek()));
      property.second = reader_of(Part::other_property).read_pattern(variables);
      body = fmt::format("{} {} {}", property.first.text(), about.symbol, property.second.text());
    }
    property.text = fmt::format("{}: {}", construction().pattern.text(), body);
    property.place = tokens_.place_from(first);
    return property;
  }

  Pattern read_constituents() {
    return accept_none() ? Pattern() : reader_of(Part::constituency).read_pattern_list();
  }

  bool accept_none() {
    if (!tokens_.peek().is_word("none")) {
      return false;
    }
    tokens_.take();
    if (tokens_.peek().is_symbol(",") || tokens_.peek().is_symbol("|")) {
      tokens_.fail_expected("nothing more after none", "write \"none\" in quotes for a category");
    }
    return true;
  }

  /// Returns a property that holds nothing but them.
  Property read_annotations() {
    Property notes{.weight = 0};
    std::set<std::string> given;
    while (tokens_.accept("@")) {
      const Token word = tokens_.peek();
      const std::vector<std::string> known{"name", "weight", "severity", "message", "fix"};
      if (word.type != Token::Type::name || std::ranges::count(known, word.text) == 0) {
        tokens_.fail_expected("name, weight, severity, message or fix after \"@\"",
                              suggest(word.text, known));
      }
      tokens_.take();
      if (!given.insert(word.text).second) {
        tokens_.report(tokens_.place_of(word), fmt::format("@{} is given twice", word.text),
                       "it applies to the whole line: give each property its own line");
      }
      if (tokens_.peek().is_symbol("=") || tokens_.peek().is_symbol(":")) {
        tokens_.fail_expected("the " + word.text, "remove it: write `@name det-first @weight 2`");
      }
      if (word.text == "name") {
        notes.id = read_name();
        notes.is_named = true;
      } else if (word.text == "weight") {
        notes.weight = read_weight(tokens_);
      } else if (word.text == "severity") {
        notes.severity = read_severity(tokens_);
      } else if (word.text == "fix") {
        notes.fix = read_fix();
      } else if (tokens_.peek().type == Token::Type::string) {
        notes.message = tokens_.take().text;
      } else {
        tokens_.fail_expected("a message in double quotes");
      }
    }
    return notes;
  }

  Change read_fix() {
    const Token first = tokens_.peek();
    Change fix = reader_of(Part::fix).read_change("@fix");
    if (tokens_.peek().is_symbol("|")) {
      tokens_.fail_expected("one label after @fix", "without @fix, repair chooses among several");
    }
    const auto changes = [&](std::string_view feature) {
      return fix.replaced.find(feature) != nullptr || std::ranges::count(fix.removed, feature) > 0;
    };
    if (fix.replaced.entries().empty() && fix.removed.empty()) {
      tokens_.report(tokens_.place_from(first), "this @fix gives no value",
                     "write it as `@fix AUX` or `@fix _[func=nmod]`");
    } else if (changes(builtin::word) || changes(builtin::lower)) {
      tokens_.report(tokens_.place_from(first),
                     "@fix corrects the annotation, and cannot change a word");
    }
    return fix;
  }

  std::string read_name() {
    const Token name = tokens_.take_name("the property's name");
    if (name.text.empty() || name.text == lexicon_id) {
      tokens_.report(tokens_.place_of(name), quote(name.text) + " cannot name a property",
                     name.text.empty() ? "" : "reports use that name for an inadmissible leaf");
    }
    return name.text;
  }

  Tokens& tokens_;
  Draft& draft_;
};

}  // namespace

void read_construction(Tokens& tokens, Draft& draft) {
  ConstructionReader(tokens, draft).read();
}

Token take_opening_brace(Tokens& tokens, std::string_view where, const std::string& help) {
  // The brace may stand on the next line; a fault is still best shown on this one.
  if (tokens.peek().type == Token::Type::end_of_line) {
    Tokens ahead = tokens;
    if (ahead.find_statement() && ahead.peek().is_symbol("{")) {
      tokens.find_statement();
    }
  }
  Token brace = tokens.peek();
  tokens.expect("{", where, help);
  return brace;
}

void read_block(Tokens& tokens, const std::optional<Token>& brace,
                const std::function<void()>& read_statement,
                const std::function<bool()>& is_outside) {
  while (tokens.find_statement()) {
    if (tokens.accept("}")) {
      return;
    }
    if (is_outside() && !tokens.block_closes_ahead()) {
      break;
    }
    try {
      read_statement();
    } catch (const AbandonStatement&) {
      skip_faulty_statement(tokens);
    }
  }
  if (brace) {
    const bool at_end = tokens.peek().type == Token::Type::end_of_file;
    tokens.report(tokens.place_of(*brace), R"(this "{" is never closed: expected "}")",
                  at_end ? "add it at the end of the file"
                         : fmt::format("add it before line {}", tokens.peek().line));
  }
}

void skip_faulty_statement(Tokens& tokens) {
  tokens.skip_statement();
  if (!tokens.accept("{")) {
    return;
  }
  while (tokens.peek().type != Token::Type::end_of_file && !tokens.accept("}")) {
    tokens.take();
  }
}

}  // namespace pg
