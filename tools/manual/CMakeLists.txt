# The manual page and the completions: each is a template, filled from the commands' own tables.
if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  message(WARNING "The manual page and the completions are left out: a program must run to write "
                  "them. Set CMAKE_CROSSCOMPILING_EMULATOR to have them.")
  return()
endif()

add_executable(write_manual)
target_sources(write_manual PRIVATE bash.cpp candidates.cpp main.cpp man_page.cpp zsh.cpp)
set_target_properties(write_manual PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(write_manual PRIVATE propgram_command_line)

string(TIMESTAMP today "%Y-%m-%d" UTC)
set(files propgram.1 propgram.bash propgram.zsh)
foreach(file IN LISTS files)
  configure_file(${file}.in ${file}.in @ONLY)
  add_custom_command(OUTPUT ${file} COMMAND write_manual ${file}.in ${file}
                     DEPENDS write_manual ${CMAKE_CURRENT_BINARY_DIR}/${file}.in VERBATIM)
endforeach()
add_custom_target(propgram_manual ALL DEPENDS ${files})
