#include "analysis/rank/suspect.hpp"

#include <cstring>

namespace pg {
namespace {

/// Calls `visit` on each field but the property, in the one order that both directions use.
template <class SomeSuspect, class Visit>
void for_each_field(SomeSuspect& suspect, Visit visit) {
  visit(suspect.finding.node);
  visit(suspect.finding.address);
  visit(suspect.finding.daughters);
  visit(suspect.finding.offset);
  visit(suspect.finding.message);
  visit(suspect.place.file);
  visit(suspect.place.id);
  visit(suspect.place.position);
  visit(suspect.treebank);
  visit(suspect.tree);
  visit(suspect.context);
  visit(suspect.local_tree);
  visit(suspect.local_digest);
}

template <class Field>
void put_field(std::string& bytes, const Field& field) {
  if constexpr (std::is_trivially_copyable_v<Field>) {
    bytes.append(reinterpret_cast<const char*>(&field), sizeof field);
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
    std::memcpy(&field, bytes.data(), sizeof field);
    bytes.remove_prefix(sizeof field);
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

Whereabouts whereabouts_of(const Sentence& sentence, const Finding& finding) {
  return {sentence.file.name, sentence.id(), sentence.source.position(finding.offset)};
}

std::uint32_t property_index(const Grammar& grammar, const Finding& finding) {
  return finding.property != nullptr
             ? static_cast<std::uint32_t>(finding.property - grammar.properties.data())
             : static_cast<std::uint32_t>(grammar.properties.size());
}

std::string pack(const Grammar& grammar, const Suspect& suspect) {
  std::string bytes;
  put_field(bytes, property_index(grammar, suspect.finding));
  for_each_field(suspect, [&](const auto& field) { put_field(bytes, field); });
  return bytes;
}

Suspect unpack(const Grammar& grammar, std::string_view bytes) {
  Suspect suspect;
  std::uint32_t property = 0;
  take_field(bytes, property);
  if (property < grammar.properties.size()) {
    suspect.finding.property = &grammar.properties[property];
  }
  for_each_field(suspect, [&](auto& field) { take_field(bytes, field); });
  return suspect;
}

}  // namespace pg
