#include "analysis/regress/recording.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <utility>

#include <fmt/format.h>

#include "properties/grammar/kind.hpp"
#include "support/output.hpp"
#include "support/strings.hpp"

namespace pg {
namespace {

constexpr std::uint32_t recording_version = 2;

/// Ends the label of a violation. No site has an `@`.
constexpr std::string_view before_site = " @ ";

std::string_view name_of(RecordingKind kind) {
  return kind == RecordingKind::snapshot ? "snapshot" : "baseline";
}

std::string_view command_that_writes(RecordingKind kind) {
  return kind == RecordingKind::snapshot ? "propgram test --update"
                                         : "propgram check --write-baseline";
}

std::string heading_of(RecordingKind kind) {
  return fmt::format("propgram {} ", name_of(kind));
}

class RecordingReader {
 public:
  RecordingReader(const SourceText& source, RecordingKind kind) : source_(source), kind_(kind) {}

  Recording read() {
    std::string_view rest = source_.text;
    read_heading(trim(take_until(rest, '\n')));
    // The properties come first, whatever a merge has done to the order of the lines.
    std::vector<std::string_view> tree_lines;
    while (!rest.empty()) {
      // No last cell is empty, so any blanks at the end are an editor's.
      std::string_view line = take_until(rest, '\n');
      line = line.substr(0, line.find_last_not_of(" \t") + 1);
      if (line.starts_with("property\t")) {
        read_property(line);
      } else if (line.starts_with("tree\t")) {
        tree_lines.push_back(line);
      } else if (line.starts_with("<<<<<<<")) {
        fail(line, "a merge has left its conflict here");
      } else if (!trim(line).empty()) {
        fail(line, R"(expected a line that starts with "property" or "tree" and a tab)");
      }
    }
    add(Signature::lexicon(), source_.text);
    for (const std::string_view line : tree_lines) {
      read_tree(line);
    }
    return std::move(recording_);
  }

 private:
  [[noreturn]] void fail(std::string_view part, std::string message, std::string help = {}) const {
    if (help.empty()) {
      help =
          fmt::format("restore the file, or write it anew with `{}`", command_that_writes(kind_));
    }
    const auto offset = static_cast<std::size_t>(part.data() - source_.text.data());
    throw Error({source_.at(offset, part.size(),
                            {.message = std::move(message), .help = std::move(help)})});
  }

  void read_heading(std::string_view line) {
    const std::string heading = heading_of(kind_);
    if (!line.starts_with(heading)) {
      const std::string_view start = line_at(source_.text, 0);
      fail(start,
           fmt::format(R"(this is no {}: expected "{}{}" on the first line)", name_of(kind_),
                       heading, recording_version),
           fmt::format("`{}` writes a {}", command_that_writes(kind_), name_of(kind_)));
    }
    const std::string_view written = line.substr(heading.size());
    const std::uint64_t version = number(written, "a version");
    has_sites_ = version > 1;
    if (version == 0 || version > recording_version) {
      fail(written,
           fmt::format("this {} has version {}, and this propgram reads versions 1 to {}",
                       name_of(kind_), version, recording_version),
           "use a later propgram");
    }
  }

  std::uint64_t number(std::string_view text, std::string_view what, int base = 10) const {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
    if (error != std::errc() || end != text.data() + text.size() ||
        (base == 10 && value >> 48 != 0)) {
      fail(text, fmt::format("expected {}, found {}", what, quote(text)));
    }
    return value;
  }

  std::uint64_t hash(std::string_view text) const {
    constexpr std::string_view what = "a fingerprint of 16 hexadecimal digits";
    if (text.size() != 16) {
      fail(text, fmt::format("expected {}, found {}", what, quote(text)));
    }
    return number(text, what, 16);
  }

  std::string indices(std::string_view text, std::size_t most) const {
    if (!text.starts_with('[') || !text.ends_with(']')) {
      fail(text, "expected a list such as [2,1], found " + quote(text));
    }
    std::vector<std::uint32_t> list;
    for (const std::string_view part : split_fields(text.substr(1, text.size() - 2), ",")) {
      list.push_back(parse_index(part).value_or(0));
      if (list.back() == 0) {
        fail(part, "expected a number from 1, found " + quote(part));
      }
    }
    if (list.size() > most) {
      fail(text, "an instance has at most two daughters");
    }
    return fmt::format("[{}]", fmt::join(list, ","));
  }

  void add(Signature signature, std::string_view written) {
    if (!labels_.emplace(signature.label, recording_.signatures.size()).second) {
      fail(written, fmt::format("the property {} is recorded twice", quote(signature.label)));
    }
    recording_.signatures.push_back(std::move(signature));
  }

  void read_property(std::string_view line) {
    const std::vector<std::string_view> cells = split(line, '\t');
    if (cells.size() != 6) {
      fail(line, fmt::format("a property's line has 6 cells, and this one has {}", cells.size()));
    }
    const std::string label(cells[1]);
    const std::string name(cells[2]);
    if (!kind_named(cells[3]) && cells[3] != rule_kind && cells[3] != audit_kind) {
      fail(cells[3], "expected a kind of property, found " + quote(cells[3]));
    }
    add({name.empty() ? label : name, label, name, std::string(cells[3]), std::string(cells[4]),
         std::string(cells[5])},
        cells[1]);
  }

  void read_tree(std::string_view line) {
    const std::vector<std::string_view> cells = split(line, '\t');
    const bool has_words = has_sites_ && kind_ == RecordingKind::baseline;
    if (const std::size_t least = has_words ? 7 : 5; cells.size() < least) {
      fail(line, fmt::format("a tree's line has at least {} cells, and this one has {}", least,
                             cells.size()));
    }
    RecordedTree tree{{std::string(cells[1]), hash(cells[2]), hash(cells[3])}, {}};
    Characterization& recorded = tree.characterization;
    recorded.has_sites = has_sites_;
    std::size_t next = 4;
    if (has_words) {
      tree.fingerprint.id = cells[next++];
      const std::string_view words = cells[next++];
      if (words.size() % 2 != 0 ||
          words.find_first_not_of("0123456789abcdef") != std::string_view::npos) {
        fail(words, "expected two hexadecimal digits for each word, found " + quote(words));
      }
      tree.fingerprint.words = words;
    }
    if (kind_ == RecordingKind::snapshot) {
      recorded.counts.pertinent = number(cells[next++], "the number of satisfied instances");
    }
    for (; next < cells.size(); ++next) {
      const Characterization::Item& item = recorded.violations.emplace_back(
          has_sites_ ? violation(cells[next]) : violation_of_version_1(cells[next]));
      if (item.property + 1 < recording_.signatures.size()) {
        recorded.counts += {item.count, item.count};
      }
    }
    recording_.trees.push_back(std::move(tree));
  }

  /// "LABEL @ SITE" or "LABEL @ +COUNT", read from the end since a label holds anything.
  Characterization::Item violation(std::string_view cell) const {
    const std::size_t end = cell.rfind(before_site);
    if (end == std::string_view::npos || cell.ends_with(before_site)) {
      fail(cell, "expected a violation such as \"det-first @ la pomme\", found " + quote(cell));
    }
    const std::size_t property = property_labelled(cell.substr(0, end));
    const std::string_view site = cell.substr(end + before_site.size());
    if (site.starts_with('+')) {
      return {property, {}, number(site.substr(1), "a count")};
    }
    return {property, std::string(site)};
  }

  /// "LABEL [NODE] [DAUGHTERS]" or "LABEL +COUNT".
  Characterization::Item violation_of_version_1(std::string_view cell) const {
    std::string_view label = cell;
    const auto take_last_word = [&] {
      const std::size_t space = label.rfind(' ');
      if (space == std::string_view::npos) {
        fail(cell, "expected a violation such as \"det-first [2] [2,1]\", found " + quote(cell));
      }
      return std::exchange(label, label.substr(0, space)).substr(space + 1);
    };
    Characterization::Item item;
    const std::string_view last = take_last_word();
    if (last.starts_with('+')) {
      item.count = number(last.substr(1), "a count");
    } else {
      const std::string daughters = indices(last, 2);
      item.address = indices(take_last_word(), SIZE_MAX) + ' ' + daughters;
    }
    item.property = property_labelled(label);
    return item;
  }

  std::size_t property_labelled(std::string_view label) const {
    const auto known = labels_.find(label);
    if (known == labels_.end()) {
      fail(label, fmt::format("no line of this file records the property {}", quote(label)));
    }
    return known->second;
  }

  const SourceText& source_;
  RecordingKind kind_;
  bool has_sites_ = true;
  Recording recording_;
  std::map<std::string, std::size_t, std::less<>> labels_;
};

}  // namespace

Recording read_recording(const std::string& path, RecordingKind kind) {
  std::error_code error;
  if (!std::filesystem::exists(path, error) && !error) {
    throw Error::in_file(path, fmt::format("the {} is missing", name_of(kind)),
                         fmt::format("`{}` writes it", command_that_writes(kind)));
  }
  const SourceText source = read_text(open_file(path), path);
  return RecordingReader(source, kind).read();
}

void refuse_to_replace_other_file(const std::string& path, RecordingKind kind) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) {
    return;
  }
  constexpr std::size_t head_size = 4096;
  std::string head;
  TextStream(open_file(path), path, {}).read(head, head_size);
  // A merge may have put its marks above the heading.
  if (!trim(head).empty() && !head.starts_with(heading_of(kind)) &&
      !(head.starts_with("<<<<<<<") && contains(head, heading_of(kind)))) {
    throw Error::in_file(path,
                         fmt::format("this is no {}, and will not be overwritten", name_of(kind)),
                         "name another file, or remove this one");
  }
}

RecordingWriter::RecordingWriter(RecordingKind kind, std::span<const Constraint> constraints)
    : kind_(kind), signatures_(signatures_of(constraints)) {
  for (const Signature& one : std::span(signatures_).first(constraints.size())) {
    add(fmt::format("property\t{}\t{}\t{}\t{}\t{}", one.label, one.name, one.kind, one.construction,
                    one.body));
  }
}

std::string RecordingWriter::line_of(const RecordedTree& tree) const {
  const auto& [fingerprint, characterization] = tree;
  std::string line = fmt::format("tree\t{}\t{:016x}\t{:016x}", fingerprint.opening,
                                 fingerprint.sentence, fingerprint.tree);
  if (kind_ == RecordingKind::snapshot) {
    line += fmt::format("\t{}", characterization.counts.satisfied());
  } else {
    line += fmt::format("\t{}\t{}", fingerprint.id, fingerprint.words);
  }
  std::vector<std::string> cells;
  for (const Characterization::Item& item : characterization.violations) {
    cells.push_back(fmt::format("\t{}{}{}", signatures_[item.property].label, before_site,
                                item.site.empty() ? fmt::format("+{}", item.count) : item.site));
  }
  std::ranges::sort(cells);
  return line + join(cells, "");
}

std::string RecordingWriter::text() const {
  std::vector<std::string_view> lines(lines_.begin(), lines_.end());
  std::ranges::sort(lines);
  return fmt::format("{}{}\n{}{}", heading_of(kind_), recording_version, fmt::join(lines, "\n"),
                     lines.empty() ? "" : "\n");
}

void RecordingWriter::write(const std::string& path) const {
  Output output(path);
  output.write(text());
  output.finish();
}

}  // namespace pg
