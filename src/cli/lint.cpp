#include "cli/command.hpp"
#include "text/diagnostic.hpp"

namespace pg::cli {

Command lint_command() {
  return {.name = "lint",
          .summary = "not available yet",
          .usage = "",
          .description = "",
          .examples = {},
          .options = {},
          .run = [](const Arguments&, Console&) -> ExitCode {
            throw Error("lint is not available yet");
          }};
}

}  // namespace pg::cli
