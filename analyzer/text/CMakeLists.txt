find_library(UNISTRING unistring REQUIRED)
pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET GLOBAL libxxhash)
sparqlens_layer(text fmt::fmt)
target_link_libraries(sparqlens_text PRIVATE ${UNISTRING} PkgConfig::XXHASH)
