# propgram_embed(TARGET FUNCTION FOLDER GLOB...) compiles the files of FOLDER that match into TARGET,
# as `std::span<const pg::EmbeddedFile> pg::FUNCTION()`, in the order of their names. The table is
# constant data, and so costs nothing at start-up. A file that changes, comes or goes is noticed by
# the next build.
function(propgram_embed target function folder)
  list(TRANSFORM ARGN PREPEND ${folder}/ OUTPUT_VARIABLE globs)
  file(GLOB names CONFIGURE_DEPENDS LIST_DIRECTORIES false RELATIVE ${folder} ${globs})
  list(SORT names)
  list(LENGTH names count)
  string(REPEAT "." 96 line_of_bytes)
  set(rows "")
  foreach(name IN LISTS names)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${folder}/${name})
    file(SIZE ${folder}/${name} size)
    file(READ ${folder}/${name} bytes HEX)
    # A string literal compiles many times faster than a list of numbers.
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
    string(REGEX REPLACE "(${line_of_bytes})" "\\1\"\n\"" bytes "${bytes}")
    string(APPEND rows "{R\"(${name})\", {\n\"${bytes}\", ${size}}},\n")
  endforeach()

  set(source ${CMAKE_CURRENT_BINARY_DIR}/embedded/${function}.cpp)
  # This leaves an unchanged file alone, so that it is not compiled again.
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
// Made by cmake/embed.cmake.
// NOLINTBEGIN
#include <array>
#include <span>

#include "support/embedded_file.hpp"

namespace pg {
std::span<const EmbeddedFile> @function@() {
static constexpr std::array<EmbeddedFile, @count@> files{{
@rows@}};
return files;
}
}
// NOLINTEND
]])
  target_sources(${target} PRIVATE ${source})
  set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()
