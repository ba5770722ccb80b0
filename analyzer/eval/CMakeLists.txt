pkg_check_modules(MD REQUIRED IMPORTED_TARGET libmd)
pkg_check_modules(PCRE2 REQUIRED IMPORTED_TARGET libpcre2-8)
sparqlens_layer(eval sparqlens_algebra)
target_link_libraries(sparqlens_eval PRIVATE PkgConfig::MD PkgConfig::PCRE2 ${UNISTRING})
