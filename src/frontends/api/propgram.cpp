#include "propgram/propgram.hpp"

#include <deque>
#include <variant>

#include "commands/load_grammar.hpp"
#include "frontends/api/errors.hpp"
#include "grammar/judge.hpp"
#include "grammar/penalty.hpp"
#include "model/copies.hpp"
#include "output/messages.hpp"
#include "treebank/brackets/writer.hpp"
#include "treebank/chunk_reader.hpp"
#include "treebank/kept_tree.hpp"
#include "treebank/tree_reader.hpp"

namespace propgram {
namespace {

pg::DiagnosticSink sink_for(const WarningHandler& on_warning) {
  return [&on_warning](const pg::Diagnostic& warning) {
    if (on_warning) {
      on_warning(to_public(warning));
    }
  };
}

pg::Corpus corpus_of(pg::Treebank treebank, const ReadingOptions& options) {
  const auto if_given = [](const std::string& value) {
    return value.empty() ? std::nullopt : std::optional(value);
  };
  try {
    pg::Corpus corpus =
        pg::corpus_read_with({if_given(options.format), options.encoding,
                              if_given(options.bare_brackets), if_given(options.columns)});
    corpus.treebanks.push_back(std::move(treebank));
    return corpus;
  } catch (const pg::Error& error) {
    throw to_public(error);
  }
}

}  // namespace

const char* version() {
  return PROPGRAM_VERSION;
}

/// It owns its labels and its text, where a reader's trees borrow theirs.
struct Tree::Data : pg::KeptTree {
  explicit Data(const pg::Sentence& sentence)
      : pg::KeptTree(sentence), tree(pg::with_own_labels(sentence.tree)) {}

  pg::Tree tree;
};

struct Treebank::Data {
  using Item = std::variant<pg::Diagnostic, Tree>;

  Data(pg::Treebank treebank, WarningHandler handler, const ReadingOptions& options)
      : chunks(corpus_of(std::move(treebank), options)),
        trees(pg::FeatureFilter::everything(),
              [this](const pg::Diagnostic& diagnostic) { ready.emplace_back(diagnostic); }),
        on_warning(std::move(handler)) {}

  /// The next tree or diagnostic, in the order of the input.
  std::optional<Item> take() {
    while (ready.empty()) {
      if (!read_on()) {
        return std::nullopt;
      }
    }
    Item item = std::move(ready.front());
    ready.pop_front();
    return item;
  }

  /// Returns false at the end.
  bool read_on() {
    if (const std::optional<pg::Sentence> sentence = trees.next()) {
      ready.emplace_back(Tree(std::make_shared<Tree::Data>(*sentence)));
      return true;
    }
    const bool more = chunks.next(chunk);
    trees.start(chunk);
    return more || !ready.empty();
  }

  pg::ChunkReader chunks;
  pg::Chunk chunk;
  pg::TreeReader trees;
  WarningHandler on_warning;
  std::deque<Item> ready;
};

struct Grammar::Data {
  explicit Data(std::unique_ptr<pg::Grammar> read) : grammar(std::move(read)) {}

  std::unique_ptr<const pg::Grammar> grammar;
};

Tree Tree::parse(const std::string& text, const ReadingOptions& options) {
  Treebank treebank(
      std::make_shared<Treebank::Data>(pg::Treebank{"<tree>", text}, nullptr, options));
  const std::optional<Tree> tree = treebank.next();
  if (!tree || treebank.next()) {
    throw to_public(pg::Error::in_file("<tree>", "expected exactly one tree"));
  }
  return *tree;
}

const std::string& Tree::id() const {
  return data_->id;
}

Location Tree::location() const {
  return {data_->file, data_->start.line, data_->start.column};
}

std::string Tree::brackets() const {
  return pg::to_brackets(data_->tree);
}

Treebank::Treebank(const std::string& path, WarningHandler on_warning,
                   const ReadingOptions& options)
    : data_(std::make_shared<Data>(pg::Treebank{path}, std::move(on_warning), options)) {}

std::optional<Tree> Treebank::next() {
  while (const std::optional<Data::Item> item = data_->take()) {
    if (const Tree* tree = std::get_if<Tree>(&*item)) {
      return *tree;
    }
    const auto& diagnostic = std::get<pg::Diagnostic>(*item);
    if (diagnostic.severity == pg::Severity::error) {
      throw to_public(pg::Error({diagnostic}));
    }
    if (data_->on_warning) {
      data_->on_warning(to_public(diagnostic));
    }
  }
  return std::nullopt;
}

Grammar Grammar::load(const std::string& path, const WarningHandler& on_warning) {
  return Grammar(std::make_shared<Data>(
      with_public_errors([&] { return pg::load_grammar(path, sink_for(on_warning)); })));
}

Grammar Grammar::from_string(const std::string& text, const WarningHandler& on_warning) {
  return Grammar(std::make_shared<Data>(with_public_errors(
      [&] { return pg::load_grammar_text(text, "<grammar>", sink_for(on_warning)); })));
}

Verdict Grammar::judge(const Tree& tree) const {
  const Tree::Data& source = *tree.data_;
  const std::unique_ptr<pg::Judge> judge = data_->grammar->make_judge();
  pg::KeptTreeReader reader(data_->grammar->annotations());
  const pg::Verdict& scored = judge->score(reader.read_unless_served(source, source.tree));
  Verdict verdict{.words = scored.words,
                  .instances = scored.instances,
                  .pertinent = scored.counts.pertinent,
                  .satisfied = scored.counts.satisfied(),
                  .violated = scored.counts.violated,
                  .fitness = scored.counts.fitness(),
                  .weighted = scored.weights.fitness(),
                  .admissible = scored.admissible,
                  .violations = {},
                  .penalty = pg::penalty_of(scored)};
  pg::Locator locator(source.entry, source.start);
  for (const pg::WordedFinding& finding : pg::describe(*data_->grammar, judge->findings())) {
    const pg::Position position = locator.at(finding.offset);
    verdict.violations.push_back({finding.id(),
                                  std::string(finding.kind()),
                                  finding.address,
                                  finding.daughters.as_list(),
                                  {source.file, position.line, position.column},
                                  finding.message,
                                  std::string(name_of(finding.constraint->severity)),
                                  finding.word_ids});
  }
  return verdict;
}

}  // namespace propgram
