// pugixml holds a whole document in memory, and stops at its first fault. So we find the sentence
// elements ourselves, by their tags alone, and hand it one at a time.

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "support/strings.hpp"
#include "treebank/xml/references.hpp"
#include "treebank/xml/xml.hpp"

namespace pg::xml {
namespace {

/// Markup whose content may look like tags.
struct Opaque {
  std::string_view opening;
  std::string_view closing;
};

constexpr std::array<Opaque, 3> opaque_markup{
    {{"<!--", "-->"}, {"<![CDATA[", "]]>"}, {"<?", "?>"}}};

// Enough to tell any tag that matters from its start.
constexpr std::size_t lookahead = 64;
constexpr std::size_t longest_declaration = std::size_t{64} * 1024;

class XmlSplitter : public Splitter {
 public:
  explicit XmlSplitter(const Format& format)
      : sentence_(format.sentence), parts_(split_fields(format.parts, " ")) {}

  std::size_t split(std::string_view text, Ending ending, std::vector<Entry>& entries) override {
    text_ = text;
    at_end_ = ending != Ending::more_to_come;
    entries_ = &entries;
    begin_ = npos;
    never_closed_ = {};
    std::size_t at = find_markup(0);
    while (at != npos) {
      const std::size_t next = read_markup(at);
      if (next == npos) {
        return std::min(begin_, at);
      }
      at = find_markup(next);
    }
    if (!at_end_) {
      return std::min(begin_, text.size());
    }
    if (begin_ != npos) {
      entries.push_back(Entry::unclosed(begin_, text.size()));
    } else if (!root_.empty() && ending == Ending::end_of_file) {
      entries.push_back(Entry::aside(
          text.size(), {.code = "truncated",
                        .size = 0,
                        .message = fmt::format("the file ends before </{}>, so sentences may be "
                                               "missing",
                                               root_),
                        .help = "copy the file again, or add the closing tags"}));
    }
    return text.size();
  }

  std::optional<std::size_t> restart(std::string_view text) override {
    for (std::size_t at = text.find('<', 1); at != npos; at = text.find('<', at + 1)) {
      if (at + sentence_.size() + 1 < text.size() && tag_name(text.substr(at + 1)) == sentence_) {
        return at;
      }
    }
    return std::nullopt;
  }

 private:
  /// The next tag, or else a reference before it where one could stand for sentences.
  std::size_t find_markup(std::size_t from) const {
    const std::size_t tag = text_.find('<', from);
    if (begin_ != npos || in_head_) {
      return tag;
    }
    return std::min(tag, text_.substr(0, tag).find('&', from));
  }

  /// Returns where to look on, or npos where more text is needed.
  std::size_t read_markup(std::size_t at) {
    const std::string_view rest = text_.substr(at);
    if (rest.size() < lookahead && !at_end_) {
      return npos;
    }
    if (rest.front() == '&') {
      const std::string_view start = rest.substr(0, lookahead);
      if (std::optional<Entry> entry = entities_.reference(start, at);
          entry && !stands_for_head(start)) {
        entries_->push_back(std::move(*entry));
      }
      return at + 1;
    }
    if (begin_ == npos && rest.starts_with("<!ENTITY")) {
      const std::size_t size = entities_.declare(rest.substr(0, longest_declaration));
      if (size != npos) {
        return at + size;
      }
      return at_end_ || rest.size() >= longest_declaration ? at + 1 : npos;
    }
    if (rest.starts_with("<!") || rest.starts_with("<?")) {
      return skip_opaque(at);
    }
    if (rest.starts_with("</")) {
      return read_end_tag(at, tag_name(rest.substr(2)));
    }
    return read_start_tag(at, tag_name(rest.substr(1)));
  }

  /// TIGER's head may be an entity too, and holds no sentence.
  bool stands_for_head(std::string_view reference) const {
    return awaits_head_ && trim(reference.substr(reference.find(';') + 1)).starts_with("<body");
  }

  /// The ">" that ends a start tag, or the "<" that shows it to be unfinished, or npos.
  std::size_t find_tag_end(std::size_t at) const {
    char quote = '\0';
    for (++at; at < text_.size(); ++at) {
      const char byte = text_[at];
      if (byte == '<' || (byte == '>' && quote == '\0')) {
        return at;
      }
      if (byte == quote) {
        quote = '\0';
      } else if (quote == '\0' && (byte == '"' || byte == '\'')) {
        quote = byte;
      }
    }
    return npos;
  }

  std::size_t skip_opaque(std::size_t at) {
    for (std::size_t kind = 0; kind < opaque_markup.size(); ++kind) {
      const auto& [opening, closing] = opaque_markup[kind];
      if (!text_.substr(at).starts_with(opening) || never_closed_[kind]) {
        continue;
      }
      const std::size_t end = text_.find(closing, at + opening.size());
      if (end != npos || !at_end_) {
        return end;
      }
      // Taking it at its word would lose every sentence after it.
      never_closed_[kind] = true;
    }
    return at + 1;
  }

  std::size_t read_start_tag(std::size_t at, std::string_view name) {
    if (name != sentence_ && begin_ != npos) {
      return at + 1;
    }
    const std::size_t tag_end = find_tag_end(at);
    if (tag_end == npos && !at_end_) {
      return npos;
    }
    const std::string_view tag = text_.substr(at, std::min(tag_end, text_.size()) + 1 - at);
    if (name == sentence_) {
      start_sentence(at, tag_end != npos && tag.ends_with("/>") ? tag_end + 1 : npos);
    } else {
      read_outer_tag(at, name, tag);
    }
    return at + 1;
  }

  /// For a start tag outside the sentences.
  void read_outer_tag(std::size_t at, std::string_view name, std::string_view tag) {
    if (std::ranges::find(parts_, name) != parts_.end()) {
      begin_ = at;  // a sentence that has lost its start tag
    } else if (root_.empty() && !seen_sentence_) {
      root_ = name;
    }
    if (name == "subcorpus" || name.ends_with(":include")) {
      if (std::optional<Entry> entry = external_element(tag, at)) {
        entries_->push_back(std::move(*entry));
      }
    }
    if (sentence_ == "s") {
      awaits_head_ = name == "corpus";
      in_head_ =
          name == "head" ? !tag.ends_with("/>") : in_head_ && name != "body" && name != "subcorpus";
    }
  }

  /// `end` is npos unless the tag is that of an empty element.
  void start_sentence(std::size_t at, std::size_t end) {
    if (begin_ != npos) {
      entries_->push_back(Entry::unclosed(begin_, at));
    }
    begin_ = at;
    seen_sentence_ = true;
    awaits_head_ = false;
    in_head_ = false;
    if (end != npos) {
      end_sentence(end);
    }
  }

  std::size_t read_end_tag(std::size_t at, std::string_view name) {
    if (name == sentence_) {
      const std::size_t tag_end = text_.find_first_of("<>", at + 1);
      if (tag_end == npos && !at_end_) {
        return npos;
      }
      begin_ = std::min(begin_, at);
      end_sentence(tag_end == npos ? text_.size() : tag_end + (text_[tag_end] == '>' ? 1 : 0));
    } else if (name == "head" && root_ != name) {
      in_head_ = false;
    } else if (!root_.empty() && name == root_) {
      if (begin_ != npos) {
        end_sentence(at);
      }
      root_.clear();
      seen_sentence_ = false;
    }
    return at + 1;
  }

  void end_sentence(std::size_t end) {
    entries_->push_back({begin_, end});
    begin_ = npos;
  }

  std::string_view sentence_;
  std::vector<std::string_view> parts_;
  std::string root_;  ///< the open element around the sentences
  bool seen_sentence_ = false;
  bool awaits_head_ = false;
  bool in_head_ = false;
  Entities entities_;

  // Of the current call.
  std::string_view text_;
  bool at_end_ = false;
  std::vector<Entry>* entries_ = nullptr;
  std::size_t begin_ = npos;
  std::array<bool, opaque_markup.size()> never_closed_{};
};

}  // namespace

std::string_view tag_name(std::string_view text) {
  text = text.substr(0, lookahead - 2);
  const auto ends_name = [](char byte) {
    return is_space(byte) || byte == '>' || byte == '/' || byte == '<';
  };
  return {text.begin(), std::ranges::find_if(text, ends_name)};
}

std::unique_ptr<Splitter> make_splitter(const Format& format) {
  return std::make_unique<XmlSplitter>(format);
}

}  // namespace pg::xml
