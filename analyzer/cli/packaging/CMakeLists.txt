include(GNUInstallDirs)

add_executable(sparqlens_generate generate.cpp)
target_link_libraries(sparqlens_generate PRIVATE sparqlens_cli)
sparqlens_warnings(sparqlens_generate)

set(manual ${PROJECT_BINARY_DIR}/sparqlens.1)
set(completion ${PROJECT_BINARY_DIR}/sparqlens.bash)
add_custom_command(OUTPUT ${manual} ${manual}.gz ${completion}
  COMMAND sparqlens_generate ${manual} ${completion}
  COMMAND gzip -9 --no-name --keep --force ${manual}
  DEPENDS sparqlens_generate)
# All that is installed.
add_custom_target(installable ALL DEPENDS sparqlens ${manual}.gz ${completion})

install(TARGETS sparqlens)
install(FILES ${manual}.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${completion} RENAME sparqlens
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The sparqlens project" CACHE STRING "The Debian package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION
  "Tells from a query's text alone whether it can return a result, whether more
data can take a result away, and whether an engine that follows links can
finish it. It is a lint, a classifier of query logs and a language server.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# It is loaded when RDF/XML is read, so the program does not show that it needs it.
set(CPACK_DEBIAN_PACKAGE_DEPENDS libraptor2-0)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, parallel")
include(CPack)
