#include "support/output.hpp"

#include <filesystem>

#include "helpers/catch.hpp"
#include "helpers/files.hpp"

namespace pg::test {
namespace {

TEST_CASE("a file is written whole or not at all") {
  const TemporaryFolder folder;
  const std::string path = folder.write("out", "old");
  Output(path).write("abandoned");
  CHECK(read_file(path) == "old");

  Output output(path);
  output.write("new");
  CHECK(read_file(path) == "old");
  output.finish();
  CHECK(read_file(path) == "new");
  CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
}

TEST_CASE("an output in a missing folder is refused before any work") {
  const TemporaryFolder folder;
  CHECK_THROWS_WITH(Output(folder / "none/out"), EndsWith("none/out: no such file or directory"));
}

}  // namespace
}  // namespace pg::test
