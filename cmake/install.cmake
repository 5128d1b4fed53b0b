# What `cmake --install` lays. No file of it holds the prefix, which can therefore be moved.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/propgram)
set(data_folder ${CMAKE_INSTALL_DATADIR}/propgram)
# CMAKE_INSTALL_DOCDIR has the name of the outermost project.
set(doc_folder ${CMAKE_INSTALL_DATAROOTDIR}/doc/propgram)
if(PROJECT_IS_TOP_LEVEL)
  set(doc_folder ${CMAKE_INSTALL_DOCDIR})
endif()

install(TARGETS propgram_shared EXPORT propgram INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/propgram TYPE INCLUDE)
install(FILES LICENSE DESTINATION ${doc_folder})

install(EXPORT propgram NAMESPACE propgram:: FILE propgram-targets.cmake
        DESTINATION ${package_folder})
# A release keeps every declaration of the ones before it.
write_basic_package_version_file(propgram-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/propgram-config.cmake ${PROJECT_BINARY_DIR}/propgram-config-version.cmake
        DESTINATION ${package_folder})

if(PROPGRAM_CLI)
  install(TARGETS propgram_cli)
  install(FILES README.md DESTINATION ${doc_folder})
  install(DIRECTORY docs DESTINATION ${doc_folder})
  # The library has its own copy of the grammars. These are to read, to copy and to test.
  install(DIRECTORY grammars treebanks tools/editors DESTINATION ${data_folder})
endif()

if(TARGET propgram_manual)
  set(manual ${PROJECT_BINARY_DIR}/tools/manual)
  install(FILES ${manual}/propgram.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${manual}/propgram.bash RENAME propgram
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(FILES ${manual}/propgram.zsh RENAME _propgram
          DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
endif()
