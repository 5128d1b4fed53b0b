# CPack runs this on the files that it is about to pack, to lay them as Debian's policy asks.
if(NOT CPACK_GENERATOR STREQUAL "DEB")
  return()
endif()

# Without these two, CPack makes a package that depends on nothing.
find_program(shlibdeps dpkg-shlibdeps)
find_program(file_program file)
if(NOT shlibdeps OR NOT file_program)
  message(FATAL_ERROR "To find the package's dependencies, install dpkg-dev and file.")
endif()

set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
set(doc ${share}/doc/propgram)

file(RENAME ${doc}/LICENSE ${doc}/copyright)
# The README links to it by this name.
file(CREATE_LINK copyright ${doc}/LICENSE SYMBOLIC)

string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${doc}/changelog "propgram (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium\n\n"
                            "  * Package version ${CPACK_PACKAGE_VERSION}.\n\n"
                            " -- ${CPACK_PACKAGE_CONTACT}  ${now}\n")
file(GLOB pages ${share}/man/man1/*.1)
execute_process(COMMAND gzip -9 --no-name ${doc}/changelog ${pages} COMMAND_ERROR_IS_FATAL ANY)

# Debian's zsh looks for site-functions under /usr/local alone.
file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)

set(vim_packages ${share}/vim/vimfiles/pack/propgram/start)
file(MAKE_DIRECTORY ${vim_packages})
file(CREATE_LINK ../../../../../propgram/editors/vim ${vim_packages}/propgram SYMBOLIC)

# The builder's umask must not reach the package.
execute_process(COMMAND chmod -R u=rwX,go=rX ${CPACK_TEMPORARY_DIRECTORY} COMMAND_ERROR_IS_FATAL ANY)
