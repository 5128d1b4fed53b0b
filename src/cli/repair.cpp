#include "cli/command.hpp"
#include "text/diagnostic.hpp"

namespace pg::cli {

Command repair_command() {
  return {.name = "repair",
          .summary = "not available yet",
          .usage = "",
          .description = "",
          .examples = {},
          .options = {},
          .run = [](const Arguments&, Console&) -> ExitCode {
            throw Error("repair is not available yet");
          }};
}

}  // namespace pg::cli
