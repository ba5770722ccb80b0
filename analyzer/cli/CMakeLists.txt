find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/(main|allocator)\\.cpp$")
add_library(sparqlens_cli STATIC ${sources})
target_link_libraries(sparqlens_cli PUBLIC sparqlens_logs sparqlens_lsp Threads::Threads)
set_source_files_properties(help.cpp PROPERTIES
  COMPILE_DEFINITIONS SPARQLENS_VERSION="${PROJECT_VERSION}")
sparqlens_warnings(sparqlens_cli)

# To be linked first, so that it stands in for malloc in every library.
add_library(sparqlens_allocator INTERFACE)
if(NOT SPARQLENS_SANITIZE)
  find_library(MIMALLOC mimalloc REQUIRED)
  target_link_libraries(sparqlens_allocator INTERFACE
    -Wl,--push-state,--no-as-needed ${MIMALLOC} -Wl,--pop-state)
  target_sources(sparqlens_allocator INTERFACE allocator.cpp)
  target_compile_definitions(sparqlens_allocator INTERFACE SPARQLENS_MIMALLOC)
endif()

add_executable(sparqlens main.cpp)
set_target_properties(sparqlens PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(sparqlens PRIVATE sparqlens_allocator sparqlens_cli)
if(SPARQLENS_PROFILE STREQUAL "generate")
  # Its `main` differs from the final one, so it must leave no profile of its own.
  target_compile_definitions(sparqlens PRIVATE SPARQLENS_WRITES_PROFILE)
  target_compile_options(sparqlens PRIVATE -fno-profile-arcs)
endif()
sparqlens_warnings(sparqlens)

add_subdirectory(packaging)
