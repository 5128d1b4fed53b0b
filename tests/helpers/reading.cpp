#include "helpers/reading.hpp"

#include <zlib.h>

#include "output/diagnostics.hpp"
#include "treebank/brackets/writer.hpp"
#include "treebank/chunk_reader.hpp"
#include "treebank/tree_reader.hpp"

namespace pg::test {

Reading read_corpus(const Corpus& corpus) {
  Reading reading;
  ChunkReader chunks(corpus);
  TreeReader reader(FeatureFilter::everything(), [&](const Diagnostic& diagnostic) {
    reading.messages += render_diagnostic(diagnostic, Style());
  });
  for (Chunk chunk; chunks.next(chunk);) {
    reader.start(chunk);
    while (const std::optional<Sentence> sentence = reader.next()) {
      reading.trees.push_back(to_brackets(sentence->tree));
      reading.ids.push_back(sentence->id());
    }
  }
  return reading;
}

Reading read_bytes(const std::string& bytes, std::string_view format) {
  return read_corpus({{{"in", bytes}}, format.empty() ? nullptr : &treebank_format(format)});
}

Strings sound_trees(const std::string& bytes, std::string_view format) {
  const Reading reading = read_bytes(bytes, format);
  if (!reading.messages.empty()) {
    throw Error(reading.messages);
  }
  return reading.trees;
}

std::string gzipped(std::string_view bytes) {
  constexpr int gzip_wrapper = 16;
  z_stream stream{};
  deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + gzip_wrapper, 8, Z_DEFAULT_STRATEGY);
  std::string input(bytes);
  std::string packed(deflateBound(&stream, input.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(input.data());
  stream.avail_in = static_cast<uInt>(input.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

std::string repeated(std::string_view text, std::size_t times) {
  std::string all;
  for (std::size_t time = 0; time < times; ++time) {
    all += text;
  }
  return all;
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

}  // namespace pg::test
