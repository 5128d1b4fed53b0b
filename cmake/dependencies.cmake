find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(Eigen3 3.4 CONFIG REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(re2 REQUIRED IMPORTED_TARGET re2)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)

if(PROPGRAM_CLI)
  find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS program_options)
endif()

if(PROPGRAM_Z3)
  # Debian has no CMake package for Z3.
  pkg_check_modules(z3 IMPORTED_TARGET z3)
  if(NOT z3_FOUND)
    message(FATAL_ERROR "Z3 was not found. Install it (on Debian, libz3-dev), or configure with "
                        "-DPROPGRAM_Z3=OFF to build without the solver.")
  endif()
endif()
