#include "treebank/kept_tree.hpp"

namespace pg {

KeptTree::KeptTree(const Sentence& sentence)
    : entry(sentence.source.text()),
      format(sentence.file.format),
      file(sentence.file.name),
      id(sentence.id()),
      start(sentence.source.position(0)) {}

const Tree& KeptTreeReader::read(const KeptTree& kept) {
  Locator locator(kept.entry, kept.start);
  return read(*kept.format, EntryText(kept.entry, locator, {0, kept.entry.size()}), kept.id);
}

Sentence KeptTreeReader::with_annotations(const Sentence& sentence) {
  if (sentence.tree.annotations().serve(annotations_) || sentence.file.format == nullptr) {
    return sentence;
  }
  return {read(*sentence.file.format, sentence.source, sentence.id()), sentence.file,
          sentence.source, sentence.number, sentence.given_id};
}

const Tree& KeptTreeReader::read(const TreebankFormat& format, const EntryText& entry,
                                 std::string_view id) {
  std::unique_ptr<Parser>& parser = parsers_[&format];
  if (!parser) {
    parser = format.make_parser(FeatureFilter::everything(annotations_));
  }
  parsed_.warnings.clear();
  parser->parse(entry, parsed_);
  parsed_.builder.note_annotations(annotations_, id);
  return parsed_.builder.tree();
}

}  // namespace pg
