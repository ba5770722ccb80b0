find_package(Boost REQUIRED)
sparqlens_layer(rdf sparqlens_text)
target_link_libraries(sparqlens_rdf PRIVATE Boost::headers)
