if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  find_program(CCACHE ccache)
  if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
  endif()
endif()

# Each folder's files are compiled as one, which saves most of the time of a clean build.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

# The same objects go into the program and into shared objects. Nothing replaces our functions at
# load time, so they may be inlined as in a program.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
add_compile_options($<$<CXX_COMPILER_ID:GNU,Clang>:-fno-semantic-interposition>)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                    -Wnon-virtual-dtor -Woverloaded-virtual)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 reports overlapping copies inside std::string's own operator+ (GCC bug 105329).
  add_compile_options(-Wno-restrict)
endif()
if(PROPGRAM_WERROR)
  add_compile_options(-Werror)
endif()

if(PROPGRAM_SANITIZE)
  add_compile_options(-fsanitize=${PROPGRAM_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${PROPGRAM_SANITIZE})
endif()
if(PROPGRAM_FUZZERS)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# propgram_sources(TARGET FOLDER... [EXCEPT FILE]) adds the source files below the folders to
# TARGET. A FOLDER may be a glob. A folder named z3 is left out of a build without Z3.
function(propgram_sources target)
  cmake_parse_arguments(PARSE_ARGV 1 given "" EXCEPT "")
  file(GLOB folders LIST_DIRECTORIES true RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
       ${given_UNPARSED_ARGUMENTS})
  foreach(folder IN LISTS folders)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    list(REMOVE_ITEM sources "${CMAKE_CURRENT_SOURCE_DIR}/${given_EXCEPT}")
    if(NOT PROPGRAM_Z3)
      file(GLOB_RECURSE with_z3 ${folder}/z3/*.cpp)
      list(REMOVE_ITEM sources ${with_z3})
    endif()
    target_sources(${target} PRIVATE ${sources})
    string(MAKE_C_IDENTIFIER "${folder}" group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  if(NOT CMAKE_UNITY_BUILD)
    # Reading these would take half of each file's time.
    target_precompile_headers(${target} PRIVATE <algorithm> <array> <cmath> <deque> <filesystem>
      <functional> <map> <memory> <mutex> <numeric> <optional> <set> <span> <string>
      <unordered_map> <variant> <vector> <fmt/core.h>)
  endif()
endfunction()
