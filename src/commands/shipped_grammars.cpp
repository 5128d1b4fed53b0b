#include "commands/shipped_grammars.hpp"

#include <array>

#include "commands/load_grammar.hpp"
#include "grammar/shipped.hpp"
#include "output/text_table.hpp"
#include "support/strings.hpp"

namespace pg {

std::string render_shipped_grammars(OutputFormat format, const Style& style) {
  constexpr std::array<std::string_view, 3> fields{"name", "properties", "summary"};
  TextTable table(
      {{"name", TextTable::Align::left}, {"properties"}, {"summary", TextTable::Align::left}});
  std::string rows = header_row(format, fields);
  for (const std::string& name : shipped_grammar_names()) {
    const EmbeddedFile& file = *find_shipped(name);
    const std::size_t properties = load_grammar(shipped_path(file), {})->constraints().size();
    if (format == OutputFormat::text) {
      table.add({name, with_commas(properties), std::string(summary_of(file))});
    } else {
      Row(rows, format, fields).text(name).count(properties).text(summary_of(file));
    }
  }
  return format == OutputFormat::text ? table.render(style) : rows;
}

}  // namespace pg
