#include "treebank/kept_tree.hpp"

namespace pg {

KeptTree::KeptTree(const Sentence& sentence)
    : entry(sentence.source.text()),
      format(sentence.file.format),
      file(sentence.file.name),
      id(sentence.id()),
      start(sentence.source.position(0)) {}

const Tree& KeptTreeReader::read(const KeptTree& kept) {
  std::unique_ptr<Parser>& parser = parsers_[kept.format];
  if (!parser) {
    parser = kept.format->make_parser(FeatureFilter::everything());
  }
  Locator locator(kept.entry, kept.start);
  parsed_.warnings.clear();
  parser->parse(EntryText(kept.entry, locator, {0, kept.entry.size()}), parsed_);
  return parsed_.builder.tree();
}

}  // namespace pg
