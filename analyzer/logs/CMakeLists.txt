find_package(TBB REQUIRED)
find_package(simdjson REQUIRED)
find_package(BZip2 REQUIRED)
pkg_check_modules(codecs REQUIRED IMPORTED_TARGET zlib liblzma libzstd)

sparqlens_layer(logs sparqlens_report TBB::tbb simdjson::simdjson BZip2::BZip2 PkgConfig::codecs)
