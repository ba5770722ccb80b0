find_program(ANTLR4 antlr4 REQUIRED)
find_path(ANTLR4_INCLUDE antlr4-runtime.h PATH_SUFFIXES antlr4-runtime REQUIRED)
# The static runtime starts sooner and is called faster.
find_library(ANTLR4_RUNTIME NAMES libantlr4-runtime.a antlr4-runtime REQUIRED)
find_package(Threads REQUIRED)

set(generated ${PROJECT_BINARY_DIR}/generated)
set(folder ${generated}/grammar)
add_custom_command(
  OUTPUT ${folder}/SparqlLexer.cpp ${folder}/SparqlLexer.h ${folder}/SparqlParser.cpp
    ${folder}/SparqlParser.h ${folder}/symbols.h
  COMMAND ${ANTLR4} -Dlanguage=Cpp -Werror -no-listener -no-visitor -package sparqlens::grammar
    -o ${folder} SparqlLexer.g4 SparqlParser.g4
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DLEXER=SparqlLexer.g4 -P symbols.cmake
  DEPENDS SparqlLexer.g4 SparqlParser.g4 symbols.cmake
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  COMMENT "Generating the SPARQL parser"
  VERBATIM)

function(generated_library name)
  add_library(${name} STATIC ${ARGN})
  target_include_directories(${name} SYSTEM PUBLIC ${generated} ${ANTLR4_INCLUDE})
  target_link_libraries(${name} PUBLIC ${ANTLR4_RUNTIME} Threads::Threads)
  # The generator writes u8"" literals into std::string.
  target_compile_options(${name} PRIVATE -fno-char8_t -w)
endfunction()

generated_library(sparqlens_grammar ${folder}/SparqlParser.cpp)
# The parser's base class, which the generator names and does not include.
target_include_directories(sparqlens_grammar PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_options(sparqlens_grammar PRIVATE -include analyzer/syntax/parser/tree_builder.h)

# Only the test of the scanner runs the generated lexer.
generated_library(sparqlens_reference_lexer EXCLUDE_FROM_ALL ${folder}/SparqlLexer.cpp)
add_dependencies(sparqlens_reference_lexer sparqlens_grammar)
target_compile_options(sparqlens_reference_lexer PRIVATE -O0)
