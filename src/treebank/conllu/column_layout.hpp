#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace pg {

namespace conllu {

enum Column : std::size_t { id, form, lemma, upos, xpos, feats, head, deprel, deps, misc };

constexpr std::size_t column_count = 10;
constexpr std::string_view standard_columns = "ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC";

}  // namespace conllu

/// The columns of a file with a word on each line, as `# global.columns` or the user names them.
class ColumnLayout {
 public:
  /// A column that CoNLL-U lacks.
  struct Feature {
    std::string name;
    std::size_t place = 0;

    bool operator==(const Feature&) const = default;
  };

  /// Unless the names are complete, a line may have more columns, as those of CoNLL-2009 do.
  /// Throws Error, which names `file`.
  ColumnLayout(std::string_view names, bool are_complete, const std::string& file);

  /// With one space between them.
  const std::string& names() const { return names_; }
  std::size_t size() const { return size_; }

  bool has(conllu::Column column) const { return places_[column] != absent; }
  std::size_t place(conllu::Column column) const { return places_[column]; }
  const std::vector<Feature>& features() const { return features_; }

  /// Cuts a line at its tabs, or else at its spaces. Returns false if neither gives these columns.
  bool split_line(std::string_view line, std::vector<std::string_view>& fields) const;

  /// Whether a line has these columns and a HEAD, as against a title or a comment.
  bool is_word_line(std::string_view line) const;

  /// Whether a line names the columns, as a table's first row does.
  bool is_heading(std::string_view line) const;

  /// Whether a line that starts with `#` is a comment, rather than a word such as a hashtag.
  bool is_comment(std::string_view line, bool follows_word) const;

  bool operator==(const ColumnLayout&) const = default;

 private:
  static constexpr std::size_t absent = std::string_view::npos;

  void adopt_other_names();

  std::string names_;
  bool are_complete_;
  std::size_t size_ = 0;
  std::array<std::size_t, conllu::column_count> places_{};
  std::vector<Feature> features_;
};

}  // namespace pg
