// Files are read in blocks, and shared among threads in chunks. Neither may show in a result.

#include "helpers/catch.hpp"
#include "helpers/formats.hpp"
#include "helpers/reading.hpp"
#include "helpers/run.hpp"
#include "support/strings.hpp"
#include "treebank/chunk_reader.hpp"

namespace pg::test {
namespace {

/// Ways to spoil the sample's sentence.
Strings spoiled_sentences(const FormatSample& sample) {
  const std::string& sound = sample.sentence;
  if (sample.format == "brackets") {
    return {replaced(sound, "))", ")"), replaced(sound, "le)", "le))"), sound.substr(1)};
  }
  if (sample.format == "conllu") {
    return {replaced(sound, "0\troot", "1\troot"), replaced(sound, "\tdet", "")};
  }
  if (sample.format == "export") {
    return {replaced(sound, "#EOS 7\n", ""), replaced(sound, "#BOS 7\n", "")};
  }
  return {sound.substr(0, sound.rfind("</")) + '\n', sound.substr(sound.find('>') + 1),
          replaced(sound, "'D'", "'D")};
}

/// How much of a large file has been read when its first chunk is cut.
std::size_t end_of_first_block(const FormatSample& sample) {
  ChunkReader chunks(Corpus{{{"in", sample.file(1'000'000 / sample.sentence.size())}}});
  Chunk chunk;
  chunks.next(chunk);
  return chunk.text.size();
}

TEST_CASE("damage costs one tree wherever a block ends in it") {
  const FormatSample sample = GENERATE(from_range(format_samples()));
  const std::string tree = sound_trees(sample.file(1)).at(0);
  const std::size_t block_end = end_of_first_block(sample);
  for (const std::string& spoiled : spoiled_sentences(sample)) {
    const std::string around = sample.sentence + spoiled + sample.sentence;
    // Space at the end of a line moves the damage, and changes no line or column.
    const auto padded = [&](std::size_t padding) {
      return sample.opening + sample.sentence + std::string(padding, ' ') + '\n' + around +
             sample.closing;
    };
    const Reading expected = read_bytes(padded(0));
    CAPTURE(spoiled);
    REQUIRE(expected.trees == Strings(3, tree));
    REQUIRE_THAT(expected.messages, ContainsSubstring(": error: "));

    const std::size_t before = sample.opening.size() + 2 * sample.sentence.size() + 1;
    for (std::size_t cut = 0; cut < spoiled.size() + 8; cut += 1 + spoiled.size() / 12) {
      CAPTURE(cut);
      const Reading reading = read_bytes(padded(block_end - before - cut));
      CHECK(reading.trees == expected.trees);
      CHECK(reading.ids == expected.ids);
      CHECK(reading.messages == expected.messages);
    }
  }
}

TEST_CASE("a damaged file has the same result for any number of threads") {
  const FormatSample sample = GENERATE(from_range(format_samples()));
  CAPTURE(sample.format);
  const Strings spoiled = spoiled_sentences(sample);
  constexpr std::size_t faults = 12;
  const std::size_t between_faults = 80'000 / sample.sentence.size();
  std::string file = sample.opening;
  for (std::size_t fault = 0; fault < faults; ++fault) {
    // The last kind comes first, since a missing ")" and a later surplus one would balance.
    const std::size_t kind = (faults - 1 - fault) * spoiled.size() / faults;
    file += repeated(sample.sentence, between_faults) + spoiled[kind];
  }
  const TemporaryFolder folder;
  folder.write("in", file + sample.sentence + sample.closing);

  const Outcome alone = run(folder, {"convert", "in", "-j", "1"});
  CHECK(alone.exit == 2);
  CHECK(split_fields(alone.out, "\n").size() == faults * between_faults + 1);
  CHECK_THAT(alone.err, EndsWith("note: 12 damaged trees are left out of the results\n"));
  for (const char* threads : {"2", "5"}) {
    const Outcome shared = run(folder, {"convert", "in", "-j", threads});
    CHECK(shared.exit == 2);
    CHECK((shared.out == alone.out));
    CHECK(shared.err == alone.err);
  }
}

}  // namespace
}  // namespace pg::test
