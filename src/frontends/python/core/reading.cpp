#include <variant>

#include "frontends/python/core/conversions.hpp"
#include "frontends/python/core/held_tree.hpp"
#include "frontends/python/core/without_gil.hpp"
#include "support/encoding.hpp"
#include "treebank/chunk_reader.hpp"
#include "treebank/shard_map.hpp"

namespace pg::python {
namespace {

using Name = std::optional<std::string>;

Corpus corpus_of_files(const std::vector<std::string>& paths, const Name& format,
                       const std::string& encoding, const Name& bare_brackets, const Name& columns,
                       std::int64_t part, std::int64_t parts) {
  Corpus corpus = corpus_read_with({format, encoding, bare_brackets, columns});
  for (const std::string& path : paths) {
    corpus.treebanks.push_back({path});
  }
  const std::size_t all = checked_count("the N of shard", parts, Shard::most_parts);
  corpus.shard = Shard(checked_count("the K of shard", part, all), all);
  require_known_sizes(corpus);
  return corpus;
}

bool iconv_knows(const std::string& encoding) {
  try {
    const Transcoder trial(encoding, "UTF-8", "");
    return true;
  } catch (const Error&) {
    return false;
  }
}

Corpus corpus_of_text(const std::string& text, const Name& bare_brackets, const Name& columns) {
  Corpus corpus = corpus_read_with({.bare_brackets = bare_brackets, .columns = columns});
  corpus.treebanks.push_back({"<tree>", text});
  return corpus;
}

/// Reads a chunk at a time, for one thread at a time. The trees of a chunk share a table of labels,
/// which spares copying them, and lets a scorer prepare each label once for all those trees.
class BatchReader {
 public:
  explicit BatchReader(Corpus corpus) : chunks_(std::move(corpus)) {}

  /// The trees and diagnostics of the next chunk, in order; None at the end.
  std::optional<py::list> next() {
    std::vector<Item> items;
    if (const WithoutGil released; !read_chunk(items)) {
      return std::nullopt;
    }
    py::list batch;
    for (Item& item : items) {
      if (auto* tree = std::get_if<HeldTree>(&item)) {
        batch.append(py::cast(std::move(*tree)));
      } else {
        batch.append(to_tuple(std::get<Diagnostic>(item)));
      }
    }
    return batch;
  }

 private:
  using Item = std::variant<HeldTree, Diagnostic>;

  bool read_chunk(std::vector<Item>& items) {
    if (!chunks_.next(chunk_)) {
      return false;
    }
    // It ends here, and so adds no label to a table that Python has been given.
    TreeReader reader(FeatureFilter::everything(),
                      [&](const Diagnostic& diagnostic) { items.emplace_back(diagnostic); });
    reader.start(chunk_);
    while (const std::optional<Sentence> sentence = reader.next()) {
      items.emplace_back(HeldTree(*sentence));
    }
    return true;
  }

  ChunkReader chunks_;
  Chunk chunk_;
};

}  // namespace

void bind_reading(py::module_& module) {
  const py::class_<Corpus> corpus(module, "Corpus");
  module.def("corpus_of_files", corpus_of_files);
  module.def("iconv_knows", iconv_knows);
  module.def("corpus_of_text", corpus_of_text);
  py::class_<BatchReader>(module, "BatchReader")
      .def(py::init<Corpus>())
      .def("next", &BatchReader::next);
}

}  // namespace pg::python
