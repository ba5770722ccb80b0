find_package(TBB REQUIRED)
find_package(simdjson REQUIRED)

add_subdirectory(read)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(sparqlens_logs STATIC ${sources})
target_link_libraries(sparqlens_logs PUBLIC sparqlens_log_readers sparqlens_report TBB::tbb)
sparqlens_warnings(sparqlens_logs)
