pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET GLOBAL libxxhash)
sparqlens_layer(report sparqlens_project PkgConfig::XXHASH)
