find_package(tsl-robin-map REQUIRED)
sparqlens_layer(syntax sparqlens_algebra sparqlens_platform)
target_link_libraries(sparqlens_syntax PRIVATE sparqlens_grammar tsl::robin_map)
# Only its header: the library is loaded when a file needs it.
pkg_check_modules(RAPTOR_HEADER REQUIRED raptor2)
target_include_directories(sparqlens_syntax SYSTEM PRIVATE ${RAPTOR_HEADER_INCLUDE_DIRS})
