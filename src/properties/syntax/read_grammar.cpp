#include "properties/syntax/read_grammar.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include <fmt/core.h>

#include "grammar/needs_properties.hpp"
#include "grammar/shipped.hpp"
#include "properties/syntax/statements.hpp"
#include "support/file_identity.hpp"
#include "support/strings.hpp"
#include "treebank/sniff.hpp"

namespace pg {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t deepest_include = 64;

/// Looks at the start alone, so that a treebank of any size is refused at once.
void refuse_what_is_no_grammar(ByteSource& source, const std::string& name) {
  const std::string head = peek_at_text(source, name);
  const Content content = sniff(head);
  if (content.kind == Content::Kind::suite) {
    throw Error::in_file(name, "this is a test suite, where a grammar was expected",
                         "run it with `propgram test`");
  }
  if (content.kind == Content::Kind::other_xml) {
    throw Error::in_file(name, "this is XML, where a grammar was expected");
  }
  // A faulty first line of a grammar can look like a tree, but no tree is followed by properties.
  const bool names_a_kind =
      std::ranges::any_of(split_fields(head, "\n{"), [](std::string_view part) {
        const std::vector<std::string_view> words = split_fields(part, " \t");
        return words.size() > 1 && starts_property(words.front());
      });
  if (content.kind == Content::Kind::treebank && !names_a_kind) {
    throw Error::in_file(
        name,
        fmt::format("this is a treebank ({}), where a grammar was expected", content.format->name),
        "the grammar goes after -g; in diff and lint, grammars come first");
  }
}

Error with_shipped_suggested(const Error& error, const fs::path& path) {
  std::vector<Diagnostic> errors = error.diagnostics();
  std::error_code ignored;
  const std::optional<std::string> nearest = nearest_shipped(path);
  if (nearest && !fs::exists(path, ignored)) {
    std::string& help = errors.front().help;
    help = help.empty()
               ? fmt::format("did you mean \"{}\", which comes with propgram?", *nearest)
               : fmt::format("{} There is also \"{}\", which comes with propgram", help, *nearest);
  }
  return Error(errors);
}

class GrammarReader {
 public:
  explicit GrammarReader(const FileOpener& open) : open_(open) {}

  PropertyGrammar read(const std::string& path) {
    try {
      if (!read_file(find_file(path, path, false))) {
        throw Error::in_file(draft_.grammar.sources.front().name,
                             "the grammar is empty: it has no statement",
                             "start with a construction, such as NP { obligation N }");
      }
      draft_.finish();
    } catch (const AbandonGrammar&) {
      throw all_errors();
    }
    if (!draft_.errors.empty()) {
      throw all_errors();
    }
    return std::move(draft_.grammar);
  }

  std::vector<Mention> read_mentions(const PropertyGrammar& grammar) {
    draft_.mentions.emplace();
    // The files are read one after another, so each needs the features of those that it includes.
    // With no domains and no named values, nothing can be in error.
    for (const auto& [name, feature] : grammar.features) {
      draft_.grammar.features[name] = {};
    }
    draft_.grammar.named_patterns = grammar.named_patterns;
    for (std::size_t source = 0; source < grammar.sources.size(); ++source) {
      Tokens tokens(grammar.sources[source].text, source, draft_.errors);
      read_statements(tokens);
    }
    return std::move(*draft_.mentions);
  }

 private:
  struct OpenFile {
    fs::path identity;
    std::string name;
    bool is_shipped = false;
  };

  struct FoundFile {
    OpenFile file;
    std::unique_ptr<ByteSource> source;  ///< null for a file that has been seen
  };

  static FoundFile open_shipped(const EmbeddedFile& shipped) {
    const std::string path = shipped_path(shipped);
    if (shipped.name.ends_with(".patr")) {
      throw rules_in_place_of_properties(path, "`include`");
    }
    return {{path, path, true}, open_memory(std::string(shipped.bytes))};
  }

  /// `name` is as written, and `path` is where that leads among the user's files.
  FoundFile find_file(const std::string& name, const std::string& path, bool from_shipped) {
    const EmbeddedFile* shipped = find_shipped(name);
    if (shipped != nullptr && (from_shipped || name == shipped_path(*shipped))) {
      return open_shipped(*shipped);
    }
    if (from_shipped) {
      throw Error::in_file(path, "no such file comes with propgram");
    }
    OpenFile file{file_identity(path), path == "-" ? "<stdin>" : path};
    try {
      // The opener is asked first, since its files need not be on the disk.
      std::unique_ptr<ByteSource> source = seen_.contains(file.identity) ? nullptr : open_(path);
      return {std::move(file), std::move(source)};
    } catch (const Error& error) {
      if (shipped != nullptr && shipped_in_place_of(name, path) != nullptr) {
        return open_shipped(*shipped);
      }
      throw with_shipped_suggested(error, path);
    }
  }

  /// Whether this is a shipped file of which the user's copy has been read, or the reverse.
  bool is_copy(const OpenFile& file, std::string_view text) const {
    return std::ranges::any_of(draft_.grammar.sources, [&](const SourceText& source) {
      return source.text == text && (file.is_shipped || (source.name.starts_with('<') &&
                                                         find_shipped(source.name) != nullptr));
    });
  }

  /// Returns whether the file has a statement.
  bool read_file(FoundFile found) {
    refuse_what_is_no_grammar(*found.source, found.file.name);
    SourceText whole = read_text(std::move(found.source), found.file.name);
    seen_.insert(found.file.identity);
    if (is_copy(found.file, whole.text)) {
      return true;
    }
    // An include moves the grammar's sources, but not a text that is on the heap.
    whole.text.reserve(std::max(whole.text.capacity(), sizeof(std::string)));
    std::vector<SourceText>& sources = draft_.grammar.sources;
    sources.push_back(std::move(whole));
    Tokens tokens(sources.back().text, sources.size() - 1, draft_.errors);

    open_files_.push_back(std::move(found.file));
    const bool has_statement = tokens.find_statement();
    read_statements(tokens);
    open_files_.pop_back();
    return has_statement;
  }

  void read_statements(Tokens& tokens) {
    while (tokens.find_statement()) {
      try {
        read_statement(tokens);
      } catch (const AbandonStatement&) {
        skip_faulty_statement(tokens);
      }
    }
  }

  void read_statement(Tokens& tokens) {
    const Token first = tokens.peek();
    if (first.is_symbol("}")) {
      tokens.report(tokens.place_of(tokens.take()), "this \"}\" closes nothing", "remove it");
    } else if (is_at_worded_declaration(tokens)) {
      read_worded_declaration(tokens, draft_);
    } else if (first.type != Token::Type::name || !starts_declaration(first.text)) {
      read_construction_or_slip(tokens);
    } else if (draft_.mentions && (first.text == "include" || first.text == "feature")) {
      tokens.skip_statement();
    } else if (tokens.take().text == "include") {
      read_include(tokens);
    } else if (first.text == "lexicon") {
      read_lexicon(tokens, draft_);
    } else {
      read_declaration(first, tokens, draft_);
    }
  }

  /// Any name would start a construction, and a slip would be said to be a missing brace.
  void read_construction_or_slip(Tokens& tokens) {
    Token word = tokens.peek();
    if (word.type != Token::Type::name || tokens.statement_opens_block()) {
      read_construction(tokens, draft_);
      return;
    }
    if (starts_property(word.text) &&
        (is_keyword(word.text) || tokens.peek_second().type == Token::Type::name)) {
      tokens.fail(tokens.place_of(word), word.text + " is outside every construction",
                  "put it between the braces of one, as in NP { obligation N }");
    }
    Tokens ahead = tokens;
    ahead.take();
    const std::optional<std::string> meant = nearest_declaration(word.text);
    // A string and the end of the line are a construction's title, with the brace still to come.
    const bool has_operand = ahead.take().is_name_or_string();
    if (!meant || !has_operand || (ahead.find_statement() && ahead.peek().is_symbol("{"))) {
      read_construction(tokens, draft_);
      return;
    }
    tokens.report(tokens.place_of(word),
                  "expected a declaration or a construction, found " + quote(word.text),
                  fmt::format("did you mean \"{}\"?", *meant));
    // Reading on as if it were spelled right spares a message at each use of what it declares.
    if (*meant != "feature" && *meant != "value") {
      lacks_a_file_ = lacks_a_file_ || *meant == "include";
      throw AbandonStatement();
    }
    tokens.take();
    word.text = *meant;
    read_declaration(word, tokens, draft_);
  }

  void read_include(Tokens& tokens) {
    // It stays set if the statement is abandoned.
    const bool lacked_a_file = std::exchange(lacks_a_file_, true);
    const Token file = tokens.take_name("a file's name in double quotes");
    tokens.expect_end_of_statement("write it as `include \"folder/file.pg\"`");
    lacks_a_file_ = lacked_a_file;
    const Place place = tokens.place_of(file);
    const std::string path = (fs::path(open_files_.back().name).parent_path() / file.text).string();
    try {
      include(tokens, place,
              find_file(file.text, path == "-" ? "./-" : path, open_files_.back().is_shipped));
    } catch (const Error& error) {
      lacks_a_file_ = true;
      const Diagnostic& cause = error.diagnostics().front();
      tokens.report(
          place,
          fmt::format("cannot include {}: {}", place_name(path, cause.position), cause.message),
          cause.help);
    }
  }

  void include(Tokens& tokens, const Place& place, FoundFile found) {
    const auto cycle = std::ranges::find(open_files_, found.file.identity, &OpenFile::identity);
    if (cycle != open_files_.end()) {
      std::vector<std::string> names;
      std::ranges::transform(cycle, open_files_.end(), std::back_inserter(names), &OpenFile::name);
      tokens.fail(
          place,
          fmt::format("the includes form a cycle: {} -> {}", join(names, " -> "), cycle->name),
          "move what the files share into one that includes neither");
    }
    if (seen_.contains(found.file.identity)) {
      return;
    }
    if (open_files_.size() > deepest_include) {
      lacks_a_file_ = true;
      tokens.fail(place, fmt::format("the includes are nested deeper than the limit of {} levels",
                                     deepest_include));
    }
    read_file(std::move(found));
  }

  Error all_errors() {
    std::set<std::string_view> undeclared;
    std::vector<Remark> shown;
    for (const Remark& error : draft_.errors) {
      if (error.code != undeclared_code ||
          (!lacks_a_file_ && undeclared.insert(error.message).second)) {
        shown.emplace_back(error).code = "grammar";
      }
    }
    return grammar_error(std::move(shown), draft_.grammar.sources);
  }

  const FileOpener& open_;
  Draft draft_;
  std::vector<OpenFile> open_files_;
  std::set<fs::path> seen_;
  bool lacks_a_file_ = false;
};

}  // namespace

std::string peek_at_text(ByteSource& source, const std::string& name) {
  constexpr std::size_t head_size = std::size_t{64} * 1024;
  TextStream stream(open_memory(std::string(source.peek(head_size))), name, {});
  std::string head;
  stream.read(head, head_size);
  return head;
}

PropertyGrammar read_grammar(const std::string& path, const FileOpener& open) {
  return GrammarReader(open).read(path);
}

std::vector<Mention> mentions_in(const PropertyGrammar& grammar) {
  return GrammarReader(open_file).read_mentions(grammar);
}

PropertyGrammar parse_grammar(const std::string& text, const std::string& name) {
  return read_grammar(name, [&](const std::string& path) {
    return path == name ? open_memory(text) : open_file(path);
  });
}

}  // namespace pg
