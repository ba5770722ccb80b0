find_package(nlohmann_json REQUIRED)
pkg_check_modules(SERD REQUIRED IMPORTED_TARGET serd-0)
sparqlens_layer(lsp sparqlens_report)
target_link_libraries(sparqlens_lsp PRIVATE nlohmann_json::nlohmann_json PkgConfig::SERD)
