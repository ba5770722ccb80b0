pkg_check_modules(report_libraries REQUIRED IMPORTED_TARGET GLOBAL libutf8proc libxxhash
  tomlplusplus)

sparqlens_layer(report sparqlens_rules PkgConfig::report_libraries)
