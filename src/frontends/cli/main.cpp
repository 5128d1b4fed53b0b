#include <csignal>
#include <cstdio>
#include <new>

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include "frontends/cli/arguments.hpp"
#include "frontends/cli/help.hpp"
#include "frontends/cli/terminal.hpp"
#include "propgram/propgram.hpp"
#include "support/output.hpp"
#include "support/spelling.hpp"
#include "support/strings.hpp"

namespace pg::cli {
namespace {

const Command& command_named(const std::vector<Command>& commands, const std::string& name) {
  std::vector<std::string> names;
  for (const Command& command : commands) {
    if (command.name == name) {
      return command;
    }
    names.emplace_back(command.name);
  }
  const std::string known = "the commands are " + list_in_words(names, "and");
  if (name.starts_with('-')) {
    throw Error("a command must come before " + quote(name),
                suggest(name, {"--help", "--version"}, known));
  }
  throw Error("unknown command " + quote(name), suggest(name, names, known));
}

ExitCode print(const std::string& text) {
  Output().write(text);
  return ExitCode::nothing_found;
}

bool asks_for_help(const std::string& word) {
  return word == "--help" || word == "-h" || word == "help";
}

ExitCode dispatch(const std::vector<std::string>& words, Console& console) {
  const std::vector<Command> commands = all_commands();
  if (words.empty()) {
    std::fputs(general_help(commands).c_str(), stderr);
    return ExitCode::could_not_run;
  }
  const std::string& first = words.front();
  if (first == "--version") {
    return print(fmt::format("propgram {}\n", propgram::version()));
  }
  if (asks_for_help(first)) {
    const bool names_command = words.size() > 1 && !asks_for_help(words[1]);
    return print(names_command ? command_help(command_named(commands, words[1]))
                               : general_help(commands));
  }
  const Command& command = command_named(commands, first);
  const Arguments arguments(command, {words.begin() + 1, words.end()});
  if (arguments.has("help")) {
    return print(command_help(command));
  }
  return command.run(arguments, console);
}

/// A file that we open would otherwise take the number of a closed standard stream, and with it
/// the diagnostics or the results. What fills the place is open the wrong way, so using it fails.
bool reserve_standard_streams() {
  const auto reserve = [](int stream, int mode) {
    return ::fcntl(stream, F_GETFD) >= 0 || ::open("/dev/null", mode) == stream;
  };
  return reserve(STDIN_FILENO, O_WRONLY) && reserve(STDOUT_FILENO, O_RDONLY) &&
         reserve(STDERR_FILENO, O_RDONLY);
}

ExitCode run_main(const std::vector<std::string>& words) {
  if (!reserve_standard_streams()) {
    return ExitCode::could_not_run;
  }
  Terminal console;
  ExitCode code = ExitCode::nothing_found;
  try {
    code = dispatch(words, console);
  } catch (const ClosedPipe&) {
    // The reader has read enough, and no verdict is owed: a gate does not stop here.
  } catch (const Error& error) {
    console.report_all(error.diagnostics());
  } catch (const std::bad_alloc&) {
    console.report({.message = "out of memory", .help = "use fewer threads, with -j"});
  } catch (const std::exception& error) {
    console.report({.message = fmt::format("internal error: {}", error.what()),
                    .help = "this is a bug in propgram: please report it, with the input"});
  }
  console.finish();
  return console.has_errors() ? ExitCode::could_not_run : code;
}

}  // namespace
}  // namespace pg::cli

int main(int argc, char** argv) {
  // A closed pipe and a file past its size limit then fail a write, and do not kill the process.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  return static_cast<int>(pg::cli::run_main({argv + 1, argv + argc}));
}
