#include <array>

#include <fmt/core.h>

#include "cli/results.hpp"
#include "cli/shared_options.hpp"
#include "grammar/shipped.hpp"
#include "render/text_table.hpp"
#include "rules/any_grammar.hpp"
#include "text/spelling.hpp"
#include "text/strings.hpp"

namespace pg::cli {
namespace {

std::string list_of_shipped(OutputFormat format, const Style& style) {
  constexpr std::array<std::string_view, 3> fields{"name", "properties", "summary"};
  TextTable table(
      {{"name", TextTable::Align::left}, {"properties"}, {"summary", TextTable::Align::left}});
  std::string rows = header_row(format, fields);
  for (const std::string& name : shipped_grammar_names()) {
    const EmbeddedFile& file = *find_shipped(name);
    const std::size_t properties = read_any_grammar(shipped_path(file), {}).properties.size();
    if (format == OutputFormat::text) {
      table.add({name, with_commas(properties), std::string(summary_of(file))});
    } else {
      Row(rows, format, fields).text(name).count(properties).text(summary_of(file));
    }
  }
  return format == OutputFormat::text ? table.render(style) : rows;
}

std::string_view source_of_shipped(const std::string& name) {
  const EmbeddedFile* file = find_shipped(name);
  if (file == nullptr) {
    const std::vector<std::string> names = shipped_grammar_names();
    throw Error(fmt::format("no grammar named {} comes with propgram", quote(name)),
                suggest(nearest_shipped(name).value_or(name), names,
                        "they are " + list_in_words(names, "and")));
  }
  return file->bytes;
}

ExitCode run_grammars(const Arguments& arguments, Console& console) {
  const std::vector<std::string>& names = arguments.operands();
  if (names.size() > 1) {
    throw arguments.usage_error("grammars prints one grammar at a time");
  }
  if (!names.empty() && arguments.has("format")) {
    throw arguments.usage_error("--format is for the list, and a grammar is printed as it is");
  }
  Results output(output_path_of(arguments), console);
  if (names.empty()) {
    output.write(list_of_shipped(format_of(arguments), output.style()));
  } else {
    output.write(source_of_shipped(names.front()));
  }
  output.finish();
  return ExitCode::nothing_found;
}

}  // namespace

Command grammars_command() {
  return {
      .name = "grammars",
      .summary = "the grammars that come with propgram",
      .usage = "[NAME]",
      .description =
          "Lists the grammars that -g and `include` find by name, from any folder. With a NAME, "
          "prints that grammar, to read or to copy.",
      .examples = {"--format tsv", "ud-french -o mine.pg"},
      .options = {{format_option, output_option}},
      .run = run_grammars,
  };
}

}  // namespace pg::cli
