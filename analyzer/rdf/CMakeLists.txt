find_package(Boost REQUIRED)
pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET GLOBAL libxxhash)
sparqlens_layer(rdf sparqlens_text)
target_link_libraries(sparqlens_rdf PRIVATE Boost::headers PkgConfig::XXHASH)
