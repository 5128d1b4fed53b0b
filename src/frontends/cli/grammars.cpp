#include <fmt/core.h>

#include "commands/results.hpp"
#include "commands/shipped_grammars.hpp"
#include "frontends/cli/shared_options.hpp"
#include "grammar/shipped.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg::cli {
namespace {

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
    output.write(render_shipped_grammars(format_of(arguments), output.style()));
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
