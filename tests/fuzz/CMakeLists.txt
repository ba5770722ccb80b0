# NAME.cpp is a libFuzzer target, and the folder NAME holds its seeds and what it has found.
# `./dev fuzz NAME SECONDS` runs it; every other build replays that folder as a test.
function(sparqlens_fuzzer name)
  add_executable(fuzz_${name} ${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE ${ARGN})
  if(SPARQLENS_FUZZ)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_link_libraries(fuzz_${name} PRIVATE fuzz_replay)
    file(GLOB inputs CONFIGURE_DEPENDS ${name}/*)
    add_test(NAME fuzz_${name} COMMAND fuzz_${name} ${inputs})
  endif()
endfunction()

add_library(fuzz_replay STATIC replay.cpp)

sparqlens_fuzzer(query sparqlens_syntax)
sparqlens_fuzzer(log sparqlens_logs)
sparqlens_fuzzer(turtle sparqlens_syntax)
sparqlens_fuzzer(hosts sparqlens_sources)
