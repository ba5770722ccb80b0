find_package(TBB REQUIRED)
find_package(Threads REQUIRED)
find_package(BZip2 REQUIRED)
pkg_check_modules(UNPACKERS REQUIRED IMPORTED_TARGET zlib liblzma libzstd)
sparqlens_layer(platform sparqlens_text)
target_link_libraries(sparqlens_platform PRIVATE TBB::tbb Threads::Threads BZip2::BZip2
  PkgConfig::UNPACKERS ${CMAKE_DL_LIBS})
if(NOT SPARQLENS_SANITIZE)
  # It stands in for malloc in every library.
  find_library(MIMALLOC mimalloc REQUIRED)
  target_link_libraries(sparqlens_platform PRIVATE ${MIMALLOC})
  target_compile_definitions(sparqlens_platform PRIVATE SPARQLENS_MIMALLOC)
endif()
if(SPARQLENS_PROFILE STREQUAL "generate")
  # Its code differs from the final one, so it must leave no profile of its own.
  target_compile_definitions(sparqlens_platform PRIVATE SPARQLENS_WRITES_PROFILE)
  target_compile_options(sparqlens_platform PRIVATE -fno-profile-arcs)
endif()
