add_library(fuzz_checks STATIC checks.cpp)
target_link_libraries(fuzz_checks PUBLIC propgram_internal)

# Each target has its source in NAME.cpp, and its first inputs in seeds/NAME.
foreach(name grammar rules brackets conllu export xml suite)
  add_executable(fuzz_${name} ${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE fuzz_checks)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()
