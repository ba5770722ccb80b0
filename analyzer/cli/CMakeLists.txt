sparqlens_layer(cli sparqlens_logs sparqlens_lsp)
target_compile_definitions(sparqlens_cli PRIVATE SPARQLENS_VERSION="${PROJECT_VERSION}")

add_executable(sparqlens main.cpp)
set_target_properties(sparqlens PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(sparqlens PRIVATE sparqlens_cli)
sparqlens_warnings(sparqlens)

add_subdirectory(packaging)
