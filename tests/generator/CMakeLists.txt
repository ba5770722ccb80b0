add_library(test_generator STATIC grammar.cpp generator.cpp edits.cpp)
target_link_libraries(test_generator PUBLIC sparqlens_syntax)
set_source_files_properties(grammar.cpp PROPERTIES COMPILE_DEFINITIONS
  "SPARQLENS_GENERATOR_GRAMMAR=\"${CMAKE_CURRENT_SOURCE_DIR}/grammar.txt\"")

add_executable(test_coverage coverage_test.cpp)
target_link_libraries(test_coverage PRIVATE test_support test_generator)
# It draws some hundred thousand queries.
set_source_files_properties(coverage_test.cpp PROPERTIES COMPILE_OPTIONS -O1)
add_test(NAME coverage COMMAND test_coverage)
