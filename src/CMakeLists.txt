add_library(propgram STATIC)
add_library(propgram::propgram ALIAS propgram)
# docs/internals/architecture.md says what each folder is for.
file(GLOB of_properties LIST_DIRECTORIES true RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} properties/*)
list(REMOVE_ITEM of_properties properties/judge)
propgram_sources(propgram support model likelihood grammar ${of_properties} rules/* analysis output commands)
propgram_embed(propgram shipped_files ${PROJECT_SOURCE_DIR}/grammars *.pg *.patr *.lexicon)
propgram_embed(propgram page_files ${CMAKE_CURRENT_SOURCE_DIR}/output/report/page *.html *.css *.js)
target_compile_features(propgram PUBLIC cxx_std_20)
target_include_directories(propgram PUBLIC ${PROJECT_SOURCE_DIR}/include PRIVATE .)
target_compile_definitions(propgram PRIVATE PROPGRAM_VERSION="${PROJECT_VERSION}")
target_link_libraries(propgram PRIVATE Threads::Threads fmt::fmt Iconv::Iconv pugixml::pugixml
                                       nlohmann_json::nlohmann_json PkgConfig::re2 PkgConfig::utf8proc
                                       ZLIB::ZLIB Eigen3::Eigen)

# What scoring spends its time in. GCC's budget for inlining is for a whole unit, and a folder that
# is compiled as one uses it up before even a comparison of two string views is inlined.
add_library(propgram_scoring OBJECT)
propgram_sources(propgram_scoring treebank properties/judge)
target_include_directories(propgram_scoring PRIVATE .)
target_compile_options(propgram_scoring PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=150>)
target_link_libraries(propgram_scoring PRIVATE Threads::Threads fmt::fmt pugixml::pugixml
                                               nlohmann_json::nlohmann_json)
target_sources(propgram PRIVATE $<TARGET_OBJECTS:propgram_scoring>)

# The one folder that knows whether there is Z3, so that the rest compiles alike either way.
add_library(propgram_sat OBJECT)
propgram_sources(propgram_sat sat)
target_include_directories(propgram_sat PRIVATE .)
target_compile_definitions(propgram_sat PRIVATE PROPGRAM_Z3=$<BOOL:${PROPGRAM_Z3}>)
target_link_libraries(propgram_sat PRIVATE Threads::Threads fmt::fmt)
target_sources(propgram PRIVATE $<TARGET_OBJECTS:propgram_sat>)
if(PROPGRAM_Z3)
  target_link_libraries(propgram_sat PRIVATE PkgConfig::z3)
  target_link_libraries(propgram PRIVATE PkgConfig::z3)
endif()

add_library(propgram_api OBJECT)
propgram_sources(propgram_api frontends/api)
target_include_directories(propgram_api PRIVATE ${PROJECT_SOURCE_DIR}/include .)
target_compile_definitions(propgram_api PRIVATE PROPGRAM_VERSION="${PROJECT_VERSION}")
target_link_libraries(propgram_api PRIVATE fmt::fmt)
target_sources(propgram PRIVATE $<TARGET_OBJECTS:propgram_api>)

if(PROPGRAM_INSTALL)
  # What is installed is shared, so that its users need none of our dependencies' development files.
  # It takes from the archive only what api/ reaches. A structure that gains a member changes size,
  # so each minor version has its own soname.
  set(exports ${CMAKE_CURRENT_SOURCE_DIR}/frontends/api/exports.map)
  add_library(propgram_shared SHARED $<TARGET_OBJECTS:propgram_api>)
  set_target_properties(propgram_shared PROPERTIES
    OUTPUT_NAME propgram EXPORT_NAME propgram LINK_DEPENDS ${exports}
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  target_compile_features(propgram_shared INTERFACE cxx_std_20)
  target_link_libraries(propgram_shared PRIVATE propgram)
  target_link_options(propgram_shared PRIVATE LINKER:--version-script=${exports} LINKER:--as-needed)
endif()

# The library with its inner headers, for the command line and the tests.
add_library(propgram_internal INTERFACE)
target_include_directories(propgram_internal INTERFACE .)
target_link_libraries(propgram_internal INTERFACE propgram fmt::fmt)

if(PROPGRAM_CLI)
  # The manual is written from the commands' tables, so they are apart from `main`.
  add_library(propgram_command_line OBJECT)
  propgram_sources(propgram_command_line frontends/cli EXCEPT frontends/cli/main.cpp)
  target_link_libraries(propgram_command_line PUBLIC propgram_internal PRIVATE Boost::program_options)

  add_executable(propgram_cli frontends/cli/main.cpp)
  set_target_properties(propgram_cli PROPERTIES OUTPUT_NAME propgram)
  target_link_libraries(propgram_cli PRIVATE propgram_command_line)
endif()
