pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET GLOBAL libutf8proc)
pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET GLOBAL libxxhash)
sparqlens_layer(text fmt::fmt)
target_link_libraries(sparqlens_text PRIVATE PkgConfig::UTF8PROC PkgConfig::XXHASH)
