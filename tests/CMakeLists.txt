find_package(Catch2 REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
include(Catch)

add_executable(propgram_tests)
# The folders of the first two lines mirror those of src/.
propgram_sources(propgram_tests support model treebank sat properties/* rules/* analysis output
                 commands frontends/cli frontends/api
                 helpers docs editors)
target_include_directories(propgram_tests PRIVATE .)
target_link_libraries(propgram_tests PRIVATE propgram_internal Catch2::Catch2
                                             nlohmann_json::nlohmann_json pugixml::pugixml ZLIB::ZLIB)
# The time goes into the library, and optimising the tests would double their build.
target_compile_options(propgram_tests PRIVATE -O0)
set_source_files_properties(helpers/files.cpp PROPERTIES
  COMPILE_DEFINITIONS PROPGRAM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
set_source_files_properties(helpers/run.cpp PROPERTIES
  COMPILE_DEFINITIONS PROPGRAM_BINARY="$<TARGET_FILE:propgram_cli>")
set_source_files_properties(helpers/main.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
if(NOT CMAKE_UNITY_BUILD)
  target_precompile_headers(propgram_tests PRIVATE helpers/catch.hpp <nlohmann/json.hpp>)
endif()
add_dependencies(propgram_tests propgram_cli)

catch_discover_tests(propgram_tests PROPERTIES SKIP_REGULAR_EXPRESSION "Skipped:")

find_package(Python3 3.11 COMPONENTS Interpreter)
if(Python3_FOUND)
  add_test(NAME "the Python of tools/"
    COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=${PROJECT_SOURCE_DIR}/tools
            PROPGRAM=$<TARGET_FILE:propgram_cli>
            ${Python3_EXECUTABLE} -B -m unittest discover -s ${CMAKE_CURRENT_SOURCE_DIR}/tools)
endif()

if(PROPGRAM_PYTHON)
  file(GLOB python_tests CONFIGURE_DEPENDS frontends/python/test_*.py)
  foreach(file IN LISTS python_tests)
    string(REGEX REPLACE ".*/test_(.*)\\.py" "\\1" topic ${file})
    add_test(NAME "the Python module: ${topic}"
      COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=${PROJECT_BINARY_DIR}/python
              PROPGRAM=$<TARGET_FILE:propgram_cli> PROPGRAM_Z3=$<BOOL:${PROPGRAM_Z3}>
              PYTEST_DISABLE_PLUGIN_AUTOLOAD=1
              ${Python_EXECUTABLE} -B -m pytest -q -p no:cacheprovider
              -W error::propgram.InputWarning ${file})
    set_tests_properties("the Python module: ${topic}" PROPERTIES LABELS python TIMEOUT 600)
  endforeach()
endif()

add_subdirectory(install)

add_test(NAME "the report in a browser"
  COMMAND ${CMAKE_COMMAND} -E env PROPGRAM=$<TARGET_FILE:propgram_cli>
          ${CMAKE_CURRENT_SOURCE_DIR}/browser/run)
# It is by far the longest, so it starts first and the others run beside it.
set_tests_properties("the report in a browser" PROPERTIES
  COST 100 LABELS browser SKIP_REGULAR_EXPRESSION "^Skipped:" TIMEOUT 600)
