#include "analysis/rank/record.hpp"

#include <cstring>

namespace pg {
namespace {

/// Calls `visit` on each field, in the one order that both directions use.
template <class Record, class Visit>
void for_each_field(Record& record, Visit visit) {
  visit(record.finding.constraint);
  visit(record.finding.address);
  visit(record.finding.daughters);
  visit(record.finding.offset);
  visit(record.finding.message);
  visit(record.place.file);
  visit(record.place.id);
  visit(record.place.position);
  visit(record.treebank);
  visit(record.tree);
  visit(record.node);
  visit(record.context);
  visit(record.local_tree);
  visit(record.local_digest);
}

template <class Field>
void put_field(std::string& bytes, const Field& field) {
  if constexpr (std::is_trivially_copyable_v<Field>) {
    bytes.append(reinterpret_cast<const char*>(&field), sizeof(Field));
  } else {
    put_field(bytes, static_cast<std::uint32_t>(field.size()));
    for (const auto& item : field) {
      put_field(bytes, item);
    }
  }
}

void put_field(std::string& bytes, const std::string& text) {
  put_field(bytes, static_cast<std::uint32_t>(text.size()));
  bytes += text;
}

template <class Field>
void take_field(std::string_view& bytes, Field& field) {
  if constexpr (std::is_trivially_copyable_v<Field>) {
    std::memcpy(&field, bytes.data(), sizeof(Field));
    bytes.remove_prefix(sizeof(Field));
  } else {
    std::uint32_t size = 0;
    take_field(bytes, size);
    field.resize(size);
    for (auto& item : field) {
      take_field(bytes, item);
    }
  }
}

void take_field(std::string_view& bytes, std::string& text) {
  std::uint32_t size = 0;
  take_field(bytes, size);
  text = bytes.substr(0, size);
  bytes.remove_prefix(size);
}

}  // namespace

TreeLocation location_of(const Sentence& sentence, const WordedFinding& finding) {
  return {sentence.file.name, sentence.id(), sentence.source.position(finding.offset)};
}

std::string pack(const ReviewRecord& record) {
  std::string bytes;
  for_each_field(record, [&](const auto& field) { put_field(bytes, field); });
  return bytes;
}

ReviewRecord unpack(std::string_view bytes) {
  ReviewRecord record;
  for_each_field(record, [&](auto& field) { take_field(bytes, field); });
  return record;
}

}  // namespace pg
