// A blank line ends a sentence, unless the numbering of the words goes on after it. Where the
// numbering starts again, a sentence starts even without one.

#include <algorithm>
#include <utility>

#include "support/strings.hpp"
#include "treebank/conllu/conllu.hpp"
#include "treebank/line_scan.hpp"

namespace pg {
namespace {

/// The first column of a word line: "3", "3-4" or "3.1".
struct WordNumber {
  std::uint32_t value = 0;
  char suffix = '\0';

  explicit WordNumber(std::string_view line) {
    const auto digits =
        static_cast<std::size_t>(std::ranges::find_if_not(line, is_digit) - line.begin());
    value = parse_index(line.substr(0, digits)).value_or(0);
    suffix = digits < line.size() ? line[digits] : '\0';
  }

  bool is_word() const { return suffix != '-' && suffix != '.'; }
  bool follows(std::uint32_t last) const { return value == (suffix == '.' ? last : last + 1); }
};

class ConlluSplitter : public Splitter {
 public:
  explicit ConlluSplitter(std::optional<ColumnLayout> layout) : layout_(std::move(layout)) {}

  std::size_t split(std::string_view text, Ending ending, std::vector<Entry>& entries) override {
    text_ = text;
    entries_ = &entries;
    sentence_ = {};
    comments_ = {};
    title_ = npos;
    const std::size_t at =
        for_each_whole_line(text, ending, [this](const Line& line) { read_line(line); });
    if (ending == Ending::more_to_come) {
      return std::min({sentence_.begin, comments_.begin, title_, at});
    }
    // After a break, only a blank line shows that the last sentence is whole.
    if (ending == Ending::broken_off && sentence_.begin != npos && !sentence_.after_gap) {
      const Damage cut(0, 1, "this sentence is cut short, where the file breaks off", "");
      entries.push_back({sentence_.begin, sentence_.end, cut.remark});
      return text.size();
    }
    end_sentence();
    end_comments();
    return text.size();
  }

  std::optional<std::size_t> restart(std::string_view text) override {
    const std::size_t blank = text.find("\n\n");
    return blank == npos ? std::nullopt : std::optional(blank + 2);
  }

 private:
  struct Words {
    std::size_t begin = npos;
    std::size_t end = 0;
    std::uint32_t last_word = 0;
    bool after_gap = false;
  };

  /// The comments since the last word line, which belong to the next sentence.
  struct Comments {
    std::size_t begin = npos;
    std::size_t end = 0;
    bool give_an_id = false;
  };

  void read_line(const Line& line) {
    const std::size_t title = std::exchange(title_, npos);
    if (line.content.empty()) {
      sentence_.after_gap = true;
      comments_ = comments_.give_an_id ? comments_ : Comments{};
      if (layout_ && !layout_->has(conllu::id)) {
        end_sentence();
      }
    } else if (is_comment(line.content)) {
      read_comment(line);
    } else if (seen_word_ || comments_.give_an_id || !is_title(line.content)) {
      read_word(line);
      sentence_.begin = std::min(sentence_.begin, title);
    } else {
      comments_ = {};  // a title, before the first sentence
      if (layout_ && !layout_->has(conllu::id) && !layout_->is_heading(line.content)) {
        title_ = std::min(title, line.begin);
      }
    }
  }

  bool is_comment(std::string_view line) const {
    const bool follows_word = sentence_.begin != npos && !sentence_.after_gap;
    return line.front() == '#' && (!layout_ || layout_->is_comment(line, follows_word));
  }

  bool is_title(std::string_view line) const {
    if (!layout_) {
      // Columns of another kind still have a number for the head.
      const auto fields = split_fields(line, "\t");
      const auto is_number = [](std::string_view field) {
        return parse_index(field).has_value();
      };
      return !is_conllu_word_line(line) &&
             (fields.size() < 2 || std::ranges::none_of(fields, is_number));
    }
    // Even a sentence whose every line is faulty has a root, with a HEAD of 0.
    return layout_->is_heading(line) ||
           (!contains(line, "\t") && !layout_->is_word_line(line) && !is_conllu_word_line(line) &&
            std::ranges::count(split_fields(line, " "), "0") == 0);
  }

  void read_comment(const Line& line) {
    if (const auto names = global_columns_in(line.content)) {
      end_sentence();
      has_other_columns_ =
          join(split_fields(*names, " \t,"), " ") !=
          (layout_ ? std::string_view(layout_->names()) : conllu::standard_columns);
    }
    if (sentence_id_in(line.content)) {
      end_sentence();
      if (comments_.give_an_id) {
        end_comments();
      }
      comments_.give_an_id = true;
    }
    sentence_.after_gap = true;
    comments_.begin = std::min(comments_.begin, line.begin);
    comments_.end = line.end;
  }

  std::string_view id_of(const Line& line) {
    const ColumnLayout& layout = layout_.value();
    const std::size_t place = layout.place(conllu::id);
    if (place == 0) {
      return line.content;
    }
    const std::string_view whole = text_.substr(line.begin, line.end - line.begin);
    return layout.has(conllu::id) && layout.split_line(whole, fields_) ? fields_[place] : "";
  }

  void read_word(const Line& line) {
    const WordNumber number(layout_ ? id_of(line) : line.content);
    const bool starts_again = number.value == 1 && number.suffix != '.' && sentence_.last_word > 1;
    const bool is_numbered = !layout_ || layout_->has(conllu::id);
    if (starts_again ||
        (is_numbered && sentence_.after_gap && !number.follows(sentence_.last_word))) {
      end_sentence();
    }
    if (sentence_.begin == npos) {
      sentence_ = {std::min(comments_.begin, line.begin)};
    }
    comments_ = {};
    sentence_.end = line.end;
    sentence_.after_gap = false;
    sentence_.last_word = number.is_word() ? std::max(number.value, 1U) : sentence_.last_word;
    seen_word_ = true;
  }

  void end_sentence() {
    if (sentence_.begin != npos) {
      entries_->push_back({sentence_.begin, sentence_.end});
      if (has_other_columns_) {
        entries_->back().remark =
            Damage(0, 1, "this sentence has other global.columns than the start of the file",
                   "keep the sentences of each set of columns in a file of their own")
                .remark;
      }
    }
    sentence_ = {};
  }

  /// An id announces a sentence, so one that no word follows is an entry, and a damaged one.
  void end_comments() {
    if (comments_.give_an_id) {
      entries_->push_back(Entry::unclosed(comments_.begin, comments_.end));
    }
    comments_ = {};
  }

  std::optional<ColumnLayout> layout_;
  std::vector<std::string_view> fields_;
  std::string_view text_;
  std::vector<Entry>* entries_ = nullptr;
  Words sentence_;
  Comments comments_;
  /// With no ID to show a gap, a title straight above a word may be a faulty word line.
  std::size_t title_ = npos;
  bool seen_word_ = false;
  bool has_other_columns_ = false;  ///< than those that the file began with
};

}  // namespace

std::optional<std::string_view> sentence_id_in(std::string_view comment) {
  constexpr std::string_view key = "sent_id";
  std::string_view rest = trim(comment.substr(1));
  if (!rest.starts_with(key)) {
    return std::nullopt;
  }
  rest.remove_prefix(key.size());
  if (trim(rest).starts_with('=')) {
    return trim(trim(rest).substr(1));
  }
  // Before version 2 of the format there was no equals sign.
  return rest.starts_with(' ') ? std::optional(trim(rest)) : std::nullopt;
}

std::optional<std::string_view> global_columns_in(std::string_view line) {
  if (!line.starts_with('#') || !trim(line.substr(1)).starts_with("global.columns")) {
    return std::nullopt;
  }
  const std::string_view key = take_until(line, '=');
  return trim(key).ends_with("global.columns") ? std::optional(trim(line)) : std::nullopt;
}

bool is_conllu_word_line(std::string_view line) {
  const std::string_view start = line.substr(0, 4096);
  const std::vector<std::string_view> fields = split_fields(start, " \t");
  const auto tabs = std::ranges::count(start, '\t');
  if (fields.empty() || fields.front() == "ID") {
    return false;
  }
  if (!is_digit(fields.front().front())) {
    return tabs == 9 && !contains(start, "(");
  }
  const bool spaced = fields.size() == 10 && (fields[6] == "_" || parse_index(fields[6]));
  return tabs >= 2 || spaced;
}

std::unique_ptr<Splitter> make_conllu_splitter(const Dialect& dialect) {
  return std::make_unique<ConlluSplitter>(dialect.columns);
}

}  // namespace pg
