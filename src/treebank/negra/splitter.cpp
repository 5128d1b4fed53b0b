#include <algorithm>

#include "support/strings.hpp"
#include "treebank/line_scan.hpp"
#include "treebank/negra/negra.hpp"

namespace pg {
namespace {

/// An entry runs from #BOS to #EOS. One that lacks either is an entry too, which the parser
/// refuses. The tables between #BOT and #EOT describe tag sets and editors, and are no trees.
class NegraSplitter : public Splitter {
 public:
  std::size_t split(std::string_view text, Ending ending, std::vector<Entry>& entries) override {
    std::size_t begin = npos;
    const std::size_t at = for_each_whole_line(text, ending, [&](const Line& line) {
      if (is_negra_directive(line.content, "#BOS")) {
        if (begin != npos) {
          entries.push_back(Entry::unclosed(begin, line.begin));
        }
        begin = line.begin;
        in_table_ = false;
        seen_sentence_ = true;
      } else if (is_negra_directive(line.content, "#EOS")) {
        entries.push_back({std::min(begin, line.begin), line.end});
        begin = npos;
      } else if (begin == npos && starts_headless_entry(line.content)) {
        begin = line.begin;
      }
    });
    if (ending == Ending::more_to_come) {
      return std::min(begin, at);
    }
    if (begin != npos) {
      entries.push_back(Entry::unclosed(begin, text.size()));
    }
    return text.size();
  }

  std::optional<std::size_t> restart(std::string_view text) override {
    const std::size_t newline = text.find("\n#BOS");
    return newline == npos ? std::nullopt : std::optional(newline + 1);
  }

 private:
  bool starts_headless_entry(std::string_view line) {
    const bool ends_table = is_negra_directive(line, "#EOT");
    in_table_ = (in_table_ || is_negra_directive(line, "#BOT")) && !ends_table;
    const bool is_comment = line.starts_with('%') || line.starts_with('#');
    return seen_sentence_ && !in_table_ && !line.empty() && !is_comment;
  }

  bool in_table_ = false;
  bool seen_sentence_ = false;
};

}  // namespace

bool is_negra_directive(std::string_view line, std::string_view directive) {
  return line.starts_with(directive) &&
         (line.size() == directive.size() || is_space(line[directive.size()]));
}

std::unique_ptr<Splitter> make_negra_splitter(const Dialect& /*dialect*/) {
  return std::make_unique<NegraSplitter>();
}

}  // namespace pg
