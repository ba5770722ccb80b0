find_package(simdjson REQUIRED)
sparqlens_layer(lsp sparqlens_report)
target_link_libraries(sparqlens_lsp PRIVATE simdjson::simdjson)
