find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

# Link-time optimisation, which is among the extras, would take minutes and gain nothing.
pybind11_add_module(propgram_python MODULE NO_EXTRAS)
propgram_sources(propgram_python core)
target_link_libraries(propgram_python PRIVATE propgram_internal)
# Another copy of the library in the same process must not stand in for this one.
target_link_options(propgram_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)

# PYTHONPATH=build/python imports the package without installing it.
set(package ${PROJECT_BINARY_DIR}/python/propgram)
set_target_properties(propgram_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
file(GLOB stale ${package}/*.py*)
file(REMOVE ${stale} ${package}/py.typed)
file(MAKE_DIRECTORY ${package})
file(GLOB sources CONFIGURE_DEPENDS propgram/*.py propgram/*.pyi propgram/py.typed)
foreach(source IN LISTS sources)
  cmake_path(GET source FILENAME name)
  file(CREATE_LINK ${source} ${package}/${name} SYMBOLIC)
endforeach()

if(SKBUILD)
  install(TARGETS propgram_python LIBRARY DESTINATION propgram COMPONENT wheel)
  install(TARGETS propgram_cli RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT wheel)
endif()
