#include "properties/lint/mentions.hpp"

#include <unordered_map>
#include <utility>

#include "properties/syntax/tokens.hpp"

namespace pg::lint {
namespace {

/// Walks a file that the reader has accepted, and so checks nothing.
class MentionScanner {
 public:
  MentionScanner(const PropertyGrammar& grammar, std::size_t source, std::vector<Mention>& mentions)
      : tokens_(grammar.sources[source].text, source, errors_), mentions_(mentions) {}

  void scan() {
    while (tokens_.find_statement()) {
      if (tokens_.accept("}")) {
        in_lexicon_ = false;
      } else if (!tokens_.accept("{")) {
        scan_statement();
        while (!at_end()) {
          tokens_.take();
        }
      }
    }
  }

 private:
  bool at_end() const { return tokens_.at_end_of_statement() || tokens_.peek().is_symbol("{"); }

  void scan_statement() {
    const Token first = tokens_.peek();
    if (in_lexicon_) {
      tokens_.take();
      tokens_.accept(":");
      scan_patterns(Part::lexicon);
    } else if (first.type == Token::Type::name && is_keyword(first.text)) {
      scan_after(tokens_.take().text);
    } else {
      block_ = first.offset;
      scan_patterns(Part::construction);
    }
  }

  void scan_after(const std::string& keyword) {
    if (const std::optional<Kind> kind = kind_named(keyword)) {
      const Part part = kind == Kind::constituency ? Part::constituency : Part::other_property;
      do {
        scan_patterns(part);
      } while (!info(*kind).symbol.empty() && tokens_.accept(info(*kind).symbol));
    } else if (keyword == "project") {
      scan_conditions(Part::projected);
      tokens_.take();
      scan_patterns(Part::project_from);
    } else if (keyword == "map") {
      scan_patterns(Part::map_from);
      tokens_.accept("->");
      scan_patterns(Part::map_to);
    } else if (keyword == "value") {
      const Token feature = tokens_.take();
      tokens_.take();
      tokens_.accept("=");
      add({Part::named_value, feature.text, tokens_.place_of(feature), false, take_values()});
    } else if (keyword == "start" || keyword == "ignore") {
      scan_patterns(keyword == "start" ? Part::start : Part::ignore);
    } else if (keyword == "lexicon") {
      in_lexicon_ = true;
    }
  }

  void scan_patterns(Part part) {
    do {
      const bool is_set = tokens_.accept("(");
      do {
        const Token name = tokens_.take();
        const Place place = tokens_.place_of(name);
        if (!name.is_word("_") && !name.is_word("none")) {
          add({part, std::string(builtin::cat), place, false, {{name.text, place}}});
        }
      } while (is_set && tokens_.accept("|"));
      if (is_set) {
        tokens_.accept(")");
      }
      if (tokens_.accept("[")) {
        scan_conditions(part);
        tokens_.accept("]");
      }
    } while (tokens_.accept("|") || tokens_.accept(","));
  }

  void scan_conditions(Part part) {
    do {
      const Token first = tokens_.peek();
      const bool is_absent = tokens_.accept("!");
      Mention mention{part, tokens_.take().text, {}};
      const bool differs = tokens_.accept("!=");
      if (differs || tokens_.accept("=") || tokens_.accept(":")) {
        if (tokens_.accept("?")) {
          mention.variable = tokens_.take().text;
        } else {
          mention.values = take_values();
        }
      }
      mention.is_negated = is_absent || differs;
      mention.place = tokens_.place_from(first);
      add(std::move(mention));
    } while (tokens_.accept(","));
  }

  std::vector<Name> take_values() {
    std::vector<Name> values;
    do {
      const Token name = tokens_.take();
      values.push_back({name.text, tokens_.place_of(name)});
    } while (tokens_.accept("|"));
    return values;
  }

  void add(Mention mention) {
    if (mention.part == Part::lexicon) {
      std::string key = mention.feature;
      for (const Name& value : mention.values) {
        key.append("\n").append(value.text);
      }
      if (++times_in_lexicon_[key] > 2) {
        return;
      }
    }
    mention.block = block_;
    mentions_.push_back(std::move(mention));
  }

  std::vector<Remark> errors_;
  Tokens tokens_;
  std::vector<Mention>& mentions_;
  std::unordered_map<std::string, std::size_t> times_in_lexicon_;
  std::size_t block_ = 0;
  bool in_lexicon_ = false;
};

}  // namespace

std::vector<Mention> mentions_in(const PropertyGrammar& grammar) {
  std::vector<Mention> mentions;
  for (std::size_t source = 0; source < grammar.sources.size(); ++source) {
    MentionScanner(grammar, source, mentions).scan();
  }
  return mentions;
}

}  // namespace pg::lint
