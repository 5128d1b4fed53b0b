cmake_minimum_required(VERSION 3.21)
project(propgram VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A model checker for grammaticality judgements")

option(PROPGRAM_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(PROPGRAM_Z3 "Build what needs the Z3 solver" ON)
option(PROPGRAM_WERROR "Treat the compiler's warnings as errors" OFF)
option(PROPGRAM_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
set(PROPGRAM_SANITIZE "" CACHE STRING "Sanitizers to build with, as for -fsanitize=")

include(cmake/settings.cmake)
include(cmake/dependencies.cmake)
include(cmake/embed.cmake)

add_subdirectory(src)

if(PROPGRAM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(tools/benchmarks)
endif()
if(PROPGRAM_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()
