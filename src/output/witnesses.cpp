#include "output/witnesses.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "output/comparison.hpp"
#include "support/strings.hpp"
#include "support/unicode.hpp"
#include "treebank/brackets/writer.hpp"

namespace pg {
namespace {

std::string render_direction(const Direction& direction, const Style& style) {
  const auto& [accepted_by, rejected_by, witness, findings] = direction;
  if (witness.status == SearchStatus::none) {
    return style.wrap(fmt::format("Proved: the {} grammar accepts all that the {} one accepts.",
                                  rejected_by, accepted_by),
                      0);
  }
  if (witness.status == SearchStatus::undecided) {
    return style.wrap(
        fmt::format("Undecided: whether the {} grammar accepts all that the {} one accepts.",
                    rejected_by, accepted_by),
        0, Ink::yellow);
  }
  const std::string title = fmt::format("A {}tree that only the {} grammar accepts:",
                                        witness.is_exact() ? "smallest " : "", accepted_by);
  // On one line, so that it can be copied.
  std::string text =
      style.wrap(title, 0, Ink::bold) + "  " + printable(to_brackets(witness.tree)) + '\n';
  for (const WordedFinding& finding : findings) {
    text += "    " + style.wrap(finding.message_with_id(), 4);
  }
  return text;
}

}  // namespace

std::string render_witnesses(const std::vector<GrammarEdit>& edits,
                             const std::vector<Direction>& directions, std::size_t max_daughters,
                             const Style& style) {
  const std::string range = "phrases of up to " + counted(max_daughters, "daughter");
  std::string text = render_edits(edits, style) + '\n';
  if (std::ranges::all_of(directions, [](const Direction& direction) {
        return direction.witness.status == SearchStatus::none;
      })) {
    return text + style.wrap("Proved: the two grammars accept the same " + range + '.', 0);
  }
  for (const Direction& direction : directions) {
    text += render_direction(direction, style) + '\n';
  }
  return text + style.wrap("This ranges over " + range + '.', 0, Ink::faint);
}

std::string witness_rows(const std::vector<Direction>& directions, OutputFormat format) {
  static constexpr std::array<std::string_view, 2> fields{"accepted_by", "tree"};
  std::string out = header_row(format, fields);
  for (const Direction& direction : directions) {
    if (direction.witness.status == SearchStatus::optimal) {
      Row(out, format, fields)
          .text(direction.accepted_by)
          .text(to_brackets(direction.witness.tree));
    }
  }
  return out;
}

}  // namespace pg
