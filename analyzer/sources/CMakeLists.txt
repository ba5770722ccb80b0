pkg_check_modules(HOSTS REQUIRED IMPORTED_TARGET md4c yaml-0.1 pugixml)
sparqlens_layer(sources sparqlens_syntax)
target_link_libraries(sparqlens_sources PRIVATE sparqlens_grammar PkgConfig::HOSTS)
