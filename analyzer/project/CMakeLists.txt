pkg_check_modules(TOML REQUIRED IMPORTED_TARGET tomlplusplus)
find_package(simdjson REQUIRED)
sparqlens_layer(project sparqlens_engine)
target_link_libraries(sparqlens_project PRIVATE PkgConfig::TOML simdjson::simdjson)
