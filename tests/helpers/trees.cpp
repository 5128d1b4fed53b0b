#include "helpers/trees.hpp"

#include "treebank/chunk_reader.hpp"
#include "treebank/tree_reader.hpp"

namespace pg::test {

Tree tree_of(const std::string& text, const Annotations& annotations) {
  ChunkReader chunks(Corpus{{{"<tree>", text}}});
  TreeReader reader(FeatureFilter::everything(annotations), [](const Diagnostic& diagnostic) {
    if (diagnostic.severity == Severity::error) {
      throw Error({diagnostic});
    }
  });
  std::vector<Tree> trees;
  for (Chunk chunk; chunks.next(chunk);) {
    reader.start(chunk);
    while (const std::optional<Sentence> sentence = reader.next()) {
      trees.push_back(sentence->tree);
    }
  }
  if (trees.size() != 1) {
    throw Error("expected exactly one tree in " + text);
  }
  return trees.front();
}

}  // namespace pg::test
