# A project that uses propgram: from the git URL in REPOSITORY, or else as it is installed.
cmake_minimum_required(VERSION 3.21)
project(consumer CXX)
# propgram::propgram must raise this.
set(CMAKE_CXX_STANDARD 11)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(propgram GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(propgram)
else()
  find_package(propgram 999 QUIET)
  if(propgram_FOUND)
    message(FATAL_ERROR "propgram ${propgram_VERSION} passes for a later version.")
  endif()
  find_package(propgram 0.1 REQUIRED)
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE propgram::propgram)
