#include "treebank/brackets/label_spelling.hpp"

#include <algorithm>
#include <optional>

#include "support/strings.hpp"
#include "treebank/brackets/escapes.hpp"
#include "treebank/brackets/label.hpp"
#include "treebank/brackets/writer.hpp"
#include "treebank/rewrite.hpp"

namespace pg {
namespace {

std::optional<Avm> read_label(std::string_view written) {
  Parsed parsed;
  try {
    return decode_label(written, 0, false, parsed);
  } catch (const Damage&) {
    return std::nullopt;
  }
}

/// With the hyphens and equals signs that would start a tag spelt as escapes.
std::string unsplittable(std::string_view name) {
  std::string escaped;
  append_escaped(escaped, name, Setting::category);
  return join(split(join(split(escaped, '-'), "\\u{2D}"), '='), "\\u{3D}");
}

/// `NP-SBJ-1[num=sg]`, in pieces.
class LabelText {
 public:
  LabelText(std::string_view written, ListStyle style) : style_(style) {
    const std::size_t hashes = written.find("##", 1);
    const std::size_t open = written.find('[');
    const std::size_t size = open == npos ? 0 : feature_list_size(written.substr(open)).value_or(0);
    if (hashes < open && hashes + 4 <= written.size() && written.ends_with("##")) {
      style_ = ListStyle::spmrl;
      read_name(written.substr(0, hashes));
      read_items(written.substr(hashes + 2, written.size() - hashes - 4));
    } else if (size > 0) {
      style_ = ListStyle::square;
      const std::string_view trailing = written.substr(open + size);
      read_name(std::string(written.substr(0, open)).append(trailing));
      list_precedes_tags_ = !trailing.empty();
      read_items(written.substr(open + 1, size - 2));
    } else {
      read_name(written);
    }
  }

  void set(const std::string& feature, const Value* value) {
    const bool is_listed = std::ranges::count(items_, feature, feature_of) > 0;
    if (feature == builtin::cat && !is_listed && value != nullptr) {
      set_category(*value);
    } else if (feature == builtin::func && !is_listed) {
      set_tags(value != nullptr ? *value : Value());
    } else {
      if (feature == builtin::func) {
        set_tags({});
      }
      set_item(feature, value);
    }
  }

  /// For `-LRB-`, which stays whole only while no tag follows it.
  void guard_category(const Avm& label) {
    if (!suffixes_.empty() && category_.find_first_of("-=") != npos) {
      category_ = unsplittable(label.category());
    }
  }

  std::string text() const {
    std::string list;
    if (!items_.empty()) {
      list = style_ == ListStyle::spmrl ? "##" + join(items_, "|") + "##"
                                        : '[' + join(items_, ",") + ']';
    } else if (had_list_ && style_ == ListStyle::spmrl) {
      list = "##_##";
    }
    const std::string tags = join(suffixes_, "");
    return category_ + (list_precedes_tags_ ? list + tags : tags + list);
  }

 private:
  static std::string feature_of(std::string_view item) {
    return unescape(trim(item.substr(0, item.find('='))), Setting::category);
  }

  static bool is_index(std::string_view suffix) {
    return std::ranges::all_of(suffix.substr(1), is_digit);
  }

  void read_name(std::string_view name) {
    const bool is_whole =
        name.find_first_of("-=") == 0 || name.ends_with('-') || name.ends_with('=');
    std::size_t end = is_whole ? npos : name.find_first_of("-=");
    category_ = name.substr(0, end);
    while (end != npos) {
      const std::size_t begin = end;
      end = name.find_first_of("-=", begin + 1);
      suffixes_.emplace_back(name.substr(begin, end - begin));
    }
  }

  void read_items(std::string_view list) {
    had_list_ = true;
    for (const std::string_view item : split_fields(list, style_ == ListStyle::spmrl ? "|" : ",")) {
      const bool is_in_quotes = style_ == ListStyle::square && !items_.empty() &&
                                std::ranges::count(items_.back(), '"') % 2 == 1;
      if (is_in_quotes) {
        items_.back().append(",").append(item);
      } else if (item != "_" && !trim(item).empty()) {
        items_.emplace_back(item);
      }
    }
  }

  void set_category(const Value& category) {
    category_.clear();
    append_escaped(category_, category.text(), Setting::category);
  }

  void set_tags(const Value& tags) {
    const auto tag_of = [](const std::string& suffix) {
      return unescape(std::string_view(suffix).substr(1), Setting::category);
    };
    std::erase_if(suffixes_, [&](const std::string& suffix) {
      return !is_index(suffix) && !tags.contains(tag_of(suffix));
    });
    for (const std::string& tag : tags.atoms()) {
      if (std::ranges::count(suffixes_, tag, tag_of) == 0) {
        suffixes_.insert(std::ranges::find_if(suffixes_, is_index), '-' + unsplittable(tag));
      }
    }
  }

  void set_item(const std::string& feature, const Value* value) {
    const auto first = std::ranges::find(items_, feature, feature_of);
    const auto place = first - items_.begin();
    const bool is_spaced =
        !items_.empty() && (first != items_.end() ? *first : items_.back())[0] == ' ';
    std::erase_if(items_, [&](const std::string& item) { return feature_of(item) == feature; });
    if (value != nullptr) {
      items_.insert(items_.begin() + place, (is_spaced ? " " : "") + item_for(feature, *value));
    }
  }

  std::string item_for(const std::string& feature, const Value& value) const {
    if (style_ == ListStyle::square) {
      Avm alone;
      alone.set(feature, value);
      const std::string list = label_in_brackets(alone);
      return list.starts_with('[') ? list.substr(1, list.size() - 2) : feature + '=' + list;
    }
    std::vector<std::string> items;
    for (const std::string& atom : value.atoms()) {
      append_escaped(items.emplace_back(feature + '='), atom, Setting::category);
    }
    return join(items, "|");
  }

  ListStyle style_;
  std::string category_;
  std::vector<std::string> suffixes_;  ///< tags and indices, each with its `-` or `=`
  std::vector<std::string> items_;
  bool had_list_ = false;
  bool list_precedes_tags_ = false;
};

}  // namespace

std::string respell_label(std::string_view written, Avm wanted, ListStyle style, bool has_indices) {
  const Avm old = read_label(written).value_or(Avm());
  // No edit changes these, and only a list of features spells them as it does others.
  for (const std::string_view feature : builtin::of_empty_elements) {
    if (has_indices && old.find(feature) == nullptr) {
      wanted.erase(feature);
    }
  }
  LabelText text(written, style);
  for (const auto& [feature, value] : changed_features(old, wanted)) {
    text.set(feature, value);
  }
  text.guard_category(wanted);
  std::string respelt = text.text();
  return !is_reserved_label(respelt) && read_label(respelt) == wanted ? respelt
                                                                      : label_in_brackets(wanted);
}

}  // namespace pg
