#include "grammar/read_grammar.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include <fmt/core.h>

#include "grammar/reader/blocks.hpp"
#include "grammar/reader/declarations.hpp"
#include "text/file_identity.hpp"
#include "text/spelling.hpp"
#include "text/strings.hpp"
#include "treebank/sniff.hpp"

namespace pg {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t deepest_include = 64;

/// Looks at the start alone, so that a treebank of any size is refused at once.
void refuse_what_is_no_grammar(ByteSource& source, const std::string& name) {
  constexpr std::size_t head_size = std::size_t{64} * 1024;
  TextStream stream(open_memory(std::string(source.peek(head_size))), name, {});
  std::string head;
  stream.read(head, head_size);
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
        return words.size() > 1 && (kind_named(words.front()) || words.front() == "project");
      });
  if (content.kind == Content::Kind::treebank && !names_a_kind) {
    throw Error::in_file(
        name,
        fmt::format("this is a treebank ({}), where a grammar was expected", content.format->name),
        "the grammar goes after -g; in diff and lint, grammars come first");
  }
}

class GrammarReader {
 public:
  GrammarReader(const DiagnosticSink& report, const FileOpener& open)
      : report_(report), open_(open) {}

  Grammar read(const std::string& path) {
    if (!read_file(path)) {
      throw Error::in_file(draft_.grammar.sources.front().name,
                           "the grammar is empty: it has no statement",
                           "start with a construction, such as NP { obligation N }");
    }
    draft_.finish();
    if (!draft_.faults.empty()) {
      throw Error(located_faults());
    }
    return std::move(draft_.grammar);
  }

 private:
  struct OpenFile {
    fs::path identity;
    std::string name;
  };

  /// Returns whether the file has a statement.
  bool read_file(const std::string& path) {
    const std::string name = path == "-" ? "<stdin>" : path;
    std::unique_ptr<ByteSource> source = open_(path);
    refuse_what_is_no_grammar(*source, name);
    // The tokens need a text of their own, since an include moves the grammar's sources.
    const SourceText whole = read_text(std::move(source), name, report_);
    draft_.grammar.sources.push_back(whole);
    Tokens tokens(whole.text, draft_.grammar.sources.size() - 1, draft_.faults);

    open_files_.push_back({file_identity(path), name});
    seen_.insert(open_files_.back().identity);
    const bool has_statement = tokens.find_statement();
    while (tokens.find_statement()) {
      try {
        read_statement(tokens);
      } catch (const AbandonStatement&) {
        skip_faulty_statement(tokens);
      }
    }
    open_files_.pop_back();
    return has_statement;
  }

  void read_statement(Tokens& tokens) {
    const Token first = tokens.peek();
    if (first.is_symbol("}")) {
      tokens.report(tokens.place_of(tokens.take()), "this \"}\" closes nothing", "remove it");
    } else if (first.type != Token::Type::name || !starts_declaration(first.text)) {
      read_construction_or_slip(tokens);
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
    if (kind_named(word.text) || word.text == "project") {
      tokens.fail(tokens.place_of(word), word.text + " is outside every construction",
                  "put it between the braces of one, as in NP { obligation N }");
    }
    Tokens ahead = tokens;
    ahead.take();
    const std::optional<std::string> meant = nearest_spelling(
        word.text,
        {"include", "disable", "feature", "value", "start", "weight", "map", "ignore", "lexicon"});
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
    const fs::path identity = file_identity(path);

    const auto cycle = std::ranges::find(open_files_, identity, &OpenFile::identity);
    if (cycle != open_files_.end()) {
      std::vector<std::string> names;
      std::ranges::transform(cycle, open_files_.end(), std::back_inserter(names), &OpenFile::name);
      tokens.fail(
          place,
          fmt::format("the includes form a cycle: {} -> {}", join(names, " -> "), cycle->name),
          "move what the files share into one that includes neither");
    }
    if (seen_.contains(identity)) {
      return;
    }
    if (open_files_.size() > deepest_include) {
      lacks_a_file_ = true;
      tokens.fail(place, fmt::format("the includes are nested deeper than the limit of {} levels",
                                     deepest_include));
    }
    try {
      read_file(path == "-" ? "./-" : path);
    } catch (const Error& error) {
      lacks_a_file_ = true;
      const Diagnostic& cause = error.diagnostics().front();
      tokens.report(place, fmt::format("cannot include {}: {}", path, cause.message), cause.help);
    }
  }

  std::vector<Diagnostic> located_faults() {
    std::ranges::stable_sort(draft_.faults, {}, [](const Fault& fault) {
      return std::pair(fault.place.source, fault.place.offset);
    });
    std::vector<Locator> locators;
    for (const SourceText& source : draft_.grammar.sources) {
      locators.emplace_back(source.text);
    }
    std::vector<Diagnostic> diagnostics;
    std::set<std::string_view> undeclared;
    for (const auto& [place, message, help, lacks_declaration] : draft_.faults) {
      if (lacks_declaration && (lacks_a_file_ || !undeclared.insert(message).second)) {
        continue;
      }
      const SourceText& source = draft_.grammar.sources[place.source];
      diagnostics.push_back({.code = "grammar",
                             .file = source.name,
                             .position = locators[place.source].at(place.offset),
                             .message = message,
                             .help = help,
                             .excerpt = excerpt_at(source.text, place.offset, place.size)});
    }
    return diagnostics;
  }

  const DiagnosticSink& report_;
  const FileOpener& open_;
  Draft draft_;
  std::vector<OpenFile> open_files_;
  std::set<fs::path> seen_;
  bool lacks_a_file_ = false;
};

}  // namespace

Grammar read_grammar(const std::string& path, const DiagnosticSink& report,
                     const FileOpener& open) {
  const DiagnosticSink ignore = [](const Diagnostic&) {
  };
  return GrammarReader(report ? report : ignore, open).read(path);
}

Grammar parse_grammar(const std::string& text, const std::string& name,
                      const DiagnosticSink& report) {
  return read_grammar(name, report, [&](const std::string& path) {
    return path == name ? open_memory(text) : open_file(path);
  });
}

}  // namespace pg
