#include "treebank/tree_reader.hpp"

#include <algorithm>

#include "treebank/limits.hpp"

namespace pg {

Diagnostic Sentence::locate(const UnjudgedTree& refusal) const {
  Diagnostic located = refusal.diagnostics().front();
  located.file = file.name;
  located.position = source.position(refusal.offset());
  located.excerpt = source.excerpt(refusal.offset(), 1);
  return located;
}

void TreeReader::start(const Chunk& chunk) {
  chunk_ = &chunk;
  next_entry_ = 0;
  locator_ = Locator(chunk.text, chunk.start);
  for (const Diagnostic& diagnostic : chunk.diagnostics) {
    report_(diagnostic);
  }
  if (chunk.file) {
    std::unique_ptr<Parser>& parser = parsers_[chunk.file->format];
    if (!parser) {
      parser = chunk.file->format->make_parser(filter_);
    }
    parser_ = parser.get();
  }
}

std::optional<Sentence> TreeReader::next() {
  while (chunk_ != nullptr && next_entry_ < chunk_->entries.size()) {
    const Entry& entry = chunk_->entries[next_entry_++];
    if (parse(entry)) {
      const TreebankFile& file = *chunk_->file;
      const std::string& id = parsed_.id.empty() ? file.id_of_only_tree : parsed_.id;
      const Sentence sentence{parsed_.builder.tree(), file, source_, entry.number, id};
      const Annotations& annotations = filter_.annotations();
      parsed_.builder.note_annotations(annotations, annotations.metadata ? sentence.id() : "");
      return sentence;
    }
  }
  return std::nullopt;
}

bool TreeReader::parse(const Entry& entry) {
  source_ = EntryText(chunk_->text, locator_, entry);
  if (entry.remark || entry.end - entry.begin > limits::bytes) {
    report(entry.remark.value_or(limits::too_large().remark));
    return false;
  }
  parsed_.id.clear();
  parsed_.warnings.clear();
  try {
    const bool is_tree = parser_->parse(source_, parsed_);
    for (const Remark& warning : parsed_.warnings) {
      report(warning);
    }
    return is_tree && std::ranges::count(parsed_.warnings, Severity::error, &Remark::severity) == 0;
  } catch (const Damage& damage) {
    report(damage.remark);
    return false;
  }
}

void TreeReader::report(const Remark& remark) {
  report_(remark.at(chunk_->file->name, source_.position(remark.offset),
                    source_.excerpt(remark.offset, remark.size)));
}

}  // namespace pg
