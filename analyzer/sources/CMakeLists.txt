pkg_check_modules(HOSTS REQUIRED IMPORTED_TARGET md4c yaml-0.1)
sparqlens_layer(sources sparqlens_syntax)
target_link_libraries(sparqlens_sources PRIVATE PkgConfig::HOSTS)
