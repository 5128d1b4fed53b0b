#include "treebank/brackets/label.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "treebank/brackets/escapes.hpp"
#include "treebank/brackets/nltk_features.hpp"

namespace pg {
namespace {

/// The offset of the first of `stops` that is outside quotes and escapes, or the text's size.
/// Quotes open only at the start of a name or value.
std::size_t find_unquoted(std::string_view text, std::string_view stops) {
  bool in_quotes = false;
  bool at_start = true;
  for (std::size_t at = 0; at < text.size(); at += unit_size(text, at)) {
    const char byte = text[at];
    const bool structural = byte == '(' || byte == ')';
    if ((structural || !in_quotes) && std::ranges::find(stops, byte) != stops.end()) {
      return at;
    }
    if (in_quotes && text.substr(at).starts_with("\\\"")) {
      ++at;
    } else if (byte == '"' && (in_quotes || at_start)) {
      in_quotes = !in_quotes;
    }
    at_start = is_space(byte) ? at_start : byte == '[' || byte == ',' || byte == '=' || byte == '|';
  }
  return text.size();
}

std::vector<std::string_view> split_unquoted(std::string_view text, std::string_view separator) {
  std::vector<std::string_view> parts;
  while (true) {
    const std::size_t end = find_unquoted(text, separator);
    parts.push_back(trim(text.substr(0, end)));
    if (end == text.size()) {
      return parts;
    }
    text.remove_prefix(end + 1);
  }
}

std::string unquote(std::string_view written) {
  if (written.size() >= 2 && written.front() == '"' && written.back() == '"') {
    return unescape(written.substr(1, written.size() - 2), Setting::quotes);
  }
  return unescape(written, Setting::category);
}

/// `NP-SBJ-1=2`: a category, function tags, an index and the index of a gap.
void add_category_and_tags(std::string_view text, bool keeps_indices, Avm& label) {
  if (text.empty()) {
    return;
  }
  const std::vector<std::string_view> parts = split_fields(text, "-=");
  if (text.front() == '-' || text.front() == '=' || text.back() == '-' || text.back() == '=') {
    label.add(builtin::cat, unescape(text, Setting::category));
    return;
  }
  label.add(builtin::cat, unescape(parts.front(), Setting::category));
  for (std::size_t index = 1; index < parts.size(); ++index) {
    if (!std::ranges::all_of(parts[index], is_digit)) {
      label.add(builtin::func, unescape(parts[index], Setting::category));
    } else if (keeps_indices) {
      label.add(text[offset_in(text, parts[index]) - 1] == '=' ? builtin::gap : builtin::index,
                parts[index]);
    }
  }
}

/// The "]" of a list that has no quotes, escapes or marks of NLTK's, as nearly all have; or npos.
std::size_t close_of_plain_list(std::string_view text) {
  static constexpr std::array<bool, 256> is_mark = [] {
    std::array<bool, 256> table{};
    for (const char byte : std::string_view("[]()<{'\"\\")) {
      table[static_cast<unsigned char>(byte)] = true;
    }
    return table;
  }();
  std::size_t at = 1;
  while (at < text.size() && !is_mark[static_cast<unsigned char>(text[at])]) {
    ++at;
  }
  const bool is_plain = at < text.size() && text[at] == ']' && text[1] != '+' && text[1] != '-' &&
                        !text.substr(at + 1).starts_with('/');
  return is_plain ? at : npos;
}

class LabelDecoder {
 public:
  LabelDecoder(std::string_view text, std::size_t offset, bool keeps_indices, Parsed& parsed)
      : text_(text), offset_(offset), keeps_indices_(keeps_indices), parsed_(parsed) {}

  Avm decode() {
    const std::size_t hashes = text_.find("##", 1);
    const std::size_t open = text_.find('[');
    if (hashes < open && hashes + 4 <= text_.size() && text_.ends_with("##")) {
      add_category_and_tags(text_.substr(0, hashes), keeps_indices_, label_);
      add_spmrl_features(text_.substr(hashes + 2, text_.size() - hashes - 4));
    } else if (open != npos) {
      decode_with_square_bracket(open);
    } else {
      add_category_and_tags(text_, keeps_indices_, label_);
    }
    return std::move(label_);
  }

 private:
  std::size_t offset_of(std::string_view part) const { return offset_ + offset_in(text_, part); }

  void decode_with_square_bracket(std::size_t open) {
    const std::string_view rest = text_.substr(open);
    if (const std::optional<NltkFeatures> printed = read_nltk_features(rest)) {
      add_category_and_tags(std::string(text_.substr(0, open)).append(rest.substr(printed->size)),
                            keeps_indices_, label_);
      for (const auto& [feature, atom] : printed->atoms) {
        label_.add(feature, atom);
      }
      return;
    }
    if (const auto size = feature_list_size(rest)) {
      // Tags may also follow the features: NP[num=sg]-SBJ.
      add_category_and_tags(std::string(text_.substr(0, open)).append(rest.substr(*size)),
                            keeps_indices_, label_);
      add_features(trim(rest.substr(1, *size - 2)));
      return;
    }
    if (contains(rest, "=") && !contains(rest, "]")) {
      throw Damage(offset_of(rest), rest.size(), "this list of features has no closing \"]\"",
                   "write features as N[gend=fem,num=sg]");
    }
    if (open > 0 && rest.size() > 1) {
      parsed_.warn("label-features", offset_of(rest), rest.size(),
                   fmt::format("{} is read as a category, since its brackets hold no feature=value",
                               quote(text_)),
                   "write features as N[gend=fem,num=sg]");
    }
    add_category_and_tags(text_, keeps_indices_, label_);
  }

  void add_features(std::string_view list) {
    if (list.empty()) {
      return;
    }
    for (const std::string_view item : split_unquoted(list, ",")) {
      const std::size_t equals = find_unquoted(item, "=");
      if (equals == 0 || equals == item.size()) {
        throw Damage(offset_of(item), item.size(), "expected feature=value, found " + quote(item),
                     "write features as N[gend=fem,num=sg], and a set of values as num=sg|pl");
      }
      add_feature(unquote(trim(item.substr(0, equals))), item.substr(equals + 1), item);
    }
  }

  void add_feature(const std::string& feature, std::string_view atoms, std::string_view item) {
    if (label_.find(feature) != nullptr && !holds_tags(feature)) {
      throw Damage(offset_of(item), item.size(), quote(feature) + " is given twice in this label",
                   "keep one, or write a set of values as num=sg|pl");
    }
    for (const std::string_view atom : split_unquoted(atoms, "|")) {
      if (atom.empty()) {
        throw Damage(offset_of(item), item.size(), "a value is missing in " + quote(item),
                     "give the value, or leave the feature out");
      }
      label_.add(feature, unquote(atom));
    }
  }

  void add_spmrl_features(std::string_view list) {
    for (const std::string_view item : split_fields(list, "|")) {
      std::string_view value = item;
      const std::string feature = unescape(take_until(value, '='), Setting::category);
      if (item == "_" || value == "_") {
        continue;
      }
      if (value.empty() || feature.empty() || feature == builtin::cat) {
        parsed_.warn("label-features", offset_of(item), item.size(),
                     quote(item) + " gives no feature a value, and is left out",
                     "write features as N##g=f|n=s##");
      } else {
        label_.add(feature, unescape(value, Setting::category));
      }
    }
  }

  std::string_view text_;
  std::size_t offset_;
  bool keeps_indices_;
  Parsed& parsed_;
  Avm label_;
};

}  // namespace

std::optional<std::size_t> feature_list_size(std::string_view text) {
  std::size_t close = close_of_plain_list(text);
  if (close == npos) {
    if (const std::optional<NltkFeatures> printed = read_nltk_features(text)) {
      return printed->size;
    }
    close = find_unquoted(text, "]()");
  }
  if (close == text.size() || text[close] != ']') {
    return std::nullopt;
  }
  if (close > 1 && !contains(text.substr(0, close), "=")) {
    return std::nullopt;
  }
  return close + 1;
}

Avm decode_label(std::string_view label, std::size_t offset, bool keeps_indices, Parsed& parsed) {
  return LabelDecoder(label, offset, keeps_indices, parsed).decode();
}

std::string_view mark_as_empty(std::string_view word, Avm& label) {
  label.set(builtin::empty, {"+"});
  while (true) {
    const std::size_t mark = word.find_last_not_of("0123456789");
    if (mark == npos || mark == 0 || mark + 1 == word.size() ||
        (word[mark] != '-' && word[mark] != '=')) {
      return word;
    }
    label.add(word[mark] == '=' ? builtin::gap : builtin::index, word.substr(mark + 1));
    word = word.substr(0, mark);
  }
}

}  // namespace pg
