add_executable(bench_latency EXCLUDE_FROM_ALL latency.cpp)
target_link_libraries(bench_latency PRIVATE sparqlens_logs)
sparqlens_warnings(bench_latency)

# All that bench.py runs.
add_custom_target(bench DEPENDS sparqlens bench_latency)
