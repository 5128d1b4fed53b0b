// write_manual TEMPLATE OUTPUT copies a template, with the commands in place of its marked line.

#include <cstdio>
#include <fstream>
#include <stdexcept>

#include <fmt/core.h>

#include "support/output.hpp"
#include "support/strings.hpp"
#include "writers.hpp"

namespace pg::manual {
namespace {

constexpr std::string_view marker = "{{commands}}";

std::string commands_for(const std::string& path) {
  if (path.ends_with(".bash")) {
    return bash_table(cli::all_commands());
  }
  if (path.ends_with(".zsh")) {
    return zsh_cases(cli::all_commands());
  }
  return man_page_sections(cli::all_commands());
}

void fill_template(const std::string& from, const std::string& to) {
  std::ifstream input(from);
  Output output(to);
  bool is_filled = false;
  for (std::string line; std::getline(input, line);) {
    const bool is_marked = contains(line, marker);
    output.write(is_marked ? commands_for(to) : line + '\n');
    is_filled = is_filled || is_marked;
  }
  if (!is_filled) {
    throw std::runtime_error(fmt::format("found no line with {} in {}", marker, from));
  }
  output.finish();
}

}  // namespace
}  // namespace pg::manual

int main(int argc, char** argv) {
  if (argc != 3) {
    std::fputs("usage: write_manual TEMPLATE OUTPUT\n", stderr);
    return 2;
  }
  try {
    pg::manual::fill_template(argv[1], argv[2]);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "write_manual: %s\n", error.what());
    return 2;
  }
}
