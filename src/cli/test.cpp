#include "cli/command.hpp"
#include "text/diagnostic.hpp"

namespace pg::cli {

Command test_command() {
  return {.name = "test",
          .summary = "not available yet",
          .usage = "",
          .description = "",
          .examples = {},
          .options = {},
          .run = [](const Arguments&, Console&) -> ExitCode {
            throw Error("test is not available yet");
          }};
}

}  // namespace pg::cli
