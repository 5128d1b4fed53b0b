#include "helpers/run.hpp"

#include <cstdlib>
#include <filesystem>
#include <stdexcept>

#include <fmt/format.h>
#include <sys/wait.h>

#include "support/strings.hpp"

namespace pg::test {
namespace {

std::string for_shell(std::string_view word) {
  return '\'' + join(split(word, '\''), "'\\''") + '\'';
}

Outcome run_with_input(const TemporaryFolder& folder, const std::string& script,
                       const std::string& input) {
  const TemporaryFolder streams;
  const std::string binaries = std::filesystem::path(PROPGRAM_BINARY).parent_path();
  const std::string command =
      fmt::format("cd {} && unset COLUMNS NO_COLOR && PATH={}:\"$PATH\" exec bash {} <{} >{} 2>{}",
                  for_shell(folder.path()), for_shell(binaries),
                  for_shell(streams.write("script", script)), for_shell(streams.write("in", input)),
                  for_shell(streams / "out"), for_shell(streams / "err"));
  const int status = std::system(command.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          read_file(streams / "out"), read_file(streams / "err")};
}

}  // namespace

Outcome run_script(const TemporaryFolder& folder, const std::string& script) {
  return run_with_input(folder, script, {});
}

Outcome run(const TemporaryFolder& folder, const std::vector<std::string>& arguments,
            const std::string& input) {
  std::string script = "exec propgram";
  for (const std::string& argument : arguments) {
    script += ' ' + for_shell(argument);
  }
  return run_with_input(folder, script, input);
}

Outcome run(const std::vector<std::string>& arguments, const std::string& input) {
  return run(TemporaryFolder(), arguments, input);
}

std::vector<TableRow> rows_of(const std::string& tsv) {
  std::string_view rest = tsv;
  const std::vector<std::string_view> names = split(take_until(rest, '\n'), '\t');
  std::vector<TableRow> rows;
  while (!rest.empty()) {
    const std::vector<std::string_view> cells = split(take_until(rest, '\n'), '\t');
    if (cells.size() != names.size()) {
      throw std::runtime_error("a row's cells do not match the header: " + join(cells, "|"));
    }
    TableRow& row = rows.emplace_back();
    for (std::size_t column = 0; column < names.size(); ++column) {
      row.emplace(names[column], cells[column]);
    }
  }
  return rows;
}

}  // namespace pg::test
