#include "frontends/cli/figure_options.hpp"

#include <fmt/core.h>

namespace pg::cli {

std::vector<Option> figure_options() {
  return {
      choice_option("format", "FORMAT", "text jsonl tsv csv svg latex",
                    "text (the default), jsonl, tsv or csv; svg or latex for figures"),
      {"output", 'o', "FILE",
       "write the results to FILE, whole or not at all; several figures go into a folder of that "
       "name"},
      {"features", '\0', "WHICH",
       "in a figure, show those that are tested (the default) or marked, all, none, or a list"},
      {"no-key", '\0', "", "leave a figure's key and headings out"},
  };
}

std::optional<figures::Settings> figure_settings_of(const Arguments& arguments,
                                                    const std::vector<std::string_view>& others) {
  const std::string format = arguments.choice("format");
  if (format != "svg" && format != "latex") {
    for (const std::string_view option : {"features", "no-key"}) {
      if (arguments.has(option)) {
        throw Error(fmt::format("--{} is for figures", option),
                    "add --format svg or --format latex");
      }
    }
    return std::nullopt;
  }
  refuse_in_shard(arguments, "the naming of figures", "draw them without --shard");
  for (const std::string_view option : others) {
    if (arguments.has(option)) {
      throw Error(fmt::format("a figure cannot show what --{} gives", option),
                  fmt::format("leave out --{}, or --format {}", option, format));
    }
  }
  return figures::Settings{
      format == "svg" ? figures::Format::svg : figures::Format::latex,
      figures::FeatureChoice::parse(arguments.value("features").value_or("tested")),
      !arguments.has("no-key")};
}

}  // namespace pg::cli
