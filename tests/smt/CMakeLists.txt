find_package(Threads REQUIRED)
sparqlens_test(smt sparqlens_analysis sparqlens_syntax Threads::Threads)
