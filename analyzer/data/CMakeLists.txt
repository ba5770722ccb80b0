find_package(tsl-robin-map REQUIRED)
sparqlens_layer(data sparqlens_syntax)
target_link_libraries(sparqlens_data PRIVATE tsl::robin_map)
