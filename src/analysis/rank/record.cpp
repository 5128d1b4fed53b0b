#include "analysis/rank/record.hpp"

#include <span>
#include <tuple>

#include "support/string_index.hpp"

namespace pg {
namespace {

/// In the one order that both directions use. Each is plain data, or a container of plain data.
template <class Record>
auto fields_of(Record& record) {
  auto& [finding, place, treebank, tree, node, context, local_tree, dependents, local_digest] =
      record;
  return std::tie(finding.constraint, finding.address, finding.daughters, finding.offset,
                  finding.message, finding.word_ids, place.file, place.id, place.position, treebank,
                  tree, node, context, local_tree, dependents, local_digest);
}

template <class Field>
void put_field(std::string& bytes, const Field& field) {
  if constexpr (std::is_trivially_copyable_v<Field>) {
    bytes += bytes_of(std::span(&field, 1));
  } else {
    put_field(bytes, static_cast<std::uint32_t>(field.size()));
    bytes += bytes_of(std::span(field));
  }
}

template <class Field>
void take_field(std::string_view& bytes, Field& field) {
  if constexpr (std::is_trivially_copyable_v<Field>) {
    bytes.remove_prefix(
        bytes.copy(reinterpret_cast<char*>(&field), std::span(&field, 1).size_bytes()));
  } else {
    std::uint32_t size = 0;
    take_field(bytes, size);
    field.resize(size);
    bytes.remove_prefix(
        bytes.copy(reinterpret_cast<char*>(field.data()), std::span(field).size_bytes()));
  }
}

}  // namespace

TreeLocation location_of(const Sentence& sentence, const WordedFinding& finding) {
  return {sentence.file.name, sentence.id(), sentence.source.position(finding.offset)};
}

std::string pack(const ReviewRecord& record) {
  std::string bytes;
  std::apply([&](const auto&... fields) { (put_field(bytes, fields), ...); }, fields_of(record));
  return bytes;
}

ReviewRecord unpack(std::string_view bytes) {
  ReviewRecord record;
  std::apply([&](auto&... fields) { (take_field(bytes, fields), ...); }, fields_of(record));
  return record;
}

}  // namespace pg
