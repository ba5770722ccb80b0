find_package(Boost REQUIRED)
pkg_check_modules(SERD REQUIRED IMPORTED_TARGET serd-0)
sparqlens_layer(rdf sparqlens_text)
target_link_libraries(sparqlens_rdf PRIVATE Boost::headers PkgConfig::SERD)
