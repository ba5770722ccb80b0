find_package(nlohmann_json REQUIRED)
sparqlens_test(lsp sparqlens_lsp nlohmann_json::nlohmann_json)
