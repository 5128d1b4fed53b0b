// The parts of a corpus, in order, are the whole: the same trees in the same places, and each
// message once.

#include "treebank/shard.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "helpers/catch.hpp"
#include "helpers/files.hpp"
#include "helpers/formats.hpp"
#include "helpers/random_source.hpp"
#include "helpers/reading.hpp"
#include "treebank/brackets/writer.hpp"
#include "treebank/chunk_reader.hpp"
#include "treebank/corpus_run.hpp"
#include "treebank/shard_map.hpp"

namespace pg::test {
namespace {

struct PartRead {
  Strings trees;
  Strings messages;
};

class PlaceLister : public TreeWorker {
 public:
  explicit PlaceLister(Strings& all) : all_(all) {}

  void take(const Sentence& sentence) override {
    own_.push_back(fmt::format("{}:{} {} {}", sentence.file.name, sentence.line(), sentence.id(),
                               to_brackets(sentence.tree)));
  }

  void commit() override {
    all_.insert(all_.end(), own_.begin(), own_.end());
    own_.clear();
  }

 private:
  Strings& all_;
  Strings own_;
};

void read_part(Corpus corpus, Shard shard, unsigned threads, PartRead& read) {
  corpus.shard = shard;
  const auto report = [&](const Diagnostic& diagnostic) {
    read.messages.push_back(place_name(diagnostic.file, diagnostic.position) + diagnostic.message);
  };
  run_over_corpus(corpus, {FeatureFilter::everything(), threads, report},
                  [&] { return std::make_unique<PlaceLister>(read.trees); });
}

std::vector<std::size_t> trees_in_parts(const Corpus& corpus, std::uint64_t parts) {
  std::vector<std::size_t> counts;
  for (std::uint64_t part = 1; part <= parts; ++part) {
    PartRead read;
    read_part(corpus, {part, parts}, 1, read);
    counts.push_back(read.trees.size());
  }
  return counts;
}

/// For a text whose only letter beyond ASCII is "é".
std::string widened_to_utf16(const std::string& text) {
  std::string wide = "\xFF\xFE";
  for (const char byte : replaced(text, "é", "\xE9")) {
    wide.append({byte, '\0'});
  }
  return wide;
}

std::string with_random_damage(Random& random, std::string text) {
  for (std::size_t faults = random.below(5); faults > 0; --faults) {
    const std::size_t at = random.below(text.size());
    const std::size_t lost = random.below(12);
    text.replace(at, lost, random.pick({"(", ")", "\n\n", "\t", "<s>", "#EOS\n", "\xFF", "x"}));
  }
  return text;
}

/// Now and then it is several chunks long.
std::string random_saved_file(Random& random) {
  if (random.one_in(8)) {
    return random.pick({"", "Some prose, and no tree at all.\n", "%PDF-1.4 and so on", "\n\n\n"});
  }
  const FormatSample& sample = format_samples()[random.below(format_samples().size())];
  const std::string padding = random.one_in(10) ? std::string(15'000, ' ') + '\n' : "";
  std::string bytes =
      sample.opening + repeated(sample.sentence + padding, random.between(1, 40)) + sample.closing;
  bytes = with_random_damage(random, bytes);
  bytes = random.one_in(4) ? replaced(bytes, "\n", "\r\n") : bytes;
  bytes = random.one_in(5) ? widened_to_utf16(bytes) : bytes;
  if (random.one_in(3)) {
    bytes = gzipped(bytes);
    bytes.resize(random.one_in(3) ? random.below(bytes.size()) : bytes.size());
  }
  return bytes;
}

Corpus random_saved_corpus(Random& random, const TemporaryFolder& folder) {
  Corpus corpus;
  for (std::size_t left = random.between(1, 4); left > 0; --left) {
    const std::string name = std::to_string(left);
    const std::size_t kind = random.below(8);
    if (kind == 0) {
      corpus.treebanks.push_back({"<tree>", "(NP (N a))\n(NP (N b)\n(NP (N c))"});
      continue;
    }
    corpus.treebanks.push_back({folder / name});
    if (kind > 3) {
      folder.write(name, random_saved_file(random));
    } else if (kind > 1) {
      std::filesystem::create_directory(folder / name);
      for (std::size_t file = random.below(4); file > 0; --file) {
        const std::string path = name + random.pick({"/a.ptb", "/b/c.xml", "/d.conllu", "/e.txt"});
        folder.write(path, random_saved_file(random));
      }
    }
  }
  return corpus;
}

TEST_CASE("the shards of random inputs give the trees and the messages of the whole") {
  std::size_t trees = 0;
  std::size_t messages = 0;
  for (std::uint64_t seed = 1; seed <= 100; ++seed) {
    Random random(seed);
    const TemporaryFolder folder;
    const Corpus corpus = random_saved_corpus(random, folder);
    const std::uint64_t parts = random.one_in(20) ? 40 : random.between(2, 7);
    CAPTURE(seed, parts);
    PartRead whole;
    read_part(corpus, {}, 1, whole);
    PartRead joined;
    for (std::uint64_t part = 1; part <= parts; ++part) {
      read_part(corpus, {part, parts}, static_cast<unsigned>(random.between(1, 3)), joined);
    }
    REQUIRE(joined.trees == whole.trees);
    REQUIRE(joined.messages == whole.messages);
    trees += whole.trees.size();
    messages += whole.messages.size();
  }
  CHECK(trees > 1000);
  CHECK(messages > 100);
}

TEST_CASE("a cut at every byte loses no tree and repeats none") {
  const std::string text = "(A (B a))(A (B b))\n(A (B c)\n(A (B d)) )\n";
  const Corpus corpus{{{"in", text}}};
  PartRead whole;
  read_part(corpus, {}, 1, whole);
  PartRead joined;
  for (std::uint64_t part = 1; part <= 3 * text.size(); ++part) {
    read_part(corpus, {part, 3 * text.size()}, 1, joined);
  }
  CHECK(joined.trees == whole.trees);
  CHECK(joined.messages == whole.messages);
  CHECK(!whole.messages.empty());
}

TEST_CASE("a small file is shared out evenly, however it is saved") {
  const FormatSample sample = GENERATE(from_range(format_samples()));
  const std::string text = sample.file(50);
  const TemporaryFolder folder;
  for (const std::string& bytes : {text, gzipped(text), widened_to_utf16(text),
                                   gzipped(widened_to_utf16(text)), replaced(text, "\n", "\r\n")}) {
    for (const std::size_t count : trees_in_parts({{{folder.write("in", bytes)}}}, 4)) {
      CAPTURE(sample.format, count);
      CHECK((count == 12 || count == 13));
    }
  }
}

TEST_CASE("a large gzipped file is shared out evenly") {
  Random random(1);
  std::string text;
  for (int tree = 0; tree < 4000; ++tree) {
    text += "(NP (N ";
    for (int piece = 0; piece < 16; ++piece) {
      text += fmt::format("{:016x}", random.next());
    }
    text += "))\n";
  }
  const TemporaryFolder folder;
  const std::vector<std::size_t> counts =
      trees_in_parts({{{folder.write("in.gz", gzipped(text))}}}, 4);
  CHECK(counts[0] + counts[1] + counts[2] + counts[3] == 4000);
  CHECK(std::ranges::min(counts) > 980);
}

TEST_CASE("a shard has only its own files, and stops at its end") {
  const TemporaryFolder folder;
  const std::string text = repeated("(NP (N a))\n", 200'000);
  Corpus corpus{{{folder.write("a", text)}, {folder.write("b", text)}}};
  corpus.shard = {5, 8};
  const std::vector<InputFile> files = files_in_shard(corpus);
  REQUIRE(files.size() == 1);
  CHECK(files.front().path == folder / "b");

  ChunkReader reader(corpus);
  std::size_t bytes = 0;
  std::size_t entries = 0;
  for (Chunk chunk; reader.next(chunk);) {
    bytes += chunk.text.size();
    entries += chunk.entries.size();
  }
  CHECK(entries == 50'000);
  CHECK(bytes < text.size() / 2);
}

TEST_CASE("a file that is no treebank does not move the shares when it joins a folder") {
  const TemporaryFolder folder;
  folder.write("t.ptb", repeated("(A (B a))\n", 8));
  const std::vector<std::size_t> before = trees_in_parts({{{folder.path()}}}, 8);
  folder.write("1.tsv", "the output of a part that has ended\n");
  CHECK(trees_in_parts({{{folder.path()}}}, 8) == before);
}

TEST_CASE("the shares of the largest input do not overflow") {
  const Shard last(Shard::most_parts, Shard::most_parts);
  CHECK(last.share_of(UINT64_MAX).end == UINT64_MAX);
  CHECK(last.share_of(UINT64_MAX).begin == UINT64_MAX - UINT64_MAX / Shard::most_parts);
}

}  // namespace
}  // namespace pg::test
