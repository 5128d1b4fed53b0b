# What can be tried without installing. tools/test-install tries the rest, with consumer/.
if(Python3_FOUND)
  add_test(NAME "the manual page and the completions"
    COMMAND ${CMAKE_COMMAND} -E env PROPGRAM=$<TARGET_FILE:propgram_cli>
            PROPGRAM_MANUAL=${PROJECT_BINARY_DIR}/tools/manual
            ${Python3_EXECUTABLE} -B -m unittest discover -s ${CMAKE_CURRENT_SOURCE_DIR})
endif()

add_test(NAME "the syntax highlighting" COMMAND ${PROJECT_SOURCE_DIR}/tests/editors/run)
set_tests_properties("the syntax highlighting" PROPERTIES SKIP_REGULAR_EXPRESSION "^Skipped:")
