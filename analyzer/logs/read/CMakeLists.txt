find_package(BZip2 REQUIRED)
pkg_check_modules(reader_libraries REQUIRED IMPORTED_TARGET GLOBAL zlib liblzma libzstd)

# Bytes to records. It needs none of the analysis, so that it can be fuzzed by itself.
sparqlens_layer(log_readers sparqlens_syntax simdjson::simdjson BZip2::BZip2 PkgConfig::reader_libraries)
