sparqlens_test(classes sparqlens_analysis sparqlens_syntax)
target_sources(test_classes PRIVATE ../soundness/generator.cpp)
