#include "cli/command.hpp"
#include "text/diagnostic.hpp"

namespace pg::cli {

Command diff_command() {
  return {.name = "diff",
          .summary = "not available yet",
          .usage = "",
          .description = "",
          .examples = {},
          .options = {},
          .run = [](const Arguments&, Console&) -> ExitCode {
            throw Error("diff is not available yet");
          }};
}

}  // namespace pg::cli
