pkg_check_modules(Z3 REQUIRED IMPORTED_TARGET z3)
sparqlens_layer(smt sparqlens_eval)
target_link_libraries(sparqlens_smt PRIVATE PkgConfig::Z3)
