sparqlens_test(web sparqlens_analysis sparqlens_syntax)
target_sources(test_web PRIVATE ../eval/random_query.cpp ../eval/run_query.cpp)
