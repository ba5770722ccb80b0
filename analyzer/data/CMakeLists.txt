find_package(tsl-robin-map REQUIRED)
find_package(Boost REQUIRED)
sparqlens_layer(data sparqlens_syntax Boost::headers)
target_link_libraries(sparqlens_data PRIVATE tsl::robin_map)
