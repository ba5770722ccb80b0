find_package(tsl-robin-map REQUIRED)
sparqlens_layer(syntax sparqlens_algebra sparqlens_platform)
target_link_libraries(sparqlens_syntax PRIVATE sparqlens_grammar tsl::robin_map)
